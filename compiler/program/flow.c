/* Jumps and loops. Lowering relies on what it knows of the module's modes and cursor; where two
 * ways meet, it may rely only on what holds on both. */
#include "compiler/lower/lower.h"

#include <stdlib.h>

static void begin_block(struct compiler *compiler, const struct basic_block *dominator)
{
    struct basic_block *block = arena_allocate(&compiler->arena, sizeof *block);
    *block = (struct basic_block){compiler->builder->block_count++, dominator};
    compiler->builder->site->block = block;
}

void begin_function_blocks(struct compiler *compiler)
{
    begin_block(compiler, NULL);
    compiler->builder->site->region = compiler->builder->site->block;
}

/* Returns the latest block that dominates both, or NULL if they are in different functions. */
static const struct basic_block *common_dominator(const struct basic_block *a,
                                                  const struct basic_block *b)
{
    while (a && b && a != b) {
        if (a->number > b->number)
            a = a->dominator;
        else
            b = b->dominator;
    }
    return a == b ? a : NULL;
}

bool dominates(const struct compiler *compiler, const struct basic_block *block)
{
    return common_dominator(block, compiler->builder->site->block) == block;
}

struct state current_state(const struct compiler *compiler)
{
    return (struct state){compiler->code->modes, compiler->code->cursor};
}

void assume_state(struct compiler *compiler, const struct state *state)
{
    compiler->code->modes = state->modes;
    compiler->code->cursor = state->cursor;
    compiler->builder->site->is_dead = false;
}

bool merge_states(const struct model *model, struct state *into, const struct state *other)
{
    const bool modes_changed = modes_merge(model, &into->modes, &other->modes);
    return cursor_merge(model, &into->cursor, &other->cursor) || modes_changed;
}

struct operand shadow_of(struct compiler *compiler, enum operation operation)
{
    struct operand *shadow = &compiler->builder->shadows[operation];
    if (is_constant(*shadow))
        *shadow = new_global(compiler, (struct variable){0});
    return *shadow;
}

/* Nearly all of these moves are to shadows that nothing reads, and are dropped in the end. */
void settle(struct compiler *compiler)
{
    struct modes *modes = &compiler->code->modes;
    cursor_before(&(struct call){compiler, "program", compiler->builder->location}, OP_NONE);
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        struct mode *mode = &modes->of[each];
        if (!compiler->builder->site->is_builtin && is_mode(each) && !mode->varies &&
            !mode->is_shadowed)
            move(compiler, shadow_of(compiler, each),
                 constant(mode_or(modes, each, usual_mode(compiler->model, each))));
        mode->is_shadowed = true;
    }
}

void leave_for(struct compiler *compiler, struct label *label)
{
    struct site *site = compiler->builder->site;
    if (site->is_dead)
        return;
    settle(compiler);
    const struct state state = current_state(compiler);
    label->dominator = label->state ? common_dominator(label->dominator, site->block) : site->block;
    if (label->state) {
        merge_states(compiler->model, label->state, &state);
        return;
    }
    label->number = site->function->label_count++;
    label->state = allocate(1, sizeof state);
    *label->state = state;
}

void jump(struct compiler *compiler, struct label *label)
{
    leave_for(compiler, label);
    add_instruction(compiler, (struct instruction){DO_JUMP, label->number});
    compiler->builder->site->is_dead = true;
}

void jump_unless(struct compiler *compiler, struct operand condition, struct label *label)
{
    if (!is_constant(condition)) {
        leave_for(compiler, label);
        add_instruction(compiler,
                        (struct instruction){DO_JUMP_UNLESS, label->number, OPERANDS(condition)});
        begin_block(compiler, compiler->builder->site->block);
    } else if (condition.number == 0) {
        jump(compiler, label);
    }
}

void drop_label(struct label *label)
{
    free(label->state);
    *label = (struct label){0};
}

void place_label(struct compiler *compiler, struct label *label)
{
    if (!label->state)
        return;
    leave_for(compiler, label);
    assume_state(compiler, label->state);
    begin_block(compiler, label->dominator);
    add_instruction(compiler, (struct instruction){DO_LABEL, label->number});
    drop_label(label);
}

/* A pass is first compiled for what holds before the loop. If it leaves less than that for the
 * next pass, it is compiled again for less, and soon there is nothing more to lose. */
void add_loop(struct compiler *compiler, loop_pass *pass, void *context)
{
    struct site *site = compiler->builder->site;
    const struct basic_block *const outer = site->region;
    struct label head = {0};
    struct label exit = {0};
    leave_for(compiler, &head);
    const size_t start = compiler->code->instructions.count;
    const size_t returns = site->outcome.values.count;
    const int errors = compiler->diagnostics->errors;

    for (bool again = head.state != NULL; again;) {
        const unsigned windows = compiler->windows_in_use;
        drop_label(&exit);
        compiler->code->instructions.count = start;
        site->outcome.values.count = returns;
        assume_state(compiler, head.state);
        begin_block(compiler, head.dominator);
        site->region = site->block;
        add_instruction(compiler, (struct instruction){DO_LABEL, head.number});
        pass(compiler, &exit, context);

        struct label back = {0};
        leave_for(compiler, &back);
        again = (back.state && merge_states(compiler->model, head.state, back.state)) ||
                windows != compiler->windows_in_use;
        again &= compiler->diagnostics->errors == errors;
        drop_label(&back);
    }
    add_instruction(compiler, (struct instruction){DO_JUMP, head.number});
    site->is_dead = true;
    site->region = outer;
    drop_label(&head);
    place_label(compiler, &exit);
}

struct count {
    struct operand index, end;
    counted_pass *pass;
    void *context;
};

static void add_counted_pass(struct compiler *compiler, struct label *exit, void *context)
{
    const struct count *count = context;
    jump_unless(compiler, compute(compiler, count->index, OPERATOR_LESS, count->end), exit);
    count->pass(compiler, count->index, exit, count->context);
    move(compiler, count->index, compute_with(compiler, count->index, OPERATOR_ADD, 1));
}

void add_counted_loop(struct compiler *compiler, struct operand first, struct operand end,
                      counted_pass *pass, void *context)
{
    add_loop(compiler, add_counted_pass,
             &(struct count){snapshot(compiler, first), end, pass, context});
}
