/* The flasher against scripted modules. Every byte here is from DS-1900-0002, or from the
 * specification of the family that a test names. */
#include "tests/flasher/play.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

// clang-format off
#define WIDTH_256 "32 35 36 "
#define HEIGHT_64 "30 36 34 "

#define FIRST_QUERIES(width, height) \
    {"1F 28 65 40 41", STATUS height}, \
    {ASK_WIDTH, STATUS width}, \
    {"1F 28 65 40 30", STATUS "3F 20 20 20 20 20 20 20 20 20 20 20 20 20 20"}, \
    {ASK_WIDTH, STATUS width}, \
    {"1F 28 65 40 02", STATUS "46 31 31 30"}, {ASK_WIDTH, STATUS width}

/* All that follows an answered hail. `touch` is the reply about switches, which GU-D alone has. */
#define QUERIES(width, height, touch, autostart) \
    FIRST_QUERIES(width, height), \
    {"1F 28 65 40 50", touch}, {ASK_WIDTH, STATUS width}, \
    {"1F 28 65 40 51", touch}, {ASK_WIDTH, STATUS width}, \
    {ASK_AUTOSTART, "28 65 04 " autostart}

/* The same for a GU-39xx, which lacks switch 32 as well. */
#define ASK_SWITCH_32 "1F 28 65 04 20"
#define UNTOUCHED_QUERIES(autostart) \
    FIRST_QUERIES(WIDTH_256, HEIGHT_64), {"1F 28 65 40 50"}, SETTLED, {"1F 28 65 40 51"}, SETTLED, \
    {ASK_SWITCH_32}, SETTLED, {ASK_AUTOSTART, "28 65 04 " autostart}

#define TOUCH STATUS "30 38"
#define ANSWERED_HAIL {HAIL, "28 65 04 00"}
#define IDENTIFIED ANSWERED_HAIL, QUERIES(WIDTH_256, HEIGHT_64, TOUCH, "00")
#define ENTERED {ENTER_SETUP, "28 65 01 00"}
#define SETTLED {ASK_WIDTH, STATUS WIDTH_256}
#define UNANSWERED {ASK_WIDTH}, {HAIL}, {HAIL}, {HAIL}, {HAIL}
/* This sum is not the predicted one, so it is asked for twice. */
#define ODD_SUM {"1F 28 65 40 20 01 01", STATUS "12 34 56 78"}
#define SUMMED ODD_SUM, ODD_SUM
#define SAMPLE_WRITTEN \
    ENTERED, SUMMED, {SAMPLE_BLOCK, NULL, 50}, SETTLED, SUMMED, {SAMPLE_MACRO, NULL, 50}, SETTLED, \
    {SAMPLE_SWITCH, NULL, 50}, SETTLED
#define SAMPLE_FLASHED SAMPLE_WRITTEN, {ASK_AUTOSTART, "28 65 04 01"}, {LEAVE_SETUP, NULL, 500}
#define SIXTEEN_LETTERS "41 41 41 41 41 41 41 41 41 41 41 41 41 41 41 41 "
#define FIFTEEN_LETTERS "41 41 41 41 41 41 41 41 41 41 41 41 41 41 41 "
// clang-format on

static struct image stream(const char *hex)
{
    return with_live(blank_image(), hex);
}

static void nothing_follows_the_restart_into_a_power_on_macro(void **state)
{
    assert_done(play(sample_image(), PLAIN, SCRIPT(IDENTIFIED, SAMPLE_FLASHED)));
}

static void sizes_may_be_padded_with_spaces(void **state)
{
    assert_done(play(blank_image(), PLAIN,
                     SCRIPT(ANSWERED_HAIL, QUERIES(WIDTH_256, "20 36 34", TOUCH, "00"))));
    assert_done(play(blank_image(), PLAIN,
                     SCRIPT(ANSWERED_HAIL, QUERIES(WIDTH_256, "36 34 20", TOUCH, "00"))));
}

