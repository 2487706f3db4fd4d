/* The tables with which stdlib/builtin/text.vfd sets a string at run time. Numbers are
 * little-endian, and each has its size in bytes after it here.
 *
 * A face of the built-in font is a run of sections, and then a count of 0:
 *
 *     count 2, table 1; and for each character in order: character 2, code 2
 *
 * Each two-byte set has a section. All the code pages share the last, whose table is 0, and there a
 * code has its page in its high byte.
 *
 * A face of a declared font has the metrics of its glyphs, and the pairs that are kerned:
 *
 *     count 3, the index of the replacement 3, the count of pairs 3
 *     for each glyph in order: character 3, advance 2, ink before it 2, ink after it 2
 *     for each pair in order: first index << 12 | second index 3, the kerning plus 128 1 */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

#include <stdlib.h>

enum { FIRST_KANA = 0x3000, TWO_BYTE_TABLE = 0x80, TABLE_LIMIT = TWO_BYTE_TABLE + SET_COUNT };

struct coding {
    int table;
    uint16_t code; /* 0 if the model lacks the character */
};

/* Takes a code page where it can. Otherwise a two-byte set that the source has asked for comes
 * first, and any other will do only for kana, or a character that the source has named. */
static struct coding coding_of(const struct pen *pen, const struct cell *cell, uint32_t character)
{
    const struct model *model = pen->out->model;
    struct typesetter *typesetter = pen->typesetter;
    if (model->family->always_shift_jis) {
        require_encoding(pen->out, page_unreadable(&typesetter->charsets, PAGE_KATAKANA));
        const uint16_t code = shift_jis_code(&typesetter->charsets, character);
        return (struct coding){code > UINT8_MAX ? TWO_BYTE_TABLE : 0, code};
    }
    for (int page = 0; page < PAGE_LIMIT && model_has(model, OP_CODE_PAGE); page++) {
        const uint8_t code = page_code(&typesetter->charsets, page, character);
        if (code)
            return (struct coding){0, (uint16_t)(page << 8 | code)};
        require_encoding(pen->out, page_unreadable(&typesetter->charsets, page));
    }
    const bool is_named = character >= FIRST_KANA ||
                          characters_have(&typesetter->built_in.named, character) ||
                          characters_have(&typesetter->held, character);
    const unsigned asked = two_byte_sets_of(&typesetter->built_in);
    const unsigned tries[] = {asked, is_named ? ~asked : 0};
    for (size_t i = 0; i < COUNT_OF(tries) && model_has(model, OP_TWO_BYTE_SET); i++) {
        for (enum two_byte_set set = 0; set < SET_COUNT; set++) {
            const bool is_offered = (tries[i] & (unsigned)cell->two_byte_sets) >> set & 1;
            uint16_t code = is_offered ? two_byte_code(set, character) : 0;
            if (code == 0 && is_offered && set == SET_JAPANESE && asked >> set & 1)
                code = two_byte_code(set, shift_jis_twin(character));
            if (code)
                return (struct coding){TWO_BYTE_TABLE + (int)set, code};
            require_encoding(pen->out, is_offered ? two_byte_missing_encoding(set) : NULL);
        }
    }
    return (struct coding){0};
}

static void make_code_face(const struct pen *pen, const struct cell *cell, struct face_table *face)
{
    struct characters all = list_repertoire(pen->typesetter, &pen->typesetter->built_in);
    struct buffer sections[TABLE_LIMIT] = {0};
    FOR_EACH (const uint32_t, each, &all) {
        const struct coding coding =
            *each > '~' && *each <= UINT16_MAX ? coding_of(pen, cell, *each) : (struct coding){0};
        if (coding.code == 0)
            continue;
        buffer_put_little(&sections[coding.table], *each, 2);
        buffer_put_little(&sections[coding.table], coding.code, 2);
        face->has_two_byte |= coding.table >= TWO_BYTE_TABLE;
    }
    for (size_t table = TABLE_LIMIT; table-- > 0;) {
        if (sections[table].size == 0)
            continue;
        buffer_put_little(&face->bytes, (uint32_t)sections[table].size / 4, 2);
        buffer_put(&face->bytes, (uint8_t)table);
        buffer_append(&face->bytes, buffer_bytes(&sections[table]));
        buffer_free(&sections[table]);
    }
    buffer_put_little(&face->bytes, 0, 2);
    free(all.items);
}

