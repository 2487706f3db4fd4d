/* --keep-layout. Each test links an old image, and then a new one that should stay close to it. */
#include "tests/linker/fixture.h"

/* Makes the old layout: a at 0, b at 4 and c at 8. */
static struct object *after_three_pictures(void **state, const char *model)
{
    struct object *old = add_object(state, model);
    PICTURE(old, "a", "AA*4");
    PICTURE(old, "b", "BB*4");
    PICTURE(old, "c", "CC*4");
    link_as_old_layout(state);
    return add_object(state, model);
}

static void unchanged_bytes_stay_whatever_their_name_and_order(void **state)
{
    struct object *object = after_three_pictures(state, GU_D);
    PICTURE(object, "new", "DD*5");
    PICTURE(object, "a", "CC*4");
    PICTURE(object, "renamed", "AA*4");
    assert_links_as(state, "new=C a=8 renamed=0");
}

static void a_changed_picture_keeps_its_place_unless_it_grew(void **state)
{
    struct object *object = after_three_pictures(state, GU_D);
    PICTURE(object, "a", "A1*5");
    PICTURE(object, "b", "B1*4");
    PICTURE(object, "c", "C1*3");
    assert_links_as(state, "a=B b=4 c=8");
}

static void a_new_picture_fills_the_place_of_a_removed_one(void **state)
{
    struct object *object = after_three_pictures(state, GU_D);
    PICTURE(object, "c", "CC*4");
    PICTURE(object, "new", "DD*3");
    PICTURE(object, "a", "AA*4");
    assert_block(assert_links_as(state, "c=8 new=4 a=0"), 0, 0, "AA*4 DD*3 FF CC*4");
}

static void a_block_that_only_lost_pictures_stays_as_it_was(void **state)
{
    PICTURE(after_three_pictures(state, GU_D), "b", "BB*4");
    assert_block(assert_links_as(state, "b=4"), 0, 0, "AA*4 BB*4 CC*4");
}

static void a_pinned_address_wins_over_an_old_place(void **state)
{
    struct object *object = after_three_pictures(state, GU_D);
    PICTURE(object, "a", "AA*4");
    PICTURE(object, "b", "BB*4");
    PICTURE(object, "c", "CC*4");
    PICTURE(object, "pin", "DD", AT(7));
    assert_links_as(state, "a=0 b=C c=8 pin=7");
}

static void a_changed_picture_leaves_a_large_block_for_an_empty_one(void **state)
{
    struct object *object = after_three_pictures(state, GT_CP);
    PICTURE(object, "a", "AA*4");
    PICTURE(object, "b", "B1*4");
    PICTURE(object, "c", "CC*4");
    const struct image *image = assert_links_as(state, "a=0 b=20000 c=8");
    assert_block(image, 0, 0, "AA*4 BB*4 CC*4");
    assert_block(image, 1, 0x20000, "B1*4");
}

static void a_new_picture_avoids_the_free_start_of_a_large_block(void **state)
{
    PICTURE(add_object(state, GT_CP), "a", "AA*4", AT(0x10));
    link_as_old_layout(state);

    struct object *object = add_object(state, GT_CP);
    PICTURE(object, "a", "AA*4");
    PICTURE(object, "new", "BB*4");
    assert_links_as(state, "a=10 new=20000");
}

static void of_two_pictures_that_were_merged_only_one_stays(void **state)
{
    struct object *old = add_object(state, GU_D);
    PICTURE(old, "a", "AA*4");
    PICTURE(old, "b", "AA*4");
    link_as_old_layout(state);

    struct object *object = add_object(state, GU_D);
    PICTURE(object, "a", "AA*4");
    PICTURE(object, "b", "BB*4");
    assert_links_as(state, "a=0 b=4");
}

static void of_two_old_copies_a_picture_takes_the_one_with_its_name(void **state)
{
    struct object *old = add_object(state, GU_D);
    PICTURE(old, "a", "AA*4", AT(0));
    PICTURE(old, "b", "AA*4", AT(0x10));
    PICTURE(old, "c", "AA*4", AT(0x20));
    link_as_old_layout(state);

    PICTURE(add_object(state, GU_D), "b", "AA*4");
    assert_links_as(state, "b=10");
}

static void a_picture_that_must_be_in_from1_leaves_its_place_beyond(void **state)
{
    PICTURE(add_object(state, GT_CP), "a", "AA*4", AT(0x200000));
    link_as_old_layout(state);

    PICTURE(add_object(state, GT_CP), "a", "AA*4", .flags = SECTION_IN_FROM1);
    assert_links_as(state, "a=0");
}

static void without_erase_blocks_removed_pictures_are_not_written_again(void **state)
{
    PICTURE(after_three_pictures(state, GU_39XX), "b", "BB*4");
    assert_block(assert_links_as(state, "b=4"), 0, 4, "BB*4");
}

static void an_lc070_picture_keeps_its_slot_although_it_grew(void **state)
{
    struct object *old = add_object(state, LC070);
    PICTURE(old, "a", "AA", .memory = MEMORY_BACKGROUNDS);
    PICTURE(old, "b", "BB", .memory = MEMORY_BACKGROUNDS);
    link_as_old_layout(state);

    struct object *object = add_object(state, LC070);
    add_reference(object, LIVE, "1B 21 00",
                  PICTURE(object, "b", "B1*9", .memory = MEMORY_BACKGROUNDS));
    assert_hex(buffer_bytes(&assert_links(state)->live), "1B 21 01");
}

