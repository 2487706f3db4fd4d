/* Plays a run in real time in the terminal, with the keys and the mouse as fingers. */
#pragma once

#include "lib/os/terminal.h"
#include "runtime/vfdrun/drive.h"
#include "runtime/vfdrun/watch_list.h"

/* The terminal while we have it, which may be for many runs. Starts zeroed, but for `files`. */
struct console {
    struct watch_list *files; /* a change in which ends a run; may be NULL */
    struct buffer messages;   /* from the compiler and the run; its owner frees it */
    bool is_stale;            /* the last run or wait ended because it is time to compile again */
    bool has_played;

    struct os_keyboard *keyboard; /* NULL unless the console is open */
    struct os_terminal_size size;
    struct buffer shown;
};

/* Fails unless standard input and standard output are both a terminal. */
bool live_check_terminal(struct error *error);

/* The caller calls console_close, even after a failure. The terminal is then as it was before. */
bool console_open(struct console *console, struct error *error);
void console_close(struct console *console);

/* Both go on until the user leaves, a signal comes or a file changes. */

/* Also stops when the program fails, or at `until` on the module's clock. */
bool live_play(struct console *console, struct drive *drive, int64_t until, struct error *error);
/* Shows the messages in place of a screen. They are stale after `patience` microseconds. */
bool live_show_messages(struct console *console, int64_t patience, struct error *error);
