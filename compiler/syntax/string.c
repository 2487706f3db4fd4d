/* Reads strings and characters, with their escapes. */
#include "compiler/syntax/parse.h"

#include "lib/os/text.h"
#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_HIGH_SURROGATE = 0xD800, FIRST_LOW_SURROGATE = 0xDC00, LAST_SURROGATE = 0xDFFF };

struct unquoting {
    struct parser *parser;
    struct location location;
    bool is_file_name; /* "emoji\u2764.png" is then a file in a folder */
    bool is_repeat;    /* any error has been reported already */
    const char *end;   /* of the token */
    struct buffer text;
    char *doubt; /* about the first escape that may not mean what it was meant to; or NULL */
};

static void put_character(struct unquoting *string, uint32_t character, bool is_well_formed)
{
    if (is_well_formed && character <= 0x10FFFF &&
        (character < FIRST_HIGH_SURROGATE || character > LAST_SURROGATE))
        utf8_put(&string->text, character);
    else if (!string->is_repeat)
        diagnose(string->parser->diagnostics, SEVERITY_ERROR, string->location,
                 "\\u needs a Unicode character in hexadecimal, as in \\u{20AC}");
}

/* Each of these gets the text after a backslash, and returns how many of its bytes it takes. */

static size_t read_braced(struct unquoting *string, const char *text)
{
    const size_t count = count_hex_digits(text + 2);
    const bool is_well_formed = count > 0 && count <= 8 && text[2 + count] == '}';
    put_character(string, hex_value(text + 2, count), is_well_formed);
    return is_well_formed ? count + 3 : 2;
}

/* As in C. JSON and Java write a character beyond U+FFFF as two of these. */
static size_t read_universal(struct unquoting *string, const char *text, size_t count)
{
    const uint32_t first = hex_value(text + 1, count);
    const char *next = text + 1 + count;
    const uint32_t second = strncmp(next, "\\u", 2) == 0 && count_hex_digits(next + 2) >= 4
                                ? hex_value(next + 2, 4)
                                : 0;
    if (first < FIRST_HIGH_SURROGATE || first >= FIRST_LOW_SURROGATE ||
        second < FIRST_LOW_SURROGATE || second > LAST_SURROGATE) {
        put_character(string, first, true);
        return 1 + count;
    }
    put_character(string,
                  0x10000 + ((first - FIRST_HIGH_SURROGATE) << 10) + second - FIRST_LOW_SURROGATE,
                  true);
    return 1 + count + strlen("\\uDC00");
}

static bool is_byte_escape(const char *text)
{
    return text[0] == '\\' && text[1] == 'x' && count_hex_digits(text + 2) >= 2;
}

/* In C, "\xC2\xB0" is the UTF-8 of a degree sign. Here each is a character of its own. */
static size_t read_byte(struct unquoting *string, const char *text)
{
    enum { ESCAPE_SIZE = 4 };
    uint8_t bytes[4];
    size_t count = 0;
    for (const char *each = text - 1; count < sizeof bytes && is_byte_escape(each);
         each += ESCAPE_SIZE)
        bytes[count++] = (uint8_t)hex_value(each + 2, 2);
    struct bytes rest = {bytes, count};
    uint32_t character;
    if (!string->doubt && utf8_next(&rest, &character) && count - rest.size > 1)
        string->doubt = format_string(
            "'%.*s' spells U+%04X in UTF-8, but each \\x is a whole character; write \\u{%X}",
            (int)(count - rest.size) * ESCAPE_SIZE, text - 1, character, character);
    utf8_put(&string->text, hex_value(text + 1, 2));
    return ESCAPE_SIZE - 1;
}

static size_t read_unknown(struct unquoting *string, const char *text)
{
    struct bytes rest = {(const uint8_t *)text, (size_t)(string->end - text)};
    uint32_t character;
    utf8_next(&rest, &character);
    if (!string->doubt)
        string->doubt =
            format_string("'\\%.*s' is no escape, so it stays as it is; write \\\\ for a backslash",
                          (int)((const char *)rest.data - text), text);
    buffer_put(&string->text, '\\');
    return 0;
}

