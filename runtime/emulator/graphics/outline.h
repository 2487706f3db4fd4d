/* Scalable fonts, drawn by FreeType in shades. */
#pragma once

#include "runtime/emulator/graphics/font.h"

struct outline_face;

/* The em, in pixels. */
struct outline_size {
    int width, height;
};

/* A drawn character, which lives until the face draws another. */
struct outline_glyph {
    struct area area; /* from the pen's place on the baseline */
    int advance;
    const uint8_t *levels; /* row by row, 255 where a pixel is wholly covered */
    int stride;
};

/* Takes over the buffer. Returns NULL if it holds no scalable font. */
struct outline_face *outline_from_file(struct buffer file);
/* Returns the system's stand-in for a module's own fonts. It may have no characters at all. */
NEVER_NULL struct outline_face *outline_stand_in(struct fonts *fonts);
void outline_free(struct outline_face *face);

struct outline_glyph outline_draw(struct outline_face *face, struct outline_size size,
                                  uint32_t character);
