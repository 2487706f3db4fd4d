/* Writes and measures one line, whose parts may be strings, run-time numbers, variables and
 * choices. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

#include <stdlib.h>

bool is_stamped(const struct font *font)
{
    return font && font->store <= FONT_INLINE;
}

struct position magnification(const struct code *code)
{
    const struct modes *modes = &code->modes;
    const int32_t *given = mode_values(modes, OP_MAGNIFY);
    const int32_t *factors = given ? given : modes->of[OP_MAGNIFY].values;
    const int32_t *shifts = modes->of[OP_MAGNIFY_BY_SHIFT].values;
    return (struct position){MAX(factors[0], 1) << shifts[0], MAX(factors[1], 1) << shifts[1]};
}

void move_pen(struct pen *pen, struct operand x)
{
    if (pen->is_placed && pen->is_variable)
        move(pen->out->builder, pen->x, x);
    else if (pen->is_placed)
        pen->x = x;
}

void advance(struct pen *pen, int32_t width)
{
    move_pen(pen, compute_with(pen->out->builder, pen->x, OPERATOR_ADD, width));
}

/* Moves the pen's place into variables, because from here on it depends on the path taken. */
static void make_variable(struct pen *pen)
{
    struct builder *builder = pen->out->builder;
    if (pen->is_variable)
        return;
    pen->x = snapshot(builder, pen->x);
    pen->from = snapshot(builder, pen->from);
    pen->is_variable = true;
}

/* Sets the x of the next command that writes between rows. */
static void continue_from(struct pen *pen, struct operand x)
{
    if (pen->is_variable)
        move(pen->out->builder, pen->from, x);
    else
        pen->from = x;
}

struct code_place begin_codes(struct pen *pen)
{
    if (pen->is_at_dot)
        return (struct code_place){passed(pen->from), passed(pen->y)};
    cursor_before(pen->out, NULL);
    return (struct code_place){folded(constant(-1)), folded(constant(-1))};
}

void end_codes(struct pen *pen, struct operand width)
{
    struct builder *builder = pen->out->builder;
    move_pen(pen, compute(builder, pen->x, OPERATOR_ADD, width));
    if (!pen->is_at_dot) {
        cursor_after(pen->out->code, NULL, NULL);
        return;
    }
    const struct operand has_written = compute_with(builder, width, OPERATOR_GREATER, 0);
    continue_from(pen, select_if(builder, has_written, constant(CHARACTERS_CONTINUE), pen->from));
}

void write_codes(struct pen *pen, struct bytes codes, int32_t width)
{
    struct emitter *out = pen->out;
    const struct modes *modes = &out->code->modes;
    const bool two_byte = mode_is(modes, OP_TWO_BYTE, true);
    const enum two_byte_set set = (enum two_byte_set)mode_or(modes, OP_TWO_BYTE_SET, SET_JAPANESE);
    if (!pen->is_at_dot)
        emit_bytes(out, codes);
    while (pen->is_at_dot && codes.size > 0 && !out->failed) {
        size_t size = 0;
        while (size < codes.size && size + 2 <= UINT8_MAX)
            size += two_byte && two_byte_starts_with(set, codes.data[size]) ? 2 : 1;
        struct draft draft = {{.data = bytes_slice(codes, 0, size)}, .is_trusted = true};
        DRAFT_SET(&draft, x, pen->from);
        DRAFT_SET(&draft, y, pen->y);
        emit_draft(out, OP_CHARACTERS_AT, &draft);
        continue_from(pen, constant(CHARACTERS_CONTINUE));
        codes = bytes_from(codes, size);
    }
    advance(pen, width * magnification(out->code).x);
}

