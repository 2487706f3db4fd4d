/* What png.c shares with apng.c. */
#pragma once

#include "compiler/picture/color.h"

/* A chunk is a length, a type, the data, and a CRC of the type and data. */
enum { PNG_SIGNATURE_SIZE = 8, PNG_FIELD_SIZE = 4, PNG_HEADER_SIZE = 13 };

struct png_chunk {
    const uint8_t *type;
    struct bytes data;
};

/* Takes a chunk from the front of `rest`. Returns false if no whole one is left. */
bool png_next_chunk(struct bytes *rest, struct png_chunk *chunk);
bool png_chunk_is(struct png_chunk chunk, const char *type);

/* The data of the chunks that describe the pixels. One that the file lacks is empty. */
struct png {
    struct bytes header, palette, transparency, exif;
    struct bytes gamma, chromaticities, srgb, profile;
    bool is_apple;
};

/* Checks that the file is whole, that its CRCs are right, and that its size is within the limits.
 */
bool png_read_chunks(struct bytes file, struct png *png, struct error *error);
/* As color_map_open. */
bool png_open_colors(const struct png *png, struct color_map **map, struct error *error);
