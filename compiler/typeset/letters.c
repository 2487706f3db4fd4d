/* Characters as dots: from a glyph, from the font that a text names, or from any that has them. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

#include <stdlib.h>

const struct item *glyph_for(const struct typesetter *typesetter, uint32_t character)
{
    struct item *glyph =
        map_get(&typesetter->glyphs, (struct bytes){(const uint8_t *)&character, sizeof character});
    if (glyph)
        glyph->used = true;
    return glyph;
}

void refuse_letter(const struct pen *pen, const char *where, uint32_t character)
{
    struct emitter *out = pen->out;
    if (is_control(character)) {
        lower_error(out, "the text has a control character, U+%04X", character);
        lower_note(out, "%s",
                   character == '\n' ? "newline() starts a new line, and so does \\n in a "
                                       "constant text that has 'x' and 'y'"
                                     : "text never becomes a command; raw(…) sends any byte");
        return;
    }
    const struct item *glyph = glyph_for(pen->typesetter, character);
    if (glyph && character >= FIRST_PRIVATE_CHARACTER) {
        lower_error(out, "the module sets this text itself, so it cannot have the glyph '%s'",
                    glyph->section.symbol.name);
        lower_note(out, "draw(…) puts a glyph anywhere");
        return;
    }
    struct buffer spelling = {0};
    utf8_put(&spelling, character);
    lower_error(out, "%s character '%s' (U+%04X)", where, buffer_string(&spelling), character);
    buffer_free(&spelling);
}

void refuse_in_font(const struct pen *pen, uint32_t character)
{
    const char *charset = face_unknown_charset(pen->font->face);
    char *where = format_string("the font '%s' has no", pen->font->item->section.symbol.name);
    refuse_letter(pen, where, character);
    if (charset && !is_control(character))
        lower_note(
            pen->out,
            "iconv does not know its character set, %s; name one, as in (charset: \"CP437\")",
            charset);
    free(where);
}

void refuse_text(struct emitter *out, const struct error *error)
{
    lower_error(out, "%s", error->message);
    lower_note(out, "%s", error->note);
}

void add_ink(struct bitmap *into, const struct bitmap *ink, int left, int top, int factor)
{
    for (int y = MAX(0, -top); y < MIN(ink->height, into->height - top); y++) {
        for (int x = MAX(0, -left); x < MIN(ink->width, into->width - left); x++) {
            uint8_t *level = &into->dots[(top + y) * into->width + left + x];
            *level = (uint8_t)MAX(*level, ink->dots[y * ink->width + x] * factor);
        }
    }
}

/* Returns a letter of the pen's font, or else of any declared font that has it at that size. */
static const struct letter *letter_in(const struct pen *pen, uint32_t character)
{
    const struct font *font = pen->font;
    const struct letter *letter =
        face_letter(font->face, character, font->line.size, font->is_smooth);
    for (size_t i = 0; !letter && font->store != FONT_OUTLINE && i < pen->typesetter->fonts.count;
         i++) {
        letter = face_letter(pen->typesetter->fonts.items[i]->face, character, font->line.size,
                             font->is_smooth);
        pen->typesetter->fonts.items[i]->item->used |= letter != NULL;
    }
    return letter;
}

/* A glyph stands on the baseline, unless it is too tall for that. */
bool find_own_letter(const struct pen *pen, uint32_t character, struct letter *letter)
{
    const struct item *glyph =
        pen->font->store != FONT_OUTLINE ? glyph_for(pen->typesetter, character) : NULL;
    if (glyph)
        *letter = (struct letter){glyph->dots.width + 1, 0,
                                  MIN(glyph->dots.height, pen->font->line.ascent), glyph->dots};
    return glyph != NULL;
}

bool find_letter(const struct pen *pen, uint32_t character, struct letter *letter)
{
    if (find_own_letter(pen, character, letter))
        return true;
    const struct letter *found = letter_in(pen, character);
    if (found)
        *letter = *found;
    return found != NULL;
}

void warn_if_too_tall(const struct pen *pen, uint32_t character)
{
    const struct font *font = pen->font;
    const struct item *glyph = glyph_for(pen->typesetter, character);
    const struct rectangle lit = lit_part(&glyph->dots);
    if (lit.y + lit.height > font->line.height)
        lower_warning(pen->out, WARNING_CLIPPED,
                      "the glyph '%s' is %d dots high, so a line of '%s' cuts it off at %d",
                      glyph->section.symbol.name, glyph->dots.height,
                      font->item->section.symbol.name, font->line.height);
}

