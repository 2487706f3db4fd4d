/* Macro slots, and the memory switches of an image. Switch 19 names the power-on macro. */
#include "tests/linker/fixture.h"

static void assert_switches(const struct image *image, const char *expected)
{
    struct buffer text = {0};
    FOR_EACH (const struct memory_switch, each, &image->switches)
        buffer_printf(&text, "%s%d=%X", text.size > 0 ? " " : "", each->number,
                      (unsigned)each->value);
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
}

static void macros_take_the_free_slots_from_1_in_source_order(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "a", "41", .interval = 3, .idle = 7);
    MACRO(object, "b", "42");
    MACRO(object, "pin", "43", AT(2));
    MACRO(object, "ram", "44", AT(RAM_MACRO));
    const struct image *image = assert_links_as(state, "a=1 b=3 pin=2 ram=0");

    assert_int_equal(image->macros.count, 4);
    const char *const in_slot_order[] = {"44", "41", "43", "42"};
    for (size_t slot = 0; slot < COUNT_OF(in_slot_order); slot++) {
        assert_int_equal(image->macros.items[slot].number, slot);
        assert_hex(buffer_bytes(&image->macros.items[slot].data), in_slot_order[slot]);
    }
    assert_int_equal(image->macros.items[1].interval, 3);
    assert_int_equal(image->macros.items[1].idle, 7);
}

static void a_macro_that_spans_slots_goes_before_shorter_ones(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "full", "41*8192");
    MACRO(object, "two_slots", "42*8193");
    MACRO(object, "short", "43");
    assert_links_as(state, "full=3 two_slots=1 short=4");
}

static void a_long_macro_needs_adjacent_slots(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "pin", "41", AT(2));
    MACRO(object, "long", "42*16384");
    assert_links_as(state, "pin=2 long=3");
}

static void a_pinned_macro_cannot_start_inside_a_long_one(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "long", "41*8193", AT(2));
    MACRO(object, "b", "42", AT(3));
    assert_link_fails(state, "b.vfd:2: error: 'b' and 'long' both need slot 3\n"
                             "long.vfd:1: note: 'long' is 8193 bytes long\n");
}

static void a_long_pinned_macro_cannot_run_into_another(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "a", "41*2", AT(3));
    MACRO(object, "long", "42*8193", AT(2));
    assert_link_fails(state, "long.vfd:2: error: 'long' and 'a' both need slot 3\n"
                             "a.vfd:1: note: 'a' is 2 bytes long\n");
}

static void ram_holds_one_macro_of_256_bytes(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "a", "41*257", AT(RAM_MACRO));
    MACRO(object, "b", "42*256", AT(RAM_MACRO));
    MACRO(object, "c", "43", AT(RAM_MACRO));
    assert_link_fails(
        state, "a.vfd:1: error: 'a' has 257 bytes, and GU256X64C-D903M has room for a macro of 256 "
               "in RAM\n"
               "a.vfd:1: note: a stored picture takes far less of a macro than an inline one\n"
               "c.vfd:3: error: 'c' and 'b' are both in RAM, which holds one macro\n"
               "b.vfd:2: note: 'b' is 256 bytes long\n");
}

static void a_gu_39xx_macro_cannot_span_slots(void **state)
{
    MACRO(add_object(state, GU_39XX), "a", "41*4097");
    assert_link_fails(
        state, "a.vfd:1: error: 'a' has 4097 bytes, and GU256X64D-3900 has room for a macro of "
               "4096 from slot 1\n"
               "a.vfd:1: note: a stored picture takes far less of a macro than an inline one\n");
}

static void too_many_macros_are_reported_once_with_the_slots_they_need(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "a", "41*2");
    MACRO(object, "b", "42*3");
    MACRO(object, "four_slots", "43*24577");
    MACRO(object, "ram", "44*9", AT(RAM_MACRO));
    assert_link_fails(
        state,
        "a.vfd:1: error: no slot is left for 'a' (2 bytes)\n"
        "vfdld: note: the macros need 6 slots of 8192 bytes, and GU256X64C-D903M has 4\n"
        "vfdld: note: the largest: 'four_slots' (24577 bytes), 'b' (3 bytes), 'a' (2 bytes)\n");
}

static void the_power_on_macro_sets_switch_19(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "a", "41");
    MACRO(object, "boot", "42", .flags = SECTION_AUTOSTART);
    assert_switches(assert_links(state), "19=2");
}

static void a_program_macro_has_80h_added_to_its_number(void **state)
{
    MACRO(add_object(state, GU_D), "boot", "70",
          .flags = SECTION_AUTOSTART | SECTION_PROGRAM_MACRO);
    const struct image *image = assert_links_as(state, "boot=81");
    assert_int_equal(image->macros.items[0].number, 0x81);
    assert_switches(image, "19=81");
}

static void storing_a_macro_in_flash_clears_an_earlier_autostart(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "ram", "41", AT(RAM_MACRO));
    MACRO(object, "a", "42");
    assert_switches(assert_links(state), "19=0");
}

static void a_ram_macro_alone_leaves_autostart_alone(void **state)
{
    MACRO(add_object(state, GU_D), "ram", "41", AT(RAM_MACRO));
    assert_switches(assert_links(state), "");
}

static void switches_are_sorted_and_may_be_given_one_value_twice(void **state)
{
    struct object *object = add_object(state, GU_D);
    add_switch(object, 48, 2);
    add_switch(object, 5, 4);
    add_switch(add_object(state, GU_D), 48, 2);
    assert_switches(assert_links(state), "5=4 48=2");
}

static void a_switch_cannot_have_two_values(void **state)
{
    add_switch(add_object(state, GU_D), 19, 3);
    MACRO(add_object(state, GU_D), "boot", "41", .flags = SECTION_AUTOSTART);
    assert_link_fails(state, "boot.vfd:1: error: memory switch 19 (autostart) is given two values\n"
                             "value3.vfd:1: note: the other is given here\n");
}

static void a_power_on_macro_cannot_draw_from_ram(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    const int32_t boot = MACRO(object, "boot", "", .flags = SECTION_AUTOSTART);
    add_reference(object, boot, DRAW_STORED, PICTURE(object, "logo", EXTERN));
    PICTURE(add_object(state, GU_39XX), "logo", "AA", .memory = MEMORY_RAM);
    assert_link_fails(
        state, "boot.vfd:1: error: 'boot' starts at power-on, when 'logo' is no longer in RAM\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LINKER_TEST(macros_take_the_free_slots_from_1_in_source_order),
        LINKER_TEST(a_macro_that_spans_slots_goes_before_shorter_ones),
        LINKER_TEST(a_long_macro_needs_adjacent_slots),
        LINKER_TEST(a_pinned_macro_cannot_start_inside_a_long_one),
        LINKER_TEST(a_long_pinned_macro_cannot_run_into_another),
        LINKER_TEST(ram_holds_one_macro_of_256_bytes),
        LINKER_TEST(a_gu_39xx_macro_cannot_span_slots),
        LINKER_TEST(too_many_macros_are_reported_once_with_the_slots_they_need),
        LINKER_TEST(the_power_on_macro_sets_switch_19),
        LINKER_TEST(a_program_macro_has_80h_added_to_its_number),
        LINKER_TEST(storing_a_macro_in_flash_clears_an_earlier_autostart),
        LINKER_TEST(a_ram_macro_alone_leaves_autostart_alone),
        LINKER_TEST(switches_are_sorted_and_may_be_given_one_value_twice),
        LINKER_TEST(a_switch_cannot_have_two_values),
        LINKER_TEST(a_power_on_macro_cannot_draw_from_ram),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
