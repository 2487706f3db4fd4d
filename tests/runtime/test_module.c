/* The emulator over time: input that comes in pieces, touches, flash and the state file. */
#include "lib/image/image.h"
#include "lib/target/command.h"
#include "tests/runtime/bench.h"

#include <string.h>

static int create(void **state)
{
    *state = bench_module("GU256X128C-D903M");
    return 0;
}

static int destroy(void **state)
{
    module_free(*state);
    return 0;
}

static size_t count_lit(const struct module *module)
{
    struct screen screen = module_screen(module);
    size_t count = 0;
    for (int i = 0; i < screen.canvas.width * screen.canvas.height; i++)
        count += screen.canvas.pixels[i] == PIXEL_LIT;
    canvas_free(&screen.canvas);
    return count;
}

static void a_half_sent_command_waits_and_takes_whatever_comes(void **state)
{
    bench_send(*state, LITERAL("\x1F\x28\x66\x11\x02\x00\x01\x00\x01"));
    assert_int_equal(module_backlog(*state), 0);
    bench_send(*state, LITERAL("\x1B\x40"));
    assert_dots(*state, "/.#//#/#//#/#");
}

static void trickle(struct module *module, struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        bench_send(module, bytes_slice(bytes, i, 1));
}

static void a_long_command_ends_at_its_last_byte(void **state)
{
    trickle(*state, LITERAL("\x1F\x28\x66\x11\x00\x01\x08\x00\x01"));
    for (int i = 1; i < 256 * 8; i++)
        trickle(*state, LITERAL("\x01"));
    assert_int_equal(count_lit(*state), 0);
    trickle(*state, LITERAL("\x01"));
    assert_int_equal(count_lit(*state), 256 * 8);
    trickle(*state, LITERAL("\x0C"));
    assert_int_equal(count_lit(*state), 0);
}

static void a_list_is_cancelled_as_its_bad_byte_arrives(void **state)
{
    struct module *module = bench_module("GT480X272A-C903PA");
    trickle(module, LITERAL("\x1F\x28\x65\x04\xFF\xFF\x40\x1F\x28\x65\x04\x13"));
    assert_replies(module, LITERAL("\x28\x65\x04\x00"));
    module_free(module);
}

static void the_backlog_is_what_a_wait_holds_up(void **state)
{
    module_receive(*state, LITERAL("\x1F\x28\x61\x01\x01xyz"));
    module_run(*state, MS(499));
    assert_int_equal(module_backlog(*state), 3);
    assert_int_equal(module_next_due(*state), MS(500));
    module_run(*state, MS(500));
    assert_int_equal(module_backlog(*state), 0);
    assert_int_equal(module_next_due(*state), TIME_NEVER);
}

static void a_byte_stops_a_macro_s_scroll_where_it_is(void **state)
{
    module_receive(*state, LITERAL("\x1F\x3A\x09\x00\x1F\x28\x61\x10\x10\x00\x64\x00\x01"
                                   "\x1F\x5E\x00\x00\x00"));
    module_run(*state, MS(30));
    bench_send(*state, LITERAL("\x1F\x28\x64\x21\x03\x00\x00\x00\x01\x00\x01\x00\x01\x80"));
    assert_int_equal(module_time(*state), MS(30));
    assert_dots(*state, ".#");
}

static void savers_and_blinks_light_the_whole_screen(void **state)
{
    bench_send(*state, LITERAL("\x1F\x28\x66\x11\x01\x00\x01\x00\x01\x80\x1F\x28\x61\x40\x03"));
    assert_int_equal(count_lit(*state), 256 * 128);
    bench_send(*state, LITERAL("\x1F\x28\x61\x40\x04"));
    assert_int_equal(count_lit(*state), 1);
    module_run(*state, MS(2000));
    assert_int_equal(count_lit(*state), 256 * 128 - 1);
    bench_send(*state, LITERAL("\x1F\x28\x61\x11\x02\x01\x01\x00"));
    assert_int_equal(count_lit(*state), 1);
    module_run(*state, MS(2014));
    assert_int_equal(count_lit(*state), 256 * 128 - 1);
}

static void the_seventeenth_download_character_is_dropped(void **state)
{
    module_receive(*state, LITERAL("\x1B\x26\x01\x41\x51"));
    for (int i = 0; i < 17; i++)
        bench_send(*state, LITERAL("\x05\x80\x00\x00\x00\x00"));
    assert_remark(*state, "no room for download character 51h");
}

