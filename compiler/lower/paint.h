/* Puts pixels on a screen. Models differ widely in how they take them, so each method has a
 * painter, and a statement says only what should end up where. */
#pragma once

#include "compiler/lower/bitmap.h"
#include "compiler/lower/cursor.h"
#include "compiler/lower/emit.h"
#include "compiler/lower/override.h"

struct ink {
    enum ink_kind { INK_LIGHT, INK_DARKEN, INK_INVERT } kind; /* to darken is to erase */
    int32_t color; /* to light with, on a colour model; NO_COLOR is the text's */
};

/* What a painter is given lies within the window. It changes no pixel outside that, and it
 * leaves the cursor and the modes as they were. Only `draw` obeys `mix` and `reverse`. */
struct painter {
    /* Its command for pictures. A model uses the first painter whose command it has. */
    enum operation command;

    /* Inks the lit dots of `bitmap`. */
    void (*stencil)(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                    struct ink ink);
    /* Draws the `part` of an image at x, y. */
    void (*draw)(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y);
    void (*draw_at_cursor)(struct emitter *out, struct item *image);

    /* Shortcuts. Each may be NULL, or return false to leave the work to `stencil`. */
    bool (*fill)(struct emitter *out, struct rectangle area, struct ink ink);
    bool (*box)(struct emitter *out, struct rectangle area, struct ink ink);
    void (*line)(struct emitter *out, struct position from, struct position to, struct ink ink);

    bool in_whole_rows; /* it draws a picture off the grid of rows by erasing first */
    bool lacks_cursor;  /* it can draw only at a place that the compiler knows */
};

extern const struct painter dot_painter, row_painter, dma_painter, color_painter, layer_painter;
const struct painter *painter_of(const struct model *model);

/* These clip to the window, and hand on to the model's painter. */
void paint_bitmap(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                  struct ink ink);
void paint_rectangle(struct emitter *out, struct rectangle area, struct ink ink);
void paint_box(struct emitter *out, struct rectangle area, struct ink ink);
/* Returns false if the model has no command for the line, or it leaves the window. */
bool paint_line(struct emitter *out, struct position from, struct position to, struct ink ink);
void paint_image_at_cursor(struct emitter *out, struct item *image);
void paint_image(struct emitter *out, struct item *image, int32_t x, int32_t y);
/* The same, but it may send only what differs from the picture before. */
void paint_next_image(struct emitter *out, struct item *image, struct position place);
/* The same at a place that may not be known yet, but is then within the window. */
void paint_image_at(struct emitter *out, struct item *image, struct operand x, struct operand y);

/* shape.c */

enum figure { FIGURE_FILL, FIGURE_BOX, FIGURE_LINE };

/* How a source colours a shape. */
struct shape_color {
    enum { SHAPE_LIT_IF, SHAPE_IN_COLOR, SHAPE_INVERTED } kind;
    struct operand value; /* true to light the shape and false to erase it; or 0xRRGGBB */
};

/* `numbers` is x, y, width and height, or for a line its two ends. A program may work any of them
 * out at run time, but the caller has checked them against COORDINATE_LIMIT. */
void paint_shape(struct emitter *out, enum figure figure, const struct operand numbers[4],
                 struct shape_color color);

/* paint_dma.c */

void clear_display_memory(struct emitter *out);

/* For the painters. */

/* Sets `memory` and `stride` for a stored monochrome image, and returns the reference to it. For an
 * extern of unknown size, the linker fills in the size too. */
struct reference refer_to_image(struct item *image, struct arguments *arguments);

/* The shortcuts of a monochrome painter, on a model that has OP_SHAPE. */
bool fill_by_shape(struct emitter *out, struct rectangle area, struct ink ink);
bool box_by_shape(struct emitter *out, struct rectangle area, struct ink ink);

/* A monochrome picture at the cursor takes whole rows, as a character does. */
void draw_columns_at_cursor(struct emitter *out, struct item *image);
/* Returns the colour image, or a copy that starts at its pixel x, y; NULL after an error. */
struct item *without_top_left(struct emitter *out, struct item *image, int32_t x, int32_t y);

/* Decodes a colour image that is defined in this source. The caller frees the picture. */
struct picture color_image_pixels(const struct item *image);
/* Converts `pixels` to a new item derived from `image`, and frees them. NULL after an error. */
struct item *derive_image(struct emitter *out, const struct item *image, const char *name,
                          struct recipe recipe, struct picture pixels);

/* Writes in this mix, and not reversed, until restore_modes. */
void override_writing(struct emitter *out, struct overrides *overrides, int32_t mix);
/* Returns the mix in which the lit dots of a bitmap apply this ink, and the dark ones change
 * nothing. For INK_DARKEN the caller must invert the bitmap. */
int32_t mix_for_ink(struct ink ink);
