/* What the compiler knows (strings, lists, pictures, fonts, words, the modes, the window and the
 * cursor) must stay true across branches, loops and defs.
 *
 * Each random source is built twice: as a program whose conditions read extern variables, and as a
 * live stream in which those are constants, so that the compiler follows only the path taken. The
 * program must show and emit the same, or else be refused with a compile error. */
#include "tests/compiler/grammar.h"
#include "tests/compiler/screening.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum {
    /* What the family has. */
    MONO = 1 << 1,
    COLOR = 1 << 2,
    NORITAKE = 1 << 3,
    GT_CP = 1 << 4,
    LC070 = 1 << 5,
    STORES = 1 << 6,      /* flash, and with it more sizes and two-byte characters */
    FONT_WIDTHS = 1 << 7, /* font_width() */
    USER_FONT = 1 << 8,
    SENDS_MACROS = 1 << 9, /* run() sends the commands of a macro, since none can be stored */

    /* Topics. A source has one or two, so that its statements often bear on one another. */
    STRINGS = 1 << 10,
    LISTS = 1 << 11,
    PICTURES = 1 << 12,
    FONTS = 1 << 13,
    WORDS = 1 << 14,
    SIZES = 1 << 15,
    WIDTHS = 1 << 16,
    INKS = 1 << 17,
    PAGES = 1 << 18,
    GLYPHS = 1 << 19,
    WINDOWS = 1 << 20,
    CURSOR = 1 << 21,
    RESETS = 1 << 22,

    /* Where a rule stands. */
    IN_LOOP = 1 << 23,
    IN_SWITCH = 1 << 24,
    IN_DEF = 1 << 25,
    IN_PROGRAM = 1 << 26,
    CALLS_LEAF = 1 << 27,
    CALLS_ALL = 1 << 28,
    HAS_LOCALS = 1 << 29, /* the variables that $V names are the block's or the def's own */
};

// clang-format off
static const unsigned topic_sets[] = {
    STRINGS, LISTS, PICTURES, FONTS, WORDS, SIZES, WIDTHS, INKS, PAGES, GLYPHS, WINDOWS, CURSOR,
    STRINGS | LISTS, STRINGS | WIDTHS, WORDS | FONTS, PICTURES | WINDOWS, PICTURES | INKS,
    CURSOR | SIZES, CURSOR | WINDOWS, RESETS | SIZES, RESETS | INKS,
    RESETS | WINDOWS, FONTS | SIZES,
    CURSOR | FONTS, FONTS | INKS, GLYPHS | INKS, GLYPHS | SIZES, PAGES | SIZES,
};
// clang-format on

