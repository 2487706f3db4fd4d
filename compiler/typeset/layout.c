/* Breaks text into lines, and finds where each goes. */
#include "compiler/text/wrap.h"
#include "compiler/typeset/typeset.h"

#include <stdlib.h>

struct lines {
    struct text *items;
    size_t count;
    size_t capacity;
};

static int32_t measure_line(const void *pen, struct bytes line)
{
    require_known_size(pen);
    return measure_string(pen, line);
}

/* Stops once there are more lines than the display memory has rows of dots. */
static void break_lines(const struct pen *pen, struct bytes text, const struct box *box,
                        struct lines *lines)
{
    const bool wraps = box->has_width && is_constant(box->width) && box->overflow == OVERFLOW_WRAP;
    const struct wrapping wrapping = {wraps ? box->width.number : 0, measure_line, pen};
    size_t first = lines->count; /* of the paragraph */
    for (bool more = true; more && lines->count <= (size_t)pen->out->model->memory_height;) {
        struct bytes line;
        more = take_line(&wrapping, &text, &line);
        APPEND(lines, (struct text){TEXT_STRING, .string = line});
        const bool is_broken = more && text.data[-1] != '\n';
        struct error error;
        if (is_broken && !pen->out->failed && !can_wrap(line, &error))
            refuse_text(pen->out, &error);
        if (is_broken)
            continue;
        const uint8_t *start = lines->items[first].string.data;
        if (is_stamped(pen->font) && lines->count - first > 1)
            keep_direction(pen, (struct bytes){start, (size_t)(line.data - start) + line.size},
                           &lines->items[first], lines->count - first);
        first = lines->count;
    }
}

static bool may_be_magnified(const struct emitter *out)
{
    const struct position factor = magnification(out->code);
    return out->code->modes.of[OP_MAGNIFY].varies || factor.x > 1 || factor.y > 1;
}

/* Characters at any dot are never bold (DS-1600-0008 4.7.4.33). */
static bool may_be_bold(const struct emitter *out)
{
    const struct modes *modes = &out->code->modes;
    return modes->of[OP_FONT_STYLE].varies ||
           mode_or(modes, OP_FONT_STYLE, STYLE_NORMAL) != STYLE_NORMAL;
}

/* True if the pen can start a line at any height, and not only on a row. */
static bool can_start_between_rows(const struct pen *pen)
{
    const struct model *model = pen->out->model;
    return is_stamped(pen->font) || model->family->row_height == 1 ||
           (model_has(model, OP_CHARACTERS_AT) && !may_be_magnified(pen->out) &&
            !may_be_bold(pen->out));
}

/* True if a string has one size here, whichever path the program has taken. */
static bool is_size_known(const struct pen *pen)
{
    const struct modes *modes = &pen->out->code->modes;
    return !pen->out->failed && !spacing_varies(pen) && !modes->of[OP_FONT_SIZE].varies &&
           !modes->of[OP_MAGNIFY].varies && !modes->of[OP_MAGNIFY_BY_SHIFT].varies &&
           (pen->font || !mode_is(modes, OP_FONT_SIZE, OUTLINE_SIZE));
}

/* True if measuring would give a size that can be relied on. */
static bool is_measurable(const struct pen *pen, const struct text *text)
{
    const struct modes *modes = &pen->out->code->modes;
    return text->kind == TEXT_STRING && !pen->is_tentative && is_size_known(pen) &&
           (pen->font || mode_or(modes, OP_FONT_WIDTH, WIDTH_FIXED) < WIDTH_PROPORTIONAL);
}

/* Writes a line. On a model that cannot draw a picture at the cursor, it also records where the
 * line ends, so that a picture that follows can be given that place. */
static void write_tracking_cursor(struct pen pen, const struct text *text)
{
    const bool follows = painter_of(pen.out->model)->lacks_cursor && pen.is_placed &&
                         is_constant(pen.x) && is_constant(pen.y) && is_measurable(&pen, text);
    const int32_t end = follows ? pen.x.number + measure_width(&pen, text).number : 0;
    write_line(pen, text);
    if (follows && end < pen.out->model->width) {
        pen.out->code->cursor.is_known = true;
        pen.out->code->cursor.position = (struct position){end, pen.y.number};
    }
}

