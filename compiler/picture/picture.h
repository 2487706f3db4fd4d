/* Pictures as designers save them, and what the compiler does to them before a module gets them.
 * Nothing here keeps state, so several threads may each work on a picture. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

/* A file that claims more is refused before it is decoded. */
enum { PICTURE_SIDE_LIMIT = 16384, PICTURE_PIXEL_LIMIT = 1 << 25 };
enum { FRAME_LIMIT = 4096, ANIMATION_PIXEL_LIMIT = 1 << 28 };

/* Its owner calls picture_free. */
struct picture {
    int width, height;
    uint8_t *pixels; /* row by row: red, green, blue and straight alpha */
};

/* Returns a transparent picture. */
struct picture picture_create(int width, int height);
void picture_free(struct picture *picture);

/* Tells the format from the contents. An animation gives its first frame. The message does not
 * name the file. */
bool picture_decode(struct bytes file, struct picture *picture, struct error *error);

/* Returns how many frames picture_play would give: 1 for anything but a sound animation. */
int picture_frame_count(struct bytes file);
/* Is lent a frame as a viewer shows it. A still has no time. Returning false ends the reading. */
typedef bool frame_taker(void *context, const struct picture *frame, int32_t milliseconds,
                         struct error *error);
/* The same as picture_decode, for every frame in turn. */
bool picture_play(struct bytes file, frame_taker *take, void *context, struct error *error);

/* Returns a copy of a part that lies inside the picture. */
struct picture picture_part(const struct picture *picture, int x, int y, int width, int height);
/* Returns a pixel's brightness over black, 0 to 255. */
int pixel_brightness(const uint8_t *pixel);

/* What takes a pixel to its new place: first the transposition, then the flips. */
struct turn {
    bool transpose, flip_x, flip_y;
};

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

/* Lights the dots whose brightness over black, 0 to 255, is at least `threshold`. Pure black and
 * pure white come out the same under every dither. */
struct bitmap picture_to_bitmap(const struct picture *picture, enum dither dither, int threshold);

/* Appends the dots as monochrome modules take them: column by column from the left, each column
 * top byte first, bit 7 the top dot, padded with dark dots to a whole byte. */
void bitmap_pack_columns(const struct bitmap *bitmap, struct buffer *out);

/* True for a JPEG that the simplest decoder shows right: baseline, grey or YCbCr, and upright. */
bool jpeg_is_plain_baseline(struct bytes file);
