/* Imitates the real display. A VFD has rounded phosphor dots that glow, with gaps between them. A
 * colour panel has square cells in a faint grid. */
#include "runtime/vfdrun/render.h"

#include <math.h>
#include <stdlib.h>

/* A dot lights the pixels of its own square and of those up to REACH squares away. */
enum { REACH = 2, SPAN = 2 * REACH + 1, SUBSAMPLES = 4 };

/* Lengths are in dot pitches, and light is 1 in the middle of a lone lit dot. */
static const double dot_radius = 0.42;
static const double glow_radius = 1.0;
static const double glow_light = 0.075;
static const double unlit_light = 0.05;

/* A colour panel's grid takes the last row and column of each cell, from this scale up. */
enum { GRID_SCALE = 3 };
static const double grid_light = 0.8;

/* How much light one pixel of a dot's square gets from that dot, and from each dot nearby. */
struct weights {
    double coverage; /* the fraction of the pixel that is phosphor */
    double glow[SPAN][SPAN];
};

static struct weights pixel_weights(int x, int y, int scale)
{
    struct weights weights = {0};
    for (int row = 0; row < SUBSAMPLES; row++) {
        for (int column = 0; column < SUBSAMPLES; column++) {
            const double u = (x + (column + 0.5) / SUBSAMPLES) / scale - 0.5;
            const double v = (y + (row + 0.5) / SUBSAMPLES) / scale - 0.5;
            /* A superellipse: between a circle and a square. */
            if (scale == 1 || pow(fabs(u), 3) + pow(fabs(v), 3) <= pow(dot_radius, 3))
                weights.coverage += 1.0 / (SUBSAMPLES * SUBSAMPLES);
        }
    }
    for (int row = 0; row < SPAN; row++) {
        for (int column = 0; column < SPAN; column++) {
            const double distance = hypot((x + 0.5) / scale - 0.5 - (column - REACH),
                                          (y + 0.5) / scale - 0.5 - (row - REACH));
            weights.glow[row][column] = glow_light * exp(-pow(distance / glow_radius, 2) / 2);
        }
    }
    return weights;
}

static bool is_lit(const struct canvas *canvas, int x, int y)
{
    return x >= 0 && x < canvas->width && y >= 0 && y < canvas->height &&
           canvas->pixels[y * canvas->width + x] != PIXEL_DARK;
}

static uint32_t pack_rgb(double red, double green, double blue)
{
    return (uint32_t)fmin(red, UINT8_MAX) << 16 | (uint32_t)fmin(green, UINT8_MAX) << 8 |
           (uint32_t)fmin(blue, UINT8_MAX);
}

static uint32_t phosphor(const struct canvas *dots, int x, int y, const struct weights *weights,
                         double level)
{
    double glow = 0;
    for (int row = 0; row < SPAN; row++) {
        for (int column = 0; column < SPAN; column++) {
            if (is_lit(dots, x + column - REACH, y + row - REACH))
                glow += level * weights->glow[row][column];
        }
    }
    const double dot = weights->coverage * (is_lit(dots, x, y) ? level : unlit_light);
    /* A nearly black face, a pale blue-green dot, and a deeper glow. */
    return pack_rgb(3 + 105 * dot + 10 * glow, 8 + 225 * dot + 150 * glow,
                    10 + 195 * dot + 150 * glow);
}

static uint32_t backlit(uint32_t pixel, double level)
{
    return pack_rgb(level * (pixel >> 16), level * (pixel >> 8 & 0xFF), level * (pixel & 0xFF));
}

struct area glass_update(const struct screen *screen, struct area dots, struct canvas *glass)
{
    const struct canvas *canvas = &screen->canvas;
    const int scale = glass->width / canvas->width;
    const double level = pow(screen->brightness, 1 / 2.2); /* gamma */
    const struct area area =
        area_intersect((struct area){dots.x - REACH, dots.y - REACH, dots.width + 2 * REACH,
                                     dots.height + 2 * REACH},
                       canvas_area(canvas));

    for (int within = 0; within < scale * scale; within++) {
        const int left = within % scale;
        const int top = within / scale;
        const struct weights weights = pixel_weights(left, top, scale);
        const bool on_grid = scale >= GRID_SCALE && MAX(left, top) == scale - 1;
        for (int y = area.y; y < area_bottom(area); y++) {
            uint32_t *row = canvas_row(glass, y * scale + top);
            for (int x = area.x; x < area_right(area); x++)
                row[x * scale + left] = screen->monochrome
                                            ? phosphor(canvas, x, y, &weights, level)
                                            : backlit(canvas->pixels[y * canvas->width + x],
                                                      on_grid ? level * grid_light : level);
        }
    }
    return (struct area){area.x * scale, area.y * scale, area.width * scale, area.height * scale};
}

struct canvas glass_render(const struct screen *screen, int scale)
{
    struct canvas glass = canvas_make(screen->canvas.width * scale, screen->canvas.height * scale);
    glass_update(screen, canvas_area(&screen->canvas), &glass);
    return glass;
}
