/* The GU-7000 table against DS-2160-0001-00, whose section numbers these are. */
#include "tests/lib/wire.h"
#include "tests/support/test.h"

// clang-format off

#define NOT_FIRST .except = "-7000"

static const struct wire_case commands[] = {
    /* 7.1.2 to 7.1.15 */
    {"backspace", "08"},
    {"tab", "09"},
    {"line_feed", "0A"},
    {"home", "0B"},
    {"carriage_return", "0D"},
    {"cursor", "1F 24 00 00 00 00"},
    {"cursor", "1F 24 FF 01 01 00", {.x = 511, .y = 8}},
    {"clear", "0C"},
    {"show_cursor", "1F 43 01", {.on = 1}},
    {"initialize", "1B 40", .forbidden = IN_MACRO},
    {"download_characters", "1B 25 01", {.on = 1}},
    {"define_characters", "1B 26 01 20 21", {.height = 8, .first = 0x20, .last = 0x21},
     "05 10 20 30 40 50  07 01 02 03 04 05 06 07"},
    {"define_characters", "1B 26 01 FF FF", {.height = 8, .first = 0xFF, .last = 0xFF}, "05 FE*5"},
    {"delete_character", "1B 3F 01 20", {.height = 8, .code = 0x20}},
    {"international_set", "1B 52 0D", {.number = 13}},
    {"code_page", "1B 74 13", {.number = 0x13}},

    /* 7.1.16 to 7.1.22 */
    {"overwrite_mode", "1F 01"},
    {"vertical_scroll_mode", "1F 02"},
    {"horizontal_scroll_mode", "1F 03"},
    {"scroll_speed", "1F 73 00"},
    {"scroll_speed", "1F 73 1F", {.speed = 31}},
    {"reverse", "1F 72 01", {.on = 1}},
    {"mix", "1F 77 03", {.mode = MIX_XOR}},
    {"brightness_level", "1F 58 01", {.value = 1}},
    {"brightness_level", "1F 58 08", {.value = 8}},

    /* 7.1.24 to 7.1.29; the note of 7.1.26 allows a count of 0, though its range does not. */
    {"long_wait", "1F 28 61 01 FF", {.time = 255}},
    {"scroll_bytes", "1F 28 61 10 00 00 01 00 00", {.count = 1}},
    {"scroll_bytes", "1F 28 61 10 FF 03 FF FF FF", {.shift = 1023, .count = 65535, .time = 255}},
    {"blink", "1F 28 61 11 01 01 FF 00", {.mode = BLINK_BLANK, .on_time = 1, .off_time = 255}},
    {"blink", "1F 28 61 11 00 00 00 00", {.mode = BLINK_STEADY}}, /* as the vendor's library does */
    {"blink", "1F 28 61 11 02 FF 01 FF",
     {.mode = BLINK_REVERSE, .on_time = 255, .off_time = 1, .count = 255}},
    {"display_power", "1F 28 61 40 00"},
    {"display_power", "1F 28 61 40 01", {.on = 1}},
    {"screen_saver", "1F 28 61 40 02", {.mode = SAVER_DARK}},
    {"screen_saver", "1F 28 61 40 04", {.mode = SAVER_BLINK}},
    {"bit_image", "1F 28 66 11 01 00 01 00 01", {.width = 1, .height = 8}, "81"},
    {"bit_image", "1F 28 66 11 00 02 02 00 01", {.width = 512, .height = 16}, "55*1024"},

    /* 7.1.31 to 7.1.33, with the examples of the last two */
    {"copy_area", "1F 28 64 20 01 00 02 00 02 00*5 03 00 04 00 05 00 06 00 01",
     {.x = 1, .y = 2, .source_x = 3, .source_y = 4, .width = 5, .height = 6}, NOT_FIRST},
    {"copy_area", "1F 28 64 20 FF 01 0F 00 02 00*5 FF 01 0F 00 00 02 10 00 01",
     {.x = 511, .y = 15, .source_x = 511, .source_y = 15, .width = 512, .height = 16}, NOT_FIRST},
    {"bit_image_at", "1F 28 64 21 02 00 01 00 08 00 0E 00 01",
     {.x = 2, .y = 1, .width = 8, .height = 14}, "55*16", NOT_FIRST},
    {"bit_image_at", "1F 28 64 21 FF 01 0F 00 00 02 10 00 01",
     {.x = 511, .y = 15, .width = 512, .height = 16}, "55*1024", NOT_FIRST},
    {"characters_at", "1F 28 64 30 02 00 03 00 00 02", {.x = 2, .y = 3}, "41 42", NOT_FIRST},
    {"characters_at", "1F 28 64 30 FF 01 0F 00 00 00", {.x = 511, .y = 15}, NOT_FIRST},
    {"characters_at", "1F 28 64 30 FF FF 00 00 00 FF", {.x = 0xFFFF}, "11 41*254", NOT_FIRST},

    /* 7.1.35 to 7.1.41 */
    {"font_width", "1F 28 67 03 03", {.mode = WIDTH_PROPORTIONAL_WIDE}},
    {"magnify", "1F 28 67 40 01 01", {.x = 1, .y = 1}},
    {"magnify", "1F 28 67 40 04 02", {.x = 4, .y = 2}},
    {"select_window", "1F 28 77 01 00"},
    {"select_window", "1F 28 77 01 04", {.number = 4}},
    {"define_window", "1F 28 77 02 01 01 00 00 00 00 00 02 02 00",
     {.number = 1, .width = 512, .height = 16}},
    {"define_window", "1F 28 77 02 04 01 FF 01 01 00 01 00 01 00",
     {.number = 4, .x = 511, .y = 8, .width = 1, .height = 8}},
    {"define_window", "1F 28 77 02 04 01 FF 01 01 00 00 02 02 00", /* DS-916-0001 checks sizes alone */
     {.number = 4, .x = 511, .y = 8, .width = 512, .height = 16}, .only = "-7000"},
    {"cancel_window", "1F 28 77 02 04 00", {.number = 4}},
    {"write_screen_mode", "1F 28 77 10 01", {.mode = SCREEN_ALL}},
    {"window_shortcut", "10"},
    {"window_shortcut", "14", {.number = 4}},

    /* DS-1385-0001 7.1.42 */
    {"rewrite_begin", "1C 7C 4D D0 4D 4F 44 45 49 4E", NORMAL_MODE},
    {0},
};

