/* What a compilation is given, and what it has read. */
#pragma once

#include "compiler/base/warning.h"
#include "lib/support/map.h"
#include "lib/support/options.h"
#include "lib/support/source.h"
#include "lib/target/model.h"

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

/* It outlives the objects, whose locations point into it. Starts zeroed. */
struct inputs {
    ARRAY(struct source *) sources;
    struct words paths; /* of every file, each once */
    struct map known_paths;
};

void inputs_add_path(struct inputs *inputs, const char *path);
void inputs_free(struct inputs *inputs);
