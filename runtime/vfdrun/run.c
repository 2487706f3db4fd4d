#include "runtime/vfdrun/run.h"

#include "lib/os/terminal.h"
#include "lib/support/file.h"
#include "lib/support/options.h"
#include "runtime/host/program_fault.h"
#include "runtime/vfdrun/checker.h"
#include "runtime/vfdrun/pty_server.h"
#include "runtime/vfdrun/recorder.h"
#include "runtime/vfdrun/tracer.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct session {
    const struct run_options *options;
    struct diagnostics diagnostics;
    struct error error; /* without a message if the failure has been reported already */

    struct image image;     /* with no input file it is empty, but for the model of --model */
    struct inputs compiled; /* what the compiler read, if the input is a source */
    struct source events_source;
    struct events events;
    struct checker checker;
    struct module *module;
    struct player player;
    struct scheduler scheduler;
    struct buffer replies;
    struct screen screen;
    struct buffer recording;
    struct tracer tracer;
};

static bool load_input(struct session *session)
{
    const struct run_options *options = session->options;
    const struct load_request request = {options->input, options->model, options->input_format,
                                         &options->compile};
    if (options->input)
        return load_file(&request, &session->compiled, &session->image,
                         &(struct diagnostics){stderr, "vfdrun"}, &session->error);
    if (options->model && !model_parse(options->model, &session->image.model, &session->error)) {
        session->error.status = STATUS_USAGE;
        return false;
    }
    return true;
}

static bool load_state(struct session *session)
{
    struct buffer state = {0};
    if (file_read(session->options->state, FILE_SIZE_LIMIT, &state, &session->error)) {
        session->module = module_load(buffer_bytes(&state), &session->error);
        if (!session->module)
            error_prefix(&session->error, session->options->state);
    }
    buffer_free(&state);
    return session->module != NULL;
}

static bool load_module(struct session *session)
{
    const char *state = session->options->state;
    const struct model *wanted = session->image.model.family ? &session->image.model : NULL;
    if (wanted && !(state && path_exists(state))) {
        session->module = module_create(wanted);
        return true;
    }
    if (!load_state(session)) {
        if (!path_exists(state))
            error_note(&session->error, "to make a new module, give an image or --model too");
        return false;
    }
    const struct model *found = module_model(session->module);
    if (!wanted || models_same_hardware(wanted, found))
        return true;
    struct buffer names = {0};
    model_describe(found, &names);
    buffer_printf(&names, ", not a ");
    model_describe(wanted, &names);
    error_set(&session->error, STATUS_WRONG_MODULE, "the module in '%s' is a %s", state,
              buffer_string(&names));
    buffer_free(&names);
    return false;
}

static bool set_address(struct session *session)
{
    const struct model *model = module_model(session->module);
    const int address = session->options->address;
    if (address != NO_ADDRESS && !model->family->takes_packets && !model->dma)
        return fail(&session->error, STATUS_USAGE, "--address needs packet mode, and a %s has none",
                    model->name);
    if (!packet_check_address(model, address, &session->error))
        return false;
    module_set_address(session->module, address);
    return true;
}

static bool check_baud(struct session *session)
{
    const struct model *model = module_model(session->module);
    const int baud = session->options->baud;
    return baud == 0 || model_check_baud(model, baud, &session->error);
}

/* With --pty the client is the host, and runs any program itself. */
static const struct program *program_to_run(const struct session *session)
{
    return session->options->pty ? NULL : image_started_program(&session->image);
}

static bool load_events(struct session *session)
{
    const struct run_options *options = session->options;
    struct source *source = &session->events_source;
    if (!options->events)
        return true;
    if (!source_load(source, options->events, options->charset, &session->error))
        return false;
    /* Touches are checked against the image's model, since an image may turn the screen. */
    const bool has_image = options->input && !session->image.is_raw;
    return events_parse(source, has_image ? &session->image.model : module_model(session->module),
                        program_to_run(session), &session->image.constants, &session->events,
                        &session->diagnostics);
}

/* An expected picture is an input, and with --update an output too. Several checks may share one.
 */
static bool check_expected_picture(struct session *session, const char *path, struct paths outputs,
                                   struct paths inputs)
{
    return check_outputs(outputs, PATHS(path), &session->error) &&
           (!session->options->update || check_outputs(PATHS(path), inputs, &session->error));
}

