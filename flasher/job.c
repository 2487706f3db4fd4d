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
    if (!model_replies(connection->model))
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

/* `expected` may be NULL. */
static bool print_identity(struct connection *connection, const struct model *expected,
                           struct error *error)
{
    struct identity identity;
    if (!identify(connection, &identity, error) || !identify_undo(connection, &identity, error))
        return false;

    struct buffer text = {0};
    identity_describe(&identity, &text);
    const bool ok = file_write("-", buffer_bytes(&text), error);
    buffer_free(&text);
    return ok &&
           (!expected || identity_fits(&identity, expected) || refuse(&identity, expected, error));
}

static int job_baud(const struct job *job, const struct model *model)
{
    return job->line.baud ? job->line.baud : model->family->default_baud;
}

/* Returns the model whose queries are put to a module of which nothing is known. */
static const struct model *first_model_that_replies(void)
{
    size_t index = 0;
    while (!model_replies(model_at(index)))
        index++;
    return model_at(index);
}

/* With no plan it identifies the module, and then `model` may be NULL too. */
static bool use_port(const struct job *job, const struct model *model, const struct plan *plan,
                     struct error *error)
{
    struct connection connection = {
        .model = model && (plan || model_replies(model)) ? model : first_model_that_replies(),
        .timeout = job->timeout,
    };
    struct line line = job->line;
    connection.baud = line.baud = job_baud(job, connection.model);
    connection.transport = transport_open(job->port, &line, model, error);
    if (!connection.transport)
        return false;

    struct progress progress = {.stream = job->progress};
    if (plan && job->progress) {
        progress.total = plan_duration(plan, connection.model, line.baud);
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

static bool print_plan(const struct plan *plan, const struct model *model, int baud,
                       struct error *error)
{
    size_t bytes = 0;
    printf("%s at %d baud\n%8s %8s  step\n", model->name, baud, "bytes", "seconds");
    FOR_EACH (const struct step, step, &plan->steps) {
        printf("%8zu %8.2f  %s\n", step->send.size, step_duration(step, model, baud), step->what);
        bytes += step->send.size;
    }
    printf("%8zu %8.2f  in all\n", bytes, plan_duration(plan, model, baud));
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

/* Whoever asks for everything to be read back must not be left thinking that it was. */
static void warn_of_unverified_writes(const struct plan *plan, const struct model *model)
{
    size_t writes = 0;
    size_t checks = 0;
    FOR_EACH (const struct step, step, &plan->steps) {
        writes += step->kind == STEP_WRITE;
        checks += step->kind == STEP_VERIFY;
    }
    if (checks < writes)
        diagnose(&(struct diagnostics){.stream = stderr, .tool = "vfdflash"}, SEVERITY_WARNING,
                 NOWHERE, "%s has no way to read back %zu of the %zu writes", model->name,
                 writes - checks, writes);
}

static bool run_image(const struct job *job, const struct image *image, struct error *error)
{
    const struct model *model = &image->model;
    struct plan plan;
    if (!stream_check(model, buffer_bytes(&image->live), job->force, error) ||
        !plan_make(image, &plan, error)) {
        error_prefix(error, input_name(job->path));
        return false;
    }
    if (job->verify == VERIFY_NONE)
        drop_verification(&plan);
    else if (job->verify == VERIFY_FULL)
        warn_of_unverified_writes(&plan, model);

    const bool ok = job->dry_run ? print_plan(&plan, model, job_baud(job, model), error)
                                 : use_port(job, model, &plan, error);
    plan_free(&plan);
    return ok;
}

static bool run_identification(const struct job *job, struct error *error)
{
    struct model model;
    if (job->model && !model_parse(job->model, &model, error)) {
        error->status = STATUS_USAGE;
        return false;
    }
    return use_port(job, job->model ? &model : NULL, NULL, error);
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
