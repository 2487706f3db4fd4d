/* Every GU-D command on the emulator, in literal bytes worked out from DS-1900-0002. */
#include "tests/runtime/scene.h"

/* Its screen has 4 lines of 18 characters. */
static const char model_name[] = "GU128X32D-D903S";

// clang-format off

/* A picture of one column, whose byte follows; and one with only its top dot lit. */
#define COLUMN "\x1F\x28\x66\x11\x01\x00\x01\x00\x01"
#define DOT COLUMN "\x80"
/* Selects a window at the top left, with 2 lines of 3 characters. */
#define SMALL_WINDOW "\x1F\x28\x77\x02\x01\x01\x00\x00\x00\x00\x15\x00\x02\x00\x11"
/* These make 'A', or the space, a 5×7 character with only its top left dot lit. */
#define DEFINE_DOT "\x1B\x25\x01\x1B\x26\x01\x41\x41\x05\x80\x00\x00\x00\x00"
#define DEFINE_SPACE "\x1B\x25\x01\x1B\x26\x01\x20\x20\x05\x80\x00\x00\x00\x00"
/* A 2×16 picture at 001000h. */
#define STORE_PICTURE SETUP_BEGIN "\x1F\x28\x65\x10\x00\x10\x00\x04\x00\x00\x80\x00\x40\x80" SETUP_END
/* Macro 2 writes "hi" at 3 ticks a character, and starts at power-on. */
#define STORE_AUTOSTART \
    SETUP_BEGIN "\x1F\x28\x65\x12\x02\x02\x00\x03\x00hi" "\x1F\x28\x65\x03\x13\x02" SETUP_END

