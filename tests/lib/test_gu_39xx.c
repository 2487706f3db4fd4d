/* The GU-39xx tables against DS-954-0001-02, and those of GU-3900B against DS-1600-0008-00. Most
 * cases hold for both. Section numbers that start with 4.7 or 5.4 are the second document's. Where
 * one contradicts itself, the reading is that of docs/hardware.md. */
#include "lib/target/decode.h"
#include "lib/target/setting.h"
#include "tests/lib/wire.h"
#include "tests/support/test.h"

/* The models by their display memory (3.2). */
#define M2048X16 .only = "X16"
#define M1024X32 .only = "X32"
#define M512X64 .only = "X64"
#define M512X128 .only = "256X128"
#define OF_4_KB .except = "256X128"
/* The series. */
#define NOT_B .family = "GU-39xx"
#define B .family = "GU-3900B"

// clang-format off

static const struct wire_case commands[] = {
    /* 3.7.2 */
    {"backspace", "08"},
    {"tab", "09"},
    {"line_feed", "0A"},
    {"home", "0B"},
    {"clear", "0C"},
    {"carriage_return", "0D"},

    /* 3.7.4.1 to 3.7.4.11 */
    {"brightness_level", "1F 58 00"},
    {"brightness_level", "1F 58 04", {.value = 4}},
    {"brightness_level", "1F 58 10", {.value = 0x10}},
    {"brightness_level", "1F 58 18", {.value = 0x18}},
    {"initialize", "1B 40", NO_MACRO},
    {"cursor", "1F 24 00 00 00 00"},
    {"cursor", "1F 24 FF 07 01 00", {.x = 2047, .y = 8}, M2048X16},
    {"cursor", "1F 24 FF 03 03 00", {.x = 1023, .y = 24}, M1024X32},
    {"cursor", "1F 24 FF 01 07 00", {.x = 511, .y = 56}, M512X64},
    {"cursor", "1F 24 FF 01 0F 00", {.x = 511, .y = 120}, M512X128},
    {"show_cursor", "1F 43 01", {.on = 1}},
    {"write_screen_mode", "1F 28 77 10 01", {.mode = SCREEN_ALL}},
    {"international_set", "1B 52 0D", {.number = 13}},
    {"code_page", "1B 74 13", {.number = 0x13}},
    {"code_page", "1B 74 FF", {.number = 0xFF}},
    {"overwrite_mode", "1F 01"},
    {"vertical_scroll_mode", "1F 02"},
    {"horizontal_scroll_mode", "1F 03"},
    {"scroll_speed", "1F 73 00"},
    {"scroll_speed", "1F 73 1F", {.speed = 31}},

    /* 3.7.4.12 to 3.7.4.16 */
    {"font_size", "1F 28 67 01 01", {.height = 8}},
    {"font_size", "1F 28 67 01 02", {.height = 16}},
    {"font_size", "1F 28 67 01 04", {.height = 32}, .except = "X16"},
    {"two_byte", "1F 28 67 02 01", {.on = 1}},
    {"two_byte_set", "1F 28 67 03 03", {.number = 3}},
    {"magnify", "1F 28 67 40 01 01", {.x = 1, .y = 1}},
    {"magnify", "1F 28 67 40 04 01", {.x = 4, .y = 1}},
    {"magnify", "1F 28 67 40 03 02", {.x = 3, .y = 2}, M1024X32},
    {"magnify", "1F 28 67 40 03 04", {.x = 3, .y = 4}, M512X64},
    {"magnify", "1F 28 67 40 03 04", {.x = 3, .y = 4}, M512X128},
    {"font_style", "1F 28 67 41 01", {.mode = STYLE_BOLD}},

    /* 3.7.4.17 to 3.7.4.24 */
    {"long_wait", "1F 28 61 01 FF", {.time = 255}},
    {"short_wait", "1F 28 61 02 00"},
    {"short_wait", "1F 28 61 02 FF", {.time = 255}},
    {"scroll_bytes", "1F 28 61 10 00 00 01 00 00", {.count = 1}},
    {"scroll_bytes", "1F 28 61 10 FF 0F FF FF FF", {.shift = 4095, .count = 65535, .time = 255}},
    {"scroll_bytes", "1F 28 61 10 FF 1F 02 01 03", {.shift = 8191, .count = 258, .time = 3},
     M512X128},
    {"blink", "1F 28 61 11 00 01 FF 00", {.on_time = 1, .off_time = 255}},
    {"blink", "1F 28 61 11 02 FF 01 FF",
     {.mode = BLINK_REVERSE, .on_time = 255, .off_time = 1, .count = 255}},
    {"curtain", "1F 28 61 12 00 00 FF", {.value = 0xFF}},
    {"curtain", "1F 28 61 12 03 FF 55", {.mode = FROM_EDGES, .time = 255, .value = 0x55}},
    {"spring", "1F 28 61 13 02 07 FF 0F", {.mode = FROM_CENTER, .time = 7, .address = 0xFFF}},
    {"spring", "1F 28 61 13 00 FF FF 1F", {.time = 255, .address = 0x1FFF}, M512X128},
    {"random_action", "1F 28 61 14 FF FF 0F", {.speed = 255, .address = 0xFFF}},
    {"random_action", "1F 28 61 14 00 FF 1F", {.address = 0x1FFF}, M512X128},
    {"display_power", "1F 28 61 40 00"},
    {"display_power", "1F 28 61 40 01", {.on = 1}},

    /* 3.7.4.25, 3.7.4.26 */
    {"set_dot", "1F 28 64 10 00 00 00 00 00"},
    {"set_dot", "1F 28 64 10 01 FF 07 0F 00", {.on = 1, .x = 2047, .y = 15}, M2048X16},
    {"set_dot", "1F 28 64 10 01 FF 03 1F 00", {.on = 1, .x = 1023, .y = 31}, M1024X32},
    {"set_dot", "1F 28 64 10 01 FF 01 3F 00", {.on = 1, .x = 511, .y = 63}, M512X64},
    {"set_dot", "1F 28 64 10 01 FF 01 7F 00", {.on = 1, .x = 511, .y = 127}, M512X128},
    {"shape", "1F 28 64 11 02 01 03 01 04 00 05 00 06 00",
     {.mode = SHAPE_FILLED_BOX, .on = 1, .x = 259, .y = 4, .x2 = 5, .y2 = 6}, .except = "128X128"},
    {"shape", "1F 28 64 11 00 01 FF 00 7F 00 00 00 00 00", {.on = 1, .x = 255, .y = 127}, .only = "X128"},
    {"shape", "1F 28 64 11 01 00 FF 07 0F 00 FF 07 0F 00",
     {.mode = SHAPE_BOX, .x = 2047, .y = 15, .x2 = 2047, .y2 = 15}, M2048X16},
    {"shape", "1F 28 64 11 00 00 FF 01 7F 00 FF 01 7F 00",
     {.x = 511, .y = 127, .x2 = 511, .y2 = 127}, M512X128},

    /* 3.7.4.27 to 3.7.4.29; the writes of 8 bytes are those sections' examples. */
    {"bit_image", "1F 28 66 11 01 00 01 00 01", {.width = 1, .height = 8}, "81"},
    {"bit_image", "1F 28 66 11 00 08 02 00 01", {.width = 2048, .height = 16}, "55*4096", M2048X16},
    {"bit_image", "1F 28 66 11 00 04 04 00 01", {.width = 1024, .height = 32}, "55*4096", M1024X32},
    {"bit_image", "1F 28 66 11 00 02 08 00 01", {.width = 512, .height = 64}, "55*4096", M512X64},
    {"bit_image", "1F 28 66 11 00 02 10 00 01", {.width = 512, .height = 128}, "55*8192", M512X128},
    {"store_ram_pictures", "1F 28 66 01 0A 00 00 08 00 00", {.address = 10},
     "0A 0B 0C 0D 0E 0F 10 11"},
    {"store_ram_pictures", "1F 28 66 01 00 00 00 00 04 00", {0}, "55*1024"},
    {"store_ram_pictures", "1F 28 66 01 FF 03 00 01 00 00", {.address = 0x3FF}, "55"},
    {"store_pictures", "1F 28 65 10 0A 00 00 08 00 00", {.address = 10},
     "0A 0B 0C 0D 0E 0F 10 11", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 00 00 00 00 80 00", {0}, "55*32768", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 FE 7F 00 02 00 00", {.address = 0x7FFE}, "01 02", SETUP_MODE},
    {"store_pictures", "1F 28 65 10 00 00 01 00 00 01", {.address = 0x10000}, "55*65536",
     SETUP_MODE},
    {"store_pictures", "1F 28 65 10 FE FF 04 02 00 00", {.address = 0x4FFFE}, "01 02", SETUP_MODE},

    /* 3.7.4.30 to 3.7.4.34 */
    {"stored_image", "1F 28 66 10 00 FF 03 00 00 00 01 00 01 00 01",
     {.memory = CODE_RAM, .address = 0x3FF, .width = 1, .height = 8}},
    {"stored_image", "1F 28 66 10 01 FF 7F 00 FF FF 00 01 02 00 01",
     {.memory = CODE_FROM, .address = 0x7FFF, .stride = 0xFFFF * 8, .width = 256, .height = 16}},
    {"stored_image", "1F 28 66 10 01 FF FF 04 03 00 00 08 01 00 01",
     {.memory = CODE_FROM, .address = 0x4FFFF, .stride = 24, .width = 2048, .height = 8}, M2048X16},
    {"stored_image", "1F 28 66 10 02 FF 0F 00 02 00 03 00 01 00 01",
     {.memory = CODE_DISPLAY, .address = 0xFFF, .stride = 16, .width = 3, .height = 8}},
    {"stored_image", "1F 28 66 10 02 FF 1F 00 10 00 03 00 10 00 01",
     {.memory = CODE_DISPLAY, .address = 0x1FFF, .stride = 128, .width = 3, .height = 128},
     M512X128},
    {"scroll_image", "1F 28 66 90 00 FF 03 00 02 00 03 01 01 00 01 00",
     {.memory = CODE_RAM, .address = 0x3FF, .stride = 16, .width = 259, .height = 8}},
    {"scroll_image", "1F 28 66 90 01 00 00 01 05 00 00 04 04 00 01 1F",
     {.memory = CODE_FROM, .address = 0x10000, .stride = 40, .width = 1024, .height = 32,
      .speed = 31}, M1024X32},
    {"scroll_quality", "1F 6D 01", {.mode = 1}},
    {"reverse", "1F 72 01", {.on = 1}},
    {"mix", "1F 77 03", {.mode = MIX_XOR}},

    /* 3.7.4.35, 3.7.4.36 */
    {"select_window", "1F 28 77 01 00"},
    {"select_window", "1F 28 77 01 04", {.number = 4}},
    {"cancel_window", "1F 28 77 02 04 00", {.number = 4}},
    {"define_window", "1F 28 77 02 01 01 02 01 01 00 03 00 01 00",
     {.number = 1, .x = 258, .y = 8, .width = 3, .height = 8}, .except = "128X128"},
    {"define_window", "1F 28 77 02 01 01 FF 00 0F 00 01 00 01 00",
     {.number = 1, .x = 255, .y = 120, .width = 1, .height = 8}, .only = "X128"},
    {"define_window", "1F 28 77 02 04 01 00 00 00 00 00 08 02 00",
     {.number = 4, .width = 2048, .height = 16}, M2048X16},
    {"define_window", "1F 28 77 02 02 01 FF 01 07 00 00 02 08 00",
     {.number = 2, .x = 511, .y = 56, .width = 512, .height = 64}, M512X64, NOT_B},

    /* 3.7.4.37 to 3.7.4.44 */
    {"download_characters", "1B 25 01", {.on = 1}},
    {"define_characters", "1B 26 01 20 21", {.height = 8, .first = 0x20, .last = 0x21},
     "00  06 01 02 03 04 05 06"},
    {"define_characters", "1B 26 02 FE FF", {.height = 16, .first = 0xFE, .last = 0xFF},
     "08 AA*16  01 80 01"},
    {"delete_character", "1B 3F 01 20", {.height = 8, .code = 0x20}},
    {"delete_character", "1B 3F 02 FF", {.height = 16, .code = 0xFF}},
    {"define_16x16", "1F 28 67 10 EC 40", {.code = 0xEC40}, "AA*32"},
    {"define_16x16", "1F 28 67 10 FE B0", {.code = 0xFEB0}, "AA*32"},
    {"delete_16x16", "1F 28 67 11 EC 4F", {.code = 0xEC4F}},
    {"delete_16x16", "1F 28 67 11 FE A1", {.code = 0xFEA1}},
    {"save_characters", "1F 28 65 11 03", {.number = SAVED_16X16}, SETUP_MODE},
    {"restore_characters", "1F 28 65 21 01", {.number = SAVED_6X8}, NO_MACRO},
    {"store_user_font", "1F 28 65 13 01", {.height = 8}, "AA*768", SETUP_MODE},
    {"store_user_font", "1F 28 65 13 02", {.height = 16}, "AA*2048", SETUP_MODE},
    {"store_user_font", "1F 28 65 13 04", {.height = 32}, "AA*8192", SETUP_MODE},

    /* 3.7.4.45 to 3.7.4.49 */
    {"setup_begin", "1F 28 65 01 49 4E", NORMAL_MODE, .reply = "28 65 01 00", .reply_size = 4},
    {"setup_end", "1F 28 65 02 4F 55 54", SETUP_MODE},
    {"port_direction", "1F 28 70 01 00 01", {.value = 1}},
    {"port_direction", "1F 28 70 01 01 00", {.number = 1}},
    {"port_output", "1F 28 70 10 01 FF", {.number = 1, .value = 0xFF}},
    {"read_port", "1F 28 70 20 01", {.number = 1}, .reply = "28 70 20", .reply_size = 4},

    /* 3.7.4.50 to 3.7.4.56 */
    {"define_ram_macro", "1F 3A 00 00", NO_MACRO},
    {"define_ram_macro", "1F 3A 00 01", {0}, "41*256", NO_MACRO},
    {"store_macro", "1F 28 65 12 04 00 00 00 00", {.number = 4}, SETUP_MODE},
    {"store_macro", "1F 28 65 12 01 00 10 02 FF", {.number = 1, .interval = 2, .idle = 255},
     "41*4096", SETUP_MODE},
    {"run_macro", "1F 5E 00 FF 01", {.interval = 255, .idle = 1}, NO_MACRO},
    {"run_macro", "1F 5E 04 00 00", {.number = 4}, NO_MACRO},
    {"run_macro", "1F 5E 80 00 00", {.number = 0x80}, NO_MACRO},
    {"run_macro", "1F 5E 84 00 00", {.number = 0x84}, NO_MACRO},
    {"set_switch", "1F 28 65 03 1F FF", {.number = 31, .value = 0xFF}, SETUP_MODE},
    {"read_switch", "1F 28 65 04 1F", {.number = 31}, NO_MACRO, .reply = "28 65 04",
     .reply_size = 4},
    {"read_status", "1F 28 65 40 01", {.number = 0x01}, STATUS_REPLY(4)},
    {"read_status", "1F 28 65 40 02", {.number = 0x02}, STATUS_REPLY(4)},
    {"read_status", "1F 28 65 40 10", {.number = 0x10}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 11", {.number = 0x11}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 30", {.number = 0x30}, STATUS_REPLY(15)},
    {"read_status", "1F 28 65 40 40", {.number = 0x40}, STATUS_REPLY(3)},
    {"read_status", "1F 28 65 40 41", {.number = 0x41}, STATUS_REPLY(3)},
    {"read_checksum", "1F 28 65 40 20 FF 02", {.address = 0xFF0000, .size = 0x20000},
     STATUS_REPLY(4)},
    {"rewrite_begin", "1C 7C 4D D0 4D 4F 44 45 49 4E", NORMAL_MODE},

    /* 4.7.2.8 to 4.7.4.28 */
    {"clear_line", "18", B},
    {"clear_line_end", "19", B},
    {"scroll_on_mode", "1F 05", B},
    {"font_size", "1F 28 67 01 03", {.height = 24}, B},
    {"font_size", "1F 28 67 01 04", {.height = 32}, B},
    {"two_byte_set_as_gu_d", "1F 28 67 0F 03", {.number = 3}, B},
    {"font_width", "1F 28 67 04 04", {.mode = WIDTH_PROPORTIONAL_WIDER}, B},
    {"extension_font", "1F 28 67 05 FF", {.number = 255}, B},
    {"display_auto_off", "1F 28 61 40 10", B},
    {"display_auto_off_minutes", "1F 28 61 40 11 01", {.count = 1}, B},
    {"display_auto_off_minutes", "1F 28 61 40 11 FF", {.count = 255}, B},

    /* 4.7.4.31 to 4.7.4.38; the first of each dot-unit command is its section's example. */
    {"stored_image_at", "1F 28 64 20 02 00 03 00 01 00 10 00 10 00 01 00 03 00 09 00 0C 00 01",
     {2, 3, 9, 12, 1, 3, .stride = 128, .memory = CODE_FROM, .address = 0x1000}, B},
    {"stored_image_at", "1F 28 64 20 FF 01 3F 00 00 FF 0F 00 FF FF FF FF FF FF 00 02 40 00 01",
     {511, 63, 512, 64, 0xFFFF, 0xFFFF, .stride = 0xFFFF * 8, .address = 0xFFF}, M512X64, B},
    {"stored_image_at", "1F 28 64 20 00*4 02 FF 0F 00 01 00 00*4 01 00 01 00 01",
     {.width = 1, .height = 1, .stride = 8, .memory = CODE_DISPLAY, .address = 0xFFF}, B},
    {"copy_area", "1F 28 64 20 01 00 02 00 02 00 00 00 02 00 FF 00 03 00 04 00 05 00 01",
     {1, 2, 4, 5, 255, 3, .stride = 16}, .only = "X16", B},
    {"copy_area", "1F 28 64 20 01 00 02 00 02 00 00 00 04 00 FF 00 03 00 04 00 05 00 01",
     {1, 2, 4, 5, 255, 3, .stride = 32}, .only = "X32", B},
    {"copy_area", "1F 28 64 20 01 00 02 00 02 00 00 00 08 00 FF 00 03 00 04 00 05 00 01",
     {1, 2, 4, 5, 255, 3, .stride = 64}, .only = "X64", B},
    {"copy_area", "1F 28 64 20 01 00 02 00 02 00 00 00 10 00 FF 00 03 00 04 00 05 00 01",
     {1, 2, 4, 5, 255, 3, .stride = 128}, .only = "X128", B},
    {"bit_image_at", "1F 28 64 21 02 00 03 00 08 00 0E 00 01", {2, 3, 8, 14}, "55*16", B},
    {"characters_at", "1F 28 64 30 02 00 03 00 00 02", {2, 3}, "41 42", B},
    {"characters_at", "1F 28 64 30 FF FF 0F 00 00 FF", {0xFFFF, 15}, "41*255", B},
    {"characters_at_and_report", "1F 28 64 30 02 00 03 00 01 00", {2, 3}, B,
     .reply = "28 64 30", .reply_size = 5},
    {"store_ram_pictures", "1F 28 66 01 00 00 00 00 10 00", {0}, "55*4096", B},
    {"store_ram_pictures", "1F 28 66 01 FF 0F 00 01 00 00", {.address = 0xFFF}, "55", B},
    {"scroll_image", "1F 28 66 90 00 FF 0F 00 02 00 FF FF 01 00 01 00",
     {.address = 0xFFF, .stride = 16, .width = 0xFFFF, .height = 8}, B},

    /* 4.7.4.45 to 4.7.4.57 */
    {"define_characters", "1B 26 03 20 20", {.height = 24, .first = 0x20, .last = 0x20},
     "0C AA*36", B},
    {"define_characters", "1B 26 04 FF FF", {.height = 32, .first = 0xFF, .last = 0xFF},
     "10 AA*64", B},
    {"delete_character", "1B 3F 04 41", {.height = 32, .code = 0x41}, B},
    {"define_32x32", "1F 28 67 14 EC 40", {.code = 0xEC40}, "AA*128", B},
    {"delete_32x32", "1F 28 67 15 EC 4F", {.code = 0xEC4F}, B},
    {"save_characters", "1F 28 65 11 06", {.number = SAVED_12X24}, SETUP_MODE, B},
    {"restore_characters", "1F 28 65 21 05", {.number = SAVED_32X32}, NO_MACRO, B},
    {"store_user_font", "1F 28 65 13 03", {.height = 24}, "AA*4608", SETUP_MODE, B},
    {"store_extension_font", "1F 28 65 15 01 01", {0}, "AA*65536", SETUP_MODE, B},
    {"delete_extension_font", "1F 28 65 15 01 00", SETUP_MODE, B},
    {"port_direction", "1F 28 70 01 01 A5", {.number = 1, .value = 0xA5}, B},

    /* 4.7.4.60 to 4.7.4.70 */
    {"define_ram_macro", "1F 3A 00 40", {0}, "41*16384", NO_MACRO, B},
    {"store_macro", "1F 28 65 12 01 00 40 00 00", {.number = 1}, "41*16384", SETUP_MODE, B},
    {"store_macro", "1F 28 65 12 03 00 20 00 00", {.number = 3}, "41*8192", SETUP_MODE, B},
    {"macro_end", "1F 28 69 20 01 FE 00", {.on = 1, .code = 0xFE}, NO_MACRO, B},
    {"macro_end", "1F 28 69 20 00 00 01", {.keep = 1}, NO_MACRO, B},
    {"set_switch", "1F 28 65 03 3F 01", {.number = 63, .value = 1}, SETUP_MODE, B},
    {"set_switches", "1F 28 65 03 FF 02", {0}, "00 0D 3F FF", SETUP_MODE, B},
    {"read_switch", "1F 28 65 04 3F", {.number = 63}, NO_MACRO, B, .reply = "28 65 04",
     .reply_size = 4},
    {"read_switches", "1F 28 65 04 FF 03", {.size = 3}, "30 31 3F", NO_MACRO, B,
     .reply = "28 65 04", .reply_size = 6},
    {"store_memory", "1F 28 65 18 00 04 00 30 00 00 00", {.memory = 0x30}, "55*1024", NO_MACRO, B},
    {"store_memory", "1F 28 65 18 00 10 00 31 00 F0 00", {.memory = 0x31, .address = 0xF000},
     "55*4096", NO_MACRO, B},
    {"copy_memory", "1F 28 65 19 01 00 00 30 FF 03 00 31 FF FF 00",
     {.size = 1, .memory = 0x30, .address = 0x3FF, .source_memory = 0x31, .source_address = 0xFFFF},
     NO_MACRO, B},
    {"read_memory", "1F 28 65 28 00 10 00 31 00 10 00",
     {.size = 0x1000, .memory = 0x31, .address = 0x1000}, NO_MACRO, B, .reply = "28 65 28",
     .reply_size = 0x1003},
    {"serial_settings", "1F 28 69 10 06 00", {.value = 6}, B},
    {"serial_settings", "1F 28 69 10 00 02", {.mode = PARITY_ODD}, B},
    {0},
};

