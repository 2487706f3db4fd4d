/* What code may take for granted when it starts: the source's settings, and nothing that a macro
 * has left. Each case is compared with a source that has no setting or no macro. */
#include "lib/image/plan.h"
#include "runtime/emulator/module.h"
#include "tests/compiler/trial.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define GU_D "GU256X64C-D903M"
#define GU_39XX "GU256X64D-3900"
#define GT_CP "GTWQ043C3A00PA"

static const char declarations[] = "extern var yes = true; extern var no = false;\n"
                                   "image masked = \"masked.tga\" (transparent: true);\n"
                                   "glyph dot = [\"#.#\", \".#.\", \"#.#\"];\n";

/* A TGA file of 2×2 pixels: white, black, transparent and white. */
static void write_picture(void)
{
    write_input("masked.tga", from_hex("00 00 02 00*9 02 00 02 00 20 28 FF*4 00 00 00 FF "
                                       "00*4 FF*4"));
}

static PRINTF_LIKE(3) struct trial build(const char *model, bool optimizes, const char *format, ...)
{
    struct buffer source = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_printf(&source, "%s", declarations);
    buffer_vprintf(&source, format, arguments);
    va_end(arguments);
    struct trial trial =
        trial_run_with(model, buffer_string(&source), (struct trial_options){optimizes});
    if (!trial.is_built || trial.fault != VFD_FAULT_NONE)
        fail_test("%s: %s\n%s", model, buffer_string(&source), trial.messages);
    buffer_free(&source);
    return trial;
}

/* Returns a module that has been flashed, and has just been powered on. */
static struct module *flashed(const struct trial *trial)
{
    struct module *module = module_create(&trial->image.model);
    struct plan plan;
    struct error error;
    assert_true(plan_make(&trial->image, &plan, &error));
    FOR_EACH (const struct step, step, &plan.steps) {
        if (step->kind != STEP_LIVE && step->kind != STEP_VERIFY) {
            module_receive(module, buffer_bytes(&step->send));
            module_settle(module);
        }
    }
    plan_free(&plan);
    module_power_cycle(module);
    return module;
}

/* Sends everything at once, so that each macro finds a byte waiting. */
static struct screen play(struct module *module, const struct trial *trial)
{
    module_power_cycle(module);
    module_receive(module, buffer_bytes(&trial->image.live));
    module_receive(module, buffer_bytes(&trial->sent));
    module_settle(module);
    return module_screen(module);
}

static bool look_alike(const struct screen *a, const struct screen *b)
{
    const size_t count = (size_t)a->canvas.width * (size_t)a->canvas.height;
    return a->brightness == b->brightness &&
           memcmp(a->canvas.pixels, b->canvas.pixels, count * sizeof(uint32_t)) == 0;
}

/* Ends the macros of `tried` after 1 to `last_cut` commands, and frees both. */
static void assert_same_screen(struct trial tried, struct trial reference, int last_cut,
                               const char *what)
{
    struct module *plain = flashed(&reference);
    struct module *module = flashed(&tried);
    struct screen wanted = play(plain, &reference);
    module_take_reading(module, READING_MACRO_ENDS_ANYWHERE);
    if (last_cut > 1) {
        module_take_reading(module, READING_MACRO_EATS_BYTE);
        module_take_reading(module, READING_CLEAR_OBEYS_REVERSE);
    }
    for (int cut = 1; cut <= last_cut; cut++) {
        module_cut_macros(module, cut);
        struct screen screen = play(module, &tried);
        if (!look_alike(&screen, &wanted) || module_remark(module, 0))
            fail_test("%s, after %d commands: %s\n%s", tried.image.model.name, cut, what,
                      module_remark(module, 0) ? module_remark(module, 0)->text : "");
        canvas_free(&screen.canvas);
    }
    canvas_free(&wanted.canvas);
    module_free(plain);
    module_free(module);
    trial_free(&tried);
    trial_free(&reference);
}

