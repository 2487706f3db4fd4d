/* GIF. stb_image decodes the first frame, once we have seen that the file reaches its trailer. */
#include "compiler/picture/formats.h"

enum { EXTENSION = 0x21, FRAME = 0x2C, TRAILER = 0x3B };
enum { SCREEN_SIZE = 13, SCREEN_FLAGS = 10, FRAME_SIZE = 10, FRAME_FLAGS = 9, EXTENSION_SIZE = 2 };

static size_t palette_size(uint8_t flags)
{
    return flags & 0x80 ? (size_t)3 << ((flags & 0x07) + 1) : 0;
}

/* Skips runs of data, each led by its size, and the empty run that ends them. */
static struct bytes after_data(struct bytes rest)
{
    while (rest.size > 0 && rest.data[0] != 0)
        rest = bytes_from(rest, 1 + (size_t)rest.data[0]);
    return bytes_from(rest, 1);
}

static bool check_blocks(struct bytes rest, struct error *error)
{
    while (rest.size > 0) {
        switch (rest.data[0]) {
        case TRAILER:
            return true;
        case EXTENSION:
            rest = after_data(bytes_from(rest, EXTENSION_SIZE));
            break;
        case FRAME:
            if (rest.size < FRAME_SIZE)
                return fail_truncated(error, "GIF");
            /* The frame's palette and one byte, the code size, come before its data. */
            rest = bytes_from(rest, FRAME_SIZE + palette_size(rest.data[FRAME_FLAGS]) + 1);
            rest = after_data(rest);
            break;
        default:
            return fail_corrupt(error, "GIF", "a block is of no known kind");
        }
    }
    return fail_truncated(error, "GIF");
}

bool gif_decode(struct bytes file, struct picture *picture, struct error *error)
{
    if (file.size < SCREEN_SIZE)
        return fail_truncated(error, "GIF");
    const size_t first_block = SCREEN_SIZE + palette_size(file.data[SCREEN_FLAGS]);
    return check_picture_size(read_little(file.data + 6, 2), read_little(file.data + 8, 2),
                              error) &&
           check_blocks(bytes_from(file, first_block), error) &&
           decode_with_stb(file, "GIF", picture, error);
}
