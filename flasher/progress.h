/* A progress bar on one line of a terminal:
 *
 *     [########............]  42%  0:13 left  write FROM 0x003000
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Work is measured in the seconds that it should take. It starts with `stream` and `total` set. */
struct progress {
    FILE *stream;
    double total;

    double done; /* by the steps before this one */
    struct {
        const char *what;
        size_t size, sent;
        double seconds;
    } step;

    bool shown;
    int64_t started, drawn; /* in microseconds */
};

void progress_begin_step(struct progress *progress, const char *what, size_t size, double seconds);
/* Counts `size` bytes of the step as sent. */
void progress_advance(struct progress *progress, size_t size, int64_t now);
/* Takes the bar off the screen. */
void progress_end(struct progress *progress);