static const struct {
    const char *model, *setting, *statement;
} settings[] = {
    {GU_39XX, "setting font_size = 16;", "font_size(16);"},
    {GU_39XX, "setting magnify_x = 2;", "magnify(2, 1);"},
    {GU_39XX, "setting magnify_y = 2; setting magnify_x = 3;", "magnify(3, 2);"},
    {GU_39XX, "setting reverse = true;", "reverse(true);"},
    {GU_39XX, "setting mix = xor;", "mix(xor);"},
    {GU_39XX, "setting mix = and;", "mix(and);"},
    {GU_39XX, "setting code_page = pc866;", "code_page(pc866);"},
    {GU_39XX, "setting international_set = germany;", "international_set(germany);"},
    {GU_39XX, "setting write_screen_mode = all;", "write_screen_mode(all);"},
    {GU_39XX, "setting two_byte = true; setting font_size = 16;", "two_byte(true); font_size(16);"},
    {GT_CP, "setting font_size = 24;", "font_size(24);"},
    {GT_CP, "setting magnify_y = 2;", "magnify(1, 2);"},
    {GT_CP, "setting reverse = true;", "reverse(true);"},
    {GT_CP, "setting mix = through;", "mix(through);"},
    {GT_CP, "setting font_style = bold;", "font_style(bold);"},
};

static const char scene[] =
    "fill(0, 20, 200, 30); text(\"Hello\", y: 0, align: right); draw(masked, 3, 21);"
    "text(\"a[é\", dot, x: 0, y: 16, color: #000000, background: #ffffff); line(80, 9, 99, 40);"
    "text(\"b\", x: 120, y: 16, background: none); text(\"one\\ntwo\", x: 140, y: 0, width: 60,"
    "align: center); text(text_width(\"AB\"), x: 0, y: 32);";

static void a_setting_acts_as_its_statement(void **state)
{
    static const char *const forms[][3] = {
        {"", "", ""},
        {"", "magnify(1, 1); reverse(false); initialize();", ""},
        {"program p {", "if (no) { text(\"x\"); }", "} run(p);"},
    };
    write_picture();
    for (size_t i = 0; i < COUNT_OF(settings) * COUNT_OF(forms); i++) {
        const char *model = settings[i / COUNT_OF(forms)].model;
        const char *setting = settings[i / COUNT_OF(forms)].setting;
        const char *statement = settings[i / COUNT_OF(forms)].statement;
        const char *const *form = forms[i % COUNT_OF(forms)];
        const bool is_late = i % 2;
        assert_same_screen(build(model, true, "%s %s %s %s %s %s", is_late ? "" : setting, form[0],
                                 form[1], scene, form[2], is_late ? setting : ""),
                           build(model, false, "%s %s", statement, scene), 1, setting);
    }
}

static void text_picks_another_size_only_where_the_setting_lacks_a_character(void **state)
{
    write_picture();
    assert_same_screen(build(GU_39XX, true, "setting font_size = 32; text(\"日\"); text(\"A\");"),
                       build(GU_39XX, true, "text(\"日\"); font_size(32); text(\"A\");"), 1, "日");
}

static const struct {
    const char *model, *body;
} macros[] = {
    {GU_D, "draw(masked, 100, 8);"},
    {GU_D, "text(\"WAIT\", color: #000000, background: #ffffff, x: 3, y: 3);"},
    {GU_D, "font_width(fixed); magnify(2, 2); text(\"é日\", dot); magnify(1, 1);"},
    {GU_D, "cursor(WIDTH, 0); text(\"far\"); cursor(0, 0); text(\"near\");"},
    {GU_D, "text(\"a\"); define_window(1, 8, 8, 40, 8); select_window(1); text(\"b\");"
           "select_window(0);"},
    {GU_39XX, "text(\"WAIT\", color: #000000, background: #ffffff);"},
    {GU_39XX, "draw(masked, 100, 9); text(\"a\"); draw(masked, 20, 9); text(\"b\");"},
    {GU_39XX, "font_style(bold); international_set(germany); write_screen_mode(all); text(\"a\");"},
    {GT_CP, "text(\"WAIT\", color: #ff0000, background: #ffffff); draw(masked, 50, 50);"},
    {GT_CP, "font_size(32); font_style(shadow); fill(0, 0, 9, 9, #00ff00); text(\"a\");"},
};