/* `a` and `b` are 0 or 1, and `c` is 0 to 3. Only the live stream knows which. */
static const struct rule rules[] = {
    /* Conditions, flags of 0 or 1, and counts from 0 to 3. */
    {'b', "$B"},
    {'b', "$B"},
    {'b', "c > ${0,2}"},
    {'b', "$B && $B"},
    {'b', "$B || leaf($P)", CALLS_LEAF | DEEP},
    {'b', "$B && leaf($P)", CALLS_LEAF | DEEP},
    {'B', "a"},
    {'B', "b"},
    {'B', "!a"},
    {'B', "(tally & 1)"},
    {'F', "${0,1}"},
    {'F', "${0,1}"},
    {'F', "$B"},
    {'n', "c"},
    {'n', "a + b"},
    {'n', "${0,3}"},

    /* Values of each kind: a constant, a variable, or a choice. */
    {'t', "$T"},
    {'t', "$T"},
    {'t', "words", STRINGS},
    {'t', "words", STRINGS},
    {'t', "own_words", STRINGS | IN_PROGRAM},
    {'t', "($b ? $t : $t)", STRINGS | DEEP},
    {'t', "[$T, $T][$B]", STRINGS},
    {'t', "choose($B, $T, $T)", STRINGS},
    {'t', "($t + $T)", STRINGS | DEEP},
    {'T', "\"Ab\""},
    {'T', "\"iii\""},
    {'T', "\"W\""},
    {'l', "[\"x\"]"},
    {'l', "[\"y\", \"zz\"]"},
    {'l', "list", LISTS},
    {'l', "($b ? $l : $l)", LISTS | DEEP},
    {'l', "($l + [$T])", LISTS | DEEP},
    {'p', "mark"},
    {'p', "negative"},
    {'p', "masked", PICTURES | NORITAKE},
    {'p', "picture", PICTURES},
    {'p', "[mark, negative][$B]", PICTURES},
    {'p', "choose($B, $p, $p)", PICTURES | DEEP},
    {'f', "small"},
    {'f', "tall"},
    {'f', "rom", FONTS},
    {'f', "sent", FONTS | NORITAKE},
    {'f', "table", FONTS | USER_FONT},
    {'f', "face", FONTS},
    {'f', "($b ? $f : $f)", FONTS | DEEP},
    {'w', "left"},
    {'w', "right"},
    {'w', "center"},
    {'w', "side", WORDS},
    {'w', "($b ? $w : $w)", WORDS | DEEP},
    {'c', "#ffffff"},
    {'c', "#000000"},
    {'c', "#e08020", COLOR},
    {'c', "($B ? #ffffff : #000040)"},
    {'k', ""},
    {'k', ", color: $c", INKS},
    {'k', ", color: $c, background: $c", INKS},
    {'k', ", background: none", INKS},
    /* Places that lie within every window. */
    {'x', "${0,40}"},
    {'x', "${0,30} + c"},
    {'y', "0"},
    {'y', "CHARACTER_HEIGHT"},
    {'y', "$B * CHARACTER_HEIGHT"},

    /* For each topic, `m` changes something that the compiler follows, and `u` relies on it. */
    {'m', "tally++;"},
    {'u', "text($t$k);"},

    {'m', "words = $t;", STRINGS | HAS_LOCALS},
    {'m', "words += $T;", STRINGS | HAS_LOCALS},
    {'m', "own_words = $t;", STRINGS | IN_PROGRAM | DEEP},
    {'u', "report(1, length($t) + 10 * ($t == $T));", STRINGS},
    {'u', "text($t, x: $x, y: $y);", STRINGS},
    {'u', "if ($t == $T) { tally += 2; }", STRINGS},

    {'m', "list = $l;", LISTS | HAS_LOCALS},
    {'m', "numbers[$n] = tally + ${1,9};", LISTS},
    {'m', "numbers = $B ? [c, 1, 2, 3] : [${0,9}, 0, a, 0];", LISTS},
    {'u', "report(2, length($l) + 10 * numbers[$n]);", LISTS},
    {'u', "for each in $l { text(each); }", LISTS},

    {'m', "picture = $p;", PICTURES | HAS_LOCALS},
    {'u', "draw($p, $x, ${0,7});", PICTURES},
    {'u', "draw($p, $x, $y);", PICTURES},
    {'u', "draw($p);", PICTURES | NORITAKE},
    {'u', "report(3, $p.width);", PICTURES},

    /* Text in a font has a place here. At a cursor that the compiler cannot follow it ends on a
     * whole character cell, and so may end further right than it does with constants. */
    {'m', "face = $f;", FONTS | HAS_LOCALS},
    {'m', "{ const chosen = $f; cursor(${0,9}, 0); text($T, font: chosen); }", FONTS},
    {'u', "text($t, x: $x, y: $y, font: $f$k);", FONTS},
    {'u', "report(4, text_width($t, font: $f) + 1000 * text_height(font: $f));", FONTS},
    {'u', "newline(); text($T);", FONTS},

    {'m', "side = $w;", WORDS | HAS_LOCALS},
    {'m', "mix($B ? or : xor);", WORDS | MONO},
    {'u', "text($t, x: 4, y: $y, width: 56, align: $w$k);", WORDS},
    {'u', "report(5, $w == right);", WORDS},

    {'m', "font_size(8 + 8 * $F);", SIZES | STORES},
    {'m', "font_size(${1,4} * 8);", SIZES | GT_CP},
    {'m', "font_size(24 + 8 * $F);", SIZES | LC070},
    {'m', "magnify(1 + $F, ${1,2});", SIZES},
    {'u', "$M", SIZES},
    {'m', "font_width(${0,3});", WIDTHS | FONT_WIDTHS | MONO},
    {'m', "font_width($F ? fixed : proportional);", WIDTHS | FONT_WIDTHS},
    {'u', "$M", WIDTHS},
    {'u', "$M", WIDTHS},
    {'M', "report(6, text_width($t));"},
    {'M', "report(7, text_height($t));"},
    {'M', "tally += text_width($T);"},
    {'M', "width = text_width($T);"},
    {'M', "text($t, x: 60, y: 0, align: right);"},

    {'m', "reverse($F);", INKS | NORITAKE},
    {'m', "mix($n);", INKS | MONO},
    {'m', "mix(0x10 + $F);", INKS | GT_CP},
    {'m', "color($c);", INKS | COLOR},
    {'m', "background_color($c); use_background($F);", INKS | GT_CP},
    {'m', "text_on_color($c);", INKS | LC070},
    {'m', "text_on_top();", INKS | LC070},
    {'m', "text_on_background();", INKS | LC070},
    {'u', "fill($x, ${0,7}, ${1,20}, ${1,8});", INKS},
    {'u', "line($x, ${0,7}, $x, ${0,15}, $c);", INKS},

    {'m', "code_page([0, 2, 16, 17][$n]);", PAGES | NORITAKE},
    {'m', "international_set($n);", PAGES | NORITAKE},
    {'m', "two_byte($F);", PAGES | STORES},
    {'m', "text($E);", PAGES | NORITAKE},
    {'u', "text($E);", PAGES | NORITAKE},
    {'u', "text($B ? $E : $E);", PAGES | NORITAKE},
    {'u', "text($E, x: 60, y: 0, align: right);", PAGES | NORITAKE},
    {'u', "report(8, text_width($B ? $E : $E));", PAGES | NORITAKE},
    {'u', "report(8, text_height($B ? $E : $E));", PAGES | NORITAKE},
    /* None of these is also a Japanese two-byte character, as Ж and £ are. Those come out wide or
     * narrow by whether the compiler knows two-byte mode to be on. */
    {'E', "\"é¿\""},
    {'E', "\"ő#\""},
    {'E', "\"[@]\""},
    {'E', "\"日本\"", STORES},

    {'u', "text(\"a\", heart, \"b\");", GLYPHS | NORITAKE},
    {'u', "text(\"a\", pole, \"b\", x: ${0,9}, y: 0);", GLYPHS},
    {'u', "draw(heart, $x, ${0,7}$k);", GLYPHS},

    {'m', "select_window($F);", WINDOWS | NORITAKE},
    {'m', "select_window(${0,1});", WINDOWS | NORITAKE},
    {'m', "define_window(1, ${0,40}, 0, ${64,90} + $F, $H);", WINDOWS | NORITAKE},
    {'m', "define_window(4, ${0,40}, 0, 70 + $F, $H); select_window(4);", WINDOWS | NORITAKE},
    {'m', "select_window(0); cancel_window(4);", WINDOWS | NORITAKE},
    {'u', "fill(${50,110}, ${0,7}, ${1,20}, ${1,8});", WINDOWS},
    {'u', "fill(${30,60}, ${0,7}, ${1,50}, ${1,8});", WINDOWS},
    {'u', "box(${50,70} + c, ${0,7}, ${1,40}, ${1,20});", WINDOWS},
    {'H', "MEMORY_HEIGHT"},

    {'m', "cursor($x, $y);", CURSOR},
    {'m', "carriage_return();", CURSOR | NORITAKE},
    {'m', "home();", CURSOR},
    {'m', "draw(mark, $x, $y);", CURSOR},
    {'m', "text($T, x: $x, y: $y);", CURSOR},
    {'u', "newline();", CURSOR},

    /* $Z is the body of the macro, and $N sets up what every source starts with. */
    {'m', "run(setter);", RESETS | SENDS_MACROS},
    {'m', "initialize(); $N", RESETS},
    {'Z', "magnify(${1,2}, ${1,2});"},
    {'Z', "mix(${0,3}); reverse(${0,1});", MONO},
    {'Z', "color(#2080e0); text_on_top();", LC070},
    {'N', "cursor(0, 0);", LC070},
    {'N', "define_window(1, 40, 0, 64, $H);", NORITAKE},

    /* Statements. Nothing but its loop assigns to `i`, and so everything ends. */
    {'s', "$m"},
    {'s', "$u"},
    {'s', "$m $u"},
    {'s', "if ($b) { $m } $u"},
    {'s', "$J"},
    {'s', "$J"},
    {'s', "$C", DEEP},
    {'s', "$C $u", DEEP},
    {'s', "{ $V\n$s\n$s\n$U }", DEEP, HAS_LOCALS},
    {'s', "{ $V\nif ($b) { $m }\n$U }", DEEP, HAS_LOCALS},
    {'J', "if ($b) { $m } else { $m }"},
    {'J', "if ($b) break;", IN_LOOP},
    {'J', "if ($b) { $m continue; }", IN_LOOP},
    {'J', "if ($b) break;", IN_SWITCH},
    {'J', "if ($b) return $F;", IN_DEF},
    {'J', "if ($b) { $m return $F; }", IN_DEF},
    {'J', "leaf($P);", CALLS_LEAF},
    {'J', "$K", CALLS_ALL},
    {'J', "$K $m $K", CALLS_ALL},
    {'K', "outer();"},
    {'K', "inner();"},
    {'K', "relay();"},
    {'K', "repeat(c & 1);"},
    {'C', "if ($b) { $s }"},
    {'C', "if ($b) { $s } else { $s }"},
    {'C', "tally += $b ? leaf($P) : 2;", CALLS_LEAF},
    {'C', "switch ($n) {\ncase 0: $s\ncase 2: $s break;\ndefault: $s\n}", .gives = IN_SWITCH},
    {'C', "for i in [1, 2] { $s $s }", .gives = IN_LOOP},
    {'C', "for i in 0..$n { $s $s }", .gives = IN_LOOP},
    {'C', "{ var i = 0; while (i < 2 && ($b)) { i++; $s $s } }", .gives = IN_LOOP},

    /* These declare, pass and show a variable of each kind. */
    {'V',
     "var words = $T; var list = [$T]; var picture = mark; var face = small; var side = left;"},
    {'P', "$t, $l, $p, $f, $w"},
    {'U', "text(words, list[0]); report(length(list) + 10 * (side == left), "
          "picture.width + 10 * text_width(\"A\", font: face));"},

    /* The bodies of defs. Each calls only those above it, and `repeat` calls itself once. */
    {'L', "$s\n$U return $F;", .gives = IN_DEF | HAS_LOCALS},
    {'O', "$s\nreturn $F;", .gives = IN_DEF | CALLS_LEAF},
    {'R', "$u if (count > 0) { $m repeat(count - 1); } $u"},
    {'I', "$O", .gives = IN_PROGRAM},
    {0},
};

