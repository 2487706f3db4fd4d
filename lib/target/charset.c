#include "lib/target/charset.h"

#include "lib/support/unicode.h"

#include <string.h>
#include <uchar.h>

/* Assumed: the international sets replace these twelve codes as in Epson's ESC/POS, whose ESC R
 * has the same fourteen sets in the same order. The vendor's font documents are not at hand. */
static const char varying_codes[] = "#$@[\\]^`{|}~";

static const char16_t international_sets[INTERNATIONAL_COUNT][sizeof varying_codes] = {
    u"#$@[\\]^`{|}~", /* America */
    u"#$à°ç§^`éùè¨",  /* France */
    u"#$§ÄÖÜ^`äöüß",  /* Germany */
    u"£$@[\\]^`{|}~", /* England */
    u"#$@ÆØÅ^`æøå~",  /* Denmark 1 */
    u"#¤ÉÄÖÅÜéäöåü",  /* Sweden */
    u"#$@°\\é^ùàòèì", /* Italy */
    u"₧$@¡Ñ¿^`¨ñ}~",  /* Spain 1 */
    u"#$@[¥]^`{|}~",  /* Japan */
    u"#¤ÉÆØÅÜéæøåü",  /* Norway */
    u"#$ÉÆØÅÜéæøåü",  /* Denmark 2 */
    u"#$á¡Ñ¿é`íñóú",  /* Spain 2 */
    u"#$á¡Ñ¿éüíñóú",  /* Latin America */
    u"#$@[₩]^`{|}~",  /* Korea */
};

/* Assumed: the katakana page has JIS X 0201's kana at A1h to DFh, which are Shift JIS's single
 * bytes. We do not know its other codes. */
static const char *const page_encodings[PAGE_LIMIT] = {
    [PAGE_PC437] = "CP437",    [PAGE_KATAKANA] = "SHIFT_JIS", [PAGE_PC850] = "CP850",
    [PAGE_PC860] = "CP860",    [PAGE_PC863] = "CP863",        [PAGE_PC865] = "CP865",
    [PAGE_WPC1252] = "CP1252", [PAGE_PC866] = "CP866",        [PAGE_PC852] = "CP852",
    [PAGE_PC858] = "CP858",
};

static const char *const set_encodings[SET_COUNT] = {
    [SET_JAPANESE] = "SHIFT_JIS",
    [SET_KOREAN] = "EUC-KR",
    [SET_SIMPLIFIED_CHINESE] = "GB2312",
    [SET_TRADITIONAL_CHINESE] = "BIG5",
};

static bool is_between(uint32_t value, uint32_t min, uint32_t max)
{
    return value >= min && value <= max;
}

bool international_code_varies(uint8_t code)
{
    return code != 0 && strchr(varying_codes, code);
}

uint32_t international_character(int set, uint8_t code)
{
    if (international_code_varies(code))
        return international_sets[set][strchr(varying_codes, code) - varying_codes];
    return is_between(code, ' ', '~') ? code : 0;
}

uint8_t international_code(int set, uint32_t character)
{
    if (is_between(character, ' ', '~') && !international_code_varies((uint8_t)character))
        return (uint8_t)character;
    for (size_t i = 0; varying_codes[i]; i++) {
        if (international_sets[set][i] == character)
            return (uint8_t)varying_codes[i];
    }
    return 0;
}

/* Returns the one character that `code` stands for in `encoding`, or 0. */
static uint32_t to_unicode(const char *encoding, struct bytes code)
{
    struct buffer text = {0};
    const bool converted = encoding_convert(&text, "UTF-8", encoding, code);
    struct bytes rest = buffer_bytes(&text);
    uint32_t character = 0;
    if (!converted || !utf8_next(&rest, &character) || rest.size > 0)
        character = 0;
    buffer_free(&text);
    return character;
}

static bool has_encoding(int page)
{
    return page >= 0 && page < PAGE_LIMIT && page_encodings[page];
}

const char *page_missing_encoding(int page)
{
    return has_encoding(page) && !encoding_is_known(page_encodings[page]) ? page_encodings[page]
                                                                          : NULL;
}

const char *two_byte_missing_encoding(enum two_byte_set set)
{
    struct buffer space = {0};
    const bool is_known = encoding_convert(&space, set_encodings[set], "UTF-8", BYTES(' '));
    buffer_free(&space);
    return is_known ? NULL : set_encodings[set];
}

