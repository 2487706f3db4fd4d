/* Cuts a live stream into bursts: runs of whole commands that can be sent without a pause and
 * without overflowing the module's receive buffer. Between two bursts the flasher waits for the
 * module. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/target/charset.h"

/* Assumed: a timed command overruns its duration by an eighth at most. */
enum { OVERRUN_DIVISOR = 8 };

struct burst {
    struct bytes bytes;
    int64_t busy_us;     /* the longest that the module should be busy with it */
    int64_t deaf_us;     /* nothing may be sent for this long after it */
    bool sleeps;         /* it ends by putting the module to sleep */
    enum operation last; /* the last command in it that the module will obey, or OP_NONE */
    bool no_query;       /* no query may follow it */
    struct reply reply;  /* to its last command; all empty if none comes */
};

/* Tracks the modes that decide how long a command takes and where a character ends. The caller sets
 * only `connection` and `rest`. */
struct burst_cutter {
    const struct connection *connection;
    struct bytes rest;

    bool in_setup;
    bool in_upper_layer;
    bool utf8;
    int32_t scroll_speed;
    int32_t magnification; /* horizontal; 0 if the stream has not set it */
    int32_t outline_width; /* the most that an outline character may take */
    enum two_byte_set two_byte_set;
};

/* Returns how many bytes an idle module has room for. */
size_t burst_limit(const struct connection *connection);
/* Returns false at the end of the stream. */
bool burst_next(struct burst_cutter *cutter, struct burst *burst);

/* Returns the safety margin after a write or a restart when no reply can show that it is over;
 * otherwise 0. */
int64_t no_reply_margin_us(const struct connection *connection);

struct cost {
    size_t bytes; /* on the wire, without the queries between bursts */
    double seconds;
};

/* Estimates the bytes and the time to send a stream, taking each wait at its longest. */
struct cost stream_cost(const struct connection *connection, struct bytes stream);
/* Fails for a stream that enters memory re-write mode, and, unless `force`, for one that ends
 * inside a command. */
bool stream_check(const struct model *model, struct bytes stream, bool force, struct error *error);
