/* Follows the modes that commands set, so that lowering can tell what it must set and put back. */
#include "compiler/lower/code.h"

/* True for an operation whose arguments hold until it comes again. */
bool is_mode(enum operation operation)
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
        [OP_OUTLINE_FILE] = true,
        [OP_UPPER_BACKGROUND] = true,
    };
    return modes[operation];
}

static void set_mode(struct modes *modes, enum operation operation, int32_t value)
{
    modes->of[operation] = (struct mode){true, .values = {value}};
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
    if (operation == OP_OUTLINE_FONT)
        modes->of[OP_OUTLINE_FILE] = (struct mode){0};
    if (operation == OP_UPPER_BACKGROUND || operation == OP_CLOSE_UPPER)
        set_mode(modes, OP_UPPER_BACKGROUND, operation == OP_UPPER_BACKGROUND);
    if (!is_mode(operation) || operation == OP_UPPER_BACKGROUND)
        return;

    set_mode(modes, operation, 0);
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

int32_t usual_mode(const struct model *model, enum operation operation)
{
    switch (operation) {
    case OP_MIX:
        return model->color_bits > 1 ? MIX_OPAQUE : MIX_NORMAL;
    case OP_COLOR:
        return model->family->panel_is_rgb565 ? UINT16_MAX : 0xFFFFFF;
    case OP_FONT_SIZE:
        return model->family->cells[0].height;
    case OP_FONT_WIDTH:
        return model->family->spaces_every_size ? WIDTH_FIXED : WIDTH_FIXED_WIDE;
    case OP_MAGNIFY:
        return 1;
    case OP_TEXT_ON_COLOR:
        return TEXT_ON_PICTURE;
    default:
        return 0;
    }
}

/* True for a mode that is as usual, whether that is known or only taken to be so. */
static bool is_usual(const struct model *model, enum operation operation, const struct mode *mode)
{
    const int32_t usual = usual_mode(model, operation);
    return !mode->varies && (!mode->known || (mode->values[0] == usual &&
                                              mode->values[1] == (operation == OP_MAGNIFY)));
}

bool modes_merge(const struct model *model, struct modes *into, const struct modes *other)
{
    bool changed = false;
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        struct mode *a = &into->of[each];
        const struct mode *b = &other->of[each];
        if (a->varies ||
            (a->known && b->known && a->values[0] == b->values[0] && a->values[1] == b->values[1]))
            continue;
        const bool varies = !is_usual(model, each, a) || !is_usual(model, each, b);
        changed |= a->known || varies;
        *a = (struct mode){.varies = varies, .is_shadowed = true};
    }
    return changed;
}

/* That a size of character has been chosen matters, even if it is the usual one. */
void modes_loosen(const struct model *model, struct modes *modes)
{
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        if (each != OP_FONT_SIZE && is_usual(model, each, &modes->of[each]))
            modes->of[each] = (struct mode){.is_shadowed = true};
    }
}
