#include "compiler/base/inputs.h"

#include <stdlib.h>
#include <string.h>

void inputs_add_path(struct inputs *inputs, const char *path)
{
    if (strcmp(path, "-") == 0 || map_get(&inputs->known_paths, bytes_of_string(path)))
        return;
    const char *copy = arena_string(&inputs->strings, path);
    APPEND(&inputs->paths, copy);
    map_put(&inputs->known_paths, bytes_of_string(copy), inputs);
}

void inputs_add_declaration(struct inputs *inputs, struct declaration declaration)
{
    declaration.name = arena_string(&inputs->strings, declaration.name);
    APPEND(&inputs->declarations, declaration);
}

/* A user's declaration hides one in the standard library. */
const struct declaration *inputs_find_declaration(const struct inputs *inputs, const char *name)
{
    const struct declaration *found = NULL;
    FOR_EACH (const struct declaration, each, &inputs->declarations) {
        if (strcmp(each->name, name) == 0 && (!found || found->is_library))
            found = each;
    }
    return found;
}

void inputs_free(struct inputs *inputs)
{
    FOR_EACH (struct source *, source, &inputs->sources) {
        source_free(*source);
        free(*source);
    }
    arena_free(&inputs->strings);
    free(inputs->declarations.items);
    free(inputs->sources.items);
    free(inputs->paths.items);
    map_free(&inputs->known_paths);
    *inputs = (struct inputs){0};
}