enum { LONGEST_MACRO = 24 };

static const char sequel[] =
    "text(\"Hello [\"); text(\"é\", y: 16, align: right); line(0, 40, 9, 49);";

static void nothing_inherits_from_the_power_on_macro(void **state)
{
    write_picture();
    for (size_t i = 0; i < 2 * COUNT_OF(macros); i++) {
        const char *model = macros[i / 2].model;
        const char *body = macros[i / 2].body;
        const char *open = i % 2 ? "program p { while (no) wait(1s);" : "";
        const char *close = i % 2 ? "} run(p);" : "";
        assert_same_screen(build(model, i % 4 < 2, "macro m (autostart: true) { %s } %s %s %s",
                                 body, open, sequel, close),
                           build(model, false, "%s", sequel), LONGEST_MACRO, body);
    }
}

static void the_screen_is_lit_and_steady_after_the_power_on_macro(void **state)
{
    static const char *const bodies[] = {
        "display_power(false); text(\"a\"); display_power(true);",
        "brightness(10); text(\"a\"); brightness(50); horizontal_scroll_mode();",
        "blink(inverse, 14ms, 14ms); show_cursor(true);",
    };
    write_picture();
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        const char *text = "text(\"A\", x: 0, y: 0); line_feed(); text(\"B\"); wait(14ms);";
        assert_same_screen(
            build(GU_39XX, true, "macro m (autostart: true) { %s } %s", bodies[i], text),
            build(GU_39XX, true, "%s", text), 6, bodies[i]);
    }
}

static void run_leaves_the_modes_as_they_were(void **state)
{
    static const char *const forms[][2] = {
        {"magnify(2, 1); run(m);", ""},
        {"magnify(2, 1); run(m); program p { wait(1s); magnify(2, 1);", "} run(p);"},
        {"def start() { run(m); } program p { magnify(2, 1); for i in 0..yes + 1 { if (yes) "
         "start();"
         "wait(1s); }",
         "} run(p);"},
    };
    write_picture();
    for (size_t i = 0; i < COUNT_OF(macros) * COUNT_OF(forms); i++) {
        const char *model = macros[i / COUNT_OF(forms)].model;
        const char *body = macros[i / COUNT_OF(forms)].body;
        const char *const *form = forms[i % COUNT_OF(forms)];
        assert_same_screen(
            build(model, i % 2, "macro m { %s } %s %s %s", body, form[0], sequel, form[1]),
            build(model, false, "magnify(2, 1); %s", sequel), LONGEST_MACRO, body);
    }
}

static void a_mode_that_depends_on_the_path_comes_back_too(void **state)
{
    write_picture();
    assert_same_screen(build(GU_D, true,
                             "macro m { font_size(16); font_size(8); text(\"a\"); } program p {"
                             "if (yes) font_size(16); run(m); text(\"b\"); } run(p);"),
                       build(GU_D, true, "font_size(16); text(\"b\");"), 4, "font_size");
}

static void a_macro_that_did_not_run_is_not_undone(void **state)
{
    write_picture();
    assert_same_screen(
        build(GU_D, true,
              "macro m { %s } program p { text(\"a\"); if (no) run(m); text(\"b\"); }"
              "run(p);",
              macros[3].body),
        build(GU_D, true, "text(\"ab\");"), 1, "no run");
}

static void initialize_restarts_the_macro_of_a_gu_d(void **state)
{
    write_picture();
    for (int in_program = false; in_program <= true; in_program++)
        assert_same_screen(build(GU_D, true,
                                 "macro m (autostart: true) { %s } %s initialize(); %s %s",
                                 macros[0].body, in_program ? "program p {" : "", sequel,
                                 in_program ? "} run(p);" : ""),
                           build(GU_D, true, "%s", sequel), 8, "initialize");
}

