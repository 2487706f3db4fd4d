#include "linker/driver.h"

#include "lib/target/packet.h"
#include "linker/export/c_writer.h"

#include <stdlib.h>
#include <string.h>

struct link_option_table link_option_table(struct link_request *request)
{
    static const char *const formats[] = {"image", "stream", "c", NULL};
    request->format = formats[0];
    request->address = NO_ADDRESS;
    return (struct link_option_table){{
        {"-o", "FILE", "write the output to FILE", .text = &request->output},
        {"--format", "FORMAT", "image (the default), stream (the bytes on the wire) or c",
         .text = &request->format, .choices = formats},
        {"--address", "N", "put a stream in packets for module N; 255 is all",
         .number = &request->address, .max = BROADCAST_ADDRESS},
        {"--header", "FILE", "write addresses, sizes and commands to FILE, as a C header",
         .text = &request->header},
        {"--prefix", "NAME", "start the C names with NAME, not with the name of their file",
         .text = &request->prefix},
        {"--map", "FILE", "write where everything went to FILE", .text = &request->map},
        {"--keep-layout", "OLD.bin", "leave things where OLD.bin has them, for vfdflash --since",
         .text = &request->layout},
        {"--drop-unused", NULL, "leave out pictures and macros that nothing uses",
         .flag = &request->options.drop_unused},
    }};
}

bool link_request_is_used(const struct link_request *request)
{
    return strcmp(request->format, "image") != 0 || request->header || request->map ||
           request->prefix || request->layout || request->address != NO_ADDRESS ||
           request->options.drop_unused;
}

struct buffer *products_add(struct products *products, const char *path)
{
    APPEND(&products->paths, path);
    APPEND(&products->contents, (struct buffer){0});
    return LAST(&products->contents);
}

bool products_write(const struct products *products, const struct link_request *request,
                    const struct words *inputs, struct error *error)
{
    if (products->misuse.status != STATUS_DONE) {
        *error = products->misuse;
        return false;
    }
    /* The new image may replace the one whose layout it keeps. Nothing else may. */
    const struct paths all = {products->paths.items, products->paths.count};
    const size_t spared = request->layout && strcmp(request->format, "image") == 0;
    if (!check_outputs(all, (struct paths){inputs->items, inputs->count}, error) ||
        !check_outputs((struct paths){all.items + spared, all.count - spared},
                       PATHS(request->layout), error))
        return false;

    struct output *outputs = allocate(all.count, sizeof *outputs);
    for (size_t i = 0; i < all.count; i++)
        outputs[i] = (struct output){all.items[i], buffer_bytes(&products->contents.items[i])};
    const bool ok = files_write(outputs, all.count, error);
    free(outputs);
    return ok;
}

void products_free(struct products *products)
{
    FOR_EACH (struct buffer, contents, &products->contents)
        buffer_free(contents);
    free(products->contents.items);
    free(products->paths.items);
    *products = (struct products){0};
}

bool link_request_check(const struct link_request *request, struct error *error)
{
    if (request->prefix && !is_identifier(request->prefix))
        return fail(error, STATUS_USAGE, "--prefix takes a C name, not '%s'", request->prefix);
    if (request->prefix && !request->header && strcmp(request->format, "c") != 0)
        return fail(error, STATUS_USAGE, "--prefix goes with --header or --format c");
    if (request->address == NO_ADDRESS)
        return true;
    if (strcmp(request->format, "image") != 0)
        return true;
    error_set(error, STATUS_USAGE, "--address goes with --format stream or --format c");
    return fail_note(error, "an image has no address: give it to vfdflash");
}

static bool write_output(const struct link_request *request, struct image *image,
                         struct buffer *out, struct error *error)
{
    const struct export_options options = {request->output, request->address, request->prefix};
    if (request->address != NO_ADDRESS && !image->model.family->takes_packets)
        return fail(error, STATUS_BAD_INPUT, "%s has no packet mode, so --address does not apply",
                    image->model.name);
    if (strcmp(request->format, "stream") == 0)
        return export_stream(image, &options, out, error);
    if (strcmp(request->format, "c") == 0)
        return export_c(image, &options, out, error);
    image_write_and_release(image, out);
    return true;
}

/* A header that goes with --format c declares that file's constants, so it takes its prefix. */
static void write_header(const struct link_request *request, const struct image *image,
                         struct buffer *out)
{
    const bool follows = strcmp(request->format, "c") == 0 || path_is_dash(request->header);
    const char *name = follows ? request->output : request->header;
    export_header(image, &(struct export_options){name, request->address, request->prefix}, out);
}

static void warn_of_omissions(const struct link_request *request, const struct image *image,
                              struct diagnostics *diagnostics)
{
    const bool is_stream = strcmp(request->format, "stream") == 0;
    const struct program *started = image_started_program(image);
    if (is_stream && image->pauses.count > 0) {
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE,
                 "%s cannot wait, and a stream cannot say when its host should", image->model.name);
        diagnose(diagnostics, SEVERITY_NOTE, NOWHERE, "an image and --format c keep the waits");
    }
    if (is_stream && started) {
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE,
                 "the host runs program '%s', and a stream cannot hold it", started->name);
        diagnose(diagnostics, SEVERITY_NOTE, NOWHERE, "an image and --format c keep the program");
    } else if (request->address != NO_ADDRESS && !is_stream && image->programs.count > 0) {
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE,
                 "--address does not reach what a program sends");
        diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
                 "the host's write callback must put those bytes in packets");
    }
}

static bool link_with_layout(const struct link_request *request, struct object *objects,
                             size_t count, struct image *image, struct diagnostics *diagnostics)
{
    struct link_options options = request->options;
    struct image old = {0};
    struct error error;
    if (request->layout && !image_load(request->layout, &old, &error)) {
        error_note(&error, "--keep-layout takes the image that is on the module now");
        diagnose_error(diagnostics, NOWHERE, &error);
        return false;
    }
    options.layout = request->layout ? &old : NULL;
    const bool ok = link_objects(objects, count, &options, image, diagnostics);
    image_free(&old);
    return ok;
}

bool link_products(const struct link_request *request, struct object *objects, size_t count,
                   struct products *products, struct diagnostics *diagnostics)
{
    struct image image;
    if (!link_with_layout(request, objects, count, &image, diagnostics))
        return false;

    struct error error;
    if (image.model.family->takes_packets)
        packet_check_address(&image.model, request->address, &products->misuse);
    const bool ok = write_output(request, &image, products_add(products, request->output), &error);
    if (ok)
        warn_of_omissions(request, &image, diagnostics);
    if (request->header)
        write_header(request, &image, products_add(products, request->header));
    if (request->map)
        export_map(&image, products_add(products, request->map));

    if (!ok)
        diagnose_error(diagnostics, NOWHERE, &error);
    image_free(&image);
    return ok;
}

char *output_named_after(const char *input, const char *extension)
{
    if (path_is_dash(input))
        return copy_string("-");
    const char *name = path_base_name(input);
    const char *dot = strrchr(name, '.');
    return format_string("%.*s%s", (int)(dot ? dot - name : (ptrdiff_t)strlen(name)), name,
                         extension);
}

const char *link_extension(const struct link_request *request)
{
    return strcmp(request->format, "stream") == 0 ? ".stream"
           : strcmp(request->format, "c") == 0    ? ".c"
                                                  : ".bin";
}
