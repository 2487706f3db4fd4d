#include "compiler/lower/paint.h"

#include <stdlib.h>
#include <string.h>

const struct painter *painter_of(const struct model *model)
{
    static const struct painter *const painters[] = {&dot_painter, &row_painter, &dma_painter,
                                                     &color_painter, &layer_painter};
    size_t i = 0;
    while (i + 1 < COUNT_OF(painters) && !model_has(model, painters[i]->sends))
        i++;
    return painters[i];
}

/* Its width is 0 if none of `area` is in the window. */
static struct rectangle clip(const struct emitter *out, struct rectangle area)
{
    out->code->reads_state = true;
    const struct position edges = window_edges(out->code, (struct position){area.x, area.y});
    const int32_t left = MAX(area.x, 0);
    const int32_t top = MAX(area.y, 0);
    const int32_t right = MIN(area.x + area.width, edges.x);
    const int32_t bottom = MIN(area.y + area.height, edges.y);
    if (right <= left || bottom <= top)
        return (struct rectangle){0};
    return (struct rectangle){left, top, right - left, bottom - top};
}

static bool is_whole(const struct emitter *out, struct rectangle area)
{
    const struct rectangle visible = clip(out, area);
    return visible.width == area.width && visible.height == area.height;
}

static void add_dots(struct emitter *out, struct rectangle area)
{
    charge(out, WORK_PER_DOT, (size_t)area.width * (size_t)area.height);
}

void paint_bitmap(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                  struct ink ink)
{
    const struct model *model = out->model;
    const struct rectangle area =
        clip(out, (struct rectangle){x, y, bitmap->width, bitmap->height});
    if (area.width == 0 || out->failed)
        return;
    add_dots(out, area);
    struct bitmap visible = bitmap_part(
        bitmap, (struct rectangle){area.x - x, area.y - y, area.width, area.height}, false);
    painter_of(model)->stencil(out, &visible, area.x, area.y, ink);
    bitmap_free(&visible);
}

void paint_rectangle(struct emitter *out, struct rectangle area, struct ink ink)
{
    const struct painter *painter = painter_of(out->model);
    area = clip(out, area);
    if (area.width == 0 || out->failed || (painter->fill && painter->fill(out, area, ink)))
        return;
    add_dots(out, area);
    struct bitmap solid = bitmap_create(area.width, area.height);
    bitmap_invert(&solid);
    painter->stencil(out, &solid, area.x, area.y, ink);
    bitmap_free(&solid);
}

void paint_box(struct emitter *out, struct rectangle area, struct ink ink)
{
    if (area.width <= 2 || area.height <= 2) {
        paint_rectangle(out, area, ink);
        return;
    }
    const struct painter *painter = painter_of(out->model);
    if (is_whole(out, area) && painter->box && painter->box(out, area, ink))
        return;

    const int32_t right = area.x + area.width - 1;
    const int32_t bottom = area.y + area.height - 1;
    paint_rectangle(out, (struct rectangle){area.x, area.y, area.width, 1}, ink);
    paint_rectangle(out, (struct rectangle){area.x, bottom, area.width, 1}, ink);
    paint_rectangle(out, (struct rectangle){area.x, area.y + 1, 1, area.height - 2}, ink);
    paint_rectangle(out, (struct rectangle){right, area.y + 1, 1, area.height - 2}, ink);
}

bool paint_line(struct emitter *out, struct position from, struct position to, struct ink ink)
{
    const struct painter *painter = painter_of(out->model);
    if (!painter->line || !is_whole(out, rectangle_between(from, to)))
        return false;
    painter->line(out, from, to, ink);
    return true;
}

/* Where the part of an image goes. */
struct placement {
    struct rectangle part;
    int32_t x, y;
};

/* `at` is NULL for the cursor. */
static void draw_plainly(struct emitter *out, struct item *image, const struct placement *at)
{
    const struct painter *painter = painter_of(out->model);
    if (at)
        painter->draw(out, image, at->part, at->x, at->y);
    else
        painter->draw_at_cursor(out, image);
}

/* A transparent monochrome picture takes two passes: its mask darkens in AND, and it lights in OR.
 * Reversed, each does the other's work. Any mix but the normal one needs just one of the passes. */
