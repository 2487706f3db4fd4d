#include "runtime/emulator/graphics/canvas.h"

#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

struct canvas canvas_make(int width, int height)
{
    return (struct canvas){width, height,
                           allocate((size_t)width * (size_t)height, sizeof(uint32_t))};
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->pixels);
    free(canvas->labels.items);
    *canvas = (struct canvas){0};
}

struct area canvas_area(const struct canvas *canvas)
{
    return (struct area){0, 0, canvas->width, canvas->height};
}

struct pen canvas_pen(const struct canvas *canvas)
{
    return (struct pen){canvas_area(canvas), PIXEL_LIT, PIXEL_DARK, .scale_x = 1, .scale_y = 1};
}

struct area area_intersect(struct area a, struct area b)
{
    const int x = MAX(a.x, b.x);
    const int y = MAX(a.y, b.y);
    const int right = MIN(area_right(a), area_right(b));
    const int bottom = MIN(area_bottom(a), area_bottom(b));
    return right > x && bottom > y ? (struct area){x, y, right - x, bottom - y} : (struct area){0};
}

uint32_t color_blend(uint32_t from, uint32_t to, int level, int full)
{
    uint32_t color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const int sum =
            (int)(from >> shift & 0xFF) * (full - level) + (int)(to >> shift & 0xFF) * level;
        color |= (uint32_t)((sum + full / 2) / full) << shift;
    }
    return color;
}

static uint32_t *pixel_at(const struct canvas *canvas, int x, int y)
{
    return canvas->pixels + (ptrdiff_t)y * canvas->width + x;
}

static bool holds_label(struct area area, const struct label *label)
{
    const struct area cell = label->cell;
    return area_holds(area, cell.x + cell.width / 2, cell.y + cell.height / 2);
}

static void remove_label(struct canvas *canvas, size_t index)
{
    canvas->labels.items[index] = canvas->labels.items[--canvas->labels.count];
}

static void erase_labels(struct canvas *canvas, struct area area)
{
    for (size_t i = canvas->labels.count; i-- > 0;) {
        if (holds_label(area, &canvas->labels.items[i]))
            remove_label(canvas, i);
    }
}

/* Notes a character whose dots have been drawn within `drawn`. */
static void add_label(struct canvas *canvas, const struct pen *pen, struct area drawn,
                      struct label label)
{
    if (label.character == 0 || !holds_label(drawn, &label))
        return;
    if (pen->mix != MIX_NORMAL) {
        if (label.character == ' ')
            return;
        bool undoes = false;
        FOR_EACH (const struct label, old, &canvas->labels)
            undoes |= pen->mix == MIX_XOR && memcmp(old, &label, sizeof label) == 0;
        erase_labels(canvas, label.cell);
        if (undoes)
            return;
    }
    APPEND(&canvas->labels, label);
}

static void fill_pixels(struct canvas *canvas, struct area area, uint32_t color)
{
    uint32_t *first_row = pixel_at(canvas, area.x, area.y);
    for (int x = 0; x < area.width; x++)
        first_row[x] = color;
    for (int y = area.y + 1; y < area_bottom(area); y++)
        memcpy(pixel_at(canvas, area.x, y), first_row, (size_t)area.width * sizeof *first_row);
}

void canvas_fill(struct canvas *canvas, struct area area, uint32_t color)
{
    area = area_intersect(area, canvas_area(canvas));
    fill_pixels(canvas, area, color);
    erase_labels(canvas, area);
}

uint32_t canvas_pixel(const struct canvas *canvas, int x, int y)
{
    return *pixel_at(canvas, x, y);
}

uint32_t *canvas_row(struct canvas *canvas, int y)
{
    return pixel_at(canvas, 0, y);
}

void canvas_plot(struct canvas *canvas, const struct pen *pen, int x, int y)
{
    const struct area dot = {x - (pen->scale_x - 1) / 2, y - (pen->scale_y - 1) / 2, pen->scale_x,
                             pen->scale_y};
    fill_pixels(canvas, area_intersect(area_intersect(dot, pen->clip), canvas_area(canvas)),
                pen->foreground);
}