static void write_on_row(struct pen pen, const struct text *text)
{
    struct draft place = {0};
    DRAFT_SET(&place, x, pen.x);
    DRAFT_SET(&place, y, pen.y);
    emit_draft(pen.out, OP_CURSOR, &place);
    write_tracking_cursor(pen, text);
}

static void write_between_rows(struct pen pen, const struct text *text)
{
    if (is_program(pen.out->code))
        require(pen.out->builder, is_in_window(pen.out->code, pen.x, pen.y), FAULT_RANGE,
                "the text must start within the window");
    pen.is_at_dot = true;
    write_line(pen, text);
}

/* Text on a row goes at the cursor. Text between rows takes a command with its own x and y. */
static void write_placed(struct pen pen, const struct text *text, struct location y_location)
{
    struct emitter *out = pen.out;
    struct builder *builder = out->builder;
    const struct model *model = out->model;
    const int row_height = model->family->row_height;
    const struct operand y = pen.y;
    if (is_stamped(pen.font)) {
        write_line(pen, text);
    } else if (row_height == 1 ||
               (is_constant(y) ? y.number % row_height == 0 : !can_start_between_rows(&pen))) {
        write_on_row(pen, text);
    } else if (!model_has(model, OP_CHARACTERS_AT)) {
        report_error(out->lowering->reporter, y_location,
                     "on %s built-in characters start at a multiple of %d, not at %d", model->name,
                     row_height, y.number);
        report_note(out->lowering->reporter, y_location,
                    "use 'y: %d', or a declared 'font', which can start at any dot",
                    y.number - y.number % row_height);
        out->failed = true;
    } else if (!can_start_between_rows(&pen)) {
        report_error(out->lowering->reporter, y_location,
                     "%s characters start at a multiple of %d, not at %d",
                     may_be_magnified(out) ? "magnified" : "bold", row_height, y.number);
        out->failed = true;
    } else if (is_constant(y)) {
        write_between_rows(pen, text);
    } else {
        struct label on_row = {0};
        struct label end = {0};
        jump_unless(out->code, compute_with(builder, y, OPERATOR_REMAINDER, row_height), &on_row);
        write_between_rows(pen, text);
        jump(out->code, &end);
        place_label(out->code, &on_row);
        write_on_row(pen, text);
        place_label(out->code, &end);
    }
}

/* Returns where something of `size` starts when it is aligned in `room`, which begins at `start`.
 * If `room` is NULL, `start` is the point to align it on. What is too large starts where the room
 * or the screen does. */
static struct operand align(struct builder *builder, enum alignment alignment, struct operand start,
                            const struct operand *room, struct operand size)
{
    if (alignment == ALIGN_START)
        return start;
    const struct operand slack =
        compute(builder, room ? *room : constant(0), OPERATOR_SUBTRACT, size);
    const struct operand offset =
        compute_with(builder, slack, OPERATOR_DIVIDE, alignment == ALIGN_MIDDLE ? 2 : 1);
    return maximum(builder, compute(builder, start, OPERATOR_ADD, offset),
                   room ? start : constant(0));
}

/* Returns the edges that the text should stay within. Text that starts in the hidden area is meant
 * to be scrolled into view, so the screen's edge does not count for it. */
static struct position edges_for(const struct pen *pen)
{
    const struct model *model = pen->out->model;
    const struct code *code = pen->out->code;
    const struct position edges =
        window_edges(code, (struct position){pen->x.number, pen->y.number});
    if (code->cursor.window != 0 || mode_is(&code->modes, OP_WRITE_SCREEN_MODE, SCREEN_ALL))
        return edges;
    return (struct position){pen->x.number < model->width ? model->width : edges.x,
                             pen->y.number < model->height ? model->height : edges.y};
}

