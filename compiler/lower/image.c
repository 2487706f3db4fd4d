/* Drawing stored and inline pictures: the parts that the painters share. */
#include "compiler/lower/branch.h"
#include "compiler/lower/paint.h"

#include <stdlib.h>

struct reference refer_to_image(struct item *image, struct arguments *arguments)
{
    const struct symbol *symbol = &image->section.symbol;
    arguments->memory = CODE_FROM;
    arguments->stride = whole_rows(symbol->height);
    return (struct reference){image, .flags = symbol->width == 0 ? RELOCATE_ATTRIBUTES : 0};
}

void draw_columns_at_cursor(struct emitter *out, struct item *image)
{
    const struct model *model = out->model;
    const struct symbol *symbol = &image->section.symbol;
    struct arguments arguments = {
        .width = MAX(MIN(symbol->width, model->memory_width), 1),
        .height = whole_rows(MAX(MIN(symbol->height, model->memory_height), 1)),
    };
    if (!image->is_inline) {
        const struct reference reference = refer_to_image(image, &arguments);
        emit_reference(out, OP_STORED_IMAGE, arguments, reference);
        return;
    }

    struct bitmap rows = bitmap_part(
        &image->dots, (struct rectangle){0, 0, arguments.width, arguments.height}, false);
    struct buffer data = {0};
    bitmap_pack_columns(&rows, &data);
    arguments.data = buffer_bytes(&data);
    emit(out, OP_BIT_IMAGE, arguments);
    buffer_free(&data);
    bitmap_free(&rows);
}

struct picture color_image_pixels(const struct item *image)
{
    const struct symbol *symbol = &image->section.symbol;
    return asset_picture(&(struct asset){symbol->width, symbol->height, image->store,
                                         symbol->format, image->section.contents.data});
}

struct item *derive_image(struct emitter *out, const struct item *image, const char *name,
                          struct recipe recipe, struct picture pixels)
{
    recipe.model = out->model;
    recipe.store = image->store;
    recipe.threshold = 128;
    recipe.oversize = true;
    struct asset asset;
    struct error error;
    const bool ok = convert_picture(&recipe, &pixels, &asset, &error);
    picture_free(&pixels);
    if (!ok) {
        lower_error(out, "%s", error.message);
        return NULL;
    }

    struct item *derived = new_derived_item(out->lowering, image, name);
    store_asset(derived, asset);
    derived->is_transparent = image->is_transparent;
    derived->is_stencil = image->is_stencil;
    return derived;
}

struct item *without_top_left(struct emitter *out, struct item *image, int32_t x, int32_t y)
{
    if (x == 0 && y == 0)
        return image;
    if (item_is_extern(image)) {
        lower_error(out, "to start off the screen, '%s' must be declared in this source",
                    image->section.symbol.name);
        return NULL;
    }
    char *name = format_string("%s[%d,%d]", image->section.symbol.name, x, y);
    struct item *copy = find_derived_item(out->lowering, name);
    if (!copy) {
        const struct recipe recipe = {.format = image->section.symbol.format, .quality = 100};
        struct picture pixels = color_image_pixels(image);
        picture_crop(&pixels, x, y, pixels.width - x, pixels.height - y);
        copy = derive_image(out, image, name, recipe, pixels);
    }
    free(name);
    return copy;
}

/* At a run-time position, the picture is painted at the origin while apply_shift adds that position
 * to each command. A model that draws in whole rows gets a branch for each y within a row. */
void paint_image_at(struct emitter *out, struct item *image, struct operand x, struct operand y)
{
    struct builder *builder = out->builder;
    if (is_constant(x) && is_constant(y)) {
        paint_image(out, image, x.number, y.number);
        return;
    }
    const bool is_extern = item_is_extern(image);
    if (image->section.symbol.width == 0 || image->store == STORE_BACKGROUND) {
        lower_error(out,
                    is_extern
                        ? "to be drawn at a run-time place, '%s' must be declared with its size, "
                          "and not as a background"
                        : "'%s' is a background, which has no other place than 0, 0",
                    image->section.symbol.name);
        return;
    }

    const int32_t rows =
        model_has(out->model, OP_BIT_IMAGE_AT) ? 1 : out->model->family->row_height;
    const struct operand phase =
        rows > 1 ? compute_with(builder, y, OPERATOR_REMAINDER, rows) : constant(0);
    const int32_t last = is_extern && !is_constant(phase) ? 0 : rows - 1;
    if (last < rows - 1)
        require(builder, compute_with(builder, phase, OPERATOR_EQUAL, 0), FAULT_RANGE,
                "an extern picture starts at a multiple of %d", rows);
    struct cases cases = {out->code, phase};
    for (int32_t top = 0; top <= last; top++) {
        if (is_constant(phase) && phase.number != top)
            continue;
        begin_case(&cases, top, top == last);
        out->code->shift_x = x;
        out->code->shift_y = compute_with(builder, y, OPERATOR_SUBTRACT, top);
        paint_image(out, image, 0, top);
        out->code->shift_x = out->code->shift_y = constant(0);
    }
    end_cases(&cases);
}
