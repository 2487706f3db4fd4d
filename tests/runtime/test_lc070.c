/* Every LC070 command on the emulator, in literal bytes worked out from AN-4025D. */
#include "tests/runtime/scene.h"

#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>

// clang-format off

#define MODEL "LC070LA1RB"
#define REGISTER "\x1A\xA0"
#define RELEASE "\x1A\xA1"
/* Fills 2 by 1 pixels at the top left. */
#define GREEN_PAIR "\x1B\x2E\0\0\0\0\0\x01\0\0\x07\xE0"
#define ON_BLUE "\x1B\x34\x01\x00\x1F"
/* One glyph of 12 by 24, all red, whose mask keeps the first two pixels of its top row. */
#define GLYPH "\x1A\xA5\x00\x00\x00" TIMES_256("\xF8\0") TIMES_16("\xF8\0\xF8\0") "\xC0\0\0\0" TIMES_16("\0\0")
/* Three points from 0 to 100, on 101 by 101 pixels at 100, 100. Its style follows. */
#define GRAPH "\x1B\x29\0\x64\0\x64\0\x64\0\x64\0\x03\0\0\0\x64"
/* A box of 100 pixels at the top left, whose speed follows; and a blue blank to scroll in it. */
#define BOX "\x1B\x40\0\0\0\0\0\x63"
#define BLUE_TEXT "\x1B\x41\x05" ON_BLUE " "
/* Area 64 is 20 by 10 at the top left, and area 2 is 10 by 10 there. */
#define AREAS "\x1B\x24\x40\0\0\0\0\0\x13\0\x09\x1B\x24\x02\0\0\0\0\0\x09\0\x09"
#define TAP(x, y) {1, x, y}, {1, LIFTED}

