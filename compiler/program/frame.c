#include "compiler/program/frame.h"

#include <stdlib.h>

enum {
    TREE_DEPTH_LIMIT = 200, /* how deep expressions may nest, so that recursion over them is safe */
    DELAY_LIMIT = 24,       /* how many instructions a computation may be put off by */
};

struct local_use {
    int32_t reads, writes;
    size_t written_at;
    int32_t weight; /* of a delayed temporary: how many instructions its expression has */
    bool is_live;
    size_t first, last; /* indices of the instructions between which it is live */
};

struct planner {
    const struct function *function;
    const struct instruction *code;
    struct local_use *uses;
    struct local_plan *plans;
};

static const struct instruction *source_of(const struct planner *planner, struct operand operand)
{
    return operand.kind == OPERAND_LOCAL ? planner->plans[operand.number].source : NULL;
}

static bool is_temporary(const struct planner *planner, struct operand operand)
{
    return operand.kind == OPERAND_LOCAL && operand.number >= planner->function->parameter_count &&
           planner->uses[operand.number].reads == 1 && planner->uses[operand.number].writes == 1;
}

/* True if `other` may change what the expression gives. A host changes globals at any moment, but a
 * program can rely on when only if it has waited, emitted or the like. */
static bool disturbs(const struct planner *planner, const struct instruction *other,
                     const struct instruction *expression)
{
    const bool spares_globals =
        !has_effect(other) || other->action == DO_SEND || other->action == DO_REQUIRE;
    for (size_t i = 0; i < expression->operand_count; i++) {
        const struct operand operand = expression->operands[i];
        const struct instruction *source = source_of(planner, operand);
        if (source ? disturbs(planner, other, source)
                   : !is_constant(operand) && (same_operand(operand, other->result) ||
                                               (operand.kind == OPERAND_GLOBAL && !spares_globals)))
            return true;
    }
    return false;
}

/* Puts off computing a temporary until the instruction at `index` reads it, if that is the same. */
static void delay(struct planner *planner, struct operand temporary, size_t index)
{
    struct local_use *use = &planner->uses[temporary.number];
    const struct instruction *source = &planner->code[use->written_at];
    if (use->written_at >= index || index - use->written_at > DELAY_LIMIT || has_effect(source) ||
        source->action == DO_FETCH_BYTE)
        return;
    int32_t weight = 1;
    for (size_t i = 0; i < source->operand_count; i++) {
        const struct operand operand = source->operands[i];
        /* This one is better left where it is, as part of a tree with the effect that it needs. */
        if (is_temporary(planner, operand) && !source_of(planner, operand))
            return;
        weight += source_of(planner, operand) ? planner->uses[operand.number].weight : 0;
    }
    for (const struct instruction *other = source + 1; other < &planner->code[index]; other++) {
        if (weight > DELAY_LIMIT || other->action == DO_LABEL || disturbs(planner, other, source))
            return;
    }
    if (weight <= DELAY_LIMIT) {
        use->weight = weight;
        planner->plans[temporary.number].source = source;
    }
}

/* Returns the nearest instruction before `index` that is not part of a later one, or NULL. */
static const struct instruction *root_before(const struct planner *planner, size_t index)
{
    while (index > 0 && source_of(planner, planner->code[index - 1].result))
        index--;
    return index > 0 ? &planner->code[index - 1] : NULL;
}

/* True if pushing the first `count` operands reads a global. */
static bool reads_global(const struct planner *planner, const struct instruction *instruction,
                         size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct instruction *source = source_of(planner, instruction->operands[i]);
        if (source ? reads_global(planner, source, source->operand_count)
                   : instruction->operands[i].kind == OPERAND_GLOBAL)
            return true;
    }
    return false;
}

/* Rebuilds an expression tree: folds into the instruction at `index` those just before it that
 * compute its operands, effects and all. Returns the index of the first instruction of the tree.
 * `holds_global` is true if a global is pushed before the tree is; a call might change it. */
static size_t grow_tree(struct planner *planner, size_t index, bool holds_global, int depth)
{
    const struct instruction *instruction = &planner->code[index];
    /* A send pushes its operands in reverse. */
    if (depth >= TREE_DEPTH_LIMIT ||
        (instruction->action == DO_SEND && instruction->operand_count > 1))
        return index;
    for (size_t i = instruction->operand_count; i-- > 0;) {
        const struct operand operand = instruction->operands[i];
        if (!is_temporary(planner, operand) || source_of(planner, operand))
            continue;
        const struct instruction *before = root_before(planner, index);
        const bool follows_global = holds_global || reads_global(planner, instruction, i);
        if (!before || !same_operand(before->result, operand) ||
            (follows_global && before->action == DO_CALL))
            continue;
        planner->plans[operand.number].source = before;
        index = grow_tree(planner, (size_t)(before - planner->code), follows_global, depth + 1);
    }
    return index;
}

static void find_trees(struct planner *planner)
{
    const size_t count = planner->function->instructions.count;
    for (size_t i = 0; i < count; i++) {
        const struct instruction *each = &planner->code[i];
        for (size_t j = 0; j < each->operand_count; j++) {
            if (each->operands[j].kind == OPERAND_LOCAL)
                planner->uses[each->operands[j].number].reads++;
        }
        if (each->result.kind == OPERAND_LOCAL) {
            planner->uses[each->result.number].writes++;
            planner->uses[each->result.number].written_at = i;
        }
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < planner->code[i].operand_count; j++) {
            if (is_temporary(planner, planner->code[i].operands[j]))
                delay(planner, planner->code[i].operands[j], i);
        }
    }
    for (const struct instruction *root = root_before(planner, count); root;)
        root = root_before(planner, grow_tree(planner, (size_t)(root - planner->code), false, 0));
}

