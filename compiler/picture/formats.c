/* Recognises a picture's format by its contents, and hands it to that format's reader. */
#include "compiler/picture/formats.h"

#include "lib/os/text.h"

#include <inttypes.h>
#include <limits.h>
#include <stb_image.h>

/* Comments and declarations may come before "<svg", so it is looked for in this many bytes. */
enum { SVG_PROLOGUE_LIMIT = 4096 };

struct format {
    const char *name;
    const char *magic; /* the bytes at `offset` */
    size_t offset;
    bool (*matches)(struct bytes file); /* in place of `magic` */
    bool (*decode)(struct bytes file, struct picture *picture, struct error *error);
    const char *note; /* without `decode`: advice to give in place of CONVERSION_NOTE */
};

static bool is_svg(struct bytes file)
{
    return os_memory_contains(file.data, MIN(file.size, SVG_PROLOGUE_LIMIT), "<svg", 4);
}

static bool is_tiff(struct bytes file)
{
    return bytes_start_with(file, BYTES('I', 'I', 42, 0)) ||
           bytes_start_with(file, BYTES('M', 'M', 0, 42));
}

/* The least certain matches come last. */
static const struct format formats[] = {
    {"PNG", "\x89PNG", .decode = png_decode},
    {"JPEG", "\xFF\xD8", .decode = jpeg_decode},
    {"GIF", "GIF8", .decode = gif_decode},
    {"BMP", "BM", .decode = bmp_decode},
    {"PNM", .matches = is_pnm, .decode = pnm_decode},
    {"PAM", "P7\n"},
    {"TIFF", .matches = is_tiff},
    {"WebP", "WEBP", .offset = 8},
    {"HEIF and AVIF", "ftyp", .offset = 4},
    {"Photoshop", "8BPS"},
    {"XPM", "/* XPM */"},
    {"TGA", .matches = is_tga, .decode = tga_decode},
    {"SVG", .matches = is_svg,
     .note = "draw it as a PNG, as with 'rsvg-convert --width DOTS FILE -o picture.png'"},
    {"XBM", .matches = is_xbm, .decode = xbm_decode},
};

static const struct format *find_format(struct bytes file)
{
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
        const struct bytes start = bytes_from(file, format->offset);
        if (format->magic ? bytes_start_with(start, bytes_of_string(format->magic))
                          : format->matches(file))
            return format;
    }
    return NULL;
}

bool picture_decode(struct bytes file, struct picture *picture, struct error *error)
{
    *picture = (struct picture){0};
    if (file.size == 0)
        return fail(error, STATUS_BAD_INPUT, "the file is empty");

    const struct format *format = find_format(file);
    if (!format) {
        error_set(error, STATUS_BAD_INPUT, "not a picture in a known format");
        return fail_note(error, "the formats are PNG, JPEG, GIF, BMP, TGA, PBM, PGM, PPM and XBM");
    }
    if (!format->decode) {
        error_set(error, STATUS_BAD_INPUT, "%s pictures are not supported", format->name);
        return fail_note(error, "%s", format->note ? format->note : CONVERSION_NOTE);
    }
    if (format->decode(file, picture, error))
        return true;
    picture_free(picture);
    return false;
}

bool picture_play(struct bytes file, frame_taker *take, void *context, struct error *error)
{
    const int count = picture_frame_count(file);
    if (count > 1)
        return gif_play(file, count, take, context, error);

    struct picture still;
    const bool ok = picture_decode(file, &still, error) && take(context, &still, 0, error);
    picture_free(&still);
    return ok;
}

bool check_picture_size(int64_t width, int64_t height, struct error *error)
{
    if (width <= 0 || height <= 0)
        return fail(error, STATUS_BAD_INPUT,
                    "the picture is %" PRId64 "x%" PRId64 ": it has no pixels", width, height);
    if (MAX(width, height) > PICTURE_SIDE_LIMIT || width * height > PICTURE_PIXEL_LIMIT) {
        error_set(error, STATUS_BAD_INPUT, "the picture is too large: %" PRId64 "x%" PRId64, width,
                  height);
        return fail_note(error, "scale it down to at most %d pixels a side and %d in all",
                         PICTURE_SIDE_LIMIT, PICTURE_PIXEL_LIMIT);
    }
    return true;
}

bool decode_with_stb(struct bytes file, const char *format, struct picture *picture,
                     struct error *error)
{
    int width, height, channels;
    uint8_t *pixels = stbi_load_from_memory(file.data, (int)MIN(file.size, INT_MAX), &width,
                                            &height, &channels, CHANNELS);
    /* stbi_failure_reason may be left over from probing for another format, so it is not shown. */
    if (!pixels)
        return fail_corrupt(error, format, "its pixels cannot be decoded");

    /* stb_image allocates with malloc, so picture_free can free them. */
    *picture = (struct picture){width, height, pixels};
    return true;
}