static void another_size_is_refused_and_its_macro_restarted(void **state)
{
    assert_failure(
        play(sample_image(), PLAIN,
             SCRIPT(ANSWERED_HAIL, QUERIES("31 34 30 ", "30 33 32", TOUCH, "02"), {"1B 40"})),
        STATUS_WRONG_MODULE, "the module is GU140X32F-D903S, not GU256X64C-D903M");
}

static void the_same_size_without_touch_switches_is_refused(void **state)
{
    const struct error error =
        play(sample_image(), PLAIN, SCRIPT(ANSWERED_HAIL, UNTOUCHED_QUERIES("00")));
    assert_int_equal(error.status, STATUS_WRONG_MODULE);
}

static void a_size_that_is_no_number_is_refused(void **state)
{
    assert_failure(play(sample_image(), PLAIN,
                        SCRIPT(ANSWERED_HAIL, FIRST_QUERIES(WIDTH_256, "36 FF 34"),
                               {ASK_AUTOSTART, "28 65 04 00"})),
                   STATUS_WRONG_MODULE, "the module is an unknown model, not GU256X64C-D903M");
}

static void force_flashes_another_size(void **state)
{
    assert_done(
        play(sample_image(), FORCE,
             SCRIPT(ANSWERED_HAIL, QUERIES(WIDTH_256, "31 32 38", TOUCH, "00"), SAMPLE_FLASHED)));
}

static void silence_and_garbage_are_told_apart(void **state)
{
    assert_failure(play(sample_image(), PLAIN,
                        SCRIPT({HAIL}, {HAIL}, {HAIL}, {HAIL}, {ASK_COMMENT}, {HAIL},
                               {"00 00 00 00"}, {ANYTHING})),
                   STATUS_NO_ANSWER, "the module does not answer");
    assert_failure(
        play(sample_image(), PLAIN,
             SCRIPT({HAIL, "F8 80"}, {HAIL}, {HAIL}, {HAIL}, {ASK_COMMENT}, {HAIL, "F8 80"})),
        STATUS_NO_ANSWER, "the module sends F8 80, which is not an answer");
}

static void late_answers_to_a_repeated_hail_are_skipped(void **state)
{
    assert_done(play(blank_image(), PLAIN,
                     SCRIPT({HAIL}, {HAIL, "28 65 04 01 28 65 04 01"}, SETTLED,
                            QUERIES(WIDTH_256, HEIGHT_64, TOUCH, "00"))));
}

static void touch_reports_between_replies_are_skipped(void **state)
{
    assert_done(play(blank_image(), PLAIN,
                     SCRIPT({HAIL, "10 02 00 28 28 65 04 00 11 03 01"},
                            QUERIES(WIDTH_256, HEIGHT_64, "11 03 00 " TOUCH " 11 03 01", "00"))));
}

static void a_switch_that_reads_back_wrong_fails_and_leaves_setup_mode(void **state)
{
    assert_failure(play(sample_image(), PLAIN,
                        SCRIPT(IDENTIFIED, SAMPLE_WRITTEN, {ASK_AUTOSTART, "28 65 04 00"},
                               {"1F 28 65 03 13 00", NULL, 50}, SETTLED, {LEAVE_SETUP})),
                   STATUS_NOT_VERIFIED, "read switch 19: the module holds 00, not 01");
}

static void silence_after_a_write_fails_and_leaves_setup_mode(void **state)
{
    assert_failure(
        play(sample_image(), PLAIN,
             SCRIPT(IDENTIFIED, ENTERED, SUMMED, {SAMPLE_BLOCK}, UNANSWERED, {LEAVE_SETUP})),
        STATUS_NO_ANSWER, "write FROM 0x01000A: the module does not answer");
}

/* The block's query goes unanswered, which may also mean that it was taken for lost data. */
static void a_write_whose_query_is_lost_is_made_again_and_later_ones_get_longer(void **state)
{
    assert_done(play(sample_image(), PLAIN,
                     SCRIPT(IDENTIFIED, ENTERED, SUMMED, {SAMPLE_BLOCK}, {ASK_WIDTH}, ANSWERED_HAIL,
                            {SAMPLE_BLOCK, NULL, 150}, SETTLED, SUMMED, {SAMPLE_MACRO, NULL, 150},
                            SETTLED, {SAMPLE_SWITCH, NULL, 150}, SETTLED,
                            {ASK_AUTOSTART, "28 65 04 01"}, {LEAVE_SETUP})));
}