static void every_pass_of_a_macro_starts_alike(void **state)
{
    static const char *const endings[] = {
        "font_size(16); text(\"b\");",
        "reverse(true); mix(xor);",
        "cursor(WIDTH, 0); text(\"b\");",
        "define_window(1, 8, 8, 40, 8); select_window(1); text(\"b\");",
    };
    write_picture();
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct trial trial =
            build(GU_39XX, i % 2,
                  "macro m (autostart: true) { clear(); text(\"a\", %d); %s wait(500ms); }", (int)i,
                  endings[i]);
        struct module *module = flashed(&trial);
        module_run(module, 250000);
        struct screen first = module_screen(module);
        module_run(module, 750000);
        struct screen second = module_screen(module);
        if (!look_alike(&first, &second))
            fail_test("%s", endings[i]);
        canvas_free(&first.canvas);
        canvas_free(&second.canvas);
        module_free(module);
        trial_free(&trial);
    }
}

static void assert_live(const char *model, const char *source, const char *bytes)
{
    struct trial trial = build(model, true, "%s", source);
    assert_hex(buffer_bytes(&trial.image.live), bytes);
    trial_free(&trial);
}

static void only_what_is_needed_is_sent(void **state)
{
    write_picture();
    assert_live(GU_D, "macro m { mix(or); } text(\"A\");", "41");
    assert_live(GT_CP, "macro m (autostart: true) { text(\"a\"); } text(\"A\");", "41");
    assert_live(GU_D, "macro m (autostart: true) { text(\"a\"); } text(\"A\");", "00 41");
    assert_live(GU_D, "macro m (autostart: true) { mix(or); }", "");
    assert_live(GU_D, "macro m (autostart: true) { mix(or); } text(\"A\");", "00 1F 77 00 41");
    assert_live(GU_D, "macro m (slot: 2) { mix(or); } setting autostart = 0x0F; text(\"A\");",
                "00 1F 77 00 41");
    assert_live(GU_D, "macro m (autostart: true) { mix(or); } mix(xor); text(\"A\");",
                "00 1F 77 03 41");
    assert_live(GU_39XX, "macro m (autostart: true) { reverse(true); } initialize();", "00 1B 40");
    assert_live(GU_39XX, "setting mix = xor; macro m (autostart: true) { mix(or); } text(\"A\");",
                "00 1F 77 03 41");
    assert_live(GT_CP,
                "setting macro_end_by_code = true; setting macro_end_code = 0x0B;"
                "macro m (autostart: true) { mix(through); } raw(x\"0B\"); text(\"A\");",
                "0B 1F 77 10 41");
}

static void a_program_lets_the_macro_run_until_it_sends(void **state)
{
    write_picture();
    struct trial trial = build(GU_D, true,
                               "macro m (autostart: true) { mix(or); }"
                               "program p { wait(2s); text(\"A\"); text(\"B\"); } run(p);");
    assert_int_equal(trial.image.live.size, 0);
    assert_int_equal(trial.pauses.items[0].offset, 0);
    assert_hex(buffer_bytes(&trial.sent), "00 1F 77 00 41 42");
    trial_free(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_setting_acts_as_its_statement),
        SCRATCH_TEST(text_picks_another_size_only_where_the_setting_lacks_a_character),
        SCRATCH_TEST(nothing_inherits_from_the_power_on_macro),
        SCRATCH_TEST(the_screen_is_lit_and_steady_after_the_power_on_macro),
        SCRATCH_TEST(run_leaves_the_modes_as_they_were),
        SCRATCH_TEST(a_mode_that_depends_on_the_path_comes_back_too),
        SCRATCH_TEST(a_macro_that_did_not_run_is_not_undone),
        SCRATCH_TEST(initialize_restarts_the_macro_of_a_gu_d),
        SCRATCH_TEST(every_pass_of_a_macro_starts_alike),
        SCRATCH_TEST(only_what_is_needed_is_sent),
        SCRATCH_TEST(a_program_lets_the_macro_run_until_it_sends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
