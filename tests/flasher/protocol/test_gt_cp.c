/* The flasher against a scripted GT-CP. Every byte here is from DS-2007-0009. */
#include "lib/target/setting.h"
#include "tests/flasher/play.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

// clang-format off
#define SIZE_800 "38 30 30 "
#define SIZE_480 "34 38 30 "
#define SIZE_272 "32 37 32 "
#define F162 "31 2E 36 32"
#define F200 "32 2E 30 30"
#define F220 "32 2E 32 30"

#define ANSWERED_HAIL {HAIL, "28 65 04 00"}
#define QUERIES(width, height, firmware) \
    {"1F 28 65 40 41", STATUS height}, {ASK_WIDTH, STATUS width}, \
    {"1F 28 65 40 30", STATUS "47 54 2D 43 39 30 30 50 41 20 20 20 20 20 20"}, \
    {ASK_WIDTH, STATUS width}, \
    {"1F 28 65 40 02", STATUS firmware}, {ASK_WIDTH, STATUS width}, \
    {ASK_AUTOSTART, "28 65 04 00"}
#define IDENTIFIED(firmware) ANSWERED_HAIL, QUERIES(SIZE_800, SIZE_480, firmware)
#define TURNED(hex) {"1F 28 65 04 06", "28 65 04 " hex}
#define UPRIGHT_F220 IDENTIFIED(F220), TURNED("00")
#define ENTERED {ENTER_SETUP, "28 65 01 00"}
#define SETTLED {ASK_WIDTH, STATUS SIZE_800}
#define WRITTEN(hex) {hex, NULL, 50}, SETTLED
#define LEFT {LEAVE_SETUP, NULL, 500}
#define AUTOSTART_IS(hex) {ASK_AUTOSTART, "28 65 04 " hex}
#define SAMPLE_STORED ENTERED, WRITTEN("1F 28 65 18 08 00 00 10 0A 00 01 0A 0B 0C 0D 0E 0F 10 11")
#define SUM_IS(hex) {"1F 28 65 40 21 00 00 01 00 0A 00 00 00 08", STATUS hex}
#define BYTES_ARE(hex) {"1F 28 65 28 08 00 00 10 0A 00 01", "28 65 28 0A 0B 0C 0D 0E 0F 10 " hex}
#define SAMPLE_FINISHED WRITTEN(SAMPLE_MACRO), WRITTEN(SAMPLE_SWITCH), LEFT, ANSWERED_HAIL
#define SAMPLE_FLASHED SAMPLE_STORED, SUM_IS("00 00 00 6C"), SAMPLE_FINISHED
// clang-format on

static struct image blank(void)
{
    return on_model("GT800X480A-C903PA", blank_image());
}

static struct image sample(void)
{
    return on_model("GT800X480A-C903PA", sample_image());
}

static struct image with_switch(struct image image, int number, int value)
{
    APPEND(&image.switches, (struct memory_switch){number, value});
    return image;
}

static struct image with_macro(struct image image, int number, const char *hex)
{
    struct macro macro = {.number = number};
    put_hex(&macro.data, hex);
    APPEND(&image.macros, macro);
    return image;
}

static void a_size_fits_either_way_round_and_no_other_does(void **state)
{
    assert_done(play(blank(), PLAIN,
                     SCRIPT(ANSWERED_HAIL, QUERIES(SIZE_480, SIZE_800, F220), TURNED("00"))));
    assert_done(play(on_model("GTWV050C3A00PA,orientation=270", blank_image()), PLAIN,
                     SCRIPT(IDENTIFIED(F220), TURNED("03"))));
    assert_failure(play(blank(), PLAIN, SCRIPT(ANSWERED_HAIL, QUERIES(SIZE_272, SIZE_480, F220))),
                   STATUS_WRONG_MODULE,
                   "the module is GT480X272A-C903PA or GTWQ043C3A00PA, not GT800X480A-C903PA");
}

