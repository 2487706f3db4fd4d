/* Every GT-CP command on the emulator, in literal bytes worked out from DS-2007-0009. */
#include "lib/support/file.h"
#include "runtime/emulator/graphics/font.h"
#include "tests/runtime/scene.h"

#include <stdlib.h>

// clang-format off

#define MODEL "GT480X272A-C903PA"
#define LARGE "GT800X480A-C903PA"

#define FONT "\x1F\x28\x67"
#define ACTION "\x1F\x28\x61"
#define SYSTEM "\x1F\x28\x65"
#define RED FONT "\x50\xFF\x00\x00"
#define ON_BLUE FONT "\x51\x00\x00\xFF" FONT "\x58\x01"
#define REVERSE "\x1F\x72\x01"
#define THROUGH "\x1F\x77\x11"
/* A picture of one row, whose format and data follow. */
#define ROW(width) "\x1F\x28\x66\x11" width "\x00\x01\x00"
#define GREEN_PAIR ROW("\x02") "\x86\x0C\x0C"
/* Selects a window of 2 by 2 pixels, or of 2 lines of 3 characters. */
#define TINY_WINDOW "\x1F\x28\x77\x02\x01\x01\x00\x00\x00\x00\x02\x00\x02\x00\x1F\x28\x77\x01\x01"
#define SMALL_WINDOW "\x1F\x28\x77\x02\x01\x01\x00\x00\x00\x00\x12\x00\x10\x00\x1F\x28\x77\x01\x01"
/* Makes 'x' a 6×8 character with only the dot at 1, 1 lit. */
#define DEFINE_DOT "\x1B\x25\x01\x1B\x26\x01xx\x02\x00\x40"
#define LARGE_JAPANESE FONT "\x01\x04" FONT "\x02\x01"
#define OUTLINE FONT "\x08\x00" FONT "\x01\x00"
/* Fills the hidden area on the right with white. */
#define WHITE_PAGE "\x1F\x28\x64\x11\x02\x01\xE0\x01\x00\x00\xBF\x03\x0F\x01"
#define TRANSMIT "\x1F\x50\x20\x01"
#define MULTI "\x1F\x50\x01\x02" TRANSMIT
/* Switch 1 is 10 by 10 at the top left, and switch 2 is 20 by 10 there. */
#define SWITCHES(channel) "\x1F\x50\x10" channel "\x02\x02\0\0\0\0\x0A\0\x0A\0\0\0\0\0\x14\0\x0A\0"
/* Two pixels by two, one bit each: blue and red above, red and blue below. */
#define BMP_HEAD "BM\x46\0\0\0\0\0\0\0\x3E\0\0\0\x28\0\0\0\x02\0\0\0\x02\0\0\0\x01\0"
#define BMP_TAIL TIMES_4("\0\0\0\0\0\0") "\xFF\0\0\0\0\0\xFF\0" "\x80\0\0\0\x40\0\0\0"
#define BMP BMP_HEAD "\x01\0" BMP_TAIL

