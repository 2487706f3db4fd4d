/* Line graphs (3.6.9 to 3.6.11). */
#include "runtime/emulator/futaba/futaba.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The bits of a style. */
enum {
    FRAME = 0x80,
    GRID = 0x40,
    ZERO_LINE = 0x20,
    SCALE = 0x10,
    THICKNESS = 0x0F,
    MARKER_SHIFT = 4
};
/* The room that the scale needs. */
enum { SCALE_MARGIN = 82, SCALE_HEIGHT = 48, SCALE_GAP = 10 };

enum marker { NO_MARKER, DISC, DIAMOND, SQUARE, PEAK, TROUGH, CROSS, STAR };

/* Assumed: the first and last points are on the graph's edges, as are the ends of its scale. */
static int column_of(const struct graph *graph, int index)
{
    return graph->area.x +
           (int)lround((double)index * (graph->area.width - 1) / (graph->count - 1));
}

static int row_of(const struct graph *graph, int value)
{
    return area_bottom(graph->area) - 1 -
           (int)lround((double)(value - graph->min) * (graph->area.height - 1) /
                       (graph->max - graph->min));
}

static bool is_on_scale(const struct graph *graph, int value)
{
    return value >= MIN(graph->min, graph->max) && value <= MAX(graph->min, graph->max);
}

static void draw_number(struct futaba *self, uint32_t color, int y, int value)
{
    struct canvas *layer = futaba_layer(self);
    struct letter letter = {.style = futaba_plain_style(self)};
    letter.style.color = color;
    letter.style.backdrop = ON_TOP;
    char digits[16];
    const int count = snprintf(digits, sizeof digits, "%d", value);
    for (int i = 0; i < count; i++) {
        const int x =
            self->settings.graph.area.x - SCALE_GAP - (count - i) * letter.style.cell->width;
        letter.character = letter.code = (uint8_t)digits[i];
        futaba_draw_letter(self, layer, canvas_area(layer), x, y, &letter);
    }
}

/* Assumed: the frame is centred on the edges, there is a grid line at each point, and the numbers
 * end 10 pixels left of the graph. */
static void draw_frame(struct futaba *self, const struct arguments *arguments)
{
    const struct graph *graph = &self->settings.graph;
    const struct area area = graph->area;
    const int right = area_right(area) - 1;
    const int bottom = area_bottom(area) - 1;
    const int thickness = (arguments->style & THICKNESS) + 1;
    const struct pen pen = futaba_pen(self, arguments->color, thickness);
    const struct pen thin = futaba_pen(self, arguments->color, MAX(thickness / 2, 1));
    struct canvas *layer = futaba_layer(self);

    canvas_line(layer, &pen, area.x, area.y, right, area.y);
    canvas_line(layer, &pen, area.x, bottom, right, bottom);
    canvas_line(layer, &pen, area.x, area.y, area.x, bottom);
    canvas_line(layer, &pen, right, area.y, right, bottom);
    for (int i = 1; arguments->style & GRID && i < graph->count - 1; i++)
        canvas_line(layer, &thin, column_of(graph, i), area.y, column_of(graph, i), bottom);
    if (arguments->style & ZERO_LINE && is_on_scale(graph, 0))
        canvas_line(layer, &thin, area.x, row_of(graph, 0), right, row_of(graph, 0));
    if (arguments->style & SCALE && area.x >= SCALE_MARGIN && area.height >= SCALE_HEIGHT) {
        draw_number(self, pen.foreground, area.y, graph->max);
        draw_number(self, pen.foreground, area_bottom(area) - SCALE_HEIGHT / 2, graph->min);
    }
}

static void set_up_graph(struct futaba *self, const struct arguments *arguments)
{
    self->settings.graph =
        (struct graph){{arguments->x, arguments->y, arguments->width, arguments->height},
                       arguments->count,
                       arguments->min,
                       arguments->max};
    if (arguments->style & FRAME)
        draw_frame(self, arguments);
}

