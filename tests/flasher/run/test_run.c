/* --run against a scripted module: what is sent, when, and what the program hears. */
#include "flasher/run/run.h"
#include "lib/os/signals.h"
#include "tests/flasher/play.h"
#include "tests/support/sample_program.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>

#include <cmocka.h>

#define GU_D "GU256X64C-D903M"
#define TIMES_8(hex) hex hex hex hex hex hex hex hex
#define TIMES_16(hex) TIMES_8(hex) TIMES_8(hex)
#define WIDTH_REPLY STATUS "32 35 36 "
#define DO_REPEAT(byte, count) DO(PUSH, byte), DO(PUSH, count), DO(REPEAT, 0)
#define DO_EMIT(source) DO(PUSH, 1), DO(source, 0), DO(EMIT, 0)

enum { INTERRUPT = 8 }; /* beside the options of play */

static bool write_and_interrupt(struct transport *self, struct bytes bytes, int64_t deadline,
                                struct error *error)
{
    assert_int_equal(raise(SIGINT), 0);
    return script_start(NULL, false).transport.write(self, bytes, deadline, error);
}

/* Runs the image's program and frees the image. `printed` is its output and its messages. */
static struct error run(struct image image, int options, const struct exchange *exchanges,
                        const char *printed)
{
    struct script script = script_start(exchanges, options & BUSY_LINE);
    if (options & INTERRUPT)
        script.transport.write = write_and_interrupt;
    struct connection connection = {&script.transport, &image.model, 38400, NO_ADDRESS,
                                    .timeout = 20000};
    struct performer performer = performer_start(&connection);
    struct error error = {0};
    char *text;
    size_t size;
    FILE *output = open_memstream(&text, &size);
    os_hold_interrupts();
    const bool ok =
        run_on_port(&(struct run){image.programs.items, -1, output, output}, &performer, &error);
    os_release_interrupts();
    assert_int_equal(ok, error.status == STATUS_DONE);
    assert_int_equal(fclose(output), 0);
    assert_string_equal(text, printed);
    free(text);
    script_finish(&script);
    connection_free(&connection);
    image_free(&image);
    return error;
}

static struct image two_bursts(const char *model)
{
    return program_image(model, BYTES(0),
                         INSTRUCTIONS(DO_REPEAT('A', 48), DO_WAIT(1), DO_REPEAT('B', 1), DO_WAIT(1),
                                      DO_EMIT(POLL), DO_EMIT(POLL), DO(HALT, 0)));
}

static void a_query_paces_the_bursts_and_a_touch_before_its_reply_is_kept(void **state)
{
    assert_done(run(two_bursts(GU_D), PLAIN,
                    SCRIPT({TIMES_16("41 41 41 ")}, {ASK_WIDTH, "11 " WIDTH_REPLY, 5}, {"42"}),
                    "emit 1 17\nemit 1 -1\n"));
}

static void touches_on_both_sides_of_a_comment_are_kept(void **state)
{
    assert_done(run(two_bursts("LC070LA1RB"), PLAIN,
                    SCRIPT({TIMES_16("41 41 41 ")},
                           {ASK_COMMENT, "31 " TIMES_16(TIMES_16("FF ")) "B1"}, {"42"}),
                    "emit 1 49\nemit 1 177\n"));
}

static void a_busy_line_takes_the_place_of_queries(void **state)
{
    assert_done(run(two_bursts(GU_D), BUSY_LINE, SCRIPT({TIMES_16("41 41 41 "), NULL, 10}, {"42"}),
                    "emit 1 -1\nemit 1 -1\n"));
}

static struct image reads_a_port(void)
{
    return program_image(GU_D, BYTES(0x1F, 0x28, 0x70, 0x20, 0x00),
                         INSTRUCTIONS(DO_SEND(0, 5), DO(PUSH, 1), DO(PUSH, 0), DO(RECEIVE, 0),
                                      DO(RECEIVE, 0), DO(RECEIVE, 0), DO(RECEIVE, 0), DO(EMIT, 0),
                                      DO(HALT, 0)));
}

static void a_reply_reaches_the_program_whole(void **state)
{
    assert_done(
        run(reads_a_port(), PLAIN, SCRIPT({"1F 28 70 20 00", "28 70 20 0E", 5}), "emit 32 14\n"));
}

