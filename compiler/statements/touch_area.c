/* `touch_area` on GT-CP, whose specification calls the areas custom touch switches. */
#include "compiler/statements/statements.h"

enum { SWITCH_SIZE = 8 };

/* The module takes all of a channel's switches in one command, so each change sends them all.
 * Multi-touch mode is what reports a release. */
static void send_areas(struct call *call)
{
    const struct code *code = call->out.code;
    struct buffer data = {0};
    for (int32_t i = 0; i < code->touch_area_count; i++) {
        const struct rectangle area = code->touch_areas[i];
        const int32_t fields[] = {area.x, area.y, area.width, area.height};
        for (size_t j = 0; j < COUNT_OF(fields); j++)
            buffer_put_little(&data, (uint32_t)fields[j], SWITCH_SIZE / COUNT_OF(fields));
    }
    emit(&call->out, OP_TOUCH_SWITCHES, (struct arguments){.data = buffer_bytes(&data)});
    buffer_free(&data);
    if (mode_or(&code->modes, OP_TOUCH_MODE, 0) == 0)
        ensure_mode(&call->out, OP_TOUCH_MODE, 1);
    ensure_mode(&call->out, OP_TOUCH_CHANNEL, 0);
    ensure_mode(&call->out, OP_TOUCH_TRANSMIT, true);
}

/* In a program the module reports coordinates, and a routine finds the area that they are in. */
static struct value define_area_in_program(struct call *call)
{
    const struct model *model = call->out.model;
    const struct operand number = take_operand(call, "number", 1, CUSTOM_SWITCH_LIMIT, 1);
    const struct operand x = take_operand(call, "x", 0, model->width - 1, 0);
    const struct operand y = take_operand(call, "y", 0, model->height - 1, 0);
    const struct operand width = take_operand(call, "width", 1, model->width, 1);
    const struct operand height = take_operand(call, "height", 1, model->height, 1);
    CALL_ROUTINE(&call->out, "define_area", passed(number), passed(x), passed(y), passed(width),
                 passed(height));
    return NOTHING;
}

static struct value run_touch_area(struct call *call)
{
    const struct model *model = call->out.model;
    struct code *code = call->out.code;
    if (is_program(code))
        return define_area_in_program(call);
    const int32_t number = take_between(call, "number", 1, CUSTOM_SWITCH_LIMIT, 1);
    struct rectangle area;
    area.x = take_between(call, "x", 0, model->width - 1, 0);
    area.y = take_between(call, "y", 0, model->height - 1, 0);
    area.width = take_between(call, "width", 1, model->width - area.x, 1);
    area.height = take_between(call, "height", 1, model->height - area.y, 1);
    if (number > code->touch_area_count + 1)
        refuse(call, "number", "%s numbers its touch areas in order, and the next is %d",
               model->name, code->touch_area_count + 1);
    if (call->out.failed)
        return ERROR_VALUE;

    code->touch_areas[number - 1] = area;
    code->touch_area_count = MAX(code->touch_area_count, number);
    send_areas(call);
    return NOTHING;
}

static struct value run_clear_touch_areas(struct call *call)
{
    if (is_program(call->out.code)) {
        call_routine(&call->out, "forget_areas", NULL, 0);
    } else {
        call->out.code->touch_area_count = 0;
        send_areas(call);
    }
    return NOTHING;
}

const struct statement touch_area_statements[] = {
    {"touch_area", run_touch_area, SLOTS({"number"}, {"x"}, {"y"}, {"width"}, {"height"})},
    {"clear_touch_areas", run_clear_touch_areas, NO_SLOTS},
    {0},
};
