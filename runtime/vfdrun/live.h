/* Plays a run in real time in the terminal, with the keys and the mouse as fingers. */
#pragma once

#include "lib/os/terminal.h"
#include "runtime/vfdrun/scheduler.h"
#include "runtime/vfdrun/watch_list.h"

/* The terminal in full-screen mode. It stays open across the runs of a source that is being
 * edited. Starts zeroed, except for `files`. */
struct console {
    struct watch_list *files; /* a change to one of these ends the run; may be NULL */
    struct buffer messages;   /* from the compiler and the run; its owner frees it */
    bool is_stale;            /* the last run or wait ended because it is time to compile again */
    bool has_played;

    struct os_keyboard *keyboard; /* NULL unless the console is open */
    struct os_terminal_size size;
    struct buffer shown; /* the last frame */
};

/* Fails unless standard input and standard output are both a terminal. */
bool live_check_terminal(struct error *error);

/* The caller calls console_close, even after a failure. The terminal is then as it was before. */
bool console_open(struct console *console, struct error *error);
void console_close(struct console *console);

/* These two run until the user quits, a signal comes or a file changes. */

/* Also stops when the program fails, or at `until` on the module's clock. */
bool live_play(struct console *console, struct scheduler *scheduler, int64_t until,
               struct error *error);
/* Shows the messages in place of a screen. After `timeout` microseconds it sets `is_stale`. */
bool live_show_messages(struct console *console, int64_t timeout, struct error *error);
