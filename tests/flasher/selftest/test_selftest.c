/* The self-test, on a sim: port. The owner compares the emulated glass with the two pictures. */
#include "tests/support/test.h"
#include "flasher/selftest/selftest.h"
#include "flasher/selftest/tester.h"
#include "lib/support/file.h"
#include "runtime/emulator/core/engine.h"
#include "tests/support/random.h"
#include "tests/support/scratch.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define GU_7000 "GU140X16J-7003D"
#define GU_D "GU128X32D-D903S"
#define GU_39XX "GU256X32D-3900"
#define GT_CP "GTWQ043C3A00PA"
#define LC070 "LC070LA1RB"
#define STATE "state"

static const char *const families[] = {GU_7000, GU_D, GU_39XX, GT_CP, LC070};

/* A set of readings has a bit for each. */
#define ONLY(reading) ((uint64_t)1 << (reading))
#define ALL_READINGS (ONLY(READING_COUNT) - 1)

struct run {
    const char *model;
    uint64_t readings;
    bool may_write;
    uint8_t first_byte; /* what an earlier host sent, or 0 */
    enum flow flow;
    size_t buffer;       /* or 0 for the model's own size */
    size_t interrupt_at; /* the write during which Ctrl-C is pressed, from 1; or 0 */
    int signal;          /* which comes instead of SIGINT, or 0 */
    int64_t write_us;    /* how long the module takes over a write, or 0 */
    const char *forced;  /* the model that it is tested as, with --force; or NULL */
    const char *damaged; /* hex that gets a bit flipped the first time that it is in a reply */
    void (*prepare)(struct storage *storage);
};

struct outcome {
    struct error error;
    struct buffer report;
    size_t writes;
    bool flash_was_written, state_is_same;
    bool asked_for_setup;
    int usual_places[2]; /* how often the usual picture came first, and second */
};

/* Stands between the self-test and the sim: port, and also plays the owner. */
struct bench {
    struct transport transport;
    struct transport *sim;
    struct owner owner;
    size_t writes, interrupt_at;
    int signal;
    struct buffer sent, damaged;
    int usual_places[2];
};

static bool bench_write(struct transport *self, struct bytes bytes, int64_t deadline,
                        struct error *error)
{
    struct bench *bench = (struct bench *)self;
    if (++bench->writes == bench->interrupt_at)
        raise(bench->signal);
    buffer_append(&bench->sent, bytes);
    return bench->sim->write(bench->sim, bytes, deadline, error);
}

static bool bench_read(struct transport *self, struct buffer *input, int64_t deadline,
                       struct error *error)
{
    struct bench *bench = (struct bench *)self;
    const bool ok = bench->sim->read(bench->sim, input, deadline, error);
    const size_t end =
        reply_end((struct reply){buffer_bytes(&bench->damaged)}, buffer_bytes(input));
    if (end > 0) {
        input->data[end - 1] ^= 1;
        bench->damaged.size = 0;
    }
    return ok;
}

static bool bench_read_busy(struct transport *self, bool *busy, struct error *error)
{
    struct transport *sim = ((struct bench *)self)->sim;
    return sim->read_busy(sim, busy, error);
}

static int64_t bench_now(struct transport *self)
{
    return module_time(self->emulated);
}

static void bench_sleep(struct transport *self, int64_t duration)
{
    module_run(self->emulated, bench_now(self) + duration);
}

static bool shows(const struct canvas *glass, const struct canvas *picture)
{
    return glass->width == picture->width && glass->height == picture->height &&
           memcmp(glass->pixels, picture->pixels,
                  (size_t)(glass->width * glass->height) * sizeof *glass->pixels) == 0;
}

/* The owner takes a second to look. */
static enum choice_made compare(struct owner *self, const struct question *question)
{
    struct bench *bench = (struct bench *)((char *)self - offsetof(struct bench, owner));
    bench->usual_places[question->usual]++;
    bench_sleep(&bench->transport, 1000000);
    struct screen glass = module_screen(bench->transport.emulated);
    const enum choice_made choice =
        shows(&glass.canvas, &question->pictures[0].canvas)   ? CHOSE_FIRST
        : shows(&glass.canvas, &question->pictures[1].canvas) ? CHOSE_SECOND
                                                              : CHOSE_NEITHER;
    canvas_free(&glass.canvas);
    return choice;
}

static bool agree(struct owner *self, const char *warning)
{
    return true;
}

static struct model model_of(const char *name)
{
    struct model model;
    struct error error;
    assert_true(model_parse(name, &model, &error));
    return model;
}

