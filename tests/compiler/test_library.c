/* The compiler as a library: sources in memory, messages to a callback, and declarations. */
#include "compiler/compile.h"
#include "lib/support/file.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

#define TARGET "target \"GU128X32D-D903S\";\n"

struct result {
    bool ok;
    struct inputs inputs;
    struct buffer live;
    struct buffer messages;
};

static void keep_message(void *context, const struct diagnostic *diagnostic)
{
    static const char *const severities[] = {"note", "warning", "error"};
    const struct location at = diagnostic->location;
    buffer_printf(context, "%s %d:%d %s: %s\n", at.source ? at.source->name : diagnostic->origin,
                  at.source ? location_line(at) : 0, at.source ? location_column(at) : 0,
                  severities[diagnostic->severity], diagnostic->message);
}

/* Compiles main.vfd. `other` is the text of other.vfd, or NULL. */
static struct result build(const char *text, const char *other)
{
    struct result result = {0};
    char *stdlib = format_string("%s/stdlib", getenv("SOURCE"));
    const struct memory_source sources[] = {
        {"main.vfd", bytes_of_string(text)},
        {other ? "other.vfd" : NULL, bytes_of_string(other ? other : "")},
        {0}};
    struct compile_options options = default_compile_options();
    options.sources = sources;
    options.stdlib = stdlib;
    struct diagnostics diagnostics = {
        .tool = "test", .handler = keep_message, .context = &result.messages};
    struct object object;
    result.ok = compile("main.vfd", &options, &result.inputs, &object, &diagnostics);
    if (result.ok) {
        result.live = buffer_copy(buffer_bytes(&object.live.data));
        object_free(&object);
    }
    free(stdlib);
    return result;
}

static void result_free(struct result *result)
{
    inputs_free(&result->inputs);
    buffer_free(&result->live);
    buffer_free(&result->messages);
}

static void sources_need_no_files(void **state)
{
    struct result result =
        build(TARGET "include \"other.vfd\"; text(WORD);", "const WORD = \"Hi\";");
    assert_true(result.ok);
    assert_string_equal(buffer_string(&result.live), "Hi");
    assert_int_equal(result.inputs.paths.count, 2);
    assert_string_equal(result.inputs.paths.items[1], "other.vfd");
    result_free(&result);
}

static void memory_hides_a_file_under_any_of_its_names(void **state)
{
    struct error error;
    assert_true(file_write("other.vfd", bytes_of_string("text(\"saved\");"), &error));
    struct result result = build(TARGET "include \"./other.vfd\";", "text(\"unsaved\");");
    assert_string_equal(buffer_string(&result.live), "unsaved");
    result_free(&result);
    assert_int_equal(remove("other.vfd"), 0);
}

static void messages_go_to_the_callback(void **state)
{
    struct result result = build(TARGET "const size = 1;\ntext(sise);", NULL);
    assert_false(result.ok);
    assert_string_equal(buffer_string(&result.messages),
                        "main.vfd 3:6 error: 'sise' is not declared\n"
                        "main.vfd 3:6 note: did you mean 'size'?\n");
    result_free(&result);

    result = build("", NULL);
    assert_true(bytes_start_with(buffer_bytes(&result.messages),
                                 bytes_of_string("test 0:0 error: the model")));
    result_free(&result);
}

static void declarations_outlive_a_failed_compilation(void **state)
{
    struct result result = build(TARGET "glyph bell = [\"#..\", \"###\"];\n"
                                        "def f() { const local = 1; } f(); nonesuch();\n"
                                        "macro m { clear(); } extern var level = 1;",
                                 NULL);
    assert_false(result.ok);
    const struct declaration *bell = inputs_find_declaration(&result.inputs, "bell");
    assert_int_equal(bell->kind, DECLARED_GLYPH);
    assert_int_equal(location_line(bell->location), 2);
    assert_int_equal(location_column(bell->location), 7);
    assert_int_equal(bell->width, 3);
    assert_int_equal(bell->height, 2);
    assert_int_equal(inputs_find_declaration(&result.inputs, "f")->kind, DECLARED_DEF);
    assert_int_equal(inputs_find_declaration(&result.inputs, "m")->kind, DECLARED_MACRO);
    assert_int_equal(inputs_find_declaration(&result.inputs, "level")->kind, DECLARED_VAR);
    assert_null(inputs_find_declaration(&result.inputs, "local"));
    result_free(&result);
}

static void the_users_name_hides_the_librarys(void **state)
{
    struct result result =
        build(TARGET "include \"widgets.vfd\"; const label = 1; text(format(1));", NULL);
    assert_true(result.ok);
    assert_int_equal(inputs_find_declaration(&result.inputs, "label")->kind, DECLARED_CONST);
    assert_true(inputs_find_declaration(&result.inputs, "progress_bar")->is_library);
    assert_null(inputs_find_declaration(&result.inputs, "spelled_length"));
    result_free(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(sources_need_no_files),
        SCRATCH_TEST(memory_hides_a_file_under_any_of_its_names),
        SCRATCH_TEST(messages_go_to_the_callback),
        SCRATCH_TEST(declarations_outlive_a_failed_compilation),
        SCRATCH_TEST(the_users_name_hides_the_librarys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
