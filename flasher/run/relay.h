/* Carries bytes between a running program and its module. Only whole commands are sent, paced as a
 * live stream is, and the program never sees the replies to the queries that pace them. */
#pragma once

#include "flasher/protocol/perform.h"

/* No wait goes on for longer without a look at the signals. */
enum { RELAY_TICK_US = 20000 };

/* It starts with only `performer` set. The caller calls relay_free. */
struct relay {
    struct performer *performer; /* as the plan left it */
    struct buffer outbox;        /* the program adds to its end */
    struct buffer inbox;         /* and takes from its start */

    size_t unconfirmed; /* bytes sent since the module last showed that it had caught up */
    bool may_add;       /* they take no time, so more may follow as far as there is room */
};

/* Sends the whole commands in the outbox, and waits for their replies. An interruption ends it
 * between two commands, and is not a failure. */
bool relay_flush(struct relay *relay, struct error *error);
/* Adds what arrives to the inbox. It waits for that for at most `duration`, and at most a tick. */
bool relay_listen(struct relay *relay, int64_t duration, struct error *error);
void relay_free(struct relay *relay);
