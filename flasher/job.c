/* Everything that can be checked without a module is checked before the port is opened, and the
 * module is checked before anything is written. */
#include "flasher/job.h"

#include "flasher/announce.h"
#include "flasher/autostart.h"
#include "flasher/burst.h"
#include "flasher/firmware.h"
#include "flasher/identify.h"
#include "flasher/perform.h"
#include "flasher/tap.h"
#include "lib/support/file.h"
#include "lib/target/decode.h"
#include "lib/target/encode.h"

#include <stdlib.h>
#include <string.h>

static bool refuse(const struct identity *identity, const struct model *model, struct error *error)
{
    struct buffer name = {0};
    identity_name(identity, &name);
    error_set(error, STATUS_WRONG_MODULE, "the module is %s, not %s", buffer_string(&name),
              model->name);
    buffer_free(&name);
    return false;
}

static bool check_module(const struct identity *identity, const struct model *model,
                         const struct plan *plan, struct error *error)
{
    if (!identity_fits(identity, model)) {
        refuse(identity, model, error);
        return fail_note(error, "nothing was written; compile for this module with --model, or "
                                "flash it all the same with --force");
    }
    const int firmware = identity_firmware(identity);
    return firmware == 0 || firmware_check(model, plan, firmware, error);
}

static struct decoded command_of(const struct model *model, const struct step *step)
{
    return decode(&(struct context){.model = model}, buffer_bytes(&step->send));
}

/* Returns what the plan writes to a switch, or 0. */
static uint8_t planned_switch(const struct model *model, const struct plan *plan, int number)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        const struct decoded write = command_of(model, step);
        if (step->kind == STEP_WRITE && write.command->operation == OP_SET_SWITCH &&
            write.arguments.number == number)
            return (uint8_t)write.arguments.value;
    }
    return 0;
}

/* Identifies the module, and fails if it is not the one that the plan is for. */
static bool admit(struct connection *connection, const struct plan *plan, bool force,
                  struct identity *identity, struct error *error)
{
    /* The module is likely to hold an earlier version of the same image. */
    const uint8_t end_code = planned_switch(connection->model, plan, SWITCH_MACRO_END_CODE);
    if (connection->end_code == 0)
        connection->end_code = end_code;
    if (!identify(connection, EXPECT_MODEL, identity, error))
        return false;
    if (end_code != 0)
        connection->end_code = end_code;

    if (force || check_module(identity, connection->model, plan, error))
        return true;
    identify_undo(connection, identity, error);
    return false;
}

bool flash(struct connection *connection, const struct plan *plan, bool force, struct error *error)
{
    struct performer performer = performer_start(connection);
    if (!connection_hears(connection))
        return perform(&performer, plan, error);

    struct identity identity;
    if (!admit(connection, plan, force, &identity, error) || !perform(&performer, plan, error))
        return false;
    if (plan->steps.count == 0)
        return identify_undo(connection, &identity, error);
    /* Reading back after the restart ends the power-on macro, as identifying does. */
    if (LAST(&plan->steps)->kind != STEP_VERIFY || !model_has_status(connection->model))
        return true;
    return identify_autostart(connection, &identity, error) &&
           identify_undo(connection, &identity, error);
}

/* The power-on macro is not started again, since the program would only end it. */
bool flash_and_run(struct connection *connection, const struct plan *plan, bool force,
                   const struct run *run, struct error *error)
{
    struct performer performer = performer_start(connection);
    struct identity identity;
    if ((connection_hears(connection) && !admit(connection, plan, force, &identity, error)) ||
        !perform(&performer, plan, error))
        return false;
    if (connection->progress)
        progress_end(connection->progress);
    connection->progress = NULL;
    return run_program(run, &performer, error);
}

/* When the model is not known, silence may be all that a healthy module has to offer. */
static void add_reasons_for_silence(const struct connection *connection, struct error *error)
{
    if (connection->transport->link == LINK_USB || connection->address != NO_ADDRESS ||
        connection->input.size > 0 || connection->heard.size > 0)
        return;
    const struct error before = *error;
    error_note(
        error,
        "%s; a GU-39xx in packet mode needs --address; a GT-CP may need --end-code, and an LC070 "
        "--model; a GU-7000 never answers, and is sent a file without being identified",
        before.note);
}

/* `expected` may be NULL. */
static bool print_identity(struct connection *connection, const struct model *expected,
                           bool baud_given, struct error *error)
{
    const enum expectation otherwise = baud_given ? EXPECT_BAUD : EXPECT_NOTHING;
    struct identity identity;
    if (!identify(connection, expected ? EXPECT_MODEL : otherwise, &identity, error)) {
        if (!expected)
            add_reasons_for_silence(connection, error);
        return false;
    }
    if (!identify_undo(connection, &identity, error))
        return false;

    return announce_identity(connection->reporter, &identity, error) &&
           (!expected || identity_fits(&identity, expected) || refuse(&identity, expected, error));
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
    };
}

/* With no plan it identifies the module, and then `model` may be NULL too. `program` is
 * NULL unless one is to be run. */
