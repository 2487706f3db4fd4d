/* Jump threading. `if (a && b)` is compiled as a value that each path sets and one jump then tests.
 * Here each path gets a test of its own, which is often of a constant, and the value goes. */
#include "compiler/program/shrink.h"

#include <stdlib.h>

struct threader {
    struct function *function;
    struct arena *arena;
    size_t *label_indices;
    size_t *last_jumps;    /* to each label: 1 + the index of the last jump there, or 0 */
    size_t *earlier_jumps; /* of each jump: likewise, for the one before it with the same target */
    int32_t *reads;        /* of each local */
    int32_t *next_label;   /* of each JUMP_UNLESS: a new label, which is to follow it */
    struct instructions out;
};

/* Returns the first instruction that does anything, from `index` on; or NULL. `label` is set to the
 * target of the last jump on the way. */
static const struct instruction *destination(const struct threader *threader, size_t index,
                                             int32_t *label)
{
    enum { STEP_LIMIT = 16 }; /* an empty loop has no end */
    const struct instructions *code = &threader->function->instructions;
    for (int steps = 0; index < code->count && steps < STEP_LIMIT; steps++) {
        const struct instruction *each = &code->items[index];
        if (each->action != DO_LABEL && each->action != DO_JUMP)
            return each;
        if (each->action == DO_JUMP)
            *label = each->number;
        index = each->action == DO_JUMP ? threader->label_indices[each->number] : index + 1;
    }
    return NULL;
}

/* True if every way to the instruction at `index` has set the local that `test` reads, since `test`
 * last ran. It looks back over at most `steps` instructions in all, and gives false if in doubt. */
static bool is_set_afresh(const struct threader *threader, const struct instruction *test,
                          size_t index, int *steps)
{
    const struct instruction *code = threader->function->instructions.items;
    while (index-- > 0 && &code[index] != test && --*steps > 0) {
        const struct instruction *each = &code[index];
        if (same_operand(each->result, test->operands[0]) || each->action == DO_JUMP ||
            each->action == DO_RETURN)
            return true;
        for (size_t jump = each->action == DO_LABEL ? threader->last_jumps[each->number] : 0;
             jump > 0; jump = threader->earlier_jumps[jump - 1]) {
            if (&code[jump - 1] == test || !is_set_afresh(threader, test, jump - 1, steps))
                return false;
        }
    }
    return false;
}

/* If the result of the instruction at `index` goes straight over a label to be tested or returned,
 * and is read nowhere else, returns the instruction that does so. A test in a loop counts only if
 * it cannot read the same result again on a later pass. */
static const struct instruction *sole_consumer(const struct threader *threader, size_t index)
{
    enum { STEP_LIMIT = 256 };
    const struct instruction *code = threader->function->instructions.items;
    const struct instruction *each = &code[index];
    int32_t label;
    if (each->result.kind != OPERAND_LOCAL || threader->reads[each->result.number] != 1)
        return NULL;
    const struct instruction *next = destination(threader, index + 1, &label);
    if (!next || next == each + 1 ||
        (next->action != DO_JUMP_UNLESS && next->action != DO_RETURN) ||
        !same_operand(next->operands[0], each->result))
        return NULL;
    const bool is_last_use =
        next->action == DO_RETURN ||
        is_set_afresh(threader, next, (size_t)(next - code), &(int){STEP_LIMIT});
    return is_last_use ? next : NULL;
}

static int32_t label_after(const struct threader *threader, const struct instruction *test)
{
    return threader->next_label[test - threader->function->instructions.items];
}

static void append_copy(struct threader *threader, const struct instruction *instruction,
                        struct operand operand)
{
    APPEND(&threader->out, *instruction);
    LAST(&threader->out)->operands = arena_allocate(threader->arena, sizeof operand);
    LAST(&threader->out)->operands[0] = operand;
}

/* Gives the last instruction a result of its own, and its own copy of what consumes that. */
static void append_consumer(struct threader *threader, const struct instruction *consumer)
{
    struct function *function = threader->function;
    const struct operand own = {OPERAND_LOCAL, (int32_t)function->locals.count};
    APPEND(&function->locals, (struct variable){0});
    LAST(&threader->out)->result = own;
    append_copy(threader, consumer, own);
    if (consumer->action == DO_JUMP_UNLESS)
        APPEND(&threader->out, (struct instruction){DO_JUMP, label_after(threader, consumer),
                                                    .location = consumer->location});
}