static void a_write_whose_query_is_answered_late_is_not_made_again(void **state)
{
    assert_done(
        play(sample_image(), PLAIN,
             SCRIPT(IDENTIFIED, ENTERED, SUMMED, {SAMPLE_BLOCK}, {ASK_WIDTH},
                    {HAIL, STATUS WIDTH_256 "28 65 04 00"}, SUMMED, {SAMPLE_MACRO}, SETTLED,
                    {SAMPLE_SWITCH}, SETTLED, {ASK_AUTOSTART, "28 65 04 01"}, {LEAVE_SETUP})));
}

static void a_write_that_always_swallows_its_query_fails(void **state)
{
#define SWALLOWED {SAMPLE_BLOCK}, {ASK_WIDTH}, ANSWERED_HAIL
    assert_failure(play(sample_image(), PLAIN,
                        SCRIPT(IDENTIFIED, ENTERED, SUMMED, SWALLOWED, SWALLOWED, SWALLOWED,
                               SWALLOWED, SWALLOWED, {LEAVE_SETUP})),
                   STATUS_NO_ANSWER,
                   "write FROM 0x01000A: the module misses the query after the write");
}

static void a_slow_write_is_waited_out_on_the_busy_line(void **state)
{
    assert_done(play(sample_image(), BUSY_LINE,
                     SCRIPT(IDENTIFIED, ENTERED, SUMMED, {SAMPLE_BLOCK, NULL, 900}, SETTLED, SUMMED,
                            {SAMPLE_MACRO, NULL, 900}, SETTLED, {SAMPLE_SWITCH}, SETTLED,
                            {ASK_AUTOSTART, "28 65 04 01"}, {LEAVE_SETUP})));
}

static void a_stuck_busy_line_times_out(void **state)
{
    assert_failure(play(sample_image(), BUSY_LINE,
                        SCRIPT(IDENTIFIED, ENTERED, SUMMED, {SAMPLE_BLOCK, NULL, 60000})),
                   STATUS_NO_ANSWER, "write FROM 0x01000A: the module's busy line stays on");
}

static void the_live_stream_waits_for_the_restart_and_ends_with_its_run(void **state)
{
    assert_done(play(with_live(sample_image(), "1F 5E 01 00 64"), PLAIN,
                     SCRIPT(IDENTIFIED, SAMPLE_FLASHED, ANSWERED_HAIL, {"1F 5E 01 00 64"})));
}

static void a_slow_restart_is_followed_by_a_clear(void **state)
{
    assert_done(
        play(with_live(sample_image(), "41"), PLAIN,
             SCRIPT(IDENTIFIED, SAMPLE_FLASHED, {HAIL}, ANSWERED_HAIL, SETTLED, {"0C"}, {"41"})));
}

/* A wait of 10 s, a blink of 10 × 2.8 s and a scroll of 256 × 28 ms, against a time-out of 1 s. */
static void timed_commands_are_waited_out_beyond_the_timeout(void **state)
{
    assert_done(play(
        stream("1F 28 61 01 14  1F 28 61 11 01 64 64 0A  1F 28 61 10 08 00 00 01 02  41"), PLAIN,
        SCRIPT(IDENTIFIED, {"1F 28 61 01 14"}, {ASK_WIDTH, STATUS WIDTH_256, 10000},
               {"1F 28 61 11 01 64 64 0A"}, {ASK_WIDTH, STATUS WIDTH_256, 28000},
               {"1F 28 61 10 08 00 00 01 02"}, {ASK_WIDTH, STATUS WIDTH_256, 7168}, {"41"})));
}

/* The query at the end shows that the wait, which is longer than the time-out, is over. */
static void with_a_busy_line_the_stream_is_sent_as_it_is(void **state)
{
    assert_done(play(stream("1F 28 61 01 14 41"), BUSY_LINE,
                     SCRIPT(IDENTIFIED, {"1F 28 61 01 14", NULL, 10000}, {"41"}, SETTLED)));
}

