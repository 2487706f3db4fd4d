/* Writes and measures one line, whose parts may be strings, run-time numbers and choices. */
#include "compiler/text/text.h"

#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

bool is_stamped(const struct font *font)
{
    return font && font->store <= FONT_INLINE;
}

struct position magnification(const struct call *call)
{
    const struct modes *modes = &call->compiler->code->modes;
    const int32_t *factors = modes->of[OP_MAGNIFY].values;
    const int32_t *shifts = modes->of[OP_MAGNIFY_BY_SHIFT].values;
    return (struct position){MAX(factors[0], 1) << shifts[0], MAX(factors[1], 1) << shifts[1]};
}

void advance(struct pen *pen, int32_t width)
{
    struct compiler *compiler = pen->call->compiler;
    if (!pen->is_placed)
        return;
    const struct operand next = compute_with(compiler, pen->x, OPERATOR_ADD, width);
    if (pen->owns_x)
        move(compiler, pen->x, next);
    else
        pen->x = next;
}

/* From here on the pen's place depends on the way taken, so it is kept in variables. */
static void loosen(struct pen *pen)
{
    struct compiler *compiler = pen->call->compiler;
    if (pen->owns_x)
        return;
    pen->x = snapshot(compiler, pen->x);
    pen->from = snapshot(compiler, pen->from);
    pen->owns_x = true;
}

/* After the first command between rows, each goes on from where the last one ended. */
static void go_on(struct pen *pen)
{
    if (pen->owns_x)
        move(pen->call->compiler, pen->from, constant(CHARACTERS_CONTINUE));
    else
        pen->from = constant(CHARACTERS_CONTINUE);
}

void write_codes(struct call *call, struct bytes codes, int32_t width, void *context)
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
        DRAFT_SET(&draft, x, pen->from);
        DRAFT_SET(&draft, y, pen->y);
        emit_draft(call, model_command(call->compiler->model, OP_CHARACTERS_AT), &draft);
        go_on(pen);
        codes = bytes_from(codes, size);
    }
    advance(pen, width * magnification(call).x);
}

static void write_missing(struct call *call, const struct bitmap *cells, const struct cell *cell,
                          void *pen)
{
    write_cells(pen, cells, cell, 0);
}

/* Hebrew, Arabic and the scripts of India are not simply one letter after another. */
static void warn_if_unshaped(struct call *call, struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character);) {
        if (character >= 0x0590 && character < 0x0E00) {
            report_warning(call->compiler, WARNING_UNSHAPED, call->location,
                           "the letters are set from left to right and are not joined, which does "
                           "not suit this script");
            report_note(call->compiler, call->location,
                        "a picture of the text shows it as it should be");
            return;
        }
    }
}

static void write_string(struct pen *pen, struct bytes text)
{
    struct call *call = pen->call;
    warn_if_unshaped(call, text);
    if (is_stamped(pen->font)) {
        struct bitmap line;
        struct cuts cuts = {0};
        set_line(call, pen->font, text, &line, &cuts);
        write_stamps(pen, pen->font->item, &line, &cuts);
        bitmap_free(&line);
        free(cuts.items);
    } else if (pen->font && pen->font->cell) {
        write_in_cells(pen, text);
    } else if (pen->font) {
        write_codes(call, text, set_line(call, pen->font, text, NULL, NULL), pen);
    } else {
        write_encoded(call, text, &(struct code_sink){write_codes, write_missing, pen});
    }
}

static int32_t measure_string(struct call *call, const struct font *font, struct bytes text)
{
    if (font && !font->cell)
        return set_line(call, font, text, NULL, NULL);
    const int32_t width =
        font ? measure_in_cells(call, font, text) : measure_encoded(call, text).width;
    return MIN(width * magnification(call).x, COORDINATE_LIMIT);
}

