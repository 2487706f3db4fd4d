/* Every GU-7000 command on the emulator, in literal bytes worked out from DS-2160-0001. */
#include "tests/runtime/scene.h"

// clang-format off

/* A picture of one column, whose byte follows; and one with only its top dot lit. */
#define COLUMN "\x1F\x28\x66\x11\x01\x00\x01\x00\x01"
#define DOT COLUMN "\x80"
/* Selects a window at the top left, with 2 lines of 3 characters and 2 dots to spare. */
#define SMALL_WINDOW "\x1F\x28\x77\x02\x01\x01\x00\x00\x00\x00\x17\x00\x02\x00\x11"
/* Makes 'A' a 5×7 character with only its top left dot lit. */
#define DEFINE_DOT "\x1B\x25\x01\x1B\x26\x01\x41\x41\x05\x80\x00\x00\x00\x00"
#define SIBLING "GU-7000,width=112,height=32,memory_width=256"

static const struct scene scenes[] = {
    /* 6.5 */
    {"the top line has its blank row below", WIRE(DEFINE_DOT "A"), .dots = ".#"},
    {"the bottom line has its blank row above", WIRE(DEFINE_DOT "\x0A" "A"), .dots = "/////////.#"},
    {"a 7×8 character is not lowered",
     WIRE("\x1B\x25\x01\x1B\x26\x01\x41\x41\x07\x80\x00\x00\x00\x00\x00\x80" "\x0A" "A"),
     .dots = "////////#.....#"},
    {"a sibling's middle line is not lowered", WIRE(DEFINE_DOT "\x0A" "A"), .dots = "////////.#",
     .model = SIBLING},
    {"nor is the last of four lines", WIRE(DEFINE_DOT "\x0A\x0A\x0A" "A"),
     .dots = "////////" "////////" "////////.#", .model = SIBLING},
    {"re-write mode blanks the screen", WIRE(DOT "\x1C\x7C\x4D\xD0MODEIN"), .dots = "", .model = SIBLING},
    {"a sibling wraps at its own width", WIRE("0123456789abcdefg"),
     .text = "0123456789abcdef\ng\n", .model = SIBLING},

    /* 7.1.1 to 7.1.9, 7.1.16 to 7.1.19 */
    {"a line has 20 characters", WIRE("0123456789abcdefghijk"),
     .text = "0123456789abcdefghij\nk\n"},
    {"over-write mode goes on at the top", WIRE(SMALL_WINDOW "\x1F\x02\x1F\x01" "abcdefg"),
     .text = "gbc\ndef\n"},
    {"wrapping blanks nothing", WIRE(SMALL_WINDOW "\x1F\x24\x15\x00\x00\x00" DOT " "),
     .dots = ".....................#"},
    {"vertical scroll mode scrolls up", WIRE(SMALL_WINDOW "\x1F\x02" "abcdefg"), .text = "def\ng\n"},
    {"a line scrolls by whole characters", WIRE(SMALL_WINDOW DEFINE_DOT "\x1F\x03" "  AA"),
     .dots = "........#........#"},
    {"each further character scrolls", WIRE(SMALL_WINDOW "\x1F\x03\x1F\x73\x02" "abcde"),
     .text = "cde\n", .takes = 196},
    {"tab at the right end makes room for one", WIRE(SMALL_WINDOW "\x1F\x03" "abc" "\x09" "d"),
     .text = "bcd\n"},
    {"a character too tall is cut off", WIRE(DEFINE_DOT "\x0A\x1F\x28\x67\x40\x01\x02" "A"),
     .dots = "//////////.#/.#"},
    {"backspace, tab and home", WIRE("abc" "\x08" "x" "\x0B\x09" "y"), .text = "ayx\n"},
    {"line feed and carriage return", WIRE("a" "\x0A" "bc" "\x0D" "d"), .text = "a\ndbc\n"},
    {"line feed from the last line keeps x", WIRE("\x0A" "ab" "\x0A" "c"), .text = "  c\nab\n"},
    {"but not in the first generation", WIRE("\x0A" "ab" "\x0A" "c"), .text = "c\nab\n",
     .model = "GU140X16J-7003"},
    {"nor in generation B", WIRE("a" "\x0A" "b" "\x0A" "c"), .text = "c\n b\n", .model = "GU140X16J-7003B"},
    {"nor does it go left when it scrolls", WIRE("\x1F\x02\x0A" "ab" "\x0A" "c"), .text = "ab\n  c\n",
     .model = "GU140X16J-7003"},
    {"the first generation has no dot-unit commands", WIRE("\x1F\x28\x64"),
     .remark = "has no command 1F 28 64", .model = "GU140X32F-7000"},
    {"clear homes the cursor", WIRE("ab" "\x0C" "c"), .text = "c\n"},
    {"the cursor has two lines", WIRE("\x1F\x24\x00\x00\x02\x00" "a"), .text = "a\n",
     .remark = "'cursor'"},
    {"the cursor shows", WIRE("\x1F\x43\x01"), .dots = "#/#/#/#/#/#/#/#"},

    /* 7.1.10 to 7.1.15, 7.1.20 to 7.1.22, 7.1.35 */
    {"initialize resets", WIRE("a" "\x1F\x72\x01\x1B\x40" DOT), .dots = "#"},
    {"a deleted character is gone", WIRE(DEFINE_DOT "\x1B\x3F\x01\x41\x1B\x3F\x01\x41"),
     .remark = "byte 18: download character 41h is not defined"},
    {"international set and code page", WIRE("\x1B\x52\x03#" "\x1B\x74\x11\x86"), .text = "£Ж\n"},
    {"reverse", WIRE("\x1F\x72\x01" COLUMN "\xBF"), .dots = "/#"},
    {"mixture", WIRE(DOT "\x1F\x77\x03" COLUMN "\xC0"), .dots = "/#"},
    {"brightness", WIRE("\x1F\x58\x03"), .brightness = 0.375},
    {"font width", WIRE(DEFINE_DOT "\x1F\x28\x67\x03\x00" "AA"), .dots = "#.....#"},

    /* 7.1.24 to 7.1.27 */
    {"wait", WIRE("\x1F\x28\x61\x01\x03"), .takes = 1500},
    {"two bytes scroll one dot", WIRE("\x09" DOT "\x1F\x28\x61\x10\x02\x00\x05\x00\x01"),
     .dots = "..#", .takes = 70},
    {"blink", WIRE(DOT "\x1F\x28\x61\x11\x01\x01\x02\x01"), .at = 14, .dots = ""},
    {"display power", WIRE(DOT "\x1F\x28\x61\x40\x00"), .dots = ""},
    {"screen saver", WIRE(DOT "\x1F\x28\x61\x40\x02"), .dots = ""},

    /* 7.1.31 to 7.1.33 */
    {"a copy", WIRE(DOT "\x1F\x28\x64\x20\x02\x00\x01\x00\x02\x00\x00\x00\x00\x00"
     "\x00\x00\x00\x00\x01\x00\x01\x00\x01"), .dots = "#/..#"},
    {"a picture at a dot", WIRE("\x1F\x28\x64\x21\x02\x00\x01\x00\x01\x00\x02\x00\x01\xFF"),
     .dots = "/..#/..#"},
    {"a picture outside the window is clipped, not cancelled",
     WIRE(SMALL_WINDOW "\x1F\x28\x64\x21\x20\x00\x00\x00\x01\x00\x01\x00\x01\xFF"), .dots = ""},
    {"characters at a dot", WIRE(DEFINE_DOT "\x1F\x28\x64\x30\x01\x00\x02\x00\x00\x01" "A"),
     .dots = "//..#"},

    /* 7.1.38 to 7.1.41 */
    {"the base window keeps its cursor", WIRE("abcd" SMALL_WINDOW "x" "\x1F\x28\x77\x01\x00" "e"),
     .text = "xbcde\n"},
    {"eight NULs may follow a cancelled window",
     WIRE("a" SMALL_WINDOW "\x1F\x28\x77\x02\x01\x00" "\0\0\0\0\0\0\0\0" "b"), .text = "ab\n"},
    {"all screen mode runs into the hidden area",
     WIRE("\x1F\x28\x77\x10\x01" "0123456789abcdefghijk"), .text = "0123456789abcdefghij\n"},

    {"it cannot be asked for its status", WIRE("\x1F\x28\x65\x40\x40"),
     .remark = "has no command 1F 28 65"},
};

// clang-format on

int main(void)
{
    return scenes_run("GU140X16J-7003D", scenes, COUNT_OF(scenes));
}
