/* Converts a picture's colours to sRGB, which is what a file with no profile is taken to hold. */
#pragma once

#include "compiler/picture/picture.h"

enum { CHROMATICITY_COUNT = 8, COLOR_UNIT = 100000 };

/* What a file says of its colours. All zeros is sRGB. */
struct color_space {
    struct bytes profile; /* ICC; it overrides the numbers below */
    bool is_gray;         /* the pixels are, so a profile for greys applies */
    /* As in PNG, in units of 1 / COLOR_UNIT: x and y of white, red, green and blue. */
    uint32_t gamma, chromaticities[CHROMATICITY_COUNT];
};

struct color_map;

/* Sets `*map` to NULL if the pixels are to stay as they are: the space is sRGB or very near it, or
 * its profile is damaged or is for another kind of pixel. The other two functions take NULL. */
bool color_map_open(const struct color_space *space, struct color_map **map, struct error *error);
void color_map_apply(const struct color_map *map, struct picture *picture);
void color_map_free(struct color_map *map);

/* Does all three for one picture. */
bool picture_to_srgb(struct picture *picture, const struct color_space *space, struct error *error);
