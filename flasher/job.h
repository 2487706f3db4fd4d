/* One run of vfdflash, from the files to the closed port. */
#pragma once

#include "flasher/run.h"

enum verify { VERIFY_AUTO, VERIFY_FULL, VERIFY_NONE };

struct job {
    const char *path;  /* NULL to identify the module */
    const char *model; /* the text of --model, or NULL */
    const char *port;  /* may be NULL in a dry run */
    const char *trace; /* where to record the bytes, or NULL */
    struct line line;  /* a baud rate of 0 stands for the model's own */
    int64_t timeout;   /* in microseconds */
    int end_code;      /* the byte that ends the module's macro, or 0 */
    enum verify verify;
    bool dry_run;
    bool force;
    bool run;
    int input;      /* the descriptor of the lines for --run, or -1 */
    FILE *progress; /* where to draw the bar, or NULL */
    const struct reporter *reporter;
};

/* A failure that has been reported already has no message. */
bool job_run(const struct job *job, struct error *error);

/* Checks that the module is the connection's model, unless `force` or the connection cannot hear,
 * and performs the plan. A plan without a live stream leaves the power-on macro running. */
bool flash(struct connection *connection, const struct plan *plan, bool force, struct error *error);
/* The same, with a program to follow the plan. */
bool flash_and_run(struct connection *connection, const struct plan *plan, bool force,
                   const struct run *run, struct error *error);
