/* Paints on a colour model that has shapes and takes pictures at the cursor: GT-CP. */
#include "compiler/lower/paint.h"

static void emit_shape(struct emitter *out, enum shape shape, struct position from,
                       struct position to, struct ink ink)
{
    struct overrides overrides = {0};
    if (ink.color != NO_COLOR)
        override_color(out, &overrides, constant(ink.color));
    override_writing(out, &overrides, MIX_OPAQUE);
    const bool is_dot = from.x == to.x && from.y == to.y;
    emit(out, is_dot ? OP_DOT : OP_SHAPE,
         (struct arguments){from.x, from.y, .x2 = to.x, .y2 = to.y, .mode = (int32_t)shape,
                            .on = ink.kind == INK_LIGHT});
    restore_modes(out, &overrides);
}

static bool fill(struct emitter *out, struct rectangle area, struct ink ink)
{
    emit_shape(out, SHAPE_FILLED_BOX, (struct position){area.x, area.y}, far_corner(area), ink);
    return true;
}

static bool box(struct emitter *out, struct rectangle area, struct ink ink)
{
    emit_shape(out, SHAPE_BOX, (struct position){area.x, area.y}, far_corner(area), ink);
    return true;
}

static void line(struct emitter *out, struct position from, struct position to, struct ink ink)
{
    emit_shape(out, SHAPE_LINE, from, to, ink);
}

static void stencil(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                    struct ink ink)
{
    struct overrides overrides = {0};
    if (ink.kind == INK_DARKEN) {
        const struct operand background = current_mode(out, OP_BACKGROUND_COLOR);
        const struct operand is_used = current_mode(out, OP_USE_BACKGROUND);
        override_color(out, &overrides, select_if(out->builder, is_used, background, constant(0)));
    } else if (ink.color != NO_COLOR) {
        override_color(out, &overrides, constant(ink.color));
    }
    override_mode(out, &overrides, OP_MIX, MIX_THROUGH);
    override_mode(out, &overrides, OP_REVERSE, false);

    struct buffer data = {0};
    bitmap_pack_rows(bitmap, &data);
    emit_elsewhere(out, x, y, OP_COLOR_IMAGE,
                   (struct arguments){.width = bitmap->width,
                                      .height = bitmap->height,
                                      .format = FORMAT_MONO,
                                      .data = buffer_bytes(&data)},
                   (struct reference){0});
    buffer_free(&data);
    restore_modes(out, &overrides);
}

/* Returns the operation that draws the image, and sets its arguments. The linker fills in the
 * format of an extern picture, so that gets the longest command. */
static enum operation choose_image_command(struct item *image, struct arguments *arguments,
                                           struct reference *reference)
{
    const struct symbol *symbol = &image->section.symbol;
    const bool is_extern = item_is_extern(image);
    const bool packaged = symbol->format & FORMAT_PACKAGED;
    *arguments = (struct arguments){
        .width = MAX(symbol->width, 1),
        .height = MAX(symbol->height, 1),
        .stride = symbol->width,
        .memory = CODE_FROM2,
        .format = is_extern ? FORMAT_RGB24 : symbol->format & ~FORMAT_PACKAGED,
    };
    if (image->is_inline) {
        arguments->data = buffer_bytes(&image->section.contents.data);
        return packaged ? OP_PACKAGED_IMAGE : OP_COLOR_IMAGE;
    }
    *reference = (struct reference){image, .flags = is_extern ? RELOCATE_ATTRIBUTES : 0};
    return packaged ? OP_STORED_PACKAGE : OP_STORED_COLOR_IMAGE;
}

/* The module draws a one-bit picture in the current text colours. `format: mono` asks for that, but
 * a picture that only happens to fit in one bit must stay white on black. `at` is NULL for the
 * cursor. */
static void emit_image(struct emitter *out, struct item *image, const struct position *at)
{
    struct overrides overrides = {0};
    const bool may_be_mono = image->section.symbol.format == FORMAT_MONO || item_is_extern(image);
    if (may_be_mono && !image->is_stencil) {
        override_color(out, &overrides, constant(WHITE));
        force_mode(out, &overrides, OP_USE_BACKGROUND, false);
    }
    if (image->is_transparent)
        override_mode(out, &overrides, OP_MIX, MIX_THROUGH);

    struct arguments arguments;
    struct reference reference = {0};
    const enum operation operation = choose_image_command(image, &arguments, &reference);
    if (at)
        emit_elsewhere(out, at->x, at->y, operation, arguments, reference);
    else
        emit_reference(out, operation, arguments, reference);
    restore_modes(out, &overrides);
}

static void draw(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y)
{
    image = without_top_left(out, image, part.x, part.y);
    if (image)
        emit_image(out, image, &(struct position){x, y});
}

static void draw_at_cursor(struct emitter *out, struct item *image)
{
    emit_image(out, image, NULL);
}

const struct painter color_painter = {OP_COLOR_IMAGE, stencil, draw, draw_at_cursor,
                                      fill,           box,     line};