static void warn_if_cut(const struct pen *pen, const struct text *text)
{
    struct emitter *out = pen->out;
    if (!is_constant(pen->x) || !is_constant(pen->y) || !is_measurable(pen, text) ||
        (!is_stamped(pen->font) && out->code->scrolls))
        return;
    const struct position edges = edges_for(pen);
    const int32_t width = measure_width(pen, text).number;
    const int32_t height = measure_height(pen, text);
    /* The last fifth of a font's line is for descenders, which this text may not have. */
    if (!out->failed && (pen->x.number + width > edges.x ||
                         pen->y.number + height - (pen->font ? height / 5 : 0) > edges.y))
        lower_warning(out, WARNING_CLIPPED,
                      "the text is %d×%d, so at %d, %d it runs over the edge at %d×%d", width,
                      height, pen->x.number, pen->y.number, edges.x, edges.y);
}

/* Fills a part of the box that the text leaves with the background, to cover what was there. */
static void fill_margin(const struct pen *pen, struct operand left, struct operand top,
                        struct operand right, struct operand bottom)
{
    struct builder *builder = pen->out->builder;
    const struct operand width =
        maximum(builder, compute(builder, right, OPERATOR_SUBTRACT, left), constant(0));
    const struct operand height =
        maximum(builder, compute(builder, bottom, OPERATOR_SUBTRACT, top), constant(0));
    const struct operand area[] = {left, top, width, height};
    fill_behind(pen->out, area, (struct shape_color){SHAPE_IN_COLOR, pen->background});
}

static bool fills_box(const struct pen *pen, const struct box *box)
{
    return box->has_width && (!is_constant(pen->background) || pen->background.number >= 0);
}

/* Returns the x at which the module would go on in the next line, for text that starts at the pen.
 */
static struct operand wrapping_edge(const struct pen *pen)
{
    struct builder *builder = pen->out->builder;
    struct code *code = pen->out->code;
    const struct operand near = window_size(code, edges_for(&(struct pen){pen->out})).width;
    if (code->cursor.window != 0)
        return near;
    return select_if(builder, compute(builder, pen->x, OPERATOR_LESS, near), near,
                     constant(outer_edges(code).x));
}

static struct operand start_of_line(const struct pen *pen, const struct box *box,
                                    struct operand width)
{
    struct builder *builder = pen->out->builder;
    const int32_t last = pen->out->model->memory_width - 1;
    const struct operand x =
        align(builder, box->across, box->x, box->has_width ? &box->width : NULL, width);
    const bool is_within = is_constant(box->x) && is_constant(box->width) &&
                           box->x.number + (box->has_width ? box->width.number : 0) <= last;
    return box->across == ALIGN_START || is_within ? x : minimum(builder, x, constant(last));
}

/* Each string of a choice is judged where it would be. */
static void warn_if_any_is_cut(struct pen pen, const struct text *text, const struct box *box)
{
    const bool is_fixed = is_constant(box->x) && is_constant(box->width);
    if (!is_string_choice(text))
        warn_if_cut(&pen, text);
    for (size_t i = 0; is_fixed && is_string_choice(text) && i < text->count; i++) {
        pen.x = start_of_line(&pen, box, constant(measure_string(&pen, text->parts[i].string)));
        warn_if_cut(&pen, &text->parts[i]);
    }
}

static void write_aligned(struct pen pen, const struct text *text, const struct box *box,
                          int32_t line_height)
{
    struct builder *builder = pen.out->builder;
    const struct operand right = compute(builder, box->x, OPERATOR_ADD, box->width);
    struct text line = *text;
    if (box->has_width && box->overflow != OVERFLOW_WRAP)
        line = cut_to_box(&pen, text, box, &pen.is_limited);
    pen.limit = right;
    if (pen.is_limited)
        pen.end = new_local(builder, 0);

    const bool needs_width =
        box->across != ALIGN_START || (fills_box(&pen, box) && !pen.is_limited);
    const struct operand width = needs_width ? measure_width(&pen, &line) : constant(0);
    pen.x = start_of_line(&pen, box, width);
    if (has_variable(&line) && !is_stamped(pen.font) && !pen.out->code->scrolls) {
        const struct operand edge = wrapping_edge(&pen);
        pen.limit = pen.is_limited ? minimum(builder, right, edge) : edge;
        pen.is_limited = true;
    }
    warn_if_any_is_cut(pen, &line, box);
    write_placed(pen, &line, box->y_location);
    if (fills_box(&pen, box)) {
        const struct operand end =
            is_constant(pen.end) ? compute(builder, pen.x, OPERATOR_ADD, width) : pen.end;
        const struct operand bottom = compute_with(builder, pen.y, OPERATOR_ADD, line_height);
        if (box->across != ALIGN_START)
            fill_margin(&pen, box->x, pen.y, pen.x, bottom);
        fill_margin(&pen, end, pen.y, right, bottom);
    }
}

