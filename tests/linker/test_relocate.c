/* Filling in references. The commands, with their fields as the specifications name them:
 *
 *     1F 5E a t1 t2                                        run a macro
 *     1F 28 66 10 m aL aH aE ySL ySH xL xH yL yH 01        draw at the cursor; y counts 8 dots
 *     1F 28 64 20 xP yP m aL aH aE yS xO yO x y 01         GU-D, draw at a dot; y counts dots
 *     1F 28 64 11 mode pen x1 y1 x2 y2                     GU-39xx, draw a line or a box
 *     1F 28 66 10 m aL aH aE xSL xSH xL xH yL yH fmt       GT-CP, draw at the cursor
 *     1F 28 66 20 m aL aH aE pL pH fmt                     GT-CP, draw a packaged picture
 *     1F 28 65 28 sL sH sE m aL aH aE                      GT-CP, read general memory
 *     1F 28 67 07, an address and a size of 4 bytes each   GT-CP, name a font file
 *     1B 21 n    and    1B 25 xH xL yH yL n                LC070, show a background and a part
 */
#include "tests/linker/fixture.h"

#include "lib/target/pixel.h"

#define DRAW_COLOR "1F 28 66 10 10 00 00 00 01 00 01 00 01 00 90"
#define SHOW_BACKGROUND "1B 21 00"
#define SHOW_PART "1B 25 00 05 00 06 00"

static void assert_live(void **state, const char *expected)
{
    assert_hex(buffer_bytes(&assert_links(state)->live), expected);
}

static void a_macro_gets_its_number_and_on_request_its_times(void **state)
{
    struct object *object = add_object(state, GU_D);
    const int32_t macro = MACRO(object, "m", "41", AT(4), .interval = 0x12, .idle = 0x34);
    add_reference(object, LIVE, "1F 5E 01 07 08", macro);
    add_reference(object, LIVE, "1F 5E 01 07 08", macro)->flags = RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 5E 04 07 08 00 1F 5E 04 12 34");
}

static void a_picture_gets_its_address_plus_the_addend(void **state)
{
    struct object *object = add_object(state, GU_D);
    const int32_t picture = PICTURE(object, "a", "AA*32", AT(0x0123F0), .width = 16, .height = 16);
    add_reference(object, LIVE, DRAW_STORED, picture)->addend = 31;
    assert_live(state, "1F 28 66 10 01 0F 24 01 01 00 01 00 01 00 01");
}

static void a_height_is_rounded_up_only_where_the_command_counts_rows(void **state)
{
    struct object *object = add_object(state, GU_D);
    const int32_t picture = PICTURE(object, "a", "AA*6", AT(0x10), .width = 3, .height = 9);
    add_reference(object, LIVE, DRAW_STORED, picture)->flags = RELOCATE_ATTRIBUTES;
    add_reference(object, LIVE, "1F 28 64 20 05 00 06 00 01 00*3 01 00 00*4 01 00 01 00 01",
                  picture)
        ->flags = RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 28 66 10 01 10 00 00 02 00 03 00 02 00 01 "
                       "1F 28 64 20 05 00 06 00 01 10 00 00 02 00 00*4 03 00 09 00 01");
}

static void a_picture_larger_than_the_display_memory_is_cropped(void **state)
{
    /* The display memory is 1024 by 64. The stride stays at 9 rows. */
    struct object *object = add_object(state, GU_D);
    const int32_t picture = PICTURE(object, "a", "AA*9900", .width = 1100, .height = 72);
    add_reference(object, LIVE, DRAW_STORED, picture)->flags = RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 28 66 10 01 00 00 00 09 00 00 04 08 00 01");
}

static void the_box_erased_under_a_picture_gets_its_far_corner(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    const int32_t picture = PICTURE(object, "a", "AA*6", .width = 3, .height = 9);
    add_reference(object, LIVE, "1F 28 64 11 02 00 05 00 06 00 05 00 06 00", picture)->flags =
        RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 28 64 11 02 00 05 00 06 00 07 00 0E 00");
}

static void a_picture_in_ram_gets_memory_0(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    add_reference(object, LIVE, DRAW_STORED,
                  PICTURE(object, "a", "AA", .memory = MEMORY_RAM, AT(0x102)));
    assert_live(state, "1F 28 66 10 00 02 01 00 01 00 01 00 01 00 01");
}

