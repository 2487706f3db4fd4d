/* Paints on a model whose dot-unit commands take a picture at any dot: GU-D, GU-7000 and
 * GU-3900B. */
#include "compiler/lower/paint.h"

#include <string.h>

static void emit_bitmap(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y)
{
    struct buffer data = {0};
    bitmap_pack_columns(bitmap, &data);
    emit(out, OP_BIT_IMAGE_AT,
         (struct arguments){x, y, bitmap->width, bitmap->height, .data = buffer_bytes(&data)});
    buffer_free(&data);
}

static void stencil(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                    struct ink ink)
{
    /* A solid block covers all that it is sent to, so plain writing does as well as mixing. */
    const bool solid = !memchr(bitmap->dots, 0, (size_t)bitmap->width * (size_t)bitmap->height);
    const int32_t mix = solid && ink.kind != INK_INVERT ? MIX_NORMAL : mix_for_ink(ink);
    struct bitmap sent =
        bitmap_part(bitmap, (struct rectangle){0, 0, bitmap->width, bitmap->height}, false);
    if (ink.kind == INK_DARKEN)
        bitmap_invert(&sent);

    struct overrides overrides = {0};
    override_writing(out, &overrides, mix);
    emit_bitmap(out, &sent, x, y);
    restore_modes(out, &overrides);
    bitmap_free(&sent);
}

static void draw(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y)
{
    if (image->is_inline) {
        struct bitmap sent = bitmap_part(&image->dots, part, false);
        emit_bitmap(out, &sent, x, y);
        bitmap_free(&sent);
        return;
    }
    struct arguments arguments = {x, y, part.width, part.height, part.x, part.y};
    const struct reference reference = refer_to_image(image, &arguments);
    emit_reference(out, OP_STORED_IMAGE_AT, arguments, reference);
}

const struct painter dot_painter = {OP_BIT_IMAGE_AT,        stencil,       draw,
                                    draw_columns_at_cursor, fill_by_shape, box_by_shape};
