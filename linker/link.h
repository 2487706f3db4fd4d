/* Links objects into an image, in memory: it reads and writes no file. */
#pragma once

#include "linker/object.h"

struct link_options {
    bool drop_unused;
    const struct image *layout; /* an earlier image to stay close to, or NULL */
};

/* Fails for a command that reads or writes across the end of an area of GT-CP's general FROM. */
bool check_general_areas(const struct command *command, const struct arguments *arguments,
                         struct error *error);

/* Reports every problem it finds. After success the caller calls image_free. `count` is at least
 * one. The bytes of pictures and blobs move out of the objects, so that they are in memory only
 * once; the objects can then be freed, but not linked again. */
bool link_objects(struct object *objects, size_t count, const struct link_options *options,
                  struct image *image, struct diagnostics *diagnostics);
/* True if the module has room for the object's pictures and blobs. The object is left as it is. */
bool object_fits(struct object *object);
