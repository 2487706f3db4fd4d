/* A GU-39xx and a GT-CP draw pictures only at the cursor, so draw(picture, x, y) borrows it. No
 * command that follows may be able to tell. Every row of the model's table is tried after such a
 * picture, and must give the screen that it gives when the picture was drawn earlier. */
#include "tests/compiler/screening.h"
#include "tests/compiler/statement.h"
#include "tests/support/random_command.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

/* The lit background shows what a command clears. */
static const char prologue[] = "image mark = \"mark.pbm\" (store: inline);\n"
                               "define_window(1, 0, 0, MEMORY_WIDTH, MEMORY_HEIGHT);\n"
                               "fill(0, 0, WIDTH, 64);\n";

/* This shows where the cursors are, and what text does at the end of the window. */
#define PROBE                                                         \
    "text(\"Z\"); select_window(1); text(\"Y\"); select_window(0);\n" \
    "text(\"X\"); cursor(WIDTH - 12, HEIGHT - 8); text(\"UVW\");\n"

static const struct setting {
    const char *start, *picture, *cursor;
} settings[] = {
    /* The compiler knows where the cursor was, and puts it back. */
    {"", "draw(mark, 64, 40);", "cursor(24, 16);"},
    /* After text it does not, and draws the picture in a spare window. */
    {"", "draw(mark, 64, 40);", "cursor(24, 16); text(\"a\");"},
    {"select_window(1);", "draw(mark, 64, 40);", "cursor(24, 16); text(\"a\");"},
    /* home() and clear() act on the area that the cursor is in: the screen, or the hidden area. */
    {"", "draw(mark, WIDTH + 8, 40);", "cursor(24, 16);"},
    {"scroll(WIDTH / 2);", "draw(mark, WIDTH - 16, 40);", "cursor(WIDTH + 24, 16);"},
};

/* Returns false if the compiler does not take the statement at this point of a live stream. */
static bool try_statement(const struct model *model, const struct setting *setting,
                          const char *statement)
{
    char *before = format_string("%s%s %s %s\n%s", prologue, setting->start, setting->picture,
                                 setting->cursor, statement);
    char *after = format_string("%s%s %s %s\n%s", prologue, setting->start, setting->cursor,
                                setting->picture, statement);
    struct trial expected = trial_run(model->name, before);
    struct trial borrowed = trial_run(model->name, after);
    const bool is_built = expected.is_built;
    const char *fault = !is_built            ? NULL
                        : !borrowed.is_built ? borrowed.messages
                                             : final_screens_differ(&expected, &borrowed, false);
    if (fault)
        fail_test("%s: %s\n%s", model->name, fault, after);
    trial_free(&expected);
    trial_free(&borrowed);
    free(before);
    free(after);
    return is_built;
}

/* Returns a statement with random arguments and little data, then PROBE; or NULL.
 * The caller frees it. */
static char *short_statement(struct random *random, const struct model *model,
                             const struct command *command)
{
    enum { ATTEMPTS = 8, DATA_LIMIT = 2000 };
    const struct context context = {model};
    struct buffer payload = {0};
    struct buffer text = {0};
    for (int i = 0; i < ATTEMPTS && text.size == 0; i++) {
        const struct arguments arguments = random_arguments(random, &context, command, &payload);
        if (payload.size <= DATA_LIMIT)
            put_statement(model, command, &arguments, NO_PARAMETER, &text);
    }
    char *statement = text.size > 0 ? format_string("%s\n" PROBE, buffer_string(&text)) : NULL;
    buffer_free(&payload);
    buffer_free(&text);
    return statement;
}

static void write_picture(void)
{
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
}

static void try_table(const char *name)
{
    const struct model *model = model_named(name);
    write_picture();
    size_t rows = 0;
    size_t compared = 0;
    struct random random = {0};
    FOR_EACH_COMMAND (command, model) {
        const bool is_offered = !command->no_statement && !(command->forbidden & IN_NORMAL_MODE);
        char *statement = is_offered ? short_statement(&random, model, command) : NULL;
        for (size_t i = 0; statement && i < COUNT_OF(settings); i++)
            compared += try_statement(model, &settings[i], statement);
        rows += is_offered;
        free(statement);
    }
    assert_true(compared > rows * COUNT_OF(settings) * 3 / 4);
}

static void no_gu_39xx_row_can_tell(void **state)
{
    try_table("GU256X64D-3900");
}

static void no_gt_cp_row_can_tell(void **state)
{
    try_table("GTWQ043C3A00PA");
}

/* These commands have nothing to show with random arguments, or without something set up first. */
static void no_prepared_command_can_tell(void **state)
{
    static const char gu_39xx[] = "GU256X64D-3900";
    static const char gt_cp[] = "GTWQ043C3A00PA";
    static const struct {
        const char *model, *start, *statement;
    } cases[] = {
        {gu_39xx, "", "show_cursor(true);"},
        {gu_39xx, "", "select_window(1);" PROBE},
        {gu_39xx, "vertical_scroll_mode();", "overwrite_mode();" PROBE},
        {gu_39xx, "select_window(1);", "define_window(1, 112, 8, 100, 48);" PROBE},
        {gu_39xx, "define_window(2, 40, 8, 100, 48); select_window(2);", "cancel_window(2);" PROBE},
        {gu_39xx, "macro m { text(\"m\"); }", "run(m);"},
        {gu_39xx, "", "bit_image(2, 8, x\"5A A5\");"},
        {gu_39xx, "store_ram_pictures(0, x\"5A A5\");", "stored_image(ram, 0, 8, 2, 8);"},
        {gu_39xx, "store_ram_pictures(0, x\"5A A5\");", "scroll_image(ram, 0, 8, 2, 8, 0);"},
        {gt_cp, "", "bit_image(8, 2, mono, x\"5A A5\");"},
        {gt_cp, "image it = \"mark.pbm\" (format: rgb24);", "draw(it);"},
        {gt_cp, "image it = \"mark.pbm\" (format: packaged24);", "draw(it);"},
        {gt_cp, "image it = \"mark.pbm\" (format: packaged24, store: inline);", "draw(it);"},
    };
    write_picture();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        /* The first two settings: the compiler knows where the cursor was, or it does not. */
        for (size_t j = 0; j < 2; j++) {
            const struct setting setting = {cases[i].start, settings[j].picture,
                                            settings[j].cursor};
            if (!try_statement(model_named(cases[i].model), &setting, cases[i].statement))
                fail_test("%s refuses %s", cases[i].model, cases[i].statement);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(no_prepared_command_can_tell),
        SCRATCH_TEST(no_gu_39xx_row_can_tell),
        SCRATCH_TEST(no_gt_cp_row_can_tell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
