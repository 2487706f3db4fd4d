#include "flasher/selftest/selftest.h"

#include "config.h"
#include "flasher/protocol/memory.h"
#include "flasher/selftest/tester.h"
#include "flasher/update/record.h"
#include "flasher/update/recover.h"
#include "lib/os/signals.h"

#include <string.h>

struct session {
    const struct self_test *test;
    struct tester tester;
    struct identity identity; /* all zero for a module that cannot reply */
    struct buffer warning;    /* what the writes will destroy */
    int asked, question_count;
    bool answers_ended, quit;
    bool mismatched; /* it is not the model named, so no write would go where we say */
};

/* Scenes are laid out for the screen as it is turned now. */
static bool read_orientation(struct tester *tester, struct error *error)
{
    const struct model *model = &tester->model;
    const struct setting *setting = model_setting(model, SWITCH_ORIENTATION);
    uint8_t stored;
    if (!setting)
        return true;
    if (!read_switch(tester->connection, SWITCH_ORIENTATION, &stored, error))
        return false;
    tester->model = model_turned(model, setting_decode(model, setting, stored));
    return true;
}

/* After a restart, the power-on macro may heed only one byte (DS-2007-0009 3.7.4.67). */
static bool read_end_code(struct connection *connection, struct error *error)
{
    uint8_t by_code;
    if (!model_setting(connection->model, SWITCH_MACRO_END_BY_CODE))
        return true;
    return read_switch(connection, SWITCH_MACRO_END_BY_CODE, &by_code, error) &&
           (by_code != 1 ||
            read_switch(connection, SWITCH_MACRO_END_CODE, &connection->end_code, error));
}

/* Several models answer alike, but the product string may name one of them. */
static const struct model *guess_model(const struct connection *connection,
                                       const struct identity *identity)
{
    const struct model *named = model_named(identity->answers[FACT_PRODUCT].text);
    struct error ignored;
    return named && identity_check(identity, named, &ignored) ? named
                                                              : likely_model(connection, identity);
}

static bool find_model(struct session *session, struct error *error)
{
    const struct self_test *test = session->test;
    struct tester *tester = &session->tester;
    struct connection *connection = tester->connection;
    struct identity *identity = &session->identity;
    if (test->model && !model_replies(test->model)) {
        tester->model = *test->model;
        return true;
    }
    const struct connect_options options = {test->expectation, .search = test->search};
    if (!connect_module(connection, &options, identity, error))
        return false;
    tester->model =
        identity_model(identity, test->model ? test->model : guess_model(connection, identity));
    session->mismatched = !identity_check(identity, &tester->model, error);
    if (!session->mismatched || (test->force && test->model))
        return true;
    struct error ignored;
    restart_autostart_macro(connection, identity, &ignored);
    return fail_note(error, "to test it as another model, give --model and --force");
}

static void add_module_facts(struct session *session)
{
    struct tester *tester = &session->tester;
    const struct connection *connection = tester->connection;
    struct buffer name = {0};
    model_describe(&tester->model, &name);
    add_fact(tester, "tested as", "%s", buffer_string(&name));
    buffer_free(&name);
    if (connection->transport->emulated)
        add_fact(tester, "module", "the emulator");
    if (connection->transport->link == LINK_USB)
        add_fact(tester, "line", "USB");
    else
        add_fact(tester, "line", "%d baud, parity %s, %s busy line", connection->baud,
                 parity_names[connection->parity], connection->transport->read_busy ? "a" : "no");
    if (!connection_gets_replies(connection))
        add_fact(tester, "replies", "a %s has none", tester->model.family->name);
    if (session->identity.has_autostart)
        add_fact(tester, "autostart", "0x%02X", session->identity.autostart);
}

/* Returns the number of the power-on macro, or 0. */
static int32_t autostart(const struct session *session)
{
    const struct model *model = &session->tester.model;
    const struct setting *setting = model_setting(model, SWITCH_AUTOSTART);
    return setting ? setting_decode(model, setting, session->identity.autostart) : 0;
}

/* Nothing can end a Program Macro, so a check must not start one. */
static bool starts_program_macro(const struct session *session)
{
    return autostart(session) & PROGRAM_MACRO_FLAG;
}

/* Returns why a point that concerns the module cannot be checked in this run, or NULL. */
static const char *obstacle(const struct session *session, const struct check *check)
{
    const bool initialize_starts = session->tester.model.family->initialize_runs_autostart;
    if (starts_program_macro(session) && (check->writes || initialize_starts))
        return "it would start the power-on Program Macro";
    if (check->writes && session->test->may_write && session->mismatched)
        return "the module is another model";
    if (check->writes && !session->test->may_write)
        return "it needs --allow-flash-write";
    if (check->initializes && initialize_starts && autostart(session) != 0)
        return "ESC @ starts the power-on macro";
    return NULL;
}

/* Returns NULL for a point that is not checked in this run. */
static const struct check *check_to_run(const struct session *session, enum reading reading)
{
    const struct check *check = check_for(reading);
    return reading_concerns(reading, &session->tester.model) && !obstacle(session, check) ? check
                                                                                          : NULL;
}