static const struct cancelled_case cancelled[] = {
    /* 3.7.4.1 to 3.7.4.16 */
    {"1F 58 05"}, {"1F 58 0F"}, {"1F 58 19"},
    {"1F 24 00 08 00 00", M2048X16}, {"1F 24 00 00 02 00", M2048X16},
    {"1F 24 00 04 00 00", M1024X32}, {"1F 24 00 00 04 00", M1024X32},
    {"1F 24 00 02 00 00", M512X64}, {"1F 24 00 00 08 00", M512X64},
    {"1F 24 00 02 00 00", M512X128}, {"1F 24 00 00 10 00", M512X128},
    {"1F 43 02"}, {"1F 28 77 10 02"}, {"1B 52 0E"}, {"1F 73 20"},
    {"1B 74 06"}, {"1B 74 14"}, {"1B 74 FE"},
    {"1F 28 67 01 00"}, {"1F 28 67 01 03", NOT_B}, {"1F 28 67 01 05"}, {"1F 28 67 01 04", M2048X16, NOT_B},
    {"1F 28 67 02 02"}, {"1F 28 67 03 04"}, {"1F 28 67 41 02"},
    {"1F 28 67 40 00"}, {"1F 28 67 40 05"}, {"1F 28 67 40 01 00"}, {"1F 28 67 40 01 05"},
    {"1F 28 67 40 01 02", M2048X16}, {"1F 28 67 40 01 03", M1024X32},

    /* 3.7.4.19 to 3.7.4.26 */
    {"1F 28 61 10 00 10", OF_4_KB}, {"1F 28 61 10 00 20"}, {"1F 28 61 10 00 00 00 00"},
    {"1F 28 61 11 03"}, {"1F 28 61 11 01 00"}, {"1F 28 61 11 01 01 00"},
    {"1F 28 61 12 04"}, {"1F 28 61 13 04"},
    {"1F 28 61 13 00 00 00 10", OF_4_KB}, {"1F 28 61 13 00 00 00 20"},
    {"1F 28 61 14 00 00 10", OF_4_KB}, {"1F 28 61 14 00 00 20"},
    {"1F 28 61 40 02"},
    {"1F 28 64 10 02"}, {"1F 28 64 10 01 00 08"}, {"1F 28 64 10 01 00 04", M1024X32},
    {"1F 28 64 10 01 00 00 10 00", M2048X16}, {"1F 28 64 10 01 00 00 80 00"},
    {"1F 28 64 11 03"}, {"1F 28 64 11 00 02"},
    {"1F 28 64 11 00 01 00 02", M512X64}, {"1F 28 64 11 00 01 00 00 40 00", M512X64},
    {"1F 28 64 11 00 01 00*4 00 02", M512X64}, {"1F 28 64 11 00 01 00*6 40 00", M512X64},

    /* 3.7.4.27 to 3.7.4.34 */
    {"1F 28 66 11 00 00"}, {"1F 28 66 11 01 08"}, {"1F 28 66 11 01 02", M512X64},
    {"1F 28 66 11 01 00 00 00"}, {"1F 28 66 11 01 00 05 00", M1024X32},
    {"1F 28 66 11 01 00 01 00 02"},
    {"1F 28 66 01 00 04 00", NOT_B}, {"1F 28 66 01 00*6"}, {"1F 28 66 01 00 00 00 01 04 00", NOT_B},
    {"1F 28 65 10 00 80 00"}, {"1F 28 65 10 FE FF 00"}, {"1F 28 65 10 00 00 05"},
    {"1F 28 65 10 00 00 00 01 00 00"}, {"1F 28 65 10 00 00 00 02 80 00"},
    {"1F 28 65 10 00 00 01 02 00 01"}, {"1F 28 65 10 FE FF 01 04 00 00"},
    {"1F 28 66 10 03"}, {"1F 28 66 10 00 00 04 00", NOT_B},
    {"1F 28 66 10 01 00 80 00"}, {"1F 28 66 10 01 00 00 05"},
    {"1F 28 66 10 02 00 10 00", OF_4_KB}, {"1F 28 66 10 02 00 20 00"},
    {"1F 28 66 10 00*6 00 00"}, {"1F 28 66 10 00*6 01 00 11 00"},
    {"1F 28 66 90 02"}, {"1F 28 66 90 00 00 04 00", NOT_B}, {"1F 28 66 90 00*6 01 04", M1024X32, NOT_B},
    {"1F 28 66 90 00*6 01 00 01 00 01 20"},
    {"1F 6D 02"}, {"1F 72 02"}, {"1F 77 04"},

    /* 3.7.4.35 to 3.7.4.44 */
    {"1F 28 77 01 05"}, {"1F 28 77 02 00"}, {"1F 28 77 02 05"}, {"1F 28 77 02 01 02"},
    {"1F 28 77 02 01 01 00 02", M512X64}, {"1F 28 77 02 01 01 00 00 08 00", M512X64},
    {"1F 28 77 02 01 01 00*4 00 00"}, {"1F 28 77 02 01 01 00*4 01 02", M512X64},
    {"1F 28 77 02 01 01 00*4 01 00 09 00", M512X64},
    {"1B 25 02"}, {"1B 26 00"}, {"1B 26 03", NOT_B}, {"1B 26 01 1F"}, {"1B 26 01 21 20"},
    {"1B 26 01 20 20 07"}, {"1B 26 02 20 20 09"}, {"1B 3F 03", NOT_B}, {"1B 3F 01 1F"},
    {"1F 28 67 10 EC 3F"}, {"1F 28 67 10 EC 50"}, {"1F 28 67 11 FE A0"}, {"1F 28 67 11 FE B1"},
    {"1F 28 65 11 00"}, {"1F 28 65 11 04", NOT_B}, {"1F 28 65 21 00"}, {"1F 28 65 21 04", NOT_B},
    {"1F 28 65 13 00"}, {"1F 28 65 13 03", NOT_B}, {"1F 28 65 13 05"},

    /* 3.7.4.47 to 3.7.4.55 */
    {"1F 28 70 01 02"}, {"1F 28 70 01 00 02", NOT_B}, {"1F 28 70 10 02"}, {"1F 28 70 20 02"},
    {"1F 3A 01 01", NOT_B}, {"1F 28 65 12 00"}, {"1F 28 65 12 05"}, {"1F 28 65 12 01 01 10", NOT_B},
    {"1F 5E 05 00 00"}, {"1F 5E 7F 00 00"}, {"1F 5E 85 00 00"},
    {"1F 28 65 03 20", NOT_B}, {"1F 28 65 04 20", NOT_B},
    {"1F 28 65 40 03"}, {"1F 28 65 40 50"}, {"1F 28 65 40 51"},

    /* 4.7.4.16 to 4.7.4.43 */
    {"1F 28 67 04 01", B}, {"1F 28 67 04 05", B}, {"1F 28 67 0F 04", B}, {"1F 28 61 40 11 00", B},
    {"1F 28 64 20 00 02", M512X64, B}, {"1F 28 64 20 00*4 03", B},
    {"1F 28 64 20 00*5 00 10 00", B}, {"1F 28 64 20 00*4 01 00 80 00", B},
    {"1F 28 64 21 00 00 40 00", M512X64, B}, {"1F 28 64 21 00*6", B},
    {"1F 28 64 30 FE FF", B}, {"1F 28 64 30 00*4 02", B},
    {"1F 28 66 01 00 10 00", B}, {"1F 28 66 01 00 00 00 01 10 00", B},
    {"1F 28 66 10 00 00 10 00", B}, {"1F 28 66 90 00*6 00 00", B},
    {"1F 28 77 02 01 01 01 00 00 00 00 02", M512X64, B},
    {"1F 28 77 02 01 01 00 00 01 00 01 00 08 00", M512X64, B},
    {"1F 24 00 01 00 00", .only = "128X128"},

    /* 4.7.4.45 to 4.7.4.70 */
    {"1B 26 05", B}, {"1B 26 03 20 20 0D", B}, {"1B 26 04 20 20 11", B}, {"1B 3F 05", B},
    {"1F 28 67 14 EC 50", B}, {"1F 28 67 15 FE A1", B}, {"1F 28 65 11 07", B},
    {"1F 28 65 15 02", B}, {"1F 28 65 15 01 02", B},
    {"1F 3A 01 40", B}, {"1F 28 65 12 01 01 40", B}, {"1F 28 65 12 04 01 10", B},
    {"1F 28 69 20 02", B}, {"1F 28 69 20 00 00 02", B},
    {"1F 28 65 03 40", B}, {"1F 28 65 04 40", B}, {"1F 28 65 03 FF 00", B},
    {"1F 28 65 18 00 00 00", B}, {"1F 28 65 18 01 10 00", B}, {"1F 28 65 18 01 00 00 10", B},
    {"1F 28 65 18 01 04 00 30", B}, {"1F 28 65 28 02 00 00 30 FF 03 00", B},
    {"1F 28 65 28 01 00 00 31 00 00 01", B}, {"1F 28 65 19 00 00 00", B},
    {"1F 28 69 10 07", B}, {"1F 28 69 10 00 03", B},
    {0},
};