static void no_query_splits_a_two_byte_character(void **state)
{
#define LETTERS SIXTEEN_LETTERS SIXTEEN_LETTERS FIFTEEN_LETTERS
    assert_done(
        play(stream(LETTERS "88 A2"), PLAIN, SCRIPT(IDENTIFIED, {LETTERS}, SETTLED, {"88 A2"})));
}

static void a_reply_to_the_stream_is_not_taken_for_the_end_of_a_wait(void **state)
{
    assert_done(play(stream(ASK_WIDTH " 1F 28 61 01 02 41"), PLAIN,
                     SCRIPT(IDENTIFIED, SETTLED, {"1F 28 61 01 02"},
                            {ASK_WIDTH, STATUS WIDTH_256, 1000}, {"41"})));
}

static void a_stream_may_write_flash_and_restart(void **state)
{
    assert_done(play(stream(ENTER_SETUP SAMPLE_BLOCK LEAVE_SETUP "41"), PLAIN,
                     SCRIPT(IDENTIFIED, ENTERED, {SAMPLE_BLOCK, NULL, 50}, SETTLED,
                            {LEAVE_SETUP, NULL, 500}, ANSWERED_HAIL, {"41"})));
}

static void a_failure_in_a_stream_leaves_its_setup_mode(void **state)
{
    assert_failure(play(stream(ENTER_SETUP SAMPLE_BLOCK LEAVE_SETUP), PLAIN,
                        SCRIPT(IDENTIFIED, ENTERED, {SAMPLE_BLOCK}, UNANSWERED, {LEAVE_SETUP})),
                   STATUS_NO_ANSWER, "send the live stream: the module does not answer");
}

// clang-format off
#define ASKED_FOR_PORT(reply) ANSWERED_HAIL, FIRST_QUERIES(WIDTH_256, HEIGHT_64), {"1F 28 70 20 01", reply}, SETTLED
#define GU_39XX(autostart) ASKED_FOR_PORT("28 70 20 FF"), {ASK_SWITCH_32}, SETTLED, {ASK_AUTOSTART, "28 65 04 " autostart}
// clang-format on

static void every_gu_39xx_of_the_size_is_accepted_and_a_gu_d_is_not(void **state)
{
    assert_done(play(on_model("GU256X64D-3900", sample_image()), PLAIN,
                     SCRIPT(GU_39XX("00"), SAMPLE_FLASHED)));
    assert_done(play(on_model("GU256X64F-3900", sample_image()), PLAIN,
                     SCRIPT(GU_39XX("00"), SAMPLE_FLASHED)));
    assert_failure(
        play(on_model("GU256X64E-3900", sample_image()), PLAIN,
             SCRIPT(ASKED_FOR_PORT(NULL), {"1F 28 65 40 50", TOUCH}, SETTLED,
                    {"1F 28 65 40 51", TOUCH}, SETTLED, {ASK_AUTOSTART, "28 65 04 01"}, {"1B 40"})),
        STATUS_WRONG_MODULE, "the module is GU256X64C-D903M, not GU256X64E-3900");
}

static void a_refused_gu_39xx_gets_its_macro_back_by_a_restart(void **state)
{
    assert_failure(
        play(sample_image(), PLAIN,
             SCRIPT(ANSWERED_HAIL, UNTOUCHED_QUERIES("01"), ENTERED, {LEAVE_SETUP})),
        STATUS_WRONG_MODULE,
        "the module is GU256X64D-3900 or GU256X64E-3900 or GU256X64F-3900, not GU256X64C-D903M");
}

/* A curtain of 16 × 20 ticks, and a picture that scrolls 256 dots at 2 ticks each. */
static void gu_39xx_actions_are_waited_out_beyond_the_timeout(void **state)
{
#define CURTAIN "1F 28 61 12 00 14 FF "
#define SCROLL "1F 28 66 90 00 00 00 00 01 00 00 01 01 00 01 03 "
    assert_done(play(on_model("GU256X64D-3900", stream(CURTAIN SCROLL "41")), PLAIN,
                     SCRIPT(GU_39XX("00"), {CURTAIN}, {ASK_WIDTH, STATUS WIDTH_256, 4480}, {SCROLL},
                            {ASK_WIDTH, STATUS WIDTH_256, 7168}, {"41"})));
}

