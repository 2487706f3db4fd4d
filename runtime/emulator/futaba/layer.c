/* The three layers, and pictures and shapes on them (3.4, 3.6.2 to 3.6.15, 3.6.27 to 3.6.29). */
#include "runtime/emulator/futaba/futaba.h"

#include <stb_image.h>

enum { RGB = 3, FULL_LEVEL = 3 };
enum { MARKER = 0xFF, BASELINE_FRAME = 0xC0, IMAGE_START = 0xD8, SCAN_START = 0xDA };

struct canvas *futaba_layer(struct futaba *self)
{
    return self->upper.pixels ? &self->upper : &self->middle;
}

struct pen futaba_pen(struct futaba *self, int32_t color, int thickness)
{
    struct pen pen = canvas_pen(futaba_layer(self));
    pen.foreground = rgb565_to_color((uint32_t)color);
    pen.scale_x = pen.scale_y = thickness;
    return pen;
}

/* Walks the segments before the first scan, in search of a baseline frame. */
static bool is_baseline(struct bytes file)
{
    if (!bytes_start_with(file, BYTES(MARKER, IMAGE_START)))
        return false;
    file = bytes_from(file, 2);
    while (file.size >= 4 && file.data[0] == MARKER && file.data[1] != SCAN_START) {
        if (file.data[1] == BASELINE_FRAME)
            return true;
        file = bytes_from(file, file.data[1] == MARKER ? 1 : 2 + read_big(file.data + 2, 2));
    }
    return false;
}

/* Returns why the file cannot be shown, or NULL. */
static const char *decode_jpeg(const struct model *model, struct bytes file, struct canvas *picture)
{
    int width;
    int height;
    int channels;
    if (!is_baseline(file) ||
        !stbi_info_from_memory(file.data, (int)file.size, &width, &height, &channels))
        return "is not a baseline JPEG";
    if (width > model->width || height > model->height)
        return "is larger than the screen";
    uint8_t *rgb =
        stbi_load_from_memory(file.data, (int)file.size, &width, &height, &channels, RGB);
    if (!rgb)
        return "is truncated or corrupt";
    *picture = canvas_make(width, height);
    for (size_t i = 0; i < (size_t)width * (size_t)height; i++)
        picture->pixels[i] = panel_color(model, read_big(rgb + RGB * i, RGB));
    stbi_image_free(rgb);
    return NULL;
}

/* Assumed: a JPEG that cannot be shown draws nothing, and a part is cut off at the screen's edge.
 */
static void draw_jpeg(struct futaba *self, struct canvas *layer, enum memory memory,
                      const struct arguments *arguments)
{
    const size_t size = (size_t)model_region(self->model, memory, 0, 1)->block_size;
    struct buffer file = {0};
    storage_read(&self->module->storage, memory, (size_t)arguments->number * size,
                 buffer_extend(&file, size, 0), size);
    const bool is_empty = read_big(file.data, 2) == UINT16_MAX;
    struct canvas picture = {0};
    const char *fault =
        is_empty ? "is not stored" : decode_jpeg(self->model, buffer_bytes(&file), &picture);

    /* A background that was never stored is black (3.4). */
    if (fault && (memory == MEMORY_PARTS || !is_empty))
        futaba_refuse(self, "%s %d %s", memory == MEMORY_PARTS ? "part" : "background",
                      arguments->number, fault);
    const struct pen pen = canvas_pen(layer);
    canvas_paste(layer, &pen, arguments->x, arguments->y, &picture);
    canvas_free(&picture);
    buffer_free(&file);
}

static void draw_background(struct futaba *self, struct canvas *layer,
                            const struct arguments *arguments)
{
    canvas_free(layer);
    *layer = canvas_make(self->model->width, self->model->height);
    draw_jpeg(self, layer, MEMORY_BACKGROUNDS, arguments);
}

static struct area area_of(const struct arguments *arguments)
{
    return (struct area){arguments->x, arguments->y, arguments->width, arguments->height};
}

static void restore_background(struct futaba *self, struct area area)
{
    struct pen pen = canvas_pen(&self->middle);
    pen.clip = area;
    canvas_paste(&self->middle, &pen, 0, 0, &self->lower);
}

static void clear_layer(struct futaba *self, const struct arguments *arguments)
{
    restore_background(self, canvas_area(&self->middle));
}

static void clear_area(struct futaba *self, const struct arguments *arguments)
{
    restore_background(self, area_of(arguments));
}

static void show_background(struct futaba *self, const struct arguments *arguments)
{
    draw_background(self, &self->lower, arguments);
    clear_layer(self, arguments);
}

static void show_part(struct futaba *self, const struct arguments *arguments)
{
    draw_jpeg(self, &self->middle, MEMORY_PARTS, arguments);
}

static void open_upper(struct futaba *self, const struct arguments *arguments)
{
    draw_background(self, &self->upper, arguments);
}

static void show_upper_part(struct futaba *self, const struct arguments *arguments)
{
    if (self->upper.pixels)
        draw_jpeg(self, &self->upper, MEMORY_PARTS, arguments);
    else
        futaba_refuse(self, "the upper layer is not open");
}

static void close_upper(struct futaba *self, const struct arguments *arguments)
{
    canvas_free(&self->upper);
}

static void fill_area(struct futaba *self, const struct arguments *arguments)
{
    canvas_fill(futaba_layer(self), area_of(arguments),
                rgb565_to_color((uint32_t)arguments->color));
}

/* Assumed: a thick line is drawn with a square, centred on the thin one. */
static void draw_line(struct futaba *self, const struct arguments *arguments)
{
    const struct pen pen = futaba_pen(self, arguments->color, arguments->thickness);
    canvas_line(futaba_layer(self), &pen, arguments->x, arguments->y, arguments->x2, arguments->y2);
}

/* Assumed: level 0 leaves a pixel alone, and 1 to 3 take it in thirds to the text's colour. */
static void draw_graphic(struct futaba *self, const struct arguments *arguments)
{
    const struct area area = area_intersect(area_of(arguments), canvas_area(&self->middle));
    const int stride = (arguments->height + 3) / 4;
    if (self->module->readings[READING_GRAPHIC_IS_OPAQUE])
        restore_background(self, area);
    for (int y = 0; y < area.height; y++) {
        uint32_t *pixels = canvas_row(&self->middle, area.y + y) + area.x;
        for (int x = 0; x < area.width; x++) {
            const int level =
                arguments->data.data[x * stride + y / 4] >> (6 - y % 4 * 2) & FULL_LEVEL;
            pixels[x] = panel_color(
                self->model, color_blend(pixels[x], self->settings.text.color, level, FULL_LEVEL));
        }
    }
}

const struct futaba_handler futaba_layer_handlers[] = {
    {OP_CLEAR_LAYER, clear_layer},
    {OP_CLEAR_AREA, clear_area},
    {OP_SHOW_BACKGROUND, show_background},
    {OP_SHOW_PART, show_part},
    {OP_GRAPHIC, draw_graphic},
    {OP_UPPER_BACKGROUND, open_upper},
    {OP_UPPER_PART, show_upper_part},
    {OP_CLOSE_UPPER, close_upper},
    {OP_FILL_AREA, fill_area},
    {OP_THICK_LINE, draw_line},
    {0},
};