#define DIRECTIONS "from_left,from_right,from_center,from_edges"
#define SAVED_SIZES "size_6x8=1,size_8x16,size_16x16"

static const struct choice_case choices[] = {
    {"write_screen_mode", "mode", "display,all"},
    {"international_set", "number", "america,france,germany,england,denmark1,sweden,italy,spain1,"
     "japan,norway,denmark2,spain2,latin_america,korea"},
    {"code_page", "number",
     "pc437,katakana,pc850,pc860,pc863,pc865,wpc1252=10,pc866,pc852,pc858,user=FF"},
    {"two_byte_set", "number", "japanese,korean,simplified_chinese,traditional_chinese"},
    {"font_style", "mode", "normal,bold"},
    {"blink", "mode", "steady,blank,inverse"},
    {"curtain", "mode", DIRECTIONS},
    {"spring", "mode", DIRECTIONS},
    {"shape", "mode", "line,box,filled_box"},
    {"stored_image", "memory", "ram,from,display"},
    {"scroll_image", "memory", "ram,from"},
    {"scroll_quality", "mode", "fast,smooth"},
    {"mix", "mode", "normal,or,and,xor"},
    {"save_characters", "number", SAVED_SIZES, NOT_B},
    {"restore_characters", "number", SAVED_SIZES, NOT_B},
    {"save_characters", "number", SAVED_SIZES ",size_16x32,size_32x32,size_12x24", B},
    {"restore_characters", "number", SAVED_SIZES ",size_16x32,size_32x32,size_12x24", B},
    {"two_byte_set_as_gu_d", "number", "japanese,korean,simplified_chinese,traditional_chinese", B},
    {"font_width", "mode", "fixed,proportional=2,proportional_wide,proportional_wider", B},
    {"stored_image_at", "memory", "ram,from,display", B},
    {"serial_settings", "value", "factory,4800,9600,19200,38400,57600,115200", B},
    {"serial_settings", "mode", "none,even,odd", B},
    {"read_status", "number", "boot=1,firmware,two_byte_code=10,language,product=30,"
     "screen_width=40,screen_height"},
    {0},
};

