/* The flash plan, by its exact bytes. They are worked out from DS-1900-0002 5.2.9 and 5.2.10,
 * for GU-39xx from DS-954-0001 3.7.4.28 and 3.7.4.29, for GT-CP from DS-2007-0009 3.7.4.59 to
 * 3.7.4.70, and for LC070 from AN-4025D 3.6.30 to 3.6.37. */
#include "lib/image/plan.h"
#include "tests/support/test.h"

struct expected_step {
    enum step_kind kind;
    const char *send, *reply;
};

static struct image image_for(const char *model)
{
    struct image image = {0};
    struct error error;
    assert_true(model_parse(model, &image.model, &error));
    return image;
}

static struct plan plan_and_free(struct image *image)
{
    struct plan plan;
    struct error error;
    if (!image_validate(image, &error) || !plan_make(image, &plan, &error))
        fail_test("%s", error.message);
    image_free(image);
    return plan;
}

static void assert_stream(struct image *image, const char *expected)
{
    struct plan plan = plan_and_free(image);
    struct buffer stream = {0};
    plan_stream(&plan, &stream);
    assert_hex(buffer_bytes(&stream), expected);
    buffer_free(&stream);
    plan_free(&plan);
}

static void assert_steps(struct image *image, const struct expected_step *steps, size_t count)
{
    struct plan plan = plan_and_free(image);
    assert_int_equal(plan.steps.count, count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(plan.steps.items[i].kind, steps[i].kind);
        assert_hex(buffer_bytes(&plan.steps.items[i].send), steps[i].send);
        assert_hex(buffer_bytes(&plan.steps.items[i].reply), steps[i].reply);
    }
    plan_free(&plan);
}

static void flash_is_written_and_checked_before_the_restart_and_ram_after(void **state)
{
    static const struct expected_step steps[] = {
        {STEP_ENTER_SETUP, "1F 28 65 01 49 4E", "28 65 01 00"},
        {STEP_WRITE, "1F 28 65 10 00 00 00 00 10 00 AA*4096", ""},
        {STEP_WRITE, "1F 28 65 10 0A 10 02 02 00 00 01 02", ""},
        {STEP_WRITE, "1F 28 65 12 02 02 00 03 04 0C 41", ""},
        {STEP_WRITE, "1F 28 65 12 04 01 00 00 00 77", ""},
        {STEP_WRITE, "1F 28 65 03 3B 05", ""},
        {STEP_WRITE, "1F 28 65 03 13 02", ""},
        {STEP_VERIFY, "1F 28 65 04 13", "28 65 04 02"},
        {STEP_VERIFY, "1F 28 65 04 3B", "28 65 04 05"},
        {STEP_LEAVE_SETUP, "1F 28 65 02 4F 55 54", ""},
        {STEP_LIVE, "1F 3A 01 00 42", ""},
        {STEP_LIVE, "1F 5E 00 00 00", ""},
    };
    struct image image = image_for("GU256X64C-D903M");
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0, from_hex("AA*4096")});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0x2100A, from_hex("01 02")});
    APPEND(&image.macros, (struct macro){RAM_MACRO, 0, 0, from_hex("42")});
    APPEND(&image.macros, (struct macro){2, 3, 4, from_hex("0C 41")});
    APPEND(&image.macros, (struct macro){PROGRAM_MACRO_FLAG | 4, 0, 0, from_hex("77")});
    APPEND(&image.switches, (struct memory_switch){19, 2});
    APPEND(&image.switches, (struct memory_switch){59, 5});
    image.live = from_hex("1F 5E 00 00 00");

    assert_steps(&image, steps, COUNT_OF(steps));
}

