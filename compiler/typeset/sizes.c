/* The size of built-in characters in a program, where it may depend on the path taken.
 *
 * Text is laid out at compile time, for one size. So where `font_size` or the choice of a string
 * would change the layout, it is laid out once for each, in a branch of its own. `font_width`
 * changes only widths, which the program works out, unless it decides where a string is broken or
 * cut. */
#include "compiler/typeset/typeset.h"

#include <string.h>

struct text_size largest_part(const struct pen *pen, const struct text *text)
{
    if (text->kind == TEXT_STRING)
        return measure_encoded(pen, text->string);
    struct text_size all = measure_encoded(pen, (struct bytes){0});
    if (text->kind == TEXT_VARIABLE) {
        all.cell = variable_cell(pen, &text->variable);
        all.height = all.cell->height;
    }
    for (size_t i = 0; i < part_count(text); i++) {
        const struct text_size part = largest_part(pen, &text->parts[i]);
        all.height = MAX(all.height, part.height);
        all.cell = MAX(all.cell, part.cell);
        all.has_own_dots |= part.has_own_dots;
        all.is_incomplete |= part.is_incomplete;
    }
    return all;
}

/* True if some part of the text has this size whichever options its choices take. */
static bool always_reaches(const struct pen *pen, const struct text *text, struct text_size size)
{
    if (text->kind < TEXT_SEQUENCE) {
        const struct text_size own = largest_part(pen, text);
        return own.height == size.height && own.cell == size.cell;
    }
    size_t count = 0;
    for (size_t i = 0; i < text->count; i++)
        count += always_reaches(pen, &text->parts[i], size);
    return text->kind == TEXT_CHOICE ? count == text->count : count > 0;
}

/* Returns a choice among texts of different heights, such as "Tea" and "お茶"; or NULL. */
static struct text *find_uneven_choice(const struct pen *pen, struct text *text)
{
    if (text->kind < TEXT_SEQUENCE)
        return NULL;
    struct text_size first = {0};
    for (size_t i = 0; i < text->count; i++) {
        struct text *inner = find_uneven_choice(pen, &text->parts[i]);
        if (inner && text->kind == TEXT_SEQUENCE)
            return inner;
        if (text->kind == TEXT_SEQUENCE)
            continue;
        const struct text_size size = largest_part(pen, &text->parts[i]);
        first = i == 0 ? size : first;
        if (inner || size.height != first.height || size.cell != first.cell)
            return text;
    }
    return NULL;
}

struct layouts {
    struct pen pen;
    struct text *text;
    text_action *action;
    const void *context;
    bool has_branches;
    struct phi result;
};

/* Branches only until the size of the whole text is settled. So n choices between "日" and "" take
 * n + 1 layouts, and not one for each combination. */
static void for_each_choice(struct layouts *layouts)
{
    struct emitter *out = layouts->pen.out;
    const struct pen *pen = &layouts->pen;
    struct text *place = out->failed ? NULL : find_uneven_choice(pen, layouts->text);
    if (!place || always_reaches(pen, layouts->text, largest_part(pen, layouts->text))) {
        const struct operand value = layouts->action(*pen, layouts->text, layouts->context);
        if (layouts->has_branches)
            phi_add(out->builder, &layouts->result, value);
        else
            layouts->result.value = value;
        return;
    }
    const struct text choice = *place;
    layouts->has_branches = true;
    struct cases cases = {out->code, choice.index};
    for (size_t i = 0; i < choice.count && !out->failed; i++) {
        begin_case(&cases, (int32_t)i, i + 1 == choice.count);
        *place = choice.parts[i];
        if (begin_step(out->lowering->budget, out->location))
            for_each_choice(layouts);
        end_step(out->lowering->budget);
    }
    end_cases(&cases);
    *place = choice;
}

bool has_line_break(const struct text *text)
{
    if (text->kind == TEXT_STRING)
        return text->string.size > 0 && memchr(text->string.data, '\n', text->string.size);
    for (size_t i = 0; i < part_count(text); i++) {
        if (has_line_break(&text->parts[i]))
            return true;
    }
    return false;
}

static bool depends_on_size(const struct pen *pen, const struct text *text)
{
    const struct text_size size = largest_part(pen, text);
    return size.cell != pen->out->model->family->cells || size.has_own_dots ||
           has_line_break(text) || has_variable(text);
}

static bool size_can_show(const struct pen *pen, const struct text *text, const struct cell *cell)
{
    struct code *code = pen->out->code;
    const struct mode actual = code->modes.of[OP_FONT_SIZE];
    assume_mode(code, OP_FONT_SIZE, cell->height);
    const bool can =
        model_cell(pen->out->model, cell->height) && !largest_part(pen, text).is_incomplete;
    code->modes.of[OP_FONT_SIZE] = actual;
    return can;
}

/* The last branch takes the smallest size and those that lack a character. There the text picks a
 * size for itself, as it does where the source has chosen none. */