static bool protect_files(struct session *session)
{
    const struct run_options *options = session->options;
    struct words read = {0};
    APPEND(&read, options->input);
    APPEND(&read, options->events);
    FOR_EACH (const char *const, path, &session->compiled.paths)
        APPEND(&read, *path);

    const struct paths inputs = {read.items, read.count};
    const struct paths outputs =
        PATHS(options->picture, options->replies, options->trace, options->state);
    bool ok = check_outputs(outputs, inputs, &session->error) &&
              check_expected_picture(session, options->expect, outputs, inputs);
    FOR_EACH (const struct check, check, &session->events.checks)
        ok = ok && check_expected_picture(session, check->path, outputs, inputs);
    free(read.items);
    return ok;
}

static bool sends_file_to_stdout(const struct run_options *options)
{
    return path_is_dash(options->picture) || path_is_dash(options->replies) ||
           path_is_dash(options->trace);
}

/* Returns where a program's emit() lines go, or NULL if they are not printed. */
static FILE *emit_stream(const struct run_options *options)
{
    if (options->live)
        return NULL;
    return sends_file_to_stdout(options) ? stderr : stdout;
}

static bool start_emulation(struct session *session)
{
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        if (session->options->readings[reading])
            module_take_reading(session->module, reading);
    }
    struct scheduler *scheduler = &session->scheduler;
    *scheduler =
        (struct scheduler){session->module, &session->events, .verbatim = session->image.is_raw};
    scheduler->cable =
        (struct cable){session->options->baud, session->options->lacks_busy_line,
                       session->tracer.listener.hear ? &session->tracer.listener : NULL};
    session->player.program = program_to_run(session);
    session->player.module = session->module;
    if (session->player.program) {
        player_load(&session->player);
        scheduler->player = &session->player;
    }
    if (session->options->input)
        return scheduler_load(scheduler, &session->image, &session->error);
    module_connect(session->module, scheduler->cable);
    return true;
}

static void free_emulation(struct session *session)
{
    scheduler_free(&session->scheduler);
    player_free(&session->player);
    module_free(session->module);
}

/* The only way to know whether a program ends is to run it, so we first do that on a second
 * module, with no output. */
static bool program_ends(const struct session *session)
{
    if (!player_can_finish(&session->player))
        return false;
    struct session trial = {session->options, .image = session->image, .events = session->events};
    const bool ends = load_module(&trial) && set_address(&trial) && start_emulation(&trial) &&
                      scheduler_try_to_finish(&trial.scheduler);
    free_emulation(&trial);
    return ends;
}

static void collect_replies(struct session *session)
{
    if (session->scheduler.player)
        player_collect_replies(session->scheduler.player);
    else
        module_take_replies(session->module, &session->replies);
}

static void play_checks(struct session *session)
{
    FOR_EACH (const struct check, check, &session->events.checks) {
        const bool is_in_run = check->time <= session->options->until;
        if (is_in_run)
            scheduler_run_until(&session->scheduler, check->time);
        if (!is_in_run || scheduler_has_failed(&session->scheduler)) {
            checker_report_missed(&session->checker, check);
            continue;
        }
        collect_replies(session);
        struct screen screen = module_screen(session->module);
        const struct traffic traffic = {
            buffer_bytes(&session->replies), module_bytes_sent(session->module),
            session->player.first_emits.items, session->player.first_emits.count};
        checker_check(&session->checker, check, &screen, traffic);
        canvas_free(&screen.canvas);
    }
}

static bool play_live(struct session *session)
{
    struct console console = {0};
    const bool ok =
        console_open(&console, &session->error) &&
        live_play(&console, &session->scheduler, session->options->until, &session->error);
    console_close(&console);
    return ok;
}

static bool play(struct session *session)
{
    const struct run_options *options = session->options;
    struct scheduler *scheduler = &session->scheduler;
    if ((options->pty || options->live) && session->events.checks.count > 0)
        diagnose(&session->diagnostics, SEVERITY_WARNING, session->events.checks.items[0].place,
                 "checks are passed over in real time");
    if (options->pty) {
        const struct pty_options pty = {options->pty, options->state, options->until,
                                        options->replies ? &session->replies : NULL};
        return pty_serve(scheduler, &pty, &session->error);
    }
    if (options->live)
        return play_live(session);

    play_checks(session);
    if (options->until != TIME_NEVER)
        scheduler_run_until(scheduler, options->until);
    else if (scheduler->player && !program_ends(session))
        scheduler_run_past_events(scheduler);
    else
        scheduler_run_to_end(scheduler);
    return true;
}

/* The GIF loops, so a screen that is drawn at the very end of the run would never be seen. It is
 * held for a second, unless the user has chosen the length with --at. */
