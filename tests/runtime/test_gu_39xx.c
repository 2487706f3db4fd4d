/* Every command of GU-39xx and GU-3900B on the emulator, in literal bytes worked out from
 * DS-954-0001 and DS-1600-0008. */
#include "tests/runtime/scene.h"

#include <stdlib.h>

// clang-format off

/* A picture of one column, whose byte follows; and one with only its top dot lit. */
#define COLUMN "\x1F\x28\x66\x11\x01\x00\x01\x00\x01"
#define DOT COLUMN "\x80"
/* Selects a window at the top left, with 2 lines of 3 characters; and one of 3×8 dots at 2, 0. */
#define SMALL_WINDOW "\x1F\x28\x77\x02\x01\x01\x00\x00\x00\x00\x12\x00\x02\x00\x1F\x28\x77\x01\x01"
#define TINY_WINDOW "\x1F\x28\x77\x02\x01\x01\x02\x00\x00\x00\x03\x00\x01\x00\x1F\x28\x77\x01\x01"
/* Makes 'A' a 6×8 character with only its top left dot lit. */
#define DOWNLOADS_ON "\x1B\x25\x01"
#define DEFINE_DOT DOWNLOADS_ON "\x1B\x26\x01\x41\x41\x01\x80"
#define NULS_10 "\0\0\0\0\0\0\0\0\0\0"
#define DEFINE_16X16 "\x1F\x28\x67\x10\xEC\x40" "\x40\x00" NULS_10 NULS_10 NULS_10
#define TWO_BYTE "\x1F\x28\x67\x01\x02\x1F\x28\x67\x02\x01"
#define NULS_50 NULS_10 NULS_10 NULS_10 NULS_10 NULS_10
#define NULS_250 NULS_50 NULS_50 NULS_50 NULS_50 NULS_50
/* Three columns in RAM, from 000010h. */
#define RAM_DIAGONAL "\x1F\x28\x66\x01\x10\x00\x00\x03\x00\x00\x80\x40\x20"
#define STORE(address, data) "\x1F\x28\x65\x10" address "\x02\x00\x00" data
#define SHOW_FROM(address, width) \
    "\x1F\x28\x66\x10\x01" address "\x01\x00" width "\x00\x01\x00\x01"
#define SWITCH(number_and_value) "\x1F\x28\x65\x03" number_and_value
/* Writes in the hidden area, which starts at 0400h. */
#define HIDDEN "\x1F\x24\x00\x01\x00\x00"
/* Letters at x = 0, 126 and 246; then a dark curtain, at 28 ms a step. */
#define CURTAIN(direction) \
    "l" "\x1F\x24\x7E\x00\x00\x00" "m" "\x1F\x24\xF6\x00\x00\x00" "r" \
    "\x1F\x28\x61\x12" direction "\x02\x00"
#define GAP "                   "

