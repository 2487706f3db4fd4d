#include "compiler/base/inputs.h"

#include <stdlib.h>
#include <string.h>

void inputs_add_path(struct inputs *inputs, const char *path)
{
    if (strcmp(path, "-") == 0 || map_get(&inputs->known_paths, bytes_of_string(path)))
        return;
    char *copy = copy_string(path);
    APPEND(&inputs->paths, copy);
    map_put(&inputs->known_paths, bytes_of_string(copy), copy);
}

void inputs_free(struct inputs *inputs)
{
    FOR_EACH (struct source *, source, &inputs->sources) {
        source_free(*source);
        free(*source);
    }
    FOR_EACH (const char *, path, &inputs->paths)
        free((char *)*path);
    free(inputs->sources.items);
    free(inputs->paths.items);
    map_free(&inputs->known_paths);
    *inputs = (struct inputs){0};
}
