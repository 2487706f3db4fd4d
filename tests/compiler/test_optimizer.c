/* A random source puts the same pixels on the screen at the same times with and without -O0. */
#include "tests/compiler/grammar.h"
#include "tests/compiler/screening.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum {
    GT_CP = 1 << 1,
    LC070 = 1 << 2,
    MONO = 1 << 3,
    COLOR = 1 << 4,
    NORITAKE = 1 << 5,
    AT_DOTS = 1 << 6,
    STORES = 1 << 7,

    IN_PROGRAM = 1 << 8,
    /* The optimiser holds back where a source has these, so each is in only some sources. */
    WINDOWS = 1 << 9,
    HIDDEN = 1 << 10,
    RAW = 1 << 11,
    MIXES = 1 << 12,
};

/* Values are few, so that a setting often repeats. `o` is 0, which a program does not know. */
static const struct rule rules[] = {
    {'o', ""},
    {'o', ""},
    {'o', " + o", IN_PROGRAM},
    {'b', "${0,1}$o"},
    /* Places anywhere, places for text, and colours. */
    {'x', "${0,30}"},
    {'x', "${-4,60}"},
    {'x', "WIDTH - ${1,30}"},
    {'x', "WIDTH + ${0,9}", HIDDEN},
    {'y', "${-2,12}"},
    {'y', "${0,1} * 8"},
    {'X', "0"},
    {'X', "${0,2} * 24$o"},
    {'X', "WIDTH - ${1,2} * 8"},
    {'X', "WIDTH + ${0,1} * 8$o", HIDDEN},
    {'Y', "0"},
    {'Y', "${0,1} * CHARACTER_HEIGHT$o"},
    {'c', "[#000000, #ffffff, #e08020][${0,2}$o]"},
    {'i', ""},
    {'i', ", $b"},
    {'i', ", $c", COLOR},
    {'k', ""},
    {'k', ", color: $c"},
    {'k', ", color: $c, background: $c"},
    {'k', ", background: none"},
    {'t', "\"Ab\""},
    {'t', "${0,99}$o"},
    {'t', "\"A line that is long enough to wrap\""},
    {'t', "\"é£Ж\"", NORITAKE},
    {'t', "\"日本\"", STORES},
    {'t', "\"a\", heart", NORITAKE},
    {'p', "mark"},
    {'p', "sent", NORITAKE},
    {'p', "blank", NORITAKE},
    {'p', "clear_backed", NORITAKE},
    {'p', "heart", NORITAKE},
    {'I', ""},
    {'I', ", store: inline", NORITAKE},

    {'s', "$m"},
    {'s', "$m $m"},
    {'s', "$m $d"},
    {'s', "$u"},
    {'s', "$u $d"},
    {'s', "$d"},
    {'s', "$w"},
    {'s', "if ($b) { $s $s } else { $s }", DEEP},
    {'s', "for i in 0..2$o { $s $s }", DEEP},
    {'S', "$s\n$s\n"},
    {'S', "$s\n$s\n$s\n$s\n$s\n"},
    {'w', "wait(${2,6} * 14ms);"},

    {'d', "text($t);"},
    {'d', "text($t$k);"},
    {'d', "text($t, x: $X, y: $Y$k);"},
    {'d', "text(\"Ab\", x: ${0,30}, y: ${1,7}$k);", AT_DOTS},
    {'d', "text(\"AB\", x: ${0,30}, y: ${0,7}, font: face$k);"},
    {'d', "dot($x, $y$i);"},
    {'d', "fill($x$o, $y, ${1,30}, ${1,12}$i);"},
    {'d', "box($x, $y, ${1,30}, ${1,12}$i);"},
    {'d', "line($x, $y, $x, $y$i);"},
    {'d', "invert($x, $y, ${1,30}, ${1,12});", MONO},
    {'d', "draw($p, $x, $y);"},
    {'d', "draw($p, $X, $Y);"},
    {'d', "draw($p);", NORITAKE},
    {'d', "clear(); draw(sent, $x, $y); draw(sent, $x, $y);", NORITAKE},
    {'d', "mix(or); draw(sent, WIDTH - ${1,12}, $y); scroll(16);", MONO | HIDDEN | MIXES},
    {'d', "$M animate(frames, WIDTH - ${30,100}, 0, time: 28ms); scroll(40);", MONO | HIDDEN},
    {'d', "$M animate(frames, $x, $y, time: 28ms);", NORITAKE},
    {'d', "$M for i in [${0,3}, ${0,3}, ${0,3}] { draw(frames[i], 8, 0); $W }", NORITAKE},
    {'d', "raw(0x1F, 0x72, ${0,1});", RAW | MIXES | MONO},
    {'d', "raw(0x0D, 0x41);", RAW | NORITAKE},
    {'d', "raw(0x1F, 0x24, 8, 0); raw(0, 0);", RAW | NORITAKE},
    {'W', "$w"},
    {'W', "$w"},
    {'W', "$m"},
    /* Frames are sent as their differences on the word of vfd(5), that a mode which some code has
     * not set is as shipped. Other code here breaks that, so these set what matters. */
    {'M', "$N select_window(0);"},
    {'M', "$N select_window(1);", WINDOWS},
    {'N', "mix(0); reverse(false);", MONO},
    {'N', "mix(${0,3}); reverse(${0,1});", MONO | MIXES},
    {'N', "mix(0x10); reverse(false);", GT_CP},
    {'N', "mix(through); reverse(${0,1});", GT_CP | MIXES},

    {'u', "cursor($X, $Y);"},
    {'u', "cursor($X, $Y); cursor($X, $Y);"},
    {'u', "cursor(0, 0);"},
    {'u', "cursor($X, 8); draw($p); cursor(0, 8);", NORITAKE},
    {'u', "home();"},
    {'u', "clear();"},
    {'u', "clear();"},
    {'u', "newline();"},
    {'u', "$U", NORITAKE},
    {'u', "select_window(${0,1}$o);", WINDOWS},
    {'u', "define_window(1, ${0,2} * 8, 0, ${40,90}, 2 * CHARACTER_HEIGHT);", WINDOWS},
    {'U', "carriage_return();"},
    {'U', "backspace();"},
    {'U', "tab();"},
    {'U', "overwrite_mode();"},
    {'U', "vertical_scroll_mode();"},
    {'U', "horizontal_scroll_mode(); scroll_speed(${0,1});"},
    {'U', "show_cursor(${0,1});", MONO},
    {'U', "clear_line_end();", GT_CP},
    {'U', "write_screen_mode(${0,1});", HIDDEN},
    {'U', "scroll(${1,40});", HIDDEN | MONO},
    {'U', "scroll(WIDTH);", HIDDEN | MONO},

    {'m', "brightness(${1,2} * 50$o);"},
    {'m', "magnify(${1,2}, 1);"},
    {'m', "reverse($b);", NORITAKE | MIXES},
    {'m', "reverse(true); $w reverse(false);", NORITAKE | MIXES},
    {'m', "mix(${0,3}$o);", MONO | MIXES},
    {'m', "mix(0x10 + $b);", GT_CP | MIXES},
    {'m', "font_size(${1,2} * 8);", STORES},
    {'m', "font_width(${0,3});", MONO | AT_DOTS},
    {'m', "font_style(${0,3}); shadow_color($c);", GT_CP},
    {'m', "code_page(${0,2});", NORITAKE},
    {'m', "international_set(${0,3});", NORITAKE},
    {'m', "download_characters(${0,1});", NORITAKE},
    {'m', "color($c);", COLOR},
    {'m', "background_color($c); use_background($b);", GT_CP},
    {'m', "text_on_color($c);", LC070},
    {'m', "text_on_top();", LC070},
    {'m', "text_on_background();", LC070},

    /* Whole sources. */
    {'D', ""},
    {'D', "define_window(1, 16, 0, 44, 2 * CHARACTER_HEIGHT);", WINDOWS},
    {'O', "idle: 28ms"},
    {'O', "interval: 14ms"},
    {'P', "$D $S $S"},
    {'P', "macro a { $S }\n$D $S run(a);"},
    {'P', "macro a ($O) { $S }\nmacro b { $S $w }\n$D $S run(a); $s run(b);", STORES},
    {'P', "macro a (autostart: true, $O) { $D $S $S }", STORES},
    {'P', "macro a (autostart: true) { $D $S }\n$S", STORES},
    {'P', "$D $S program p { var o = 0;\n$S $S } run(p);", .gives = IN_PROGRAM},
    {0},
};

