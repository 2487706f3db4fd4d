/* Carries bytes between a running program and its module. Only whole commands are sent, in bursts
 * like those of a live stream. The program never sees the replies to the queries between bursts. */
#pragma once

#include "flasher/protocol/perform.h"

/* The longest wait between two checks for an interrupt. */
enum { RELAY_TICK_US = 20000 };

/* It starts with only `performer` set. The caller calls relay_free. */
struct relay {
    struct performer *performer; /* in the state in which the update left it */
    struct buffer outbox;        /* what the program has written, and is not yet sent */
    struct buffer inbox;         /* what the module has sent, and the program not yet read */

    size_t unconfirmed; /* bytes sent since the module was last known to be idle */
    bool may_add;       /* those take no time, so more may follow while there is room */
};

/* Sends the whole commands in the outbox, and waits for their replies. An interruption ends it
 * between two commands, and is not a failure. */
bool relay_flush(struct relay *relay, struct error *error);
/* Adds what arrives to the inbox. It waits for at most `duration` or RELAY_TICK_US, whichever is
 * less. */
bool relay_listen(struct relay *relay, int64_t duration, struct error *error);
void relay_free(struct relay *relay);
