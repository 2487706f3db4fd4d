/* Measures, cuts and writes the text of a string variable, with the routines of
 * stdlib/builtin/text.vfd and the tables of tables.c. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

#include <stdlib.h>

enum face_kind { FACE_CODES, FACE_UTF8, FACE_CELLS, FACE_PICTURES };

/* What the routines are told of a font. */
struct face_arguments {
    struct routine_argument address, kind, pitch;
};

#define FACE(face) (face).address, (face).kind, (face).pitch
#define LINE(variable) \
    passed((variable)->address), passed((variable)->start), passed((variable)->end)

static bool reads_utf8(const struct modes *modes)
{
    return mode_is(modes, OP_FONT_SIZE, OUTLINE_SIZE) ||
           mode_is_certain(modes, OP_CODE_PAGE, PAGE_UTF8);
}

const struct cell *variable_cell(const struct pen *pen, const struct text_variable *variable)
{
    const struct modes *modes = &pen->out->code->modes;
    return variable->cell && !modes->of[OP_FONT_SIZE].known ? variable->cell
                                                            : usual_cell(pen->out->model, modes);
}

static struct face_arguments face_of(const struct pen *pen, const struct text_variable *variable)
{
    struct builder *builder = pen->out->builder;
    const struct font *font = pen->font;
    const int32_t scale = font && !font->cell ? 1 : magnification(pen->out->code).x;
    if (font)
        return (struct face_arguments){
            passed(add_table(builder, buffer_bytes(&glyph_face(pen)->bytes))),
            folded(constant(is_stamped(font) ? FACE_PICTURES : FACE_CELLS)),
            passed(constant(scale))};

    const struct cell *cell = variable_cell(pen, variable);
    const struct operand pitch =
        compute_with(builder, character_pitch(pen, cell), OPERATOR_MULTIPLY, scale);
    if (reads_utf8(&pen->out->code->modes))
        return (struct face_arguments){folded(constant(0)), folded(constant(FACE_UTF8)),
                                       passed(pitch)};
    return (struct face_arguments){
        passed(add_table(builder, buffer_bytes(&code_face(pen, cell)->bytes))),
        folded(constant(FACE_CODES)), passed(pitch)};
}

void choose_variable_size(const struct pen *pen, struct text *text)
{
    const struct model *model = pen->out->model;
    const struct modes *modes = &pen->out->code->modes;
    const struct cell *cell = usual_cell(model, modes);
    if (cell->two_byte_sets || modes->of[OP_FONT_SIZE].known || reads_utf8(modes))
        return;
    while (cell->height && !cell->two_byte_sets)
        cell++;
    if (!cell->height || !model_cell(model, cell->height) || !code_face(pen, cell)->has_two_byte)
        return;

    struct text *sizes = arena_allocate(pen->out->lowering->arena, 2 * sizeof *sizes);
    sizes[0] = sizes[1] = *text;
    sizes[1].variable.cell = cell;
    const struct face_arguments face = face_of(pen, &sizes[1].variable);
    const struct operand is_large =
        CALL_ROUTINE(pen->out, "has_two_byte_code", passed(text->variable.address), face.address);
    *text = (struct text){TEXT_CHOICE, .parts = sizes, .count = 2, .index = is_large};
}

void check_for_variable(const struct pen *pen, const struct text *text)
{
    for (size_t i = 0; i < part_count(text); i++)
        check_for_variable(pen, &text->parts[i]);
    struct bytes rest = text->kind == TEXT_STRING ? text->string : (struct bytes){0};
    warn_if_unshaped(pen, rest);
    for (uint32_t character; !pen->out->failed && rest.size > 0;) {
        const struct bytes here = rest;
        if (!utf8_next(&rest, &character))
            break;
        const struct bytes spelling = bytes_slice(here, 0, here.size - rest.size);
        const struct text_size size =
            pen->font ? (struct text_size){0} : measure_encoded(pen, spelling);
        if (pen->font && character != '\n')
            measure_string(pen, spelling);
        if (size.has_own_dots || size.is_incomplete) {
            lower_error(pen->out,
                        "the built-in font lacks U+%04X, and nothing can stand in for it "
                        "in a text that is fitted at run time",
                        character);
            lower_note(pen->out, "use a declared font, or 'overflow: clip'");
        }
    }
}

