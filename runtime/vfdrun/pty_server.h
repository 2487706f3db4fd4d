/* Serves a module on a pseudo-terminal, in real time, to any number of clients in turn. */
#pragma once

#include "runtime/vfdrun/scheduler.h"

struct pty_options {
    const char *link;       /* a symbolic link to the terminal, which exists while we serve */
    const char *state;      /* the state file, saved whenever the flash changes; may be NULL */
    int64_t until;          /* when to stop, or TIME_NEVER */
    struct buffer *replies; /* gets a copy of what the module sends; may be NULL */
};

/* Returns at `until`, or on SIGINT, SIGTERM, SIGHUP or SIGQUIT. Those stay blocked afterwards, so
 * that a second signal cannot interrupt the caller while it writes its outputs. */
bool pty_serve(struct scheduler *scheduler, const struct pty_options *options, struct error *error);
