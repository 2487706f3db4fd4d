#include "compiler/lower/branch.h"

#include "compiler/lower/cursor.h"
#include "compiler/lower/override.h"

#include <stdlib.h>

struct state current_state(const struct code *code)
{
    return (struct state){code->modes, code->cursor};
}

void assume_state(struct code *code, const struct state *state)
{
    code->modes = state->modes;
    code->cursor = state->cursor;
}

bool merge_states(const struct model *model, struct state *into, const struct state *other)
{
    const bool modes_changed = modes_merge(model, &into->modes, &other->modes);
    return cursor_merge(model, &into->cursor, &other->cursor) || modes_changed;
}

struct operand shadow_of(struct code *code, enum operation operation)
{
    return lazy_global(&code->builder, &code->shadows[operation]);
}

/* Nearly all of these moves are to shadows that nothing reads, and are dropped in the end. */
void flush_state(struct code *code)
{
    struct emitter out = emitter_for(code, "program", code->builder.location);
    cursor_before(&out, NULL);
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        struct mode *mode = &code->modes.of[each];
        if (!code->builder.is_trusted && !mode->varies && !mode->is_shadowed &&
            is_mode(out.model, each)) {
            const struct operand value = current_mode(&out, each);
            const int32_t *values = mode_values(&code->modes, each);
            move(&code->builder, shadow_of(code, each), value);
            if (each == OP_MAGNIFY)
                move(&code->builder, lazy_global(&code->builder, &code->magnify_y_shadow),
                     values ? constant(values[1]) : value);
        }
        mode->is_shadowed = true;
    }
}

void merge_into(struct code *code, struct label *label)
{
    if (code->builder.is_dead)
        return;
    flush_state(code);
    const struct state state = current_state(code);
    if (label->state) {
        merge_states(code->lowering->model, label->state, &state);
    } else {
        label->state = allocate(1, sizeof state);
        *label->state = state;
    }
}

void jump(struct code *code, struct label *label)
{
    merge_into(code, label);
    add_jump(&code->builder, &label->target);
}

void jump_unless(struct code *code, struct operand condition, struct label *label)
{
    if (!is_constant(condition)) {
        merge_into(code, label);
        add_jump_unless(&code->builder, condition, &label->target);
    } else if (condition.number == 0) {
        jump(code, label);
    }
}

void drop_label(struct label *label)
{
    free(label->state);
    *label = (struct label){0};
}

void place_label(struct code *code, struct label *label)
{
    if (!label->state)
        return;
    merge_into(code, label);
    assume_state(code, label->state);
    add_label(&code->builder, &label->target);
    drop_label(label);
}

void begin_case(struct cases *cases, int32_t value, bool is_last)
{
    struct code *code = cases->code;
    if (cases->has_begun)
        jump(code, &cases->end);
    place_label(code, &cases->next);
    cases->has_begun = true;
    if (!is_last)
        jump_unless(code, compute_with(&code->builder, cases->subject, OPERATOR_EQUAL, value),
                    &cases->next);
}

void end_cases(struct cases *cases)
{
    place_label(cases->code, &cases->next);
    place_label(cases->code, &cases->end);
}

void assume_mode(struct code *code, enum operation operation, int32_t value)
{
    code->modes.of[operation] = (struct mode){true, .is_shadowed = true, .values = {value}};
}

/* Finds the state at the head of the loop as a fixed point. The body is compiled for the state
 * before the loop. If less is known at its end, it is discarded and compiled again for the merged
 * state. Merging only loses facts, so this ends after a few rounds. */
void add_loop(struct code *code, loop_pass *pass, void *context)
{
    struct lowering *lowering = code->lowering;
    struct builder *builder = &code->builder;
    const struct basic_block *const outer = builder->region;
    struct label head = {0};
    struct label exit = {0};
    merge_into(code, &head);
    add_edge(builder, &head.target);
    const size_t start = builder->instructions.count;
    const int errors = error_count(lowering->reporter);

    for (bool again = head.state != NULL; again;) {
        const unsigned windows = lowering->windows_in_use;
        drop_label(&exit);
        builder->instructions.count = start;
        assume_state(code, head.state);
        add_label(builder, &head.target);
        builder->region = builder->block;
        pass(&exit, context);

        struct label back = {0};
        merge_into(code, &back);
        again = (back.state && merge_states(lowering->model, head.state, back.state)) ||
                windows != lowering->windows_in_use;
        again &= error_count(lowering->reporter) == errors;
        drop_label(&back);
    }
    add_jump(builder, &head.target);
    builder->region = outer;
    drop_label(&head);
    place_label(code, &exit);
}

struct counted_loop {
    struct code *code;
    struct operand index, end;
    counted_pass *pass;
    void *context;
};

static void add_counted_pass(struct label *exit, void *context)
{
    const struct counted_loop *loop = context;
    struct builder *builder = &loop->code->builder;
    jump_unless(loop->code, compute(builder, loop->index, OPERATOR_LESS, loop->end), exit);
    loop->pass(loop->index, exit, loop->context);
    move(builder, loop->index, compute_with(builder, loop->index, OPERATOR_ADD, 1));
}

void add_counted_loop(struct code *code, struct operand first, struct operand end,
                      counted_pass *pass, void *context)
{
    add_loop(code, add_counted_pass,
             &(struct counted_loop){code, snapshot(&code->builder, first), end, pass, context});
}
