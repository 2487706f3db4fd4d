#include "compiler/evaluate/value.h"

#include "compiler/lower/code.h"

#include <stdlib.h>

void item_free(struct item *item)
{
    free(item->section.symbol.name);
    free(item->section.origin.text);
    contents_free(&item->section.contents);
    bitmap_free(&item->dots);
    if (item->code)
        code_free(item->code);
}

struct value number_value(int32_t number)
{
    return (struct value){VALUE_NUMBER, .number = number};
}

const char *value_kind_name(enum value_kind kind)
{
    static const char *const names[] = {
        [VALUE_ERROR] = "an error", [VALUE_NOTHING] = "nothing", [VALUE_NUMBER] = "a number",
        [VALUE_TIME] = "a time",    [VALUE_COLOR] = "a colour",  [VALUE_STRING] = "a string",
        [VALUE_BYTES] = "bytes",    [VALUE_WORD] = "a word",     [VALUE_LIST] = "a list",
        [VALUE_IMAGE] = "an image", [VALUE_BLOB] = "a blob",     [VALUE_MACRO] = "a macro",
        [VALUE_DEF] = "a def",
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
    else
        return false;
    return true;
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
        return a.item == b.item;
    default:
        return a.number == b.number;
    }
}