static void for_each_size(struct layouts *layouts)
{
    struct emitter *out = layouts->pen.out;
    if (!out->code->modes.of[OP_FONT_SIZE].varies ||
        !depends_on_size(&layouts->pen, layouts->text)) {
        for_each_choice(layouts);
        return;
    }
    struct cases cases = {out->code, current_mode(out, OP_FONT_SIZE)};
    layouts->has_branches = layouts->pen.is_tentative = true;
    for (const struct cell *cell = out->model->family->cells + 1; cell->height; cell++) {
        if (!size_can_show(&layouts->pen, layouts->text, cell))
            continue;
        begin_case(&cases, cell->height, false);
        assume_mode(out->code, OP_FONT_SIZE, cell->height);
        for_each_choice(layouts);
    }
    begin_case(&cases, 0, true);
    for_each_choice(layouts);
    end_cases(&cases);
}

bool spacing_varies(const struct pen *pen)
{
    return !pen->font && pen->out->code->modes.of[OP_FONT_WIDTH].varies &&
           pen->out->model->family->spaces_small_characters;
}

/* The narrow spacings are the even ones, and are measured alike. So are the wide ones. */
_Static_assert(WIDTH_FIXED == 0 && WIDTH_FIXED_WIDE == 1 && WIDTH_PROPORTIONAL == 2, "by parity");

struct operand measure_under_spacing(const struct pen *pen, const struct text *text,
                                     text_measure *measure)
{
    if (!spacing_varies(pen))
        return measure(pen, text);
    struct code *code = pen->out->code;
    const struct mode actual = code->modes.of[OP_FONT_WIDTH];
    assume_mode(code, OP_FONT_WIDTH, WIDTH_FIXED);
    const struct operand narrow = measure(pen, text);
    assume_mode(code, OP_FONT_WIDTH, WIDTH_FIXED_WIDE);
    const struct operand wide = measure(pen, text);
    code->modes.of[OP_FONT_WIDTH] = actual;
    if (is_constant(wide) && is_number(narrow, wide.number))
        return wide;
    const struct operand is_wide =
        compute_with(&code->builder, current_mode(pen->out, OP_FONT_WIDTH), OPERATOR_BIT_AND, 1);
    return select_if(&code->builder, is_wide, wide, narrow);
}

struct operand character_pitch(const struct pen *pen, const struct cell *cell)
{
    struct builder *builder = pen->out->builder;
    const struct family *family = pen->out->model->family;
    if (cell != family->cells || !family->spaces_small_characters)
        return constant(cell->width);
    const struct operand is_wide =
        compute_with(builder, current_mode(pen->out, OP_FONT_WIDTH), OPERATOR_BIT_AND, 1);
    return compute_with(builder, is_wide, OPERATOR_ADD, cell->width - 1);
}

/* While the spacing varies, strings are measured at the wide one. */
static bool may_exceed_box(const struct pen *pen, const struct text *text)
{
    if (text->kind == TEXT_STRING)
        return pen->box_width > 0 && measure_string(pen, text->string) > pen->box_width;
    for (size_t i = 0; i < part_count(text); i++) {
        if (may_exceed_box(pen, &text->parts[i]))
            return true;
    }
    return false;
}

/* A picture at the cursor is passed with tabs, and for those the exact spacing must be known. */
static void for_each_width(struct layouts *layouts)
{
    struct emitter *out = layouts->pen.out;
    const struct pen *pen = &layouts->pen;
    const int32_t count = !spacing_varies(pen)                            ? 1
                          : largest_part(pen, layouts->text).has_own_dots ? 4
                          : may_exceed_box(pen, layouts->text)            ? 2
                                                                          : 1;
    if (count == 1) {
        for_each_size(layouts);
        return;
    }
    struct cases cases = {out->code, compute_with(out->builder, current_mode(out, OP_FONT_WIDTH),
                                                  OPERATOR_BIT_AND, count - 1)};
    layouts->has_branches = layouts->pen.is_tentative = true;
    for (int32_t width = 0; width < count; width++) {
        begin_case(&cases, width, width == count - 1);
        assume_mode(out->code, OP_FONT_WIDTH, width);
        for_each_size(layouts);
    }
    end_cases(&cases);
}

static void choose_variable_sizes(const struct pen *pen, struct text *text)
{
    if (text->kind == TEXT_VARIABLE) {
        choose_variable_size(pen, text);
        return;
    }
    for (size_t i = 0; i < part_count(text); i++)
        choose_variable_sizes(pen, &text->parts[i]);
}

struct operand for_each_layout(struct pen pen, struct text *text, text_action *action,
                               const void *context)
{
    pen.out->code->reads_state = true;
    compose_strings(&pen, text);
    if (is_stamped(pen.font))
        *text = in_visual_order(&pen, text);
    if (pen.font || !is_program(pen.out->code))
        return action(pen, text, context);
    choose_variable_sizes(&pen, text);
    struct layouts layouts = {pen, text, action, context};
    for_each_width(&layouts);
    return layouts.result.value;
}
