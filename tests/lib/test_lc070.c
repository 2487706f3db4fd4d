/* The LC070 tables against AN-4025D, whose section numbers these are. */
#include "tests/lib/wire.h"
#include "tests/support/test.h"

#define TOUCH .only = "LA1R"

/* 3.6.31 */
#define NOT_IN_SETUP .forbidden = IN_SETUP_MODE
#define NO_OVERLAY .forbidden = (IN_SETUP_MODE | UNDER_OVERLAY)
#define REGISTER_MODE .forbidden = (IN_MACRO | IN_NORMAL_MODE)
#define NOTICE(byte) REGISTER_MODE, .reply = (byte), .reply_size = 1

// clang-format off

static const struct wire_case commands[] = {
    /* 3.6.1 to 3.6.8 */
    {"initialize", "1B 0B", NO_OVERLAY},
    {"clear_layer", "1B 0C", NO_OVERLAY},
    {"brightness_level", "1B 20 00", NO_OVERLAY},
    {"brightness_level", "1B 20 0F", {.value = 15}, NO_OVERLAY},
    {"show_background", "1B 21 31", {.number = 49}, NO_OVERLAY},
    {"write_across", "1B 22", NOT_IN_SETUP},
    {"write_upwards", "1B 23", NOT_IN_SETUP},
    {"touch_area", "1B 24 01 00 00 00 00 03 1F 01 DF", {.number = 1, .width = 800, .height = 480},
     NO_OVERLAY, TOUCH},
    {"touch_area", "1B 24 40 03 1F 01 DF 00 00 00 00",
     {.number = 64, .x = 799, .y = 479, .width = 1, .height = 1}, NO_OVERLAY, TOUCH},
    {"clear_touch_areas", "1B 24 00", NO_OVERLAY, TOUCH},
    {"show_part", "1B 25 03 1F 01 DF C7", {.x = 799, .y = 479, .number = 199}, NO_OVERLAY},

    /* 3.6.9 to 3.6.15; the first case of a command has the bytes of its example, if it has one. */
    {"graph", "1B 29 00 95 00 3B 00 F9 00 95 00 06 00 64 27 10 D0 00 00",
     {.x = 149, .y = 59, .width = 250, .height = 150, .count = 6, .min = 100, .max = 10000, .style = 0xD0},
     NOT_IN_SETUP},
    {"graph", "1B 29 00*8 03 20 FF FE 80 00 FF F8 00",
     {.width = 1, .height = 1, .count = 800, .min = -2, .max = -32768, .style = 0xFF, .color = 0xF800},
     NOT_IN_SETUP},
    {"plot_data", "1B 2A 38 00 05 CD FC", {.style = 0x38, .color = 0xCDFC},
     "0B B8 3A 98 00 64 17 70 0F A0", NOT_IN_SETUP},
    {"plot_data", "1B 2A 7F 03 20 00 00", {.style = 0x7F}, "01*1600", NOT_IN_SETUP},
    {"plot_color_data", "1B 2B 38 00 05", {.style = 0x38},
     "CD FC 0B B8  F8 00 3A 98  00 1F 00 64  FF E0 17 70  07 E0 0F A0", NOT_IN_SETUP},
    {"thick_line", "1B 2C 00 01 00 02 03 1F 01 DF 0F 07 E0",
     {.x = 1, .y = 2, .x2 = 799, .y2 = 479, .thickness = 16, .color = 0x07E0}, NOT_IN_SETUP},
    {"clear_area", "1B 2D 01 02 00 03 00 00 01 00", {.x = 258, .y = 3, .width = 1, .height = 257}, NO_OVERLAY},
    {"fill_area", "1B 2E 00 01 00 02 03 1F 01 DF 00 1F",
     {.x = 1, .y = 2, .width = 800, .height = 480, .color = 0x001F}, NOT_IN_SETUP},
    {"graphic", "1B 2F 00 02 00 02 00 04 00 04", {.x = 2, .y = 2, .width = 5, .height = 5},
     "D5 C0 37 00 0C 00 3B 00 EA C0", NO_OVERLAY},
    {"graphic", "1B 2F 00 00 00 00 03 1F 01 DF", {.width = 800, .height = 480}, "55*96000", NO_OVERLAY},

    /* 3.6.16 to 3.6.21 */
    {"cursor", "1B 30 03 1F 01 DF", {.x = 799, .y = 479}, NOT_IN_SETUP},
    {"magnify", "1B 31 01 02", {.x = 1, .y = 2}, NOT_IN_SETUP},
    {"font_size", "1B 32 00", {.height = 24}, NOT_IN_SETUP},
    {"font_size", "1B 32 01", {.height = 32}, NOT_IN_SETUP},
    {"color", "1B 33 FF E0", {.color = 0xFFE0}, NOT_IN_SETUP},
    {"text_on_background", "1B 34 00", NOT_IN_SETUP},
    {"text_on_color", "1B 34 01 F8 1F", {.color = 0xF81F}, NOT_IN_SETUP},
    {"text_on_top", "1B 34 02", NOT_IN_SETUP},
    {"strike", "1B 35 02", {.mode = 2}, NOT_IN_SETUP},

    /* 3.6.23 to 3.6.30. That a text's length is sent less one is in 3.6.1. */
    {"scroll_box", "1B 40 00 01 01 DF 03 1F 0F", {.x = 1, .y = 479, .width = 800, .speed = 15}, NO_OVERLAY},
    {"scroll_data", "1B 41 00", {0}, "41", NO_OVERLAY},
    {"scroll_data", "1B 41 FF", {0}, "41*256", NO_OVERLAY},
    {"start_scroll", "1B 42", NO_OVERLAY},
    {"stop_scroll", "1B 43", NO_OVERLAY},
    {"upper_background", "1B 50 31", {.number = 49}, NOT_IN_SETUP},
    {"close_overlay", "1B 52", NOT_IN_SETUP},
    {"upper_part", "1B 53 01 02 00 03 C7", {.x = 258, .y = 3, .number = 199}, NOT_IN_SETUP},
    {"read_comment", "1B 60", NO_OVERLAY, .reply = "", .reply_size = 256},

    /* 3.6.31 to 3.6.37 */
    {"setup_begin", "1A A0", .forbidden = IN_MACRO | IN_SETUP_MODE},
    {"setup_end", "1A A1", REGISTER_MODE},
    {"store_background", "1A A2 00 00 00 01", {0}, "FF", NOTICE("A2")},
    {"store_background", "1A A2 31 04 00 00", {.number = 49}, "55*262144", NOTICE("A2")},
    {"store_part", "1A A3 C7 01 00 00", {.number = 199}, "55*65536", NOTICE("A3")},
    {"calibrate_touch", "1A A4", NOTICE(""), TOUCH},
    {"store_glyphs", "1A A5 00", {.count = 1}, "00 00 55*576 FF*36", NOTICE("A5")},
    {"store_glyphs", "1A A5 02", {.count = 3}, "01 01 55*1152  02 01 55*1024  03 00 55*2048 FF*128",
     NOTICE("A5")},
    {"store_comment", "1A A6", {0}, "41*256", NOTICE("A6")},
    {0},
};

