/* The user's side of a running program: lines that set its variables, and the signals that end it.
 */
#pragma once

#include "lib/image/program.h"
#include "lib/support/diagnostic.h"
#include "runtime/vm/vfd_runtime.h"

#include <signal.h>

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

/* Holds back the signals that would end the process in the middle of a command. Returns what
 * signals_release needs; that discards any that came. */
sigset_t signals_hold(void);
void signals_release(const sigset_t *before);
/* True once SIGINT or SIGTERM is being held back. */
bool is_interrupted(void);
