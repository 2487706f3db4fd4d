/* Reads the values of literals, and explains common mistakes in them, such as 1Fh for 0x1F. */
#include "compiler/syntax/parse.h"

#include "lib/support/options.h"
#include "lib/support/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct bytes token_at(const struct parser *parser, struct location location)
{
    return bytes_slice(buffer_bytes(&parser->source->text), location.offset, location.size);
}

const char *token_text(struct parser *parser)
{
    return (const char *)arena_copy(parser->arena, token_at(parser, parser->latest)).data;
}

static struct node *new_literal(struct parser *parser, enum node_kind kind, int64_t number)
{
    return new_node(parser, parser->latest,
                    (struct node){kind, .number = (int32_t)(uint32_t)number});
}

/* Returns false unless all of `digits` is a number of 32 bits. */
static bool read_digits(const char *digits, int base, int64_t *number)
{
    char *end;
    *number = strtoll(digits, &end, base);
    return isxdigit((unsigned char)digits[0]) && *end == '\0' && *number <= UINT32_MAX &&
           !strpbrk(digits, "xX");
}

static bool read_time(const char *text, int64_t *milliseconds, struct error *error)
{
    int64_t microseconds;
    if (!parse_time(text, &microseconds) || microseconds / 1000 > INT32_MAX)
        return fail(error, STATUS_BAD_INPUT, "'%s' is not a time, or is too long a one", text);
    if (microseconds % 1000 != 0)
        return fail(error, STATUS_BAD_INPUT, "'%s' is not a whole number of milliseconds", text);
    *milliseconds = microseconds / 1000;
    return true;
}

static bool read_integer(const char *text, int64_t *number, struct error *error)
{
    const size_t size = strlen(text);
    const int second = tolower((unsigned char)text[1]);
    if (!check_hex_suffix(bytes_of_string(text), error))
        return false;
    if (text[0] == '0' && (second == 'x' || second == 'b'))
        return read_digits(text + 2, second == 'x' ? 16 : 2, number) ||
               fail(error, STATUS_BAD_INPUT, "'%s' is not a number of 32 bits", text);
    if (strchr(text, '.')) {
        error_set(error, STATUS_BAD_INPUT, "'%s' is not a whole number", text);
        return fail_note(error, "only times have fractions, as in 1.5s");
    }
    if (strspn(text, "0123456789") < size)
        return fail(error, STATUS_BAD_INPUT, "'%s' is neither a number nor a time in ms or s",
                    text);
    if (text[0] == '0' && size > 1) {
        error_set(error, STATUS_BAD_INPUT, "'%s' starts with a zero, which in C means octal", text);
        return fail_note(error, "leave the zero out, or write 0x%s for hexadecimal", text);
    }
    return (read_digits(text, 10, number) && *number <= INT32_MAX) ||
           fail(error, STATUS_BAD_INPUT, "'%s' is larger than %d", text, INT32_MAX);
}

struct node *read_number(struct parser *parser)
{
    const char *text = token_text(parser);
    const bool is_time = text[strlen(text) - 1] == 's';
    int64_t number = 0;
    struct error error;
    if (!(is_time ? read_time : read_integer)(text, &number, &error))
        diagnose_error(parser->diagnostics, parser->latest, &error);
    return new_literal(parser, is_time ? NODE_TIME : NODE_NUMBER, number);
}

struct node *read_color(struct parser *parser)
{
    const char *digits = token_text(parser) + 1;
    int64_t color = 0;
    if (strlen(digits) != 6 || !read_digits(digits, 16, &color)) {
        diagnose(parser->diagnostics, SEVERITY_ERROR, parser->latest,
                 "a colour is '#' and six hexadecimal digits");
        if (strcmp(digits, "include") == 0 || strcmp(digits, "define") == 0)
            diagnose(parser->diagnostics, SEVERITY_NOTE, parser->latest,
                     "there is no preprocessor: write 'include \"file\";' or 'const NAME = 1;'");
    }
    return new_literal(parser, NODE_COLOR, color);
}

uint32_t hex_value(const char *text, size_t count)
{
    char digits[9] = {0};
    memcpy(digits, text, MIN(count, sizeof digits - 1));
    return (uint32_t)strtoul(digits, NULL, 16);
}

size_t count_hex_digits(const char *text)
{
    return strspn(text, "0123456789abcdefABCDEF");
}

struct node *read_bytes(struct parser *parser)
{
    const char *text = token_text(parser) + strlen("x\"");
    struct buffer bytes = {0};
    for (text += strspn(text, " \t\n"); count_hex_digits(text) >= 2;
         text += strspn(text, " \t\n")) {
        buffer_put(&bytes, (uint8_t)hex_value(text, 2));
        text += 2;
    }
    struct error error;
    if (!check_lookalikes(bytes_of_string(text), &error))
        diagnose_error(parser->diagnostics, parser->latest, &error);
    else if (*text != '"')
        diagnose(parser->diagnostics, SEVERITY_ERROR, parser->latest,
                 "bytes are pairs of hexadecimal digits%s, as in x\"1F 58 04\"",
                 tolower((unsigned char)*text) == 'h' ? " without the data sheet's 'h'" : "");

    const struct node node = {NODE_BYTES, .bytes = arena_copy(parser->arena, buffer_bytes(&bytes))};
    buffer_free(&bytes);
    return new_node(parser, parser->latest, node);
}

void report_stray_character(struct parser *parser)
{
    struct bytes text = token_at(parser, parser->latest);
    uint32_t character = 0;
    utf8_next(&text, &character);
    struct error error;
    if (!check_lookalikes(token_at(parser, parser->latest), &error))
        diagnose_error(parser->diagnostics, parser->latest, &error);
    else if (character > ' ' && character <= '~')
        diagnose(parser->diagnostics, SEVERITY_ERROR, parser->latest, "stray '%c'", (int)character);
    else
        diagnose(parser->diagnostics, SEVERITY_ERROR, parser->latest,
                 "U+%04X can stand only in a string or a comment", character);
}
