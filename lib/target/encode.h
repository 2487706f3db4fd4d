/* Commands into bytes. */
#pragma once

#include "lib/target/command.h"

/* Appends the command, or fails without appending if the module would cancel it. A UNIT_LENGTH
 * parameter is taken from the size of `arguments->data`. */
bool encode_command(struct buffer *out, const struct context *context,
                    const struct command *command, const struct arguments *arguments,
                    struct error *error);

/* The same by operation. It also fails if the model has no such command. */
bool encode(struct buffer *out, const struct model *model, enum operation operation,
            const struct arguments *arguments, struct error *error);

/* Fails, naming the range, unless `value` suits the parameter. */
bool parameter_check(const struct context *context, const struct command *command,
                     const struct parameter *parameter, const struct arguments *earlier,
                     int64_t value, struct error *error);
