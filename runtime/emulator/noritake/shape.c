/* Dots, lines and boxes (DS-954-0001 3.7.4.25, 3.7.4.26). */
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>

static struct area bounds(struct point from, struct point to)
{
    return (struct area){MIN(from.x, to.x), MIN(from.y, to.y), abs(to.x - from.x) + 1,
                         abs(to.y - from.y) + 1};
}

/* Sets the shape's dots to the pen's foreground, whatever its modes are. */
static void trace(struct canvas *canvas, const struct pen *pen, enum shape shape, struct point from,
                  struct point to)
{
    switch (shape) {
    case SHAPE_LINE:
        canvas_line(canvas, pen, from.x, from.y, to.x, to.y);
        break;
    case SHAPE_BOX:
        canvas_line(canvas, pen, from.x, from.y, to.x, from.y);
        canvas_line(canvas, pen, to.x, from.y, to.x, to.y);
        canvas_line(canvas, pen, to.x, to.y, from.x, to.y);
        canvas_line(canvas, pen, from.x, to.y, from.x, from.y);
        break;
    case SHAPE_FILLED_BOX:
        canvas_fill(canvas, area_intersect(bounds(from, to), pen->clip), pen->foreground);
        break;
    }
}

/* Writes each dot of the shape once, as a picture's dot that is on or off. */
static void write_dots(struct canvas *canvas, const struct pen *pen, enum shape shape,
                       struct point from, struct point to, bool on)
{
    const struct area box = bounds(from, to);
    struct canvas mask = canvas_make(box.width, box.height);
    const struct pen mask_pen = canvas_pen(&mask);
    trace(&mask, &mask_pen, shape, (struct point){from.x - box.x, from.y - box.y},
          (struct point){to.x - box.x, to.y - box.y});

    const uint8_t byte = on ? 0x80 : 0x00;
    const struct bitmap dot = {&byte, 1, .width = 1, .height = 1};
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            if (canvas_pixel(&mask, x, y) == PIXEL_LIT)
                canvas_draw(canvas, pen, box.x + x, box.y + y, &dot);
        }
    }
    canvas_free(&mask);
}

/* Assumed: the reverse and mixture settings do not apply. Positions count from the current window,
 * and in the base window a shape stays in the area that holds its top left. */
static void draw_shape(struct noritake *self, const struct arguments *arguments)
{
    const enum shape shape = (enum shape)arguments->mode;
    const struct area frame = window_current(self)->frame;
    const struct point from = {frame.x + arguments->x, frame.y + arguments->y};
    const struct point to = {frame.x + arguments->x2, frame.y + arguments->y2};
    const struct area box = bounds(from, to);
    struct pen pen = window_pen(self, window_area_at(self, box.x, box.y));
    if (takes_reading(self, READING_SHAPES_OBEY_MODES) && (pen.reverse || pen.mix != MIX_NORMAL)) {
        write_dots(&self->memory, &pen, shape, from, to, arguments->on);
    } else {
        pen.foreground = arguments->on ? pen.foreground : pen.background;
        trace(&self->memory, &pen, shape, from, to);
    }
    window_drew_at(self, pen.clip, to.x, to.y);
}

static void draw_dot(struct noritake *self, const struct arguments *arguments)
{
    struct arguments line = *arguments;
    line.mode = SHAPE_LINE;
    line.x2 = line.x;
    line.y2 = line.y;
    draw_shape(self, &line);
}

const struct handler shape_handlers[] = {
    {OP_DOT, draw_dot},
    {OP_SHAPE, draw_shape},
    {0},
};