static const struct scene scenes[] = {
    /* 3.7.2, 3.7.4.1 to 3.7.4.11, 3.7.4.46, 3.7.4.47 */
    {"a line has 80 characters", WIRE(TIMES_16("abcde") "f"), .text = TIMES_16("abcde") "\nf\n"},
    {"control codes move the cursor", WIRE("ab\x08x\x09y\x0A\x0Dz\x0Bw"), .text = "wx y\nz\n"},
    {"clearing fills with the background", WIRE(TINY_WINDOW ON_BLUE "\x0C"), .dots = "bb/bb"},
    {"the background needs enabling", WIRE(FONT "\x51\x00\x00\xFF\x0C"), .dots = ""},
    {"CAN clears a line", WIRE("abc\x18x"), .text = "x\n"},
    {"RCLR clears its end", WIRE("abc\x08\x08\x19"), .text = "a\n"},
    {"the cursor counts pixels", WIRE("\x1F\x24\x01\x00\x02\x00" GREEN_PAIR), .dots = "//.gg"},
    {"brightness is in 255ths", WIRE("\x1F\x58\x33"), .brightness = 0.2},
    {"ESC @ resets colours", WIRE(RED ON_BLUE "\x0C\x1B\x40" DEFINE_DOT "x"), .dots = "/.#"},
    {"over-write mode", WIRE(SMALL_WINDOW "\x1F\x02\x1F\x01" "abcdefg"), .text = "gbc\ndef\n"},
    {"vertical scroll mode", WIRE(SMALL_WINDOW "\x1F\x02" "abcdefg"), .text = "def\ng\n"},
    {"horizontal scroll mode", WIRE(SMALL_WINDOW "\x1F\x03\x1F\x73\x06" "abcd"), .text = "bcd\n",
     .takes = 486},
    {"scroll ON starts at the right", WIRE(SMALL_WINDOW "\x1F\x05" "ab"), .text = " ab\n"},
    {"a character larger than its window is ignored", WIRE(TINY_WINDOW "a"), .dots = "",
     .remark = "larger than its window"},
    {"a cancelled window", WIRE(TINY_WINDOW "\x1F\x28\x77\x02\x01\x00" "a"), .text = "a\n"},
    {"all screen mode", WIRE("\x1F\x28\x77\x10\x01" TIMES_16("abcde") "f"), .text = TIMES_16("abcde") "\n"},

    /* 3.7.4.5, 3.7.4.6, 3.7.4.12 to 3.7.4.25 */
    {"character sets", WIRE("\x1B\x52\x03#\x1B\x74\x10\x80"), .text = "£€\n"},
    {"UTF-8", WIRE("\x1B\x74\xFE" FONT "\x01\x02" "aé亜"), .text = "aé亜\n"},
    {"6×8 has no kanji", WIRE("\x1B\x74\xFE亜"), .text = "\uFFFD\n"},
    {"UTF-8 cut short", WIRE("\x1B\x74\xFE\xE4\xBAx"), .text = "x\n", .remark = "cut short"},
    {"malformed UTF-8", WIRE("\x1B\x74\xFE\xC0\x80x"), .text = "x\n", .remark = "not UTF-8"},
    {"two-byte sets", WIRE(FONT "\x01\x02" FONT "\x02\x01" FONT "\x03\x01\xB0\xA1" FONT "\x0F\x00\x88\x9F"),
     .text = "가亜\n"},
    {"12×24", WIRE(FONT "\x01\x03" ON_BLUE " "), .spots = {{11, 23, 0x0000FF}, {12, 23}, {11, 24}}},
    {"magnification", WIRE(DEFINE_DOT FONT "\x40\x02\x01x"), .dots = "/..##"},
    {"proportional 1", WIRE(DEFINE_DOT FONT "\x04\x02xx x"), .dots = "/#.#....#"},
    {"proportional 3", WIRE(DEFINE_DOT FONT "\x04\x04xx"), .dots = "/..#....#"},
    {"a large proportional space", WIRE(FONT "\x01\x04" FONT "\x04\x03" ON_BLUE " "),
     .spots = {{11, 0, 0x0000FF}, {12, 0}}},
    {"bold", WIRE(DEFINE_DOT RED FONT "\x41\x01x"), .dots = "/.rr"},
    {"shadow", WIRE(DEFINE_DOT FONT "\x52\x00\xFF\x00" FONT "\x41\x02x"), .dots = "/.#/..g"},
    {"border", WIRE(DEFINE_DOT FONT "\x52\x00\xFF\x00" FONT "\x41\x03x"), .dots = "ggg/g#g/ggg"},
    {"reverse leaves a shadow alone",
     WIRE(DEFINE_DOT RED ON_BLUE FONT "\x52\x00\xFF\x00" FONT "\x41\x02" REVERSE "x"),
     .spots = {{0, 0, 0xFF0000}, {1, 1, 0x0000FF}, {2, 2, 0x00FF00}}},
    {"the outline size needs a font", WIRE(FONT "\x01\x00" "a"), .text = "a\n", .remark = "no outline font"},
    {"outline text", WIRE(OUTLINE "Hi\x0D\x0Ayo"), .text = "Hi\nyo\n"},
    /* At a line height of 54, the automatic em is 36 and a digit 20 wide. The cursor is at x = 380. */
    {"five digits of automatic size fill 100 pixels",
     WIRE(OUTLINE FONT "\x06\x36\0\0\0\0\0\0\0" "\x1F\x24\x7C\x01\0\0" "123456"),
     .text = "                   12345\n6\n"},
    {"an outline line's height", WIRE(OUTLINE FONT "\x06\x28\0\0\0\0\0\0\0" ON_BLUE " "),
     .spots = {{0, 39, 0x0000FF}, {0, 40}}},
    {"a font file that is none", WIRE(FONT "\x07\0\0\0\0\x10\0\0\0" FONT "\x08\xFF"),
     .remark = "not an outline font"},
    {"TrueType needs F120", WIRE(FONT "\x07\0\0\0\0\x10\0\0\0" FONT "\x08\xFF"), .remark = "F120",
     .model = MODEL ",firmware=F100"},
    {"a font file too large", WIRE(FONT "\x07\0\0\0\0\x01\0\x80\0"), .remark = "8388608 are the most"},

    /* 3.7.4.26 to 3.7.4.35 */
    {"waits", WIRE(ACTION "\x01\x02" ACTION "\x02\x05"), .takes = 940 + 81},
    {"blinking", WIRE(GREEN_PAIR ACTION "\x11\x01\x05\x05\x01"), .at = 100, .dots = ""},
    {"a scroll part-way", WIRE("\x1F\x24\x03\x00\x03\x00" GREEN_PAIR ACTION "\xA0\x01\0\x01\0\x03\0\x05"),
     .at = 170, .dots = "/.gg"},
    {"a scroll backwards", WIRE(GREEN_PAIR ACTION "\xA0\xFF\xFF\0\0\x02\0\0"), .dots = "..gg"},
    {"a curtain half drawn", WIRE(ACTION "\xA2\x00\x01\xFF\x00\x00"), .at = 490,
     .spots = {{239, 0, 0xFF0000}, {240, 0}}},
    {"a spring", WIRE(WHITE_PAGE ACTION "\xA3\x01\x01\xE0\x01\0\0"), .takes = 972, .spots = {{0, 0, 0xFFFFFF}}},
    {"the first random step", WIRE(WHITE_PAGE ACTION "\xA4\x00\x01\xE0\x01\0\0"), .at = 70,
     .spots = {{3, 4, 0xFFFFFF}, {16, 23, 0xFFFFFF}, {4, 4}, {3, 3}}},
    {"half faded in", WIRE(WHITE_PAGE ACTION "\xA5\x01\xE0\x01\0\0"), .at = 250, .spots = {{0, 0, 0x808080}}},
    {"faded out", WIRE("a" ACTION "\xA6\x02"), .takes = 1000, .dots = "", .text = ""},
    {"a touch does not undo power off", WIRE("a" ACTION "\x40\x00"), .cues = {{1}}, .dots = ""},
    {"off until touched", WIRE("a" ACTION "\x40\x80"), .dots = ""},
    {"on when touched", WIRE("a" ACTION "\x40\x80"), .cues = {{1}}, .text = "a\n"},

    /* 3.7.4.36 to 3.7.4.45, 3.8, 3.9 */
    {"dots", WIRE(RED ON_BLUE "\x1F\x28\x64\x10\x01\0\0\0\0\x1F\x28\x64\x10\x00\x01\0\0\0"), .dots = "rb"},
    {"a box", WIRE(RED "\x1F\x28\x64\x11\x01\x01\0\0\0\0\x02\0\x02\0"), .dots = "rrr/r.r/rrr"},
    {"one bit", WIRE(RED ON_BLUE "\x1F\x28\x66\x11\x02\0\x02\0\x81\x80\x7F"), .dots = "rb/br"},
    {"one bit reversed", WIRE(RED ON_BLUE REVERSE ROW("\x02") "\x81\x80"), .dots = "br"},
    {"one bit through", WIRE(GREEN_PAIR RED THROUGH ROW("\x02") "\x81\x80"), .dots = "rg"},
    {"one bit reversed through", WIRE(GREEN_PAIR RED REVERSE THROUGH ROW("\x02") "\x81\x80"), .dots = "gr"},
    {"6 bits", WIRE(ROW("\x03") "\x86\x03\x30\x15"), .dots = "rb5"},
    {"12 bits", WIRE(ROW("\x02") "\x8C\x00\x0F\x0F\xF0"), .dots = "rc"},
    {"16 bits", WIRE(ROW("\x02") "\x90\x00\x1F\xFF\xFF"), .spots = {{0, 0, 0xFB0000}, {1, 0, 0xFFFFFF}}},
    {"24 bits", WIRE(ROW("\x01") "\x98\x56\x34\x12"), .spots = {{0, 0, 0x123456}}},
    {"the large panel has 16", WIRE(ROW("\x01") "\x98\x56\x34\x12"), .spots = {{0, 0, 0x143455}}, .model = LARGE},
    {"colours reversed", WIRE(REVERSE ROW("\x02") "\x86\x03\x00"), .dots = "c#"},
    {"black is let through", WIRE(GREEN_PAIR REVERSE THROUGH ROW("\x02") "\x86\x03\x00"), .dots = "cg"},
    {"a BMP has its own size", WIRE(ROW("\x01") "\xF0" BMP), .dots = "br/rb"},
    {"a BMP of 16 bits", WIRE(ROW("\x01") "\xF0" BMP_HEAD "\x10\0" BMP_TAIL), .dots = "", .remark = "BMP"},
    {"a BMP short of pixels", WIRE(ROW("\x01") "\xF0" BMP_HEAD "\x18\0" BMP_TAIL), .dots = "", .remark = "BMP"},
    {"the example of 3.8.2",
     WIRE("\x1F\x28\x66\x21\x08\x00\x08\x00\x8C"
          "\x10\x00\x5F\xFF\x00\x00" "\x10\x00\x1F\xFF\x55\x55\x00\x00" "\x10\x00\x1F\xFF\x15\x55\x00\x00"
          "\x10\x00\x5F\xFF\x00\x00" "\x20\x00\x35\x55\x1F\xFF\x15\x55\x00\x00"
          "\x50\x00\x1F\xFF\x15\x55\x00\x00" "\x10\x00\x5F\xFF\x15\x55\x00\x00" "\x20\x00\x55\x55\x00\x00"),
     .dots = ".#####/.#55555/.#5/.#####/..555#5/.....#5/.#####5/..55555"},
    {"part of a RAM picture",
     WIRE("\x1F\x28\x66\x01\0\0\0\x04\0\0\x03\x0C\x30\x3F" "\x1F\x28\x66\x10\x00\x01\0\0\x02\0\x01\0\x02\0\x86"),
     .dots = "g/#"},
    {"FROM1 is the start of FROM2",
     WIRE(SETUP_BEGIN SYSTEM "\x10\0\0\0\x02\0\0\x03\x30" SETUP_END "\x1F\x28\x66\x10\x10\0\0\0\x02\0\x02\0\x01\0\x86"),
     .dots = "rb", .replies = WIRE("\x28\x65\x01\x00")},
    {"the fast format ignores reverse",
     WIRE(SYSTEM "\x18\x02\0\0\x1D\0\0\0\x1F\x00" REVERSE "\x1F\x28\x66\x10\x1D\0\0\0\x01\0\x01\0\x01\0\x91"),
     .spots = {{0, 0, 0xFB0000}}},
    {"a stored BMP", WIRE(SYSTEM "\x18\x46\0\0\x10\0\0\0" BMP "\x1F\x28\x66\x10\x01\0\0\0\0\0\x01\0\x01\0\xF0"),
     .dots = "br/rb"},
    {"a copy of the display needs format 98h", WIRE("\x1F\x28\x66\x10\x02\x06\0\0\xC0\x03\x06\0\x08\0\x90"),
     .remark = "needs format 98h, not 90h"},
    {"a copy of the display", WIRE("ab\x0D\x0A\x1F\x28\x66\x10\x02\x06\0\0\xC0\x03\x06\0\x08\0\x98"), .text = "ab\nb\n"},
    {"the second picture of an index",
     WIRE("\x1F\x28\x66\x01\x20\0\0\x12\0\0" "\0\0\0\x20\0\0\0\x03\0\x01\x86\0\0\0\0\0" "\x43\x30"
          "\x1F\x28\x66\x20\x00\x10\0\0\x01\0\x00"), .dots = "rbb"},
    {"an erased index", WIRE("\x1F\x28\x66\x20\x10\0\0\0\0\0\x00"), .remark = "is no picture"},

    /* 3.7.4.48 to 3.7.4.58 */
    {"a deleted character", WIRE("\x1B\x25\x01\x1B\x26\x01  \x01\x80\x1B\x3F\x01  "), .dots = ""},
    {"16×16", WIRE(FONT "\x01\x02" FONT "\x02\x01" FONT "\x10\xEC\x40\x80\0" TIMES_4("\0\0\0\0\0\0") "\0\0\0\0\0\0"
                   "\xEC\x40" FONT "\x11\xEC\x40"), .dots = "#"},
    {"32×32", WIRE(LARGE_JAPANESE FONT "\x14\xEC\x40" TIMES_16("\x80\0\0\0\0\0\0\0") "\xEC\x40" FONT "\x15\xEC\x40"),
     .dots = TIMES_16("#.")},
    {"32×32 is only Japanese", WIRE(FONT "\x03\x01" FONT "\x15\xEC\x40"), .remark = "only Japanese"},
    {"12×24 is saved as size 6",
     WIRE("\x1B\x26\x03xx\x01\x80\0\0" SETUP_BEGIN SYSTEM "\x11\x06" SETUP_END SYSTEM "\x21\x06\x1B\x25\x01" FONT "\x01\x03x"),
     .dots = "#", .replies = WIRE("\x28\x65\x01\x00")},
    {"a user font", WIRE(SETUP_BEGIN SYSTEM "\x13\x01" TIMES_256("\x80\0\0") SETUP_END "\x1B\x74\xFF\x80"),
     .dots = "#..#", .replies = WIRE("\x28\x65\x01\x00")},
    {"the extension font is opaque", WIRE(SETUP_BEGIN SYSTEM "\x15\x01\x01" TIMES_256(TIMES_256("x")) SETUP_END FONT "\x05\x01"),
     .remark = "unpublished", .replies = WIRE("\x28\x65\x01\x00")},
    {"a deleted extension font", WIRE(SETUP_BEGIN SYSTEM "\x15\x01\x00" SETUP_END FONT "\x05\x01"),
     .remark = "no extension font", .replies = WIRE("\x28\x65\x01\x00")},

    /* 3.7.4.61 to 3.7.4.75 */
    {"ports turn by pin", WIRE("\x1F\x28\x70\x01\x02\x0F\x1F\x28\x70\x10\x02\x05\x1F\x28\x70\x20\x02"),
     .replies = WIRE("\x28\x70\x20\xF5")},
    {"any byte ends a macro", WIRE("\x1F\x3A\x01\0m\x1F\x5E\0\0\0" "ab"), .text = "ab\n"},
    {"but not during a blink", WIRE("\x1F\x3A\x08\0" ACTION "\x11\x01\x02\x03\x02" "\x1F\x5E\0\0\0" "ab"),
     .text = "ab\n", .takes = 162},
    {"only its code ends a macro", WIRE("\x1F\x28\x69\x20\x01y\x01\x1F\x3A\x01\0m\x1F\x5E\0\0\0xyz"),
     .text = "myz\n", .remark = "until 79h"},
    {"macro 8", WIRE(SETUP_BEGIN SYSTEM "\x12\x08\x01\0\0\0m" SETUP_END "\x1F\x5E\x08\0\0"), .text = "m\n",
     .replies = WIRE("\x28\x65\x01\x00")},
    {"older firmware has four", WIRE("\x1F\x5E\x05\0\0"), .remark = "run_macro", .model = MODEL ",firmware=F210"},
    {"switches", WIRE(SETUP_BEGIN SYSTEM "\x03\xFF\x02\x08\x03\x03\x01" SYSTEM "\x03\x05\x33" SETUP_END
                      SYSTEM "\x04\x05" SYSTEM "\x04\xFF\x02\x03\x08 "),
     .replies = WIRE("\x28\x65\x01\x00\x28\x65\x04\x33\x28\x65\x04\x01\x03"), .brightness = 0.2,
     .spots = {{11, 23, 0xFFFFFF}}},
    {"a turned screen", WIRE(SYSTEM "\x40\x40\x1F\x24\x00\x00\xDF\x01" GREEN_PAIR), .model = MODEL ",orientation=90",
     .replies = WIRE("\x28\x65\x40" "272"), .spots = {{1, 479, 0x00FF00}}},
    {"switch 6 turns it", WIRE(SETUP_BEGIN SYSTEM "\x03\x06\x03" SETUP_END SYSTEM "\x40\x41"),
     .replies = WIRE("\x28\x65\x01\x00\x28\x65\x40" "480")},
    {"but not before F200", WIRE(SETUP_BEGIN SYSTEM "\x03\x06\x03" SETUP_END SYSTEM "\x40\x41" SYSTEM "\x40\x02"),
     .replies = WIRE("\x28\x65\x01\x00\x28\x65\x40" "272\x28\x65\x40" "1.62"), .model = MODEL ",firmware=F162"},
    {"a write erases its block", WIRE(SYSTEM "\x18\x01\0\0\x11\xFE\xFF\x01x" SYSTEM "\x18\x01\0\0\x11\0\0\x02y"
                                      SYSTEM "\x18\x01\0\0\x11\0\0\0z" SYSTEM "\x28\x03\0\0\x11\xFE\xFF\x01"),
     .replies = WIRE("\x28\x65\x28\xFF\xFFy")},
    {"a write across banks", WIRE(SYSTEM "\x18\x02\0\0\x10\xFF\xFF\xFFxy" SYSTEM "\x28\x01\0\0\x11\0\0\0"),
     .replies = WIRE("\x28\x65\x28y")},
    {"a transfer", WIRE(SYSTEM "\x18\x02\0\0\x30\x04\0\0xy" SYSTEM "\x19\x02\0\0\x31\x01\x10\0\x30\x04\0\0"
                        SYSTEM "\x28\x03\0\0\x31\0\x10\0"), .replies = WIRE("\x28\x65\x28\xFFxy")},
    {"general FROM keeps to an area", WIRE(SYSTEM "\x18\x02\0\0\x31\xFF\x0F\0xy"), .remark = "out of range"},
    {"so does a transfer", WIRE(SYSTEM "\x19\x02\0\0\x31\xFF\x0F\0\x30\0\0\0"), .remark = "4 KB area"},
    {"and its source", WIRE(SYSTEM "\x19\x02\0\0\x30\0\0\0\x31\xFF\x0F\0" SYSTEM "\x28\x01\0\0\x30\0\0\0"),
     .replies = WIRE("\x28\x65\x28\x00"), .remark = "4 KB area"},
    {"and a read", WIRE(SYSTEM "\x28\x02\0\0\x31\xFE\x0F\0" SYSTEM "\x28\x02\0\0\x31\xFF\x0F\0"),
     .replies = WIRE("\x28\x65\x28\xFF\xFF"), .remark = "4 KB area"},
    {"the font area is protected", WIRE(SYSTEM "\x18\x01\0\0\x1E\0\0\0x" SYSTEM "\x28\x01\0\0\x1E\0\0\0"),
     .replies = WIRE("\x28\x65\x28\xFF"), .remark = "protected"},
    {"until it is opened", WIRE(SYSTEM "\x18\0\0\0\x1E\0\0\0" SYSTEM "\x18\x01\0\0\x1F\xFF\xFF\xAFx"
                                SYSTEM "\x28\x01\0\0\x1F\xFF\xFF\xAF"), .replies = WIRE("\x28\x65\x28x")},
    {"checksums", WIRE(SYSTEM "\x18\x02\0\0\x11\0\0\0\x01\x02" SYSTEM "\x40\x21\0\x01\0\0\0\0\0\0\x03" SYSTEM "\x40\x20\0\x01"),
     .replies = WIRE("\x28\x65\x40\0\0\x01\x02\x28\x65\x40\0\xFF\0\0")},
    {"re-write mode", WIRE("a\x1C\x7C\x4D\xD0MODEIN"), .dots = ""},
    {"a touch ends sleep", WIRE("a" ACTION "\x49\x05" ACTION "\x48\x01\x01x"), .cues = {{1}, {.sent = WIRE("b")}},
     .text = "ab\n", .remark = "asleep"},
    {"unless it is not to", WIRE("a" ACTION "\x48\x01\x10"), .cues = {{1}}, .dots = ""},
    {"a high GPIO 15 ends it", WIRE(ACTION "\x48\x01\x30" "a"), .text = "a\n"},

    /* 3.11, 3.12 */
    {"touches are not sent at first", WIRE("a"), .cues = {{1, 5, 5}}},
    {"a single touch is repeated", WIRE(TRANSMIT), .cues = {{1, 300, 40}}, .at = 20,
     .replies = WIRE("\x10\x00\x2C\x01\x28\x00\x10\x00\x2C\x01\x28\x00")},
    {"fingers", WIRE(MULTI "\x1F\x50\x10\x00\x00"), .cues = {{2, 1, 2}, {3, 9, 9}, {2, 3, 4}, {2, LIFTED}},
     .replies = WIRE("\x10\x11\x02\x01\0\x02\0\x10\x11\x02\x03\0\x04\0\x10\x10\x02\x03\0\x04\0")},
    {"the matrix of 3.12.3", WIRE(TRANSMIT "\x1F\x50\x10\x00\x01\x06\x02\x07\x04"), .model = LARGE,
     .cues = {{1, 134, 4}, {1, LIFTED}, {1, 135, 4}, {1, LIFTED}, {1, 795, 471}, {1, LIFTED}, {1, 796, 471}},
     .replies = WIRE("\x10\x01\x02\x01\x10\x01\x06\x07")},
    {"a matrix with fingers", WIRE(MULTI "\x1F\x50\x10\x00\x01\x02\x01\x01\x01"), .cues = {{1, 300, 9}, {1, LIFTED}},
     .replies = WIRE("\x10\x21\x02\x01\x10\x20\x02\x01")},
    {"the lowest switch wins", WIRE(TRANSMIT SWITCHES("\x03") "\x1F\x50\x21\x03"), .cues = {{1, 9, 9}},
     .replies = WIRE("\x10\x02\x01")},
    {"a switch is held until its last finger leaves", WIRE(MULTI SWITCHES("\x00")),
     .cues = {{1, 1, 1}, {2, 2, 2}, {1, LIFTED}, {2, 15, 2}}, .replies = WIRE("\x10\x31\x01\x10\x30\x01\x10\x31\x02")},
    {"a switch off the screen", WIRE("\x1F\x50\x10\x00\x02\x01\xDF\x01\0\0\x02\0\x01\0"), .remark = "not on the screen"},
    {"transmit mode 1", WIRE(MULTI SWITCHES("\x00")), .cues = {{1}, {.sent = WIRE(SWITCHES("\x00"))}},
     .replies = WIRE("\x10\x31\x01")},
    {"transmit mode 2", WIRE(MULTI "\x1F\x50\x22\x01" SWITCHES("\x00")), .cues = {{1}, {.sent = WIRE(SWITCHES("\x00"))}},
     .replies = WIRE("\x10\x31\x01\x10\x31\x01")},
    {"sensitivity", WIRE("\x1F\x4B\x70\x00\x40\x1F\x4B\x70\x04\x03" SYSTEM "\x40\x72" SYSTEM "\x40\x73"),
     .replies = WIRE("\x28\x65\x40\x03\x28\x65\x40\x40")},
    {"a reference must be measured", WIRE("\x1F\x4B\x70\x07\x01\x1F\x4B\x70\x08\x1F\x4B\x70\x06\x10\x02\x1F\x4B\x70\x08"),
     .replies = WIRE("\0\0\0\0\0\x01")},
    {"a touch package must be stored", WIRE(SYSTEM "\x1C\x02" TIMES_256("wxyz") "\x1F\x4B\x70\x10\x02\x1F\x4B\x70\x10\x03"),
     .remark = "package 3"},
    {"touch levels", WIRE("\x1F\x4B\x70\x01"), .remark = "unpublished"},
};

