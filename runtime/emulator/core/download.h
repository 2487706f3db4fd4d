/* Download characters: the glyphs that a host defines, as a module keeps them in RAM or flash. */
#pragma once

#include "runtime/emulator/graphics/font.h"

enum {
    DOWNLOAD_LIMIT = 16,
    FONT_SIZE_COUNT = GLYPH_SIZE_LIMIT / 8, /* heights are multiples of 8 */
};

struct download {
    uint16_t code;
    struct glyph glyph; /* only as wide as it was defined */
};

/* The characters of one size, in order of code. */
struct download_set {
    int count;
    struct download items[DOWNLOAD_LIMIT];
};

/* A plain value, which starts zeroed. */
struct downloads {
    struct download_set sets[2][FONT_SIZE_COUNT];
};

struct download_set *downloads_of_size(struct downloads *downloads, int height, bool two_byte);

/* Returns NULL if the code is not defined. */
const struct glyph *download_find(const struct download_set *set, uint16_t code);
/* `columns` are those of a glyph this high. Returns false if `limit` others are defined already. */
bool download_define(struct download_set *set, int limit, uint16_t code, int height,
                     struct bytes columns);
/* Returns false if the code is not defined. */
bool download_delete(struct download_set *set, uint16_t code);
bool download_sets_equal(const struct download_set *a, const struct download_set *b);
