/* Paints on a model that takes pictures only at the cursor and in whole rows of eight dots:
 * GU-39xx, which can also draw a rectangle anywhere, and the first generation of GU-7000, which
 * cannot.
 *
 * A picture off the grid is padded to whole rows with dots that do nothing in the mix that it is
 * sent in. Plain writing has no such dot, so there its rectangle is erased and it is sent in OR. */
#include "compiler/lower/branch.h"
#include "compiler/lower/paint.h"

#include <stdlib.h>

static void emit_shape(struct emitter *out, enum shape shape, struct rectangle area, bool on,
                       struct reference reference)
{
    const struct position end = far_corner(area);
    const struct arguments arguments = {
        area.x, area.y, .x2 = end.x, .y2 = end.y, .mode = (int32_t)shape, .on = on};
    const bool is_dot = area.width == 1 && area.height == 1 && !reference.item;
    struct overrides overrides = {0};
    override_writing(out, &overrides, MIX_NORMAL);
    emit_reference(out, is_dot ? OP_DOT : OP_SHAPE, arguments, reference);
    restore_modes(out, &overrides);
}

static bool try_shape(struct emitter *out, enum shape shape, struct rectangle area, struct ink ink)
{
    if (ink.kind == INK_INVERT || !model_has(out->model, OP_SHAPE))
        return false;
    emit_shape(out, shape, area, ink.kind == INK_LIGHT, (struct reference){0});
    return true;
}

bool fill_by_shape(struct emitter *out, struct rectangle area, struct ink ink)
{
    return try_shape(out, SHAPE_FILLED_BOX, area, ink);
}

bool box_by_shape(struct emitter *out, struct rectangle area, struct ink ink)
{
    return try_shape(out, SHAPE_BOX, area, ink);
}

/* Returns the `part` of a bitmap, padded above and below to whole rows for drawing at `y`. */
static struct bitmap pad_to_rows(const struct bitmap *bitmap, struct rectangle part, int32_t y,
                                 bool padding)
{
    struct bitmap exact = bitmap_part(bitmap, part, padding);
    const struct bitmap padded = bitmap_part(
        &exact, (struct rectangle){0, -(y % 8), part.width, whole_rows(y % 8 + part.height)},
        padding);
    bitmap_free(&exact);
    return padded;
}

static void emit_rows(struct emitter *out, const struct bitmap *rows, int32_t x, int32_t y)
{
    struct buffer data = {0};
    bitmap_pack_columns(rows, &data);
    emit_elsewhere(out, x, y - y % 8, OP_BIT_IMAGE,
                   (struct arguments){
                       .width = rows->width, .height = rows->height, .data = buffer_bytes(&data)},
                   (struct reference){0});
    buffer_free(&data);
}

static void stencil(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                    struct ink ink)
{
    struct bitmap rows =
        pad_to_rows(bitmap, (struct rectangle){0, 0, bitmap->width, bitmap->height}, y, false);
    if (ink.kind == INK_DARKEN)
        bitmap_invert(&rows);
    struct overrides overrides = {0};
    override_writing(out, &overrides, mix_for_ink(ink));
    emit_rows(out, &rows, x, y);
    restore_modes(out, &overrides);
    bitmap_free(&rows);
}

/* Returns a stored copy of the image from its row `top` on, laid out for `y`. Drawings that need
 * the same copy share it. */
static struct item *stored_copy(struct emitter *out, struct item *image, int32_t top, int32_t y,
                                bool padding)
{
    const struct symbol *symbol = &image->section.symbol;
    char *name = format_string("%s[%d]+%d%s", symbol->name, top, y % 8, padding ? "~" : "");
    struct item *copy = find_derived_item(out->lowering, name);
    if (!copy) {
        copy = new_derived_item(out->lowering, image, name);
        struct bitmap rows = pad_to_rows(
            &image->dots, (struct rectangle){0, top, symbol->width, symbol->height - top}, y,
            padding);
        store_asset(copy, asset_from_dots(rows, image->store));
    }
    free(name);
    return copy;
}

