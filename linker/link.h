/* Objects into an image. */
#pragma once

#include "linker/object.h"

struct link_options {
    bool drop_unused;
    const struct image *layout; /* an earlier image to stay close to, or NULL */
};

/* Reports every problem it finds. After success the caller calls image_free. `count` is at least
 * one. The bytes of pictures and blobs move to the image, so that they are in memory only once. */
bool link_objects(struct object *objects, size_t count, const struct link_options *options,
                  struct image *image, struct diagnostics *diagnostics);
