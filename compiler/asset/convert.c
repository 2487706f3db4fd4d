/* Reads a picture, cuts it into frames, and crops, turns, scales and encodes each. */
#include "compiler/asset/convert.h"
#include "lib/support/file.h"

#include <stdlib.h>
#include <string.h>

static void asset_free(struct asset *asset)
{
    buffer_free(&asset->data);
    bitmap_free(&asset->dots);
    bitmap_free(&asset->mask);
}

void conversion_free(struct conversion *conversion)
{
    FOR_EACH (struct asset, asset, &conversion->frames)
        asset_free(asset);
    free(conversion->frames.items);
    free(conversion->cure);
    FOR_EACH (char *, path, &conversion->links)
        free(*path);
    free(conversion->links.items);
    *conversion = (struct conversion){0};
}

bool recipes_equal(const struct recipe *a, const struct recipe *b)
{
    const bool read_alike =
        strcmp(a->path, b->path) == 0 && a->motion == b->motion && a->bit_order == b->bit_order;
    const bool cut_alike = memcmp(&a->across, &b->across, sizeof a->across) == 0 &&
                           memcmp(&a->down, &b->down, sizeof a->down) == 0 &&
                           a->picks_frame == b->picks_frame && a->frame == b->frame &&
                           memcmp(&a->crop, &b->crop, sizeof a->crop) == 0;
    const bool shaped_alike = memcmp(&a->turn, &b->turn, sizeof a->turn) == 0 &&
                              a->width == b->width && a->height == b->height && a->fit == b->fit &&
                              a->invert == b->invert;
    const bool encoded_alike = a->store == b->store && a->format == b->format &&
                               a->dither == b->dither && a->threshold == b->threshold &&
                               a->background == b->background && a->keyed == b->keyed &&
                               a->oversize == b->oversize && a->quality == b->quality;
    return a->model == b->model && read_alike && cut_alike && shaped_alike && encoded_alike;
}

struct asset asset_from_dots(struct bitmap dots, enum store store)
{
    struct asset asset = {dots.width, dots.height, store, .dots = dots};
    bitmap_pack_columns(&dots, &asset.data);
    asset.is_blank = !memchr(dots.dots, 1, (size_t)dots.width * (size_t)dots.height);
    return asset;
}

/* Darkens the dots of transparent pixels, and returns the asset's mask. At the cursor a module
 * draws whole rows of eight dots, so the mask is padded with lit dots, which change nothing. */
static struct bitmap make_mask(const struct picture *picture, struct bitmap *dots)
{
    struct bitmap mask = bitmap_create(dots->width, (dots->height + 7) / 8 * 8);
    memset(mask.dots, 1, (size_t)mask.width * (size_t)mask.height);
    const size_t count = (size_t)dots->width * (size_t)dots->height;
    for (size_t i = 0; i < count; i++) {
        if (!picture_is_opaque_at(picture, i))
            dots->dots[i] = 0;
        else
            mask.dots[i] = dots->dots[i];
    }
    if (!memchr(mask.dots, 0, count))
        bitmap_free(&mask);
    return mask;
}

/* For the colour models. Monochrome models of every family take the same dots. */
static const struct encoder {
    bool (*encode)(const struct recipe *, const struct picture *, struct asset *, struct error *);
    bool (*reuse_file)(const struct recipe *, struct bytes, const struct picture *, struct asset *);
} encoders[PROTOCOL_COUNT] = {
    [PROTOCOL_NORITAKE] = {gt_cp_encode},
    [PROTOCOL_FUTABA] = {lc070_encode, lc070_reuse_file},
};

