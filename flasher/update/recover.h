/* Getting an answer from a module that an earlier run, or another program, left in an odd state. */
#pragma once

#include "flasher/protocol/identify.h"
#include "lib/image/image.h"

struct connect_options {
    enum expectation expectation;
    /* What is about to be flashed, or NULL. Without it, nothing is sent that might end a write. */
    const struct image *image;
    bool search;    /* every baud rate and parity may be tried */
    bool cut_short; /* the last run on this port ended in the middle of a write */
};

/* Identifies the module. If that took filler, the connection is left `disturbed`. */
bool connect_module(struct connection *connection, const struct connect_options *options,
                    struct identity *identity, struct error *error);
