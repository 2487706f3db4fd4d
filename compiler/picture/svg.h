/* SVG, drawn by librsvg's program rsvg-convert.
 *
 * The program gets the drawing on standard input. A drawing with no address of its own may open no
 * file and no URL, and librsvg runs no script. So the files that a drawing links to are put into it
 * beforehand, by svg_embed_links. */
#pragma once

#include "compiler/picture/picture.h"

/* What rsvg-convert may use. It gets more memory for each pixel that it draws. */
enum { SVG_SECONDS_LIMIT = 5, SVG_MEMORY_LIMIT = 256 << 20 };

/* True if picture_decode would take the file for an SVG. */
bool is_svg_file(struct bytes file);

/* Its owner frees each path, and `items`. */
struct linked_files {
    char **items;
    size_t count, capacity;
    bool lacks_style_sheet; /* one is outside the folder, and was not read */
};

/* Appends the drawing to `out`, with a data URL for each link to a file. `path` is the drawing's
 * own; if it is NULL, no file is in its folder. The files are added to `files`, even on failure. */
bool svg_embed_links(struct bytes file, const char *path, struct buffer *out,
                     struct linked_files *files, struct error *error);

/* In pixels, at 96 to the inch. */
struct svg_size {
    double width, height;
};

/* Returns the size that the drawing states, or zeros if only drawing it can tell. */
struct svg_size svg_stated_size(struct bytes file);
/* Stretches the drawing to this size, or with zeros draws it at its own. */
bool svg_draw(struct bytes file, int64_t width, int64_t height, struct picture *picture,
              struct error *error);
