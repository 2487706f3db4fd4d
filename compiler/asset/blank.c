/* Says why a picture came out blank, nearly blank or wholly lit, and which option is likely to cure
 * it. */
#include "compiler/asset/convert.h"

#include <string.h>

enum {
    DARK_INK = 64,          /* artwork no brighter than this was drawn for white paper */
    BLACK_INK = 32,         /* the same for the strongest channel, on a colour model */
    PHOTOGRAPH_LEVELS = 16, /* a picture with more levels of brightness needs dithering */
};

static bool is_wholly_lit(const struct asset *asset)
{
    const struct bitmap *dots = &asset->dots;
    return dots->dots && !memchr(dots->dots, 0, (size_t)dots->width * (size_t)dots->height);
}

static bool is_lost(const struct recipe *recipe, const uint8_t *pixel)
{
    if (recipe->model->color_bits == 1)
        return pixel_brightness(pixel) <= MIN(DARK_INK, recipe->threshold - 1);
    return MAX(pixel[0], MAX(pixel[1], pixel[2])) <= BLACK_INK;
}

/* Most large pictures are opaque, and a sample shows that at a fraction of the cost. */
static bool has_transparent_sample(const struct picture *picture)
{
    enum { SAMPLE_COUNT = 4093 };
    const size_t area = picture_area(picture);
    for (size_t i = 0; i < area; i += area / SAMPLE_COUNT + 1) {
        if (!picture_is_opaque_at(picture, i))
            return true;
    }
    return false;
}

struct ink {
    size_t opaque, lost;      /* pixels */
    size_t lines, lost_lines; /* those with any opaque pixel, and those of which none shows */
    size_t extent;            /* in lines, from the first with an opaque pixel to the last */
};

/* Goes through the picture by rows, or by columns. */
static struct ink count_ink(const struct recipe *recipe, const struct picture *picture,
                            bool by_rows)
{
    const size_t width = (size_t)picture->width, height = (size_t)picture->height;
    struct ink ink = {0};
    for (size_t line = 0, first = 0; line < (by_rows ? height : width); line++) {
        size_t opaque = 0, lost = 0;
        for (size_t along = 0; along < (by_rows ? width : height); along++) {
            const size_t i = by_rows ? line * width + along : along * width + line;
            opaque += picture_is_opaque_at(picture, i);
            lost += picture_is_opaque_at(picture, i) && is_lost(recipe, &picture->pixels[4 * i]);
        }
        first = ink.lines > 0 ? first : line;
        ink.extent = opaque > 0 ? line + 1 - first : ink.extent;
        ink.opaque += opaque;
        ink.lost += lost;
        ink.lines += opaque > 0;
        ink.lost_lines += opaque > 0 && lost == opaque;
    }
    return ink;
}

/* Looks for a logo that was drawn for white paper, with a quarter of it transparent. It may be dark
 * but for an accent, so that under a tenth shows. Or it has dark lettering beside or below an
 * emblem, so that a third of its columns or rows vanish, as they do not with a dark outline. A
 * keyed picture's dark pixels are meant to cover what is behind them. */
static enum lost_ink find_lost_ink(const struct recipe *recipe, const struct picture *picture)
{
    if (recipe->keyed || (recipe->model->color_bits > 1 && recipe->background != 0) ||
        !has_transparent_sample(picture))
        return INK_KEPT;
    const size_t area = picture_area(picture);
    const struct ink rows = count_ink(recipe, picture, true);
    if (4 * (area - rows.opaque) < area || rows.lost == 0)
        return INK_KEPT;
    if (10 * (rows.opaque - rows.lost) < rows.opaque)
        return INK_NEARLY_ALL_LOST;
    const struct ink columns = count_ink(recipe, picture, false);
    /* A solid rectangle is an opaque picture with a margin, as 'fit: contain' leaves. */
    if (rows.opaque == rows.extent * columns.extent)
        return INK_KEPT;
    return 3 * rows.lost_lines > rows.lines || 3 * columns.lost_lines > columns.lines
               ? INK_PARTLY_LOST
               : INK_KEPT;
}

