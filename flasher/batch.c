/* Each module gets a worker process of its own. A worker that crashes or hangs in a driver does not
 * affect the others, and a job need not know that there are others. */
#include "flasher/batch.h"

#include "flasher/output.h"
#include "lib/os/process.h"
#include "lib/os/text.h"
#include "lib/support/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* One module. The targets are in shared memory, so that a worker can leave its result there. */
struct target {
    const char *port;
    int address;
    bool started;
    long process; /* 0 unless it is running */
    struct result result;
};

struct pool {
    const struct job *job;
    struct target *targets;
    size_t count;
    struct target *starting; /* the one that a new worker is for */
};

static bool add_address(struct batch *batch, int address, struct error *error)
{
    FOR_EACH (const int, other, &batch->addresses) {
        if (*other == address)
            return fail(error, STATUS_USAGE, "address %d is given twice", address);
        if (*other == BROADCAST_ADDRESS || address == BROADCAST_ADDRESS)
            return fail(error, STATUS_USAGE, "a broadcast cannot go with other addresses");
    }
    APPEND(&batch->addresses, address);
    return true;
}

static bool parse_range(char *text, int64_t *first, int64_t *last)
{
    *first = *last = BROADCAST_ADDRESS;
    if (strcmp(text, "all") == 0 || parse_number(text, BROADCAST_ADDRESS, BROADCAST_ADDRESS, first))
        return true;
    const char *start = os_next_field(&text, "-");
    return parse_number(start, 0, LAST_MODULE_ADDRESS, first) &&
           parse_number(text ? text : start, *first, LAST_MODULE_ADDRESS, last);
}

bool batch_add_addresses(struct batch *batch, const char *text, struct error *error)
{
    char *copy = copy_string(text);
    bool ok = true;
    for (char *rest = copy; ok && rest;) {
        int64_t first, last;
        ok = parse_range(os_next_field(&rest, ","), &first, &last) ||
             fail(error, STATUS_USAGE,
                  "--address takes 0 to %d, or %d or 'all' for every module, not '%s'",
                  LAST_MODULE_ADDRESS, BROADCAST_ADDRESS, text);
        for (int64_t address = first; ok && address <= last; address++)
            ok = add_address(batch, (int)address, error);
    }
    free(copy);
    return ok;
}

static size_t addresses_per_port(const struct batch *batch)
{
    return MAX(batch->addresses.count, 1);
}

static struct target target_at(const struct batch *batch, size_t index)
{
    const size_t per_port = addresses_per_port(batch);
    return (struct target){
        batch->ports.count > 0 ? batch->ports.items[index / per_port] : NULL,
        batch->addresses.count > 0 ? batch->addresses.items[index % per_port] : NO_ADDRESS,
    };
}

/* Returns a name that the caller frees. */
static char *label_of(const struct target *target)
{
    return target->address == NO_ADDRESS
               ? copy_string(target->port)
               : format_string("%s, address %d", target->port, target->address);
}

static struct reporter reporter_for(const struct job *job, const struct target *target,
                                    const char *label)
{
    struct reporter reporter = *job->reporter;
    reporter.port = target->port;
    reporter.address = target->address;
    reporter.label = label;
    return reporter;
}

static void run_target(struct job job, struct target *target, const char *label)
{
    struct reporter reporter = reporter_for(&job, target, label);
    reporter.tally = &target->result.tally;
    reporter.erases_bar = job.progress != NULL;
    job.reporter = &reporter;
    job.port = target->port;
    job.line.packets = target->address != NO_ADDRESS;
    job.line.address = job.line.packets ? target->address : BROADCAST_ADDRESS;

    struct error error;
    target->result.error = job_run(&job, &error) ? (struct error){STATUS_DONE} : error;
}

static void run_worker(void *context)
{
    const struct pool *pool = context;
    struct target *target = pool->starting;
    struct job job = *pool->job;
    char *label = label_of(target);
    char *trace = job.trace ? format_string("%s.%td", job.trace, target - pool->targets + 1) : NULL;
    job.trace = trace;
    job.progress = NULL;
    run_target(job, target, label);
    free(trace);
    free(label);
}

static void send_result_event(const struct pool *pool, const struct target *target)
{
    const struct reporter reporter = reporter_for(pool->job, target, NULL);
    output_result_event(&reporter, &target->result);
}

static bool port_is_taken(const struct pool *pool, const char *port)
{
    for (size_t i = 0; i < pool->count; i++) {
        if (pool->targets[i].process != 0 && pool->targets[i].port == port)
            return true;
    }
    return false;
}

static void start_workers(struct pool *pool)
{
    for (struct target *target = pool->targets; target < pool->targets + pool->count; target++) {
        if (target->started || port_is_taken(pool, target->port))
            continue;
        target->started = true;
        pool->starting = target;
        const long process = os_child_start(run_worker, pool);
        target->process = MAX(process, 0);
        if (process < 0) {
            error_set(&target->result.error, STATUS_BAD_INPUT, "cannot start a process: %s",
                      strerror(errno));
            send_result_event(pool, target);
        }
    }
}