static struct buffer write_state(const struct run *run)
{
    const struct model model = model_of(run->model);
    struct module *module = module_create(&model);
    if (run->prepare)
        run->prepare(&module->storage);
    struct buffer state = {0};
    struct error error;
    module_save(module, &state);
    assert_true(file_write(STATE, buffer_bytes(&state), &error));
    module_free(module);
    return state;
}

/* A module in setup mode, inside a command or with a stray mode would not show this as one does
 * that has just been powered on. Nor would one whose power-on macro had not been started. */
static void assert_usable(struct transport *sim, struct bytes state)
{
    struct module *modules[] = {sim->emulated, module_load(state, &(struct error){0})};
    struct screen screens[COUNT_OF(modules)];
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        module_run(modules[i], module_time(modules[i]) + 1000000);
        module_receive(modules[i], BYTES(0x00, 'O', 'K'));
        module_run(modules[i], module_time(modules[i]) + 1000000);
        screens[i] = module_screen(modules[i]);
    }
    assert_true(shows(&screens[0].canvas, &screens[1].canvas));
    canvas_free(&screens[0].canvas);
    canvas_free(&screens[1].canvas);
    module_free(modules[1]);
}

static struct bench bench_open(const struct run *run, const struct model *model)
{
    struct error error;
    const struct line line = {model->family->default_baud, .flow = run->flow};
    struct transport *sim = transport_open("sim:" STATE, &line, model, &error);
    assert_non_null(sim);
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        if (run->readings & ONLY(reading))
            module_take_reading(sim->emulated, reading);
    }
    if (run->write_us)
        module_set_delays(sim->emulated, (struct delays){.write_us = run->write_us});
    if (run->first_byte)
        module_receive(sim->emulated, BYTES(run->first_byte));
    if (run->flow == FLOW_NONE)
        module_set_receive_buffer(sim->emulated,
                                  run->buffer ? run->buffer : model_receive_buffer(model));
    return (struct bench){{bench_write, bench_read, sim->read_busy ? bench_read_busy : NULL,
                           bench_now, bench_sleep, .write_limit = SIZE_MAX,
                           .emulated = sim->emulated},
                          sim,
                          {compare, agree},
                          .interrupt_at = run->interrupt_at,
                          .signal = run->signal ? run->signal : SIGINT,
                          .damaged = from_hex(run->damaged ? run->damaged : "")};
}

static struct outcome self_test(struct run run)
{
    const struct model model = model_of(run.model);
    struct buffer before = write_state(&run);
    struct bench bench = bench_open(&run, &model);
    const struct model named = model_of(run.forced ? run.forced : run.model);
    struct connection connection = {&bench.transport, &named, model.family->default_baud,
                                    NO_ADDRESS, .timeout = 5000000};
    const struct self_test test = {&bench.owner, &named, EXPECT_MODEL, .may_write = run.may_write,
                                   .force = run.forced};
    const uint64_t revision = module_flash_revision(bench.sim->emulated);
    struct outcome outcome = {0};
    if (self_test_run(&test, &connection, &outcome.report, &outcome.error))
        outcome.error = (struct error){STATUS_DONE};
    outcome.writes = bench.writes;
    memcpy(outcome.usual_places, bench.usual_places, sizeof outcome.usual_places);
    const struct command *setup = model_command(&model, OP_SETUP_BEGIN);
    outcome.asked_for_setup = setup && reply_end((struct reply){pattern_bytes(&setup->opcode)},
                                                 buffer_bytes(&bench.sent));
    outcome.flash_was_written = module_flash_revision(bench.sim->emulated) != revision;
    assert_usable(bench.sim, buffer_bytes(&before));

    struct error error;
    struct buffer after = {0};
    assert_true(stream_check(&model, buffer_bytes(&bench.sent), false, &error));
    assert_true(bench.sim->close(bench.sim, &error));
    assert_true(file_read(STATE, FILE_SIZE_LIMIT, &after, &error));
    outcome.state_is_same = bytes_equal(buffer_bytes(&before), buffer_bytes(&after));
    connection_free(&connection);
    buffer_free(&bench.sent);
    buffer_free(&bench.damaged);
    buffer_free(&before);
    buffer_free(&after);
    return outcome;
}

static void assert_line(struct outcome *outcome, const char *name, const char *start)
{
    char *line = format_string("\n%-26s%s", name, start);
    if (!strstr(buffer_string(&outcome->report), line))
        fail_test("no line%s\nin\n%s%s", line, buffer_string(&outcome->report),
                  outcome->error.message);
    free(line);
}

