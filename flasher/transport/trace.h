/* --trace: a transport that writes down all that passes through another. */
#pragma once

#include "flasher/transport/transport.h"

/* Returns a transport that owns `inner`; or closes that, and returns NULL. `model` may be NULL, and
 * `path` must outlive the result. A trace that cannot be written fails only the closing, so that a
 * full disk does not leave a module half flashed. */
struct transport *tracer_open(struct transport *inner, const char *path, const struct model *model,
                              struct error *error);