/* True if the local is set to a constant shortly before the jump. That is put in `value`. */
static bool was_just_set(const struct threader *threader, const struct instruction *jump,
                         struct operand local, int32_t *value)
{
    enum { REACH = 4 };
    const size_t index = (size_t)(jump - threader->function->instructions.items);
    for (size_t back = 1; back <= MIN(index, REACH) && local.kind == OPERAND_LOCAL; back++) {
        const struct instruction *each = jump - back;
        if (each->action == DO_LABEL)
            return false;
        if (same_operand(each->result, local)) {
            *value = each->action == DO_MOVE ? each->operands[0].number : 0;
            return each->action == DO_MOVE && is_constant(each->operands[0]);
        }
    }
    return false;
}

/* Returns true if the jump that it appends is not the one that it was given. */
static bool append_jump(struct threader *threader, const struct instruction *jump)
{
    int32_t label = jump->number;
    int32_t value;
    const struct instruction *next = destination(threader, threader->label_indices[label], &label);
    if (next && next->action == DO_RETURN && jump->action == DO_JUMP) {
        append_copy(threader, next, next->operands[0]);
        return true;
    }
    if (next && next->action == DO_JUMP_UNLESS &&
        was_just_set(threader, jump, next->operands[0], &value))
        label = value == 0 ? next->number : label_after(threader, next);
    APPEND(&threader->out, *jump);
    LAST(&threader->out)->number = next ? label : jump->number;
    return LAST(&threader->out)->number != jump->number;
}

/* If the instruction only compares a value with 0 for the jump that follows it, appends jumps that
 * test the value itself, and returns true. */
static bool append_direct_test(struct threader *threader, const struct instruction *each)
{
    const struct instruction *test = each + 1;
    if (each->action != DO_COMPUTE || each == LAST(&threader->function->instructions) ||
        test->action != DO_JUMP_UNLESS || !same_operand(test->operands[0], each->result) ||
        each->result.kind != OPERAND_LOCAL || threader->reads[each->result.number] != 1)
        return false;
    const bool is_with_zero = each->operand_count == 2 && is_number(each->operands[1], 0);
    const bool inverts =
        each->number == OPERATOR_NOT || (each->number == OPERATOR_EQUAL && is_with_zero);
    if (!inverts && !(each->number == OPERATOR_NOT_EQUAL && is_with_zero))
        return false;
    append_copy(threader, test, each->operands[0]);
    if (inverts) {
        LAST(&threader->out)->number = label_after(threader, test);
        APPEND(&threader->out,
               (struct instruction){DO_JUMP, test->number, .location = test->location});
    }
    return true;
}

static void prepare(struct threader *threader)
{
    struct function *function = threader->function;
    const struct instructions *code = &function->instructions;
    for (size_t i = 0; i < code->count; i++) {
        const struct instruction *each = &code->items[i];
        if (each->action == DO_LABEL)
            threader->label_indices[each->number] = i;
        if (is_jump(each)) {
            threader->earlier_jumps[i] = threader->last_jumps[each->number];
            threader->last_jumps[each->number] = i + 1;
        }
        if (each->action == DO_JUMP_UNLESS)
            threader->next_label[i] = function->label_count++;
        for (size_t j = 0; j < each->operand_count; j++) {
            if (each->operands[j].kind == OPERAND_LOCAL)
                threader->reads[each->operands[j].number]++;
        }
    }
}

bool thread_jumps(struct function *function, struct arena *arena)
{
    const struct instructions code = function->instructions;
    struct threader threader = {function, arena};
    threader.label_indices = allocate((size_t)function->label_count + 1, sizeof(size_t));
    threader.last_jumps = allocate((size_t)function->label_count + 1, sizeof(size_t));
    threader.earlier_jumps = allocate(code.count + 1, sizeof(size_t));
    threader.reads = allocate(function->locals.count + 1, sizeof(int32_t));
    threader.next_label = allocate(code.count + 1, sizeof(int32_t));
    prepare(&threader);

    bool changed = false;
    for (size_t i = 0; i < code.count; i++) {
        const struct instruction *consumer = sole_consumer(&threader, i);
        if (is_jump(&code.items[i])) {
            changed |= append_jump(&threader, &code.items[i]);
        } else if (append_direct_test(&threader, &code.items[i])) {
            changed = true;
            i++;
        } else {
            APPEND(&threader.out, code.items[i]);
        }
        if (consumer)
            append_consumer(&threader, consumer);
        if (code.items[i].action == DO_JUMP_UNLESS)
            APPEND(&threader.out, (struct instruction){DO_LABEL, threader.next_label[i]});
        changed |= consumer != NULL;
    }
    function->instructions = threader.out;
    free(code.items);
    free(threader.label_indices);
    free(threader.last_jumps);
    free(threader.earlier_jumps);
    free(threader.reads);
    free(threader.next_label);
    return changed;
}