static const struct scene scenes[] = {
    /* 3.6.1 to 3.6.3, 3.6.12 to 3.6.15 */
    {"a reset", WIRE(ON_BLUE "a\x1B\x20\x03\x1B\x0B "), .dots = "", .brightness = 1},
    {"dimming", WIRE("\x1B\x20\x03"), .brightness = 0.2},
    {"a size is sent less one", WIRE(GREEN_PAIR), .dots = "gg"},
    {"clearing the layer", WIRE("a" GREEN_PAIR "\x1B\x0C"), .dots = "", .text = ""},
    {"clearing a part", WIRE(GREEN_PAIR "\x1B\x2D\0\0\0\0\0\0\0\0"), .dots = ".g"},
    {"a thin line", WIRE("\x1B\x2C\0\0\0\0\0\x02\0\x02\x00\xF8\x00"), .dots = "r/.r/..r"},
    {"a thick line", WIRE("\x1B\x2C\0\x01\0\x01\0\x02\0\x01\x02\x00\x1F"), .dots = "bbbb/bbbb/bbbb"},
    {"the example of 3.6.15", WIRE("\x1B\x2F\0\x02\0\x02\0\x04\0\x04\xD5\xC0\x37\x00\x0C\x00\x3B\x00\xEA\xC0"),
     .spots = {{2, 2, 0xFFFFFF}, {2, 3, 0x525552}, {3, 2}, {4, 4, 0xFFFFFF}, {6, 5, 0xADAAAD}, {6, 6, 0xFFFFFF}}},
    {"level 0 leaves a pixel alone", WIRE(GREEN_PAIR "\x1B\x33\xF8\x00\x1B\x2F\0\0\0\0\0\x01\0\0\xC0\x00"), .dots = "rg"},

    /* 3.6.9 to 3.6.11 */
    {"a frame with a grid and a scale", WIRE(GRAPH "\xD0\xF8\x00"), .text = "\n\n\n\n    100\n\n\n      0\n",
     .spots = {{100, 100, 0xFF0000}, {200, 200, 0xFF0000}, {150, 120, 0xFF0000}, {151, 120}}},
    {"no frame, no grid", WIRE(GRAPH "\x7F\xF8\x00"), .dots = ""},
    {"the zero line", WIRE("\x1B\x29\0\0\0\0\0\x04\0\x04\0\x02\xFF\xFF\0\x01\xA0\xFF\xFF"), .dots = "#####/#...#/#####/#...#/#####"},
    {"a plot with square markers", WIRE(GRAPH "\0\0\0\x1B\x2A\x30\0\x02\x07\xE0\0\0\0\x32"),
     .spots = {{125, 175, 0x00FF00}, {154, 154, 0x00FF00}, {155, 154}, {175, 125}}},
    {"a plot off the scale", WIRE(GRAPH "\0\0\0\x1B\x2B\x30\0\x03\0\x1F\0\0\xF8\0\0\xC8\x07\xE0\0\0"),
     .spots = {{100, 200, 0x0000FF}, {125, 100, 0xFF0000}, {150, 100}, {150, 0}, {175, 100, 0x00FF00}}},
    {"a plot needs a graph", WIRE("\x1B\x2A\0\0\x02\x07\xE0\0\0\0\x32"), .remark = "no graph"},

    /* 3.6.5, 3.6.6, 3.6.16 to 3.6.22 */
    {"Shift JIS", WIRE("a\\\xB1\x88\x9F"), .text = "a¥ｱ亜\n"},
    {"the cursor", WIRE("\x1B\x30\0\x18\0\x18x"), .text = "\n  x\n"},
    {"a full line wraps", WIRE("\x1B\x30\x03\x14\0\0xy"), .text = TIMES_16("    ") " x\ny\n"},
    {"size and magnification", WIRE(ON_BLUE "\x1B\x32\x01\x1B\x31\x02\x01 "), .spots = {{63, 63, 0x0000FF}, {64, 0}, {0, 64}}},
    {"writing upwards", WIRE(ON_BLUE "\x1B\x23  "), .spots = {{23, 456, 0x0000FF}, {24, 456}, {0, 455}}},
    {"writing across again", WIRE("\x1B\x23\x1B\x22xy"), .text = "xy\n"},
    {"transparent text uncovers the background", WIRE(GREEN_PAIR ON_BLUE "\x1B\x34\x00 "), .dots = ""},
    {"text on top does not", WIRE(GREEN_PAIR "\x1B\x34\x02 "), .dots = "gg"},
    {"its space still parts words", WIRE("\x1B\x34\x02x \x88\x9F"), .text = "x 亜\n"},
    {"a double strike", WIRE("\x1B\x35\x02 "), .spots = {{0, 8, 0xFF0000}, {11, 16, 0xFF0000}, {0, 12}}},

    /* 3.6.23 to 3.6.26 */
    {"two pixels a tick", WIRE(BOX "\x00" BLUE_TEXT "\x1B\x42"), .at = 180,
     .spots = {{79, 0}, {80, 0, 0x0000FF}, {91, 23, 0x0000FF}, {92, 0}}},
    {"a second lap", WIRE(BOX "\x02" BLUE_TEXT "\x1B\x42"), .at = 36 * (112 + 1), .spots = {{98, 0}, {99, 0, 0x0000FF}, {100, 0}}},
    {"the box covers what is drawn", WIRE(BOX "\x00\x1B\x42" GREEN_PAIR), .dots = ""},
    {"until it stops", WIRE(BOX "\x00" BLUE_TEXT "\x1B\x42" GREEN_PAIR "\x1B\x43"), .at = 180, .dots = "gg"},

    /* 3.6.4, 3.6.8, 3.6.27 to 3.6.29 */
    {"an empty background is black", WIRE(GREEN_PAIR "\x1B\x21\x31"), .dots = ""},
    {"an empty part", WIRE("\x1B\x25\0\0\0\0\xC7"), .remark = "part 199 is not stored"},
    {"the upper layer hides the rest", WIRE("a\x1B\x50\x00" GREEN_PAIR), .dots = "gg", .text = ""},
    {"and keeps it", WIRE("a\x1B\x50\x00\x1B\x0C\x1B\x34\x02x\x1B\x52"), .text = "a\n", .remark = "upper layer is open"},
    {"its text must be on top", WIRE("\x1B\x50\x00x\x1B\x34\x02y"), .text = "y\n", .remark = "text_on_top"},
    {"it takes no request for the comment", WIRE("\x1B\x50\x00\x1B\x60"), .remark = "upper layer is open"},
    {"no reset", WIRE("a\x1B\x50\x00\x1B\x0B\x1B\x52"), .text = "a\n", .remark = "upper layer is open"},
    {"no dimming", WIRE("\x1B\x50\x00\x1B\x20\x03"), .brightness = 1, .remark = "upper layer is open"},
    {"and no change of touch areas", WIRE(AREAS "\x1B\x50\x00\x1B\x24\x00"), .cues = {{1}}, .replies = WIRE("\x32"),
     .remark = "upper layer is open"},
    {"its parts need it open", WIRE("\x1B\x53\0\0\0\0\0"), .remark = "not open"},

    /* 3.6.7 */
    {"touch areas", WIRE(AREAS), .cues = {TAP(9, 9), {1, 10, 9}, TAP(0, 0), TAP(20, 0)}, .replies = WIRE("\x32\xB2\x70\xF0\x30\xB0")},
    {"cleared areas", WIRE(AREAS "\x1B\x24\x00"), .cues = {{1}}, .replies = WIRE("\x30")},
    {"no panel", WIRE("a"), .cues = {{1}}, .model = "LC070LA1NB"},

    /* 3.6.30 to 3.6.37 */
    {"register mode comes first or not at all", WIRE("\x1B\x0C" REGISTER "a"), .text = "a\n", .remark = "first command"},
    {"or after a reset", WIRE("a\x1B\x0B" REGISTER "\x1A\xA2\0\0\0\x01x\x1A\xA3\0\0\0\x01x"), .replies = WIRE("\xA2\xA3")},
    {"it draws nothing", WIRE(REGISTER GREEN_PAIR), .dots = "", .remark = "in register mode"},
    {"nothing is stored outside it", WIRE("\x1A\xA3\0\0\0\x01x"), .text = "", .remark = "outside register mode"},
    {"a background that is no JPEG", WIRE(REGISTER "\x1A\xA2\0\0\0\x01x" RELEASE "\x1B\x21\x00"), .replies = WIRE("\xA2"),
     .remark = "not a baseline JPEG"},
    {"a glyph with a mask", WIRE(REGISTER GLYPH RELEASE "\xFE\xA1"), .dots = "rr", .replies = WIRE("\xA5")},
    {"the comment", WIRE(REGISTER "\x1A\xA6" TIMES_256("x") RELEASE "\x1B\x60"), .replies = WIRE("\xA6" TIMES_256("x"))},
    {"calibration shows a cross", WIRE(REGISTER "\x1A\xA4"), .cues = {TAP(40, 40)}, .spots = {{760, 40, 0xFFFFFF}, {40, 40}}},
    {"calibration succeeds", WIRE(REGISTER "\x1A\xA4"), .replies = WIRE("\xA4"), .dots = "",
     .cues = {TAP(40, 40), TAP(760, 40), TAP(40, 440), TAP(760, 440), TAP(400, 240)}},
    {"calibration fails, and starts again", WIRE(REGISTER "\x1A\xA4"), .replies = WIRE("\xFF"), .spots = {{40, 40, 0xFFFFFF}},
     .cues = {TAP(40, 40), TAP(40, 40), TAP(40, 440), TAP(760, 440), TAP(400, 240)}},
};