/* Assumed: a slanting line is Bresenham's. A module's may be two dots wide in places. */
void canvas_line(struct canvas *canvas, const struct pen *pen, int x, int y, int x2, int y2)
{
    const int across = abs(x2 - x);
    const int down = abs(y2 - y);
    canvas_plot(canvas, pen, x, y);
    for (int error = across - down; x != x2 || y != y2;) {
        const int doubled = 2 * error;
        if (doubled >= -down) {
            error -= down;
            x += x < x2 ? 1 : -1;
        }
        if (doubled <= across) {
            error += across;
            y += y < y2 ? 1 : -1;
        }
        canvas_plot(canvas, pen, x, y);
    }
}

void canvas_label(struct canvas *canvas, struct area clip, struct label label)
{
    const struct area drawn = area_intersect(area_intersect(label.cell, clip), canvas_area(canvas));
    erase_labels(canvas, drawn);
    if (holds_label(drawn, &label))
        APPEND(&canvas->labels, label);
}

void canvas_invert(struct canvas *canvas, struct area area)
{
    area = area_intersect(area, canvas_area(canvas));
    for (int y = area.y; y < area_bottom(area); y++) {
        for (int x = area.x; x < area_right(area); x++)
            *pixel_at(canvas, x, y) ^= PIXEL_LIT;
    }
}

static uint32_t mix(enum mix_mode mode, uint32_t old, uint32_t color)
{
    return mode == MIX_NORMAL ? color
           : mode == MIX_OR   ? old | color
           : mode == MIX_AND  ? old & color
                              : old ^ color;
}

/* Clips `whole` to the pen, and removes the labels that drawing there will cover. */
static struct area begin_drawing(struct canvas *canvas, const struct pen *pen, struct area whole)
{
    const struct area area = area_intersect(area_intersect(whole, pen->clip), canvas_area(canvas));
    if (pen->mix == MIX_NORMAL)
        erase_labels(canvas, area);
    return area;
}

/* The effect of one dot on a pixel, in a form that covers every mix mode without a branch. That
 * makes a noisy picture as quick to draw as a blank one. */
struct effect {
    uint32_t keep, flip;
};

static struct effect effect_of(const struct pen *pen, bool on)
{
    const uint32_t color = on ? pen->foreground : pen->background;
    if (pen->mix == MIX_THROUGH)
        return on ? (struct effect){0, color} : (struct effect){UINT32_MAX, 0};
    const uint32_t flip = mix(pen->mix, 0, color);
    return (struct effect){mix(pen->mix, UINT32_MAX, color) ^ flip, flip};
}

void canvas_draw(struct canvas *canvas, const struct pen *pen, int x, int y,
                 const struct bitmap *bitmap)
{
    const struct area whole = {x, y, bitmap->width * pen->scale_x, bitmap->height * pen->scale_y};
    const struct area area = begin_drawing(canvas, pen, whole);
    const struct effect effects[] = {effect_of(pen, pen->reverse), effect_of(pen, !pen->reverse)};
    const size_t stride = bitmap->stride;
    const int scale = pen->scale_x;

    for (int row = area.y; row < area_bottom(area); row++) {
        const int dot = bitmap->skip + (row - y) / pen->scale_y;
        const uint8_t *bytes = bitmap->data + dot / 8;
        const int shift = 7 - dot % 8;
        uint32_t *pixel = pixel_at(canvas, area.x, row);
        for (int column = area.x - x; column < area_right(area) - x; column++, pixel++) {
            const int source = scale > 1 ? column / scale : column;
            const struct effect effect = effects[bytes[(size_t)source * stride] >> shift & 1];
            *pixel = (*pixel & effect.keep) ^ effect.flip;
        }
    }
    add_label(canvas, pen, area, (struct label){whole, bitmap->character});
}

static void paste_row(const struct pen *pen, uint32_t *to, const uint32_t *from, int width)
{
    const uint32_t inversion = pen->reverse ? PIXEL_LIT : 0;
    if (pen->mix == MIX_THROUGH) {
        for (int i = 0; i < width; i++)
            to[i] = from[i] == PIXEL_DARK ? to[i] : from[i] ^ inversion;
    } else if (pen->mix != MIX_NORMAL || pen->reverse) {
        for (int i = 0; i < width; i++)
            to[i] = mix(pen->mix, to[i], from[i] ^ inversion);
    } else {
        memcpy(to, from, (size_t)width * sizeof *to);
    }
}

