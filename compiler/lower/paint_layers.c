/* Paints on a model with layers and stored JPEGs: LC070. */
#include "compiler/lower/paint.h"

#include <stdlib.h>

static bool is_on_upper_layer(struct emitter *out)
{
    require_known_mode(out, OP_UPPER_BACKGROUND);
    return mode_is(&out->code->modes, OP_UPPER_BACKGROUND, true);
}

/* Shapes here carry their own colour. Without one they take the text's, as on other models. */
static void emit_inked(struct emitter *out, enum operation operation, struct arguments arguments,
                       struct ink ink)
{
    struct draft draft = {arguments, .is_trusted = true};
    if (ink.color != NO_COLOR)
        DRAFT_SET(&draft, color, wire_color(out, constant(ink.color)));
    else if (ink.kind != INK_DARKEN)
        DRAFT_SET(&draft, color, current_mode(out, OP_COLOR));
    emit_draft(out, operation, &draft);
}

static bool fill(struct emitter *out, struct rectangle area, struct ink ink)
{
    const bool uncovers = ink.kind == INK_DARKEN && !is_on_upper_layer(out);
    emit_inked(out, uncovers ? OP_CLEAR_AREA : OP_FILL_AREA,
               (struct arguments){area.x, area.y, area.width, area.height}, ink);
    return true;
}

static void line(struct emitter *out, struct position from, struct position to, struct ink ink)
{
    emit_inked(out, OP_THICK_LINE,
               (struct arguments){from.x, from.y, .x2 = to.x, .y2 = to.y, .thickness = 1}, ink);
}

static void send_graphic(struct emitter *out, struct rectangle area, struct bytes data)
{
    if (is_on_upper_layer(out))
        lower_error(out, "%s takes no graphics on its upper layer, and this needs one",
                    out->model->name);
    emit(out, OP_GRAPHIC,
         (struct arguments){area.x, area.y, area.width, area.height, .data = data});
}

static void stencil(struct emitter *out, const struct bitmap *bitmap, int32_t x, int32_t y,
                    struct ink ink)
{
    const size_t count = (size_t)bitmap->width * (size_t)bitmap->height;
    uint8_t *levels = allocate(count, 1);
    for (size_t i = 0; i < count; i++)
        levels[i] = bitmap->dots[i] ? 3 : 0;
    struct buffer data = {0};
    levels_pack(levels, bitmap->width, bitmap->height, &data);

    struct overrides overrides = {0};
    if (ink.color != NO_COLOR || ink.kind == INK_DARKEN)
        override_color(out, &overrides, constant(ink.kind == INK_DARKEN ? 0 : ink.color));
    send_graphic(out, (struct rectangle){x, y, bitmap->width, bitmap->height}, buffer_bytes(&data));
    restore_modes(out, &overrides);
    buffer_free(&data);
    free(levels);
}

static void draw_at_cursor(struct emitter *out, struct item *image)
{
    const struct cursor *cursor = &out->code->cursor;
    const int32_t code = image->section.symbol.address;
    if (image->store == STORE_GLYPH)
        emit_bytes(out, BYTES((uint8_t)(code >> 8), (uint8_t)code));
    else if (cursor->is_known)
        paint_image(out, image, cursor->position.x, cursor->position.y);
    else
        lower_error(out, "%s does not draw pictures at the cursor: give 'x' and 'y'",
                    out->model->name);
}

static void draw(struct emitter *out, struct item *image, struct rectangle part, int32_t x,
                 int32_t y)
{
    const bool upper = is_on_upper_layer(out);
    const bool is_cut = part.x > 0 || part.y > 0;
    if ((image->store == STORE_BACKGROUND && (x > 0 || y > 0 || is_cut)) ||
        (image->store == STORE_GLYPH && is_cut)) {
        lower_error(out, "'%s' cannot be drawn there unless it has 'store: part'",
                    image->section.symbol.name);
    } else if (image->store == STORE_BACKGROUND) {
        emit_reference(out, upper ? OP_UPPER_BACKGROUND : OP_SHOW_BACKGROUND, (struct arguments){0},
                       (struct reference){image});
    } else if (image->store == STORE_GLYPH) {
        emit(out, OP_CURSOR, (struct arguments){x, y});
        draw_at_cursor(out, image);
    } else if ((image = without_top_left(out, image, part.x, part.y)) && image->is_inline) {
        const struct symbol *symbol = &image->section.symbol;
        send_graphic(out, (struct rectangle){x, y, symbol->width, symbol->height},
                     buffer_bytes(&image->section.contents.data));
    } else if (image) {
        emit_reference(out, upper ? OP_UPPER_PART : OP_SHOW_PART, (struct arguments){x, y},
                       (struct reference){image});
    }
}

const struct painter layer_painter = {OP_SHOW_PART, stencil, draw, draw_at_cursor,
                                      fill,         NULL,    line, .lacks_cursor = true};
