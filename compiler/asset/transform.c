/* Crops, turns, scales and inverts a frame, as its recipe says. */
#include "compiler/asset/convert.h"

bool is_sheet(const struct recipe *recipe)
{
    return recipe->across.count || recipe->across.size || recipe->down.count || recipe->down.size;
}

bool check_crop(const struct recipe *recipe, struct size frame, struct error *error)
{
    const struct rectangle part = recipe->crop;
    return (part.x + part.width <= frame.width && part.y + part.height <= frame.height) ||
           fail(error, STATUS_BAD_INPUT, "'crop' reaches to %d, %d, but %s is %d×%d",
                part.x + part.width, part.y + part.height,
                is_sheet(recipe) ? "a frame" : "the picture", (int)frame.width, (int)frame.height);
}

int64_t in_proportion(int64_t side, int64_t to, int64_t from)
{
    return (side * to + from / 2) / from;
}

static struct size size_of(const struct picture *picture)
{
    return (struct size){picture->width, picture->height};
}

/* For `fit`. A side that the recipe leaves out is the screen's. */
static struct size box_of(const struct recipe *recipe)
{
    return (struct size){recipe->width ? recipe->width : recipe->model->width,
                         recipe->height ? recipe->height : recipe->model->height};
}

struct size scaled_size(const struct recipe *recipe, struct size size)
{
    struct size to = {recipe->width, recipe->height};
    if (recipe->fit != FIT_NONE) {
        const struct size box = box_of(recipe);
        const bool is_wider = size.width * box.height > box.width * size.height;
        to = is_wider == (recipe->fit == FIT_CONTAIN) ? (struct size){box.width, 0}
                                                      : (struct size){0, box.height};
    }
    if (to.width == 0 && to.height == 0)
        return size;
    return (struct size){
        to.width ? to.width : MAX(in_proportion(size.width, to.height, size.height), 1),
        to.height ? to.height : MAX(in_proportion(size.height, to.width, size.width), 1),
    };
}

bool check_scaled_size(struct size size, struct error *error)
{
    return (MAX(size.width, size.height) <= PICTURE_SIDE_LIMIT &&
            size.width * size.height <= PICTURE_PIXEL_LIMIT) ||
           fail(error, STATUS_BAD_INPUT, "%lld×%lld is too large for a picture",
                (long long)size.width, (long long)size.height);
}

/* Cuts off what is outside the box, and fills the rest of the box with transparent pixels. */
static void center_in_box(struct picture *picture, struct size box)
{
    const int width = MIN(picture->width, (int)box.width);
    const int height = MIN(picture->height, (int)box.height);
    picture_crop(picture, (picture->width - width) / 2, (picture->height - height) / 2, width,
                 height);
    struct picture boxed = picture_create((int)box.width, (int)box.height);
    picture_paste(&boxed, picture, (boxed.width - width) / 2, (boxed.height - height) / 2);
    picture_free(picture);
    *picture = boxed;
}

bool transform(const struct recipe *recipe, struct picture *picture, struct error *error)
{
    const struct rectangle part = recipe->crop;
    if (!check_crop(recipe, size_of(picture), error))
        return false;
    if (part.width != 0)
        picture_crop(picture, part.x, part.y, part.width, part.height);
    picture_turn(picture, recipe->turn);

    const struct size size = scaled_size(recipe, size_of(picture));
    const struct size result = recipe->fit != FIT_NONE ? box_of(recipe) : size;
    if (!check_scaled_size(size, error) || !check_scaled_size(result, error) ||
        !check_fits_screen(recipe, result, error))
        return false;
    picture_resize(picture, (int)size.width, (int)size.height);
    if (recipe->fit != FIT_NONE)
        center_in_box(picture, result);
    if (recipe->invert)
        picture_invert(picture);
    return true;
}

bool needs_transform(const struct recipe *recipe, const struct picture *picture)
{
    const struct size size =
        recipe->fit != FIT_NONE ? box_of(recipe) : scaled_size(recipe, size_of(picture));
    return recipe->crop.width != 0 || !turn_is_identity(recipe->turn) || recipe->invert ||
           size.width != picture->width || size.height != picture->height;
}

bool check_fits_screen(const struct recipe *recipe, struct size size, struct error *error)
{
    const struct model *model = recipe->model;
    const int width = recipe->oversize ? model->memory_width : model->width;
    const int height = recipe->oversize ? model->memory_height : model->height;
    if (model->color_bits == 1 || (size.width <= width && size.height <= height))
        return true;
    error_set(error, STATUS_BAD_INPUT, "the picture is %d×%d, and the %s of %s is %d×%d",
              (int)size.width, (int)size.height, recipe->oversize ? "display memory" : "screen",
              model->name, width, height);
    const bool could_hide = model->memory_width > width;
    return fail_note(error, "'width' or 'height' scales it, and 'crop' cuts it%s",
                     could_hide ? "; 'oversize: true' lets it reach into the hidden area" : "");
}

bool divide(struct division *division, int side, const char *way, struct error *error)
{
    if (division->size == 0)
        division->count = MAX(division->count, 1);
    if (division->size == 0 && side % division->count != 0)
        return fail(error, STATUS_BAD_INPUT, "the sheet is %d %s, which is not %d equal frames",
                    side, way, division->count);
    if (division->size > 0 && side % division->size != 0)
        return fail(error, STATUS_BAD_INPUT,
                    "the sheet is %d %s, which is not a whole number of frames of %d", side, way,
                    division->size);
    division->size = division->size ? division->size : side / division->count;
    division->count = side / division->size;
    return true;
}
