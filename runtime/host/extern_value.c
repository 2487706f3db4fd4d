#include "runtime/host/extern_value.h"

#include "lib/support/options.h"
#include "lib/support/suggest.h"

#include <stdlib.h>
#include <string.h>

static bool find_variable(struct extern_value *value, const struct program *program,
                          const char *name, struct error *error)
{
    if (program_find_extern(program, name, &value->variable))
        return true;
    struct suggestion suggestion = {.typed = name};
    FOR_EACH (char *const, other, &program->notes.externs)
        suggest(&suggestion, *other);
    if (suggestion.best)
        return fail(error, STATUS_BAD_INPUT,
                    "program '%s' has no extern variable '%s'; did you mean '%s'?", program->name,
                    name, suggestion.best);
    return fail(error, STATUS_BAD_INPUT, "program '%s' has no extern variable '%s'", program->name,
                name);
}

/* `subscript` is what follows the opening bracket. */
static bool take_subscript(struct extern_value *value, char *subscript, struct error *error)
{
    const struct program_extern *variable = &value->variable;
    if (variable->kind != VFD_EXTERN_ARRAY)
        return fail(error, STATUS_BAD_INPUT, "'%s' is not an array", variable->name);
    char *end = subscript + strcspn(subscript, "]");
    const bool is_closed = strcmp(end, "]") == 0;
    int64_t first;
    *end = '\0';
    if (!is_closed || !parse_number(subscript, 0, variable->size - 1, &first))
        return fail(error, STATUS_BAD_INPUT, "expected an element from %s[0] to %s[%u]",
                    variable->name, variable->name, variable->size - 1);
    value->first = (uint32_t)first;
    return true;
}

bool extern_value_begin(struct extern_value *value, const struct program *program,
                        const char *target, struct error *error)
{
    char *name = copy_string(target);
    char *bracket = strchr(name, '[');
    if (bracket)
        *bracket = '\0';
    const bool ok = find_variable(value, program, name, error) &&
                    (!bracket || take_subscript(value, bracket + 1, error));
    free(name);
    return ok;
}

bool parse_program_number(const char *word, int32_t *number)
{
    int64_t wide = strcmp(word, "true") == 0;
    if (!wide && strcmp(word, "false") != 0 && !parse_number(word, INT32_MIN, INT32_MAX, &wide))
        return false;
    *number = (int32_t)wide;
    return true;
}

size_t extern_value_room(const struct extern_value *value)
{
    return value->variable.size - value->first - value->numbers.count;
}

void extern_value_set(const struct extern_value *value, struct vfd_runtime *runtime)
{
    const uint32_t index = value->variable.index;
    if (value->variable.kind == VFD_EXTERN_NUMBER) {
        vfd_set_extern(runtime, index, value->numbers.items[0]);
    } else if (value->variable.kind == VFD_EXTERN_ARRAY) {
        vfd_set_array(runtime, index, value->first, value->numbers.items,
                      (uint32_t)value->numbers.count);
    } else {
        struct buffer text = buffer_copy(buffer_bytes(&value->text));
        vfd_set_string(runtime, index, buffer_string(&text));
        buffer_free(&text);
    }
}

void extern_value_free(struct extern_value *value)
{
    free(value->numbers.items);
    buffer_free(&value->text);
}
