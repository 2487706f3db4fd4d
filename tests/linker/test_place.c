/* Addresses of pictures and blobs, merging of equal ones, and the blocks that hold them. */
#include "tests/linker/fixture.h"

static void floating_sections_follow_the_order_of_objects_and_sources(void **state)
{
    struct object *first = add_object(state, GU_D);
    PICTURE(first, "a", "AA*3");
    PICTURE(first, "b", "BB*5");
    BLOB(add_object(state, GU_D), "c", "CC*2");
    const struct image *image = assert_links_as(state, "a=0 b=3 c=8");
    assert_int_equal(image->blocks.count, 1);
    assert_block(image, 0, 0, "AA*3 BB*5 CC*2");
}

static void a_section_takes_the_first_gap_that_holds_it(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "five", "55*5");
    PICTURE(object, "pin", "11*2", AT(4));
    PICTURE(object, "four", "44*4");
    assert_block(assert_links_as(state, "five=6 pin=4 four=0"), 0, 0, "44*4 11*2 55*5");
}

static void the_largest_go_first_when_source_order_does_not_fit(void **state)
{
    /* The pinned section leaves 4 bytes below it and 3 above. */
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "pin", "11*524281", AT(4));
    PICTURE(object, "three", "33*3");
    PICTURE(object, "four", "44*4");
    assert_links_as(state, "pin=4 three=7FFFD four=0");
}

static void one_erase_block_is_one_write_with_its_gaps_erased(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "high", "22", AT(6));
    PICTURE(object, "low", "11", AT(2));
    const struct image *image = assert_links(state);
    assert_int_equal(image->blocks.count, 1);
    assert_block(image, 0, 2, "11 FF*3 22");
}

static void a_section_is_cut_at_each_erase_block(void **state)
{
    PICTURE(add_object(state, GU_D), "a", "01 02 AA*4096 03", AT(0xFFE));
    const struct image *image = assert_links(state);
    assert_int_equal(image->blocks.count, 3);
    assert_block(image, 0, 0xFFE, "01 02");
    assert_block(image, 1, 0x1000, "AA*4096");
    assert_block(image, 2, 0x2000, "03");
}

static void memory_written_in_words_gets_even_addresses_and_sizes(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "a", "AA*3");
    PICTURE(object, "b", "BB");
    assert_block(assert_links_as(state, "a=0 b=4"), 0, 0, "AA*3 FF BB FF");
}

static void without_erase_blocks_only_neighbours_share_a_write(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "a", "AA", .memory = MEMORY_RAM);
    PICTURE(object, "b", "BB", .memory = MEMORY_RAM);
    PICTURE(object, "c", "CC", .memory = MEMORY_RAM, AT(3));
    const struct image *image = assert_links(state);
    assert_block(image, 0, 0, "AA BB");
    assert_block(image, 1, 3, "CC");
    assert_int_equal(image->blocks.items[0].memory, MEMORY_RAM);
}

static void two_memories_never_share_a_write(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "in_from", "AA*2");
    PICTURE(object, "in_ram", "BB", .memory = MEMORY_RAM, AT(2));
    const struct image *image = assert_links(state);
    assert_block(image, 0, 0, "AA*2");
    assert_block(image, 1, 2, "BB");
}

static void a_section_never_straddles_two_regions(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "a", "AA*32766");
    PICTURE(object, "b", "BB*4");
    PICTURE(object, "c", "CC*2");
    assert_links_as(state, "a=0 b=10000 c=7FFE");
}

static void what_must_be_in_from1_is_placed_first(void **state)
{
    struct object *object = add_object(state, GT_CP);
    PICTURE(object, "anywhere", "AA*4");
    PICTURE(object, "near", "BB*6", .flags = SECTION_IN_FROM1);
    assert_links_as(state, "anywhere=6 near=0");
}

