#include "lib/support/png_guard.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

/* A chunk is a length, a type, the data and a CRC. IHDR starts with the width and height. */
enum { SIGNATURE_SIZE = 8, FIELD_SIZE = 4, CHUNK_OVERHEAD = 3 * FIELD_SIZE };
enum { SIDES_SIZE = 2 * FIELD_SIZE, LARGEST_PIXEL = 8 };

/* Deflate packs at most 1032 to 1, so a file this small can do no harm. */
enum { HARMLESS_SIZE = 128 << 10, UNPACKED_LIMIT = 32 << 20 };

/* Inflates up to `limit` bytes in all, and appends them to `out`, if there is one, as deflate's
 * stored blocks. Returns true at the end of the stream. */
static bool inflate_chunk(z_stream *stream, struct bytes data, uint64_t limit, struct buffer *out)
{
    uint8_t block[UINT16_MAX];
    int status = Z_OK;
    stream->next_in = data.data;
    stream->avail_in = (uInt)data.size;
    while (status == Z_OK && stream->total_out <= limit) {
        stream->next_out = block;
        stream->avail_out = sizeof block;
        status = inflate(stream, Z_NO_FLUSH);
        const uint32_t size = sizeof block - stream->avail_out;
        if (out) {
            buffer_put(out, status == Z_STREAM_END);
            buffer_put_little(out, size | ~size << 16, FIELD_SIZE);
            buffer_append(out, (struct bytes){block, size});
        }
    }
    stream->next_out = NULL;
    return status == Z_STREAM_END;
}

/* Starts the uncompressed copy: the chunks before the data, then an IDAT chunk and a zlib header.
 * Returns the offset of that chunk, whose length end_copy fills in. */
static size_t begin_copy(struct bytes head, struct buffer *out)
{
    buffer_append(out, head);
    buffer_append(out, BYTES(0, 0, 0, 0, 'I', 'D', 'A', 'T', 0x78, 0x01));
    return head.size;
}

/* The Adler-32 and the CRC are left as zeros, since stb_image checks neither. */
static void end_copy(size_t chunk, struct buffer *out)
{
    buffer_extend(out, (size_t)2 * FIELD_SIZE, 0);
    const size_t size = out->size - chunk - CHUNK_OVERHEAD;
    for (size_t i = 0; i < FIELD_SIZE; i++)
        out->data[chunk + i] = (uint8_t)(size >> 8 * (FIELD_SIZE - 1 - i));
    buffer_append(out, BYTES(0, 0, 0, 0, 'I', 'E', 'N', 'D', 0, 0, 0, 0));
}

/* Returns the data of the first chunk of this type, or nothing. */
static struct bytes find_chunk(struct bytes file, const char *type)
{
    for (struct bytes rest = bytes_from(file, SIGNATURE_SIZE); rest.size >= CHUNK_OVERHEAD;) {
        const size_t size = read_big(rest.data, FIELD_SIZE);
        if (memcmp(rest.data + FIELD_SIZE, type, FIELD_SIZE) == 0)
            return bytes_slice(rest, CHUNK_OVERHEAD - FIELD_SIZE, size);
        rest = bytes_from(rest, CHUNK_OVERHEAD + size);
    }
    return (struct bytes){0};
}

static bool inflates_too_far(struct bytes file, struct buffer *unpacked)
{
    /* A PNG that Apple's tools have rewritten has a CgBI chunk, and data with no zlib header. */
    const bool is_bare = find_chunk(file, "CgBI").data != NULL;
    const struct bytes header = find_chunk(file, "IHDR");
    z_stream stream = {0};
    if (header.size < SIDES_SIZE || inflateInit2(&stream, is_bare ? -MAX_WBITS : MAX_WBITS) != Z_OK)
        return false;
    /* One more pixel in each row allows for the filter bytes, even of interlaced rows. */
    const uint64_t limit = ((uint64_t)read_big(header.data, FIELD_SIZE) + 1) *
                           read_big(header.data + FIELD_SIZE, FIELD_SIZE) * LARGEST_PIXEL;
    struct buffer *out = limit <= UNPACKED_LIMIT && !is_bare ? unpacked : NULL;
    size_t chunk = 0;
    bool is_whole = false;

    struct bytes rest = bytes_from(file, SIGNATURE_SIZE);
    while (rest.size >= CHUNK_OVERHEAD && stream.total_out <= limit && !is_whole) {
        const size_t size = read_big(rest.data, FIELD_SIZE);
        if (memcmp(rest.data + FIELD_SIZE, "IDAT", FIELD_SIZE) == 0) {
            if (out && out->size == 0)
                chunk = begin_copy(bytes_slice(file, 0, file.size - rest.size), out);
            is_whole = inflate_chunk(&stream, bytes_slice(rest, CHUNK_OVERHEAD - FIELD_SIZE, size),
                                     limit, out);
        }
        rest = bytes_from(rest, CHUNK_OVERHEAD + size);
    }
    inflateEnd(&stream);
    if (out && is_whole)
        end_copy(chunk, out);
    else if (out)
        buffer_free(out);
    return stream.total_out > limit;
}

bool png_is_bomb(struct bytes file, struct buffer *unpacked)
{
    return file.size > HARMLESS_SIZE && inflates_too_far(file, unpacked);
}

bool png_has_excess_data(struct bytes file)
{
    return inflates_too_far(file, NULL);
}
