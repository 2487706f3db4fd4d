/* Pictures from the host, from flash, from RAM and from the display memory (5.2.5, 5.2.6). */
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>
#include <string.h>

/* Where a picture's top left goes, and how it is drawn. */
struct placement {
    int x, y;
    struct pen pen;
};

static struct placement at_cursor(struct noritake *self)
{
    const struct window *window = window_current(self);
    return (struct placement){window->x, window->y, window_pen(self, window->area)};
}

static struct placement at_dot(struct noritake *self, const struct arguments *arguments)
{
    const struct area frame = window_current(self)->frame;
    const int x = frame.x + arguments->x;
    const int y = frame.y + arguments->y;
    return (struct placement){x, y, window_pen(self, window_area_at(self, x, y))};
}

static size_t bytes_for(int dots)
{
    return (size_t)(dots + 7) / 8;
}

static void draw_sent(struct noritake *self, const struct arguments *arguments,
                      struct placement place)
{
    const struct bitmap bitmap = {arguments->data.data, bytes_for(arguments->height),
                                  .width = arguments->width, .height = arguments->height};
    canvas_draw(&self->memory, &place.pen, place.x, place.y, &bitmap);
}

/* The display memory is a ring of bytes that runs down each column. */
static uint8_t display_byte(const struct canvas *memory, size_t address)
{
    const size_t rows = bytes_for(memory->height);
    const int x = (int)(address / rows % (size_t)memory->width);
    const int top = (int)(address % rows) * 8;
    uint8_t byte = 0;
    for (int y = top; y < top + 8; y++)
        byte = (uint8_t)(byte << 1 | (canvas_pixel(memory, x, y) != PIXEL_DARK));
    return byte;
}

static void read_memory(const struct noritake *self, enum memory_code memory, size_t address,
                        uint8_t *out, size_t size)
{
    if (memory != CODE_DISPLAY) {
        memory_read(self, (int32_t)memory, address, out, size);
        return;
    }
    for (size_t i = 0; i < size; i++)
        out[i] = display_byte(&self->memory, address + i);
}

static void draw_stored(const struct noritake *self, const struct arguments *arguments,
                        enum memory_code memory, struct canvas *canvas, struct placement place)
{
    const int skip = arguments->source_y % 8;
    const size_t column_size = bytes_for(skip + arguments->height);
    const size_t stride = bytes_for(arguments->stride);
    const size_t start = (size_t)arguments->address + (size_t)arguments->source_x * stride +
                         (size_t)arguments->source_y / 8;

    uint8_t *columns = allocate((size_t)arguments->width, column_size);
    for (size_t x = 0; x < (size_t)arguments->width; x++)
        read_memory(self, memory, start + x * stride, columns + x * column_size, column_size);
    const struct bitmap bitmap = {columns, column_size, skip, arguments->width, arguments->height};
    canvas_draw(canvas, &place.pen, place.x, place.y, &bitmap);
    free(columns);
}

struct canvas picture_load(const struct noritake *self, const struct arguments *arguments)
{
    /* A plain copy gives the same dots as reading byte by byte, and keeps the labels too. */
    if (arguments->memory == CODE_DISPLAY && arguments->stride == self->memory.height)
        return screen_cut(self, arguments->address, arguments->width, arguments->height);
    struct canvas picture = canvas_make(arguments->width, arguments->height);
    draw_stored(self, arguments, (enum memory_code)arguments->memory, &picture,
                (struct placement){.pen = canvas_pen(&picture)});
    return picture;
}

static void bit_image(struct noritake *self, const struct arguments *arguments)
{
    draw_sent(self, arguments, at_cursor(self));
}

static void bit_image_at(struct noritake *self, const struct arguments *arguments)
{
    const struct placement place = at_dot(self, arguments);
    draw_sent(self, arguments, place);
    window_drew_at(self, place.pen.clip, place.x, place.y);
}

/* Returns how many columns of a picture are read before any of them is written. */
static int strip_width(const struct noritake *self, const struct arguments *arguments)
{
    return takes_reading(self, READING_COPY_RUNS_FORWARDS) ? 1 : arguments->width;
}

static void stored_image(struct noritake *self, const struct arguments *arguments)
{
    const struct placement place = at_cursor(self);
    struct arguments strip = *arguments;
    strip.width = strip_width(self, arguments);
    for (int x = 0; x < arguments->width; x += strip.width) {
        strip.address = arguments->address + x * (arguments->stride / 8);
        struct canvas picture = picture_load(self, &strip);
        canvas_paste(&self->memory, &place.pen, place.x + x, place.y, &picture);
        canvas_free(&picture);
    }
}

static void stored_image_at(struct noritake *self, const struct arguments *arguments)
{
    const struct placement place = at_dot(self, arguments);
    const enum memory_code memory = command_parameter(self->command, "memory")
                                        ? (enum memory_code)arguments->memory
                                        : CODE_FROM;
    struct arguments strip = *arguments;
    strip.width = memory == CODE_DISPLAY ? strip_width(self, arguments) : arguments->width;
    for (int x = 0; x < arguments->width; x += strip.width) {
        strip.source_x = arguments->source_x + x;
        draw_stored(self, &strip, memory, &self->memory,
                    (struct placement){place.x + x, place.y, place.pen});
    }
    window_drew_at(self, place.pen.clip, place.x, place.y);
}

/* Assumed: the source is read whole before anything is written, and is dark past the memory. */
static void copy_area(struct noritake *self, const struct arguments *arguments)
{
    const struct placement place = at_dot(self, arguments);
    const int width = strip_width(self, arguments);
    for (int x = 0; x < arguments->width; x += width) {
        struct canvas strip =
            canvas_cut(&self->memory, (struct area){arguments->source_x + x, arguments->source_y,
                                                    width, arguments->height});
        canvas_paste(&self->memory, &place.pen, place.x + x, place.y, &strip);
        canvas_free(&strip);
    }
    window_drew_at(self, place.pen.clip, place.x, place.y);
}

static void store_ram_pictures(struct noritake *self, const struct arguments *arguments)
{
    struct buffer *ram = &self->ram_pictures;
    const size_t end = (size_t)arguments->address + arguments->data.size;
    if (end > ram->size)
        buffer_extend(ram, end - ram->size, 0);
    memcpy(ram->data + arguments->address, arguments->data.data, arguments->data.size);
}

const struct handler picture_handlers[] = {
    {OP_BIT_IMAGE, bit_image},
    {OP_BIT_IMAGE_AT, bit_image_at},
    {OP_STORED_IMAGE, stored_image},
    {OP_STORED_IMAGE_AT, stored_image_at},
    {OP_COPY_AREA, copy_area},
    {OP_STORE_RAM_PICTURES, store_ram_pictures},
    {0},
};
