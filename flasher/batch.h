/* Running one job on several modules. Ports are served in parallel, and the addresses on one port
 * in turn. */
#pragma once

#include "flasher/job.h"
#include "lib/support/options.h"

/* The caller frees the items of both lists. */
struct batch {
    struct words ports;
    ARRAY(int) addresses; /* none for direct mode */
};

/* Adds the argument of --address: numbers and ranges such as "0,4-7", or "all". */
bool batch_add_addresses(struct batch *batch, const char *text, struct error *error);

/* Runs `job` for each port and address, and reports every result. Returns the exit status, which is
 * the highest of the results. */
int batch_run(const struct batch *batch, const struct job *job);
