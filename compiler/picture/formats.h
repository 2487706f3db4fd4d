/* The readers behind picture_decode, and what they share.
 *
 * stb_image reads zeros past the end of a file and calls that success. So where it does the
 * decoding, our reader first walks the file's structure to see that all of it is there.
 *
 * A reader may leave a picture behind when it fails; picture_decode frees it. */
#pragma once

#include "compiler/picture/color.h"

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

static inline uint8_t *picture_pixel(const struct picture *picture, int x, int y)
{
    return picture->pixels + ((size_t)y * (size_t)picture->width + (size_t)x) * CHANNELS;
}

bool bmp_decode(struct bytes file, struct picture *picture, struct error *error);
bool gif_decode(struct bytes file, struct picture *picture, struct error *error);
bool jpeg_decode(struct bytes file, struct picture *picture, struct error *error);
bool png_decode(struct bytes file, struct picture *picture, struct error *error);
bool pnm_decode(struct bytes file, struct picture *picture, struct error *error);
bool svg_decode(struct bytes file, struct picture *picture, struct error *error);
bool tga_decode(struct bytes file, struct picture *picture, struct error *error);
bool webp_decode(struct bytes file, struct picture *picture, struct error *error);
bool xbm_decode(struct bytes file, struct picture *picture, struct error *error);

/* These may return 0 for a still or a damaged file. */
int gif_frame_count(struct bytes file);
int png_frame_count(struct bytes file);
int webp_frame_count(struct bytes file);

/* These call `take` with the first `count` frames of a file that is known to have that many. */
bool gif_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error);
bool png_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error);
bool webp_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error);

/* Returns how long a browser shows a frame that asks for this many milliseconds. */
int32_t frame_delay(uint32_t milliseconds);
/* Calls `take` with the canvas in sRGB and upright, and leaves the canvas as it is. */
bool give_frame(const struct picture *canvas, const struct color_map *colors, struct turn turn,
                int32_t milliseconds, frame_taker *take, void *context, struct error *error);
/* Copies the frame to the picture that is its context. */
frame_taker keep_frame;

/* For the formats that have no fixed first bytes. */
bool is_pnm(struct bytes file);
bool is_tga(struct bytes file);
bool is_xbm(struct bytes file);

/* These return false. `format` is a name such as "PNG". */
#define fail_truncated(error, format) \
    fail(error, STATUS_BAD_INPUT, "the %s file is truncated", format)
#define fail_corrupt(error, format, reason) \
    fail(error, STATUS_BAD_INPUT, "the %s file is corrupt: %s", format, reason)
/* For a library that does not say why it failed. The caller clears errno before calling that. */
#define fail_undecodable(error, format)                               \
    (errno == ENOMEM ? fail(error, STATUS_BAD_INPUT, "out of memory") \
                     : fail_corrupt(error, format, "its pixels cannot be decoded"))
#define fail_unsupported(error, ...) \
    (error_set(error, STATUS_BAD_INPUT, __VA_ARGS__), fail_note(error, CONVERSION_NOTE))
#define CONVERSION_NOTE "convert it to PNG, as with ImageMagick's 'convert FILE picture.png'"

/* Checks the size that a header claims, before anything is allocated for it. */
bool check_picture_size(int64_t width, int64_t height, struct error *error);
bool check_animation_size(int count, int width, int height, struct error *error);
bool decode_with_stb(struct bytes file, const char *format, struct picture *picture,
                     struct error *error);

/* Returns the turn that makes a picture upright. `exif` starts at the TIFF header, or at "Exif"
 * before that. If it is empty or damaged there is no turn, as in picture viewers. */
struct turn exif_turn(struct bytes exif);
