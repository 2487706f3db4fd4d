/* One run of vfdrun, from its input files to its outputs. */
#pragma once

#include "runtime/render.h"

/* The command line, checked. A path that was not given is NULL. */
struct run_options {
    const char *input, *model, *state;
    const char *events, *charset;
    const char *pty;
    bool live;
    int64_t until; /* TIME_NEVER to stop when the module has settled */
    int address;   /* or NO_ADDRESS */
    bool strict;

    const char *picture, *expect, *replies;
    enum picture_format format;
    int scale; /* 0 for one plain pixel to a dot */
    bool text;
};

/* Reports what goes wrong, and returns the status to exit with. */
int run(const struct run_options *options);
