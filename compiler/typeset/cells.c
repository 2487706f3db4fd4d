/* User-defined characters: the module is sent their dots, and then writes them like its own. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"
#include "lib/target/encode.h"

#include <stdlib.h>
#include <string.h>

enum { PAGE_CELL_COUNT = 256 - FIRST_PAGED_CODE, SPARE_CODE = 0x7F, NARROW_WIDTH = 5 };

bool can_define(const struct model *model, enum operation operation, const struct cell *cell)
{
    const struct command *command = model_command(model, operation);
    if (!command)
        return false;
    const struct allowed heights =
        parameter_allowed(command_parameter(command, "height"), &(struct context){.model = model},
                          &(struct arguments){0});
    return allowed_has(&heights, cell->height);
}

/* True if a character fits 5×7 dots, on a model that adds a gap after characters of that size. */
static bool is_narrow(const struct model *model, const struct bitmap *cells)
{
    bool fits =
        model->family->spaces_small_characters && cells->width == model->family->cells[0].width;
    for (int i = 0; fits && i < cells->width * cells->height; i++)
        fits = !cells->dots[i] ||
               (i % cells->width < NARROW_WIDTH && i / cells->width < cells->height - 1);
    return fits;
}

static void pack_cell(const struct bitmap *cells, int x, int width, struct buffer *out)
{
    struct bitmap one = bitmap_part(cells, (struct rectangle){x, 0, width, cells->height}, false);
    bitmap_pack_columns(&one, out);
    bitmap_free(&one);
}

/* Returns the arguments that define the cell at `x`. They point into `data`. */
static struct arguments definition_of(const struct model *model, const struct bitmap *cells, int x,
                                      const struct cell *cell, uint8_t code, struct buffer *data)
{
    const int width = is_narrow(model, cells) ? NARROW_WIDTH : cell->width;
    buffer_put(data, (uint8_t)width);
    pack_cell(cells, x, width, data);
    return (struct arguments){
        .height = cell->height, .first = code, .last = code, .data = buffer_bytes(data)};
}

/* Defines a character, writes it, and deletes it, which leaves it on the screen. So a text does not
 * depend on earlier ones, and takes only one of the module's few download characters. */
static void download(struct pen *pen, const struct bitmap *cells, const struct cell *cell,
                     uint8_t code)
{
    struct emitter *out = pen->out;
    struct overrides overrides = {0};
    force_mode(out, &overrides, OP_DOWNLOAD_CHARACTERS, true);
    for (int x = 0; x < cells->width; x += cell->width) {
        struct buffer data = {0};
        emit(out, OP_DEFINE_CHARACTERS, definition_of(out->model, cells, x, cell, code, &data));
        write_codes(pen, BYTES(code), cell->width);
        buffer_free(&data);
    }
    emit(out, OP_DELETE_CHARACTER, (struct arguments){.height = cell->height, .code = code});
    restore_modes(out, &overrides);
}

void write_cells(struct pen *pen, const struct bitmap *cells, const struct cell *cell, uint8_t code)
{
    struct emitter *out = pen->out;
    if (cells->height == cell->height && can_define(out->model, OP_DEFINE_CHARACTERS, cell)) {
        download(pen, cells, cell, code ? code : SPARE_CODE);
        return;
    }
    require_known_mode(out, OP_MAGNIFY);
    require_known_mode(out, OP_MAGNIFY_BY_SHIFT);
    struct bitmap levels = enlarged(cells, magnification(out->code));
    write_stamps(pen, NULL, &levels, NULL);
    bitmap_free(&levels);
    if (pen->is_at_dot && is_constant(pen->from)) {
        pen->from = pen->x;
    } else if (pen->is_at_dot) {
        move(out->builder, pen->from, pen->x);
    } else if (pen->is_placed) {
        const struct operand last = constant(out->model->memory_width - 1);
        emit_cursor(out, minimum(out->builder, pen->x, last), pen->y);
    }
}

/* The module has one table for each size, which is kept with the first font of that size. */
struct font *page_owner(const struct typesetter *typesetter, struct font *font)
{
    FOR_EACH (struct font *, each, &typesetter->fonts) {
        if ((*each)->store == FONT_USER_PAGE && (*each)->cell == font->cell)
            return *each;
    }
    return font;
}

/* Returns the cell's code in the font's page, to which it is added if need be. */
static uint8_t code_in_page(const struct pen *pen, struct bytes cell)
{
    const struct font *font = pen->font;
    struct buffer *page = &page_owner(pen->typesetter, pen->font)->user_page;
    size_t index = 0;
    while (index * cell.size < page->size &&
           memcmp(page->data + index * cell.size, cell.data, cell.size) != 0)
        index++;
    if (index == PAGE_CELL_COUNT)
        lower_error(pen->out, "'%s' needs more than the %d characters of the user font table",
                    font->item->section.symbol.name, PAGE_CELL_COUNT);
    else if (index * cell.size == page->size)
        buffer_append(page, cell);
    return (uint8_t)(FIRST_PAGED_CODE + index);
}

static void put_page_codes(const struct pen *pen, const struct bitmap *cells, struct buffer *codes)
{
    const struct font *font = pen->font;
    for (int x = 0; x < cells->width && !pen->out->failed; x += font->cell->width) {
        struct buffer data = {0};
        pack_cell(cells, x, font->cell->width, &data);
        buffer_put(codes, code_in_page(pen, buffer_bytes(&data)));
        buffer_free(&data);
    }
}

