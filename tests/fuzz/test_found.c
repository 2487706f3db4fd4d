/* Replays inputs that once failed, each file of tests/fuzz/found/TARGET as a test of its own. */
#include "compiler/compile.h"
#include "lib/support/file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/test.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The target does the checking: it aborts, or a sanitizer does, or the alarm ends a hang. */
static void replay(void **state)
{
    enum { HANG_SECONDS = 60 };
    const char *path = *state;
    const char *name = strstr(path, "/fuzz/found/") + strlen("/fuzz/found/");
    const struct fuzz_target *target;
    for (size_t i = 0; (target = fuzz_target_at(i)); i++) {
        if (strncmp(name, target->name, strlen(target->name)) == 0)
            break;
    }
    struct buffer input = {0};
    struct error error;
    assert_true(target && file_read(path, SOURCE_SIZE_LIMIT, &input, &error));
    alarm(HANG_SECONDS);
    if (target)
        target->run(buffer_bytes(&input));
    buffer_free(&input);
}

static bool can_include(const char *name)
{
    char *path = format_string("%s/including.vfd", confined_folder());
    char *text = format_string("include \"%s\";", name);
    struct error error;
    assert_true(file_write(path, bytes_of_string(text), &error));

    struct inputs inputs = {0};
    struct object object;
    const bool ok = compile(path, &(struct compile_options){model_at(0)}, &inputs, &object,
                            &(struct diagnostics){0});
    object_free(&object);
    inputs_free(&inputs);
    free(text);
    free(path);
    return ok;
}

static void a_source_finds_no_file_outside_its_folder(void **state)
{
    char *outside = format_string("%s/stdlib/colors.vfd", getenv("SOURCE"));
    char *roundabout = format_string("../%s/stdlib/colors.vfd", path_base_name(confined_folder()));
    assert_true(can_include("stdlib/colors.vfd"));
    assert_false(can_include(outside));
    assert_false(can_include(roundabout));
    free(outside);
    free(roundabout);
}

int main(void)
{
    const char *tree = getenv("SOURCE");
    char *pattern = format_string("%s/tests/fuzz/found/*/*", tree ? tree : ".");
    glob_t found;
    insist(glob(pattern, 0, NULL, &found) == 0, "$SOURCE has inputs in tests/fuzz/found");

    struct CMUnitTest tests[1 + found.gl_pathc];
    tests[0] = (struct CMUnitTest)cmocka_unit_test(a_source_finds_no_file_outside_its_folder);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *path = found.gl_pathv[i];
        tests[1 + i] = (struct CMUnitTest){path_base_name(path), replay, .initial_state = path};
    }
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    globfree(&found);
    free(pattern);
    return failures;
}
