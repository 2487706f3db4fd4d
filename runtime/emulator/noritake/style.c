/* What styles and proportional widths make of a glyph (DS-2007-0009 3.7.4.18, 3.7.4.21). */
#include "runtime/emulator/noritake/noritake.h"

#include <string.h>

static bool column_is_blank(const struct glyph *glyph, int x)
{
    for (int y = 0; y < glyph->height; y++) {
        if (glyph_has_dot(glyph, x, y))
            return false;
    }
    return true;
}

/* Assumed: a character is as wide as its lit columns, the user's too, and any blank one as 20h. */
struct glyph style_space(const struct glyph *glyph, enum font_width width)
{
    if (width == WIDTH_FIXED)
        return *glyph;
    const int unit = glyph->height > 16 ? 2 : 1;
    const int left = unit * (int)(width - WIDTH_PROPORTIONAL);
    const int right = MAX(left, unit);
    int first = 0;
    int end = glyph->width;
    while (end > 0 && column_is_blank(glyph, end - 1))
        end--;
    while (first < end && column_is_blank(glyph, first))
        first++;
    if (end == 0)
        end = glyph->height / 4;

    const size_t stride = (size_t)glyph->height / 8;
    struct glyph spaced = {left + end - first + right, glyph->height, glyph->character};
    memcpy(spaced.columns + (size_t)left * stride, glyph->columns + (size_t)first * stride,
           (size_t)(end - first) * stride);
    return spaced;
}

/* Assumed: bold repeats each dot on its right, within the cell, in the user's glyphs too. */
struct glyph style_embolden(struct glyph glyph)
{
    const int stride = glyph.height / 8;
    for (int i = glyph.width * stride - 1; i >= stride; i--)
        glyph.columns[i] |= glyph.columns[i - stride];
    return glyph;
}

static bool touches_dot(const struct glyph *glyph, int x, int y)
{
    for (int i = 0; i < 9; i++) {
        if (glyph_has_dot(glyph, x - 1 + i % 3, y - 1 + i / 3))
            return true;
    }
    return false;
}

/* Assumed: a shadow falls one dot right and down, and a border is one dot all round. Both stay
 * within the cell. */
struct glyph style_edge(const struct glyph *glyph, enum font_style style)
{
    struct glyph edge = {glyph->width, glyph->height};
    for (int x = 0; x < glyph->width; x++) {
        for (int y = 0; y < glyph->height; y++) {
            if (!glyph_has_dot(glyph, x, y) &&
                (style == STYLE_SHADOW ? glyph_has_dot(glyph, x - 1, y - 1)
                                       : touches_dot(glyph, x, y)))
                glyph_set_dot(&edge, x, y);
        }
    }
    return edge;
}