static const struct cancelled_case cancelled[] = {
    /* 7.1.7 to 7.1.22 */
    {"1F 24 00 02 00 00"}, {"1F 24 00 00 02 00"}, {"1F 43 02"}, {"1B 25 02"},
    {"1B 26 02"}, {"1B 26 01 1F"}, {"1B 26 01 21 20"},
    {"1B 26 01 20 20 04"}, {"1B 26 01 20 20 06"}, {"1B 26 01 20 20 08"},
    {"1B 3F 02"}, {"1B 3F 01 1F"}, {"1B 52 0E"}, {"1B 74 06"}, {"1B 74 14"}, {"1B 74 FF"},
    {"1F 73 20"}, {"1F 72 02"}, {"1F 77 04"}, {"1F 58 00"}, {"1F 58 09"},

    /* 7.1.25 to 7.1.33 */
    {"1F 28 61 10 00 04"}, {"1F 28 61 10 00 00 00 00"},
    {"1F 28 61 11 03"}, {"1F 28 61 11 01 00"}, {"1F 28 61 11 01 01 00"}, {"1F 28 61 40 05"},
    {"1F 28 66 11 00 00"}, {"1F 28 66 11 01 02"}, {"1F 28 66 11 01 00 03 00"},
    {"1F 28 66 11 01 00 01 00 00"},
    {"1F 28 64 20 00 02", NOT_FIRST}, {"1F 28 64 20 00 00 10 00", NOT_FIRST}, {"1F 28 64 20 00*4 01", NOT_FIRST},
    {"1F 28 64 20 00*4 02 01 00 00", NOT_FIRST}, {"1F 28 64 20 00*4 02 00*3 01 00", NOT_FIRST},
    {"1F 28 64 20 00*4 02 00*5 00 02", NOT_FIRST}, {"1F 28 64 20 00*4 02 00*7 10 00", NOT_FIRST},
    {"1F 28 64 20 00*4 02 00*9 01 02", NOT_FIRST}, {"1F 28 64 20 00*4 02 00*9 01 00 11 00", NOT_FIRST},
    {"1F 28 64 21 00 02", NOT_FIRST}, {"1F 28 64 21 00 00 10 00", NOT_FIRST}, {"1F 28 64 21 00*4 01 02", NOT_FIRST},
    {"1F 28 64 21 00*4 01 00 11 00", NOT_FIRST},
    {"1F 28 64 30 00 02", NOT_FIRST}, {"1F 28 64 30 FE FF", NOT_FIRST}, {"1F 28 64 30 00 00 10 00", NOT_FIRST},
    {"1F 28 64 30 00*4 01", NOT_FIRST},

    /* 7.1.35 to 7.1.40 */
    {"1F 28 67 03 04"}, {"1F 28 67 40 00"}, {"1F 28 67 40 05"}, {"1F 28 67 40 01 03"},
    {"1F 28 77 01 05"}, {"1F 28 77 02 00"}, {"1F 28 77 02 05"}, {"1F 28 77 02 01 02"},
    {"1F 28 77 02 01 01 00 02"}, {"1F 28 77 02 01 01 00 00 02 00"},
    {"1F 28 77 02 01 01 01 00 00 00 00 02", NOT_FIRST}, {"1F 28 77 02 01 01 00 00 01 00 01 00 02 00", NOT_FIRST},
    {"1F 28 77 10 02"},
    {0},
};

