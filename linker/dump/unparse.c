#include "linker/dump/unparse.h"

#include "lib/target/pixel.h"
#include "lib/target/setting.h"

#include <inttypes.h>

int64_t value_milliseconds(const struct model *model, const struct parameter *parameter,
                           int32_t value)
{
    return ((int64_t)value * unit_microseconds(parameter->unit, model) + 500) / 1000;
}

bool unit_is_color(enum unit unit)
{
    return unit == UNIT_RGB || unit == UNIT_RGB565;
}

static void unparse_time(int64_t milliseconds, struct buffer *out)
{
    if (milliseconds >= 1000 && milliseconds % 1000 == 0)
        buffer_printf(out, "%" PRId64 "s", milliseconds / 1000);
    else if (milliseconds >= 1000 && milliseconds % 100 == 0)
        buffer_printf(out, "%" PRId64 ".%" PRId64 "s", milliseconds / 1000,
                      milliseconds % 1000 / 100);
    else
        buffer_printf(out, "%" PRId64 "ms", milliseconds);
}

void unparse_value(const struct model *model, const struct parameter *parameter, int32_t value,
                   struct buffer *out)
{
    const struct choice *choice = choice_of(parameter->choices, value);
    if (choice)
        buffer_printf(out, "%s", choice->name);
    else if (unit_microseconds(parameter->unit, model) > 0)
        unparse_time(value_milliseconds(model, parameter, value), out);
    else if (parameter->unit == UNIT_FLAG)
        buffer_printf(out, "%s", value ? "true" : "false");
    else if (unit_is_color(parameter->unit))
        buffer_printf(out, "#%06" PRIx32,
                      parameter->unit == UNIT_RGB ? (uint32_t)value
                                                  : rgb565_to_color((uint32_t)value));
    else if (parameter->unit == UNIT_HEX && value >= 0)
        buffer_printf(out, "0x%0*X", 2 * (int)parameter->size, (unsigned)value);
    else
        buffer_printf(out, "%d", value);
}

/* The language has only whole milliseconds, so some times in a finer unit cannot be written. */
bool value_unparses_exactly(const struct model *model, const struct parameter *parameter,
                            int32_t value)
{
    const int64_t unit = unit_microseconds(parameter->unit, model);
    if (unit == 0 || parameter->choices)
        return true;
    const int64_t milliseconds = value_milliseconds(model, parameter, value);
    return milliseconds <= INT32_MAX && (milliseconds * 1000 + unit / 2) / unit == value;
}

int unparse_arguments(const struct model *model, const struct command *command,
                      const struct arguments *arguments, struct buffer *out)
{
    int count = 0;
    FOR_EACH_PARAMETER (parameter, command)
        count += parameter_is_written(parameter);

    const char *separator = "";
    FOR_EACH_PARAMETER (parameter, command) {
        if (!parameter_is_written(parameter))
            continue;
        if (count > 1 || command->payload)
            buffer_printf(out, "%s%s: ", separator, parameter->name);
        unparse_value(model, parameter, parameter_get(parameter, arguments), out);
        separator = ", ";
    }
    return count;
}

void unparse_string(struct bytes text, struct buffer *out)
{
    buffer_put(out, '"');
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '"' || text.data[i] == '\\')
            buffer_put(out, '\\');
        buffer_put(out, text.data[i]);
    }
    buffer_put(out, '"');
}

bool unparse_setting(const struct model *model, int number, int32_t stored, struct buffer *out)
{
    const struct setting *setting = model_setting(model, number);
    if (!setting)
        return false;
    const int32_t value = setting_decode(model, setting, (uint8_t)stored);
    if (setting_encode(model, setting, value) != stored)
        return false;
    buffer_printf(out, "setting %s = ", setting->name);
    unparse_value(model, setting_parameter(model, setting), value, out);
    return true;
}