/* Returns the characters that a number may have. The point comes last. */
static struct bytes alphabet_of(const struct value *fields, char alphabet[static 20])
{
    const bool is_padded = fields[DIGITS_WIDTH].is_varying || fields[DIGITS_WIDTH].number > 0;
    const bool has_point = fields[DIGITS_DECIMALS].is_varying || fields[DIGITS_DECIMALS].number > 0;
    const int32_t base = fields[DIGITS_BASE].number;
    snprintf(alphabet, 20, "%.*s%s%s%s", base, "0123456789ABCDEF", base == 10 ? "-" : "",
             is_padded ? " " : "", has_point ? "." : "");
    return bytes_of_string(alphabet);
}

/* In a run-time number every character but the point is as wide as the widest, so that a number
 * that changes keeps its place and covers the one before. */
static int32_t figure_width(struct call *call, const struct font *font, struct bytes alphabet)
{
    int32_t width = 0;
    for (size_t i = 0; i < alphabet.size; i++)
        width = MAX(width, measure_string(call, font, bytes_slice(alphabet, i, 1)));
    return width;
}

static struct operand spelled_length(struct call *call, const struct value *fields)
{
    return operand_of(CALL_BUILTIN(call, "spelled_length", as_runtime(fields[DIGITS_NUMBER]),
                                   as_runtime(fields[DIGITS_WIDTH]), fields[DIGITS_BASE],
                                   as_runtime(fields[DIGITS_DECIMALS])));
}

static struct operand measure_digits(struct call *call, const struct font *font,
                                     const struct value *fields)
{
    struct compiler *compiler = call->compiler;
    char alphabet[20];
    const int32_t figure = figure_width(call, font, alphabet_of(fields, alphabet));
    const int32_t saving =
        strchr(alphabet, '.') ? figure - measure_string(call, font, bytes_of_string(".")) : 0;
    const struct operand has_point =
        compute_with(compiler, operand_of(fields[DIGITS_DECIMALS]), OPERATOR_GREATER, 0);
    return compute(compiler,
                   compute_with(compiler, spelled_length(call, fields), OPERATOR_MULTIPLY, figure),
                   OPERATOR_SUBTRACT, compute_with(compiler, has_point, OPERATOR_MULTIPLY, saving));
}

static void write_figure(struct pen *pen, struct bytes figure, int32_t width)
{
    if (!is_stamped(pen->font) || figure.data[0] == '.') {
        write_string(pen, figure);
        return;
    }
    struct bitmap own;
    struct bitmap padded = bitmap_create(width, pen->font->line.height);
    set_line(pen->call, pen->font, figure, &own, NULL);
    const int left = (width - own.width) / (figure.data[0] == '-' ? 1 : 2);
    for (int y = 0; y < own.height; y++)
        memcpy(&padded.dots[y * width + left], &own.dots[(ptrdiff_t)y * own.width],
               (size_t)own.width);
    write_stamps(pen, pen->font->item, &padded, NULL);
    bitmap_free(&own);
    bitmap_free(&padded);
}

struct spelling {
    struct pen *pen;
    const struct value *fields;
    struct operand length;
};

static void write_next_figure(struct compiler *compiler, struct operand index, struct label *exit,
                              void *context)
{
    const struct spelling *spelling = context;
    const struct value *fields = spelling->fields;
    struct call *call = spelling->pen->call;
    const struct operand place =
        compute(compiler, compute_with(compiler, spelling->length, OPERATOR_SUBTRACT, 1),
                OPERATOR_SUBTRACT, index);
    const struct value code =
        CALL_BUILTIN(call, "spelled_code", as_runtime(fields[DIGITS_NUMBER]), passed(place),
                     passed(spelling->length), as_runtime(fields[DIGITS_ZEROS]),
                     fields[DIGITS_BASE], as_runtime(fields[DIGITS_DECIMALS]));

    char letters[20];
    const struct bytes alphabet = alphabet_of(fields, letters);
    const int32_t width = figure_width(call, spelling->pen->font, alphabet);
    struct label end = {0};
    for (size_t i = 0; i < alphabet.size && !call->failed; i++) {
        struct label next = {0};
        if (i + 1 < alphabet.size)
            jump_unless(compiler,
                        compute_with(compiler, operand_of(code), OPERATOR_EQUAL, alphabet.data[i]),
                        &next);
        write_figure(spelling->pen, bytes_slice(alphabet, i, 1), width);
        jump(compiler, &end);
        place_label(compiler, &next);
    }
    place_label(compiler, &end);
}

