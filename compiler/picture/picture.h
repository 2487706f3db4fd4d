/* Reads picture files, and crops, scales, turns and dithers pictures.
 * Nothing here keeps state, so several threads may each work on a picture. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

/* A file whose header is over these limits is refused before it is decoded. */
enum { PICTURE_SIDE_LIMIT = 16384, PICTURE_PIXEL_LIMIT = 1 << 25 };
enum { FRAME_LIMIT = 4096, ANIMATION_PIXEL_LIMIT = 1 << 28 };

/* Its owner calls picture_free. */
struct picture {
    int width, height;
    uint8_t *pixels; /* row by row: red, green, blue and straight alpha */
};

static inline size_t picture_area(const struct picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

/* Where alpha is all or nothing, it is cut at half. `index` counts pixels row by row. */
static inline bool picture_is_opaque_at(const struct picture *picture, size_t index)
{
    return picture->pixels[4 * index + 3] >= 128;
}

/* Returns a transparent picture. */
struct picture picture_create(int width, int height);
void picture_free(struct picture *picture);

/* True if the file is surely meant as a picture, though it may be damaged or in a format that
 * cannot be read. False for text that merely starts like one, as "BMI 22" does. */
bool picture_is_recognized(struct bytes file);
/* Recognises the format by the contents, and gives sRGB. An animation gives its first frame, or for
 * a PNG its still picture. An error does not name the file. */
bool picture_decode(struct bytes file, struct picture *picture, struct error *error);

/* Returns how many frames picture_play would give: 1 for a still or a damaged file. */
int picture_frame_count(struct bytes file);
/* Gets a whole frame, valid during the call, and its delay (0 for a still). False stops. */
typedef bool frame_taker(void *context, const struct picture *frame, int32_t milliseconds,
                         struct error *error);
/* The same as picture_decode, for every frame in turn. */
bool picture_play(struct bytes file, frame_taker *take, void *context, struct error *error);

bool is_png_file(struct bytes file);

/* Which bit of each number in a C array is the leftmost pixel. */
enum bit_order { BIT_ORDER_UNSTATED, LSB_FIRST, MSB_FIRST };

/* True for C source that picture_decode would read as an X bitmap. */
bool is_c_array_file(struct bytes file);
/* True if the array is named as in an X bitmap, which settles its order as LSB_FIRST. */
bool c_array_is_xbm(struct bytes file);
/* Unstated is LSB_FIRST. The caller frees the picture, even on failure. */
bool c_array_decode(struct bytes file, enum bit_order order, struct picture *picture,
                    struct error *error);

/* Returns a copy of a part that lies inside the picture. */
struct picture picture_part(const struct picture *picture, int x, int y, int width, int height);
/* Replaces the pixels at x, y with `part`, which lies inside the picture. */
void picture_paste(struct picture *picture, const struct picture *part, int x, int y);
/* Returns a pixel's brightness over black, 0 to 255. */
int pixel_brightness(const uint8_t *pixel);

/* A rotation or a mirroring: first x and y are swapped, then the flips are made. */
struct turn {
    bool transpose, flip_x, flip_y;
};

bool turn_is_identity(struct turn turn);

/* These change the picture in place. The part to keep lies inside the picture. */
void picture_crop(struct picture *picture, int x, int y, int width, int height);
void picture_resize(struct picture *picture, int width, int height);
void picture_turn(struct picture *picture, struct turn turn);
/* Inverts the colours. What is transparent stays so. */
void picture_invert(struct picture *picture);

/* Its owner calls bitmap_free. */
struct bitmap {
    int width, height;
    uint8_t *dots; /* row by row: 1 for lit, 0 for dark */
};

/* Returns a dark bitmap. */
struct bitmap bitmap_create(int width, int height);
void bitmap_free(struct bitmap *bitmap);

enum dither { DITHER_NONE, DITHER_FLOYD_STEINBERG, DITHER_ORDERED };

/* Returns the entry at x, y of a Bayer matrix whose side is 2 to the power of `bits`. */
static inline int bayer_rank(int x, int y, int bits)
{
    int rank = 0;
    for (int bit = 0; bit < bits; bit++)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return rank;
}

/* Floyd-Steinberg: shares a pixel's error among four neighbours, in sixteenths. `here` and `below`
 * point at the sums for that pixel and the one under it. The next column is `step` further on. */
static inline void diffuse_error(int error, int *here, int *below, int step)
{
    here[step] += 7 * error;
    below[-step] += 3 * error;
    below[0] += 5 * error;
    below[step] += error;
}

/* Lights the dots whose brightness over black, 0 to 255, is at least `threshold`. Pure black and
 * pure white come out the same under every dither. */
struct bitmap picture_to_bitmap(const struct picture *picture, enum dither dither, int threshold);

/* Appends the dots as monochrome modules take them: column by column from the left, each column
 * top byte first, bit 7 the top dot, padded with dark dots to a whole byte. */
void bitmap_pack_columns(const struct bitmap *bitmap, struct buffer *out);

/* An stb_image_write callback, whose context is a buffer. */
void append_written(void *context, void *data, int size);

/* True for a JPEG that the simplest decoder shows right: baseline, grey or YCbCr, sRGB, upright,
 * and with its own Huffman tables. */
bool jpeg_is_plain_baseline(struct bytes file);
/* True for a profile that picture_decode cannot apply, since stb_image gives out no CMYK. */
bool jpeg_has_cmyk_profile(struct bytes file);
