/* An LC070's specification does not say whether the blank pixels of a graphic leave what was drawn
 * there, or uncover the background picture. No other command draws in four levels, so all that the
 * compiler can do is to warn.
 *
 * This takes the instructions in the order in which they stand, and enters a function at its first
 * call. It follows fills and parts, which are what a graphic is usually put on. */
#include "compiler/lower/bitmap.h"
#include "compiler/lower/peephole.h"

#include <stdlib.h>

/* With more than this many, the oldest area is forgotten. */
enum { AREA_LIMIT = 256 };

struct layer {
    const struct lowering *lowering;
    struct painted {
        struct rectangle area;
        struct location location;
    } painted[AREA_LIMIT];
    size_t count; /* of all so far, so `painted` is a ring */
    bool has_warned;
};

/* What depends on run-time values may be anywhere. */
static struct rectangle area_of(const struct lowering *lowering, const struct instruction *send)
{
    const struct model *model = lowering->model;
    const struct operand x = sent_argument(send, "x");
    const struct operand y = sent_argument(send, "y");
    struct operand width = sent_argument(send, "width");
    struct operand height = sent_argument(send, "height");
    if (send->relocation) {
        const struct item *part = lowering->items.items[send->relocation->section];
        width = constant(part->section.symbol.width);
        height = constant(part->section.symbol.height);
    }
    return (struct rectangle){is_constant(x) ? x.number : 0, is_constant(y) ? y.number : 0,
                              is_constant(x) && is_constant(width) ? width.number : model->width,
                              is_constant(y) && is_constant(height) ? height.number
                                                                    : model->height};
}

static bool covers(struct rectangle outer, struct rectangle inner)
{
    return outer.x <= inner.x && inner.x + inner.width <= outer.x + outer.width &&
           outer.y <= inner.y && inner.y + inner.height <= outer.y + outer.height;
}

static void note_clearing(struct layer *self, struct rectangle area)
{
    for (size_t i = 0; i < MIN(self->count, AREA_LIMIT); i++) {
        if (covers(area, self->painted[i].area))
            self->painted[i].area = (struct rectangle){0};
    }
}

/* One warning is enough, since the answer is the same for all of a source's graphics. */
static void check_graphic(struct layer *self, const struct instruction *graphic)
{
    struct reporter *reporter = self->lowering->reporter;
    const struct rectangle area = area_of(self->lowering, graphic);
    for (size_t i = 0; i < MIN(self->count, AREA_LIMIT) && !self->has_warned; i++) {
        const struct painted *under = &self->painted[i];
        if (under->area.width == 0 || !rectangles_overlap(area, under->area))
            continue;
        self->has_warned = true;
        report_warning(reporter, WARNING_OPAQUE_GRAPHIC, graphic->location,
                       "on some modules the blank pixels of this graphic may erase what is under "
                       "them");
        report_note(reporter, under->location,
                    "this is under it: use the built-in font or a stored part there, or make this "
                    "a part of the background; see vfdrun --reading graphic-is-opaque");
    }
}

static void follow_command(struct layer *self, const struct instruction *send)
{
    switch (send->command->operation) {
    case OP_INITIALIZE:
    case OP_CLEAR_LAYER:
    case OP_SHOW_BACKGROUND:
        self->count = 0;
        break;
    case OP_CLEAR_AREA:
        if (send->operand_count == 0)
            note_clearing(self, area_of(self->lowering, send));
        break;
    case OP_FILL_AREA:
    case OP_SHOW_PART:
        self->painted[self->count++ % AREA_LIMIT] =
            (struct painted){area_of(self->lowering, send), send->location};
        break;
    case OP_GRAPHIC:
        check_graphic(self, send);
        break;
    default:
        break;
    }
}

/* `ir` and `is_entered` are NULL for the live stream. */
static void follow(struct layer *self, const struct instructions *instructions, const struct ir *ir,
                   bool *is_entered)
{
    FOR_EACH (const struct instruction, each, instructions) {
        if (each->command) {
            follow_command(self, each);
        } else if (ir && each->action == DO_CALL && !is_entered[each->number]) {
            is_entered[each->number] = true;
            follow(self, &ir->functions.items[each->number]->instructions, ir, is_entered);
        }
    }
}

void check_overpainting(const struct lowering *lowering)
{
    if (lowering->is_exact || !model_has(lowering->model, OP_GRAPHIC) ||
        error_count(lowering->reporter) > 0)
        return;
    struct layer self = {lowering};
    follow(&self, &lowering->live.builder.instructions, NULL, NULL);
    FOR_EACH (struct item *const, item, &lowering->items) {
        const struct ir *ir = (*item)->code ? (*item)->code->builder.ir : NULL;
        if (!ir)
            continue;
        bool *is_entered = allocate(ir->functions.count, sizeof *is_entered);
        follow(&self, &ir->functions.items[BODY_FUNCTION]->instructions, ir, is_entered);
        free(is_entered);
    }
}
