/* Models as text, with their options. */
#include "lib/target/model.h"
#include "tests/support/test.h"

static void assert_described(const char *text, const char *expected)
{
    struct model model, again;
    struct error error;
    struct buffer description = {0};
    assert_true(model_parse(text, &model, &error));
    model_describe(&model, &description);
    assert_string_equal(buffer_string(&description), expected);
    assert_true(model_parse(expected, &again, &error));
    assert_true(models_equal(&model, &again));
    buffer_free(&description);
}

static void assert_refused(const char *text, const char *message)
{
    struct model model;
    struct error error;
    assert_false(model_parse(text, &model, &error));
    assert_error(&error, STATUS_BAD_INPUT, message);
}

static void a_model_has_one_description(void **state)
{
    assert_described("gu256x64d-3900", "GU256X64D-3900");
    assert_described("GU256X64D-3900,dma=false", "GU256X64D-3900");
    assert_described("GU256X64D-3900,dma", "GU256X64D-3900,dma=true");
    assert_described("gu-7000,memory_width=0x100,height=16,width=112",
                     "GU-7000,width=112,height=16,memory_width=256");
}

static void an_option_makes_another_model(void **state)
{
    struct model plain, dma;
    struct error error;
    assert_true(model_parse("GU256X64D-3900", &plain, &error));
    assert_true(model_parse("GU256X64D-3900,dma", &dma, &error));
    assert_false(models_equal(&plain, &dma));
    assert_int_equal(model_memory_size(&plain, MEMORY_FROM), 32768 + 262144);
    assert_int_equal(model_memory_size(&dma, MEMORY_FROM), 0);
    assert_int_equal(model_macro_room(&dma, 1), 0);
}

static void every_family_names_its_protocol(void **state)
{
    struct model dma;
    struct error error;
    for (size_t i = 0; model_at(i); i++)
        assert_in_range(model_at(i)->family->protocol, PROTOCOL_UNSET + 1, PROTOCOL_COUNT - 1);
    assert_int_equal(model_named("GU256X64D-3900")->family->protocol, PROTOCOL_NORITAKE);
    assert_int_equal(model_named("LC070LA1RB")->family->protocol, PROTOCOL_FUTABA);
    assert_true(model_parse("GU256X64D-3900,dma", &dma, &error));
    assert_int_equal(dma.family->protocol, PROTOCOL_NORITAKE_DMA);
}

static void bad_options_are_named(void **state)
{
    assert_refused("GU256X64C-D903M,dma", "has no option 'dma'");
    assert_refused("GU256X64D-3900,", "has no option ''");
    assert_refused("GU256X64D-3900,dma=2", "'dma' of GU256X64D-3900 must be");
    assert_refused("GU140X16J-7003D,width=112", "has no option 'width'");
    assert_refused("GU-7000,width=112,height=16", "needs the option 'memory_width'");
    assert_refused("GU-7000,width=0,height=16,memory_width=256", "'width' of GU-7000 must be");
    assert_refused("GU-7000,width=112,height=12,memory_width=256", "'height' of GU-7000 must be");
    assert_refused("GU-7000,width=112,height=16,memory_width=100", "less than 'width'");
}

static void part_numbers_are_read_by_their_pattern(void **state)
{
    static const struct {
        const char *name, *family;
        int width, height, memory_width;
    } cases[] = {
        {"gu140x32f-7002", "GU-7000", 140, 32, 256}, {"GU140X32K-7003B", "GU-7000", 140, 32, 140},
        {"GU140X16J-7000", "GU-7000", 140, 16, 512}, {"GU140X16G-7003", "GU-7000", 140, 16, 140},
        {"GU256X64D-7900", "GU-79xx", 256, 64, 512}, {"GU160X80E-7900B", "GU-79xx", 160, 80, 160},
        {"GU256X64K-3903", "GU-39xx", 256, 64, 512}, {"gu256x32k-3901b", "GU-3900B", 256, 32, 1024},
        {"GU256X64D-D903M", "GU-D", 256, 64, 1024},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct model model;
        struct error error;
        assert_true(model_parse(cases[i].name, &model, &error));
        assert_string_equal(model.family->name, cases[i].family);
        assert_int_equal(model.width, cases[i].width);
        assert_int_equal(model.height, cases[i].height);
        assert_int_equal(model.memory_width, cases[i].memory_width);
    }
    assert_described("gu256x64k-3903,dma", "GU256X64K-3903,dma=true");
    assert_described("gu112x16g-7000,memory_width=512", "GU112X16G-7000,memory_width=512");
}

static void what_only_looks_like_a_part_number_is_refused(void **state)
{
    static const char *const names[] = {
        "",
        "GU",
        "GU140X32F",
        "GU140X32F-",
        "GU140X32F-700",
        "GU140X32F-70000",
        "GU140X32-7000",
        "GU0140X32F-7000",
        "GU140X32F-7009",
        "GU140X32F-7003BXX",
        "GU140X32F-7003 ",
        "GU141X32F-7000",
        "GU99999999999X32F-7000",
        "GU140X32F-7703A",
        "GU256X64D-3100",
        "GU140X32F-3900",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_refused(names[i], "unknown model");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_has_one_description),
        cmocka_unit_test(an_option_makes_another_model),
        cmocka_unit_test(every_family_names_its_protocol),
        cmocka_unit_test(bad_options_are_named),
        cmocka_unit_test(part_numbers_are_read_by_their_pattern),
        cmocka_unit_test(what_only_looks_like_a_part_number_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
