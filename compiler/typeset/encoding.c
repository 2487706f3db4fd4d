/* Text in the built-in fonts.
 *
 * A character may be in several of a module's tables. If the selected tables lack it, the encoder
 * selects the one that covers the longest run of the text from that character on. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

#include <stdlib.h>

/* A code page, an international set or a two-byte set. */
struct table {
    enum operation operation; /* the one that selects it */
    int32_t number;
};

struct encoder {
    const struct pen *pen;
    const struct model *model;
    struct charsets *charsets;
    const struct cell *cell; /* the size of character in use */
    struct modes *modes;     /* the code's; or a copy, while it only measures */
    struct text_size *size;  /* of the text so far, but for its width */
    bool has_two_byte;       /* the model has a two-byte mode */

    struct pen *writer;      /* NULL while it only measures */
    struct buffer *gathered; /* if not NULL, the codes go here and not to the writer */
};

static bool is_plain(uint32_t character)
{
    return character >= ' ' && character <= '~' && !international_code_varies((uint8_t)character);
}

bool is_plain_text(const struct pen *pen, struct bytes text)
{
    for (size_t i = 0; i < text.size; i++) {
        if (!is_plain(text.data[i]) || glyph_for(pen->typesetter, text.data[i]))
            return false;
    }
    return true;
}

/* Returns 0 if the table lacks the character. */
static uint16_t look_up(const struct encoder *encoder, struct table table, uint32_t character)
{
    if (table.operation == OP_CODE_PAGE)
        return page_code(encoder->charsets, table.number, character);
    if (table.operation == OP_INTERNATIONAL_SET)
        return international_code(table.number, character);
    if (character <= '~' || !(encoder->cell->two_byte_sets >> table.number & 1))
        return 0;
    return two_byte_code((enum two_byte_set)table.number, character);
}

void require_encoding(struct emitter *out, const char *missing)
{
    if (!missing || out->failed)
        return;
    lower_error(out, "this text may need the encoding %s, which this system's iconv lacks",
                missing);
    lower_note(out, "on Debian or Ubuntu it comes with libc6; elsewhere look for glibc's gconv "
                    "modules, or build vfdtools with GNU libiconv");
}

/* Passing over a table that cannot be read would give other bytes than on other machines. */
static uint16_t code_in(const struct encoder *encoder, struct table table, uint32_t character)
{
    const uint16_t code = look_up(encoder, table, character);
    if (code != 0 || character <= '~' || table.operation == OP_INTERNATIONAL_SET)
        return code;
    if (table.operation == OP_CODE_PAGE)
        require_encoding(encoder->pen->out, page_unreadable(encoder->charsets, table.number));
    else if (encoder->cell->two_byte_sets >> table.number & 1)
        require_encoding(encoder->pen->out,
                         two_byte_missing_encoding((enum two_byte_set)table.number));
    return 0;
}

static bool is_selected(const struct encoder *encoder, const struct modes *modes,
                        struct table table)
{
    const bool two_byte = table.operation == OP_TWO_BYTE_SET;
    return mode_is_certain(modes, table.operation, table.number) &&
           (table.operation == OP_INTERNATIONAL_SET || !encoder->has_two_byte ||
            mode_is_certain(modes, OP_TWO_BYTE, two_byte));
}

/* Returns the character's code under `modes`, or 0. */
static uint16_t code_under(const struct encoder *encoder, const struct modes *modes,
                           uint32_t character)
{
    static const enum operation selectors[] = {OP_INTERNATIONAL_SET, OP_CODE_PAGE, OP_TWO_BYTE_SET};
    if (encoder->model->family->always_shift_jis) {
        if (character > '~')
            require_encoding(encoder->pen->out, page_unreadable(encoder->charsets, PAGE_KATAKANA));
        return shift_jis_code(encoder->charsets, character);
    }
    uint16_t code = is_plain(character) ? (uint16_t)character : 0;
    for (size_t i = 0; code == 0 && i < COUNT_OF(selectors); i++) {
        const struct table table = {selectors[i], mode_or(modes, selectors[i], 0)};
        code = is_selected(encoder, modes, table) ? code_in(encoder, table, character) : 0;
    }
    return code;
}

/* Returns how many bytes of `text` could be written, with this table selected, before another table
 * of its kind is needed. An international set supplies the codes up to 7Eh, and the other kinds
 * supply those above, so each is judged only on its own half. */
static size_t coverage_of(const struct encoder *encoder, struct table table, struct bytes text)
{
    enum { LOOKAHEAD_LIMIT = 1024 };
    const struct modes *modes = encoder->modes;
    struct bytes rest = text;
    for (uint32_t character; text.size - rest.size < LOOKAHEAD_LIMIT;) {
        const struct bytes here = rest;
        if (!utf8_next(&rest, &character))
            break;
        const bool is_high = character > '~';
        const bool elsewhere = table.operation == OP_INTERNATIONAL_SET
                                   ? is_high && code_under(encoder, modes, character) > '~'
                                   : !is_high;
        if (!is_plain(character) && !elsewhere && !code_in(encoder, table, character))
            return text.size - here.size;
    }
    return MIN(text.size, LOOKAHEAD_LIMIT);
}