static const struct cancelled_case cancelled[] = {
    {"1B 20 10"}, {"1B 21 32"}, {"1B 24 41", TOUCH}, {"1B 24 01 00*4 03 20", TOUCH},
    {"1B 25 03 20"}, {"1B 25 00 00 01 E0"}, {"1B 25 00*4 C8"},
    {"1B 29 00*8 00 01"}, {"1B 29 00*8 03 21"}, {"1B 29 00*8 00 02 FF FE FF FE"},
    {"1B 2A 80"}, {"1B 2A 00 00 01"}, {"1B 2A 00 03 21"}, {"1B 2B 00 00 01"}, {"1B 2B 00 03 21"},
    {"1B 2C 00*4 03 20"}, {"1B 2C 00*8 10"}, {"1B 2D 00*6 01 E0"}, {"1B 2E 00*4 03 20"},
    {"1B 30 00 00 01 E0"}, {"1B 31 03"}, {"1B 31 00 03"}, {"1B 32 02"}, {"1B 35 03"},
    {"1B 40 00*6 10"}, {"1B 50 32"}, {"1B 53 00*4 C8"},
    {"1A A2 32"}, {"1A A2 00 00 00 00"}, {"1A A2 00 04 00 01"}, {"1A A3 C8"}, {"1A A3 00 01 00 01"},
    {"1A A5 10"}, {"1A A5 00 04"}, {"1A A5 00 00 02"},
    {0},
};

static const struct choice_case choices[] = {
    {"magnify", "x", "1,2,4"},
    {"magnify", "y", "1,2,4"},
    {"strike", "mode", "none,single,double"},
    {0},
};

// clang-format on

/* 1.1, 2.2 */
static void models_differ_in_touch_and_interface(void **state)
{
    static const struct {
        const char *name;
        bool has_touch_panel, is_usb;
    } rows[] = {
        {"LC070LA1NA", false, true},
        {"LC070LA1RA", true, true},
        {"LC070LA1NB", false, false},
        {"LC070LA1RB", true, false},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct model model = parsed_model(rows[i].name);
        assert_true(model.width == 800 && model.height == 480 && model.color_bits == 16);
        assert_int_equal(model.is_usb, rows[i].is_usb);
        assert_int_equal(kind_of(&(struct context){&model}, "1B 24 00"),
                         rows[i].has_touch_panel ? DECODED_COMMAND : DECODED_UNKNOWN);
    }
}

/* 3.6.3 says not to use level 1. */
static void brightness_keeps_clear_of_level_1(void **state)
{
    const struct model model = parsed_model("LC070LA1NB");
    assert_int_equal(model_brightness_level(&model, 0), 0);
    assert_int_equal(model_brightness_level(&model, 7), 2);
    assert_int_equal(model_brightness_level(&model, 53), 8);
    assert_int_equal(model_brightness_level(&model, 100), 15);
}

static void misprints_and_noritake_codes_are_not_commands(void **state)
{
    static const char *const codes[] = {"1B A6", "1A A8", "1B 34 03", "0A", "0C", "1F 24"};
    const struct model model = parsed_model("LC070LA1RB");
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        assert_int_equal(kind_of(&(struct context){&model}, codes[i]), DECODED_UNKNOWN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_differ_in_touch_and_interface),
        cmocka_unit_test(brightness_keeps_clear_of_level_1),
        cmocka_unit_test(misprints_and_noritake_codes_are_not_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           wire_test(&(struct specification){"LC070", commands, cancelled, choices,
                                             (const struct switch_case[]){{0}}});
}
