/* Everything that can be checked without a module is checked before the port is opened, and the
 * module is checked before anything is written. */
#include "flasher/job.h"

#include "flasher/input.h"
#include "flasher/output.h"
#include "flasher/protocol/baud.h"
#include "flasher/protocol/rewrite.h"
#include "flasher/selftest/prompt.h"
#include "flasher/transport/trace.h"
#include "flasher/update/autostart.h"
#include "flasher/update/backup.h"
#include "flasher/update/orientation.h"
#include "flasher/update/record.h"
#include "flasher/update/recover.h"
#include "lib/os/signals.h"
#include "lib/support/file.h"

#include <stdlib.h>
#include <string.h>

static bool back_up_module(struct connection *connection, const struct identity *identity,
                           const struct model *model, const char *path, struct error *error)
{
    const struct model *before = connection->model;
    const struct model actual =
        identity_model(identity, model ? model : likely_model(connection, identity));
    connection->model = &actual;
    const bool ok =
        identity_check(identity, &actual, error) && back_up(connection, &actual, NULL, path, error);
    connection->model = before;
    return ok;
}

static enum expectation expectation_of(const struct job *job, const struct model *expected)
{
    return expected ? EXPECT_MODEL : job->line.baud != 0 ? EXPECT_BAUD : EXPECT_NOTHING;
}

/* The questions go to standard error, so that the report alone can be sent to a file. An emulated
 * module gets a receive buffer to measure. `expected` may be NULL. */
static bool print_self_test(const struct job *job, struct connection *connection,
                            const struct model *expected, struct error *error)
{
    struct module *emulated = connection->transport->emulated;
    if (emulated && job->line.flow == FLOW_NONE)
        module_set_receive_buffer(emulated, model_receive_buffer(module_model(emulated)));
    struct prompt prompt = prompt_make(job->input, stderr, emulated);
    char *record = record_path(job->port, connection->address);
    const struct self_test test = {&prompt.owner,
                                   expected,
                                   expectation_of(job, expected),
                                   .may_write = job->allow_flash_write,
                                   .search = job->search,
                                   .force = job->force,
                                   .record = record};
    struct buffer text = {0};
    const bool ok = self_test_run(&test, connection, &text, error);
    if (text.size > 0)
        fputc('\n', stderr);
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
    free(record);
    return ok;
}

/* `expected` may be NULL. */
static bool print_identity(const struct job *job, struct connection *connection,
                           const struct model *expected, struct error *error)
{
    const struct connect_options options = {expectation_of(job, expected), .search = job->search};
    struct identity identity;
    if (!connect_module(connection, &options, &identity, error))
        return false;
    struct error ignored;
    const bool saved =
        !job->backup || back_up_module(connection, &identity, expected, job->backup, error);
    return restart_autostart_macro(connection, &identity, saved ? error : &ignored) && saved &&
           output_identity(connection->reporter, &identity, error) &&
           (!expected || identity_check(&identity, expected, error));
}

/* Returns a connection that has no transport yet. */
static struct connection describe_connection(const struct job *job, const struct model *model)
{
    return (struct connection){
        .model = model,
        .baud = job->line.baud ? job->line.baud : model->family->default_baud,
        .address = job->line.packets ? job->line.address : NO_ADDRESS,
        .timeout = job->timeout,
        .end_code = (uint8_t)job->end_code,
        .reporter = job->reporter,
        .dry_run = job->dry_run,
        .parity = job->line.parity,
    };
}

bool flash(struct connection *connection, struct update_request request, const struct run *run,
           struct error *error)
{
    struct performer performer = performer_start(connection);
    request.program_follows = run != NULL;
    os_hold_interrupts();
    bool ok = update_module(&performer, &request, error);
    connection->progress = NULL;
    ok = ok && (!run || run_on_port(run, &performer, error));
    ok = ok && (os_stop_is_requested() || performer_finish(&performer, error));
    os_release_interrupts();
    return ok;
}

static struct hold recorded_hold(const struct job *job, const struct connection *connection)
{
    char *path = record_path(job->port, connection->address);
    const struct hold hold = record_load(path).leftovers.hold;
    free(path);
    return hold;
}

/* Opens the port and flashes the module. With a NULL `request` it only identifies or tests the
 * module, and then `model` may be NULL too. */