/* These hold for both families. */
static const struct scene scenes[] = {
    /* 3.7.2, 3.7.4.1 to 3.7.4.11 */
    {"over-write mode goes on at the top", WIRE(SMALL_WINDOW "\x1F\x02\x1F\x01" "abcdefg"),
     .text = "gbc\ndef\n"},
    {"vertical scroll mode", WIRE(SMALL_WINDOW "\x1F\x02" "abcdefg"), .text = "def\ng\n"},
    {"horizontal scroll mode", WIRE(SMALL_WINDOW "\x1F\x03\x1F\x73\x02\x1F\x6D\x01" "abcd"),
     .text = "bcd\n", .takes = 84},
    {"backspace, tab and home", WIRE("abc" "\x08" "x" "\x0B\x09" "y"), .text = "ayx\n"},
    {"line feed and carriage return", WIRE("a" "\x0A" "bc" "\x0D" "d"), .text = "a\ndbc\n"},
    {"clear homes the cursor", WIRE("ab" "\x0C" "c"), .text = "c\n"},
    {"brightness in quarters", WIRE("\x1F\x58\x03"), .brightness = 0.75},
    {"brightness in eighths", WIRE("\x1F\x58\x13"), .brightness = 0.375},
    {"initialize resets", WIRE("a" "\x1F\x72\x01\x1B\x40" DOT), .dots = "#", .brightness = 1},
    {"the cursor shows", WIRE("\x1F\x43\x01"), .dots = "#/#/#/#/#/#/#/#"},
    {"all screen mode runs into the hidden area",
     WIRE("\x1F\x28\x77\x10\x01\x1F\x24\xFE\x00\x00\x00" "ab"), .text = ""},
    {"international set and code page", WIRE("\x1B\x52\x03#" "\x1B\x74\x11\x86"), .text = "£Ж\n"},

    /* 3.7.4.12 to 3.7.4.16 */
    {"a small character is 6 dots wide", WIRE(" " DOT), .dots = "......#"},
    {"a 16×32 character", WIRE("\x1F\x28\x67\x01\x04" " " DOT), .dots = "................#"},
    {"two-byte characters", WIRE(TWO_BYTE "\x88\x9F" "\x1F\x28\x67\x03\x01\xB0\xA1"),
     .text = "亜가\n"},
    {"magnification", WIRE(DEFINE_DOT "\x1F\x28\x67\x40\x03\x02" "A"), .dots = "###/###"},
    {"bold", WIRE(DEFINE_DOT "\x1F\x28\x67\x41\x01" "AA"), .dots = "##....##"},

    /* 3.7.4.17 to 3.7.4.24 */
    {"waits", WIRE("\x1F\x28\x61\x01\x01\x1F\x28\x61\x02\x03"), .takes = 542},
    {"the tick is the model's", WIRE("\x1F\x28\x61\x02\x03"), .takes = 39,
     .model = "GU384X32L-3900"},
    {"a scroll flips the screen", WIRE(HIDDEN "a" "\x1F\x28\x61\x10\x00\x04\x01\x00\x01"),
     .text = "a\n", .takes = 14},
    {"blink", WIRE(DOT "\x1F\x28\x61\x11\x01\x01\x02\x01"), .at = 14, .dots = ""},
    {"random takes 8 steps", WIRE("xy" HIDDEN DOT "\x1F\x28\x61\x14\x01\x00\x04"), .dots = "#",
     .text = "", .takes = 448},
    {"random starts with one dot in eight", WIRE(HIDDEN COLUMN "\xFF" "\x1F\x28\x61\x14\x01\x00\x04"),
     .at = 56, .dots = "#"},
    {"display power", WIRE(DOT "\x1F\x28\x61\x40\x00"), .dots = ""},

    /* 3.7.4.25, 3.7.4.26 */
    {"dots", WIRE(DOT "\x1F\x28\x64\x10\x01\x02\x00\x01\x00" "\x1F\x28\x64\x10\x00\x00\x00\x00\x00"),
     .dots = "/..#"},
    {"a line", WIRE("\x1F\x28\x64\x11\x00\x01\x03\x00\x00\x00\x00\x00\x01\x00"), .dots = "..##/##"},
    {"a box", WIRE("\x1F\x28\x64\x11\x01\x01\x03\x00\x02\x00\x01\x00\x00\x00"),
     .dots = ".###/.#.#/.###"},
    {"a shape in the display area stays out of the hidden one",
     WIRE("\x1F\x28\x64\x11\x00\x01\xFF\x00\x00\x00\x09\x01\x00\x00"
     "\x1F\x28\x61\x10\xFC\x03\x01\x00\x00"), .dots = "#"},
    {"a shape counts from its window, and stays in it",
     WIRE(TINY_WINDOW "\x1F\x28\x64\x11\x02\x01\x01\x00\x00\x00\x09\x00\x01\x00"),
     .dots = "...##/...##"},

    /* 3.7.4.28 to 3.7.4.36 */
    {"a RAM picture", WIRE(RAM_DIAGONAL "\x1F\x28\x66\x10\x00\x10\x00\x00\x01\x00\x03\x00\x01\x00\x01"),
     .dots = "#/.#/..#"},
    {"a picture from the display memory",
     WIRE(HIDDEN "ab" "\x1F\x24\x00\x00\x00\x00"
     "\x1F\x28\x66\x10\x02\x00\x04\x00\x04\x00\x0C\x00\x01\x00\x01"), .text = "ab\n"},
    {"display memory at another stride",
     WIRE(DOT "\x0A" COLUMN "\x40" "\x0B\x1F\x28\x66\x10\x02\x00\x00\x00\x01\x00\x02\x00\x01\x00\x01"),
     .dots = "#/.#////////#"},
    {"the first 32 KB keep their neighbours, and ignore bit 0",
     WIRE(SETUP_BEGIN STORE("\x00\x00\x00", "\x80\x80") STORE("\x03\x00\x00", "\x40\x40") SETUP_END
     SHOW_FROM("\x00\x00\x00", "\x04")), .dots = "##/..##", .replies = WIRE("\x28\x65\x01\x00")},
    {"a 64 KB block is erased whole",
     WIRE(SETUP_BEGIN STORE("\x00\x00\x01", "\x80\x80") STORE("\x00\xF0\x01", "\x40\x40") SETUP_END
     SHOW_FROM("\x00\x00\x01", "\x01")), .dots = "#/#/#/#/#/#/#/#",
     .replies = WIRE("\x28\x65\x01\x00")},
    {"a picture scrolls in",
     WIRE(RAM_DIAGONAL TINY_WINDOW "\x1F\x28\x66\x90\x00\x10\x00\x00\x01\x00\x03\x00\x01\x00\x01\x03"),
     .dots = "..#/...#/....#", .takes = 84},
    {"speed 1 scrolls two dots a tick",
     WIRE(RAM_DIAGONAL TINY_WINDOW "\x1F\x28\x66\x90\x00\x10\x00\x00\x01\x00\x03\x00\x01\x00\x01\x01"),
     .at = 14, .dots = "...#/....#"},
    {"reverse and mixture", WIRE(DOT "\x1F\x72\x01\x1F\x77\x01" COLUMN "\xBF"), .dots = "#/#"},
    {"a window leaves the base window's cursor alone",
     WIRE("abcd" SMALL_WINDOW "x" "\x1F\x28\x77\x02\x01\x00" "e"), .text = "xbcde\n"},

    /* 3.7.4.37 to 3.7.4.44 */
    {"a character 5 dots wide keeps its eighth row",
     WIRE(DOWNLOADS_ON "\x1B\x26\x01\x41\x41\x05\x01\x00\x00\x00\x00" "A"), .dots = "///////#"},
    {"each size has its own characters",
     WIRE(DEFINE_DOT "\x1B\x26\x02\x41\x42\x01\x00\x80\x00" "A" "\x1F\x28\x67\x01\x02" "AB"),
     .dots = "#////////......#"},
    {"a deleted character is gone",
     WIRE(DOWNLOADS_ON "\x1B\x26\x01\x20\x20\x01\x80" " " "\x1B\x3F\x01\x20" " "), .dots = "#"},
    {"a 16×16 character", WIRE(DEFINE_16X16 TWO_BYTE "\xEC\x40\xEC\x40"),
     .dots = "/#...............#"},
    {"a deleted 16×16 character is gone",
     WIRE(DEFINE_16X16 "\x1F\x28\x67\x11\xEC\x40\x1F\x28\x67\x11\xEC\x40"),
     .remark = "byte 44: download character EC40h is not defined"},
    {"saved characters come back on request",
     WIRE(DEFINE_DOT SETUP_BEGIN "\x1F\x28\x65\x11\x01" SETUP_END "\x1F\x28\x65\x21\x01" DOWNLOADS_ON "A"),
     .dots = "#", .replies = WIRE("\x28\x65\x01\x00")},
    {"saved characters come back by a switch",
     WIRE(DEFINE_16X16 SETUP_BEGIN "\x1F\x28\x65\x11\x03" SWITCH("\x12\x01") SETUP_END TWO_BYTE
     "\xEC\x40"), .dots = "/#", .replies = WIRE("\x28\x65\x01\x00")},
    {"there may be nothing to restore", WIRE("\x1F\x28\x65\x21\x02"), .remark = "are saved"},
    {"a user font is blank as shipped", WIRE("\x1B\x74\xFF\x80" DOT), .dots = "......#"},
    {"a user font",
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x13\x01" "\0\0\0\0\0\0" "\x80\x40" NULS_250 NULS_250 NULS_250 NULS_10
     SETUP_END "\x1B\x74\xFF\x81"), .dots = "#/.#", .replies = WIRE("\x28\x65\x01\x00")},

    /* 3.7.4.47 to 3.7.4.56, 5.2 */
    {"the RAM macro", WIRE("\x1F\x3A\x02\x00hi\x1F\x5E\x00\x02\x00"), .text = "hi\n", .takes = 56},
    {"a macro starts at power-on",
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x12\x04\x02\x00\x01\x00hi" SWITCH("\x13\x04") SETUP_END),
     .text = "hi\n", .replies = WIRE("\x28\x65\x01\x00")},
    {"initialize starts no macro",
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x12\x04\x02\x00\x01\x00hi" SWITCH("\x13\x04") SETUP_END "\x1B\x40"),
     .text = "", .replies = WIRE("\x28\x65\x01\x00")},
    {"switches set the state that initialize returns to",
     WIRE(SETUP_BEGIN SWITCH("\x05\x02") SWITCH("\x0A\x03") SWITCH("\x0B\x02") SETUP_END
     "\x1F\x58\x04\x1B\x40" DEFINE_DOT "A"), .dots = "###/###", .brightness = 0.5,
     .replies = WIRE("\x28\x65\x01\x00")},
    {"status", WIRE("\x1F\x28\x65\x40\x40\x1F\x28\x65\x40\x41"),
     .replies = WIRE("\x28\x65\x40" "256" "\x28\x65\x40" "032")},
    {"the checksum of an erased block", WIRE("\x1F\x28\x65\x40\x20\x01\x01"),
     .replies = WIRE("\x28\x65\x40\x00\xFF\x00\x00")},
    {"re-write mode blanks the screen", WIRE(DOT "\x1C\x7C\x4D\xD0MODEIN"), .dots = ""},
};

