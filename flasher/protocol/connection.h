/* Talking to a module: sending, waiting for replies, and knowing when to give up. */
#pragma once

#include "flasher/protocol/protocol.h"
#include "flasher/report/progress.h"
#include "flasher/report/report.h"
#include "flasher/transport/transport.h"
#include "lib/target/packet.h"

/* The caller sets the first group of members, and calls connection_free. */
struct connection {
    struct transport *transport; /* borrowed */
    const struct model *model;   /* whose tables spell the queries */
    int baud;                    /* for messages and estimates */
    int address;                 /* of its packets, or NO_ADDRESS */
    int64_t timeout;             /* how long a module that should be ready may keep us waiting */
    struct progress *progress;   /* or NULL */
    uint8_t end_code;            /* the byte that ends a macro, on a module that takes only one */
    const struct reporter *reporter; /* or NULL */
    bool dry_run;                    /* nothing can be sent */
    enum parity parity;
    bool interruptible; /* a wait for the module fails once is_interrupted() */

    bool was_stuck;         /* it was found in the middle of something, so its flash is in doubt */
    int64_t busy_until;     /* the module has reason to be slow until then */
    struct buffer input;    /* received, and not yet looked at */
    struct buffer received; /* the last reply, after whatever came unasked before it */
};

/* What to wait for: `header`, then `size` bytes of any value. */
struct reply {
    struct bytes header;
    size_t size;
};

void connection_free(struct connection *connection);
int64_t connection_now(const struct connection *connection);

/* Every byte that reaches a module goes through here, in packets if there is an address. */
bool connection_send(struct connection *connection, struct bytes bytes, struct error *error);
bool connection_command(struct connection *connection, enum operation operation,
                        const struct arguments *arguments, struct error *error);
/* The same for a command without parameters. */
bool connection_send_opcode(struct connection *connection, enum operation operation,
                            struct error *error);
/* The same for one that restarts the module. It returns when the restart is likely to be over. */
bool connection_restart(struct connection *connection, enum operation operation,
                        struct error *error);

/* Waits for a reply. What comes before it is skipped, since touches are reported unasked. `*data`
 * is what follows the header, valid until the next wait; `data` may be NULL. A reply without a
 * header cannot be told from the touches around it: `heard` has them all. */
bool connection_await(struct connection *connection, struct reply reply, struct bytes *data,
                      struct error *error);
/* Sends a command that replies, and waits for the reply. */
bool connection_ask(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, struct bytes *data, struct error *error);
/* The same, but it waits for at most `wait`, and silence is not a failure. */
bool connection_try(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, int64_t wait, bool *answered,
                    struct error *error);

/* Sends nothing for `duration`. */
void connection_pause(struct connection *connection, int64_t duration);
/* The same after a flash write, but the busy line may show that it is over sooner. */
bool connection_pause_for_write(struct connection *connection, int64_t duration,
                                struct error *error);
/* Notes that what was just sent keeps the module busy for `duration`. Time-outs start after it. */
void connection_expect_busy(struct connection *connection, int64_t duration);
/* Returns once the module has dealt with all that it was sent, or, unheard, should have. */
bool connection_wait_idle(struct connection *connection, struct error *error);
/* The same by time and the busy line alone, for when the module must not be asked. */
bool connection_wait_timed(struct connection *connection, struct error *error);

/* Waits for the reply to a request for setup mode. A module that was there already sends none. */
bool connection_await_setup(struct connection *connection, bool *acknowledged, struct error *error);
/* Fails once the user has asked us to stop. */
bool check_interrupt(struct error *error);

/* Calls a module once, and waits briefly. Silence is not a failure. */
bool connection_ping(struct connection *connection, bool *answered, struct error *error);
/* Calls a module that may not be listening yet, until it answers. `*repeated` tells whether that
 * took more than one call. The connection hears. */
bool connection_sync(struct connection *connection, bool *repeated, struct error *error);

/* False where time is all there is to go by: the model never replies, or all modules are addressed
 * at once, so that their replies may collide. */
bool connection_gets_replies(const struct connection *connection);
/* Returns how many bytes on the wire one connection_send of `size` takes. */
size_t connection_wire_size(const struct connection *connection, size_t size);

/* Returns the header and size of the reply to a command that the model has. */
struct reply reply_to(const struct model *model, enum operation operation,
                      const struct arguments *arguments);
/* Returns the offset just past the first whole reply in `bytes`, or 0 if there is none. */
size_t reply_end(struct reply reply, struct bytes bytes);
