/* One run of vfdrun, from its input files to its outputs. */
#pragma once

#include "compiler/load/load.h"
#include "runtime/vfdrun/live.h"
#include "runtime/vfdrun/render.h"

/* The command line, checked. A path that was not given is NULL. */
struct run_options {
    const char *input, *input_format, *model, *state;
    bool is_source;                 /* the input is a .vfd file */
    struct compile_options compile; /* for a source or a picture */
    const char *events, *charset;
    const char *pty;
    bool live;
    int64_t until; /* TIME_NEVER to stop once the module is idle */
    int address;   /* or NO_ADDRESS */
    int baud;      /* 0 if bytes take no time */
    bool lacks_busy_line;
    bool strict;
    bool readings[READING_COUNT]; /* true where the other reading is wanted */

    const char *picture, *expect, *replies, *trace;
    enum picture_format format;
    int scale; /* pixels to a dot in a picture of the glass; 0 for a plain picture */
    bool text, show;
    bool update;
    const char *diff_folder;
};

/* Reports what goes wrong, and returns the status to exit with. */
int run_once(const struct run_options *options);
/* Plays an image on an open console, and frees the image. Errors go to `messages`, and no output
 * file is written. */
int run_preview(const struct run_options *options, struct image image, struct console *console,
                FILE *messages);
