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

/* A picture may be an SVG, or in any other format. XML is a part that an XInclude takes in. */
enum link_kind { LINK_NONE, LINK_PICTURE, LINK_XML, LINK_STYLE_SHEET };

/* A file that is being copied to `out`, with its links replaced. */
struct document {
    struct bytes rest; /* not yet copied */
    const char *path;
    struct buffer *out;
};

static enum link_kind kind_of_href(struct bytes element)
{
    static const struct {
        const char *element;
        enum link_kind kind;
    } kinds[] = {
        {"image", LINK_PICTURE},
        {"feImage", LINK_PICTURE},
        {"use", LINK_PICTURE},
        {"pattern", LINK_PICTURE},
        {"linearGradient", LINK_PICTURE},
        {"radialGradient", LINK_PICTURE},
        {"include", LINK_XML},
        {"xml-stylesheet", LINK_STYLE_SHEET},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (bytes_equal(element, bytes_of_string(kinds[i].element)))
            return kinds[i].kind;
    }
    return LINK_NONE;
}

static bool names_file(struct bytes link)
{
    return link.size > 0 && link.data[0] != '#' &&
           !bytes_start_with(link, bytes_of_string("data:"));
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

static bool embed_links(struct embedder *embedder, enum link_kind kind, struct document document);

static bool put_data_url(struct embedder *embedder, enum link_kind kind, const char *path,
                         struct buffer *out)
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
    const struct document document = {buffer_bytes(&file), path, &contents};
    const bool is_raster = kind == LINK_PICTURE && !is_svg_file(document.rest);
    embedder->depth++;
    if (ok && !(is_raster ? convert_to_png(embedder, document.rest, &contents)
                          : embed_links(embedder, kind, document))) {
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
        buffer_printf(out, "data:%s;base64,",
                      is_raster                  ? "image/png"
                      : kind == LINK_STYLE_SHEET ? "text/css"
                                                 : "image/svg+xml");
        put_base64(out, buffer_bytes(&contents));
    }
    buffer_free(&contents);
    buffer_free(&file);
    return ok;
}

/* Copies the document up to the link, which lies in it, and puts the file in its place. */
static bool embed_link(struct embedder *embedder, enum link_kind kind, struct bytes link,
                       struct document *document)
{
    if (kind == LINK_NONE || !names_file(link))
        return true;
    const char *from = document->path;
    struct buffer name = {0};
    const struct bytes fragment = put_unescaped(&name, link);
    bool ok = true;
    if (from && is_within_folder(buffer_string(&name))) {
        const size_t start = (size_t)(link.data - document->rest.data);
        buffer_append(document->out, bytes_slice(document->rest, 0, start));
        document->rest = bytes_from(document->rest, start + link.size - fragment.size);
        /* A file called "-" is not standard input. */
        const int folder_size = (int)(path_base_name(from) - from);
        const bool is_dash = folder_size == 0 && path_is_dash(buffer_string(&name));
        char *path =
            format_string("%.*s%s", folder_size, from, is_dash ? "./-" : buffer_string(&name));
        ok = put_data_url(embedder, kind, path, document->out);
        free(path);
    } else if (kind == LINK_STYLE_SHEET) {
        /* It is no error, since most such links only ask for a web font. */
        embedder->files->lacks_style_sheet = true;
    } else {
        error_set(embedder->error, STATUS_BAD_INPUT,
                  "it links to '%.*s', which is not in its folder", (int)MIN(link.size, 200),
                  (const char *)link.data);
        ok = fail_note(embedder->error,
                       "embed that in the SVG, or put it beside the SVG and link to it by name");
    }
    buffer_free(&name);
    return ok;
}

static bool embed_imports(struct embedder *embedder, struct bytes css, struct document *document)
{
    for (struct bytes link; css_next_link(&css, "@import", &link);) {
        if (!embed_link(embedder, LINK_STYLE_SHEET, link, document))
            return false;
    }
    return true;
}

/* As in fill="url(paints.svg#sky)". A URL with no fragment is a cursor or a font, and not drawn. */
static bool embed_references(struct embedder *embedder, struct bytes value,
                             struct document *document)
{
    for (struct bytes link; css_next_link(&value, "url(", &link);) {
        if (link.size > 0 && memchr(link.data, '#', link.size) &&
            !embed_link(embedder, LINK_PICTURE, link, document))
            return false;
    }
    return true;
}

static bool embed_in_xml(struct embedder *embedder, struct document *document)
{
    bool ok = true;
    for (struct markup markup = {document->rest}; ok && markup_next(&markup);) {
        if (bytes_equal(markup.name, bytes_of_string("href")))
            ok = embed_link(embedder, kind_of_href(markup.element), markup.value, document);
        else if (markup.is_in_tag)
            ok = embed_references(embedder, markup.value, document);
        else if (bytes_equal(markup.element, bytes_of_string("style")))
            ok = embed_imports(embedder, markup.value, document);
    }
    return ok;
}

static bool embed_links(struct embedder *embedder, enum link_kind kind, struct document document)
{
    const bool ok = kind == LINK_STYLE_SHEET ? embed_imports(embedder, document.rest, &document)
                                             : embed_in_xml(embedder, &document);
    buffer_append(document.out, document.rest);
    return ok;
}

bool svg_embed_links(struct bytes file, const char *path, struct buffer *out,
                     struct linked_files *files, struct error *error)
{
    return embed_links(&(struct embedder){files, .error = error}, LINK_PICTURE,
                       (struct document){file, path, out});
}
