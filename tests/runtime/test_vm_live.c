/* vfdrun --live, on a pseudo-terminal of 80 by 24. */
#include "lib/support/file.h"
#include "tests/runtime/assembly.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum { COLUMNS = 80, ROWS = 24, PATIENCE_MS = 8000 };

struct terminal {
    int master, slave;
    pid_t child;
    struct termios before;
    struct buffer shown;
};

static struct terminal launch_file(const char *path)
{
    struct terminal terminal = {posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    assert_true(grantpt(terminal.master) == 0 && unlockpt(terminal.master) == 0);
    terminal.slave = open(ptsname(terminal.master), O_RDWR | O_NOCTTY);
    assert_int_equal(ioctl(terminal.slave, TIOCSWINSZ, &(struct winsize){ROWS, COLUMNS}), 0);
    assert_int_equal(tcgetattr(terminal.slave, &terminal.before), 0);
    terminal.child = fork();
    if (terminal.child == 0) {
        for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
            dup2(terminal.slave, file);
        setenv("NO_COLOR", "1", 1);
        execlp("vfdrun", "vfdrun", "--live", "--at", "20s", path, NULL);
        _exit(127);
    }
    return terminal;
}

static struct terminal launch_image(struct image image)
{
    save_image(&image, "t.bin");
    return launch_file("t.bin");
}

static struct terminal launch(const char *model, const struct assembly *assembly)
{
    return launch_image(image_with_program(model, assembly));
}

/* Returns the offset of `text` in what was shown. */
static size_t await_text(struct terminal *terminal, const char *text)
{
    const char *found;
    while (!(found = strstr(buffer_string(&terminal->shown), text))) {
        uint8_t chunk[4096];
        assert_int_equal(poll(&(struct pollfd){terminal->master, POLLIN}, 1, PATIENCE_MS), 1);
        const ssize_t size = read(terminal->master, chunk, sizeof chunk);
        assert_true(size > 0);
        buffer_append(&terminal->shown, (struct bytes){chunk, (size_t)size});
    }
    return (size_t)(found - buffer_string(&terminal->shown));
}

static void type(struct terminal *terminal, const char *text)
{
    assert_int_equal(write(terminal->master, text, strlen(text)), strlen(text));
}

static void assert_restored(struct terminal *terminal, int expected_status)
{
    int status;
    struct termios after;
    await_text(terminal, "\033[?1006l\033[?1002l\033[?7h\033[?25h\033[?1049l");
    assert_int_equal(waitpid(terminal->child, &status, 0), terminal->child);
    assert_int_equal(status, W_EXITCODE(expected_status, 0));
    assert_int_equal(tcgetattr(terminal->slave, &after), 0);
    assert_int_equal(after.c_lflag, terminal->before.c_lflag);
    assert_int_equal(after.c_iflag, terminal->before.c_iflag);
    close(terminal->slave);
    close(terminal->master);
    buffer_free(&terminal->shown);
}

/* Each switch that changes is reported in three bytes: 11h, its number less one, its state. */
static const struct assembly switch_watcher = {
    {SEND(0, 4), OP(RECEIVE), OP(DROP), OP(RECEIVE), OP(RECEIVE), OP(EMIT), OP_K(JUMP, 2)},
    2,
    WIRE("\x1F\x4B\x18\x02")};

static void a_key_taps_its_switch(void **state)
{
    struct terminal terminal = launch("GU256X128C-D903M", &switch_watcher);
    await_text(&terminal, "q: leave");
    type(&terminal, "\033[15~3"); /* F5 is not keys 1 and 5 */
    await_text(&terminal, "emit 2 1");
    await_text(&terminal, "emit 2 0");
    assert_null(strstr(buffer_string(&terminal.shown), "emit 4"));
    type(&terminal, "q");
    assert_restored(&terminal, 0);
}

static void the_mouse_holds_the_switch_under_it(void **state)
{
    struct terminal terminal = launch("GU256X128C-D903M", &switch_watcher);
    await_text(&terminal, "q: leave");
    type(&terminal, "\033[<0;65;17M"); /* the bottom right, at 4 by 8 dots to a character */
    await_text(&terminal, "emit 31 1");
    type(&terminal, "\033[<0;65;17m");
    await_text(&terminal, "emit 31 0");
    type(&terminal, "\003");
    assert_restored(&terminal, 0);
}

static void the_mouse_touches_a_panel(void **state)
{
    /* Emits x and y from a report of two bytes and the two, each low byte first. */
#define RECEIVE_16 OP(RECEIVE), OP(RECEIVE), PUSH(8), OP(SHIFT_LEFT), OP(OR)
    const struct assembly watcher = {
        {SEND(0, 4), RECEIVE_16, OP(DROP), RECEIVE_16, RECEIVE_16, OP(EMIT)},
        4,
        WIRE("\x1F\x50\x20\x01")};
    struct terminal terminal = launch("GT800X480A-C903PA", &watcher);
    await_text(&terminal, "mouse: touch");
    type(&terminal, "\033[<0;12;4M"); /* 12 by 24 pixels to a character */
    await_text(&terminal, "finished  emit 126 60");
    type(&terminal, "q");
    assert_restored(&terminal, 0);
}

static void a_stream_plays_without_a_program(void **state)
{
    struct image image = image_with_program("GU140X32F-D903S", &(struct assembly){0});
    image.programs.items[0].is_started = false;
    buffer_append(
        &image.live,
        LITERAL("\x1F\x28\x61\x01\x01\x1F\x72\x01  ")); /* half a second, then lit cells */
    struct terminal terminal = launch_image(image);
    assert_true(await_text(&terminal, "q: leave") < await_text(&terminal, "⣿"));
    type(&terminal, "q");
    assert_restored(&terminal, 0);
}

static void the_screen_fits_the_terminal(void **state)
{
    static const char *const models[] = {"GU512X32H-3900", "GU256X128C-D903M", "LC070LA1NA"};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct terminal terminal = launch(models[i], &(struct assembly){0});
        const size_t end = await_text(&terminal, "q: leave");
        int row = 1;
        int column = 0;
        for (size_t at = await_text(&terminal, "┌"); at < end; at++) {
            const uint8_t byte = terminal.shown.data[at];
            row += byte == '\n';
            column = byte < ' ' ? 0 : column + ((byte & 0xC0) != 0x80);
            assert_in_range(column, 0, COLUMNS);
        }
        assert_in_range(row, 4, ROWS);
        kill(terminal.child, SIGTERM);
        assert_restored(&terminal, 0);
    }
}