static size_t read_escape(struct unquoting *string, const char *text)
{
    static const char letters[] = "ntr\\\"'";
    static const char meanings[] = "\n\t\r\\\"'";
    const char *letter = strchr(letters, text[0]);
    const size_t universal_digits = text[0] == 'u' ? 4 : text[0] == 'U' ? 8 : 0;
    if (letter) {
        buffer_put(&string->text, (uint8_t)meanings[letter - letters]);
        return 1;
    }
    if (is_byte_escape(text - 1))
        return read_byte(string, text);
    if (text[0] == 'u' && text[1] == '{')
        return read_braced(string, text);
    if (universal_digits > 0 && count_hex_digits(text + 1) >= universal_digits &&
        !string->is_file_name)
        return read_universal(string, text, universal_digits);
    return read_unknown(string, text);
}

/* Sets the node's `bytes`, and its `name` to any doubt. */
static void unquote(struct parser *parser, struct node *node, bool is_file_name)
{
    struct unquoting string = {parser, node->location, is_file_name, node->bytes.data != NULL};
    struct buffer copy = buffer_copy(token_at(parser, node->location));
    const char *token = buffer_string(&copy);
    string.end = token + copy.size;
    for (size_t i = 1; i + 1 < copy.size; i++) {
        if (token[i] == '\\')
            i += read_escape(&string, token + i + 1);
        else
            buffer_put(&string.text, (uint8_t)token[i]);
    }
    node->bytes = arena_copy(parser->arena, buffer_bytes(&string.text));
    node->name = string.doubt && !is_file_name ? arena_string(parser->arena, string.doubt) : NULL;
    free(string.doubt);
    buffer_free(&string.text);
    buffer_free(&copy);
}

/* A file's name may also reach its declaration through a constant or a list. */
static bool ends_like_file_name(struct bytes token)
{
    static const char *const endings[] = {
        ".png\"", ".gif\"", ".jpg\"", ".jpeg\"", ".bmp\"", ".svg\"", ".webp\"", ".pbm\"",
        ".xbm\"", ".ttf\"", ".otf\"", ".bdf\"",  ".pcf\"", ".psf\"", ".bin\"",  ".vfd\"",
    };
    bool does = false;
    for (size_t i = 0; i < COUNT_OF(endings) && !does; i++) {
        char ending[8] = "";
        const size_t size = MIN(strlen(endings[i]), token.size);
        memcpy(ending, token.data + token.size - size, size);
        does = os_equal_ignoring_case(ending, endings[i]);
    }
    return does;
}

struct node *read_string(struct parser *parser)
{
    struct node *node = new_node(parser, parser->latest, (struct node){NODE_STRING});
    unquote(parser, node, ends_like_file_name(token_at(parser, parser->latest)));
    return node;
}

struct node *read_character(struct parser *parser)
{
    struct node string = {NODE_STRING, .location = parser->latest};
    unquote(parser, &string, false);
    uint32_t character = 0;
    if (!utf8_next(&string.bytes, &character) || string.bytes.size > 0)
        diagnose(parser->diagnostics, SEVERITY_ERROR, parser->latest,
                 "single quotes hold one character; a string takes double quotes");
    return new_node(parser, parser->latest,
                    (struct node){NODE_NUMBER, .number = (int32_t)character});
}

struct node *as_file_name(struct parser *parser, struct node *expression)
{
    for (struct node *node = expression; node; node = node->left) {
        struct node *const ends[] = {node, node->right};
        for (size_t i = 0; i < COUNT_OF(ends); i++) {
            if (ends[i] && ends[i]->kind == NODE_STRING)
                unquote(parser, ends[i], true);
        }
    }
    return expression;
}
