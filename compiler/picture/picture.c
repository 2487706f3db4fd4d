/* Pictures in memory, and the changes that a source file may ask for. */
#include "compiler/picture/formats.h"

#include <stb_image_resize.h>
#include <stdlib.h>
#include <string.h>

struct picture picture_create(int width, int height)
{
    return (struct picture){width, height, allocate((size_t)width * (size_t)height, CHANNELS)};
}

void picture_free(struct picture *picture)
{
    free(picture->pixels);
    *picture = (struct picture){0};
}

struct picture picture_part(const struct picture *picture, int x, int y, int width, int height)
{
    const struct picture part = picture_create(width, height);
    for (int row = 0; row < height; row++)
        memcpy(picture_pixel(&part, 0, row), picture_pixel(picture, x, y + row),
               (size_t)width * CHANNELS);
    return part;
}

void picture_paste(struct picture *picture, const struct picture *part, int x, int y)
{
    for (int row = 0; row < part->height; row++)
        memcpy(picture_pixel(picture, x, y + row), picture_pixel(part, 0, row),
               (size_t)part->width * CHANNELS);
}

void picture_crop(struct picture *picture, int x, int y, int width, int height)
{
    const struct picture part = {width, height, picture->pixels};
    for (int row = 0; row < height; row++)
        memmove(picture_pixel(&part, 0, row), picture_pixel(picture, x, y + row),
                (size_t)width * CHANNELS);
    *picture = part;
}

void picture_resize(struct picture *picture, int width, int height)
{
    if (width == picture->width && height == picture->height)
        return;

    /* Without gamma correction an edge stays where it crosses the threshold of 128. The Catmull-Rom
     * filter does not blur along an axis whose size stays the same. */
    const struct picture resized = picture_create(width, height);
    if (!stbir_resize_uint8_generic(picture->pixels, picture->width, picture->height, 0,
                                    resized.pixels, width, height, 0, CHANNELS, ALPHA, 0,
                                    STBIR_EDGE_CLAMP, STBIR_FILTER_CATMULLROM,
                                    STBIR_COLORSPACE_LINEAR, NULL))
        out_of_memory();
    picture_free(picture);
    *picture = resized;
}

bool turn_is_identity(struct turn turn)
{
    return !turn.transpose && !turn.flip_x && !turn.flip_y;
}

void picture_turn(struct picture *picture, struct turn turn)
{
    if (turn_is_identity(turn))
        return;

    struct picture turned = turn.transpose ? picture_create(picture->height, picture->width)
                                           : picture_create(picture->width, picture->height);
    for (int y = 0; y < turned.height; y++) {
        for (int x = 0; x < turned.width; x++) {
            const int u = turn.flip_x ? turned.width - 1 - x : x;
            const int v = turn.flip_y ? turned.height - 1 - y : y;
            memcpy(picture_pixel(&turned, x, y),
                   turn.transpose ? picture_pixel(picture, v, u) : picture_pixel(picture, u, v),
                   CHANNELS);
        }
    }
    picture_free(picture);
    *picture = turned;
}

void picture_invert(struct picture *picture)
{
    for (size_t i = 0; i < picture_area(picture) * CHANNELS; i++) {
        if (i % CHANNELS != ALPHA)
            picture->pixels[i] = UINT8_MAX - picture->pixels[i];
    }
}

void append_written(void *context, void *data, int size)
{
    buffer_append(context, (struct bytes){data, (size_t)size});
}