/* The default target is F220, and the sample uses nothing of it. */
static void late_reads_are_followed_by_a_restart_into_the_macro(void **state)
{
    assert_done(
        play(sample(), PLAIN,
             SCRIPT(IDENTIFIED(F162), SAMPLE_FLASHED, AUTOSTART_IS("01"), ENTERED, {LEAVE_SETUP})));
}

static void a_live_stream_has_the_last_word(void **state)
{
    assert_done(play(with_live(sample(), "41"), PLAIN,
                     SCRIPT(UPRIGHT_F220, SAMPLE_FLASHED, AUTOSTART_IS("01"), ENTERED, LEFT,
                            ANSWERED_HAIL, {"41"})));
}

static void a_switch_that_was_not_committed_fails(void **state)
{
    assert_failure(play(sample(), PLAIN, SCRIPT(UPRIGHT_F220, SAMPLE_FLASHED, AUTOSTART_IS("00"))),
                   STATUS_NOT_VERIFIED, "read switch 19: the module holds 00, not 01");
}

static void the_bytes_settle_a_sum_that_differs(void **state)
{
    assert_done(play(sample(), PLAIN,
                     SCRIPT(UPRIGHT_F220, SAMPLE_STORED, SUM_IS("6C 00 00 00"), BYTES_ARE("11"),
                            SAMPLE_FINISHED, AUTOSTART_IS("01"), ENTERED, LEFT)));
    assert_failure(play(sample(), PLAIN,
                        SCRIPT(UPRIGHT_F220, SAMPLE_STORED, SUM_IS("00 00 00 6D"), BYTES_ARE("12"),
                               WRITTEN("1F 28 65 03 13 00"), {LEAVE_SETUP})),
                   STATUS_NOT_VERIFIED,
                   "sum FROM 0x01000A: the module holds 12, not 11, at offset 7");
}

static void nothing_is_asked_of_a_program_macro(void **state)
{
    assert_done(play(with_switch(blank(), SWITCH_AUTOSTART, 0x81), PLAIN,
                     SCRIPT(UPRIGHT_F220, ENTERED, WRITTEN("1F 28 65 03 13 81"), AUTOSTART_IS("81"),
                            {LEAVE_SETUP})));
}

static void a_macro_that_ignores_the_call_is_sent_its_end_code(void **state)
{
    assert_done(
        play(with_switch(blank(), SWITCH_MACRO_END_CODE, 0x07), PLAIN,
             SCRIPT({HAIL}, {"07"}, ANSWERED_HAIL, SETTLED, QUERIES(SIZE_800, SIZE_480, F220),
                    TURNED("00"), ENTERED, {"1F 28 65 04 35", "28 65 04 00"},
                    WRITTEN("1F 28 65 03 35 07"), LEFT, {HAIL}, {"07"}, ANSWERED_HAIL, SETTLED,
                    {"0C"}, {"1F 28 65 04 35", "28 65 04 07"}, ENTERED, LEFT)));
}

static void assert_too_new(struct image image, const char *message)
{
    const struct error error = play(image, PLAIN, SCRIPT(IDENTIFIED(F162)));
    assert_failure(error, STATUS_WRONG_MODULE, message);
    assert_non_null(strstr(error.note, "target \"GT800X480A-C903PA\" (firmware: 162);"));
}

static void what_the_firmware_lacks_is_refused(void **state)
{
    assert_too_new(with_macro(blank(), 5, "41"), "the image needs firmware F220 for a macro "
                                                 "beyond slot 4, and the module has F162");
    assert_too_new(on_model("GT800X480A-C903PA,orientation=180", blank_image()),
                   "the image needs firmware F200 for its orientation, and the module has F162");
    assert_too_new(with_macro(blank(), 1, "1F 28 61 48 01 01"),
                   "the image needs firmware F210 for 'sleep', and the module has F162");
    assert_too_new(with_switch(blank(), 60, 1), "the image needs firmware F210 for its setting "
                                                "'touch_transmit_mode', and the module has F162");
    assert_too_new(with_switch(blank(), SWITCH_AUTOSTART, 6),
                   "the image needs firmware F220 for its setting 'autostart', and the module "
                   "has F162");
}