void warn_if_unshaped(const struct pen *pen, struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character);) {
        if (!needs_shaping(character) || is_invisible(character))
            continue;
        lower_warning(pen->out, WARNING_UNSHAPED,
                      "%s sets these letters from left to right and each on its own, which does "
                      "not suit U+%04X",
                      is_stamped(pen->font) ? "the program" : "the module", character);
        lower_note(pen->out, "%s",
                   is_stamped(pen->font)
                       ? "only constants are shaped, and not in a text that is wrapped at run time"
                       : "give the text a font that has 'store: from' or 'store: inline'");
        return;
    }
}

void write_string(struct pen *pen, struct bytes text)
{
    if (!is_stamped(pen->font))
        warn_if_unshaped(pen, text);
    if (is_stamped(pen->font)) {
        write_shaped(pen, text);
    } else if (pen->font && pen->font->cell) {
        write_in_cells(pen, text);
    } else if (pen->font) {
        write_codes(pen, text, render_line(pen, text, NULL));
    } else {
        write_encoded(pen, text, NULL);
    }
}

int32_t measure_string(const struct pen *pen, struct bytes text)
{
    const struct font *font = pen->font;
    if (font && !font->cell)
        return render_line(pen, text, NULL);
    const int32_t width = font ? measure_in_cells(pen, text) : measure_encoded(pen, text).width;
    return MIN(width * magnification(pen->out->code).x, COORDINATE_LIMIT);
}

/* Returns whether the part would end within the pen's limit. */
static struct operand has_room(const struct pen *pen, const struct text *part)
{
    struct builder *builder = pen->out->builder;
    if (!pen->is_limited)
        return constant(true);
    const struct operand end = compute(builder, pen->x, OPERATOR_ADD, measure_part(pen, part));
    return compute(builder, end, OPERATOR_LESS_EQUAL, pen->limit);
}

static void end_line_unless(struct pen *pen, struct operand goes_on)
{
    if (!is_constant(pen->end))
        move(pen->out->builder, pen->end, pen->x);
    jump_unless(pen->out->code, goes_on, pen->cut);
}

/* Writes a constant that is known to fit. */
static void write_whole(struct pen *pen, const struct text *text)
{
    struct builder *builder = pen->out->builder;
    const bool is_limited = pen->is_limited;
    pen->is_limited = false;
    if (spacing_varies(pen)) {
        const struct operand end = compute(builder, pen->x, OPERATOR_ADD, measure_part(pen, text));
        const struct operand kept = snapshot(builder, end);
        write_string(pen, text->string);
        move_pen(pen, kept);
    } else {
        write_string(pen, text->string);
    }
    pen->is_limited = is_limited;
}

/* Writes the characters that fit of a constant that is too long, and ends the line. */
static void write_start(struct pen pen, struct bytes string)
{
    for (size_t size; (size = cluster_size(string)) < string.size && !pen.out->failed;) {
        const struct text cluster = {TEXT_STRING, .string = bytes_slice(string, 0, size)};
        end_line_unless(&pen, has_room(&pen, &cluster));
        write_whole(&pen, &cluster);
        string = bytes_from(string, size);
    }
    end_line_unless(&pen, constant(false));
}

/* A line that is drawn in several layers cannot be cut, so it is left out if it is too long. */
static void write_constant(struct pen *pen, const struct text *text)
{
    const struct operand fits = has_room(pen, text);
    if (is_number(fits, true)) {
        write_whole(pen, text);
    } else if (is_stamped(pen->font) && is_one_picture(pen, text->string)) {
        write_shaped(pen, text->string);
        end_line_unless(pen, fits);
    } else {
        struct label whole = {0};
        jump_unless(pen->out->code, compute_with(pen->out->builder, fits, OPERATOR_NOT, 0), &whole);
        write_start(*pen, is_stamped(pen->font) ? bytes_of_string("") : text->string);
        place_label(pen->out->code, &whole);
        write_whole(pen, text);
    }
}

static void write_part(struct pen *pen, const struct text *text);

