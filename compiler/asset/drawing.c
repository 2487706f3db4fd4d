/* Draws an SVG so large that its frames need no scaling afterwards. A recipe cuts and crops in the
 * drawing's own pixels, so those steps are scaled with it. */
#include "compiler/asset/convert.h"

#include <math.h>

/* Sizes such as 10 mm are no whole number of pixels, so proportions are taken in finer units. */
enum { SUBPIXELS = 1 << 12 };

static struct size turned(struct size size, struct turn turn)
{
    return turn.transpose ? (struct size){size.height, size.width} : size;
}

/* Returns the size that a part must be drawn at. It is turned only after it is drawn. */
static struct size drawn_size(const struct recipe *recipe, struct size part)
{
    return turned(scaled_size(recipe, turned(part, recipe->turn)), recipe->turn);
}

/* Scales one axis so that the crop's `length` becomes `to`. Returns the side of the whole sheet. */
static int64_t scale_axis(struct division *division, int32_t *start, int32_t *length, int64_t to)
{
    const int64_t frame = in_proportion(division->size, to, *length);
    const int64_t scaled_start = MIN(in_proportion(*start, to, *length), frame - to);
    *start = (int32_t)MIN(scaled_start, PICTURE_SIDE_LIMIT); /* past that, the sheet is refused */
    *length = (int32_t)to;
    division->size = 0;
    return frame * division->count;
}

static bool plan_parts(struct recipe *recipe, struct size *sheet, struct error *error)
{
    const bool was_sheet = is_sheet(recipe);
    struct division across = recipe->across, down = recipe->down;
    if (!divide(&across, (int)sheet->width, "wide", error) ||
        !divide(&down, (int)sheet->height, "high", error) ||
        !check_crop(recipe, (struct size){across.size, down.size}, error))
        return false;
    struct rectangle *crop = &recipe->crop;
    if (crop->width == 0)
        *crop = (struct rectangle){0, 0, across.size, down.size};
    const struct size part = drawn_size(recipe, (struct size){crop->width, crop->height});
    if (!check_scaled_size(part, error))
        return false;

    sheet->width = scale_axis(&across, &crop->x, &crop->width, part.width);
    sheet->height = scale_axis(&down, &crop->y, &crop->height, part.height);
    if (was_sheet) {
        recipe->across = across;
        recipe->down = down;
    }
    return true;
}

static bool draw_scaled(struct recipe *recipe, struct bytes file, struct svg_size own,
                        struct picture *picture, struct error *error)
{
    struct size size = {(int64_t)ceil(own.width), (int64_t)ceil(own.height)};
    if (is_sheet(recipe) || recipe->crop.width != 0) {
        if (!plan_parts(recipe, &size, error))
            return false;
    } else if (recipe->width != 0 || recipe->height != 0 || recipe->fit != FIT_NONE) {
        size = drawn_size(
            recipe, (struct size){llround(own.width * SUBPIXELS), llround(own.height * SUBPIXELS)});
    }
    return svg_draw(file, size.width, size.height, picture, error);
}

/* A drawing that states no size is drawn once just to learn it. */
static bool measure(struct bytes file, struct svg_size *size, struct error *error)
{
    *size = svg_stated_size(file);
    if (size->width > 0)
        return true;
    struct picture picture = {0};
    const bool ok = svg_draw(file, 0, 0, &picture, error);
    *size = (struct svg_size){picture.width, picture.height};
    picture_free(&picture);
    return ok;
}

bool draw_svg(struct recipe *recipe, struct bytes file, struct picture *picture,
              struct linked_files *files, struct error *error)
{
    struct buffer whole = {0};
    struct svg_size size;
    const bool ok = svg_embed_links(file, recipe->path, &whole, files, error) &&
                    measure(buffer_bytes(&whole), &size, error) &&
                    draw_scaled(recipe, buffer_bytes(&whole), size, picture, error);
    buffer_free(&whole);
    return ok;
}
