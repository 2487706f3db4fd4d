/* PNG. stb_image decodes it, but checks no CRC and ignores eXIf and the chunks about colour. */
#include "compiler/picture/png.h"

#include "compiler/picture/formats.h"
#include "lib/support/png_guard.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { CHUNK_OVERHEAD = 3 * PNG_FIELD_SIZE, PROFILE_SIZE_LIMIT = 8 << 20 };
enum { COLOR_TYPE_OFFSET = 9, HAS_PALETTE = 1, HAS_COLOR = 2, HAS_ALPHA = 4 };

bool png_next_chunk(struct bytes *rest, struct png_chunk *chunk)
{
    if (rest->size < CHUNK_OVERHEAD)
        return false;
    const size_t size = read_big(rest->data, PNG_FIELD_SIZE);
    if (size > rest->size - CHUNK_OVERHEAD)
        return false;
    const uint8_t *type = rest->data + PNG_FIELD_SIZE;
    *chunk = (struct png_chunk){type, {type + PNG_FIELD_SIZE, size}};
    *rest = bytes_from(*rest, CHUNK_OVERHEAD + size);
    return true;
}

bool png_chunk_is(struct png_chunk chunk, const char *type)
{
    return memcmp(chunk.type, type, PNG_FIELD_SIZE) == 0;
}

static bool check_header(struct bytes header, struct error *error)
{
    if (header.size != PNG_HEADER_SIZE)
        return fail_corrupt(error, "PNG", "its header has the wrong size");
    return check_picture_size(read_big(header.data, 4), read_big(header.data + 4, 4), error);
}

static void note_chunk(struct png *png, struct png_chunk chunk)
{
    const struct {
        const char *type;
        struct bytes *data;
    } kept[] = {
        {"IHDR", &png->header}, {"PLTE", &png->palette}, {"tRNS", &png->transparency},
        {"eXIf", &png->exif},   {"gAMA", &png->gamma},   {"cHRM", &png->chromaticities},
        {"sRGB", &png->srgb},   {"iCCP", &png->profile},
    };
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        if (png_chunk_is(chunk, kept[i].type))
            *kept[i].data = chunk.data;
    }
    png->is_apple |= png_chunk_is(chunk, "CgBI");
}

bool png_read_chunks(struct bytes file, struct png *png, struct error *error)
{
    *png = (struct png){0};
    struct bytes rest = bytes_from(file, PNG_SIGNATURE_SIZE);
    for (struct png_chunk chunk; png_next_chunk(&rest, &chunk);) {
        const size_t size = PNG_FIELD_SIZE + chunk.data.size;
        if (crc32_z(0, chunk.type, size) != read_big(chunk.type + size, PNG_FIELD_SIZE))
            return fail_corrupt(error, "PNG", "a chunk fails its CRC");
        if (png_chunk_is(chunk, "IHDR") && !check_header(chunk.data, error))
            return false;
        if (png_chunk_is(chunk, "IEND"))
            return png->header.size > 0 || fail_corrupt(error, "PNG", "it has no header");
        note_chunk(png, chunk);
    }
    return fail_truncated(error, "PNG");
}

/* iCCP is a name, a zero, a byte for the method, and the compressed profile. Returns the size of
 * the profile, or 0 if it is damaged or over the limit. */
static size_t inflate_profile(struct bytes chunk, uint8_t *profile)
{
    const uint8_t *name_end = memchr(chunk.data, 0, chunk.size);
    const struct bytes packed =
        bytes_from(chunk, name_end ? (size_t)(name_end - chunk.data) + 2 : chunk.size);
    uLongf size = PROFILE_SIZE_LIMIT;
    return uncompress(profile, &size, packed.data, packed.size) == Z_OK ? size : 0;
}

/* A profile overrides the sRGB chunk, and that overrides gamma and chromaticities. */
bool png_open_colors(const struct png *png, struct color_map **map, struct error *error)
{
    struct color_space space = {.is_gray = !(png->header.data[COLOR_TYPE_OFFSET] & HAS_COLOR)};
    if (png->srgb.size == 0 && png->gamma.size == PNG_FIELD_SIZE)
        space.gamma = read_big(png->gamma.data, PNG_FIELD_SIZE);
    if (png->srgb.size == 0 && png->chromaticities.size == sizeof space.chromaticities) {
        for (size_t i = 0; i < CHROMATICITY_COUNT; i++)
            space.chromaticities[i] =
                read_big(png->chromaticities.data + i * PNG_FIELD_SIZE, PNG_FIELD_SIZE);
    }
    uint8_t *profile = png->profile.size > 0 ? reallocate(NULL, PROFILE_SIZE_LIMIT, 1) : NULL;
    if (profile)
        space.profile = (struct bytes){profile, inflate_profile(png->profile, profile)};
    const bool ok = color_map_open(&space, map, error);
    free(profile);
    return ok;
}

/* Xcode rewrites the PNGs of an iOS app with blue first, and with colours multiplied by alpha. */
static void undo_apple_changes(struct picture *picture, uint8_t color_type)
{
    for (size_t i = 0; !(color_type & HAS_PALETTE) && i < picture_area(picture); i++) {
        uint8_t *pixel = &picture->pixels[i * CHANNELS];
        const int colors[] = {pixel[BLUE], pixel[GREEN], pixel[RED]};
        const int alpha = color_type & HAS_ALPHA && pixel[ALPHA] > 0 ? pixel[ALPHA] : UINT8_MAX;
        for (int channel = RED; channel < ALPHA; channel++)
            pixel[channel] =
                (uint8_t)MIN((colors[channel] * UINT8_MAX + alpha / 2) / alpha, UINT8_MAX);
    }
}

bool png_decode(struct bytes file, struct picture *picture, struct error *error)
{
    struct png png;
    if (!png_read_chunks(file, &png, error))
        return false;

    struct buffer unpacked = {0};
    const bool ok = png_is_bomb(file, &unpacked)
                        ? fail_corrupt(error, "PNG", "it has far more data than pixels")
                        : decode_with_stb(unpacked.size > 0 ? buffer_bytes(&unpacked) : file, "PNG",
                                          picture, error);
    buffer_free(&unpacked);
    struct color_map *colors;
    if (!ok || !png_open_colors(&png, &colors, error))
        return false;

    if (png.is_apple)
        undo_apple_changes(picture, png.header.data[COLOR_TYPE_OFFSET]);
    color_map_apply(colors, picture);
    color_map_free(colors);
    picture_turn(picture, exif_turn(png.exif));
    return true;
}
