/* vfdrun: runs a source, an image or a raw stream on an emulated module, and shows the screen. */
#include "lib/hex/hex.h"
#include "lib/os/text.h"
#include "lib/support/file.h"
#include "lib/support/options.h"
#include "runtime/vfdrun/watch.h"

#include <stdlib.h>
#include <string.h>

enum { SCALE_LIMIT = 16 };

static bool choose_format(struct run_options *options, struct error *error)
{
    if (!options->picture)
        return options->scale == 0 ||
               fail(error, STATUS_USAGE, "--scale needs a picture to write: add -o FILE.png");
    const char *extension = strrchr(path_base_name(options->picture), '.');
    if (!extension || os_equal_ignoring_case(extension, ".png"))
        options->format = PICTURE_PNG;
    else if (os_equal_ignoring_case(extension, ".ppm"))
        options->format = PICTURE_PPM;
    else if (os_equal_ignoring_case(extension, ".gif"))
        options->format = PICTURE_GIF;
    else
        return fail(error, STATUS_USAGE, "-o writes .png, .ppm or .gif files, not '%s'", extension);
    return true;
}

static bool check_paths(const struct run_options *options, struct error *error)
{
    if (path_is_dash(options->state))
        return fail(error, STATUS_USAGE, "--state is both read and written, so it cannot be '-'");
    if (path_is_dash(options->input) + path_is_dash(options->events) +
            path_is_dash(options->expect) >
        1)
        return fail(error, STATUS_USAGE, "only one input can come from standard input");
    const int dashes = path_is_dash(options->picture) + path_is_dash(options->replies) +
                       path_is_dash(options->trace);
    if (dashes + options->text > 1)
        return fail(error, STATUS_USAGE, "only one output can go to standard output");
    return true;
}

static bool check_live(const struct run_options *options, struct error *error)
{
    if (!options->live)
        return true;
    if (options->pty)
        return fail(error, STATUS_USAGE, "--live and --pty cannot be used together");
    if (options->is_source &&
        (options->picture || options->text || options->replies || options->trace ||
         options->expect || options->state || options->strict)) {
        error_set(error, STATUS_USAGE, "--live only shows a source: it writes and checks nothing");
        return fail_note(error, "compile the source with vfdc, and run the image");
    }
    return live_check_terminal(error);
}

static bool check_update(const struct run_options *options, struct error *error)
{
    if (!options->update)
        return true;
    if (options->live || options->pty)
        return fail(error, STATUS_USAGE, "--update cannot be used with --live or --pty");
    if (!options->expect && !options->events)
        return fail(error, STATUS_USAGE,
                    "--update needs pictures to write: add --expect or --events");
    if (path_is_dash(options->expect))
        return fail(error, STATUS_USAGE,
                    "--update writes the file of --expect, so it cannot be '-'");
    return true;
}

static bool check_source(struct run_options *options, struct model *model, struct error *error)
{
    struct compile_options *compile = &options->compile;
    if (!options->is_source)
        return compile->include_folders.count + compile->definitions.count == 0 ||
               fail(error, STATUS_USAGE, "-I and -D go with a .vfd source");
    compile->charset = options->charset;
    return complete_compile_options(compile, options->model, model, error);
}

static bool complete_options(struct run_options *options, const struct words *operands,
                             const char *at, struct error *error)
{
    if (operands->count > 1)
        return fail(error, STATUS_USAGE, "expected one input file, not %zu", operands->count);
    options->input = operands->count > 0 ? operands->items[0] : NULL;
    if (!options->input && !options->model && !options->state) {
        error_set(error, STATUS_USAGE, "nothing to run");
        return fail_note(error, "give an image, a raw stream with --model, or --state");
    }
    if (at && !parse_time(at, &options->until))
        return fail(error, STATUS_USAGE, "--at takes a time such as 250ms or 1.5s, not '%s'", at);
    if (options->lacks_busy_line && options->baud == 0)
        return fail(error, STATUS_USAGE, "--no-busy-line needs a serial line: add --baud");
    options->is_source = options->input && path_is_source(options->input);
    return choose_format(options, error) && check_paths(options, error) &&
           check_update(options, error) && check_live(options, error);
}

static int carry_out(struct run_options options, const struct words *operands, const char *at,
                     const char *argv0)
{
    struct error error;
    struct model model;
    if (!complete_options(&options, operands, at, &error) ||
        !check_source(&options, &model, &error))
        return error_report("vfdrun", &error);
    char *stdlib = options.is_source ? find_stdlib(argv0) : NULL;
    options.compile.stdlib = stdlib;
    const int status =
        options.live && options.is_source ? watch_source(&options) : run_once(&options);
    free(stdlib);
    return status;
}