static bool use_port(const struct job *job, const struct model *model, const struct plan *plan,
                     const struct program *program, struct error *error)
{
    struct connection connection =
        describe_connection(job, model ? model : first_model_with_status(job->line.packets));
    struct line line = job->line;
    line.baud = connection.baud;
    connection.transport = transport_open(job->port, &line, model, error);
    if (connection.transport && job->trace)
        connection.transport = tap_open(connection.transport, job->trace, model, error);
    if (!connection.transport)
        return false;

    struct progress progress = {.stream = job->progress, .reporter = job->reporter};
    if (plan && (job->progress || reports_events(job->reporter))) {
        progress.total = plan_cost(&connection, plan).seconds;
        connection.progress = &progress;
    }
    const struct run run = {program, job->input, stdout, stderr};
    const bool ok = program ? flash_and_run(&connection, plan, job->force, &run, error)
                    : plan  ? flash(&connection, plan, job->force, error)
                            : print_identity(&connection, model, job->line.baud != 0, error);
    if (connection.progress)
        progress_end(&progress);

    struct error ignored;
    const bool closed = connection.transport->close(connection.transport, ok ? error : &ignored);
    connection_free(&connection);
    return ok && closed;
}

static void drop_verification(struct plan *plan)
{
    size_t kept = 0;
    FOR_EACH (struct step, step, &plan->steps) {
        if (step->kind == STEP_VERIFY) {
            buffer_free(&step->send);
            buffer_free(&step->reply);
        } else {
            plan->steps.items[kept++] = *step;
        }
    }
    plan->steps.count = kept;
}

/* Follows each write of general memory, which takes in GT-CP's pictures, with a read of it. */
static void add_read_backs(const struct model *model, struct plan *plan)
{
    struct plan longer = {0};
    FOR_EACH (const struct step, step, &plan->steps) {
        APPEND(&longer.steps, *step);
        const struct decoded write = command_of(model, step);
        if (step->kind != STEP_WRITE || write.command->operation != OP_STORE_MEMORY)
            continue;
        struct step read = {.kind = STEP_VERIFY};
        struct arguments place = write.arguments;
        place.data = (struct bytes){0};
        struct error ignored;
        if (!encode(&read.send, model, OP_READ_MEMORY, &place, &ignored))
            continue;
        snprintf(read.what, sizeof read.what, "read back %.50s", step->what + strlen("write "));
        buffer_append(&read.reply,
                      pattern_bytes(&model_command(model, OP_READ_MEMORY)->reply_header));
        buffer_append(&read.reply, write.arguments.data);
        APPEND(&longer.steps, read);
    }
    free(plan->steps.items);
    *plan = longer;
}

static size_t count_steps(const struct plan *plan, enum step_kind kind)
{
    size_t count = 0;
    FOR_EACH (const struct step, step, &plan->steps)
        count += step->kind == kind;
    return count;
}

/* Whoever expects something to be read back must not be left thinking that it was. */
static void warn_of_the_unverified(const struct job *job, const struct connection *connection,
                                   const struct plan *plan)
{
    const size_t writes = count_steps(plan, STEP_WRITE);
    const size_t checks = count_steps(plan, STEP_VERIFY);
    if (connection->address == BROADCAST_ADDRESS && job->verify != VERIFY_NONE)
        report(job->reporter, REPORT_WARNING,
               "a broadcast is not verified: no module is identified, no write is confirmed and "
               "no switch is read back");
    else if (job->verify == VERIFY_FULL && checks < writes)
        report(job->reporter, REPORT_WARNING, "%s has no way to read back %zu of the %zu writes",
               connection->model->name, writes - checks, writes);
    else if (job->verify == VERIFY_FULL && !connection_hears(connection))
        report(job->reporter, REPORT_WARNING, "%s never answers, so nothing is verified",
               connection->model->name);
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
    return check_link(job, model, error);
}

static void warn_of_programs(const struct job *job, const struct image *image,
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

static bool run_image(const struct job *job, const struct image *image, struct error *error)
{
    const struct model *model = &image->model;
    const struct program *program = job->run ? run_choose(image, error) : NULL;
    struct plan plan;
    if ((job->run && !program) || !check_reachable(job, model, error) ||
        !stream_check(model, buffer_bytes(&image->live), job->force, error) ||
        !plan_make(image, &plan, error)) {
        error_prefix(error, input_name(job->path));
        return false;
    }
    const struct connection connection = describe_connection(job, model);
    if (job->verify == VERIFY_FULL)
        add_read_backs(model, &plan);
    warn_of_the_unverified(job, &connection, &plan);
    warn_of_programs(job, image, &plan);
    if (job->verify == VERIFY_NONE || !connection_hears(&connection))
        drop_verification(&plan);

    const bool ok = job->dry_run ? announce_plan(&connection, &plan, error)
                                 : use_port(job, model, &plan, program, error);
    plan_free(&plan);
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
    if (!model_replies(&model)) {
        error_set(error, STATUS_NO_ANSWER, "a %s never answers, so it cannot be identified",
                  model.family->name);
        return fail_note(error, "given a file, vfdflash sends it without asking");
    }
    return use_port(job, &model, NULL, NULL, error);
}

bool job_run(const struct job *job, struct error *error)
{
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
    bool is_stream;
    if (!image_load(job->path, job->model, &image, &is_stream, error))
        return false;
    const bool ok = run_image(job, &image, error);
    image_free(&image);
    return ok;
}
