/* Both readings of every open point, each from the same literal bytes. */
#include "tests/runtime/bench.h"

#include <string.h>

/* What is left out is not checked, except that there must be no other replies and no remark. */
struct outcome {
    const char *text, *dots, *remark;
    struct bytes replies;
    int takes; /* milliseconds, or AT_ONCE */
    int baud;  /* what the line was changed to, or 0 */
};

enum { AT_ONCE = -1 };

struct trial {
    enum reading reading;
    const char *model;
    struct bytes sent;
    struct outcome usual, other;
};

// clang-format off

#define GU_7000 "GU140X16J-7003D"
#define GU_D "GU128X32D-D903S"
#define GU_39XX "GU256X64D-3900"
#define GT_CP "GTWV070C3A00PA"

/* The arguments are one-byte strings. In CURSOR and WINDOW, y and the height count rows. */
#define CURSOR(x, y) "\x1F\x24" x "\x00" y "\x00"
#define WINDOW(width, height) "\x1F\x28\x77\x02\x01\x01\x00\x00\x00\x00" width "\x00" height "\x00\x1F\x28\x77\x01\x01"
#define TEXT_AT(x, y, size) "\x1F\x28\x64\x30" x "\x00" y "\x00\x00" size
#define DOT_AT(x, y) "\x1F\x28\x64\x21" x "\x00" y "\x00\x01\x00\x01\x00\x01\x80"
#define SET_DOT(on, x, y) "\x1F\x28\x64\x10" on x "\x00" y "\x00"
#define BOX_3X3 "\x1F\x28\x64\x11\x01\x01\x00\x00\x00\x00\x02\x00\x02\x00"
#define SCROLL(bytes, ticks) "\x1F\x28\x61\x10" bytes "\x01\x00" ticks
#define SCROLL_XY(x, y, ticks) "\x1F\x28\x61\xA0" x "\x00" y "\x00\x01\x00" ticks
#define RAM_MACRO_OF(size) "\x1F\x3A" size "\x00"
#define RUN_RAM_MACRO "\x1F\x5E\x00\x00\x00"
#define STATUS "\x1F\x28\x65\x40"
#define STATUS_REPLY "\x28\x65\x40"
#define SETUP_REPLY "\x28\x65\x01\x00"

/* A picture at the cursor, of one column with only its top dot lit. */
#define DOT "\x1F\x28\x66\x11\x01\x00\x01\x00\x01\x80"
/* Makes 'A' a 5×7 character with only its top left dot lit, and no blank column before it. */
#define DEFINE_DOT "\x1F\x28\x67\x03\x00\x1B\x25\x01\x1B\x26\x01\x41\x41\x05\x80\x00\x00\x00\x00"
/* Turns reverse on, moves right and turns it off again. Its first command changes nothing. */
#define REVERSING_MACRO RAM_MACRO_OF("\x0A") "\x1F\x77\x00" "\x1F\x72\x01" "\x09" "\x1F\x72\x00"
#define REVERSED_DOT "./#/#/#/#/#/#/#"

