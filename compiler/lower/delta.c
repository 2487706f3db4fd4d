/* A picture that is drawn over the one before it, as the frames of an animation are, is sent as the
 * few rectangles in which the two differ. */
#include "compiler/lower/paint.h"
#include "compiler/lower/peephole.h"

#include <stdlib.h>
#include <string.h>

/* About what it takes to draw one more picture. */
enum { COMMAND_COST = 24 };

struct rectangles {
    struct rectangle *items;
    size_t count;
    size_t capacity;
};

/* True if the picture covers all of its rectangle, and its pixels are known. */
static bool is_plain(const struct emitter *out, const struct item *image)
{
    const struct modes *modes = &out->code->modes;
    const int32_t usual = power_on_mode(out->model, OP_MIX);
    const bool is_readable =
        out->model->color_bits == 1 || (!has_picture_slots(out->model) && !image->is_stencil &&
                                        image->section.symbol.format != FORMAT_BMP);
    return is_readable && !out->model->dma && !image->is_transparent &&
           !(image->section.flags & SECTION_EXTERN) && !modes->of[OP_MIX].varies &&
           mode_or(modes, OP_MIX, usual) == usual && !modes->of[OP_REVERSE].varies &&
           !mode_is(modes, OP_REVERSE, true);
}

static bool follows_twin(const struct emitter *out, const struct item *image, struct position place)
{
    const struct code *code = out->code;
    const struct showing *shown = &code->shown;
    const struct symbol *symbol = &image->section.symbol;
    if (!shown->image || shown->place.x != place.x || shown->place.y != place.y ||
        shown->image->section.symbol.width != symbol->width ||
        shown->image->section.symbol.height != symbol->height)
        return false;
    for (size_t i = shown->instruction_count; i < code->builder.instructions.count; i++) {
        if (!only_waits(out->model, &code->builder.instructions.items[i]))
            return false;
    }
    return true;
}

static struct picture picture_of(const struct item *image)
{
    const struct symbol *symbol = &image->section.symbol;
    if (!image->dots.dots)
        return asset_picture(&(struct asset){symbol->width, symbol->height, image->store,
                                             symbol->format, image->section.contents.data});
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

/* Drawings that need the same part of a picture share it. */
static struct item *part_of(struct emitter *out, const struct item *image,
                            const struct picture *picture, struct rectangle area)
{
    char *name = format_string("%s[%d,%d %d×%d]", image->section.symbol.name, area.x, area.y,
                               area.width, area.height);
    struct item *part = find_derived_item(out->lowering, name);
    if (!part) {
        const struct recipe recipe = {out->model, .store = image->store, .format = FORMAT_SMALLEST,
                                      .threshold = 128, .oversize = true};
        struct picture pixels = picture_part(picture, area.x, area.y, area.width, area.height);
        struct asset asset;
        struct error error;
        if (convert_picture(&recipe, &pixels, &asset, &error))
            store_asset(part = new_derived_item(out->lowering, image, name), asset);
        else
            lower_error(out, "%s", error.message);
        picture_free(&pixels);
    }
    free(name);
    return part;
}

/* How one picture is made into another. It is in the arena. */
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
    struct picture before = picture_of(out->code->shown.image);
    struct picture after = picture_of(image);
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
    const int32_t fields[] = {out->code->shown.image->index, image->index, place.y};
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

/* A module cuts a picture off at the edge of the window, or of the screen, where it would refuse
 * a part that starts beyond that, or draw it in the hidden area. */
static bool is_uncut(const struct emitter *out, struct rectangle area)
{
    const struct code *code = out->code;
    const int32_t screen_width = out->model->width;
    struct position edges = window_edges(out->code, (struct position){area.x, area.y});
    if (code->cursor.window != 0 && code->cursor.windows[code->cursor.window].width == 0)
        return false;
    if (code->cursor.window == 0 && area.x < screen_width &&
        !mode_is(&code->modes, OP_WRITE_SCREEN_MODE, SCREEN_ALL))
        edges.x = screen_width;
    return area.x >= 0 && area.y >= 0 && area.x + area.width <= edges.x &&
           area.y + area.height <= edges.y;
}

/* A lent cursor ends up where the whole picture would leave it. It may be showing, and a macro's
 * next pass may write there. */
static void leave_cursor_as_before(struct emitter *out)
{
    struct code *code = out->code;
    const struct position place = code->shown.cursor;
    if (!code->cursor.is_borrowed)
        return;
    emit_untracked(out, OP_CURSOR, (struct arguments){place.x, place.y});
    code->cursor.borrowed_position = place;
}

/* A picture that is stored whole in any case is cheapest drawn whole. */
void paint_next_image(struct emitter *out, struct item *image, struct position place)
{
    struct code *code = out->code;
    const struct symbol *symbol = &image->section.symbol;
    const bool is_followed =
        is_optimizing(out->lowering) && !is_program(out->code) && is_plain(out, image) &&
        is_uncut(out, (struct rectangle){place.x, place.y, symbol->width, symbol->height});
    const bool may_go = image->is_inline || (image->is_frame && !image->is_needed_whole);
    if (is_followed && may_go && follows_twin(out, image, place) &&
        paint_changes(out, image, place)) {
        image->section.flags |= SECTION_ON_DEMAND;
        leave_cursor_as_before(out);
    } else {
        image->is_needed_whole = true;
        paint_image(out, image, place.x, place.y);
    }
    code->shown =
        (struct showing){is_followed ? image : NULL, place, code->builder.instructions.count,
                         code->cursor.borrowed_position};
}
