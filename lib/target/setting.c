#include "lib/target/setting.h"

#include "lib/target/rows.h"

#include <stdlib.h>
#include <string.h>

/* A choice's name is its rate, as in "38400". */
int baud_of_code(int32_t code)
{
    const struct choice *choice = choice_of(bauds, code);
    return choice ? (int)strtol(choice->name, NULL, 10) : 0;
}

int serial_settings_baud(const struct arguments *arguments)
{
    return arguments->value == 0 ? 19200 : baud_of_code(arguments->value);
}

int32_t code_of_baud(int baud)
{
    for (const struct choice *choice = bauds; choice->name; choice++) {
        if (baud_of_code(choice->value) == baud)
            return choice->value;
    }
    return 0;
}

const struct setting *model_setting(const struct model *model, int number)
{
    for (const struct setting *setting = model->family->settings; setting->name; setting++) {
        if (setting->number == number)
            return setting;
    }
    return NULL;
}

const struct setting *model_setting_named(const struct model *model, const char *name)
{
    for (const struct setting *setting = model->family->settings; setting->name; setting++) {
        if (strcmp(setting->name, name) == 0)
            return setting;
    }
    return NULL;
}

const struct parameter *setting_parameter(const struct model *model, const struct setting *setting)
{
    if (setting->operation == OP_NONE)
        return &setting->own;
    const struct command *command = model_command(model, setting->operation);
    return setting->parameter_name ? command_parameter(command, setting->parameter_name)
                                   : &command->parameters[0];
}

struct allowed setting_allowed(const struct model *model, const struct setting *setting)
{
    return parameter_allowed(setting_parameter(model, setting), &(struct context){.model = model},
                             &(struct arguments){0});
}

uint8_t setting_encode(const struct model *model, const struct setting *setting, int32_t value)
{
    const struct parameter *parameter = setting_parameter(model, setting);
    return (uint8_t)((value - parameter->bias) / MAX(parameter->scale, 1));
}

int32_t setting_decode(const struct model *model, const struct setting *setting, uint8_t stored)
{
    const struct parameter *parameter = setting_parameter(model, setting);
    const struct allowed allowed = setting_allowed(model, setting);
    const int32_t value = stored * allowed.step + parameter->bias;
    return allowed_has(&allowed, value) ? value : setting->initial * allowed.step + parameter->bias;
}
