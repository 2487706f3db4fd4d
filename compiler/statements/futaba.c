/* Statements for Futaba's LC070: those that the Noritake families have as commands, and its own
 * commands in the user's terms. */
#include "compiler/lower/branch.h"
#include "compiler/statements/statements.h"
#include "lib/target/encode.h"
#include "lib/target/pixel.h"

static struct value run_home(struct call *call)
{
    emit(&call->out, OP_CURSOR, (struct arguments){0});
    return NOTHING;
}

static struct value run_clear(struct call *call)
{
    emit(&call->out, OP_CLEAR_LAYER, (struct arguments){0});
    return run_home(call);
}

static struct value run_newline(struct call *call)
{
    struct builder *builder = call->out.builder;
    struct code *code = call->out.code;
    require_known_mode(&call->out, OP_MAGNIFY_BY_SHIFT);
    const struct operand height =
        compute_with(builder, current_mode(&call->out, OP_FONT_SIZE), OPERATOR_SHIFT_LEFT,
                     code->modes.of[OP_MAGNIFY_BY_SHIFT].values[1]);
    const struct operand line = current_line_height(code).value;
    const struct operand step =
        select_if(builder, compute_with(builder, line, OPERATOR_GREATER, 0), line, height);
    const struct operand last = is_program(code) ? snapshot(builder, shadow_of(code, OP_CURSOR))
                                                 : constant(code->cursor.position.y);
    const struct operand y = compute(builder, last, OPERATOR_ADD, step);
    const struct operand fits = compute_with(builder, compute(builder, y, OPERATOR_ADD, height),
                                             OPERATOR_LESS_EQUAL, call->out.model->height);
    emit_cursor(&call->out, constant(0), select_if(builder, fits, y, constant(0)));
    return NOTHING;
}

static struct value run_overlay(struct call *call)
{
    const struct value image = take_value(call, "image", VALUE_IMAGE);
    if (image.kind == VALUE_ERROR)
        return image;
    if (image.item->store != STORE_BACKGROUND)
        return refuse(call, "image", "an overlay is a picture with 'store: background'");
    emit_reference(&call->out, OP_UPPER_BACKGROUND, (struct arguments){0},
                   (struct reference){image.item});
    return NOTHING;
}

/* The scroll box ignores the current colour, so a colour command goes inside its data. */
static struct value run_scroll_text(struct call *call)
{
    struct buffer data = {0};
    struct buffer text = {0};
    struct error error;
    const int32_t color = (int32_t)rgb565_from_color((uint32_t)take_color(call, "color", WHITE));
    if (is_given(call, "color") &&
        !encode(&data, call->out.model, OP_COLOR, &(struct arguments){.color = color}, &error))
        refuse(call, "color", "%s", error.message);
    take_text(call, &text);
    struct pen pen = new_pen(call);
    write_encoded(&pen, composed_string(&pen, buffer_bytes(&text)), &data);
    emit(&call->out, OP_SCROLL_DATA, (struct arguments){.data = buffer_bytes(&data)});
    buffer_free(&text);
    buffer_free(&data);
    return NOTHING;
}

static const struct choice markers[] = {
    {"none", 0},          {"circle", 1}, {"diamond", 2}, {"square", 3}, {"triangle", 4},
    {"triangle_down", 5}, {"cross", 6},  {"star", 7},    {0},
};

static struct value run_plot(struct call *call)
{
    struct builder *builder = call->out.builder;
    struct value values = as_list(call, argument_named(call, "values")->value);
    if (values.kind != VALUE_LIST)
        return take_value(call, "values", VALUE_LIST);
    const int32_t marker = take_word(call, "marker", 0) << 4;
    struct draft draft = {.is_trusted = true};
    DRAFT_SET(
        &draft, style,
        compute_with(builder, take_operand(call, "thickness", 1, 16, 1), OPERATOR_ADD, marker - 1));
    DRAFT_SET(&draft, color, wire_color(&call->out, take_varying_color(call, "color", WHITE)));

    static const char range[] = "a graph's values are numbers from -32768 to 32767";
    for (size_t i = 0; !call->out.failed && i < values.list.count; i++) {
        const struct value value = values.list.items[i];
        const struct operand fits =
            type_of(value) == VALUE_NUMBER
                ? in_range(builder, operand_of(value), constant(INT16_MIN), constant(INT16_MAX))
                : constant(false);
        if (is_constant(fits) && !fits.number)
            refuse(call, "values", range);
        else
            require(builder, fits, FAULT_RANGE, range);
        data_put(&draft.data, operand_of(value), 2);
    }
    emit_draft(&call->out, OP_PLOT, &draft);
    return NOTHING;
}

const struct statement futaba_statements[] = {
    {"home", run_home, NO_SLOTS},
    {"clear", run_clear, NO_SLOTS},
    {"newline", run_newline, NO_SLOTS},
    {"overlay", run_overlay, SLOTS({"image"})},
    {"scroll_text", run_scroll_text, SLOTS({"text", THE_REST}, {"color", BY_NAME})},
    {"plot", run_plot,
     SLOTS({"values"}, {"color", OPTIONAL}, {"thickness", BY_NAME}, {"marker", BY_NAME, markers})},
    {0},
};
