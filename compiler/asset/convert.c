/* Reads a picture, shapes it, and hands it to the conversion that its model needs. */
#include "compiler/asset/asset.h"
#include "lib/support/file.h"
#include "lib/target/command.h"

#include <string.h>

void asset_free(struct asset *asset)
{
    buffer_free(&asset->data);
    bitmap_free(&asset->dots);
}

static bool crop(const struct recipe *recipe, struct picture *picture, struct error *error)
{
    const struct rectangle part = recipe->crop;
    if (part.width == 0)
        return true;
    if (part.x + part.width > picture->width || part.y + part.height > picture->height)
        return fail(error, STATUS_BAD_INPUT, "'crop' reaches to %d, %d, but the picture is %d×%d",
                    part.x + part.width, part.y + part.height, picture->width, picture->height);
    picture_crop(picture, part.x, part.y, part.width, part.height);
    return true;
}

/* Returns `side` × `to` / `from`, to the nearest dot. */
static int64_t in_proportion(int64_t side, int64_t to, int64_t from)
{
    return MAX((side * to + from / 2) / from, 1);
}

/* With only a width or only a height, the picture keeps its shape. */
static bool resize(const struct recipe *recipe, struct picture *picture, struct error *error)
{
    if (recipe->width == 0 && recipe->height == 0)
        return true;
    const int64_t width = recipe->width
                              ? recipe->width
                              : in_proportion(picture->width, recipe->height, picture->height);
    const int64_t height =
        recipe->height ? recipe->height : in_proportion(picture->height, width, picture->width);
    if (MAX(width, height) > PICTURE_SIDE_LIMIT || width * height > PICTURE_PIXEL_LIMIT)
        return fail(error, STATUS_BAD_INPUT, "%lld×%lld is too large for a picture",
                    (long long)width, (long long)height);
    if (width != picture->width || height != picture->height)
        picture_resize(picture, (int)width, (int)height);
    return true;
}

struct asset asset_from_dots(struct bitmap dots, enum store store)
{
    struct asset asset = {dots.width, dots.height, store, .dots = dots};
    bitmap_pack_columns(&dots, &asset.data);
    asset.is_blank = !memchr(dots.dots, 1, (size_t)dots.width * (size_t)dots.height);
    return asset;
}

static bool check_size(const struct recipe *recipe, const struct picture *picture,
                       struct error *error)
{
    const struct model *model = recipe->model;
    const int width = recipe->oversize ? model->memory_width : model->width;
    const int height = recipe->oversize ? model->memory_height : model->height;
    if (picture->width <= width && picture->height <= height)
        return true;
    error_set(error, STATUS_BAD_INPUT, "the picture is %d×%d, and the %s of %s is %d×%d",
              picture->width, picture->height, recipe->oversize ? "display memory" : "screen",
              model->name, width, height);
    const bool could_hide = model->memory_width > width;
    return fail_note(error, "'width' or 'height' scales it, and 'crop' cuts it%s",
                     could_hide ? "; 'oversize: true' lets it reach into the hidden area" : "");
}

bool convert_picture(const struct recipe *recipe, const struct picture *picture,
                     struct asset *asset, struct error *error)
{
    const struct model *model = recipe->model;
    const enum store usual = model_memory_size(model, MEMORY_FROM) > 0 ? STORE_FROM : STORE_INLINE;
    const enum store store = recipe->store == STORE_USUAL ? usual : recipe->store;
    if (model->color_bits == 1) {
        *asset =
            asset_from_dots(picture_to_bitmap(picture, recipe->dither, recipe->threshold), store);
        return true;
    }
    *asset = (struct asset){picture->width, picture->height, store};
    const bool ok = check_size(recipe, picture, error) &&
                    (model_has(model, OP_STORE_PART) ? convert_for_slots : convert_to_pixels)(
                        recipe, picture, asset, error);
    if (!ok)
        asset_free(asset);
    return ok;
}

static bool convert_contents(const struct recipe *recipe, struct bytes file, struct asset *asset,
                             struct error *error)
{
    struct picture picture;
    if (!picture_decode(file, &picture, error))
        return false;

    const struct picture original = picture;
    bool ok = crop(recipe, &picture, error) && resize(recipe, &picture, error);
    if (recipe->invert)
        picture_invert(&picture);
    const bool untouched = !recipe->invert && picture.width == original.width &&
                           picture.height == original.height && recipe->crop.width == 0;
    if (ok && !(untouched && adopt_jpeg(recipe, file, &picture, asset)))
        ok = convert_picture(recipe, &picture, asset, error);
    picture_free(&picture);
    return ok;
}

bool convert_file(const struct recipe *recipe, struct asset *asset, struct error *error)
{
    struct buffer file = {0};
    bool ok = file_read(recipe->path, FILE_SIZE_LIMIT, &file, error);
    if (ok && !convert_contents(recipe, buffer_bytes(&file), asset, error)) {
        error_prefix(error, recipe->path);
        ok = false;
    }
    buffer_free(&file);
    return ok;
}