static const char declarations[] =
    "const o = 0;\n"
    "image mark = \"mark.pbm\"; image frames = \"sheet.pbm\" (rows: 4$I);\n"
    "font face = \"face.bdf\";\n";
static const char noritake_declarations[] =
    "image sent = \"mark.pbm\" (store: inline);\n"
    "image blank = \"mark.pbm\" (store: inline, crop: [0, 0, 3, 3]);\n"
    "image clear_backed = \"mark.tga\" (transparent: true$I);\n"
    "glyph heart = [\".#.#.\", \"#####\", \".###.\", \"..#..\"];\n";

/* A sprite crosses a pattern that is costly enough to send, in any format, for parts to pay. */
static struct buffer make_sheet(void)
{
    enum { FRAMES = 4, WIDTH = 96, HEIGHT = 14 };
    struct buffer sheet = {0};
    buffer_printf(&sheet, "P1 %d %d\n", WIDTH, FRAMES * HEIGHT);
    for (int frame = 0; frame < FRAMES; frame++) {
        struct random random = {0};
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const bool is_sprite = i % WIDTH / 3 == 12 + frame && i / WIDTH / 4 == frame;
            buffer_printf(&sheet, "%d ", random_between(&random, 0, 1) ^ is_sprite);
        }
    }
    return sheet;
}

