/* Text from parts, and numbers as text. stdlib/builtin/numbers.vfd spells a number, so that it
 * reads the same whether that is done now or at run time. */
#include "compiler/program/program.h"

#include <string.h>

enum { FORMAT_WIDTH_LIMIT = 64, DECIMAL_LIMIT = 9 };

static struct value new_compound(struct compiler *compiler, struct location location,
                                 enum value_kind kind, const struct value *items, size_t count)
{
    const struct value list = new_list(compiler, location, (int64_t)count);
    if (list.kind == VALUE_ERROR)
        return list;
    memcpy(list.list.items, items, count * sizeof *items);
    return (struct value){kind, true, .list = list.list};
}

struct value join_texts(struct compiler *compiler, struct location location, struct value left,
                        struct value right)
{
    return new_compound(compiler, location, VALUE_TEXT, (const struct value[]){left, right}, 2);
}

struct value take_parts(struct call *call)
{
    bool varies = false;
    FOR_EACH (const struct argument, argument, &call->rest)
        varies |= argument->value.is_varying;
    if (varies) {
        struct value parts = new_list(call->compiler, call->location, (int64_t)call->rest.count);
        for (size_t i = 0; parts.kind != VALUE_ERROR && i < call->rest.count; i++)
            parts.list.items[i] = call->rest.items[i].value;
        return parts.kind == VALUE_ERROR ? parts
                                         : (struct value){VALUE_TEXT, true, .list = parts.list};
    }
    struct buffer text = {0};
    take_text(call, &text);
    const struct value string =
        new_bytes(call->compiler, call->location, VALUE_STRING, buffer_bytes(&text));
    buffer_free(&text);
    call->failed |= string.kind == VALUE_ERROR;
    return string;
}

struct value spell_out(struct call *call, struct value value)
{
    if (type_of(value) == VALUE_COLOR)
        return refuse(call, NULL, "a run-time colour has no text");
    const struct value fields[DIGITS_FIELDS] = {passed(operand_of(value)), number_value(0),
                                                number_value(false), number_value(10),
                                                number_value(0)};
    const struct value digits =
        new_compound(call->compiler, call->location, VALUE_DIGITS, fields, DIGITS_FIELDS);
    if (type_of(value) == VALUE_NUMBER || digits.kind == VALUE_ERROR)
        return digits;
    return join_texts(call->compiler, call->location, digits,
                      (struct value){VALUE_STRING, .bytes = bytes_of_string("ms")});
}

static struct value spell_now(struct call *call, const struct value *fields)
{
    const struct value length =
        CALL_BUILTIN(call, "spelled_length", fields[DIGITS_NUMBER], fields[DIGITS_WIDTH],
                     fields[DIGITS_BASE], fields[DIGITS_DECIMALS]);
    struct buffer text = {0};
    for (int32_t place = length.number; length.kind == VALUE_NUMBER && place-- > 0;) {
        const struct value code =
            CALL_BUILTIN(call, "spelled_code", fields[DIGITS_NUMBER], number_value(place), length,
                         fields[DIGITS_ZEROS], fields[DIGITS_BASE], fields[DIGITS_DECIMALS]);
        buffer_put(&text, (uint8_t)code.number);
    }
    const struct value string =
        new_bytes(call->compiler, call->location, VALUE_STRING, buffer_bytes(&text));
    buffer_free(&text);
    return length.kind == VALUE_NUMBER ? string : ERROR_VALUE;
}

struct value run_format(struct call *call)
{
    struct value fields[DIGITS_FIELDS];
    fields[DIGITS_NUMBER] = scalar_value(VALUE_NUMBER, take_any(call, "number"));
    fields[DIGITS_WIDTH] =
        scalar_value(VALUE_NUMBER, take_operand(call, "width", 0, FORMAT_WIDTH_LIMIT, 0));
    fields[DIGITS_ZEROS] = scalar_value(VALUE_NUMBER, take_varying_flag(call, "zeros", false));
    fields[DIGITS_DECIMALS] =
        scalar_value(VALUE_NUMBER, take_operand(call, "decimals", 0, DECIMAL_LIMIT, 0));
    const int32_t base = take_number(call, "base", 10);
    fields[DIGITS_BASE] = number_value(base);
    if (base != 2 && base != 8 && base != 10 && base != 16)
        return refuse(call, "base", "'base' of 'format' must be 2, 8, 10 or 16, not %d", base);
    if (call->failed)
        return ERROR_VALUE;
    return any_varies(call)
               ? new_compound(call->compiler, call->location, VALUE_DIGITS, fields, DIGITS_FIELDS)
               : spell_now(call, fields);
}
