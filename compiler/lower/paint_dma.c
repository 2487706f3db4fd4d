/* Paints in Graphic DMA mode, where a module takes nothing but bytes for its display memory. We
 * keep a copy of that memory, paint on the copy, and send the bytes that changed. */
#include "compiler/lower/paint.h"
#include "lib/target/packet.h"

#include <string.h>

static void write_memory(struct emitter *out, size_t start, size_t end)
{
    const struct bytes memory = buffer_bytes(&out->code->display_memory);
    emit(out, OP_DMA_WRITE,
         (struct arguments){.number = BROADCAST_ADDRESS,
                            .address = (int32_t)start,
                            .data = bytes_slice(memory, start, end - start)});
}

/* A gap of unchanged bytes is sent along unless starting a new command is shorter. */
static void send_changes(struct emitter *out, struct bytes before)
{
    enum { COMMAND_SIZE = 8 };
    const uint8_t *now = out->code->display_memory.data;
    for (size_t start = 0; start < before.size; start++) {
        if (now[start] == before.data[start])
            continue;
        size_t end = start + 1;
        for (size_t i = end; i < before.size && i <= end + COMMAND_SIZE; i++)
            end = now[i] != before.data[i] ? i + 1 : end;
        write_memory(out, start, end);
        start = end;
    }
}

/* Returns a copy of the memory for finish_painting. The module's memory is unknown at first, so the
 * first call clears all of it. */
static struct buffer begin_painting(struct emitter *out)
{
    const struct model *model = out->model;
    struct buffer *memory = &out->code->display_memory;
    if (memory->size == 0) {
        buffer_extend(memory, (size_t)(model->memory_width * model->memory_height / 8), 0);
        write_memory(out, 0, memory->size);
    }
    return buffer_copy(buffer_bytes(memory));
}

static void finish_painting(struct emitter *out, struct buffer *before)
{
    send_changes(out, buffer_bytes(before));
    buffer_free(before);
}

static void ink_dot(struct emitter *out, int32_t x, int32_t y, enum ink_kind ink)
{
    const int32_t index = (x * out->model->memory_height + y) / 8;
    uint8_t *byte = &out->code->display_memory.data[index];
    const int bit = 0x80 >> y % 8;
    *byte = (uint8_t)(ink == INK_LIGHT    ? *byte | bit
                      : ink == INK_DARKEN ? *byte & ~bit
                                          : *byte ^ bit);
}

static void stencil(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                    struct ink ink)
{
    struct buffer before = begin_painting(out);
    for (int32_t i = 0; i < bitmap->width * bitmap->height; i++) {
        if (bitmap->dots[i])
            ink_dot(out, x + i % bitmap->width, y + i / bitmap->width, ink.kind);
    }
    finish_painting(out, &before);
}

/* True if a dark dot of the image covers what is behind it. */
static bool darkens(const struct item *image, int32_t x, int32_t y)
{
    return !image->is_transparent ||
           (image->mask && !image->mask->dots.dots[y * image->dots.width + x]);
}

static void draw(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y)
{
    struct buffer before = begin_painting(out);
    struct bitmap dots = bitmap_part(&image->dots, part, false);
    for (int32_t row = 0; row < dots.height; row++) {
        for (int32_t column = 0; column < dots.width; column++) {
            if (dots.dots[row * dots.width + column])
                ink_dot(out, x + column, y + row, INK_LIGHT);
            else if (darkens(image, part.x + column, part.y + row))
                ink_dot(out, x + column, y + row, INK_DARKEN);
        }
    }
    bitmap_free(&dots);
    finish_painting(out, &before);
}

const struct painter dma_painter = {OP_DMA_WRITE, stencil, draw, draw_columns_at_cursor,
                                    .lacks_cursor = true};

void clear_display_memory(struct emitter *out)
{
    struct buffer before = begin_painting(out);
    memset(out->code->display_memory.data, 0, before.size);
    finish_painting(out, &before);
}