static const struct choice_case choices[] = {
    {"international_set", "number", "america,france,germany,england,denmark1,sweden,italy,spain1,"
     "japan,norway,denmark2,spain2,latin_america,korea"},
    {"code_page", "number", "pc437,katakana,pc850,pc860,pc863,pc865,wpc1252=10,pc866,pc852,pc858"},
    {"mix", "mode", "normal,or,and,xor"},
    {"blink", "mode", "steady,blank,inverse"},
    {"screen_saver", "mode", "dark=2,lit,alternate"},
    {"font_width", "mode", "fixed,fixed_wide,proportional,proportional_wide"},
    {"write_screen_mode", "mode", "display,all"},
    {0},
};

// clang-format on

/* 5.2.2, 6.2, 7.1.24, 7.1.25 */
static void the_model_has_the_specified_sizes_and_times(void **state)
{
    const struct model model = parsed_model("GU140X16J-7003D");
    assert_int_equal(model.width, 140);
    assert_int_equal(model.height, 16);
    assert_int_equal(model.family->receive_buffer, 252);
    assert_int_equal(unit_microseconds(UNIT_TICKS, &model), 14000);
    assert_int_equal(unit_microseconds(UNIT_LONG_TICKS, &model), 500000);
}

/* 5.3.2 of DS-916-0001, 5.2.2 of DS-1718-0001, and 5.2.2 */
static void each_generation_has_its_buffer_and_its_commands(void **state)
{
    static const struct {
        const char *name;
        size_t buffer;
        enum decoding dot_picture;
    } cases[] = {
        {"GU140X32F-7000", 12, DECODED_UNKNOWN},
        {"GU140X16G-7040A", 12, DECODED_UNKNOWN},
        {"GU140X32F-7903", 12, DECODED_UNKNOWN},
        {"GU140X32F-7003B", 60, DECODED_COMMAND},
        {"GU128X64F-7900BX", 60, DECODED_COMMAND},
        {"GU140X16J-7003D", 252, DECODED_COMMAND},
        {"GU-7000,width=8,height=8,memory_width=8", 252, DECODED_COMMAND},
        {"GU-7000,width=8,height=8,memory_width=8,generation=b", 60, DECODED_COMMAND},
        {"GU-7000,width=8,height=8,memory_width=8,generation=first", 12, DECODED_UNKNOWN},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct model model = parsed_model(cases[i].name);
        assert_int_equal(model_receive_buffer(&model), cases[i].buffer);
        assert_int_equal(kind_of(&(struct context){&model}, "1F 28 64 21 00*4 01 00 01 00 01 80"),
                         cases[i].dot_picture);
    }
}

static void a_sibling_takes_its_ranges_from_its_options(void **state)
{
    const struct model model = parsed_model("GU-7000,width=128,height=32,memory_width=256");
    const struct context context = {.model = &model};
    assert_int_equal(kind_of(&context, "1F 24 FF 00 03 00"), DECODED_COMMAND);
    assert_int_equal(kind_of(&context, "1F 24 00 01 00 00"), DECODED_CANCELLED);
    assert_int_equal(kind_of(&context, "1F 24 00 00 04 00"), DECODED_CANCELLED);
}

/* 7.1.32: unlike on GU-D, a position outside the window is clipped, not cancelled. */
static void dot_positions_may_lie_outside_the_current_window(void **state)
{
    const struct model model = parsed_model("GU140X16J-7003D");
    const struct context context = {.model = &model, .window_width = 32, .window_height = 8};
    assert_int_equal(kind_of(&context, "1F 28 64 21 20 00 08 00 01 00 01 00 01 80"),
                     DECODED_COMMAND);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_model_has_the_specified_sizes_and_times),
        cmocka_unit_test(each_generation_has_its_buffer_and_its_commands),
        cmocka_unit_test(a_sibling_takes_its_ranges_from_its_options),
        cmocka_unit_test(dot_positions_may_lie_outside_the_current_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           wire_test(&(struct specification){"GU-7000", commands, cancelled, choices,
                                             (const struct switch_case[]){{0}}});
}