// clang-format on

static void only_pictures_outlive_a_power_cut_in_setup_mode(void **state)
{
    struct module *module = bench_module(MODEL);
    bench_send(module, LITERAL(SETUP_BEGIN SYSTEM "\x03\x05\x33" SYSTEM "\x12\x01\x01\0\0\0m" SYSTEM
                                                  "\x10\0\0\0\x02\0\0xy"));
    module = bench_reload(module);
    bench_send(module, LITERAL(SYSTEM "\x04\x05" SYSTEM "\x28\x02\0\0\x10\0\0\0\x1F\x5E\x01\0\0"));
    assert_replies(module, LITERAL("\x28\x65\x04\xFF\x28\x65\x28xy"));
    assert_remark(module, "macro 1 is not defined");
    module_free(module);
}

static void the_state_file_is_sparse_and_whole(void **state)
{
    struct module *module = bench_module(LARGE ",orientation=270");
    bench_send(module, LITERAL(SYSTEM "\x18\0\0\0\x1E\0\0\0" SYSTEM "\x18\x01\0\0\x1F\0\0\0x" SYSTEM
                                      "\x1C\x04" TIMES_256("wxyz")));
    struct buffer file = {0};
    module_save(module, &file);
    assert_true(file.size < 2048);
    buffer_free(&file);

    module = bench_reload(module);
    bench_send(module, LITERAL(SYSTEM "\x28\x01\0\0\x1F\0\0\0\x1F\x4B\x70\x10\x04"));
    assert_replies(module, LITERAL("\x28\x65\x28x"));
    assert_remark(module, NULL);
    assert_int_equal(module_model(module)->orientation, 270);
    module_free(module);
}

