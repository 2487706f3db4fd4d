/* Carries out a flash plan. */
#pragma once

#include "flasher/protocol/burst.h"
#include "lib/image/plan.h"

/* What must be seen to before anything more is sent. */
enum module_state {
    MODULE_READY,
    MODULE_WORKING,
    MODULE_WORKING_NO_QUERY, /* working, and only time can tell for how long */
    MODULE_RESTARTING,
    MODULE_ASLEEP,
};

struct performer {
    struct connection *connection;
    enum module_state state;
    bool in_setup;              /* or may be */
    bool found_in_setup;        /* it was there before we asked */
    bool line_changes;          /* at the next restart, perhaps to `next_line` */
    struct line next_line;      /* a baud rate of 0 is one that we do not know */
    struct burst_cutter cutter; /* one for all the parts of the live stream */
};

/* For a module that is ready, and in normal mode. */
struct performer performer_start(struct connection *connection);

/* After a failure it still tries to leave setup mode. After success the plan's last byte was the
 * last one sent, so a macro that it started is still running. */
bool perform(struct performer *performer, const struct plan *plan, struct error *error);

/* The parts of that, for a caller who decides between steps. */
void performer_report_step(struct performer *performer, const struct step *step);
bool performer_step(struct performer *performer, const struct step *step, struct error *error);
void performer_abandon(struct performer *performer);

/* Both work whichever mode a module that acknowledges setup mode is in. */
bool performer_enter_setup(struct performer *performer, struct error *error);
bool performer_leave_setup(struct performer *performer, struct error *error);

/* The two halves of sending a burst. A reply to it is left for the caller to await. */
bool performer_await_ready(struct performer *performer, struct error *error);
bool performer_send(struct performer *performer, const struct burst *burst, struct error *error);

/* Both return what performing should take. The connection needs no transport. */
struct cost step_cost(const struct connection *connection, const struct step *step);
struct cost plan_cost(const struct connection *connection, const struct plan *plan);
