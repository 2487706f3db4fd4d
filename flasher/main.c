/* vfdflash: puts an image on a module. */
#include "flasher/job.h"
#include "lib/support/options.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char tool[] = "vfdflash";

/* Each is in the order of its enum, and starts with the default. */
static const char *const parity_names[] = {"none", "even", "odd", NULL};
static const char *const flow_names[] = {"none", "cts", "dsr", NULL};
static const char *const hid_size_names[] = {"continued", "exact", NULL};
static const char *const verify_names[] = {"auto", "full", "none", NULL};

/* `name` is one of `names`, or NULL for the default. */
static int index_of(const char *const *names, const char *name)
{
    int index = 0;
    while (name && names[index + 1] && strcmp(names[index], name) != 0)
        index++;
    return index;
}

/* A bare number is seconds. */
static bool parse_timeout(const char *text, int64_t *timeout, struct error *error)
{
    char *in_seconds = format_string("%ss", text);
    const bool ok = (parse_time(in_seconds, timeout) || parse_time(text, timeout)) && *timeout > 0;
    free(in_seconds);
    return ok || fail(error, STATUS_USAGE, "--timeout takes seconds above 0, not '%s'", text);
}

/* `text` is NULL for direct mode. */
static bool parse_address(const char *text, struct line *line, struct error *error)
{
    int64_t number = BROADCAST_ADDRESS;
    if (text && strcmp(text, "all") != 0 &&
        !(parse_number(text, 0, BROADCAST_ADDRESS, &number) &&
          packet_address_is_valid((int)number)))
        return fail(error, STATUS_USAGE,
                    "--address takes 0 to %d, or %d or 'all' for every module, not '%s'",
                    LAST_MODULE_ADDRESS, BROADCAST_ADDRESS, text);
    line->packets = text != NULL;
    line->address = (int)number;
    return true;
}

static bool take_file(const struct words *files, struct job *job, struct error *error)
{
    job->path = files->count > 0 ? files->items[0] : NULL;
    return files->count <= 1 ||
           fail(error, STATUS_USAGE, "%zu files given; one is flashed at a time", files->count);
}

static FILE *progress_stream(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0) ? stderr : NULL;
}

/* If standard input is closed, the port will be given its descriptor. */
static int input_descriptor(void)
{
    return fcntl(STDIN_FILENO, F_GETFD) < 0 ? -1 : STDIN_FILENO;
}

int main(int argc, char **argv)
{
    struct reporter reporter = {.messages = stderr, .address = NO_ADDRESS};
    struct job job = {
        .input = input_descriptor(), .progress = progress_stream(), .reporter = &reporter};
    const char *parity = NULL;
    const char *flow = NULL;
    const char *hid_size = NULL;
    const char *verify = NULL;
    const char *address = NULL;
    const char *timeout = "10";
    const struct option options[] = {
        {"--port", "PORT", "a serial device, a pseudo-terminal, hid:[PATH] or sim:STATE",
         .text = &job.port},
        {"--baud", "N", "the baud rate (default: the model's, as shipped)",
         .number = &job.line.baud, .min = 300, .max = 4000000},
        {"--parity", "P", "none (default), even or odd", .text = &parity, .choices = parity_names},
        {"--flow", "LINE", "where the busy line is wired: cts, dsr or none (default)",
         .text = &flow, .choices = flow_names},
        {"--address", "N", "send packets to module N, 0 to 15; 255 or all for every module",
         .text = &address},
        {"--hid-size", "HOW", "the size byte of a full USB report: continued (default) or exact",
         .text = &hid_size, .choices = hid_size_names},
        {"--end-code", "BYTE", "the byte that ends the macro that a GT-CP is running",
         .number = &job.end_code, .min = 0, .max = 255},
        {"--model", "NAME", "the model; a raw stream needs it", .text = &job.model},
        {"--timeout", "SECONDS", "how long to wait for the module (default: 10)", .text = &timeout},
        {"--verify", "HOW", "what to read back: auto (default), full or none", .text = &verify,
         .choices = verify_names},
        {"--run", NULL, "then run the image's program, until it ends or is interrupted",
         .flag = &job.run},
        {"--dry-run", NULL, "print the plan, and open no port", .flag = &job.dry_run},
        {"--force", NULL, "accept another model or firmware, or a stream that is cut short",
         .flag = &job.force},
        {0},
    };
    const struct command_line line = {
        tool, "--port PORT [OPTION]... [FILE]",
        "Puts an image or a raw stream on a display module. With no file, identifies the module.",
        options};

    struct words files = {0};
    int status = STATUS_DONE;
    if (options_parse(&line, argc, argv, &files, &status)) {
        job.line.parity = (enum parity)index_of(parity_names, parity);
        job.line.flow = (enum flow)index_of(flow_names, flow);
        job.line.hid_size = (enum hid_size)index_of(hid_size_names, hid_size);
        job.verify = (enum verify)index_of(verify_names, verify);
        struct error error;
        if (!parse_timeout(timeout, &job.timeout, &error) ||
            !parse_address(address, &job.line, &error) || !take_file(&files, &job, &error) ||
            !job_run(&job, &error))
            status = *error.message ? error_report(tool, &error) : (int)error.status;
    }
    free(files.items);
    return status;
}
