/* One job on several modules: the ports at once, and the addresses on a port one after another. */
#pragma once

#include "flasher/job.h"
#include "lib/support/options.h"

/* The caller frees the items of both lists. */
struct batch {
    struct words ports;
    ARRAY(int) addresses; /* none for direct mode */
};

/* Adds what --address was given: numbers and ranges such as "0,4-7", or "all". */
bool batch_add_addresses(struct batch *batch, const char *text, struct error *error);

/* Runs `job` with each port and address in place of its own, and reports every result. Returns the
 * status to exit with, which is the highest of them. */
int batch_run(const struct batch *batch, const struct job *job);
