/* Puts dots on a monochrome screen at any position, and leaves their neighbours alone. */
#include "compiler/lower/lower.h"

#include <string.h>

struct rectangle clip_to_memory(const struct model *model, struct rectangle area)
{
    const int32_t left = MAX(area.x, 0);
    const int32_t top = MAX(area.y, 0);
    const int32_t right = MIN(area.x + area.width, model->memory_width);
    const int32_t bottom = MIN(area.y + area.height, model->memory_height);
    if (right <= left || bottom <= top)
        return (struct rectangle){0};
    return (struct rectangle){left, top, right - left, bottom - top};
}

void send_bitmap(struct call *call, const struct bitmap *bitmap, struct rectangle part, int32_t x,
                 int32_t y)
{
    struct bitmap piece = bitmap_create(part.width, part.height);
    for (int32_t row = 0; row < part.height; row++)
        memcpy(&piece.dots[(size_t)row * (size_t)piece.width],
               &bitmap->dots[(part.y + row) * bitmap->width + part.x], (size_t)part.width);

    struct buffer data = {0};
    bitmap_pack_columns(&piece, &data);
    emit(call, OP_BIT_IMAGE_AT,
         (struct arguments){x, y, part.width, part.height, .data = buffer_bytes(&data)});
    buffer_free(&data);
    bitmap_free(&piece);
}

void paint_bitmap(struct call *call, const struct bitmap *bitmap, int32_t x, int32_t y,
                  enum ink ink)
{
    static const enum mix_mode mixes[] = {
        [INK_LIGHT] = MIX_OR, [INK_DARKEN] = MIX_AND, [INK_INVERT] = MIX_XOR};
    const struct rectangle area = clip_to_memory(
        call->compiler->model, (struct rectangle){x, y, bitmap->width, bitmap->height});
    if (area.width == 0)
        return;

    /* A solid block covers all that it is sent to, so plain writing does as well as mixing. */
    const size_t count = (size_t)bitmap->width * (size_t)bitmap->height;
    const bool plain = ink != INK_INVERT && !memchr(bitmap->dots, 0, count);
    struct bitmap sent = bitmap_create(bitmap->width, bitmap->height);
    for (size_t i = 0; i < count; i++)
        sent.dots[i] = bitmap->dots[i] != (ink == INK_DARKEN);

    const int32_t mix =
        switch_mode(call, OP_MIX, plain ? MIX_NORMAL : (int32_t)mixes[ink], MIX_NORMAL);
    const int32_t reverse = switch_mode(call, OP_REVERSE, false, false);
    send_bitmap(call, &sent, (struct rectangle){area.x - x, area.y - y, area.width, area.height},
                area.x, area.y);
    switch_mode(call, OP_REVERSE, reverse, false);
    switch_mode(call, OP_MIX, mix, MIX_NORMAL);
    bitmap_free(&sent);
}

void paint_rectangle(struct call *call, struct rectangle area, enum ink ink)
{
    area = clip_to_memory(call->compiler->model, area);
    if (area.width == 0)
        return;
    struct bitmap solid = bitmap_create(area.width, area.height);
    memset(solid.dots, 1, (size_t)area.width * (size_t)area.height);
    paint_bitmap(call, &solid, area.x, area.y, ink);
    bitmap_free(&solid);
}
