/* Carries out a flash plan. */
#pragma once

#include "flasher/protocol/burst.h"
#include "lib/image/plan.h"

/* What the module is doing, which decides how to wait before more is sent. */
enum module_state {
    MODULE_READY,
    MODULE_WORKING,
    MODULE_WORKING_NO_QUERY, /* it must not be queried, so we wait by the clock */
    MODULE_WRITING,          /* or loading a font: it may lose the query */
    MODULE_RESTARTING,
    MODULE_RESET,    /* it restarts, and the next command must be the first that it gets */
    MODULE_IN_MACRO, /* one that may keep the host out */
    MODULE_ASLEEP,
};

struct performer {
    struct connection *connection;
    enum module_state state;
    bool in_setup;              /* it is, or may be, in setup mode */
    bool found_in_setup;        /* it was in setup mode before we asked */
    bool end_in_doubt;          /* the last write may have lost bytes, and was not made again */
    bool line_changes;          /* the next restart may change the line to `next_line` */
    struct line next_line;      /* its baud rate is 0 if unknown */
    struct burst_cutter cutter; /* shared by all the parts of the live stream */
    struct burst last_sent;     /* its bytes are no longer valid */
};

/* Returns a performer for a module that is idle and in normal mode. */
struct performer performer_start(struct connection *connection);

/* Performs every step. After a failure it still tries to leave setup mode. After success nothing
 * has been sent since the plan's last byte, so a macro that the plan started is still running. */
bool perform(struct performer *performer, const struct plan *plan, struct error *error);

/* Ends a run: waits until the module is so nearly idle that another run could start. It never ends
 * a macro or a screen saver that the last command started. */
bool performer_finish(struct performer *performer, struct error *error);

/* The parts of perform(), for a caller that makes its own checks between steps. */
void performer_report_step(struct performer *performer, const struct step *step);
bool performer_step(struct performer *performer, const struct step *step, struct error *error);
void performer_abandon(struct performer *performer);

/* These work in either mode. They are for modules that acknowledge entering setup mode. */
bool performer_enter_setup(struct performer *performer, struct error *error);
bool performer_leave_setup(struct performer *performer, struct error *error);

/* To send a burst, call both in turn. If the burst has a reply, the caller must await it. */
bool performer_await_ready(struct performer *performer, struct error *error);
bool performer_send(struct performer *performer, const struct burst *burst, struct error *error);
/* For a caller that sends the query after a burst itself: call this just before. */
bool performer_prepare_query(struct performer *performer, struct error *error);

/* An estimate of the bytes and the time. The connection needs no transport. */
struct cost step_cost(const struct connection *connection, const struct step *step);
