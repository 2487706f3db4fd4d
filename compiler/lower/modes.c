/* Follows the modes that commands set, so that lowering can tell what it must set and put back. */
#include "compiler/lower/state.h"

struct presets presets_from(const struct object *object)
{
    struct presets presets = {.conditions = conditions_as_shipped(&object->model)};
    FOR_EACH (const struct switch_request, request, &object->switches) {
        conditions_set_switch(&presets.conditions, &object->model, request->memory_switch);
        presets.has[mode_changed_by(&object->model, request->memory_switch)] = true;
    }
    presets.has[OP_NONE] = false;
    return presets;
}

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
        modes_forget(modes);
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

void modes_forget(struct modes *modes)
{
    *modes = (struct modes){modes->presets};
}

const int32_t *mode_values(const struct modes *modes, enum operation operation)
{
    const struct mode *mode = &modes->of[operation];
    if (mode->known)
        return mode->values;
    return !mode->varies && modes->presets && modes->presets->has[operation]
               ? modes->presets->conditions.of[operation]
               : NULL;
}

bool mode_is(const struct modes *modes, enum operation operation, int32_t value)
{
    const int32_t *values = mode_values(modes, operation);
    return values && values[0] == value;
}

bool mode_is_certain(const struct modes *modes, enum operation operation, int32_t value)
{
    return modes->of[operation].known && mode_is(modes, operation, value);
}

int32_t mode_or(const struct modes *modes, enum operation operation, int32_t fallback)
{
    const int32_t *values = mode_values(modes, operation);
    return values ? values[0] : fallback;
}

bool mode_is_default(const struct model *model, const struct modes *modes, enum operation operation)
{
    const int32_t *values = mode_values(modes, operation);
    if (!values)
        return !modes->of[operation].varies;
    const int32_t initial = power_on_mode(model, operation);
    return values[0] == initial && values[1] == (operation == OP_MAGNIFY ? initial : 0);
}

/* True if forgetting the mode would leave the same value assumed. */
static bool is_as_at_power_on(const struct model *model, const struct modes *modes,
                              enum operation operation)
{
    if (!modes->presets || !modes->presets->has[operation])
        return mode_is_default(model, modes, operation);
    const int32_t *values = mode_values(modes, operation);
    const int32_t *preset = modes->presets->conditions.of[operation];
    return values && values[0] == preset[0] && values[1] == preset[1];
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
            !is_as_at_power_on(model, into, each) || !is_as_at_power_on(model, other, each);
        changed |= a->known || varies;
        *a = (struct mode){.varies = varies, .is_shadowed = true};
    }
    return changed;
}

/* The font size stays known, because text picks its own size unless the source has set one. */
void modes_generalize(const struct model *model, struct modes *modes)
{
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        if (each != OP_FONT_SIZE && is_as_at_power_on(model, modes, each))
            modes->of[each] = (struct mode){.is_shadowed = true};
    }
}
