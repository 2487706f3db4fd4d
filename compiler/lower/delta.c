/* A picture that is drawn over the one before it, as the frames of an animation are, is sent as the
 * few rectangles in which the two differ. */
#include "compiler/lower/paint.h"
#include "compiler/lower/peephole.h"

#include <stdlib.h>
#include <string.h>

/* Roughly the bytes of the commands that draw one more picture. */
enum { COMMAND_COST = 24 };

struct rectangles {
    struct rectangle *items;
    size_t count;
    size_t capacity;
};

/* True if the picture covers all of its rectangle, and its pixels are known. */
static bool is_opaque_and_known(const struct emitter *out, const struct item *image)
{
    const struct modes *modes = &out->code->modes;
    const bool is_readable =
        out->model->color_bits == 1 || (!has_picture_slots(out->model) && !image->is_stencil &&
                                        image->section.symbol.format != FORMAT_BMP);
    return is_readable && !out->model->dma && !image->is_transparent && !item_is_extern(image) &&
           mode_is_default(out->model, modes, OP_MIX) &&
           mode_is_default(out->model, modes, OP_REVERSE);
}

/* True if the last picture had this size and place, and only waits have come since. */
static bool covers_last_picture(const struct emitter *out, const struct item *image,
                                struct position place)
{
    const struct code *code = out->code;
    const struct last_picture *last = &code->last_drawn;
    const struct symbol *symbol = &image->section.symbol;
    if (!last->image || last->place.x != place.x || last->place.y != place.y ||
        last->image->section.symbol.width != symbol->width ||
        last->image->section.symbol.height != symbol->height)
        return false;
    for (size_t i = last->instruction_count; i < code->builder.instructions.count; i++) {
        if (!only_waits(out->model, &code->builder.instructions.items[i]))
            return false;
    }
    return true;
}

static struct picture pixels_of(const struct item *image)
{
    if (!image->dots.dots)
        return color_image_pixels(image);
    const struct symbol *symbol = &image->section.symbol;
    const struct picture picture = picture_create(symbol->width, symbol->height);
    for (size_t i = 0; i < (size_t)symbol->width * (size_t)symbol->height; i++)
        memset(&picture.pixels[4 * i], image->dots.dots[i] ? UINT8_MAX : 0, 4);
    return picture;
}

/* Returns the rows of a column that differ; `max` is -1 if none does. */
static struct span changed_rows(const struct picture *a, const struct picture *b, int x)
{
    struct span rows = {a->height, -1};
    for (int y = 0; y < a->height; y++) {
        const size_t at = 4 * ((size_t)y * (size_t)a->width + (size_t)x);
        if (memcmp(&a->pixels[at], &b->pixels[at], 4) != 0)
            rows = (struct span){MIN(rows.min, y), y};
    }
    return rows;
}

/* Goes from left to right, and starts a new rectangle where that is cheaper than a wider one. */
static void find_changes(const struct model *model, const struct picture *a,
                         const struct picture *b, int32_t top, struct rectangles *changes)
{
    const int32_t row = painter_of(model)->in_whole_rows ? model->family->row_height : 1;
    const int32_t dots_per_command = COMMAND_COST * (model->color_bits == 1 ? 8 : 4);
    for (int x = 0; x < a->width; x++) {
        const struct span rows = changed_rows(a, b, x);
        if (rows.max < 0)
            continue;
        const struct position first = {x, MAX((top + rows.min) / row * row - top, 0)};
        const struct position last = {x,
                                      MIN(((top + rows.max) / row + 1) * row - top, a->height) - 1};
        struct rectangle *before = changes->count > 0 ? LAST(changes) : NULL;
        if (before && (x - before->x - before->width) * before->height < dots_per_command)
            *before = rectangle_between(
                (struct position){before->x, MIN(before->y, first.y)},
                (struct position){x, MAX(before->y + before->height - 1, last.y)});
        else
            APPEND(changes, rectangle_between(first, last));
    }
}

/* Returns `area` of an image as an item. Drawings that need the same part share it. */
static struct item *part_of(struct emitter *out, const struct item *image,
                            const struct picture *picture, struct rectangle area)
{
    char *name = format_string("%s[%d,%d %d×%d]", image->section.symbol.name, area.x, area.y,
                               area.width, area.height);
    struct item *part = find_derived_item(out->lowering, name);
    if (!part)
        part = derive_image(out, image, name, (struct recipe){.format = FORMAT_SMALLEST},
                            picture_part(picture, area.x, area.y, area.width, area.height));
    free(name);
    return part;
}