static const struct trial trials[] = {
    {READING_AREA_FOLLOWS_CURSOR, GU_D, WIRE(DOT_AT("\x80", "\x00") SCROLL("\x00\x02", "\x00")),
     {.dots = "#"}, {.dots = ""}},
    {READING_AREA_FOLLOWS_CURSOR, GU_D,
     WIRE(CURSOR("\x80", "\x00") DOT_AT("\x80", "\x00") SCROLL("\x00\x02", "\x00")),
     {.dots = "#"}, {.dots = "#"}},
    {READING_AREA_FOLLOWS_CURSOR, GU_7000, WIRE(CURSOR("\x8C", "\x00") TEXT_AT("\x00", "\x00", "\x01") "a"),
     {.text = "a\n"}, {.text = ""}},
    {READING_AREA_FOLLOWS_CURSOR, GT_CP, WIRE("\x1F\x24\x00\x00\xE0\x01" SET_DOT("\x01", "\x00", "\x00")),
     {.dots = "#"}, {.dots = ""}},

    {READING_DOT_COMMANDS_MOVE_CURSOR, GU_D, WIRE(DOT_AT("\x02", "\x01") DOT),
     {.dots = "#/..#"}, {.dots = "..#"}},
    {READING_DOT_COMMANDS_MOVE_CURSOR, GU_7000, WIRE(TEXT_AT("\x07", "\x08", "\x01") "ab"),
     {.text = "b\n a\n"}, {.text = "\n ab\n"}},
    {READING_DOT_COMMANDS_MOVE_CURSOR, GU_39XX, WIRE(SET_DOT("\x00", "\x02", "\x00") DOT),
     {.dots = "#"}, {.dots = "..#"}},

    {READING_SCROLL_MOVES_MEMORY, GU_D,
     WIRE(DOT_AT("\x01", "\x00") SCROLL("\x04\x00", "\x01") DOT_AT("\x02", "\x01")),
     {.dots = "#/.#", .takes = 14}, {.dots = "#/..#", .takes = 14}},
    {READING_SCROLL_MOVES_MEMORY, GU_D, WIRE("ab" SCROLL("\xE4\x07", "\x00") "\x0B" "c"),
     {.text = " cb\n"}, {.text = "cab\n"}},
    /* A host that scrolls a banner one screen on, and then draws in a window on the screen. */
    {READING_SCROLL_MOVES_MEMORY, GU_D,
     WIRE("\x1F\x28\x61\x10\x04\x00\x80\x00\x02" WINDOW("\x20", "\x04") "menu"),
     {.text = ""}, {.text = "menu\n"}},
    {READING_SCROLL_MOVES_MEMORY, GT_CP,
     WIRE(SET_DOT("\x01", "\x01", "\x01") SCROLL_XY("\x01", "\x01", "\x00") SET_DOT("\x01", "\x02", "\x01")),
     {.dots = "##"}, {.dots = "#/..#"}},

    {READING_EMPTY_SCROLL_IS_INSTANT, GU_D, WIRE(SCROLL("\x00\x00", "\x03")),
     {.takes = 42}, {.takes = AT_ONCE}},
    {READING_EMPTY_SCROLL_IS_INSTANT, GT_CP, WIRE(SCROLL_XY("\x00", "\x00", "\x05")),
     {.takes = 81}, {.takes = AT_ONCE}},

    {READING_SHAPES_OBEY_MODES, GU_39XX, WIRE(SET_DOT("\x01", "\x01", "\x00") "\x1F\x77\x03" BOX_3X3),
     {.dots = "###/#.#/###"}, {.dots = "#.#/#.#/###"}},
    {READING_SHAPES_OBEY_MODES, GU_39XX, WIRE("\x1F\x72\x01" SET_DOT("\x00", "\x00", "\x00")),
     {.dots = ""}, {.dots = "#"}},
    {READING_SHAPES_OBEY_MODES, GT_CP,
     WIRE("\x1F\x77\x11" SET_DOT("\x01", "\x00", "\x00") SET_DOT("\x00", "\x00", "\x00")),
     {.dots = ""}, {.dots = "#"}},

    {READING_CLEAR_OBEYS_REVERSE, GU_D, WIRE(WINDOW("\x01", "\x01") "\x1F\x72\x01\x0C"),
     {.dots = ""}, {.dots = "#/#/#/#/#/#/#/#"}},
    {READING_CLEAR_OBEYS_REVERSE, GU_D, WIRE(WINDOW("\x01", "\x01") "\x1F\x72\x01\x1F\x02\x0A"),
     {.dots = ""}, {.dots = "#/#/#/#/#/#/#/#"}},

    {READING_WINDOW_KEEPS_MODE, GU_D,
     WIRE(WINDOW("\x0E", "\x01") "\x1F\x03" "\x1F\x28\x77\x02\x01\x00" WINDOW("\x0E", "\x01") "abc"),
     {.text = "cb\n"}, {.text = "bc\n"}},

    {READING_REVERSE_CODES_ARE_LOCAL, GU_D, WIRE(TEXT_AT("\x00", "\x00", "\x01") "\x11" DOT),
     {.dots = REVERSED_DOT}, {.dots = "#"}},

    /* Each copies the first two dots one dot on. */
    {READING_COPY_RUNS_FORWARDS, GU_D,
     WIRE(DOT "\x1F\x28\x64\x20\x01\x00\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x01\x00\x01"),
     {.dots = "##"}, {.dots = "###"}},
    {READING_COPY_RUNS_FORWARDS, GU_39XX,
     WIRE(DOT CURSOR("\x01", "\x00") "\x1F\x28\x66\x10\x02\x00\x00\x00\x08\x00\x02\x00\x01\x00\x01"),
     {.dots = "##"}, {.dots = "###"}},
    {READING_COPY_RUNS_FORWARDS, GT_CP,
     WIRE(SET_DOT("\x01", "\x00", "\x00") CURSOR("\x00", "\x01")
          "\x1F\x28\x66\x10\x02\x00\x00\x00\x40\x06\x01\x00\x02\x00\x98"),
     {.dots = "#/#"}, {.dots = "#/#/#"}},

    {READING_FULL_LINE_WRAPS, GU_7000, WIRE(WINDOW("\x0E", "\x02") "ab\r\nc"),
     {.text = "ab\nc\n"}, {.text = "cb\n"}},
    {READING_DOT_TEXT_NOT_LOWERED, GU_7000, WIRE(DEFINE_DOT TEXT_AT("\x00", "\x08", "\x01") "A"),
     {.dots = "/////////#"}, {.dots = "////////#"}},

    {READING_TAB_MOVES_BY_SPACE, GU_D, WIRE("\x1F\x28\x67\x03\x02\x09" DOT),
     {.dots = "......#"}, {.dots = "...#"}},
    {READING_TAB_MOVES_BY_SPACE, GU_D, WIRE("\x09" DOT), {.dots = ".......#"}, {.dots = ".......#"}},
    {READING_TAB_MOVES_BY_SPACE, GT_CP,
     WIRE("\x1F\x28\x67\x04\x02\x09" "\x1F\x28\x66\x11\x01\x00\x01\x00\x81\x80"),
     {.dots = "......#"}, {.dots = "...#"}},

    {READING_MACRO_ENDS_ANYWHERE, GU_D, WIRE(REVERSING_MACRO RUN_RAM_MACRO DOT),
     {.dots = "#"}, {.dots = REVERSED_DOT}},
    {READING_MACRO_EATS_BYTE, GU_D, WIRE(RAM_MACRO_OF("\x01") "m" RUN_RAM_MACRO "ab"),
     {.text = "ab\n"}, {.text = "b\n"}},
    {READING_MACRO_EATS_BYTE, GT_CP, WIRE(RAM_MACRO_OF("\x01") "m" RUN_RAM_MACRO "ab"),
     {.text = "ab\n"}, {.text = "ab\n"}},

    /* RAM from 10h has an entry for a one-bit picture at offset 20h, then two such pictures. */
    {READING_INDEX_FROM_BANK, GT_CP,
     WIRE("\x1F\x28\x66\x01\x10\x00\x00\x21\x00\x00"
          "\x00\x00\x00\x20\x00\x00\x00\x02\x00\x01\x81\x00\x00\x00\x00\x00" TIMES_16("\x40") "\x80"
          "\x1F\x28\x66\x20\x00\x10\x00\x00\x00\x00\x00"),
     {.dots = "#"}, {.dots = ".#"}},

    {READING_INITIALIZE_KEEPS_HIDDEN, GU_D,
     WIRE(DOT_AT("\x7F", "\x00") DOT_AT("\x80", "\x00") "\x1B\x40" SCROLL("\xFC\x01", "\x00")),
     {.dots = ""}, {.dots = ".#"}},
    {READING_INITIALIZE_CLEARS_RAM, GU_D, WIRE(RAM_MACRO_OF("\x01") "m" "\x1B\x40" RUN_RAM_MACRO),
     {.text = "m\n"}, {.text = "", .remark = "the RAM macro is not defined"}},
    {READING_INITIALIZE_CLEARS_RAM, GU_39XX,
     WIRE("\x1F\x28\x66\x01\x00\x00\x00\x01\x00\x00\x80" "\x1B\x40"
          "\x1F\x28\x66\x10\x00\x00\x00\x00\x01\x00\x01\x00\x01\x00\x01"),
     {.dots = "#"}, {.dots = ""}},

    {READING_BAD_BYTE_IS_INPUT, GU_39XX, WIRE(STATUS "Pa"),
     {.text = "a\n", .remark = "read_"}, {.text = "Pa\n", .remark = "read_"}},
    {READING_BAD_BYTE_IS_INPUT, GU_D, WIRE("\x1BZa"),
     {.text = "a\n", .remark = "no command"}, {.text = "Za\n", .remark = "no command"}},

    {READING_STATUS_PADS_SPACES, GU_D, WIRE(STATUS "\x41" STATUS "\x11"),
     {.replies = WIRE(STATUS_REPLY "032" STATUS_REPLY "MULTILINGUAL   ")},
     {.replies = WIRE(STATUS_REPLY " 32" STATUS_REPLY "MULTILINGUAL\0\0\0")}},
    {READING_PRODUCT_NAMES_FAMILY, GU_D, WIRE(STATUS "\x30"),
     {.replies = WIRE(STATUS_REPLY GU_D)}, {.replies = WIRE(STATUS_REPLY "GU-D           ")}},
    {READING_SIZE_IGNORES_TURNING, GT_CP, WIRE(SETUP_BEGIN "\x1F\x28\x65\x03\x06\x01" SETUP_END STATUS "\x40"),
     {.replies = WIRE(SETUP_REPLY STATUS_REPLY "480")}, {.replies = WIRE(SETUP_REPLY STATUS_REPLY "800")}},

    /* The first byte of the pictures is 00h, and the rest are FFh. */
    {READING_CHECKSUM_COUNTS_FIRMWARE, GU_D,
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x10\x00\x00\x00\x01\x00\x00\x00" STATUS "\x20\x00\x01" STATUS "\x20\x10\x01"),
     {.replies = WIRE(SETUP_REPLY STATUS_REPLY "\x00\xFE\xFF\x01" STATUS_REPLY "\x00\xFF\x00\x00")},
     {.replies = WIRE(SETUP_REPLY STATUS_REPLY "\x00\x5A\x00\x00" STATUS_REPLY "\x00\xFE\xFF\x01")}},
    {READING_CHECKSUM_LOW_BYTE_FIRST, GU_D, WIRE(STATUS "\x20\x00\x01"),
     {.replies = WIRE(STATUS_REPLY "\x00\xFF\x00\x00")}, {.replies = WIRE(STATUS_REPLY "\x00\x00\xFF\x00")}},
    {READING_STAGED_READS_OLD, GT_CP,
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x03\x06\x02" "\x1F\x28\x65\x04\x06" SETUP_END "\x1F\x28\x65\x04\x06"),
     {.replies = WIRE(SETUP_REPLY "\x28\x65\x04\x02" "\x28\x65\x04\x02")},
     {.replies = WIRE(SETUP_REPLY "\x28\x65\x04\x00" "\x28\x65\x04\x02")}},

    {READING_PADDING_BLOCKS_REGISTER, "LC070LA1NB", WIRE("\x1B\x0B" "\x00" "\x1A\xA0"),
     {.remark = NULL}, {.remark = "must be the first command"}},

    {READING_SLOW_FLASH, GU_D,
     WIRE(SETUP_BEGIN "\x1F\x28\x65\x10\x00\x00\x00\x00\x01\x00" TIMES_256("p")),
     {.replies = WIRE(SETUP_REPLY), .takes = AT_ONCE}, {.replies = WIRE(SETUP_REPLY), .takes = 102}},
    {READING_RATE_FIXED_IN_SETUP, "GU256X64D-3900B", WIRE(SETUP_BEGIN "\x1F\x28\x69\x10\x06\x00"),
     {.replies = WIRE(SETUP_REPLY), .baud = 115200}, {.replies = WIRE(SETUP_REPLY)}},
    /* Two graphics of 2×1 pixels in one place, each with one of them lit. */
    {READING_GRAPHIC_IS_OPAQUE, "LC070LA1NB",
     WIRE("\x1B\x2F\0\0\0\0\0\x01\0\0" "\xC0\x00" "\x1B\x2F\0\0\0\0\0\x01\0\0" "\x00\xC0"),
     {.dots = "##"}, {.dots = ".#"}},
    /* A scroll by 111 dots, on a screen of 112. */
    {READING_MEMORY_IS_WIDER, "GU112X16G-7000", WIRE(DOT SCROLL("\xDE\x00", "\x00")),
     {.dots = ".#"}, {.dots = ""}},
    {READING_WRAP_BLANKS_LINE_END, "GU140X16J-7003B", WIRE(WINDOW("\x09", "\x02") CURSOR("\x07", "\x00") DOT " "),
     {.dots = ".......#"}, {.dots = ""}},
};

