/* Pixel formats against the bit layouts of DS-2007-0009 3.8 and AN-4025D 3.6.11. */
#include "lib/target/pixel.h"
#include "tests/support/test.h"

enum { RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

static void channels_lie_where_the_specification_has_them(void **state)
{
    /* In 16 bits the lowest bit is shared, so pure colours go without it. */
    static const struct {
        enum pixel_format format;
        uint32_t color, pixel;
    } rows[] = {
        {FORMAT_RGB6, RED, 0x03},
        {FORMAT_RGB6, GREEN, 0x0C},
        {FORMAT_RGB6, 0x0055AA, 0x24},
        {FORMAT_RGB12, 0x112233, 0x0321},
        {FORMAT_RGB16, 0xFB0000, 0x001F},
        {FORMAT_RGB16, 0x00FB00, 0x03E0},
        {FORMAT_RGB16, 0x0000FB, 0x7C00},
        {FORMAT_RGB16, 0x040404, 0x8000},
        {FORMAT_RGB16, WHITE, 0xFFFF},
        {FORMAT_RGB16_FAST, 0xFB0000, 0x1F00},
        {FORMAT_RGB16_FAST, 0x00FB00, 0xE003},
        {FORMAT_RGB16_FAST, 0x040404, 0x0080},
        {FORMAT_RGB24, 0x123456, 0x563412},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_int_equal(pixel_from_color(rows[i].format, rows[i].color), rows[i].pixel);
        assert_int_equal(pixel_to_color(rows[i].format, rows[i].pixel), rows[i].color);
    }
}

static void unused_bits_are_ignored(void **state)
{
    assert_int_equal(pixel_to_color(FORMAT_RGB6, 0xC3), RED);
    assert_int_equal(pixel_to_color(FORMAT_RGB12, 0xFF00), BLUE);
}

static void rgb565_has_red_on_top(void **state)
{
    assert_int_equal(rgb565_from_color(RED), 0xF800);
    assert_int_equal(rgb565_from_color(GREEN), 0x07E0);
    assert_int_equal(rgb565_from_color(BLUE), 0x001F);
    assert_int_equal(rgb565_to_color(0xFFE0), RED | GREEN);
}

static void every_16_bit_pixel_survives_being_a_colour(void **state)
{
    for (uint32_t pixel = 0; pixel <= UINT16_MAX; pixel++) {
        assert_int_equal(rgb565_from_color(rgb565_to_color(pixel)), pixel);
        assert_int_equal(pixel_from_color(FORMAT_RGB16, pixel_to_color(FORMAT_RGB16, pixel)),
                         pixel);
    }
}

static void each_panel_shows_what_its_bits_allow(void **state)
{
    assert_int_equal(panel_color(model_named("GTWQ043C3A00PA"), 0xFF0102), 0xFF0102);
    assert_int_equal(panel_color(model_named("GTWV050C3A00PA"), 0xFF0102), 0xFB0000);
    assert_int_equal(panel_color(model_named("LC070LA1NB"), 0xFF0102), RED);
}

static void a_16_bit_panel_shows_a_colour_as_its_pixel(void **state)
{
    const struct model *model = model_named("GTWV050C3A00PA");
    for (uint32_t color = 0; color <= WHITE; color += 251) {
        assert_int_equal(panel_color(model, color),
                         pixel_to_color(FORMAT_RGB16, pixel_from_color(FORMAT_RGB16, color)));
    }
}

/* The example of 3.8.2. */
static void sixty_bytes_of_runs_are_the_8x8_letter(void **state)
{
    static const char picture[] = ".#####.."
                                  ".#+++++."
                                  ".#+....."
                                  ".#####.."
                                  "..+++#+."
                                  ".....#+."
                                  ".#####+."
                                  "..+++++.";
    struct buffer runs = from_hex("10 00 5F FF 00 00  10 00 1F FF 55 55 00 00 "
                                  "10 00 1F FF 15 55 00 00  10 00 5F FF 00 00 "
                                  "20 00 35 55 1F FF 15 55 00 00  50 00 1F FF 15 55 00 00 "
                                  "10 00 5F FF 15 55 00 00  20 00 55 55 00 00");
    uint32_t colors[8 * 8];
    assert_int_equal(runs_read(FORMAT_RGB12, buffer_bytes(&runs), 8, 8, colors), 60);
    for (size_t i = 0; i < COUNT_OF(colors); i++)
        assert_int_equal(colors[i], picture[i] == '#' ? WHITE : picture[i] == '+' ? 0x555555 : 0);
    for (size_t size = 0; size < runs.size; size++)
        assert_in_range(runs_read(FORMAT_RGB12, (struct bytes){runs.data, size}, 8, 8, NULL),
                        size + 1, 60);
    buffer_free(&runs);
}

static void a_length_lies_above_its_pixel(void **state)
{
    uint32_t colors[4];
    assert_int_equal(runs_read(FORMAT_RGB6, BYTES(0xC3, 0x30), 4, 1, colors), 2);
    assert_memory_equal(colors, ((uint32_t[]){RED, RED, RED, BLUE}), sizeof colors);
    assert_int_equal(
        runs_read(FORMAT_RGB24, BYTES(1, 0x56, 0x34, 0x12, 0, 0, 0xFF, 0), 4, 1, colors), 8);
    assert_memory_equal(colors, ((uint32_t[]){0x123456, GREEN, GREEN, GREEN}), sizeof colors);
}

static void a_run_stops_at_the_right_edge(void **state)
{
    uint32_t colors[4];
    assert_int_equal(runs_read(FORMAT_RGB6, BYTES(0xC3, 0xF0), 2, 2, colors), 2);
    assert_memory_equal(colors, ((uint32_t[]){RED, RED, BLUE, BLUE}), sizeof colors);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(channels_lie_where_the_specification_has_them),
        cmocka_unit_test(unused_bits_are_ignored),
        cmocka_unit_test(rgb565_has_red_on_top),
        cmocka_unit_test(every_16_bit_pixel_survives_being_a_colour),
        cmocka_unit_test(each_panel_shows_what_its_bits_allow),
        cmocka_unit_test(a_16_bit_panel_shows_a_colour_as_its_pixel),
        cmocka_unit_test(sixty_bytes_of_runs_are_the_8x8_letter),
        cmocka_unit_test(a_length_lies_above_its_pixel),
        cmocka_unit_test(a_run_stops_at_the_right_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