int32_t measure_outline(const struct pen *pen, struct bytes text)
{
    struct emitter *out = pen->out;
    int32_t width = 0;
    for (uint32_t character;
         !out->failed && width < COORDINATE_LIMIT && utf8_next(&text, &character);) {
        const size_t held = face_memory(pen->font->face);
        const struct letter *letter = is_control(character) ? NULL : letter_in(pen, character);
        if (!letter) {
            refuse_in_font(pen, character);
            break;
        }
        out->failed |=
            !add_asset_size(out->lowering, out->location, face_memory(pen->font->face) - held);
        charge(out, WORK_PER_CHARACTER, 1);
        width += letter->advance;
    }
    return width;
}

/* A scalable font is made as large as a cell has room for; a narrow letter must fit in one. */
static const struct letter *letter_for_cell(const struct font *font, uint32_t character,
                                            const struct cell *cell, bool is_wide)
{
    const bool scales = face_is_scalable(font->face);
    const struct letter *fitting = NULL;
    const int largest = scales && !font->cell ? cell->height : font->line.size;
    for (int size = largest; size >= (scales ? largest * 2 / 3 : largest); size--) {
        const struct letter *letter = face_letter(font->face, character, size, false);
        const struct rectangle box = letter ? lit_part(&letter->ink) : (struct rectangle){0};
        if (letter && box.height <= cell->height && (is_wide || box.width < cell->width))
            return letter;
        fitting = letter && box.height <= cell->height && !fitting ? letter : fitting;
    }
    return fitting;
}

static void place_in_cells(const struct letter *letter, int ascent, const struct cell *cell,
                           struct bitmap *cells)
{
    const struct rectangle box = lit_part(&letter->ink);
    *cells = bitmap_create(MAX((box.width + cell->width - 1) / cell->width, 1) * cell->width,
                           cell->height);
    const bool keeps_place = letter->left + box.x >= 0 && letter->advance <= cells->width &&
                             letter->left + box.x + box.width <= cells->width;
    const int left = keeps_place
                         ? letter->left + (cells->width - letter->advance) / 2 *
                                              (letter->left + box.x + box.width <= letter->advance)
                         : (cells->width - box.width) / 2 - box.x;
    const int top = MAX(MIN(ascent - letter->top + box.y, cell->height - box.height), 0) - box.y;
    add_ink(cells, &letter->ink, left, top, 1);
    for (int i = 0; i < cells->width * cells->height; i++)
        cells->dots[i] = cells->dots[i] != 0;
}

/* A wide character, such as a kanji, is illegible at 8 dots, so a large font draws it at 16. */
static bool render_from(const struct font *font, uint32_t character, const struct cell *cell,
                        struct bitmap *cells)
{
    enum { FIRST_WIDE_CHARACTER = 0x2190, LEGIBLE_HEIGHT = 16 }; /* from the arrows on */
    const bool is_wide = character >= FIRST_WIDE_CHARACTER;
    const struct cell taller = {cell->width, LEGIBLE_HEIGHT};
    if (is_wide && !font->cell && cell->height < LEGIBLE_HEIGHT &&
        font->line.size > cell->height + 2)
        cell = &taller;
    const struct letter *letter = letter_for_cell(font, character, cell, is_wide);
    if (!letter)
        return false;
    const bool fills_cell = !face_is_scalable(font->face) && font->line.height == cell->height;
    place_in_cells(letter, fills_cell ? font->line.ascent : (cell->height * 13 + 8) / 16, cell,
                   cells);
    font->item->used = true;
    return true;
}

bool render_in_cells(const struct pen *pen, uint32_t character, const struct cell *cell,
                     struct bitmap *cells)
{
    const struct item *glyph = glyph_for(pen->typesetter, character);
    if (glyph) {
        const struct bitmap *dots = &glyph->dots;
        *cells = bitmap_create((dots->width + cell->width - 1) / cell->width * cell->width,
                               MAX(dots->height, cell->height));
        add_ink(cells, dots, 0, (cells->height - dots->height) / 2, 1);
        return true;
    }
    bool found =
        !is_control(character) && pen->font && render_from(pen->font, character, cell, cells);
    for (size_t i = 0; !found && !is_control(character) && i < pen->typesetter->fonts.count; i++)
        found = render_from(pen->typesetter->fonts.items[i], character, cell, cells);
    return found;
}

void font_free(struct font *font)
{
    face_free(font->face);
    buffer_free(&font->user_page);
    free(font->repertoire.named.items);
    face_table_free(&font->table);
}

void typesetter_free(struct typesetter *typesetter)
{
    FOR_EACH (struct font *, font, &typesetter->fonts)
        font_free(*font);
    free(typesetter->fonts.items);
    map_free(&typesetter->glyphs);
    map_free(&typesetter->stamps);
    free(typesetter->built_in.named.items);
    for (size_t i = 0; i < COUNT_OF(typesetter->code_faces); i++)
        face_table_free(&typesetter->code_faces[i]);
}