bool convert_picture(const struct recipe *recipe, const struct picture *picture,
                     struct asset *asset, struct error *error)
{
    const struct model *model = recipe->model;
    const enum store usual = model_stores_by_default(model) ? STORE_FROM : STORE_INLINE;
    const enum store store = recipe->store == STORE_USUAL ? usual : recipe->store;
    if (model->color_bits == 1) {
        struct bitmap dots = picture_to_bitmap(picture, recipe->dither, recipe->threshold);
        const struct bitmap mask = recipe->keyed ? make_mask(picture, &dots) : (struct bitmap){0};
        *asset = asset_from_dots(dots, store);
        asset->mask = mask;
        return true;
    }
    *asset = (struct asset){picture->width, picture->height, store};
    const bool ok =
        check_fits_screen(recipe, (struct size){picture->width, picture->height}, error) &&
        encoders[model->family->protocol].encode(recipe, picture, asset, error);
    if (!ok)
        asset_free(asset);
    return ok;
}

struct converter {
    const struct recipe *recipe;
    struct bytes file;
    struct conversion *conversion;
    int frame_count; /* of the animation, or 1 */
    int frames_seen;
    struct histogram histogram;
};

static bool add_frame(struct converter *converter, const struct picture *whole,
                      struct rectangle cell, int32_t milliseconds, struct error *error)
{
    const struct recipe *recipe = converter->recipe;
    if (converter->frames_seen++ != recipe->frame && recipe->picks_frame)
        return true;

    /* Most pictures are used as they are, and then need no copy. */
    const bool is_copy = is_sheet(recipe) || needs_transform(recipe, whole);
    struct picture picture =
        is_copy ? picture_part(whole, cell.x, cell.y, cell.width, cell.height) : *whole;
    struct asset asset;
    const struct encoder *encoder = &encoders[recipe->model->family->protocol];
    const bool is_reused = !is_copy && encoder->reuse_file &&
                           encoder->reuse_file(recipe, converter->file, &picture, &asset);
    const bool ok = is_reused || ((!is_copy || transform(recipe, &picture, error)) &&
                                  convert_picture(recipe, &picture, &asset, error));
    if (ok) {
        asset.milliseconds = milliseconds;
        histogram_add(&converter->histogram, recipe, &picture, &asset);
        APPEND(&converter->conversion->frames, asset);
    }
    if (is_copy)
        picture_free(&picture);
    return ok;
}

/* Refuses too large an animation after its first frame, since all frames have the same size. */
static bool check_total_size(const struct converter *converter, int cell_count, struct error *error)
{
    const struct recipe *recipe = converter->recipe;
    if (recipe->picks_frame || converter->frames_seen > 1)
        return true;
    const struct asset *first = converter->conversion->frames.items;
    const int64_t count = (int64_t)cell_count * converter->frame_count;
    const int limit = recipe->model->color_bits == 1 ? ANIMATION_DOT_LIMIT : ANIMATION_PIXEL_LIMIT;
    return count * first->width * first->height <= limit ||
           fail(error, STATUS_BAD_INPUT, "its frames come to more than %d pixels", limit);
}

/* Adds each cell of a sprite sheet as a frame. Any other picture is a sheet of one cell. */
static bool add_sheet(void *context, const struct picture *picture, int32_t milliseconds,
                      struct error *error)
{
    struct converter *converter = context;
    struct division across = converter->recipe->across;
    struct division down = converter->recipe->down;
    if (!divide(&across, picture->width, "wide", error) ||
        !divide(&down, picture->height, "high", error))
        return false;
    const int count = across.count * down.count;
    if (count > FRAME_LIMIT)
        return fail(error, STATUS_BAD_INPUT, "the sheet has %d frames, and the limit is %d", count,
                    FRAME_LIMIT);

    for (int i = 0; i < count; i++) {
        const struct rectangle cell = {i % across.count * across.size, i / across.count * down.size,
                                       across.size, down.size};
        if (!add_frame(converter, picture, cell, milliseconds, error) ||
            !check_total_size(converter, count, error))
            return false;
    }
    return true;
}

/* Returns how many frames to read. A PNG is a still unless the recipe says otherwise, because an
 * animated one holds a still picture too, and sources draw that. */