static const struct rule declarations[] = {
    {.text = "image mark = \"mark.pbm\";\n"
             "image negative = \"mark.pbm\" (invert: true, crop: [0, 0, 4, 3]);\n"
             "font small = \"small.bdf\"; font tall = \"tall.bdf\";\n"
             "glyph heart = [\".#.#.\", \"#####\", \".###.\", \"..#..\"];\n"
             "glyph pole = [\"##\", \"#.\", \"#.\", \"#.\", \"#.\", \"#.\", \"#.\", \"#.\", "
             "\"##\"];\n"},
    {.text = "image masked = \"masked.tga\" (transparent: true);\n", .needs = NORITAKE},
    {.text = "font sent = \"small.bdf\" (store: download);\n", .needs = NORITAKE},
    {.text = "font table = \"small.bdf\" (store: user_font);\n", .needs = USER_FONT},
    {.text = "macro setter { $Z }\n", .needs = SENDS_MACROS},
    {.text = "var tally = 0; var width = 0; var numbers[4];\n$V\n"
             "def choose(flag, yes, no) { if (flag) return yes; return no; }\n"
             "def leaf(words, list, picture, face, side) {\n$L\n}\n"
             "def outer() {\n$O\n}\n"
             "def repeat(count) { $R }\n"
             "def plain() { $u }\n"
             "def relay() { plain(); }\n"},
};

