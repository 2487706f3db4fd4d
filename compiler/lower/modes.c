/* Follows the modes that commands set, so that lowering can tell what it must set and put back. */
#include "compiler/lower/state.h"

bool is_mode(const struct model *model, enum operation operation)
{
    const struct command *command = model_command(model, operation);
    return command && command_mode(command) == operation;
}

int32_t power_on_mode(const struct model *model, enum operation operation)
{
    const struct command *command = model_command(model, operation);
    return command ? command->effects.initial : 0;
}

static struct mode mode_from(const struct command *command, const struct arguments *arguments)
{
    struct mode mode = {.known = true};
    for (size_t i = 0; i < COUNT_OF(mode.values) && command->parameters[i].size; i++)
        mode.values[i] = parameter_get(&command->parameters[i], arguments);
    return mode;
}

void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments)
{
    struct mode *mode = &modes->of[command_mode(command)];
    switch (command->effects.modes) {
    case MODES_RESET:
    case MODES_UNKNOWN:
        *modes = (struct modes){0};
        break;
    case MODE_FROM_ARGUMENTS:
        *mode = mode_from(command, arguments);
        break;
    case MODE_FIXED:
        *mode = (struct mode){true, .values = {command->effects.value}};
        break;
    case MODE_FORGOTTEN:
        *mode = (struct mode){0};
        break;
    case MODE_FROM_PAYLOAD: /* our own text never has such codes; see may_switch_reverse */
    case MODES_KEPT:
    case MODES_UNSET:
        break;
    }
}

bool mode_is(const struct modes *modes, enum operation operation, int32_t value)
{
    return modes->of[operation].known && modes->of[operation].values[0] == value;
}

int32_t mode_or(const struct modes *modes, enum operation operation, int32_t fallback)
{
    return modes->of[operation].known ? modes->of[operation].values[0] : fallback;
}

bool mode_is_default(const struct model *model, const struct modes *modes, enum operation operation)
{
    const struct mode *mode = &modes->of[operation];
    if (!mode->known)
        return !mode->varies;
    const int32_t initial = power_on_mode(model, operation);
    return mode->values[0] == initial && mode->values[1] == (operation == OP_MAGNIFY ? initial : 0);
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
        const bool varies =
            !mode_is_default(model, into, each) || !mode_is_default(model, other, each);
        changed |= a->known || varies;
        *a = (struct mode){.varies = varies, .is_shadowed = true};
    }
    return changed;
}

/* The font size stays known, because text picks its own size unless the source has set one. */
void modes_generalize(const struct model *model, struct modes *modes)
{
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        if (each != OP_FONT_SIZE && mode_is_default(model, modes, each))
            modes->of[each] = (struct mode){.is_shadowed = true};
    }
}
