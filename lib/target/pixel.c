#include "lib/target/pixel.h"

// clang-format off
const struct choice pixel_formats[] = {
    {"mono", FORMAT_MONO}, {"rgb6", FORMAT_RGB6}, {"rgb12", FORMAT_RGB12}, {"rgb16", FORMAT_RGB16},
    {"rgb16_fast", FORMAT_RGB16_FAST}, {"rgb24", FORMAT_RGB24}, {"bmp", FORMAT_BMP},
    {"packaged6", FORMAT_PACKAGED | FORMAT_RGB6}, {"packaged12", FORMAT_PACKAGED | FORMAT_RGB12},
    {"packaged24", FORMAT_PACKAGED | FORMAT_RGB24}, {"indexed", FORMAT_FROM_INDEX},
    {"jpeg", FORMAT_JPEG}, {"gray4", FORMAT_GRAY4}, {0},
};
// clang-format on

/* Returns the nearest of the levels that `bits` give to the channel at `shift`. */
static uint32_t narrow(uint32_t color, int shift, int bits)
{
    return ((color >> shift & 0xFF) * ((1U << bits) - 1) + 127) / 255;
}

/* Assumed: a module widens a channel by repeating its bits, so that all ones is full brightness. */
static uint32_t widen(uint32_t level, int bits)
{
    level = (level & ((1U << bits) - 1)) << (8 - bits);
    return level | level >> bits | level >> 2 * bits | level >> 3 * bits;
}

static uint32_t bgr_from_color(uint32_t color, int bits)
{
    return narrow(color, 0, bits) << 2 * bits | narrow(color, 8, bits) << bits |
           narrow(color, 16, bits);
}

static uint32_t bgr_to_color(uint32_t pixel, int bits)
{
    return widen(pixel, bits) << 16 | widen(pixel >> bits, bits) << 8 |
           widen(pixel >> 2 * bits, bits);
}

/* Five bits of each channel, and a sixth that the three share. Assumed: a module keeps the top
 * bits, and takes the shared one from green. */
static uint32_t rgb16_from_color(uint32_t color)
{
    return (color >> 10 & 1) << 15 | (color >> 3 & 0x1F) << 10 | (color >> 11 & 0x1F) << 5 |
           (color >> 19 & 0x1F);
}

static uint32_t rgb16_to_color(uint32_t pixel)
{
    const uint32_t shared = pixel >> 15 & 1;
    return widen(pixel << 1 | shared, 6) << 16 | widen(pixel >> 5 << 1 | shared, 6) << 8 |
           widen(pixel >> 10 << 1 | shared, 6);
}

static uint32_t swap_bytes(uint32_t pixel)
{
    return (pixel & 0xFF) << 8 | (pixel >> 8 & 0xFF);
}

/* The same as rgb16_to_color(rgb16_from_color(color)), on the three channels at once. */
static uint32_t rgb16_shown(uint32_t color)
{
    const uint32_t levels = (color & 0xF8F8F8) | (-(color >> 10 & 1) & 0x040404);
    return levels | (color >> 6 & 0x030303);
}

uint32_t panel_color(const struct model *model, uint32_t color)
{
    if (model->color_bits != 16)
        return color;
    return model->family->panel_is_rgb565 ? rgb565_to_color(rgb565_from_color(color))
                                          : rgb16_shown(color);
}

void panel_colors(const struct model *model, uint32_t *colors, size_t count)
{
    if (model->color_bits == 16 && model->family->panel_is_rgb565) {
        for (size_t i = 0; i < count; i++)
            colors[i] = rgb565_to_color(rgb565_from_color(colors[i]));
    } else if (model->color_bits == 16) {
        for (size_t i = 0; i < count; i++)
            colors[i] = rgb16_shown(colors[i]);
    }
}

/* ITU-R BT.601 */
uint32_t color_brightness(uint32_t color)
{
    return (299 * (color >> 16 & 0xFF) + 587 * (color >> 8 & 0xFF) + 114 * (color & 0xFF) + 500) /
           1000;
}

