/* One array of bytes in C, or only what stands between its braces.
 *
 *     const uint8_t hello[] PROGMEM = {0x1B, '@', 72, 0151};
 *     static const char hello[] = "\x1B@" "Hi";
 *     0x1B, 0x40
 *     [0x1B, 0x40]
 */
#include "lib/hex/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void skip_space(struct hex_reader *reader)
{
    hex_skip(reader, " \t\n");
}

/* Takes what follows a backslash. */
static bool read_escape(struct hex_reader *reader)
{
    static const char letters[] = "abefnrtv\\'\"?";
    static const char codes[] = "\a\b\x1B\f\n\r\t\v\\'\"?";
    const char *letter = strchr(letters, *reader->next);
    const size_t hex_count = *reader->next == 'x' ? hex_digits(reader->next + 1) : 0;
    const size_t octal_count = MIN(strspn(reader->next, "01234567"), 3);
    uint32_t value = UINT32_MAX;
    if (letter && *letter) {
        value = (uint8_t)codes[letter - letters];
        reader->next++;
    } else if (hex_count == 1 || hex_count == 2) {
        reader->next++;
        value = hex_take(reader, hex_count);
    } else if (octal_count > 0) {
        value = 0;
        for (size_t i = 0; i < octal_count; i++)
            value = value * 8 + (uint32_t)(*reader->next++ - '0');
    }
    if (value > UINT8_MAX)
        return hex_fail(reader, "this escape is not one byte in C");
    buffer_put(&reader->bytes, (uint8_t)value);
    return true;
}

/* Reads characters up to `end`, and takes that too. */
static bool read_characters(struct hex_reader *reader, char end)
{
    while (*reader->next != end) {
        if (*reader->next == '\n')
            return hex_fail(reader, "the closing %c is missing", end);
        if (*reader->next++ != '\\')
            buffer_put(&reader->bytes, (uint8_t)reader->next[-1]);
        else if (!read_escape(reader))
            return false;
    }
    reader->next++;
    return true;
}

static bool read_number(struct hex_reader *reader)
{
    const char *start = reader->next;
    const bool is_binary = start[0] == '0' && tolower((unsigned char)start[1]) == 'b' &&
                           (start[2] == '0' || start[2] == '1');
    char *end;
    const unsigned long value = is_binary ? strtoul(start + 2, &end, 2) : strtoul(start, &end, 0);
    end += tolower((unsigned char)*end) == 'u';
    if (!isdigit((unsigned char)*start) || isalnum((unsigned char)*end) || value > UINT8_MAX)
        return hex_expected(reader, "a number from 0 to 255");
    buffer_put(&reader->bytes, (uint8_t)value);
    reader->next = end;
    return true;
}

/* A string's final zero is no part of the stream. Commas may be left out. */
static bool read_elements(struct hex_reader *reader, char end)
{
    for (skip_space(reader); *reader->next != end; hex_skip(reader, " \t\n,")) {
        const char first = *reader->next;
        if (!first)
            return hex_fail(reader, "the file is cut short: the %c is missing", end);
        reader->next += first == '"' || first == '\'' || first == '\\';
        if (!(first == '\\'                   ? read_escape(reader)
              : first == '"' || first == '\'' ? read_characters(reader, first)
                                              : read_number(reader)))
            return false;
    }
    return true;
}

/* Moves to the { or " that starts an array's value, as in `name[] PROGMEM = {`. `size` gets what
 * the brackets say, or 0. */
static bool find_array(struct hex_reader *reader, size_t *size)
{
    bool has_brackets = false;
    for (skip_space(reader); *reader->next && strncmp(reader->next, "/*", 2) != 0;) {
        const char taken = *reader->next++;
        if (taken == '[')
            *size = strtoul(reader->next, NULL, 0);
        has_brackets = taken == ']' || (has_brackets && taken != ';');
        skip_space(reader);
        if (taken == '=' && has_brackets && (*reader->next == '{' || *reader->next == '"'))
            return true;
    }
    return false;
}

/* Returns what closes the list that starts with `first`, or 0 if that opens none. */
static char closer_of(char first)
{
    return (char)(first == '{' ? '}' : first == '[' ? ']' : '\0');
}

static bool starts_with_elements(const char *text)
{
    struct error ignored;
    struct hex_reader trial = {text, text, .error = &ignored};
    const char closer = closer_of(*text);
    trial.next += closer != '\0';
    hex_skip(&trial, " \t\n\"");
    if ((trial.next[0] != '0' && trial.next[0] != '\\') ||
        tolower((unsigned char)trial.next[1]) != 'x')
        return false;
    /* "0x1F is an error code" is meant for the screen. */
    trial.next = text + (closer != '\0');
    const bool is_list = read_elements(&trial, closer);
    const size_t size = trial.bytes.size;
    buffer_free(&trial.bytes);
    return size >= 2 || is_list;
}

bool is_c_array(const char *text)
{
    size_t size;
    return starts_with_elements(text) || find_array(&(struct hex_reader){text, text}, &size);
}

/* What a preprocessor would leave out cannot be told from the rest. */
static bool check_no_conditions(struct hex_reader *reader, const char *start)
{
    const char *condition = strstr(start, "\n#if");
    if (!condition || condition > reader->next)
        return true;
    reader->next = condition + 1;
    return hex_fail(reader, "the array depends on an #if");
}

bool read_c_array(struct hex_reader *reader)
{
    size_t size = 0;
    const bool is_declared = !starts_with_elements(reader->next) && find_array(reader, &size);
    const char *start = reader->next;
    const bool has_braces = closer_of(*start) != '\0';
    reader->next += has_braces;
    if (!read_elements(reader, (char)(has_braces    ? closer_of(*start)
                                      : is_declared ? ';'
                                                    : '\0')) ||
        !check_no_conditions(reader, start))
        return false;
    if (has_braces && size > 0 && size != reader->bytes.size)
        return hex_fail(reader, "the array is declared with %zu bytes, but lists %zu", size,
                        reader->bytes.size);
    if (is_declared)
        return !find_array(reader, &size) || hex_fail(reader, "here is a second array; keep one");
    reader->next += has_braces;
    hex_skip(reader, " \t\n;");
    return !*reader->next || hex_expected(reader, "the end of the file");
}
