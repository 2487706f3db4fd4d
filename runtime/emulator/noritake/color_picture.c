/* GT-CP's pictures: plain, packaged and BMP (DS-2007-0009 3.7.4.38 to 3.7.4.43, 3.8, 3.9). */
#include "lib/target/pixel.h"
#include "runtime/emulator/graphics/bmp.h"
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>

enum { BMP_SIZE_LIMIT = 16 << 20 };

/* What a picture's bytes are to be read as. */
struct layout {
    enum pixel_format format;
    int width, height;
};

static struct layout layout_of(const struct arguments *arguments)
{
    return (struct layout){(enum pixel_format)arguments->format, arguments->width,
                           arguments->height};
}

/* Draws the picture at the cursor, and frees it. */
static void draw_at_cursor(struct noritake *self, struct canvas picture, enum pixel_format format)
{
    const struct window *window = window_current(self);
    struct pen pen = window_pen(self, window->area);
    if (format == FORMAT_RGB16_FAST) {
        pen.reverse = false;
        pen.mix = MIX_NORMAL;
    }
    /* A 16-bit picture has the panel's own colours. */
    if (format != FORMAT_RGB16 && format != FORMAT_RGB16_FAST)
        panel_colors(self->model, picture.pixels, (size_t)picture.width * (size_t)picture.height);
    canvas_paste(&self->memory, &pen, window->x, window->y, &picture);
    canvas_free(&picture);
}

/* The wire has rows of bits, and a bitmap has columns. */
static void draw_mono(struct noritake *self, struct layout layout, const uint8_t *rows)
{
    const size_t row_size = pixel_row_size(FORMAT_MONO, (size_t)layout.width);
    const size_t stride = (size_t)(layout.height + 7) / 8;
    uint8_t *columns = allocate((size_t)layout.width, stride);
    for (size_t y = 0; y < (size_t)layout.height; y++) {
        for (size_t x = 0; x < (size_t)layout.width; x++) {
            if (rows[y * row_size + x / 8] & 0x80 >> x % 8)
                columns[x * stride + y / 8] |= (uint8_t)(0x80 >> y % 8);
        }
    }
    const struct window *window = window_current(self);
    const struct pen pen = window_pen(self, window->area);
    canvas_draw(&self->memory, &pen, window->x, window->y,
                &(struct bitmap){columns, stride, .width = layout.width, .height = layout.height});
    free(columns);
}

static void draw_plain(struct noritake *self, struct layout layout, const uint8_t *data)
{
    if (layout.format == FORMAT_MONO) {
        draw_mono(self, layout, data);
        return;
    }
    struct canvas picture = canvas_make(layout.width, layout.height);
    pixels_read(layout.format, data, (size_t)layout.width * (size_t)layout.height, picture.pixels);
    draw_at_cursor(self, picture, layout.format);
}

static void draw_runs(struct noritake *self, struct layout layout, struct bytes data)
{
    struct canvas picture = canvas_make(layout.width, layout.height);
    runs_read(layout.format, data, layout.width, layout.height, picture.pixels);
    draw_at_cursor(self, picture, layout.format);
}

static void draw_bmp(struct noritake *self, struct bytes file)
{
    struct canvas picture;
    if (bmp_read(file, canvas_area(&self->memory), &picture))
        draw_at_cursor(self, picture, FORMAT_BMP);
    else
        noritake_remark(self, REMARK_REFUSED,
                        "the picture is not a whole, uncompressed BMP file of 1, 4, 8, 24 or 32 "
                        "bits that fits the display memory");
}

static struct buffer read_stored(const struct noritake *self, int32_t memory, size_t address,
                                 size_t size)
{
    struct buffer data = {0};
    memory_read(self, memory, address, buffer_extend(&data, size, 0), size);
    return data;
}

static void draw_stored_bmp(struct noritake *self, int32_t memory, size_t address)
{
    uint8_t start[BMP_SIZE_END];
    memory_read(self, memory, address, start, sizeof start);
    struct buffer file = read_stored(self, memory, address, MIN(bmp_size(start), BMP_SIZE_LIMIT));
    draw_bmp(self, buffer_bytes(&file));
    buffer_free(&file);
}

static void draw_stored_rows(struct noritake *self, struct layout layout, int32_t memory,
                             size_t address, int stride)
{
    const size_t row_size = pixel_row_size(layout.format, (size_t)layout.width);
    const size_t step = pixel_row_size(layout.format, (size_t)stride);
    uint8_t *rows = allocate((size_t)layout.height, row_size);
    for (size_t y = 0; y < (size_t)layout.height; y++)
        memory_read(self, memory, address + y * step, rows + y * row_size, row_size);
    draw_plain(self, layout, rows);
    free(rows);
}