/* Returns how many of the lines there is room for. The first is always written. */
static int32_t lines_shown(const struct pen *pen, const struct box *box, int32_t count,
                           int32_t line_height)
{
    const int32_t below = pen->out->model->memory_height -
                          (is_constant(box->y) && box->down == ALIGN_START ? box->y.number : 0);
    const int32_t room =
        box->has_height && is_constant(box->height) ? MIN(box->height.number, below) : below;
    const int32_t shown = MAX(MIN(count, room / MAX(line_height, 1)), 1);
    if (shown < count && !pen->is_tentative)
        lower_warning(pen->out, WARNING_CLIPPED,
                      "the text is cut off after line %d, for want of room", shown);
    return shown;
}

/* Returns the y of the first of some lines that are `height` high in all. */
static struct operand top_of_lines(const struct pen *pen, const struct box *box,
                                   struct operand height)
{
    struct builder *builder = pen->out->builder;
    if (box->down == ALIGN_START)
        return box->y;
    const int32_t row = can_start_between_rows(pen) ? 1 : pen->out->model->family->row_height;
    struct operand top =
        align(builder, box->down, box->y, box->has_height ? &box->height : NULL, height);
    top = minimum(builder, compute_with(builder, top, OPERATOR_ADD, (row - 1) / 2),
                  constant(pen->out->model->memory_height - 1));
    return compute_with(builder, compute_with(builder, top, OPERATOR_DIVIDE, row),
                        OPERATOR_MULTIPLY, row);
}

static void fill_above_and_below(const struct pen *pen, const struct box *box, struct operand top,
                                 struct operand height)
{
    struct builder *builder = pen->out->builder;
    if (!fills_box(pen, box) || !box->has_height)
        return;
    const struct operand right = compute(builder, box->x, OPERATOR_ADD, box->width);
    if (box->down != ALIGN_START)
        fill_margin(pen, box->x, box->y, right, top);
    const struct operand bottom = compute(builder, box->y, OPERATOR_ADD, box->height);
    fill_margin(pen, box->x, compute(builder, top, OPERATOR_ADD, height), right, bottom);
}

static void write_lines(struct pen pen, const struct text *text, const struct lines *lines,
                        const struct box *box)
{
    struct builder *builder = pen.out->builder;
    const bool needs_height = lines->count > 1 || box->down != ALIGN_START || fills_box(&pen, box);
    const int32_t line_height = needs_height ? measure_height(&pen, text) : 0;
    const int32_t count = lines_shown(&pen, box, (int32_t)lines->count, line_height);
    const struct operand top = top_of_lines(&pen, box, constant(count * line_height));
    struct overhangs overhangs = {0};
    if (text->kind == TEXT_STRING && (count == 1 || is_constant(top)) && is_constant(box->width))
        pen.overhangs = &overhangs;
    for (int32_t i = 0; i < count && !pen.out->failed; i++) {
        struct label below = {0};
        pen.y = compute_with(builder, top, OPERATOR_ADD, i * line_height);
        if (i > 0 && !is_constant(pen.y))
            jump_unless(pen.out->code, is_in_window(pen.out->code, constant(0), pen.y), &below);
        write_aligned(pen, &lines->items[i], box, line_height);
        place_label(pen.out->code, &below);
    }
    fill_above_and_below(&pen, box, top, constant(count * line_height));
    write_overhangs(&overhangs);
}

struct wrapped_variable {
    struct pen pen;
    const struct box *box;
    struct text line; /* its `start` is a variable */
    struct operand top;
    int32_t line_height;
};

static void write_next_line(struct operand index, struct label *exit, void *context)
{
    const struct wrapped_variable *self = context;
    struct pen pen = self->pen;
    struct builder *builder = pen.out->builder;
    const struct operand down = compute_with(builder, index, OPERATOR_MULTIPLY, self->line_height);
    pen.y = compute(builder, self->top, OPERATOR_ADD, down);
    jump_unless(pen.out->code, is_in_window(pen.out->code, constant(0), pen.y), exit);

    struct text line = self->line;
    const struct operand next = break_variable_line(&pen, &line.variable, self->box->width);
    write_aligned(pen, &line, self->box, self->line_height);
    move(builder, line.variable.start, next);
}

