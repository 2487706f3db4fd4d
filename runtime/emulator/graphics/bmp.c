#include "runtime/emulator/graphics/bmp.h"

#include <stdlib.h>

/* Offsets in the file. */
enum { SIZE = 2, PIXELS = 10, INFO = 14, WIDTH = 18, HEIGHT = 22, BITS = 28, COMPRESSION = 30 };
enum { INFO_SIZE = 40, PALETTE_ENTRY_SIZE = 4, BIT_FIELDS = 3 };

size_t bmp_size(const uint8_t *start)
{
    return start[0] == 'B' && start[1] == 'M' ? read_little(start + SIZE, 4) : 0;
}

static uint32_t read_pixel(const uint8_t *row, size_t x, size_t bits, struct bytes palette)
{
    if (bits > 8)
        return read_little(row + x * bits / 8, 3);
    const size_t index =
        (size_t)row[x * bits / 8] >> (8 - bits - x * bits % 8) & ((1U << bits) - 1);
    const struct bytes entry = bytes_slice(palette, index * PALETTE_ENTRY_SIZE, 3);
    return entry.size == 3 ? read_little(entry.data, 3) : PIXEL_DARK;
}

/* Assumed: the fourth byte of a 32-bit pixel is ignored, and so are its bit fields. */
bool bmp_read(struct bytes file, struct area room, struct canvas *picture)
{
    if (file.size < INFO + INFO_SIZE)
        return false;
    const size_t start = read_little(file.data + PIXELS, 4);
    const size_t info_size = read_little(file.data + INFO, 4);
    const int64_t width = (int32_t)read_little(file.data + WIDTH, 4);
    const int64_t signed_height = (int32_t)read_little(file.data + HEIGHT, 4);
    const int64_t height = llabs(signed_height);
    const size_t bits = read_little(file.data + BITS, 2);
    const uint32_t compression = read_little(file.data + COMPRESSION, 4);
    if (info_size < INFO_SIZE || width < 1 || width > room.width || height < 1 ||
        height > room.height ||
        !(bits == 1 || bits == 4 || bits == 8 || bits == 24 || bits == 32) ||
        !(compression == 0 || (compression == BIT_FIELDS && bits == 32)))
        return false;

    const size_t stride = ((size_t)width * bits + 31) / 32 * 4;
    const struct bytes rows = bytes_from(file, start);
    if (rows.size < stride * (size_t)height)
        return false;
    const struct bytes palette = bytes_from(bytes_slice(file, 0, start), INFO + info_size);
    *picture = canvas_make((int)width, (int)height);
    for (int y = 0; y < height; y++) {
        uint32_t *pixels = canvas_row(picture, signed_height < 0 ? y : (int)height - 1 - y);
        for (size_t x = 0; x < (size_t)width; x++)
            pixels[x] = read_pixel(rows.data + (size_t)y * stride, x, bits, palette);
    }
    return true;
}
