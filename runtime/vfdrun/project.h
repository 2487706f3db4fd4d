/* Compiles the source that vfdrun was given. */
#pragma once

#include "lib/image/image.h"
#include "lib/support/options.h"
#include "runtime/vfdrun/watch_list.h"

#include <stdio.h>

/* What is passed on to vfdc. All but the source may be NULL or empty. */
struct recipe {
    const char *source, *model, *charset;
    struct words include_folders, definitions;
};

/* Runs the vfdc that is beside this program, or else on the path. What it says goes to `messages`,
 * a real file; if that is all there is to say, `error` has a status and no message. On success
 * `files`, unless NULL, has gained all that vfdc read, and the caller calls image_free. */
bool project_compile(const struct recipe *recipe, FILE *messages, struct watch_list *files,
                     struct image *image, struct error *error);
