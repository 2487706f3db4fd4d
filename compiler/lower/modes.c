/* Follows the modes that commands set, so that lowering can tell what it must set and put back. */
#include "compiler/lower/code.h"

/* True for an operation whose arguments hold until it comes again. */
static bool sets_a_mode(enum operation operation)
{
    static const bool modes[OP_COUNT] = {
        [OP_REVERSE] = true,           [OP_MIX] = true,
        [OP_FONT_SIZE] = true,         [OP_FONT_WIDTH] = true,
        [OP_MAGNIFY] = true,           [OP_CODE_PAGE] = true,
        [OP_INTERNATIONAL_SET] = true, [OP_TWO_BYTE] = true,
        [OP_TWO_BYTE_SET] = true,      [OP_DOWNLOAD_CHARACTERS] = true,
    };
    return modes[operation];
}

void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments)
{
    const enum operation operation = command->operation;
    if (operation == OP_INITIALIZE || operation == OP_SETUP_END || operation == OP_RUN_MACRO)
        *modes = (struct modes){0};
    if (!sets_a_mode(operation))
        return;

    modes->of[operation].known = true;
    for (size_t i = 0; i < COUNT_OF(modes->of[operation].values); i++) {
        const struct parameter *parameter = &command->parameters[i];
        modes->of[operation].values[i] = parameter->size ? parameter_get(parameter, arguments) : 0;
    }
}

bool mode_is(const struct modes *modes, enum operation operation, int32_t value)
{
    return modes->of[operation].known && modes->of[operation].values[0] == value;
}

int32_t mode_or(const struct modes *modes, enum operation operation, int32_t usual)
{
    return modes->of[operation].known ? modes->of[operation].values[0] : usual;
}
