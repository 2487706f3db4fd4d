#include "compiler/load/load.h"

#include "compiler/picture/picture.h"
#include "lib/hex/hex.h"
#include "lib/os/text.h"
#include "lib/support/file.h"

#include <string.h>

/* What follows `const FILE = "logo.png";`. An LC070 takes only grey pictures inline. */
static const char picture_source[] =
    "image picture = FILE (fit: contain, dither: floyd_steinberg, store: inline%s);\n"
    "clear();\n"
    "draw(picture, (WIDTH - picture.width) / 2, (HEIGHT - picture.height) / 2);\n";

bool path_is_source(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && os_equal_ignoring_case(extension, ".vfd");
}

static bool load_source(const struct load_request *request, const struct memory_source *sources,
                        struct inputs *inputs, struct image *image, struct diagnostics *diagnostics,
                        struct error *error)
{
    struct compile_options options = *request->compile;
    struct model model;
    options.sources = sources;
    if (!complete_compile_options(&options, request->model, &model, error))
        return false;
    *error = (struct error){STATUS_BAD_INPUT};
    return compile_image(sources ? sources->path : request->path, &options, inputs, image,
                         diagnostics);
}

/* The source is ours, so a message about it names the picture instead of a line. */
static void pass_on(void *context, const struct diagnostic *diagnostic)
{
    diagnose(context, diagnostic->severity, NOWHERE, "%s", diagnostic->message);
}

static bool load_picture(const struct load_request *request, const struct model *model,
                         struct inputs *inputs, struct image *image,
                         struct diagnostics *diagnostics, struct error *error)
{
    if (path_is_dash(request->path))
        return fail(error, STATUS_BAD_INPUT, "a picture must come from a file, not a pipe");
    if (!model)
        return fail(error, STATUS_BAD_INPUT, "%s: a picture needs --model", request->path);
    struct buffer text = {0};
    buffer_printf(&text, "const FILE = \"");
    for (const char *each = request->path; *each; each++)
        buffer_printf(&text, *each == '"' ? "\\%c" : "%c", *each);
    buffer_printf(&text, "\";\n");
    buffer_printf(&text, picture_source,
                  model->family->protocol == PROTOCOL_FUTABA ? ", format: gray4" : "");

    const struct memory_source sources[] = {{"<picture>", buffer_bytes(&text)}, {0}};
    struct diagnostics placeless = {.handler = pass_on, .context = diagnostics};
    const bool ok = load_source(request, sources, inputs, image, &placeless, error);
    buffer_free(&text);
    return ok;
}

/* Files that lie beside a source, and are easily given in its place. No stream starts as they do.
 */
static bool check_not_foreign(struct bytes file, struct error *error)
{
    const struct {
        const char *kind;
        struct bytes start;
    } kinds[] = {
        {"a font", BYTES(0, 1, 0, 0, 0)},
        {"a font", BYTES('O', 'T', 'T', 'O', 0)},
        {"a font", BYTES('t', 't', 'c', 'f', 0)},
        {"a font", bytes_of_string("wOFF")},
        {"a font", bytes_of_string("wOF2")},
        {"a font", bytes_of_string("STARTFONT 2.")},
        {"a font", bytes_of_string("\1fcp")},
        {"a font", BYTES(0x72, 0xB5, 0x4A, 0x86)},
        {"a PDF document", bytes_of_string("%PDF-")},
        {"a gzip file", BYTES(0x1F, 0x8B, 0x08)},
        {"a zip archive", bytes_of_string("PK\3\4")},
        {"an ELF file", bytes_of_string("\177ELF")},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (bytes_start_with(file, kinds[i].start)) {
            error_set(error, STATUS_BAD_INPUT, "this is %s, not a stream", kinds[i].kind);
            return fail_note(error, "--input-format raw takes it as it is");
        }
    }
    return true;
}

static bool is_automatic(const struct load_request *request)
{
    return !request->format || strcmp(request->format, "auto") == 0;
}

/* An image may be kept as hex, just as a stream may. */
static bool load_bytes(const struct load_request *request, const struct model *model,
                       struct buffer *file, struct image *image, struct diagnostics *diagnostics,
                       struct error *error)
{
    const char *name = input_name(request->path);
    const bool ok = (!is_automatic(request) || check_not_foreign(buffer_bytes(file), error)) &&
                    (resembles_our_file(buffer_bytes(file)) ||
                     hex_decode(file, request->format, name, diagnostics, error)) &&
                    image_or_stream(buffer_bytes(file), model, image, error);
    if (!ok)
        error_prefix(error, name);
    return ok;
}

bool load_file(const struct load_request *request, struct inputs *inputs, struct image *image,
               struct diagnostics *diagnostics, struct error *error)
{
    if (path_is_source(request->path))
        return load_source(request, NULL, inputs, image, diagnostics, error);

    struct model named;
    if (request->model && !model_parse(request->model, &named, error)) {
        error->status = STATUS_USAGE;
        return false;
    }
    const struct model *model = request->model ? &named : NULL;
    struct buffer file = {0};
    bool ok = file_read(request->path, FILE_SIZE_LIMIT, &file, error);
    if (ok && is_automatic(request) && picture_is_recognized(buffer_bytes(&file)))
        ok = load_picture(request, model, inputs, image, diagnostics, error);
    else if (ok)
        ok = load_bytes(request, model, &file, image, diagnostics, error);
    buffer_free(&file);
    return ok;
}
