/* A rectangle of pixels, and the few ways of drawing on one. It also remembers which characters
 * were drawn where, so that a screen can be read as text whatever the glyphs look like. */
#pragma once

#include "lib/target/operation.h"

/* A pixel is 0xRRGGBB. A monochrome module uses only these two. */
enum { PIXEL_DARK = 0x000000, PIXEL_LIT = 0xFFFFFF };

struct area {
    int x, y, width, height;
};

static inline int area_right(struct area area)
{
    return area.x + area.width;
}

static inline int area_bottom(struct area area)
{
    return area.y + area.height;
}

static inline bool area_holds(struct area area, int x, int y)
{
    return y >= area.y && y < area_bottom(area) && x >= area.x && x < area_right(area);
}

/* Returns the colour that is `level` parts in `full` of the way from one colour to another. */
uint32_t color_blend(uint32_t from, uint32_t to, int level, int full);

/* Returns all zeros if the two have nothing in common. */
struct area area_intersect(struct area a, struct area b);

/* Records that a character was drawn in `cell`. The label is moved, copied or erased whenever the
 * pixel at the centre of the cell is. */
struct label {
    struct area cell;
    uint32_t character;
};

struct canvas {
    int width, height;
    uint32_t *pixels; /* row by row */
    ARRAY(struct label) labels;
};

/* One-bit dots, column by column from the left, with bit 7 of a column's first byte on top. */
struct bitmap {
    const uint8_t *data;
    size_t stride; /* bytes from one column to the next */
    int skip;      /* dots left out at the top of each column */
    int width, height;
    uint32_t character; /* that it depicts, or 0 */
};

/* How something is drawn. */
struct pen {
    struct area clip;
    uint32_t foreground, background; /* of a bitmap */
    int scale_x, scale_y;            /* of a bitmap's dots, and of a plotted one */
    bool reverse;
    enum mix_mode mix; /* MIX_THROUGH leaves out a bitmap's background and a picture's black */
};

/* Returns a dark canvas. The caller calls canvas_free. */
struct canvas canvas_make(int width, int height);
void canvas_free(struct canvas *canvas);
struct area canvas_area(const struct canvas *canvas);
/* Returns a pen that draws anywhere on the canvas, lit on dark. */
struct pen canvas_pen(const struct canvas *canvas);
/* The position is on the canvas. */
uint32_t canvas_pixel(const struct canvas *canvas, int x, int y);
/* Returns the pixels of a row that is on the canvas, to be changed at will. */
uint32_t *canvas_row(struct canvas *canvas, int y);

/* All of these leave out what falls off a canvas. */

void canvas_fill(struct canvas *canvas, struct area area, uint32_t color);
/* Draws one dot in the pen's colour and size, centred on x, y. It ignores `mix`, and keeps
 * labels. */
void canvas_plot(struct canvas *canvas, const struct pen *pen, int x, int y);
/* Plots every dot from one end to the other. */
void canvas_line(struct canvas *canvas, const struct pen *pen, int x, int y, int x2, int y2);
/* Notes a character that the caller has drawn itself, in place of those in its cell. */
void canvas_label(struct canvas *canvas, struct area clip, struct label label);
void canvas_invert(struct canvas *canvas, struct area area);
void canvas_draw(struct canvas *canvas, const struct pen *pen, int x, int y,
                 const struct bitmap *bitmap);
/* Draws all of another canvas. */
void canvas_paste(struct canvas *canvas, const struct pen *pen, int x, int y,
                  const struct canvas *source);
/* Returns a copy of an area, dark where that is off the canvas. The caller calls canvas_free. */
struct canvas canvas_cut(const struct canvas *canvas, struct area area);
/* Moves the contents of an area left and up, and fills what they leave with `color`. */
void canvas_scroll(struct canvas *canvas, struct area area, int left, int up, uint32_t color);

/* Appends the characters as UTF-8 lines. Gaps between them become spaces and empty lines. */
void canvas_text(const struct canvas *canvas, struct buffer *text);
