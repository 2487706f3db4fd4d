/* Puts the files that an SVG links to into it. We open them, and not librsvg, so that they are
 * known as dependencies, come under our limits, and are never left out in silence. */
#include "compiler/picture/formats.h"
#include "compiler/picture/markup.h"
#include "compiler/picture/svg.h"
#include "lib/support/file.h"

#include <ctype.h>
#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>

/* libxml2 refuses an attribute of more than 10,000,000 bytes, and base64 adds a third. */
enum { DEPTH_LIMIT = 4, LINK_LIMIT = 1024, EMBEDDED_LIMIT = 7 << 20 };

struct embedder {
    struct linked_files *files;
    size_t embedded; /* bytes so far */
    size_t pixels;   /* decoded so far */
    int depth;
    struct error *error;
};

static bool is_link(const struct markup *markup)
{
    const struct bytes value = markup->value, element = markup->element;
    return bytes_equal(markup->name, bytes_of_string("href")) && value.size > 0 &&
           value.data[0] != '#' && !bytes_start_with(value, bytes_of_string("data:")) &&
           (bytes_equal(element, bytes_of_string("image")) ||
            bytes_equal(element, bytes_of_string("feImage")) ||
            bytes_equal(element, bytes_of_string("use")));
}

/* Appends the link with its escapes undone, and returns what is left: "#fragment", or nothing. */
static struct bytes put_unescaped(struct buffer *path, struct bytes link)
{
    const struct bytes ampersand = bytes_of_string("&amp;");
    while (link.size > 0 && link.data[0] != '#') {
        const uint8_t *at = link.data;
        const bool is_escape = link.size >= 3 && at[0] == '%' && isxdigit(at[1]) && isxdigit(at[2]);
        buffer_put(path, is_escape
                             ? (uint8_t)strtol((char[]){(char)at[1], (char)at[2], 0}, NULL, 16)
                             : at[0]);
        link = bytes_from(link, is_escape                           ? 3
                                : bytes_start_with(link, ampersand) ? ampersand.size
                                                                    : 1);
    }
    return link;
}

/* False for a URL, and for a path that could lead out of the drawing's folder. */
static bool is_within_folder(const char *name)
{
    return name[0] != '/' && name[strcspn(name, ":/")] != ':' && strncmp(name, "../", 3) != 0 &&
           !strstr(name, "/../");
}

static void put_base64(struct buffer *out, struct bytes data)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data.size; at += 3) {
        const size_t size = MIN(data.size - at, 3);
        const uint32_t group = read_big(data.data + at, size) << 8 * (3 - size);
        for (size_t i = 0; i < 4; i++)
            buffer_put(out, i <= size ? (uint8_t)digits[group >> 6 * (3 - i) & 0x3F] : '=');
    }
}

/* Which formats librsvg reads depends on what is installed, but PNG is always among them. */
static bool convert_to_png(struct embedder *embedder, struct bytes file, struct buffer *out)
{
    struct picture picture;
    if (!picture_decode(file, &picture, embedder->error))
        return false;
    embedder->pixels += picture_area(&picture);
    if (embedder->pixels <= PICTURE_PIXEL_LIMIT &&
        !stbi_write_png_to_func(append_written, out, picture.width, picture.height, CHANNELS,
                                picture.pixels, 0))
        out_of_memory();
    picture_free(&picture);
    return true;
}

static bool embed_links(struct embedder *embedder, struct bytes file, const char *path,
                        struct buffer *out);

static bool put_data_url(struct embedder *embedder, const char *path, struct buffer *out)
{
    struct error *error = embedder->error;
    if (embedder->depth == DEPTH_LIMIT || embedder->files->count == LINK_LIMIT)
        return fail(error, STATUS_BAD_INPUT,
                    "it has more than %d links, or links more than %d deep", LINK_LIMIT,
                    DEPTH_LIMIT);
    if (path_exists(path) && !path_is_regular(path))
        return fail(error, STATUS_BAD_INPUT, "it links to '%s', which is not a file", path);
    APPEND(embedder->files, copy_string(path));

    struct buffer file = {0}, contents = {0};
    bool ok = file_read(path, EMBEDDED_LIMIT, &file, error);
    const bool is_svg = ok && is_svg_file(buffer_bytes(&file));
    embedder->depth++;
    if (ok && !(is_svg ? embed_links(embedder, buffer_bytes(&file), path, &contents)
                       : convert_to_png(embedder, buffer_bytes(&file), &contents))) {
        error_prefix(error, path);
        ok = false;
    }
    embedder->depth--;
    embedder->embedded += contents.size;
    if (ok && (embedder->embedded > EMBEDDED_LIMIT || embedder->pixels > PICTURE_PIXEL_LIMIT))
        ok = fail(error, STATUS_BAD_INPUT,
                  "the files that it links to come to more than %d MB or %d pixels",
                  EMBEDDED_LIMIT >> 20, PICTURE_PIXEL_LIMIT);
    if (ok) {
        buffer_printf(out, "data:image/%s;base64,", is_svg ? "svg+xml" : "png");
        put_base64(out, buffer_bytes(&contents));
    }
    buffer_free(&contents);
    buffer_free(&file);
    return ok;
}

static bool embed_link(struct embedder *embedder, struct bytes link, const char *from,
                       struct buffer *out)
{
    const int folder_size = from ? (int)(path_base_name(from) - from) : 0;
    struct buffer name = {0};
    const struct bytes fragment = put_unescaped(&name, link);
    bool ok = from && is_within_folder(buffer_string(&name));
    if (ok) {
        /* A file called "-" is not standard input. */
        const bool is_dash = folder_size == 0 && path_is_dash(buffer_string(&name));
        char *path =
            format_string("%.*s%s", folder_size, from, is_dash ? "./-" : buffer_string(&name));
        ok = put_data_url(embedder, path, out);
        buffer_append(out, fragment);
        free(path);
    } else {
        error_set(embedder->error, STATUS_BAD_INPUT,
                  "it links to '%.*s', which is not in its folder", (int)MIN(link.size, 200),
                  (const char *)link.data);
        error_note(embedder->error,
                   "embed that in the SVG, or put it beside the SVG and link to it by name");
    }
    buffer_free(&name);
    return ok;
}

static bool embed_links(struct embedder *embedder, struct bytes file, const char *path,
                        struct buffer *out)
{
    size_t copied = 0;
    for (struct markup markup = {file}; markup_next(&markup);) {
        if (!is_link(&markup))
            continue;
        const size_t start = (size_t)(markup.value.data - file.data);
        buffer_append(out, bytes_slice(file, copied, start - copied));
        copied = start + markup.value.size;
        if (!embed_link(embedder, markup.value, path, out))
            return false;
    }
    buffer_append(out, bytes_from(file, copied));
    return true;
}

bool svg_embed_links(struct bytes file, const char *path, struct buffer *out,
                     struct linked_files *files, struct error *error)
{
    return embed_links(&(struct embedder){files, .error = error}, file, path, out);
}
