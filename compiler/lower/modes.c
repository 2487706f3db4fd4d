/* Follows the modes that commands set, so that lowering can tell what it must set and put back. */
#include "compiler/lower/code.h"

/* True for an operation whose arguments hold until it comes again. */
static bool sets_a_mode(enum operation operation)
{
    static const bool modes[OP_COUNT] = {
        [OP_REVERSE] = true,
        [OP_MIX] = true,
        [OP_FONT_SIZE] = true,
        [OP_FONT_WIDTH] = true,
        [OP_MAGNIFY] = true,
        [OP_CODE_PAGE] = true,
        [OP_INTERNATIONAL_SET] = true,
        [OP_TWO_BYTE] = true,
        [OP_TWO_BYTE_SET] = true,
        [OP_DOWNLOAD_CHARACTERS] = true,
        [OP_FONT_STYLE] = true,
        [OP_WRITE_SCREEN_MODE] = true,
        [OP_COLOR] = true,
        [OP_BACKGROUND_COLOR] = true,
        [OP_SHADOW_COLOR] = true,
        [OP_USE_BACKGROUND] = true,
        [OP_TOUCH_MODE] = true,
        [OP_TOUCH_CHANNEL] = true,
        [OP_TOUCH_TRANSMIT] = true,
        [OP_MAGNIFY_BY_SHIFT] = true,
        [OP_TEXT_ON_COLOR] = true,
    };
    return modes[operation];
}

static void set_mode(struct modes *modes, enum operation operation, int32_t value)
{
    modes->of[operation].known = true;
    modes->of[operation].values[0] = value;
}

void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments)
{
    const enum operation operation = command->operation;
    if (operation == OP_INITIALIZE || operation == OP_SETUP_END || operation == OP_RUN_MACRO)
        *modes = (struct modes){0};
    if (operation == OP_TEXT_ON_PICTURE || operation == OP_TEXT_ON_TOP)
        set_mode(modes, OP_TEXT_ON_COLOR,
                 operation == OP_TEXT_ON_TOP ? TEXT_ON_TOP : TEXT_ON_PICTURE);
    if (operation == OP_UPPER_BACKGROUND || operation == OP_CLOSE_UPPER)
        set_mode(modes, OP_UPPER_BACKGROUND, operation == OP_UPPER_BACKGROUND);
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