void canvas_paste(struct canvas *canvas, const struct pen *pen, int x, int y,
                  const struct canvas *source)
{
    const struct area area =
        begin_drawing(canvas, pen, (struct area){x, y, source->width, source->height});
    for (int row = area.y; row < area_bottom(area); row++)
        paste_row(pen, pixel_at(canvas, area.x, row), pixel_at(source, area.x - x, row - y),
                  area.width);
    FOR_EACH (const struct label, label, &source->labels) {
        struct label moved = *label;
        moved.cell.x += x;
        moved.cell.y += y;
        add_label(canvas, pen, area, moved);
    }
}

struct canvas canvas_cut(const struct canvas *canvas, struct area area)
{
    struct canvas copy = canvas_make(area.width, area.height);
    const struct pen pen = canvas_pen(&copy);
    canvas_paste(&copy, &pen, -area.x, -area.y, canvas);
    return copy;
}

void canvas_scroll(struct canvas *canvas, struct area area, int left, int up, uint32_t color)
{
    area = area_intersect(area, canvas_area(canvas));
    left = MIN(left, area.width);
    up = MIN(up, area.height);
    const struct area kept = {area.x, area.y, area.width - left, area.height - up};
    for (int y = kept.y; y < area_bottom(kept); y++)
        memmove(pixel_at(canvas, kept.x, y), pixel_at(canvas, kept.x + left, y + up),
                (size_t)kept.width * sizeof(uint32_t));
    fill_pixels(canvas,
                area_intersect(area, (struct area){area_right(kept), area.y, left, area.height}),
                color);
    fill_pixels(canvas,
                area_intersect(area, (struct area){area.x, area_bottom(kept), area.width, up}),
                color);

    for (size_t i = canvas->labels.count; i-- > 0;) {
        struct label *label = &canvas->labels.items[i];
        if (!holds_label(area, label))
            continue;
        label->cell.x -= left;
        label->cell.y -= up;
        if (!holds_label(area, label))
            remove_label(canvas, i);
    }
}

static int in_reading_order(const void *first, const void *second)
{
    const struct area a = ((const struct label *)first)->cell;
    const struct area b = ((const struct label *)second)->cell;
    return a.y != b.y ? a.y - b.y : a.x - b.x;
}

/* Appends labels that share their top edge. Spaces are held back, so that none ends the line.
 * A transparent space leaves only a gap, which before a wide character is half a cell. */
static void put_line(const struct label *labels, size_t count, struct buffer *text)
{
    int x = 0;
    size_t spaces = 0;
    for (const struct label *label = labels; label < labels + count; label++) {
        const int gap = MAX(label->cell.x - x, 0);
        const bool parts_words = label > labels && 2 * gap >= label->cell.width;
        spaces += (size_t)MAX(gap / label->cell.width, parts_words);
        x = area_right(label->cell);
        if (label->character == ' ') {
            spaces++;
            continue;
        }
        buffer_extend(text, spaces, ' ');
        utf8_put(text, label->character);
        spaces = 0;
    }
    buffer_put(text, '\n');
}

void canvas_text(const struct canvas *canvas, struct buffer *text)
{
    const size_t count = canvas->labels.count;
    if (count == 0)
        return;
    struct label *labels = allocate(count, sizeof *labels);
    memcpy(labels, canvas->labels.items, count * sizeof *labels);
    qsort(labels, count, sizeof *labels, in_reading_order);

    int y = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const struct area cell = labels[first].cell;
        bool blank = true;
        for (; end < count && labels[end].cell.y == cell.y; end++)
            blank &= labels[end].character == ' ';
        if (blank)
            continue;
        buffer_extend(text, (size_t)MAX((cell.y - y) / cell.height, 0), '\n');
        put_line(labels + first, end - first, text);
        y = area_bottom(cell);
    }
    free(labels);
}