/* Returns a font in which each printable ASCII character is random dots. */
static struct buffer make_font(int height)
{
    struct random random = {0};
    struct buffer font = {0};
    buffer_printf(&font,
                  "STARTFONT 2.1\nFONT face\nSIZE %d 72 72\nFONTBOUNDINGBOX 4 %d 0 0\n"
                  "STARTPROPERTIES 5\nPIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT 0\n"
                  "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\n"
                  "CHARS %d\n",
                  height, height, height, height, '~' - ' ' + 1);
    for (int code = ' '; code <= '~'; code++) {
        buffer_printf(&font,
                      "STARTCHAR c%d\nENCODING %d\nSWIDTH 1000 0\nDWIDTH %d 0\nBBX 4 %d 0 0\n"
                      "BITMAP\n",
                      code, code, 4 + height / 4, height);
        for (int y = 0; y < height; y++)
            buffer_printf(&font, "%X0\n", (unsigned)random_between(&random, 1, 15));
        buffer_printf(&font, "ENDCHAR\n");
    }
    buffer_printf(&font, "ENDFONT\n");
    return font;
}

static void write_inputs(void)
{
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
    /* Two by two: white, transparent, black and white. */
    write_input("masked.tga", from_hex("00 00 02 00*9 02 00 02 00 20 28 FF*4 00*7 FF*5"));
    write_input("small.bdf", make_font(6));
    write_input("tall.bdf", make_font(12));
}

