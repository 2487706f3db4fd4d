/* Binding externs to definitions, and dropping what nothing uses. */
#include "tests/linker/fixture.h"

static void an_extern_binds_to_a_definition_in_a_later_object(void **state)
{
    struct object *user = add_object(state, GU_D);
    add_reference(user, LIVE, RUN_MACRO, MACRO(user, "show", EXTERN));
    MACRO(add_object(state, GU_D), "show", "41", AT(3));
    assert_hex(buffer_bytes(&assert_links_as(state, "show=3")->live), "1F 5E 03 00 00");
}

static void each_object_has_its_own_local_names(void **state)
{
    struct object *first = add_object(state, GU_D);
    add_reference(first, LIVE, RUN_MACRO, MACRO(first, "m", "41", .flags = SECTION_LOCAL));
    struct object *second = add_object(state, GU_D);
    add_reference(second, LIVE, RUN_MACRO, MACRO(second, "m", "42", .flags = SECTION_LOCAL));
    const struct image *image = assert_links_as(state, "m=1 m=2");
    assert_hex(buffer_bytes(&image->live), "1F 5E 01 00 00 00 1F 5E 02 00 00");
    assert_true(image->symbols.items[0].is_local);
}

static void an_undefined_name_suggests_a_public_one(void **state)
{
    PICTURE(add_object(state, GU_D), "lgoo", EXTERN);
    struct object *other = add_object(state, GU_D);
    PICTURE(other, "lgoo", "AA", .flags = SECTION_LOCAL);
    PICTURE(other, "logo", "BB");
    assert_link_fails(state, "lgoo.vfd:1: error: no object defines image 'lgoo'\n"
                             "lgoo.vfd:1: note: did you mean 'logo'?\n");
}

static void two_objects_may_define_one_picture_alike(void **state)
{
    PICTURE(add_object(state, GU_D), "logo", "AA BB", .flags = SECTION_ON_DEMAND);
    PICTURE(add_object(state, GU_D), "logo", "AA BB");
    assert_block(assert_links_as(state, "logo=0"), 0, 0, "AA BB");
}

/* Links a plain picture `a` with `changed`, a second definition of that name. */
static void assert_clashes(struct section_spec changed)
{
    void *fixture;
    fixture_setup(&fixture);
    PICTURE(add_object(&fixture, GT_CP), "a", "AA BB");
    add_section(add_object(&fixture, GT_CP), changed);
    assert_link_fails(
        &fixture,
        "a.vfd:1: error: 'a' is defined twice\n"
        "a.vfd:1: note: it is also defined here; other sources can name it with 'extern'\n");
    fixture_teardown(&fixture);
}

static void two_definitions_that_differ_in_anything_clash(void **state)
{
    const struct section_spec changes[] = {
        {"a", "AA BB", SYMBOL_BLOB},
        {"a", "AA BC", SYMBOL_PICTURE},
        {"a", "AA BB", SYMBOL_PICTURE, AT(0)},
        {"a", "AA BB", SYMBOL_PICTURE, .address = 2},
        {"a", "AA BB", SYMBOL_PICTURE, .memory = MEMORY_RAM},
        {"a", "AA BB", SYMBOL_PICTURE, .width = 2},
        {"a", "AA BB", SYMBOL_PICTURE, .height = 2},
        {"a", "AA BB", SYMBOL_PICTURE, .format = 0x81},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++)
        assert_clashes(changes[i]);
}

static void a_macro_cannot_be_defined_twice_even_alike(void **state)
{
    MACRO(add_object(state, GU_D), "m", "41");
    MACRO(add_object(state, GU_D), "m", "41");
    assert_link_fails(
        state, "m.vfd:1: error: 'm' is defined twice\n"
               "m.vfd:1: note: it is also defined here; other sources can name it with 'extern'\n");
}

static void an_extern_must_have_the_kind_and_size_of_its_definition(void **state)
{
    struct object *user = add_object(state, GU_D);
    MACRO(user, "a", EXTERN);
    PICTURE(user, "a", EXTERN, .width = 2, .height = 8);
    PICTURE(user, "a", EXTERN, .width = 2, .height = 7);
    PICTURE(user, "a", EXTERN, .width = 3, .height = 8);
    PICTURE(add_object(state, GU_D), "a", "AA BB", .width = 2, .height = 8);
    assert_link_fails(
        state, "a.vfd:1: error: 'a' is declared with 'extern macro', but defined with 'image'\n"
               "a.vfd:1: note: it is defined here\n"
               "a.vfd:3: error: 'a' is declared as 2×7, but it is 2×8\n"
               "a.vfd:1: note: it is defined here\n"
               "a.vfd:4: error: 'a' is declared as 3×8, but it is 2×8\n"
               "a.vfd:1: note: it is defined here\n");
}

static void objects_must_be_for_one_model(void **state)
{
    add_object(state, GU_D);
    add_object(state, GU_D);
    add_object(state, GU_39XX);
    assert_link_fails(
        state,
        "vfdld: error: input 3 is for GU256X64D-3900, but the first is for GU256X64C-D903M\n");
}

