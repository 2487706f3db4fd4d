/* Chooses a few colours to stand for many. */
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
    bool is_coarse; /* it would show bands, unless it is dithered */

    ARRAY(uint32_t) colors; /* each that was added, once */
    uint32_t *by_color;     /* how often it was added; after palette_choose, its entry */
    uint8_t *nearest; /* for each cell of the colour cube: 1 more than its entry, once known */
};

void palette_free(struct palette *palette);
/* Makes it ready for palette_add. */
void palette_reset(struct palette *palette);
void palette_add(struct palette *palette, uint32_t color);
/* Colours that fit are kept exactly. */
void palette_choose(struct palette *palette);

/* What a pixel is owed, in sixteenths of a level: blue, green and red. */
struct debt {
    int channels[3];
};

/* Returns the entry for a pixel, and passes what that is off by on to its neighbours, as Floyd and
 * Steinberg do. `here` and `below` point to the pixel's column in two rows that have a spare column
 * on each side. */
int palette_dither(struct palette *palette, uint32_t color, struct debt *here, struct debt *below);
