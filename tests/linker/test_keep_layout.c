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
        LINKER_TEST(a_large_block_is_rewritten_when_no_empty_one_is_left),
        LINKER_TEST(a_memory_too_full_for_its_old_layout_is_laid_out_anew),
        LINKER_TEST(macros_keep_their_slots_by_name),
        LINKER_TEST(macros_move_when_their_old_slots_leave_another_no_room),
        LINKER_TEST(the_old_image_must_be_for_the_same_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
