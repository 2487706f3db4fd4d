#include "tests/compiler/statement.h"

#include <string.h>

/* Adding `zero` keeps the compiler from knowing the value. */
static void put_argument(const struct model *model, const struct parameter *parameter,
                         int32_t value, bool varies, struct buffer *out)
{
    const int64_t unit_us = unit_microseconds(parameter->unit, model);
    buffer_printf(out, "%s: (%d%s)", parameter->name,
                  unit_us ? (int32_t)((value * unit_us + 500) / 1000) : value,
                  varies ? " + zero" : "");
    buffer_printf(out, "%s, ", unit_us ? " * 1ms" : "");
}

void put_statement(const struct model *model, const struct command *command,
                   const struct arguments *arguments, int varying, struct buffer *out)
{
    buffer_printf(out, "%s(", command->name);
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter))
            put_argument(model, parameter, parameter_get(parameter, arguments),
                         varying == EVERY_PARAMETER || varying == parameter - command->parameters,
                         out);
    }
    if (arguments->data.size > 0) {
        buffer_printf(out, "x\"");
        buffer_put_hex(out, arguments->data);
        buffer_put(out, '"');
    } else if (out->data[out->size - 1] == ' ') {
        out->size -= strlen(", ");
    }
    buffer_printf(out, ");");
}
