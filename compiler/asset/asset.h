/* Converts a picture file to an asset: the bytes that one model stores or is sent. A recipe holds
 * the options of an `image` declaration. A conversion reads only its recipe and its files, so
 * several can run at once. */
#pragma once

#include "compiler/picture/svg.h"
#include "lib/target/pixel.h"

struct rectangle {
    int32_t x, y, width, height;
};

/* Where a picture is kept. The last three are the slots of an LC070. */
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

/* The most dots in all the frames of one monochrome image: 4096 screens of 256×64. */
enum { ANIMATION_DOT_LIMIT = 1 << 26 };

/* Cuts a sprite sheet along one axis: into `count` frames, or frames of `size`. 0 is unset. */
struct division {
    int count, size;
};

/* How a picture is scaled to `width` and `height`. With a fit it keeps its proportions, is centred
 * in that box, and a side that is 0 is the screen's. */
enum fit { FIT_NONE, FIT_CONTAIN, FIT_COVER };

/* Whether all the frames of an animation are read. Unless it is stated, they are, but for a PNG. */
enum motion { MOTION_UNSTATED, MOTION_STILL, MOTION_ANIMATED };

/* A new field must be added to recipes_equal too. */
struct recipe {
    const struct model *model;
    const char *path;
    enum motion motion;
    enum bit_order bit_order;

    /* These steps are taken in this order. One whose fields are 0 is skipped. */
    struct division across, down;
    bool picks_frame;
    int frame;
    struct rectangle crop;
    struct turn turn;
    int width, height;
    enum fit fit;
    bool invert;

    enum store store;
    int32_t format; /* an enum pixel_format, or FORMAT_SMALLEST */
    enum dither dither;
    int threshold;
    uint32_t background; /* what shows through transparent pixels, on a colour model */
    bool keyed;          /* transparent pixels are to leave the screen alone */
    bool oversize;       /* it may be larger than the screen */
    int quality;         /* the highest JPEG quality to try, 1 to 100 */
};

bool recipes_equal(const struct recipe *a, const struct recipe *b);

/* It owns `data`, `dots` and `mask`. */
struct asset {
    int width, height;
    enum store store; /* never STORE_USUAL */
    int32_t format;   /* 0 on a monochrome model */
    struct buffer data;
    struct bitmap dots;   /* on a monochrome model */
    struct bitmap mask;   /* of a keyed picture: dark at its opaque dark dots; empty without any */
    int32_t milliseconds; /* of an animation's frame */
    bool is_blank;
};

/* The assets made from one file. Its owner calls conversion_free. */
struct conversion {
    ARRAY(struct asset) frames;
    bool is_list; /* it is a sheet or an animation, though perhaps of one frame */

    /* If every frame shows next to nothing, a warning ("has no lit dots") and its note. */
    const char *flaw;
    char *cure;

    /* If the file may not come out as it was meant to, a warning and its note. */
    const char *doubt, *remedy;
    struct linked_files links; /* the other files that were read */
};

void conversion_free(struct conversion *conversion);

/* On failure the conversion has only its links, and must still be freed. */
bool convert_file(const struct recipe *recipe, struct conversion *conversion, struct error *error);
/* Encodes a picture in memory. It ignores the recipe's steps from `across` to `invert`. */
bool convert_picture(const struct recipe *recipe, const struct picture *picture,
                     struct asset *asset, struct error *error);
/* Makes a monochrome model's asset, which then owns `dots`. */
struct asset asset_from_dots(struct bitmap dots, enum store store);
/* Returns the pixels of a colour asset, so that a part of it can be converted again. */
struct picture asset_picture(const struct asset *asset);

/* Appends the dots row by row, bit 7 leftmost, as GT-CP's FORMAT_MONO has them. */
void bitmap_pack_rows(const struct bitmap *bitmap, struct buffer *out);
/* Appends levels from 0 to 3, given row by row, as LC070's graphics have them. */
void levels_pack(const uint8_t *levels, int width, int height, struct buffer *out);
