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

    /* The values are filtered as they are, not as light, so an edge stays at the threshold of 128.
     * Catmull-Rom leaves a side sharp whose length does not change. */
    const struct picture resized = picture_create(width, height);
    if (!stbir_resize_uint8_generic(picture->pixels, picture->width, picture->height, 0,
                                    resized.pixels, width, height, 0, CHANNELS, ALPHA, 0,
                                    STBIR_EDGE_CLAMP, STBIR_FILTER_CATMULLROM,
                                    STBIR_COLORSPACE_LINEAR, NULL))
        out_of_memory();
    picture_free(picture);
    *picture = resized;
}

void picture_invert(struct picture *picture)
{
    for (size_t i = 0; i < picture_area(picture) * CHANNELS; i++) {
        if (i % CHANNELS != ALPHA)
            picture->pixels[i] = UINT8_MAX - picture->pixels[i];
    }
}
