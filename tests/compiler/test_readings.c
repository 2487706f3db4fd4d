/* A source shows the same pixels under each of the emulator's readings, and under all of them
 * together. The only excuse is a warning that names the reading. */
#include "compiler/compile.h"
#include "lib/support/file.h"
#include "runtime/vfdrun/scheduler.h"
#include "tests/compiler/grammar.h"
#include "tests/compiler/trial.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#define GU_7000 "GU-7000,generation=D"
#define FIRST_GU_7000 "GU-7000,generation=first"
#define GU_D "GU256X64C-D903M"
#define GU_39XX "GU256X64D-3900"
#define GU_3900B "GU256X64D-3900B"
#define GT_CP "GTWQ043C3A00PA"
#define LC070 "LC070LA1RB"

struct build {
    bool is_built;
    struct image image;
    char *messages;
};

static struct build build_file(const char *path, bool optimizes)
{
    struct build build = {0};
    char *stdlib = format_string("%s/stdlib", getenv("SOURCE"));
    struct compile_options options = {.stdlib = stdlib, .optimizes = optimizes};
    struct error error;
    assert_true(warnings_apply(&options.warnings, "all", &error));
    size_t size;
    struct diagnostics diagnostics = {open_memstream(&build.messages, &size), "vfdc"};
    struct inputs inputs = {0};
    build.is_built = compile_image(path, &options, &inputs, &build.image, &diagnostics);
    assert_int_equal(fclose(diagnostics.stream), 0);
    inputs_free(&inputs);
    free(stdlib);
    return build;
}

static struct build build_text(const char *model, const char *source, bool optimizes, bool is_exact)
{
    struct buffer text = {0};
    /* The compiler cannot always tell when a GU-7000's line is full. This one is too wide for that
     * to happen by chance. */
    const char *sizes =
        strstr(model, "GU-7000") ? ", width: 896, height: 16, memory_width: 2048" : "";
    buffer_printf(&text, "target \"%s\" (exact: %d%s);\n%s", model, is_exact, sizes, source);
    write_input("scene.vfd", text);
    return build_file("scene.vfd", optimizes);
}

static void build_free(struct build *build)
{
    if (build->is_built)
        image_free(&build->image);
    free(build->messages);
}

/* When to look at the screen: `count` times, `step` microseconds apart. */
struct looks {
    int count;
    int64_t step;
};

/* Returns what the screen shows at each look, one after another. `readings` has a bit for each. */
static struct buffer film(const struct image *image, uint64_t readings, struct looks looks)
{
    static const struct events no_events;
    struct module *module = module_create(&image->model);
    for (enum reading each = 0; each < READING_COUNT; each++) {
        if (readings >> each & 1)
            module_take_reading(module, each);
    }
    struct player player = {image_started_program(image), module};
    struct scheduler scheduler = {module, &no_events, .player = player.program ? &player : NULL};
    struct error error;
    if (player.program)
        player_load(&player);
    assert_true(scheduler_load(&scheduler, image, &error));

    struct buffer frames = {0};
    for (int i = 1; i <= looks.count; i++) {
        scheduler_run_until(&scheduler, i * looks.step);
        struct screen screen = module_screen(module);
        const size_t size = (size_t)screen.canvas.width * (size_t)screen.canvas.height;
        buffer_append(&frames, (struct bytes){(const uint8_t *)screen.canvas.pixels,
                                              size * sizeof *screen.canvas.pixels});
        canvas_free(&screen.canvas);
    }
    scheduler_free(&scheduler);
    player_free(&player);
    module_free(module);
    return frames;
}

static bool shows(const struct image *image, uint64_t readings, struct looks looks,
                  const struct buffer *expected)
{
    struct buffer frames = film(image, readings, looks);
    const bool same = bytes_equal(buffer_bytes(&frames), buffer_bytes(expected));
    buffer_free(&frames);
    return same;
}

static bool is_excused(const struct build *build, enum reading reading)
{
    char *advice = format_string("--reading %s\n", reading_at(reading)->name);
    const bool is_named = strstr(build->messages, advice);
    free(advice);
    return is_named;
}

/* Returns the name of a reading that changes the pixels with no warning, or NULL. */
static const char *harmful_reading(const struct build *build, struct looks looks)
{
    _Static_assert(READING_COUNT <= 64, "a set of readings has a bit for each");
    struct buffer usual = film(&build->image, 0, looks);
    const char *name = NULL;
    uint64_t all = 0;
    for (enum reading each = 0; each < READING_COUNT && !name; each++) {
        if (!reading_concerns(each, &build->image.model) || is_excused(build, each))
            continue;
        all |= UINT64_C(1) << each;
        if (!shows(&build->image, UINT64_C(1) << each, looks, &usual))
            name = reading_at(each)->name;
    }
    if (!name && !shows(&build->image, all, looks, &usual))
        name = "all readings together";
    buffer_free(&usual);
    return name;
}