/* The report must name the readings in force, and no others. */
static void assert_names_readings(struct run run)
{
    const struct model model = model_of(run.model);
    struct outcome outcome = self_test(run);
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        const struct check *check = check_for(reading);
        const bool is_tested = run.may_write || !check->writes;
        if (reading_concerns(reading, &model))
            assert_line(&outcome, reading_at(reading)->name,
                        !is_tested                     ? "not tested"
                        : run.readings & ONLY(reading) ? "OTHER"
                                                       : "usual");
    }
    assert_int_equal(outcome.error.status, STATUS_DONE);
    assert_true(run.may_write || (outcome.state_is_same && !outcome.flash_was_written));
    buffer_free(&outcome.report);
}

static void every_reading_has_a_check_or_a_reason(void **state)
{
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        const struct check *check = check_for(reading);
        if (!check->measure && !check->draw && !check->writes)
            fail_test("flasher/selftest/checks.c has no row for %s", reading_at(reading)->name);
    }
}

static void it_names_each_reading_alone_in_each_family(void **state)
{
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const struct model model = model_of(families[i]);
        for (enum reading reading = 0; reading < READING_COUNT; reading++) {
            if (reading_concerns(reading, &model))
                assert_names_readings(
                    (struct run){families[i], ONLY(reading), check_for(reading)->writes});
        }
    }
}

static void it_names_none_or_all_on_every_model(void **state)
{
    for (size_t i = 0; model_at(i); i++) {
        assert_names_readings((struct run){model_at(i)->name, 0});
        assert_names_readings((struct run){model_at(i)->name, ALL_READINGS});
    }
    assert_names_readings((struct run){GT_CP ",orientation=90", ALL_READINGS, .may_write = true});
    assert_names_readings((struct run){"GU-7000,width=112,height=16,memory_width=256", 0});
}

static void it_finds_a_hidden_area_that_no_document_gives(void **state)
{
    for (int is_wider = 0; is_wider <= 1; is_wider++) {
        struct outcome outcome = self_test(
            (struct run){"GU112X16G-7003B", is_wider ? ONLY(READING_MEMORY_IS_WIDER) : 0});
        assert_line(&outcome, "memory-is-wider", is_wider ? "OTHER" : "usual");
        assert_line(&outcome, "scroll-moves-memory", "not tested");
        buffer_free(&outcome.report);
    }
}

static void no_check_depends_on_another_reading(void **state)
{
    const char *seeds = getenv("SEEDS");
    for (uint64_t seed = 0; seed < (seeds ? strtoul(seeds, NULL, 10) : 20); seed++) {
        struct random random = {seed};
        const uint64_t readings = (uint64_t)random_next(&random) << 32 | random_next(&random);
        assert_names_readings((struct run){families[seed % COUNT_OF(families)], readings,
                                           .may_write = true,
                                           .flow = seed % 2 ? FLOW_CTS : FLOW_NONE});
    }
}

static void it_measures_the_receive_buffer_to_the_byte(void **state)
{
    static const size_t sizes[] = {60, 61, 62, 63, 64, 319, 320, 2047};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct outcome outcome = self_test((struct run){GU_D, .buffer = sizes[i]});
        char *size = format_string("%zu bytes", sizes[i]);
        assert_line(&outcome, "receive buffer", size);
        free(size);
        buffer_free(&outcome.report);
    }
}

/* The emulator takes 100 ms and 8 ms a KB, and the queries that find the end come every 20 ms. */
static void a_write_gives_its_time_and_the_checksums_addresses(void **state)
{
    struct outcome outcome = self_test((struct run){
        GU_D, ONLY(READING_SLOW_FLASH) | ONLY(READING_CHECKSUM_COUNTS_FIRMWARE), true});
    assert_line(&outcome, "checksum addresses", "FROM 0x07F000 is in the 64 KB at 0x170000");
    assert_line(&outcome, "write of 4096 bytes", "");
    const char *line = strstr(buffer_string(&outcome.report), "write of 4096 bytes");
    assert_in_range(strtol(line + 26, NULL, 10), 132, 132 + 25);
    buffer_free(&outcome.report);
}

/* Has pictures on both sides of the block that is tested, and in it where they can be read. */
static void store_pictures(struct storage *storage)
{
    const struct model *model = storage->model;
    const bool readable = model_has(model, OP_READ_MEMORY);
    const int32_t start = readable ? 0x1E0000 : model->family->takes_packets ? 0x40000 : 0x7F000;
    storage_put(storage, MEMORY_FROM, 0, BYTES(1, 2, 3, 4));
    storage_put(storage, MEMORY_FROM, (size_t)start - 2, BYTES(5, 6));
    if (readable) {
        storage_put(storage, MEMORY_FROM, (size_t)start + 5000, BYTES(7, 8, 9));
        storage_put(storage, MEMORY_FROM, 0x200000, BYTES(10, 11));
        storage_set_switch(storage, model_setting_named(model, "scroll_speed")->number, 7);
    }
}