static bool choose_readings(struct run_options *options, const struct words *names,
                            struct error *error)
{
    for (size_t i = 0; i < names->count; i++) {
        if (!reading_choose(names->items[i], options->readings, error))
            return false;
    }
    return true;
}

static int list_readings(void)
{
    struct buffer text = {0};
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        const struct open_point *point = reading_at(reading);
        buffer_printf(&text, "%-25s ", point->name);
        reading_families(reading, &text);
        buffer_printf(&text, "  Usual: %s Other: %s\n", point->usual, point->other);
    }
    struct error error;
    const bool ok = file_write("-", buffer_bytes(&text), &error);
    buffer_free(&text);
    return ok ? STATUS_DONE : error_report("vfdrun", &error);
}

int main(int argc, char **argv)
{
    struct run_options options = {
        .until = TIME_NEVER, .address = NO_ADDRESS, .compile = default_compile_options()};
    const char *at = NULL;
    struct words readings = {0};
    bool lists_readings = false;
    const struct option table[] = {
        {"--model", "NAME", "the model, for a source, a raw stream or a blank module",
         .text = &options.model},
        INPUT_FORMAT_OPTION(&options.input_format),
        {"-I", "DIR", "also look for a source's files in DIR",
         .list = &options.compile.include_folders},
        {"-D", "NAME=VALUE", "define a source's constant, or override one",
         .list = &options.compile.definitions},
        {"--state", "FILE", "keep the module's flash in this file", .text = &options.state},
        {"--address", "N", "give the module this address, and take only packets",
         .number = &options.address, .min = 0, .max = LAST_MODULE_ADDRESS},
        {"--baud", "N", "send the bytes at this rate, to a receive buffer of the real size",
         .number = &options.baud, .min = 1, .max = 4000000},
        {"--no-busy-line", NULL, "with --baud, send even while the module is busy",
         .flag = &options.lacks_busy_line},
        {"--at", "TIME", "stop this long after power-on, as in 250ms or 1.5s", .text = &at},
        {"--events", "FILE", "play touches, port levels, bytes and values, and make checks",
         .text = &options.events},
        {"--input-charset", "NAME", "the encoding of the source and the events file",
         .text = &options.charset},
        {"--pty", "LINK", "serve on a pseudo-terminal, in real time", .text = &options.pty},
        {"--live", NULL, "play in the terminal, with touch; play a source anew when saved",
         .flag = &options.live},
        {"-o", "FILE", "write the screen as .png or .ppm, or the whole run as .gif",
         .text = &options.picture},
        {"--scale", "N", "make the picture look like the glass, N pixels to a dot",
         .number = &options.scale, .min = 1, .max = SCALE_LIMIT},
        {"--text", NULL, "print the characters on the screen", .flag = &options.text},
        {"--show", NULL, "draw the screen in the terminal, even with checks or outputs",
         .flag = &options.show},
        {"--replies", "FILE", "save what the module sent", .text = &options.replies},
        {"--trace", "FILE", "record the bytes on the line with their times, for vfddump",
         .text = &options.trace},
        {"--expect", "FILE", "fail unless the screen is this PNG picture", .text = &options.expect},
        {"--update", NULL, "write the expected pictures, instead of comparing them",
         .flag = &options.update},
        {"--diff-folder", "DIR", "put pictures of differences in DIR",
         .text = &options.diff_folder},
        {"--strict", NULL, "fail on what a module would cancel, ignore or lose",
         .flag = &options.strict},
        {"--reading", "NAME", "take the other reading of this point of the specification",
         .list = &readings},
        {"--list-readings", NULL, "list the points that can be read in two ways",
         .flag = &lists_readings},
        {0},
    };
    const struct command_line line = {
        "vfdrun", "[OPTION]... [SOURCE.vfd | IMAGE | --model NAME STREAM]",
        "Runs a source, an image or a raw stream on an emulated module.", table};

    struct words operands = {0};
    int status;
    struct error error;
    if (options_parse(&line, argc, argv, &operands, &status)) {
        if (!choose_readings(&options, &readings, &error))
            status = error_report("vfdrun", &error);
        else
            status = lists_readings ? list_readings() : carry_out(options, &operands, at, argv[0]);
    }
    free(readings.items);
    free(operands.items);
    free(options.compile.include_folders.items);
    free(options.compile.definitions.items);
    return status;
}
