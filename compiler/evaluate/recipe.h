/* The options of an `image`, checked against the model. */
#pragma once

#include "compiler/evaluate/call.h"

extern const struct choice image_stores[];

/* Returns MEMORY_NONE for a picture that is not stored. */
enum memory memory_of(enum store store);
/* Takes all but the picture's path and its place in memory. */
struct recipe take_recipe(struct call *options);

/* ahead.c: does what convert_file does for the declaration `node`, which another thread may have
 * done already. */
bool convert_declared(struct compiler *compiler, const struct node *node,
                      const struct recipe *recipe, struct conversion *conversion,
                      struct error *error);
