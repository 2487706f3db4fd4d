/* Colour quantisation: chooses a GIF's palette for a picture, and dithers to it. */
#pragma once

#include "lib/support/memory.h"

#include <stdbool.h>
#include <stdint.h>

/* A GIF has 256 entries, and one is for transparency. */
enum { PALETTE_LIMIT = 255 };

/* Starts zeroed. Its owner calls palette_free. */
struct palette {
    uint32_t entries[PALETTE_LIMIT];
    int count;
    bool is_coarse; /* without dithering, the picture would show bands */

    ARRAY(uint32_t) colors; /* the distinct colours that were added */
    uint32_t *by_color;     /* by RGB value: a count; after palette_choose, an entry's index */
    uint8_t *nearest;       /* a cache, by cell of the colour cube: the nearest entry + 1, or 0 */
};

void palette_free(struct palette *palette);
/* For each picture: reset, add every pixel, then choose. */
void palette_reset(struct palette *palette);
void palette_add(struct palette *palette, uint32_t color);
/* If there are no more colours than entries, they are kept exactly. */
void palette_choose(struct palette *palette);

/* The error that a pixel has received from its neighbours, in sixteenths of a level of blue, green
 * and red. */
struct dither_error {
    int channels[3];
};

/* Floyd-Steinberg dithering: returns the entry for a pixel, and spreads its error to the
 * neighbours. `here` and `below` point to the pixel's column in two rows of errors, which need a
 * spare column on each side. */
int palette_dither(struct palette *palette, uint32_t color, struct dither_error *here,
                   struct dither_error *below);
