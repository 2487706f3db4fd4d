/* JPEG (ITU-T T.81 annex B). stb_image decodes it, but trusts its tables and ignores EXIF. */
#include "compiler/picture/formats.h"

enum marker {
    FRAME_BASELINE = 0xC0,
    FRAME_PROGRESSIVE = 0xC2,
    HUFFMAN_TABLES = 0xC4,
    FRAME_LAST = 0xCF,
    RESTART_FIRST = 0xD0,
    START_OF_IMAGE = 0xD8,
    END_OF_IMAGE = 0xD9,
    START_OF_SCAN = 0xDA,
    APPLICATION_1 = 0xE1,
    PREFIX = 0xFF,
};

enum { FRAME_HEADER_SIZE = 6, CODE_LENGTHS = 16, CODE_LIMIT = 256 };

struct segments {
    struct bytes exif;
    bool has_tables, has_scan, is_baseline;
};

/* Returns the next marker, or 0 at the end of the file. It skips entropy-coded data, in which FFh
 * is followed by 00h or a restart marker. */
static uint8_t next_marker(struct bytes *rest)
{
    for (size_t i = 1; i < rest->size; i++) {
        const uint8_t code = rest->data[i];
        const bool stands_alone = code >= RESTART_FIRST && code <= START_OF_IMAGE;
        if (rest->data[i - 1] == PREFIX && code != 0 && code != PREFIX && !stands_alone) {
            *rest = bytes_from(*rest, i + 1);
            return code;
        }
    }
    return 0;
}

static bool check_frame(uint8_t marker, struct bytes frame, struct error *error)
{
    if (frame.size < FRAME_HEADER_SIZE)
        return fail_corrupt(error, "JPEG", "its frame header is too short");
    if (marker > FRAME_PROGRESSIVE || frame.data[0] != 8)
        return fail_unsupported(error, "lossless, arithmetic and 12-bit JPEG are not supported");
    return check_picture_size(read_big(frame.data + 3, 2), read_big(frame.data + 1, 2), error);
}

/* A table is its number, a count of codes for each length, and a value for each code. One with too
 * many codes overruns stb_image's arrays. */
static bool check_tables(struct bytes tables, struct error *error)
{
    while (tables.size > 0) {
        size_t codes = 0;
        for (size_t i = 1; i <= CODE_LENGTHS && i < tables.size; i++)
            codes += tables.data[i];
        const size_t size = 1 + CODE_LENGTHS + codes;
        if (codes > CODE_LIMIT || size > tables.size)
            return fail_corrupt(error, "JPEG", "a Huffman table has the wrong size");
        tables = bytes_from(tables, size);
    }
    return true;
}

static bool check_segment(uint8_t marker, struct bytes data, struct segments *found,
                          struct error *error)
{
    const struct bytes exif_tag = BYTES('E', 'x', 'i', 'f', 0, 0);
    if (marker == HUFFMAN_TABLES) {
        found->has_tables = true;
        return check_tables(data, error);
    }
    if (marker == FRAME_BASELINE && data.size >= FRAME_HEADER_SIZE)
        found->is_baseline = data.data[5] == 1 || data.data[5] == 3; /* components */
    if (marker >= FRAME_BASELINE && marker <= FRAME_LAST)
        return check_frame(marker, data, error);
    if (marker == APPLICATION_1 && bytes_start_with(data, exif_tag))
        found->exif = bytes_from(data, exif_tag.size);
    if (marker == START_OF_SCAN) {
        if (!found->has_tables)
            return fail_corrupt(error, "JPEG", "it has no Huffman tables");
        found->has_scan = true;
    }
    return true;
}

static bool check_segments(struct bytes rest, struct segments *found, struct error *error)
{
    for (uint8_t marker = next_marker(&rest); marker != END_OF_IMAGE; marker = next_marker(&rest)) {
        if (marker == 0 || rest.size < 2 || read_big(rest.data, 2) > rest.size)
            return fail_truncated(error, "JPEG");
        const struct bytes segment = bytes_slice(rest, 0, read_big(rest.data, 2));
        if (!check_segment(marker, bytes_from(segment, 2), found, error))
            return false;
        rest = bytes_from(rest, segment.size);
    }
    return found->has_scan || fail_corrupt(error, "JPEG", "it has no scan");
}

bool jpeg_decode(struct bytes file, struct picture *picture, struct error *error)
{
    struct segments found = {0};
    if (!check_segments(file, &found, error) || !decode_with_stb(file, "JPEG", picture, error))
        return false;
    picture_turn(picture, exif_turn(found.exif));
    return true;
}

bool jpeg_is_plain_baseline(struct bytes file)
{
    struct segments found = {0};
    struct error error;
    return bytes_start_with(file, BYTES(PREFIX, START_OF_IMAGE)) &&
           check_segments(file, &found, &error) && found.is_baseline &&
           turn_is_identity(exif_turn(found.exif));
}
