#include "lib/target/encode.h"

#include <inttypes.h>

static bool refuse_time(const struct context *context, const struct command *command,
                        const struct parameter *parameter, const struct allowed *allowed,
                        struct error *error)
{
    const int64_t unit = unit_microseconds(parameter->unit, context->model);
    const struct span span = allowed->domain.spans[0];
    return fail(error, STATUS_BAD_INPUT,
                "'%s' of '%s' must be %" PRId64 "ms to %" PRId64 "ms on %s", parameter->name,
                command->name, span.min * unit / 1000, span.max * unit / 1000,
                context->model->name);
}

bool parameter_check(const struct context *context, const struct command *command,
                     const struct parameter *parameter, const struct arguments *earlier,
                     int64_t value, struct error *error)
{
    const struct allowed allowed = parameter_allowed(parameter, context, earlier);
    if (allowed_has(&allowed, value))
        return true;
    if (unit_microseconds(parameter->unit, context->model) > 0)
        return refuse_time(context, command, parameter, &allowed, error);

    struct buffer range = {0};
    allowed_describe(&allowed, &range);
    if (parameter->unit == UNIT_LENGTH)
        error_set(error, STATUS_BAD_INPUT, "'%s' takes %s bytes of data on %s, not %" PRId64,
                  command->name, buffer_string(&range), context->model->name, value);
    else
        error_set(error, STATUS_BAD_INPUT, "'%s' of '%s' must be %s on %s, not %" PRId64,
                  parameter->name, command->name, buffer_string(&range), context->model->name,
                  value);
    buffer_free(&range);
    return false;
}

static bool check_payload(const struct context *context, const struct command *command,
                          const struct arguments *arguments, struct error *error)
{
    const struct extent extent = command->payload(context, arguments);
    if (extent.cancelled) {
        error_set(error, STATUS_BAD_INPUT, "byte %zu of the data of '%s' is out of range",
                  extent.size, command->name);
        if (extent.rule)
            error_note(error, "%s", extent.rule);
        return false;
    }
    if (extent.size != arguments->data.size)
        return fail(error, STATUS_BAD_INPUT, "'%s' needs %zu bytes of data here, not %zu",
                    command->name, extent.size, arguments->data.size);
    return true;
}

static void put_parameter(struct buffer *out, const struct parameter *parameter, int32_t value)
{
    if (parameter->unit != UNIT_FIXED)
        value = (value - parameter->bias) / MAX(parameter->scale, 1);
    if (parameter->big_endian)
        buffer_put_big(out, (uint32_t)value, parameter->size);
    else
        buffer_put_little(out, (uint32_t)value, parameter->size);
}

bool encode_command(struct buffer *out, const struct context *context,
                    const struct command *command, const struct arguments *arguments,
                    struct error *error)
{
    struct arguments complete = *arguments;
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter->unit == UNIT_LENGTH)
            parameter_set(parameter, &complete, (int32_t)MIN(arguments->data.size, INT32_MAX));
        if (!parameter_check(context, command, parameter, &complete,
                             parameter_get(parameter, &complete), error))
            return false;
    }
    if (command->payload && !check_payload(context, command, &complete, error))
        return false;

    buffer_append(out, pattern_bytes(&command->opcode));
    FOR_EACH_PARAMETER (parameter, command)
        put_parameter(out, parameter, parameter_get(parameter, &complete));
    if (command->payload)
        buffer_append(out, arguments->data);
    return true;
}

bool encode(struct buffer *out, const struct model *model, enum operation operation,
            const struct arguments *arguments, struct error *error)
{
    const struct command *command = model_command(model, operation);
    if (!command)
        return fail(error, STATUS_BAD_INPUT, "%s lacks a command that this needs", model->name);
    return encode_command(out, &(struct context){.model = model}, command, arguments, error);
}
