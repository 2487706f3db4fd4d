/* The colours start as one group. The group that its mean would misrepresent most is cut in two at
 * that mean, along its widest channel, until there is a group for each entry. */
#include "runtime/palette.h"

#include <math.h>
#include <stdlib.h>

enum { COLOR_COUNT = 1 << 24, CHANNEL_BITS = 8, COLOR_BITS = 24 };

struct group {
    uint32_t *colors;
    size_t count;
    uint32_t mean;
    double error;  /* the sum of squares along the widest channel */
    int shift;     /* of that channel */
    double middle; /* of that channel */
};

void palette_free(struct palette *palette)
{
    free(palette->colors.items);
    free(palette->by_color);
}

void palette_reset(struct palette *palette)
{
    /* The system gives only the pages of this table that are touched. */
    if (!palette->by_color)
        palette->by_color = allocate(COLOR_COUNT, sizeof *palette->by_color);
    FOR_EACH (const uint32_t, color, &palette->colors)
        palette->by_color[*color] = 0;
    palette->colors.count = 0;
    palette->count = 0;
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

    for (int entry = 0; entry < palette->count; entry++) {
        palette->entries[entry] = groups[entry].mean;
        for (size_t i = 0; i < groups[entry].count; i++)
            palette->by_color[groups[entry].colors[i]] = (uint32_t)entry;
    }
}
