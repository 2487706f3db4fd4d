/* Chooses a few colours to stand for many. */
#pragma once

#include "lib/support/memory.h"

#include <stdint.h>

/* A GIF has 256 entries, and one is for transparency. */
enum { PALETTE_LIMIT = 255 };

/* Starts zeroed. Its owner calls palette_free. */
struct palette {
    uint32_t entries[PALETTE_LIMIT];
    int count;

    ARRAY(uint32_t) colors; /* each that was added, once */
    uint32_t *by_color;     /* how often it was added; after palette_choose, its entry */
};

void palette_free(struct palette *palette);
/* Makes it ready for palette_add. */
void palette_reset(struct palette *palette);
void palette_add(struct palette *palette, uint32_t color);
/* Colours that fit are kept exactly. */
void palette_choose(struct palette *palette);
