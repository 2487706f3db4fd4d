/* The flasher against a scripted LC070, and against either maker when it knows of neither. Every
 * byte here is from AN-4025D. */
#include "flasher/protocol/identify.h"
#include "tests/flasher/play.h"

#include <setjmp.h>

#include <cmocka.h>

// clang-format off
#define TIMES_5(hex) hex hex hex hex hex
#define ZEROS_250 TIMES_5(TIMES_5(TIMES_5("00 00 ")))
#define COMMENT "76 31 2E 30 00 00 " ZEROS_250
#define OTHER_COMMENT "76 31 2E 31 00 00 " ZEROS_250

#define ANSWERED {ASK_COMMENT, COMMENT}
#define RESET {"1B 0B", NULL, 500}
#define TIMED_RESET RESET, ANSWERED, RESET
#define STORE_PART "1A A3 02 00 00 02 FF D8 "
#define SAMPLE_FLASHED \
    TIMED_RESET, {"1A A0"}, {STORE_PART, "A3", 900}, {"1A A6 " COMMENT, "A6", 900}, {"1A A1", NULL, 500}, \
    ANSWERED
// clang-format on

static struct image blank(void)
{
    return on_model("LC070LA1RB", blank_image());
}

static struct image sample(void)
{
    struct image image = blank();
    struct block part = {MEMORY_PARTS, 2 * 0x10000};
    struct named_bytes comment = {copy_string("comment")};
    put_hex(&part.data, "FF D8");
    put_hex(&comment.data, "1A A6 " COMMENT);
    APPEND(&image.blocks, part);
    APPEND(&image.setups, comment);
    return image;
}

static void each_write_waits_for_its_acknowledgement(void **state)
{
    assert_done(play(sample(), PLAIN, SCRIPT(ANSWERED, SAMPLE_FLASHED, ANSWERED)));
}

static void a_touch_is_no_acknowledgement(void **state)
{
    assert_failure(play(sample(), PLAIN,
                        SCRIPT(ANSWERED, TIMED_RESET, {"1A A0"}, {STORE_PART, "31 B1"}, {"1A A1"})),
                   STATUS_NO_ANSWER,
                   "write part 2: the module sends 31 B1, which is not an answer");
}

static void touches_around_replies_are_skipped(void **state)
{
    assert_done(play(sample(), PLAIN,
                     SCRIPT({ASK_COMMENT, "30 B0 " COMMENT "70"}, TIMED_RESET, {"1A A0"},
                            {STORE_PART, "F0 A3 31"}, {"1A A6 " COMMENT, "B1 A6"}, {"1A A1"},
                            ANSWERED, {ASK_COMMENT, "30 " COMMENT "B0"})));
}

static void a_comment_that_reads_back_wrong_fails(void **state)
{
    assert_failure(
        play(sample(), PLAIN, SCRIPT(ANSWERED, SAMPLE_FLASHED, {ASK_COMMENT, "30 " OTHER_COMMENT})),
        STATUS_NOT_VERIFIED,
        "read the comment: the module holds 31 00 00 00 00 00 00 00, not 30 00 00 00 00 00 00 00, "
        "at offset 3");
}

static void the_host_makes_the_pauses(void **state)
{
    struct image image = with_live(blank(), "41 42");
    APPEND(&image.pauses, (struct pause){1, 3000});
    assert_done(play(image, PLAIN, SCRIPT(ANSWERED, {"41"}, ANSWERED, {"42", .at_ms = 3000})));
}

static void nothing_is_asked_while_the_upper_layer_is_open(void **state)
{
    struct image image = with_live(blank(), "1B 50 00 41 1B 52 1B 21 00 42");
    APPEND(&image.pauses, (struct pause){4, 10});
    assert_done(
        play(image, PLAIN,
             SCRIPT(ANSWERED, {"1B 50 00", NULL, 300}, {"41 1B 52 1B 21 00"}, ANSWERED, {"42"})));
}

static void no_query_bars_a_stream_from_register_mode(void **state)
{
    assert_done(play(with_live(blank(), "1B 0B 1A A0 " STORE_PART "1A A1 41"), PLAIN,
                     SCRIPT(ANSWERED, TIMED_RESET, {"1A A0"}, {STORE_PART, "A3", 900},
                            {"1A A1", NULL, 500}, ANSWERED, {"41"})));
}

static void a_module_left_in_register_mode_is_brought_out(void **state)
{
    assert_done(
        play(blank(), PLAIN,
             SCRIPT({ASK_COMMENT}, {HAIL}, {"1A A1", NULL, 500}, {"1B 52"}, RESET, ANSWERED)));
}

static void a_noritake_image_is_refused_and_its_calls_wiped(void **state)
{
    assert_failure(
        play(sample_image(), PLAIN, SCRIPT({HAIL}, {HAIL}, {HAIL}, {HAIL}, ANSWERED, RESET)),
        STATUS_WRONG_MODULE,
        "the module is LC070LA1NA or LC070LA1RA or LC070LA1NB or LC070LA1RB, not "
        "GU256X64C-D903M");
}

/* Returns whether the module that answered was taken for an LC070. */
static bool probes_as_lc070(enum expectation expectation, const struct exchange *exchanges)
{
    struct script script = script_start(exchanges, false);
    struct connection connection = {&script.transport, first_model(NULL, LINK_ANY, false), 38400,
                                    NO_ADDRESS, .timeout = 1000000};
    struct error error;
    assert_true(probe(&connection, expectation, &error));
    script_finish(&script);
    connection_free(&connection);
    return model_has(connection.model, OP_READ_COMMENT);
}

static void an_unknown_module_is_first_taken_for_a_noritake(void **state)
{
    assert_true(probes_as_lc070(EXPECT_BAUD, SCRIPT({HAIL}, ANSWERED, RESET)));
    assert_false(probes_as_lc070(EXPECT_NOTHING, SCRIPT({HAIL, "28 65 04 00"})));
}

static void whichever_module_met_the_wrong_rate_is_wiped(void **state)
{
    assert_true(probes_as_lc070(EXPECT_NOTHING,
                                SCRIPT({HAIL}, {ASK_COMMENT, COMMENT, .baud = 115200}, RESET)));
    assert_false(
        probes_as_lc070(EXPECT_NOTHING, SCRIPT({HAIL}, {ASK_COMMENT}, {ASK_COMMENT},
                                               {HAIL, "28 65 04 00", .baud = 38400}, {"0C"})));
}

static void a_flood_is_no_comment(void **state)
{
    assert_false(probes_as_lc070(EXPECT_BAUD, SCRIPT({HAIL}, {ASK_COMMENT, ZEROS_250 ZEROS_250},
                                                     {ASK_COMMENT}, {HAIL, "28 65 04 00"})));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_write_waits_for_its_acknowledgement),
        cmocka_unit_test(a_touch_is_no_acknowledgement),
        cmocka_unit_test(touches_around_replies_are_skipped),
        cmocka_unit_test(a_comment_that_reads_back_wrong_fails),
        cmocka_unit_test(the_host_makes_the_pauses),
        cmocka_unit_test(nothing_is_asked_while_the_upper_layer_is_open),
        cmocka_unit_test(no_query_bars_a_stream_from_register_mode),
        cmocka_unit_test(a_module_left_in_register_mode_is_brought_out),
        cmocka_unit_test(a_noritake_image_is_refused_and_its_calls_wiped),
        cmocka_unit_test(an_unknown_module_is_first_taken_for_a_noritake),
        cmocka_unit_test(whichever_module_met_the_wrong_rate_is_wiped),
        cmocka_unit_test(a_flood_is_no_comment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