/* 5.2 */
static const struct switch_case switches[] = {
    {"international_set", 0, 0x00, "00-0D"},
    {"code_page", 1, 0x00, "00-05 10-13 FF"},
    {"scroll_speed", 2, 0x00, "00-1F"},
    {"reverse", 3, 0x00, "00-01"},
    {"mix", 4, 0x00, "00-03"},
    {"brightness_level", 5, 0x04, "00-04 10-18"},
    {"write_screen_mode", 7, 0x00, "00-01"},
    {"font_size", 8, 0x01, "01-02", M2048X16, NOT_B},
    {"font_size", 8, 0x01, "01-02 04", .except = "X16", NOT_B},
    {"two_byte", 9, 0x00, "00-01"},
    {"magnify_x", 10, 0x01, "01-04"},
    {"magnify_y", 11, 0x01, "01", M2048X16},
    {"magnify_y", 11, 0x01, "01-02", M1024X32},
    {"magnify_y", 11, 0x01, "01-04", M512X64},
    {"magnify_y", 11, 0x01, "01-04", .only = "X128"},
    {"font_style", 12, 0x00, "00-01"},
    {"two_byte_set", 13, 0x00, "00-03"},
    {"scroll_quality", 14, 0x00, "00-01"},
    {"restore_6x8", 16, 0x00, "00-01"},
    {"restore_8x16", 17, 0x00, "00-01"},
    {"restore_16x16", 18, 0x00, "00-01"},
    {"autostart", 19, 0x00, "00-04 81-84"},
    /* DS-1600-0008 6.2 */
    {"font_size", 8, 0x01, "01-04", B},
    {"baud", 48, 0x00, "00-06", B},
    {"parity", 49, 0x00, "00-02", B},
    {"address_base", 50, 0x00, "00-FF", B},
    {"acknowledge_packets", 51, 0x00, "00-01", B},
    {"macro_end_by_code", 52, 0x00, "00-01", B},
    {"macro_end_code", 53, 0x00, "00-FF", B},
    {"macro_end_keeps_screen", 54, 0x00, "00-01", B},
    {0},
};

