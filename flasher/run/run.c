#include "flasher/run/run.h"

#include "flasher/run/console.h"
#include "flasher/run/relay.h"
#include "lib/os/clock.h"
#include "lib/os/signals.h"
#include "runtime/host/program_fault.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The number of instructions between two checks of the module, the input and the signals. */
enum { BUDGET = 10000 };

struct runner {
    const struct run *run;
    struct transport *transport;
    struct relay relay;
    struct console console;
    struct vfd_runtime runtime;
    int64_t clock_offset; /* the transport's clock minus real time, at the start */
    struct error *error;
    bool failed; /* set by the runtime's callbacks, which cannot return an error */
};

/* Returns the program's memory, which the caller frees. A fault is left in `runtime`. */
static int32_t *load(struct vfd_runtime *runtime, const struct vfd_host *host,
                     const struct program *program)
{
    const struct buffer *code = &program->code;
    const size_t words = vfd_memory_words(code->data, code->size);
    int32_t *memory = allocate(words + 1, sizeof *memory);
    vfd_load(runtime, host, code->data, code->size, memory, words);
    return memory;
}

const struct program *run_choose(const struct image *image, struct error *error)
{
    if (image->programs.count == 0) {
        error_set(error, STATUS_BAD_INPUT, "--run needs a program, and there is none");
        error_note(error, "macros and Program Macros run on the module, without --run");
        return NULL;
    }
    const struct program *started = image_started_program(image);
    if (!started && image->programs.count > 1) {
        error_set(error, STATUS_BAD_INPUT, "it has %zu programs, and starts none",
                  image->programs.count);
        error_note(error, "choose one in the source, as in 'run(%s);'",
                   image->programs.items->name);
        return NULL;
    }

    const struct program *program = started ? started : image->programs.items;
    if (!program_check_version(program, error))
        return NULL;
    struct vfd_runtime runtime;
    free(load(&runtime, &(struct vfd_host){0}, program));
    const enum vfd_fault fault = vfd_get_fault(&runtime);
    if (fault == VFD_FAULT_NONE)
        return program;
    error_set(error, STATUS_BAD_INPUT, "program '%s': %s", program->name, vfd_fault_text(fault));
    error_note(error, "compile it again; vfddump shows what is wrong");
    return NULL;
}

static void flush(struct runner *runner)
{
    if (runner->failed || relay_flush(&runner->relay, runner->error))
        return;
    runner->failed = true;
    const struct program_place *place =
        program_place_of(runner->run->program, vfd_get_instruction(&runner->runtime));
    if (place && *place->origin)
        error_prefix(runner->error, place->origin);
}

static size_t host_write(void *context, const uint8_t *bytes, size_t size)
{
    struct runner *runner = context;
    buffer_append(&runner->relay.outbox, (struct bytes){bytes, size});
    return size;
}

static int host_read(void *context)
{
    struct buffer *inbox = &((struct runner *)context)->relay.inbox;
    if (inbox->size == 0)
        return -1;
    const int byte = inbox->data[0];
    buffer_consume(inbox, 1);
    return byte;
}

/* The runtime starts a wait by reading the clock. Flushing first makes the wait count from when the
 * earlier commands have been sent. */
static uint32_t host_clock(void *context)
{
    struct runner *runner = context;
    flush(runner);
    return (uint32_t)(runner->transport->now(runner->transport) / 1000);
}

static void host_emit(void *context, int32_t id, int32_t value)
{
    struct runner *runner = context;
    FILE *output = runner->run->output;
    flush(runner);
    if (runner->failed || os_stop_is_requested())
        return;
    const struct reporter *reporter = runner->relay.performer->connection->reporter;
    if (reports_events(reporter)) {
        struct json event = event_begin(reporter, "emit");
        json_number(&event, "id", id);
        json_number(&event, "value", value);
        event_send(reporter, &event);
    } else {
        fprintf(output, "emit %" PRId32 " %" PRId32 "\n", id, value);
    }
    if (fflush(output) != 0 || ferror(output)) {
        error_set(runner->error, STATUS_BAD_INPUT, "cannot write the output: %s", strerror(errno));
        runner->failed = true;
    }
}

/* The emulator's clock can run far ahead of real time, in which the program's input arrives. So
 * this sleeps until real time has caught up. */
static void throttle_to_real_time(const struct runner *runner)
{
    const int64_t due = runner->transport->now(runner->transport) - runner->clock_offset;
    for (int64_t ahead; (ahead = due - os_now()) > 0 && !os_stop_is_requested();)
        os_sleep(MIN(ahead, RELAY_TICK_US));
}

/* Listens until the program's wait is over, and for at least a millisecond. Otherwise a loop that
 * never waits would stop the emulator's clock. */
static void idle(struct runner *runner, enum vfd_state state)
{
    const int64_t duration = (int64_t)MAX(vfd_time_left(&runner->runtime), 1) * 1000;
    if (runner->failed || (state == VFD_AWAITING && runner->relay.inbox.size > 0))
        return;
    runner->failed = !relay_listen(&runner->relay, duration, runner->error);
    throttle_to_real_time(runner);
}

static bool finish(struct runner *runner, enum vfd_state state)
{
    const struct program *program = runner->run->program;
    if (state == VFD_FAILED) {
        *runner->error = (struct error){
            program_fault_report(runner->console.diagnostics, program, &runner->runtime)};
        return false;
    }
    return runner->relay.outbox.size == 0 ||
           fail(runner->error, STATUS_BAD_INPUT,
                "program '%s' ends inside a command, which was not sent", program->name);
}

static bool run_loop(struct runner *runner)
{
    while (!runner->failed && !os_stop_is_requested()) {
        console_read(&runner->console, runner->run->program, &runner->runtime);
        const enum vfd_state state = vfd_step(&runner->runtime, BUDGET);
        flush(runner);
        if (!runner->failed && (state == VFD_FINISHED || state == VFD_FAILED))
            return finish(runner, state);
        idle(runner, state);
    }
    return !runner->failed;
}

bool run_on_port(const struct run *run, struct performer *performer, struct error *error)
{
    struct diagnostics diagnostics = {.stream = run->messages, .tool = "vfdflash"};
    struct transport *transport = performer->connection->transport;
    struct runner runner = {
        .run = run,
        .transport = transport,
        .relay = {performer},
        .console = {run->input, &diagnostics},
        .clock_offset = transport->now(transport) - os_now(),
        .error = error,
    };
    const struct vfd_host host = {host_write, host_read, host_clock, host_emit, &runner};
    int32_t *memory = load(&runner.runtime, &host, run->program);
    vfd_set_timeout(&runner.runtime, (uint32_t)milliseconds_in(performer->connection->timeout));

    const bool ok = run_loop(&runner);
    relay_free(&runner.relay);
    buffer_free(&runner.console.line);
    free(memory);
    return ok;
}
