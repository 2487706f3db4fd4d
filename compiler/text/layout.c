/* Breaks text into lines, and finds where each goes. */
#include "compiler/text/text.h"

#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

struct lines {
    struct value *items;
    size_t count;
    size_t capacity;
};

static struct value string_of(struct bytes text)
{
    return (struct value){VALUE_STRING, .bytes = text};
}

/* Chinese and Japanese have no spaces, and may break between any two characters but before a stop.
 */
static bool may_break_between(uint32_t before, uint32_t after)
{
    const bool is_stop = after == 0x3001 || after == 0x3002 || after == 0xFF0C || after == 0x30FC;
    return before == ' ' || before == '-' || (after >= 0x3000 && after < 0xA000 && !is_stop);
}

static struct bytes without_last_spaces(struct bytes text)
{
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

/* Returns how much of a paragraph goes on its first line. A word that is too long is broken. */
static size_t first_line_size(const struct pen *pen, struct bytes paragraph, int32_t width)
{
    size_t last_break = 0;
    struct bytes rest = paragraph;
    for (uint32_t before = 0, character;; before = character) {
        const size_t start = paragraph.size - rest.size;
        if (!utf8_next(&rest, &character) || pen->call->failed)
            return paragraph.size;
        if (character == ' ')
            continue;
        last_break = start > 0 && may_break_between(before, character) ? start : last_break;
        const struct bytes so_far = bytes_slice(paragraph, 0, paragraph.size - rest.size);
        if (start > 0 && (measure_width(pen->call, pen->font, string_of(so_far)).number > width ||
                          start > (size_t)width * 8))
            return last_break > 0 ? last_break : start;
    }
}

/* No screen shows more lines than it has dots. */
static void break_lines(const struct pen *pen, struct bytes text, const struct box *box,
                        struct lines *lines)
{
    const bool wraps = box->has_width && is_constant(box->width);
    for (bool more = true;
         more && lines->count <= (size_t)pen->call->compiler->model->memory_height;) {
        const uint8_t *end = text.size > 0 ? memchr(text.data, '\n', text.size) : NULL;
        const struct bytes paragraph =
            bytes_slice(text, 0, end ? (size_t)(end - text.data) : text.size);
        const size_t size =
            wraps ? first_line_size(pen, paragraph, box->width.number) : paragraph.size;
        const struct bytes line = bytes_slice(paragraph, 0, size);
        APPEND(lines, string_of(size < paragraph.size ? without_last_spaces(line) : line));
        more = size < text.size;
        text = bytes_from(text, size + (more && size == paragraph.size));
    }
}

static bool may_be_magnified(const struct call *call)
{
    const struct position factor = magnification(call);
    return call->compiler->code->modes.of[OP_MAGNIFY].varies || factor.x > 1 || factor.y > 1;
}

/* True if the pen can start a line at any height, and not only on a row. */
static bool goes_anywhere(const struct pen *pen)
{
    const struct model *model = pen->call->compiler->model;
    return is_stamped(pen->font) || model->family->row_height == 1 ||
           (model_has(model, OP_CHARACTERS_AT) && !may_be_magnified(pen->call));
}

/* True if measuring would give a size that can be relied on. */
static bool is_measurable(const struct pen *pen, struct value text)
{
    const struct modes *modes = &pen->call->compiler->code->modes;
    const bool is_fixed = !mode_is(modes, OP_FONT_SIZE, OUTLINE_SIZE) &&
                          mode_or(modes, OP_FONT_WIDTH, WIDTH_FIXED) < WIDTH_PROPORTIONAL;
    return !text.is_varying && !pen->call->failed && !modes->of[OP_FONT_SIZE].varies &&
           !modes->of[OP_MAGNIFY].varies && !modes->of[OP_MAGNIFY_BY_SHIFT].varies &&
           (pen->font || is_fixed);
}

/* A model that draws no pictures at the cursor must be told where the next one goes. */
static void write_and_follow(struct pen pen, struct value text)
{
    struct compiler *compiler = pen.call->compiler;
    const bool follows = !model_has(compiler->model, OP_TAB) && pen.is_placed &&
                         is_constant(pen.x) && is_constant(pen.y) && is_measurable(&pen, text);
    const int32_t end = follows ? pen.x.number + measure_width(pen.call, pen.font, text).number : 0;
    write_line(pen, text);
    if (follows && end < compiler->model->width) {
        compiler->code->cursor.is_known = true;
        compiler->code->cursor.position = (struct position){end, pen.y.number};
    }
}

static void write_on_row(struct pen pen, struct value text)
{
    struct draft place = {0};
    DRAFT_SET(&place, x, pen.x);
    DRAFT_SET(&place, y, pen.y);
    emit_draft(pen.call, model_command(pen.call->compiler->model, OP_CURSOR), &place);
    write_and_follow(pen, text);
}

static void write_between_rows(struct pen pen, struct value text)
{
    if (pen.call->compiler->builder)
        require(pen.call->compiler, is_in_window(pen.call, pen.x, pen.y), FAULT_RANGE,
                "the text must start within the window");
    pen.is_at_dot = true;
    write_line(pen, text);
}

/* On a row this moves the cursor. Between rows it takes a command that no cursor is involved in. */
static void write_placed(struct pen pen, struct value text)
{
    struct call *call = pen.call;
    struct compiler *compiler = call->compiler;
    const struct model *model = compiler->model;
    const int row_height = model->family->row_height;
    const struct operand y = pen.y;
    if (is_stamped(pen.font)) {
        write_line(pen, text);
    } else if (row_height == 1 ||
               (is_constant(y) ? y.number % row_height == 0 : !goes_anywhere(&pen))) {
        write_on_row(pen, text);
    } else if (!model_has(model, OP_CHARACTERS_AT)) {
        refuse(call, "y", "on %s built-in characters start at a multiple of %d, not at %d",
               model->name, row_height, y.number);
    } else if (!goes_anywhere(&pen)) {
        refuse(call, "y", "magnified characters start at a multiple of %d, not at %d", row_height,
               y.number);
    } else if (is_constant(y)) {
        write_between_rows(pen, text);
    } else {
        struct label on_row = {0};
        struct label end = {0};
        jump_unless(compiler, compute_with(compiler, y, OPERATOR_REMAINDER, row_height), &on_row);
        write_between_rows(pen, text);
        jump(compiler, &end);
        place_label(compiler, &on_row);
        write_on_row(pen, text);
        place_label(compiler, &end);
    }
}

/* Returns where something of `size` starts in `room`. With no room, `start` is its left, middle or
 * right. What is too large starts where the room does, or at the screen's edge. */
static struct operand align(struct compiler *compiler, enum alignment alignment,
                            struct operand start, const struct operand *room, struct operand size)
{
    if (alignment == ALIGN_START)
        return start;
    const struct operand slack =
        compute(compiler, room ? *room : constant(0), OPERATOR_SUBTRACT, size);
    const struct operand offset =
        compute_with(compiler, slack, OPERATOR_DIVIDE, alignment == ALIGN_MIDDLE ? 2 : 1);
    return greatest(compiler, compute(compiler, start, OPERATOR_ADD, offset),
                    room ? start : constant(0));
}

/* Text in the hidden area is there to be scrolled into view. */
static struct position edges_for(const struct pen *pen)
{
    const struct model *model = pen->call->compiler->model;
    const struct code *code = pen->call->compiler->code;
    const struct position edges =
        far_edges(pen->call, (struct rectangle){pen->x.number, pen->y.number});
    if (code->cursor.window != 0 || mode_is(&code->modes, OP_WRITE_SCREEN_MODE, SCREEN_ALL))
        return edges;
    return (struct position){pen->x.number < model->width ? model->width : edges.x,
                             pen->y.number < model->height ? model->height : edges.y};
}

static void warn_if_cut(const struct pen *pen, struct value text)
{
    struct call *call = pen->call;
    if (!is_constant(pen->x) || !is_constant(pen->y) || !is_measurable(pen, text) ||
        (!is_stamped(pen->font) && call->compiler->code->scrolls))
        return;
    const struct position edges = edges_for(pen);
    const int32_t width = measure_width(call, pen->font, text).number;
    const int32_t height = measure_height(call, pen->font, text);
    /* The last fifth of a font's line is for the tails of letters, which this text may not have. */
    if (!call->failed && (pen->x.number + width > edges.x ||
                          pen->y.number + height - (pen->font ? height / 5 : 0) > edges.y))
        report_warning(call->compiler, WARNING_CLIPPED, call->location,
                       "the text is %d×%d, so at %d, %d it runs over the edge at %d×%d", width,
                       height, pen->x.number, pen->y.number, edges.x, edges.y);
}

/* With a background, all of the box that the text leaves is filled, so nothing older shows there.
 */
static void fill_margin(const struct pen *pen, struct operand left, struct operand top,
                        struct operand right, struct operand bottom)
{
    struct compiler *compiler = pen->call->compiler;
    const struct operand area[] = {
        left,
        top,
        greatest(compiler, compute(compiler, right, OPERATOR_SUBTRACT, left), constant(0)),
        greatest(compiler, compute(compiler, bottom, OPERATOR_SUBTRACT, top), constant(0)),
    };
    fill_behind(pen->call, area, scalar_value(VALUE_COLOR, pen->background));
}

static bool fills_box(const struct pen *pen, const struct box *box)
{
    return box->has_width && (!is_constant(pen->background) || pen->background.number >= 0);
}

static void write_aligned(struct pen pen, struct value text, const struct box *box,
                          int32_t line_height)
{
    struct compiler *compiler = pen.call->compiler;
    const bool needs_width = box->across != ALIGN_START || fills_box(&pen, box);
    const struct operand width =
        needs_width ? measure_width(pen.call, pen.font, text) : constant(0);
    pen.x = align(compiler, box->across, box->x, box->has_width ? &box->width : NULL, width);
    if (box->across != ALIGN_START)
        pen.x = least(compiler, pen.x, constant(compiler->model->memory_width - 1));
    warn_if_cut(&pen, text);
    write_placed(pen, text);
    if (fills_box(&pen, box)) {
        const struct operand bottom = compute_with(compiler, pen.y, OPERATOR_ADD, line_height);
        fill_margin(&pen, box->x, pen.y, pen.x, bottom);
        fill_margin(&pen, compute(compiler, pen.x, OPERATOR_ADD, width), pen.y,
                    compute(compiler, box->x, OPERATOR_ADD, box->width), bottom);
    }
}

/* Returns how many of the lines there is room for. The first is always written. */
static int32_t lines_shown(const struct pen *pen, const struct box *box, int32_t count,
                           int32_t line_height)
{
    const int32_t below = pen->call->compiler->model->memory_height -
                          (is_constant(box->y) && box->down == ALIGN_START ? box->y.number : 0);
    const int32_t room =
        box->has_height && is_constant(box->height) ? MIN(box->height.number, below) : below;
    const int32_t shown = MAX(MIN(count, room / MAX(line_height, 1)), 1);
    if (shown < count)
        report_warning(pen->call->compiler, WARNING_CLIPPED, pen->call->location,
                       "the text is cut off after line %d, for want of room", shown);
    return shown;
}

static void write_lines(struct pen pen, struct value text, const struct lines *lines,
                        const struct box *box)
{
    struct compiler *compiler = pen.call->compiler;
    const bool needs_height = lines->count > 1 || box->down != ALIGN_START || fills_box(&pen, box);
    const int32_t line_height = needs_height ? measure_height(pen.call, pen.font, text) : 0;
    const int32_t count = lines_shown(&pen, box, (int32_t)lines->count, line_height);
    struct operand top = align(compiler, box->down, box->y, box->has_height ? &box->height : NULL,
                               constant(count * line_height));
    const int32_t row = goes_anywhere(&pen) ? 1 : compiler->model->family->row_height;
    if (box->down != ALIGN_START) {
        top = least(compiler, compute_with(compiler, top, OPERATOR_ADD, (row - 1) / 2),
                    constant(compiler->model->memory_height - 1));
        top = compute_with(compiler, compute_with(compiler, top, OPERATOR_DIVIDE, row),
                           OPERATOR_MULTIPLY, row);
    }

    for (int32_t i = 0; i < count && !pen.call->failed; i++) {
        pen.y = compute_with(compiler, top, OPERATOR_ADD, i * line_height);
        if (i > 0 && !is_constant(pen.y))
            require(compiler,
                    compute_with(compiler, pen.y, OPERATOR_LESS, compiler->model->memory_height),
                    FAULT_RANGE, "line %d of the text is below the screen", i + 1);
        write_aligned(pen, lines->items[i], box, line_height);
    }
    if (fills_box(&pen, box) && box->has_height) {
        const struct operand right = compute(compiler, box->x, OPERATOR_ADD, box->width);
        fill_margin(&pen, box->x, box->y, right, top);
        fill_margin(&pen, box->x, compute_with(compiler, top, OPERATOR_ADD, count * line_height),
                    right, compute(compiler, box->y, OPERATOR_ADD, box->height));
    }
}

struct boxing {
    struct pen pen;
    const struct box *box;
};

/* A choice of whole strings is laid out for each. Any other run-time text is one line. */
static struct value write_boxed(struct compiler *compiler, struct value text, void *context)
{
    const struct boxing *boxing = context;
    while (text.kind == VALUE_TEXT && text.list.count == 1)
        text = text.list.items[0];
    if (text.kind == VALUE_CHOICE && (boxing->box->has_width || boxing->box->across != ALIGN_START))
        return over_choice(compiler, text, write_boxed, context);

