/* What the files of this folder share. */
#pragma once

#include "compiler/asset/asset.h"

/* transform.c */

struct size {
    int64_t width, height;
};

bool is_sheet(const struct recipe *recipe);
/* Fills in whichever of the count and the size is unset. `way` is "wide" or "high". */
bool divide(struct division *division, int side, const char *way, struct error *error);
/* Returns `side` × `to` / `from`, to the nearest dot. */
int64_t in_proportion(int64_t side, int64_t to, int64_t from);
/* Returns what a frame of this size is scaled to, before `fit` cuts or pads it. */
struct size scaled_size(const struct recipe *recipe, struct size size);
bool check_crop(const struct recipe *recipe, struct size frame, struct error *error);
bool check_scaled_size(struct size size, struct error *error);
/* Only on a colour model must a picture fit. */
bool check_fits_screen(const struct recipe *recipe, struct size size, struct error *error);
bool needs_transform(const struct recipe *recipe, const struct picture *picture);
/* Takes the recipe's steps from `crop` to `invert`. */
bool transform(const struct recipe *recipe, struct picture *picture, struct error *error);

/* drawing.c */

/* Draws an SVG, and changes the recipe to suit the picture. The caller frees that, even on failure.
 */
bool draw_svg(struct recipe *recipe, struct bytes file, struct picture *picture,
              struct linked_files *files, struct error *error);

/* blank.c: explains a picture that comes out blank or wholly lit. */

/* Describes the frames as they were before conversion. Starts zeroed. */
struct histogram {
    bool shows_something;             /* there is nothing to explain, so the counting has stopped */
    bool has_blank, has_lit;          /* frames, after conversion */
    bool has_transparent, has_opaque; /* pixels */
    enum lost_ink {
        INK_KEPT,
        INK_PARTLY_LOST,
        INK_NEARLY_ALL_LOST
    } lost_ink; /* dark on transparent */
    int brightest_inverted;
    uint64_t levels[UINT8_MAX + 1]; /* how many pixels have each brightness */
};

void histogram_add(struct histogram *histogram, const struct recipe *recipe,
                   const struct picture *picture, const struct asset *asset);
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
/* A packaged (run-length) picture starts with an index, unless it is sent inline. */
size_t package_index_size(const struct asset *asset);