static void a_touch_needs_its_samples_in_a_row(void **state)
{
    bench_send(*state, LITERAL("\x1F\x4B\x18\x01\x1F\x4B\x70\x02\x02"));
    for (int time = 0; time < 200; time += 60) {
        module_touch_switch(*state, 32, true);
        module_run(*state, MS(time + 50));
        module_touch_switch(*state, 32, false);
        module_run(*state, MS(time + 60));
    }
    assert_replies(*state, LITERAL(""));

    module_touch_switch(*state, 32, true);
    module_settle(*state);
    assert_int_equal(module_time(*state), MS(300));
    assert_replies(*state, LITERAL("\x10\x04\x80\x00\x00\x00"));
    module_touch_switch(*state, 32, false);
    module_settle(*state);
    assert_int_equal(module_time(*state), MS(340));
    assert_replies(*state, LITERAL("\x10\x04\x00\x00\x00\x00"));
}

static void switches_set_the_touch_parameters_at_power_on(void **state)
{
    bench_send(*state, LITERAL(SETUP_BEGIN "\x1F\x28\x65\x03\x3F\x02\x1F\x28\x65\x03\x3C\x05"));
    module_power_cycle(*state);
    module_touch_switch(*state, 1, true);
    module_settle(*state);
    assert_int_equal(module_time(*state), MS(100));
    assert_replies(*state, LITERAL("\x11\x00\x01"));
}