static int count_frames(const struct recipe *recipe, struct bytes file,
                        struct conversion *conversion)
{
    const int count = recipe->motion == MOTION_STILL ? 1 : picture_frame_count(file);
    if (count == 1 || recipe->motion == MOTION_ANIMATED ||
        (recipe->picks_frame && !is_sheet(recipe)) || !is_png_file(file))
        return count;
    conversion->doubt = "is an animated PNG, and only its still picture is used";
    conversion->remedy = "'animated: true' gives its frames, and 'animated: false' keeps the still";
    return 1;
}

/* An SVG changes the recipe. The caller frees the picture, even on failure. */
static bool read_still(struct recipe *recipe, struct bytes file, struct picture *picture,
                       struct conversion *conversion, struct error *error)
{
    if (is_svg_file(file))
        return draw_svg(recipe, file, picture, &conversion->links, error);
    return is_c_array_file(file) ? c_array_decode(file, recipe->bit_order, picture, error)
                                 : picture_decode(file, picture, error);
}

static void note_doubts(const struct recipe *recipe, struct bytes file,
                        struct conversion *conversion)
{
    if (recipe->bit_order == BIT_ORDER_UNSTATED && is_c_array_file(file) && !c_array_is_xbm(file)) {
        conversion->doubt = "is a C array but no XBM, so the order of its bits is a guess";
        conversion->remedy = "if it is mirrored in groups of 8 dots, give 'bit_order: msb_first'; "
                             "if not, 'bit_order: lsb_first'";
    } else if (conversion->links.lacks_style_sheet) {
        conversion->doubt = "is drawn without a style sheet that is not in its folder";
        conversion->remedy = "put that beside the SVG and link to it by name, or remove the link";
    } else if (jpeg_has_cmyk_profile(file)) {
        conversion->doubt = "is in CMYK, and is converted without its colour profile";
        conversion->remedy = "for the right colours, export it as sRGB";
    }
}

static bool convert_contents(const struct recipe *given, struct bytes file,
                             struct conversion *conversion, struct error *error)
{
    struct recipe copy = *given, *recipe = &copy;
    struct converter converter = {recipe, file, conversion, count_frames(recipe, file, conversion)};
    const bool is_animated = converter.frame_count > 1;
    if (is_animated && is_sheet(recipe))
        return fail(error, STATUS_BAD_INPUT, "an animation cannot be cut up as a sheet too");
    if (recipe->bit_order != BIT_ORDER_UNSTATED && !is_c_array_file(file))
        return fail(error, STATUS_BAD_INPUT, "'bit_order' is only for a picture that is a C array");

    struct picture still = {0};
    const bool ok = is_animated ? picture_play(file, add_sheet, &converter, error)
                                : read_still(recipe, file, &still, conversion, error) &&
                                      add_sheet(&converter, &still, 0, error);
    picture_free(&still);
    if (!ok)
        return false;
    if (conversion->frames.count == 0)
        return fail(error, STATUS_BAD_INPUT, "there is no frame %d: they count from 0 to %d",
                    recipe->frame, converter.frames_seen - 1);
    conversion->is_list = (is_animated || is_sheet(recipe)) && !recipe->picks_frame;
    note_doubts(recipe, file, conversion);
    explain_if_blank(&converter.histogram, recipe, conversion);
    return true;
}

bool convert_file(const struct recipe *recipe, struct conversion *conversion, struct error *error)
{
    struct buffer file = {0};
    *conversion = (struct conversion){0};
    bool ok = file_read(recipe->path, ASSET_SIZE_LIMIT, &file, error);
    if (ok && !convert_contents(recipe, buffer_bytes(&file), conversion, error)) {
        error_prefix(error, recipe->path);
        const struct linked_files links = conversion->links;
        conversion->links = (struct linked_files){0};
        conversion_free(conversion);
        conversion->links = links;
        ok = false;
    }
    buffer_free(&file);
    return ok;
}
