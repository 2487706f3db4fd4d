/* Putting pixels on a screen. Models differ widely in how, so each way has a painter, and the
 * statements ask only for what should end up where. */
#pragma once

#include "compiler/lower/lower.h"

struct rectangle {
    int32_t x, y, width, height;
};

enum ink { INK_LIGHT, INK_DARKEN, INK_INVERT };

/* What a painter is given lies within the display memory. It changes no pixel outside that, and it
 * leaves the cursor and the modes as they were. Only `draw` obeys `mix` and `reverse`. */
struct painter {
    enum operation needs; /* a model that has this command is painted this way */

    /* Inks the lit dots of `bitmap`. */
    void (*stencil)(struct call *call, const struct bitmap *bitmap, int32_t x, int32_t y,
                    enum ink ink);
    /* Draws the `part` of an image at x, y. */
    void (*draw)(struct call *call, struct item *image, struct rectangle part, int32_t x,
                 int32_t y);

    /* Shortcuts. Each may be NULL, or return false to leave the work to `stencil`. */
    bool (*fill)(struct call *call, struct rectangle area, enum ink ink);
    bool (*box)(struct call *call, struct rectangle area, enum ink ink);
};

extern const struct painter dot_painter, row_painter, dma_painter;

/* These clip to the display memory, and hand on to the model's painter. */
void paint_bitmap(struct call *call, const struct bitmap *bitmap, int32_t x, int32_t y,
                  enum ink ink);
void paint_rectangle(struct call *call, struct rectangle area, enum ink ink);
void paint_box(struct call *call, struct rectangle area, enum ink ink);
void paint_image(struct call *call, struct item *image, int32_t x, int32_t y);

/* For the painters. */

/* Returns a bitmap that has the `part` of another. Rows above and below the other are `padding`. */
struct bitmap bitmap_part(const struct bitmap *bitmap, struct rectangle part, bool padding);
int32_t whole_rows(int32_t height);
/* Sets `stride`, and returns the reference. An extern image may leave its size to the linker. */
struct reference refer_to_image(struct item *image, struct arguments *arguments);

/* The modes that say how a monochrome picture is written. */
struct writing {
    int32_t mix, reverse;
};

/* Returns how it was before, to be set again. */
struct writing switch_writing(struct call *call, struct writing writing);
/* Returns the mix in which the dots of an inked bitmap act, and the others do nothing. With
 * INK_DARKEN the bitmap goes inverted. */
int32_t mix_for_ink(enum ink ink);
void bitmap_invert(struct bitmap *bitmap);
