/* Which character each code of a module's built-in fonts stands for. */
#pragma once

#include "lib/support/buffer.h"

/* As on the wire. */
enum code_page {
    PAGE_PC437 = 0x00,
    PAGE_KATAKANA = 0x01,
    PAGE_PC850 = 0x02,
    PAGE_PC860 = 0x03,
    PAGE_PC863 = 0x04,
    PAGE_PC865 = 0x05,
    PAGE_WPC1252 = 0x10,
    PAGE_PC866 = 0x11,
    PAGE_PC852 = 0x12,
    PAGE_PC858 = 0x13,
    PAGE_LIMIT, /* of the built-in ones */
    PAGE_UTF8 = 0xFE,
    PAGE_USER = 0xFF,
};

enum two_byte_set {
    SET_JAPANESE,
    SET_KOREAN,
    SET_SIMPLIFIED_CHINESE,
    SET_TRADITIONAL_CHINESE,
    SET_COUNT,
};

enum {
    ALL_TWO_BYTE_SETS = (1 << SET_COUNT) - 1,
    INTERNATIONAL_AMERICA = 0,
    INTERNATIONAL_JAPAN = 8,
    INTERNATIONAL_COUNT = 14,
    FIRST_PAGED_CODE = 0x80,
};

/* Remembers what iconv said about each code page. Starts zeroed, and needs no freeing. */
struct charsets {
    bool loaded[PAGE_LIMIT];
    uint16_t characters[PAGE_LIMIT][256 - FIRST_PAGED_CODE];
};

/* The tables come from the C library's iconv, and musl's lacks some. These return the name of the
 * encoding, such as "CP860", if it is missing here, and otherwise NULL. With it missing, the
 * functions below may return 0 for a character that the module has. */
const char *page_missing_encoding(int page);
/* The same, but quick once the page has been used. */
const char *page_unreadable(struct charsets *charsets, int page);
const char *two_byte_missing_encoding(enum two_byte_set set);

/* Each "character" function returns a Unicode character, and each "code" function returns the
 * module's code for one. All return 0 when there is none. */

/* Codes 20h to 7Eh. */
uint32_t international_character(int set, uint8_t code);
uint8_t international_code(int set, uint32_t character);
/* True for a code that is not the same character in every international set. */
bool international_code_varies(uint8_t code);

/* Codes 80h to FFh. */
uint32_t page_character(struct charsets *charsets, int page, uint8_t code);
uint8_t page_code(struct charsets *charsets, int page, uint32_t character);

/* In a two-byte code, the first byte on the wire is the high byte. */
bool two_byte_starts_with(enum two_byte_set set, uint8_t first);
bool two_byte_ends_with(enum two_byte_set set, uint8_t second);
uint32_t two_byte_character(enum two_byte_set set, uint16_t code);
uint16_t two_byte_code(enum two_byte_set set, uint32_t character);

/* One-byte and two-byte codes of a model whose text is always Shift JIS. */
uint32_t shift_jis_character(struct charsets *charsets, uint16_t code);
uint16_t shift_jis_code(struct charsets *charsets, uint32_t character);
/* Windows reads some codes of Shift JIS as other characters than the standard does, so those are
 * what a Japanese keyboard types there. Returns the twin of such a character, or 0. */
uint32_t shift_jis_twin(uint32_t character);