static void an_edge_wakes_and_a_level_does_not(void **state)
{
    struct module *module = bench_module(MODEL);
    bench_send(module, LITERAL("a" ACTION "\x48\x01\x70"));
    module_drive_port(module, 1, 0x80);
    module_drive_port(module, 1, 0x00);
    assert_text(module, "");
    module_drive_port(module, 1, 0x80);
    assert_text(module, "a\n");
    module_free(module);
}

static void a_font_file_is_drawn_from_from2(void **state)
{
    struct fonts *fonts = fonts_create();
    char *path = fonts_find(fonts, "DejaVu Sans:style=Book");
    fonts_free(fonts);
    if (!path)
        skip();
    struct buffer font = {0};
    struct buffer wire = buffer_copy(LITERAL(SYSTEM "\x18"));
    struct error error;
    assert_true(file_read(path, FILE_SIZE_LIMIT, &font, &error));
    buffer_put_little(&wire, (uint32_t)font.size, 3);
    buffer_append(&wire, LITERAL("\x12\0\0\0"));
    buffer_append(&wire, buffer_bytes(&font));
    buffer_append(&wire, LITERAL(FONT "\x07\0\0\0\x02"));
    buffer_put_little(&wire, (uint32_t)font.size, 4);
    buffer_append(&wire, LITERAL(FONT "\x08\xFF" FONT "\x01\x00\x1B\x74\xFE" RED "█"));

    struct module *module = bench_module(MODEL);
    bench_send(module, buffer_bytes(&wire));
    assert_remark(module, NULL);
    assert_pixel(module, 15, 32, 0xFF0000);
    assert_pixel(module, 60, 32, 0x000000);
    module_free(module);
    buffer_free(&wire);
    buffer_free(&font);
    free(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_pictures_outlive_a_power_cut_in_setup_mode),
        cmocka_unit_test(the_state_file_is_sparse_and_whole),
        cmocka_unit_test(an_edge_wakes_and_a_level_does_not),
        cmocka_unit_test(a_font_file_is_drawn_from_from2),
    };
    return scenes_run(MODEL, scenes, COUNT_OF(scenes)) + cmocka_run_group_tests(tests, NULL, NULL);
}
