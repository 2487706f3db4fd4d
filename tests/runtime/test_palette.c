/* Choosing a GIF's colours. */
#include "runtime/vfdrun/palette.h"
#include "tests/support/test.h"

static void colors_that_fit_are_kept_exactly(void **state)
{
    struct palette palette = {0};
    for (uint32_t step = 1; step <= 0x010101; step += 0x010100) {
        palette_reset(&palette);
        for (uint32_t i = 0; i < PALETTE_LIMIT; i++)
            palette_add(&palette, i * step);
        palette_choose(&palette);
        assert_false(palette.is_coarse);
        for (uint32_t i = 0; i < PALETTE_LIMIT; i++)
            assert_int_equal(palette.entries[palette.by_color[(size_t)i * step]], i * step);
    }
    palette_free(&palette);
}

static void a_dithered_patch_has_the_right_color_on_average(void **state)
{
    enum { SIDE = 32, COLOR = 0x4B8700 };
    struct palette palette = {0};
    palette_reset(&palette);
    for (uint32_t red_and_green = 0; red_and_green <= UINT16_MAX; red_and_green++)
        palette_add(&palette, red_and_green << 8);
    palette_choose(&palette);
    assert_true(palette.is_coarse);

    struct dither_error debts[SIDE + 1][SIDE + 2] = {0};
    uint32_t red = 0, green = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 1; x <= SIDE; x++) {
            const int entry = palette_dither(&palette, COLOR, &debts[y][x], &debts[y + 1][x]);
            red += palette.entries[entry] >> 16;
            green += palette.entries[entry] >> 8 & UINT8_MAX;
        }
    }
    assert_in_range(red / (SIDE * SIDE), 0x4A, 0x4C);
    assert_in_range(green / (SIDE * SIDE), 0x86, 0x88);
    palette_free(&palette);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colors_that_fit_are_kept_exactly),
        cmocka_unit_test(a_dithered_patch_has_the_right_color_on_average),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