/* Does at run time what break_lines, lines_shown and write_lines do for a constant. */
static void write_wrapped_variable(struct pen pen, const struct text *text, const struct box *box)
{
    struct builder *builder = pen.out->builder;
    const int32_t line_height = MAX(measure_height(&pen, text), 1);
    struct operand room = window_size(pen.out->code, outer_edges(pen.out->code)).height;
    if (box->down == ALIGN_START)
        room = compute(builder, room, OPERATOR_SUBTRACT, box->y);
    if (box->has_height)
        room = minimum(builder, room, box->height);
    const struct operand most =
        maximum(builder, compute_with(builder, room, OPERATOR_DIVIDE, line_height), constant(1));

    struct wrapped_variable wrapped = {pen, box, *text, .line_height = line_height};
    struct operand count = constant(1);
    if (!is_number(most, 1))
        count = minimum(builder, count_variable_lines(&pen, &text->variable, box->width), most);
    const struct operand height = compute_with(builder, count, OPERATOR_MULTIPLY, line_height);
    wrapped.top = top_of_lines(&pen, box, height);
    wrapped.line.variable.start = snapshot(builder, constant(0));
    struct label exit = {0};
    if (is_constant(count))
        write_next_line(constant(0), &exit, &wrapped);
    else
        add_counted_loop(pen.out->code, constant(0), count, write_next_line, &wrapped);
    place_label(pen.out->code, &exit);
    fill_above_and_below(&pen, box, wrapped.top, height);
}

static void list_lines(const struct pen *pen, const struct text *text, const struct box *box,
                       struct lines *lines)
{
    lines->count = 0;
    if (text->kind == TEXT_STRING)
        break_lines(pen, text->string, box, lines);
    else
        APPEND(lines, *text);
}

/* Text of several run-time parts is always one line. However a text is broken or cut, all of it is
 * in the size that its widest character needs. */
static void write_paragraphs(struct pen pen, const struct text *text, const struct box *box)
{
    struct lines lines = {0};
    list_lines(&pen, text, box, &lines);
    struct mode *size = &pen.out->code->modes.of[OP_FONT_SIZE];
    const bool was_chosen = size->known;
    struct overrides overrides = {0};
    if ((lines.count > 1 || box->overflow != OVERFLOW_WRAP) && !pen.font && !was_chosen) {
        override_mode(pen.out, &overrides, OP_FONT_SIZE, largest_part(&pen, text).cell->height);
        list_lines(&pen, text, box, &lines);
    }
    write_lines(pen, text, &lines, box);
    restore_modes(pen.out, &overrides);
    size->known &= was_chosen;
    free(lines.items);
}

/* True for a choice whose strings can share one layout, because each is one line. Two strings
 * take less room with a layout each, in which all is constant. */
static bool shares_layout(const struct pen *pen, const struct text *choice, const struct box *box)
{
    bool shares = is_string_choice(choice) && choice->count > 2 &&
                  (!is_stamped(pen->font) || can_draw_choice(pen, choice));
    for (size_t i = 0; shares && i < choice->count; i++) {
        struct lines lines = {0};
        break_lines(pen, choice->parts[i].string, box, &lines);
        shares = lines.count == 1 && lines.items[0].string.size == choice->parts[i].string.size;
        free(lines.items);
    }
    return shares;
}

/* Any other choice is laid out once for each option, in a branch of its own. */
void write_in_box(struct pen pen, const struct text *text, const struct box *box)
{
    pen.is_placed = true;
    pen.x = box->x;
    while (text->kind == TEXT_SEQUENCE && text->count == 1)
        text = text->parts;
    if (text->kind == TEXT_VARIABLE && box->has_width && box->overflow == OVERFLOW_WRAP) {
        write_wrapped_variable(pen, text, box);
        return;
    }
    if (text->kind != TEXT_CHOICE ||
        (!box->has_width && box->across == ALIGN_START && !has_line_break(text)) ||
        shares_layout(&pen, text, box)) {
        write_paragraphs(pen, text, box);
        return;
    }
    struct cases cases = {pen.out->code, text->index};
    for (size_t i = 0; i < text->count; i++) {
        begin_case(&cases, (int32_t)i, i + 1 == text->count);
        write_in_box(pen, &text->parts[i], box);
    }
    end_cases(&cases);
}

