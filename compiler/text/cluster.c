#include "compiler/text/cluster.h"

#include "compiler/text/properties.h"
#include "lib/support/unicode.h"

enum { ZERO_WIDTH_NON_JOINER = 0x200C, ZERO_WIDTH_JOINER = 0x200D };

struct range {
    uint32_t first, last;
};

static bool is_among(uint32_t character, const struct range *ranges, size_t count)
{
    for (size_t i = 0; i < count && character >= ranges[i].first; i++) {
        if (character <= ranges[i].last)
            return true;
    }
    return false;
}

/* The ranges are in order. */
#define IS_AMONG(character, ranges) is_among(character, ranges, COUNT_OF(ranges))

bool needs_shaping(uint32_t character)
{
    static const struct range plain[] = {
        {0x0000, 0x02FF},   {0x0370, 0x0482},    {0x048A, 0x058F},   {0x10A0, 0x10FF},
        {0x1D00, 0x1DBF},   {0x1E00, 0x200A},    {0x2010, 0x2029},   {0x202F, 0x205F},
        {0x2070, 0x20CF},   {0x2100, 0x2CEE},    {0x2E00, 0x3029},   {0x3030, 0x3098},
        {0x309B, 0xA66E},   {0xAC00, 0xD7A3},    {0xE000, 0xFB06},   {0xFE30, 0xFE6F},
        {0xFF00, 0xFFFD},   {0x1D400, 0x1D7FF},  {0x1F000, 0x1F1E5}, {0x1F200, 0x1F3FA},
        {0x1F400, 0x3FFFF}, {0xF0000, 0x10FFFF},
    };
    return !IS_AMONG(character, plain);
}

bool is_invisible(uint32_t character)
{
    static const struct range invisible[] = {
        {0x034F, 0x034F}, {0x061C, 0x061C}, {0x180B, 0x180E}, {0x200B, 0x200F},   {0x202A, 0x202E},
        {0x2060, 0x206F}, {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}, {0xE0000, 0xE0FFF},
    };
    return IS_AMONG(character, invisible);
}

bool affects_direction(uint32_t character)
{
    static const struct range directed[] = {
        {0x0590, 0x08FF}, {0x200F, 0x200F}, {0x202A, 0x202E},   {0x2066, 0x2069},
        {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFC}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF},
    };
    return IS_AMONG(character, directed);
}

bool continues_cluster(const struct harfbuzz *hb, uint32_t before, uint32_t character)
{
    /* The vowel am of Thai and Lao, the later parts of a Korean syllable, skin tones, and tags. */
    static const struct range trailing[] = {
        {0x0E33, 0x0E33},   {0x0EB3, 0x0EB3},
        {0x1160, 0x11FF},   {ZERO_WIDTH_NON_JOINER, ZERO_WIDTH_JOINER},
        {0x1F3FB, 0x1F3FF}, {0xE0020, 0xE007F},
    };
    const bool is_conjunct = properties_of(hb, before).combining_class == COMBINING_CLASS_VIRAMA &&
                             needs_shaping(character);
    return properties_of(hb, character).is_mark || IS_AMONG(character, trailing) || is_conjunct ||
           (before == ZERO_WIDTH_JOINER && character > '~');
}

bool splits_cluster(uint32_t before, uint32_t after)
{
    struct harfbuzz hb;
    struct error error;
    return (needs_shaping(before) || needs_shaping(after)) && harfbuzz_load(&hb, &error) &&
           continues_cluster(&hb, before, after);
}

/* Accents, the later parts of a Korean syllable, and the voicing marks of kana. */
static bool is_composing(uint32_t character)
{
    static const struct range composing[] = {{0x0300, 0x0345}, {0x1161, 0x11C2}, {0x3099, 0x309A}};
    return IS_AMONG(character, composing);
}

/* Every text comes through here, so ASCII is passed over quickly. */
bool may_compose(struct bytes text)
{
    enum { LEAST_LEAD_BYTE = 0xCC };
    for (size_t i = 0; i < text.size; i++) {
        uint32_t character;
        if (text.data[i] >= LEAST_LEAD_BYTE &&
            utf8_next(&(struct bytes){text.data + i, text.size - i}, &character) &&
            is_composing(character))
            return true;
    }
    return false;
}

bool compose_text(const struct composition *composition, struct bytes text, struct buffer *out,
                  struct error *error)
{
    struct harfbuzz hb;
    if (!harfbuzz_load(&hb, error))
        return false;
    size_t last_start = out->size;
    for (uint32_t last = 0, character; utf8_next(&text, &character); last = character) {
        uint32_t composed;
        if (is_composing(character) && compose_pair(&hb, last, character, &composed) &&
            composition->is_wanted(composition->context, character, composed)) {
            character = composed;
            out->size = last_start;
        }
        last_start = out->size;
        utf8_put(out, character);
    }
    return true;
}
