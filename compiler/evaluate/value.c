#include "compiler/evaluate/value.h"

#include "lib/support/unicode.h"

#include <string.h>

struct value number_value(int32_t number)
{
    return (struct value){VALUE_NUMBER, .number = number};
}

struct value runtime_value(enum value_kind kind, struct operand operand)
{
    return (struct value){VALUE_RUNTIME, true, .runtime = {kind, operand}};
}

struct value scalar_value(enum value_kind kind, struct operand operand)
{
    return is_constant(operand) ? (struct value){kind, .number = operand.number}
                                : runtime_value(kind, operand);
}

struct value as_runtime(struct value value)
{
    return is_scalar(value) ? runtime_value(type_of(value), operand_of(value)) : value;
}

bool is_scalar(struct value value)
{
    return type_of(value) >= VALUE_NUMBER && type_of(value) <= VALUE_COLOR;
}

bool has_one_operand(struct value value)
{
    return value.kind >= VALUE_RUNTIME && value.kind <= VALUE_STRING_VARIABLE;
}

struct operand operand_of(struct value scalar)
{
    return scalar.kind == VALUE_RUNTIME ? scalar.runtime.operand : constant(scalar.number);
}

enum value_kind type_of(struct value value)
{
    if (value.kind == VALUE_TEXT || value.kind == VALUE_DIGITS ||
        value.kind == VALUE_STRING_VARIABLE)
        return VALUE_STRING;
    return value.kind == VALUE_RUNTIME ? value.runtime.kind
           : value.kind == VALUE_ARRAY ? VALUE_LIST
                                       : value.kind;
}

const char *value_kind_name(enum value_kind kind)
{
    static const char *const names[] = {
        [VALUE_ERROR] = "an error",
        [VALUE_NOTHING] = "nothing",
        [VALUE_NUMBER] = "a number",
        [VALUE_TIME] = "a time",
        [VALUE_COLOR] = "a colour",
        [VALUE_STRING] = "a string",
        [VALUE_BYTES] = "bytes",
        [VALUE_WORD] = "a word",
        [VALUE_LIST] = "a list",
        [VALUE_IMAGE] = "an image",
        [VALUE_BLOB] = "a blob",
        [VALUE_MACRO] = "a macro",
        [VALUE_PROGRAM] = "a program",
        [VALUE_FONT] = "a font",
        [VALUE_DEF] = "a def",
        [VALUE_RUNTIME] = "a run-time value",
        [VALUE_ARRAY] = "an array",
        [VALUE_CHOICE] = "a run-time choice",
        [VALUE_TEXT] = "run-time text",
        [VALUE_DIGITS] = "run-time text",
        [VALUE_STRING_VARIABLE] = "run-time text",
    };
    return names[kind];
}

bool value_to_text(struct value value, struct buffer *out)
{
    if (value.kind == VALUE_STRING)
        buffer_append(out, value.bytes);
    else if (value.kind == VALUE_NUMBER)
        buffer_printf(out, "%d", value.number);
    else if (value.kind == VALUE_TIME)
        buffer_printf(out, "%dms", value.number);
    else if (value.kind == VALUE_COLOR)
        buffer_printf(out, "#%06x", (unsigned)value.number);
    else if (value.kind == VALUE_IMAGE && value.item->character)
        utf8_put(out, value.item->character);
    else
        return false;
    return true;
}

bool has_conversion(struct bytes text)
{
    bool is_open = false;
    for (size_t i = 0; i < text.size; i++) {
        const char mark = (char)text.data[i];
        if (is_open && mark && strchr("diuxXfs", mark))
            return true;
        is_open = mark == '%' || (is_open && mark && strchr("0123456789.l", mark));
    }
    return false;
}

size_t character_count(struct bytes string)
{
    size_t count = 0;
    for (uint32_t character; utf8_next(&string, &character);)
        count++;
    return count;
}

bool values_equal(struct value a, struct value b)
{
    switch (a.kind) {
    case VALUE_STRING:
    case VALUE_BYTES:
    case VALUE_WORD:
        return bytes_equal(a.bytes, b.bytes);
    case VALUE_IMAGE:
    case VALUE_BLOB:
    case VALUE_MACRO:
    case VALUE_PROGRAM:
        return a.item == b.item;
    case VALUE_FONT:
        return a.font == b.font;
    case VALUE_LIST:
        return a.list.items == b.list.items && a.list.count == b.list.count;
    default:
        return a.number == b.number;
    }
}

struct list options_of(struct value choice)
{
    return (struct list){choice.list.items + 1, choice.list.count - 1};
}

bool is_frames(struct value value)
{
    if (value.kind != VALUE_LIST)
        return false;
    for (size_t i = 0; i < value.list.count; i++) {
        if (value.list.items[i].kind != VALUE_IMAGE)
            return false;
    }
    return value.list.count > 0;
}