static const struct scene first_series_scenes[] = {
    {"a window is cut off at the end of the memory",
     WIRE("\x1F\x28\x77\x02\x01\x01\xF4\x01\x00\x00\x40\x00\x01\x00\x1F\x28\x77\x01\x01"
          "\x1F\x24\x0C\x00\x00\x00"),
     .remark = "which is 12 by 8", .model = "GU256X64D-3900"},
    {"a low screen lacks 16×32", WIRE("\x1F\x28\x67\x01\x04"), .remark = "'font_size'",
     .model = "GU256X16M-3900"},
    {"a curtain takes 16 steps", WIRE(CURTAIN("\x00")), .dots = "", .takes = 448},
    {"a curtain's first step is 16 columns of its pattern", WIRE("\x1F\x28\x61\x12\x00\x01\x40"),
     .at = 14, .dots = "/################/" "///////################/" "///////################/"
     "///////################"},
    {"a curtain from the right", WIRE(CURTAIN("\x01")), .at = 28, .text = "l " GAP "m\n"},
    {"a curtain from the centre", WIRE(CURTAIN("\x02")), .at = 28, .text = "l  " GAP GAP "r\n"},
    {"a curtain from the edges", WIRE(CURTAIN("\x03")), .at = 28, .text = "  " GAP "m\n"},
    {"spring", WIRE("x" HIDDEN "abcd" "\x1F\x28\x61\x13\x00\x01\x00\x04"), .text = "abcd\n",
     .takes = 224},
    {"spring part-way", WIRE(HIDDEN "abcd" "\x1F\x28\x61\x13\x00\x01\x00\x04"), .at = 14,
     .text = "abc\n"},
    {"port 0 turns as a whole",
     WIRE("\x1F\x28\x70\x01\x00\x01\x1F\x28\x70\x10\x00\x5A\x1F\x28\x70\x20\x00"),
     .replies = WIRE("\x28\x70\x20\x5A")},
    {"port 1 stays an input", WIRE("\x1F\x28\x70\x01\x01\x01\x1F\x28\x70\x20\x01"),
     .replies = WIRE("\x28\x70\x20\xFF"), .remark = "for input only"},
    {"a switch out of range acts as its default",
     WIRE(SETUP_BEGIN SWITCH("\x08\x03") SETUP_END " " DOT "\x1F\x28\x65\x04\x08"),
     .dots = "......#", .replies = WIRE("\x28\x65\x01\x00" "\x28\x65\x04\x03")},
};

