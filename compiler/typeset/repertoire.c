/* The characters that text from a string variable may need. A program carries tables for only
 * these: ASCII, what the source asks for, and what it puts in such a variable itself. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_SET_SCRIPT = 8 };

/* Those of a two-byte set are its characters, and any ranges that are listed here. */
const struct choice scripts[] = {
    {"latin", 0},
    {"greek", 1},
    {"cyrillic", 2},
    {"kana", 3},
    {"japanese", FIRST_SET_SCRIPT + SET_JAPANESE},
    {"korean", FIRST_SET_SCRIPT + SET_KOREAN},
    {"simplified_chinese", FIRST_SET_SCRIPT + SET_SIMPLIFIED_CHINESE},
    {"traditional_chinese", FIRST_SET_SCRIPT + SET_TRADITIONAL_CHINESE},
    {0},
};

static const struct {
    const char *script;
    uint32_t first, last;
} ranges[] = {
    {"latin", 0x00A0, 0x017F},    {"latin", 0x0218, 0x021B},    {"latin", 0x2013, 0x2014},
    {"latin", 0x2018, 0x201E},    {"latin", 0x2022, 0x2022},    {"latin", 0x2026, 0x2026},
    {"latin", 0x20AC, 0x20AC},    {"greek", 0x0384, 0x03CE},    {"cyrillic", 0x0400, 0x045F},
    {"cyrillic", 0x0490, 0x0491}, {"kana", 0x3000, 0x3002},     {"kana", 0x300C, 0x300F},
    {"kana", 0x3041, 0x3093},     {"kana", 0x30A1, 0x30FC},     {"kana", 0xFF61, 0xFF9F},
    {"japanese", 0x00A5, 0x00A5}, {"japanese", 0xFF61, 0xFF9F},
};

/* Returns where the character is, or belongs. */
static size_t place_of(const struct characters *set, uint32_t character)
{
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (set->items[middle] < character)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool characters_have(const struct characters *set, uint32_t character)
{
    const size_t place = place_of(set, character);
    return place < set->count && set->items[place] == character;
}

void characters_add(struct characters *set, uint32_t character)
{
    if (is_control(character) || characters_have(set, character))
        return;
    const size_t place = place_of(set, character);
    APPEND(set, character);
    memmove(&set->items[place + 1], &set->items[place],
            (set->count - 1 - place) * sizeof character);
    set->items[place] = character;
}

void characters_add_text(struct characters *set, struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character);) {
        if (character > '~')
            characters_add(set, character);
    }
}

void hold_characters(struct typesetter *typesetter, struct bytes text)
{
    const size_t count = typesetter->held.count;
    characters_add_text(&typesetter->held, text);
    typesetter->has_late_characters |= typesetter->has_tables && typesetter->held.count > count;
}

unsigned two_byte_sets_of(const struct repertoire *repertoire)
{
    return repertoire->scripts >> FIRST_SET_SCRIPT;
}

static void add_two_byte_set(struct characters *all, enum two_byte_set set)
{
    for (unsigned code = 0; code <= UINT16_MAX; code++) {
        if (!two_byte_starts_with(set, (uint8_t)(code >> 8)) ||
            !two_byte_ends_with(set, (uint8_t)code))
            continue;
        const uint32_t character = two_byte_character(set, (uint16_t)code);
        characters_add(all, character);
        if (set == SET_JAPANESE)
            characters_add(all, shift_jis_twin(character));
    }
}

struct characters list_repertoire(struct typesetter *typesetter,
                                  const struct repertoire *repertoire)
{
    struct characters all = {0};
    for (uint32_t character = ' '; character <= '~'; character++)
        characters_add(&all, character);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        const bool is_wanted =
            repertoire->scripts >> choice_named(scripts, ranges[i].script)->value & 1;
        for (uint32_t each = ranges[i].first; is_wanted && each <= ranges[i].last; each++)
            characters_add(&all, each);
    }
    for (enum two_byte_set set = 0; set < SET_COUNT; set++) {
        if (two_byte_sets_of(repertoire) >> set & 1)
            add_two_byte_set(&all, set);
    }
    FOR_EACH (const uint32_t, each, &repertoire->named)
        characters_add(&all, *each);
    FOR_EACH (const uint32_t, each, &typesetter->held)
        characters_add(&all, *each);
    typesetter->has_tables = true;
    return all;
}
