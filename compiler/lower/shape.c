/* Dots, lines and rectangles. They come out the same whatever `mix` and `reverse` are set to. */
#include "compiler/lower/paint.h"

#include <stdlib.h>
#include <string.h>

/* On a monochrome screen a bright colour lights a dot, as it does in a picture. */
static struct ink take_ink(struct call *call)
{
    const struct value color = argument_named(call, "color")->value;
    if (color.kind != VALUE_COLOR)
        return (struct ink){take_flag(call, "color", true) ? INK_LIGHT : INK_DARKEN, NO_COLOR};
    if (call->compiler->model->color_bits > 1)
        return (struct ink){INK_LIGHT, color.number};
    return (struct ink){color_brightness((uint32_t)color.number) >= 128 ? INK_LIGHT : INK_DARKEN,
                        NO_COLOR};
}

static struct rectangle take_rectangle(struct call *call)
{
    struct rectangle area;
    area.x = take_coordinate(call, "x");
    area.y = take_coordinate(call, "y");
    area.width = take_between(call, "width", 0, COORDINATE_LIMIT, 0);
    area.height = take_between(call, "height", 0, COORDINATE_LIMIT, 0);
    return area;
}

/* Sets the modes that a run-time shape needs, and returns its ink and its colour on the wire. */
static void take_varying_ink(struct call *call, struct overrides *overrides, struct operand *ink,
                             struct operand *color)
{
    struct compiler *compiler = call->compiler;
    const bool has_color = type_of(argument_named(call, "color")->value) == VALUE_COLOR;
    const bool shapes_have_color = model_has(compiler->model, OP_FILL_AREA);
    struct operand lights = has_color ? constant(true) : take_varying_flag(call, "color", true);
    *color = has_color ? take_varying_color(call, "color", 0) : constant(0);
    if (compiler->model->color_bits == 1) {
        lights = has_color ? compute_with(compiler, brightness_of(compiler, *color),
                                          OPERATOR_GREATER_EQUAL, 128)
                           : lights;
        override_writing(call, overrides, MIX_NORMAL);
    } else if (has_color && !shapes_have_color) {
        override_color(call, overrides, *color);
    } else if (shapes_have_color) {
        *color = has_color ? wire_color(compiler, *color)
                           : pick(compiler, lights, current_mode(call, OP_COLOR), constant(0));
        /* The upper layer has nothing to uncover, so there it is painted black. */
        lights =
            compute(compiler, lights, OPERATOR_BIT_OR, current_mode(call, OP_UPPER_BACKGROUND));
    }
    *ink = compute_with(compiler, lights, OPERATOR_NOT, 0);
}

static bool is_left_to_run_time(const struct call *call)
{
    return any_varies(call) || window_varies(call->compiler);
}

static struct value edge_value(struct operand edge)
{
    return scalar_value(VALUE_NUMBER, edge);
}

/* A shape that is not known yet is clipped and drawn by stdlib/builtin/shapes.vfd. */
static struct value draw_at_run_time(struct call *call, const char *builtin)
{
    struct value arguments[PARAMETER_COUNT_LIMIT] = {[2] = passed(constant(1)),
                                                     passed(constant(1))};
    struct overrides overrides = {0};
    const struct slot *slot = call->slots;
    for (; slot->kind == REQUIRED && slot->name; slot++) {
        const bool is_size = slot->name[0] != 'x' && slot->name[0] != 'y';
        arguments[slot - call->slots] = passed(
            take_operand(call, slot->name, is_size ? 0 : -COORDINATE_LIMIT, COORDINATE_LIMIT, 0));
    }

    struct operand ink = constant(INK_INVERT);
    struct operand color = constant(0);
    if (slot->name)
        take_varying_ink(call, &overrides, &ink, &color);
    else
        override_writing(call, &overrides, MIX_XOR);
    if (!slot->name && !model_has(call->compiler->model, OP_BIT_IMAGE_AT))
        lend_cursor(call->compiler);

    const struct varying_size near =
        window_size(call->compiler, far_edges(call, (struct rectangle){0}));
    const struct varying_size far = window_size(call->compiler, outer_edges(call));
    const struct value rest[] = {slot->name ? passed(ink) : number_value(INK_INVERT),
                                 passed(color),
                                 edge_value(near.width),
                                 edge_value(near.height),
                                 edge_value(far.width),
                                 edge_value(far.height)};
    memcpy(&arguments[4], rest, sizeof rest);
    call_builtin(call, builtin, arguments);
    restore_modes(call, &overrides);
    return NOTHING;
}