static bool has_glyph(const struct compiler *compiler, struct bytes alphabet)
{
    for (size_t i = 0; i < alphabet.size; i++) {
        if (glyph_for(compiler, alphabet.data[i]))
            return true;
    }
    return false;
}

/* In a font of the module's own, a character is its code. Any other takes a branch for each. */
static void write_digits(struct pen *pen, const struct value *fields)
{
    struct call *call = pen->call;
    struct compiler *compiler = call->compiler;
    char alphabet[20];
    if (pen->font ? pen->font->store != FONT_OUTLINE
                  : has_glyph(compiler, alphabet_of(fields, alphabet))) {
        const struct operand length = spelled_length(call, fields);
        add_counted_loop(compiler, constant(0), length, write_next_figure,
                         &(struct spelling){pen, fields, length});
        return;
    }

    const struct value at_cursor = number_value(-1);
    if (!pen->is_at_dot)
        cursor_before(call, OP_NONE);
    const struct value count = CALL_BUILTIN(
        call, "write_number", as_runtime(fields[DIGITS_NUMBER]), as_runtime(fields[DIGITS_WIDTH]),
        as_runtime(fields[DIGITS_ZEROS]), fields[DIGITS_BASE], as_runtime(fields[DIGITS_DECIMALS]),
        pen->is_at_dot ? passed(pen->from) : at_cursor,
        pen->is_at_dot ? passed(pen->y) : at_cursor);
    move(compiler, pen->x,
         compute(compiler, pen->x, OPERATOR_ADD,
                 compute_with(compiler, operand_of(count), OPERATOR_MULTIPLY,
                              figure_width(call, pen->font, alphabet_of(fields, alphabet)))));
    if (pen->is_at_dot)
        go_on(pen);
    else
        cursor_after(compiler, OP_NONE, &(struct draft){0});
}

/* Writing and measuring are one walk over the parts. */
struct walk {
    struct pen *pen;
    bool only_measures;
};

static struct value walk_part(struct compiler *compiler, struct value part, void *context)
{
    const struct walk *walk = context;
    struct pen *pen = walk->pen;
    struct call *call = pen->call;
    struct operand width = constant(0);
    struct buffer text = {0};
    if (!walk->only_measures && (part.kind == VALUE_CHOICE || part.kind == VALUE_DIGITS))
        loosen(pen);

    if (!enter_node(compiler, &(struct node){.location = call->location}) ||
        part.kind == VALUE_ERROR) {
        call->failed = true;
    } else if (part.kind == VALUE_CHOICE) {
        width = operand_of(over_choice(compiler, part, walk_part, context));
    } else if (part.kind == VALUE_TEXT) {
        for (size_t i = 0; i < part.list.count; i++)
            width = compute(compiler, width, OPERATOR_ADD,
                            operand_of(walk_part(compiler, part.list.items[i], context)));
    } else if (part.kind == VALUE_RUNTIME) {
        width = operand_of(walk_part(compiler, spell_out(call, part), context));
    } else if (part.kind == VALUE_DIGITS && walk->only_measures) {
        width = measure_digits(call, pen->font, part.list.items);
    } else if (part.kind == VALUE_DIGITS) {
        write_digits(pen, part.list.items);
    } else if (!value_to_text(part, &text)) {
        refuse(call, NULL, "'%s' joins strings and numbers, and this has %s", call->name,
               value_kind_name(part.kind));
    } else if (walk->only_measures) {
        width = constant(measure_string(call, pen->font, buffer_bytes(&text)));
    } else {
        write_string(pen, buffer_bytes(&text));
    }
    compiler->nesting--;
    buffer_free(&text);
    return scalar_value(VALUE_NUMBER, width);
}