static void unused_sections_stay_unless_local_or_on_demand(void **state)
{
    struct object *object = add_object(state, GU_D);
    PICTURE(object, "local", "AA", .flags = SECTION_LOCAL);
    PICTURE(object, "library", "BB", .flags = SECTION_ON_DEMAND);
    PICTURE(object, "public", "CC");
    assert_block(assert_links_as(state, "public=0"), 0, 0, "CC");
}

static void drop_unused_follows_references_across_objects(void **state)
{
    struct object *user = add_object(state, GU_D);
    add_reference(user, LIVE, RUN_MACRO, MACRO(user, "used", EXTERN));

    struct object *library = add_object(state, GU_D);
    const int32_t unused = MACRO(library, "unused", "");
    add_reference(library, unused, DRAW_STORED, PICTURE(library, "of_unused", "AA"));
    const int32_t used = MACRO(library, "used", "");
    add_reference(library, used, DRAW_STORED, PICTURE(library, "of_used", "BB"));

    link_options_of(state)->drop_unused = true;
    assert_links_as(state, "used=1 of_used=0");
}

static void drop_unused_keeps_power_on_macros_setups_and_started_programs(void **state)
{
    struct object *object = add_object(state, GU_D);
    MACRO(object, "boot", "41", .flags = SECTION_AUTOSTART);
    SECTION(object, SYMBOL_SETUP, "setup", "1F 28 65 03 05 04");
    SECTION(object, SYMBOL_PROGRAM, "idle", "01");
    SECTION(object, SYMBOL_PROGRAM, "main", "02", .flags = SECTION_STARTED);
    link_options_of(state)->drop_unused = true;
    const struct image *image = assert_links_as(state, "boot=1 setup=0 main=0");
    assert_int_equal(image->setups.count, 1);
    assert_hex(buffer_bytes(&image->setups.items[0].data), "1F 28 65 03 05 04");
    assert_int_equal(image->programs.count, 1);
}

static void starting_an_extern_program_starts_its_definition(void **state)
{
    SECTION(add_object(state, GU_D), SYMBOL_PROGRAM, "main", "",
            .flags = SECTION_EXTERN | SECTION_STARTED);
    SECTION(add_object(state, GU_D), SYMBOL_PROGRAM, "main", "01");
    const struct image *image = assert_links(state);
    assert_int_equal(image->programs.count, 1);
    assert_true(image->programs.items[0].is_started);
}

static void a_mere_declaration_does_not_stop_a_started_program(void **state)
{
    SECTION(add_object(state, GU_D), SYMBOL_PROGRAM, "main", "01", .flags = SECTION_STARTED);
    SECTION(add_object(state, GU_D), SYMBOL_PROGRAM, "main", EXTERN);
    assert_non_null(image_started_program(assert_links(state)));
}

static void only_one_program_can_be_started(void **state)
{
    SECTION(add_object(state, GU_D), SYMBOL_PROGRAM, "a", "01", .flags = SECTION_STARTED);
    SECTION(add_object(state, GU_D), SYMBOL_PROGRAM, "b", "02", .flags = SECTION_STARTED);
    assert_link_fails(state,
                      "vfdld: error: both 'a' and 'b' are run, and a host runs one program\n");
}

static void a_reference_to_a_repeated_definition_reaches_the_first(void **state)
{
    PICTURE(add_object(state, GU_D), "other", "CC");
    PICTURE(add_object(state, GU_D), "logo", "AA", .flags = SECTION_ON_DEMAND);
    struct object *user = add_object(state, GU_D);
    add_reference(user, LIVE, DRAW_STORED, PICTURE(user, "logo", "AA"));
    assert_hex(buffer_bytes(&assert_links_as(state, "other=0 logo=1")->live),
               "1F 28 66 10 01 01 00 00 01 00 01 00 01 00 01");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LINKER_TEST(an_extern_binds_to_a_definition_in_a_later_object),
        LINKER_TEST(each_object_has_its_own_local_names),
        LINKER_TEST(an_undefined_name_suggests_a_public_one),
        LINKER_TEST(two_objects_may_define_one_picture_alike),
        LINKER_TEST(two_definitions_that_differ_in_anything_clash),
        LINKER_TEST(a_macro_cannot_be_defined_twice_even_alike),
        LINKER_TEST(an_extern_must_have_the_kind_and_size_of_its_definition),
        LINKER_TEST(objects_must_be_for_one_model),
        LINKER_TEST(unused_sections_stay_unless_local_or_on_demand),
        LINKER_TEST(drop_unused_follows_references_across_objects),
        LINKER_TEST(drop_unused_keeps_power_on_macros_setups_and_started_programs),
        LINKER_TEST(starting_an_extern_program_starts_its_definition),
        LINKER_TEST(a_mere_declaration_does_not_stop_a_started_program),
        LINKER_TEST(only_one_program_can_be_started),
        LINKER_TEST(a_reference_to_a_repeated_definition_reaches_the_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
