/* Reads lines such as `level 7` and `title Kind of Blue`, which set the extern variables of a
 * running program. */
#pragma once

#include "lib/image/program.h"
#include "lib/support/diagnostic.h"
#include "runtime/vm/vfd_runtime.h"

/* The caller sets the first group of members, and frees `line`. */
struct console {
    int input; /* a descriptor; -1 once it has ended */
    struct diagnostics *diagnostics;

    struct buffer line; /* the part that has arrived */
    size_t line_number;
};

/* Applies the `NAME VALUE` lines that have arrived. It never waits. */
void console_read(struct console *console, const struct program *program,
                  struct vfd_runtime *runtime);