static bool is_sure_to_fit(const struct pen *pen, const struct text *choice)
{
    bool is = is_string_choice(choice);
    for (size_t i = 0; is && i < choice->count; i++)
        is = is_number(has_room(pen, &choice->parts[i]), true);
    return is;
}

static void write_chosen(struct pen *pen, const struct text *choice)
{
    const bool fits = is_sure_to_fit(pen, choice);
    if (fits && write_choice(pen, choice))
        return;
    const bool is_limited = pen->is_limited;
    pen->is_limited &= !fits;
    make_variable(pen);
    struct cases cases = {pen->out->code, choice->index};
    for (size_t i = 0; i < choice->count; i++) {
        begin_case(&cases, (int32_t)i, i + 1 == choice->count);
        write_part(pen, &choice->parts[i]);
    }
    end_cases(&cases);
    pen->is_limited = is_limited;
}

static void write_part(struct pen *pen, const struct text *text)
{
    if (text->kind == TEXT_STRING) {
        write_constant(pen, text);
    } else if (text->kind == TEXT_SEQUENCE) {
        for (size_t i = 0; i < text->count; i++)
            write_part(pen, &text->parts[i]);
    } else if (text->kind == TEXT_CHOICE) {
        write_chosen(pen, text);
    } else {
        make_variable(pen);
        if (text->kind == TEXT_NUMBER)
            write_number(pen, &text->number);
        else
            write_variable(pen, &text->variable);
    }
}

static struct operand measure_constant(const struct pen *pen, const struct text *text)
{
    return constant(measure_string(pen, text->string));
}

struct operand measure_part(const struct pen *pen, const struct text *text)
{
    struct builder *builder = pen->out->builder;
    if (text->kind == TEXT_STRING)
        return measure_under_spacing(pen, text, measure_constant);
    if (is_string_choice(text))
        return measure_under_spacing(pen, text, measure_choice);
    if (text->kind == TEXT_NUMBER)
        return measure_number(pen, &text->number);
    if (text->kind == TEXT_VARIABLE)
        return measure_variable(pen, &text->variable);
    if (text->kind == TEXT_SEQUENCE) {
        struct operand sum = constant(0);
        for (size_t i = 0; i < text->count; i++)
            sum = compute(builder, sum, OPERATOR_ADD, measure_part(pen, &text->parts[i]));
        return sum;
    }

    struct cases cases = {pen->out->code, text->index};
    struct phi width = {0};
    for (size_t i = 0; i < text->count; i++) {
        begin_case(&cases, (int32_t)i, i + 1 == text->count);
        phi_add(builder, &width, measure_part(pen, &text->parts[i]));
    }
    end_cases(&cases);
    return width.value;
}

void require_known_size(const struct pen *pen)
{
    const struct font *font = pen->font;
    if (!font && mode_is(&pen->out->code->modes, OP_FONT_SIZE, OUTLINE_SIZE) && !pen->out->failed)
        lower_error(
            pen->out,
            "the sizes of this outline font are not known; declare it with 'font' and 'store: "
            "outline'");
    if (!font)
        require_known_mode(pen->out, OP_FONT_SIZE);
    if (!font || font->cell) {
        require_known_mode(pen->out, OP_MAGNIFY);
        require_known_mode(pen->out, OP_MAGNIFY_BY_SHIFT);
    }
}

/* Returns the cell that a text of several parts needs, or NULL if the current one will do. The
 * parts share one size, so that the 5 of text(n, "円") is as tall as that of text("5円"). */
static const struct cell *shared_cell(const struct pen *pen, const struct text *text)
{
    if (pen->font || text->kind == TEXT_STRING || pen->out->code->modes.of[OP_FONT_SIZE].known)
        return NULL;
    const struct cell *cell = largest_part(pen, text).cell;
    return cell != usual_cell(pen->out->model, &pen->out->code->modes) ? cell : NULL;
}

struct operand measure_width(const struct pen *pen, const struct text *text)
{
    require_known_size(pen);
    struct code *code = pen->out->code;
    const struct cell *cell = shared_cell(pen, text);
    if (!cell)
        return measure_part(pen, text);

