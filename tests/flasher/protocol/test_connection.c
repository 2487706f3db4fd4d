/* What a connection sends, and when. */
#include "flasher/protocol/connection.h"
#include "tests/flasher/play.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

enum { LIKELY_US = 50000 };

static void a_dry_run_cannot_send(void **state)
{
    /* The script is empty, so any byte would fail the test. */
    struct script script = script_start((const struct exchange[]){{0}}, false);
    struct connection connection = {&script.transport, model_named("GU256X64D-3900"), 38400,
                                    NO_ADDRESS, .dry_run = true};
    struct error error;
    assert_false(connection_send(&connection, BYTES(0x0C), &error));
    assert_string_equal(error.message, "a dry run sends nothing");
    connection.address = 3;
    assert_false(connection_command(&connection, OP_CLEAR, &(struct arguments){0}, &error));
    script_finish(&script);
}

static void a_reply_that_is_cut_short_is_not_called_garbage(void **state)
{
    struct script script =
        script_start((const struct exchange[]){{"1F 28 65 40 40", "28 65 40 32"}, {0}}, false);
    struct connection connection = {&script.transport, model_named("GU256X64D-3900"), 38400,
                                    NO_ADDRESS, LIKELY_US};
    struct error error;
    assert_false(connection_wait_idle(&connection, &error));
    assert_string_equal(error.message, "the module's reply stops after 1 of 3 bytes");
    connection_free(&connection);
    script_finish(&script);
}

/* A busy line that shows a letter at each look: B for busy. It is ready after the last. */
struct signal {
    struct transport transport;
    const char *looks;
    int64_t now;
};

static bool signal_read_busy(struct transport *self, bool *busy, struct error *error)
{
    struct signal *signal = (struct signal *)self;
    *busy = *signal->looks && *signal->looks++ == 'B';
    return true;
}

static int64_t signal_now(struct transport *self)
{
    return ((struct signal *)self)->now;
}

static void signal_sleep(struct transport *self, int64_t duration)
{
    ((struct signal *)self)->now += duration;
}

static struct signal after_write(const char *looks, int address)
{
    struct signal signal = {
        {.read_busy = signal_read_busy, .now = signal_now, .sleep = signal_sleep}, looks};
    struct connection connection = {&signal.transport, model_named("GU256X64D-3900"), 38400,
                                    address};
    struct error error;
    assert_true(connection_pause_for_write(&connection, LIKELY_US, &error));
    return signal;
}

static void the_busy_line_cuts_the_pause_for_a_write_short(void **state)
{
    assert_in_range(after_write("..BBB", NO_ADDRESS).now, 1, LIKELY_US / 10);
}

static void a_blink_of_the_busy_line_does_not_end_the_pause(void **state)
{
    assert_string_equal(after_write("B.BBB", NO_ADDRESS).looks, "");
}

static void a_line_that_never_turns_busy_leaves_the_pause_whole(void **state)
{
    assert_int_equal(after_write("", NO_ADDRESS).now, LIKELY_US);
}

static void one_busy_line_does_not_speak_for_a_broadcast(void **state)
{
    assert_int_equal(after_write("BB", BROADCAST_ADDRESS).now, LIKELY_US);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dry_run_cannot_send),
        cmocka_unit_test(a_reply_that_is_cut_short_is_not_called_garbage),
        cmocka_unit_test(the_busy_line_cuts_the_pause_for_a_write_short),
        cmocka_unit_test(a_blink_of_the_busy_line_does_not_end_the_pause),
        cmocka_unit_test(a_line_that_never_turns_busy_leaves_the_pause_whole),
        cmocka_unit_test(one_busy_line_does_not_speak_for_a_broadcast),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
