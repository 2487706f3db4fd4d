/* vfdrun with a program: when it starts and stops, and what it prints. */
#include "tests/runtime/assembly.h"

#include <stdio.h>
#include <sys/wait.h>

#define GU_D "GU140X32F-D903S"
#define EMIT_CLOCK PUSH(1), OP(CLOCK), OP(EMIT)
#define EMIT_EXTERN PUSH(2), OP_K(LOAD_GLOBAL, 0), OP(EMIT)

static void build(const char *model, const struct assembly *assembly)
{
    struct image image = image_with_program(model, assembly);
    save_image(&image, "t.bin");
}

static void assert_shell(const char *command, int status, const char *expected)
{
    char printed[1024] = "";
    FILE *pipe = popen(command, "r"); // NOLINT(cert-env33-c): the commands are literals
    assert_non_null(pipe);
    printed[fread(printed, 1, sizeof printed - 1, pipe)] = '\0';
    const int result = pclose(pipe);
    assert_string_equal(printed, expected);
    assert_int_equal(result, W_EXITCODE(status, 0));
}

static void a_finite_program_runs_to_its_end_after_the_live_stream(void **state)
{
    struct image image = image_with_program(
        GU_D, &(struct assembly){{SEND(0, 1), WAIT(30000), EMIT_CLOCK, SEND(1, 1)}, 2, WIRE("bc")});
    buffer_put(&image.live, 'a');
    save_image(&image, "t.bin");
    assert_shell("vfdrun t.bin --strict --text", 0, "emit 1 30000\nabc\n");
    assert_shell("vfdrun t.bin --at 29s --text", 0, "ab\n");
    assert_shell("vfdrun t.bin -o - 2>&1 >t.png", 0, "emit 1 30000\n");
    assert_shell("vfdrun t.bin -o t.png 2>&1 >/dev/full", 1,
                 "vfdrun: error: cannot write to standard output: No space left on device\n");
}

static void a_program_that_is_not_started_does_not_run(void **state)
{
    struct image image = image_with_program(GU_D, &(struct assembly){{EMIT_CLOCK}, 2});
    image.programs.items[0].is_started = false;
    save_image(&image, "t.bin");
    assert_shell("vfdrun t.bin -o t.png 2>&1", 0, "");
}

static void a_program_that_does_not_end_stops_a_second_after_the_last_event(void **state)
{
    build(GU_D, &(struct assembly){{WAIT(400), EMIT_CLOCK, OP_K(JUMP, 0)}, 2});
    assert_shell("vfdrun t.bin -o t.png", 0, "emit 1 400\nemit 1 800\n");
    build(GU_D, &(struct assembly){{WAIT(400), EMIT_CLOCK, PUSH(0), OP_K(JUMP_UNLESS, 0)}, 2});
    assert_shell("echo 500ms press 1 | vfdrun t.bin --events - -o t.png", 0,
                 "emit 1 400\nemit 1 800\nemit 1 1200\n");
}

static void a_program_waits_its_turn_behind_a_busy_module(void **state)
{
    struct image image = image_with_program(
        GU_D, &(struct assembly){{SEND(0, 1), SEND(1, 1), OP_K(JUMP, 4)}, 2, WIRE("ab")});
    buffer_append(&image.live, LITERAL("\x1F\x28\x61\x01\x14")); /* waits ten seconds */
    save_image(&image, "t.bin");
    assert_shell("vfdrun t.bin --text", 0, "ab\n");
}

static void a_loop_that_never_waits_ends(void **state)
{
    build(GU_D, &(struct assembly){{OP_K(JUMP, 0)}});
    assert_shell("vfdrun t.bin -o t.png", 0, "");
    build("GT800X480A-C903PA", &(struct assembly){{SEND(0, 2), OP_K(JUMP, 0)}, 1, WIRE("\fA")});
    assert_shell("vfdrun t.bin --text", 0, "A\n");
}

static void set_changes_an_extern_variable(void **state)
{
    build(GU_D, &(struct assembly){{EMIT_EXTERN, WAIT(4000), EMIT_EXTERN}, 2});
    assert_shell("printf '0 set temperature -5\\n4s set temperature 72\\n' |"
                 "vfdrun t.bin --events - -o t.png",
                 0, "emit 2 -5\nemit 2 72\n");
    assert_shell("echo 1s set temprature 1 >e; vfdrun t.bin --events e 2>&1 | head -n 1", 0,
                 "e:1:8: error: program 't' has no extern variable 'temprature'; "
                 "did you mean 'temperature'?\n");
}

static void replies_reach_the_program_and_the_file(void **state)
{
    /* Asks whether switch 1 is touched (DS-1900-0002 5.2.11.2). */
    build(GU_D, &(struct assembly){
                    {WAIT(500), SEND(0, 4), OP(RECEIVE), OP(RECEIVE), OP(RECEIVE), OP(EMIT)},
                    3,
                    WIRE("\x1F\x4B\x11\x00")});
    assert_shell("echo 0 press 1 | vfdrun t.bin --events - --replies r && od -An -tx1 r", 0,
                 "emit 0 1\n 11 00 01\n");
}

static void a_fault_is_shown_at_its_line_with_the_screen(void **state)
{
    build(GU_D,
          &(struct assembly){{SEND(0, 1), WAIT(3000), PUSH(1), PUSH(0), OP(DIVIDE)}, 2, WIRE("a")});
    assert_shell("vfdrun t.bin --text 2>&1", 1, "t.vfd:7:9: error: division by zero\na\n");
    build(GU_D, &(struct assembly){{PUSH(0), OP(REQUIRE)}, 1});
    assert_shell("vfdrun t.bin -o t.png 2>&1", 1, "t.vfd:1:1: error: value out of range\n");
    build(GU_D, &(struct assembly){{WAIT(1), PUSH(0), OP(REQUIRE)}, 1});
    assert_shell("vfdrun t.bin -o t.png 2>&1", 1, "t.vfd:7:9: error: too hot\n");
    build(GU_D, &(struct assembly){{OP(RECEIVE), OP(DROP), OP_K(JUMP, 0)}, 1});
    assert_shell("vfdrun t.bin -o t.png 2>&1", 3,
                 "t.vfd:1:1: error: the module did not reply in time\n");
    build(GU_D, &(struct assembly){{OP(HALT), OP(COUNT)}});
    assert_shell("vfdrun t.bin -o t.png 2>&1", 1,
                 "vfdrun: error: program 't', instruction 1: invalid bytecode\n");
}

static void live_needs_a_terminal(void **state)
{
    assert_shell("vfdrun --model " GU_D " --live 2>&1", 2,
                 "vfdrun: error: --live needs a terminal as standard input and output\n"
                 "vfdrun: note: in a script, use --events and --at\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_finite_program_runs_to_its_end_after_the_live_stream),
        cmocka_unit_test(a_program_that_is_not_started_does_not_run),
        cmocka_unit_test(a_program_that_does_not_end_stops_a_second_after_the_last_event),
        cmocka_unit_test(a_program_waits_its_turn_behind_a_busy_module),
        cmocka_unit_test(a_loop_that_never_waits_ends),
        cmocka_unit_test(set_changes_an_extern_variable),
        cmocka_unit_test(replies_reach_the_program_and_the_file),
        cmocka_unit_test(a_fault_is_shown_at_its_line_with_the_screen),
        cmocka_unit_test(live_needs_a_terminal),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
