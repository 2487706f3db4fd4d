/* The user's side of a running program: lines that set its variables, and the signals that end it.
 */
#pragma once

#include "lib/image/program.h"
#include "lib/support/diagnostic.h"
#include "runtime/vm/vfd_runtime.h"

/* The caller sets the first group of members, and frees `line`. */
struct console {
    int input; /* a descriptor; -1 once it has ended */
    struct diagnostics *diagnostics;

    struct buffer line; /* as far as it has come */
    size_t line_number;
};

/* Obeys the `NAME VALUE` lines that have arrived. It never waits. */
void console_read(struct console *console, const struct program *program,
                  struct vfd_runtime *runtime);
