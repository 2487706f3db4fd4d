#include "runtime/terminal/terminal.h"

#include "lib/support/unicode.h"

enum { BORDER_COLUMNS = 2, BORDER_ROWS = 2, BRAILLE_BLANK = 0x2800, SHRUNK_COLUMNS = 200 };

/* How many dots one character stands for, and which character. */
struct style {
    int width, height;
    uint32_t (*character)(const struct canvas *canvas, int x, int y);
};

static int divide_up(int dividend, int divisor)
{
    return (dividend + divisor - 1) / divisor;
}

static bool is_lit(const struct canvas *canvas, int x, int y)
{
    return x < canvas->width && y < canvas->height &&
           canvas->pixels[y * canvas->width + x] != PIXEL_DARK;
}

static uint32_t half_block(const struct canvas *canvas, int x, int y)
{
    static const uint32_t blocks[2][2] = {{U' ', U'▄'}, {U'▀', U'█'}};
    return blocks[is_lit(canvas, x, y)][is_lit(canvas, x, y + 1)];
}

static uint32_t braille(const struct canvas *canvas, int x, int y)
{
    static const uint32_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    uint32_t dots = 0;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 2; column++)
            dots |= is_lit(canvas, x + column, y + row) ? bits[row][column] : 0;
    }
    return dots ? BRAILLE_BLANK + dots : ' ';
}

static void put_rule(const char *left, int count, const char *right, struct buffer *out)
{
    buffer_printf(out, "%s", left);
    while (count-- > 0)
        utf8_put(out, U'─');
    buffer_printf(out, "%s\n", right);
}

/* Draws a vertical strip of the screen, `count` characters wide, that starts at x = `left`. The
 * border is dashed on a side where the screen continues. */
static void put_strip(const struct canvas *canvas, const struct style *style, int left, int count,
                      bool color, struct buffer *out)
{
    const int right = left + count * style->width;
    put_rule("┌", count, "┐", out);
    for (int y = 0; y < canvas->height; y += style->height) {
        buffer_printf(out, "%s%s", left > 0 ? "┆" : "│", color ? "\033[38;5;86;48;5;16m" : "");
        for (int x = left; x < right; x += style->width)
            utf8_put(out, style->character(canvas, x, y));
        buffer_printf(out, "%s%s\n", color ? "\033[0m" : "", right < canvas->width ? "┆" : "│");
    }
    put_rule("└", count, "┘", out);
}

/* Returns the x past the last lit dot, and at least 1. */
static int lit_width(const struct canvas *canvas)
{
    int width = 1;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = width; x < canvas->width; x++)
            width = is_lit(canvas, x, y) ? x + 1 : width;
    }
    return width;
}

/* Returns the mean colour of the part of `area` that is on the canvas, or black. */
static uint32_t mean_color(const struct canvas *canvas, struct area area)
{
    area = area_intersect(area, canvas_area(canvas));
    uint32_t color = 0;
    for (int shift = 0; area.width > 0 && shift < 24; shift += 8) {
        uint32_t sum = 0;
        for (int y = area.y; y < area_bottom(area); y++) {
            for (int x = area.x; x < area_right(area); x++)
                sum += canvas_pixel(canvas, x, y) >> shift & 0xFF;
        }
        color |= sum / (uint32_t)(area.width * area.height) << shift;
    }
    return color;
}

static void put_color(const char *layer, uint32_t color, struct buffer *out)
{
    buffer_printf(out, "\033[%s;2;%u;%u;%um", layer, color >> 16, color >> 8 & 0xFF, color & 0xFF);
}

/* Only black is blank, so that a thin stroke still shows. */
static uint32_t shade(uint32_t color)
{
    static const uint32_t shades[] = {U'░', U'▒', U'▓', U'█'};
    const uint32_t luma = (3 * (color >> 16) + 6 * (color >> 8 & 0xFF) + (color & 0xFF)) / 10;
    return color == PIXEL_DARK ? ' ' : shades[luma * COUNT_OF(shades) / 256];
}

/* Draws a colour screen. Each character shows two squares of `side` pixels, one above the other. */
static void put_shrunk(const struct canvas *canvas, int side, bool color, struct buffer *out)
{
    const int count = divide_up(canvas->width, side);
    put_rule("┌", count, "┐", out);
    for (int y = 0; y < canvas->height; y += 2 * side) {
        buffer_printf(out, "│");
        for (int x = 0; x < canvas->width; x += side) {
            if (color) {
                put_color("38", mean_color(canvas, (struct area){x, y, side, side}), out);
                put_color("48", mean_color(canvas, (struct area){x, y + side, side, side}), out);
            }
            utf8_put(out,
                     color ? U'▀' : shade(mean_color(canvas, (struct area){x, y, side, 2 * side})));
        }
        buffer_printf(out, "%s│\n", color ? "\033[0m" : "");
    }
    put_rule("└", count, "┘", out);
}

/* A screen too wide even for braille is cut into strips, up to its last lit dot. */
void terminal_render(const struct screen *screen, int columns, bool color, struct buffer *out)
{
    const struct canvas *canvas = &screen->canvas;
    const int room = MAX(columns - BORDER_COLUMNS, 1);
    if (!screen->monochrome) {
        put_shrunk(canvas, divide_up(canvas->width, MIN(room, SHRUNK_COLUMNS)), color, out);
        return;
    }
    const struct style style =
        canvas->width <= room ? (struct style){1, 2, half_block} : (struct style){2, 4, braille};
    const int total = divide_up(canvas->width, style.width);
    const int end = lit_width(canvas);
    for (int done = 0; done * style.width < end; done += room)
        put_strip(canvas, &style, done * style.width, MIN(room, total - done), color, out);
}

/* A dot of the result is lit if any of the `side` by `side` dots that it stands for is. */
static struct canvas shrink_dots(const struct canvas *canvas, int side)
{
    struct canvas small =
        canvas_make(divide_up(canvas->width, side), divide_up(canvas->height, side));
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            if (is_lit(canvas, x, y))
                small.pixels[y / side * small.width + x / side] = canvas_pixel(canvas, x, y);
        }
    }
    return small;
}

struct cell_size terminal_render_within(const struct screen *screen, int columns, int rows,
                                        bool color, struct buffer *out)
{
    const struct canvas *canvas = &screen->canvas;
    const int across = divide_up(canvas->width, MAX(columns - BORDER_COLUMNS, 1));
    const int down = divide_up(canvas->height, 2 * MAX(rows - BORDER_ROWS, 1));
    const int side = MAX(across, down);
    if (!screen->monochrome) {
        put_shrunk(canvas, side, color, out);
        return (struct cell_size){side, 2 * side};
    }
    const struct style style =
        side == 1 ? (struct style){1, 2, half_block} : (struct style){2, 4, braille};
    const int factor = divide_up(side, style.width);
    struct canvas small = shrink_dots(canvas, factor);
    put_strip(&small, &style, 0, divide_up(small.width, style.width), color, out);
    canvas_free(&small);
    return (struct cell_size){style.width * factor, style.height * factor};
}