static void store_comment(struct storage *storage)
{
    const uint8_t comment[COMMENT_SIZE] = "version 1";
    storage_set_file(storage, STORED_COMMENT, (struct bytes){comment, sizeof comment});
}

static const struct run writing_runs[] = {
    {GU_D, ALL_READINGS, true, .prepare = store_pictures},
    {GU_39XX, 0, true, .prepare = store_pictures},
    {GT_CP, ONLY(READING_SLOW_FLASH), true, .prepare = store_pictures},
    {LC070, ONLY(READING_SLOW_FLASH), true, .prepare = store_comment},
};

static void a_write_leaves_all_else_as_it_was(void **state)
{
    for (size_t i = 0; i < COUNT_OF(writing_runs); i++) {
        struct outcome outcome = self_test(writing_runs[i]);
        assert_int_equal(outcome.error.status, STATUS_DONE);
        assert_true(outcome.flash_was_written && outcome.state_is_same);
        buffer_free(&outcome.report);
    }
}

/* Most of the interrupts come near the end, where the writes are. */
static void ctrl_c_at_any_time_puts_things_back(void **state)
{
    const char *seeds = getenv("SEEDS");
    for (size_t i = 0; i < COUNT_OF(writing_runs); i++) {
        struct run run = writing_runs[i];
        struct outcome outcome = self_test(run);
        const int32_t writes = (int32_t)outcome.writes;
        for (uint64_t seed = 0; seed < (seeds ? strtoul(seeds, NULL, 10) : 8); seed++) {
            struct random random = {seed};
            const int32_t first = seed % 3 ? MAX(writes - 100, 1) : 1;
            run.interrupt_at = (size_t)random_between(&random, first, writes);
            buffer_free(&outcome.report);
            outcome = self_test(run);
            if (outcome.error.status != STATUS_DONE)
                assert_error(&outcome.error, STATUS_BAD_INPUT, "interrupted");
            assert_true(outcome.state_is_same);
        }
        buffer_free(&outcome.report);
    }
}

/* Each write outlasts the grace that an interrupt gives a wait. */
static void no_signal_cuts_short_a_slow_write(void **state)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    for (size_t i = 0; i < COUNT_OF(writing_runs); i++) {
        struct run run = writing_runs[i];
        run.readings = 0;
        run.write_us = 2 * (int64_t)STOP_GRACE_US;
        run.flow = FLOW_CTS;
        struct outcome outcome = self_test(run);
        const size_t writes = outcome.writes;
        for (size_t back = 0; back < MIN(writes, 24); back += i == 2 ? 5 : 1) {
            run.interrupt_at = writes - back;
            run.signal = signals[back % COUNT_OF(signals)];
            buffer_free(&outcome.report);
            outcome = self_test(run);
            if (outcome.error.status != STATUS_DONE)
                assert_error(&outcome.error, STATUS_BAD_INPUT, "interrupted");
            assert_null(strstr(outcome.error.message, "could not"));
            assert_true(outcome.state_is_same);
        }
        buffer_free(&outcome.report);
    }
}

static void a_module_of_another_model_is_not_written(void **state)
{
    struct outcome outcome =
        self_test((struct run){"GU256X64C-D903M", .may_write = true, .forced = GU_D});
    assert_line(&outcome, "slow-flash", "not tested: the module is another model");
    assert_false(outcome.flash_was_written || outcome.asked_for_setup);
    buffer_free(&outcome.report);
}

static void register_mode_needs_leave_to_write(void **state)
{
    for (int may_write = 0; may_write <= 1; may_write++) {
        struct outcome outcome = self_test((struct run){LC070, .may_write = may_write});
        assert_int_equal(outcome.asked_for_setup, may_write);
        buffer_free(&outcome.report);
    }
}

/* These are the bytes that store_pictures puts in the block, and its scroll speed. */
static void what_was_misread_is_not_put_back(void **state)
{
    static const char *const replies[] = {"07 08 09", "28 65 04 07"};
    for (size_t i = 0; i < COUNT_OF(replies); i++) {
        struct outcome outcome = self_test((struct run){
            GT_CP, .may_write = true, .damaged = replies[i], .prepare = store_pictures});
        assert_error(&outcome.error, STATUS_NOT_VERIFIED, "differently each time");
        assert_true(outcome.state_is_same);
        buffer_free(&outcome.report);
    }
}

