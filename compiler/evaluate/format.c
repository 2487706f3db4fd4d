/* Text from parts, and numbers as text. stdlib/builtin/numbers.vfd spells a number, so that it
 * reads the same whether that is done now or at run time. */
#include "compiler/evaluate/evaluator.h"

/* The items of a VALUE_DIGITS. */
enum { DIGITS_NUMBER, DIGITS_WIDTH, DIGITS_ZEROS, DIGITS_BASE, DIGITS_DECIMALS, DIGITS_FIELDS };

enum { DECIMAL_LIMIT = 9 };

struct value join_arguments(struct call *call)
{
    bool varies = false;
    FOR_EACH (const struct argument, argument, &call->rest)
        varies |= argument->value.is_varying;
    if (varies) {
        struct value parts =
            new_list(call->evaluator, call->out.location, (int64_t)call->rest.count);
        for (size_t i = 0; parts.kind != VALUE_ERROR && i < call->rest.count; i++)
            parts.list.items[i] = call->rest.items[i].value;
        return parts.kind == VALUE_ERROR ? parts
                                         : (struct value){VALUE_TEXT, true, .list = parts.list};
    }
    struct buffer text = {0};
    take_text(call, &text);
    struct value string =
        new_bytes(call->evaluator, call->out.location, VALUE_STRING, buffer_bytes(&text));
    buffer_free(&text);
    FOR_EACH (const struct argument, argument, &call->rest) {
        if (argument->value.kind == VALUE_STRING && argument->value.language)
            string.language = argument->value.language;
    }
    call->out.failed |= string.kind == VALUE_ERROR;
    return string;
}

static struct text text_of_list(struct call *call, struct list list)
{
    struct text *parts = arena_allocate(call->evaluator->arena, list.count * sizeof *parts);
    for (size_t i = 0; i < list.count; i++)
        parts[i] = text_of(call, list.items[i]);
    return (struct text){TEXT_SEQUENCE, .parts = parts, .count = list.count};
}

static struct text text_of_runtime(struct call *call, struct value value)
{
    if (type_of(value) == VALUE_NUMBER)
        return (struct text){TEXT_NUMBER, .number = {operand_of(value), .base = 10}};
    if (type_of(value) == VALUE_COLOR)
        refuse(call, NULL, "a run-time colour has no text");
    struct value time[] = {runtime_value(VALUE_NUMBER, operand_of(value)),
                           {VALUE_STRING, .bytes = bytes_of_string("ms")}};
    return text_of_list(call, (struct list){time, COUNT_OF(time)});
}

static struct text text_of_constant(struct call *call, struct value value)
{
    if (value.kind == VALUE_STRING)
        return (struct text){TEXT_STRING, .string = value.bytes, .language = value.language};
    struct buffer spelling = {0};
    if (!value_to_text(value, &spelling))
        refuse(call, NULL, "'%s' joins strings and numbers, and this has %s", call->out.name,
               value_kind_name(value.kind));
    const struct bytes string = arena_copy(call->evaluator->arena, buffer_bytes(&spelling));
    buffer_free(&spelling);
    return (struct text){TEXT_STRING, .string = string};
}

struct text text_of(struct call *call, struct value value)
{
    struct text text = {0};
    if (!begin_step(call->evaluator->budget, call->out.location) || value.kind == VALUE_ERROR) {
        call->out.failed = true;
    } else if (value.kind == VALUE_TEXT) {
        text = text_of_list(call, value.list);
    } else if (value.kind == VALUE_CHOICE) {
        text = text_of_list(call, options_of(value));
        text.kind = TEXT_CHOICE;
        text.index = operand_of(value.list.items[0]);
    } else if (value.kind == VALUE_STRING_VARIABLE) {
        text = text_of_variable(call->evaluator, value);
    } else if (value.kind == VALUE_DIGITS) {
        const struct value *fields = value.list.items;
        text.kind = TEXT_NUMBER;
        text.number = (struct number_format){
            operand_of(fields[DIGITS_NUMBER]), operand_of(fields[DIGITS_WIDTH]),
            operand_of(fields[DIGITS_ZEROS]), operand_of(fields[DIGITS_DECIMALS]),
            fields[DIGITS_BASE].number};
    } else {
        text = (value.kind == VALUE_RUNTIME ? text_of_runtime : text_of_constant)(call, value);
    }
    end_step(call->evaluator->budget);
    return text;
}

struct text take_varying_text(struct call *call)
{
    return text_of(call, join_arguments(call));
}

static struct value format_constant(struct call *call, const struct value *fields)
{
    struct routine_argument given[DIGITS_FIELDS];
    for (size_t i = 0; i < DIGITS_FIELDS; i++)
        given[i] = folded(operand_of(fields[i]));
    const struct operand length =
        CALL_ROUTINE(&call->out, "spelled_length", given[DIGITS_NUMBER], given[DIGITS_WIDTH],
                     given[DIGITS_BASE], given[DIGITS_DECIMALS]);
    struct buffer text = {0};
    for (int32_t place = length.number; place-- > 0;) {
        const struct operand code = CALL_ROUTINE(
            &call->out, "spelled_code", given[DIGITS_NUMBER], folded(constant(place)),
            folded(length), given[DIGITS_ZEROS], given[DIGITS_BASE], given[DIGITS_DECIMALS]);
        buffer_put(&text, (uint8_t)code.number);
    }
    const struct value string =
        new_bytes(call->evaluator, call->out.location, VALUE_STRING, buffer_bytes(&text));
    buffer_free(&text);
    return string;
}

struct value run_format(struct call *call)
{
    struct value fields[DIGITS_FIELDS];
    fields[DIGITS_NUMBER] = scalar_value(VALUE_NUMBER, take_any_number(call, "number"));
    fields[DIGITS_WIDTH] =
        scalar_value(VALUE_NUMBER, take_operand(call, "width", 0, FORMAT_WIDTH_LIMIT, 0));
    fields[DIGITS_ZEROS] = scalar_value(VALUE_NUMBER, take_varying_flag(call, "zeros", false));
    fields[DIGITS_DECIMALS] =
        scalar_value(VALUE_NUMBER, take_operand(call, "decimals", 0, DECIMAL_LIMIT, 0));
    const int32_t base = take_number(call, "base", 10);
    fields[DIGITS_BASE] = number_value(base);
    if (base != 2 && base != 8 && base != 10 && base != 16)
        return refuse(call, "base", "'base' of 'format' must be 2, 8, 10 or 16, not %d", base);
    if (call->out.failed)
        return ERROR_VALUE;
    if (!any_varies(call))
        return format_constant(call, fields);
    struct value digits = join_lists(call->evaluator, call->out.location,
                                     (struct list){fields, DIGITS_FIELDS}, (struct list){0});
    digits.kind = VALUE_DIGITS;
    digits.is_varying = true;
    return digits;
}