static bool show_the_same(const struct build *a, const struct build *b, struct looks looks)
{
    struct buffer expected = film(&a->image, 0, looks);
    const bool same = shows(&b->image, 0, looks, &expected);
    buffer_free(&expected);
    return same;
}

enum {
    MONO = 1 << 1,
    COLOR = 1 << 2,
    NORITAKE = 1 << 3,
    BETWEEN_ROWS = 1 << 4,
    STORES = 1 << 5,
    COPIES = 1 << 6,
    IN_PROGRAM = 1 << 7,
    IS_LIVE = 1 << 8,
    /* Each of these is in only some scenes. */
    HIDDEN = 1 << 9,
    WINDOWS = 1 << 10,
    DOUBTFUL = 1 << 11, /* commands that may need a warning */
};

/* `o` is 0, which a program does not know. Only what is constant runs over the screen's edge: what
 * the rest leaves in the hidden area is undefined. */
static const struct rule rules[] = {
    {'o', ""},
    {'o', " + o", IN_PROGRAM},
    {'b', "${0,1}$o"},
    /* Places for shapes and pictures, and for text. */
    {'x', "${0,60}$o"},
    {'x', "${0,60}$o"},
    {'x', "WIDTH + ${0,60}$o", HIDDEN},
    {'y', "${0,9}$o"},
    {'y', "${0,9}$o"},
    {'y', "HEIGHT + ${0,9}$o", HIDDEN | COLOR},
    {'X', "${0,36}$o"},
    {'R', "${0,1} * CHARACTER_HEIGHT$o"},
    {'n', "${1,30}"},
    {'c', "[#000000, #ffffff, #e08020][${0,2}$o]"},
    {'i', ""},
    {'i', ", $b"},
    {'i', ", $c"},
    {'k', ""},
    {'k', ""},
    {'k', ", color: $c, background: $c"},
    {'t', "\"Ab\""},
    {'t', "${0,99}$o"},
    {'t', "\"é\", ${0,9}$o", NORITAKE},
    {'t', "[\"A\", \"Abc\"][$b]", IN_PROGRAM},
    {'t', "word", IN_PROGRAM},
    {'p', "mark"},
    {'p', "sent", NORITAKE},

    {'d', "dot($x, $y$i);"},
    {'d', "fill($x, $y, $n, $n$i);"},
    {'d', "box($x, $y, $n, $n$i);"},
    {'d', "line($X, $y, $X, ${0,15}$i);", MONO},
    {'d', "line($X, ${0,15}, $X, ${0,15}$i);"},
    {'d', "invert($x, $y, $n, $n);", MONO},
    {'d', "draw($p, $x, $y);"},
    {'d', "text($t, x: $x, y: ${1,7}$k);", BETWEEN_ROWS},
    {'d', "box(WIDTH - ${1,20}, ${0,9}, 30, $n);"},
    {'d', "draw($p, WIDTH - ${1,4}, ${0,9});"},
    {'d', "text(\"Ab\", x: WIDTH, y: ${1,7}, align: right);", BETWEEN_ROWS},

    {'u', "text($t$k);"},
    {'u', "text($t);"},
    {'u', "text($t, x: $X, y: $R$k);"},
    {'u', "cursor($X, $R);"},
    {'u', "cursor(0, 0);"},
    {'u', "cursor(WIDTH + $X, $R);", HIDDEN},
    {'u', "draw($p);", NORITAKE},
    {'u', "newline();"},
    {'u', "text(\"Ab\", x: WIDTH, y: 0, align: right); $l"},
    {'l', "newline();"},
    {'l', "text($t);"},
    {'l', "draw($p);", NORITAKE},
    {'u', "home();"},
    {'u', "clear();"},
    {'u', "select_window(1); text($t); fill($X, 2, 4, 4); text($t); select_window(0);", WINDOWS},
    {'u', "select_window(1); box($X, 0, 6, 9); select_window(0);", WINDOWS},

    {'m', "mix(${0,3}$o);", MONO},
    {'m', "mix(0x10 + $b);", COLOR | NORITAKE},
    {'m', "reverse(true); $d reverse(false);", NORITAKE},
    {'m', "color($c);", COLOR},
    {'m', "magnify(${1,2}, ${1,2});", NORITAKE | DOUBTFUL},
    {'m', "if (has(\"font_width\")) font_width(${0,1});", NORITAKE},
    {'m', "wait(500ms);", IS_LIVE},
    {'m', "wait(${1,3} * 100ms);"},
    {'m', "scroll(WIDTH); wait(500ms); scroll(-WIDTH);", HIDDEN},
    {'m', "write_screen_mode(${0,1});", HIDDEN},
    {'m', "$q", DOUBTFUL},
    {'q', "scroll($n);"},
    {'q', "reverse($b);"},
    {'q', "show_cursor(true);", MONO},
    {'q', "initialize(); $D", IS_LIVE},
    {'q', "copy_area($X, 0, source_x: $n, source_y: 0, width: 20, height: 16);", COPIES},
    {'q', "characters_at($X, 3, 0x41, 0x1${0,1}, 0x42);", COPIES},
    {'q', "shape(box, true, $X, 1, 50, 12);", COLOR | NORITAKE},
    {'q', "select_window(1); vertical_scroll_mode(); select_window(0); $D", WINDOWS},

    {'s', "$d"},
    {'s', "$d"},
    {'s', "$u"},
    {'s', "$d $u"},
    {'s', "$m"},
    {'s', "part($b, o);", DEEP},
    {'s', "if ($b) { $s $s } else { $s }", DEEP},
    {'s', "for i in 0..2$o { $s $s }", DEEP},
    {'S', "$s\n$s\n"},
    {'S', "$s\n$s\n$s\n$s\n$s\n"},

    /* Whole sources. */
    {'D', "if (has(\"define_window\")) define_window(1, 64, 0, 64, 2 * CHARACTER_HEIGHT);"},
    {'F', "def part(flag, o) { $s if (flag) { $s } }\n"},
    {'I', ""},
    {'I', "initialize();", NORITAKE}, /* after which the compiler follows the cursor through text */
    {'E', ""},
    {'E', "scroll(WIDTH / 2);", HIDDEN},
    {'P', "$I $D $S $E", .gives = IS_LIVE},
    {'P', "macro a (autostart: true) { $D $S wait(500ms); }", STORES},
    {'P', "macro a { $S wait(500ms); }\n$D $S run(a);", NORITAKE},
    {'P', "$D $S program p { var o = 0;\n$S $E } run(p);", .gives = IN_PROGRAM},
    {'P', "$I $D program p { var o = 0;\n$S $S $E } run(p);", .gives = IN_PROGRAM},
    {0},
};

