/* Turns a screen back. An image for an upright screen does not name the orientation switch, because
 * writing it would restart the module at every run. So the module is asked. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/image.h"

/* `model` has the module's firmware. If the module is turned otherwise than `image` needs, this
 * makes `turning` that image with the switch added, and otherwise leaves it zeroed. It borrows all
 * but its switches, whose `items` the caller frees. */
bool plan_turning(struct connection *connection, const struct model *model,
                  const struct image *image, struct image *turning, struct error *error);

/* For a dry run, which cannot ask: says that its plan lacks those steps. `since` may be NULL. */
void note_turning(const struct connection *connection, const struct image *image,
                  const struct image *since);