/* At the cursor, built-in characters wrap to the next line, so text is lost only past the last. */
static void warn_if_too_long(const struct pen *pen, const struct text *text)
{
    struct emitter *out = pen->out;
    if (!is_measurable(pen, text) || out->code->scrolls)
        return;
    const struct position edges = edges_for(pen);
    const int32_t rows = MAX((edges.y - pen->y.number) / MAX(measure_height(pen, text), 1), 1);
    const int32_t width = measure_width(pen, text).number;
    if (!out->failed && width > rows * edges.x - pen->x.number)
        lower_warning(out, WARNING_CLIPPED,
                      "the text is %d dots long, and from the cursor on there is room for %d",
                      width, rows * edges.x - pen->x.number);
}

void write_at_cursor(struct pen pen, const struct text *text)
{
    struct builder *builder = pen.out->builder;
    const struct cursor *cursor = &pen.out->code->cursor;
    const bool is_first = builder->instructions.count == 0 && !is_program(pen.out->code) &&
                          painter_of(pen.out->model)->lacks_cursor;
    pen.is_placed = cursor->is_known || is_first;
    pen.x = constant(cursor->is_known ? cursor->position.x : 0);
    pen.y = constant(cursor->is_known ? cursor->position.y : 0);
    if (!is_stamped(pen.font)) {
        warn_if_too_long(&pen, text);
        write_tracking_cursor(pen, text);
        return;
    }

    const struct line_height before = current_line_height(pen.out->code);
    warn_if_cut(&pen, text);
    write_line(pen, text);
    if (pen.is_placed && model_has(pen.out->model, OP_CURSOR)) {
        const struct operand end = compute(builder, pen.x, OPERATOR_ADD, measure_width(&pen, text));
        emit_cursor(pen.out, minimum(builder, end, constant(edges_for(&pen).x - 1)), pen.y);
    }
    const int32_t height = pen.font->line.height;
    set_line_height(
        pen.out->code,
        (struct line_height){{MAX(before.range.min, height), MAX(before.range.max, height)},
                             height >= before.range.max
                                 ? constant(height)
                                 : maximum(builder, before.value, constant(height))});
}

static void warn_if_line_misfits(struct pen pen, const struct text *line, const struct box *box)
{
    const int32_t width = measure_width(&pen, line).number;
    if (box->has_width && is_constant(box->width) && width > box->width.number) {
        lower_warning(pen.out, WARNING_CLIPPED,
                      "the text is %d dots wide, and its box has room for %d", width,
                      box->width.number);
    } else if (is_constant(box->x) && is_constant(box->width)) {
        pen.x = start_of_line(&pen, box, constant(width));
        warn_if_cut(&pen, line);
    }
}

bool warn_if_misfit(struct pen pen, const struct text *text, const struct box *box, bool is_wrapped)
{
    const struct cursor *cursor = &pen.out->code->cursor;
    if (!is_stamped(pen.font) && !is_size_known(&pen))
        return false;
    if (!box) {
        pen.x = constant(cursor->is_known ? cursor->position.x : 0);
        pen.y = constant(cursor->is_known ? cursor->position.y : 0);
        (is_stamped(pen.font) ? warn_if_cut : warn_if_too_long)(&pen, text);
        return true;
    }

    struct box breaking = *box;
    breaking.has_width &= is_wrapped;
    struct lines lines = {0};
    break_lines(&pen, text->string, &breaking, &lines);
    const int32_t count = lines_shown(&pen, box, (int32_t)lines.count, measure_height(&pen, text));
    pen.y = box->down == ALIGN_START && is_constant(box->y) ? box->y : constant(0);
    for (size_t i = 0; i < lines.count && i < (size_t)count; i++)
        warn_if_line_misfits(pen, &lines.items[i], box);
    free(lines.items);
    return true;
}