/* Assumed: the display memory is read as its own pixels, even in a wrong format, and is black past
 * its end. */
static struct canvas copy_of_display(const struct noritake *self, const struct arguments *arguments)
{
    const struct canvas *memory = &self->memory;
    const struct area area = {arguments->address % memory->width,
                              arguments->address / memory->width, arguments->width,
                              arguments->height};
    /* A plain copy gives the same pixels as the loop below, and keeps the labels too. */
    if (arguments->stride == memory->width && area_right(area) <= memory->width)
        return canvas_cut(memory, area);

    struct canvas picture = canvas_make(area.width, area.height);
    for (int y = 0; y < area.height; y++) {
        const int start = arguments->address + y * arguments->stride;
        for (int x = 0; x < area.width && start + x < memory->width * memory->height; x++)
            canvas_row(&picture, y)[x] = memory->pixels[start + x];
    }
    return picture;
}

static void copy_within_display(struct noritake *self, const struct arguments *arguments)
{
    if (arguments->format != FORMAT_RGB24)
        noritake_remark(self, REMARK_REFUSED,
                        "a copy from the display memory needs format 98h, not %02Xh",
                        (unsigned)arguments->format);
    const struct window *window = window_current(self);
    const struct pen pen = window_pen(self, window->area);
    struct arguments strip = *arguments;
    strip.height = takes_reading(self, READING_COPY_RUNS_FORWARDS) ? 1 : arguments->height;
    for (int y = 0; y < arguments->height; y += strip.height) {
        strip.address = arguments->address + y * arguments->stride;
        struct canvas picture = copy_of_display(self, &strip);
        canvas_paste(&self->memory, &pen, window->x, window->y + y, &picture);
        canvas_free(&picture);
    }
}

static void sent_picture(struct noritake *self, const struct arguments *arguments)
{
    if (arguments->format == FORMAT_BMP)
        draw_bmp(self, arguments->data);
    else
        draw_plain(self, layout_of(arguments), arguments->data.data);
}

static void sent_package(struct noritake *self, const struct arguments *arguments)
{
    draw_runs(self, layout_of(arguments), arguments->data);
}

static void stored_picture(struct noritake *self, const struct arguments *arguments)
{
    const size_t address = (size_t)arguments->address;
    if (arguments->memory == CODE_DISPLAY)
        copy_within_display(self, arguments);
    else if (arguments->format == FORMAT_BMP)
        draw_stored_bmp(self, arguments->memory, address);
    else
        draw_stored_rows(self, layout_of(arguments), arguments->memory, address, arguments->stride);
}

/* Assumed: a one-bit picture in a package is plain, since it has no form with runs. */
static void stored_package(struct noritake *self, const struct arguments *arguments)
{
    const size_t index = (size_t)arguments->address;
    uint8_t entry[INDEX_ENTRY_SIZE];
    memory_read(self, arguments->memory, index + (size_t)arguments->number * sizeof entry, entry,
                sizeof entry);
    const size_t origin = takes_reading(self, READING_INDEX_FROM_BANK) ? 0 : index;
    const size_t address = origin + read_big(entry + INDEX_OFFSET, 4);
    const enum pixel_format format = (enum pixel_format)(
        arguments->format == FORMAT_FROM_INDEX ? entry[INDEX_FORMAT] : arguments->format);
    const struct layout layout = {format, (int)read_big(entry + INDEX_WIDTH, 2),
                                  (int)read_big(entry + INDEX_HEIGHT, 2)};
    const bool fits = area_holds(canvas_area(&self->memory), layout.width - 1, layout.height - 1);

    if (format == FORMAT_BMP) {
        draw_stored_bmp(self, arguments->memory, address);
    } else if (fits && format == FORMAT_MONO) {
        draw_stored_rows(self, layout, arguments->memory, address, layout.width);
    } else if (fits &&
               (format == FORMAT_RGB6 || format == FORMAT_RGB12 || format == FORMAT_RGB24)) {
        const size_t most = (size_t)layout.width * (size_t)layout.height * run_layout(format).size;
        struct buffer runs = read_stored(self, arguments->memory, address, most);
        draw_runs(self, layout, buffer_bytes(&runs));
        buffer_free(&runs);
    } else {
        noritake_remark(self, REMARK_REFUSED,
                        "entry %d of the index is no picture: it is %d by %d, in format %02Xh",
                        arguments->number, layout.width, layout.height, (unsigned)format);
    }
}

const struct handler color_picture_handlers[] = {
    {OP_COLOR_IMAGE, sent_picture},
    {OP_PACKAGED_IMAGE, sent_package},
    {OP_STORED_COLOR_IMAGE, stored_picture},
    {OP_STORED_PACKAGE, stored_package},
    {0},
};