static bool record(struct session *session)
{
    enum { SECOND = 1000000 };
    const struct run_options *options = session->options;
    struct recorder *recorder = recorder_start(session->module, options->scale);
    const bool ok = play(session);
    const int64_t cut_time =
        recorder_finish(recorder, options->until == TIME_NEVER ? SECOND : 0, &session->recording);
    if (ok && cut_time != TIME_NEVER)
        diagnose(&session->diagnostics, SEVERITY_WARNING, NOWHERE,
                 "the recording holds only the first %.2fs; vfdrun(1) gives its limits",
                 (double)cut_time / SECOND);
    return ok;
}

/* Otherwise a tap that the module has missed would look like a fault of the program. */
static void warn_of_hasty_taps(struct session *session)
{
    const struct event *first = session->scheduler.first_too_soon;
    if (!first)
        return;
    diagnose(&session->diagnostics, SEVERITY_WARNING, first->place,
             "the module has not noticed the %s before this, which was too short",
             first->kind == EVENT_PRESS ? "release" : "press");
    if (session->scheduler.too_soon_count > 1)
        diagnose(&session->diagnostics, SEVERITY_NOTE, NOWHERE, "it has missed %zu in all",
                 session->scheduler.too_soon_count);
    diagnose(&session->diagnostics, SEVERITY_NOTE, NOWHERE,
             "it takes a sample every %d ms; touch_on_samples and touch_off_samples say how many "
             "must agree",
             (int)(module_model(session->module)->touch_switches.sample_us / 1000));
}

static bool emulate(struct session *session)
{
    const struct run_options *options = session->options;
    struct scheduler *scheduler = &session->scheduler;
    session->player.emits = emit_stream(options);
    const bool wants_replies = options->replies || session->events.checks.count > 0;
    session->player.replies = wants_replies ? &session->replies : NULL;
    session->player.emits_to_keep = session->events.checks.count; /* a check takes at most one */
    session->tracer.listener.hear = options->trace ? tracer_hear : NULL;
    if (!start_emulation(session))
        return false;
    session->tracer.model = *module_model(session->module);
    session->tracer.flashed = scheduler->flashed;
    if (!(options->format == PICTURE_GIF ? record : play)(session))
        return false;
    warn_of_hasty_taps(session);

    if (scheduler_is_done(scheduler) && !scheduler_has_failed(scheduler))
        module_end_input(session->module);
    module_take_replies(session->module, &session->replies);
    session->screen = module_screen(session->module);
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           fail(&session->error, STATUS_BAD_INPUT, "cannot write to standard output: %s",
                strerror(errno));
}

static bool report_fault(struct session *session)
{
    if (!scheduler_has_failed(&session->scheduler))
        return true;
    session->error.status = program_fault_report(&session->diagnostics, session->player.program,
                                                 &session->player.runtime);
    return false;
}

/* A real module ignores a bad command without a word. So do we, unless --strict is given. */
static bool report_remarks(struct session *session)
{
    const struct remark *remark;
    for (size_t i = 0; (remark = module_remark(session->module, i)); i++) {
        if (remark->kind == REMARK_PROBE && session->options->pty)
            continue;
        if (session->options->strict && remark->kind != REMARK_NOT_EMULATED)
            diagnose(&session->diagnostics, SEVERITY_ERROR, NOWHERE, "%s", remark->text);
        else if (remark->kind > REMARK_PROBE)
            diagnose(&session->diagnostics, SEVERITY_WARNING, NOWHERE, "%s", remark->text);
    }
    return session->diagnostics.errors == 0;
}

static int terminal_columns(void)
{
    const char *variable = getenv("COLUMNS");
    int64_t columns;
    if (variable && parse_number(variable, 1, INT_MAX, &columns))
        return (int)columns;
    const int width = os_terminal_size(stdout).columns;
    return width > 0 ? width : SHRT_MAX;
}

static void make_picture(const struct session *session, struct buffer *out)
{
    const struct run_options *options = session->options;
    if (options->format == PICTURE_GIF) {
        buffer_append(out, buffer_bytes(&session->recording));
        return;
    }
    if (options->scale == 0) {
        picture_encode(&session->screen.canvas, options->format, out);
        return;
    }
    struct canvas glass = glass_render(&session->screen, options->scale);
    picture_encode(&glass, options->format, out);
    canvas_free(&glass);
}