static struct buffer random_scene(uint64_t seed, unsigned flags)
{
    struct random random = {seed};
    struct buffer source = {0};
    if (flags & NORITAKE)
        flags |= random_next(&random) & (HIDDEN | WINDOWS | (seed % 2 ? DOUBTFUL : 0));
    buffer_printf(&source,
                  "const o = 0; extern var word = \"Ab\" (size: 4); image mark = \"mark.pbm\";\n%s",
                  flags & NORITAKE ? "image sent = \"mark.pbm\" (store: inline);\n" : "");
    grammar_expand(&random, rules, "$F", flags, 0, &source);
    grammar_expand(&random, rules, "$P\n", flags, 2, &source);
    return source;
}

/* A program is looked at when it has ended, because its instructions take time. */
static struct looks looks_for(const struct build *build)
{
    return image_started_program(&build->image) ? (struct looks){1, 60000000}
                                                : (struct looks){4, 623000};
}

/* The exact build has none of the compiler's precautions. It shows that they change nothing under
 * the usual reading, and that the scenes need them. */
static void try_scenes(const char *model, unsigned flags, uint64_t usual_count)
{
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
    const uint64_t count = seed_count(usual_count);
    /* The later passes of an exact macro start with the modes that the first has left. */
    const struct looks first_pass = {1, 450000};
    uint64_t compared = 0;
    bool was_needed = !(flags & NORITAKE);
    for (uint64_t seed = 0; seed < count; seed++) {
        struct buffer source = random_scene(seed, flags);
        const char *text = buffer_string(&source);
        const bool optimizes = seed / 2 % 2;
        struct build exact = build_text(model, text, false, true);
        struct build build = build_text(model, text, optimizes, false);
        if (exact.is_built && build.is_built) {
            const struct looks looks = looks_for(&build);
            const char *fault =
                show_the_same(&exact, &build, build.image.macros.count > 0 ? first_pass : looks)
                    ? harmful_reading(&build, looks)
                    : "the usual reading";
            if (fault)
                fail_test("%s%s, seed %llu, differs under %s:\n%s", model, optimizes ? "" : " -O0",
                          (unsigned long long)seed, fault, text);
            was_needed = was_needed || harmful_reading(&exact, looks);
            compared++;
        }
        build_free(&exact);
        build_free(&build);
        buffer_free(&source);
    }
    assert_true(compared > count / 2);
    assert_true(was_needed);
}

