/* Cropping, scaling, dithering and packing. */
#include "compiler/picture/picture.h"
#include "tests/support/random.h"
#include "tests/support/test.h"

#include <string.h>

static const enum dither dithers[] = {DITHER_NONE, DITHER_FLOYD_STEINBERG, DITHER_ORDERED};

static struct bytes pixels_of(const struct picture *picture)
{
    return (struct bytes){picture->pixels, (size_t)(4 * picture->width * picture->height)};
}

static struct picture picture_of(int width, int height, const char *hex)
{
    const struct picture picture = picture_create(width, height);
    struct buffer pixels = from_hex(hex);
    assert_int_equal(pixels.size, pixels_of(&picture).size);
    memcpy(picture.pixels, pixels.data, pixels.size);
    buffer_free(&pixels);
    return picture;
}

static void set_gray(struct picture *picture, int index, int level)
{
    memset(picture->pixels + 4 * index, level, 3);
    picture->pixels[4 * index + 3] = 0xFF;
}

static void assert_dots(const struct picture *picture, int threshold, const char *expected)
{
    struct bitmap bitmap = picture_to_bitmap(picture, DITHER_NONE, threshold);
    assert_hex((struct bytes){bitmap.dots, (size_t)(bitmap.width * bitmap.height)}, expected);
    bitmap_free(&bitmap);
}

static void a_crop_keeps_the_named_part(void **state)
{
    struct picture picture = picture_of(3, 3, "01*4 02*4 03*4  04*4 05*4 06*4  07*4 08*4 09*4");
    picture_crop(&picture, 1, 1, 2, 2);
    assert_hex(pixels_of(&picture), "05*4 06*4 08*4 09*4");
    picture_free(&picture);
}

static void what_is_transparent_is_dark_even_when_inverted(void **state)
{
    struct picture picture = picture_of(4, 1, "FF*4  00 00 00 FF  FF FF FF 00  00*4");
    assert_dots(&picture, 128, "01 00 00 00");
    picture_invert(&picture);
    assert_dots(&picture, 128, "00 01 00 00");
    picture_free(&picture);
}

static void brightness_is_luma_over_black(void **state)
{
    /* Red is 76, green 150, blue 29, and half-transparent white 128. */
    struct picture picture = picture_of(4, 1, "FF 00 00 FF  00 FF 00 FF  00 00 FF FF  FF FF FF 80");
    assert_dots(&picture, 29, "01 01 01 01");
    assert_dots(&picture, 76, "01 01 00 01");
    assert_dots(&picture, 128, "00 01 00 01");
    assert_dots(&picture, 129, "00 01 00 00");
    picture_free(&picture);
}

static void scaling_averages_and_ignores_invisible_colour(void **state)
{
    struct picture picture = picture_of(2, 1, "FF 00 00 FF  00 FF 00 00");
    picture_resize(&picture, 1, 1);
    assert_hex(bytes_slice(pixels_of(&picture), 0, 3), "FF 00 00");
    assert_in_range(picture.pixels[3], 127, 128);
    picture_free(&picture);
}

static void scaling_one_side_leaves_the_other_sharp(void **state)
{
    struct picture picture = picture_of(1, 3, "FF*4  00 00 00 FF  FF*4");
    picture_resize(&picture, 2, 3);
    assert_hex(pixels_of(&picture), "FF*8  00 00 00 FF 00 00 00 FF  FF*8");
    picture_free(&picture);
}

static void a_dither_lights_as_many_dots_as_the_gray_is_bright(void **state)
{
    enum { SIDE = 64, AREA = SIDE * SIDE };
    struct picture picture = picture_create(SIDE, SIDE);
    for (int level = 0; level <= 255; level += 15) {
        for (int i = 0; i < AREA; i++)
            set_gray(&picture, i, level);
        for (size_t d = 1; d < COUNT_OF(dithers); d++) {
            struct bitmap bitmap = picture_to_bitmap(&picture, dithers[d], 128);
            int lit = 0;
            for (int i = 0; i < AREA; i++)
                lit += bitmap.dots[i];
            assert_in_range(lit * 255 / AREA, MAX(level - 4, 0), level + 4);
            bitmap_free(&bitmap);
        }
    }
    picture_free(&picture);
}

static void black_and_white_survive_every_dither_among_grays(void **state)
{
    struct random random = {4};
    struct picture picture = picture_create(32, 32);
    for (int i = 0; i < 32 * 32; i++) {
        const int level = random_between(&random, -100, 355);
        set_gray(&picture, i, MIN(MAX(level, 0), 255));
    }
    for (int threshold = 1; threshold <= 255; threshold += 127) {
        for (size_t d = 0; d < COUNT_OF(dithers); d++) {
            struct bitmap bitmap = picture_to_bitmap(&picture, dithers[d], threshold);
            for (int i = 0; i < 32 * 32; i++) {
                if (picture.pixels[4 * i] % 255 == 0)
                    assert_int_equal(bitmap.dots[i], picture.pixels[4 * i] / 255);
            }
            bitmap_free(&bitmap);
        }
    }
    picture_free(&picture);
}

static void columns_go_top_byte_first_with_bit_7_on_top(void **state)
{
    struct bitmap bitmap = bitmap_create(2, 10);
    struct buffer out = {0};
    bitmap.dots[0 * 2 + 0] = bitmap.dots[9 * 2 + 0] = bitmap.dots[7 * 2 + 1] = 1;
    bitmap_pack_columns(&bitmap, &out);
    assert_hex(buffer_bytes(&out), "80 40  01 00");
    buffer_free(&out);
    bitmap_free(&bitmap);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crop_keeps_the_named_part),
        cmocka_unit_test(what_is_transparent_is_dark_even_when_inverted),
        cmocka_unit_test(brightness_is_luma_over_black),
        cmocka_unit_test(scaling_averages_and_ignores_invisible_colour),
        cmocka_unit_test(scaling_one_side_leaves_the_other_sharp),
        cmocka_unit_test(a_dither_lights_as_many_dots_as_the_gray_is_bright),
        cmocka_unit_test(black_and_white_survive_every_dither_among_grays),
        cmocka_unit_test(columns_go_top_byte_first_with_bit_7_on_top),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