static void reap_workers(const struct pool *pool)
{
    for (struct target *target = pool->targets; target < pool->targets + pool->count; target++) {
        struct os_exit how;
        if (target->process == 0 || !os_child_has_ended(target->process, &how))
            continue;
        target->process = 0;
        if (how.signal != 0)
            error_set(&target->result.error, STATUS_BAD_INPUT, "ended by signal %d", how.signal);
        else if (how.status != 0)
            error_set(&target->result.error, STATUS_BAD_INPUT, "its process failed");
        send_result_event(pool, target);
    }
}

/* Passes a signal on to the workers, unless it came from the terminal and they have it already. */
static void stop_workers(const struct pool *pool, struct os_interrupt interrupt)
{
    for (struct target *target = pool->targets; target < pool->targets + pool->count; target++) {
        if (target->process != 0 && !interrupt.from_terminal)
            os_child_signal(target->process, interrupt.signal);
        if (!target->started) {
            target->started = true;
            error_set(&target->result.error, STATUS_BAD_INPUT, "interrupted before its turn");
            send_result_event(pool, target);
        }
    }
}

static bool any_is_running(const struct pool *pool)
{
    for (size_t i = 0; i < pool->count; i++) {
        if (pool->targets[i].process != 0)
            return true;
    }
    return false;
}

static void supervise(struct pool *pool)
{
    os_supervision_begin();
    for (start_workers(pool); any_is_running(pool); start_workers(pool)) {
        const struct os_interrupt interrupt = os_await_children();
        if (interrupt.signal != 0)
            stop_workers(pool, interrupt);
        reap_workers(pool);
    }
    os_supervision_end();
}

static void run_several(const struct batch *batch, const struct job *job, struct summary *summary)
{
    struct pool pool = {job, .count = batch->ports.count * addresses_per_port(batch)};
    const size_t size = pool.count * sizeof *pool.targets;
    pool.targets = os_shared_allocate(size);
    if (!pool.targets)
        out_of_memory();
    for (size_t i = 0; i < pool.count; i++)
        pool.targets[i] = target_at(batch, i);

    supervise(&pool);
    for (const struct target *target = pool.targets; target < pool.targets + pool.count; target++) {
        char *label = label_of(target);
        const struct reporter reporter = reporter_for(job, target, label);
        output_result(&reporter, &target->result);
        summary_add(summary, &target->result);
        free(label);
    }
    os_shared_free(pool.targets, size);
}

static void run_one(const struct batch *batch, const struct job *job, struct summary *summary)
{
    struct target target = target_at(batch, 0);
    run_target(*job, &target, NULL);
    const struct reporter reporter = reporter_for(job, &target, NULL);
    output_result_event(&reporter, &target.result);
    output_result(&reporter, &target.result);
    summary_add(summary, &target.result);
}

static bool check_trace(const struct job *job, struct error *error)
{
    if (!job->trace)
        return true;
    if (job->dry_run)
        return fail(error, STATUS_USAGE, "--dry-run sends nothing for --trace to record");
    if (path_is_dash(job->trace) && (job->reporter->events || job->run || !job->path))
        return fail(error, STATUS_USAGE, "standard output is taken, so --trace needs a file");
    return true;
}

/* The emulator's port is its state file, and a real port must get nothing but commands. */
static bool check_output_files(const struct batch *batch, const struct job *job,
                               struct error *error)
{
    const struct paths outputs = PATHS(job->trace, job->backup);
    FOR_EACH (const char *, port, &batch->ports) {
        for (size_t i = 0; i < outputs.count; i++) {
            if (outputs.items[i] && ports_are_same(*port, outputs.items[i]))
                return fail(error, STATUS_USAGE, "the output '%s' is also the port",
                            outputs.items[i]);
        }
    }
    return check_outputs(outputs, PATHS(job->path, job->since), error);
}

static bool check_several(const struct batch *batch, const struct job *job, struct error *error)
{
    const char *single = job->run                                              ? "--run"
                         : job->self_test                                      ? "--self-test"
                         : job->backup                                         ? "--backup"
                         : path_is_dash(job->path) || path_is_dash(job->since) ? "standard input"
                         : path_is_dash(job->trace) ? "a trace on standard output"
                                                    : NULL;
    if (single)
        return fail(error, STATUS_USAGE, "%s is for one module at a time", single);
    FOR_EACH (const char *, port, &batch->ports) {
        for (const char **other = batch->ports.items; other < port; other++) {
            if (ports_are_same(*other, *port))
                return fail(error, STATUS_USAGE, "'%s' and '%s' are the same port", *other, *port);
        }
    }
    return true;
}

/* A dry run is done once: it opens no port, and its plan is the same for every module. */
int batch_run(const struct batch *batch, const struct job *job)
{
    const bool several = batch->ports.count * addresses_per_port(batch) > 1 && !job->dry_run;
    struct summary summary = {0};
    struct error error;
    if (!check_trace(job, &error) || !check_output_files(batch, job, &error) ||
        (several && !check_several(batch, job, &error)))
        return error_report("vfdflash", &error);
    if (several)
        run_several(batch, job, &summary);
    else
        run_one(batch, job, &summary);
    return output_summary(job->reporter, &summary);
}