void histogram_add(struct histogram *histogram, const struct recipe *recipe,
                   const struct picture *picture, const struct asset *asset)
{
    const bool is_lit = is_wholly_lit(asset);
    histogram->has_blank |= asset->is_blank;
    histogram->has_lit |= is_lit;
    const bool is_mixed = !asset->is_blank && !is_lit;
    const enum lost_ink lost_ink =
        is_mixed && !histogram->shows_something ? find_lost_ink(recipe, picture) : INK_KEPT;
    histogram->lost_ink = MAX(histogram->lost_ink, lost_ink);
    histogram->shows_something |=
        (is_mixed && lost_ink == INK_KEPT) || (histogram->has_blank && histogram->has_lit);
    if (histogram->shows_something)
        return;

    for (size_t i = 0; i < picture_area(picture); i++) {
        const uint8_t *pixel = &picture->pixels[4 * i];
        const int level = pixel_brightness(pixel);
        histogram->levels[level]++;
        histogram->has_transparent |= !picture_is_opaque_at(picture, i);
        histogram->has_opaque |= pixel[3] > 0;
        histogram->brightest_inverted = MAX(histogram->brightest_inverted, pixel[3] - level);
    }
}

struct summary {
    int darkest, brightest, level_count;
    double pixels, sum;
};

static struct summary summarize(const uint64_t *levels)
{
    struct summary summary = {.darkest = UINT8_MAX};
    for (int level = 0; level <= UINT8_MAX; level++) {
        if (levels[level] == 0)
            continue;
        summary.darkest = MIN(summary.darkest, level);
        summary.brightest = level;
        summary.level_count++;
        summary.pixels += (double)levels[level];
        summary.sum += (double)levels[level] * level;
    }
    return summary;
}

/* Otsu's method: finds the threshold with the most variance between the dark and the lit pixels.
 * All the thresholds in a gap of the histogram tie, and then the middle one wins. */
static int best_threshold(const uint64_t *levels, struct summary summary)
{
    double dark = 0, dark_sum = 0, best = 0;
    int first = 0, last = 0;
    for (int level = summary.darkest; level < summary.brightest; level++) {
        dark += (double)levels[level];
        dark_sum += (double)levels[level] * level;
        const double lit = summary.pixels - dark;
        const double distance = (summary.sum - dark_sum) / lit - dark_sum / dark;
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

static char *find_cure(const struct histogram *histogram, const struct recipe *recipe,
                       struct summary summary)
{
    const bool has_dots = recipe->model->color_bits == 1 || recipe->format == FORMAT_MONO;
    if (!histogram->has_opaque)
        return copy_string("every pixel of it is transparent");
    if (histogram->lost_ink == INK_PARTLY_LOST && !has_dots)
        return copy_string("part of it is dark on transparent: try a light 'background', or "
                           "'transparent: true' if it is drawn on a light colour");
    if (histogram->lost_ink == INK_PARTLY_LOST)
        return format_string("part of it is dark on transparent: try %s'invert: true'",
                             recipe->invert ? "leaving out " : "");
    if (histogram->lost_ink == INK_NEARLY_ALL_LOST ||
        (histogram->has_blank && histogram->has_transparent && summary.brightest <= DARK_INK &&
         histogram->brightest_inverted >= recipe->threshold)) {
        if (recipe->invert)
            return copy_string("it is light on transparent already: leave out 'invert'");
        return format_string("it is dark on transparent: try 'invert: true'%s",
                             has_dots ? "" : ", or a light 'background'");
    }
    if (summary.brightest == 0)
        return format_string("every pixel of it is black%s",
                             recipe->invert ? " once inverted" : "");
    if (!has_dots)
        return format_string("its brightest pixel has only %d of 255", summary.brightest);
    if (summary.level_count == 1)
        return format_string("every pixel has a brightness of %d: try 'dither: ordered'",
                             summary.brightest);

    const bool wants_dither =
        summary.level_count > PHOTOGRAPH_LEVELS && recipe->dither == DITHER_NONE;
    return format_string("its brightness runs from %d to %d: try 'threshold: %d'%s",
                         summary.darkest, summary.brightest,
                         best_threshold(histogram->levels, summary),
                         wants_dither ? " or 'dither: floyd_steinberg'" : "");
}

void explain_if_blank(const struct histogram *histogram, const struct recipe *recipe,
                      struct conversion *conversion)
{
    const struct summary summary = summarize(histogram->levels);
    /* A pure white picture is meant to be wholly lit. */
    if (histogram->shows_something || (histogram->has_lit && summary.darkest == UINT8_MAX))
        return;
    conversion->flaw = histogram->lost_ink == INK_NEARLY_ALL_LOST ? "is nearly all dark"
                       : histogram->lost_ink == INK_PARTLY_LOST   ? "loses its dark part"
                       : histogram->has_lit                       ? "has no dark dots"
                       : recipe->model->color_bits == 1           ? "has no lit dots"
                                                                  : "is all black";
    conversion->cure = find_cure(histogram, recipe, summary);
}