static void silence_is_a_time_out_at_the_line_that_waits(void **state)
{
    assert_failure(run(reads_a_port(), PLAIN, SCRIPT({"1F 28 70 20 00"}), ""), STATUS_NO_ANSWER,
                   "main.vfd:2:1: the module does not answer");
    assert_failure(run(program_image(GU_D, BYTES(0), INSTRUCTIONS(DO(RECEIVE, 0), DO(HALT, 0))),
                       PLAIN, SCRIPT({0}),
                       "main.vfd:1:1: error: the module did not reply in time\n"),
                   STATUS_NO_ANSWER, "");
}

static void a_wait_counts_from_when_the_bytes_before_it_are_sent(void **state)
{
    assert_done(run(
        program_image(
            GU_D, BYTES(0),
            INSTRUCTIONS(DO_REPEAT('A', 49), DO_WAIT(30), DO_REPEAT('B', 1), DO(HALT, 0))),
        PLAIN,
        SCRIPT({TIMES_16("41 41 41 ")}, {ASK_WIDTH, WIDTH_REPLY, 15}, {"41"}, {"42", .at_ms = 45}),
        ""));
}

static void a_command_that_a_fault_cuts_short_is_not_sent(void **state)
{
    assert_failure(run(program_image(GU_D, BYTES(0x41, 0x1F, 0x58),
                                     INSTRUCTIONS(DO_SEND(0, 3), DO(PUSH, 1), DO(PUSH, 0),
                                                  DO(DIVIDE, 0), DO(PUT, 1), DO(HALT, 0))),
                       PLAIN, SCRIPT({"41"}), "main.vfd:2:1: error: division by zero\n"),
                   STATUS_BAD_INPUT, "");
    assert_failure(
        run(program_image(GU_D, BYTES(0x41, 0x1F, 0x58), INSTRUCTIONS(DO_SEND(0, 3), DO(HALT, 0))),
            PLAIN, SCRIPT({"41"}), ""),
        STATUS_BAD_INPUT, "program 'main' ends inside a command, which was not sent");
}

/* The signal comes with the first byte of a blink, which would take minutes. */
static void an_interruption_lets_the_command_finish(void **state)
{
    assert_done(run(program_image(GU_D, BYTES(0x1F, 0x28, 0x61, 0x11, 0x01, 0xFF, 0xFF, 0xFF),
                                  INSTRUCTIONS(DO_SEND(0, 8), DO(JUMP, 0))),
                    INTERRUPT, SCRIPT({"1F 28 61 11 01 FF FF FF"}), ""));
}

static void assert_not_chosen(const struct image *image, const char *message)
{
    struct error error;
    assert_null(run_choose(image, &error));
    assert_failure(error, STATUS_BAD_INPUT, message);
}

static void the_started_or_only_program_is_chosen_if_it_is_valid(void **state)
{
    struct image image = program_image(GU_D, BYTES(0), INSTRUCTIONS(DO(HALT, 0)));
    struct error error;
    image.programs.items[0].is_started = false;
    assert_ptr_equal(run_choose(&image, &error), image.programs.items);
    APPEND(&image.programs, (struct program){copy_string("other")});
    assert_not_chosen(&image, "it has 2 programs, and starts none");
    image.programs.items[1].is_started = true;
    assert_not_chosen(&image, "program 'other': invalid bytecode");
    image_free(&image);
    assert_not_chosen(&image, "--run needs a program, and there is none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_query_paces_the_bursts_and_a_touch_before_its_reply_is_kept),
        cmocka_unit_test(touches_on_both_sides_of_a_comment_are_kept),
        cmocka_unit_test(a_busy_line_takes_the_place_of_queries),
        cmocka_unit_test(a_reply_reaches_the_program_whole),
        cmocka_unit_test(silence_is_a_time_out_at_the_line_that_waits),
        cmocka_unit_test(a_wait_counts_from_when_the_bytes_before_it_are_sent),
        cmocka_unit_test(a_command_that_a_fault_cuts_short_is_not_sent),
        cmocka_unit_test(an_interruption_lets_the_command_finish),
        cmocka_unit_test(the_started_or_only_program_is_chosen_if_it_is_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