/* One source, in both forms. */
struct pair {
    char *constant, *program;
};

/* `top` stands before the program, and `body` in it. Both call report() in place of emit(): a live
 * stream cannot emit, so there report() keeps a list, which a program then emits. */
static struct pair new_pair(const char *top, const char *body, int a, int b, int c)
{
    return (struct pair){
        format_string("const a = %d; const b = %d; const c = %d;\n"
                      "var kept = []; def report(id, value) { kept += [[id, value]]; }\n%s%s"
                      "program p { for each in kept { emit(each[0], each[1]); } } run(p);\n",
                      a, b, c, top, body),
        format_string("extern var a = %d; extern var b = %d; extern var c = %d;\n"
                      "def report(id, value) { emit(id, value); }\n%sprogram p {\n%s} run(p);\n",
                      a, b, c, top, body),
    };
}

static struct pair make_pair(uint64_t seed, unsigned flags)
{
    struct random random = {seed + ((uint64_t)flags << 32)};
    flags |= topic_sets[seed % COUNT_OF(topic_sets)];
    struct buffer top = {0};
    for (size_t i = 0; i < COUNT_OF(declarations); i++) {
        if ((declarations[i].needs & ~flags) == 0)
            grammar_expand(&random, rules, declarations[i].text, flags, 1, &top);
    }

