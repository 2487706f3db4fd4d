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

/* Draws `ink` into a bitmap, clipped. `factor` scales its levels: a glyph's are only 0 and 1. */
static void add_ink(struct bitmap *into, const struct bitmap *ink, int left, int top, int factor)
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
static struct letter glyph_as_letter(const struct item *glyph, const struct font *font)
{
    return (struct letter){glyph->dots.width + 1, 0, MIN(glyph->dots.height, font->line.ascent),
                           glyph->dots};
}

bool find_letter(const struct pen *pen, uint32_t character, struct letter *letter)
{
    const struct item *glyph =
        pen->font->store != FONT_OUTLINE ? glyph_for(pen->typesetter, character) : NULL;
    const struct letter *found = glyph ? NULL : letter_in(pen, character);
    if (glyph || found)
        *letter = glyph ? glyph_as_letter(glyph, pen->font) : *found;
    return glyph || found;
}

static void warn_if_too_tall(struct emitter *out, const struct item *glyph, const struct font *font)
{
    const struct rectangle lit = lit_part(&glyph->dots);
    if (lit.y + lit.height > font->line.height)
        lower_warning(out, WARNING_CLIPPED,
                      "the glyph '%s' is %d dots high, so a line of '%s' cuts it off at %d",
                      glyph->section.symbol.name, glyph->dots.height,
                      font->item->section.symbol.name, font->line.height);
}

/* Returns the width of the line, which includes any ink that overhangs the last advance. */
static int32_t walk_line(const struct pen *pen, struct bytes text, struct bitmap *line,
                         struct cuts *cuts)
{
    const struct font *font = pen->font;
    int32_t x = 0;
    int32_t ink_right = 0;
    for (uint32_t before = 0, character;
         !pen->out->failed && x < COORDINATE_LIMIT && utf8_next(&text, &character);
         before = character) {
        const struct item *glyph =
            font->store != FONT_OUTLINE ? glyph_for(pen->typesetter, character) : NULL;
        const size_t held = face_memory(font->face);
        const struct letter own = glyph ? glyph_as_letter(glyph, font) : (struct letter){0};
        const struct letter *letter = glyph                   ? &own
                                      : is_control(character) ? NULL
                                                              : letter_in(pen, character);
        if (!letter) {
            char *where = format_string("the font '%s' has no", font->item->section.symbol.name);
            refuse_letter(pen, where, character);
            free(where);
            break;
        }
        pen->out->failed |=
            !add_asset_size(pen->out->lowering, pen->out->location, face_memory(font->face) - held);
        charge(pen->out, WORK_PER_CHARACTER, 1);
        /* The module sets an outline font itself, letter by letter. */
        if (font->store != FONT_OUTLINE)
            x = MAX(x + face_kerning(font->face, before, character, font->line.size),
                    MAX(-letter->left, 0));
        if (cuts && x > (cuts->count > 0 ? *LAST(cuts) : 0) && before)
            APPEND(cuts, x);
        if (line && glyph)
            warn_if_too_tall(pen->out, glyph, font);
        if (line)
            add_ink(line, &letter->ink, x + letter->left, font->line.ascent - letter->top,
                    glyph ? UINT8_MAX : 1);
        ink_right = MAX(ink_right, x + letter->left + letter->ink.width);
        x += letter->advance;
    }
    return font->store == FONT_OUTLINE ? x : MAX(x, ink_right);
}

int32_t render_line(const struct pen *pen, struct bytes text, struct bitmap *line,
                    struct cuts *cuts)
{
    const struct font *font = pen->font;
    const int32_t width = walk_line(pen, text, NULL, NULL);
    if (line) {
        charge(pen->out, WORK_PER_DOT, (size_t)width * (size_t)font->line.height);
        *line = bitmap_create(width, font->line.height);
        walk_line(pen, text, line, cuts);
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
