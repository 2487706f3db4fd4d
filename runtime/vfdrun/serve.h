/* Serves a module on a pseudo-terminal, in real time, to any number of clients in turn. */
#pragma once

#include "runtime/vfdrun/drive.h"

struct service {
    const char *link;       /* made once a client may connect, and removed at the end */
    const char *state;      /* saved whenever the flash changes; may be NULL */
    int64_t until;          /* or TIME_NEVER */
    struct buffer *replies; /* gets a copy of what the module sends; may be NULL */
};

/* Returns at `until`, or on SIGINT, SIGTERM or SIGHUP. Those stay blocked afterwards, so that a
 * second one cannot cut short what the caller has left to write. */
bool serve(struct drive *drive, const struct service *service, struct error *error);
