/* vfdflash: puts an image on a module. */
#include "compiler/compile.h"
#include "flasher/batch.h"
#include "flasher/output.h"
#include "lib/hex/hex.h"
#include "lib/os/descriptor.h"
#include "lib/os/signals.h"
#include "lib/os/terminal.h"

#include <stdlib.h>
#include <string.h>

static const char tool[] = "vfdflash";

/* Each list is in the order of its enum, and starts with the default. */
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
static bool parse_seconds(const char *text, int64_t *microseconds)
{
    char *in_seconds = format_string("%ss", text);
    const bool ok = parse_time(in_seconds, microseconds) || parse_time(text, microseconds);
    free(in_seconds);
    return ok;
}

static bool parse_timeout(const char *text, int64_t *timeout, struct error *error)
{
    return (parse_seconds(text, timeout) && *timeout > 0) ||
           fail(error, STATUS_USAGE, "--timeout takes seconds above 0, not '%s'", text);
}

static bool parse_open_delay(const char *text, int64_t *delay, struct error *error)
{
    return !text || parse_seconds(text, delay) ||
           fail(error, STATUS_USAGE, "--open-delay takes seconds, not '%s'", text);
}

static bool parse_addresses(const struct words *texts, struct batch *batch, struct error *error)
{
    FOR_EACH (const char *, text, texts) {
        if (!batch_add_addresses(batch, *text, error))
            return false;
    }
    return true;
}

static bool parse_readings(const struct words *names, const struct words *ports, struct job *job,
                           struct error *error)
{
    FOR_EACH (const char *, name, names) {
        if (!reading_choose(*name, job->readings, error))
            return false;
    }
    FOR_EACH (const char *, port, ports) {
        if (names->count > 0 && !port_is_emulated(*port))
            return fail(error, STATUS_USAGE, "--reading is for a sim: port, not '%s'", *port);
    }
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
    return os_is_terminal(stderr) && !(terminal && strcmp(terminal, "dumb") == 0) ? stderr : NULL;
}

/* If standard input is closed, the port will get descriptor 0, which must not be read as input. */
static int input_descriptor(void)
{
    return os_is_open(OS_STDIN) ? OS_STDIN : -1;
}

/* The command line, before its words are turned into a job's values. */
struct request {
    struct job job;
    struct batch batch;
    struct words addresses, readings, files;
    const char *parity, *flow, *hid_size, *verify, *timeout, *open_delay;
    bool list_ports, json, verbose;
};