static void a_fault_is_shown_once_the_terminal_is_restored(void **state)
{
    struct terminal terminal =
        launch("GU140X32F-D903S", &(struct assembly){{PUSH(1), PUSH(0), OP(DIVIDE)}, 2});
    await_text(&terminal, "\033[?1049lt.vfd:7:9: error: division by zero");
    assert_restored(&terminal, 1);
}

static void save(const char *path, const char *text)
{
    struct error error;
    assert_true(file_write(path, bytes_of_string(text), &error));
}

/* A name with all that a make rule must quote. */
#define PART "a b#$=:.vfd"
#define USES_PART(expression)                             \
    "target \"GU140X32F-D903S\"; include \"" PART "\";\n" \
    "program p { var n = N; emit(1, " expression "); } run(p);\n"

static void a_source_plays_anew_when_any_of_its_files_is_saved(void **state)
{
    save(PART, "const N = 5;");
    save("t.vfd", USES_PART("n"));
    struct terminal terminal = launch_file("t.vfd");
    await_text(&terminal, "emit 1 5");
    save(PART, "const N = 6;");
    await_text(&terminal, "emit 1 6");
    save("t.vfd", USES_PART("n + m"));
    await_text(&terminal, "t.vfd:2:36: error: 'm'");
    type(&terminal, "1\033[<0;5;5M"); /* there is nothing to touch */
    save("t.vfd", USES_PART("1 / (n - 6)"));
    await_text(&terminal, "division by zero");
    save(PART, "const N = 7;");
    await_text(&terminal, "emit 1 1");
    assert_null(strstr(buffer_string(&terminal.shown), "\033[?1049l"));
    type(&terminal, "q");
    assert_restored(&terminal, 0);
}

static void a_file_that_was_missing_from_the_start_is_found(void **state)
{
    unlink(PART);
    save("t.vfd", USES_PART("n"));
    struct terminal terminal = launch_file("t.vfd");
    await_text(&terminal, "save to try again");
    save(PART, "const N = 8;");
    await_text(&terminal, "emit 1 8");
    type(&terminal, "q");
    assert_restored(&terminal, 0);
}

static void leaving_at_an_error_prints_it_and_fails(void **state)
{
    save("t.vfd", "target \"GU140X32F-D903S\";\ntxet(1);\n");
    struct terminal terminal = launch_file("t.vfd");
    await_text(&terminal, "save to try again");
    type(&terminal, "q");
    await_text(&terminal, "\033[?1049lt.vfd:2:1: error:");
    assert_restored(&terminal, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_key_taps_its_switch),
        cmocka_unit_test(the_mouse_holds_the_switch_under_it),
        cmocka_unit_test(the_mouse_touches_a_panel),
        cmocka_unit_test(a_stream_plays_without_a_program),
        cmocka_unit_test(the_screen_fits_the_terminal),
        cmocka_unit_test(a_fault_is_shown_once_the_terminal_is_restored),
        cmocka_unit_test(a_source_plays_anew_when_any_of_its_files_is_saved),
        cmocka_unit_test(a_file_that_was_missing_from_the_start_is_found),
        cmocka_unit_test(leaving_at_an_error_prints_it_and_fails),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