static void write_inputs(void)
{
    write_input("sheet.pbm", make_sheet());
    /* It has dark margins all round. */
    write_input("mark.pbm", buffer_copy(bytes_of_string(
                                "P1 12 10 111111111111 111111111111 111111111111 111111010111\n"
                                "111111101111 111111000111 111111111111 111111111111\n"
                                "111111111111 111111111111\n")));
    /* Two by two: white, transparent, black and white. */
    write_input("mark.tga", from_hex("00 00 02 00*9 02 00 02 00 20 28 FF*4 00*7 FF*5"));
    write_input("face.bdf",
                buffer_copy(bytes_of_string(
                    "STARTFONT 2.1\nFONT face\nSIZE 4 72 72\nFONTBOUNDINGBOX 4 4 0 0\n"
                    "STARTPROPERTIES 5\nPIXEL_SIZE 4\nFONT_ASCENT 4\nFONT_DESCENT 0\n"
                    "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\n"
                    "CHARS 2\nSTARTCHAR A\nENCODING 65\nSWIDTH 1000 0\nDWIDTH 5 0\nBBX 4 4 0 0\n"
                    "BITMAP\n60\n90\nF0\n90\nENDCHAR\nSTARTCHAR B\nENCODING 66\nSWIDTH 1000 0\n"
                    "DWIDTH 5 0\nBBX 4 4 0 0\nBITMAP\n80\nE0\n90\nE0\nENDCHAR\nENDFONT\n")));
}

static struct buffer make_source(uint64_t seed, unsigned flags)
{
    struct random random = {seed};
    const unsigned habits = flags & NORITAKE ? WINDOWS | HIDDEN | MIXES : 0;
    flags |= random_next(&random) & habits;
    flags |= random_between(&random, 0, 7) == 0 ? RAW : 0;
    struct buffer source = {0};
    grammar_expand(&random, rules, declarations, flags, 0, &source);
    grammar_expand(&random, rules, flags & NORITAKE ? noritake_declarations : "", flags, 0,
                   &source);
    grammar_expand(&random, rules, "$P\n", flags, 1, &source);
    return source;
}

static size_t size_of(const struct trial *trial)
{
    size_t size = trial->image.live.size + trial->sent.size;
    FOR_EACH (const struct macro, macro, &trial->image.macros)
        size += macro->data.size;
    return size;
}

static void try_sources(const char *model, unsigned flags, uint64_t usual_count)
{
    enum { DURATION = 600000 };
    write_inputs();
    const uint64_t count = seed_count(usual_count);
    uint64_t shortened = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        struct buffer source = make_source(seed, flags);
        const char *text = buffer_string(&source);
        struct trial plain = trial_run(model, text);
        struct trial tight = trial_run_with(model, text, (struct trial_options){true});
        if (plain.is_built && !plain.fault) {
            const bool repeats = flags & STORES && plain.image.programs.count == 0;
            const char *fault = !tight.is_built ? tight.messages
                                : tight.fault
                                    ? vfd_fault_text(tight.fault)
                                    : screenings_differ(&plain, &tight, DURATION, repeats);
            if (fault)
                fail_test("%s, seed %llu: %s\n%s", model, (unsigned long long)seed, fault, text);
            shortened += size_of(&tight) < size_of(&plain);
        }
        trial_free(&plain);
        trial_free(&tight);
        buffer_free(&source);
    }
    assert_true(shortened > count / 4);
}

static void gu_d_shows_the_same(void **state)
{
    try_sources("GU256X64C-D903M", MONO | NORITAKE | AT_DOTS | STORES, 100);
}

static void gu_39xx_shows_the_same(void **state)
{
    try_sources("GU256X64D-3900", MONO | NORITAKE | STORES, 100);
}

static void gu_3900b_shows_the_same(void **state)
{
    try_sources("GU256X64D-3900B", MONO | NORITAKE | STORES, 50);
}

static void gu_7000_shows_the_same(void **state)
{
    try_sources("GU140X16J-7003D", MONO | NORITAKE | AT_DOTS, 100);
}

static void gt_cp_shows_the_same(void **state)
{
    try_sources("GTWQ043C3A00PA", GT_CP | COLOR | NORITAKE | AT_DOTS | STORES, 24);
}

static void lc070_shows_the_same(void **state)
{
    try_sources("LC070LA1RB", LC070 | COLOR | AT_DOTS, 16);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_d_shows_the_same),     SCRATCH_TEST(gu_39xx_shows_the_same),
        SCRATCH_TEST(gu_3900b_shows_the_same), SCRATCH_TEST(gu_7000_shows_the_same),
        SCRATCH_TEST(gt_cp_shows_the_same),    SCRATCH_TEST(lc070_shows_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