static void the_usual_picture_has_no_fixed_place(void **state)
{
    struct outcome outcome = self_test((struct run){GU_D});
    assert_true(outcome.usual_places[0] > 1 && outcome.usual_places[1] > 1);
    buffer_free(&outcome.report);
}

/* It selects a small window, and turns on reverse and magnification. */
static void store_autostart_macro(struct storage *storage)
{
    struct buffer macro = from_hex("1F 28 77 02 03 01 20 00 00 00 20 00 02 00 1F 28 77 01 03 "
                                   "1F 72 01 1F 28 67 40 02 02 41 1F 28 61 01 01");
    storage_set_macro(storage, 1, buffer_bytes(&macro), 0, 0);
    storage_set_switch(storage, SWITCH_AUTOSTART, 1);
    buffer_free(&macro);
}

static void a_power_on_macro_spoils_no_answer_and_runs_again(void **state)
{
    static const char *const models[] = {GU_D, GU_39XX, GT_CP};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct outcome outcome =
            self_test((struct run){models[i], .prepare = store_autostart_macro});
        const char *report = buffer_string(&outcome.report);
        assert_int_equal(outcome.error.status, STATUS_DONE);
        assert_true(!strstr(report, "OTHER") && !strstr(report, "NEITHER"));
        assert_line(&outcome, "initialize-clears-ram", i == 0 ? "not tested: ESC @" : "usual");
        assert_true(outcome.state_is_same && !outcome.flash_was_written);
        buffer_free(&outcome.report);
    }
}

/* Only the byte 7Fh ends the macro. It is not running at first, as if a host had ended it. */
static void store_stubborn_macro(struct storage *storage)
{
    store_autostart_macro(storage);
    storage_set_switch(storage, SWITCH_MACRO_END_BY_CODE, 1);
    storage_set_switch(storage, SWITCH_MACRO_END_CODE, 0x7F);
}

static void a_macro_with_an_end_code_does_not_keep_switches_from_being_put_back(void **state)
{
    struct outcome outcome = self_test((struct run){GT_CP, .may_write = true, .first_byte = 0x7F,
                                                    .prepare = store_stubborn_macro});
    assert_int_equal(outcome.error.status, STATUS_DONE);
    assert_line(&outcome, "size-ignores-turning", "usual");
    assert_true(outcome.state_is_same);
    buffer_free(&outcome.report);
}

static void store_program_macro(struct storage *storage)
{
    storage_set_macro(storage, 1, BYTES(0x00), 0, 0);
    storage_set_switch(storage, SWITCH_AUTOSTART, PROGRAM_MACRO_FLAG | 1);
}

static void nothing_is_written_if_a_restart_would_start_a_program_macro(void **state)
{
    struct outcome outcome =
        self_test((struct run){GT_CP, .may_write = true, .prepare = store_program_macro});
    assert_line(&outcome, "slow-flash", "not tested: it would start");
    assert_line(&outcome, "index-from-bank", "usual");
    assert_false(outcome.flash_was_written);
    buffer_free(&outcome.report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reading_has_a_check_or_a_reason),
        SCRATCH_TEST(it_names_each_reading_alone_in_each_family),
        SCRATCH_TEST(it_names_none_or_all_on_every_model),
        SCRATCH_TEST(it_finds_a_hidden_area_that_no_document_gives),
        SCRATCH_TEST(no_check_depends_on_another_reading),
        SCRATCH_TEST(it_measures_the_receive_buffer_to_the_byte),
        SCRATCH_TEST(a_write_gives_its_time_and_the_checksums_addresses),
        SCRATCH_TEST(a_write_leaves_all_else_as_it_was),
        SCRATCH_TEST(ctrl_c_at_any_time_puts_things_back),
        SCRATCH_TEST(no_signal_cuts_short_a_slow_write),
        SCRATCH_TEST(a_module_of_another_model_is_not_written),
        SCRATCH_TEST(register_mode_needs_leave_to_write),
        SCRATCH_TEST(what_was_misread_is_not_put_back),
        SCRATCH_TEST(the_usual_picture_has_no_fixed_place),
        SCRATCH_TEST(a_power_on_macro_spoils_no_answer_and_runs_again),
        SCRATCH_TEST(a_macro_with_an_end_code_does_not_keep_switches_from_being_put_back),
        SCRATCH_TEST(nothing_is_written_if_a_restart_would_start_a_program_macro),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
