/* Removes dead code from a program. Constants were folded as its instructions were made. */
#include "compiler/program/ir.h"

#include <stdlib.h>

bool has_effect(const struct instruction *instruction)
{
    const bool divides =
        instruction->action == DO_COMPUTE &&
        (instruction->number == OPERATOR_DIVIDE || instruction->number == OPERATOR_REMAINDER);
    if (divides)
        return !is_constant(instruction->operands[1]) || instruction->operands[1].number == 0;
    const enum action action = instruction->action;
    return !(action >= DO_MOVE && action <= DO_MAXIMUM) &&
           !(action >= DO_TABLE && action <= DO_FETCH_BYTE);
}

/* True if the jump's target is among the labels that directly follow it. */
static bool falls_through(const struct function *function, const struct instruction *jump)
{
    const struct instruction *end = function->instructions.items + function->instructions.count;
    for (const struct instruction *next = jump + 1; next < end && next->action == DO_LABEL;
         next++) {
        if (next->number == jump->number)
            return true;
    }
    return false;
}

/* Drops jumps to the next instruction, unused labels and unreachable code. True if it did. */
static bool simplify_jumps(struct function *function)
{
    bool *is_target = allocate((size_t)function->label_count + 1, sizeof *is_target);
    FOR_EACH (const struct instruction, each, &function->instructions) {
        if (is_jump(each))
            is_target[each->number] = true;
    }

    size_t kept = 0;
    bool is_reached = true;
    FOR_EACH (const struct instruction, each, &function->instructions) {
        if (each->action == DO_LABEL
                ? !is_target[each->number]
                : !is_reached || (is_jump(each) && falls_through(function, each)))
            continue;
        is_reached = each->action != DO_JUMP && each->action != DO_RETURN;
        function->instructions.items[kept++] = *each;
    }
    free(is_target);
    const bool changed = kept < function->instructions.count;
    function->instructions.count = kept;
    return changed;
}

static void drop_uncalled(struct ir *ir)
{
    bool *is_called = allocate(ir->functions.count, sizeof *is_called);
    ARRAY(int32_t) unexplored = {0};
    is_called[0] = true;
    APPEND(&unexplored, 0);
    while (unexplored.count > 0) {
        const struct function *function = ir->functions.items[unexplored.items[--unexplored.count]];
        FOR_EACH (const struct instruction, each, &function->instructions) {
            if (each->action == DO_CALL && !is_called[each->number]) {
                is_called[each->number] = true;
                APPEND(&unexplored, each->number);
            }
        }
    }
    for (size_t i = 0; i < ir->functions.count; i++) {
        if (!is_called[i])
            ir->functions.items[i]->instructions.count = 0;
    }
    free(unexplored.items);
    free(is_called);
}

static void count_reads(const struct instruction *instruction, enum operand_kind kind,
                        int32_t *reads, int32_t step)
{
    for (size_t i = 0; i < instruction->operand_count; i++) {
        if (instruction->operands[i].kind == kind)
            reads[instruction->operands[i].number] += step;
    }
}

/* Goes backwards, so that what fed only a dead instruction is dead by the time it is reached. */
static bool drop_unread(struct function *function, int32_t *global_reads)
{
    struct instructions *list = &function->instructions;
    int32_t *local_reads = allocate(function->locals.count + 1, sizeof *local_reads);
    FOR_EACH (const struct instruction, each, list)
        count_reads(each, OPERAND_LOCAL, local_reads, 1);

    size_t first_kept = list->count;
    for (size_t i = list->count; i-- > 0;) {
        struct instruction *each = &list->items[i];
        const int32_t *reads = each->result.kind == OPERAND_LOCAL ? local_reads : global_reads;
        if (!is_constant(each->result) && reads[each->result.number] == 0)
            each->result = constant(0);
        if (!is_constant(each->result) || has_effect(each)) {
            list->items[--first_kept] = *each;
        } else {
            count_reads(each, OPERAND_LOCAL, local_reads, -1);
            count_reads(each, OPERAND_GLOBAL, global_reads, -1);
        }
    }
    list->count -= first_kept;
    for (size_t i = 0; i < list->count; i++)
        list->items[i] = list->items[first_kept + i];
    free(local_reads);
    return first_kept > 0;
}

static bool simplify_once(struct ir *ir)
{
    int32_t *reads = allocate(ir->globals.count + 1, sizeof *reads);
    drop_uncalled(ir);
    for (size_t i = 0; i < ir->globals.count; i++)
        reads[i] = ir->globals.items[i].extern_name != NULL;
    FOR_EACH (struct function *, function, &ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions)
            count_reads(each, OPERAND_GLOBAL, reads, 1);
    }

    bool changed = false;
    FOR_EACH (struct function *, function, &ir->functions) {
        changed |= drop_unread(*function, reads);
        changed |= simplify_jumps(*function);
    }
    free(reads);
    return changed;
}

void ir_simplify(struct ir *ir)
{
    /* One round can expose dead code for the next. Stopping early only leaves some of it in. */
    enum { ROUND_LIMIT = 16 };
    for (int round = 0; round < ROUND_LIMIT && simplify_once(ir); round++)
        continue;
    drop_uncalled(ir);
}
