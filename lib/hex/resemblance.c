/* Tells whether a text that no reader takes is still likely to spell a stream: in another
 * language's notation, with a slip of the finger, or under a line that is no part of it. */
#include "lib/hex/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool is_introducer(unsigned long byte)
{
    return byte == 0x0C || byte == 0x1A || byte == 0x1B || byte == 0x1C || byte == 0x1F;
}

/* As in "27, 64, 72, 105". */
static bool is_decimal_list(const char *text)
{
    const char *comma = strchr(text, ',');
    return text[strspn(text, "0123456789, \t\n[]{}")] == '\0' && comma && strchr(comma + 1, ',') &&
           is_introducer(strtoul(text + strspn(text, " \t\n[{"), NULL, 10));
}

static size_t word_size(const char *text)
{
    size_t size = 0;
    while (isalnum((unsigned char)text[size]))
        size++;
    return size;
}

/* There must be the first byte of a command. Then two bytes with 0x or \x are enough; bare ones
 * must be three, and half of all the words. */
bool resembles_stream(const char *text)
{
    size_t words = 0, bare = 0, prefixed = 0;
    bool has_introducer = false;
    for (struct hex_reader reader = {text, text}; *reader.next;) {
        const char *word = reader.next;
        const bool has_prefix =
            (word[0] == '0' || word[0] == '\\') && word[1] == 'x' && hex_digits(word + 2) >= 2;
        const size_t size = word_size(word);
        const bool is_bare = size > 0 && size % 2 == 0 && hex_digits(word) == size;
        words += has_prefix || size > 0;
        prefixed += has_prefix;
        bare += is_bare;
        reader.next += has_prefix ? 2 : 0;
        if (has_prefix || is_bare)
            has_introducer |= is_introducer(hex_take(&reader, 2));
        reader.next = MAX(reader.next + word_size(reader.next), word + 1);
    }
    return (has_introducer && (prefixed >= 2 || (bare >= 3 && 2 * bare >= words))) ||
           is_decimal_list(text);
}