/* Notes that the operand, or all that its tree reads, is in use at the instruction `index`. */
static void note_live(struct planner *planner, struct operand operand, size_t index)
{
    const struct instruction *source = source_of(planner, operand);
    for (size_t i = 0; source && i < source->operand_count; i++)
        note_live(planner, source->operands[i], index);
    if (source || operand.kind != OPERAND_LOCAL)
        return;
    struct local_use *use = &planner->uses[operand.number];
    use->first = use->is_live ? use->first : index;
    use->last = index;
    use->is_live = true;
}

/* Of an instruction, the first loop that starts there or later. Both are indices. */
struct loop {
    size_t head; /* its label; or the count of instructions, if there is no such loop */
    size_t end;  /* its last backward jump */
};

static struct loop *find_loops(const struct function *function)
{
    const size_t count = function->instructions.count;
    size_t *last_jumps = allocate((size_t)function->label_count + 1, sizeof *last_jumps);
    struct loop *loops = allocate(count + 1, sizeof *loops);
    loops[count].head = count;
    for (size_t i = count; i-- > 0;) {
        const struct instruction *each = &function->instructions.items[i];
        if (is_jump(each))
            last_jumps[each->number] = MAX(last_jumps[each->number], i);
        const size_t end = each->action == DO_LABEL ? last_jumps[each->number] : 0;
        loops[i] = end > i ? (struct loop){i, end} : loops[i + 1];
    }
    free(last_jumps);
    return loops;
}

/* A local that is set before a loop and read in it stays live until the loop's backward jump. */
static void extend_over_loops(struct planner *planner)
{
    struct loop *loops = find_loops(planner->function);
    for (size_t i = 0; i < planner->function->locals.count; i++) {
        struct local_use *use = &planner->uses[i];
        for (struct loop loop = loops[use->first]; loop.head < use->last;
             loop = loops[loop.head + 1])
            use->last = MAX(use->last, loop.end);
    }
    free(loops);
}

static void find_live_ranges(struct planner *planner)
{
    for (size_t i = 0; i < planner->function->instructions.count; i++) {
        const struct instruction *each = &planner->code[i];
        if (source_of(planner, each->result))
            continue;
        for (size_t j = 0; j < each->operand_count; j++)
            note_live(planner, each->operands[j], i);
        note_live(planner, each->result, i);
    }
    extend_over_loops(planner);
}

/* Locals are numbered nearly in the order of their first use, so the first free slot does well.
 * Arrays come last, since the low slots have the short instructions. */
static int32_t assign_slots(struct planner *planner)
{
    const struct variables *locals = &planner->function->locals;
    ARRAY(size_t) busy_until = {0};
    for (size_t i = (size_t)planner->function->parameter_count; i < locals->count; i++) {
        const struct local_use *use = &planner->uses[i];
        if (!use->is_live || locals->items[i].length > 0)
            continue;
        size_t slot = 0;
        while (slot < busy_until.count && busy_until.items[slot] > use->first)
            slot++;
        if (slot == busy_until.count)
            APPEND(&busy_until, 0);
        busy_until.items[slot] = use->last;
        planner->plans[i].slot = (int32_t)slot;
    }

    int64_t size = (int64_t)busy_until.count;
    for (size_t i = (size_t)planner->function->parameter_count; i < locals->count; i++) {
        if (planner->uses[i].is_live && locals->items[i].length > 0) {
            planner->plans[i].slot = (int32_t)size;
            size = MIN(size + locals->items[i].length, INT32_MAX);
        }
    }
    free(busy_until.items);
    return (int32_t)size;
}

struct frame_plan plan_frame(const struct function *function, int32_t link_size)
{
    struct planner planner = {function, function->instructions.items};
    planner.uses = allocate(function->locals.count + 1, sizeof *planner.uses);
    planner.plans = allocate(function->locals.count + 1, sizeof *planner.plans);
    find_trees(&planner);
    find_live_ranges(&planner);
    for (int32_t i = 0; i < function->parameter_count; i++)
        planner.plans[i].slot = i - function->parameter_count - link_size;
    const int32_t size = assign_slots(&planner);
    free(planner.uses);
    return (struct frame_plan){planner.plans, size};
}

struct global_use {
    size_t index;
    int32_t length;
    size_t count;
};

/* Numbers come before arrays, and the most used first, since low addresses are shorter. */
static int compare_globals(const void *left, const void *right)
{
    const struct global_use *a = left;
    const struct global_use *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

static void count_global(struct global_use *uses, struct operand operand)
{
    if (operand.kind == OPERAND_GLOBAL)
        uses[operand.number].count++;
}

int64_t plan_globals(const struct ir *ir, int32_t *addresses)
{
    struct global_use *uses = allocate(ir->globals.count + 1, sizeof *uses);
    for (size_t i = 0; i < ir->globals.count; i++) {
        const struct variable *global = &ir->globals.items[i];
        uses[i] = (struct global_use){i, global->length, global->extern_name != NULL};
    }
    FOR_EACH (struct function *const, function, &ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions) {
            count_global(uses, each->result);
            for (size_t i = 0; i < each->operand_count; i++)
                count_global(uses, each->operands[i]);
        }
    }
    qsort(uses, ir->globals.count, sizeof *uses, compare_globals);

    int64_t words = 0;
    for (size_t i = 0; i < ir->globals.count; i++) {
        addresses[uses[i].index] = (int32_t)MIN(words, INT32_MAX);
        words += uses[i].count > 0 ? MAX(uses[i].length, 1) : 0;
    }
    free(uses);
    return words;
}
