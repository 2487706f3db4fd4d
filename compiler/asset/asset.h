/* From a picture file to the bytes that a model takes. A conversion reads only its recipe and its
 * file, and touches nothing of the compiler's. */
#pragma once

#include "compiler/picture/picture.h"
#include "lib/target/pixel.h"

struct rectangle {
    int32_t x, y, width, height;
};

enum store {
    STORE_USUAL, /* whatever suits the model and the picture */
    STORE_FROM,
    STORE_FROM1,
    STORE_RAM,
    STORE_INLINE,
    STORE_BACKGROUND,
    STORE_PART,
    STORE_GLYPH,
};

enum { FORMAT_SMALLEST = -1 };

/* In all the frames of one monochrome image: 4096 screens of 256×64. */
enum { ANIMATION_DOT_LIMIT = 1 << 26 };

/* How a sprite sheet is cut one way: by either of these, or not at all if both are 0. */
struct division {
    int count, size;
};

/* recipes_equal compares every field. */
struct recipe {
    const struct model *model;
    const char *path;

    /* In this order. What is 0 is left as it is. */
    struct division across, down;
    bool picks_frame;
    int frame;
    struct rectangle crop;
    struct turn turn;
    int width, height;
    bool invert;

    enum store store;
    int32_t format; /* an enum pixel_format, or FORMAT_SMALLEST */
    enum dither dither;
    int threshold;
    uint32_t background; /* what shows through transparent pixels, on a colour model */
    bool keyed;          /* transparent pixels are to leave the screen alone */
    bool oversize;       /* it may be larger than the screen */
    int quality;         /* the most that a JPEG is given */
};

bool recipes_equal(const struct recipe *a, const struct recipe *b);

/* Its owner calls asset_free. */
struct asset {
    int width, height;
    enum store store; /* never STORE_USUAL */
    int32_t format;   /* 0 on a monochrome model */
    struct buffer data;
    struct bitmap dots; /* on a monochrome model */
    struct bitmap mask; /* dark where a keyed picture is dark and opaque; empty if it nowhere is */
    int32_t milliseconds; /* of an animation's frame */
    bool is_blank;
};

void asset_free(struct asset *asset);

/* All that comes of one file. Its owner calls conversion_free. */
struct conversion {
    ARRAY(struct asset) frames;
    bool is_list; /* it is a sheet or an animation, though perhaps of one frame */

    /* If nothing can be made out in any frame: what they look like, and the likely cure. */
    const char *flaw;
    char *cure;
};

void conversion_free(struct conversion *conversion);

bool convert_file(const struct recipe *recipe, struct conversion *conversion, struct error *error);
/* Does what comes after cropping, scaling and inverting. */
bool convert_picture(const struct recipe *recipe, const struct picture *picture,
                     struct asset *asset, struct error *error);
/* Takes `dots`, and makes them a monochrome model's asset. */
struct asset asset_from_dots(struct bitmap dots, enum store store);
/* Returns the pixels of a colour asset, so that a part of it can be converted again. */
struct picture asset_picture(const struct asset *asset);

/* Appends the dots row by row, bit 7 leftmost, as GT-CP's FORMAT_MONO has them. */
void bitmap_pack_rows(const struct bitmap *bitmap, struct buffer *out);
/* Appends levels from 0 to 3, given row by row, as LC070's graphics have them. */
void levels_pack(const uint8_t *levels, int width, int height, struct buffer *out);

/* What the frames were like before conversion, for as long as all come out blank or wholly lit.
 * Starts zeroed. */
struct exposure {
    bool shows_something;
    bool has_blank, has_lit;
    bool has_transparent, has_opaque;
    int brightest_inverted;
    uint64_t levels[UINT8_MAX + 1]; /* how many pixels have each brightness */
};

void exposure_add(struct exposure *exposure, const struct picture *picture,
                  const struct asset *asset);
/* Sets the conversion's `flaw` and `cure`, if it has one. */
void exposure_judge(const struct exposure *exposure, const struct recipe *recipe,
                    struct conversion *conversion);

/* The ways of colour models, for convert_picture. */

/* Returns the picture over the recipe's background, row by row. The caller frees it. */
NEVER_NULL uint32_t *flatten(const struct recipe *recipe, const struct picture *picture);
bool convert_to_pixels(const struct recipe *recipe, const struct picture *picture,
                       struct asset *asset, struct error *error);
bool convert_for_slots(const struct recipe *recipe, const struct picture *picture,
                       struct asset *asset, struct error *error);
/* Takes a JPEG file as it is, if the module can show it and it fits. */
bool adopt_jpeg(const struct recipe *recipe, struct bytes file, const struct picture *picture,
                struct asset *asset);
/* An stb_image_write callback, whose context is a buffer. */
void append_written(void *context, void *data, int size);
/* Returns colours as three bytes each, for stb_image_write. The caller frees them. */
NEVER_NULL uint8_t *colors_to_rgb(const uint32_t *colors, size_t count);
