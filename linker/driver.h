/* The options and the output files of a link, which vfdld and vfdc share. */
#pragma once

#include "lib/support/file.h"
#include "lib/support/options.h"
#include "linker/link.h"

struct link_request {
    struct link_options options;
    const char *output;
    const char *format;
    const char *header;
    const char *prefix;
    const char *map;
    const char *layout; /* the path of an earlier image */
    int address;
};

struct link_option_table {
    struct option rows[10];
};

/* Returns the options that fill in `request`. */
struct link_option_table link_option_table(struct link_request *request);
/* Fails for options that do not go together. */
bool link_request_check(const struct link_request *request, struct error *error);
/* True if any option but -o was given. `vfdc -c` does not link, so it would ignore them. */
bool link_request_is_used(const struct link_request *request);

/* The files of one run, which are written all or none. Starts zeroed. */
struct products {
    ARRAY(const char *) paths;
    ARRAY(struct buffer) contents;
    struct error misuse; /* an option that does not suit the model; products_write reports it */
};

/* Returns the buffer to fill, valid until the next call. */
struct buffer *products_add(struct products *products, const char *path);
/* Refuses to write over any of `inputs`, or to write two products to one file. */
bool products_write(const struct products *products, const struct link_request *request,
                    const struct words *inputs, struct error *error);
void products_free(struct products *products);

/* Links, and adds every file that the request asks for. */
bool link_products(const struct link_request *request, struct object *objects, size_t count,
                   struct products *products, struct diagnostics *diagnostics);

/* Returns the base name of `input` with another extension. The caller frees it. */
char *output_named_after(const char *input, const char *extension);
/* Returns the extension that suits the request's format. */
const char *link_extension(const struct link_request *request);
