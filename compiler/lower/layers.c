/* Statements for a model with layers, LC070: what the other families have as commands, and its own
 * commands in the user's terms. */
#include "compiler/lower/encoding.h"
#include "lib/target/encode.h"
#include "lib/target/pixel.h"

static struct value run_home(struct call *call)
{
    emit(call, OP_CURSOR, (struct arguments){0});
    return NOTHING;
}

static struct value run_clear(struct call *call)
{
    emit(call, OP_CLEAR_LAYER, (struct arguments){0});
    return run_home(call);
}

/* The module has no line feed, so this counts from where the source last put the cursor. */
static struct value run_newline(struct call *call)
{
    const struct model *model = call->compiler->model;
    const struct code *code = call->compiler->code;
    const int32_t height = mode_or(&code->modes, OP_FONT_SIZE, usual_mode(model, OP_FONT_SIZE))
                           << code->modes.of[OP_MAGNIFY_BY_SHIFT].values[1];
    const int32_t y = code->cursor.position.y + height;
    emit(call, OP_CURSOR, (struct arguments){0, y + height <= model->height ? y : 0});
    return NOTHING;
}

static struct value run_overlay(struct call *call)
{
    const struct value image = take_value(call, "image", VALUE_IMAGE);
    if (image.kind == VALUE_ERROR)
        return image;
    if (image.item->store != STORE_BACKGROUND)
        return refuse(call, "image", "an overlay is a picture with 'store: background'");
    emit_reference(call, OP_UPPER_BACKGROUND, (struct arguments){0},
                   (struct reference){image.item});
    return NOTHING;
}

static void gather_codes(struct call *call, struct bytes codes, void *context)
{
    buffer_append(context, codes);
}

/* The scroll box takes no colour from outside its own data. */
static struct value run_scroll_text(struct call *call)
{
    struct buffer data = {0};
    struct buffer text = {0};
    struct error error;
    const int32_t color = (int32_t)rgb565_from_color((uint32_t)take_color(call, "color", WHITE));
    if (is_given(call, "color") && !encode(&data, call->compiler->model, OP_COLOR,
                                           &(struct arguments){.color = color}, &error))
        refuse(call, "color", "%s", error.message);
    take_text(call, &text);
    write_encoded(call, buffer_bytes(&text), gather_codes, &data);
    emit(call, OP_SCROLL_DATA, (struct arguments){.data = buffer_bytes(&data)});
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
    const struct value values = take_value(call, "values", VALUE_LIST);
    struct arguments arguments = {.style = take_word(call, "marker", 0) << 4};
    arguments.style |= take_between(call, "thickness", 1, 16, 1) - 1;
    arguments.color = (int32_t)rgb565_from_color((uint32_t)take_color(call, "color", WHITE));

    struct buffer data = {0};
    for (size_t i = 0; !call->failed && i < values.list.count; i++) {
        const struct value value = values.list.items[i];
        if (value.kind != VALUE_NUMBER || value.number < INT16_MIN || value.number > INT16_MAX)
            refuse(call, "values", "a graph's values are numbers from %d to %d", INT16_MIN,
                   INT16_MAX);
        buffer_put_big(&data, (uint32_t)value.number, 2);
    }
    arguments.data = buffer_bytes(&data);
    emit(call, OP_PLOT, arguments);
    buffer_free(&data);
    return NOTHING;
}

const struct statement layer_statements[] = {
    {"home", run_home, NO_SLOTS},
    {"clear", run_clear, NO_SLOTS},
    {"newline", run_newline, NO_SLOTS},
    {"overlay", run_overlay, SLOTS({"image"})},
    {"scroll_text", run_scroll_text, SLOTS({"parts", THE_REST}, {"color", BY_NAME})},
    {"plot", run_plot,
     SLOTS({"values"}, {"color", OPTIONAL}, {"thickness", BY_NAME}, {"marker", BY_NAME, markers})},
    {0},
};
