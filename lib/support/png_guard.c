#include "lib/support/png_guard.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

/* A chunk is a length, a type, the data and a CRC. The first starts with the width and height. */
enum { SIGNATURE_SIZE = 8, FIELD_SIZE = 4, CHUNK_OVERHEAD = 3 * FIELD_SIZE };
enum { WIDTH_OFFSET = 16, HEIGHT_OFFSET = 20, LARGEST_PIXEL = 8 };

/* Deflate packs at most 1032 to 1, so a file this small is not worth inflating twice. */
enum { HARMLESS_SIZE = 128 << 10 };

/* Inflates and forgets, up to `limit` bytes in all. */
static void drain(z_stream *stream, struct bytes data, uint64_t limit)
{
    uint8_t scrap[1 << 16];
    stream->next_in = data.data;
    stream->avail_in = (uInt)data.size;
    do {
        stream->next_out = scrap;
        stream->avail_out = sizeof scrap;
    } while (inflate(stream, Z_NO_FLUSH) == Z_OK && stream->total_out <= limit);
    stream->next_out = NULL;
}

bool png_is_bomb(struct bytes file)
{
    z_stream stream = {0};
    if (file.size <= HARMLESS_SIZE || inflateInit(&stream) != Z_OK)
        return false;
    /* One more pixel in each row pays for the filter bytes, even of interlaced rows. */
    const uint64_t limit = ((uint64_t)read_big(file.data + WIDTH_OFFSET, FIELD_SIZE) + 1) *
                           read_big(file.data + HEIGHT_OFFSET, FIELD_SIZE) * LARGEST_PIXEL;

    struct bytes rest = bytes_from(file, SIGNATURE_SIZE);
    while (rest.size >= CHUNK_OVERHEAD && stream.total_out <= limit) {
        const size_t size = read_big(rest.data, FIELD_SIZE);
        if (memcmp(rest.data + FIELD_SIZE, "IDAT", FIELD_SIZE) == 0)
            drain(&stream, bytes_slice(rest, CHUNK_OVERHEAD - FIELD_SIZE, size), limit);
        rest = bytes_from(rest, CHUNK_OVERHEAD + size);
    }
    inflateEnd(&stream);
    return stream.total_out > limit;
}
