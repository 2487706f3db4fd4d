/* One run of vfdrun, from its input files to its outputs. */
#pragma once

#include "runtime/vfdrun/live.h"
#include "runtime/vfdrun/project.h"
#include "runtime/vfdrun/render.h"

/* The command line, checked. A path that was not given is NULL. */
struct run_options {
    const char *input, *model, *state;
    struct recipe recipe; /* without a source if the input is not one */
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
    bool update;
    const char *diff_folder;
};

/* Reports what goes wrong, and returns the status to exit with. */
int run(const struct run_options *options);
/* Plays an image, which it frees, on an open console. It reports to `messages`, and writes no
 * output. */
int run_preview(const struct run_options *options, struct image image, struct console *console,
                FILE *messages);