void face_table_free(struct face_table *face)
{
    buffer_free(&face->bytes);
    free(face->characters.items);
    *face = (struct face_table){0};
}

/* Empties a face that lacks characters that the source has come to hold. True if it is empty. */
static bool needs_making(const struct typesetter *typesetter, struct face_table *face)
{
    if (face->held_count != typesetter->held.count)
        face_table_free(face);
    face->held_count = typesetter->held.count;
    return face->bytes.size == 0;
}

const struct face_table *code_face(const struct pen *pen, const struct cell *cell)
{
    struct face_table *face = &pen->typesetter->code_faces[cell->two_byte_sets];
    if (needs_making(pen->typesetter, face))
        make_code_face(pen, cell, face);
    return face;
}

/* Appends a glyph's record. False if no font has the character. */
static bool put_glyph(const struct pen *pen, uint32_t character, struct buffer *records)
{
    const struct font *font = pen->font;
    struct letter letter = {0};
    struct bitmap cells = {0};
    const bool exists = font->cell ? render_in_cells(pen, character, font->cell, &cells) &&
                                         cells.height == font->cell->height
                                   : find_letter(pen, character, &letter);
    const int advance = font->cell ? cells.width : letter.advance;
    bitmap_free(&cells);
    if (!exists)
        return false;
    const bool overhangs = is_stamped(font);
    const int after = letter.left + letter.ink.width - advance;
    buffer_put_little(records, character, 3);
    buffer_put_little(records, (uint32_t)MAX(advance, 0), 2);
    buffer_put_little(records, overhangs ? (uint32_t)MAX(-letter.left, 0) : 0, 2);
    buffer_put_little(records, overhangs ? (uint32_t)MAX(after, 0) : 0, 2);
    return true;
}

/* Only alphabets are kerned, which bounds the number of pairs to try. */
static void put_pairs(const struct pen *pen, const struct characters *all, struct buffer *pairs)
{
    enum { LAST_KERNED = 0x20FF, KERNED_LIMIT = 1024, BIAS = 128 };
    size_t count = 0;
    while (count < MIN(all->count, KERNED_LIMIT) && all->items[count] <= LAST_KERNED)
        count++;
    for (size_t first = 0; first < count; first++) {
        for (size_t second = 0; second < count; second++) {
            const int kerning = face_kerning(pen->font->face, all->items[first], all->items[second],
                                             pen->font->line.size);
            if (kerning == 0)
                continue;
            buffer_put_little(pairs, (uint32_t)(first << 12 | second), 3);
            buffer_put(pairs, (uint8_t)MAX(MIN(kerning + BIAS, UINT8_MAX), 0));
        }
    }
}

static void make_glyph_face(const struct pen *pen, struct face_table *face)
{
    struct characters all = list_repertoire(pen->typesetter, &pen->font->repertoire);
    struct buffer records = {0};
    struct buffer pairs = {0};
    size_t replacement = 0;
    characters_add(&all, ELLIPSIS);
    if (is_stamped(pen->font))
        characters_add(&all, REPLACEMENT_CHARACTER);
    FOR_EACH (const uint32_t, each, &all) {
        if (!put_glyph(pen, *each, &records)) {
            if (characters_have(&pen->font->repertoire.named, *each) && !pen->out->failed)
                lower_error(pen->out, "'characters' of '%s' has U+%04X, which the font lacks",
                            pen->font->item->section.symbol.name, *each);
            continue;
        }
        replacement =
            *each == '?' || *each == REPLACEMENT_CHARACTER ? face->characters.count : replacement;
        APPEND(&face->characters, *each);
    }
    if (face->characters.count == 0)
        lower_error(pen->out, "the font '%s' has none of the characters that this text may need",
                    pen->font->item->section.symbol.name);
    if (is_stamped(pen->font))
        put_pairs(pen, &face->characters, &pairs);

    buffer_put_little(&face->bytes, (uint32_t)face->characters.count, 3);
    buffer_put_little(&face->bytes, (uint32_t)replacement, 3);
    buffer_put_little(&face->bytes, (uint32_t)pairs.size / 4, 3);
    buffer_append(&face->bytes, buffer_bytes(&records));
    buffer_append(&face->bytes, buffer_bytes(&pairs));
    buffer_free(&records);
    buffer_free(&pairs);
    free(all.items);
}

const struct face_table *glyph_face(const struct pen *pen)
{
    if (needs_making(pen->typesetter, &pen->font->table))
        make_glyph_face(pen, &pen->font->table);
    return &pen->font->table;
}
