/* Flashing one module, from the first call to the last check. docs/flashing.md has the reasoning.
 */
#pragma once

#include "flasher/update/verify.h"

/* It borrows all that it points to. Only `image` is required. */
struct update_request {
    const struct image *image;
    const struct image *since; /* what the module is said to hold */
    const char *backup;        /* the file for what the module holds now */
    const char *record;        /* the file for this module's struct run_record */
    enum verify verify;
    bool force;  /* the module need not be the image's model */
    bool trust;  /* `since` and the record count even where the module cannot confirm them */
    bool search; /* for the baud rate and parity */
    bool program_follows; /* so the power-on macro need not be started again */
};

/* Checks that the module is the connection's model, unless the connection cannot hear, and makes it
 * hold the image. An image without a live stream leaves the power-on macro running. SIGINT and
 * SIGTERM make it fail between two commands. */
bool update_module(struct performer *performer, const struct update_request *request,
                   struct error *error);

/* Makes the plan for a module that has not been asked anything. The connection needs no transport.
 * After success the caller calls plan_free. */
bool plan_offline(const struct connection *connection, const struct update_request *request,
                  struct plan *plan, struct error *error);
