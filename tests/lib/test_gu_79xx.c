/* The GU-79xx table against DS-1385-0001-01, whose section numbers these are. */
#include "lib/target/rewrite.h"
#include "tests/lib/wire.h"
#include "tests/support/test.h"

// clang-format off

#define B_ONLY .only = "7900B"

static const struct wire_case commands[] = {
    /* 7.1.2 to 7.1.10 */
    {"backspace", "08"}, {"tab", "09"}, {"line_feed", "0A"}, {"home", "0B"},
    {"carriage_return", "0D"}, {"clear", "0C"},
    {"cursor", "1F 24 FF 00 03 00", {.x = 255, .y = 24}},
    {"show_cursor", "1F 43 01", {.on = 1}},
    {"initialize", "1B 40", NO_MACRO},

    /* 7.1.11 to 7.1.13 */
    {"font_size", "1F 28 67 01 01", {.height = 8}},
    {"font_size", "1F 28 67 01 02", {.height = 16}},
    {"two_byte", "1F 28 67 02 01", {.on = 1}},
    {"two_byte_set", "1F 28 67 0F 03", {.number = 3}},

    /* 7.1.14 to 7.1.32 */
    {"download_characters", "1B 25 01", {.on = 1}},
    {"define_characters", "1B 26 01 FF FF", {.height = 8, .first = 0xFF, .last = 0xFF}, "05 FE*5"},
    {"delete_character", "1B 3F 01 20", {.height = 8, .code = 0x20}},
    {"international_set", "1B 52 0D", {.number = 13}},
    {"code_page", "1B 74 13", {.number = 0x13}},
    {"overwrite_mode", "1F 01"}, {"vertical_scroll_mode", "1F 02"}, {"horizontal_scroll_mode", "1F 03"},
    {"scroll_speed", "1F 73 1F", {.speed = 31}},
    {"reverse", "1F 72 01", {.on = 1}},
    {"mix", "1F 77 03", {.mode = MIX_XOR}},
    {"brightness_level", "1F 58 08", {.value = 8}},
    {"long_wait", "1F 28 61 01 FF", {.time = 255}},
    {"scroll_bytes", "1F 28 61 10 FF 03 FF FF FF", {.shift = 1023, .count = 65535, .time = 255}},
    {"blink", "1F 28 61 11 01 01 FF 00", {.mode = BLINK_BLANK, .on_time = 1, .off_time = 255}},
    {"display_power", "1F 28 61 40 01", {.on = 1}},
    {"screen_saver", "1F 28 61 40 04", {.mode = SAVER_BLINK}},
    {"bit_image", "1F 28 66 11 00 01 04 00 01", {.width = 256, .height = 32}, "55*1024"},

    /* 7.1.33 */
    {"stored_image", "1F 28 66 10 01 FF FF 07 FF FF 00 01 04 00 01",
     {.memory = 1, .address = 0x7FFFF, .stride = 8 * 0xFFFF, .width = 256, .height = 32}},

    /* 7.1.35 to 7.1.41 */
    {"font_width", "1F 28 67 03 03", {.mode = WIDTH_PROPORTIONAL_WIDE}},
    {"magnify", "1F 28 67 40 04 02", {.x = 4, .y = 2}},
    {"select_window", "1F 28 77 01 04", {.number = 4}},
    {"define_window", "1F 28 77 02 04 01 FF 00 03 00 01 00 01 00",
     {.number = 4, .x = 255, .y = 24, .width = 1, .height = 8}},
    {"define_window", "1F 28 77 02 04 01 FF 00 03 00 00 01 04 00",
     {.number = 4, .x = 255, .y = 24, .width = 256, .height = 32}, .only = "7903"},
    {"cancel_window", "1F 28 77 02 04 00", {.number = 4}},
    {"write_screen_mode", "1F 28 77 10 01", {.mode = SCREEN_ALL}},
    {"window_shortcut", "11", {.number = 1}},

    /* 7.1.42 to 7.1.45 */
    {"rewrite_begin", "1C 7C 4D D0 4D 4F 44 45 49 4E", NORMAL_MODE},
    {"rewrite_bank", "42 BD 0F", {.number = 15}, "55*32768"},
    {"rewrite_sum", "53 AC", {0}, "01 02 03 04 00"},
    {"rewrite_end", "45 BA"},

    /* DS-1718-0001 7.1.31 to 7.1.33, and the first with m = 01h */
    {"copy_area", "1F 28 64 20 01 00 02 00 02 00*5 03 00 04 00 05 00 06 00 01",
     {.x = 1, .y = 2, .source_x = 3, .source_y = 4, .width = 5, .height = 6}, B_ONLY},
    {"stored_image_at", "1F 28 64 20 01 00 02 00 01 56 34 02 03 00 04 00 05 00 06 00 07 00 01",
     {.x = 1, .y = 2, .address = 0x23456, .stride = 24, .source_x = 4, .source_y = 5, .width = 6,
      .height = 7}, B_ONLY},
    {"bit_image_at", "1F 28 64 21 02 00 01 00 08 00 0E 00 01",
     {.x = 2, .y = 1, .width = 8, .height = 14}, "55*16", B_ONLY},
    {"characters_at", "1F 28 64 30 02 00 03 00 00 02", {.x = 2, .y = 3}, "41 42", B_ONLY},
    {0},
};