/* The flag is only in the number that starts one (DS-1900-0002 5.2.9.2, 5.2.10.4, 6.2.1). */
static void program_macros_are_stored_like_any_and_checked_before_one_starts(void **state)
{
    static const struct {
        const char *model, *data, *store;
    } cases[] = {
        {"GU256X64C-D903M", "77*8193", "1F 28 65 12 02 01 20 00 00 77*8193"},
        {"GU256X64D-3900", "77*4096", "1F 28 65 12 02 00 10 00 00 77*4096"},
        {"GTWV070C3A00PA", "77*16385", "1F 28 65 12 02 01 40 00 00 77*16385"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct expected_step steps[] = {
            {STEP_ENTER_SETUP, "1F 28 65 01 49 4E", "28 65 01 00"},
            {STEP_WRITE, cases[i].store, ""},
            {STEP_WRITE, "1F 28 65 03 13 82", ""},
            {STEP_VERIFY, "1F 28 65 04 13", "28 65 04 82"},
            {STEP_LEAVE_SETUP, "1F 28 65 02 4F 55 54", ""},
            {STEP_LIVE, "1F 3A 01 00 55", ""},
        };
        struct image image = image_for(cases[i].model);
        APPEND(&image.macros, (struct macro){PROGRAM_MACRO_FLAG | RAM_MACRO, 0, 0, from_hex("55")});
        APPEND(&image.macros,
               (struct macro){PROGRAM_MACRO_FLAG | 2, 0, 0, from_hex(cases[i].data)});
        APPEND(&image.switches, (struct memory_switch){19, 0x82});
        assert_steps(&image, steps, COUNT_OF(steps));
    }
}

static void an_empty_image_sends_nothing(void **state)
{
    struct image image = image_for("GU256X64C-D903M");
    assert_stream(&image, "");
}

static void setup_mode_is_not_entered_for_ram_alone(void **state)
{
    struct image image = image_for("GU256X64C-D903M");
    APPEND(&image.macros, (struct macro){RAM_MACRO, 0, 0, from_hex("42")});
    image.live = from_hex("48 69");
    assert_stream(&image, "1F 3A 01 00 42  48 69");
}

static void a_stream_reads_nothing_back(void **state)
{
    struct image image = image_for("GU256X64C-D903M");
    APPEND(&image.switches, (struct memory_switch){63, 1});
    assert_stream(&image, "1F 28 65 01 49 4E  1F 28 65 03 3F 01  1F 28 65 02 4F 55 54");
}

static void gu_39xx_writes_units_then_blocks_and_ram_pictures_after_the_restart(void **state)
{
    struct image image = image_for("GU256X64D-3900");
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0x7FFC, from_hex("01 02 03 04")});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0x10000, from_hex("AA*65536")});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0x4000A, from_hex("05 06")});
    APPEND(&image.blocks, (struct block){MEMORY_RAM, 0x101, from_hex("07")});
    APPEND(&image.macros, (struct macro){4, 1, 2, from_hex("41")});
    image.live = from_hex("42");
    assert_stream(&image, "1F 28 65 01 49 4E  1F 28 65 10 FC 7F 00 04 00 00 01 02 03 04 "
                          "1F 28 65 10 00 00 01 00 00 01 AA*65536 "
                          "1F 28 65 10 0A 00 04 02 00 00 05 06  1F 28 65 12 04 01 00 01 02 41 "
                          "1F 28 65 02 4F 55 54  1F 28 66 01 01 01 00 01 00 00 07  42");
}

static void assert_update(struct image *image, struct image *previous, const char *expected)
{
    struct plan plan;
    struct error error;
    struct buffer stream = {0};
    assert_true(plan_update(image, previous, &plan, &error));
    plan_stream(&plan, &stream);
    assert_hex(buffer_bytes(&stream), expected);
    buffer_free(&stream);
    plan_free(&plan);
    image_free(image);
    image_free(previous);
}

static void an_update_of_unerased_flash_sends_only_the_units_that_differ(void **state)
{
    struct image old = image_for("GU256X64D-3900");
    struct image new = image_for("GU256X64D-3900");
    APPEND(&old.blocks, (struct block){MEMORY_FROM, 0x10, from_hex("01 02 03 04 05 06 07 08")});
    APPEND(&new.blocks, (struct block){MEMORY_FROM, 0x10, from_hex("01 02 03 AA BB 06 07 08")});
    APPEND(&old.blocks, (struct block){MEMORY_FROM, 0x10000, from_hex("01 02 03 04")});
    APPEND(&new.blocks, (struct block){MEMORY_FROM, 0x10000, from_hex("01 02 03 CC")});
    assert_update(&new, &old,
                  "1F 28 65 01 49 4E  1F 28 65 10 12 00 00 04 00 00 03 AA BB 06 "
                  "1F 28 65 10 00 00 01 04 00 00 01 02 03 CC  1F 28 65 02 4F 55 54");
}

