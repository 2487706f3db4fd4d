/* An LC070's specification does not say whether the blank pixels of a graphic leave what was drawn
 * there, or uncover the background picture. No other command draws in four levels, so all that the
 * compiler can do is to warn of a graphic that lies on a fill or a part.
 *
 * This takes the instructions in the order in which they stand. It enters a user's function at its
 * first call, and a built-in routine at each, since one routine both fills and clears. */
#include "compiler/lower/bitmap.h"
#include "compiler/lower/peephole.h"

#include <stdlib.h>

/* With more than this many, the oldest patch is forgotten. */
enum { PATCH_LIMIT = 256 };

struct patch {
    struct rectangle area;
    bool varies;  /* it is somewhere within `area` */
    bool is_bare; /* it looks like the background, so a graphic is safe on it */
    struct location statement;
};

struct layer {
    const struct lowering *lowering;
    struct patch patches[PATCH_LIMIT];
    size_t count;              /* of all so far, so `patches` is a ring */
    bool has_black_background; /* so a black fill is bare */
    bool has_warned;
};

/* The live stream, or one call of a function. */
struct frame {
    const struct ir *ir; /* NULL for the live stream */
    bool *is_entered;    /* for each of its functions */
    const struct function *function;
    const struct frame *caller;
    const struct instruction *call; /* in `caller`; NULL unless this is a routine */
};

static bool is_assigned(const struct function *function, int32_t local)
{
    FOR_EACH (const struct instruction, each, &function->instructions) {
        if (each->result.kind == OPERAND_LOCAL && each->result.number == local)
            return true;
    }
    return false;
}

/* Replaces a routine's parameter with the argument, which may be a constant. */
static struct operand value_of(const struct frame *frame, struct operand operand)
{
    if (!frame->call || operand.kind != OPERAND_LOCAL ||
        (size_t)operand.number >= frame->call->operand_count ||
        is_assigned(frame->function, operand.number))
        return operand;
    return value_of(frame->caller, frame->call->operands[operand.number]);
}

static struct location statement_of(const struct frame *frame, const struct instruction *send)
{
    return frame->call ? statement_of(frame->caller, frame->call) : send->location;
}

static struct patch patch_of(const struct layer *self, const struct frame *frame,
                             const struct instruction *send)
{
    const struct model *model = self->lowering->model;
    struct patch patch = {{0, 0, model->width, model->height}, true};
    patch.statement = statement_of(frame, send);
    /* A table has the rest of an open command, and a part named by its number has no known size. */
    if (send->is_open || (send->command->operation == OP_SHOW_PART && !send->relocation))
        return patch;

    const struct operand x = sent_argument(send, "x");
    const struct operand y = sent_argument(send, "y");
    struct operand width = sent_argument(send, "width");
    struct operand height = sent_argument(send, "height");
    if (send->relocation) {
        const struct item *part = self->lowering->items.items[send->relocation->section];
        width = constant(part->section.symbol.width);
        height = constant(part->section.symbol.height);
    }
    const bool has_columns = is_constant(x) && is_constant(width);
    const bool has_rows = is_constant(y) && is_constant(height);
    patch.area = (struct rectangle){is_constant(x) ? x.number : 0, is_constant(y) ? y.number : 0,
                                    has_columns ? width.number : model->width,
                                    has_rows ? height.number : model->height};
    patch.varies = !has_columns || !has_rows;
    return patch;
}

static bool covers(const struct patch *patch, struct rectangle inner)
{
    const struct rectangle outer = patch->area;
    return !patch->varies && outer.x <= inner.x && inner.x + inner.width <= outer.x + outer.width &&
           outer.y <= inner.y && inner.y + inner.height <= outer.y + outer.height;
}

static bool share_statement(const struct patch *a, const struct patch *b)
{
    return a->statement.source == b->statement.source && a->statement.offset == b->statement.offset;
}

static void add_patch(struct layer *self, struct patch patch, bool is_bare)
{
    for (size_t i = 0; is_bare && i < MIN(self->count, PATCH_LIMIT); i++)
        self->patches[i].is_bare |=
            !self->patches[i].varies && covers(&patch, self->patches[i].area);
    patch.is_bare = is_bare;
    self->patches[self->count++ % PATCH_LIMIT] = patch;
}

/* Returns the fill or the part that a graphic may lie on, or NULL. Text paints its own background
 * just before its graphics, so it lies on that even where neither place is known. */
