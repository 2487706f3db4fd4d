/* Statements that write and measure characters. */
#include "compiler/lower/branch.h"
#include "compiler/statements/statements.h"
#include "lib/target/decode.h"

const struct choice no_background[] = {{"none", TRANSPARENT}, {0}};

static const struct choice built_in_font[] = {{"rom", 0}, {0}};

static const struct choice horizontal_alignments[] = {
    {"left", ALIGN_START}, {"center", ALIGN_MIDDLE}, {"right", ALIGN_END}, {0}};
static const struct choice vertical_alignments[] = {
    {"top", ALIGN_START}, {"middle", ALIGN_MIDDLE}, {"bottom", ALIGN_END}, {0}};

static const struct choice overflows[] = {
    {"wrap", OVERFLOW_WRAP}, {"clip", OVERFLOW_CLIP}, {"ellipsis", OVERFLOW_ELLIPSIS}, {0}};

/* LC070's upper layer takes only text that has nothing behind it. */
static struct operand take_background(struct call *call)
{
    const bool is_on_top =
        !call->out.lowering->is_exact && mode_is(&call->out.code->modes, OP_UPPER_BACKGROUND, true);
    if (argument_named(call, "background")->value.kind == VALUE_WORD)
        return constant(take_word(call, "background", NO_COLOR));
    if (is_on_top && is_given(call, "background"))
        refuse(call, "background", "text on an overlay cannot have a background");
    return take_varying_color(call, "background", is_on_top ? TRANSPARENT : NO_COLOR);
}

struct pen new_pen(struct call *call)
{
    return (struct pen){&call->out, call->typesetter};
}

struct pen take_pen(struct call *call, struct overrides *overrides)
{
    const struct operand color = take_varying_color(call, "color", NO_COLOR);
    struct pen pen = new_pen(call);
    pen.background = take_background(call);
    if (call->out.model->dma && (is_given(call, "color") || is_given(call, "background")))
        refuse(call, NULL, "in Graphic DMA mode text is lit on dark");
    override_text_colors(&call->out, overrides, color, pen.background);
    return pen;
}

/* Returns the size of the current window if it is a constant, or else that of the screen. */
static struct position room_to_align(const struct call *call)
{
    const struct cursor *cursor = &call->out.code->cursor;
    const struct arguments *window = &cursor->windows[cursor->window];
    if (window_varies(call->out.code))
        window = &call->out.lowering->live.cursor.windows[cursor->window];
    if (cursor->window != 0 && window->width > 0)
        return (struct position){window->width, window->height};
    return (struct position){call->out.model->width, call->out.model->height};
}

static struct box take_box(struct call *call)
{
    const struct model *model = call->out.model;
    struct box box = {.has_width = is_given(call, "width"), .has_height = is_given(call, "height")};
    box.y_location = argument_location(call, "y");
    box.across = (enum alignment)take_word(call, "align", ALIGN_START);
    box.down = (enum alignment)take_word(call, "valign", ALIGN_START);
    box.overflow = (enum overflow)take_word(call, "overflow", OVERFLOW_WRAP);
    /* Text that is aligned to the right or the bottom may be anchored one dot past the last. */
    box.x = take_operand(call, "x", 0,
                         model->memory_width - (box.across != ALIGN_END || box.has_width), 0);
    box.y = take_operand(call, "y", 0,
                         model->memory_height - (box.down != ALIGN_END || box.has_height), 0);
    box.width = take_operand(call, "width", 1, COORDINATE_LIMIT, 1);
    box.height = take_operand(call, "height", 1, COORDINATE_LIMIT, 1);
    if (!is_given(call, "x") && !box.has_width && box.across != ALIGN_START) {
        box.has_width = true;
        box.width = constant(room_to_align(call).x);
    }
    if (!is_given(call, "y") && !box.has_height && box.down != ALIGN_START) {
        box.has_height = true;
        box.height = constant(room_to_align(call).y);
    }
    if (is_given(call, "x") != is_given(call, "y") && !box.has_width && !box.has_height)
        refuse(call, NULL, "give both 'x' and 'y', or neither to write at the cursor");
    if (is_given(call, "overflow") && !box.has_width)
        refuse(call, "overflow",
               "'overflow' says what happens at the box's edge, so give a 'width'");
    return box;
}