static bool needs_owner(const struct session *session, const struct check *check)
{
    return check && check->draw &&
           !(check->measure && connection_gets_replies(session->tester.connection));
}

static bool screens_differ(const struct screen *a, const struct screen *b)
{
    const size_t count = (size_t)a->canvas.width * (size_t)a->canvas.height;
    return memcmp(a->canvas.pixels, b->canvas.pixels, count * sizeof *a->canvas.pixels) != 0;
}

static bool show_and_ask(struct session *session, const struct scene *scene,
                         const struct question *question, struct error *error)
{
    const struct finding findings[] = {
        [CHOSE_FIRST] = other_if(question->usual != 0),
        [CHOSE_SECOND] = other_if(question->usual != 1),
        [CHOSE_NEITHER] = {VERDICT_NEITHER},
        [CHOSE_TO_SKIP] = {.reason = "skipped"},
        [CHOSE_NOTHING] = {.reason = "no answer"},
    };
    struct owner *owner = session->test->owner;
    struct performer *performer = &session->tester.performer;
    enum choice_made choice = CHOSE_TO_REPEAT;
    while (choice == CHOSE_TO_REPEAT) {
        /* A scene with a hint is still under way when the owner looks. */
        if (!scene_send(scene, performer, error) ||
            (!question->hint && !performer_await_ready(performer, error)))
            return false;
        choice = owner->ask(owner, question);
    }
    session->tester.findings[question->reading] = findings[choice];
    session->answers_ended = choice == CHOSE_NOTHING;
    session->quit = choice == CHOSE_TO_QUIT;
    return true;
}

/* If the usual picture always came first, an owner in doubt would confirm our guess. The order
 * follows from the reading's name, so that a script can rely on it. */
static int place_of_usual(enum reading reading)
{
    return (int)(digest_add(0, bytes_of_string(reading_at(reading)->name)) % 2);
}

/* Draws the scene, and predicts the question's pictures. Returns why it cannot be asked on this
 * model, or NULL. Either way, the caller calls discard_question. */
static const char *prepare_question(const struct model *model, enum reading reading,
                                    struct scene *scene, struct question *question)
{
    const struct check *check = check_for(reading);
    *scene = scene_start(model);
    check->draw(scene);
    const int usual = place_of_usual(reading);
    const struct screen first = scene_predict(scene, reading, usual != 0);
    const struct screen second = scene_predict(scene, reading, usual != 1);
    *question = (struct question){reading, .pictures = {first, second}, .usual = usual,
                                  .hint = check->hint};
    if (scene->failed)
        return "the display memory is too small";
    if (!screens_differ(&first, &second))
        return "both look the same at this size";
    return NULL;
}

static void discard_question(struct scene *scene, struct question *question)
{
    canvas_free(&question->pictures[0].canvas);
    canvas_free(&question->pictures[1].canvas);
    scene_free(scene);
}

static int count_questions(const struct session *session)
{
    int count = 0;
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        struct scene scene;
        struct question question;
        if (!needs_owner(session, check_to_run(session, reading)))
            continue;
        count += !prepare_question(&session->tester.model, reading, &scene, &question);
        discard_question(&scene, &question);
    }
    return count;
}

static bool ask_owner(struct session *session, enum reading reading, struct error *error)
{
    struct finding *finding = &session->tester.findings[reading];
    if (session->answers_ended) {
        finding->reason = "no answer";
        return true;
    }
    struct scene scene;
    struct question question;
    bool ok = true;
    finding->reason = prepare_question(&session->tester.model, reading, &scene, &question);
    if (!finding->reason) {
        question.number = ++session->asked;
        question.count = session->question_count;
        ok = show_and_ask(session, &scene, &question, error);
    }
    discard_question(&scene, &question);
    return ok;
}

/* Runs either the checks that write, or the others. */
static bool run_checks(struct session *session, bool writing, struct error *error)
{
    struct tester *tester = &session->tester;
    for (enum reading reading = 0; reading < READING_COUNT && !session->quit; reading++) {
        const struct check *check = check_to_run(session, reading);
        if (!check || check->writes != writing || !(check->measure || check->draw))
            continue;
        if (!check_interrupt(error) || !performer_await_ready(&tester->performer, error))
            return false;
        if (needs_owner(session, check)
                ? !ask_owner(session, reading, error)
                : !check->measure(tester, &tester->findings[reading], error))
            return false;
    }
    return check_interrupt(error);
}

/* Unless everything is put back, the next run on this port must not trust what the module holds. */
static bool run_writes(struct session *session, struct error *error)
{
    struct tester *tester = &session->tester;
    struct owner *owner = session->test->owner;
    if (!owner->confirm(owner, buffer_string(&session->warning)))
        return check_interrupt(error);
    const char *path = session->test->record;
    const struct run_record before = record_load(path);
    struct run_record damaged = {ENDING_CUT_SHORT, .leftovers = before.leftovers};
    record_save(path, &damaged);
    tester->connection->uninterruptible = true;
    const bool ok = performer_await_ready(&tester->performer, error) && flash_test(tester, error) &&
                    run_checks(session, true, error);
    tester->connection->uninterruptible = false;
    damaged.ending = ENDING_STOPPED;
    if (ok)
        record_save(path, writes_destroy(&tester->model) ? &damaged : &before);
    return ok;
}

