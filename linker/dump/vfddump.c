/* vfddump: shows what an image, an object or a raw stream tells a module to do. */
#include "lib/hex/hex.h"
#include "lib/support/file.h"
#include "lib/support/options.h"
#include "lib/support/trace.h"
#include "lib/target/packet.h"
#include "linker/dump/dump.h"

#include <stdlib.h>
#include <string.h>

static const char tool[] = "vfddump";

struct job {
    const char *input;
    const char *output;
    const char *model;
    const char *format, *input_format;
    int address;
};

static bool check_job(const struct job *job, struct model *model, struct error *error)
{
    if (!check_outputs(PATHS(job->output), PATHS(job->input), error))
        return false;
    if (!job->model || model_parse(job->model, model, error))
        return true;
    error->status = STATUS_USAGE;
    return false;
}

static bool convert(const struct job *job, const struct model *model, struct buffer *file,
                    struct buffer *out, struct error *error)
{
    const struct dump_request request = {model, job->address, strcmp(job->format, "vfd") == 0};
    struct diagnostics diagnostics = {.stream = stderr, .tool = tool};
    struct dump dump = {0};
    const bool ok =
        (is_trace(buffer_bytes(file)) ||
         hex_decode(file, job->input_format, input_name(job->input), &diagnostics, error)) &&
        dump_read(buffer_bytes(file), &request, &dump, &diagnostics, error);
    if (!ok)
        error_prefix(error, input_name(job->input));
    else if (request.one_stream)
        dump_source(&dump, out);
    else if (strcmp(job->format, "json") == 0)
        dump_json(&dump, out);
    else
        dump_listing(&dump, out);

    for (size_t i = 0; ok && i < dump.warnings.count; i++)
        diagnose(&diagnostics, SEVERITY_WARNING, NOWHERE, "%s", dump.warnings.items[i]);
    dump_free(&dump);
    return ok;
}

static int run_job(const struct job *job)
{
    struct model model;
    struct error error;
    struct buffer file = {0};
    struct buffer out = {0};
    const bool ok = check_job(job, &model, &error) &&
                    file_read(job->input, FILE_SIZE_LIMIT, &file, &error) &&
                    convert(job, job->model ? &model : NULL, &file, &out, &error) &&
                    file_write(job->output, buffer_bytes(&out), &error);
    buffer_free(&file);
    buffer_free(&out);
    return ok ? STATUS_DONE : error_report(tool, &error);
}

int main(int argc, char **argv)
{
    struct job job = {.output = "-", .format = "listing", .address = NO_ADDRESS};
    const struct option options[] = {
        {"-o", "FILE", "write to FILE, not to standard output", .text = &job.output},
        {"--model", "NAME", "the model that a raw stream is for", .text = &job.model},
        INPUT_FORMAT_OPTION(&job.input_format),
        {"--format", "FORMAT", "listing (the default), vfd or json", .text = &job.format,
         .choices = (const char *const[]){"listing", "vfd", "json", NULL}},
        {"--address", "N", "of a stream in packets, read what module N reads",
         .number = &job.address, .min = 0, .max = BROADCAST_ADDRESS},
        {0},
    };
    const struct command_line line = {
        .tool = tool,
        .usage = "[OPTION]... FILE",
        .summary = "Disassemble an image, an object, a raw stream or a trace of vfdflash.",
        .options = options,
    };

    struct words paths = {0};
    int status;
    if (options_parse(&line, argc, argv, &paths, &status)) {
        job.input = paths.count == 1 ? paths.items[0] : NULL;
        status = job.input ? run_job(&job)
                           : error_report(tool, &(struct error){STATUS_USAGE, "give one file"});
    }
    free(paths.items);
    return status;
}