/* Returns NULL for the built-in font. */
static struct font *take_font(struct call *call)
{
    const struct model *model = call->out.model;
    const struct value value = argument_named(call, "font")->value;
    if (value.kind == VALUE_WORD) {
        take_word(call, "font", 0);
    } else if (take_value(call, "font", VALUE_FONT).kind == VALUE_FONT) {
        value.font->item->used = true;
        return value.font;
    }
    if (model->family->cells->height == 0 && !call->out.failed)
        refuse(call, NULL, "%s has no characters of its own in this mode", model->name);
    return NULL;
}

static void warn_if_like_printf(struct call *call)
{
    if (call->rest.count < 2)
        return;
    const struct value first = call->rest.items[0].value;
    if (first.kind == VALUE_STRING && has_conversion(first.bytes))
        lower_warning(&call->out, WARNING_FORMAT,
                      "'%%' is written as it is; join the parts, as in text(\"T=\", format(n, 3))");
}

/* `box` is NULL for the cursor. */
static struct operand write_text(struct pen pen, const struct text *text, const void *box)
{
    if (box)
        write_in_box(pen, text, box);
    else
        write_at_cursor(pen, text);
    return constant(0);
}

/* True if the compiler can break or cut the text itself, whichever options its choices take. */
static bool is_whole_string(const struct text *text)
{
    bool is = text->kind == TEXT_STRING || text->kind == TEXT_CHOICE ||
              (text->kind == TEXT_SEQUENCE && text->count == 1);
    for (size_t i = 0; is && i < part_count(text); i++)
        is = is_whole_string(&text->parts[i]);
    return is;
}

static bool is_ascii(const struct text *text)
{
    bool is = text->kind != TEXT_STRING || character_count(text->string) == text->string.size;
    for (size_t i = 0; is && i < part_count(text); i++)
        is = is_ascii(&text->parts[i]);
    return is;
}

/* A line is broken, or ended with an ellipsis, at run time only if it is all in one variable. It
 * can also be clipped part by part, which keeps the glyphs and the shaping of its constants. */
static bool needs_one_variable(const struct call *call, const struct text *text,
                               const struct box *box)
{
    if (!box->has_width)
        return false;
    if (box->overflow == OVERFLOW_CLIP)
        return has_variable(text) && is_ascii(text);
    const bool is_settled = is_whole_string(text) && is_constant(box->width);
    return has_variable(text) || (is_given(call, "overflow") && !is_settled);
}

static struct value run_text(struct call *call)
{
    warn_if_like_printf(call);
    const struct box box = take_box(call);
    struct font *font = take_font(call);
    struct text text = take_varying_text(call);
    const bool is_placed = is_given(call, "x") || box.has_width || box.has_height;
    const bool is_fitted_later = !call->out.failed && needs_one_variable(call, &text, &box);
    const bool is_checked =
        check_translations(&(struct pen){&call->out, call->typesetter, font}, &text,
                           is_placed ? &box : NULL, is_fitted_later || is_whole_string(&text));
    if (is_fitted_later) {
        check_for_variable(&(struct pen){&call->out, call->typesetter, font}, &text);
        text = as_one_variable(call, &text, box.overflow == OVERFLOW_ELLIPSIS ? ELLIPSIS_SIZE : 0);
    }
    if (call->out.failed)
        return ERROR_VALUE;

