/* The GT-CP tables against DS-2007-0009-01, whose section numbers these are. */
#include "lib/target/setting.h"
#include "tests/lib/wire.h"
#include "tests/support/test.h"

#include <stdlib.h>

/* The models by their panel (1.2). */
#define SMALL .width = 480
#define LARGE .width = 800

#define ALL_PICTURES "mono=81,rgb6=86,rgb12=8C,rgb16=90,rgb24=98,bmp=F0"

// clang-format off

static const struct wire_case commands[] = {
    /* 3.7.2 */
    {"backspace", "08"},
    {"tab", "09"},
    {"line_feed", "0A"},
    {"home", "0B"},
    {"clear", "0C"},
    {"carriage_return", "0D"},
    {"clear_line", "18"},
    {"clear_line_end", "19"},

    /* 3.7.4.1 to 3.7.4.14 */
    {"brightness_level", "1F 58 00"},
    {"brightness_level", "1F 58 FF", {.value = 255}},
    {"initialize", "1B 40", NO_MACRO},
    {"cursor", "1F 24 BF 03 1F 02", {.x = 959, .y = 543}},
    {"cursor", "1F 24 3F 06 BF 03", {.x = 1599, .y = 959}, LARGE},
    {"write_screen_mode", "1F 28 77 10 01", {.mode = 1}},
    {"international_set", "1B 52 0D", {.number = 13}},
    {"code_page", "1B 74 FE", {.number = 0xFE}},
    {"overwrite_mode", "1F 01"},
    {"vertical_scroll_mode", "1F 02"},
    {"horizontal_scroll_mode", "1F 03"},
    {"scroll_on_mode", "1F 05"},
    {"scroll_speed", "1F 73 1F", {.speed = 31}},
    {"font_size", "1F 28 67 01 00"},
    {"font_size", "1F 28 67 01 03", {.height = 24}},
    {"font_size", "1F 28 67 01 04", {.height = 32}},
    {"two_byte", "1F 28 67 02 01", {.on = 1}},
    {"two_byte_set", "1F 28 67 03 03", {.number = 3}},
    {"two_byte_set_as_gu_d", "1F 28 67 0F 02", {.number = 2}},

    /* 3.7.4.15 to 3.7.4.25. The order is that of 3.7.4.15; the examples in 3.7.4.17 are wrong. */
    {"outline_size", "1F 28 67 06 40 00 00 00 00 00 00 00", {.line_height = 64}},
    {"outline_size", "1F 28 67 06 02 01 FF 03 20 00 00 FC",
     {.line_height = 258, .height = 1023, .width = 32, .baseline = -1024}},
    {"outline_size", "1F 28 67 06 00 00 00 00 00 00 00 80", {.baseline = -32768}},
    {"outline_file", "1F 28 67 07 04 03 02 01 07 06 05 00", {.address = 0x1020304, .size = 0x50607}},
    {"outline_file", "1F 28 67 07 FF FF AF 0F 01 00 00 00", {.address = 0xFAFFFFF, .size = 1}},
    {"outline_font", "1F 28 67 08 FF", {.number = 0xFF}},
    {"font_width", "1F 28 67 04 04", {.mode = 4}},
    {"extension_font", "1F 28 67 05 FF", {.number = 255}},
    {"magnify", "1F 28 67 40 01 04", {.x = 1, .y = 4}},
    {"font_style", "1F 28 67 41 03", {.mode = 3}},
    {"color", "1F 28 67 50 11 22 33", {.color = 0x112233}},
    {"background_color", "1F 28 67 51 FF 00 7F", {.color = 0xFF007F}},
    {"shadow_color", "1F 28 67 52 01 02 FF", {.color = 0x0102FF}},
    {"use_background", "1F 28 67 58 01", {.on = 1}},

    /* 3.7.4.26 to 3.7.4.35 */
    {"long_wait", "1F 28 61 01 FF", {.time = 255}},
    {"short_wait", "1F 28 61 02 FF", {.time = 255}},
    {"blink", "1F 28 61 11 01 02 FF 00", {.mode = 1, .on_time = 2, .off_time = 255}},
    {"scroll_xy", "1F 28 61 A0 FF FF 02 01 04 03 05", {.x = 65535, .y = 258, .count = 772, .time = 5}},
    {"curtain", "1F 28 61 A2 03 04 11 22 33", {.mode = 3, .time = 4, .color = 0x112233}},
    {"spring", "1F 28 61 A3 02 05 E0 01 10 01", {.mode = 2, .time = 5, .x = 480, .y = 272}},
    {"spring", "1F 28 61 A3 00 00 20 03 E0 01", {.x = 800, .y = 480}, LARGE},
    {"random_action", "1F 28 61 A4 02 FF E0 01 10 01", {.mode = 2, .time = 255, .x = 480, .y = 272}},
    {"fade_in", "1F 28 61 A5 02 E0 01 10 01", {.time = 2, .x = 480, .y = 272}},
    {"fade_out", "1F 28 61 A6 FF", {.time = 255}},
    {"display_power", "1F 28 61 40 00"},
    {"display_power", "1F 28 61 40 01", {.on = 1}},
    {"display_off_until_touch", "1F 28 61 40 80"},

    /* 3.7.4.36 to 3.7.4.43, 3.8 */
    {"set_dot", "1F 28 64 10 01 BF 03 1F 02", {.on = 1, .x = 959, .y = 543}},
    {"shape", "1F 28 64 11 02 01 03 00 04 00 BF 03 1F 02",
     {.mode = 2, .on = 1, .x = 3, .y = 4, .x2 = 959, .y2 = 543}},
    {"bit_image", "1F 28 66 11 09 00 03 00 81", {.width = 9, .height = 3, .format = 0x81}, "AA*6"},
    {"bit_image", "1F 28 66 11 C0 03 01 00 86", {.width = 960, .height = 1, .format = 0x86}, "3F*960"},
    {"bit_image", "1F 28 66 11 01 00 20 02 8C", {.width = 1, .height = 544, .format = 0x8C}, "0F*1088"},
    {"bit_image", "1F 28 66 11 03 00 02 00 90", {.width = 3, .height = 2, .format = 0x90}, "55*12"},
    {"bit_image", "1F 28 66 11 03 00 02 00 98", {.width = 3, .height = 2, .format = 0x98}, "55*18"},
    {"bit_image", "1F 28 66 11 01 00 01 00 F0", {.width = 1, .height = 1, .format = 0xF0},
     "42 4D 02 01 00 00 00*252"},
    {"packaged_image", "1F 28 66 21 05 00 02 00 86", {.width = 5, .height = 2, .format = 0x86}, "C3 0C 30"},
    {"packaged_image", "1F 28 66 21 08 00 01 00 8C", {.width = 8, .height = 1, .format = 0x8C},
     "10 00 5F FF 00 00"},
    {"packaged_image", "1F 28 66 21 00 01 01 00 98", {.width = 256, .height = 1, .format = 0x98},
     "FF 01 02 03 00 04 05 06"},
    {"store_ram_pictures", "1F 28 66 01 FF 0F 00 01 00 00", {.address = 0xFFF}, "81"},
    {"store_ram_pictures", "1F 28 66 01 00 00 00 00 10 00", {0}, "55*4096"},
    {"store_pictures", "1F 28 65 10 FE FF 1F 02 00 00", {.address = 0x1FFFFE}, "01 02", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 00 00 00 00 00 20", {0}, "55*2097152", SETUP_MODE},
    {"stored_image", "1F 28 66 10 00 FF 0F 00 FF FF C0 03 20 02 81",
     {.address = 0xFFF, .stride = 65535, .width = 960, .height = 544, .format = 0x81}},
    {"stored_image", "1F 28 66 10 01 FF FF 1F 00 00 01 00 02 00 F0",
     {.memory = 1, .address = 0x1FFFFF, .width = 1, .height = 2, .format = 0xF0}},
    {"stored_image", "1F 28 66 10 02 FF 6F 17 40 06 40 06 C0 03 98",
     {.memory = 2, .address = 0x176FFF, .stride = 1600, .width = 1600, .height = 960, .format = 0x98}, LARGE},
    {"stored_image", "1F 28 66 10 1E FE FF FF 03 00 01 00 02 00 91",
     {.memory = 0x1E, .address = 0xFFFFFE, .stride = 3, .width = 1, .height = 2, .format = 0x91}},
    {"stored_package", "1F 28 66 20 1F FF FF AF 02 01 00", {.memory = 0x1F, .address = 0xAFFFFF, .number = 258}},
    {"stored_package", "1F 28 66 20 01 10 00 00 FF FF 8C",
     {.memory = 1, .address = 16, .number = 65535, .format = 0x8C}},

    /* 3.7.4.44 to 3.7.4.47 */
    {"reverse", "1F 72 01", {.on = 1}},
    {"mix", "1F 77 11", {.mode = 0x11}},
    {"select_window", "1F 28 77 01 04", {.number = 4}},
    {"define_window", "1F 28 77 02 04 01 03 00 05 00 BD 03 1B 02",
     {.number = 4, .x = 3, .y = 5, .width = 957, .height = 539}},
    {"define_window", "1F 28 77 02 01 01 3F 06 BF 03 01 00 01 00",
     {.number = 1, .x = 1599, .y = 959, .width = 1, .height = 1}, LARGE},
    {"cancel_window", "1F 28 77 02 01 00", {.number = 1}},

    /* 3.7.4.48 to 3.7.4.58 */
    {"download_characters", "1B 25 01", {.on = 1}},
    {"define_characters", "1B 26 01 20 21", {.height = 8, .first = 0x20, .last = 0x21}, "00  06 FE*6"},
    {"define_characters", "1B 26 03 41 41", {.height = 24, .first = 0x41, .last = 0x41}, "0C FE*36"},
    {"define_characters", "1B 26 04 FF FF", {.height = 32, .first = 0xFF, .last = 0xFF}, "10 FE*64"},
    {"delete_character", "1B 3F 03 FF", {.height = 24, .code = 0xFF}},
    {"define_16x16", "1F 28 67 10 FE B0", {.code = 0xFEB0}, "55*32"},
    {"delete_16x16", "1F 28 67 11 EC 40", {.code = 0xEC40}},
    {"define_32x32", "1F 28 67 14 EC 4F", {.code = 0xEC4F}, "55*128"},
    {"delete_32x32", "1F 28 67 15 EC 40", {.code = 0xEC40}},
    {"save_characters", "1F 28 65 11 06", {.number = 6}, SETUP_MODE},
    {"restore_characters", "1F 28 65 21 01", {.number = 1}, NO_MACRO},
    {"store_user_font", "1F 28 65 13 01", {.height = 8}, "55*768", SETUP_MODE},
    {"store_user_font", "1F 28 65 13 02", {.height = 16}, "55*2048", SETUP_MODE},
    {"store_user_font", "1F 28 65 13 03", {.height = 24}, "55*4608", SETUP_MODE},
    {"store_user_font", "1F 28 65 13 04", {.height = 32}, "55*8192", SETUP_MODE},
    {"store_extension_font", "1F 28 65 15 01 01", {0}, "55*65536", SETUP_MODE},
    {"delete_extension_font", "1F 28 65 15 01 00", SETUP_MODE},

    /* 3.7.4.59 to 3.7.4.69. The range in 3.7.4.63 stops at port 1, but its list has all four. */
    {"setup_begin", "1F 28 65 01 49 4E", NORMAL_MODE, .reply = "28 65 01 00", .reply_size = 4},
    {"setup_end", "1F 28 65 02 4F 55 54", SETUP_MODE},
    {"port_direction", "1F 28 70 01 03 A5", {.number = 3, .value = 0xA5}},
    {"port_output", "1F 28 70 10 03 FF", {.number = 3, .value = 0xFF}},
    {"read_port", "1F 28 70 20 03", {.number = 3}, .reply = "28 70 20", .reply_size = 4},
    {"define_ram_macro", "1F 3A 00 00", NO_MACRO},
    {"define_ram_macro", "1F 3A 00 04", {0}, "41*1024", NO_MACRO},
    {"store_macro", "1F 28 65 12 01 FF FF 02 03", {.number = 1, .interval = 2, .idle = 3}, "41*65535", SETUP_MODE},
    {"store_macro", "1F 28 65 12 02 00 E0 00 00", {.number = 2}, "41*57344", SETUP_MODE},
    {"store_macro", "1F 28 65 12 08 00 00 00 00", {.number = 8}, SETUP_MODE},
    {"run_macro", "1F 5E 08 01 FF", {.number = 8, .interval = 1, .idle = 255}, NO_MACRO},
    {"run_macro", "1F 5E 88 00 00", {.number = 0x88}, NO_MACRO},
    {"macro_end", "1F 28 69 20 01 1B 00", {.on = 1, .code = 0x1B}, NO_MACRO},
    {"macro_end", "1F 28 69 20 00 FF 01", {.code = 0xFF, .keep = 1}, NO_MACRO},
    {"set_switch", "1F 28 65 03 3F 04", {.number = 63, .value = 4}, SETUP_MODE},
    {"set_switches", "1F 28 65 03 FF 02", {0}, "05 FF 3F 01", SETUP_MODE},
    {"read_switch", "1F 28 65 04 3F", {.number = 63}, NO_MACRO, .reply = "28 65 04", .reply_size = 4},
    {"read_switches", "1F 28 65 04 FF 03", {.size = 3}, "00 13 3F", NO_MACRO, .reply = "28 65 04", .reply_size = 6},

    /* 3.7.4.70 to 3.7.4.75 */
    {"store_memory", "1F 28 65 18 02 00 00 1D 56 34 12", {.memory = 0x1D, .address = 0x123456}, "01 02", NO_MACRO},
    {"store_memory", "1F 28 65 18 00 04 00 30 00 00 00", {.memory = 0x30}, "55*1024", NO_MACRO},
    {"store_memory", "1F 28 65 18 00 10 00 31 00 F0 00", {.memory = 0x31, .address = 0xF000}, "55*4096", NO_MACRO},
    {"unlock_font_area", "1F 28 65 18 00 00 00 1E 00 00 00", NO_MACRO},
    {"copy_memory", "1F 28 65 19 02 01 00 30 03 00 00 11 06 05 04",
     {.size = 258, .memory = 0x30, .address = 3, .source_memory = 0x11, .source_address = 0x40506}, NO_MACRO},
    {"copy_memory", "1F 28 65 19 00 00 00 10 00 00 00 1F 00 00 00", {.memory = 0x10, .source_memory = 0x1F}, NO_MACRO},
    {"read_memory", "1F 28 65 28 02 01 00 31 00 10 00", {.size = 258, .memory = 0x31, .address = 0x1000},
     NO_MACRO, .reply = "28 65 28", .reply_size = 261},
    {"read_status", "1F 28 65 40 01", {.number = 0x01}, STATUS_REPLY(4)},
    {"read_status", "1F 28 65 40 02", {.number = 0x02}, STATUS_REPLY(4)},
    {"read_status", "1F 28 65 40 10", {.number = 0x10}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 11", {.number = 0x11}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 30", {.number = 0x30}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 40", {.number = 0x40}, STATUS_REPLY(3)},
    {"read_status", "1F 28 65 40 41", {.number = 0x41}, STATUS_REPLY(3)},
    {"read_status", "1F 28 65 40 70", {.number = 0x70}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 71", {.number = 0x71}, STATUS_REPLY(4)},
    {"read_status", "1F 28 65 40 72", {.number = 0x72}, STATUS_REPLY(1)},
    {"read_status", "1F 28 65 40 73", {.number = 0x73}, STATUS_REPLY(1)},
    {"read_checksum", "1F 28 65 40 20 FF 01", {.address = 0xFF0000, .size = 0x10000}, STATUS_REPLY(4)},
    {"read_from2_checksum", "1F 28 65 40 21 00 01 02 03 04 05 06 07 08",
     {.address = 0x1020304, .size = 0x5060708}, STATUS_REPLY(4)},
    {"rewrite_begin", "1C 7C 4D D0 4D 4F 44 45 49 4E", NORMAL_MODE},
    {"sleep", "1F 28 61 48 01 71", {.value = 0x71}},

    /* 3.12 */
    {"touch_mode", "1F 50 01 0A", {.count = 10}},
    {"touch_coordinates", "1F 50 10 03 00", {.number = 3}},
    {"touch_matrix", "1F 50 10 01 01 06 02 07 10", {.number = 1, .columns = 6, .x_gap = 2, .rows = 7, .y_gap = 16}},
    {"touch_switches", "1F 50 10 02 02 00", {.number = 2}},
    {"touch_switches", "1F 50 10 00 02 20", {0}, "01*256"},
    {"touch_transmit", "1F 50 20 01", {.on = 1}},
    {"touch_channel", "1F 50 21 03", {.number = 3}},
    {"touch_threshold", "1F 4B 70 00 FF", {.value = 255}},
    {"touch_gain", "1F 4B 70 04 0F", {.value = 15}},
    {"measure_touch_reference", "1F 4B 70 06 FF 02", {.max = 255, .count = 2}, .reply = "", .reply_size = 4},
    {"use_touch_reference", "1F 4B 70 07 01", {.on = 1}},
    {"read_touch_reference", "1F 4B 70 08", .reply = "", .reply_size = 1},
    {"store_touch_package", "1F 28 65 1C 04", {.number = 4}, "55*1024", NO_MACRO},
    {"touch_package", "1F 4B 70 10 04", {.number = 4}},
    {"read_touch_level", "1F 4B 70 20", {.mode = 0x20}},
    {"touch_transmit_mode", "1F 50 22 00", {.mode = 1}},
    {"touch_transmit_mode", "1F 50 22 01", {.mode = 2}},
    {"touch_scan_period", "1F 28 61 49 05", {.value = 5}},
    {"touch_scan_period", "1F 28 61 49 FE", {.value = 254}},
    {0},
};

static const struct cancelled_case cancelled[] = {
    {"1F 24 C0 03 00 00", SMALL}, {"1F 24 00 00 20 02", SMALL}, {"1F 24 40 06 00 00"}, {"1F 24 00 00 C0 03"},
    {"1F 28 77 10 02"}, {"1B 52 0E"}, {"1B 74 06"}, {"1B 74 14"}, {"1B 74 FD"}, {"1F 73 20"},
    {"1F 28 67 01 05"}, {"1F 28 67 02 02"}, {"1F 28 67 03 04"}, {"1F 28 67 04 01"}, {"1F 28 67 04 05"},
    {"1F 28 67 07 00 00 B0 0F 01 00 00 00"}, {"1F 28 67 07 FF FF AF 0F 02 00 00 00"},
    {"1F 28 67 07 00*8"}, {"1F 28 67 08 04"}, {"1F 28 67 40 00"}, {"1F 28 67 40 01 05"},
    {"1F 28 67 41 04"}, {"1F 28 67 58 02"},

    {"1F 28 61 11 03"}, {"1F 28 61 11 01 00"}, {"1F 28 61 11 01 01 00"}, {"1F 28 61 A0 00*6"},
    {"1F 28 61 A2 04"}, {"1F 28 61 A3 00 00 E1 01", SMALL}, {"1F 28 61 A3 00 00 21 03"},
    {"1F 28 61 A4 03"}, {"1F 28 61 A5 00 00 00 11 01", SMALL}, {"1F 28 61 A5 00 00 00 E1 01"},
    {"1F 28 61 40 02"},

    {"1F 28 64 10 02"}, {"1F 28 64 10 01 40 06"}, {"1F 28 64 11 03"}, {"1F 28 64 11 00*8 C0 03"},
    {"1F 28 66 11 00 00"}, {"1F 28 66 11 C1 03", SMALL}, {"1F 28 66 11 01 00 C1 03"},
    {"1F 28 66 11 01 00 01 00 91"}, {"1F 28 66 11 01 00 01 00 01"}, {"1F 28 66 11 01 00 01 00 F0 42 41"},
    {"1F 28 66 21 01 00 01 00 81"}, {"1F 28 66 21 01 00 01 00 90"}, {"1F 28 66 21 01 00 01 00 F0"},
    {"1F 28 66 01 00 10 00"}, {"1F 28 66 01 00 00 00 01 10 00"}, {"1F 28 66 01 00*6"},
    {"1F 28 65 10 00 00 20"}, {"1F 28 65 10 00 00 00 01 00 00"}, {"1F 28 65 10 FE FF 1F 04 00 00"},
    {"1F 28 66 10 03"}, {"1F 28 66 10 20"}, {"1F 28 66 10 00 00 10 00"}, {"1F 28 66 10 01 00 00 20"},
    {"1F 28 66 10 02 00 70 17"}, {"1F 28 66 10 1F 00 00 B0"},
    {"1F 28 66 10 01 00 00 00 01 00 01 00 01 00 91"}, {"1F 28 66 10 10 01 00 00 01 00 01 00 01 00 91"},
    {"1F 28 66 20 02"}, {"1F 28 66 20 10 00 00 00 00 00 90"},

    {"1F 72 02"}, {"1F 77 00"}, {"1F 77 12"}, {"1F 28 77 01 05"}, {"1F 28 77 02 00"},
    {"1F 28 77 02 01 01 01 00 00 00 C0 03", SMALL}, {"1F 28 77 02 01 01 00 00 01 00 01 00 C0 03"},
    {"1B 26 00"}, {"1B 26 05"}, {"1B 26 01 1F"}, {"1B 26 01 21 20"}, {"1B 26 01 20 20 07"},
    {"1B 26 03 20 20 0D"}, {"1B 3F 05"}, {"1F 28 67 10 EC 50"}, {"1F 28 67 14 FE A1"},
    {"1F 28 65 11 07"}, {"1F 28 65 21 00"}, {"1F 28 65 13 05"}, {"1F 28 65 15 02"},

    {"1F 28 70 01 04"}, {"1F 28 70 10 04"}, {"1F 3A 01 04"}, {"1F 28 65 12 00"}, {"1F 28 65 12 09"},
    {"1F 28 65 12 02 01 E0"}, {"1F 28 65 12 08 01 20"}, {"1F 5E 09 00 00"}, {"1F 5E 89 00 00"},
    {"1F 28 69 20 02"}, {"1F 28 69 20 00 00 02"}, {"1F 28 65 03 40"}, {"1F 28 65 03 FF 00"},
    {"1F 28 65 04 40"}, {"1F 28 65 04 FF 01 40"},
    {"1F 28 65 18 01 00 00 20"}, {"1F 28 65 18 01 04 00 30"}, {"1F 28 65 18 01 10 00 31"},
    {"1F 28 65 18 02 00 00 30 FF 03 00"}, {"1F 28 65 18 02 00 00 1F FF FF AF"},
    {"1F 28 65 18 02 00 00 31 FF 1F 00 41 42"},
    {"1F 28 65 28 00 00 00 30"}, {"1F 28 65 28 01 00 00 31 00 00 01"},
    {"1F 28 65 19 01 00 00 30 00 00 00 32"}, {"1F 28 65 40 03"}, {"1F 28 65 40 20 00 00"},
    {"1F 28 65 40 21 01"}, {"1F 28 61 48 00"},

    {"1F 50 01 0B"}, {"1F 50 10 04"}, {"1F 50 10 00 03"}, {"1F 50 10 00 01 11"},
    {"1F 50 10 00 01 01 00"}, {"1F 50 10 00 02 21"}, {"1F 50 20 02"}, {"1F 50 21 04"}, {"1F 50 22 02"},
    {"1F 4B 70 04 10"}, {"1F 4B 70 07 02"}, {"1F 4B 70 10 05"}, {"1F 28 65 1C 00"}, {"1F 28 65 1C 05"},
    {"1F 28 61 49 04"}, {"1F 28 61 49 FF"},
    {0},
};

#define LANGUAGES "japanese,korean,simplified_chinese,traditional_chinese"
#define DIRECTIONS "from_left,from_right,from_center,from_edges"
#define SAVED_SIZES "size_6x8=1,size_8x16,size_16x16,size_16x32,size_32x32,size_12x24"

static const struct choice_case choices[] = {
    {"write_screen_mode", "mode", "display,all"},
    {"international_set", "number",
     "america,france,germany,england,denmark1,sweden,italy,spain1,japan,norway,denmark2,spain2,"
     "latin_america,korea"},
    {"code_page", "number",
     "pc437,katakana,pc850,pc860,pc863,pc865,wpc1252=10,pc866,pc852,pc858,utf8=FE,user"},
    {"two_byte_set", "number", LANGUAGES},
    {"two_byte_set_as_gu_d", "number", LANGUAGES},
    {"outline_font", "number", LANGUAGES ",none=80,user=FF"},
    {"font_width", "mode", "fixed,proportional=2,proportional_wide,proportional_wider"},
    {"font_style", "mode", "normal,bold,shadow,border"},
    {"blink", "mode", "steady,blank,reserved"},
    {"curtain", "mode", DIRECTIONS},
    {"spring", "mode", DIRECTIONS},
    {"shape", "mode", "line,box,filled_box"},
    {"bit_image", "format", ALL_PICTURES},
    {"packaged_image", "format", "rgb6=86,rgb12=8C,rgb24=98"},
    {"stored_image", "format", ALL_PICTURES}, /* from RAM */
    {"stored_package", "format", "indexed,mono=81,rgb6=86,rgb12=8C,rgb24=98,bmp=F0"},
    {"mix", "mode", "normal=10,through"},
    {"save_characters", "number", SAVED_SIZES},
    {"restore_characters", "number", SAVED_SIZES},
    {"read_status", "number",
     "boot=1,firmware,two_byte_code=10,language,product=30,screen_width=40,screen_height,"
     "package_name=70,package_id,gain,threshold"},
    {0},
};

/* 4.2. The range of 19, all of 62 and the defaults from 58 on are our assumptions. */
static const struct switch_case switches[] = {
    {"international_set", 0, 0x00, "00-0D"},
    {"code_page", 1, 0x00, "00-05 10-13 FE FF"},
    {"scroll_speed", 2, 0x00, "00-1F"},
    {"reverse", 3, 0x00, "00 01"},
    {"mix", 4, 0x10, "10 11"},
    {"brightness_level", 5, 0xFF, "00-FF"},
    {"orientation", 6, 0x00, "00-03"},
    {"write_screen_mode", 7, 0x00, "00 01"},
    {"font_size", 8, 0x01, "01-04"},
    {"two_byte", 9, 0x00, "00 01"},
    {"magnify_x", 10, 0x01, "01-04"},
    {"magnify_y", 11, 0x01, "01-04"},
    {"font_style", 12, 0x00, "00-03"},
    {"two_byte_set", 13, 0x00, "00-03"},
    {"restore_6x8", 16, 0x00, "00 01"},
    {"restore_8x16", 17, 0x00, "00 01"},
    {"restore_16x16", 18, 0x00, "00 01"},
    {"autostart", 19, 0x00, "00-08 81-88"},
    {"baud", 48, 0x00, "00-06"},
    {"parity", 49, 0x00, "00-02"},
    {"macro_end_by_code", 52, 0x00, "00 01"},
    {"macro_end_code", 53, 0x00, "00-FF"},
    {"macro_end_keeps_screen", 54, 0x00, "00 01"},
    {"touch_gain", 58, 0x06, "00-0F"},
    {"touch_threshold", 59, 0x50, "00-FF"},
    {"touch_transmit_mode", 60, 0x00, "00 01"},
    {"touch_scan_period", 61, 0x05, "05-FE"},
    {"touch_package_sensitivity", 62, 0x00, "00-FF"},
    {"touch_package", 63, 0x00, "00-04"},
    {0},
};

// clang-format on

/* 1.2, 2.7, 2.8, 3.7.4.16 */
static void models_have_the_specified_sizes_and_times(void **state)
{
    static const struct {
        const char *name;
        int width, height, memory_width, memory_height, color_bits, font_megabytes;
    } rows[] = {
        {"GT480X272A-C903PA", 480, 272, 960, 544, 24, 8},
        {"GT800X480A-C903PA", 800, 480, 1600, 960, 16, 32},
        {"GTWQ043C3A00PA", 480, 272, 960, 544, 24, 8},
        {"GTWV050C3A00PA", 800, 480, 1600, 960, 16, 32},
        {"GTWV070C3A00PA", 800, 480, 1600, 960, 16, 32},
        {"GTWQ043C3A00PA,orientation=90", 272, 480, 544, 960, 24, 8},
        {"GTWQ043C3A00PA,orientation=180", 480, 272, 960, 544, 24, 8},
        {"GTWV070C3A00PA,firmware=F200,orientation=270", 480, 800, 960, 1600, 16, 32},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct model model = parsed_model(rows[i].name);
        assert_int_equal(model.width, rows[i].width);
        assert_int_equal(model.height, rows[i].height);
        assert_int_equal(model.memory_width, rows[i].memory_width);
        assert_int_equal(model.memory_height, rows[i].memory_height);
        assert_int_equal(model.color_bits, rows[i].color_bits);
        assert_int_equal(model.outline_font_limit, rows[i].font_megabytes << 20);
        assert_int_equal(unit_microseconds(UNIT_TICKS, &model), 16200);
        assert_int_equal(unit_microseconds(UNIT_LONG_TICKS, &model), 470000);
    }
}

static void ranges_turn_with_the_screen(void **state)
{
    const struct model model = parsed_model("GTWQ043C3A00PA,orientation=90");
    const struct context context = {.model = &model};
    assert_int_equal(kind_of(&context, "1F 24 1F 02 BF 03"), DECODED_COMMAND);
    assert_int_equal(kind_of(&context, "1F 24 20 02 00 00"), DECODED_CANCELLED);
    assert_int_equal(kind_of(&context, "1F 28 61 A5 00 10 01 E0 01"), DECODED_COMMAND);
    assert_int_equal(kind_of(&context, "1F 28 61 A5 00 11 01"), DECODED_CANCELLED);
}

static struct model with_firmware(const char *name, int firmware)
{
    char *text = format_string("%s,firmware=F%d", name, firmware);
    const struct model model = parsed_model(text);
    free(text);
    return model;
}

/* 6 */
static void each_command_comes_with_its_firmware(void **state)
{
    static const struct {
        const char *model, *bytes;
        int since;
    } rows[] = {
        {"GT800X480A-C903PA", "1F 28 65 1C 01 00*1024", 120},
        {"GT800X480A-C903PA", "1F 4B 70 10 01", 120},
        {"GT800X480A-C903PA", "1F 4B 70 20", 150},
        {"GT800X480A-C903PA", "1F 28 65 40 21 00*9", 162},
        {"GT800X480A-C903PA", "1F 28 61 40 80", 210},
        {"GT800X480A-C903PA", "1F 50 22 01", 210},
        {"GT800X480A-C903PA", "1F 5E 05 00 00", 220},
        {"GT800X480A-C903PA", "1F 5E 85 00 00", 220},
        {"GT800X480A-C903PA", "1F 28 65 12 05 00 00 00 00", 220},
        {"GT800X480A-C903PA", "1F 28 65 12 01 01 80 00 00 41*32769", 220},
        {"GTWV050C3A00PA", "1F 28 61 48 01 01", 131},
        {"GTWV050C3A00PA", "1F 28 61 49 05", 131},
        {"GTWV070C3A00PA", "1F 28 61 48 01 01", 200},
        {"GT800X480A-C903PA", "1F 28 61 48 01 01", 210},
        {"GT480X272A-C903PA", "1F 28 61 48 01 01", 210},
        {"GTWQ043C3A00PA", "1F 28 61 49 05", 210},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct model with = with_firmware(rows[i].model, rows[i].since);
        const struct model without = with_firmware(rows[i].model, rows[i].since - 1);
        assert_int_equal(kind_of(&(struct context){&with}, rows[i].bytes), DECODED_COMMAND);
        assert_int_not_equal(kind_of(&(struct context){&without}, rows[i].bytes), DECODED_COMMAND);
    }
}

static int32_t switch_value(int firmware, int number, uint8_t stored)
{
    const struct model model = with_firmware("GTWV050C3A00PA", firmware);
    return setting_decode(&model, model_setting(&model, number), stored);
}

static void each_switch_comes_with_its_firmware(void **state)
{
    assert_int_equal(switch_value(200, 6, 0x03), 270);
    assert_int_equal(switch_value(162, 6, 0x03), 0);
    assert_int_equal(switch_value(210, 60, 0x01), 2);
    assert_int_equal(switch_value(200, 60, 0x01), 1);
    assert_int_equal(switch_value(210, 19, 0x84), 0x84);
    assert_int_equal(switch_value(210, 19, 0x05), 0);

    struct model model;
    struct error error;
    assert_false(model_parse("GTWV050C3A00PA,firmware=F162,orientation=90", &model, &error));
    assert_error(&error, STATUS_BAD_INPUT, "F200");
}

/* 3.7.4.36 has Max_Xdot, and 3.7.4.37 Max_Xdot_CurtWin. */
static void shapes_but_not_dots_must_lie_in_the_current_window(void **state)
{
    const struct model model = parsed_model("GTWQ043C3A00PA");
    const struct context context = {.model = &model, .window_width = 32, .window_height = 16};
    assert_int_equal(kind_of(&context, "1F 28 64 11 00*6 1F 00 0F 00"), DECODED_COMMAND);
    assert_int_equal(kind_of(&context, "1F 28 64 11 00*6 1F 00 10 00"), DECODED_CANCELLED);
    assert_int_equal(kind_of(&context, "1F 28 64 10 01 20 00 10 00"), DECODED_COMMAND);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_have_the_specified_sizes_and_times),
        cmocka_unit_test(ranges_turn_with_the_screen),
        cmocka_unit_test(each_command_comes_with_its_firmware),
        cmocka_unit_test(each_switch_comes_with_its_firmware),
        cmocka_unit_test(shapes_but_not_dots_must_lie_in_the_current_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           wire_test(&(struct specification){"GT-CP", commands, cancelled, choices, switches});
}