static const struct scene scenes[] = {
    /* 5.1.1 */
    {"text wraps, then overwrites from the top", WIRE(SMALL_WINDOW "abcdefg"),
     .text = "gbc\ndef\n"},
    {"a full line waits for the next character", WIRE(SMALL_WINDOW "\x1F\x02" "abcdef"),
     .text = "abc\ndef\n"},
    {"vertical scroll mode scrolls up", WIRE(SMALL_WINDOW "\x1F\x02" "abcdefg"),
     .text = "def\ng\n"},
    {"over-write mode comes back", WIRE(SMALL_WINDOW "\x1F\x02\x1F\x01" "abcdefg"),
     .text = "gbc\ndef\n"},
    {"horizontal scroll mode scrolls one line", WIRE(SMALL_WINDOW "xyzw" "\x0B\x1F\x03" "abcde"),
     .text = "cde\nw\n"},
    {"a scroll speed of 3 is two ticks a dot", WIRE(SMALL_WINDOW "\x1F\x03\x1F\x73\x03" "abcd"),
     .text = "bcd\n", .takes = 196},
    {"a scroll speed of 1 is two dots a tick", WIRE(SMALL_WINDOW "\x1F\x03\x1F\x73\x01" "abcd"),
     .takes = 56},
    {"a line is seen on its way left", WIRE(SMALL_WINDOW "\x1F\x03\x1F\x73\x02" DEFINE_DOT "A  A"),
     .at = 14, .dots = "#"},
    {"backspace moves left", WIRE("ab" "\x08" "c"), .text = "ac\n"},
    {"backspace goes up a line", WIRE(SMALL_WINDOW "abcd" "\x08\x08" "x"), .text = "abx\nd\n"},
    {"backspace stops at home", WIRE("\x08" "a"), .text = "a\n"},
    {"tab skips without erasing", WIRE("abc" "\x0B\x09" "x"), .text = "axc\n"},
    {"tab wraps from a full line", WIRE(SMALL_WINDOW "abc" "\x09" "d"), .text = "abc\nd\n"},
    {"tab scrolls in horizontal scroll mode", WIRE(SMALL_WINDOW "\x1F\x03" "abc" "\x09"),
     .text = "bc\n"},
    {"line feed keeps the column", WIRE("a" "\x0A" "b"), .text = "a\n b\n"},
    {"line feed wraps to the top", WIRE(SMALL_WINDOW "a" "\x0A\x0A" "b"), .text = "ab\n"},
    {"line feed scrolls in vertical scroll mode", WIRE(SMALL_WINDOW "\x1F\x02" "a" "\x0A" "b" "\x0A"
     "c"), .text = " b\n  c\n"},
    {"line feed does nothing in horizontal scroll mode", WIRE("\x1F\x03" "a" "\x0A" "b"),
     .text = "ab\n"},
    {"carriage return stays on the line", WIRE("\x0A" "ab" "\x0D" "c"), .text = "\ncb\n"},
    {"clear homes the cursor", WIRE("ab" "\x0A" "c" "\x0C" "d"), .text = "d\n"},
    {"a tall character on the last line goes to the top",
     WIRE("\x1F\x24\x07\x00\x03\x00\x1F\x28\x67\x40\x01\x02" "a"), .text = "a\n"},
    {"a tall character on the last line scrolls", WIRE("\x1F\x02\x0A" "a"
     "\x1F\x24\x00\x00\x03\x00\x1F\x28\x67\x40\x01\x02" "b"), .text = "a\nb\n"},
    {"a tall character on the last line is dropped",
     WIRE("\x1F\x03\x1F\x24\x00\x00\x03\x00\x1F\x28\x67\x40\x01\x02" "a"), .text = "",
     .remark = "too tall"},
    {"a stray 00h does nothing", WIRE("a" "\x00" "b"), .text = "ab\n"},
    {"an unknown command is dropped", WIRE("a" "\x1F\x7A" "b"), .text = "ab\n",
     .remark = "byte 1: GU128X32D-D903S has no command 1F 7A"},

    /* 5.2.1 */
    {"initialize resets the display", WIRE("x" "\x1F\x72\x01\x1F\x58\x01" SMALL_WINDOW "\x1B\x40"
     DOT), .dots = "#", .brightness = 1},
    {"initialize forgets download characters", WIRE(DEFINE_DOT "\x1B\x40\x1B\x3F\x01\x41"),
     .remark = "41h is not defined"},
    {"the cursor counts dots and rows", WIRE("\x1F\x24\x02\x00\x01\x00" DOT),
     .dots = "////////..#"},
    {"a cursor out of range is ignored whole", WIRE("a" "\x1F\x24\x00\x02\x0C\x00" "b"),
     .text = "ab\n", .remark = "512"},
    {"the cursor shows as a bar", WIRE("\x1F\x43\x01"), .at = 419, .dots = "#/#/#/#/#/#/#/#"},
    {"the cursor blinks", WIRE("\x1F\x43\x01"), .at = 420, .dots = ""},
    {"brightness is in eighths", WIRE("\x1F\x58\x03"), .brightness = 0.375},
    {"a brightness of 9 is cancelled", WIRE("\x1F\x58\x09" "a"), .text = "a\n", .brightness = 1,
     .remark = "1 to 8"},
    {"reverse inverts what follows", WIRE(DOT "\x1F\x72\x01\x1F\x24\x01\x00\x00\x00" COLUMN "\x3F"),
     .dots = "##/.#"},
    {"normal mixing", WIRE(COLUMN "\xC0\x1F\x77\x00" COLUMN "\xA0"), .dots = "#//#"},
    {"OR mixing", WIRE(COLUMN "\xC0\x1F\x77\x01" COLUMN "\xA0"), .dots = "#/#/#"},
    {"AND mixing", WIRE(COLUMN "\xC0\x1F\x77\x02" COLUMN "\xA0"), .dots = "#"},
    {"XOR mixing", WIRE(COLUMN "\xC0\x1F\x77\x03" COLUMN "\xA0"), .dots = "/#/#"},
    {"XOR twice erases a character", WIRE("\x1F\x77\x03" "a" "\x0D" "a"), .text = "", .dots = ""},

    /* 5.2.3 */
    {"a character has a space on each side", WIRE("LL"),
     .dots = ".#......#/.#......#/.#......#/.#......#/.#......#/.#......#/.#####..#####"},
    {"fixed width 1 has none on the left", WIRE("\x1F\x28\x67\x03\x00" DEFINE_DOT "AA"),
     .dots = "#.....#"},
    {"proportional width 1", WIRE("\x1F\x28\x67\x03\x02" DEFINE_DOT "AA A"), .dots = "#.#....#"},
    {"proportional width 2", WIRE("\x1F\x28\x67\x03\x03" DEFINE_DOT "AA A"),
     .dots = ".#..#......#"},
    {"magnification includes the spaces", WIRE("\x1F\x28\x67\x40\x02\x02" DEFINE_DOT "AA"),
     .dots = "..##............##/..##............##"},
    {"the 8x16 size", WIRE("\x1F\x28\x67\x01\x02" "  " "\x0A" DOT),
     .dots = "////////////////................#"},
    {"Japanese is the first two-byte set", WIRE("\x1F\x28\x67\x01\x02\x1F\x28\x67\x02\x01\x88\xA2"
     "a"), .text = "阿a\n"},
    {"Simplified Chinese",
     WIRE("\x1F\x28\x67\x01\x02\x1F\x28\x67\x02\x01\x1F\x28\x67\x0F\x02\xB0\xA2"), .text = "阿\n"},
    {"half a two-byte character", WIRE("\x1F\x28\x67\x01\x02\x1F\x28\x67\x02\x01\x88" "1"),
     .text = "1\n", .remark = "88h"},
    {"the small size has no two-byte characters", WIRE("\x1F\x28\x67\x02\x01\x88\xA2"),
     .text = "êó\n"},
    {"international sets", WIRE("[" "\x1B\x52\x02" "["), .text = "[Ä\n"},
    {"code pages", WIRE("\x80\x1B\x74\x10\x80\x1B\x74\x11\x80"), .text = "Ç€А\n"},
    {"a 5x7 download has no eighth row",
     WIRE("\x1B\x25\x01\x1B\x26\x01\x41\x41\x05\x81\x00\x00\x00\x02" "A"),
     .dots = ".#//////.....#"},
    {"a 7x8 download fills its cell",
     WIRE("\x1B\x25\x01\x1B\x26\x01\x41\x41\x07\x81\x00\x00\x00\x00\x00\x80" "A"),
     .dots = "#.....#///////#"},
    {"a 7x8 download loses a column at width 1",
     WIRE("\x1F\x28\x67\x03\x00\x1B\x25\x01\x1B\x26\x01\x41\x41\x07\x80\x00\x00\x00\x00\x00\x80"
     "A"), .dots = "#"},
    {"downloads can be switched off", WIRE(DEFINE_SPACE " " "\x1B\x25\x00" " "), .dots = ".#"},
    {"a download can be deleted", WIRE(DEFINE_SPACE " " "\x1B\x3F\x01\x20" " "), .dots = ".#"},
    {"a download 6 wide is cancelled", WIRE("\x1B\x26\x01\x41\x41\x06" "ab"), .text = "ab\n",
     .remark = "out of range"},

    /* 5.2.4 */
    {"a wait counts half seconds", WIRE("\x1F\x28\x61\x01\x03" "a"), .text = "a\n", .takes = 1500},
    {"a wait holds up what follows", WIRE("a" "\x1F\x28\x61\x01\x01" "b"), .at = 499,
     .text = "a\n"},
    {"a scroll is seen on its way", WIRE("\x1F\x24\x05\x00\x00\x00" DOT
     "\x1F\x28\x61\x10\x04\x00\x05\x00\x02"), .at = 56, .dots = "...#"},
    {"a scroll brings in the hidden area", WIRE("a" "\x1F\x24\x80\x00\x00\x00" "b"
     "\x1F\x28\x61\x10\x00\x02\x01\x00\x00"), .text = "b\n"},
    {"a scroll wraps round the memory", WIRE(DOT "\x1F\x28\x61\x10\xFC\x07\x02\x00\x00"),
     .dots = "..#"},
    {"a scroll by one byte moves rows up", WIRE("\x1F\x24\x01\x00\x00\x00" DOT "\x0A" DOT
     "\x1F\x28\x61\x10\x01\x00\x01\x00\x00"), .dots = ".#////////////////////////#"},
    {"a scroll by nothing only waits", WIRE(DOT "\x1F\x28\x61\x10\x00\x00\x03\x00\x05"),
     .dots = "#", .takes = 210},
    {"a counted blink holds up what follows", WIRE("a" "\x1F\x28\x61\x11\x01\x02\x03\x02" "b"),
     .text = "ab\n", .takes = 140},
    {"times of 0 end a blink", WIRE("a" "\x1F\x28\x61\x11\x01\x02\x03\x00" "\x1F\x28\x61\x11\0\0\0\0"),
     .at = 28, .text = "a\n"},
    {"the cursor still blinks after that", WIRE("\x1F\x43\x01" "\x1F\x28\x61\x11\0\0\0\0"), .at = 420, .dots = ""},
    {"a blink blanks", WIRE("a" "\x1F\x28\x61\x11\x01\x02\x03\x02"), .at = 28, .dots = ""},
    {"an endless blink holds up nothing", WIRE("\x1F\x28\x61\x11\x01\x02\x03\x00" "a"), .at = 70,
     .text = "a\n"},
    {"an endless blink goes on", WIRE("\x1F\x28\x61\x11\x01\x02\x03\x00" "a"), .at = 7028,
     .text = ""},
    {"power off outlasts input", WIRE("\x1F\x28\x61\x40\x00" "a"), .dots = ""},
    {"power on shows the memory again", WIRE("\x1F\x28\x61\x40\x00" "a" "\x1F\x28\x61\x40\x01"),
     .text = "a\n"},
    {"the saver blanks", WIRE("a" "\x1F\x28\x61\x40\x02"), .dots = ""},
    {"input ends the saver", WIRE(DOT "\x1F\x28\x61\x40\x03\x00"), .dots = "#"},

    /* 5.2.5, 5.2.6 */
    {"a picture goes by columns", WIRE("\x1F\x28\x66\x11\x02\x00\x02\x00\x01\x80\x00\x40\x80"),
     .dots = "#/.#///////.#"},
    {"a cancelled picture leaves its data as input", WIRE("\x1F\x28\x66\x11\x01\x00\x05\x00" "ab"),
     .text = "ab\n", .remark = "height"},
    {"a picture erases the text under it", WIRE("\x1F\x28\x67\x03\x00" "ab"
     "\x0D\x1F\x28\x66\x11\x06\x00\x01\x00\x01\x00\x00\x00\x00\x00\x00"), .text = " b\n"},
    {"a stored picture", WIRE(STORE_PICTURE
     "\x1F\x28\x66\x10\x01\x00\x10\x00\x02\x00\x02\x00\x01\x00\x01"), .dots = "#/.#",
     .replies = WIRE("\x28\x65\x01\x00")},
    {"part of a stored picture at a dot", WIRE(STORE_PICTURE
     "\x1F\x28\x64\x20\x02\x00\x01\x00\x01\x00\x10\x00\x02\x00\x01\x00\x01\x00\x01\x00\x08\x00\x01"),
     .dots = "/..#///////..#", .replies = WIRE("\x28\x65\x01\x00")},
    {"erased flash is lit",
     WIRE("\x1F\x28\x64\x20\x00\x00\x00\x00\x01\xFF\xFF\x07\x01\x00\x00\x00\x00\x00\x02\x00\x01\x00\x01"),
     .dots = "##"},
    {"a copy may overlap its source", WIRE(DOT
     "\x1F\x28\x64\x20\x01\x00\x01\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x03\x00\x03\x00\x01"),
     .dots = "#/.#"},
    {"a picture at a dot spares the dots below it", WIRE(COLUMN
     "\xFF\x1F\x28\x64\x21\x00\x00\x01\x00\x01\x00\x03\x00\x01\x40"), .dots = "#//#//#/#/#/#"},
    {"characters at a dot are not magnified", WIRE(DEFINE_DOT
     "\x1F\x28\x67\x40\x02\x02\x1F\x28\x64\x30\x02\x00\x03\x00\x00\x01" "A"
     "\x1F\x28\x64\x30\xFF\xFF\x01\x00\x00\x01" "A"), .dots = "/..........#//...#"},
    {"characters at a dot may be reversed",
     WIRE("\x1F\x28\x64\x30\x00\x00\x00\x00\x00\x04\x11\x20\x10\x20"),
     .dots = "#######/#######/#######/#######/#######/#######/#######/#######"},
    {"the figure of 5.2.6.3", WIRE("\x1F\x28\x67\x03\x00" DEFINE_DOT "\x1F\x28\x64\x30\x02\x00\x03\x00\x00\x02" "AA"),
     .dots = "///..#.....#"},

    /* 5.2.7 */
    {"the hidden area has its own home", WIRE("a" "\x1F\x24\x80\x00\x00\x00\x0C" "b"),
     .text = "a\n"},
    {"all screen mode runs into the hidden area",
     WIRE("\x1F\x28\x77\x10\x01\x1F\x24\x77\x00\x00\x00" "abc"), .text = "                 a\n"},
    {"display screen mode wraps at the screen", WIRE("\x1F\x24\x77\x00\x00\x00" "abc"),
     .text = "                 a\nbc\n"},
    {"each window has its cursor", WIRE("\x1F\x28\x77\x02\x02\x01\x0E\x00\x01\x00\x15\x00\x01\x00"
     "a" "\x1F\x28\x77\x01\x02" "b" "\x10" "c" "\x12" "d"), .text = "ac\n  bd\n"},
    {"a window clips, and has its own origin",
     WIRE("\x1F\x28\x77\x02\x01\x01\x02\x00\x00\x00\x02\x00\x01\x00\x11\x1F\x28\x64\x21\x01\x00\x00\x00\x02\x00\x01\x00\x01\x80\x80"),
     .dots = "...#"},
    {"clear spares what is outside the window", WIRE("abcde" SMALL_WINDOW "\x0C"),
     .text = "   de\n"},
    {"a dot outside the window is cancelled", WIRE(SMALL_WINDOW "\x1F\x28\x64\x21\x15\x00" "a"),
     .text = "a\n", .remark = "0 to 20"},
    {"a cursor outside the window is ignored", WIRE(SMALL_WINDOW "\x1F\x24\x15\x00\x00\x00" "a"),
     .text = "a\n", .remark = "outside window 1"},
    {"cancelling selects the base window", WIRE(SMALL_WINDOW "\x1F\x28\x77\x02\x01\x00" "abcd"),
     .text = "abcd\n"},
    {"cancelling another window keeps the current one",
     WIRE(SMALL_WINDOW "\x1F\x28\x77\x02\x02\x01\x0E\x00\x01\x00\x15\x00\x01\x00"
          "\x1F\x28\x77\x02\x02\x00" "abcd"), .text = "abc\nd\n"},
    {"an undefined window is not selected", WIRE("a" "\x13" "b"), .text = "ab\n",
     .remark = "window 3"},

    /* 5.2.8 */
    {"outputs read back, and inputs are high",
     WIRE("\x1F\x28\x70\x10\x00\x05\x1F\x28\x70\x01\x00\x03\x1F\x28\x70\x20\x00"),
     .replies = WIRE("\x28\x70\x20\x0D")},
    {"initialize spares the port", WIRE("\x1F\x28\x70\x01\x00\x0F\x1B\x40\x1F\x28\x70\x20\x00"),
     .replies = WIRE("\x28\x70\x20\x00")},

    /* 5.2.9 */
    {"a macro settles after one pass", WIRE("\x1F\x3A\x02\x00" "ab" "\x1F\x5E\x00\x02\x05"),
     .text = "ab\n", .takes = 56},
    {"a macro repeats after its idle time", WIRE("\x1F\x3A\x02\x00" "ab" "\x1F\x5E\x00\x02\x05"),
     .at = 126, .text = "aba\n"},
    {"a pass that takes no time takes a tick", WIRE("\x1F\x3A\x01\x00" "a" "\x1F\x5E\x00\x00\x00"),
     .at = 28, .text = "aaa\n"},
    {"input ends a macro and clears its window", WIRE("\x1F\x3A\x06\x00" "a" "\x1F\x28\x61\x01\xFF"
     "x" "\x1F\x5E\x00\x00\x00" "b"), .text = "b\n"},
    {"a macro can be deleted", WIRE("\x1F\x3A\x01\x00" "a" "\x1F\x3A\x00\x00\x1F\x5E\x00\x00\x00"),
     .text = "", .remark = "not defined"},
    {"a macro out of range is ignored whole", WIRE("\x1F\x5E\x05" "abc"), .text = "c\n",
     .remark = "number"},
    {"a macro cannot run a macro", WIRE("\x1F\x3A\x06\x00\x1F\x5E\x00\x00\x00" "a"
     "\x1F\x5E\x00\x00\x00"), .text = "a\n", .remark = "not allowed in a macro"},
    {"a macro may end inside a command", WIRE("\x1F\x3A\x03\x00" "a"
     "\x1F\x58\x1F\x5E\x00\x00\x00"), .at = 14, .text = "aa\n",
     .remark = "byte 1 of the RAM macro"},
    {"a Program Macro is not executed", WIRE("\x1F\x3A\x01\x00" "a" "\x1F\x5E\x80\x00\x00"),
     .text = "", .remark = "cannot execute"},

    /* 5.2.10, 5.2.12 */
    {"setup mode blanks the screen", WIRE("a" SETUP_BEGIN), .dots = "",
     .replies = WIRE("\x28\x65\x01\x00")},
    {"leaving setup mode restarts", WIRE("a" "\x1F\x3A\x01\x00" "x" SETUP_BEGIN SETUP_END "b"
     "\x1F\x5E\x00\x00\x00"), .text = "b\n", .replies = WIRE("\x28\x65\x01\x00"),
     .remark = "not defined"},
    {"a write erases the rest of its block", WIRE(STORE_PICTURE SETUP_BEGIN
     "\x1F\x28\x65\x10\xFF\x1F\x00\x01\x00\x00\x00" SETUP_END
     "\x1F\x28\x66\x10\x01\x00\x10\x00\x01\x00\x01\x00\x01\x00\x01"), .dots = "#/#/#/#/#/#/#/#",
     .replies = WIRE("\x28\x65\x01\x00\x28\x65\x01\x00")},
    {"a write spares the next block", WIRE(STORE_PICTURE SETUP_BEGIN
     "\x1F\x28\x65\x10\xFF\x0F\x00\x01\x00\x00\x00" SETUP_END
     "\x1F\x28\x66\x10\x01\x00\x10\x00\x01\x00\x01\x00\x01\x00\x01"), .dots = "#",
     .replies = WIRE("\x28\x65\x01\x00\x28\x65\x01\x00")},
    {"a switch is written only in setup mode", WIRE("\x1F\x28\x65\x03\x3B\x02\x1F\x28\x65\x04\x3B"),
     .replies = WIRE("\x28\x65\x04\x07"), .remark = "outside user setup mode"},
    {"switch 19 starts a macro with its own times", WIRE(STORE_AUTOSTART), .text = "hi\n",
     .takes = 84, .replies = WIRE("\x28\x65\x01\x00")},
    {"initialize starts it again", WIRE(STORE_AUTOSTART "x" "\x1B\x40"), .text = "hi\n",
     .replies = WIRE("\x28\x65\x01\x00")},
    {"status replies",
     WIRE("\x1F\x28\x65\x40\x02\x1F\x28\x65\x40\x30\x1F\x28\x65\x40\x40\x1F\x28\x65\x40\x41\x1F\x28\x65\x40\x50\x1F\x28\x65\x40\x51"),
     .replies = WIRE("\x28\x65\x40" "F110" "\x28\x65\x40" "GU128X32D-D903S" "\x28\x65\x40" "128"
     "\x28\x65\x40" "032" "\x28\x65\x40" "08" "\x28\x65\x40" "02")},
    {"the two-byte status replies have 15 bytes", WIRE("\x1F\x28\x65\x40\x10\x1F\x28\x65\x40\x11"),
     .replies = WIRE("\x28\x65\x40" "MULTI          " "\x28\x65\x40" "MULTILINGUAL   ")},
    {"a checksum is a sum", WIRE(STORE_PICTURE "\x1F\x28\x65\x40\x20\x00\x01"),
     .replies = WIRE("\x28\x65\x01\x00\x28\x65\x40\x00\xFE\xFD\x44")},
    {"re-write mode takes only its end", WIRE("\x1C\x7C\x4D\xD0" "MODEIN" "x" "\x45\xBA" "a"),
     .text = "a\n", .remark = "no command 78"},

    /* 5.2.11. A finger is on switch 10 from the start. */
    {"all touch switches", WIRE("\x1F\x28\x61\x01\x01\x1F\x4B\x10"),
     .replies = WIRE("\x10\x02\x02\x00")},
    {"one touch switch", WIRE("\x1F\x28\x61\x01\x01\x1F\x4B\x11\x09\x1F\x4B\x11\x00"),
     .replies = WIRE("\x11\x09\x01\x11\x00\x00")},
    {"count levels", WIRE("\x1F\x4B\x14"),
     .replies = WIRE("\x14\x10\x00\x00\x00\x00\x00\x00\x0F\x00\x00\x00\x00\x00\x00\x00\x00\x00")},
    {"touch levels", WIRE("\x1F\x4B\x15"),
     .replies = WIRE("\x15\x10\x00\x00\x00\x00\x00\x00\xF8\x00\x00\x00\x00\x00\x00\x00\x00\x00")},
    {"reports of all switches", WIRE("\x1F\x4B\x18\x01"), .at = 42,
     .replies = WIRE("\x10\x02\x02\x00")},
    {"no report before the third sample", WIRE("\x1F\x4B\x18\x01"), .at = 41},
    {"reports of each switch, after one sample",
     WIRE("\x1F\x4B\x18\x02\x1F\x4B\x70\x01\x01\x1F\x4B\x70\x02\x09"), .at = 14,
     .replies = WIRE("\x11\x09\x01")},
    {"sensor settings are not memory switches",
     WIRE("\x1F\x4B\x70\x00\x02\x1F\x4B\x70\x03\x20\x1F\x28\x65\x04\x3B\x1F\x28\x65\x04\x3E"),
     .replies = WIRE("\x28\x65\x04\x07\x28\x65\x04\x0A")},
};

// clang-format on

int main(void)
{
    return scenes_run(model_name, scenes, COUNT_OF(scenes));
}
