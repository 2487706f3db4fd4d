/* Text as pictures. They are drawn under the modes that built-in characters would be, so the
 * colours of text, `mix` and `reverse` work on them as well. */
#include "compiler/typeset/typeset.h"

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

static bool has_soft_edges(const struct bitmap *levels)
{
    bool is_soft = false;
    for (int i = 0; i < levels->width * levels->height; i++)
        is_soft |= levels->dots[i] > 0 && levels->dots[i] < UINT8_MAX;
    return is_soft;
}

static struct blend blend_for(struct emitter *out, bool is_soft)
{
    const struct modes *modes = &out->code->modes;
    static const enum operation involved[] = {OP_MIX, OP_REVERSE, OP_COLOR, OP_USE_BACKGROUND,
                                              OP_BACKGROUND_COLOR};
    for (size_t i = 0; i < COUNT_OF(involved); i++)
        is_soft &= !modes->of[involved[i]].varies;
    if (!is_soft || out->model->color_bits == 1 || has_picture_slots(out->model) ||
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
    const bool has_slots = has_picture_slots(model);
    const struct recipe recipe = {
        model,
        .store = is_inline                ? STORE_INLINE
                 : model->color_bits == 1 ? STORE_FROM
                                          : STORE_USUAL,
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

/* The stamp takes ownership of `asset`, and is found again by `key`. */
static struct item *add_stamp(const struct pen *pen, const struct item *owner, struct bytes key,
                              struct asset asset)
{
    struct emitter *out = pen->out;
    char *name = format_string("%s#%zu", owner ? owner->section.symbol.name : "character",
                               pen->typesetter->stamps.count);
    struct item *stamp =
        new_item(out->lowering, name, owner ? owner->section.origin.location : out->location,
                 SYMBOL_PICTURE);
    stamp->section.flags = SECTION_LOCAL;
    charge(out, WORK_PER_CONVERTED_DOT, (size_t)asset.width * (size_t)asset.height);
    store_asset(stamp, asset);
    map_put(&pen->typesetter->stamps, arena_copy(out->lowering->arena, key), stamp);
    free(name);
    return stamp;
}

/* Returns a picture of the levels. Equal ones are made only once. */
static struct item *stamp_of(const struct pen *pen, const struct item *owner,
                             const struct bitmap *levels, bool is_inline)
{
    struct emitter *out = pen->out;
    const struct blend blend = blend_for(out, has_soft_edges(levels));
    const int32_t fields[] = {levels->width, is_inline, blend.is_known, blend.color,
                              blend.background};
    struct buffer key = buffer_copy((struct bytes){(const uint8_t *)fields, sizeof fields});
    buffer_append(&key,
                  (struct bytes){levels->dots, (size_t)levels->width * (size_t)levels->height});
    charge(out, WORK_PER_DOT, key.size);
    struct item *stamp = map_get(&pen->typesetter->stamps, buffer_bytes(&key));
    struct asset asset;
    struct error error;
    if (!stamp && convert_levels(out->model, levels, blend, is_inline, &asset, &error)) {
        stamp = add_stamp(pen, owner, buffer_bytes(&key), asset);
        stamp->is_stencil = !blend.is_known;
    } else if (!stamp) {
        lower_error(out, "%s", error.message);
    }
    buffer_free(&key);
    return stamp;
}

void fill_behind(struct emitter *out, const struct operand area[4], struct shape_color color)
{
    if (!out->failed)
        paint_shape(out, FIGURE_FILL, area, color);
}

static bool is_inline_for(const struct pen *pen)
{
    if (pen->font && (pen->font->store == FONT_INLINE || pen->font->store == FONT_PICTURES))
        return pen->font->store == FONT_INLINE;
    return !model_stores_by_default(pen->out->model);
}

bool spend_flash(const struct pen *pen)
{
    if (pen->font->whole_strings != WHOLE_IF_ROOM)
        return pen->font->whole_strings == WHOLE_ALWAYS;
    pen->typesetter->has_spent_flash |= !pen->typesetter->saves_flash;
    return !pen->typesetter->saves_flash;
}

/* On an LC070 a picture takes one of few slots. Where a text runs from the screen into the hidden
 * area, a module draws only the pictures that start there. */
bool is_stamped_whole(const struct pen *pen, int32_t width)
{
    const struct model *model = pen->out->model;
    const bool crosses =
        is_constant(pen->x) && pen->x.number < model->width && pen->x.number + width > model->width;
    return is_inline_for(pen) || (is_program(pen->out->code) && !has_picture_slots(model) &&
                                  width <= model->width && !crosses && spend_flash(pen));
}

struct item *whole_stamp(const struct pen *pen, const struct bitmap *levels)
{
    const struct model *model = pen->out->model;
    if (levels->width == 0 || pen->out->failed)
        return NULL;
    const struct rectangle kept = {0, 0, MIN(levels->width, model->memory_width),
                                   MIN(levels->height, model->memory_height)};
    struct bitmap part = bitmap_part(levels, kept, false);
    struct item *stamp = stamp_of(pen, pen->font->item, &part, is_inline_for(pen));
    bitmap_free(&part);
    return stamp;
}

/* A blended stamp has its background in it. The module lets black through, so the copy has that for
 * its background, and has no black in its strokes. */
struct item *strokes_of(const struct pen *pen, struct item *stamp, const struct bitmap *levels)
{
    enum { NEARLY_BLACK = 8 };
    if (!stamp || stamp->is_stencil)
        return stamp;
    char *name = format_string("%s+", stamp->section.symbol.name);
    struct item *copy = find_derived_item(pen->out->lowering, name);
    if (!copy) {
        struct picture picture = color_image_pixels(stamp);
        for (int i = 0; i < picture.width * picture.height; i++) {
            uint8_t *pixel = &picture.pixels[(ptrdiff_t)4 * i];
            if (levels->dots[i / picture.width * levels->width + i % picture.width] == 0)
                memset(pixel, 0, 3);
            else if ((pixel[0] | pixel[1] | pixel[2]) == 0)
                pixel[2] = NEARLY_BLACK;
        }
        copy = derive_image(pen->out, stamp, name, (struct recipe){.format = FORMAT_SMALLEST},
                            picture);
    }
    free(name);
    return copy;
}

/* GU-39xx must erase behind a picture that is off the row grid, and erasing once for the line is
 * cheaper than once for each letter. */
static bool must_erase(const struct pen *pen, int32_t height)
{
    const struct modes *modes = &pen->out->code->modes;
    return painter_of(pen->out->model)->in_whole_rows && !modes->of[OP_MIX].varies &&
           mode_or(modes, OP_MIX, MIX_NORMAL) == MIX_NORMAL &&
           (!is_constant(pen->y) || pen->y.number % 8 != 0 || height % 8 != 0);
}

/* LC070 draws only the strokes of a picture. */
bool needs_backdrop(const struct pen *pen, int32_t height)
{
    return model_has(pen->out->model, OP_TEXT_ON_COLOR) || must_erase(pen, height);
}

/* Paints what is behind a line of text. */
static void paint_backdrop(struct pen *pen, struct operand width, int32_t height,
                           struct overrides *overrides)
{
    struct emitter *out = pen->out;
    const struct operand area[] = {pen->x, pen->y, width, constant(height)};
    const struct shape_color erased = {SHAPE_LIT_IF, constant(false)};
    if (model_has(out->model, OP_TEXT_ON_COLOR)) {
        if (is_number(pen->background, NO_COLOR))
            require_known_mode(out, OP_TEXT_ON_COLOR);
        const int32_t backdrop = mode_or(&out->code->modes, OP_TEXT_ON_COLOR, BACKDROP_PICTURE);
        if (!is_constant(pen->background) || pen->background.number >= 0)
            fill_behind(out, area, (struct shape_color){SHAPE_IN_COLOR, pen->background});
        else if (backdrop != BACKDROP_NONE)
            fill_behind(out, area,
                        backdrop < 0 ? erased
                                     : (struct shape_color){
                                           SHAPE_IN_COLOR,
                                           constant((int32_t)rgb565_to_color((uint32_t)backdrop))});
    } else if (must_erase(pen, height)) {
        fill_behind(out, area, erased);
        override_mode(out, overrides, OP_MIX, MIX_OR);
    }
}

void begin_stamping(struct pen *pen, struct stamping *stamping, struct operand width)
{
    struct code *code = pen->out->code;
    *stamping = (struct stamping){.edge = window_size(code, outer_edges(code)).width};
    paint_backdrop(pen, width, pen->font->line.height, &stamping->overrides);
    jump_unless(code, is_in_window(code, pen->x, pen->y), &stamping->outside);
}

void end_stamping(struct pen *pen, struct stamping *stamping)
{
    place_label(pen->out->code, &stamping->outside);
    restore_modes(pen->out, &stamping->overrides);
}

static void paint_stamp(const struct pen *pen, struct item *stamp, struct operand x)
{
    struct label beyond = {0};
    if (!is_constant(x) || !is_constant(pen->y))
        jump_unless(pen->out->code, is_in_window(pen->out->code, x, pen->y), &beyond);
    if (stamp)
        paint_image_at(pen->out, stamp, x, pen->y);
    place_label(pen->out->code, &beyond);
}

/* Returns what is behind the text, where the model cannot leave a picture's corners out. */
static uint32_t backdrop_color(const struct pen *pen)
{
    const int32_t backdrop = mode_or(&pen->out->code->modes, OP_TEXT_ON_COLOR, BACKDROP_PICTURE);
    if (is_constant(pen->background) && pen->background.number >= 0)
        return (uint32_t)pen->background.number;
    return backdrop >= 0 ? rgb565_to_color((uint32_t)backdrop) : 0;
}

void write_color_stamp(const struct pen *pen, const struct item *owner,
                       const struct picture *picture)
{
    struct emitter *out = pen->out;
    const bool has_slots = has_picture_slots(out->model);
    const struct blend blend = blend_for(out, true);
    const struct recipe recipe = {
        out->model,
        .store = has_slots            ? STORE_PART
                 : is_inline_for(pen) ? STORE_INLINE
                                      : STORE_USUAL,
        .format = FORMAT_SMALLEST,
        .background = has_slots ? backdrop_color(pen) : (uint32_t)blend.background,
        .keyed = !has_slots && !blend.is_known,
        .oversize = true,
        .quality = 100,
    };
    if (out->failed || (is_constant(pen->x) && pen->x.number >= outer_edges(out->code).x))
        return;
    const uint32_t fields[] = {UINT32_MAX, (uint32_t)picture->width, recipe.store, recipe.keyed,
                               recipe.background};
    struct buffer key = buffer_copy((struct bytes){(const uint8_t *)fields, sizeof fields});
    buffer_append(&key, (struct bytes){picture->pixels, 4 * picture_area(picture)});
    charge(out, WORK_PER_DOT, key.size);
    struct item *stamp = map_get(&pen->typesetter->stamps, buffer_bytes(&key));
    struct asset asset;
    struct error error;
    if (!stamp && convert_picture(&recipe, picture, &asset, &error)) {
        stamp = add_stamp(pen, owner, buffer_bytes(&key), asset);
        stamp->is_transparent = recipe.keyed;
    } else if (!stamp) {
        lower_error(out, "%s", error.message);
    }
    buffer_free(&key);
    paint_stamp(pen, stamp, pen->x);
}

/* Text may run off the right edge, so a piece that would start beyond it is left out. */
static void stamp_piece(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                        struct span piece, bool is_inline)
{
    struct builder *builder = pen->out->builder;
    const struct position edges = outer_edges(pen->out->code);
    const struct operand x = compute_with(builder, pen->x, OPERATOR_ADD, piece.min);
    const int32_t width = MIN(piece.max - piece.min, pen->out->model->memory_width);
    if (width <= 0 || (is_constant(x) && x.number >= edges.x))
        return;

    struct bitmap part =
        bitmap_part(levels,
                    (struct rectangle){piece.min, 0, width,
                                       MIN(levels->height, pen->out->model->memory_height)},
                    false);
    paint_stamp(pen, stamp_of(pen, owner, &part, is_inline), x);
    bitmap_free(&part);
}

/* No specification says how far a tab moves with proportional spacing. */
static void override_proportional_spacing(struct emitter *out, struct overrides *overrides)
{
    const struct modes *modes = &out->code->modes;
    const int32_t spacing = mode_or(modes, OP_FONT_WIDTH, WIDTH_FIXED);
    const bool is_wide =
        spacing == WIDTH_PROPORTIONAL_WIDE && out->model->family->spaces_small_characters;
    if (spacing >= WIDTH_PROPORTIONAL || modes->of[OP_FONT_WIDTH].varies)
        override_mode(out, overrides, OP_FONT_WIDTH, is_wide ? WIDTH_FIXED_WIDE : WIDTH_FIXED);
}

/* Drawing a picture does not move the cursor, so tabs move it past the picture afterwards. */
static void stamp_at_cursor(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                            bool is_inline)
{
    struct emitter *out = pen->out;
    const struct model *model = out->model;
    if (painter_of(model)->lacks_cursor || pen->is_at_dot) {
        lower_error(
            out, "on %s this text has a picture in it, whose place is not known: give 'x' and 'y'",
            model->name);
        return;
    }
    struct bitmap part =
        bitmap_part(levels,
                    (struct rectangle){0, 0, MIN(levels->width, model->memory_width),
                                       MIN(levels->height, model->memory_height)},
                    false);
    struct item *stamp = stamp_of(pen, owner, &part, is_inline);
    if (stamp)
        paint_image_at_cursor(out, stamp);
    require_known_mode(out, OP_FONT_SIZE);
    require_known_mode(out, OP_MAGNIFY);
    if (model->family->spaces_small_characters)
        require_known_mode(out, OP_FONT_WIDTH);
    const int32_t step =
        measure_encoded(pen, bytes_of_string(" ")).width * magnification(out->code).x;
    struct overrides overrides = {0};
    override_proportional_spacing(out, &overrides);
    for (int32_t passed = 0; passed < part.width; passed += MAX(step, 1))
        emit(out, OP_TAB, (struct arguments){0});
    restore_modes(out, &overrides);
    bitmap_free(&part);
}

void write_stamps(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                  const struct cuts *cuts)
{
    const bool is_inline = is_inline_for(pen);
    if (levels->width == 0 || pen->out->failed)
        return;
    if (!pen->is_placed) {
        stamp_at_cursor(pen, owner, levels, is_inline);
        return;
    }

    struct overrides overrides = {0};
    struct span piece = {0};
    paint_backdrop(pen, constant(levels->width), levels->height, &overrides);
    for (size_t i = 0; cuts && !is_stamped_whole(pen, levels->width) && i < cuts->count; i++) {
        piece = (struct span){piece.max, MIN(cuts->items[i], levels->width)};
        stamp_piece(pen, owner, levels, piece, is_inline);
    }
    stamp_piece(pen, owner, levels, (struct span){piece.max, levels->width}, is_inline);
    restore_modes(pen->out, &overrides);
    advance(pen, levels->width);
}

void write_stamps_to_limit(struct pen *pen, const struct bitmap *levels, const struct cuts *cuts)
{
    struct builder *builder = pen->out->builder;
    const struct operand room =
        maximum(builder, compute(builder, pen->limit, OPERATOR_SUBTRACT, pen->x), constant(0));
    const struct operand drawn = snapshot(builder, constant(0));
    struct overrides overrides = {0};
    struct label full = {0};
    paint_backdrop(pen, minimum(builder, room, constant(levels->width)), levels->height,
                   &overrides);
    struct span piece = {0};
    for (size_t i = 0; i <= cuts->count && !pen->out->failed; i++) {
        piece = (struct span){piece.max,
                              i < cuts->count ? MIN(cuts->items[i], levels->width) : levels->width};
        jump_unless(pen->out->code, compute_with(builder, room, OPERATOR_GREATER_EQUAL, piece.max),
                    &full);
        stamp_piece(pen, pen->font->item, levels, piece, is_inline_for(pen));
        move(builder, drawn, constant(piece.max));
    }
    place_label(pen->out->code, &full);
    restore_modes(pen->out, &overrides);
    move_pen(pen, compute(builder, pen->x, OPERATOR_ADD, drawn));
}
