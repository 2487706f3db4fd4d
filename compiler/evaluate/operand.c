/* Takes arguments that may be known only at run time. A constant one goes on to argument.c. */
#include "compiler/evaluate/program.h"

/* Keeps a time in microseconds within 32 bits. No command takes one that is nearly so long. */
enum { TICKED_TIME_LIMIT_MS = 2000000 };

bool any_varies(const struct call *call)
{
    bool varies = false;
    for (size_t i = 0; i < COUNT_OF(call->arguments); i++)
        varies |= call->arguments[i].value.is_varying;
    return varies;
}

/* Returns true, and the operand, if the argument is a run-time value of this kind. */
static bool varies_as(const struct call *call, const char *name, enum value_kind kind,
                      struct operand *operand)
{
    const struct value value = argument_named(call, name)->value;
    *operand = operand_of(value);
    return value.kind == VALUE_RUNTIME && type_of(value) == kind;
}

struct operand take_any_number(struct call *call, const char *name)
{
    struct operand number;
    return varies_as(call, name, VALUE_NUMBER, &number) ? number
                                                        : constant(take_number(call, name, 0));
}

struct operand take_operand(struct call *call, const char *name, int32_t min, int32_t max,
                            int32_t fallback)
{
    struct operand number;
    if (!varies_as(call, name, VALUE_NUMBER, &number))
        return constant(take_between(call, name, min, max, fallback));
    require_between(&call->out, name, number, min, max);
    return number;
}

struct operand take_varying_flag(struct call *call, const char *name, bool fallback)
{
    struct operand number;
    if (!varies_as(call, name, VALUE_NUMBER, &number))
        return constant(take_flag(call, name, fallback));
    return compute_with(call->out.builder, number, OPERATOR_NOT_EQUAL, 0);
}

struct operand take_varying_color(struct call *call, const char *name, int32_t fallback)
{
    struct operand color;
    if (varies_as(call, name, VALUE_NUMBER, &color))
        return take_operand(call, name, 0, 0xFFFFFF, fallback);
    return varies_as(call, name, VALUE_COLOR, &color) ? color
                                                      : constant(take_color(call, name, fallback));
}

struct operand take_varying_time(struct call *call, const char *name, int32_t fallback)
{
    struct operand time;
    if (!varies_as(call, name, VALUE_TIME, &time))
        return constant(take_milliseconds(call, name, fallback));
    require(call->out.builder, compute_with(call->out.builder, time, OPERATOR_GREATER_EQUAL, 0),
            FAULT_RANGE, "'%s' of '%s' must not be negative", name, call->out.name);
    return time;
}

struct operand take_varying_ticks(struct call *call, const char *name, int32_t unit_us,
                                  int32_t fallback)
{
    struct builder *builder = call->out.builder;
    struct operand time;
    if (!varies_as(call, name, VALUE_TIME, &time))
        return constant(take_ticks(call, name, unit_us, fallback));
    require(builder, in_range(builder, time, constant(0), constant(TICKED_TIME_LIMIT_MS)),
            FAULT_RANGE, "'%s' of '%s' is negative, or far too long", name, call->out.name);
    const struct operand microseconds = compute_with(builder, time, OPERATOR_MULTIPLY, 1000);
    const struct operand nearest =
        compute_with(builder, compute_with(builder, microseconds, OPERATOR_ADD, unit_us / 2),
                     OPERATOR_DIVIDE, unit_us);
    return maximum(builder, nearest, compute_with(builder, time, OPERATOR_GREATER, 0));
}

static bool is_ascii(struct bytes text)
{
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] >= 0x80)
            return false;
    }
    return true;
}

static bool put_data(struct call *call, struct data *data, struct value value, uint8_t least_byte)
{
    if (value.kind == VALUE_RUNTIME && type_of(value) == VALUE_NUMBER) {
        require(call->out.builder,
                in_range(call->out.builder, operand_of(value), constant(least_byte),
                         constant(UINT8_MAX)),
                FAULT_RANGE, "the data of '%s' must be %d to 255", call->out.name, least_byte);
        data_put(data, operand_of(value), 1);
        data->bytes.data[data->bytes.size - 1] |= least_byte;
    } else if (value.kind == VALUE_NUMBER && value.number >= 0 && value.number <= UINT8_MAX) {
        buffer_put(&data->bytes, (uint8_t)value.number);
    } else if (value.kind == VALUE_BYTES || (value.kind == VALUE_STRING && is_ascii(value.bytes))) {
        buffer_append(&data->bytes, value.bytes);
    } else {
        return false;
    }
    return true;
}

struct value as_list(struct call *call, struct value value)
{
    if (value.kind != VALUE_ARRAY)
        return value;
    struct value list = new_list(call->evaluator, call->out.location, value.runtime.length);
    for (size_t i = 0; list.kind == VALUE_LIST && i < list.list.count; i++)
        list.list.items[i] = compile_index(call->evaluator, value, number_value((int32_t)i));
    list.is_varying = list.kind == VALUE_LIST;
    return list;
}

void take_data(struct call *call, struct data *data, uint8_t least_byte)
{
    FOR_EACH (const struct argument, argument, &call->rest) {
        struct value value = as_list(call, argument->value);
        const struct list parts = value.kind == VALUE_LIST ? value.list : (struct list){&value, 1};
        for (size_t i = 0; i < parts.count && !call->out.failed; i++) {
            if (data->bytes.size > MEMORY_LIMIT / 4) {
                refuse(call, NULL, "the data is longer than the limit of %d bytes",
                       MEMORY_LIMIT / 4);
            } else if (!put_data(call, data, parts.items[i], least_byte)) {
                report_error(call->evaluator->reporter, argument->location,
                             "data is numbers from 0 to 255, x\"…\" bytes and ASCII strings");
                call->out.failed = true;
            }
        }
    }
}

struct operand take_parameter(struct call *call, const char *name,
                              const struct parameter *parameter)
{
    const int32_t unit_us = unit_microseconds(parameter->unit, call->out.model);
    if (parameter->choices)
        return constant(take_word(call, name, 0));
    /* A routine of stdlib/builtin passes colours that are already in the wire format. */
    if ((parameter->unit == UNIT_RGB || parameter->unit == UNIT_RGB565) &&
        scope_realm(&call->evaluator->scope) != REALM_BUILTIN)
        return wire_color(&call->out, take_varying_color(call, name, 0));
    if (parameter->unit == UNIT_FLAG)
        return take_varying_flag(call, name, false);
    return unit_us > 0 ? take_varying_ticks(call, name, unit_us, 0) : take_any_number(call, name);
}