#define SETUP_REPLY "\x28\x65\x01\x00"
#define FONT_SIZE(rows) "\x1F\x28\x67\x01" rows
#define TEXT_AT(x, y, replies, size) "\x1F\x28\x64\x30" x y "\x00" replies size
#define AUTO_OFF_IN_A_MINUTE "\x1F\x28\x61\x40\x11\x01\x1F\x28\x61\x40\x10"
#define STORE_MACRO(slot, size) "\x1F\x28\x65\x12" slot size "\x00\x00"
#define NULS_4096 TIMES_16(TIMES_256("\0"))
#define RUN(slot) "\x1F\x5E" slot "\x00\x00"
#define READ_MEMORY(size, place) "\x1F\x28\x65\x28" size "\x00\x00" place "\x00"

/* DS-1600-0008 */
static const struct scene b_scenes[] = {
    /* 4.7.2, 4.7.4.11 to 4.7.4.17 */
    {"a line is cleared", WIRE("abc\x18" "d"), .text = "d\n"},
    {"a line's end is cleared", WIRE("abc\x08\x08\x19"), .text = "a\n"},
    {"scroll ON", WIRE(SMALL_WINDOW "ab\x1F\x05" "c"), .text = "b c\n"},
    {"a 12×24 character", WIRE(FONT_SIZE("\x03") " " DOT), .dots = "............#"},
    {"a character taller than the screen is dropped", WIRE(FONT_SIZE("\x03") "a"), .text = "",
     .remark = "larger than its window", .model = "GU256X16M-3900B"},
    {"32×32 Japanese", WIRE(FONT_SIZE("\x04") "\x1F\x28\x67\x02\x01\x88\x9F"), .text = "亜\n"},
    {"the two-byte set has a second code", WIRE(TWO_BYTE "\x1F\x28\x67\x0F\x01\xB0\xA1"),
     .text = "가\n"},
    {"proportional spacing", WIRE("\x1F\x28\x67\x04\x03" " " DOT), .dots = "....#"},
    {"the extension font is shipped deleted", WIRE("\x1F\x28\x67\x05\x01"),
     .remark = "no extension font"},

    /* 4.7.4.24 to 4.7.4.28 */
    {"a curtain takes 32 steps", WIRE(CURTAIN("\x00")), .dots = "", .takes = 896},
    {"a curtain's first step is 8 columns", WIRE("\x1F\x28\x61\x12\x00\x01\x40"), .at = 14,
     .dots = "/########/" "///////########/" "///////########/" "///////########"},
    {"spring takes 32 steps", WIRE("x" HIDDEN "abcd" "\x1F\x28\x61\x13\x00\x01\x00\x04"),
     .text = "abcd\n", .takes = 448},
    {"random at speed 0 takes no time", WIRE(HIDDEN DOT "\x1F\x28\x61\x14\x00\x00\x04"), .at = 1,
     .dots = "#"},
    {"a tick of 256×128 is 15 ms", WIRE("\x1F\x28\x61\x02\x03"), .takes = 45,
     .model = "GU256X128C-3900B"},
    {"auto-off switches on at first", WIRE(DOT "\x1F\x28\x61\x40\x00" AUTO_OFF_IN_A_MINUTE),
     .at = 59999, .dots = "#"},
    {"auto-off switches off in time", WIRE(DOT AUTO_OFF_IN_A_MINUTE), .at = 60000, .dots = ""},
    {"auto-off takes 30 minutes at first", WIRE(DOT "\x1F\x28\x61\x40\x10"), .at = 1799999,
     .dots = "#"},
    {"any byte cancels auto-off", WIRE(DOT AUTO_OFF_IN_A_MINUTE "\0"), .at = 60000, .dots = "#"},

    /* 4.7.4.31 to 4.7.4.38 */
    {"a part of a RAM picture at any dot",
     WIRE(RAM_DIAGONAL "\x1F\x28\x64\x20\x02\x00\x01\x00" "\x00\x10\x00\x00\x01\x00"
     "\x01\x00\x01\x00\x02\x00\x02\x00\x01"), .dots = "/..#/...#"},
    {"display memory from an address, at any dot",
     WIRE(HIDDEN DOT "\x0B\x1F\x24\x00\x00\x00\x00\x1F\x28\x64\x20\x01\x00\x01\x00"
     "\x02\x00\x04\x00\x04\x00" "\x00\x00\x00\x00\x01\x00\x01\x00\x01"), .dots = "/.#"},
    {"a copy", WIRE(DOT "\x1F\x28\x64\x20\x02\x00\x01\x00" "\x02\x00\x00\x00\x04\x00"
     "\x00\x00\x00\x00\x01\x00\x01\x00\x01"), .dots = "#/..#"},
    {"a picture at any dot", WIRE("\x1F\x28\x64\x21\x02\x00\x03\x00\x01\x00\x02\x00\x01\xFF"),
     .dots = "///..#/..#"},
    {"characters at any dot are not bold, and report where they end",
     WIRE(DEFINE_DOT "\x1F\x28\x67\x41\x01" TEXT_AT("\x01\x00", "\x01", "\x01", "\x01") "A"
     TEXT_AT("\xFF\xFF", "\x02", "\x00", "\x01") "A"), .dots = "/.#/.......#",
     .replies = WIRE("\x28\x64\x30\x07\x00")},
    {"a position far outside the window is FFFFh",
     WIRE(TINY_WINDOW TEXT_AT("\x00\x00", "\x00", "\x01", "\x04") "    "),
     .replies = WIRE("\x28\x64\x30\xFF\xFF")},
    {"the picture RAM has 4 KB",
     WIRE("\x1F\x28\x66\x01\xFF\x0F\x00\x01\x00\x00\x40"
     "\x1F\x28\x66\x10\x00\xFF\x0F\x00\x01\x00\x01\x00\x01\x00\x01"), .dots = "/#"},
    {"a scrolling picture may be wider than the memory",
     WIRE("\x1F\x28\x66\x90\x00\x00\x00\x00\x01\x00\x00\x08\x01\x00\x01\x00"), .takes = 7168},

    /* 4.7.4.45 to 4.7.4.57 */
    {"a 12×24 character is saved, and comes back by switch 17",
     WIRE("\x1B\x26\x03\x41\x41\x01\x40\x00\x00" SETUP_BEGIN "\x1F\x28\x65\x11\x06" SWITCH("\x11\x01")
     SETUP_END FONT_SIZE("\x03") DOWNLOADS_ON "A"), .dots = "/#", .replies = WIRE(SETUP_REPLY)},
    {"a 32×32 character",
     WIRE("\x1F\x28\x67\x14\xEC\x40" "\x40" NULS_50 NULS_50 NULS_10 NULS_10 "\0\0\0\0\0\0\0"
     FONT_SIZE("\x04") "\x1F\x28\x67\x02\x01\xEC\x40\x1F\x28\x67\x15\xEC\x40"), .dots = "/#"},
    {"an extension font is stored and deleted",
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x15\x01\x01" TIMES_16(NULS_4096) "\x1F\x28\x65\x15\x01\x00" SETUP_END
     "\x1F\x28\x67\x05\x01"), .remark = "no extension font", .replies = WIRE(SETUP_REPLY)},
    {"each pin of port 1 has its own direction",
     WIRE("\x1F\x28\x70\x01\x01\x0F\x1F\x28\x70\x10\x01\x05\x1F\x28\x70\x20\x01"),
     .replies = WIRE("\x28\x70\x20\xF5")},

    /* 4.7.4.60 to 4.7.4.70 */
    {"a macro spans two slots",
     WIRE(SETUP_BEGIN STORE_MACRO("\x02", "\x02\x10") NULS_4096 "hi" SETUP_END RUN("\x02")),
     .text = "hi\n", .replies = WIRE(SETUP_REPLY)},
    {"a macro in its second slot deletes it",
     WIRE(SETUP_BEGIN STORE_MACRO("\x02", "\x02\x10") NULS_4096 "hi" STORE_MACRO("\x03", "\x01\x00") "x"
     SETUP_END RUN("\x02")), .remark = "macro 2 is not defined", .replies = WIRE(SETUP_REPLY)},
    {"only the end code ends a macro, which may keep the screen",
     WIRE("\x1F\x28\x69\x20\x01" "z" "\x01" "\x1F\x3A\x02\x00" "\x0B" "m" RUN("\x00") "az"),
     .text = "mz\n", .remark = "until 7Ah ends it"},
    {"a blink in a macro is not cut short",
     WIRE("\x1F\x3A\x08\x00\x1F\x28\x61\x11\x01\x01\x01\x05" RUN("\x00") "a"), .text = "a\n",
     .takes = 140},
    {"the last switch is 63", WIRE("\x1F\x28\x65\x04\x3F"), .replies = WIRE("\x28\x65\x04\x00")},
    {"lists of switches",
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x03\xFF\x02\x35\x7A\x3F\x01" "\x1F\x28\x65\x04\xFF\x03\x3F\x08\x35"),
     .replies = WIRE(SETUP_REPLY "\x28\x65\x04\x01\x01\x7A")},
    {"general RAM is copied to general FROM, which erases the rest of its area",
     WIRE("\x1F\x28\x65\x18\x01\x00\x00\x31\x00\x10\x00" "x" "\x1F\x28\x65\x18\x02\x00\x00\x30\xFE\x03\x00" "ab"
     "\x1F\x28\x65\x19\x02\x00\x00\x31\x01\x10\x00\x30\xFE\x03\x00" READ_MEMORY("\x04", "\x31\x00\x10")),
     .replies = WIRE("\x28\x65\x28\xFF" "ab\xFF")},
    {"serial settings draw nothing", WIRE("\x1F\x28\x69\x10\x06\x00" "a"), .text = "a\n"},
};