/* 4.4 */
static const struct wire_case dma_commands[] = {
    {"dma_write", "02 44 FF 46 FF 0F 01 00", {.number = 0xFF, .address = 0xFFF}, "81"},
    {"dma_write", "02 44 00 46 00 00 00 10", {0}, "55*4096"},
    {"dma_write", "02 44 03 46 00 00 00 20", {.number = 3}, "55*8192", M512X128},
    {"dma_start", "02 44 0F 53 00 00", {.number = 15}},
    {"dma_start", "02 44 00 53 00 0E", {.address = 0xE00}, M2048X16},
    {"dma_start", "02 44 00 53 00 0A", {.address = 0xA00}, .only = "256X32"},
    {"dma_start", "02 44 00 53 00 0A", {.address = 0xA00}, .only = "384X32"},
    {"dma_start", "02 44 00 53 00 08", {.address = 0x800}},
    {"dma_start", "02 44 00 53 00 10", {.address = 0x1000}, M512X128},
    {"dma_synchronize", "02 44 07 57 01", {.number = 7}},
    {"dma_brightness", "02 44 01 58 04", {.number = 1, .value = 4}},
    {"dma_brightness", "02 44 00 58 10", {.value = 0x10}},
    {"dma_brightness", "02 44 00 58 18", {.value = 0x18}},
    /* 5.4.1.2, 5.4.1.3 */
    {"dma_box", "02 44 FE 42 FF 0F 01 00 01 00",
     {.number = 254, .address = 0xFFF, .width = 1, .height = 8}, "81", B},
    {"dma_box", "02 44 00 42 09 00 FF 01 07 00", {.address = 9, .width = 511, .height = 56},
     "55*3577", M512X64, B},
    {"dma_start", "02 44 00 53 FF 0F", {.address = 0xFFF}, B},
    {0},
};