// clang-format on

static void check(struct module *module, struct bytes sent, const struct outcome *outcome)
{
    bench_send(module, sent);
    assert_remark(module, outcome->remark);
    assert_replies(module, outcome->replies);
    assert_int_equal(module_serial_line(module).baud, outcome->baud);
    if (outcome->text)
        assert_text(module, outcome->text);
    if (outcome->dots)
        assert_dots(module, outcome->dots);
    if (outcome->takes)
        assert_int_equal(module_time(module), MS(MAX(outcome->takes, 0)));
    module_free(module);
}

static void both_readings_hold(void **state)
{
    const struct trial *trial = *state;
    check(bench_module(trial->model), trial->sent, &trial->usual);

    struct module *module = bench_module(trial->model);
    module_take_reading(module, trial->reading);
    module_power_cycle(module);
    check(module, trial->sent, &trial->other);
}

static void a_macro_can_be_cut_after_each_command(void **state)
{
    static const char *const dots[] = {"#", REVERSED_DOT, REVERSED_DOT, "#", "#", REVERSED_DOT};
    for (size_t i = 0; i < COUNT_OF(dots); i++) {
        struct module *module = bench_module(GU_D);
        module_take_reading(module, READING_MACRO_ENDS_ANYWHERE);
        module_cut_macros(module, (int)i + 1);
        check(module, LITERAL(REVERSING_MACRO RUN_RAM_MACRO DOT),
              &(struct outcome){.dots = dots[i]});
    }
}

