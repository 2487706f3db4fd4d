/* A source into an object. */
#pragma once

#include "compiler/warning.h"
#include "lib/support/map.h"
#include "lib/support/options.h"
#include "linker/object.h"

struct compile_options {
    const struct model *model;          /* overrides `target`; or NULL */
    const struct model *fallback_model; /* for a source with no `target`; or NULL */
    struct words include_folders;
    struct words definitions; /* each "NAME=VALUE" or "NAME" */
    const char *stdlib;       /* its folder, or NULL */
    const char *charset;      /* of the sources, or NULL */
    struct warning_options warnings;
    bool optimizes;
    int jobs; /* how many threads may convert pictures */
};

/* What the compiler read. It outlives the objects, whose locations point into it. Starts zeroed. */
struct inputs {
    ARRAY(struct source *) sources;
    struct words paths; /* of every file, each once */
    struct map known_paths;
};

/* Reports every problem it finds. After success the caller calls object_free. */
bool compile(const char *path, const struct compile_options *options, struct inputs *inputs,
             struct object *object, struct diagnostics *diagnostics);

void inputs_add_path(struct inputs *inputs, const char *path);
void inputs_free(struct inputs *inputs);

/* Returns the folder of the standard library, or NULL. The caller frees it. */
char *find_stdlib(void);