/* Code pages win a tie: an international set changes what ASCII punctuation looks like. */
static bool choose_table(const struct encoder *encoder, struct bytes text, uint32_t character,
                         struct table *best)
{
    static const struct table kinds[] = {{OP_CODE_PAGE, PAGE_LIMIT},
                                         {OP_TWO_BYTE_SET, SET_COUNT},
                                         {OP_INTERNATIONAL_SET, INTERNATIONAL_COUNT}};
    size_t best_coverage = 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const bool offered = model_has(encoder->model, kinds[i].operation);
        for (int32_t number = 0; offered && number < kinds[i].number; number++) {
            const struct table table = {kinds[i].operation, number};
            const size_t coverage =
                code_in(encoder, table, character) ? coverage_of(encoder, table, text) : 0;
            if (coverage > best_coverage) {
                best_coverage = coverage;
                *best = table;
            }
            if (best_coverage == text.size)
                return true;
        }
    }
    return best_coverage > 0;
}

static void select_mode(const struct encoder *encoder, enum operation operation, int32_t value)
{
    if (encoder->writer)
        ensure_mode(encoder->pen->out, operation, value);
    else
        encoder->modes->of[operation] = (struct mode){true, .values = {value}};
}

static void select_table(const struct encoder *encoder, struct table table)
{
    select_mode(encoder, table.operation, table.number);
    if (table.operation != OP_INTERNATIONAL_SET)
        select_mode(encoder, OP_TWO_BYTE, table.operation == OP_TWO_BYTE_SET);
}

static bool is_in_some_table(const struct encoder *encoder, struct bytes spelling,
                             uint32_t character)
{
    struct table table = {0};
    return is_plain(character) || choose_table(encoder, spelling, character, &table);
}

/* Returns the smallest size of character that has this one, or NULL. */
static const struct cell *smallest_cell_with(struct encoder encoder, struct bytes spelling,
                                             uint32_t character)
{
    for (encoder.cell = encoder.model->family->cells; encoder.cell->height; encoder.cell++) {
        if (model_cell(encoder.model, encoder.cell->height) &&
            is_in_some_table(&encoder, spelling, character))
            return encoder.cell;
    }
    return NULL;
}

const struct cell *usual_cell(const struct model *model, const struct modes *modes)
{
    const struct cell *cell = model_cell(model, mode_or(modes, OP_FONT_SIZE, 0));
    return cell ? cell : model->family->cells;
}

/* Two-byte characters come only in some sizes. Unless the code has chosen a size, a text that the
 * power-on size cannot show is written in the smallest size that can. */
static const struct cell *cell_for(const struct encoder *encoder, struct bytes text)
{
    struct encoder usual = *encoder;
    usual.cell = usual_cell(encoder->model, encoder->modes);
    if (encoder->modes->of[OP_FONT_SIZE].known)
        return usual.cell;
    const struct cell *cell = NULL;
    for (struct bytes here = text; text.size > 0; here = text) {
        uint32_t character;
        if (!utf8_next(&text, &character))
            break;
        const bool has_glyph = character <= '~' || glyph_for(encoder->pen->typesetter, character);
        const struct bytes spelling = bytes_slice(here, 0, here.size - text.size);
        const struct cell *needed = has_glyph || is_in_some_table(&usual, spelling, character)
                                        ? NULL
                                        : smallest_cell_with(usual, spelling, character);
        cell = needed && (!cell || needed > cell) ? needed : cell;
    }
    return cell ? cell : usual.cell;
}

static void refuse_missing(const struct encoder *encoder, struct bytes spelling, uint32_t character)
{
    struct emitter *out = encoder->pen->out;
    if (out->failed)
        return;
    const struct cell *other =
        is_control(character) ? NULL : smallest_cell_with(*encoder, spelling, character);
    char *where =
        format_string("%s%s has no built-in", other ? "at this size " : "", encoder->model->name);
    refuse_letter(encoder->pen, where, character);
    if (other)
        lower_note(out, "font_size(%d) has it", other->height);
    else if (!is_control(character))
        lower_note(out, "declare a 'font' that has it, or a 'glyph' for it");
    free(where);
}

/* Returns the width of what stands in for a character that the model lacks. */
static int32_t put_substitute(const struct encoder *encoder, struct bytes spelling,
                              uint32_t character)
{
    struct bitmap cells = {0};
    const bool has_dots = render_in_cells(encoder->pen, character, encoder->cell, &cells);
    if (encoder->writer && has_dots && !encoder->gathered)
        write_cells(encoder->writer, &cells, encoder->cell, 0);
    else if (encoder->writer)
        refuse_missing(encoder, spelling, character);
    const int32_t width = cells.width;
    encoder->size->height = MAX(encoder->size->height, cells.height);
    encoder->size->has_own_dots |= has_dots;
    encoder->size->is_incomplete |= !has_dots && !is_control(character);
    bitmap_free(&cells);
    return width;
}

