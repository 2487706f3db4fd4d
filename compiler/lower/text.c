/* Statements that write characters. */
#include "compiler/lower/encoding.h"
#include "lib/target/decode.h"

/* Where the next part of a text goes. */
struct pen {
    struct call *call;
    bool is_at_dot;      /* or else at the cursor */
    struct operand x, y; /* x is a variable if the text is not known yet */
};

/* After the first command, each goes on from where the last one ended. */
static void go_on(struct pen *pen)
{
    if (is_constant(pen->x))
        pen->x = constant(CHARACTERS_CONTINUE);
    else
        move(pen->call->compiler, pen->x, constant(CHARACTERS_CONTINUE));
}

static void write_codes(struct call *call, struct bytes codes, void *context)
{
    struct pen *pen = context;
    const struct modes *modes = &call->compiler->code->modes;
    const bool two_byte = mode_is(modes, OP_TWO_BYTE, true);
    const enum two_byte_set set = (enum two_byte_set)mode_or(modes, OP_TWO_BYTE_SET, SET_JAPANESE);
    if (!pen->is_at_dot)
        emit_bytes(call, codes);
    while (pen->is_at_dot && codes.size > 0 && !call->failed) {
        size_t size = 0;
        while (size < codes.size && size + 2 <= UINT8_MAX)
            size += two_byte && two_byte_starts_with(set, codes.data[size]) ? 2 : 1;
        struct draft draft = {{.data = bytes_slice(codes, 0, size)}, .is_trusted = true};
        DRAFT_SET(&draft, x, pen->x);
        DRAFT_SET(&draft, y, pen->y);
        emit_draft(call, model_command(call->compiler->model, OP_CHARACTERS_AT), &draft);
        go_on(pen);
        codes = bytes_from(codes, size);
    }
}

static void write_digits(struct pen *pen, const struct value *fields)
{
    struct call *call = pen->call;
    const struct value at_cursor = number_value(-1);
    if (!pen->is_at_dot)
        cursor_before(call, OP_NONE);
    CALL_BUILTIN(
        call, "write_number", as_runtime(fields[DIGITS_NUMBER]), as_runtime(fields[DIGITS_WIDTH]),
        as_runtime(fields[DIGITS_ZEROS]), fields[DIGITS_BASE], as_runtime(fields[DIGITS_DECIMALS]),
        pen->is_at_dot ? passed(pen->x) : at_cursor, pen->is_at_dot ? passed(pen->y) : at_cursor);
    if (pen->is_at_dot)
        go_on(pen);
    else
        cursor_after(call->compiler, OP_NONE, &(struct draft){0});
}

static struct value write_part(struct compiler *compiler, struct value part, void *context)
{
    struct pen *pen = context;
    struct buffer text = {0};
    if (!enter_node(compiler, &(struct node){.location = pen->call->location}) ||
        part.kind == VALUE_ERROR) {
        pen->call->failed = true;
    } else if (part.kind == VALUE_CHOICE) {
        over_choice(compiler, part, write_part, pen);
    } else if (part.kind == VALUE_TEXT) {
        for (size_t i = 0; i < part.list.count; i++)
            write_part(compiler, part.list.items[i], pen);
    } else if (part.kind == VALUE_RUNTIME) {
        write_part(compiler, spell_out(pen->call, part), pen);
    } else if (part.kind == VALUE_DIGITS) {
        write_digits(pen, part.list.items);
    } else if (value_to_text(part, &text)) {
        write_encoded(pen->call, buffer_bytes(&text), write_codes, pen);
    } else {
        refuse(pen->call, NULL, "'%s' joins strings and numbers, and this has %s", pen->call->name,
               value_kind_name(part.kind));
    }
    compiler->nesting--;
    buffer_free(&text);
    return NOTHING;
}

static bool may_be_magnified(const struct modes *modes)
{
    const struct mode *mode = &modes->of[OP_MAGNIFY];
    return mode->varies || (mode->known && (mode->values[0] > 1 || mode->values[1] > 1));
}

