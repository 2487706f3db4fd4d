/* Why a picture came out blank or wholly lit, and the option that is likely to cure it. */
#include "compiler/asset/asset.h"

#include <string.h>

enum {
    DARK_INK = 64,          /* artwork no brighter than this was drawn for white paper */
    PHOTOGRAPH_LEVELS = 16, /* with more levels than this, no threshold does a picture justice */
};

static bool is_wholly_lit(const struct asset *asset)
{
    const struct bitmap *dots = &asset->dots;
    return dots->dots && !memchr(dots->dots, 0, (size_t)dots->width * (size_t)dots->height);
}

void exposure_add(struct exposure *exposure, const struct picture *picture,
                  const struct asset *asset)
{
    const bool is_lit = is_wholly_lit(asset);
    exposure->has_blank |= asset->is_blank;
    exposure->has_lit |= is_lit;
    exposure->shows_something |=
        (!asset->is_blank && !is_lit) || (exposure->has_blank && exposure->has_lit);
    if (exposure->shows_something)
        return;

    for (size_t i = 0; i < (size_t)picture->width * (size_t)picture->height; i++) {
        const uint8_t *pixel = &picture->pixels[4 * i];
        const int level = pixel_brightness(pixel);
        exposure->levels[level]++;
        exposure->has_transparent |= pixel[3] < 128;
        exposure->has_opaque |= pixel[3] > 0;
        exposure->brightest_inverted = MAX(exposure->brightest_inverted, pixel[3] - level);
    }
}

struct spread {
    int darkest, brightest, level_count;
    double pixels, sum;
};

static struct spread spread_of(const uint64_t *levels)
{
    struct spread spread = {.darkest = UINT8_MAX};
    for (int level = 0; level <= UINT8_MAX; level++) {
        if (levels[level] == 0)
            continue;
        spread.darkest = MIN(spread.darkest, level);
        spread.brightest = level;
        spread.level_count++;
        spread.pixels += (double)levels[level];
        spread.sum += (double)levels[level] * level;
    }
    return spread;
}

/* Otsu's method: the threshold that sets the two sides furthest apart. Across a gap between levels
 * many do, and we take the middle one. */
static int best_threshold(const uint64_t *levels, struct spread spread)
{
    double dark = 0, dark_sum = 0, best = 0;
    int first = 0, last = 0;
    for (int level = spread.darkest; level < spread.brightest; level++) {
        dark += (double)levels[level];
        dark_sum += (double)levels[level] * level;
        const double lit = spread.pixels - dark;
        const double distance = (spread.sum - dark_sum) / lit - dark_sum / dark;
        const double variance = dark * lit * distance * distance;
        if (variance > best) {
            best = variance;
            first = last = level + 1;
        } else if (last == level && levels[level] == 0) {
            last++;
        }
    }
    return (first + last) / 2;
}

static char *find_cure(const struct exposure *exposure, const struct recipe *recipe,
                       struct spread spread)
{
    const bool has_dots = recipe->model->color_bits == 1 || recipe->format == FORMAT_MONO;
    if (!exposure->has_opaque)
        return copy_string("every pixel of it is transparent");
    if (exposure->has_blank && exposure->has_transparent && spread.brightest <= DARK_INK &&
        exposure->brightest_inverted >= recipe->threshold) {
        if (recipe->invert)
            return copy_string("it is light on transparent already: leave out 'invert'");
        return format_string("it is dark on transparent: try 'invert: true'%s",
                             has_dots ? "" : ", or a light 'background'");
    }
    if (spread.brightest == 0)
        return format_string("every pixel of it is black%s",
                             recipe->invert ? " once inverted" : "");
    if (!has_dots)
        return format_string("its brightest pixel has only %d of 255", spread.brightest);
    if (spread.level_count == 1)
        return format_string("every pixel has a brightness of %d: try 'dither: ordered'",
                             spread.brightest);

    const bool wants_dither =
        spread.level_count > PHOTOGRAPH_LEVELS && recipe->dither == DITHER_NONE;
    return format_string("its brightness runs from %d to %d: try 'threshold: %d'%s", spread.darkest,
                         spread.brightest, best_threshold(exposure->levels, spread),
                         wants_dither ? " or 'dither: floyd_steinberg'" : "");
}

void exposure_judge(const struct exposure *exposure, const struct recipe *recipe,
                    struct conversion *conversion)
{
    const struct spread spread = spread_of(exposure->levels);
    /* A block of pure white has lost nothing. */
    if (exposure->shows_something || (exposure->has_lit && spread.darkest == UINT8_MAX))
        return;
    conversion->flaw = exposure->has_lit                ? "has no dark dots"
                       : recipe->model->color_bits == 1 ? "has no lit dots"
                                                        : "is all black";
    conversion->cure = find_cure(exposure, recipe, spread);
}