struct operand measure_variable(const struct pen *pen, const struct text_variable *variable)
{
    const struct face_arguments face = face_of(pen, variable);
    return CALL_ROUTINE(pen->out, "measure_line", LINE(variable), FACE(face));
}

struct operand pooled_string(struct builder *builder, struct bytes string)
{
    struct buffer bytes = {0};
    buffer_put_little(&bytes, (uint32_t)MIN(string.size, UINT16_MAX), 2);
    buffer_append(&bytes, bytes_slice(string, 0, UINT16_MAX));
    const struct operand address = add_table(builder, buffer_bytes(&bytes));
    buffer_free(&bytes);
    return compute_with(builder, address, OPERATOR_COMPLEMENT, 0);
}

void cut_variable(const struct pen *pen, struct text_variable *variable, struct operand room,
                  struct bytes mark)
{
    struct emitter *out = pen->out;
    const struct face_arguments face = face_of(pen, variable);
    if (mark.size == 0) {
        variable->end =
            CALL_ROUTINE(out, "fitting_end", passed(variable->address), passed(room), FACE(face));
        return;
    }
    const struct operand address = pooled_string(out->builder, mark);
    const struct operand width =
        CALL_ROUTINE(out, "measure_line", passed(address), passed(constant(0)),
                     passed(constant((int32_t)mark.size)), FACE(face));
    variable->end = CALL_ROUTINE(out, "shorten", passed(variable->address), passed(room),
                                 passed(address), passed(width), FACE(face));
}

struct operand count_variable_lines(const struct pen *pen, const struct text_variable *variable,
                                    struct operand room)
{
    const struct face_arguments face = face_of(pen, variable);
    return CALL_ROUTINE(pen->out, "count_lines", passed(variable->address), passed(room),
                        FACE(face));
}

struct operand break_variable_line(const struct pen *pen, struct text_variable *line,
                                   struct operand room)
{
    const struct face_arguments face = face_of(pen, line);
    line->end = CALL_ROUTINE(pen->out, "break_line", passed(line->address), passed(line->start),
                             passed(room), FACE(face));
    return call_routine(pen->out, "start_of_next_line", NULL, 0);
}

static struct operand room_left(const struct pen *pen)
{
    if (!pen->is_limited)
        return constant(INT32_MAX);
    return compute(pen->out->builder, pen->limit, OPERATOR_SUBTRACT, pen->x);
}

/* Returns a table with what the module must be sent for each glyph of the font. */
static struct operand cell_rows(const struct pen *pen)
{
    struct rows rows = {0};
    FOR_EACH (const uint32_t, each, &glyph_face(pen)->characters) {
        put_cell_row(pen, *each, &rows.contents.data);
        end_row(&rows);
    }
    return add_rows(pen->out->builder, &rows);
}

/* The routine selects tables as it needs them, and ends two-byte mode if it has begun it. */
static void forget_tables(struct emitter *out)
{
    struct modes *modes = &out->code->modes;
    modes->of[OP_CODE_PAGE] = modes->of[OP_TWO_BYTE_SET] = (struct mode){0};
    if (!mode_is_certain(modes, OP_TWO_BYTE, false))
        modes->of[OP_TWO_BYTE] = (struct mode){0};
}

