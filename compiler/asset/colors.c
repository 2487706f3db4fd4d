/* Converts between pictures, arrays of 0xRRGGBB, and the packed forms that modules take. */
#include "compiler/asset/convert.h"

#include <stdlib.h>

static uint32_t blend(const uint8_t *pixel, uint32_t background)
{
    uint32_t color = 0;
    for (int channel = 0; channel < 3; channel++) {
        const uint32_t under = background >> (16 - 8 * channel) & 0xFF;
        color = color << 8 |
                (pixel[channel] * (uint32_t)pixel[3] + under * (255U - pixel[3]) + 127) / 255;
    }
    return color;
}

uint32_t *flatten(const struct recipe *recipe, const struct picture *picture)
{
    /* Black stands for transparent in a keyed picture, so opaque black becomes this: the darkest
     * grey that is not black on a 16-bit or a 24-bit panel. */
    enum { NEARLY_BLACK = 0x040404 };
    const size_t count = picture_area(picture);
    uint32_t *colors = reallocate(NULL, count, sizeof *colors);

    /* Most pictures are opaque, and a loop with no branch can be vectorised. */
    const uint8_t *pixels = picture->pixels;
    uint8_t opacity = UINT8_MAX;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *pixel = &pixels[4 * i];
        colors[i] = (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
        opacity &= pixel[3];
    }
    for (size_t i = 0; opacity < UINT8_MAX && i < count; i++) {
        if (pixels[4 * i + 3] < UINT8_MAX)
            colors[i] = blend(&pixels[4 * i], recipe->background);
    }
    for (size_t i = 0; recipe->keyed && i < count; i++) {
        if (!picture_is_opaque_at(picture, i))
            colors[i] = 0;
        else if (panel_color(recipe->model, colors[i]) == 0)
            colors[i] = NEARLY_BLACK;
    }
    return colors;
}

bool colors_are_black(const uint32_t *colors, size_t count)
{
    while (count > 0 && colors[count - 1] == 0)
        count--;
    return count == 0;
}

uint8_t *colors_to_rgb(const uint32_t *colors, size_t count)
{
    uint8_t *rgb = reallocate(NULL, count, 3);
    for (size_t i = 0; i < count; i++) {
        rgb[3 * i] = (uint8_t)(colors[i] >> 16);
        rgb[3 * i + 1] = (uint8_t)(colors[i] >> 8);
        rgb[3 * i + 2] = (uint8_t)colors[i];
    }
    return rgb;
}

void bitmap_pack_rows(const struct bitmap *bitmap, struct buffer *out)
{
    for (int y = 0; y < bitmap->height; y++) {
        uint8_t *row = buffer_extend(out, pixel_row_size(FORMAT_MONO, (size_t)bitmap->width), 0);
        for (int x = 0; x < bitmap->width; x++)
            row[x / 8] |= (uint8_t)(bitmap->dots[y * bitmap->width + x] << (7 - x % 8));
    }
}

void levels_pack(const uint8_t *levels, int width, int height, struct buffer *out)
{
    for (int x = 0; x < width; x++) {
        uint8_t *column = buffer_extend(out, (size_t)(height + 3) / 4, 0);
        for (int y = 0; y < height; y++)
            column[y / 4] |= (uint8_t)(levels[y * width + x] << (6 - 2 * (y % 4)));
    }
}

size_t package_index_size(const struct asset *asset)
{
    return asset->store == STORE_INLINE ? 0 : INDEX_ENTRY_SIZE;
}

static uint32_t color_at(const struct asset *asset, size_t x, size_t y)
{
    const enum pixel_format format = (enum pixel_format)asset->format;
    if (format == FORMAT_GRAY4) {
        const uint32_t byte = asset->data.data[x * (((size_t)asset->height + 3) / 4) + y / 4];
        return (byte >> (6 - 2 * (y % 4)) & 3U) * 0x555555;
    }
    const uint8_t *row = asset->data.data + y * pixel_row_size(format, (size_t)asset->width);
    if (format == FORMAT_MONO)
        return ((uint32_t)row[x / 8] >> (7 - x % 8) & 1U) * 0xFFFFFF;
    return pixel_to_color(format, read_big(row + x * pixel_size(format), pixel_size(format)));
}

struct picture asset_picture(const struct asset *asset)
{
    struct picture picture;
    struct error error;
    const bool is_file = asset->format == FORMAT_BMP || asset->format == FORMAT_JPEG;
    if (is_file && picture_decode(buffer_bytes(&asset->data), &picture, &error))
        return picture;

    picture = picture_create(asset->width, asset->height);
    const size_t width = (size_t)asset->width;
    const size_t count = picture_area(&picture);
    uint32_t *colors = allocate(count, sizeof *colors);
    if (asset->format & FORMAT_PACKAGED)
        runs_read((enum pixel_format)(asset->format & ~FORMAT_PACKAGED),
                  bytes_from(buffer_bytes(&asset->data), package_index_size(asset)), asset->width,
                  asset->height, colors);
    for (size_t i = 0; i < count && !is_file; i++) {
        const uint32_t color =
            asset->format & FORMAT_PACKAGED ? colors[i] : color_at(asset, i % width, i / width);
        for (size_t channel = 0; channel < 4; channel++)
            picture.pixels[4 * i + channel] = (uint8_t)((color << 8 | 0xFF) >> (24 - 8 * channel));
    }
    free(colors);
    return picture;
}
