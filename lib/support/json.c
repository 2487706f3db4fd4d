#include "lib/support/json.h"

#include "lib/support/unicode.h"

#include <inttypes.h>

static void put_quoted(struct buffer *out, struct bytes text)
{
    buffer_put(out, '"');
    while (text.size > 0) {
        uint32_t character;
        if (!utf8_next(&text, &character)) {
            character = REPLACEMENT_CHARACTER;
            text = bytes_from(text, 1);
        }
        if (character == '"' || character == '\\')
            buffer_put(out, '\\');
        if (character < ' ')
            buffer_printf(out, "\\u%04" PRIX32, character);
        else
            utf8_put(out, character);
    }
    buffer_put(out, '"');
}

/* Writes what comes before a value: the comma, the white space and the key. */
static void begin_value(struct json *json, const char *key)
{
    if (json->needs_comma)
        buffer_append(&json->text, bytes_of_string(json->indent > 0 ? "," : ", "));
    if (json->indent > 0)
        buffer_printf(&json->text, "\n%*s", json->indent, "");
    if (key) {
        put_quoted(&json->text, bytes_of_string(key));
        buffer_append(&json->text, bytes_of_string(": "));
    }
    json->needs_comma = true;
    json->indent = 0;
}

static void open_bracket(struct json *json, const char *key, uint8_t bracket)
{
    begin_value(json, key);
    buffer_put(&json->text, bracket);
    json->needs_comma = false;
}

static void close_bracket(struct json *json, uint8_t bracket)
{
    buffer_put(&json->text, bracket);
    json->needs_comma = true;
}

void json_begin_object(struct json *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(struct json *json)
{
    close_bracket(json, '}');
}

void json_begin_array(struct json *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_array(struct json *json)
{
    close_bracket(json, ']');
}

void json_bytes(struct json *json, const char *key, struct bytes text)
{
    begin_value(json, key);
    put_quoted(&json->text, text);
}

void json_string(struct json *json, const char *key, const char *text)
{
    json_bytes(json, key, bytes_of_string(text));
}

void json_optional_string(struct json *json, const char *key, const char *text)
{
    if (text && *text)
        json_string(json, key, text);
}

void json_number(struct json *json, const char *key, int64_t number)
{
    begin_value(json, key);
    buffer_printf(&json->text, "%" PRId64, number);
}

void json_bool(struct json *json, const char *key, bool value)
{
    begin_value(json, key);
    buffer_printf(&json->text, "%s", value ? "true" : "false");
}

void json_new_line(struct json *json, int indent)
{
    json->indent = indent;
}