    struct buffer body = {0};
    grammar_expand(&random, rules, "var own_words = $T;\ndef inner() {\n$I\n}\n$N\n", flags, 1,
                   &body);
    /* At the top level of a live stream only a loop opens a scope. */
    buffer_printf(&body, "for once in 0..1 {\n");
    for (int32_t count = random_between(&random, 1, 4); count > 0; count--)
        grammar_expand(&random, rules, "$s\n", flags | IN_PROGRAM | CALLS_LEAF | CALLS_ALL,
                       random_between(&random, 1, 2), &body);
    /* The last text shows the modes and the cursor that the statements have left. */
    buffer_printf(&body, "}\ntext(\"Ag\"); report(tally, width);\n");

    const int32_t inputs = random_between(&random, 0, 15);
    const struct pair pair = new_pair(buffer_string(&top), buffer_string(&body), inputs & 1,
                                      inputs >> 1 & 1, inputs >> 2);
    buffer_free(&top);
    buffer_free(&body);
    return pair;
}

/* Returns the first emit that differs, or NULL. The caller frees it. */
static char *emits_differ(const struct trial *known, const struct trial *run)
{
    for (size_t i = 0; i < MIN(known->emits.count, run->emits.count); i++) {
        const struct emitted right = known->emits.items[i];
        const struct emitted found = run->emits.items[i];
        if (found.id != right.id || found.value != right.value)
            return format_string("report(%d, %d) should be report(%d, %d)", found.id, found.value,
                                 right.id, right.value);
    }
    if (known->emits.count != run->emits.count)
        return format_string("%zu reports should be %zu", run->emits.count, known->emits.count);
    return NULL;
}

enum outcome { AGREES, PROGRAM_IS_REFUSED, CONSTANT_IS_REFUSED };

/* Fails the test if the two forms differ. Frees the pair. */
static enum outcome try_pair(const char *model, struct pair pair, bool optimizes)
{
    struct trial known = trial_run(model, pair.constant);
    struct trial run = trial_run_with(model, pair.program, (struct trial_options){optimizes});
    const enum outcome outcome = !known.is_built ? CONSTANT_IS_REFUSED
                                 : !run.is_built ? PROGRAM_IS_REFUSED
                                                 : AGREES;
    if (outcome == AGREES) {
        const char *fault = run.fault ? vfd_fault_text(run.fault) : emits_differ(&known, &run);
        fault = fault ? fault : final_screens_differ(&known, &run, false);
        if (fault)
            fail_test("%s%s: %s\n%s", model, optimizes ? "" : " with -O0", fault, pair.program);
    }
    trial_free(&known);
    trial_free(&run);
    free(pair.constant);
    free(pair.program);
    return outcome;
}

static void try_sources(const char *model, unsigned flags, uint64_t usual_count)
{
    write_inputs();
    const uint64_t count = seed_count(usual_count);
    uint64_t compared = 0;
    for (uint64_t seed = 0; seed < count; seed++)
        compared +=
            try_pair(model, make_pair(seed, flags), seed / COUNT_OF(topic_sets) % 2) == AGREES;
    print_message("%s: %llu of %llu sources compile\n", model, (unsigned long long)compared,
                  (unsigned long long)count);
    assert_true(compared > count * 2 / 3);
}

static void gu_d_branches_agree(void **state)
{
    try_sources("GU256X64C-D903M", MONO | NORITAKE | STORES | FONT_WIDTHS, 300);
}

static void gu_39xx_branches_agree(void **state)
{
    try_sources("GU256X64D-3900", USER_FONT | MONO | NORITAKE | STORES, 150);
}

static void gu_3900b_branches_agree(void **state)
{
    try_sources("GU256X64D-3900B", USER_FONT | MONO | NORITAKE | STORES, 50);
}

static void gu_7000_branches_agree(void **state)
{
    try_sources("GU140X16J-7003D", SENDS_MACROS | MONO | NORITAKE | FONT_WIDTHS, 150);
}