static bool parse(int argc, char **argv, struct request *request, int *status)
{
    const struct option options[] = {
        {"--port", "PORT",
         "a serial device, a pseudo-terminal, hid:[PATH] or sim:STATE; may be repeated",
         .list = &request->batch.ports},
        {"--list-ports", NULL, "list the serial ports and the USB modules",
         .flag = &request->list_ports},
        {"--baud", "N", "the baud rate (default: the model's, as shipped)",
         .number = &request->job.line.baud, .min = 300, .max = 4000000},
        {"--flash-baud", "N", "the rate for a GU-3900B's long writes (default: 115200)",
         .number = &request->job.flash_baud, .min = 300, .max = 4000000},
        {"--search-baud", NULL, "if the module is silent, try every baud rate and parity",
         .flag = &request->job.search},
        {"--parity", "P", "none (default), even or odd", .text = &request->parity,
         .choices = parity_names},
        {"--flow", "LINE", "where the busy line is wired: cts, dsr or none (default)",
         .text = &request->flow, .choices = flow_names},
        {"--address", "N", "send packets to module N; to each of 0,4-7; or to all at once",
         .list = &request->addresses},
        {"--hid-size", "HOW", "the size byte of a full USB report: continued (default) or exact",
         .text = &request->hid_size, .choices = hid_size_names},
        {"--end-code", "BYTE", "the byte that ends the running macro of a GT-CP or GU-3900B",
         .number = &request->job.end_code, .min = 0, .max = 255},
        {"--model", "NAME", "the model; a picture or a raw stream needs it",
         .text = &request->job.model},
        INPUT_FORMAT_OPTION(&request->job.input_format),
        {"--timeout", "SECONDS", "how long to wait for the module (default: 5)",
         .text = &request->timeout},
        {"--open-delay", "SECONDS",
         "wait after opening the port, for an adapter that restarts then",
         .text = &request->open_delay},
        {"--verify", "HOW", "what to read back: auto (default), full or none",
         .text = &request->verify, .choices = verify_names},
        {"--since", "OLD", "write only what differs from OLD, the image that the module holds",
         .text = &request->job.since},
        {"--trust", NULL, "rely on OLD or an interrupted run where the module cannot confirm it",
         .flag = &request->job.trust},
        {"--backup", "FILE", "first save what the module can return, as an image",
         .text = &request->job.backup},
        {"--run", NULL, "then run the image's program, until it ends or is interrupted",
         .flag = &request->job.run},
        {"--self-test", NULL, "find out how this module reads the specification, for a bug report",
         .flag = &request->job.self_test},
        {"--allow-flash-write", NULL, "let --self-test erase and write a block of the flash",
         .flag = &request->job.allow_flash_write},
        {"--risk-firmware-damage", NULL, "write a GU-79xx's FROM, in memory re-write mode",
         .flag = &request->job.risk_firmware_damage},
        {"--reading", "NAME", "make a sim: port take the other reading of this open point",
         .list = &request->readings},
        {"--dry-run", NULL, "print the plan, and open no port", .flag = &request->job.dry_run},
        {"--trace", "FILE", "record the bytes in both directions, for vfddump",
         .text = &request->job.trace},
        {"--json", NULL, "print events for a script, one object to a line", .flag = &request->json},
        {"--verbose", NULL, "say what was verified, and what could not be",
         .flag = &request->verbose},
        {"--force", NULL, "accept another model or firmware, or a stream that is cut short",
         .flag = &request->job.force},
        {0},
    };
    const struct command_line line = {
        tool, "--port PORT [OPTION]... [FILE]",
        "Puts an image, a source, a picture or a raw stream on a module, or else identifies it.",
        options};

    return options_parse(&line, argc, argv, &request->files, status);
}

static int execute(struct request *request)
{
    const struct reporter reporter = {.messages = stderr,
                                      .events = request->json ? stdout : NULL,
                                      .address = NO_ADDRESS,
                                      .verbose = request->verbose};
    struct error error;
    if (request->list_ports && request->files.count + request->batch.ports.count > 0)
        return error_report(tool,
                            &(struct error){STATUS_USAGE, "--list-ports takes no port or file"});
    if (request->list_ports)
        return output_ports(&reporter, &error) ? STATUS_DONE : error_report(tool, &error);

    struct job job = request->job;
    job.reporter = &reporter;
    job.progress = request->json ? NULL : progress_stream();
    job.on_terminal = os_is_terminal(stderr);
    job.line.parity = (enum parity)index_of(parity_names, request->parity);
    job.line.flow = (enum flow)index_of(flow_names, request->flow);
    job.line.hid_size = (enum hid_size)index_of(hid_size_names, request->hid_size);
    job.verify = (enum verify)index_of(verify_names, request->verify);
    if (!parse_timeout(request->timeout, &job.timeout, &error) ||
        !parse_open_delay(request->open_delay, &job.open_delay, &error) ||
        !parse_addresses(&request->addresses, &request->batch, &error) ||
        !parse_readings(&request->readings, &request->batch.ports, &job, &error) ||
        !take_file(&request->files, &job, &error))
        return error_report(tool, &error);
    FOR_EACH (const int, address, &request->batch.addresses)
        job.highest_address = MAX(job.highest_address, *address);
    /* If the reader of the events or the trace exits, flashing must still finish. */
    if (request->json || job.trace)
        os_ignore_broken_pipes();
    return batch_run(&request->batch, &job);
}

int main(int argc, char **argv)
{
    char *stdlib = find_stdlib(argv[0]);
    struct request request = {
        .job = {.stdlib = stdlib, .input = input_descriptor()},
        .timeout = "5",
    };
    int status;
    if (parse(argc, argv, &request, &status))
        status = execute(&request);
    free(request.batch.ports.items);
    free(request.batch.addresses.items);
    free(request.addresses.items);
    free(request.readings.items);
    free(request.files.items);
    free(stdlib);
    return status;
}
