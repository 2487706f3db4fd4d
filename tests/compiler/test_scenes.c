/* A random scene gives the same screen whether its values are constants or run-time values. */
#include "tests/compiler/grammar.h"
#include "tests/compiler/screening.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum {
    MONO = 1 << 1,
    COLOR = 1 << 2,
    NORITAKE = 1 << 3,
    BETWEEN_ROWS = 1 << 4,
    CALLS = 1 << 5,
    /* One or the other: what spills into the hidden area depends on the commands that drew it. */
    SCROLLS = 1 << 6,
    OVERHANGS = 1 << 7,
    FROM = 1 << 8,
};

/* `o` is 0. Only in the program does the compiler not know that. */
static const struct rule rules[] = {
    {'o', ""},
    {'o', " + o"},
    {'o', " + o"},
    {'b', "${0,1}$o"},
    /* Places anywhere, places on the screen, places for text, sizes and colours. */
    {'x', "${-12,60}$o"},
    {'x', "WIDTH - ${-6,30}$o", OVERHANGS},
    {'y', "${-6,20}$o"},
    {'y', "HEIGHT - ${-4,12}$o"},
    {'X', "${0,36}$o"},
    {'Y', "${0,7}$o"},
    {'R', "${0,1} * CHARACTER_HEIGHT$o"},
    {'n', "${0,30}$o"},
    {'c', "rgb(${0,255}$o, ${0,255}, ${0,255})"},
    {'c', "[#000000, #ffffff][$b]"},
    {'i', ""},
    {'i', ", $b"},
    {'i', ", $c"},
    {'p', "mark"},
    {'p', "[mark, negative][$b]"},
    {'I', ""},
    {'I', ", store: inline", NORITAKE},
    {'I', ", store: from", FROM},
    {'t', "\"Ab\""},
    {'t', "${-99,999}$o"},
    {'t', "[\"x\", \"yz\"][$b], format($n, 3)"},
    {'k', ""},
    {'k', ", color: $c"},
    {'k', ", color: $c, background: $c"},
    {'k', ", background: none"},

    {'s', "dot($x, $y$i);"},
    {'s', "fill($x, $y, $n, $n$i);"},
    {'s', "box($x, $y, $n, $n$i);"},
    {'s', "line($x, $y, $x, $y$i);"},
    {'s', "invert($x, $y, $n, $n);", MONO},
    {'s', "draw($p, $X, $Y);"},
    {'s', "draw($p);", NORITAKE},
    {'s', "select_window(0); draw($p, WIDTH - ${1,9}$o, HEIGHT - ${1,9}$o);", NORITAKE | OVERHANGS},
    {'s', "newline();", NORITAKE},
    {'s', "text($t$k);"},
    {'s', "text($t);"},
    {'s', "text($t, x: $X, y: $R$k);"},
    {'s', "text($t, x: $X, y: $Y$k);", BETWEEN_ROWS},
    {'s', "cursor($X, $R);"},
    {'s', "$m"},
    {'s', "$m"},
    {'s', "part($b, o);", CALLS},
    {'s', "if ($b) { $s $s }", DEEP},
    {'s', "if ($b) { $s } else { $s }", DEEP},
    {'s', "for i in 0..${0,2}$o { $s $s }", DEEP},
    {'m', "reverse($b);", MONO},
    {'m', "mix(${0,3}$o);", MONO},
    {'m', "color($c);", COLOR},
    {'m', "home();", NORITAKE},
    {'m', "clear();"},
    {'m', "magnify(${1,2}$o, 1); text($t); magnify(1, 1);"},
    {'m', "mix(through);", COLOR | NORITAKE},
    {'m', "background_color($c); use_background($b);", COLOR | NORITAKE},
    {'m', "scroll($n);", MONO | SCROLLS},
    {'m', "select_window(${0,1});", NORITAKE},
    {'m', "select_window($b);", NORITAKE},
    {'m', "define_window(1, ${0,40}$o, 0, ${44,90}$o, 2 * CHARACTER_HEIGHT);", NORITAKE},
    {'m', "brightness(${0,100}$o);"},
    {0},
};

static const char scene[] =
    "image mark = \"mark.pbm\"; image negative = \"mark.pbm\" (invert: true$I);\n"
    "def part(flag, o) { $s if (flag) { $s } }\n";

