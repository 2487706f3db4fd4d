/* A source into an object. */
#pragma once

#include "compiler/base/inputs.h"
#include "linker/object.h"

/* Reports every problem it finds. After success the caller calls object_free. */
bool compile(const char *path, const struct compile_options *options, struct inputs *inputs,
             struct object *object, struct diagnostics *diagnostics);

/* Returns the folder of the standard library, or NULL. The caller frees it. */
char *find_stdlib(const char *program_name);