static bool will_write(const struct session *session)
{
    return session->test->may_write && model_has(&session->tester.model, OP_SETUP_BEGIN) &&
           !session->mismatched && !starts_program_macro(session);
}

static void announce_writes(struct session *session)
{
    const struct reporter *reporter = session->tester.connection->reporter;
    if (will_write(session)) {
        describe_writes(&session->tester.model, &session->warning);
        report(reporter, REPORT_WARNING, "%s", buffer_string(&session->warning));
    } else if (session->test->may_write && session->mismatched) {
        report(reporter, REPORT_WARNING, "the module is another model, so nothing is written");
    } else if (session->test->may_write && !starts_program_macro(session)) {
        const struct model *model = &session->tester.model;
        report(reporter, REPORT_NOTE, "a %s has no flash %s", model->family->name,
               model_has(model, OP_REWRITE_BANK) ? "that is safe to test" : "to write");
    }
}

static bool examine(struct session *session, struct error *error)
{
    struct tester *tester = &session->tester;
    if (!read_orientation(tester, error) || !read_end_code(tester->connection, error))
        return false;
    add_module_facts(session);
    announce_writes(session);
    session->question_count = count_questions(session);
    return (!connection_gets_replies(tester->connection) || measure_facts(tester, error)) &&
           run_checks(session, false, error) &&
           (session->quit || !will_write(session) || run_writes(session, error));
}

/* Leaves the module as after power-on: in normal mode, with no RAM macro, and with its power-on
 * macro running. An interrupt may have left a macro of ours running, which the 00h ends. */
static bool tidy_up(struct session *session, struct error *error)
{
    struct performer *performer = &session->tester.performer;
    struct connection *connection = performer->connection;
    const struct arguments none = {0};
    if (performer->in_setup && !performer_leave_setup(performer, error))
        return false;
    if (model_has(connection->model, OP_DEFINE_RAM_MACRO) &&
        !(connection_send(connection, BYTES(0x00), error) &&
          performer_await_ready(performer, error) &&
          connection_command(connection, OP_DEFINE_RAM_MACRO, &none, error)))
        return false;
    return performer_await_ready(performer, error) &&
           connection_command_and_pause(connection, OP_INITIALIZE, &none, error) &&
           (!session->identity.has_autostart ||
            connection->model->family->initialize_runs_autostart ||
            restart_autostart_macro(connection, &session->identity, error));
}

static void describe_finding(const struct session *session, enum reading reading,
                             struct buffer *text)
{
    static const char *const words[] = {
        [VERDICT_USUAL] = "usual", [VERDICT_OTHER] = "OTHER", [VERDICT_NEITHER] = "NEITHER"};
    const struct finding *finding = &session->tester.findings[reading];
    const char *reason = finding->reason ? finding->reason : obstacle(session, check_for(reading));
    buffer_printf(text, "%-26s", reading_at(reading)->name);
    if (finding->verdict == VERDICT_UNTESTED)
        buffer_printf(text, "not tested: %s\n", reason ? reason : "the test ended early");
    else
        buffer_printf(text, "%s\n", words[finding->verdict]);
}

static void write_report(const struct session *session, struct buffer *text)
{
    const struct tester *tester = &session->tester;
    struct buffer options = {0};
    buffer_printf(text, "vfdflash " PACKAGE_VERSION " self-test\n\n");
    buffer_append(text, buffer_bytes(&tester->facts));
    buffer_put(text, '\n');
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        if (reading_concerns(reading, &tester->model))
            describe_finding(session, reading, text);
        if (tester->findings[reading].verdict == VERDICT_OTHER)
            buffer_printf(&options, " --reading %s", reading_at(reading)->name);
    }
    if (options.size > 0)
        buffer_printf(text, "\nTo emulate this module: vfdrun%s\n", buffer_string(&options));
    buffer_free(&options);
}

bool self_test_run(const struct self_test *test, struct connection *connection, struct buffer *text,
                   struct error *error)
{
    struct session session = {test, {connection, performer_start(connection)}};
    const struct model *expected = connection->model;
    os_hold_interrupts();
    bool ok = find_model(&session, error);
    if (ok) {
        struct error ignored;
        connection->model = &session.tester.model;
        ok = examine(&session, error);
        os_discard_interrupts(); /* so that only a new one cuts the tidying short */
        ok = tidy_up(&session, ok ? error : &ignored) && ok;
        write_report(&session, text);
        connection->model = expected;
    }
    os_release_interrupts();
    buffer_free(&session.warning);
    buffer_free(&session.tester.facts);
    return ok;
}
