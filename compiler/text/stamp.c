/* Text as pictures. They are drawn under the modes that built-in characters would be, so the
 * colours of text, `mix` and `reverse` work on them as well. */
#include "compiler/text/text.h"

#include <stdlib.h>
#include <string.h>

struct bitmap enlarged(const struct bitmap *dots, struct position factor)
{
    struct bitmap levels = bitmap_create(dots->width * factor.x, dots->height * factor.y);
    for (int y = 0; y < levels.height; y++) {
        for (int x = 0; x < levels.width; x++)
            levels.dots[y * levels.width + x] =
                dots->dots[y / factor.y * dots->width + x / factor.x] ? UINT8_MAX : 0;
    }
    return levels;
}

/* The colours to blend soft edges between, on a model that cannot blend them itself. */
struct blend {
    int32_t is_known, color, background;
};

static struct blend blend_for(struct call *call, const struct bitmap *levels)
{
    const struct modes *modes = &call->compiler->code->modes;
    static const enum operation involved[] = {OP_MIX, OP_REVERSE, OP_COLOR, OP_USE_BACKGROUND,
                                              OP_BACKGROUND_COLOR};
    bool is_soft = false;
    for (int i = 0; i < levels->width * levels->height; i++)
        is_soft |= levels->dots[i] > 0 && levels->dots[i] < UINT8_MAX;
    for (size_t i = 0; i < COUNT_OF(involved); i++)
        is_soft &= !modes->of[involved[i]].varies;
    if (!is_soft || !model_has(call->compiler->model, OP_COLOR_IMAGE) ||
        mode_is(modes, OP_MIX, MIX_THROUGH) || mode_is(modes, OP_REVERSE, true))
        return (struct blend){false, WHITE, 0};
    return (struct blend){
        true, mode_or(modes, OP_COLOR, WHITE),
        mode_is(modes, OP_USE_BACKGROUND, true) ? mode_or(modes, OP_BACKGROUND_COLOR, 0) : 0};
}

static bool convert_levels(const struct model *model, const struct bitmap *levels,
                           struct blend blend, bool is_inline, struct asset *asset,
                           struct error *error)
{
    const bool has_slots = model_has(model, OP_STORE_PART);
    const struct recipe recipe = {
        model,
        .store = is_inline ? STORE_INLINE : STORE_USUAL,
        .format = has_slots        ? FORMAT_GRAY4
                  : blend.is_known ? FORMAT_SMALLEST
                                   : FORMAT_MONO,
        .threshold = 128,
        .background = (uint32_t)blend.background,
        .oversize = true,
    };
    struct picture picture = picture_create(levels->width, levels->height);
    for (size_t i = 0; i < (size_t)levels->width * (size_t)levels->height; i++) {
        const uint8_t pixel[] = {(uint8_t)(blend.color >> 16), (uint8_t)(blend.color >> 8),
                                 (uint8_t)blend.color, levels->dots[i]};
        memcpy(&picture.pixels[i * sizeof pixel], pixel, sizeof pixel);
    }
    const bool ok = convert_picture(&recipe, &picture, asset, error);
    picture_free(&picture);
    return ok;
}

static struct item *new_stamp(struct call *call, const struct item *owner,
                              const struct bitmap *levels, struct blend blend, bool is_inline)
{
    struct compiler *compiler = call->compiler;
    struct asset asset;
    struct error error;
    add_work(compiler, call->location, WORK_PER_CONVERTED_DOT,
             (size_t)levels->width * (size_t)levels->height);
    if (!convert_levels(compiler->model, levels, blend, is_inline, &asset, &error)) {
        refuse(call, NULL, "%s", error.message);
        return NULL;
    }
    char *name = format_string("%s#%zu", owner ? owner->section.symbol.name : "character",
                               compiler->stamps.count);
    struct item *stamp =
        new_item(compiler,
                 &(struct node){.location = owner ? owner->section.origin.location : call->location,
                                .name = name},
                 SYMBOL_PICTURE);
    stamp->section.flags = SECTION_LOCAL;
    stamp->is_stencil = !blend.is_known;
    store_asset(stamp, asset);
    free(name);
    return stamp;
}

struct item *stamp_of(struct call *call, const struct item *owner, const struct bitmap *levels,
                      bool is_inline)
{
    struct compiler *compiler = call->compiler;
    const struct blend blend = blend_for(call, levels);
    const int32_t fields[] = {levels->width, is_inline, blend.is_known, blend.color,
                              blend.background};
    struct buffer key = buffer_copy((struct bytes){(const uint8_t *)fields, sizeof fields});
    buffer_append(&key,
                  (struct bytes){levels->dots, (size_t)levels->width * (size_t)levels->height});
    call->failed |= !add_work(compiler, call->location, WORK_PER_DOT, key.size);
    struct item *stamp = map_get(&compiler->stamps, buffer_bytes(&key));
    if (!stamp && (stamp = new_stamp(call, owner, levels, blend, is_inline)))
        map_put(&compiler->stamps, arena_copy(&compiler->arena, buffer_bytes(&key)), stamp);
    buffer_free(&key);
    return stamp;
}

