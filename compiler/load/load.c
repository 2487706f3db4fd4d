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

bool load_file(const struct load_request *request, struct inputs *inputs, struct image *image,
               struct diagnostics *diagnostics, struct error *error)
{
    const bool is_automatic = !request->format || strcmp(request->format, "auto") == 0;
    if (path_is_source(request->path))
        return load_source(request, NULL, inputs, image, diagnostics, error);

    bool is_stream;
    if (!image_load(request->path, request->model, image, &is_stream, error))
        return false;
    if (!is_stream)
        return true;

    const char *name = input_name(request->path);
    const struct model model = image->model;
    const bool is_picture = is_automatic && picture_is_recognized(buffer_bytes(&image->live));
    if (!is_picture && hex_decode(&image->live, request->format, name, diagnostics, error))
        return true;
    image_free(image);
    if (is_picture)
        return load_picture(request, &model, inputs, image, diagnostics, error);
    error_prefix(error, name);
    return false;
}