static void a_large_block_is_rewritten_when_no_empty_one_is_left(void **state)
{
    /* The picture ends 2 bytes before the last block does. */
    struct object *old = add_object(state, GU_39XX);
    PICTURE(old, "low", "AA*32768");
    PICTURE(old, "high", "BB*262142");
    link_as_old_layout(state);

    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "new", "CC*2");
    PICTURE(object, "low", "AA*32768");
    PICTURE(object, "high", "BB*262142");
    assert_links_as(state, "new=4FFFE low=0 high=10000");
}

static void a_memory_too_full_for_its_old_layout_is_laid_out_anew(void **state)
{
    struct object *object = after_three_pictures(state, GU_D);
    PICTURE(object, "b", "BB*4");
    PICTURE(object, "huge", "DD*524284");
    assert_symbols(link_with_messages(state, "vfdld: warning: FROM is too full to keep its layout, "
                                             "so it is laid out anew\n"),
                   "b=0 huge=4");
}

static void macros_keep_their_slots_by_name(void **state)
{
    struct object *old = add_object(state, GU_D);
    MACRO(old, "gone", "41");
    MACRO(old, "vendor", "42", .flags = SECTION_PROGRAM_MACRO);
    MACRO(old, "kept", "43");
    link_as_old_layout(state);

    struct object *object = add_object(state, GU_D);
    MACRO(object, "kept", "44");
    MACRO(object, "new", "45");
    MACRO(object, "newer", "46");
    MACRO(object, "vendor", "42", .flags = SECTION_PROGRAM_MACRO);
    assert_links_as(state, "kept=3 new=1 newer=4 vendor=82");
}

static void a_macro_leaves_a_slot_that_is_pinned_or_too_small(void **state)
{
    struct object *old = add_object(state, GU_D);
    MACRO(old, "displaced", "41", AT(3));
    MACRO(old, "grown", "42", AT(4));
    link_as_old_layout(state);

    struct object *object = add_object(state, GU_D);
    MACRO(object, "grown", "42*8193");
    MACRO(object, "displaced", "41");
    MACRO(object, "pin", "43", AT(3));
    assert_links_as(state, "grown=1 displaced=4 pin=3");
}

static void a_macro_that_grows_into_a_taken_slot_moves(void **state)
{
    MACRO(add_object(state, GU_D), "grown", "41");
    link_as_old_layout(state);

    struct object *object = add_object(state, GU_D);
    MACRO(object, "grown", "41*8193");
    MACRO(object, "pin", "42", AT(2));
    assert_links_as(state, "grown=3 pin=2");
}

static void macros_move_when_their_old_slots_leave_another_no_room(void **state)
{
    MACRO(add_object(state, GU_D), "a", "41", AT(2));
    link_as_old_layout(state);

    struct object *object = add_object(state, GU_D);
    MACRO(object, "a", "41");
    MACRO(object, "three_slots", "42*16385");
    assert_links_as(state, "a=4 three_slots=1");
}

static void the_old_image_must_be_for_the_same_model(void **state)
{
    add_object(state, GU_39XX);
    link_as_old_layout(state);
    add_object(state, GU_D);
    assert_link_fails(state, "vfdld: error: the image of --keep-layout is for GU256X64D-3900, not "
                             "GU256X64C-D903M\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LINKER_TEST(unchanged_bytes_stay_whatever_their_name_and_order),
        LINKER_TEST(a_changed_picture_keeps_its_place_unless_it_grew),
        LINKER_TEST(a_new_picture_fills_the_place_of_a_removed_one),
        LINKER_TEST(a_block_that_only_lost_pictures_stays_as_it_was),
        LINKER_TEST(a_pinned_address_wins_over_an_old_place),
        LINKER_TEST(a_changed_picture_leaves_a_large_block_for_an_empty_one),
        LINKER_TEST(a_new_picture_avoids_the_free_start_of_a_large_block),
        LINKER_TEST(of_two_pictures_that_were_merged_only_one_stays),
        LINKER_TEST(of_two_old_copies_a_picture_takes_the_one_with_its_name),
        LINKER_TEST(a_picture_that_must_be_in_from1_leaves_its_place_beyond),
        LINKER_TEST(without_erase_blocks_removed_pictures_are_not_written_again),
        LINKER_TEST(an_lc070_picture_keeps_its_slot_although_it_grew),
        LINKER_TEST(a_large_block_is_rewritten_when_no_empty_one_is_left),
        LINKER_TEST(a_memory_too_full_for_its_old_layout_is_laid_out_anew),
        LINKER_TEST(macros_keep_their_slots_by_name),
        LINKER_TEST(a_macro_leaves_a_slot_that_is_pinned_or_too_small),
        LINKER_TEST(a_macro_that_grows_into_a_taken_slot_moves),
        LINKER_TEST(macros_move_when_their_old_slots_leave_another_no_room),
        LINKER_TEST(the_old_image_must_be_for_the_same_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
