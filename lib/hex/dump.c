/* Bytes in hexadecimal: alone, or as xxd, hexdump -C and od -tx1 print them.
 *
 *     00000000: 1b40 4869  .@Hi          00000000  1b 40 48 69  |.@Hi|
 */
#include "lib/hex/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    OCTAL_OFFSET_DIGITS = 7, /* as od prints them */
    REPEAT_LIMIT = 16 << 20, /* of the bytes that a dump may reach through its lines of '*' */
};

/* Reads one word of bytes, such as 1F, 1Fh, $1F or 1f2867. Returns how many, or 0 if it is none. */
static size_t read_word(struct hex_reader *reader)
{
    const char *digits = reader->next + (*reader->next == '$');
    const size_t count = hex_digits(digits);
    const char *end = digits + count + (tolower((unsigned char)digits[count]) == 'h');
    if (count == 0 || count % 2 != 0 || !strchr(" \t\n,;#/", *end))
        return 0;
    reader->next = digits;
    for (size_t i = 0; i < count / 2; i++)
        buffer_put(&reader->bytes, (uint8_t)hex_take(reader, 2));
    reader->next = end;
    return count / 2;
}

bool read_byte_list(struct hex_reader *reader)
{
    for (; *reader->next; hex_skip(reader, " \t\n,")) {
        if (*reader->next == ';' || *reader->next == '#')
            reader->next += strcspn(reader->next, "\n");
        else if (read_word(reader) == 0)
            return hex_expected(reader, "a byte as two hexadecimal digits");
    }
    return true;
}

/* "1200: 10" and "0000 12" might be meant for the screen, so the offset must be long, or be
 * followed by four bytes or more. */
bool is_dump(const char *text)
{
    const size_t digits = hex_digits(text);
    const bool has_colon = text[digits] == ':';
    const char *rest = text + digits + has_colon;
    if (digits < 4 || digits > 8 || (!has_colon && strspn(text, "0") < digits) || *rest != ' ')
        return false;
    return hex_digits(rest + strspn(rest, " ")) >= 2 &&
           (digits >= 6 || strspn(rest, " 0123456789ABCDEFabcdef") >= strlen(" 1B 40 48 69"));
}

static struct bytes without_spaces(struct bytes text)
{
    while (text.size > 0 && text.data[0] == ' ')
        text = bytes_from(text, 1);
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

static bool shows_bytes(struct bytes column, struct bytes bytes)
{
    column = without_spaces(column);
    bytes = without_spaces(bytes);
    for (size_t i = 0; i < MIN(column.size, bytes.size); i++) {
        if (column.data[i] != (bytes.data[i] >= ' ' && bytes.data[i] <= '~' ? bytes.data[i] : '.'))
            return false;
    }
    return column.size == bytes.size;
}

/* The column of characters may itself look like bytes, so it is known by what it must say. */
static bool is_character_column(struct bytes rest, struct bytes line)
{
    rest = without_spaces(rest);
    const bool is_framed = rest.size >= 2 && (rest.data[0] == '|' || rest.data[0] == '>');
    return shows_bytes(rest, line) ||
           (is_framed && shows_bytes(bytes_slice(rest, 1, rest.size - 2), line));
}

/* With no colon after the offset, a word of several bytes is a number in the byte order of some
 * other machine. */
static bool read_line(struct hex_reader *reader, bool has_colon)
{
    const size_t start = reader->bytes.size;
    const char *end = strchr(reader->next, '\n');
    for (;;) {
        const size_t gap = strspn(reader->next, " \t");
        reader->next += gap;
        const struct bytes rest = {(const uint8_t *)reader->next, (size_t)(end - reader->next)};
        const struct bytes line = bytes_from(buffer_bytes(&reader->bytes), start);
        if (rest.size == 0 ||
            (gap >= 2 && rest.size <= line.size + 2 && is_character_column(rest, line)))
            break;
        const size_t count = read_word(reader);
        if (count == 0)
            return hex_expected(reader, "a byte, or the characters that the line's bytes spell");
        if (count > 1 && !has_colon)
            return hex_fail(reader, "these words may have their bytes swapped; make the dump with "
                                    "xxd or hexdump -C");
    }
    reader->next = end;
    return true;
}

/* A line of '*' stands for copies of the line before it, as many as reach the next offset. */
static void repeat_line(struct buffer *bytes, size_t line_size, size_t end)
{
    while (line_size > 0 && bytes->size + line_size <= MIN(end, REPEAT_LIMIT)) {
        uint8_t *copy = buffer_extend(bytes, line_size, 0);
        memcpy(copy, copy - line_size, line_size);
    }
}

bool read_dump(struct hex_reader *reader)
{
    const size_t width = hex_digits(reader->next);
    const bool has_colon = reader->next[width] == ':';
    const int base = width == OCTAL_OFFSET_DIGITS && !has_colon ? 8 : 16;
    const size_t first = strtoul(reader->next, NULL, base);
    size_t line_size = 0;
    bool repeats = false;
    for (; *reader->next; hex_skip(reader, " \t\n")) {
        if (*reader->next == '*') {
            reader->next++;
            repeats = true;
            continue;
        }
        const size_t digits = hex_digits(reader->next);
        if (digits < width)
            return hex_expected(reader, "an offset");
        const size_t offset = strtoul(reader->next, NULL, base) - first;
        repeat_line(&reader->bytes, repeats ? line_size : 0, offset);
        if (offset != reader->bytes.size)
            return hex_fail(reader, "the offset does not follow from the %zu bytes before it",
                            reader->bytes.size);
        reader->next += digits + (reader->next[digits] == ':');
        if (!read_line(reader, has_colon))
            return false;
        line_size = reader->bytes.size - offset;
        repeats = false;
    }
    return !repeats || hex_fail(reader, "the dump is cut short: no offset follows the '*'");
}
