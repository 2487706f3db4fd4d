/* Drives a module through a run: flashes it, feeds it, plays events to it, and knows when to stop.
 * Whatever paces a run or watches it calls drive_until as often as it likes. */
#pragma once

#include "lib/image/plan.h"
#include "runtime/events.h"

/* It borrows the module and the events. The rest starts zeroed. Its owner calls drive_free. */
struct drive {
    struct module *module;
    const struct events *events;
    size_t next_event;
    bool verbatim; /* the image stands for a raw stream, which brings its own packets */

    struct plan plan; /* empty once all of it is sent, and its last pause is over */
    size_t next_step;
    int64_t resume_time; /* when the host's pause ends */
};

/* Stores what the image has for flash, restarts the module at time zero, and queues the rest. */
bool drive_load(struct drive *drive, const struct image *image, struct error *error);
void drive_free(struct drive *drive);
/* True if there are no more bytes to send, and no more events. */
bool drive_is_spent(const struct drive *drive);

/* Returns when the host, an event or the module is next due, or TIME_NEVER. */
int64_t drive_next_due(const struct drive *drive);
void drive_until(struct drive *drive, int64_t time);
/* Sends all the rest and plays every event, then lets the module settle. */
void drive_to_end(struct drive *drive);