/* A size that is to be used must not be a guess. */
static void insist_on_size(struct call *call, const struct font *font)
{
    struct compiler *compiler = call->compiler;
    if (compiler->builder)
        compiler->builder->site->reads_modes = true;
    if (!font && mode_is(&compiler->code->modes, OP_FONT_SIZE, OUTLINE_SIZE) && !call->failed)
        refuse(call, NULL,
               "the sizes of this outline font are not known; declare it with 'font' and 'store: "
               "outline'");
    if (!font)
        insist_on_mode(call, OP_FONT_SIZE);
    if (!font || font->cell) {
        insist_on_mode(call, OP_MAGNIFY);
        insist_on_mode(call, OP_MAGNIFY_BY_SHIFT);
    }
}

struct operand measure_width(struct call *call, struct font *font, struct value text)
{
    insist_on_size(call, font);
    return operand_of(
        walk_part(call->compiler, text, &(struct walk){&(struct pen){call, font}, true}));
}

int32_t measure_height(struct call *call, const struct font *font, struct value text)
{
    insist_on_size(call, font);
    if (font && !font->cell)
        return font->line.height;
    const struct bytes known = text.kind == VALUE_STRING ? text.bytes : (struct bytes){0};
    return (font ? font->cell->height : measure_encoded(call, known).height) *
           magnification(call).y;
}

/* Loading takes the module some seconds, so a program looks whether it has done so already. */
static void load_outline(struct call *call, const struct font *font)
{
    struct compiler *compiler = call->compiler;
    const int32_t mark = -1 - font->item->index;
    const struct operand is_other =
        compute_with(compiler, current_mode(call, OP_OUTLINE_FILE), OPERATOR_NOT_EQUAL, mark);
    struct label loaded = {0};
    if (!is_constant(is_other))
        jump_unless(compiler, is_other, &loaded);
    if (!is_constant(is_other) || is_other.number)
        load_outline_file(call, font->item);
    place_label(compiler, &loaded);
    compiler->code->modes.of[OP_OUTLINE_FILE] = (struct mode){true, .values = {mark}};
}

static void select_font(struct call *call, const struct font *font, struct overrides *overrides)
{
    if (!font || is_stamped(font))
        return;
    if (font->store == FONT_OUTLINE) {
        load_outline(call, font);
        emit(call, OP_OUTLINE_SIZE,
             (struct arguments){.line_height = font->line.height,
                                .height = font->line.size,
                                .width = font->line.size,
                                .baseline = font->line.ascent});
    }
    force_mode(call, overrides, OP_FONT_SIZE, font->cell ? font->cell->height : OUTLINE_SIZE);
    if (font->store != FONT_DOWNLOAD) {
        ensure_mode(call, OP_TWO_BYTE, false);
        force_mode(call, overrides, OP_CODE_PAGE, font->cell ? PAGE_USER : PAGE_UTF8);
    }
    if (font->store == FONT_OUTLINE)
        ensure_mode(call, OP_INTERNATIONAL_SET, 0);
}

void write_line(struct pen pen, struct value text)
{
    struct mode *size = &pen.call->compiler->code->modes.of[OP_FONT_SIZE];
    const bool was_chosen = size->known;
    struct overrides overrides = {0};
    pen.from = pen.x;
    select_font(pen.call, pen.font, &overrides);
    walk_part(pen.call->compiler, text, &(struct walk){&pen, false});
    restore_modes(pen.call, &overrides);
    size->known &= was_chosen;
}
