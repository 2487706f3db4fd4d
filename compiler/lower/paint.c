#include "compiler/lower/paint.h"

const struct painter *painter_of(const struct model *model)
{
    static const struct painter *const painters[] = {&dot_painter, &row_painter, &dma_painter,
                                                     &color_painter, &layer_painter};
    size_t i = 0;
    while (i + 1 < COUNT_OF(painters) && !model_has(model, painters[i]->command))
        i++;
    return painters[i];
}

/* Returns the part of `area` that is in the window. Its width is 0 if there is none. */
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

static bool is_unclipped(const struct emitter *out, struct rectangle area)
{
    const struct rectangle visible = clip(out, area);
    return visible.width == area.width && visible.height == area.height;
}

static void charge_dots(struct emitter *out, struct rectangle area)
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
    charge_dots(out, area);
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
    charge_dots(out, area);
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
    if (is_unclipped(out, area) && painter->box && painter->box(out, area, ink))
        return;

    const struct position end = far_corner(area);
    paint_rectangle(out, (struct rectangle){area.x, area.y, area.width, 1}, ink);
    paint_rectangle(out, (struct rectangle){area.x, end.y, area.width, 1}, ink);
    paint_rectangle(out, (struct rectangle){area.x, area.y + 1, 1, area.height - 2}, ink);
    paint_rectangle(out, (struct rectangle){end.x, area.y + 1, 1, area.height - 2}, ink);
}

bool paint_line(struct emitter *out, struct position from, struct position to, struct ink ink)
{
    const struct painter *painter = painter_of(out->model);
    if (!painter->line || !is_unclipped(out, rectangle_between(from, to)))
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
static void draw_in_one_pass(struct emitter *out, struct item *image, const struct placement *at)
{
    const struct painter *painter = painter_of(out->model);
    if (at)
        painter->draw(out, image, at->part, at->x, at->y);
    else
        painter->draw_at_cursor(out, image);
}

/* A transparent monochrome picture takes two passes: its mask darkens dots in AND, and then the
 * picture lights dots in OR. Reverse writing swaps the two bitmaps. A mix other than the normal one
 * needs only one of the passes. */
static void draw_in_two_passes(struct emitter *out, struct item *image, const struct placement *at)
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
        draw_in_one_pass(out, darkens, at);
    }
    if (lights && mix != MIX_AND) {
        if (overrides.last)
            ensure_mode(out, OP_MIX, MIX_OR);
        else if (mix == MIX_NORMAL)
            override_mode(out, &overrides, OP_MIX, MIX_OR);
        draw_in_one_pass(out, lights, at);
    }
    restore_modes(out, &overrides);
}

static void draw_image(struct emitter *out, struct item *image, const struct placement *at)
{
    const bool needs_passes =
        image->is_transparent && image->dots.dots && model_has(out->model, OP_MIX);
    if (needs_passes)
        draw_in_two_passes(out, image, at);
    else
        draw_in_one_pass(out, image, at);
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

void override_writing(struct emitter *out, struct overrides *overrides, int32_t mix)
{
    override_mode(out, overrides, OP_MIX, mix);
    override_mode(out, overrides, OP_REVERSE, false);
}

int32_t mix_for_ink(struct ink ink)
{
    return ink.kind == INK_LIGHT ? MIX_OR : ink.kind == INK_DARKEN ? MIX_AND : MIX_XOR;
}