static void an_update_leaves_alone_what_is_the_same_or_no_longer_mentioned(void **state)
{
    struct image old = image_for("GT800X480A-C903PA");
    struct image new = image_for("GT800X480A-C903PA");
    APPEND(&old.blocks, (struct block){MEMORY_FROM, 0, from_hex("01 02")});
    APPEND(&new.blocks, (struct block){MEMORY_FROM, 0, from_hex("01 02")});
    APPEND(&old.blocks, (struct block){MEMORY_FROM, 0x20000, from_hex("03 04")});
    APPEND(&new.blocks, (struct block){MEMORY_FROM, 0x40000, from_hex("05 06")});
    assert_update(
        &new, &old,
        "1F 28 65 01 49 4E  1F 28 65 18 02 00 00 10 00 00 04 05 06  1F 28 65 02 4F 55 54");
}

static bool gu_39xx_takes(int32_t address, const char *hex)
{
    struct image image = image_for("GU256X64D-3900");
    struct error error;
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0x10000, from_hex("01 02")});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, address, from_hex(hex)});
    const bool ok = image_validate(&image, &error);
    image_free(&image);
    return ok;
}

static void gu_39xx_writes_are_even_and_have_a_block_each(void **state)
{
    assert_true(gu_39xx_takes(0x20002, "01 02"));
    assert_false(gu_39xx_takes(0x20001, "01 02"));
    assert_false(gu_39xx_takes(0x20002, "01 02 03"));
    assert_false(gu_39xx_takes(0x2FFFE, "01 02 03 04"));
    assert_false(gu_39xx_takes(0x18000, "01 02"));
}

static void gt_cp_writes_by_bank_and_checks_switches_after_the_restart(void **state)
{
    static const struct expected_step steps[] = {
        {STEP_ENTER_SETUP, "1F 28 65 01 49 4E", "28 65 01 00"},
        {STEP_WRITE, "1F 28 65 18 00 00 02 10 00 00 FE AA*131072", ""},
        {STEP_WRITE, "1F 28 65 18 02 00 00 11 00 00 00 01 02", ""},
        {STEP_WRITE, "1F 28 65 18 02 00 00 1D FE FF FF 03 04", ""},
        {STEP_WRITE, "1F 28 65 18 01 00 00 31 01 F0 00 05", ""},
        {STEP_WRITE, "1F 28 65 12 08 01 00 01 02 41", ""},
        {STEP_WRITE, "1F 28 65 13 01 55*768", ""},
        {STEP_WRITE, "1F 28 65 15 01 00", ""},
        {STEP_WRITE, "1F 28 65 03 06 01", ""},
        {STEP_LEAVE_SETUP, "1F 28 65 02 4F 55 54", ""},
        {STEP_VERIFY, "1F 28 65 04 06", "28 65 04 01"},
        {STEP_LIVE, "1F 28 66 01 FF 0F 00 01 00 00 06", ""},
        {STEP_LIVE, "42", ""},
    };
    struct image image = image_for("GTWV070C3A00PA,orientation=90");
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0xFE0000, from_hex("AA*131072")});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0x1000000, from_hex("01 02")});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 0xDFFFFFE, from_hex("03 04")});
    APPEND(&image.blocks, (struct block){MEMORY_RAM, 0xFFF, from_hex("06")});
    APPEND(&image.blocks, (struct block){MEMORY_GENERAL_FROM, 0xF001, from_hex("05")});
    APPEND(&image.macros, (struct macro){8, 1, 2, from_hex("41")});
    APPEND(&image.setups,
           (struct named_bytes){copy_string("fonts"),
                                from_hex("1F 28 65 13 01 55*768  1F 28 65 15 01 00")});
    APPEND(&image.switches, (struct memory_switch){6, 1});
    image.live = from_hex("42");
    assert_steps(&image, steps, COUNT_OF(steps));
}

static void lc070_resets_awaits_each_notice_and_reads_its_comment_back(void **state)
{
    static const struct expected_step steps[] = {
        {STEP_RESET, "1B 0B", ""},
        {STEP_ENTER_SETUP, "1A A0", ""},
        {STEP_WRITE, "1A A2 31 04 00 00 AA*262144", "A2"},
        {STEP_WRITE, "1A A3 00 00 00 02 01 02", "A3"},
        {STEP_WRITE, "1A A3 C7 00 00 01 03", "A3"},
        {STEP_WRITE, "1A A5 00 00 01 55*576", "A5"},
        {STEP_WRITE, "1A A6 76 31 00*254", "A6"},
        {STEP_LEAVE_SETUP, "1A A1", ""},
        {STEP_VERIFY, "1B 60", "76 31 00*254"},
        {STEP_LIVE, "1B 21 31", ""},
    };
    struct image image = image_for("LC070LA1NB");
    APPEND(&image.blocks, (struct block){MEMORY_BACKGROUNDS, 49 << 18, from_hex("AA*262144")});
    APPEND(&image.blocks, (struct block){MEMORY_PARTS, 0, from_hex("01 02")});
    APPEND(&image.blocks, (struct block){MEMORY_PARTS, 199 << 16, from_hex("03")});
    APPEND(&image.setups,
           (struct named_bytes){copy_string("glyphs"), from_hex("1A A5 00 00 01 55*576")});
    APPEND(&image.setups,
           (struct named_bytes){copy_string("comment"), from_hex("1A A6 76 31 00*254")});
    image.live = from_hex("1B 21 31");
    assert_steps(&image, steps, COUNT_OF(steps));
}

