/* Dots, lines and rectangles. They come out the same whatever `mix` and `reverse` are set to. */
#include "compiler/lower/paint.h"

#include <stdlib.h>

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
static void paint_slanting_line(struct emitter *out, struct position from, struct position to,
                                struct ink ink)
{
    const int64_t steps = MAX(abs(to.x - from.x), abs(to.y - from.y));
    for (int64_t first = 0, last = 0; first <= steps && !out->failed; first = ++last) {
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
        paint_bitmap(out, &dots, band.x, band.y, ink);
        bitmap_free(&dots);
    }
}

/* On a monochrome screen a bright colour lights a dot, as it does in a picture. */
static struct operand lights_dots(struct emitter *out, struct shape_color color)
{
    if (color.kind != SHAPE_IN_COLOR)
        return color.value;
    if (out->model->color_bits > 1)
        return constant(true);
    if (!is_constant(color.value))
        return CALL_ROUTINE(out, "is_bright", passed(color.value));
    return compute_with(out->builder, brightness_of(out->builder, color.value),
                        OPERATOR_GREATER_EQUAL, 128);
}

static struct ink ink_of(struct emitter *out, struct shape_color color)
{
    if (color.kind == SHAPE_INVERTED)
        return (struct ink){INK_INVERT, NO_COLOR};
    const bool has_color = color.kind == SHAPE_IN_COLOR && out->model->color_bits > 1;
    return (struct ink){lights_dots(out, color).number ? INK_LIGHT : INK_DARKEN,
                        has_color ? color.value.number : NO_COLOR};
}

static void paint_any_line(struct emitter *out, struct position from, struct position to,
                           struct ink ink)
{
    /* A slanting line is always drawn downwards, so that it has the same dots from either end. */
    if (from.x == to.x || from.y == to.y)
        paint_rectangle(out, rectangle_between(from, to), ink);
    else if (!paint_line(out, from, to, ink))
        paint_slanting_line(out, from.y < to.y ? from : to, from.y < to.y ? to : from, ink);
}

/* An ink for the routines of stdlib/builtin/shapes.vfd. */
struct varying_ink {
    struct routine_argument kind; /* an enum ink_kind */
    struct operand color;         /* as on the wire, on a model whose shape commands have one */
};

/* Sets the modes that those routines expect. */
static struct varying_ink override_for_ink(struct emitter *out, struct overrides *overrides,
                                           struct shape_color color)
{
    struct builder *builder = out->builder;
    if (color.kind == SHAPE_INVERTED) {
        override_writing(out, overrides, MIX_XOR);
        if (painter_of(out->model)->in_whole_rows)
            borrow_cursor(out->code);
        return (struct varying_ink){folded(constant(INK_INVERT))};
    }

    const bool has_color = color.kind == SHAPE_IN_COLOR;
    struct operand lights = lights_dots(out, color);
    struct operand wire = has_color ? color.value : constant(0);
    if (painter_of(out->model)->in_whole_rows && !model_has(out->model, OP_SHAPE)) {
        /* It is sent in whole rows, so like text with no background it must spare the padding. */
        override_text_colors(out, overrides,
                             select_if(builder, lights, constant(WHITE), constant(0)),
                             constant(TRANSPARENT));
        borrow_cursor(out->code);
    } else if (out->model->color_bits == 1) {
        override_writing(out, overrides, MIX_NORMAL);
    } else if (model_has(out->model, OP_FILL_AREA)) {
        wire = has_color ? wire_color(out, wire)
                         : select_if(builder, lights, current_mode(out, OP_COLOR), constant(0));
        /* The upper layer has nothing to uncover, so there erasing paints black. */
        lights = compute(builder, lights, OPERATOR_BIT_OR, current_mode(out, OP_UPPER_BACKGROUND));
    } else {
        if (has_color)
            override_color(out, overrides, wire);
        override_writing(out, overrides, MIX_OPAQUE);
    }
    return (struct varying_ink){passed(compute_with(builder, lights, OPERATOR_NOT, 0)), wire};
}

static void paint_at_run_time(struct emitter *out, enum figure figure,
                              const struct operand numbers[4], struct shape_color color)
{
    static const char *const routines[] = {[FIGURE_FILL] = "paint_rectangle",
                                           [FIGURE_BOX] = "paint_box",
                                           [FIGURE_LINE] = "paint_line"};
    struct code *code = out->code;
    struct overrides overrides = {0};
    const struct varying_ink ink = override_for_ink(out, &overrides, color);
    const struct varying_size near = window_size(code, window_edges(code, (struct position){0}));
    const struct varying_size far = window_size(code, outer_edges(code));
    CALL_ROUTINE(out, routines[figure], passed(numbers[0]), passed(numbers[1]), passed(numbers[2]),
                 passed(numbers[3]), ink.kind, passed(ink.color), folded(near.width),
                 folded(near.height), folded(far.width), folded(far.height));
    restore_modes(out, &overrides);
}

void paint_shape(struct emitter *out, enum figure figure, const struct operand numbers[4],
                 struct shape_color color)
{
    bool is_known = is_constant(color.value) && !window_varies(out->code);
    for (size_t i = 0; i < 4; i++)
        is_known &= is_constant(numbers[i]);
    if (!is_known) {
        paint_at_run_time(out, figure, numbers, color);
        return;
    }

    const struct rectangle area = {numbers[0].number, numbers[1].number, numbers[2].number,
                                   numbers[3].number};
    if (figure == FIGURE_LINE)
        paint_any_line(out, (struct position){area.x, area.y},
                       (struct position){numbers[2].number, numbers[3].number}, ink_of(out, color));
    else if (figure == FIGURE_BOX)
        paint_box(out, area, ink_of(out, color));
    else
        paint_rectangle(out, area, ink_of(out, color));
}
