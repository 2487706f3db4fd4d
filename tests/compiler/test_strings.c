/* A string from the host gives the same screen as the same text does as a constant, and no bytes
 * in it can do more than show as replacements. */
#include "lib/support/unicode.h"
#include "tests/compiler/grammar.h"
#include "tests/compiler/screening.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum {
    MONO = 1 << 1,
    BETWEEN_ROWS = 1 << 2,
    CODE_PAGES = 1 << 3,
    TWO_BYTE = 1 << 4,
    SPACINGS = 1 << 5,
    DOWNLOADS = 1 << 6,
    USER_FONTS = 1 << 7,
    NORITAKE = 1 << 8,
    /* What the case is about. */
    BUILT_IN = 1 << 9,
    PICTURES = 1 << 10,
    CELLS = 1 << 11,
};

/* `s` is the string, and `o` is 0. Only in the program does the compiler know neither. */
static const struct rule rules[] = {
    {'o', ""},
    {'o', " + o"},
    {'w', "AVAW"},
    {'w', "To"},
    {'w', "fjord"},
    {'w', "x-ray"},
    {'w', "${0,99}%"},
    {'w', "[a]"},
    {'w', "-5"},
    {'w', "km/h"},
    {'w', "!"},
    {'w', "Käse", CODE_PAGES},
    {'w', "Żółw", CODE_PAGES | BUILT_IN},
    {'w', "お茶", TWO_BYTE | BUILT_IN},
    {'w', "ｶﾅ", TWO_BYTE | BUILT_IN},
    {'1', "$w"},
    {'1', ""},
    {'n', "$w $w"},
    {'n', "$w$w  $w $w $w"},

    {'d', "rom_font(scripts: [\"latin\", \"kana\"], characters: \"茶\"); const F = rom;", BUILT_IN},
    {'d', "font F = \"DejaVu Sans\" (size: ${11,14}, characters: \"ä\");", PICTURES},
    {'d', "font F = \"DejaVu Sans\" (size: 13, store: inline, characters: \"ä\");", PICTURES},
    {'d', "font F = \"DejaVu Sans\" (size: 8, store: download, characters: \"ä\");",
     CELLS | DOWNLOADS},
    {'d', "font F = \"DejaVu Sans\" (size: 16, store: user_font, characters: \"ä\");",
     CELLS | USER_FONTS},
    {'m', ""},
    {'m', "font_width(${0,1}$o);", SPACINGS | BUILT_IN},
    {'m', "font_size(16);", TWO_BYTE | NORITAKE | BUILT_IN},
    {'m', "reverse(${0,1}$o);", MONO},
    {'m', "fill(0, 0, WIDTH, 16);"},
    {'y', "0$o"},
    {'y', "${1,7}$o", BETWEEN_ROWS},
    {'y', "${1,7}$o", PICTURES},
    {'a', ""},
    {'a', ", align: center"},
    {'a', ", align: right"},
    {'k', ""},
    {'k', ", color: #ffffff, background: #000000"},
    {'k', ", color: #102030, background: #f0e0d0"},
    {'k', ", background: none"},
    {'W', "${4,12} * CHARACTER_WIDTH$o"},
    {'V', "${4,12} * CHARACTER_WIDTH"},
    {'h', ""},
    {'h', ", height: 48, valign: middle"},
    {'t', "s"},
    {'t', "s + \"!\""},
    {'t', "slice(s, ${0,3}$o, ${2,30})"},
    {'t', "join(length(s), s == \"To\" ? \"=\" : \"<\", s)"},

    /* These two take the short string, which fits the screen. */
    {'S', "text(s, x: ${0,20}$o, y: $y, font: F$k);"},
    {'S', "text(s, x: 100, y: $y, font: F, align: right$k); dot(text_width(s, font: F), 0);"},
    {'S', "cursor(8, 0); text(\"<\", s, \">\");", BUILT_IN | NORITAKE},
    {'L', "text($t, x: ${0,20}$o, y: $y, width: $V, overflow: clip, font: F$a$k);"},
    {'L', "text($t, x: ${0,20}$o, y: $y, width: $W, overflow: ellipsis, font: F$a$k);"},
    {'L', "text($t, x: ${0,20}, y: 0$o, width: $W$h, font: F$a$k);"},
    {0},
};

/* Returns false if the constant text does not compile, as where the model lacks what it needs. */
static bool compare(const char *model, const char *scene, const char *constant, struct bytes string)
{
    char *early = format_string("%s\nscene(\"%s\", 0);\n", scene, constant);
    char *late = format_string("%s\nextern var s = \"\" (size: 64);\n"
                               "program p { var o = 0; scene(s, o); } run(p);\n",
                               scene);
    struct trial known = trial_run(model, early);
    struct trial run = trial_run_with(model, late, (struct trial_options){true, .string = string});
    const bool is_built = known.is_built;
    char *fault = !is_built       ? NULL
                  : !run.is_built ? copy_string(run.messages)
                  : run.fault     ? copy_string(vfd_fault_text(run.fault))
                                  : final_screens_differ(&known, &run, true);
    if (fault)
        fail_test("%s: %s\n%s", model, fault, early);
    trial_free(&known);
    trial_free(&run);
    free(early);
    free(late);
    return is_built;
}