static void pauses_cut_the_live_stream(void **state)
{
    static const char *const parts[] = {"", "41 42", "43"};
    static const int32_t pauses[] = {10, 250, 1000};
    struct image image = image_for("LC070LA1NB");
    image.live = from_hex("41 42 43");
    APPEND(&image.pauses, (struct pause){0, 10});
    APPEND(&image.pauses, (struct pause){2, 250});
    APPEND(&image.pauses, (struct pause){3, 1000});

    struct plan plan = plan_and_free(&image);
    assert_int_equal(plan.steps.count, COUNT_OF(parts));
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_hex(buffer_bytes(&plan.steps.items[i].send), parts[i]);
        assert_int_equal(plan.steps.items[i].pause_ms, pauses[i]);
    }
    plan_free(&plan);
}

static bool takes(const char *model, enum memory memory, int32_t address, const char *hex)
{
    struct image image = image_for(model);
    struct error error;
    APPEND(&image.blocks, (struct block){memory, address, from_hex(hex)});
    const bool ok = image_validate(&image, &error);
    image_free(&image);
    return ok;
}

static void no_write_reaches_the_built_in_fonts_or_leaves_its_block_or_slot(void **state)
{
    assert_true(takes("GTWV070C3A00PA", MEMORY_FROM, 0x1FFFE, "00*2"));
    assert_false(takes("GTWV070C3A00PA", MEMORY_FROM, 0x1FFFE, "00*4"));
    assert_false(takes("GTWV070C3A00PA", MEMORY_FROM, 0xE000000, "00*2"));
    assert_false(takes("GTWV070C3A00PA", MEMORY_GENERAL_FROM, 0xFFF, "00*2"));
    assert_false(takes("GTWV070C3A00PA", MEMORY_GENERAL_FROM, 0x10000, "00"));
    assert_true(takes("LC070LA1NB", MEMORY_PARTS, 0, "00*65536"));
    assert_false(takes("LC070LA1NB", MEMORY_PARTS, 0, "00*65537"));
    assert_false(takes("LC070LA1NB", MEMORY_PARTS, 1, "00"));
    assert_false(takes("LC070LA1NB", MEMORY_PARTS, 200 << 16, "00"));
    assert_false(takes("LC070LA1NB", MEMORY_BACKGROUNDS, 50 << 18, "00"));
}

static void a_step_takes_ten_bits_a_byte_and_its_busy_time(void **state)
{
    const struct step step = {.send.size = 956, .reply.size = 4, .busy_ms = 250};
    assert_int_equal((int)(step_seconds(&step, 9600) * 1000), 1250);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flash_is_written_and_checked_before_the_restart_and_ram_after),
        cmocka_unit_test(program_macros_are_stored_like_any_and_checked_before_one_starts),
        cmocka_unit_test(an_update_of_unerased_flash_sends_only_the_units_that_differ),
        cmocka_unit_test(an_update_leaves_alone_what_is_the_same_or_no_longer_mentioned),
        cmocka_unit_test(an_empty_image_sends_nothing),
        cmocka_unit_test(setup_mode_is_not_entered_for_ram_alone),
        cmocka_unit_test(a_stream_reads_nothing_back),
        cmocka_unit_test(gu_39xx_writes_units_then_blocks_and_ram_pictures_after_the_restart),
        cmocka_unit_test(gu_39xx_writes_are_even_and_have_a_block_each),
        cmocka_unit_test(gt_cp_writes_by_bank_and_checks_switches_after_the_restart),
        cmocka_unit_test(lc070_resets_awaits_each_notice_and_reads_its_comment_back),
        cmocka_unit_test(pauses_cut_the_live_stream),
        cmocka_unit_test(no_write_reaches_the_built_in_fonts_or_leaves_its_block_or_slot),
        cmocka_unit_test(a_step_takes_ten_bits_a_byte_and_its_busy_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