/* Returns false if the compiler has refused the scene, as it may where a mode is in doubt. */
static bool try_scene(const char *model, uint64_t seed, const char *source)
{
    char *early = format_string("%sscene(0);\n", source);
    char *late = format_string("%sprogram p { var o = 0; scene(o); } run(p);\n", source);
    struct trial known = trial_run(model, early);
    struct trial run = trial_run(model, late);
    const bool is_built = known.is_built && run.is_built;
    char *fault = !is_built   ? NULL
                  : run.fault ? copy_string(vfd_fault_text(run.fault))
                              : final_screens_differ(&known, &run, true);
    if (fault)
        fail_test("%s, seed %llu: %s\n%s", model, (unsigned long long)seed, fault, late);
    trial_free(&known);
    trial_free(&run);
    free(early);
    free(late);
    return is_built;
}

static struct buffer random_scene(uint64_t seed, unsigned flags)
{
    struct random random = {seed};
    struct buffer source = {0};
    grammar_expand(&random, rules, scene, flags, 0, &source);
    buffer_printf(&source, "def scene(o) {\n%s",
                  flags & NORITAKE ? "define_window(1, 40, 0, 64, 2 * CHARACTER_HEIGHT);\n" : "");
    for (uint64_t i = 0; i <= seed % 8; i++)
        grammar_expand(&random, rules, "$s\n", flags | CALLS | (seed / 8 % 2 ? SCROLLS : OVERHANGS),
                       2, &source);
    buffer_printf(&source, "}\n");
    return source;
}

static void try_scenes(const char *model, unsigned flags, uint64_t usual_count)
{
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
    const uint64_t count = seed_count(usual_count);
    uint64_t compared = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        struct buffer source = random_scene(seed, flags);
        compared += try_scene(model, seed, buffer_string(&source));
        buffer_free(&source);
    }
    assert_true(compared > count / 2);
}

static void gu_d_scenes_agree(void **state)
{
    try_scenes("GU256X64C-D903M", MONO | NORITAKE | BETWEEN_ROWS, 40);
}

static void gu_39xx_scenes_agree(void **state)
{
    try_scenes("GU256X64D-3900", MONO | NORITAKE, 40);
}

static void gu_3900b_scenes_agree(void **state)
{
    try_scenes("GU256X64D-3900B", MONO | NORITAKE, 20);
}

static void gu_7000_scenes_agree(void **state)
{
    try_scenes("GU140X16J-7003D", MONO | NORITAKE | BETWEEN_ROWS, 40);
}

/* Returns false if either refuses the source. */
static bool try_pair(const char *model, const char *peer, uint64_t seed, const char *source)
{
    struct trial first = trial_run(model, source);
    struct trial second = trial_run(peer, source);
    const bool is_built = first.is_built && second.is_built;
    const char *fault = is_built ? final_screens_differ(&first, &second, true) : NULL;
    if (fault)
        fail_test("%s and %s, seed %llu: %s\n%s", model, peer, (unsigned long long)seed, fault,
                  source);
    trial_free(&first);
    trial_free(&second);
    return is_built;
}

/* Each model is compared with generation D of its glass. */
static void every_generation_gives_the_same_dots(void **state)
{
    static const char *const pairs[][2] = {
        {"GU140X16J-7000", "GU140X16J-7003D"}, {"GU112X16G-7003", "GU112X16G-7003D"},
        {"GU140X32F-7903", "GU140X32F-7903D"}, {"GU140X32F-7900B", "GU140X32F-7003D"},
        {"GU256X64D-7000", "GU256X64D-7003D"},
    };
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
    const uint64_t count = seed_count(80);
    uint64_t compared = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        const char *const *pair = pairs[seed % COUNT_OF(pairs)];
        const unsigned flags = MONO | NORITAKE | (strstr(pair[1], "-79") ? FROM : 0);
        struct buffer source = random_scene(seed, flags);
        buffer_printf(&source, seed / 16 % 2 ? "scene(0);\n"
                                             : "program p { var o = 0; scene(o); } run(p);\n");
        compared += try_pair(pair[0], pair[1], seed, buffer_string(&source));
        buffer_free(&source);
    }
    assert_true(compared > count * 3 / 4);
}

static void gt_cp_scenes_agree(void **state)
{
    try_scenes("GTWQ043C3A00PA", COLOR | NORITAKE | BETWEEN_ROWS, 16);
}

static void lc070_scenes_agree(void **state)
{
    try_scenes("LC070LA1RB", COLOR | BETWEEN_ROWS, 16);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_d_scenes_agree),
        SCRATCH_TEST(gu_39xx_scenes_agree),
        SCRATCH_TEST(gu_3900b_scenes_agree),
        SCRATCH_TEST(gu_7000_scenes_agree),
        SCRATCH_TEST(gt_cp_scenes_agree),
        SCRATCH_TEST(lc070_scenes_agree),
        SCRATCH_TEST(every_generation_gives_the_same_dots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