// clang-format on

static void append_chunk(void *out, void *data, int size)
{
    buffer_append(out, (struct bytes){data, (size_t)size});
}

/* Returns a JPEG of one grey, which comes back exactly. It is 8 pixels high. */
static struct buffer make_jpeg(int width, uint8_t grey)
{
    struct buffer pixels = {0};
    struct buffer jpeg = {0};
    buffer_extend(&pixels, (size_t)width * 8, grey);
    assert_true(stbi_write_jpg_to_func(append_chunk, &jpeg, width, 8, 1, pixels.data, 100));
    buffer_free(&pixels);
    return jpeg;
}

/* Frees the JPEG. */
static void store(struct module *module, struct bytes opcode_and_slot, struct buffer jpeg)
{
    struct buffer wire = buffer_copy(LITERAL(REGISTER));
    buffer_append(&wire, opcode_and_slot);
    buffer_put_big(&wire, (uint32_t)jpeg.size, 3);
    buffer_append(&wire, buffer_bytes(&jpeg));
    buffer_append(&wire, LITERAL(RELEASE));
    bench_send(module, buffer_bytes(&wire));
    buffer_free(&wire);
    buffer_free(&jpeg);
}

static void stored_things_make_up_the_layers_after_a_power_cut(void **state)
{
    struct module *module = bench_module(MODEL);
    store(module, LITERAL("\x1A\xA2\x31"), make_jpeg(16, 0xFF));
    store(module, LITERAL("\x1A\xA3\xC7"), make_jpeg(8, 0x84));
    bench_send(module, LITERAL(REGISTER GLYPH "\x1A\xA6" TIMES_256("x")));
    module = bench_reload(module);

    bench_send(module, LITERAL("\x1B\x21\x31\x1B\x25\0\x0C\0\0\xC7\xFE\xA1\x1B\x60"));
    assert_replies(module, LITERAL(TIMES_256("x")));
    assert_pixel(module, 1, 0, 0xFF0000);
    assert_pixel(module, 2, 0, 0xFFFFFF);
    assert_pixel(module, 12, 0, 0x848684);
    bench_send(module, LITERAL("\x1B\x50\x31\x1B\x53\0\0\0\0\xC7"));
    assert_pixel(module, 1, 0, 0x848684);
    assert_pixel(module, 12, 0, 0xFFFFFF);
    bench_send(module, LITERAL("\x1B\x52\x1B\x0C"));
    assert_pixel(module, 1, 0, 0xFFFFFF);
    assert_pixel(module, 16, 0, 0x000000);
    assert_remark(module, NULL);
    module_free(module);
}

static void assert_not_shown(struct buffer jpeg, const char *remark)
{
    struct module *module = bench_module(MODEL);
    store(module, LITERAL("\x1A\xA2\x00"), jpeg);
    bench_send(module, LITERAL("\x1B\x21\x00"));
    assert_dots(module, "");
    assert_remark(module, remark);
    module_free(module);
}

static void only_a_baseline_jpeg_that_fits_is_shown(void **state)
{
    assert_not_shown(make_jpeg(801, 0xFF), "larger than the screen");
    struct buffer jpeg = make_jpeg(8, 0xFF);
    uint8_t *frame = memmem(jpeg.data, jpeg.size, "\xFF\xC0", 2);
    frame[1] = 0xC1; /* extended, which stb_image would show */
    assert_not_shown(jpeg, "not a baseline");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_things_make_up_the_layers_after_a_power_cut),
        cmocka_unit_test(only_a_baseline_jpeg_that_fits_is_shown),
    };
    return scenes_run(MODEL, scenes, COUNT_OF(scenes)) + cmocka_run_group_tests(tests, NULL, NULL);
}
