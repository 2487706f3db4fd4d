/* Schedules a run on the module's virtual clock. It flashes the module, and then interleaves the
 * live stream, the events and the program in order of time. A caller that runs in real time, or
 * makes checks on the way, advances it in steps with scheduler_run_until. */
#pragma once

#include "lib/image/plan.h"
#include "runtime/vfdrun/events.h"
#include "runtime/vfdrun/player.h"

/* It borrows the module, the events and the player. The rest starts zeroed. Its owner calls
 * scheduler_free. */
struct scheduler {
    struct module *module;
    const struct events *events;
    size_t next_event;
    bool verbatim;         /* the input is a raw stream, so it is not wrapped in packets */
    struct player *player; /* runs the program after the live stream, or NULL */
    struct cable cable;    /* connected once the module is flashed */

    size_t flashed;   /* bytes that were sent before time zero */
    struct plan plan; /* empty once all of it is sent, and its last pause is over */
    size_t next_step;
    int64_t pause;       /* one that starts when the last byte has crossed the line, or 0 */
    int64_t resume_time; /* when the host's pause ends */

    const struct event *first_too_soon; /* of the events that come too soon for a touch switch */
    size_t too_soon_count;
};

/* Stores what the image has for flash, restarts the module at time zero, and queues the rest. */
bool scheduler_load(struct scheduler *scheduler, const struct image *image, struct error *error);
void scheduler_free(struct scheduler *scheduler);
/* True if there are no more bytes to send, no more events, and no program still runs. */
bool scheduler_is_done(const struct scheduler *scheduler);
/* True once the program has had a fault, which stops the run. */
bool scheduler_has_failed(const struct scheduler *scheduler);
/* Plays an event now. */
void scheduler_apply(struct scheduler *scheduler, const struct event *event);

/* Returns the next time at which the host, an event or the module acts, or TIME_NEVER. */
int64_t scheduler_next_due(const struct scheduler *scheduler);
void scheduler_run_until(struct scheduler *scheduler, int64_t time);
/* Sends all the rest, plays every event and runs the program, which must be one that ends. Then
 * runs the module until it is idle. */
void scheduler_run_to_end(struct scheduler *scheduler);

/* These two need a player. */

/* Runs until a minute after the last event at most, and returns whether the program has ended. */
bool scheduler_try_to_finish(struct scheduler *scheduler);
/* Runs until a second after the last event, and on until any reply that the program is then
 * waiting for has come. */
void scheduler_run_past_events(struct scheduler *scheduler);