static void draw_through(struct emitter *out, struct item *image, const struct placement *at)
{
    require_known_mode(out, OP_MIX);
    require_known_mode(out, OP_REVERSE);
    const struct modes *modes = &out->code->modes;
    const int32_t mix = mode_or(modes, OP_MIX, MIX_NORMAL);
    const bool reversed = mode_is(modes, OP_REVERSE, true);
    struct item *darkens = reversed ? image : image->mask;
    struct item *lights = reversed ? image->mask : image;

    struct overrides overrides = {0};
    if (darkens && (mix == MIX_NORMAL || mix == MIX_AND)) {
        override_mode(out, &overrides, OP_MIX, MIX_AND);
        draw_plainly(out, darkens, at);
    }
    if (lights && mix != MIX_AND) {
        if (overrides.count > 0)
            ensure_mode(out, OP_MIX, MIX_OR);
        else if (mix == MIX_NORMAL)
            override_mode(out, &overrides, OP_MIX, MIX_OR);
        draw_plainly(out, lights, at);
    }
    restore_modes(out, &overrides);
}

static void draw_image(struct emitter *out, struct item *image, const struct placement *at)
{
    const bool needs_passes =
        image->is_transparent && image->dots.dots && model_has(out->model, OP_MIX);
    (needs_passes ? draw_through : draw_plainly)(out, image, at);
}

void paint_image_at_cursor(struct emitter *out, struct item *image)
{
    draw_image(out, image, NULL);
}

void paint_image(struct emitter *out, struct item *image, int32_t x, int32_t y)
{
    const struct symbol *symbol = &image->section.symbol;
    const struct rectangle area =
        clip(out, (struct rectangle){x, y, MAX(symbol->width, 1), MAX(symbol->height, 1)});
    const struct placement at = {{area.x - x, area.y - y, area.width, area.height}, area.x, area.y};
    if (area.width > 0 && !out->failed)
        draw_image(out, image, &at);
}

struct bitmap bitmap_part(const struct bitmap *bitmap, struct rectangle part, bool padding)
{
    struct bitmap copy = bitmap_create(part.width, part.height);
    for (int32_t row = 0; row < part.height; row++) {
        uint8_t *to = &copy.dots[(size_t)row * (size_t)part.width];
        const int32_t from = part.y + row;
        if (from >= 0 && from < bitmap->height)
            memcpy(to, &bitmap->dots[from * bitmap->width + part.x], (size_t)part.width);
        else
            memset(to, padding, (size_t)part.width);
    }
    return copy;
}

void bitmap_invert(struct bitmap *bitmap)
{
    for (size_t i = 0; i < (size_t)bitmap->width * (size_t)bitmap->height; i++)
        bitmap->dots[i] ^= 1;
}

int32_t whole_rows(int32_t height)
{
    return (height + 7) / 8 * 8;
}

struct reference refer_to_image(struct item *image, struct arguments *arguments)
{
    const struct symbol *symbol = &image->section.symbol;
    arguments->memory = CODE_FROM;
    arguments->stride = whole_rows(symbol->height);
    return (struct reference){image, .flags = symbol->width == 0 ? RELOCATE_ATTRIBUTES : 0};
}

void override_writing(struct emitter *out, struct overrides *overrides, int32_t mix)
{
    override_mode(out, overrides, OP_MIX, mix);
    override_mode(out, overrides, OP_REVERSE, false);
}

int32_t mix_for_ink(struct ink ink)
{
    return ink.kind == INK_LIGHT ? MIX_OR : ink.kind == INK_DARKEN ? MIX_AND : MIX_XOR;
}

struct rectangle rectangle_between(struct position a, struct position b)
{
    return (struct rectangle){MIN(a.x, b.x), MIN(a.y, b.y), abs(b.x - a.x) + 1, abs(b.y - a.y) + 1};
}

struct rectangle lit_part(const struct bitmap *bitmap)
{
    struct position first = {bitmap->width, bitmap->height};
    struct position last = {-1, -1};
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++) {
            if (bitmap->dots[y * bitmap->width + x]) {
                first = (struct position){MIN(first.x, x), MIN(first.y, y)};
                last = (struct position){MAX(last.x, x), y};
            }
        }
    }
    return last.x < 0 ? (struct rectangle){0} : rectangle_between(first, last);
}
