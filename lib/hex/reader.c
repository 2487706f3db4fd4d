#include "lib/hex/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTATION = 24 };

bool hex_fail(struct hex_reader *reader, const char *format, ...)
{
    int line = 1;
    for (const char *each = reader->text; each < reader->next; each++)
        line += *each == '\n' && each[1];

    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    error_set(reader->error, STATUS_BAD_INPUT, "line %d: %s", line, buffer_string(&message));
    buffer_free(&message);
    return false;
}

bool hex_expected(struct hex_reader *reader, const char *what)
{
    const size_t size = *reader->next == ',' ? 1 : strcspn(reader->next, " \t\n,");
    if (size == 0)
        return hex_fail(reader, "expected %s", what);
    return hex_fail(reader, "expected %s, not '%.*s'", what, (int)MIN(size, LONGEST_QUOTATION),
                    reader->next);
}

size_t hex_digits(const char *text)
{
    return strspn(text, "0123456789ABCDEFabcdef");
}

uint32_t hex_take(struct hex_reader *reader, size_t count)
{
    char digits[sizeof "FFFFFFFF"] = {0};
    memcpy(digits, reader->next, count);
    reader->next += count;
    return (uint32_t)strtoul(digits, NULL, 16);
}

/* A comment that is never closed is not skipped, so that the caller stumbles on it. */
void hex_skip(struct hex_reader *reader, const char *characters)
{
    for (;;) {
        const char *next = reader->next += strspn(reader->next, characters);
        const char *end = strncmp(next, "/*", 2) == 0 ? strstr(next + 2, "*/") : NULL;
        const bool is_directive = *next == '#' && (next == reader->text || next[-1] == '\n');
        if (end)
            reader->next = end + 2;
        else if (is_directive || strncmp(next, "//", 2) == 0)
            reader->next += strcspn(next, "\n");
        else
            return;
    }
}