    struct overrides overrides = {0};
    struct pen pen = take_pen(call, &overrides);
    pen.font = font;
    pen.box_width = box.has_width && is_constant(box.width) ? box.width.number : 0;
    pen.is_tentative = is_checked;
    for_each_layout(pen, &text, write_text, is_placed ? &box : NULL);
    restore_modes(&call->out, &overrides);
    return NOTHING;
}

static struct operand width_of(struct pen pen, const struct text *text, const void *context)
{
    return measure_width(&pen, text);
}

/* `context` is the room for the text, or NULL. */
static struct operand height_of(struct pen pen, const struct text *text, const void *context)
{
    const struct operand *room = context;
    const struct operand height = constant(measure_height(&pen, text));
    if (room && is_constant(*room))
        warn_if_too_high(&pen, text, room->number);
    return room ? minimum(pen.out->builder, height, *room) : height;
}

static struct value measure(struct call *call, text_action *size_of, const void *context)
{
    struct pen pen = new_pen(call);
    pen.font = take_font(call);
    struct text text = take_varying_text(call);
    return call->out.failed
               ? ERROR_VALUE
               : scalar_value(VALUE_NUMBER, for_each_layout(pen, &text, size_of, context));
}

static struct value run_text_width(struct call *call)
{
    return measure(call, width_of, NULL);
}

static struct value run_text_height(struct call *call)
{
    if (!is_given(call, "within"))
        return measure(call, height_of, NULL);
    const struct operand room = take_any_number(call, "within");
    return measure(call, height_of, &room);
}

static struct value run_characters(struct call *call)
{
    struct data codes = {0};
    take_data(call, &codes, FIRST_CHARACTER);
    for (size_t i = 0; i < codes.bytes.size && !call->out.failed; i++) {
        if (codes.bytes.data[i] < FIRST_CHARACTER)
            refuse(call, NULL, "0x%02X is a command, not the code of a character",
                   codes.bytes.data[i]);
    }
    emit_data(&call->out, &codes);
    return NOTHING;
}

/* A line in a declared font may take several line feeds. */
static struct value run_newline(struct call *call)
{
    enum { LEAST_STEP = 8 };
    struct emitter *out = &call->out;
    const struct pen pen = new_pen(call);
    const struct line_height line = current_line_height(out->code);
    const int32_t step = MAX(
        measure_encoded(&pen, (struct bytes){0}).height * magnification(out->code).y, LEAST_STEP);
    if (line.range.max > LEAST_STEP) {
        require_known_mode(out, OP_FONT_SIZE);
        require_known_mode(out, OP_MAGNIFY);
    }

    struct label done = {0};
    emit(out, OP_CARRIAGE_RETURN, (struct arguments){0});
    emit(out, OP_LINE_FEED, (struct arguments){0});
    for (int32_t fed = step; fed < line.range.max; fed += step) {
        if (fed >= line.range.min)
            jump_unless(out->code, compute_with(out->builder, line.value, OPERATOR_GREATER, fed),
                        &done);
        emit(out, OP_LINE_FEED, (struct arguments){0});
    }
    place_label(out->code, &done);
    return NOTHING;
}

const struct statement text_statements[] = {
    {"text", run_text,
     SLOTS({"parts", THE_REST}, {"x", BY_NAME}, {"y", BY_NAME}, {"width", BY_NAME},
           {"height", BY_NAME}, {"align", BY_NAME, horizontal_alignments},
           {"valign", BY_NAME, vertical_alignments}, {"overflow", BY_NAME, overflows},
           {"font", BY_NAME, built_in_font}, {"color", BY_NAME},
           {"background", BY_NAME, no_background})},
    {"text_width", run_text_width, SLOTS({"parts", THE_REST}, {"font", BY_NAME, built_in_font})},
    {"text_height", run_text_height,
     SLOTS({"parts", THE_REST}, {"font", BY_NAME, built_in_font}, {"within", BY_NAME})},
    {"characters", run_characters, SLOTS({"codes", THE_REST})},
    {"newline", run_newline, NO_SLOTS},
    {0},
};
