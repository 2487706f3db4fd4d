/* Command lines, and the numbers and times on them. */
#include "lib/support/options.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

/* Parses the words of `line`, and describes what was set. */
static void assert_parsed(const char *line, const char *expected)
{
    bool force = false;
    const char *output = "", *format = "";
    int baud = 0, status = 0;
    struct words folders = {0}, operands = {0};
    const struct option options[] = {
        {"--force", .flag = &force},
        {"-o", "FILE", .text = &output},
        {"-I", "DIR", .list = &folders},
        {"--baud", "N", .number = &baud, .min = 1, .max = 9600},
        {"--format", "F", .text = &format, .choices = (const char *[]){"image", "c", NULL}},
        {0},
    };

    char *copy = format_string("tool %s", line), *argv[16];
    int argc = 0;
    for (char *rest = copy; rest;)
        argv[argc++] = strsep(&rest, " ");

    struct buffer text = {0};
    if (options_parse(&(struct command_line){"tool", "", "", options}, argc, argv, &operands,
                      &status))
        buffer_printf(&text, "%d,%s,%d,%s", force, output, baud, format);
    else
        buffer_printf(&text, "exit %d", status);
    for (size_t i = 0; i < folders.count; i++)
        buffer_printf(&text, " I:%s", folders.items[i]);
    for (size_t i = 0; i < operands.count; i++)
        buffer_printf(&text, " %s", operands.items[i]);

    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    free(folders.items);
    free(operands.items);
    free(copy);
}

static void an_argument_is_attached_or_the_next_word(void **state)
{
    assert_parsed("-o out --baud 9600 --format c", "0,out,9600,c");
    assert_parsed("-oout --baud=0x10 --format=image --force", "1,out,16,image");
    assert_parsed("-Ia -I b", "0,,0, I:a I:b");
    assert_parsed("-o --force", "0,--force,0,");
}

static void operands_come_anywhere_and_all_after_two_dashes(void **state)
{
    assert_parsed("a --force - b", "1,,0, a - b");
    assert_parsed("-- --force --help", "0,,0, --force --help");
}

static void mistakes_are_usage_errors(void **state)
{
    static const char *const lines[] = {
        "--forc",  "--force=1",  "--baud9600",  "--baud 0", "--baud 9601",
        "--baud=", "--baud 12x", "--format im", "-o",       "-x",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_parsed(lines[i], "exit 2");
    assert_parsed("--version", "exit 0");
}

static void numbers_are_decimal_or_hexadecimal_and_whole(void **state)
{
    static const char *const bad[] = {"",   "-",  " 1",  "+1",
                                      "1 ", "0x", "1.0", "99999999999999999999"};
    int64_t number;
    assert_true(parse_number("010", 0, 100, &number) && number == 10);
    assert_true(parse_number("-0X1f", -31, 0, &number) && number == -31);
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(parse_number(bad[i], INT64_MIN, INT64_MAX, &number));
}

static void times_need_a_unit(void **state)
{
    static const char *const bad[] = {"",     "5",   "s",    "-1s",     "1e3s",
                                      "0x1s", "1 s", "infs", "9999999h"};
    int64_t time;
    assert_true(parse_time("250ms", &time) && time == 250000);
    assert_true(parse_time("1.001s", &time) && time == 1001000);
    assert_true(parse_time("2min", &time) && time == 120000000);
    assert_true(parse_time("1h", &time) && time == 3600000000);
    assert_true(parse_time("0", &time) && time == 0);
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(parse_time(bad[i], &time));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_argument_is_attached_or_the_next_word),
        cmocka_unit_test(operands_come_anywhere_and_all_after_two_dashes),
        cmocka_unit_test(mistakes_are_usage_errors),
        cmocka_unit_test(numbers_are_decimal_or_hexadecimal_and_whole),
        cmocka_unit_test(times_need_a_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
