/* Whether the module that answered is one that an image is for. */
#pragma once

#include "flasher/protocol/identify.h"
#include "lib/image/image.h"

/* Fails for another model, an older series, or firmware that lacks what the image uses. */
bool match_check(const struct connection *connection, const struct identity *identity,
                 const struct image *image, struct error *error);
