#include "compiler/program/frame.h"

#include <stdlib.h>

/* How deep expressions may nest, so that encoding them by recursion is safe. */
enum { TREE_DEPTH_LIMIT = 200 };

struct usage {
    int32_t reads, writes;
    size_t first, last; /* the instructions between which it must keep its value */
};

static void note_use(struct usage *usages, struct operand operand, size_t index, bool writes)
{
    if (operand.kind != OPERAND_LOCAL)
        return;
    struct usage *usage = &usages[operand.number];
    if (usage->reads + usage->writes == 0)
        usage->first = index;
    usage->last = index;
    *(writes ? &usage->writes : &usage->reads) += 1;
}

/* Joins to an instruction those just before it that only feed it. Returns the first of them all. */
static size_t grow_tree(const struct function *function, struct usage *usages,
                        struct local_plan *plans, size_t index, size_t root, int depth)
{
    const struct instruction *instruction = &function->instructions.items[index];
    /* A send pushes its operands in reverse. */
    const bool takes_trees = instruction->action != DO_SEND && depth < TREE_DEPTH_LIMIT;
    for (size_t i = instruction->operand_count; i-- > 0;) {
        const struct operand operand = instruction->operands[i];
        if (operand.kind != OPERAND_LOCAL)
            continue;
        struct usage *usage = &usages[operand.number];
        const struct instruction *before = &function->instructions.items[index - (index > 0)];
        usage->last = MAX(usage->last, root);
        if (takes_trees && index > 0 && before->result.kind == OPERAND_LOCAL &&
            before->result.number == operand.number &&
            operand.number >= function->parameter_count && usage->reads == 1 &&
            usage->writes == 1) {
            plans[operand.number].source = before;
            index = grow_tree(function, usages, plans, index - 1, root, depth + 1);
        }
    }
    return index;
}

/* What has a value before a loop and is used in it must keep that value all through it. */
static void stretch_over_loops(const struct function *function, struct usage *usages)
{
    size_t *heads = allocate((size_t)function->label_count + 1, sizeof *heads);
    for (size_t i = 0; i < function->instructions.count; i++) {
        const struct instruction *each = &function->instructions.items[i];
        if (each->action == DO_LABEL)
            heads[each->number] = i + 1;
        for (size_t j = 0;
             each->action == DO_JUMP && heads[each->number] && j < function->locals.count; j++) {
            if (usages[j].first < heads[each->number] && usages[j].last >= heads[each->number])
                usages[j].last = MAX(usages[j].last, i);
        }
    }
    free(heads);
}

/* Locals are numbered nearly in the order of their first use, so the first free slot does well. */
static int32_t assign_slots(const struct function *function, const struct usage *usages,
                            struct local_plan *plans)
{
    ARRAY(size_t) busy_until = {0};
    for (size_t i = (size_t)function->parameter_count; i < function->locals.count; i++) {
        const int32_t length = function->locals.items[i].length;
        if (plans[i].source || usages[i].reads + usages[i].writes == 0)
            continue;
        size_t slot = length > 0 ? busy_until.count : 0;
        while (slot < busy_until.count && busy_until.items[slot] >= usages[i].first)
            slot++;
        plans[i].slot = (int32_t)slot;
        while (busy_until.count < slot + (size_t)MAX(length, 1))
            APPEND(&busy_until, SIZE_MAX);
        if (length == 0)
            busy_until.items[slot] = usages[i].last;
    }
    free(busy_until.items);
    return (int32_t)busy_until.count;
}

struct frame_plan plan_frame(const struct function *function, int32_t link_size)
{
    struct usage *usages = allocate(function->locals.count + 1, sizeof *usages);
    struct local_plan *plans = allocate(function->locals.count + 1, sizeof *plans);
    for (size_t i = 0; i < function->instructions.count; i++) {
        const struct instruction *each = &function->instructions.items[i];
        for (size_t j = 0; j < each->operand_count; j++)
            note_use(usages, each->operands[j], i, false);
        note_use(usages, each->result, i, true);
    }
    for (size_t end = function->instructions.count; end > 0;)
        end = grow_tree(function, usages, plans, end - 1, end - 1, 0);
    stretch_over_loops(function, usages);

    for (int32_t i = 0; i < function->parameter_count; i++)
        plans[i].slot = i - function->parameter_count - link_size;
    const int32_t size = assign_slots(function, usages, plans);
    free(usages);
    return (struct frame_plan){plans, size};
}
