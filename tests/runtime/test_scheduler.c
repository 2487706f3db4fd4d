/* How a run flashes an image, and when it stops. */
#include "runtime/vfdrun/scheduler.h"
#include "tests/runtime/bench.h"

/* The image has a power-on macro that writes "ok" at a character a tick, and then rests a second.
 */
static void load(struct scheduler *scheduler, const char *live)
{
    struct image image = {.model = *module_model(scheduler->module),
                          .live = buffer_copy(bytes_of_string(live))};
    struct error error;
    APPEND(&image.macros, (struct macro){1, 1, 72, buffer_copy(LITERAL("ok"))});
    APPEND(&image.switches, (struct memory_switch){19, 1});
    assert_true(scheduler_load(scheduler, &image, &error));
    image_free(&image);
}

static void flashing_takes_no_time_and_leaves_no_replies(void **state)
{
    struct scheduler scheduler = {bench_module("GU140X32F-D903S"), &(struct events){0}};
    /* The module's old macro starts with a wait, which must not count. */
    bench_send(scheduler.module,
               LITERAL(SETUP_BEGIN "\x1F\x28\x65\x12\x01\x05\x00\x00\x00\x1F\x28\x61\x01\x09"
                                   "\x1F\x28\x65\x03\x13\x01"));
    module_power_cycle(scheduler.module);
    load(&scheduler, "");
    scheduler_run_to_end(&scheduler);
    assert_int_equal(module_time(scheduler.module), MS(28));
    assert_text(scheduler.module, "ok\n");
    assert_replies(scheduler.module, LITERAL(""));
    module_free(scheduler.module);
}

static void the_live_stream_ends_the_power_on_macro(void **state)
{
    struct scheduler scheduler = {bench_module("GU140X32F-D903S"), &(struct events){0}};
    load(&scheduler, "live");
    scheduler_run_until(&scheduler, MS(5000));
    assert_text(scheduler.module, "live\n");
    module_free(scheduler.module);
}

static void a_run_ends_with_the_pass_in_which_the_last_event_falls(void **state)
{
    struct event event = {MS(1040), EVENT_PORT};
    struct scheduler scheduler = {bench_module("GU140X32F-D903S"), &(struct events){&event, 1}};
    load(&scheduler, "");
    scheduler_run_to_end(&scheduler);
    assert_int_equal(module_time(scheduler.module), MS(28 + 1008 + 28));
    assert_text(scheduler.module, "okok\n");
    module_free(scheduler.module);
}

static void the_host_keeps_the_pauses_of_a_model_that_cannot_wait(void **state)
{
    struct scheduler scheduler = {bench_module("LC070LA1NB"), &(struct events){0}};
    struct image image = {.model = *module_model(scheduler.module),
                          .live = buffer_copy(LITERAL("ab"))};
    struct error error;
    APPEND(&image.pauses, (struct pause){.offset = 1, .milliseconds = 250});
    APPEND(&image.pauses, (struct pause){.offset = 2, .milliseconds = 100});
    assert_true(scheduler_load(&scheduler, &image, &error));
    scheduler_run_until(&scheduler, MS(249));
    assert_text(scheduler.module, "a\n");
    scheduler_run_to_end(&scheduler);
    assert_text(scheduler.module, "ab\n");
    assert_int_equal(module_time(scheduler.module), MS(350));
    scheduler_free(&scheduler);
    image_free(&image);
    module_free(scheduler.module);
}

static void flashing_gets_past_a_macro_that_only_its_code_ends(void **state)
{
    struct scheduler scheduler = {bench_module("GT480X272A-C903PA"), &(struct events){0}};
    bench_send(scheduler.module,
               LITERAL(SETUP_BEGIN "\x1F\x28\x65\x12\x01\x01\x00\x00\x00x"
                                   "\x1F\x28\x65\x03\xFF\x03\x13\x01\x34\x01\x35\x7E" SETUP_END));
    module_power_cycle(scheduler.module);
    load(&scheduler, "");
    scheduler_run_to_end(&scheduler);
    assert_text(scheduler.module, "ok\n");
    module_free(scheduler.module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flashing_takes_no_time_and_leaves_no_replies),
        cmocka_unit_test(the_live_stream_ends_the_power_on_macro),
        cmocka_unit_test(a_run_ends_with_the_pass_in_which_the_last_event_falls),
        cmocka_unit_test(the_host_keeps_the_pauses_of_a_model_that_cannot_wait),
        cmocka_unit_test(flashing_gets_past_a_macro_that_only_its_code_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
