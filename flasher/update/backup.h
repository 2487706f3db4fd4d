/* Saves all that a module can return, as an image that can be flashed back. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/image.h"

/* `model` has the module's own firmware. `next` is what is about to be flashed, or NULL. */
bool back_up(struct connection *connection, const struct model *model, const struct image *next,
             const char *path, struct error *error);
