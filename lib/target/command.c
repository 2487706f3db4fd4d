#include "lib/target/command.h"

#include <string.h>

static const struct command *next_row(struct command_iterator *iterator)
{
    if (iterator->row) {
        iterator->row++;
    } else {
        iterator->group = iterator->model->family->command_groups;
        iterator->row = *iterator->group;
    }
    while (iterator->row && iterator->row->operation == OP_NONE)
        iterator->row = *++iterator->group;
    return iterator->row;
}

const struct command *command_next(struct command_iterator *iterator)
{
    const struct command *row = next_row(iterator);
    while (row && row->offered && !row->offered(iterator->model))
        row = next_row(iterator);
    return row;
}

const struct command *model_command(const struct model *model, enum operation operation)
{
    FOR_EACH_COMMAND (command, model) {
        if (command->operation == operation)
            return command;
    }
    return NULL;
}

const struct command *model_command_named(const struct model *model, const char *name)
{
    FOR_EACH_COMMAND (command, model) {
        if (strcmp(command->name, name) == 0)
            return command;
    }
    return NULL;
}

bool model_has(const struct model *model, enum operation operation)
{
    return model_command(model, operation) != NULL;
}

const struct parameter *command_parameter(const struct command *command, const char *name)
{
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter->name && strcmp(parameter->name, name) == 0)
            return parameter;
    }
    return NULL;
}

bool parameter_is_written(const struct parameter *parameter)
{
    return parameter->unit != UNIT_FIXED && parameter->unit != UNIT_LENGTH;
}

int32_t parameter_get(const struct parameter *parameter, const struct arguments *arguments)
{
    int32_t value = parameter->bias;
    if (parameter->unit != UNIT_FIXED)
        memcpy(&value, (const char *)arguments + parameter->offset, sizeof value);
    return value;
}

void parameter_set(const struct parameter *parameter, struct arguments *arguments, int32_t value)
{
    if (parameter->unit != UNIT_FIXED)
        memcpy((char *)arguments + parameter->offset, &value, sizeof value);
}

struct allowed parameter_allowed(const struct parameter *parameter, const struct context *context,
                                 const struct arguments *earlier)
{
    struct allowed allowed = {parameter->domain, parameter->choices, MAX(parameter->scale, 1)};
    if (parameter->limit) {
        allowed.domain = parameter->limit(context, earlier);
    } else if (parameter->unit == UNIT_FIXED) {
        allowed.domain = range(parameter->bias, parameter->bias);
    } else if (parameter->unit == UNIT_FLAG) {
        allowed.domain = range(false, true);
    } else if (allowed.domain.count == 0 && parameter->is_signed) {
        const int32_t half = 1 << (8 * parameter->size - 1);
        allowed.domain = range(-half, half - 1);
    } else if (allowed.domain.count == 0) {
        const int64_t largest = ((int64_t)1 << (8 * parameter->size)) - 1;
        allowed.domain = range(parameter->bias,
                               (int32_t)MIN(largest * allowed.step + parameter->bias, INT32_MAX));
    }
    return allowed;
}

int32_t unit_microseconds(enum unit unit, const struct model *model)
{
    return unit == UNIT_TICKS          ? model->tick_us
           : unit == UNIT_LONG_TICKS   ? model->family->long_wait_us
           : unit == UNIT_HALF_SECONDS ? 500000
                                       : 0;
}

enum operation command_mode(const struct command *command)
{
    const struct effects *effects = &command->effects;
    return effects->modes == MODE_FROM_ARGUMENTS ? command->operation : effects->mode;
}

struct duration command_duration(const struct command *command, const struct model *model,
                                 const struct arguments *arguments)
{
    return command->duration(model, arguments);
}

struct bytes pattern_bytes(const struct pattern *pattern)
{
    return (struct bytes){pattern->data, pattern->size};
}

bool command_replies(const struct command *command)
{
    return command->reply_header.size > 0 || command->reply_size;
}

size_t command_reply_size(const struct command *command, const struct model *model,
                          const struct arguments *arguments)
{
    return command->reply_header.size +
           (command->reply_size ? command->reply_size(model, arguments) : 0);
}
