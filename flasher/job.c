/* Everything that can be checked without a module is checked before the port is opened, and the
 * module is checked before anything is written. */
#include "flasher/job.h"

#include "flasher/burst.h"
#include "flasher/identify.h"
#include "flasher/perform.h"
#include "lib/support/diagnostic.h"
#include "lib/support/file.h"

static bool refuse(const struct identity *identity, const struct model *model, struct error *error)
{
    struct buffer name = {0};
    identity_name(identity, &name);
    error_set(error, STATUS_WRONG_MODULE, "the module is %s, not %s", buffer_string(&name),
              model->name);
    buffer_free(&name);
    return false;
}

bool flash(struct connection *connection, const struct plan *plan, bool force, struct error *error)
{
    if (!connection_hears(connection))
        return perform(connection, plan, error);

    struct identity identity;
    if (!identify(connection, &identity, error))
        return false;
    const bool accepted = force || identity_fits(&identity, connection->model);
    if (accepted && plan->steps.count > 0)
        return perform(connection, plan, error);

    if (!identify_undo(connection, &identity, error))
        return false;
    if (accepted)
        return true;
    refuse(&identity, connection->model, error);
    return fail_note(error, "nothing was written; compile for this module with --model, or "
                            "flash it all the same with --force");
}

/* When the model is not known, silence may be all that a healthy module has to offer. */
static void add_reasons_for_silence(const struct connection *connection, struct error *error)
{
    if (connection->address != NO_ADDRESS || connection->input.size > 0 ||
        connection->heard.size > 0)
        return;
    const struct error before = *error;
    error_note(error,
               "%s; a GU-39xx in packet mode needs --address; a GU-7000 never answers, and is sent "
               "a file without being identified",
               before.note);
}

/* `expected` may be NULL. */
static bool print_identity(struct connection *connection, const struct model *expected,
                           struct error *error)
{
    struct identity identity;
    if (!identify(connection, &identity, error)) {
        if (!expected)
            add_reasons_for_silence(connection, error);
        return false;
    }
    if (!identify_undo(connection, &identity, error))
        return false;

    struct buffer text = {0};
    identity_describe(&identity, &text);
    const bool ok = file_write("-", buffer_bytes(&text), error);
    buffer_free(&text);
    return ok &&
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
    };
}

/* Returns the model whose queries are put to a module of which nothing is known. */
static const struct model *first_model_that_replies(bool in_packets)
{
    size_t index = 0;
    while (!model_replies(model_at(index)) ||
           (in_packets && !model_at(index)->family->takes_packets))
        index++;
    return model_at(index);
}

/* With no plan it identifies the module, and then `model` may be NULL too. */
static bool use_port(const struct job *job, const struct model *model, const struct plan *plan,
                     struct error *error)
{
    struct connection connection =
        describe_connection(job, model ? model : first_model_that_replies(job->line.packets));
    struct line line = job->line;
    line.baud = connection.baud;
    connection.transport = transport_open(job->port, &line, model, error);
    if (!connection.transport)
        return false;

    struct progress progress = {.stream = job->progress};
    if (plan && job->progress) {
        progress.total = plan_cost(&connection, plan).seconds;
        connection.progress = &progress;
    }
    const bool ok = plan ? flash(&connection, plan, job->force, error)
                         : print_identity(&connection, model, error);
    progress_end(&progress);

    struct error ignored;
    const bool closed = connection.transport->close(connection.transport, ok ? error : &ignored);
    connection_free(&connection);
    return ok && closed;
}

static bool print_plan(const struct connection *connection, const struct plan *plan,
                       struct error *error)
{
    printf("%s at %d baud", connection->model->name, connection->baud);
    if (connection->address != NO_ADDRESS)
        printf(", in packets to address %d", connection->address);
    printf("\n%8s %8s  step\n", "bytes", "seconds");
    FOR_EACH (const struct step, step, &plan->steps) {
        const struct cost cost = step_cost(connection, step);
        printf("%8zu %8.2f  %s\n", cost.bytes, cost.seconds, step->what);
    }
    const struct cost total = plan_cost(connection, plan);
    printf("%8zu %8.2f  in all\n", total.bytes, total.seconds);
    return flush_standard_output(error);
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
    struct diagnostics diagnostics = {.stream = stderr, .tool = "vfdflash"};
    const size_t writes = count_steps(plan, STEP_WRITE);
    const size_t checks = count_steps(plan, STEP_VERIFY);
    if (connection->address == BROADCAST_ADDRESS && job->verify != VERIFY_NONE)
        diagnose(&diagnostics, SEVERITY_WARNING, NOWHERE,
                 "a broadcast is not verified: no module is identified, no write is confirmed and "
                 "no switch is read back");
    else if (job->verify == VERIFY_FULL && checks < writes)
        diagnose(&diagnostics, SEVERITY_WARNING, NOWHERE,
                 "%s has no way to read back %zu of the %zu writes", connection->model->name,
                 writes - checks, writes);
    else if (job->verify == VERIFY_FULL && !connection_hears(connection))
        diagnose(&diagnostics, SEVERITY_WARNING, NOWHERE,
                 "%s never answers, so nothing is verified", connection->model->name);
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
    return true;
}

static bool run_image(const struct job *job, const struct image *image, struct error *error)
{
    const struct model *model = &image->model;
    struct plan plan;
    if (!check_reachable(job, model, error) ||
        !stream_check(model, buffer_bytes(&image->live), job->force, error) ||
        !plan_make(image, &plan, error)) {
        error_prefix(error, input_name(job->path));
        return false;
    }
    const struct connection connection = describe_connection(job, model);
    warn_of_the_unverified(job, &connection, &plan);
    if (job->verify == VERIFY_NONE || !connection_hears(&connection))
        drop_verification(&plan);

    const bool ok =
        job->dry_run ? print_plan(&connection, &plan, error) : use_port(job, model, &plan, error);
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
        return use_port(job, NULL, NULL, error);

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
    return use_port(job, &model, NULL, error);
}

bool job_run(const struct job *job, struct error *error)
{
    if (job->dry_run && !job->path)
        return fail(error, STATUS_USAGE, "--dry-run needs a file");
    if (!job->dry_run && !job->port) {
        error_set(error, STATUS_USAGE, "no port given");
        return fail_note(error, "name one, as in --port /dev/ttyUSB0 or --port sim:STATE");
    }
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
