/* `dot`, `line`, `box`, `fill` and `invert`. */
#include "compiler/statements/statements.h"

/* Takes the statement's required arguments, in order. A dot has only two, and keeps its size. */
static void take_numbers(struct call *call, struct operand numbers[4])
{
    numbers[2] = numbers[3] = constant(1);
    for (size_t i = 0; call->slots[i].name && call->slots[i].kind == REQUIRED; i++) {
        const char *name = call->slots[i].name;
        const bool is_size = name[0] != 'x' && name[0] != 'y';
        numbers[i] = take_operand(call, name, is_size ? 0 : -COORDINATE_LIMIT, COORDINATE_LIMIT, 0);
    }
}

static struct value draw_shape(struct call *call, enum figure figure)
{
    struct operand numbers[4];
    take_numbers(call, numbers);
    if (type_of(argument_named(call, "color")->value) == VALUE_COLOR)
        paint_shape(&call->out, figure, numbers,
                    (struct shape_color){SHAPE_IN_COLOR, take_varying_color(call, "color", 0)});
    else
        paint_shape(&call->out, figure, numbers,
                    (struct shape_color){SHAPE_LIT_IF, take_varying_flag(call, "color", true)});
    return NOTHING;
}

static struct value run_fill(struct call *call)
{
    return draw_shape(call, FIGURE_FILL);
}

static struct value run_box(struct call *call)
{
    return draw_shape(call, FIGURE_BOX);
}

static struct value run_line(struct call *call)
{
    return draw_shape(call, FIGURE_LINE);
}

static struct value run_invert(struct call *call)
{
    if (call->out.model->color_bits > 1)
        return refuse(call, NULL, "%s cannot invert what is on its screen", call->out.model->name);
    struct operand numbers[4];
    take_numbers(call, numbers);
    paint_shape(&call->out, FIGURE_FILL, numbers, (struct shape_color){SHAPE_INVERTED});
    return NOTHING;
}

const struct statement shape_statements[] = {
    {"dot", run_fill, SLOTS({"x"}, {"y"}, {"color", OPTIONAL})},
    {"line", run_line, SLOTS({"x1"}, {"y1"}, {"x2"}, {"y2"}, {"color", OPTIONAL})},
    {"box", run_box, SLOTS({"x"}, {"y"}, {"width"}, {"height"}, {"color", OPTIONAL})},
    {"fill", run_fill, SLOTS({"x"}, {"y"}, {"width"}, {"height"}, {"color", OPTIONAL})},
    {"invert", run_invert, SLOTS({"x"}, {"y"}, {"width"}, {"height"})},
    {0},
};