uint32_t page_character(struct charsets *charsets, int page, uint8_t code)
{
    if (!has_encoding(page) || code < FIRST_PAGED_CODE)
        return 0;
    if (!charsets->loaded[page]) {
        for (size_t i = 0; i < COUNT_OF(charsets->characters[page]); i++)
            charsets->characters[page][i] =
                (uint16_t)to_unicode(page_encodings[page], BYTES((uint8_t)(FIRST_PAGED_CODE + i)));
        charsets->loaded[page] = true;
    }
    return charsets->characters[page][code - FIRST_PAGED_CODE];
}

const char *page_unreadable(struct charsets *charsets, int page)
{
    enum { CODE_IN_EVERY_PAGE = 0xB1 };
    return has_encoding(page) && !page_character(charsets, page, CODE_IN_EVERY_PAGE)
               ? page_encodings[page]
               : NULL;
}

uint8_t page_code(struct charsets *charsets, int page, uint32_t character)
{
    for (int code = FIRST_PAGED_CODE; character != 0 && code <= UINT8_MAX; code++) {
        if (page_character(charsets, page, (uint8_t)code) == character)
            return (uint8_t)code;
    }
    return 0;
}

/* DS-1900-0002 5.2.3.3 */
bool two_byte_starts_with(enum two_byte_set set, uint8_t first)
{
    if (set == SET_JAPANESE)
        return is_between(first, 0x81, 0x9F) || is_between(first, 0xE0, 0xEF);
    return is_between(first, 0xA1, 0xFE);
}

bool two_byte_ends_with(enum two_byte_set set, uint8_t second)
{
    if (set == SET_JAPANESE)
        return is_between(second, 0x40, 0x7E) || is_between(second, 0x80, 0xFC);
    return is_between(second, 0xA1, 0xFE) ||
           (set == SET_TRADITIONAL_CHINESE && is_between(second, 0x40, 0x7E));
}

uint32_t two_byte_character(enum two_byte_set set, uint16_t code)
{
    return to_unicode(set_encodings[set], BYTES((uint8_t)(code >> 8), (uint8_t)code));
}

uint16_t two_byte_code(enum two_byte_set set, uint32_t character)
{
    struct buffer text = {0};
    struct buffer bytes = {0};
    utf8_put(&text, character);
    uint16_t code = 0;
    if (encoding_convert(&bytes, set_encodings[set], "UTF-8", buffer_bytes(&text)) &&
        bytes.size == 2 && two_byte_starts_with(set, bytes.data[0]) &&
        two_byte_ends_with(set, bytes.data[1]))
        code = (uint16_t)read_big(bytes.data, 2);
    buffer_free(&text);
    buffer_free(&bytes);
    return code;
}

/* Assumed: 5Ch is the yen sign and 7Eh the tilde, as in the Japanese international set. */
uint32_t shift_jis_character(struct charsets *charsets, uint16_t code)
{
    if (code > UINT8_MAX)
        return two_byte_character(SET_JAPANESE, code);
    return code < FIRST_PAGED_CODE ? international_character(INTERNATIONAL_JAPAN, (uint8_t)code)
                                   : page_character(charsets, PAGE_KATAKANA, (uint8_t)code);
}

uint32_t shift_jis_twin(uint32_t character)
{
    static const uint32_t twins[][2] = {
        {0xFF5E, 0x301C}, {0x2225, 0x2016}, {0xFF0D, 0x2212}, {0x2015, 0x2014},
        {0xFFE0, 0x00A2}, {0xFFE1, 0x00A3}, {0xFFE2, 0x00AC},
    };
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        if (twins[i][0] == character || twins[i][1] == character)
            return twins[i][twins[i][0] == character];
    }
    return 0;
}

uint16_t shift_jis_code(struct charsets *charsets, uint32_t character)
{
    uint16_t code = international_code(INTERNATIONAL_JAPAN, character);
    code = code ? code : page_code(charsets, PAGE_KATAKANA, character);
    code = code ? code : two_byte_code(SET_JAPANESE, character);
    return code || !shift_jis_twin(character)
               ? code
               : two_byte_code(SET_JAPANESE, shift_jis_twin(character));
}