/* Assumed: a character of proportional width is no wider than one of fixed width. */
static int32_t narrow_width(const struct encoder *encoder)
{
    const struct model *model = encoder->model;
    if (encoder->cell != model->family->cells || !model->family->spaces_small_characters)
        return encoder->cell->width;
    const int32_t spacing =
        mode_or(encoder->modes, OP_FONT_WIDTH, power_on_mode(model, OP_FONT_WIDTH));
    return encoder->cell->width - (spacing == WIDTH_FIXED || spacing == WIDTH_PROPORTIONAL);
}

static void put_codes(const struct encoder *encoder, struct bytes codes, int32_t width)
{
    if (encoder->gathered)
        buffer_append(encoder->gathered, codes);
    else if (encoder->writer)
        write_codes(encoder->writer, codes, width);
}

/* Writes or gathers the pending codes, and returns their width. */
static int32_t flush(const struct encoder *encoder, struct buffer *run)
{
    const int32_t width = (int32_t)run->size * narrow_width(encoder);
    put_codes(encoder, buffer_bytes(run), MIN(width, COORDINATE_LIMIT));
    run->size = 0;
    return width;
}

/* Returns the width. A two-byte character is as wide as two others. */
static int32_t encode_text(const struct encoder *encoder, struct bytes text)
{
    struct buffer run = {0};
    int64_t width = 0;
    for (uint32_t character; !encoder->pen->out->failed;) {
        const struct bytes here = text;
        if (!utf8_next(&text, &character))
            break;

        const bool has_glyph = glyph_for(encoder->pen->typesetter, character) != NULL;
        uint16_t code = has_glyph ? 0 : code_under(encoder, encoder->modes, character);
        struct table table = {0};
        if (code == 0)
            width += flush(encoder, &run);
        if (code == 0 && !has_glyph && choose_table(encoder, here, character, &table)) {
            select_table(encoder, table);
            code = code_in(encoder, table, character);
        }
        if (code == 0)
            width +=
                put_substitute(encoder, bytes_slice(here, 0, here.size - text.size), character);
        else
            buffer_put_big(&run, code, code > UINT8_MAX ? 2 : 1);
    }
    width += flush(encoder, &run);
    buffer_free(&run);
    return (int32_t)MIN(width, COORDINATE_LIMIT);
}

/* Sends UTF-8 as it is. Which characters the module then has is not known, so it is not checked. */
static void encode_utf8(const struct encoder *encoder, struct bytes text)
{
    struct bytes rest = text;
    for (uint32_t character; !encoder->pen->out->failed && utf8_next(&rest, &character);) {
        if (is_control(character) || character >= FIRST_PRIVATE_CHARACTER)
            refuse_letter(encoder->pen, "text in UTF-8 can have no glyph, such as the", character);
        else if (!is_plain(character))
            ensure_mode(encoder->pen->out, OP_CODE_PAGE, PAGE_UTF8);
    }
    put_codes(encoder, text, 0);
}

static struct encoder new_encoder(const struct pen *pen, struct modes *modes,
                                  struct text_size *size, struct bytes text)
{
    const struct model *model = pen->out->model;
    struct encoder encoder = {pen,   model, &pen->typesetter->charsets,   model->family->cells,
                              modes, size,  model_has(model, OP_TWO_BYTE)};
    charge(pen->out, WORK_PER_TEXT, 1);
    charge(pen->out, WORK_PER_CHARACTER, text.size);
    encoder.cell = cell_for(&encoder, text);
    *size = (struct text_size){.height = encoder.cell->height, .cell = encoder.cell};
    return encoder;
}

struct text_size measure_encoded(const struct pen *pen, struct bytes text)
{
    struct modes modes = pen->out->code->modes;
    struct pen built_in = *pen;
    struct text_size size;
    built_in.font = NULL;
    const struct encoder encoder = new_encoder(&built_in, &modes, &size, text);
    size.width = encode_text(&encoder, text);
    return size;
}

void write_encoded(struct pen *pen, struct bytes text, struct buffer *codes)
{
    struct modes *modes = &pen->out->code->modes;
    struct text_size size;
    struct encoder encoder = new_encoder(pen, modes, &size, text);
    encoder.writer = pen;
    encoder.gathered = codes;
    if (mode_is(modes, OP_FONT_SIZE, OUTLINE_SIZE) ||
        mode_is_certain(modes, OP_CODE_PAGE, PAGE_UTF8)) {
        encode_utf8(&encoder, text);
    } else if (modes->of[OP_FONT_SIZE].known || encoder.cell == usual_cell(encoder.model, modes)) {
        encode_text(&encoder, text);
    } else {
        struct overrides overrides = {0};
        force_mode(pen->out, &overrides, OP_FONT_SIZE, encoder.cell->height);
        encode_text(&encoder, text);
        restore_modes(pen->out, &overrides);
        modes->of[OP_FONT_SIZE].known = false;
    }
}