static bool use_port(const struct job *job, const struct model *model,
                     const struct update_request *request, const struct run *run,
                     struct error *error)
{
    struct connection connection =
        describe_connection(job, model ? model : first_model(NULL, LINK_ANY, job->line.packets));
    struct line line = job->line;
    line.baud = connection.baud;
    connection.transport = transport_open(job->port, &line, model, error);
    if (connection.transport && job->trace)
        connection.transport = tracer_open(connection.transport, job->trace, model, error);
    if (!connection.transport)
        return false;
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        if (job->readings[reading])
            module_take_reading(connection.transport->emulated, reading);
    }

    if (!request)
        connection.hold = recorded_hold(job, &connection);
    connection_pause(&connection, job->open_delay);
    struct progress progress = {.stream = job->progress, .reporter = job->reporter};
    if (request && (job->progress || reports_events(job->reporter)))
        connection.progress = &progress;
    const bool ok = request          ? flash(&connection, *request, run, error)
                    : job->self_test ? print_self_test(job, &connection, model, error)
                                     : print_identity(job, &connection, model, error);

    struct error ignored;
    const bool closed = connection.transport->close(connection.transport, ok ? error : &ignored);
    connection_free(&connection);
    return ok && closed;
}

static bool check_link(const struct job *job, const struct model *model, struct error *error)
{
    if (!job->port || job->force || link_suits(transport_link(job->port), model))
        return true;
    if (model->is_usb) {
        error_set(error, STATUS_WRONG_MODULE, "%s is a USB model, and '%s' is not a USB module",
                  model->name, job->port);
        return fail_note(error, "use --port hid:, or compile for the RS-232 model; --force uses "
                                "this port all the same");
    }
    error_set(error, STATUS_WRONG_MODULE, "%s is not a USB HID model", model->name);
    return fail_note(error, "name its serial port, as in --port /dev/ttyUSB0; --force uses hid: "
                            "all the same");
}

static bool check_reachable(const struct job *job, const struct model *model, struct error *error)
{
    if (model->dma) {
        error_set(error, STATUS_BAD_INPUT, "Graphic DMA mode is for the parallel port only");
        return fail_note(error, "export the bytes for your host with --format c or --format "
                                "stream, or compile without 'dma'");
    }
    if (job->line.packets && !model->family->takes_packets)
        return fail(error, STATUS_USAGE, "--address needs packet mode, and a %s has none",
                    model->name);
    if (job->flash_baud != 0 && !model_has(model, OP_SERIAL_SETTINGS))
        return fail(error, STATUS_USAGE,
                    "--flash-baud needs a GU-3900B: a %s cannot change its rate at once",
                    model->name);
    if (job->flash_baud != 0 && !model_check_baud(model, job->flash_baud, error))
        return false;
    const struct connection connection = describe_connection(job, model);
    return packet_check_address(model, job->highest_address, error) &&
           check_link(job, model, error) && (job->force || baud_check(&connection, error));
}

static void warn_about_programs(const struct job *job, const struct image *image,
                                const struct plan *plan)
{
    const struct program *started = image_started_program(image);
    autostart_warn(&image->model, plan, job->run, job->reporter);
    if (started && !job->run)
        report(job->reporter, REPORT_NOTE,
               "program '%s' is not stored on the module: it runs only with --run, or in your "
               "firmware",
               started->name);
}

/* Success means only that the bytes were sent, so whoever is watching is told what to look for. */
static void note_unconfirmed(const struct job *job, const struct connection *connection)
{
    if (!job->on_terminal || job->dry_run || connection_gets_replies(connection))
        return;
    report(job->reporter, REPORT_NOTE,
           "sent, but nothing answers to confirm it; garbage on the screen means a rate other than "
           "%d baud (--baud), or RS-232 levels at one end and logic levels at the other",
           connection->baud);
    report(
        job->reporter, REPORT_NOTE,
        "a blank screen means no power, a wrong wire or jumper, or an adapter that restarts when "
        "the port is opened, as an Arduino does (--open-delay 2)");
}

static bool check_backup(const struct job *job, const struct connection *connection,
                         struct error *error)
{
    return !job->backup || connection_gets_replies(connection) ||
           fail(error, STATUS_USAGE, "--backup needs a module that answers");
}

/* `since` may be NULL. */
static bool run_image(const struct job *job, const struct image *image, const struct image *since,
                      struct error *error)
{
    const struct model *model = &image->model;
    const struct connection connection = describe_connection(job, model);
    const struct run run = {job->run ? run_choose(image, error) : NULL, job->input, stdout, stderr};
    struct update_request request = {image,
                                     since,
                                     job->backup,
                                     .verify = job->verify,
                                     .force = job->force,
                                     .trust = job->trust,
                                     .search = job->search,
                                     .flash_baud = job->flash_baud};
    struct plan plan;
    if ((job->run && !run.program) || !check_reachable(job, model, error) ||
        !check_backup(job, &connection, error) ||
        !stream_check(model, buffer_bytes(&image->live), job->force, error) ||
        !plan_offline(&connection, &request, &plan, error)) {
        error_prefix(error, input_name(job->path));
        return false;
    }
    if (!job->dry_run &&
        !rewrite_check_plan(&plan, job->risk_firmware_damage, job->line.flow, error)) {
        error_prefix(error, input_name(job->path));
        plan_free(&plan);
        return false;
    }
    if (model_lacks_generation(model)) {
        report(job->reporter, REPORT_WARNING, GENERATION_WARNING);
        report(job->reporter, REPORT_NOTE, GENERATION_ADVICE);
    }
    warn_unverified(&connection, &plan, job->verify);
    warn_about_programs(job, image, &plan);
    if (job->dry_run)
        note_turning(&connection, image, since);

