/* What the files of this folder share. */
#pragma once

#include "compiler/asset/asset.h"

/* blank.c: explains a picture that comes out blank or wholly lit. */

/* Describes the frames as they were before conversion. Starts zeroed. */
struct histogram {
    bool shows_something;             /* there is nothing to explain, so the counting has stopped */
    bool has_blank, has_lit;          /* frames, after conversion */
    bool has_transparent, has_opaque; /* pixels */
    int brightest_inverted;
    uint64_t levels[UINT8_MAX + 1]; /* how many pixels have each brightness */
};

void histogram_add(struct histogram *histogram, const struct picture *picture,
                   const struct asset *asset);
/* Sets the conversion's `flaw` and `cure` if its frames show nothing. */
void explain_if_blank(const struct histogram *histogram, const struct recipe *recipe,
                      struct conversion *conversion);

/* gt_cp.c and lc070.c. The encoders fill in an asset that has its size and its store. */

bool gt_cp_encode(const struct recipe *recipe, const struct picture *picture, struct asset *asset,
                  struct error *error);
bool lc070_encode(const struct recipe *recipe, const struct picture *picture, struct asset *asset,
                  struct error *error);
/* Makes an asset of the file itself, if it is a JPEG that the module can show and that fits. */
bool lc070_reuse_file(const struct recipe *recipe, struct bytes file, const struct picture *picture,
                      struct asset *asset);

/* colors.c */

/* Returns 0xRRGGBB for each pixel, blended over the recipe's background. The caller frees them. */
NEVER_NULL uint32_t *flatten(const struct recipe *recipe, const struct picture *picture);
bool colors_are_black(const uint32_t *colors, size_t count);
/* Returns colours as three bytes each, for stb_image_write. The caller frees them. */
NEVER_NULL uint8_t *colors_to_rgb(const uint32_t *colors, size_t count);
/* An stb_image_write callback, whose context is a buffer. */
void append_written(void *context, void *data, int size);
/* A packaged (run-length) picture starts with an index, unless it is sent inline. */
size_t package_index_size(const struct asset *asset);