static bool in_star(int x, int y, int radius)
{
    const double fifth_of_turn = 0.4 * acos(-1);
    int sides = 0; /* of a pentagram's five, that have the pixel on their inner side */
    for (int i = 0; i < 5; i++)
        sides += x * sin(i * fifth_of_turn) + y * cos(i * fifth_of_turn) <= 0.35 * radius;
    return sides >= 4;
}

static bool in_marker(enum marker marker, int x, int y, int radius)
{
    // clang-format off
    switch (marker) {
    case DISC:      return x * x + y * y <= radius * (radius + 1);
    case DIAMOND:   return abs(x) + abs(y) <= radius;
    case SQUARE:    return true;
    case PEAK:      return 2 * abs(x) <= radius + y;
    case TROUGH:    return 2 * abs(x) <= radius - y;
    case CROSS:     return abs(abs(x) - abs(y)) <= radius / 4;
    case STAR:      return in_star(x, y, radius);
    case NO_MARKER: break;
    }
    // clang-format on
    return false;
}

/* Assumed: a marker reaches three pixels further than the line is thick. */
static void draw_marker(struct futaba *self, int32_t style, int32_t color, int x, int y)
{
    const struct pen pen = futaba_pen(self, color, 1);
    const int radius = (style & THICKNESS) + 1 + 3;
    for (int down = -radius; down <= radius; down++) {
        for (int across = -radius; across <= radius; across++) {
            if (in_marker((enum marker)(style >> MARKER_SHIFT), across, down, radius))
                canvas_plot(futaba_layer(self), &pen, x + across, y + down);
        }
    }
}

/* Draws the part of the line from point `index` to the next that is on the scale. */
static void draw_segment(struct futaba *self, const struct pen *pen, int index, int from, int to)
{
    const struct graph *graph = &self->settings.graph;
    const int low = MAX(MIN(from, to), MIN(graph->min, graph->max));
    const int high = MIN(MAX(from, to), MAX(graph->min, graph->max));
    if (low > high)
        return;
    const int first = from < to ? low : high;
    const int last = from < to ? high : low;
    const int left = column_of(graph, index);
    const int right = column_of(graph, index + 1);
    const double slope = from == to ? 0 : (double)(right - left) / (to - from);
    canvas_line(futaba_layer(self), pen, left + (int)lround((first - from) * slope),
                row_of(graph, first), right - (int)lround((to - last) * slope),
                row_of(graph, last));
}

/* A point is a value, after a colour if its size allows.
 * Assumed: a line has the colour of the point that it leads to. What is off the scale is left out.
 */
static void plot(struct futaba *self, const struct arguments *arguments, size_t point_size)
{
    const struct graph *graph = &self->settings.graph;
    if (graph->count == 0)
        futaba_refuse(self, "no graph is set up");
    const uint8_t *point = arguments->data.data;
    const int count = MIN((int)(arguments->data.size / point_size), graph->count);
    for (int pass = 0; pass < 2; pass++) { /* the markers go over the lines */
        for (int i = 0, previous = 0; i < count; i++) {
            const uint8_t *bytes = point + (size_t)i * point_size;
            const int32_t color = point_size > 2 ? (int32_t)read_big(bytes, 2) : arguments->color;
            const int value = (int16_t)read_big(bytes + point_size - 2, 2);
            const struct pen pen = futaba_pen(self, color, (arguments->style & THICKNESS) + 1);
            if (pass == 0 && i > 0)
                draw_segment(self, &pen, i - 1, previous, value);
            else if (pass == 1 && is_on_scale(graph, value))
                draw_marker(self, arguments->style, color, column_of(graph, i),
                            row_of(graph, value));
            previous = value;
        }
    }
}

static void plot_values(struct futaba *self, const struct arguments *arguments)
{
    plot(self, arguments, 2);
}

static void plot_colored_values(struct futaba *self, const struct arguments *arguments)
{
    plot(self, arguments, 4);
}

const struct futaba_handler futaba_graph_handlers[] = {
    {OP_GRAPH, set_up_graph},
    {OP_PLOT, plot_values},
    {OP_PLOT_COLORS, plot_colored_values},
    {0},
};