/* Takes the next character off the text. False at its end, and after an error. */
static bool next_cells(const struct pen *pen, struct bytes *text, uint32_t *character,
                       struct bitmap *cells)
{
    const struct font *font = pen->font;
    bitmap_free(cells);
    if (pen->out->failed || !utf8_next(text, character))
        return false;
    if (render_in_cells(pen, *character, font->cell, cells) && cells->height == font->cell->height)
        return true;
    const struct item *glyph = glyph_for(pen->typesetter, *character);
    char *where = format_string("at a height of %d the font '%s' has no", font->cell->height,
                                font->item->section.symbol.name);
    if (glyph)
        lower_error(pen->out, "the glyph '%s' is %d dots high, and the characters of '%s' are %d",
                    glyph->section.symbol.name, glyph->dots.height, font->item->section.symbol.name,
                    font->cell->height);
    else
        refuse_letter(pen, where, *character);
    free(where);
    bitmap_free(cells);
    return false;
}

static void encode_in_page(const struct pen *pen, struct bytes text, struct buffer *codes)
{
    struct bitmap cells = {0};
    for (uint32_t character; next_cells(pen, &text, &character, &cells);)
        put_page_codes(pen, &cells, codes);
}

void reserve_cells(const struct pen *pen, struct bytes text)
{
    struct buffer codes = {0};
    encode_in_page(pen, text, &codes);
    pen->font->item->used = true;
    buffer_free(&codes);
}

void write_in_cells(struct pen *pen, struct bytes text)
{
    struct font *font = pen->font;
    if (font->store == FONT_USER_PAGE) {
        struct buffer codes = {0};
        encode_in_page(pen, text, &codes);
        write_codes(pen, buffer_bytes(&codes), (int32_t)codes.size * font->cell->width);
        buffer_free(&codes);
        return;
    }
    struct bitmap cells = {0};
    for (uint32_t character; next_cells(pen, &text, &character, &cells);)
        write_cells(pen, &cells, font->cell, character <= '~' ? (uint8_t)character : 0);
}

static void put_command_piece(const struct pen *pen, enum operation operation,
                              struct arguments arguments, uint8_t code, struct buffer *row)
{
    struct buffer command = {0};
    struct error error;
    if (!encode(&command, pen->out->model, operation, &arguments, &error))
        lower_error(pen->out, "%s", error.message);
    buffer_put(row, (uint8_t)command.size);
    buffer_append(row, buffer_bytes(&command));
    buffer_put(row, code);
    buffer_free(&command);
}

static void put_download_row(const struct pen *pen, uint32_t character, struct buffer *row)
{
    const struct cell *cell = pen->font->cell;
    const uint8_t code = character <= '~' ? (uint8_t)character : SPARE_CODE;
    struct bitmap cells = {0};
    render_in_cells(pen, character, cell, &cells);
    for (int x = 0; x < cells.width; x += cell->width) {
        struct buffer data = {0};
        put_command_piece(pen, OP_DEFINE_CHARACTERS,
                          definition_of(pen->out->model, &cells, x, cell, code, &data), code, row);
        buffer_free(&data);
    }
    put_command_piece(pen, OP_DELETE_CHARACTER,
                      (struct arguments){.height = cell->height, .code = code}, 0, row);
    bitmap_free(&cells);
}

void put_cell_row(const struct pen *pen, uint32_t character, struct buffer *row)
{
    if (pen->font->store == FONT_DOWNLOAD) {
        put_download_row(pen, character, row);
        return;
    }
    struct buffer spelling = {0};
    struct buffer paged = {0};
    utf8_put(&spelling, character);
    if (pen->font->store == FONT_USER_PAGE)
        encode_in_page(pen, buffer_bytes(&spelling), &paged);
    const struct buffer *codes = pen->font->store == FONT_USER_PAGE ? &paged : &spelling;
    for (size_t i = 0; i < codes->size; i++)
        buffer_append(row, BYTES(0, codes->data[i]));
    buffer_append(row, BYTES(0, 0));
    buffer_free(&spelling);
    buffer_free(&paged);
}

int32_t measure_in_cells(const struct pen *pen, struct bytes text)
{
    int32_t width = 0;
    struct bitmap cells = {0};
    for (uint32_t character; next_cells(pen, &text, &character, &cells);)
        width = MIN(width + cells.width, COORDINATE_LIMIT);
    return width;
}

void finish_fonts(struct typesetter *typesetter, struct lowering *lowering)
{
    FOR_EACH (struct font *, each, &typesetter->fonts) {
        struct font *font = *each;
        if (font->user_page.size == 0)
            continue;
        const size_t size = (size_t)(font->cell->width * font->cell->height / 8) * PAGE_CELL_COUNT;
        char *name = format_string("user font table of height %d", font->cell->height);
        buffer_extend(&font->user_page, size - font->user_page.size, 0);
        add_setup_command(lowering,
                          new_setup_item(lowering, font->item->section.origin.location, name),
                          OP_STORE_USER_FONT,
                          (struct arguments){.height = font->cell->height,
                                             .data = buffer_bytes(&font->user_page)});
        free(name);
    }
}