static const struct cancelled_case dma_cancelled[] = {
    {"02 44 00 46 00 10 01 00", OF_4_KB}, {"02 44 00 46 00 20 01 00"},
    {"02 44 00 46 00 00 00 00"},
    {"02 44 00 46 FF 0F 02 00", OF_4_KB}, {"02 44 00 46 01 00 00 20"},
    {"02 44 00 53 01 0E", M2048X16, NOT_B}, {"02 44 00 53 01 0A", M1024X32, NOT_B},
    {"02 44 00 53 01 08", .only = "512X32", NOT_B}, {"02 44 00 53 01 08", M512X64, NOT_B},
    {"02 44 00 53 01 10", NOT_B},
    {"02 44 00 57 00"}, {"02 44 00 58 05"}, {"02 44 00 58 0F"}, {"02 44 00 58 19"},
    {"02 44 00 53 00 10", OF_4_KB, B}, {"02 44 00 42 00 20 01 00 01 00", B},
    {"02 44 00 42 08 00 00 02 01 00", M512X64, B}, {"02 44 00 42 01 00 01 00 08 00", M512X64, B},
    {0},
};

// clang-format on

/* 3.2, 3.7.4.17, 3.7.4.18 */
static void models_have_the_specified_sizes_and_times(void **state)
{
    static const struct {
        const char *name;
        int width, height, memory_width, tick_ms;
    } rows[] = {
        {"GU256X16M-3900", 256, 16, 2048, 14},
        {"GU256X32D-3900", 256, 32, 1024, 14},
        {"GU256X64D-3900", 256, 64, 512, 14},
        {"GU256X64E-3900", 256, 64, 512, 14},
        {"GU256X64F-3900", 256, 64, 512, 14},
        {"GU256X128E-3900", 256, 128, 512, 16},
        {"GU384X32L-3900", 384, 32, 1024, 13},
        {"GU512X32H-3900", 512, 32, 1024, 14},
        {"GU256X128C-3900", 256, 128, 512, 16},
        /* DS-1600-0008 3.1, 3.2 */
        {"GU128X128D-3900B", 128, 128, 256, 14},
        {"GU256X16M-3900B", 256, 16, 2048, 14},
        {"GU256X32D-3900B", 256, 32, 1024, 14},
        {"GU256X64C-3900B", 256, 64, 512, 14},
        {"GU256X128C-3900B", 256, 128, 512, 15},
        {"GU320X32D-3900B", 320, 32, 1024, 14},
        {"GU384X32L-3900B", 384, 32, 1024, 13},
        {"GU512X32H-3900B", 512, 32, 1024, 14},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct model model = parsed_model(rows[i].name);
        assert_int_equal(model.width, rows[i].width);
        assert_int_equal(model.height, rows[i].height);
        assert_int_equal(model.memory_width, rows[i].memory_width);
        assert_int_equal(model.memory_height, rows[i].height);
        assert_int_equal(unit_microseconds(UNIT_TICKS, &model), rows[i].tick_ms * 1000);
        assert_int_equal(unit_microseconds(UNIT_LONG_TICKS, &model), 500000);
    }
}