static bool write_outputs(struct session *session, bool with_state)
{
    const struct run_options *options = session->options;
    struct buffer trace = {0};
    if (options->trace && !tracer_write(&session->tracer, &trace, &session->error))
        return false;
    struct buffer picture = {0};
    struct buffer shown = {0};
    struct buffer state = {0};
    struct output outputs[5];
    size_t count = 0;

    if (options->picture) {
        make_picture(session, &picture);
        outputs[count++] = (struct output){options->picture, buffer_bytes(&picture)};
    }
    if (options->replies)
        outputs[count++] = (struct output){options->replies, buffer_bytes(&session->replies)};
    if (options->trace)
        outputs[count++] = (struct output){options->trace, buffer_bytes(&trace)};
    const bool has_other_job = count > 0 || options->expect || session->events.checks.count > 0 ||
                               options->pty || options->live;
    if (options->text)
        canvas_text(&session->screen.canvas, &shown);
    else if (!has_other_job || (options->show && !sends_file_to_stdout(options)))
        terminal_render(&session->screen, terminal_columns(), stream_takes_color(stdout), &shown);
    if (shown.size > 0)
        outputs[count++] = (struct output){"-", buffer_bytes(&shown)};
    if (with_state) {
        module_save(session->module, &state);
        outputs[count++] = (struct output){options->state, buffer_bytes(&state)};
    }

    const bool ok = files_write(outputs, count, &session->error);
    buffer_free(&trace);
    buffer_free(&picture);
    buffer_free(&shown);
    buffer_free(&state);
    return ok;
}

/* The trace shows why --strict failed. */
static void write_only_trace(struct session *session)
{
    const char *path = session->options->trace;
    struct buffer trace = {0};
    if (path && tracer_write(&session->tracer, &trace, &session->error))
        file_write(path, buffer_bytes(&trace), &session->error);
    buffer_free(&trace);
}

static bool check_expectation(struct session *session)
{
    const char *path = session->options->expect;
    if (path)
        checker_check_picture(&session->checker, NOWHERE, path, &session->screen);
    if (session->checker.failures == 0)
        return checker_update_pictures(&session->checker, &session->error);
    return session->options->update &&
           fail(&session->error, STATUS_BAD_INPUT, "a check failed, so no picture was updated");
}

/* The screen is written even after a fault or a failed check, because the user will want to see it.
 * The state file is written only if it is new or has changed, so it may be read-only when the run
 * only looks at it. */
static bool check_and_write(struct session *session, uint64_t first_revision)
{
    const char *state = session->options->state;
    const bool as_expected = report_fault(session) && check_expectation(session);
    const bool saves_state =
        state && (!path_exists(state) || module_flash_revision(session->module) != first_revision);
    return write_outputs(session, as_expected && saves_state) && as_expected;
}

/* Reports what is left to report, frees the session, and returns the status to exit with. */
static int end_session(struct session *session, bool ok)
{
    if (!ok && session->error.message[0])
        diagnose_error(&session->diagnostics, NOWHERE, &session->error);

    canvas_free(&session->screen.canvas);
    buffer_free(&session->recording);
    tracer_free(&session->tracer);
    buffer_free(&session->replies);
    free_emulation(session);
    checker_free(&session->checker);
    events_free(&session->events);
    source_free(&session->events_source);
    image_free(&session->image);
    inputs_free(&session->compiled);
    return ok ? STATUS_DONE : (int)session->error.status;
}

int run_once(const struct run_options *options)
{
    struct session session = {options,
                              {stderr, "vfdrun"},
                              {STATUS_BAD_INPUT},
                              .checker = {options->update, options->diff_folder}};
    bool ok = load_input(&session) && load_module(&session) && set_address(&session) &&
              check_baud(&session) && load_events(&session) && protect_files(&session);
    if (ok) {
        const uint64_t first_revision = module_flash_revision(session.module);
        ok = emulate(&session);
        if (ok && !report_remarks(&session)) {
            report_fault(&session);
            write_only_trace(&session);
            ok = false;
        }
        ok = ok && check_and_write(&session, first_revision);
    }
    return end_session(&session, ok);
}

int run_preview(const struct run_options *options, struct image image, struct console *console,
                FILE *messages)
{
    struct session session = {options, {messages, "vfdrun"}, {STATUS_BAD_INPUT}, image};
    const bool ok = load_module(&session) && set_address(&session) && check_baud(&session) &&
                    load_events(&session) && start_emulation(&session) &&
                    live_play(console, &session.scheduler, options->until, &session.error) &&
                    report_fault(&session);
    return end_session(&session, ok);
}
