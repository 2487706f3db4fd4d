/* vfdld: links objects into an image. */
#include "linker/driver.h"

#include <stdlib.h>

static const char tool[] = "vfdld";

static int link_files(struct link_request request, const struct words *paths)
{
    struct diagnostics diagnostics = {.stream = stderr, .tool = tool};
    struct error error;
    if (paths->count == 0)
        return error_report(tool, &(struct error){STATUS_USAGE, "no input files"});
    if (!link_request_check(&request, &error))
        return error_report(tool, &error);

    struct object *objects = allocate(paths->count, sizeof *objects);
    for (size_t i = 0; i < paths->count; i++) {
        if (!object_load(paths->items[i], &objects[i], &error))
            diagnose_error(&diagnostics, NOWHERE, &error);
    }

    char *default_output = output_named_after(paths->items[0], link_extension(&request));
    request.output = request.output ? request.output : default_output;
    struct products products = {0};
    int status = STATUS_BAD_INPUT;
    if (diagnostics.errors == 0 &&
        link_products(&request, objects, paths->count, &products, &diagnostics))
        status =
            products_write(&products, &request, paths, &error) ? 0 : error_report(tool, &error);

    products_free(&products);
    free(default_output);
    for (size_t i = 0; i < paths->count; i++)
        object_free(&objects[i]);
    free(objects);
    return status;
}

int main(int argc, char **argv)
{
    struct link_request request = {0};
    const struct link_option_table table = link_option_table(&request);
    const struct command_line line = {
        .tool = tool,
        .usage = "[OPTION]... FILE.vfo...",
        .summary = "Link objects into an image for a display module.",
        .options = table.rows,
    };

    struct words paths = {0};
    int status;
    if (options_parse(&line, argc, argv, &paths, &status))
        status = link_files(request, &paths);
    free(paths.items);
    return status;
}
