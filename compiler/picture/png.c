/* PNG. stb_image decodes it, but checks no CRC and knows no eXIf chunk. */
#include "compiler/picture/formats.h"
#include "lib/support/png_guard.h"

#include <string.h>
#include <zlib.h>

/* A chunk is a length, a type, the data, and a CRC of the type and data. */
enum { SIGNATURE_SIZE = 8, FIELD_SIZE = 4, CHUNK_OVERHEAD = 3 * FIELD_SIZE, HEADER_SIZE = 13 };

static bool check_header(struct bytes header, struct error *error)
{
    if (header.size != HEADER_SIZE)
        return fail_corrupt(error, "PNG", "its header has the wrong size");
    return check_picture_size(read_big(header.data, 4), read_big(header.data + 4, 4), error);
}

static bool check_chunks(struct bytes rest, struct bytes *exif, struct error *error)
{
    while (rest.size >= CHUNK_OVERHEAD) {
        const size_t size = read_big(rest.data, FIELD_SIZE);
        if (size > rest.size - CHUNK_OVERHEAD)
            break;
        const uint8_t *type = rest.data + FIELD_SIZE;
        const struct bytes data = {type + FIELD_SIZE, size};

        if (crc32_z(0, type, FIELD_SIZE + size) != read_big(data.data + size, FIELD_SIZE))
            return fail_corrupt(error, "PNG", "a chunk fails its CRC");
        if (memcmp(type, "IHDR", FIELD_SIZE) == 0 && !check_header(data, error))
            return false;
        if (memcmp(type, "eXIf", FIELD_SIZE) == 0)
            *exif = data;
        if (memcmp(type, "IEND", FIELD_SIZE) == 0)
            return true;
        rest = bytes_from(rest, CHUNK_OVERHEAD + size);
    }
    return fail_truncated(error, "PNG");
}

bool png_decode(struct bytes file, struct picture *picture, struct error *error)
{
    struct bytes exif = {0};
    if (!check_chunks(bytes_from(file, SIGNATURE_SIZE), &exif, error))
        return false;

    struct buffer unpacked = {0};
    const bool ok = png_is_bomb(file, &unpacked)
                        ? fail_corrupt(error, "PNG", "it has far more data than pixels")
                        : decode_with_stb(unpacked.size > 0 ? buffer_bytes(&unpacked) : file, "PNG",
                                          picture, error);
    buffer_free(&unpacked);
    if (ok)
        picture_turn(picture, exif_turn(exif));
    return ok;
}
