#include "flasher/input.h"

#include "compiler/load/load.h"
#include "lib/support/file.h"
#include "linker/dump/detect.h"

static bool check_stream_model(const struct job *job, const struct image *image,
                               struct error *error)
{
    struct buffer remark = {0};
    const enum stream_fit fit = stream_fit(&image->model, buffer_bytes(&image->live), &remark);
    const bool ok = fit != STREAM_FOR_STRANGER || job->force;
    if (!ok) {
        error_set(error, STATUS_WRONG_MODULE, "%s: %s", input_name(job->path),
                  buffer_string(&remark));
        error_note(error, "%s--force sends it to the %s all the same",
                   image->model.family->takes_packets ? "--address makes the packets itself; " : "",
                   image->model.name);
    } else if (fit == STREAM_FOR_SIBLING) {
        report(job->reporter, REPORT_WARNING, "%s", buffer_string(&remark));
    }
    buffer_free(&remark);
    return ok;
}

bool input_load(const struct job *job, struct image *image, struct error *error)
{
    struct compile_options compile = default_compile_options();
    compile.stdlib = job->stdlib;
    const struct load_request request = {job->path, job->model, job->input_format, &compile};
    struct diagnostics diagnostics = {job->reporter ? job->reporter->messages : NULL, "vfdflash"};
    struct inputs inputs = {0};
    const bool is_loaded = load_file(&request, &inputs, image, &diagnostics, error);
    const bool ok = is_loaded &&
                    check_outputs(PATHS(job->trace, job->backup),
                                  (struct paths){inputs.paths.items, inputs.paths.count}, error) &&
                    (!image->is_raw || check_stream_model(job, image, error));
    if (is_loaded && !ok)
        image_free(image);
    inputs_free(&inputs);
    return ok;
}
