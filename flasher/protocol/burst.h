/* Cuts a live stream into bursts: runs of whole commands that can be sent without a pause and
 * without overflowing the module's receive buffer. Between two bursts the flasher waits for the
 * module. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/target/charset.h"

struct burst {
    struct bytes bytes;
    int64_t busy_us;     /* the longest that the module should be busy with it */
    int64_t limit_us;    /* the same, with room for a slow module; the timeout comes on top */
    int64_t deaf_us;     /* nothing may be sent for this long after it */
    bool sleeps;         /* it ends by putting the module to sleep */
    bool holds;          /* it ends by running a macro that may keep the host out */
    enum operation last; /* the last command in it that the module will obey, or OP_NONE */
    bool no_query;       /* no query may follow it */
    struct reply reply;  /* to its last command; all empty if none comes */
    struct line line;    /* what it sets the line to, if `last` is OP_SERIAL_SETTINGS */
};

/* The modes that decide how long a character takes and where it ends. */
struct text_modes {
    bool utf8;
    bool may_scroll;
    int32_t scroll_speed;
    int32_t magnification; /* horizontal; 0 if it is unknown */
    int32_t outline_width; /* the most that an outline character may take */
    enum two_byte_set two_byte_set;
};

/* The caller sets only `connection` and `rest`. */
struct burst_cutter {
    const struct connection *connection;
    struct bytes rest;

    bool in_setup;
    bool in_upper_layer;
    struct text_modes modes;
    struct text_modes power_on;    /* as the memory switches set them */
    struct text_modes left_over;   /* the slowest that an earlier run of the image may have left */
    struct text_modes from_macros; /* the slowest that a macro may leave behind */
};

/* These tell the cutter what the module holds, before the stream starts. */
void burst_expect_switch(struct burst_cutter *cutter, struct memory_switch held);
void burst_expect_image(struct burst_cutter *cutter, const struct image *image);
void burst_expect_scrolling(struct burst_cutter *cutter, int32_t speed);
/* Returns the slowest modes that the image's live stream or its macros select. */
struct text_modes slowest_text_modes(const struct image *image);
/* True if text in this stream may scroll, and so depends on the module's scroll speed. */
bool burst_may_scroll(const struct burst_cutter *cutter, struct bytes stream);

/* Returns how many bytes an idle module has room for. */
size_t burst_limit(const struct connection *connection);
/* Returns false at the end of the stream. */
bool burst_next(struct burst_cutter *cutter, struct burst *burst);

/* True for a command that starts what any later byte would end, such as a macro. */
bool ends_at_any_byte(enum operation operation);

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