static bool try_scene(const char *model, unsigned flags, uint64_t seed)
{
    const unsigned kinds[] = {BUILT_IN, BUILT_IN, PICTURES,
                              flags & (DOWNLOADS | USER_FONTS) ? CELLS : BUILT_IN};
    struct random random = {seed};
    struct buffer scene = {0};
    struct buffer string = {0};
    const bool is_long = seed % 3 > 0;
    flags |= kinds[seed % COUNT_OF(kinds)];
    grammar_expand(&random, rules, is_long ? "$n" : "$1", flags, 0, &string);
    grammar_expand(&random, rules,
                   is_long ? "$d def scene(s, o) { $m $L }" : "$d def scene(s, o) { $m $S }", flags,
                   0, &scene);
    const char *text = buffer_string(&string);
    const bool is_compared = compare(model, buffer_string(&scene), text, bytes_of_string(text));
    buffer_free(&scene);
    buffer_free(&string);
    return is_compared;
}

/* Any bytes at all, but most of them ones that a module or a decoder could take amiss. */
static struct buffer hostile_string(struct random *random)
{
    static const char *const pieces[] = {
        "\x1B@",
        "\x1F(e\x01IN",
        "\x0C",
        "\x10",
        "\x7F",
        "\xC2\x80",
        "\xC0\x9B",
        "\xE3",
        "\xE3\x81",
        "\xFF",
        "\x80\x80",
        "\xED\xA0\x80",
        "\xF4\x90\x80\x80",
        "\xE0\x80\x9F",
        "ok",
        "😀",
    };
    struct buffer string = {0};
    for (int32_t count = random_between(random, 1, 4); count > 0; count--) {
        const int32_t piece = random_between(random, 0, (int32_t)COUNT_OF(pieces));
        if (piece < (int32_t)COUNT_OF(pieces))
            buffer_append(&string, bytes_of_string(pieces[piece]));
        else
            buffer_put(&string, (uint8_t)random_between(random, 1, 0x1F));
    }
    return string;
}

/* Each character that is not ASCII, and each byte that is no character, shows as a question mark.
 */
static void try_hostile_string(const char *model, uint64_t seed)
{
    struct random random = {seed};
    struct buffer string = hostile_string(&random);
    struct buffer shown = {0};
    for (struct bytes rest = buffer_bytes(&string); rest.size > 0;) {
        uint32_t character = 0;
        if (!utf8_next(&rest, &character))
            rest = bytes_from(rest, 1);
        buffer_put(&shown, character >= ' ' && character <= '~' ? (uint8_t)character : '?');
    }
    const char *scene = seed % 2 ? "def scene(s, o) { text(s, x: 0, y: 0, width: 60); }"
                                 : "def scene(s, o) { text(slice(s, o), length(s), x: 0, y: 0,"
                                   " width: WIDTH, overflow: clip); }";
    assert_true(compare(model, scene, buffer_string(&shown), buffer_bytes(&string)));
    buffer_free(&string);
    buffer_free(&shown);
}

static void try_strings(const char *model, unsigned flags, uint64_t usual_count)
{
    const uint64_t count = seed_count(usual_count);
    uint64_t compared = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        compared += try_scene(model, flags, seed);
        if (seed % 3 == 0)
            try_hostile_string(model, seed + flags);
    }
    assert_true(compared > count / 2);
}

static void gu_d_strings_agree(void **state)
{
    try_strings("GU256X64C-D903M",
                MONO | NORITAKE | BETWEEN_ROWS | CODE_PAGES | TWO_BYTE | SPACINGS | DOWNLOADS, 24);
}

static void gu_39xx_strings_agree(void **state)
{
    try_strings("GU256X64D-3900", MONO | NORITAKE | CODE_PAGES | TWO_BYTE | DOWNLOADS | USER_FONTS,
                12);
}

static void gu_7000_strings_agree(void **state)
{
    try_strings("GU140X16J-7003D", MONO | NORITAKE | CODE_PAGES | SPACINGS | DOWNLOADS, 12);
}

static void gt_cp_strings_agree(void **state)
{
    try_strings("GTWQ043C3A00PA", NORITAKE | BETWEEN_ROWS | CODE_PAGES | TWO_BYTE | USER_FONTS, 12);
}

static void lc070_strings_agree(void **state)
{
    try_strings("LC070LA1RB", BETWEEN_ROWS | TWO_BYTE, 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_d_strings_agree),    SCRATCH_TEST(gu_39xx_strings_agree),
        SCRATCH_TEST(gu_7000_strings_agree), SCRATCH_TEST(gt_cp_strings_agree),
        SCRATCH_TEST(lc070_strings_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
