/* Statements that write characters. */
#include "compiler/lower/encoding.h"
#include "lib/target/decode.h"

static void write_at_cursor(struct call *call, struct bytes codes, void *context)
{
    emit_bytes(call, codes);
}

/* `context` is the arguments of the next command, which goes on from where this one ends. */
static void write_at_dot(struct call *call, struct bytes codes, void *context)
{
    struct arguments *next = context;
    const struct modes *modes = &call->compiler->code->modes;
    const bool two_byte = mode_is(modes, OP_TWO_BYTE, true);
    const enum two_byte_set set = (enum two_byte_set)mode_or(modes, OP_TWO_BYTE_SET, SET_JAPANESE);
    while (codes.size > 0 && !call->failed) {
        size_t size = 0;
        while (size < codes.size && size + 2 <= UINT8_MAX)
            size += two_byte && two_byte_starts_with(set, codes.data[size]) ? 2 : 1;
        next->data = bytes_slice(codes, 0, size);
        emit(call, OP_CHARACTERS_AT, *next);
        next->x = CHARACTERS_CONTINUE;
        codes = bytes_from(codes, size);
    }
}

static bool is_magnified(const struct modes *modes)
{
    return modes->of[OP_MAGNIFY].known &&
           (modes->of[OP_MAGNIFY].values[0] > 1 || modes->of[OP_MAGNIFY].values[1] > 1);
}

/* On a row this moves the cursor. Between rows it takes a command that no cursor is involved in. */
static void write_at(struct call *call, struct bytes text, int32_t x, int32_t y)
{
    const struct model *model = call->compiler->model;
    const int row_height = model->family->row_height;
    if (y % row_height == 0) {
        emit(call, OP_CURSOR, (struct arguments){x, y});
        write_encoded(call, text, write_at_cursor, NULL);
    } else if (!model_has(model, OP_CHARACTERS_AT)) {
        refuse(call, "y", "on %s built-in characters start at a multiple of %d, not at %d",
               model->name, row_height, y);
    } else if (is_magnified(&call->compiler->code->modes)) {
        refuse(call, "y", "magnified characters start at a multiple of %d, not at %d", row_height,
               y);
    } else {
        write_encoded(call, text, write_at_dot, &(struct arguments){x, y});
    }
}

static const struct choice no_background[] = {{"none", TRANSPARENT}, {0}};

static int32_t take_background(struct call *call)
{
    if (argument_named(call, "background")->value.kind == VALUE_WORD)
        return take_word(call, "background", NO_COLOR);
    return take_color(call, "background", NO_COLOR);
}

static struct value run_text(struct call *call)
{
    const struct model *model = call->compiler->model;
    const int32_t x = take_between(call, "x", 0, model->memory_width - 1, 0);
    const int32_t y = take_between(call, "y", 0, model->memory_height - 1, 0);
    if (is_given(call, "x") != is_given(call, "y"))
        refuse(call, NULL, "give both 'x' and 'y', or neither to write at the cursor");

    if (model->family->cells->height == 0)
        return refuse(call, NULL, "%s has no characters of its own in this mode", model->name);

    struct buffer text = {0};
    struct overrides overrides = {0};
    take_text(call, &text);
    const int32_t color = take_color(call, "color", NO_COLOR);
    override_text_colors(call, &overrides, color, take_background(call));
    if (is_given(call, "x"))
        write_at(call, buffer_bytes(&text), x, y);
    else
        write_encoded(call, buffer_bytes(&text), write_at_cursor, NULL);
    restore_modes(call, &overrides);
    buffer_free(&text);
    return NOTHING;
}

static struct value run_characters(struct call *call)
{
    struct buffer codes = {0};
    take_data(call, &codes);
    for (size_t i = 0; i < codes.size && !call->failed; i++) {
        if (codes.data[i] < FIRST_CHARACTER)
            refuse(call, NULL, "0x%02X is a command, not the code of a character", codes.data[i]);
    }
    emit_bytes(call, buffer_bytes(&codes));
    buffer_free(&codes);
    return NOTHING;
}

static struct value run_newline(struct call *call)
{
    emit(call, OP_CARRIAGE_RETURN, (struct arguments){0});
    emit(call, OP_LINE_FEED, (struct arguments){0});
    return NOTHING;
}

const struct statement text_statements[] = {
    {"text", run_text,
     SLOTS({"parts", THE_REST}, {"x", BY_NAME}, {"y", BY_NAME}, {"color", BY_NAME},
           {"background", BY_NAME, no_background})},
    {"characters", run_characters, SLOTS({"codes", THE_REST})},
    {"newline", run_newline, NO_SLOTS},
    {0},
};