/* The macro writes its slot's digit, and is padded with 00h to `areas` times 8 KB. */
static void store_macro(struct module *module, uint8_t slot, uint8_t areas)
{
    struct buffer bytes = buffer_copy(LITERAL(SETUP_BEGIN "\x1F\x28\x65\x12"));
    buffer_append(&bytes, BYTES(slot, 0x00, (uint8_t)(0x20 * areas), 0, 0));
    *buffer_extend(&bytes, (size_t)areas * 0x2000, 0) = (uint8_t)('0' + slot);
    buffer_append(&bytes, LITERAL(SETUP_END));
    bench_send(module, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

static void assert_macros(struct module *module, const char *defined)
{
    for (uint8_t slot = 1; slot <= 4; slot++) {
        const char line[] = {(char)('0' + slot), '\n', '\0'};
        bench_send(module, BYTES(0x0C, 0x1F, 0x5E, slot, 0, 0));
        assert_text(module, strchr(defined, line[0]) ? line : "");
    }
}

/* The example of 5.2.10.4. */
static void a_long_macro_undefines_those_it_overlaps(void **state)
{
    for (uint8_t slot = 1; slot <= 4; slot++)
        store_macro(*state, slot, 1);
    assert_macros(*state, "1234");
    store_macro(*state, 2, 2);
    assert_macros(*state, "124");
    store_macro(*state, 3, 2);
    assert_macros(*state, "13");
    store_macro(*state, 1, 3);
    assert_macros(*state, "1");
}

static void the_port_chooses_the_power_on_macro(void **state)
{
    static const struct {
        uint8_t levels;
        const char *text;
    } cases[] = {{0x0E, "1\n"}, {0x07, "4\n"}, {0x0D, ""}, {0x06, ""}, {0x0F, ""}};
    store_macro(*state, 1, 1);
    store_macro(*state, 4, 1);
    bench_send(*state, LITERAL(SETUP_BEGIN "\x1F\x28\x65\x03\x13\x0F"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        module_power_cycle(*state);
        module_drive_port(*state, 0, cases[i].levels);
        module_settle(*state);
        assert_text(*state, cases[i].text);
    }
}

static void the_state_keeps_flash_and_nothing_else(void **state)
{
    /* A picture across two blocks, a macro that draws it, and switch 19. */
    bench_send(*state,
               LITERAL(SETUP_BEGIN "\x1F\x28\x65\x10\xFF\x0F\x00\x02\x00\x00\x80\x40"
                                   "\x1F\x28\x65\x12\x01\x0F\x00\x00\x00"
                                   "\x1F\x28\x66\x10\x01\xFF\x0F\x00\x01\x00\x02\x00\x01\x00\x01"
                                   "\x1F\x28\x65\x03\x13\x01" SETUP_END "gone"));
    struct buffer saved = {0};
    struct buffer again = {0};
    struct error error;
    module_save(*state, &saved);
    struct module *loaded = module_load(buffer_bytes(&saved), &error);
    assert_non_null(loaded);
    module_settle(loaded);
    assert_dots(loaded, "#/.#");
    module_save(loaded, &again);
    assert_true(bytes_equal(buffer_bytes(&saved), buffer_bytes(&again)));
    module_free(loaded);
    buffer_free(&saved);
    buffer_free(&again);
}

static void a_state_whose_records_do_not_fit_is_refused(void **state)
{
    static const struct {
        const char *tag;
        struct bytes fields;
        const char *message;
    } cases[] = {
        {"PAGE", WIRE("\1\0\0\0\xFF\xFF\x07\0\2\0\0\0ab"), "its PAGE record is malformed"},
        {"PAGE", WIRE("\2\0\0\0\0\0\0\0\1\0\0\0a"), "its PAGE record is malformed"},
        {"MACR", WIRE("\5\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0a"), "its MACR record is malformed"},
        {"SWCH", WIRE("\1\0\0\0a"), "its SWCH record is malformed"},
        {"NEXT", WIRE(""), "it has a NEXT record, which this release does not know"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer file = {0};
        struct error error;
        container_begin(&file, &(struct file_format){"\x1B\x89VFDSTA", "state file", 1});
        model_record_write(module_model(*state), &file);
        const size_t record = record_begin(&file, cases[i].tag);
        buffer_append(&file, cases[i].fields);
        record_end(&file, record);
        container_end(&file);
        assert_null(module_load(buffer_bytes(&file), &error));
        assert_string_equal(error.message, cases[i].message);
        buffer_free(&file);
    }
}

static uint32_t random_below(uint32_t *seed, uint32_t limit)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 8) % limit;
}

/* Opcodes followed by bytes that are mostly small, so that many commands are in range. */
static void make_noise(const struct model *model, uint32_t seed, struct buffer *out)
{
    for (int round = 0; round < 20; round++) {
        FOR_EACH_COMMAND (command, model) {
            const enum operation operation = command->operation;
            /* What these do depends on when the next byte comes, or hides the screen for good. */
            if (operation == OP_RUN_MACRO || operation == OP_REWRITE_BEGIN ||
                random_below(&seed, 4) > 0)
                continue;
            buffer_append(out, pattern_bytes(&command->opcode));
            FOR_EACH_PARAMETER (parameter, command) {
                const uint32_t limit = random_below(&seed, 4) > 0 ? 3 : 40;
                buffer_put_little(out,
                                  parameter->unit == UNIT_FIXED ? (uint32_t)parameter->bias
                                                                : random_below(&seed, limit),
                                  parameter->size);
            }
            for (uint32_t i = random_below(&seed, 12); i > 0; i--)
                buffer_put(out, (uint8_t)(' ' + random_below(&seed, 95)));
        }
    }
}

static void check_division(const struct model *model, uint32_t seed, bool with_other_readings)
{
    struct module *whole = module_create(model);
    struct module *divided = module_create(model);
    for (enum reading reading = 0; with_other_readings && reading < READING_COUNT; reading++) {
        module_take_reading(whole, reading);
        module_take_reading(divided, reading);
    }
    struct buffer noise = {0};
    make_noise(model, seed, &noise);
    bench_send(whole, buffer_bytes(&noise));
    for (size_t i = 0; i < noise.size; i++)
        bench_send(divided, BYTES(noise.data[i]));

    struct screen a = module_screen(whole);
    struct screen b = module_screen(divided);
    assert_int_equal(module_time(whole), module_time(divided));
    assert_memory_equal(a.canvas.pixels, b.canvas.pixels,
                        (size_t)(model->width * model->height) * sizeof(uint32_t));
    canvas_free(&a.canvas);
    canvas_free(&b.canvas);
    buffer_free(&noise);
    module_free(whole);
    module_free(divided);
}

static void the_screen_does_not_depend_on_how_input_is_divided(void **state)
{
    for (uint32_t seed = 1; seed <= 100; seed++)
        check_division(model_at(seed % 4), seed, false);
}

static void nor_does_it_under_the_other_readings(void **state)
{
    for (uint32_t i = 0; model_at(i); i++)
        check_division(model_at(i), i + 1, true);
}

#define WITH_MODULE(test) cmocka_unit_test_setup_teardown(test, create, destroy)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_MODULE(a_half_sent_command_waits_and_takes_whatever_comes),
        WITH_MODULE(a_long_command_ends_at_its_last_byte),
        cmocka_unit_test(a_list_is_cancelled_as_its_bad_byte_arrives),
        WITH_MODULE(the_backlog_is_what_a_wait_holds_up),
        WITH_MODULE(a_byte_stops_a_macro_s_scroll_where_it_is),
        WITH_MODULE(savers_and_blinks_light_the_whole_screen),
        WITH_MODULE(the_seventeenth_download_character_is_dropped),
        WITH_MODULE(a_touch_needs_its_samples_in_a_row),
        WITH_MODULE(switches_set_the_touch_parameters_at_power_on),
        WITH_MODULE(a_long_macro_undefines_those_it_overlaps),
        WITH_MODULE(the_port_chooses_the_power_on_macro),
        WITH_MODULE(the_state_keeps_flash_and_nothing_else),
        WITH_MODULE(a_state_whose_records_do_not_fit_is_refused),
        cmocka_unit_test(the_screen_does_not_depend_on_how_input_is_divided),
        cmocka_unit_test(nor_does_it_under_the_other_readings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
