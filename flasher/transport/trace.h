/* --trace: a transport that wraps another, and logs everything that passes through it. */
#pragma once

#include "flasher/transport/transport.h"

/* Returns a transport that owns `inner`. On failure it closes `inner`, and returns NULL. `model`
 * may be NULL, and `path` must outlive the result. A later error in writing the trace is reported
 * only on closing, so that a full disk does not leave a module half flashed. */
struct transport *tracer_open(struct transport *inner, const char *path, const struct model *model,
                              struct error *error);
