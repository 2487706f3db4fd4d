/* Skipping the passes of a macro changes nothing: one long run ends as many short ones do. */
#include "tests/runtime/bench.h"

/* A scroll of no dots. */
#define WAIT(ticks) "\x1F\x28\x61\x10\x00\x00\x01\x00" ticks

static const struct bytes macros[] = {
    WIRE("\x0C"
         "still"),
    /* These come round only after several passes: text that wraps, scrolls, or undoes itself. */
    WIRE("abcdefg"),
    WIRE("\x1F\x02"
         "abc\x0A" WAIT("\x02")),
    WIRE("\x1F\x03\x1F\x73\x01"
         "ab"),
    WIRE("\x1F\x77\x03\x0B"
         "xor" WAIT("\x03")),
    /* The view moves on by three columns, in two ticks each. */
    WIRE("\x0B"
         "view\x1F\x28\x61\x10\x04\x00\x03\x00\x02"),
    /* An endless blink, whose phase starts again in each pass. */
    WIRE("\x0B"
         "blink\x1F\x28\x61\x11\x01\x02\x03\x00" WAIT("\x07")),
    /* It reads a port, and so replies. */
    WIRE("\x1F\x28\x70\x20\x00" WAIT("\x05")),
};

/* The cursor blinks, with a phase that the macro does not set. */
static struct module *start(struct bytes macro)
{
    struct module *module = bench_module("GU140X32F-D903S");
    module_receive(module, LITERAL("\x1F\x43\x01"));
    module_receive(module, BYTES(0x1F, 0x3A, (uint8_t)macro.size, 0));
    module_receive(module, macro);
    module_receive(module, LITERAL("\x1F\x5E\x00\x00\x00"));
    return module;
}

static struct buffer outcome(struct module *module)
{
    struct buffer all = {0};
    struct screen screen = module_screen(module);
    const size_t count = (size_t)screen.canvas.width * (size_t)screen.canvas.height;
    buffer_append(&all, (struct bytes){(uint8_t *)screen.canvas.pixels, count * sizeof(uint32_t)});
    canvas_text(&screen.canvas, &all);
    module_take_replies(module, &all);
    buffer_printf(&all, "%lld", (long long)module_next_due(module));
    canvas_free(&screen.canvas);
    return all;
}

static void a_long_run_ends_as_short_ones_do(void **state)
{
    for (size_t i = 0; i < COUNT_OF(macros); i++) {
        struct module *leaping = start(macros[i]);
        struct module *stepping = start(macros[i]);
        for (int64_t end = MS(31013); end < MS(160000); end += MS(31013)) {
            module_run(leaping, end);
            while (module_time(stepping) < end)
                module_run(stepping, MIN(module_time(stepping) + MS(20), end));
            struct buffer leapt = outcome(leaping);
            struct buffer stepped = outcome(stepping);
            assert_int_equal(leapt.size, stepped.size);
            assert_memory_equal(leapt.data, stepped.data, leapt.size);
            buffer_free(&leapt);
            buffer_free(&stepped);
        }
        assert_null(module_remark(leaping, 0));
        module_free(leaping);
        module_free(stepping);
    }
}

/* Pass by pass this would take days. */
static void a_century_of_passes_is_skipped(void **state)
{
    struct module *module = start(macros[0]);
    module_run(module, MS(1000) * 3600 * 24 * 365 * 100);
    assert_text(module, "still\n");
    module_free(module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_run_ends_as_short_ones_do),
        cmocka_unit_test(a_century_of_passes_is_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
