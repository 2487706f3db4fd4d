/* What a compilation is given, and what it has read. */
#pragma once

#include "compiler/base/warning.h"
#include "lib/support/arena.h"
#include "lib/support/diagnostic.h"
#include "lib/support/map.h"
#include "lib/support/options.h"
#include "lib/target/model.h"

/* A source that is read from memory, as an editor's unsaved text is. It takes the place of the file
 * with this path, which need not exist. */
struct memory_source {
    const char *path;
    struct bytes text;
};

struct compile_options {
    const struct model *model;          /* overrides `target`; or NULL */
    const struct model *fallback_model; /* for a source with no `target`; or NULL */
    struct words include_folders;
    struct words definitions;            /* each "NAME=VALUE" or "NAME" */
    const char *stdlib;                  /* its folder, or NULL */
    const char *charset;                 /* of the sources, or NULL */
    const struct memory_source *sources; /* ends with an empty row; or NULL */
    struct warning_options warnings;
    bool optimizes;
    bool is_whole_image;  /* the object will be linked by itself; compile_image sets this */
    bool may_drop_unused; /* the link may have --drop-unused, so a picture may need no room */
    int jobs;             /* how many threads may convert pictures */
};

enum declaration_kind {
    DECLARED_CONST,
    DECLARED_VAR,
    DECLARED_DEF,
    DECLARED_IMAGE,
    DECLARED_GLYPH,
    DECLARED_FONT,
    DECLARED_BLOB,
    DECLARED_MACRO,
    DECLARED_PROGRAM,
};

/* A name at the top level of a source. */
struct declaration {
    const char *name;
    enum declaration_kind kind;
    struct location location;
    bool is_library;       /* it is in the standard library */
    int32_t width, height; /* of one picture or glyph, if that is known; or else 0 */
};

/* What a compilation has read, even if it failed. It must outlive the object, whose locations point
 * into the sources. Starts zeroed, and its owner calls inputs_free. */
struct inputs {
    ARRAY(struct source *) sources;
    struct words paths;                     /* of every file, each once */
    ARRAY(struct declaration) declarations; /* in the order that they were met */
    struct map known_paths;
    struct arena strings;
};

void inputs_add_path(struct inputs *inputs, const char *path);
/* Copies the name. */
void inputs_add_declaration(struct inputs *inputs, struct declaration declaration);
/* Returns what the name means in the user's source, or NULL. */
const struct declaration *inputs_find_declaration(const struct inputs *inputs, const char *name);
void inputs_free(struct inputs *inputs);