static const struct patch *paint_under(const struct layer *self, const struct patch *graphic)
{
    for (size_t age = 0; age < MIN(self->count, PATCH_LIMIT); age++) {
        const struct patch *patch = &self->patches[(self->count - 1 - age) % PATCH_LIMIT];
        const bool is_own_background =
            age == 0 && share_statement(patch, graphic) && (patch->varies || graphic->varies);
        if (patch->is_bare && (is_own_background || covers(patch, graphic->area)))
            return NULL;
        if (!patch->is_bare && rectangles_overlap(patch->area, graphic->area))
            return patch;
    }
    return NULL;
}

/* One warning is enough, since the answer is the same for all of a source's graphics. */
static void check_graphic(struct layer *self, struct patch graphic)
{
    struct reporter *reporter = self->lowering->reporter;
    const struct patch *under = self->has_warned ? NULL : paint_under(self, &graphic);
    if (!under)
        return;
    self->has_warned = true;
    report_warning(reporter, WARNING_OPAQUE_GRAPHIC, graphic.statement,
                   "on some modules the blank pixels of this graphic may erase what is under them");
    report_note(reporter, under->statement, "%s; see vfdrun --reading graphic-is-opaque",
                share_statement(under, &graphic)
                    ? "that is its own background colour, which only the built-in font is sure "
                      "to keep"
                    : "this is under it: use a stored part on top, or make this a part of the "
                      "background picture");
}

static void follow_command(struct layer *self, const struct frame *frame,
                           const struct instruction *send)
{
    switch (send->command->operation) {
    case OP_SHOW_BACKGROUND:
        self->has_black_background = false;
        self->count = 0;
        break;
    case OP_INITIALIZE:
    case OP_CLEAR_LAYER:
        self->count = 0;
        break;
    case OP_CLEAR_AREA:
        add_patch(self, patch_of(self, frame, send), true);
        break;
    case OP_FILL_AREA:
        add_patch(self, patch_of(self, frame, send),
                  self->has_black_background &&
                      is_number(value_of(frame, sent_argument(send, "color")), 0));
        break;
    case OP_SHOW_PART:
        add_patch(self, patch_of(self, frame, send), false);
        break;
    case OP_GRAPHIC:
        check_graphic(self, patch_of(self, frame, send));
        break;
    default:
        break;
    }
}

static void follow(struct layer *self, const struct frame *frame);

static void follow_call(struct layer *self, const struct frame *caller,
                        const struct instruction *call)
{
    const struct function *function = caller->ir->functions.items[call->number];
    const struct frame frame = {caller->ir, caller->is_entered, function, caller,
                                function->is_routine ? call : NULL};
    if (frame.is_entered[call->number])
        return;
    frame.is_entered[call->number] = true;
    follow(self, &frame);
    frame.is_entered[call->number] = !function->is_routine;
}

/* Skips the branches that a routine's constant arguments rule out. */
static void follow(struct layer *self, const struct frame *frame)
{
    bool *is_target = allocate((size_t)frame->function->label_count + 1, sizeof *is_target);
    bool is_reached = true;
    FOR_EACH (const struct instruction, each, &frame->function->instructions) {
        if (each->action == DO_LABEL)
            is_reached = is_reached || !frame->call || is_target[each->number];
        if (!is_reached)
            continue;
        if (each->command) {
            follow_command(self, frame, each);
        } else if (frame->ir && each->action == DO_CALL) {
            follow_call(self, frame, each);
        } else if (each->action == DO_JUMP || each->action == DO_JUMP_UNLESS) {
            const struct operand condition =
                each->action == DO_JUMP ? constant(false) : value_of(frame, each->operands[0]);
            is_target[each->number] |= !is_constant(condition) || !condition.number;
            is_reached = !is_number(condition, false);
        }
    }
    free(is_target);
}

/* Another object may show a background picture too. */
static bool may_have_background(const struct lowering *lowering)
{
    FOR_EACH (struct item *const, item, &lowering->items) {
        if ((*item)->store == STORE_BACKGROUND)
            return true;
    }
    return !lowering->is_whole_image;
}

void check_overpainting(const struct lowering *lowering)
{
    if (lowering->is_exact || !model_has(lowering->model, OP_GRAPHIC) ||
        error_count(lowering->reporter) > 0)
        return;
    struct layer self = {lowering, .has_black_background = !may_have_background(lowering)};
    const struct function live = {lowering->live.builder.instructions};
    follow(&self, &(struct frame){.function = &live});
    FOR_EACH (struct item *const, item, &lowering->items) {
        const struct ir *ir = (*item)->code ? (*item)->code->builder.ir : NULL;
        if (!ir)
            continue;
        const struct frame body = {ir, allocate(ir->functions.count, sizeof(bool)),
                                   ir->functions.items[BODY_FUNCTION]};
        follow(&self, &body);
        free(body.is_entered);
    }
}