static struct value run_dot(struct call *call)
{
    if (is_left_to_run_time(call))
        return draw_at_run_time(call, "paint_rectangle");
    const int32_t x = take_coordinate(call, "x");
    const int32_t y = take_coordinate(call, "y");
    paint_rectangle(call, (struct rectangle){x, y, 1, 1}, take_ink(call));
    return NOTHING;
}

static struct value run_fill(struct call *call)
{
    if (is_left_to_run_time(call))
        return draw_at_run_time(call, "paint_rectangle");
    const struct rectangle area = take_rectangle(call);
    paint_rectangle(call, area, take_ink(call));
    return NOTHING;
}

static struct value run_invert(struct call *call)
{
    if (call->compiler->model->color_bits > 1)
        return refuse(call, NULL, "%s cannot invert what is on its screen",
                      call->compiler->model->name);
    if (is_left_to_run_time(call))
        return draw_at_run_time(call, "paint_rectangle");
    paint_rectangle(call, take_rectangle(call), (struct ink){INK_INVERT, NO_COLOR});
    return NOTHING;
}

static struct value run_box(struct call *call)
{
    if (is_left_to_run_time(call))
        return draw_at_run_time(call, "paint_box");
    const struct rectangle area = take_rectangle(call);
    paint_box(call, area, take_ink(call));
    return NOTHING;
}

/* Returns the dot at `step` of `steps` along the line, rounding halves away from its start. */
static struct position point_on_line(struct position from, struct position to, int64_t step,
                                     int64_t steps)
{
    const int64_t across = (2 * step * abs(to.x - from.x) + steps) / (2 * steps);
    const int64_t down = (2 * step * abs(to.y - from.y) + steps) / (2 * steps);
    return (struct position){from.x + (int32_t)(to.x < from.x ? -across : across),
                             from.y + (int32_t)(to.y < from.y ? -down : down)};
}

/* A slanting line goes as one small picture for each band of eight rows that it crosses, which is
 * far fewer bytes than a picture of all that it spans. */
static void paint_slanting_line(struct call *call, struct position from, struct position to,
                                struct ink ink)
{
    const int64_t steps = MAX(abs(to.x - from.x), abs(to.y - from.y));
    for (int64_t first = 0, last = 0; first <= steps && !call->failed; first = ++last) {
        const struct position start = point_on_line(from, to, first, steps);
        while (last < steps && point_on_line(from, to, last + 1, steps).y >> 3 == start.y >> 3)
            last++;

        const struct rectangle band =
            rectangle_between(start, point_on_line(from, to, last, steps));
        struct bitmap dots = bitmap_create(band.width, band.height);
        for (int64_t step = first; step <= last; step++) {
            const struct position dot = point_on_line(from, to, step, steps);
            dots.dots[(dot.y - band.y) * band.width + dot.x - band.x] = 1;
        }
        paint_bitmap(call, &dots, band.x, band.y, ink);
        bitmap_free(&dots);
    }
}

static struct value run_line(struct call *call)
{
    if (is_left_to_run_time(call))
        return draw_at_run_time(call, "paint_line");
    struct position from;
    struct position to;
    from.x = take_coordinate(call, "x1");
    from.y = take_coordinate(call, "y1");
    to.x = take_coordinate(call, "x2");
    to.y = take_coordinate(call, "y2");
    const struct ink ink = take_ink(call);

    /* Always downwards, so that a line has the same dots from either end. */
    if (from.x == to.x || from.y == to.y)
        paint_rectangle(call, rectangle_between(from, to), ink);
    else if (!paint_line(call, from, to, ink))
        paint_slanting_line(call, from.y < to.y ? from : to, from.y < to.y ? to : from, ink);
    return NOTHING;
}

const struct statement shape_statements[] = {
    {"dot", run_dot, SLOTS({"x"}, {"y"}, {"color", OPTIONAL})},
    {"line", run_line, SLOTS({"x1"}, {"y1"}, {"x2"}, {"y2"}, {"color", OPTIONAL})},
    {"box", run_box, SLOTS({"x"}, {"y"}, {"width"}, {"height"}, {"color", OPTIONAL})},
    {"fill", run_fill, SLOTS({"x"}, {"y"}, {"width"}, {"height"}, {"color", OPTIONAL})},
    {"invert", run_invert, SLOTS({"x"}, {"y"}, {"width"}, {"height"})},
    {0},
};