static void a_small_blob_keeps_to_one_block_of_general_from(void **state)
{
    struct object *object = add_object(state, GT_CP);
    BLOB(object, "a", "AA*4000", .memory = MEMORY_GENERAL_FROM);
    BLOB(object, "fits", "BB*96", .memory = MEMORY_GENERAL_FROM);
    BLOB(object, "c", "CC*4000", .memory = MEMORY_GENERAL_FROM);
    BLOB(object, "spills", "DD*97", .memory = MEMORY_GENERAL_FROM);
    assert_links_as(state, "a=0 fits=FA0 c=1000 spills=2000");
}

static void equal_bytes_are_stored_once(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "a", "AA");
    PICTURE(object, "b", "01 02");
    BLOB(add_object(state, GU_D), "copy", "01 02");
    assert_block(assert_links_as(state, "a=0 b=1 copy=1"), 0, 0, "AA 01 02");
}

static void equal_bytes_merge_with_a_pinned_section_unless_pinned_elsewhere(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "floating", "AA");
    PICTURE(object, "pin", "AA", AT(1));
    PICTURE(object, "alias", "AA", AT(1));
    PICTURE(object, "b", "BB", AT(2));
    PICTURE(object, "elsewhere", "BB", AT(3));
    assert_block(assert_links_as(state, "floating=1 pin=1 alias=1 b=2 elsewhere=3"), 0, 1,
                 "AA BB BB");
}

static void equal_bytes_in_two_memories_stay_apart(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "in_from", "AA BB", AT(8));
    PICTURE(object, "in_ram", "AA BB", .memory = MEMORY_RAM);
    assert_int_equal(assert_links_as(state, "in_from=8 in_ram=0")->blocks.count, 2);
}

static void a_section_for_from1_does_not_merge_with_one_beyond_it(void **state)
{
    struct object *object = add_object(state, GT_CP);
    PICTURE(object, "far", "AA BB", AT(0x200000));
    PICTURE(object, "near", "AA BB", .flags = SECTION_IN_FROM1);
    assert_links_as(state, "far=200000 near=0");
}

static void pinned_sections_may_touch_but_not_overlap(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "a", "AA*6", AT(2));
    PICTURE(object, "b", "BB*6", AT(8));
    PICTURE(object, "c", "CC", AT(13));
    assert_link_fails(state, "c.vfd:3: error: 'c' at 0x00000D overlaps 'b'\n"
                             "b.vfd:2: note: 'b' takes 0x000008 to 0x00000D\n");
}

static void a_bad_address_is_refused_with_the_room_that_there_is(void **state)
{
    struct object *object = add_object(state, GU_39XX);
    PICTURE(object, "odd", "AA*2", AT(1));
    PICTURE(object, "hole", "BB*2", AT(0x8000));
    PICTURE(object, "end", "CC*4", AT(0x4FFFE));
    assert_link_fails(
        state, "odd.vfd:1: error: the address of 'odd' must be a multiple of 2\n"
               "hole.vfd:2: error: 'hole' has 2 bytes, which do not fit at 0x008000 in the FROM "
               "of GU256X64D-3900\n"
               "hole.vfd:2: note: there is room from 0x000000 to 0x007FFF\n"
               "end.vfd:3: error: 'end' has 4 bytes, which do not fit at 0x04FFFE in the FROM "
               "of GU256X64D-3900\n"
               "end.vfd:3: note: there is room from 0x010000 to 0x04FFFF\n");
}

static void from1_ends_at_2_mb(void **state)
{
    struct object *object = add_object(state, GT_CP);
    PICTURE(object, "last", "AA*2", AT(0x1FFFFE), .flags = SECTION_IN_FROM1);
    PICTURE(object, "far", "BB*2", AT(0x1000000), .flags = SECTION_IN_FROM1);
    assert_link_fails(state, "far.vfd:2: error: 'far' has 2 bytes, which do not fit at 0x1000000 "
                             "in the FROM1 of GT800X480A-C903PA\n"
                             "far.vfd:2: note: there is room from 0x000000 to 0x1FFFFF\n");
}

