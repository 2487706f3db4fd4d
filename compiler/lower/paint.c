#include "compiler/lower/paint.h"

#include <stdlib.h>
#include <string.h>

static const struct painter *painter_of(const struct model *model)
{
    static const struct painter *const painters[] = {&dot_painter, &row_painter, &dma_painter,
                                                     &color_painter, &layer_painter};
    size_t i = 0;
    while (i + 1 < COUNT_OF(painters) && !model_has(model, painters[i]->needs))
        i++;
    return painters[i];
}

struct position far_edges(const struct call *call, struct rectangle area)
{
    const struct model *model = call->compiler->model;
    const struct code *code = call->compiler->code;
    const struct arguments *window = &code->cursor.windows[code->cursor.window];
    if (code->cursor.window != 0 && window->width > 0)
        return (struct position){window->width, window->height};
    const bool stops =
        model->color_bits > 1 && !mode_is(&code->modes, OP_WRITE_SCREEN_MODE, SCREEN_ALL);
    return (struct position){stops && area.x < model->width ? model->width : model->memory_width,
                             stops && area.y < model->height ? model->height
                                                             : model->memory_height};
}

struct position outer_edges(const struct call *call)
{
    return far_edges(call, (struct rectangle){COORDINATE_LIMIT, COORDINATE_LIMIT});
}

/* Its width is 0 if none of `area` is in the window. */
static struct rectangle clip(const struct call *call, struct rectangle area)
{
    const struct position edges = far_edges(call, area);
    const int32_t left = MAX(area.x, 0);
    const int32_t top = MAX(area.y, 0);
    const int32_t right = MIN(area.x + area.width, edges.x);
    const int32_t bottom = MIN(area.y + area.height, edges.y);
    if (right <= left || bottom <= top)
        return (struct rectangle){0};
    return (struct rectangle){left, top, right - left, bottom - top};
}

static bool is_whole(const struct call *call, struct rectangle area)
{
    const struct rectangle visible = clip(call, area);
    return visible.width == area.width && visible.height == area.height;
}

static void add_dots(struct call *call, struct rectangle area)
{
    add_work(call->compiler, call->location, WORK_PER_DOT,
             (size_t)area.width * (size_t)area.height);
}

void paint_bitmap(struct call *call, const struct bitmap *bitmap, int32_t x, int32_t y,
                  struct ink ink)
{
    const struct model *model = call->compiler->model;
    const struct rectangle area =
        clip(call, (struct rectangle){x, y, bitmap->width, bitmap->height});
    if (area.width == 0 || call->failed)
        return;
    add_dots(call, area);
    struct bitmap visible = bitmap_part(
        bitmap, (struct rectangle){area.x - x, area.y - y, area.width, area.height}, false);
    painter_of(model)->stencil(call, &visible, area.x, area.y, ink);
    bitmap_free(&visible);
}

void paint_rectangle(struct call *call, struct rectangle area, struct ink ink)
{
    const struct painter *painter = painter_of(call->compiler->model);
    area = clip(call, area);
    if (area.width == 0 || call->failed || (painter->fill && painter->fill(call, area, ink)))
        return;
    add_dots(call, area);
    struct bitmap solid = bitmap_create(area.width, area.height);
    bitmap_invert(&solid);
    painter->stencil(call, &solid, area.x, area.y, ink);
    bitmap_free(&solid);
}

void paint_box(struct call *call, struct rectangle area, struct ink ink)
{
    if (area.width <= 2 || area.height <= 2) {
        paint_rectangle(call, area, ink);
        return;
    }
    const struct painter *painter = painter_of(call->compiler->model);
    if (is_whole(call, area) && painter->box && painter->box(call, area, ink))
        return;

    const int32_t right = area.x + area.width - 1;
    const int32_t bottom = area.y + area.height - 1;
    paint_rectangle(call, (struct rectangle){area.x, area.y, area.width, 1}, ink);
    paint_rectangle(call, (struct rectangle){area.x, bottom, area.width, 1}, ink);
    paint_rectangle(call, (struct rectangle){area.x, area.y + 1, 1, area.height - 2}, ink);
    paint_rectangle(call, (struct rectangle){right, area.y + 1, 1, area.height - 2}, ink);
}

bool paint_line(struct call *call, struct position from, struct position to, struct ink ink)
{
    const struct painter *painter = painter_of(call->compiler->model);
    if (!painter->line || !is_whole(call, rectangle_between(from, to)))
        return false;
    painter->line(call, from, to, ink);
    return true;
}

/* Where the part of an image goes. */
struct placement {
    struct rectangle part;
    int32_t x, y;
};

/* `at` is NULL for the cursor. */
static void draw_plainly(struct call *call, struct item *image, const struct placement *at)
{
    const struct painter *painter = painter_of(call->compiler->model);
    if (at)
        painter->draw(call, image, at->part, at->x, at->y);
    else
        painter->draw_at_cursor(call, image);
}

/* A transparent monochrome picture takes two passes: its mask darkens in AND, and it lights in OR.
 * Reversed, each does the other's work. Any mix but the normal one needs just one of the passes. */
static void draw_through(struct call *call, struct item *image, const struct placement *at)
{
    insist_on_mode(call, OP_MIX);
    insist_on_mode(call, OP_REVERSE);
    const struct modes *modes = &call->compiler->code->modes;
    const int32_t mix = mode_or(modes, OP_MIX, MIX_NORMAL);
    const bool reversed = mode_is(modes, OP_REVERSE, true);
    struct item *darkens = reversed ? image : image->mask;
    struct item *lights = reversed ? image->mask : image;

    struct overrides overrides = {0};
    if (darkens && (mix == MIX_NORMAL || mix == MIX_AND)) {
        override_mode(call, &overrides, OP_MIX, MIX_AND);
        draw_plainly(call, darkens, at);
    }
    if (lights && mix != MIX_AND) {
        if (overrides.count > 0)
            ensure_mode(call, OP_MIX, MIX_OR);
        else if (mix == MIX_NORMAL)
            override_mode(call, &overrides, OP_MIX, MIX_OR);
        draw_plainly(call, lights, at);
    }
    restore_modes(call, &overrides);
}

static void draw_image(struct call *call, struct item *image, const struct placement *at)
{
    const bool needs_passes =
        image->is_transparent && image->dots.dots && model_has(call->compiler->model, OP_MIX);
    (needs_passes ? draw_through : draw_plainly)(call, image, at);
}

void paint_image_at_cursor(struct call *call, struct item *image)
{
    draw_image(call, image, NULL);
}

void paint_image(struct call *call, struct item *image, int32_t x, int32_t y)
{
    const struct symbol *symbol = &image->section.symbol;
    const struct rectangle area =
        clip(call, (struct rectangle){x, y, MAX(symbol->width, 1), MAX(symbol->height, 1)});
    const struct placement at = {{area.x - x, area.y - y, area.width, area.height}, area.x, area.y};
    if (area.width > 0 && !call->failed)
        draw_image(call, image, &at);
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

void override_writing(struct call *call, struct overrides *overrides, int32_t mix)
{
    override_mode(call, overrides, OP_MIX, mix);
    override_mode(call, overrides, OP_REVERSE, false);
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
