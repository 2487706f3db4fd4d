/* Recognises a picture's format by its contents, and hands it to that format's reader. */
#include "compiler/picture/formats.h"

#include "compiler/picture/svg.h"
#include "lib/os/text.h"

#include <ctype.h>
#include <string.h>

/* Comments and declarations may come before "<svg", so it is looked for in this many bytes. */
enum { SVG_PROLOGUE_LIMIT = 4096 };

struct format {
    const char *name;
    const char *magic; /* the bytes at `offset` */
    size_t offset;
    bool (*matches)(struct bytes file); /* in place of `magic` */
    bool (*decode)(struct bytes file, struct picture *picture, struct error *error);
    int (*count_frames)(struct bytes file);
    bool (*play)(struct bytes file, int count, frame_taker *take, void *context,
                 struct error *error);
    bool (*is_certain)(struct bytes file); /* where text or commands could match by chance */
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

static bool is_webp(struct bytes file)
{
    return bytes_start_with(file, bytes_of_string("RIFF")) &&
           bytes_start_with(bytes_from(file, 8), bytes_of_string("WEBP"));
}

/* A binary header has small numbers, and so bytes that text lacks. */
static bool has_binary_header(struct bytes file)
{
    return memchr(file.data, 0, MIN(file.size, 16)) != NULL;
}

static bool has_gif_version(struct bytes file)
{
    return bytes_start_with(file, bytes_of_string("GIF87a")) ||
           bytes_start_with(file, bytes_of_string("GIF89a"));
}

/* The second header starts with its own size, which is small. */
static bool has_bmp_header(struct bytes file)
{
    const struct bytes field = bytes_slice(file, 14, 4);
    const uint32_t size = field.size == 4 ? read_little(field.data, 4) : 0;
    return size >= 12 && size <= 124 && size % 4 == 0;
}

static bool can_decode(struct bytes file)
{
    struct picture picture;
    const bool ok = picture_decode(file, &picture, &(struct error){0});
    picture_free(&picture);
    return ok;
}

/* The binary kinds, P4 to P6, have a line of their own for the magic number as a rule. */
static bool is_surely_pnm(struct bytes file)
{
    return (file.size > 3 && file.data[1] >= '4' && file.data[2] == '\n' &&
            (file.data[3] == '#' || isdigit(file.data[3]))) ||
           can_decode(file);
}

static bool starts_with_tag(struct bytes file)
{
    size_t start = bytes_start_with(file, BYTES(0xEF, 0xBB, 0xBF)) ? 3 : 0;
    while (start < file.size && isspace(file.data[start]))
        start++;
    return bytes_start_with(bytes_from(file, start), BYTES('<'));
}

static bool has_pam_width(struct bytes file)
{
    return os_memory_contains(file.data, file.size, "\nWIDTH ", 7);
}

/* The least certain matches come last. */
static const struct format formats[] = {
    {"PNG", "\x89PNG", .decode = png_decode, png_frame_count, png_play},
    {"JPEG", "\xFF\xD8", .decode = jpeg_decode, .is_certain = has_binary_header},
    {"GIF", "GIF8", .decode = gif_decode, gif_frame_count, gif_play, has_gif_version},
    {"BMP", "BM", .decode = bmp_decode, .is_certain = has_bmp_header},
    {"PNM", .matches = is_pnm, .decode = pnm_decode, .is_certain = is_surely_pnm},
    {"PAM", "P7\n", .is_certain = has_pam_width},
    {"TIFF", .matches = is_tiff},
    {"WebP", .matches = is_webp, .decode = webp_decode, webp_frame_count, webp_play},
    {"HEIF and AVIF", "ftyp", .offset = 4, .is_certain = has_binary_header},
    {"Photoshop", "8BPS", .is_certain = has_binary_header},
    {"XPM", "/* XPM */"},
    {"TGA", .matches = is_tga, .decode = tga_decode, .is_certain = can_decode},
    {"SVG", .matches = is_svg, .decode = svg_decode, .is_certain = starts_with_tag},
    {"XBM", .matches = is_xbm, .decode = xbm_decode, .is_certain = c_array_is_xbm},
};

static const struct format *find_format(struct bytes file)
{
    for (const struct format *format = formats;
         file.size > 0 && format < formats + COUNT_OF(formats); format++) {
        const struct bytes start = bytes_from(file, format->offset);
        if (format->magic ? bytes_start_with(start, bytes_of_string(format->magic))
                          : format->matches(file))
            return format;
    }
    return NULL;
}

bool picture_is_recognized(struct bytes file)
{
    const struct format *format = find_format(file);
    return format && (!format->is_certain || format->is_certain(file));
}

static bool has_format(struct bytes file, const char *name)
{
    const struct format *format = find_format(file);
    return format && strcmp(format->name, name) == 0;
}

bool is_png_file(struct bytes file)
{
    return has_format(file, "PNG");
}

bool is_svg_file(struct bytes file)
{
    return has_format(file, "SVG");
}

bool is_c_array_file(struct bytes file)
{
    return has_format(file, "XBM");
}

bool picture_decode(struct bytes file, struct picture *picture, struct error *error)
{
    *picture = (struct picture){0};
    if (file.size == 0)
        return fail(error, STATUS_BAD_INPUT, "the file is empty");

    const struct format *format = find_format(file);
    if (!format) {
        error_set(error, STATUS_BAD_INPUT, "not a picture in a known format");
        return fail_note(
            error, "the formats are PNG, JPEG, GIF, WebP, SVG, BMP, TGA, PBM, PGM, PPM and XBM");
    }
    if (!format->decode)
        return fail_unsupported(error, "%s pictures are not supported", format->name);
    if (format->decode(file, picture, error))
        return true;
    picture_free(picture);
    return false;
}

int picture_frame_count(struct bytes file)
{
    const struct format *format = find_format(file);
    const int count = format && format->count_frames ? format->count_frames(file) : 1;
    return MAX(count, 1);
}

bool picture_play(struct bytes file, frame_taker *take, void *context, struct error *error)
{
    const int count = picture_frame_count(file);
    if (count > 1)
        return find_format(file)->play(file, count, take, context, error);

    struct picture still;
    const bool ok = picture_decode(file, &still, error) && take(context, &still, 0, error);
    picture_free(&still);
    return ok;
}
