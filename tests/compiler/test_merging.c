/* A def that a program calls with many constants is one function, and draws what its copies did. */
#include "tests/compiler/grammar.h"
#include "tests/compiler/screening.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

static const struct rule rules[] = {
    {'t', "\"Go\""},
    {'t', "\"Stop\""},
    {'t', "[\"a\", \"bc\", \"def\", \"g\"][o + ${0,3}]"},
    {'t', "o + ${0,99}"},
    {'f', "rom"},
    {'f', "face"},
    {'s', "draw_button(${1,60}, ${0,2} * 8, ${60,70}, 40, $t, o, typeface: F);"},
    {'s', "progress_bar(${0,90}, ${0,40}, ${20,120}, ${6,12}, o + ${0,100});"},
    {'s', "card(${0,100}, ${0,4} * 8, $t, o);"},
    {'s', "card(${0,100}, ${0,4} * 8, $t, o);"},
    {0},
};

static const char scene[] =
    "include \"widgets.vfd\"; font face = \"DejaVu Sans Mono\" (size: 10); const F = $f;\n"
    "def card(x, y, name, o) {\n"
    "    box(x, y, 50, 20); line(x + o, y, x + 9, y + 7);\n"
    "    if (o == 0) text(name, x: x + 2, y: y + 8);\n"
    "}\n"
    "def scene(o) { $s $s $s $s $s $s $s $s }\n"
    "program p { var o = 0; scene(o); } run(p);\n";

static void merged_defs_draw_the_same(void **state)
{
    static const char *const models[] = {"GU256X64C-D903M", "GU256X64D-3900", "GTWQ043C3A00PA",
                                         "LC070LA1RB"};
    for (uint64_t seed = 0; seed < seed_count(8); seed++) {
        const char *model = models[seed % COUNT_OF(models)];
        struct buffer source = {0};
        grammar_expand(&(struct random){seed}, rules, scene, 0, 0, &source);
        struct trial plain = trial_run(model, buffer_string(&source));
        struct trial merged =
            trial_run_with(model, buffer_string(&source), (struct trial_options){true});
        assert_true(plain.is_built && merged.is_built);
        assert_int_equal(merged.fault, VFD_FAULT_NONE);
        char *fault = final_screens_differ(&plain, &merged, true);
        if (fault)
            fail_test("%s: %s\n%s", model, fault, buffer_string(&source));
        trial_free(&plain);
        trial_free(&merged);
        buffer_free(&source);
    }
}

static size_t size_with_buttons(int count)
{
    struct buffer source = {0};
    buffer_printf(&source, "include \"widgets.vfd\"; extern var down = 0; program p {\n");
    for (int i = 0; i < count; i++)
        buffer_printf(&source, "draw_button(%d, %d, 90, 40, \"Key %02d\", down);\n",
                      5 + i % 4 * 100, 5 + i / 4 * 50, i);
    buffer_printf(&source, "} run(p);\n");
    struct trial trial =
        trial_run_with("GTWQ043C3A00PA", buffer_string(&source), (struct trial_options){true});
    assert_true(trial.is_built);
    const size_t size = image_started_program(&trial.image)->code.size;
    trial_free(&trial);
    buffer_free(&source);
    return size;
}

static void a_further_button_costs_only_its_call(void **state)
{
    assert_in_range((size_with_buttons(20) - size_with_buttons(10)) / 10, 1, 64);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(merged_defs_draw_the_same),
        SCRATCH_TEST(a_further_button_costs_only_its_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