/* 3.7.4.29 */
static void bit_0_of_a_flash_length_is_ignored(void **state)
{
    const struct model model = parsed_model("GU256X64D-3900");
    struct buffer wire = from_hex("1F 28 65 10 FF 7F 00 03 00 00 AA BB 41");
    const struct decoded decoded = decode(&(struct context){.model = &model}, buffer_bytes(&wire));
    assert_int_equal(decoded.kind, DECODED_COMMAND);
    assert_hex(decoded.arguments.data, "AA BB");
    buffer_free(&wire);
}

static void misprints_and_other_families_commands_are_unknown(void **state)
{
    static const char *const codes[] = {"1F 28 64 21 01", "1F 60 01",       "11",
                                        "1F 28 67 0F 00", "1F 28 64 30 00", "02 44 00"};
    const struct model model = parsed_model("GU256X64D-3900");
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        assert_int_equal(kind_of(&(struct context){.model = &model}, codes[i]), DECODED_UNKNOWN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_have_the_specified_sizes_and_times),
        cmocka_unit_test(bit_0_of_a_flash_length_is_ignored),
        cmocka_unit_test(misprints_and_other_families_commands_are_unknown),
    };
    static const char *const families[] = {"GU-39xx", "GU-3900B"};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(families); i++)
        failures += wire_test(&(struct specification){families[i], commands, cancelled, choices,
                                                      switches}) +
                    wire_test(&(struct specification){families[i], dma_commands, dma_cancelled,
                                                      (const struct choice_case[]){{0}},
                                                      (const struct switch_case[]){{0}}, ",dma"});
    return failures;
}
