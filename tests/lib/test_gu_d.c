/* The GU-D tables against DS-1900-0002-03, whose section numbers these are. */
#include "lib/target/decode.h"
#include "tests/lib/wire.h"
#include "tests/support/test.h"

/* The models by their display memory (3.2). */
#define M512X32 .only = "X32"
#define M1024X64 .only = "X64"
#define M512X128 .only = "X128"

// clang-format off

static const struct wire_case commands[] = {
    /* 5.1.1 */
    {"backspace", "08"},
    {"tab", "09"},
    {"line_feed", "0A"},
    {"home", "0B"},
    {"carriage_return", "0D"},
    {"clear", "0C"},
    {"window_shortcut", "10", {.number = 0}},
    {"window_shortcut", "14", {.number = 4}},

    /* 5.2.1 */
    {"initialize", "1B 40", NO_MACRO},
    {"cursor", "1F 24 00 00 00 00"},
    {"cursor", "1F 24 FF 01 03 00", {.x = 511, .y = 24}, M512X32},
    {"cursor", "1F 24 FF 03 07 00", {.x = 1023, .y = 56}, M1024X64},
    {"cursor", "1F 24 FF 01 0F 00", {.x = 511, .y = 120}, M512X128},
    {"show_cursor", "1F 43 00"},
    {"show_cursor", "1F 43 01", {.on = 1}},
    {"brightness_level", "1F 58 01", {.value = 1}},
    {"brightness_level", "1F 58 08", {.value = 8}},
    {"reverse", "1F 72 00"},
    {"reverse", "1F 72 01", {.on = 1}},
    {"mix", "1F 77 03", {.mode = MIX_XOR}},

    /* 5.2.2 */
    {"overwrite_mode", "1F 01"},
    {"vertical_scroll_mode", "1F 02"},
    {"horizontal_scroll_mode", "1F 03"},
    {"scroll_speed", "1F 73 00"},
    {"scroll_speed", "1F 73 1F", {.speed = 31}},

    /* 5.2.3 */
    {"font_size", "1F 28 67 01 01", {.height = 8}},
    {"font_size", "1F 28 67 01 02", {.height = 16}},
    {"two_byte", "1F 28 67 02 00"},
    {"two_byte", "1F 28 67 02 01", {.on = 1}},
    {"two_byte_set", "1F 28 67 0F 03", {.number = 3}},
    {"font_width", "1F 28 67 03 03", {.mode = WIDTH_PROPORTIONAL_WIDE}},
    {"magnify", "1F 28 67 40 01 01", {.x = 1, .y = 1}},
    {"magnify", "1F 28 67 40 04 02", {.x = 4, .y = 2}},
    {"international_set", "1B 52 0D", {.number = 13}},
    {"code_page", "1B 74 00"},
    {"code_page", "1B 74 13", {.number = 0x13}},
    {"download_characters", "1B 25 00"},
    {"download_characters", "1B 25 01", {.on = 1}},
    {"define_characters", "1B 26 01 20 21", {.height = 8, .first = 0x20, .last = 0x21},
     "05 10 20 30 40 50  07 01 02 03 04 05 06 07"},
    {"define_characters", "1B 26 01 FF FF", {.height = 8, .first = 0xFF, .last = 0xFF}, "05 FE*5"},
    {"delete_character", "1B 3F 01 20", {.height = 8, .code = 0x20}},
    {"delete_character", "1B 3F 01 FF", {.height = 8, .code = 0xFF}},

    /* 5.2.4 */
    {"long_wait", "1F 28 61 01 00"},
    {"long_wait", "1F 28 61 01 FF", {.time = 255}},
    {"scroll_bytes", "1F 28 61 10 00 00 01 00 00", {.count = 1}},
    {"scroll_bytes", "1F 28 61 10 FF 07 FF FF FF", {.shift = 2047, .count = 65535, .time = 255}},
    {"scroll_bytes", "1F 28 61 10 FF 1F 02 01 03", {.shift = 8191, .count = 258, .time = 3},
     .only = "GU256"},
    {"blink", "1F 28 61 11 00 01 FF 00", {.mode = BLINK_STEADY, .on_time = 1, .off_time = 255}},
    {"blink", "1F 28 61 11 00 00 00 00", {.mode = BLINK_STEADY}}, /* as the vendor's library does */
    {"blink", "1F 28 61 11 02 FF 01 FF",
     {.mode = BLINK_REVERSE, .on_time = 255, .off_time = 1, .count = 255}},
    {"display_power", "1F 28 61 40 00"},
    {"display_power", "1F 28 61 40 01", {.on = 1}},
    {"screen_saver", "1F 28 61 40 02", {.mode = SAVER_DARK}},
    {"screen_saver", "1F 28 61 40 04", {.mode = SAVER_BLINK}},

    /* 5.2.5 */
    {"stored_image", "1F 28 66 10 01 00 00 00 00 00 01 00 01 00 01",
     {.memory = CODE_FROM, .width = 1, .height = 8}},
    {"stored_image", "1F 28 66 10 01 FF FF 07 FF FF 00 02 04 00 01",
     {.memory = CODE_FROM, .address = 0x7FFFF, .stride = 0xFFFF * 8, .width = 512, .height = 32}},
    {"stored_image", "1F 28 66 10 01 56 34 02 09 00 00 04 08 00 01",
     {.memory = CODE_FROM, .address = 0x23456, .stride = 72, .width = 1024, .height = 64},
     M1024X64},
    {"stored_image", "1F 28 66 10 01 56 34 02 11 00 00 02 10 00 01",
     {.memory = CODE_FROM, .address = 0x23456, .stride = 136, .width = 512, .height = 128},
     M512X128},
    {"bit_image", "1F 28 66 11 01 00 01 00 01", {.width = 1, .height = 8}, "81"},
    {"bit_image", "1F 28 66 11 00 02 04 00 01", {.width = 512, .height = 32}, "55*2048"},
    {"bit_image", "1F 28 66 11 00 04 08 00 01", {.width = 1024, .height = 64}, "55*8192", M1024X64},
    {"bit_image", "1F 28 66 11 00 02 10 00 01", {.width = 512, .height = 128}, "55*8192", M512X128},

    /* 5.2.6; the first case of each command has the numbers of that section's example. */
    {"stored_image_at", "1F 28 64 20 02 00 03 00 01 00 10 00 10 00 01 00 03 00 09 00 0C 00 01",
     {.x = 2, .y = 3, .address = 0x1000, .stride = 128, .source_x = 1, .source_y = 3, .width = 9,
      .height = 12}},
    {"stored_image_at", "1F 28 64 20 FF 01 1F 00 01 FF FF 07 FF FF FF FF FF FF 00 02 20 00 01",
     {.x = 511, .y = 31, .address = 0x7FFFF, .stride = 0xFFFF * 8, .source_x = 65535,
      .source_y = 65535, .width = 512, .height = 32}},
    {"copy_area", "1F 28 64 20 02 00 03 00 02 00 00 00 00 00 FF 01 1F 00 09 00 0C 00 01",
     {.x = 2, .y = 3, .source_x = 511, .source_y = 31, .width = 9, .height = 12}},
    {"copy_area", "1F 28 64 20 FF 03 3F 00 02 FF FF FF 00 00 FF 03 3F 00 00 04 40 00 01",
     {.x = 1023, .y = 63, .address = 0xFFFFFF, .source_x = 1023, .source_y = 63, .width = 1024,
      .height = 64}, M1024X64},
    {"bit_image_at", "1F 28 64 21 02 00 01 00 08 00 0E 00 01",
     {.x = 2, .y = 1, .width = 8, .height = 14}, "AA*16"},
    {"bit_image_at", "1F 28 64 21 FF 01 1F 00 01 00 01 00 01",
     {.x = 511, .y = 31, .width = 1, .height = 1}, "80"},
    {"bit_image_at", "1F 28 64 21 FF 01 7F 00 00 02 80 00 01",
     {.x = 511, .y = 127, .width = 512, .height = 128}, "AA*8192", M512X128},
    {"characters_at", "1F 28 64 30 02 00 03 00 00 06", {.x = 2, .y = 3}, "11 41 42 43 10 44"},
    {"characters_at", "1F 28 64 30 FF 01 1F 00 00 00", {.x = 511, .y = 31}},
    {"characters_at", "1F 28 64 30 FF FF 00 00 00 FF", {.x = 0xFFFF}, "41*255"},

    /* 5.2.7 */
    {"write_screen_mode", "1F 28 77 10 01", {.mode = SCREEN_ALL}},
    {"select_window", "1F 28 77 01 00"},
    {"select_window", "1F 28 77 01 04", {.number = 4}},
    {"define_window", "1F 28 77 02 01 01 00 00 00 00 00 02 04 00",
     {.number = 1, .width = 512, .height = 32}},
    {"define_window", "1F 28 77 02 04 01 FF 01 03 00 01 00 01 00",
     {.number = 4, .x = 511, .y = 24, .width = 1, .height = 8}},
    {"define_window", "1F 28 77 02 02 01 10 00 02 00 F0 03 06 00",
     {.number = 2, .x = 16, .y = 16, .width = 1008, .height = 48}, M1024X64},
    {"define_window", "1F 28 77 02 02 01 10 00 02 00 F0 01 0E 00",
     {.number = 2, .x = 16, .y = 16, .width = 496, .height = 112}, M512X128},
    {"cancel_window", "1F 28 77 02 01 00", {.number = 1}},
    {"cancel_window", "1F 28 77 02 04 00", {.number = 4}},

    /* 5.2.8 */
    {"port_direction", "1F 28 70 01 00 0F", {.value = 15}},
    {"port_output", "1F 28 70 10 00 0F", {.value = 15}},
    {"read_port", "1F 28 70 20 00", .reply = "28 70 20", .reply_size = 4},

    /* 5.2.9 */
    {"define_ram_macro", "1F 3A 00 00", NO_MACRO},
    {"define_ram_macro", "1F 3A 00 01", .data = "41*256", NO_MACRO},
    {"run_macro", "1F 5E 00 00 FF", {.idle = 255}, NO_MACRO},
    {"run_macro", "1F 5E 04 FF 00", {.number = 4, .interval = 255}, NO_MACRO},
    {"run_macro", "1F 5E 80 00 00", {.number = 0x80}, NO_MACRO},
    {"run_macro", "1F 5E 84 00 00", {.number = 0x84}, NO_MACRO},

    /* 5.2.10 */
    {"setup_begin", "1F 28 65 01 49 4E", NORMAL_MODE, .reply = "28 65 01 00", .reply_size = 4},
    {"setup_end", "1F 28 65 02 4F 55 54", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 0A 00 01 08 00 00", {.address = 0x1000A},
     "0A 0B 0C 0D 0E 0F 10 11", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 FF FF 07 01 00 00", {.address = 0x7FFFF}, "AA", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 00 00 00 00 00 08", .data = "AA*524288", SETUP_MODE},
    {"store_macro", "1F 28 65 12 01 00 00 00 00", {.number = 1}, SETUP_MODE},
    {"store_macro", "1F 28 65 12 01 00 80 02 FF", {.number = 1, .interval = 2, .idle = 255},
     "41*32768", SETUP_MODE},
    {"store_macro", "1F 28 65 12 03 00 40 00 00", {.number = 3}, "41*16384", SETUP_MODE},
    {"store_macro", "1F 28 65 12 04 00 20 FF 00", {.number = 4, .interval = 255}, "41*8192",
     SETUP_MODE},
    {"set_switch", "1F 28 65 03 00 FF", {.value = 255}, SETUP_MODE},
    {"set_switch", "1F 28 65 03 3F 00", {.number = 63}, SETUP_MODE},
    {"read_switch", "1F 28 65 04 3F", {.number = 63}, NO_MACRO, .reply = "28 65 04",
     .reply_size = 4},
    {"read_status", "1F 28 65 40 02", {.number = ITEM_FIRMWARE}, STATUS_REPLY(4)},
    {"read_status", "1F 28 65 40 10", {.number = ITEM_TWO_BYTE_CODE}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 11", {.number = ITEM_LANGUAGE}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 30", {.number = ITEM_PRODUCT}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 40", {.number = ITEM_WIDTH}, STATUS_REPLY(3)},
    {"read_status", "1F 28 65 40 41", {.number = ITEM_HEIGHT}, STATUS_REPLY(3)},
    {"read_status", "1F 28 65 40 50", {.number = ITEM_SWITCH_COLUMNS}, STATUS_REPLY(2)},
    {"read_status", "1F 28 65 40 51", {.number = ITEM_SWITCH_ROWS}, STATUS_REPLY(2)},
    {"read_checksum", "1F 28 65 40 20 00 FF", {.size = 0xFF0000}, STATUS_REPLY(4)},
    {"read_checksum", "1F 28 65 40 20 FF 00", {.address = 0xFF0000}, STATUS_REPLY(4)},

    /* 5.2.11, with the switch counts of 3.3 */
    {"read_touch_switches", "1F 4B 10", .reply = "10", .reply_size = 4, M512X32},
    {"read_touch_switches", "1F 4B 10", .reply = "10", .reply_size = 4, M1024X64},
    {"read_touch_switches", "1F 4B 10", .reply = "10", .reply_size = 6, M512X128},
    {"read_touch_switch", "1F 4B 11 00", {.number = 1}, .reply = "11", .reply_size = 3},
    {"read_touch_switch", "1F 4B 11 0F", {.number = 16}, .reply = "11", .reply_size = 3},
    {"read_touch_switch", "1F 4B 11 1F", {.number = 32}, .reply = "11", .reply_size = 3, M512X128},
    {"read_touch_counts", "1F 4B 14", .reply = "14", .reply_size = 18, M512X32},
    {"read_touch_counts", "1F 4B 14", .reply = "14", .reply_size = 18, M1024X64},
    {"read_touch_counts", "1F 4B 14", .reply = "14", .reply_size = 34, M512X128},
    {"read_touch_levels", "1F 4B 15", .reply = "15", .reply_size = 18, M512X32},
    {"read_touch_levels", "1F 4B 15", .reply = "15", .reply_size = 18, M1024X64},
    {"read_touch_levels", "1F 4B 15", .reply = "15", .reply_size = 34, M512X128},
    {"touch_report", "1F 4B 18 02", {.mode = TOUCH_EACH}},
    {"touch_sensitivity", "1F 4B 70 00 00"},
    {"touch_sensitivity", "1F 4B 70 00 07", {.value = 7}},
    {"touch_on_samples", "1F 4B 70 01 01", {.count = 1}},
    {"touch_on_samples", "1F 4B 70 01 FE", {.count = 254}},
    {"touch_off_samples", "1F 4B 70 02 01", {.count = 1}},
    {"touch_off_samples", "1F 4B 70 02 FE", {.count = 254}},
    {"touch_calibration_period", "1F 4B 70 03 00"},
    {"touch_calibration_period", "1F 4B 70 03 64", {.count = 100}},

    /* 5.2.12 */
    {"rewrite_begin", "1C 7C 4D D0 4D 4F 44 45 49 4E", NORMAL_MODE},
    {"rewrite_end", "45 BA"},
    {0},
};

static const struct cancelled_case cancelled[] = {
    /* 5.2.1.2 and 5.2.9.2 ignore the whole command. */
    {"1F 5E 05 00 00"}, {"1F 5E 7F 00 00"}, {"1F 5E 85 00 00"},
    {"1F 24 00 02 00 00", M512X32}, {"1F 24 00 04 00 00", M1024X64},
    {"1F 24 00 02 00 00", M512X128},
    {"1F 24 00 00 04 00", M512X32}, {"1F 24 00 00 08 00", M1024X64},
    {"1F 24 00 00 10 00", M512X128},

    /* 5.2.1, 5.2.2 */
    {"1F 43 02"}, {"1F 58 00"}, {"1F 58 09"}, {"1F 72 02"}, {"1F 77 04"}, {"1F 73 20"},

    /* 5.2.3 */
    {"1F 28 67 01 00"}, {"1F 28 67 01 03"}, {"1F 28 67 02 02"}, {"1F 28 67 0F 04"},
    {"1F 28 67 03 04"},
    {"1F 28 67 40 00"}, {"1F 28 67 40 05"}, {"1F 28 67 40 01 00"}, {"1F 28 67 40 01 03"},
    {"1B 52 0E"}, {"1B 74 06"}, {"1B 74 0F"}, {"1B 74 14"}, {"1B 25 02"},
    {"1B 26 00"}, {"1B 26 02"}, {"1B 26 01 1F"}, {"1B 26 01 41 40"},
    {"1B 26 01 41 41 04"}, {"1B 26 01 41 41 06"}, {"1B 26 01 41 42 05 00*5 08"},
    {"1B 3F 00"}, {"1B 3F 02"}, {"1B 3F 01 1F"},

    /* 5.2.4 */
    {"1F 28 61 10 00 08", M512X32}, {"1F 28 61 10 00 20"}, {"1F 28 61 10 04 00 00 00"},
    {"1F 28 61 11 03"}, {"1F 28 61 11 01 00"}, {"1F 28 61 11 01 01 00"}, {"1F 28 61 40 05"},

    /* 5.2.5 */
    {"1F 28 66 10 00"}, {"1F 28 66 10 02"}, {"1F 28 66 10 01 00 00 08"},
    {"1F 28 66 10 01 00*5 00 00"}, {"1F 28 66 10 01 00*5 01 02", M512X32},
    {"1F 28 66 10 01 00*5 01 00 00 00"}, {"1F 28 66 10 01 00*5 01 00 05 00", M512X32},
    {"1F 28 66 10 01 00*5 01 00 01 00 02"},
    {"1F 28 66 11 00 00"}, {"1F 28 66 11 01 00 00 00"}, {"1F 28 66 11 01 00 01 00 00"},
    {"1F 28 66 11 01 02", M512X32}, {"1F 28 66 11 01 00 05 00", M512X32},
    {"1F 28 66 11 01 04", M1024X64}, {"1F 28 66 11 01 00 09 00", M1024X64},
    {"1F 28 66 11 01 02", M512X128}, {"1F 28 66 11 01 00 11 00", M512X128},

    /* 5.2.6 */
    {"1F 28 64 20 00 02", M512X32}, {"1F 28 64 20 00 00 20 00", M512X32},
    {"1F 28 64 20 00*4 00"}, {"1F 28 64 20 00*4 03"}, {"1F 28 64 20 00*4 01 00 00 08"},
    {"1F 28 64 20 00*4 01 00*9 00 00"}, {"1F 28 64 20 00*4 01 00*9 01 02", M512X32},
    {"1F 28 64 20 00*4 01 00*9 01 00 00 00"}, {"1F 28 64 20 00*4 01 00*9 01 00 21 00", M512X32},
    {"1F 28 64 20 00*4 01 00*9 01 00 01 00 00"}, {"1F 28 64 20 00*4 02 00*3 01 00"},
    {"1F 28 64 20 00*4 02 00*9 01 04"}, {"1F 28 64 20 00*4 02 00*9 01 00 41 00", M1024X64},
    {"1F 28 64 21 00 02", M512X128}, {"1F 28 64 21 00 00 80 00"},
    {"1F 28 64 21 00*4 00 00"}, {"1F 28 64 21 00*4 01 02", M512X128},
    {"1F 28 64 21 00*4 01 00 00 00"}, {"1F 28 64 21 00*4 01 00 81 00"},
    {"1F 28 64 21 00*4 01 00 01 00 02"},
    {"1F 28 64 30 00 02", M512X32}, {"1F 28 64 30 FE FF"}, {"1F 28 64 30 00 00 20 00", M512X32},
    {"1F 28 64 30 00*4 01"},

    /* 5.2.7 */
    {"1F 28 77 10 02"}, {"1F 28 77 01 05"},
    {"1F 28 77 02 00"}, {"1F 28 77 02 05"}, {"1F 28 77 02 01 02"},
    {"1F 28 77 02 01 01 00 02", M512X32}, {"1F 28 77 02 01 01 00 00 04 00", M512X32},
    {"1F 28 77 02 01 01 00*4 00 00"}, {"1F 28 77 02 01 01 00*4 01 00 00 00"},
    {"1F 28 77 02 01 01 10 00 02 00 F1 03", M1024X64},
    {"1F 28 77 02 01 01 10 00 02 00 F0 03 07 00", M1024X64},

    /* 5.2.8 to 5.2.10 */
    {"1F 28 70 01 01"}, {"1F 28 70 01 00 10"}, {"1F 28 70 10 01"}, {"1F 28 70 10 00 10"},
    {"1F 28 70 20 01"}, {"1F 3A 01 01"},
    {"1F 28 65 10 00 00 08"}, {"1F 28 65 10 00*3 00 00 00"}, {"1F 28 65 10 00*3 01 00 08"},
    {"1F 28 65 12 00"}, {"1F 28 65 12 05"}, {"1F 28 65 12 01 01 80"}, {"1F 28 65 12 04 01 20"},
    {"1F 28 65 03 40"}, {"1F 28 65 04 40"}, {"1F 28 65 40 01"}, {"1F 28 65 40 21"},

    /* 5.2.11 */
    {"1F 4B 11 10", M512X32}, {"1F 4B 11 10", M1024X64}, {"1F 4B 11 20"}, {"1F 4B 18 03"},
    {"1F 4B 70 00 08"}, {"1F 4B 70 01 00"}, {"1F 4B 70 01 FF"}, {"1F 4B 70 02 00"},
    {"1F 4B 70 02 FF"}, {"1F 4B 70 03 65"},
    {0},
};

static const struct choice_case choices[] = {
    {"mix", "mode", "normal,or,and,xor"},
    {"two_byte_set", "number", "japanese,korean,simplified_chinese,traditional_chinese"},
    {"font_width", "mode", "fixed,fixed_wide,proportional,proportional_wide"},
    {"international_set", "number", "america,france,germany,england,denmark1,sweden,italy,spain1,"
                                    "japan,norway,denmark2,spain2,latin_america,korea"},
    {"code_page", "number", "pc437,katakana,pc850,pc860,pc863,pc865,wpc1252=10,pc866,pc852,pc858"},
    {"blink", "mode", "steady,blank,inverse"},
    {"screen_saver", "mode", "dark=02,lit,alternate"},
    {"stored_image", "memory", "from=01"},
    {"write_screen_mode", "mode", "display,all"},
    {"read_status", "number", "firmware=02,two_byte_code=10,language,product=30,screen_width=40,"
                              "screen_height,switch_columns=50,switch_rows"},
    {"touch_report", "mode", "manual,all,each"},
    {0},
};

/* 6.2 */
static const struct switch_case switches[] = {
    {"autostart", 19, 0x00, "00-04 0F 81-84 8F"},
    {"i2c_address", 47, 0x00, "00 08-77 88-F7"},
    {"baud", 48, 0x00, "00-06"},
    {"parity", 49, 0x00, "00-02"},
    {"touch_sensitivity", 59, 0x07, "00-07"},
    {"touch_on_samples", 60, 0x03, "01-FE"},
    {"touch_off_samples", 61, 0x06, "01-FE"},
    {"touch_calibration_period", 62, 0x0A, "00-64"},
    {"touch_report", 63, 0x00, "00-02"},
    {0},
};

// clang-format on

/* 3.1 to 3.3 */
static void models_have_the_specified_sizes_and_times(void **state)
{
    static const struct {
        const char *name;
        int width, height, memory_width, switch_rows, sample_ms, count_max;
    } rows[] = {
        {"GU128X32D-D903S", 128, 32, 512, 2, 14, 0x0F},
        {"GU140X32F-D903S", 140, 32, 512, 2, 14, 0x0F},
        {"GU256X64C-D903M", 256, 64, 1024, 2, 20, 0x1F},
        {"gu256x128c-d903m", 256, 128, 512, 4, 20, 0x1F},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct model model = parsed_model(rows[i].name);
        assert_int_equal(model.width, rows[i].width);
        assert_int_equal(model.height, rows[i].height);
        assert_int_equal(model.memory_width, rows[i].memory_width);
        assert_int_equal(model.memory_height, rows[i].height);
        assert_int_equal(model.touch_switches.columns, 8);
        assert_int_equal(model.touch_switches.rows, rows[i].switch_rows);
        assert_int_equal(model.touch_switches.sample_us, rows[i].sample_ms * 1000);
        assert_int_equal(model.touch_switches.count_max, rows[i].count_max);
        assert_int_equal(unit_microseconds(UNIT_TICKS, &model), 14000);
        assert_int_equal(unit_microseconds(UNIT_LONG_TICKS, &model), 500000);
    }
}

/* 5.2.6: Max_Xdot_CurtWin and Max_Ydot_CurtWin */
static void dot_positions_must_lie_in_the_current_window(void **state)
{
    const struct model model = parsed_model("GU256X64C-D903M");
    const struct context context = {.model = &model, .window_width = 32, .window_height = 16};
    assert_int_equal(kind_of(&context, "1F 28 64 30 1F 00 0F 00 00 00"), DECODED_COMMAND);
    assert_int_equal(kind_of(&context, "1F 28 64 30 20 00"), DECODED_CANCELLED);
    assert_int_equal(kind_of(&context, "1F 28 64 21 00 00 10 00"), DECODED_CANCELLED);
    assert_int_equal(kind_of(&context, "1F 28 64 20 20 00"), DECODED_CANCELLED);
}

static void what_is_not_a_command_is_told_apart(void **state)
{
    const struct model model = parsed_model("GU256X64C-D903M");
    const struct context context = {.model = &model};
    assert_int_equal(kind_of(&context, "00"), DECODED_PADDING);
    assert_int_equal(kind_of(&context, "20"), DECODED_CHARACTER);
    assert_int_equal(kind_of(&context, "45 BA"), DECODED_CHARACTER);
    assert_int_equal(kind_of(&context, "0F"), DECODED_UNKNOWN);
    assert_int_equal(kind_of(&context, "15"), DECODED_UNKNOWN);
    assert_int_equal(kind_of(&context, "1F 4B 70 04"), DECODED_UNKNOWN);
    assert_int_equal(kind_of(&context, "1F 28 65 01 49 4F"), DECODED_UNKNOWN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_have_the_specified_sizes_and_times),
        cmocka_unit_test(dot_positions_must_lie_in_the_current_window),
        cmocka_unit_test(what_is_not_a_command_is_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           wire_test(&(struct specification){"GU-D", commands, cancelled, choices, switches});
}
