/* What a GU-79xx adds to a GU-7000, on the emulator, in literal bytes from DS-1385-0001. */
#include "tests/runtime/bench.h"

#define FIRST "GU140X32F-7903"
#define LARGE "\x1F\x28\x67\x01\x02"
#define TWO_BYTE "\x1F\x28\x67\x02\x01"
#define ENTER "\x1C\x7C\x4D\xD0MODEIN"
#define LEAVE "\x45\xBA"

static void assert_shows(struct bytes sent, const char *text)
{
    struct module *module = bench_module(FIRST);
    bench_send(module, sent);
    assert_text(module, text);
    assert_remark(module, NULL);
    module_free(module);
}

/* 7.1.11, 7.1.35 */
static void large_characters_are_eight_wide_at_any_spacing(void **state)
{
    assert_shows(LITERAL(LARGE "\x1F\x28\x67\x03\x02"
                               "iiiiiiiiiiiiiiiiij"),
                 "iiiiiiiiiiiiiiiii\nj\n");
}

/* 7.1.12, 7.1.13 */
static void two_byte_characters_are_korean_until_another_set_is_chosen(void **state)
{
    assert_shows(LITERAL(LARGE TWO_BYTE "\xB0\xA1"), "가\n");
    assert_shows(LITERAL(LARGE TWO_BYTE "\x1F\x28\x67\x0F\x02\xB0\xA2"), "阿\n");
    assert_shows(LITERAL(LARGE TWO_BYTE "\x1F\x28\x67\x0F\x00\x88\x9F"), "亜\n");
}

/* Sends a bank of zeros that starts with 80h and 40h, whose sum is C0h. */
static void send_bank(struct module *module, uint8_t number)
{
    struct buffer bytes = {0};
    buffer_printf(&bytes, "\x42\xBD%c\x80\x40", number);
    buffer_extend(&bytes, 32766, 0);
    bench_send(module, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

static struct module *module_with_bank(const char *model)
{
    struct module *module = bench_module(model);
    bench_send(module, LITERAL(ENTER));
    send_bank(module, 1);
    bench_send(module, LITERAL("\x53\xAC\0\0\0\xC0\0" LEAVE));
    assert_remark(module, NULL);
    assert_int_equal(module_time(module), 0);
    return bench_reload(module);
}

/* 7.1.33, 7.1.43 */
static void a_bank_outlasts_the_power_and_is_drawn(void **state)
{
    struct module *module = module_with_bank(FIRST);
    bench_send(module, LITERAL("\x1F\x28\x66\x10\x01\x00\x80\x00\x01\x00\x02\x00\x01\x00\x01"));
    assert_dots(module, "#/.#");
    module_free(module);
}

static void only_generation_b_draws_from_it_at_any_dot(void **state)
{
    const struct bytes draw = LITERAL("\x1F\x28\x64\x20\x01\x00\x01\x00\x01\x00\x80\x00\x01\x00"
                                      "\0\0\0\0\x02\x00\x02\x00\x01");
    struct module *module = module_with_bank("GU140X32F-7900B");
    bench_send(module, draw);
    assert_dots(module, "/.#/..#");
    module_free(module);

    module = bench_module(FIRST);
    bench_send(module, bytes_slice(draw, 0, 3));
    assert_remark(module, "has no command 1F 28 64");
    module_free(module);
}

/* 7.1.44 */
static void the_sum_runs_from_the_entry_and_a_wrong_one_holds_busy(void **state)
{
    struct module *module = bench_module(FIRST);
    bench_send(module, LITERAL(ENTER));
    send_bank(module, 1);
    send_bank(module, 15);
    module_receive(module, LITERAL("\x53\xAC\0\0\x01\x80\0"));
    module_run(module, MS(1));
    assert_false(module_is_busy(module));

    bench_send(module, LITERAL(LEAVE ENTER));
    module_receive(module, LITERAL("\x53\xAC\0\0\x01\x80\0"));
    module_run(module, MS(2000));
    assert_true(module_is_busy(module));
    module_run(module, MS(2002));
    assert_false(module_is_busy(module));
    assert_remark(module, "is 00000000h, not 00000180h");
    module_free(module);
}

/* 7.1.45 */
static void leaving_initialises(void **state)
{
    assert_shows(LITERAL("old" ENTER LEAVE "new"), "new\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(large_characters_are_eight_wide_at_any_spacing),
        cmocka_unit_test(two_byte_characters_are_korean_until_another_set_is_chosen),
        cmocka_unit_test(a_bank_outlasts_the_power_and_is_drawn),
        cmocka_unit_test(only_generation_b_draws_from_it_at_any_dot),
        cmocka_unit_test(the_sum_runs_from_the_entry_and_a_wrong_one_holds_busy),
        cmocka_unit_test(leaving_initialises),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
