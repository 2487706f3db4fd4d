/* Schedules a run on the module's virtual clock. It flashes the module, and then interleaves the
 * live stream, the events and the program in order of time. A caller that runs in real time, or
 * makes checks on the way, advances it in steps with drive_until. */
#pragma once

#include "lib/image/plan.h"
#include "runtime/vfdrun/events.h"
#include "runtime/vfdrun/player.h"

/* It borrows the module, the events and the player. The rest starts zeroed. Its owner calls
 * drive_free. */
struct drive {
    struct module *module;
    const struct events *events;
    size_t next_event;
    bool verbatim;         /* the input is a raw stream, so it is not wrapped in packets */
    struct player *player; /* runs the program after the live stream, or NULL */

    struct plan plan; /* empty once all of it is sent, and its last pause is over */
    size_t next_step;
    int64_t resume_time; /* when the host's pause ends */
};

/* Stores what the image has for flash, restarts the module at time zero, and queues the rest. */
bool drive_load(struct drive *drive, const struct image *image, struct error *error);
void drive_free(struct drive *drive);
/* True if there are no more bytes to send, no more events, and no program still runs. */
bool drive_is_spent(const struct drive *drive);
/* True once the program has had a fault, which stops the run. */
bool drive_has_failed(const struct drive *drive);
/* Plays an event now. */
void drive_apply(struct drive *drive, const struct event *event);

/* Returns the next time at which the host, an event or the module acts, or TIME_NEVER. */
int64_t drive_next_due(const struct drive *drive);
void drive_until(struct drive *drive, int64_t time);
/* Sends all the rest, plays every event and runs the program, which must be one that ends. Then
 * runs the module until it is idle. */
void drive_to_end(struct drive *drive);

/* These two need a player. */

/* Runs until a minute after the last event at most, and returns whether the program has ended. */
bool drive_look_ahead(struct drive *drive);
/* Runs until a second after the last event, and on until any reply that the program is then
 * waiting for has come. */
void drive_past_events(struct drive *drive);