size_t pixel_size(enum pixel_format format)
{
    return format == FORMAT_RGB6 ? 1 : format == FORMAT_RGB24 ? 3 : 2;
}

static int channel_bits(enum pixel_format format)
{
    return format == FORMAT_RGB6 ? 2 : format == FORMAT_RGB12 ? 4 : 8;
}

uint32_t pixel_from_color(enum pixel_format format, uint32_t color)
{
    if (format == FORMAT_RGB16)
        return rgb16_from_color(color);
    if (format == FORMAT_RGB16_FAST)
        return swap_bytes(rgb16_from_color(color));
    return bgr_from_color(color, channel_bits(format));
}

uint32_t pixel_to_color(enum pixel_format format, uint32_t pixel)
{
    if (format == FORMAT_RGB16)
        return rgb16_to_color(pixel);
    if (format == FORMAT_RGB16_FAST)
        return rgb16_to_color(swap_bytes(pixel));
    return bgr_to_color(pixel, channel_bits(format));
}

void pixels_write(enum pixel_format format, const uint32_t *colors, size_t count, uint8_t *out)
{
    /* A photograph on a 16-bit panel. In a loop of its own it can be vectorised. */
    if (format == FORMAT_RGB16) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t pixel = rgb16_from_color(colors[i]);
            out[2 * i] = (uint8_t)(pixel >> 8);
            out[2 * i + 1] = (uint8_t)pixel;
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t pixel = pixel_from_color(format, colors[i]);
        for (size_t byte = pixel_size(format); byte-- > 0;)
            *out++ = (uint8_t)(pixel >> 8 * byte);
    }
}

/* Each bit of a colour is a copy of one bit of the pixel, so each byte is looked up by itself. */
void pixels_read(enum pixel_format format, const uint8_t *data, size_t count, uint32_t *colors)
{
    const size_t size = pixel_size(format);
    uint32_t shares[3][UINT8_MAX + 1] = {0};
    for (size_t place = 0; place < size; place++) {
        for (uint32_t byte = 0; byte <= UINT8_MAX; byte++)
            shares[place][byte] = pixel_to_color(format, byte << 8 * (size - 1 - place));
    }
    for (size_t i = 0; i < count; i++, data += size)
        colors[i] = shares[0][data[0]] | shares[1][data[size > 1]] | shares[2][data[size - 1]];
}

size_t pixel_row_size(enum pixel_format format, size_t width)
{
    return format == FORMAT_MONO ? (width + 7) / 8 : width * pixel_size(format);
}

struct run_layout run_layout(enum pixel_format format)
{
    const int bits = channel_bits(format);
    return (struct run_layout){(size_t)bits / 2, 3 * bits, (1U << bits) - 1};
}

/* Assumed: a row also ends when counted runs fill it, and a run stops at the right edge. The
 * compiler relies on neither: it ends every row with a length of 0. */
size_t runs_read(enum pixel_format format, struct bytes data, int width, int height,
                 uint32_t *colors)
{
    const struct run_layout layout = run_layout(format);
    size_t size = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; size += layout.size) {
            if (size + layout.size > data.size)
                return size + (size_t)(height - y) * layout.size;
            const uint32_t run = read_big(data.data + size, layout.size);
            const int length = (int)(run >> layout.length_shift);
            const int end = length == 0 ? width : MIN(x + length, width);
            for (const uint32_t color = colors ? pixel_to_color(format, run) : 0; colors && x < end;
                 x++)
                *colors++ = color;
            x = end;
        }
    }
    return size;
}

uint32_t rgb565_from_color(uint32_t color)
{
    return narrow(color, 16, 5) << 11 | narrow(color, 8, 6) << 5 | narrow(color, 0, 5);
}

uint32_t rgb565_to_color(uint32_t pixel)
{
    return widen(pixel >> 11, 5) << 16 | widen(pixel >> 5, 6) << 8 | widen(pixel, 5);
}
