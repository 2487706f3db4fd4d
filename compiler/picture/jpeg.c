/* JPEG (ITU-T T.81 annex B). stb_image decodes it, but trusts its tables and ignores EXIF
 * and colour profiles. */
#include "compiler/picture/formats.h"

#include <stb_image_write.h>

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
    APPLICATION_2 = 0xE2,
    PREFIX = 0xFF,
};

enum { CMYK_COMPONENTS = 4, FRAME_HEADER_SIZE = 6, CODE_LENGTHS = 16, CODE_LIMIT = 256 };

/* Its owner frees `profile`. */
struct segments {
    struct bytes exif;
    struct buffer profile;
    bool has_tables, has_scan, is_baseline;
    bool needs_usual_tables; /* a scan comes before any table */
    int component_count;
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
    const struct bytes profile_tag = {(const uint8_t *)"ICC_PROFILE", sizeof "ICC_PROFILE"};
    if (marker == HUFFMAN_TABLES) {
        found->has_tables = true;
        return check_tables(data, error);
    }
    if (marker >= FRAME_BASELINE && marker <= FRAME_LAST) {
        found->is_baseline = marker == FRAME_BASELINE;
        found->component_count = data.size >= FRAME_HEADER_SIZE ? data.data[5] : 0;
        return check_frame(marker, data, error);
    }
    /* A profile comes in parts. After the tag each has its number and the count of them. */
    if (marker == APPLICATION_2 && bytes_start_with(data, profile_tag))
        buffer_append(&found->profile, bytes_from(data, profile_tag.size + 2));
    if (marker == APPLICATION_1 && bytes_start_with(data, exif_tag))
        found->exif = data;
    if (marker == START_OF_SCAN) {
        found->needs_usual_tables |= !found->has_tables;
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

/* Webcams leave out the Huffman tables, and mean the typical ones of annex K.3. stb_image_write
 * puts those in every file, so they are taken from a picture of one pixel. */
static struct buffer with_usual_tables(struct bytes file)
{
    struct buffer sample = {0}, whole = buffer_copy(BYTES(PREFIX, START_OF_IMAGE));
    stbi_write_jpg_to_func(append_written, &sample, 1, 1, 1, (const uint8_t[]){0}, 100);
    struct bytes rest = buffer_bytes(&sample);
    for (uint8_t marker; (marker = next_marker(&rest)) != 0 && marker != START_OF_SCAN;) {
        const struct bytes segment = bytes_slice(rest, 0, read_big(rest.data, 2));
        if (marker == HUFFMAN_TABLES) {
            buffer_append(&whole, BYTES(PREFIX, marker));
            buffer_append(&whole, segment);
        }
        rest = bytes_from(rest, segment.size);
    }
    buffer_append(&whole, bytes_from(file, 2));
    buffer_free(&sample);
    return whole;
}

static struct color_space color_space_of(const struct segments *found)
{
    if (found->component_count == CMYK_COMPONENTS)
        return (struct color_space){0};
    return (struct color_space){buffer_bytes(&found->profile), found->component_count == 1};
}

bool jpeg_decode(struct bytes file, struct picture *picture, struct error *error)
{
    struct segments found = {0};
    bool ok = check_segments(file, &found, error);
    struct buffer mended =
        ok && found.needs_usual_tables ? with_usual_tables(file) : (struct buffer){0};
    const struct color_space space = color_space_of(&found);
    ok = ok &&
         decode_with_stb(mended.size > 0 ? buffer_bytes(&mended) : file, "JPEG", picture, error) &&
         picture_to_srgb(picture, &space, error);
    if (ok)
        picture_turn(picture, exif_turn(found.exif));
    buffer_free(&mended);
    buffer_free(&found.profile);
    return ok;
}

bool jpeg_has_cmyk_profile(struct bytes file)
{
    struct segments found = {0};
    const bool has_one = bytes_start_with(file, BYTES(PREFIX, START_OF_IMAGE)) &&
                         check_segments(file, &found, &(struct error){0}) &&
                         found.component_count == CMYK_COMPONENTS && found.profile.size > 0;
    buffer_free(&found.profile);
    return has_one;
}

static bool is_srgb(struct color_space space)
{
    struct color_map *map;
    const bool needs_no_map = color_map_open(&space, &map, &(struct error){0}) && !map;
    color_map_free(map);
    return needs_no_map;
}

bool jpeg_is_plain_baseline(struct bytes file)
{
    struct segments found = {0};
    struct error error;
    const bool is_plain =
        bytes_start_with(file, BYTES(PREFIX, START_OF_IMAGE)) &&
        check_segments(file, &found, &error) && found.is_baseline && !found.needs_usual_tables &&
        (found.component_count == 1 || found.component_count == 3) &&
        turn_is_identity(exif_turn(found.exif)) && is_srgb(color_space_of(&found));
    buffer_free(&found.profile);
    return is_plain;
}