static void a_gt_cp_address_is_a_bank_of_from2_or_in_from1(void **state)
{
    struct object *object = add_object(state, GT_CP);
    add_reference(object, LIVE, DRAW_COLOR, PICTURE(object, "far", "AA*2", AT(0x3000010)));
    add_reference(object, LIVE, DRAW_COLOR,
                  PICTURE(object, "near", "BB*2", AT(0x20), .flags = SECTION_IN_FROM1));
    assert_live(state, "1F 28 66 10 13 10 00 00 01 00 01 00 01 00 90 "
                       "1F 28 66 10 01 20 00 00 01 00 01 00 01 00 90");
}

static void a_colour_picture_gets_its_size_and_format(void **state)
{
    struct object *object = add_object(state, GT_CP);
    const int32_t picture =
        PICTURE(object, "a", "AA*1800", .width = 300, .height = 2, .format = FORMAT_RGB24);
    add_reference(object, LIVE, DRAW_COLOR, picture)->flags = RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 28 66 10 10 00 00 00 2C 01 2C 01 02 00 98");
}

static void a_packaged_picture_gets_a_shorter_command_and_padding(void **state)
{
    struct object *object = add_object(state, GT_CP);
    const int32_t picture = PICTURE(object, "a", "AA*30", AT(0x40), .width = 4, .height = 8,
                                    .format = FORMAT_PACKAGED | FORMAT_RGB6);
    add_reference(object, LIVE, DRAW_COLOR " 41", picture)->flags = RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 28 66 20 10 00 00 00 04 00 86 00*4 41");
}

static void a_blob_gets_its_size(void **state)
{
    struct object *object = add_object(state, GT_CP);
    const int32_t blob = BLOB(object, "a", "AA*258", .memory = MEMORY_GENERAL_FROM, AT(0x1000));
    add_reference(object, LIVE, "1F 28 65 28 01 00 00 31 00 00 00", blob)->flags =
        RELOCATE_ATTRIBUTES;
    assert_live(state, "1F 28 65 28 02 01 00 31 00 10 00");
}

static void a_command_with_no_memory_field_reaches_only_from(void **state)
{
    struct object *object = add_object(state, GT_CP);
    add_reference(object, LIVE, "1F 28 67 07 00*4 01 00*3",
                  BLOB(object, "a", "AA", .memory = MEMORY_GENERAL_FROM));
    assert_link_fails(state,
                      "a.vfd:1: error: cannot use 'a': 'outline_file' cannot reach general FROM\n");
}

static void an_lc070_picture_gets_its_slot(void **state)
{
    struct object *object = add_object(state, LC070);
    PICTURE(object, "a", "AA", .memory = MEMORY_BACKGROUNDS);
    PICTURE(object, "b", "BB", .memory = MEMORY_BACKGROUNDS);
    PICTURE(object, "c", "CC", .memory = MEMORY_PARTS);
    add_reference(object, LIVE, SHOW_BACKGROUND,
                  PICTURE(object, "d", "DD", .memory = MEMORY_BACKGROUNDS));
    add_reference(object, LIVE, SHOW_PART, PICTURE(object, "e", "EE", .memory = MEMORY_PARTS));
    assert_live(state, "1B 21 02 1B 25 00 05 00 06 01");
}

static void an_lc070_background_cannot_be_shown_as_a_part(void **state)
{
    struct object *object = add_object(state, LC070);
    add_reference(object, LIVE, SHOW_PART,
                  PICTURE(object, "a", "AA", .memory = MEMORY_BACKGROUNDS));
    assert_link_fails(state,
                      "a.vfd:1: error: cannot use 'a': its 'extern' needs 'store: background'\n");
}

static void macros_and_programs_are_relocated_too(void **state)
{
    PICTURE(add_object(state, GU_D), "other", "AA*7");
    struct object *object = add_object(state, GU_D);
    const int32_t picture = PICTURE(object, "a", "BB");
    add_reference(object, MACRO(object, "m", "41"), DRAW_STORED, picture);
    add_reference(object, SECTION(object, SYMBOL_PROGRAM, "p", "42"), DRAW_STORED, picture);
    const struct image *image = assert_links(state);
    assert_hex(buffer_bytes(&image->macros.items[0].data),
               "41 1F 28 66 10 01 07 00 00 01 00 01 00 01 00 01");
    assert_hex(buffer_bytes(&image->programs.items[0].code),
               "42 1F 28 66 10 01 07 00 00 01 00 01 00 01 00 01");
}