static void gu_7000_scenes_suit_every_reading(void **state)
{
    try_scenes(GU_7000, MONO | NORITAKE | BETWEEN_ROWS | COPIES, 80);
    try_scenes(FIRST_GU_7000, MONO | NORITAKE, 40);
}

static void gu_d_scenes_suit_every_reading(void **state)
{
    try_scenes(GU_D, MONO | NORITAKE | BETWEEN_ROWS | COPIES | STORES, 60);
}

static void gu_39xx_scenes_suit_every_reading(void **state)
{
    try_scenes(GU_39XX, MONO | NORITAKE | STORES, 60);
}

static void gu_3900b_scenes_suit_every_reading(void **state)
{
    try_scenes(GU_3900B, MONO | NORITAKE | STORES, 40);
}

static void gt_cp_scenes_suit_every_reading(void **state)
{
    try_scenes(GT_CP, COLOR | NORITAKE | BETWEEN_ROWS | STORES, 8);
}

static void lc070_scenes_suit_every_reading(void **state)
{
    try_scenes(LC070, COLOR | BETWEEN_ROWS, 4);
}

/* Of the warnings for readings, only those of a short wait and of the cursor are allowed. */
static void require_robust(const char *name, const char *model, struct build build,
                           struct looks looks)
{
    if (!build.is_built || strstr(build.messages, "-Wunspecified") ||
        strstr(build.messages, "-Wpartial-scroll"))
        fail_test("%s, %s: %s", name, model, build.messages);
    const char *reading = harmful_reading(&build, looks);
    if (reading)
        fail_test("%s, %s, differs under %s", name, model, reading);
    build_free(&build);
}

static glob_t find_sources(const char *folder)
{
    glob_t found;
    char *pattern = format_string("%s/%s/*.vfd", getenv("SOURCE"), folder);
    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    free(pattern);
    return found;
}

static void the_examples_suit_every_reading(void **state)
{
    glob_t examples = find_sources("examples");
    for (size_t i = 0; i < examples.gl_pathc; i++) {
        for (int optimizes = 0; optimizes <= 1; optimizes++) {
            const struct build build = build_file(examples.gl_pathv[i], optimizes);
            assert_null(strstr(build.messages, "-Wuncertain-cursor"));
            require_robust(examples.gl_pathv[i], optimizes ? "optimised" : "-O0", build,
                           (struct looks){3, 2411000});
        }
    }
    globfree(&examples);
}

/* The scenes of the gallery each define show(value). The text after it shows where the cursor is.
 * A widget that writes text of its own may lose track of that, with a warning; most must not. */
static void the_widgets_suit_every_reading(void **state)
{
    static const char *const models[] = {GU_D, GU_39XX, GU_3900B, GT_CP};
    static const char *const uses[] = {
        "initialize(); text(\"a\"); show(72); text(\"b\");",
        "extern var value = 28; program p { initialize(); text(\"a\"); show(value); "
        "text(\"b\"); } run(p);"};
    int lead = 0; /* of the builds that keep the cursor over those that lose it */
    glob_t scenes = find_sources("tests/cases/stdlib");
    for (size_t i = 0; i < scenes.gl_pathc * COUNT_OF(models); i++) {
        const char *path = scenes.gl_pathv[i / COUNT_OF(models)];
        const char *model = models[i % COUNT_OF(models)];
        /* A scene gets each use on some model, and with SEEDS on every model. */
        for (size_t j = 0; j < MIN(seed_count(1), COUNT_OF(uses)); j++) {
            const char *use = uses[(i + j) % COUNT_OF(uses)];
            char *source = format_string("include \"%s\";\n%s\n", path, use);
            const struct build build = build_text(model, source, true, false);
            lead += is_excused(&build, READING_DOT_COMMANDS_MOVE_CURSOR) ? -1 : 1;
            require_robust(source, model, build, (struct looks){1, 60000000});
            free(source);
        }
    }
    assert_true(lead > 0);
    globfree(&scenes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_7000_scenes_suit_every_reading),
        SCRATCH_TEST(gu_d_scenes_suit_every_reading),
        SCRATCH_TEST(gu_39xx_scenes_suit_every_reading),
        SCRATCH_TEST(gu_3900b_scenes_suit_every_reading),
        SCRATCH_TEST(gt_cp_scenes_suit_every_reading),
        SCRATCH_TEST(lc070_scenes_suit_every_reading),
        SCRATCH_TEST(the_examples_suit_every_reading),
        SCRATCH_TEST(the_widgets_suit_every_reading),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
