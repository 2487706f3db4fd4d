/* The peephole optimiser of stack code. Each rule looks at the last few ops; a label among them
 * matches nothing, so no rule reaches across a jump's target. */
#include "compiler/program/stack_code.h"

/* The last ops, of which `z` is the newest. */
struct window {
    struct op *w, *x, *y, *z;
};

/* A rule returns by how many ops it has shortened the code. What it leaves is at the start. */
typedef size_t rule(struct window ops);

static bool is_comparison(int opcode)
{
    return opcode >= VFD_OP_LESS && opcode <= VFD_OP_NOT_EQUAL;
}

static bool is_comparing_jump(int opcode)
{
    return opcode >= VFD_OP_JUMP_LESS && opcode <= VFD_OP_JUMP_NOT_EQUAL;
}

static bool is_testing_jump(int opcode)
{
    return opcode == VFD_OP_JUMP_IF || opcode == VFD_OP_JUMP_UNLESS;
}

/* Returns the conditional jump that is taken when this one is not. */
static int opposite(int jump)
{
    if (is_testing_jump(jump))
        return VFD_OP_JUMP_IF + VFD_OP_JUMP_UNLESS - jump;
    if (jump >= VFD_OP_JUMP_EQUAL)
        return VFD_OP_JUMP_EQUAL + VFD_OP_JUMP_NOT_EQUAL - jump;
    return VFD_OP_JUMP_LESS + VFD_OP_JUMP_GREATER_EQUAL - jump;
}

static bool pushes(const struct op *op, int32_t number)
{
    return op->opcode == VFD_OP_PUSH && op->k == number;
}

/* Makes `into` do the work of the ops up to `last`. */
static size_t replace(struct op *into, const struct op *last, int opcode, int32_t k)
{
    *into = (struct op){opcode, k, .origin = last->origin};
    return (size_t)(last - into);
}

static size_t fuse_jump(struct window ops)
{
    const int jump = ops.z->opcode;
    if (is_testing_jump(jump) && ops.y->opcode == VFD_OP_NOT)
        return replace(ops.y, ops.z, opposite(jump), ops.z->k);
    if (is_testing_jump(jump) && is_comparison(ops.y->opcode)) {
        const int fused = ops.y->opcode - VFD_OP_LESS + VFD_OP_JUMP_LESS;
        return replace(ops.y, ops.z, jump == VFD_OP_JUMP_IF ? fused : opposite(fused), ops.z->k);
    }
    if (pushes(ops.y, 0) && (jump == VFD_OP_JUMP_EQUAL || jump == VFD_OP_JUMP_NOT_EQUAL))
        return replace(ops.y, ops.z,
                       jump == VFD_OP_JUMP_EQUAL ? VFD_OP_JUMP_UNLESS : VFD_OP_JUMP_IF, ops.z->k);
    return 0;
}

/* `if (a) break;` is a conditional jump over a jump. */
static size_t invert_jump(struct window ops)
{
    if (!(is_testing_jump(ops.x->opcode) || is_comparing_jump(ops.x->opcode)) ||
        ops.y->opcode != VFD_OP_JUMP || ops.z->opcode != OP_LABEL || ops.z->k != ops.x->k)
        return 0;
    ops.x->opcode = opposite(ops.x->opcode);
    ops.x->k = ops.y->k;
    *ops.y = *ops.z;
    return 1;
}

static size_t fuse_constant(struct window ops)
{
    const int32_t k = ops.y->k;
    if (ops.y->opcode != VFD_OP_PUSH)
        return 0;
    if (ops.z->opcode == VFD_OP_ADD && k >= -1 && k <= 2)
        return replace(ops.y, ops.z, VFD_OP_ADD_CONSTANT, k);
    if (ops.z->opcode == VFD_OP_SUBTRACT && k >= -2 && k <= 1)
        return replace(ops.y, ops.z, VFD_OP_ADD_CONSTANT, -k);
    if (ops.z->opcode == VFD_OP_EQUAL && k == 0)
        return replace(ops.y, ops.z, VFD_OP_NOT, 0);
    return 0;
}

static size_t fuse_range_check(struct window ops)
{
    if (pushes(ops.w, 0) && ops.x->opcode == VFD_OP_PUSH && ops.x->k >= 0 &&
        ops.y->opcode == VFD_OP_WITHIN && ops.z->opcode == VFD_OP_REQUIRE &&
        ops.z->k == VFD_REQUIRE_RANGE)
        return replace(ops.w, ops.z, VFD_OP_REQUIRE_UP_TO, ops.x->k);
    return 0;
}

static size_t keep_stored_value(struct window ops)
{
    if (ops.y->opcode == VFD_OP_STORE_LOCAL && ops.z->opcode == VFD_OP_LOAD_LOCAL &&
        ops.y->k == ops.z->k && ops.z->k >= 0)
        return replace(ops.y, ops.z, VFD_OP_KEEP_LOCAL, ops.z->k);
    return 0;
}

static bool sends_pool(const struct op *count, const struct op *send)
{
    return count->opcode == VFD_OP_PUSH &&
           (send->opcode == VFD_OP_SEND || send->opcode == VFD_OP_COMMAND);
}

/* Joins the sends of adjacent bytes. A command is not joined to what is no command's start, since
 * vfd_stop could then not stop at either. */
static size_t join_sends(struct window ops)
{
    if ((ops.y->opcode == VFD_OP_COMMAND_HERE && ops.z->opcode == VFD_OP_COMMAND_HERE) ||
        ((ops.y->opcode == VFD_OP_COMMAND_HERE || ops.y->opcode == VFD_OP_SEND_HERE) &&
         ops.z->opcode == VFD_OP_SEND_HERE)) {
        ops.y->k += ops.z->k;
        return 1;
    }
    if (sends_pool(ops.w, ops.x) && sends_pool(ops.y, ops.z) && ops.x->k + ops.w->k == ops.z->k &&
        (ops.x->opcode == VFD_OP_COMMAND || ops.z->opcode == VFD_OP_SEND)) {
        ops.w->k += ops.y->k;
        return 2;
    }
    return 0;
}

/* Returns true if a rule applied. */
static bool shorten(struct stack_code *code)
{
    enum { WINDOW_SIZE = 4 };
    static rule *const rules[] = {fuse_jump,        invert_jump,       fuse_constant,
                                  fuse_range_check, keep_stored_value, join_sends};
    struct op none = {OP_LABEL};
    struct op *ops[WINDOW_SIZE];
    for (size_t i = 0; i < WINDOW_SIZE; i++)
        ops[i] = i < code->ops.count ? LAST(&code->ops) - i : &none;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        const size_t saved = rules[i]((struct window){ops[3], ops[2], ops[1], ops[0]});
        code->ops.count -= saved;
        if (saved > 0)
            return true;
    }
    return false;
}

void append_op(struct stack_code *code, struct op op)
{
    APPEND(&code->ops, op);
    while (shorten(code))
        continue;
}