static void gt_cp_branches_agree(void **state)
{
    try_sources("GTWQ043C3A00PA", USER_FONT | COLOR | NORITAKE | GT_CP | STORES | FONT_WIDTHS, 60);
}

static void lc070_branches_agree(void **state)
{
    try_sources("LC070LA1RB", SENDS_MACROS | COLOR | LC070, 60);
}

/* Cases that are too rare for the usual number of seeds to find. */
static void rare_cases_agree(void **state)
{
    static const char gu_d[] = "GU256X64C-D903M";
    static const char gu_39xx[] = "GU256X64D-3900";
    static const char gt_cp[] = "GTWQ043C3A00PA";
    static const char lc070[] = "LC070LA1RB";
    static const char tall[] = "font tall = \"tall.bdf\";";
    static const struct {
        const char *model, *top, *body;
    } cases[] = {
        {gu_d, "def f() { text(\"x\"); }",
         "font_width(fixed); f(); report(1, text_width(\"AB\"));"},
        {gu_d, "def f(s) { if (a) s = \"B\"; text(s); }", "f(\"A\");"},
        {gu_d, "", "var l = []; if (a) l = [1, 2]; report(1, length(l));"},
        {gu_d, "", "var s = \"A\"; def f() { text(s); } f(); if (a) s = \"B\"; f();"},
        {gu_d, "", "var s = \"A\"; for i in [0, 1] { if (i == a) break; s += \"B\"; } text(s);"},
        /* The height of a line, for newline(). */
        {gu_d, tall, "if (a) text(\"A\", font: tall); newline(); text(\"B\");"},
        {gu_d, tall, "text(\"A\", font: tall); if (a) home(); newline(); text(\"B\");"},
        {gu_d, tall, "magnify(1, 1 + a); text(\"A\", font: tall); newline(); text(\"B\");"},
        {lc070, "", "cursor(0, 100); initialize(); newline(); text(\"A\");"},
        /* The size of characters. */
        {gt_cp, "", "if (a) font_size(32); text(\"日本\");"},
        {gu_d, "", "if (a) font_size(16); text(\"A\\nB\", x: 0, y: 0);"},
        {gu_d, "", "text(a ? \"日本\" : \"A\", x: 0, y: 32, valign: bottom);"},
        {gu_d, "", "text(a + 4, \"円\");"},
        /* A def that is compiled once and called again in another state. */
        {gu_d, "def f() { dot(100, 0); }",
         "define_window(1, 0, 0, 40, 16); select_window(1); f(); select_window(0); f();"},
        {gu_d, "var g; def f() { g = text_width(\"AB\"); } def relay() { f(); }",
         "relay(); magnify(2, 1); relay(); report(1, g);"},
        {gu_39xx, "image m = \"mark.pbm\"; def f() { text(\"a\"); draw(m, 100, 8); text(\"b\"); }",
         "f(); define_window(4, 8, 16, 60 + a, 16); f(); select_window(4); text(\"z\");"},
        /* What is behind text in a font. */
        {lc070, tall, "if (a) text_on_color(#ff0000); text(\"AB\", x: 0, y: 0, font: tall);"},
    };
    write_inputs();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int a = 0; a <= 1; a++) {
            const struct pair pair = new_pair(cases[i].top, cases[i].body, a, 0, 0);
            if (try_pair(cases[i].model, pair, true) == CONSTANT_IS_REFUSED)
                fail_test("even with constants the compiler refuses %s", cases[i].body);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_d_branches_agree),     SCRATCH_TEST(gu_39xx_branches_agree),
        SCRATCH_TEST(gu_3900b_branches_agree), SCRATCH_TEST(gu_7000_branches_agree),
        SCRATCH_TEST(gt_cp_branches_agree),    SCRATCH_TEST(lc070_branches_agree),
        SCRATCH_TEST(rare_cases_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
