/* Encodes a picture for an LC070: a JPEG for a slot, a coloured glyph, or a four-level graphic. */
#include "compiler/asset/convert.h"
#include "lib/target/families.h"

#include <stb_image_write.h>
#include <stdlib.h>

static enum store choose_store(const struct recipe *recipe, const struct picture *picture)
{
    if (recipe->store != STORE_USUAL)
        return recipe->store;
    if (recipe->format == FORMAT_GRAY4)
        return STORE_INLINE;
    const bool fills =
        picture->width == recipe->model->width && picture->height == recipe->model->height;
    return fills ? STORE_BACKGROUND : STORE_PART;
}

static size_t slot_size(const struct model *model, enum store store)
{
    return (size_t)model_region(model, store == STORE_PART ? MEMORY_PARTS : MEMORY_BACKGROUNDS, 0,
                                1)
        ->block_size;
}

bool lc070_reuse_file(const struct recipe *recipe, struct bytes file, const struct picture *picture,
                      struct asset *asset)
{
    const struct model *model = recipe->model;
    const enum store store = choose_store(recipe, picture);
    if ((store != STORE_BACKGROUND && store != STORE_PART) || recipe->quality < 100 ||
        picture->width > model->width || picture->height > model->height ||
        file.size > slot_size(model, store) || !jpeg_is_plain_baseline(file))
        return false;
    *asset = (struct asset){picture->width, picture->height, store, FORMAT_JPEG, buffer_copy(file)};
    return true;
}

/* Finds the best quality that fits the slot, by binary search. Most fit at the first try. */
static bool make_jpeg(const struct recipe *recipe, const struct picture *picture,
                      struct asset *asset, struct error *error)
{
    const size_t room = slot_size(recipe->model, asset->store);
    uint32_t *colors = flatten(recipe, picture);
    const size_t count = picture_area(picture);
    asset->is_blank = colors_are_black(colors, count);
    uint8_t *rgb = colors_to_rgb(colors, count);
    int fits = 0;
    int too_large = recipe->quality + 1;
    size_t last_size = 0;
    for (int quality = recipe->quality; quality > fits; quality = (fits + too_large) / 2) {
        struct buffer trial = {0};
        stbi_write_jpg_to_func(append_written, &trial, picture->width, picture->height, 3, rgb,
                               quality);
        last_size = trial.size;
        if (trial.size <= room) {
            fits = quality;
            buffer_free(&asset->data);
            asset->data = trial;
        } else {
            too_large = quality;
            buffer_free(&trial);
        }
    }
    free(rgb);
    free(colors);

    asset->format = FORMAT_JPEG;
    return fits > 0 ||
           fail(error, STATUS_BAD_INPUT,
                "even at the lowest quality its JPEG has %zu bytes, and the slot has %zu",
                last_size, room);
}

static void put_mask(const struct picture *picture, struct buffer *out)
{
    const size_t count = picture_area(picture);
    uint8_t *mask = buffer_extend(out, count / 8, 0);
    for (size_t i = 0; i < count; i++)
        mask[i / 8] |= (uint8_t)(picture_is_opaque_at(picture, i) << (7 - i % 8));
}

/* Encodes one glyph's part of the command that stores all the glyphs (AN-4025D 3.6.36). */
static bool make_glyph(const struct recipe *recipe, const struct picture *picture,
                       struct asset *asset, struct error *error)
{
    uint8_t size = 0;
    while (size < GLYPH_SIZE_COUNT && (lc070_glyph_sizes[size].width != picture->width ||
                                       lc070_glyph_sizes[size].height != picture->height))
        size++;
    if (size == GLYPH_SIZE_COUNT)
        return fail(error, STATUS_BAD_INPUT,
                    "a glyph is 12×24, 24×24, 16×32 or 32×32, and this is %d×%d", picture->width,
                    picture->height);

    const size_t count = picture_area(picture);
    bool opaque = true;
    for (size_t i = 0; i < count; i++)
        opaque = opaque && picture_is_opaque_at(picture, i);
    buffer_append(&asset->data, BYTES(size, opaque));

    uint32_t *colors = flatten(recipe, picture);
    for (size_t i = 0; i < count; i++)
        buffer_put_big(&asset->data, rgb565_from_color(colors[i]), 2);
    free(colors);
    if (!opaque)
        put_mask(picture, &asset->data);
    return true;
}

/* Level 0 leaves the screen alone, so a graphic has no way to cover it with black. */
static bool make_graphic(const struct recipe *recipe, const struct picture *picture,
                         struct asset *asset, struct error *error)
{
    const size_t count = picture_area(picture);
    uint32_t *colors = flatten(recipe, picture);
    uint8_t *levels = allocate(count, 1);
    bool has_black = false;
    asset->is_blank = true;
    for (size_t i = 0; i < count; i++) {
        levels[i] = (uint8_t)((color_brightness(colors[i]) * 3 + 127) / 255);
        has_black |= levels[i] == 0 && picture_is_opaque_at(picture, i);
        asset->is_blank &= levels[i] == 0;
    }
    asset->format = FORMAT_GRAY4;
    levels_pack(levels, picture->width, picture->height, &asset->data);
    free(levels);
    free(colors);
    if (!recipe->keyed || !has_black)
        return true;
    error_set(error, STATUS_BAD_INPUT,
              "it has opaque black, which 'gray4' cannot tell from transparent");
    return fail_note(
        error, "'store: character' can; or leave out 'transparent' to let black show through too");
}

bool lc070_encode(const struct recipe *recipe, const struct picture *picture, struct asset *asset,
                  struct error *error)
{
    asset->store = choose_store(recipe, picture);
    if (asset->store == STORE_GLYPH)
        return make_glyph(recipe, picture, asset, error);
    return (asset->store == STORE_INLINE ? make_graphic : make_jpeg)(recipe, picture, asset, error);
}
