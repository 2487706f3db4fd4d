/* Turns a picture into lit and dark dots. It uses only integers, so all machines get the same. */
#include "compiler/picture/formats.h"

#include <stdlib.h>
#include <string.h>

enum { BLACK = 0, WHITE = 255 };

struct bitmap bitmap_create(int width, int height)
{
    return (struct bitmap){width, height, allocate((size_t)width, (size_t)height)};
}

void bitmap_free(struct bitmap *bitmap)
{
    free(bitmap->dots);
    *bitmap = (struct bitmap){0};
}

static uint8_t *dot_at(const struct bitmap *bitmap, int x, int y)
{
    return bitmap->dots + (size_t)y * (size_t)bitmap->width + (size_t)x;
}

/* Luma by ITU-R BT.601, over a black background. */
int pixel_brightness(const uint8_t *pixel)
{
    const int luma = 299 * pixel[RED] + 587 * pixel[GREEN] + 114 * pixel[BLUE];
    return (luma * pixel[ALPHA] + 500 * WHITE) / (1000 * WHITE);
}

/* Pure black and white are never dithered, so that line art stays sharp. */
static bool is_pure(int level)
{
    return level == BLACK || level == WHITE;
}

static void dither_floyd_steinberg(const struct picture *picture, int threshold,
                                   struct bitmap *bitmap)
{
    /* The errors passed to this row and to the next, with a spare column on each side. */
    const size_t columns = (size_t)picture->width + 2;
    int *errors = allocate(2 * columns, sizeof *errors);
    int *here = errors + 1, *below = here + columns;

    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            const int level = pixel_brightness(picture_pixel(picture, x, y));
            const int wanted = is_pure(level) ? level : level + here[x] / 16;
            const bool lit = wanted >= threshold;
            *dot_at(bitmap, x, y) = lit;
            diffuse_error(wanted - (lit ? WHITE : BLACK), &here[x], &below[x], 1);
        }
        memcpy(errors, errors + columns, columns * sizeof *errors);
        memset(errors + columns, 0, columns * sizeof *errors);
    }
    free(errors);
}

struct bitmap picture_to_bitmap(const struct picture *picture, enum dither dither, int threshold)
{
    struct bitmap bitmap = bitmap_create(picture->width, picture->height);
    if (dither == DITHER_FLOYD_STEINBERG) {
        dither_floyd_steinberg(picture, threshold, &bitmap);
        return bitmap;
    }
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            int level = pixel_brightness(picture_pixel(picture, x, y));
            if (dither == DITHER_ORDERED && !is_pure(level))
                level += 126 - 4 * bayer_rank(x, y, 3); /* 64 steps, from 126 to -126 */
            *dot_at(&bitmap, x, y) = level >= threshold;
        }
    }
    return bitmap;
}

void bitmap_pack_columns(const struct bitmap *bitmap, struct buffer *out)
{
    for (int x = 0; x < bitmap->width; x++) {
        uint8_t *column = buffer_extend(out, ((size_t)bitmap->height + 7) / 8, 0);
        for (int y = 0; y < bitmap->height; y++) {
            if (*dot_at(bitmap, x, y))
                column[y / 8] |= (uint8_t)(0x80 >> y % 8);
        }
    }
}
