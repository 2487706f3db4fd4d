#include "compiler/program/frame.h"

#include <stdlib.h>

/* How deep expressions may nest, so that encoding them by recursion is safe. */
enum { TREE_DEPTH_LIMIT = 200 };

struct live_range {
    int32_t reads, writes;
    size_t first, last; /* indices of the instructions between which the local is live */
};

static void note_use(struct live_range *ranges, struct operand operand, size_t index, bool writes)
{
    if (operand.kind != OPERAND_LOCAL)
        return;
    struct live_range *range = &ranges[operand.number];
    if (range->reads + range->writes == 0)
        range->first = index;
    range->last = index;
    *(writes ? &range->writes : &range->reads) += 1;
}

/* Rebuilds an expression tree: folds into the instruction at `index` those just before it that only
 * compute its operands. Returns the index of the first instruction of the tree. */
static size_t grow_tree(const struct function *function, struct live_range *ranges,
                        struct local_plan *plans, size_t index, size_t root, int depth)
{
    const struct instruction *instruction = &function->instructions.items[index];
    /* A send pushes its operands in reverse. */
    const bool takes_trees = instruction->action != DO_SEND && depth < TREE_DEPTH_LIMIT;
    for (size_t i = instruction->operand_count; i-- > 0;) {
        const struct operand operand = instruction->operands[i];
        if (operand.kind != OPERAND_LOCAL)
            continue;
        struct live_range *range = &ranges[operand.number];
        const struct instruction *before = &function->instructions.items[index - (index > 0)];
        range->last = MAX(range->last, root);
        if (takes_trees && index > 0 && before->result.kind == OPERAND_LOCAL &&
            before->result.number == operand.number &&
            operand.number >= function->parameter_count && range->reads == 1 &&
            range->writes == 1) {
            plans[operand.number].source = before;
            index = grow_tree(function, ranges, plans, index - 1, root, depth + 1);
        }
    }
    return index;
}

/* A local that is set before a loop and read in it stays live until the loop's backward jump. */
static void extend_over_loops(const struct function *function, struct live_range *ranges)
{
    size_t *heads = allocate((size_t)function->label_count + 1, sizeof *heads); /* index + 1 */
    for (size_t i = 0; i < function->instructions.count; i++) {
        const struct instruction *each = &function->instructions.items[i];
        if (each->action == DO_LABEL)
            heads[each->number] = i + 1;
        for (size_t j = 0;
             each->action == DO_JUMP && heads[each->number] && j < function->locals.count; j++) {
            if (ranges[j].first < heads[each->number] && ranges[j].last >= heads[each->number])
                ranges[j].last = MAX(ranges[j].last, i);
        }
    }
    free(heads);
}

/* Locals are numbered nearly in the order of their first use, so the first free slot does well. */
static int32_t assign_slots(const struct function *function, const struct live_range *ranges,
                            struct local_plan *plans)
{
    ARRAY(size_t) busy_until = {0};
    for (size_t i = (size_t)function->parameter_count; i < function->locals.count; i++) {
        const int32_t length = function->locals.items[i].length;
        if (plans[i].source || ranges[i].reads + ranges[i].writes == 0)
            continue;
        size_t slot = length > 0 ? busy_until.count : 0;
        while (slot < busy_until.count && busy_until.items[slot] >= ranges[i].first)
            slot++;
        plans[i].slot = (int32_t)slot;
        while (busy_until.count < slot + (size_t)MAX(length, 1))
            APPEND(&busy_until, SIZE_MAX);
        if (length == 0)
            busy_until.items[slot] = ranges[i].last;
    }
    free(busy_until.items);
    return (int32_t)busy_until.count;
}

struct frame_plan plan_frame(const struct function *function, int32_t link_size)
{
    struct live_range *ranges = allocate(function->locals.count + 1, sizeof *ranges);
    struct local_plan *plans = allocate(function->locals.count + 1, sizeof *plans);
    for (size_t i = 0; i < function->instructions.count; i++) {
        const struct instruction *each = &function->instructions.items[i];
        for (size_t j = 0; j < each->operand_count; j++)
            note_use(ranges, each->operands[j], i, false);
        note_use(ranges, each->result, i, true);
    }
    for (size_t end = function->instructions.count; end > 0;)
        end = grow_tree(function, ranges, plans, end - 1, end - 1, 0);
    extend_over_loops(function, ranges);

    for (int32_t i = 0; i < function->parameter_count; i++)
        plans[i].slot = i - function->parameter_count - link_size;
    const int32_t size = assign_slots(function, ranges, plans);
    free(ranges);
    return (struct frame_plan){plans, size};
}
