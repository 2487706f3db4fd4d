/* --run: vfdflash as the host of a program. */
#pragma once

#include "flasher/protocol/perform.h"

#include <stdio.h>

struct run {
    const struct program *program;
    int input;      /* the descriptor of `NAME VALUE` lines, or -1 */
    FILE *output;   /* for `emit ID VALUE` lines */
    FILE *messages; /* for bad lines and faults */
};

/* Returns the image's started or only program if the runtime accepts it, or else NULL. */
const struct program *run_choose(const struct image *image, struct error *error);

/* Runs the program until it finishes or SIGINT or SIGTERM comes. A fault is reported here, at its
 * place in the source, and leaves `error` with a status but no message. */
bool run_on_port(const struct run *run, struct performer *performer, struct error *error);
