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
static const char epilogue[] = "text(\"Z\"); select_window(1); text(\"Y\"); select_window(0);\n"
                               "text(\"X\"); cursor(WIDTH - 12, HEIGHT - 8); text(\"UVW\");\n";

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
    char *before = format_string("%s%s %s %s\n%s\n%s", prologue, setting->start, setting->picture,
                                 setting->cursor, statement, epilogue);
    char *after = format_string("%s%s %s %s\n%s\n%s", prologue, setting->start, setting->cursor,
                                setting->picture, statement, epilogue);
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

/* Returns a statement with random arguments and little data, or NULL. The caller frees it. */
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
    char *statement = text.size > 0 ? copy_string(buffer_string(&text)) : NULL;
    buffer_free(&payload);
    buffer_free(&text);
    return statement;
}

static void try_model(const char *name, const char *const *chosen)
{
    const struct model *model = model_named(name);
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
    for (; *chosen; chosen++) {
        for (size_t i = 0; i < COUNT_OF(settings); i++) {
            if (!try_statement(model, &settings[i], *chosen))
                fail_test("%s refuses %s", name, *chosen);
        }
    }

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

/* Random arguments may leave nothing to see, so these rows are also tried with chosen ones. */

static void gu_39xx_commands_find_the_cursor_in_place(void **state)
{
    static const char *const chosen[] = {
        "text(\"b\");",
        "select_window(1);",
        "define_window(1, 112, 8, 100, 48);",
        "cancel_window(1);",
        "show_cursor(true);",
        "bit_image(2, 8, x\"5A A5\");",
        "store_ram_pictures(0, x\"5A A5\"); stored_image(ram, 0, 8, 2, 8);",
        "store_ram_pictures(0, x\"5A A5\"); scroll_image(ram, 0, 8, 2, 8, 0);",
        NULL,
    };
    try_model("GU256X64D-3900", chosen);
}

static void gt_cp_commands_find_the_cursor_in_place(void **state)
{
    static const char *const chosen[] = {
        "text(\"b\");",
        "select_window(1);",
        "define_window(1, 112, 8, 100, 48);",
        "cancel_window(1);",
        "bit_image(8, 2, mono, x\"5A A5\");",
        NULL,
    };
    try_model("GTWQ043C3A00PA", chosen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_39xx_commands_find_the_cursor_in_place),
        SCRATCH_TEST(gt_cp_commands_find_the_cursor_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
