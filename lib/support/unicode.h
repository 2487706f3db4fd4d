/* UTF-8, and conversion from other encodings through iconv. */
#pragma once

#include "lib/support/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* True for the C0 and C1 control codes, and DEL. */
static inline bool is_control(uint32_t character)
{
    return character < ' ' || (character >= 0x7F && character < 0xA0);
}

/* Takes one character off the front of `*text`. Returns false, and takes nothing, at the end or
 * where the bytes are not well-formed UTF-8. */
bool utf8_next(struct bytes *text, uint32_t *character);
void utf8_put(struct buffer *buffer, uint32_t character);
/* Returns how many of the leading bytes are well-formed UTF-8. */
size_t utf8_valid_size(struct bytes text);

bool encoding_is_known(const char *name);
/* Appends `text`, converted. Returns false at the first byte that does not convert, with
 * everything before it appended. */
bool encoding_convert(struct buffer *out, const char *to, const char *from, struct bytes text);
