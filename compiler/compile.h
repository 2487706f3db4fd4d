/* The compiler as a library. It prints nothing and writes no file: messages go to `diagnostics`.
 *
 *     struct compile_options options = default_compile_options();
 *     options.sources = (const struct memory_source[]){{"screen.vfd", text}, {0}};
 *     struct diagnostics diagnostics = {.handler = show_in_editor};
 *     struct inputs inputs = {0};
 *     struct image image;
 *     if (compile_image("screen.vfd", &options, &inputs, &image, &diagnostics))
 *         ...
 *     const struct declaration *logo = inputs_find_declaration(&inputs, "logo");
 */
#pragma once

#include "compiler/base/inputs.h"
#include "linker/object.h"

/* Returns what vfdc uses when it is given no options, but with no `stdlib`. */
struct compile_options default_compile_options(void);
/* Returns the folder of the standard library, or NULL. The caller frees it. `argv0` may be NULL. */
char *find_stdlib(const char *argv0);
/* Applies --model, if `model_name` is not NULL, and keeps that model in `*model`. Fails with
 * STATUS_USAGE if the name or the options' charset is unknown. */
bool complete_compile_options(struct compile_options *options, const char *model_name,
                              struct model *model, struct error *error);

/* Both report every problem that they find. After success the caller frees the object or image. */
bool compile(const char *path, const struct compile_options *options, struct inputs *inputs,
             struct object *object, struct diagnostics *diagnostics);
bool compile_image(const char *path, const struct compile_options *options, struct inputs *inputs,
                   struct image *image, struct diagnostics *diagnostics);

/* Appends a gettext template with the text of every tr() in the sources, and in the files that they
 * include. It needs no model and no .po file. */
bool make_template(const struct words *paths, const struct compile_options *options,
                   struct inputs *inputs, struct buffer *out, struct diagnostics *diagnostics);
