/* Jumps, labels, and the basic blocks that they cut a function into. */
#include "compiler/program/builder.h"

void begin_block(struct builder *builder, const struct basic_block *dominator)
{
    struct basic_block *block = arena_allocate(&builder->budget->arena, sizeof *block);
    *block = (struct basic_block){builder->ir->block_count++, dominator, block};
    if (dominator) {
        /* Two skips of one length merge into a longer one, as in a skew binary number. */
        const struct basic_block *far = dominator->skip;
        const bool merges = dominator->depth - far->depth == far->depth - far->skip->depth;
        block->skip = merges ? far->skip : dominator;
        block->depth = dominator->depth + 1;
    }
    builder->block = block;
}

/* Returns the nearest block that dominates both, or NULL if they are in different functions. */
static const struct basic_block *common_dominator(const struct basic_block *a,
                                                  const struct basic_block *b)
{
    while (a && b && a != b) {
        if (a->number > b->number)
            a = a->skip != a && a->skip->number >= b->number ? a->skip : a->dominator;
        else
            b = b->skip != b && b->skip->number >= a->number ? b->skip : b->dominator;
    }
    return a == b ? a : NULL;
}

bool dominates(const struct builder *builder, const struct basic_block *block)
{
    return common_dominator(block, builder->block) == block;
}

void add_edge(struct builder *builder, struct jump_target *target)
{
    if (builder->is_dead)
        return;
    if (target->dominator)
        target->dominator = common_dominator(target->dominator, builder->block);
    else
        *target = (struct jump_target){builder->function->label_count++, builder->block};
}

void add_jump(struct builder *builder, struct jump_target *target)
{
    add_edge(builder, target);
    add_instruction(builder, (struct instruction){DO_JUMP, target->label});
    builder->is_dead = true;
}

void add_jump_unless(struct builder *builder, struct operand condition, struct jump_target *target)
{
    add_edge(builder, target);
    add_instruction(builder,
                    (struct instruction){DO_JUMP_UNLESS, target->label, OPERANDS(condition)});
    begin_block(builder, builder->block);
}

void add_label(struct builder *builder, struct jump_target *target)
{
    add_edge(builder, target);
    builder->is_dead = false;
    begin_block(builder, target->dominator);
    add_instruction(builder, (struct instruction){DO_LABEL, target->label});
}

void phi_add(struct builder *builder, struct phi *phi, struct operand value)
{
    if (builder->is_dead)
        return;
    const bool is_first = is_constant(phi->variable);
    if (is_first)
        phi->variable = new_local(builder, 0);
    move(builder, phi->variable, value);
    const bool agrees = is_constant(value) && (is_first || is_number(phi->value, value.number));
    phi->value = agrees ? value : phi->variable;
}
