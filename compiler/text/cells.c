/* Characters that the module is given the dots of, and then writes like its own. */
#include "compiler/text/text.h"

#include "lib/support/unicode.h"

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

/* Where the module spaces 5×7 characters, it spaces one of ours too if that is no larger. */
static bool is_narrow(const struct model *model, const struct bitmap *cells)
{
    bool fits = model_has(model, OP_FONT_WIDTH) && !model->family->spaces_every_size &&
                cells->width == model->family->cells[0].width;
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

/* What has been written stays on the screen, so a character is deleted at once. The text thus needs
 * nothing of what came before it, and takes only one of the module's few places. */
static void download(struct pen *pen, const struct bitmap *cells, const struct cell *cell,
                     uint8_t code)
{
    struct call *call = pen->call;
    const int width = is_narrow(call->compiler->model, cells) ? NARROW_WIDTH : cell->width;
    struct overrides overrides = {0};
    force_mode(call, &overrides, OP_DOWNLOAD_CHARACTERS, true);
    for (int x = 0; x < cells->width; x += cell->width) {
        struct buffer data = {0};
        buffer_put(&data, (uint8_t)width);
        pack_cell(cells, x, width, &data);
        emit(call, OP_DEFINE_CHARACTERS,
             (struct arguments){
                 .height = cell->height, .first = code, .last = code, .data = buffer_bytes(&data)});
        write_codes(call, BYTES(code), cell->width, pen);
        buffer_free(&data);
    }
    emit(call, OP_DELETE_CHARACTER, (struct arguments){.height = cell->height, .code = code});
    restore_modes(call, &overrides);
}

void write_cells(struct pen *pen, const struct bitmap *cells, const struct cell *cell, uint8_t code)
{
    struct call *call = pen->call;
    if (cells->height == cell->height &&
        can_define(call->compiler->model, OP_DEFINE_CHARACTERS, cell)) {
        download(pen, cells, cell, code ? code : SPARE_CODE);
        return;
    }
    struct bitmap levels = enlarged(cells, magnification(call));
    write_stamps(pen, NULL, &levels, NULL);
    bitmap_free(&levels);
    if (pen->is_at_dot && is_constant(pen->from)) {
        pen->from = pen->x;
    } else if (pen->is_at_dot) {
        move(call->compiler, pen->from, pen->x);
    } else if (pen->is_placed) {
        const struct operand last = constant(call->compiler->model->memory_width - 1);
        emit_cursor(call, least(call->compiler, pen->x, last), pen->y);
    }
}

/* The module has one table for each size, which is kept with the first font of that size. */
static struct font *page_owner(const struct compiler *compiler, struct font *font)
{
    FOR_EACH (struct font *, each, &compiler->fonts) {
        if ((*each)->store == FONT_USER_PAGE && (*each)->cell == font->cell)
            return *each;
    }
    return font;
}

/* Returns the cell's code in the font's page, to which it is added if need be. */
static uint8_t code_in_page(struct call *call, struct font *font, struct bytes cell)
{
    struct buffer *page = &page_owner(call->compiler, font)->user_page;
    size_t index = 0;
    while (index * cell.size < page->size &&
           memcmp(page->data + index * cell.size, cell.data, cell.size) != 0)
        index++;
    if (index == PAGE_CELL_COUNT)
        refuse(call, NULL, "'%s' needs more than the %d characters of the user font table",
               font->item->section.symbol.name, PAGE_CELL_COUNT);
    else if (index * cell.size == page->size)
        buffer_append(page, cell);
    return (uint8_t)(FIRST_PAGED_CODE + index);
}

static void put_page_codes(struct call *call, struct font *font, const struct bitmap *cells,
                           struct buffer *codes)
{
    for (int x = 0; x < cells->width && !call->failed; x += font->cell->width) {
        struct buffer data = {0};
        pack_cell(cells, x, font->cell->width, &data);
        buffer_put(codes, code_in_page(call, font, buffer_bytes(&data)));
        buffer_free(&data);
    }
}

/* Takes the next character off the text. False at its end, and after an error. */
static bool next_cells(struct call *call, const struct font *font, struct bytes *text,
                       uint32_t *character, struct bitmap *cells)
{
    bitmap_free(cells);
    if (call->failed || !utf8_next(text, character))
        return false;
    if (set_in_cells(call->compiler, font, *character, font->cell, cells) &&
        cells->height == font->cell->height)
        return true;
    const struct item *glyph = glyph_for(call->compiler, *character);
    char *where = format_string("at a height of %d the font '%s' has no", font->cell->height,
                                font->item->section.symbol.name);
    if (glyph)
        refuse(call, NULL, "the glyph '%s' is %d dots high, and the characters of '%s' are %d",
               glyph->section.symbol.name, glyph->dots.height, font->item->section.symbol.name,
               font->cell->height);
    else
        refuse_letter(call, where, *character);
    free(where);
    bitmap_free(cells);
    return false;
}

static void encode_in_page(struct call *call, struct font *font, struct bytes text,
                           struct buffer *codes)
{
    struct bitmap cells = {0};
    for (uint32_t character; next_cells(call, font, &text, &character, &cells);)
        put_page_codes(call, font, &cells, codes);
}

void reserve_cells(struct call *call, struct font *font, struct bytes text)
{
    const struct font *owner = page_owner(call->compiler, font);
    if (owner != font)
        refuse(call, "characters",
               "the codes from 80h on are those of '%s', the first font of this size",
               owner->item->section.symbol.name);
    struct buffer codes = {0};
    encode_in_page(call, font, text, &codes);
    font->item->used = true;
    buffer_free(&codes);
}

void write_in_cells(struct pen *pen, struct bytes text)
{
    struct call *call = pen->call;
    struct font *font = pen->font;
    if (font->store == FONT_USER_PAGE) {
        struct buffer codes = {0};
        encode_in_page(call, font, text, &codes);
        write_codes(call, buffer_bytes(&codes), (int32_t)codes.size * font->cell->width, pen);
        buffer_free(&codes);
        return;
    }
    struct bitmap cells = {0};
    for (uint32_t character; next_cells(call, font, &text, &character, &cells);)
        write_cells(pen, &cells, font->cell, character <= '~' ? (uint8_t)character : 0);
}

int32_t measure_in_cells(struct call *call, const struct font *font, struct bytes text)
{
    int32_t width = 0;
    struct bitmap cells = {0};
    for (uint32_t character; next_cells(call, font, &text, &character, &cells);)
        width = MIN(width + cells.width, COORDINATE_LIMIT);
    return width;
}

void finish_fonts(struct compiler *compiler)
{
    FOR_EACH (struct font *, each, &compiler->fonts) {
        struct font *font = *each;
        if (font->user_page.size == 0)
            continue;
        const size_t size = (size_t)(font->cell->width * font->cell->height / 8) * PAGE_CELL_COUNT;
        char *name = format_string("user font table of height %d", font->cell->height);
        buffer_extend(&font->user_page, size - font->user_page.size, 0);
        add_setup_command(compiler,
                          new_setup_item(compiler, font->item->section.origin.location, name),
                          OP_STORE_USER_FONT,
                          (struct arguments){.height = font->cell->height,
                                             .data = buffer_bytes(&font->user_page)});
        free(name);
    }
}