static void write_characters(struct pen *pen, const struct text_variable *variable)
{
    struct emitter *out = pen->out;
    struct overrides overrides = {0};
    const struct face_arguments face = face_of(pen, variable);
    const struct routine_argument rows = pen->font ? passed(cell_rows(pen)) : folded(constant(0));
    if (!pen->font)
        ensure_mode(out, OP_INTERNATIONAL_SET, INTERNATIONAL_AMERICA);
    else if (pen->font->store == FONT_DOWNLOAD)
        force_mode(out, &overrides, OP_DOWNLOAD_CHARACTERS, true);
    if (is_number(face.kind.operand, FACE_UTF8))
        ensure_mode(out, OP_CODE_PAGE, PAGE_UTF8);

    const struct operand room = room_left(pen);
    const struct code_place place = begin_codes(pen);
    end_codes(pen, CALL_ROUTINE(out, "write_line", LINE(variable), FACE(face), rows, passed(room),
                                place.x, place.y));
    if (is_number(face.kind.operand, FACE_CODES))
        forget_tables(out);
    restore_modes(out, &overrides);
}

/* Returns the mix in which a picture's strokes are added to what is there. */
static struct operand adding_mix(struct emitter *out, struct operand mix)
{
    struct builder *builder = out->builder;
    if (out->model->color_bits > 1)
        return constant(MIX_THROUGH);
    const struct operand adding =
        select_if(builder, current_mode(out, OP_REVERSE), constant(MIX_AND), constant(MIX_OR));
    return select_if(builder, compute_with(builder, mix, OPERATOR_EQUAL, MIX_NORMAL), adding, mix);
}

/* Makes the pictures of the font's glyphs, and then a blank column. */
static void make_glyph_stamps(const struct pen *pen, struct item **stamps, struct item **overlays)
{
    const struct characters *all = &glyph_face(pen)->characters;
    for (size_t i = 0; i <= all->count && !pen->out->failed; i++) {
        struct bitmap levels;
        struct buffer spelling = {0};
        if (i < all->count) {
            utf8_put(&spelling, all->items[i]);
            render_line(pen, buffer_bytes(&spelling), &levels);
        } else {
            levels = bitmap_create(1, pen->font->line.height);
        }
        stamps[i] = whole_stamp(pen, &levels);
        overlays[i] = strokes_of(pen, stamps[i], &levels);
        bitmap_free(&levels);
        buffer_free(&spelling);
    }
}

static void draw_glyphs(struct pen *pen, const struct text_variable *variable)
{
    struct emitter *out = pen->out;
    const size_t count = glyph_face(pen)->characters.count + 1;
    struct item **stamps = allocate(2 * count, sizeof(struct item *));
    make_glyph_stamps(pen, stamps, stamps + count);

    const struct face_arguments face = face_of(pen, variable);
    const struct operand room = room_left(pen);
    struct operand width = constant(0);
    if (needs_backdrop(pen, pen->font->line.height))
        width = minimum(out->builder, measure_variable(pen, variable), room);
    struct stamping stamping;
    begin_stamping(pen, &stamping, width);
    const struct picture_table table = make_picture_table(out, stamps, count, pen->y);
    const struct picture_table overlays = make_picture_table(out, stamps + count, count, pen->y);
    const struct operand mix = current_mode(out, OP_MIX);
    const struct operand adding = adding_mix(out, mix);
    width = DRAW_FROM_TABLE(out, "draw_line", passed(pen->x), passed(pen->y), LINE(variable),
                            face.address, passed(room), passed(stamping.edge), table.address,
                            overlays.address, table.operation, table.stride, folded(adding),
                            folded(mix));
    move_pen(pen, compute(out->builder, pen->x, OPERATOR_ADD, width));
    end_stamping(pen, &stamping);
    free(stamps);
}

void write_variable(struct pen *pen, const struct text_variable *variable)
{
    if (!is_stamped(pen->font))
        write_characters(pen, variable);
    else if (pen->is_placed)
        draw_glyphs(pen, variable);
    else
        lower_error(pen->out, "a string variable in this font is drawn as pictures, whose place is "
                              "not known: give 'x' and 'y'");
}
