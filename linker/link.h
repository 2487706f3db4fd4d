/* Objects into an image. */
#pragma once

#include "linker/object.h"

struct link_options {
    bool drop_unused;
};

/* Reports every problem it finds. After success the caller calls image_free. `count` is at least
 * one. */
bool link_objects(const struct object *objects, size_t count, const struct link_options *options,
                  struct image *image, struct diagnostics *diagnostics);