    struct lines lines = {0};
    if (text.kind == VALUE_STRING)
        break_lines(&boxing->pen, text.bytes, boxing->box, &lines);
    else
        APPEND(&lines, text);
    /* Every line is in the size that the widest character of the whole text needs. */
    struct mode *size = &compiler->code->modes.of[OP_FONT_SIZE];
    const bool was_chosen = size->known;
    struct overrides overrides = {0};
    if (lines.count > 1 && !boxing->pen.font && !was_chosen)
        override_mode(boxing->pen.call, &overrides, OP_FONT_SIZE,
                      measure_encoded(boxing->pen.call, text.bytes).cell->height);
    write_lines(boxing->pen, text, &lines, boxing->box);
    restore_modes(boxing->pen.call, &overrides);
    size->known &= was_chosen;
    free(lines.items);
    return NOTHING;
}

void write_in_box(struct pen pen, struct value text, const struct box *box)
{
    pen.is_placed = true;
    write_boxed(pen.call->compiler, text, &(struct boxing){pen, box});
}

/* At the cursor built-in characters go on to the next line, so only too many of them are lost. */
static void warn_if_too_long(const struct pen *pen, struct value text)
{
    struct call *call = pen->call;
    if (!is_measurable(pen, text) || call->compiler->code->scrolls)
        return;
    const struct position edges = edges_for(pen);
    const int32_t rows =
        MAX((edges.y - pen->y.number) / MAX(measure_height(call, pen->font, text), 1), 1);
    const int32_t width = measure_width(call, pen->font, text).number;
    if (!call->failed && width > rows * edges.x - pen->x.number)
        report_warning(call->compiler, WARNING_CLIPPED, call->location,
                       "the text is %d dots long, and from the cursor on there is room for %d",
                       width, rows * edges.x - pen->x.number);
}

void write_at_cursor(struct pen pen, struct value text)
{
    struct compiler *compiler = pen.call->compiler;
    const struct cursor *cursor = &compiler->code->cursor;
    const bool is_first = compiler->code->instructions.count == 0 && !compiler->builder &&
                          !model_has(compiler->model, OP_TAB);
    pen.is_placed = cursor->is_known || is_first;
    pen.x = constant(cursor->is_known ? cursor->position.x : 0);
    pen.y = constant(cursor->is_known ? cursor->position.y : 0);
    if (!is_stamped(pen.font)) {
        warn_if_too_long(&pen, text);
        write_and_follow(pen, text);
        return;
    }

    const int32_t line_height = cursor->line_height;
    warn_if_cut(&pen, text);
    write_line(pen, text);
    if (pen.is_placed && model_has(compiler->model, OP_CURSOR)) {
        const struct operand end =
            compute(compiler, pen.x, OPERATOR_ADD, measure_width(pen.call, pen.font, text));
        emit_cursor(pen.call, least(compiler, end, constant(edges_for(&pen).x - 1)), pen.y);
    }
    compiler->code->cursor.line_height = MAX(line_height, pen.font->line.height);
}