void fill_behind(struct call *call, const struct operand area[4], struct value color)
{
    const struct node here = {.location = call->location};
    struct argument arguments[5] = {[4] = {color, &here}};
    for (size_t i = 0; i < 4; i++)
        arguments[i] = (struct argument){scalar_value(VALUE_NUMBER, area[i]), &here};
    run_statement(call, "fill", arguments, COUNT_OF(arguments));
}

/* LC070's graphics are only their strokes. On GU-39xx a picture off the grid is erased first; doing
 * that once for the line saves doing it for each letter. */
static void lay_ground(struct pen *pen, const struct bitmap *levels, struct overrides *overrides)
{
    struct call *call = pen->call;
    const struct model *model = call->compiler->model;
    const struct modes *modes = &call->compiler->code->modes;
    const struct operand area[] = {pen->x, pen->y, constant(levels->width),
                                   constant(levels->height)};
    if (model_has(model, OP_TEXT_ON_COLOR)) {
        const int32_t ground = mode_or(modes, OP_TEXT_ON_COLOR, TEXT_ON_PICTURE);
        if (!is_constant(pen->background) || pen->background.number >= 0)
            fill_behind(call, area, scalar_value(VALUE_COLOR, pen->background));
        else if (ground != TEXT_ON_TOP)
            fill_behind(call, area,
                        ground < 0
                            ? number_value(false)
                            : scalar_value(VALUE_COLOR,
                                           constant((int32_t)rgb565_to_color((uint32_t)ground))));
    } else if (model_has(model, OP_SCROLL_IMAGE) && !modes->of[OP_MIX].varies &&
               mode_or(modes, OP_MIX, MIX_NORMAL) == MIX_NORMAL &&
               (!is_constant(pen->y) || pen->y.number % 8 != 0 || levels->height % 8 != 0)) {
        fill_behind(call, area, number_value(false));
        override_mode(call, overrides, OP_MIX, MIX_OR);
    }
}

/* Text may run off the right edge, so a piece that would start beyond it is left out. */
static void stamp_piece(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                        struct span piece, bool is_inline)
{
    struct compiler *compiler = pen->call->compiler;
    const struct position edges = outer_edges(pen->call);
    const struct operand x = compute_with(compiler, pen->x, OPERATOR_ADD, piece.min);
    const int32_t width = MIN(piece.max - piece.min, compiler->model->memory_width);
    if (width <= 0 || (is_constant(x) && x.number >= edges.x))
        return;

    struct bitmap part =
        bitmap_part(levels,
                    (struct rectangle){piece.min, 0, width,
                                       MIN(levels->height, compiler->model->memory_height)},
                    false);
    struct item *stamp = stamp_of(pen->call, owner, &part, is_inline);
    struct label beyond = {0};
    if (!is_constant(x) || !is_constant(pen->y))
        jump_unless(compiler, is_in_window(pen->call, x, pen->y), &beyond);
    if (stamp)
        paint_image_at(pen->call, stamp, x, pen->y);
    place_label(compiler, &beyond);
    bitmap_free(&part);
}

/* A picture leaves the cursor where it is, so tabs take it past. */
static void stamp_at_cursor(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                            bool is_inline)
{
    struct call *call = pen->call;
    const struct model *model = call->compiler->model;
    if (!model_has(model, OP_TAB) || pen->is_at_dot) {
        refuse(call, NULL,
               "on %s this text has a picture in it, whose place is not known: give 'x' and 'y'",
               model->name);
        return;
    }
    struct bitmap part =
        bitmap_part(levels,
                    (struct rectangle){0, 0, MIN(levels->width, model->memory_width),
                                       MIN(levels->height, model->memory_height)},
                    false);
    struct item *stamp = stamp_of(call, owner, &part, is_inline);
    if (stamp)
        paint_image_at_cursor(call, stamp);
    const int32_t step = measure_encoded(call, bytes_of_string(" ")).width * magnification(call).x;
    for (int32_t passed = 0; passed < part.width; passed += MAX(step, 1))
        emit(call, OP_TAB, (struct arguments){0});
    bitmap_free(&part);
}

void write_stamps(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                  const struct cuts *cuts)
{
    const bool is_inline = model_memory_size(pen->call->compiler->model, MEMORY_FROM) == 0 ||
                           (pen->font && pen->font->store == FONT_INLINE);
    if (levels->width == 0 || pen->call->failed)
        return;
    if (!pen->is_placed) {
        stamp_at_cursor(pen, owner, levels, is_inline);
        return;
    }

    struct overrides overrides = {0};
    struct span piece = {0};
    lay_ground(pen, levels, &overrides);
    for (size_t i = 0; cuts && !is_inline && i < cuts->count; i++) {
        piece = (struct span){piece.max, MIN(cuts->items[i], levels->width)};
        stamp_piece(pen, owner, levels, piece, is_inline);
    }
    stamp_piece(pen, owner, levels, (struct span){piece.max, levels->width}, is_inline);
    restore_modes(pen->call, &overrides);
    advance(pen, levels->width);
}