static void draw_stored(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                        int32_t y, bool padding)
{
    const bool ends_on_row = image->section.symbol.height > 0 && (y + part.height) % 8 == 0;
    if (y % 8 != 0 || part.y % 8 != 0 || (padding && !ends_on_row)) {
        if (item_is_extern(image)) {
            lower_error(out, "%s draws '%s' here from a shifted copy, which an extern cannot give",
                        out->model->name, image->section.symbol.name);
            lower_note(out,
                       "draw it at a multiple of 8, or include its declaration in this source");
            return;
        }
        image = stored_copy(out, image, part.y, y, padding);
        part.y = 0;
    }

    struct arguments arguments = {.width = part.width, .height = whole_rows(y % 8 + part.height)};
    struct reference reference = refer_to_image(image, &arguments);
    reference.addend = (part.x * arguments.stride + part.y) / 8;
    emit_elsewhere(out, x, y - y % 8, OP_STORED_IMAGE, arguments, reference);
}

/* Darkens the area that the image is about to cover. */
static void erase_under(struct emitter *out, struct item *image, struct rectangle area)
{
    const bool is_sized = image->section.symbol.width > 0;
    if (model_has(out->model, OP_SHAPE)) {
        emit_shape(out, SHAPE_FILLED_BOX, area, false,
                   is_sized ? (struct reference){0}
                            : refer_to_image(image, &(struct arguments){0}));
    } else if (is_sized) {
        struct bitmap solid = bitmap_create(area.width, area.height);
        bitmap_invert(&solid);
        stencil(out, &solid, area.x, area.y, (struct ink){INK_DARKEN});
        bitmap_free(&solid);
    } else {
        lower_error(out, "to be drawn here on %s, '%s' must be declared with its size",
                    out->model->name, image->section.symbol.name);
    }
}

static void draw(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y);

/* The padding depends on the modes, so a program has a branch for each value that one may have. */
static void draw_for_each_value(struct emitter *out, enum operation mode, struct item *image,
                                struct rectangle part, struct position place)
{
    const int32_t last = mode == OP_MIX ? MIX_XOR : true;
    struct cases cases = {out->code, current_mode(out, mode)};
    for (int32_t value = 0; value <= last; value++) {
        begin_case(&cases, value, value == last);
        assume_mode(out->code, mode, value);
        draw(out, image, part, place.x, place.y);
    }
    end_cases(&cases);
}

static void draw(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y)
{
    const struct modes *modes = &out->code->modes;
    const bool is_off_grid = y % 8 != 0 || part.height % 8 != 0;
    const enum operation varying_mode = modes->of[OP_MIX].varies ? OP_MIX : OP_REVERSE;
    if (is_off_grid && modes->of[varying_mode].varies) {
        draw_for_each_value(out, varying_mode, image, part, (struct position){x, y});
        return;
    }
    int32_t mix = mode_or(modes, OP_MIX, MIX_NORMAL);
    if (mix == MIX_NORMAL && is_off_grid) {
        erase_under(out, image, (struct rectangle){x, y, part.width, part.height});
        mix = MIX_OR;
    }

    const bool padding = (mix == MIX_AND) != mode_is(modes, OP_REVERSE, true);
    struct overrides overrides = {0};
    if (!modes->of[OP_MIX].varies)
        override_mode(out, &overrides, OP_MIX, mix);
    if (image->is_inline) {
        struct bitmap rows = pad_to_rows(&image->dots, part, y, padding);
        emit_rows(out, &rows, x, y);
        bitmap_free(&rows);
    } else {
        draw_stored(out, image, part, x, y, padding);
    }
    restore_modes(out, &overrides);
}

const struct painter row_painter = {OP_BIT_IMAGE,           stencil,       draw,
                                    draw_columns_at_cursor, fill_by_shape, box_by_shape,
                                    .in_whole_rows = true};