static void just_enough_firmware_or_force_is_accepted(void **state)
{
    assert_done(play(on_model("GT800X480A-C903PA,orientation=180", blank_image()), PLAIN,
                     SCRIPT(IDENTIFIED(F200), TURNED("02"))));
    assert_done(
        play(with_live(blank(), "1F 50 22 01"), FORCE, SCRIPT(IDENTIFIED(F162), {"1F 50 22 01"})));
}

#define TAKES(hex, milliseconds)                   \
    assert_done(                                   \
        play(with_live(blank(), hex " 41"), PLAIN, \
             SCRIPT(UPRIGHT_F220, {hex}, {ASK_WIDTH, STATUS SIZE_800, milliseconds}, {"41"})))

/* The time-out is 1 s. */
static void actions_are_waited_out_beyond_the_timeout(void **state)
{
    TAKES("1F 28 61 A0 01 00 00 00 F4 01 02", 16200);
    TAKES("1F 28 61 A2 00 0A 00 00 00", 9720);
    TAKES("1F 28 61 A3 00 0A 00 00 00 00", 9720);
    TAKES("1F 28 61 A4 00 64 00 00 00 00", 103680);
    TAKES("1F 28 61 A5 C8 00 00 00 00", 100000);
    TAKES("1F 28 61 A6 C8", 100000);
}

static void nothing_is_sent_while_a_font_loads_or_flash_is_written(void **state)
{
#define STORE "1F 28 65 18 01 00 00 31 00 00 00 AA "
    assert_done(play(
        with_live(blank(), "1F 28 67 08 00 " STORE "41"), PLAIN,
        SCRIPT(UPRIGHT_F220, {"1F 28 67 08 00", NULL, 4000}, SETTLED, WRITTEN(STORE), {"41"})));
}

static void the_stream_waits_for_a_sleeping_module_to_wake(void **state)
{
    assert_done(
        play(with_live(blank(), "1F 28 61 48 01 01 41"), BUSY_LINE,
             SCRIPT(UPRIGHT_F220, {"1F 28 61 48 01 01"}, {HAIL}, ANSWERED_HAIL, SETTLED, {"41"})));
}

/* The euro sign lies across the end of the first burst. */
static void no_query_splits_a_utf8_character(void **state)
{
    struct image image = with_live(blank(), "1B 74 FE");
    buffer_extend(&image.live, 1914, 'A');
    struct buffer first = {0};
    buffer_put_hex(&first, buffer_bytes(&image.live));
    assert_done(play(with_live(image, "E2 82 AC"), PLAIN,
                     SCRIPT(UPRIGHT_F220, {buffer_string(&first)}, SETTLED, {"E2 82 AC"})));
    buffer_free(&first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_size_fits_either_way_round_and_no_other_does),
        cmocka_unit_test(late_reads_are_followed_by_a_restart_into_the_macro),
        cmocka_unit_test(a_live_stream_has_the_last_word),
        cmocka_unit_test(a_switch_that_was_not_committed_fails),
        cmocka_unit_test(the_bytes_settle_a_sum_that_differs),
        cmocka_unit_test(nothing_is_asked_of_a_program_macro),
        cmocka_unit_test(a_macro_that_ignores_the_call_is_sent_its_end_code),
        cmocka_unit_test(what_the_firmware_lacks_is_refused),
        cmocka_unit_test(just_enough_firmware_or_force_is_accepted),
        cmocka_unit_test(actions_are_waited_out_beyond_the_timeout),
        cmocka_unit_test(nothing_is_sent_while_a_font_loads_or_flash_is_written),
        cmocka_unit_test(the_stream_waits_for_a_sleeping_module_to_wake),
        cmocka_unit_test(no_query_splits_a_utf8_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
