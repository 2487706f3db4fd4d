/* A variant of median cut. The colours start as one group. The group with the largest squared error
 * is split at its mean, along its widest channel, until there is a group for each entry. */
#include "runtime/vfdrun/palette.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

enum { COLOR_COUNT = 1 << 24, CHANNEL_BITS = 8, COLOR_BITS = 24, CHANNELS = 3 };
enum { CELL_BITS = 6, CELL_COUNT = 1 << (CHANNELS * CELL_BITS) };

/* Above this mean squared error, in levels, bands become visible. */
static const double coarse_error = 4;

struct group {
    uint32_t *colors;
    size_t count;
    double pixels;
    double error; /* the sum of squares along the widest channel */
    int shift;    /* of that channel */
    uint32_t mean;
    double middle; /* of that channel */
};

void palette_free(struct palette *palette)
{
    free(palette->colors.items);
    free(palette->by_color);
    free(palette->nearest);
}

void palette_reset(struct palette *palette)
{
    /* The table is 64 MB, but only the pages that are touched take memory. */
    if (!palette->by_color)
        palette->by_color = allocate(COLOR_COUNT, sizeof *palette->by_color);
    FOR_EACH (const uint32_t, color, &palette->colors)
        palette->by_color[*color] = 0;
    palette->colors.count = 0;
    palette->count = 0;
    palette->is_coarse = false;
    free(palette->nearest);
    palette->nearest = NULL;
}

void palette_add(struct palette *palette, uint32_t color)
{
    if (palette->by_color[color]++ == 0)
        APPEND(&palette->colors, color);
}

static struct group measure(const struct palette *palette, uint32_t *colors, size_t count)
{
    struct group group = {.count = count};
    group.colors = colors;
    for (int shift = 0; shift < COLOR_BITS; shift += CHANNEL_BITS) {
        double pixels = 0, sum = 0, error = 0;
        for (size_t i = 0; i < count; i++) {
            pixels += palette->by_color[colors[i]];
            sum += (double)palette->by_color[colors[i]] * (colors[i] >> shift & UINT8_MAX);
        }
        const double mean = sum / pixels;
        for (size_t i = 0; i < count; i++) {
            const double distance = (colors[i] >> shift & UINT8_MAX) - mean;
            error += palette->by_color[colors[i]] * distance * distance;
        }
        group.pixels = pixels;
        group.mean |= (uint32_t)lround(mean) << shift;
        if (error > group.error) {
            group.error = error;
            group.shift = shift;
            group.middle = mean;
        }
    }
    return group;
}

/* Keeps the lower part, and returns the upper. */
static struct group split(const struct palette *palette, struct group *group)
{
    uint32_t *colors = group->colors;
    size_t lower = 0;
    for (size_t i = 0; i < group->count; i++) {
        const uint32_t color = colors[i];
        if ((color >> group->shift & UINT8_MAX) < group->middle) {
            colors[i] = colors[lower];
            colors[lower++] = color;
        }
    }
    const struct group upper = measure(palette, colors + lower, group->count - lower);
    *group = measure(palette, colors, lower);
    return upper;
}

void palette_choose(struct palette *palette)
{
    if (palette->colors.count == 0)
        return;
    struct group groups[PALETTE_LIMIT];
    groups[0] = measure(palette, palette->colors.items, palette->colors.count);
    for (palette->count = 1; palette->count < PALETTE_LIMIT; palette->count++) {
        struct group *worst = groups;
        for (int i = 1; i < palette->count; i++)
            worst = groups[i].error > worst->error ? &groups[i] : worst;
        if (worst->error == 0)
            break;
        groups[palette->count] = split(palette, worst);
    }

    double error = 0, pixels = 0;
    for (int entry = 0; entry < palette->count; entry++) {
        error += groups[entry].error;
        pixels += groups[entry].pixels;
        palette->entries[entry] = groups[entry].mean;
        for (size_t i = 0; i < groups[entry].count; i++)
            palette->by_color[groups[entry].colors[i]] = (uint32_t)entry;
    }
    palette->is_coarse = error > coarse_error * pixels;
}

static int channel_of(uint32_t color, int channel)
{
    return (int)(color >> channel * CHANNEL_BITS & UINT8_MAX);
}

static int find_nearest(const struct palette *palette, const int *levels)
{
    int nearest = 0;
    int least = INT_MAX;
    for (int entry = 0; entry < palette->count; entry++) {
        int distance = 0;
        for (int channel = 0; channel < CHANNELS; channel++) {
            const int gap = levels[channel] - channel_of(palette->entries[entry], channel);
            distance += gap * gap;
        }
        nearest = distance < least ? entry : nearest;
        least = MIN(least, distance);
    }
    return nearest;
}

int palette_dither(struct palette *palette, uint32_t color, struct dither_error *here,
                   struct dither_error *below)
{
    int levels[CHANNELS];
    int cell = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const int wanted = channel_of(color, channel) + here->channels[channel] / 16;
        levels[channel] = MIN(MAX(wanted, 0), UINT8_MAX);
        cell = cell << CELL_BITS | levels[channel] >> (CHANNEL_BITS - CELL_BITS);
    }
    if (!palette->nearest)
        palette->nearest = allocate(CELL_COUNT, 1);
    if (palette->nearest[cell] == 0)
        palette->nearest[cell] = (uint8_t)(find_nearest(palette, levels) + 1);

    const int entry = palette->nearest[cell] - 1;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const int error = levels[channel] - channel_of(palette->entries[entry], channel);
        here[1].channels[channel] += 7 * error;
        below[-1].channels[channel] += 3 * error;
        below[0].channels[channel] += 5 * error;
        below[1].channels[channel] += error;
    }
    return entry;
}