static void pauses_move_when_live_streams_are_joined(void **state)
{
    add_object(state, LC070)->live.data = from_hex("41 42 43");
    struct object *second = add_object(state, LC070);
    second->live.data = from_hex("44 45");
    APPEND(&second->live.pauses, (struct pause){1, 250});
    const struct image *image = assert_links(state);
    assert_hex(buffer_bytes(&image->live), "41 42 43 44 45");
    assert_int_equal(image->pauses.count, 1);
    assert_int_equal(image->pauses.items[0].offset, 4);
    assert_int_equal(image->pauses.items[0].milliseconds, 250);
}

static void a_macro_that_the_host_keeps_has_its_pauses(void **state)
{
    struct object *object = add_object(state, LC070);
    SECTION(object, SYMBOL_STREAM, "m", "41 42");
    APPEND(&object->sections.items[0].contents.pauses, (struct pause){1, 250});
    const struct image *image = assert_links(state);
    assert_int_equal(image->streams.count, 1);
    assert_int_equal(image->streams.items[0].pauses.count, 1);
    assert_int_equal(image->streams.items[0].pauses.items[0].offset, 1);
}

static void running_an_extern_program_runs_a_program_macro(void **state)
{
    struct object *user = add_object(state, GU_D);
    add_reference(user, LIVE, RUN_MACRO, SECTION(user, SYMBOL_PROGRAM, "p", EXTERN));
    MACRO(add_object(state, GU_D), "p", "70", AT(2), .flags = SECTION_PROGRAM_MACRO);
    assert_live(state, "1F 5E 82 00 00");
}

static void running_a_program_of_the_host_leaves_only_padding(void **state)
{
    struct object *object = add_object(state, GU_D);
    add_reference(object, LIVE, RUN_MACRO " 41",
                  SECTION(object, SYMBOL_PROGRAM, "p", "01", .flags = SECTION_STARTED));
    assert_live(state, "00*5 41");
}

static void every_bad_reference_is_reported(void **state)
{
    struct object *object = add_object(state, GU_D);
    add_reference(object, LIVE, DRAW_STORED, PICTURE(object, "a", "AA*4"))->addend = 4;
    add_reference(object, LIVE, RUN_MACRO, SECTION(object, SYMBOL_PROGRAM, "p", "01"));
    add_reference(object, LIVE, "1F 5E 01", MACRO(object, "m", "41"));
    assert_link_fails(state, "a.vfd:1: error: cannot use 'a': it has only 4 bytes\n"
                             "p.vfd:2: error: cannot use 'p': only a top-level 'run' starts a "
                             "program that the host runs\n"
                             "m.vfd:3: error: cannot use 'm': the reference to it is damaged\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LINKER_TEST(a_macro_gets_its_number_and_on_request_its_times),
        LINKER_TEST(a_picture_gets_its_address_plus_the_addend),
        LINKER_TEST(a_height_is_rounded_up_only_where_the_command_counts_rows),
        LINKER_TEST(a_picture_larger_than_the_display_memory_is_cropped),
        LINKER_TEST(the_box_erased_under_a_picture_gets_its_far_corner),
        LINKER_TEST(a_picture_in_ram_gets_memory_0),
        LINKER_TEST(a_gt_cp_address_is_a_bank_of_from2_or_in_from1),
        LINKER_TEST(a_colour_picture_gets_its_size_and_format),
        LINKER_TEST(a_packaged_picture_gets_a_shorter_command_and_padding),
        LINKER_TEST(a_blob_gets_its_size),
        LINKER_TEST(a_command_with_no_memory_field_reaches_only_from),
        LINKER_TEST(an_lc070_picture_gets_its_slot),
        LINKER_TEST(an_lc070_background_cannot_be_shown_as_a_part),
        LINKER_TEST(macros_and_programs_are_relocated_too),
        LINKER_TEST(pauses_move_when_live_streams_are_joined),
        LINKER_TEST(a_macro_that_the_host_keeps_has_its_pauses),
        LINKER_TEST(running_an_extern_program_runs_a_program_macro),
        LINKER_TEST(running_a_program_of_the_host_leaves_only_padding),
        LINKER_TEST(every_bad_reference_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