    flush_state(code);
    const struct mode actual = code->modes.of[OP_FONT_SIZE];
    assume_mode(code, OP_FONT_SIZE, cell->height);
    const struct operand width = measure_part(pen, text);
    code->modes.of[OP_FONT_SIZE] = actual;
    return width;
}

int32_t measure_height(const struct pen *pen, const struct text *text)
{
    const struct font *font = pen->font;
    require_known_size(pen);
    if (font && !font->cell)
        return font->line.height;
    return (font ? font->cell->height : largest_part(pen, text).height) *
           magnification(pen->out->code).y;
}

/* Loading takes the module some seconds, so it is skipped if this font is loaded already. */
static void load_outline(const struct pen *pen)
{
    const struct font *font = pen->font;
    struct builder *builder = pen->out->builder;
    const int32_t mark = -1 - font->item->index;
    const struct operand is_other =
        compute_with(builder, current_mode(pen->out, OP_OUTLINE_FILE), OPERATOR_NOT_EQUAL, mark);
    struct label loaded = {0};
    if (!is_constant(is_other))
        jump_unless(pen->out->code, is_other, &loaded);
    if (!is_constant(is_other) || is_other.number)
        load_outline_file(pen->out, font->item);
    place_label(pen->out->code, &loaded);
    pen->out->code->modes.of[OP_OUTLINE_FILE] = (struct mode){true, .values = {mark}};
}

static void select_font(const struct pen *pen, struct overrides *overrides)
{
    const struct font *font = pen->font;
    if (!font || is_stamped(font))
        return;
    if (font->store == FONT_OUTLINE) {
        load_outline(pen);
        emit(pen->out, OP_OUTLINE_SIZE,
             (struct arguments){.line_height = font->line.height,
                                .height = font->line.size,
                                .width = font->line.size,
                                .baseline = font->line.ascent});
    }
    force_mode(pen->out, overrides, OP_FONT_SIZE, font->cell ? font->cell->height : OUTLINE_SIZE);
    if (font->store != FONT_DOWNLOAD) {
        ensure_mode(pen->out, OP_TWO_BYTE, false);
        force_mode(pen->out, overrides, OP_CODE_PAGE, font->cell ? PAGE_USER : PAGE_UTF8);
    }
    if (font->store == FONT_OUTLINE)
        ensure_mode(pen->out, OP_INTERNATIONAL_SET, 0);
}

void write_line(struct pen pen, const struct text *text)
{
    struct mode *size = &pen.out->code->modes.of[OP_FONT_SIZE];
    const bool was_chosen = size->known;
    struct overrides overrides = {0};
    struct label cut = {0};
    pen.cut = &cut;
    pen.from = pen.x;
    select_font(&pen, &overrides);
    const struct cell *cell = shared_cell(&pen, text);
    if (cell)
        force_mode(pen.out, &overrides, OP_FONT_SIZE, cell->height);
    write_part(&pen, text);
    if (!is_constant(pen.end))
        move(pen.out->builder, pen.end, pen.x);
    place_label(pen.out->code, &cut);
    restore_modes(pen.out, &overrides);
    size->known &= was_chosen;
}

void load_outline_file(struct emitter *out, struct item *file)
{
    const struct model *model = out->model;
    const struct symbol *symbol = &file->section.symbol;
    if (symbol->size > model->outline_font_limit)
        lower_error(out, "'%s' has %d bytes, and %s loads a font of at most %d", symbol->name,
                    symbol->size, model->name, model->outline_font_limit);
    emit_reference(out, OP_OUTLINE_FILE, (struct arguments){.size = 1},
                   (struct reference){file, .flags = RELOCATE_ATTRIBUTES});
    emit(out, OP_OUTLINE_FONT, (struct arguments){.number = OUTLINE_USER});
}
