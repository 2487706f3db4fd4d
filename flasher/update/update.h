/* Updating one module, from the first ping to the last check. docs/flashing.md explains the order
 * and the checks. */
#pragma once

#include "flasher/update/verify.h"

/* It borrows all that it points to. Only `image` is required. */
struct update_request {
    const struct image *image;
    const struct image *since; /* what the module is said to hold */
    const char *backup;        /* the file for what the module holds now */
    const char *record;        /* the file for this module's struct run_record */
    enum verify verify;
    bool force;           /* the module need not be the image's model */
    bool trust;           /* rely on `since` and the record where the module cannot confirm them */
    bool search;          /* try every baud rate and parity */
    bool program_follows; /* the power-on macro need not be started again */
    int flash_baud;       /* the rate for long writes, where it can be raised; 0 for the fastest */
};

/* Checks that the module is the connection's model, if it can reply, and makes it hold the image.
 * If the image has no live stream, the power-on macro is left running. While interrupts are held,
 * SIGINT or SIGTERM makes it fail between two commands. */
bool update_module(struct performer *performer, const struct update_request *request,
                   struct error *error);

/* Makes a plan without asking the module anything, for a dry run or a module that cannot reply. The
 * connection needs no transport. After success the caller calls plan_free. */
bool plan_offline(const struct connection *connection, const struct update_request *request,
                  struct plan *plan, struct error *error);