/* The replies collide, and the write and the restart are slower than is likely. */
static void a_gu_39xx_broadcast_asks_nothing_and_goes_by_time(void **state)
{
    assert_done(play(
        on_model("GU256X64D-3900",
                 stream(ENTER_SETUP "1F 28 65 03 13 01 " LEAVE_SETUP "1F 28 61 14 00 00 00 41")),
        BROADCAST,
        SCRIPT({"02 FF 06 1F 28 65 01 49 4E 03 AC", "F8 80"},
               {"02 FF 06 1F 28 65 03 13 01 03 BB", NULL, 1000},
               {"02 FF 07 1F 28 65 02 4F 55 54 03 E7", NULL, 1400},
               {"02 FF 07 1F 28 61 14 00 00 00 03 BB", NULL, 448}, {"02 FF 01 41 03 BE"})));
}

/* The wait of 2 s runs a tenth over. */
static void a_gu_7000_is_sent_the_stream_and_nothing_else(void **state)
{
    const struct exchange *script = SCRIPT({"41 1F 28 61 01 04", NULL, 2200}, {"42"});
    assert_done(play(on_model("GU140X16J-7003D", stream("41 1F 28 61 01 04 42")), PLAIN, script));
    assert_done(
        play(on_model("GU140X16J-7003D", stream("41 1F 28 61 01 04 42")), BUSY_LINE, script));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_follows_the_restart_into_a_power_on_macro),
        cmocka_unit_test(sizes_may_be_padded_with_spaces),
        cmocka_unit_test(another_size_is_refused_and_its_macro_restarted),
        cmocka_unit_test(the_same_size_without_touch_switches_is_refused),
        cmocka_unit_test(a_size_that_is_no_number_is_refused),
        cmocka_unit_test(force_flashes_another_size),
        cmocka_unit_test(silence_and_garbage_are_told_apart),
        cmocka_unit_test(late_answers_to_a_repeated_hail_are_skipped),
        cmocka_unit_test(touch_reports_between_replies_are_skipped),
        cmocka_unit_test(a_switch_that_reads_back_wrong_fails_and_leaves_setup_mode),
        cmocka_unit_test(silence_after_a_write_fails_and_leaves_setup_mode),
        cmocka_unit_test(a_write_whose_query_is_lost_is_made_again_and_later_ones_get_longer),
        cmocka_unit_test(a_write_whose_query_is_answered_late_is_not_made_again),
        cmocka_unit_test(a_write_that_always_swallows_its_query_fails),
        cmocka_unit_test(a_slow_write_is_waited_out_on_the_busy_line),
        cmocka_unit_test(a_stuck_busy_line_times_out),
        cmocka_unit_test(the_live_stream_waits_for_the_restart_and_ends_with_its_run),
        cmocka_unit_test(a_slow_restart_is_followed_by_a_clear),
        cmocka_unit_test(timed_commands_are_waited_out_beyond_the_timeout),
        cmocka_unit_test(with_a_busy_line_the_stream_is_sent_as_it_is),
        cmocka_unit_test(no_query_splits_a_two_byte_character),
        cmocka_unit_test(a_reply_to_the_stream_is_not_taken_for_the_end_of_a_wait),
        cmocka_unit_test(a_stream_may_write_flash_and_restart),
        cmocka_unit_test(a_failure_in_a_stream_leaves_its_setup_mode),
        cmocka_unit_test(every_gu_39xx_of_the_size_is_accepted_and_a_gu_d_is_not),
        cmocka_unit_test(a_refused_gu_39xx_gets_its_macro_back_by_a_restart),
        cmocka_unit_test(gu_39xx_actions_are_waited_out_beyond_the_timeout),
        cmocka_unit_test(a_gu_39xx_broadcast_asks_nothing_and_goes_by_time),
        cmocka_unit_test(a_gu_7000_is_sent_the_stream_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
