/* Talking to a module: sending commands, waiting for replies, and timeouts. Times are in
 * microseconds. */
#pragma once

#include "flasher/protocol/protocol.h"
#include "flasher/report/progress.h"
#include "flasher/report/report.h"
#include "flasher/transport/transport.h"
#include "lib/image/hold.h"
#include "lib/target/packet.h"

/* The caller sets the first group of members, and calls connection_free. */
struct connection {
    struct transport *transport;     /* borrowed */
    const struct model *model;       /* its tables encode the commands */
    int baud;                        /* for messages and estimates */
    int address;                     /* of the module in packet mode, or NO_ADDRESS */
    int64_t timeout;                 /* the longest wait for a module that should be ready */
    struct progress *progress;       /* or NULL */
    uint8_t end_code;                /* ends a macro that ignores other bytes; or 0 */
    const struct reporter *reporter; /* or NULL */
    bool dry_run;                    /* nothing can be sent */
    enum parity parity;
    /* SIGINT or SIGTERM ends a wait at once. Otherwise it lets the wait last STOP_GRACE_US. */
    bool interruptible;
    struct hold hold; /* of the macros that the module may be running */

    bool was_stuck;         /* it was found in setup mode or inside a command */
    bool has_answered;      /* so the wiring and the baud rate are right */
    bool uninterruptible;   /* flash is at stake, so only the timeout ends a wait */
    bool send_failed;       /* the last send did, so the next does not wait for the line again */
    bool acknowledges;      /* each packet */
    bool will_acknowledge;  /* after its next restart */
    int address_shift;      /* what that restart adds to its address */
    int usual_baud;         /* 0 unless `baud` is raised for the flash */
    int pings_sent;         /* while waiting for a module that was not listening */
    size_t entry_matched;   /* for rewrite_find_entry, over all that has been sent */
    int64_t write_lag;      /* how much longer than is likely it has been deaf after a write */
    int64_t busy_until;     /* timeouts count from this time at the earliest */
    struct buffer input;    /* read from the transport, and not yet looked at */
    struct buffer received; /* the last reply, preceded by any touch reports */
    size_t reply_start;     /* where in `received` that reply starts */
};

/* What to wait for: `header`, then `size` bytes of any value. */
struct reply {
    struct bytes header;
    size_t size;
};

void connection_free(struct connection *connection);
int64_t connection_now(const struct connection *connection);

/* Every byte that reaches a module goes through here, in packets if there is an address; only
 * rewrite.c has a way of its own. Nothing sent here can put a GU-79xx in re-write mode. */
bool connection_send(struct connection *connection, struct bytes bytes, struct error *error);
bool connection_command(struct connection *connection, enum operation operation,
                        const struct arguments *arguments, struct error *error);
/* The same for a command without parameters. */
bool connection_send_opcode(struct connection *connection, enum operation operation,
                            struct error *error);
/* Sends a command that restarts the module or writes its flash. It returns after the time that the
 * command's row gives for that. */
bool connection_command_and_pause(struct connection *connection, enum operation operation,
                                  const struct arguments *arguments, struct error *error);

/* Waits for a reply, skipping what comes before it, since a module reports touches at any time.
 * `*data` is what follows the header, and is valid until the next wait; `data` may be NULL. A reply
 * without a header cannot be told from the touch reports around it, so `received` gets them all. */
bool connection_await(struct connection *connection, struct reply reply, struct bytes *data,
                      struct error *error);
/* Sends a command that replies, and waits for the reply. */
bool connection_ask(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, struct bytes *data, struct error *error);
/* The same, but it waits for at most `wait`, and silence is not a failure. */
bool connection_try(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, int64_t wait, bool *answered,
                    struct error *error);
/* Sends a query that the module may lack, or may lose because it is not listening yet. If no reply
 * comes soon, it pings until the module answers, and only silence to that is a failure. The reply
 * must have a header. What follows the header is appended to `data`, which may be NULL. */
bool connection_ask_or_ping(struct connection *connection, enum operation operation,
                            const struct arguments *arguments, struct buffer *data, bool *answered,
                            struct error *error);

/* Sends nothing for `duration`. */
void connection_pause(struct connection *connection, int64_t duration);
/* The same after a write to flash, but it returns early if the busy line shows the write's end. */
bool connection_pause_for_write(struct connection *connection, int64_t duration,
                                struct error *error);
/* Notes that what was just sent keeps the module busy for `duration`. Timeouts start after that. */
void connection_expect_busy(struct connection *connection, int64_t duration);
/* Waits until the module has carried out everything sent so far. It sends the protocol's query and
 * awaits the reply, or, if no reply can come, uses connection_wait_timed. */
bool connection_wait_idle(struct connection *connection, struct error *error);
/* The same after a write to flash or another command during which a module may read nothing. If
 * the query is lost, it pings until the module answers, sets `*query_lost`, and raises `write_lag`.
 * A write that lost bytes on the way looks just the same, since it takes the query for data. */
bool connection_await_write(struct connection *connection, bool *query_lost, struct error *error);
/* Waits until the busy line is off, if there is one. */
bool connection_wait_while_busy(struct connection *connection, struct error *error);
/* Waits for the expected busy time and then for the busy line. It sends nothing. */
bool connection_wait_timed(struct connection *connection, struct error *error);

/* Waits for the reply to OP_SETUP_BEGIN. A module that was in setup mode already sends none. */
bool connection_await_setup(struct connection *connection, bool *acknowledged, struct error *error);
/* Fails if SIGINT or SIGTERM has arrived. */
bool check_interrupt(struct error *error);

/* Pings the module once, and waits briefly. Silence is not a failure. */
bool connection_ping(struct connection *connection, bool *answered, struct error *error);
/* Pings a module that may not be listening yet, until it answers or the timeout passes, which
 * allows for `hold`. `*repeated` tells whether that took more than one ping. */
bool connection_sync(struct connection *connection, bool *repeated, struct error *error);

/* False if the model never replies, or for a broadcast, where the replies would collide. The
 * flasher can then go only by the clock. */
bool connection_gets_replies(const struct connection *connection);
/* Returns the number of bytes on the wire for a connection_send of `size` bytes. */
size_t connection_wire_size(const struct connection *connection, size_t size);

/* Returns the header and size of the reply to a command that the model has. */
struct reply reply_to(const struct model *model, enum operation operation,
                      const struct arguments *arguments);
/* Returns the offset just past the first whole reply in `bytes`, or 0 if there is none. */
size_t reply_end(struct reply reply, struct bytes bytes);