/* The patches that turn one picture into another. It lives in the arena. */
struct delta {
    bool is_worth_it;
    size_t count;
    struct patch {
        struct item *part;
        struct position offset;
    } patches[];
};

static struct delta *make_delta(struct emitter *out, const struct item *image, int32_t top)
{
    struct picture before = pixels_of(out->code->last_drawn.image);
    struct picture after = pixels_of(image);
    struct rectangles changes = {0};
    find_changes(out->model, &before, &after, top, &changes);

    /* A part is taken to cost its share of the whole. */
    const int64_t size = image->section.symbol.size;
    int64_t cost = 0;
    FOR_EACH (const struct rectangle, area, &changes)
        cost += COMMAND_COST +
                size * area->width * area->height / ((int64_t)after.width * after.height);
    struct delta *delta =
        arena_allocate(out->lowering->arena, sizeof *delta + changes.count * sizeof(struct patch));
    delta->is_worth_it = 2 * cost < size || changes.count == 0;
    for (size_t i = 0; delta->is_worth_it && i < changes.count && !out->failed; i++) {
        const struct rectangle area = changes.items[i];
        struct item *part = part_of(out, image, &after, area);
        if (part)
            delta->patches[delta->count++] = (struct patch){part, {area.x, area.y}};
    }
    free(changes.items);
    picture_free(&before);
    picture_free(&after);
    return delta;
}

/* A loop meets the same two pictures again and again, and they are compared only once. */
static bool paint_changes(struct emitter *out, struct item *image, struct position place)
{
    const int32_t fields[] = {out->code->last_drawn.image->index, image->index, place.y};
    const struct bytes key = {(const uint8_t *)fields, sizeof fields};
    struct delta *delta = map_get(&out->lowering->deltas, key);
    if (!delta) {
        delta = make_delta(out, image, place.y);
        map_put(&out->lowering->deltas, arena_copy(out->lowering->arena, key), delta);
    }
    for (const struct patch *patch = delta->patches; patch < delta->patches + delta->count; patch++)
        paint_image(out, patch->part, place.x + patch->offset.x, place.y + patch->offset.y);
    return delta->is_worth_it;
}

/* True if all of `area` is drawn. A module clips a whole picture at the edge of the window or the
 * screen, but a patch that starts beyond that edge would be refused, or land in the hidden area. */
static bool is_unclipped(const struct emitter *out, struct rectangle area)
{
    const struct code *code = out->code;
    const int32_t screen_width = out->model->width;
    struct position edges = window_edges(code, (struct position){area.x, area.y});
    if (code->cursor.window != 0 && code->cursor.windows[code->cursor.window].width == 0)
        return false;
    if (code->cursor.window == 0 && area.x < screen_width &&
        !mode_is(&code->modes, OP_WRITE_SCREEN_MODE, SCREEN_ALL))
        edges.x = screen_width;
    return area.x >= 0 && area.y >= 0 && area.x + area.width <= edges.x &&
           area.y + area.height <= edges.y;
}

/* Moves a borrowed cursor to where drawing the whole picture would leave it. The cursor may be
 * visible, and a repeating macro may write there on its next pass. */
static void leave_cursor_as_before(struct emitter *out)
{
    struct code *code = out->code;
    const struct position place = code->last_drawn.cursor;
    if (!code->cursor.is_borrowed)
        return;
    emit_untracked(out, OP_CURSOR, (struct arguments){place.x, place.y});
    code->cursor.borrowed_position = place;
}

/* Patches pay only if they replace the whole picture: one that is inline, or a frame that nothing
 * else needs whole. */
void paint_next_image(struct emitter *out, struct item *image, struct position place)
{
    struct code *code = out->code;
    const struct symbol *symbol = &image->section.symbol;
    const bool is_comparable =
        is_optimizing(out->lowering) && !is_program(code) && is_opaque_and_known(out, image) &&
        is_unclipped(out, (struct rectangle){place.x, place.y, symbol->width, symbol->height});
    const bool is_replaceable = image->is_inline || (image->is_frame && !image->is_needed_whole);
    if (is_comparable && is_replaceable && covers_last_picture(out, image, place) &&
        paint_changes(out, image, place)) {
        image->section.flags |= SECTION_ON_DEMAND;
        leave_cursor_as_before(out);
    } else {
        image->is_needed_whole = true;
        paint_image(out, image, place.x, place.y);
    }
    code->last_drawn =
        (struct last_picture){is_comparable ? image : NULL, place, code->builder.instructions.count,
                              code->cursor.borrowed_position};
}