static void every_reading_has_a_name_a_family_and_a_trial(void **state)
{
    for (enum reading reading = 0; reading < READING_COUNT; reading++) {
        bool chosen[READING_COUNT] = {0};
        struct error error;
        assert_true(reading_choose(reading_at(reading)->name, chosen, &error));
        for (enum reading each = 0; each < READING_COUNT; each++)
            assert_int_equal(chosen[each], each == reading);

        struct buffer families = {0};
        reading_families(reading, &families);
        assert_true(families.size > 0);
        buffer_free(&families);

        bool is_tried = false;
        for (size_t i = 0; i < COUNT_OF(trials); i++)
            is_tried |= trials[i].reading == reading;
        if (!is_tried)
            fail_msg("'%s' has no trial", reading_at(reading)->name);
    }
}

int main(void)
{
    struct CMUnitTest tests[2 + COUNT_OF(trials)] = {
        cmocka_unit_test(a_macro_can_be_cut_after_each_command),
        cmocka_unit_test(every_reading_has_a_name_a_family_and_a_trial),
    };
    for (size_t i = 0; i < COUNT_OF(trials); i++)
        tests[2 + i] = (struct CMUnitTest){reading_at(trials[i].reading)->name, both_readings_hold,
                                           .initial_state = (void *)&trials[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
