/* Makes an image of whatever file a user gives to vfdrun or vfdflash. */
#pragma once

#include "compiler/compile.h"

struct load_request {
    const char *path;
    const char *model;  /* the text of --model, or NULL */
    const char *format; /* of --input-format, or NULL */
    /* For a source or a picture. Its model comes from `model`. */
    const struct compile_options *compile;
};

bool path_is_source(const char *path);

/* An image is read, and a source is compiled. With a model, a picture becomes a live stream that
 * shows it, and any other file is a raw stream, which, like an image, may be hex. If a failure has
 * been reported to `diagnostics`, `error` has a status but no message. The caller frees `inputs`,
 * and after success the image. */
bool load_file(const struct load_request *request, struct inputs *inputs, struct image *image,
               struct diagnostics *diagnostics, struct error *error);
