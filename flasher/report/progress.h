/* A progress bar on one line of a terminal:
 *
 *     [########............]  42%  0:13 left  write FROM 0x003000
 */
#pragma once

#include "flasher/report/report.h"

#define ERASE_REST_OF_LINE "\033[K"

/* Work is measured in estimated seconds. The caller sets the first group of members. */
struct progress {
    FILE *stream; /* for the bar, or NULL */
    double total;
    const struct reporter *reporter; /* gets an event whenever the percentage rises */

    double done; /* the seconds of the steps before this one */
    struct {
        const char *what;
        size_t size, sent;
        double seconds;
    } step;

    int percent; /* of the last event */
    bool shown;
    int64_t started, drawn; /* in microseconds */
};

void progress_begin_step(struct progress *progress, const char *what, size_t size, double seconds);
/* Counts `size` bytes of the step as sent. */
void progress_advance(struct progress *progress, size_t size, int64_t now);
/* Takes the bar off the screen. */
void progress_end(struct progress *progress);