static void write_on_row(struct call *call, struct value text, struct operand x, struct operand y)
{
    struct draft place = {0};
    DRAFT_SET(&place, x, x);
    DRAFT_SET(&place, y, y);
    emit_draft(call, model_command(call->compiler->model, OP_CURSOR), &place);
    write_part(call->compiler, text, &(struct pen){call});
}

static void write_between_rows(struct call *call, struct value text, struct operand x,
                               struct operand y)
{
    const bool needs_variable = text.is_varying || !is_constant(x);
    write_part(call->compiler, text,
               &(struct pen){call, true, needs_variable ? snapshot(call->compiler, x) : x, y});
}

/* On a row this moves the cursor. Between rows it takes a command that no cursor is involved in. */
static void write_at(struct call *call, struct value text, struct operand x, struct operand y)
{
    struct compiler *compiler = call->compiler;
    const struct model *model = compiler->model;
    const int row_height = model->family->row_height;
    const bool has_command = model_has(model, OP_CHARACTERS_AT);
    const bool goes_anywhere = has_command && !may_be_magnified(&compiler->code->modes);
    if (is_constant(y) ? y.number % row_height == 0 : !goes_anywhere) {
        write_on_row(call, text, x, y);
    } else if (!has_command) {
        refuse(call, "y", "on %s built-in characters start at a multiple of %d, not at %d",
               model->name, row_height, y.number);
    } else if (!goes_anywhere) {
        refuse(call, "y", "magnified characters start at a multiple of %d, not at %d", row_height,
               y.number);
    } else if (is_constant(y)) {
        write_between_rows(call, text, x, y);
    } else {
        struct label on_row = {0};
        struct label end = {0};
        jump_unless(compiler, compute_with(compiler, y, OPERATOR_REMAINDER, row_height), &on_row);
        write_between_rows(call, text, x, y);
        jump(compiler, &end);
        place_label(compiler, &on_row);
        write_on_row(call, text, x, y);
        place_label(compiler, &end);
    }
}

static const struct choice no_background[] = {{"none", TRANSPARENT}, {0}};

/* LC070's upper layer takes only text that has nothing behind it. */
static struct operand take_background(struct call *call)
{
    const bool is_on_top = !call->compiler->is_exact &&
                           mode_is(&call->compiler->code->modes, OP_UPPER_BACKGROUND, true);
    if (argument_named(call, "background")->value.kind == VALUE_WORD)
        return constant(take_word(call, "background", NO_COLOR));
    if (is_on_top && is_given(call, "background"))
        refuse(call, "background", "text on an overlay cannot have a background");
    return take_varying_color(call, "background", is_on_top ? TRANSPARENT : NO_COLOR);
}

static struct value run_text(struct call *call)
{
    const struct model *model = call->compiler->model;
    const struct operand x = take_operand(call, "x", 0, model->memory_width - 1, 0);
    const struct operand y = take_operand(call, "y", 0, model->memory_height - 1, 0);
    if (is_given(call, "x") != is_given(call, "y"))
        refuse(call, NULL, "give both 'x' and 'y', or neither to write at the cursor");

    if (model->family->cells->height == 0)
        return refuse(call, NULL, "%s has no characters of its own in this mode", model->name);

    struct overrides overrides = {0};
    const struct value text = take_parts(call);
    const struct operand color = take_varying_color(call, "color", NO_COLOR);
    override_text_colors(call, &overrides, color, take_background(call));
    if (is_given(call, "x"))
        write_at(call, text, x, y);
    else
        write_part(call->compiler, text, &(struct pen){call});
    restore_modes(call, &overrides);
    return NOTHING;
}

static struct value run_characters(struct call *call)
{
    struct data codes = {0};
    take_data(call, &codes, FIRST_CHARACTER);
    for (size_t i = 0; i < codes.bytes.size && !call->failed; i++) {
        if (codes.bytes.data[i] < FIRST_CHARACTER)
            refuse(call, NULL, "0x%02X is a command, not the code of a character",
                   codes.bytes.data[i]);
    }
    emit_data(call, &codes);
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
