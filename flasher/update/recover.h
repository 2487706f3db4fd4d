/* Connecting to a module, even one that was left inside a command or at another baud rate. */
#pragma once

#include "flasher/protocol/identify.h"
#include "lib/image/image.h"

struct connect_options {
    enum expectation expectation;
    /* What is about to be flashed, or NULL. Without an image no filler is sent, because filler
     * could complete a half-sent write and so change flash. */
    const struct image *image;
    bool search;    /* every baud rate and parity may be tried */
    bool cut_short; /* the last run on this port ended in the middle of a write */
    int flash_baud; /* as in struct update_request */
};

/* Identifies the module. If that needed filler, it sets `connection->was_stuck`. */
bool connect_module(struct connection *connection, const struct connect_options *options,
                    struct identity *identity, struct error *error);