#define DMA_DOT "\x02\x44\x00\x46\x08\x00\x01\x00\x80"

/* 4.4 */
static const struct scene dma_scenes[] = {
    {"a write runs down each column", WIRE("\x02\x44\x00\x46\x03\x00\x02\x00\x00\x40"), .dots = "/.#"},
    {"the start address moves the view", WIRE(DMA_DOT "\x02\x44\x00\x53\x04\x00"), .dots = ".#"},
    {"synchronizing waits a refresh", WIRE("\x02\x44\x00\x57\x01\x02\x44\x00\x57\x01"), .takes = 28},
    {"a broadcast is taken", WIRE("\x02\x44\xFF\x58\x11"), .brightness = 0.125},
    {"another module's data is passed over", WIRE("\x02\x44\x01\x46\x00\x00\x01\x00\x02" DMA_DOT),
     .dots = "..#"},
    {"there are no characters", WIRE("a" DMA_DOT), .dots = "..#", .remark = "has no command 61"},
};

/* DS-1600-0008 5.4.1.2, 5.4.1.3 */
static const struct scene b_dma_scenes[] = {
    {"a box goes column by column",
     WIRE("\x02\x44\x00\x42\x04\x00\x02\x00\x02\x00" "\x80\x80\x40\x00"), .dots = ".#/..#///////.#"},
    {"the view wraps round", WIRE(DMA_DOT "\x02\x44\x00\x53\xFC\x0F"), .dots = "...#"},
};

// clang-format on

static int run_both(const char *model, const struct scene *shared, size_t shared_count,
                    const struct scene *own, size_t own_count)
{
    struct scene *all = allocate(shared_count + own_count, sizeof *all);
    for (size_t i = 0; i < shared_count + own_count; i++)
        all[i] = i < shared_count ? shared[i] : own[i - shared_count];
    const int failures = scenes_run(model, all, shared_count + own_count);
    free(all);
    return failures;
}

#define RUN_BOTH(model, shared, own) run_both(model, shared, COUNT_OF(shared), own, COUNT_OF(own))

int main(void)
{
    return RUN_BOTH("GU256X32D-3900", scenes, first_series_scenes) +
           RUN_BOTH("GU256X32D-3900B", scenes, b_scenes) +
           RUN_BOTH("GU256X32D-3900B,dma", dma_scenes, b_dma_scenes) +
           scenes_run("GU256X32D-3900,dma", dma_scenes, COUNT_OF(dma_scenes));
}
