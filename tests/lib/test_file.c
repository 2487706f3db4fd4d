/* Reading whole files, and writing them all or not at all. */
#include "lib/support/file.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <glob.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void put(const char *path, const char *text)
{
    struct error error;
    assert_true(file_write(path, bytes_of_string(text), &error));
}

static void assert_contents(const char *path, const char *text)
{
    struct buffer contents = {0};
    struct error error;
    assert_true(file_read(path, FILE_SIZE_LIMIT, &contents, &error));
    assert_string_equal(buffer_string(&contents), text);
    buffer_free(&contents);
}

static size_t count_files(void)
{
    glob_t found = {0};
    glob("*", 0, NULL, &found);
    const size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static void a_file_is_replaced_whole_and_keeps_its_mode(void **state)
{
    struct stat status;
    put("out", "the old contents");
    assert_int_equal(chmod("out", 0600), 0);
    put("out", "new");
    assert_contents("out", "new");
    assert_int_equal(stat("out", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0600);
    assert_int_equal(count_files(), 1);
}

static void a_link_is_followed_and_not_replaced(void **state)
{
    put("target", "old");
    assert_int_equal(symlink("target", "link"), 0);
    put("link", "new");
    assert_contents("target", "new");
}

static void assert_nothing_written_beside(const char *path, const char *cause)
{
    const struct bytes text = bytes_of_string("new");
    const struct output outputs[] = {{"old", text}, {"fresh", text}, {path, text}};
    struct error error;
    put("old", "old");
    assert_false(files_write(outputs, COUNT_OF(outputs), &error));
    assert_error(&error, STATUS_BAD_INPUT, cause);
    assert_contents("old", "old");
    assert_int_equal(count_files(), 1);
}

static void one_output_that_fails_holds_back_the_others(void **state)
{
    assert_nothing_written_beside("missing/out", "'missing/out': No such file");
    assert_nothing_written_beside(".", "Is a directory");
    assert_nothing_written_beside("/dev/full", "No space left");
}

static void a_write_that_stops_halfway_leaves_the_old_file(void **state)
{
    struct rlimit limit;
    struct error error;
    put("out", "old");
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, limit.rlim_max}), 0);
    const bool written = file_write("out", bytes_of_string("more than four"), &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);

    assert_false(written);
    assert_error(&error, STATUS_BAD_INPUT, "File too large");
    assert_contents("out", "old");
    assert_int_equal(count_files(), 1);
}

static void assert_unreadable(const char *path, size_t limit, const char *cause)
{
    struct buffer contents = {0};
    struct error error;
    assert_false(file_read(path, limit, &contents, &error));
    assert_error(&error, STATUS_BAD_INPUT, cause);
    buffer_free(&contents);
}

static void reading_names_the_file_and_the_cause(void **state)
{
    put("five", "12345");
    assert_unreadable("five", 4, "'five' is larger than the limit of 4 bytes");
    assert_unreadable("/dev/zero", 100000, "larger than the limit");
    assert_unreadable("missing", 4, "'missing': No such file");
    assert_unreadable(".", FILE_SIZE_LIMIT, "Is a directory");
}

static void one_file_is_known_under_two_names(void **state)
{
    put("a", "same");
    put("b", "same");
    assert_true(paths_are_same_file("a", "./a"));
    assert_false(paths_are_same_file("a", "b"));
    assert_false(paths_are_same_file("/dev/null", "/dev/null"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_file_is_replaced_whole_and_keeps_its_mode),
        SCRATCH_TEST(a_link_is_followed_and_not_replaced),
        SCRATCH_TEST(one_output_that_fails_holds_back_the_others),
        SCRATCH_TEST(a_write_that_stops_halfway_leaves_the_old_file),
        SCRATCH_TEST(reading_names_the_file_and_the_cause),
        SCRATCH_TEST(one_file_is_known_under_two_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
