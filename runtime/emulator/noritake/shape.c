/* Dots, lines and boxes (DS-954-0001 3.7.4.25, 3.7.4.26). */
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>

/* Assumed: the reverse and mixture settings do not apply. Positions count from the current window,
 * and in the base window a shape stays in the area that holds its top left. */
static void draw_shape(struct noritake *self, const struct arguments *arguments)
{
    struct canvas *canvas = &self->memory;
    const struct area frame = window_current(self)->frame;
    const int x = frame.x + arguments->x;
    const int y = frame.y + arguments->y;
    const int x2 = frame.x + arguments->x2;
    const int y2 = frame.y + arguments->y2;
    const struct area box = {MIN(x, x2), MIN(y, y2), abs(x2 - x) + 1, abs(y2 - y) + 1};
    struct pen pen = window_pen(self, window_area_at(self, box.x, box.y));
    if (!arguments->on)
        pen.foreground = pen.background;

    switch ((enum shape)arguments->mode) {
    case SHAPE_LINE:
        canvas_line(canvas, &pen, x, y, x2, y2);
        break;
    case SHAPE_BOX:
        canvas_line(canvas, &pen, x, y, x2, y);
        canvas_line(canvas, &pen, x2, y, x2, y2);
        canvas_line(canvas, &pen, x2, y2, x, y2);
        canvas_line(canvas, &pen, x, y2, x, y);
        break;
    case SHAPE_FILLED_BOX:
        canvas_fill(canvas, area_intersect(box, pen.clip), pen.foreground);
        break;
    }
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