static const struct cancelled_case cancelled[] = {
    {"1F 24 00 01 00 00"}, {"1F 24 00 00 04 00"},
    {"1F 28 67 01 00"}, {"1F 28 67 01 03"}, {"1F 28 67 02 02"}, {"1F 28 67 0F 04"}, {"1B 26 02"},
    {"1F 28 66 10 00"}, {"1F 28 66 10 02"}, {"1F 28 66 10 01 00 00 08"},
    {"1F 28 66 10 01 00*5 01 01"}, {"1F 28 66 10 01 00*5 01 00 05 00"},
    {"1F 28 77 02 01 01 00 00 00 00 01 01"}, {"1F 28 77 02 01 01 01 00 00 00 00 01", B_ONLY},
    {0},
};

static const struct choice_case choices[] = {
    {"international_set", "number", "america,france,germany,england,denmark1,sweden,italy,spain1,"
     "japan,norway,denmark2,spain2,latin_america,korea"},
    {"code_page", "number", "pc437,katakana,pc850,pc860,pc863,pc865,wpc1252=10,pc866,pc852,pc858"},
    {"two_byte_set", "number", "japanese,korean,simplified_chinese,traditional_chinese"},
    {"stored_image", "memory", "from=1"},
    {"mix", "mode", "normal,or,and,xor"},
    {"blink", "mode", "steady,blank,inverse"},
    {"screen_saver", "mode", "dark=2,lit,alternate"},
    {"font_width", "mode", "fixed,fixed_wide,proportional,proportional_wide"},
    {"write_screen_mode", "mode", "display,all"},
    {0},
};

// clang-format on

/* 7.1.42 to 7.1.45. The sum is 1 + 2 + 32766 × FFh. */
static void a_bank_is_written_whole_with_its_own_sum(void **state)
{
    const struct model model = parsed_model("GU140X32F-7903");
    struct buffer sent = {0}, expected = {0};
    struct error error;
    assert_true(rewrite_encode_bank(&sent, &model, 0x18000, bytes_of_string("\1\2"), &error));
    buffer_append(&expected, bytes_of_string("\x1C\x7C\x4D\xD0MODEIN\x42\xBD\x03\1\2"));
    buffer_extend(&expected, 32766, 0xFF);
    struct buffer end = from_hex("53 AC 00 7F 7E 05 00  45 BA");
    buffer_append(&expected, buffer_bytes(&end));
    buffer_free(&end);
    assert_true(bytes_equal(buffer_bytes(&sent), buffer_bytes(&expected)));
    buffer_free(&sent);
    buffer_free(&expected);
}

static void the_entry_is_found_wherever_it_is_cut(void **state)
{
    const struct model model = parsed_model("GU140X32F-7903");
    const struct bytes bytes = bytes_of_string("\x1C\x7C\x1C\x7C\x4D\xD0MODEIN");
    for (size_t cut = 0; cut < bytes.size; cut++) {
        size_t matched = 0;
        assert_int_equal(rewrite_find_entry(&model, bytes_slice(bytes, 0, cut), &matched), 0);
        assert_int_equal(rewrite_find_entry(&model, bytes_from(bytes, cut), &matched),
                         bytes.size - cut);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bank_is_written_whole_with_its_own_sum),
        cmocka_unit_test(the_entry_is_found_wherever_it_is_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           wire_test(&(struct specification){"GU-79xx", commands, cancelled, choices,
                                             (const struct switch_case[]){{0}}});
}
