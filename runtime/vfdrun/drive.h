/* Drives a module through a run: flashes it, feeds it, plays events to it, and knows when to stop.
 * Whatever paces a run or watches it calls drive_until as often as it likes. */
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
    bool verbatim;         /* the image stands for a raw stream, which brings its own packets */
    struct player *player; /* of the program that follows the live stream, or NULL */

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

/* Returns when the host, an event or the module is next due, or TIME_NEVER. */
int64_t drive_next_due(const struct drive *drive);
void drive_until(struct drive *drive, int64_t time);
/* Sends all the rest, plays every event and runs the program, which must be one that ends. Then
 * lets the module settle. */
void drive_to_end(struct drive *drive);

/* These two are for a drive with a player. */

/* Runs for as long as one can be asked to wait, and returns whether the program has ended. */
bool drive_look_ahead(struct drive *drive);
/* Runs until a second after the last event, and until any reply that is then awaited. */
void drive_past_events(struct drive *drive);
