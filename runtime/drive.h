/* Drives a module through a run: flashes it, feeds it, plays events to it, and knows when to stop.
 * Whatever paces a run or watches it calls drive_until as often as it likes. */
#pragma once

#include "lib/image/image.h"
#include "runtime/events.h"

/* It borrows the module and the events. The rest starts zeroed. */
struct drive {
    struct module *module;
    const struct events *events;
    size_t next_event;
    bool verbatim; /* the image stands for a raw stream, which brings its own packets */
};

/* Stores what the image has for flash, restarts the module at time zero, and queues the rest. */
bool drive_load(struct drive *drive, const struct image *image, struct error *error);

/* Returns when an event or the module is next due, or TIME_NEVER. */
int64_t drive_next_due(const struct drive *drive);
void drive_until(struct drive *drive, int64_t time);
/* Plays every event, then lets the module settle. */
void drive_to_end(struct drive *drive);