static void a_full_from1_is_reported_although_from2_has_room(void **state)
{
    struct object *object = add_object(state, GT_CP);
    PICTURE(object, "pin", "AA*2097150", AT(0));
    PICTURE(object, "near", "BB*4", .flags = SECTION_IN_FROM1);
    assert_link_fails(
        state, "near.vfd:2: error: 'near' has 4 bytes, and the largest gap left in FROM1 has 2\n"
               "vfdld: note: 2097154 bytes are to go in FROM, and GT800X480A-C903PA has 234881024\n"
               "vfdld: note: the largest: 'pin' (2097150 bytes), 'near' (4 bytes)\n");
}

static void one_byte_too_many_is_reported_with_the_sizes(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "small", "AA*24289");
    PICTURE(object, "large", "BB*500000");
    assert_link_fails(
        state,
        "small.vfd:1: error: 'small' has 24289 bytes, and the largest gap left in FROM has 24288\n"
        "vfdld: note: 524289 bytes are to go in FROM, and GU256X64C-D903M has 524288\n"
        "vfdld: note: the largest: 'large' (500000 bytes), 'small' (24289 bytes)\n");
}

static void each_lc070_picture_needs_a_slot_of_its_own(void **state)
{
    struct object *object = add_object(state, LC070);
    for (int i = 0; i <= 50; i++) {
        char name[16];
        snprintf(name, sizeof name, "%02d", i);
        PICTURE(object, name, name, .memory = MEMORY_BACKGROUNDS);
    }
    assert_link_fails(state, "50.vfd:51: error: no slot is left for '50': there are 51 "
                             "backgrounds, and LC070LA1RB holds 50\n");
}

static void two_lc070_pictures_cannot_be_pinned_to_one_slot(void **state)
{
    struct object *object = add_object(state, LC070);
    PICTURE(object, "a", "AA*2", .memory = MEMORY_PARTS, AT(0));
    PICTURE(object, "b", "BB", .memory = MEMORY_PARTS, AT(0));
    assert_link_fails(state, "b.vfd:2: error: 'b' and 'a' both need slot 0\n"
                             "a.vfd:1: note: 'a' takes 0x000000 to 0x000001\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LINKER_TEST(floating_sections_follow_the_order_of_objects_and_sources),
        LINKER_TEST(a_section_takes_the_first_gap_that_holds_it),
        LINKER_TEST(the_largest_go_first_when_source_order_does_not_fit),
        LINKER_TEST(one_erase_block_is_one_write_with_its_gaps_erased),
        LINKER_TEST(a_section_is_cut_at_each_erase_block),
        LINKER_TEST(memory_written_in_words_gets_even_addresses_and_sizes),
        LINKER_TEST(without_erase_blocks_only_neighbours_share_a_write),
        LINKER_TEST(two_memories_never_share_a_write),
        LINKER_TEST(a_section_never_straddles_two_regions),
        LINKER_TEST(what_must_be_in_from1_is_placed_first),
        LINKER_TEST(a_small_blob_keeps_to_one_block_of_general_from),
        LINKER_TEST(equal_bytes_are_stored_once),
        LINKER_TEST(equal_bytes_merge_with_a_pinned_section_unless_pinned_elsewhere),
        LINKER_TEST(equal_bytes_in_two_memories_stay_apart),
        LINKER_TEST(a_section_for_from1_does_not_merge_with_one_beyond_it),
        LINKER_TEST(pinned_sections_may_touch_but_not_overlap),
        LINKER_TEST(a_bad_address_is_refused_with_the_room_that_there_is),
        LINKER_TEST(from1_ends_at_2_mb),
        LINKER_TEST(a_full_from1_is_reported_although_from2_has_room),
        LINKER_TEST(one_byte_too_many_is_reported_with_the_sizes),
        LINKER_TEST(each_lc070_picture_needs_a_slot_of_its_own),
        LINKER_TEST(two_lc070_pictures_cannot_be_pinned_to_one_slot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