    char *record = job->dry_run ? NULL : record_path(job->port, connection.address);
    request.record = record;
    const bool ok = job->dry_run ? output_plan(&connection, &plan, job->flash_baud, error)
                                 : use_port(job, model, &request, job->run ? &run : NULL, error);
    if (ok)
        note_unconfirmed(job, &connection);
    free(record);
    plan_free(&plan);
    return ok;
}

static bool run_update(const struct job *job, const struct image *image, struct error *error)
{
    struct image since;
    if (!image_load(job->since, &since, error))
        return false;
    const bool ok = strcmp(since.model.name, image->model.name) == 0 ||
                            models_equal(&since.model, &image->model)
                        ? run_image(job, image, &since, error)
                        : fail(error, STATUS_BAD_INPUT, "'%s' is for %s, and '%s' for %s",
                               input_name(job->since), since.model.name, input_name(job->path),
                               image->model.name);
    image_free(&since);
    return ok;
}

static bool run_identification(const struct job *job, struct error *error)
{
    if (job->line.packets && job->line.address == BROADCAST_ADDRESS) {
        error_set(error, STATUS_USAGE, "a broadcast cannot identify: the replies would collide");
        return fail_note(error, "ask one module at a time, as with --address 0");
    }
    if (!job->model)
        return use_port(job, NULL, NULL, NULL, error);

    struct model model;
    if (!model_parse(job->model, &model, error)) {
        error->status = STATUS_USAGE;
        return false;
    }
    if (!check_reachable(job, &model, error))
        return false;
    if (!model_replies(&model) && !job->self_test) {
        error_set(error, STATUS_NO_ANSWER, "a %s never answers, so it cannot be identified",
                  model.family->name);
        return fail_note(error, "given a file, vfdflash sends it without asking");
    }
    return use_port(job, &model, NULL, NULL, error);
}

static bool output_is_taken(const struct job *job)
{
    return !job->path || job->run || reports_events(job->reporter) || path_is_dash(job->trace);
}

static bool check_files(const struct job *job, struct error *error)
{
    if (job->since && !job->path)
        return fail(error, STATUS_USAGE, "--since needs a file");
    if (path_is_dash(job->since) && path_is_dash(job->path))
        return fail(error, STATUS_USAGE, "only one image can come from standard input");
    if (!job->backup)
        return true;
    if (job->dry_run)
        return fail(error, STATUS_USAGE, "a dry run opens no port, so it can make no --backup");
    if (path_is_dash(job->backup) && output_is_taken(job))
        return fail(error, STATUS_USAGE, "standard output is taken, so --backup needs a file");
    return true;
}

static bool check_self_test(const struct job *job, struct error *error)
{
    if (!job->self_test)
        return !job->allow_flash_write ||
               fail(error, STATUS_USAGE, "--allow-flash-write is for --self-test");
    const char *clash = job->path                       ? "a file"
                        : job->backup                   ? "--backup"
                        : job->dry_run                  ? "--dry-run"
                        : reports_events(job->reporter) ? "--json"
                                                        : NULL;
    return !clash || fail(error, STATUS_USAGE, "--self-test cannot go with %s", clash);
}

bool job_run(const struct job *job, struct error *error)
{
    if (!check_self_test(job, error) || !check_files(job, error))
        return false;
    if ((job->dry_run || job->run) && !job->path)
        return fail(error, STATUS_USAGE, "%s needs a file", job->run ? "--run" : "--dry-run");
    if (!job->dry_run && !job->port) {
        error_set(error, STATUS_USAGE, "no port given");
        return fail_note(error, "name one, as in --port /dev/ttyUSB0 or --port sim:STATE");
    }
    if (job->port && job->line.packets && transport_link(job->port) == LINK_USB)
        return fail(error, STATUS_USAGE, "--address needs packet mode, and USB has none");
    if (!job->path)
        return run_identification(job, error);

    struct image image;
    if (!input_load(job, &image, error))
        return false;
    const bool ok =
        job->since ? run_update(job, &image, error) : run_image(job, &image, NULL, error);
    image_free(&image);
    return ok;
}
