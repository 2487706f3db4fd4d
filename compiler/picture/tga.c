/* Truevision TGA. stb_image decodes it, once we have seen that every pixel is in the file. */
#include "compiler/picture/formats.h"

/* Offsets in the header. */
enum {
    ID_SIZE = 0,
    HAS_PALETTE = 1,
    TYPE = 2,
    PALETTE_COUNT = 5,
    PALETTE_DEPTH = 7,
    WIDTH = 12,
    HEIGHT = 14,
    DEPTH = 16,
    DESCRIPTOR = 17,
    HEADER_SIZE = 18,
};

enum { TYPE_PALETTE = 1, TYPE_COLOR = 2, TYPE_GRAY = 3, TYPE_RUN_LENGTH = 8 };
enum { PACKET_REPEATS = 0x80, RIGHT_TO_LEFT = 0x10 };

/* The format has no magic number, so this asks whether the header makes sense. */
bool is_tga(struct bytes file)
{
    if (file.size < HEADER_SIZE)
        return false;
    const int type = file.data[TYPE] & ~TYPE_RUN_LENGTH;
    const int depth = file.data[DEPTH];
    return type >= TYPE_PALETTE && type <= TYPE_GRAY &&
           file.data[HAS_PALETTE] == (type == TYPE_PALETTE) &&
           (depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32);
}

static size_t whole_bytes(uint8_t bits)
{
    return ((size_t)bits + 7) / 8;
}

static bool packets_are_whole(struct bytes rest, size_t pixels, size_t pixel_size)
{
    while (pixels > 0 && rest.size > 0) {
        const size_t count = MIN(pixels, (size_t)(rest.data[0] & ~PACKET_REPEATS) + 1);
        const size_t size = 1 + pixel_size * (rest.data[0] & PACKET_REPEATS ? 1 : count);
        if (size > rest.size)
            return false;
        rest = bytes_from(rest, size);
        pixels -= count;
    }
    return pixels == 0;
}

bool tga_decode(struct bytes file, struct picture *picture, struct error *error)
{
    const uint8_t *header = file.data;
    const uint32_t width = read_little(header + WIDTH, 2), height = read_little(header + HEIGHT, 2);
    if (!check_picture_size(width, height, error))
        return false;

    const size_t colors = header[HAS_PALETTE] ? read_little(header + PALETTE_COUNT, 2) : 0;
    const struct bytes data = bytes_from(file, HEADER_SIZE + (size_t)header[ID_SIZE] +
                                                   colors * whole_bytes(header[PALETTE_DEPTH]));
    const size_t pixels = (size_t)width * height, pixel_size = whole_bytes(header[DEPTH]);
    if (header[TYPE] & TYPE_RUN_LENGTH ? !packets_are_whole(data, pixels, pixel_size)
                                       : data.size < pixels * pixel_size)
        return fail_truncated(error, "TGA");

    /* stb_image would mirror it. */
    if (header[DESCRIPTOR] & RIGHT_TO_LEFT)
        return fail_unsupported(error, "right-to-left TGA is not supported");
    return decode_with_stb(file, "TGA", picture, error);
}
