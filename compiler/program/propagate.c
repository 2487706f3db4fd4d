/* Follows values through a program, to make it smaller: constants and copies into the instructions
 * that read them, and constant arguments into their function. Each step leaves dead code behind,
 * for ir_simplify. */
#include "compiler/program/shrink.h"

#include <stdlib.h>

/* How a function uses one of its locals. A parameter's argument counts as a write. */
struct usage {
    int32_t reads, writes;
    int32_t truth_writes; /* of those, how many can only be of 0 or 1 */
};

static bool gives_truth(const struct instruction *instruction)
{
    const int32_t kind = instruction->number;
    if (instruction->action == DO_COMPUTE)
        return kind == OPERATOR_NOT || (kind >= OPERATOR_LESS && kind <= OPERATOR_NOT_EQUAL);
    if (instruction->action == DO_MOVE)
        return is_number(instruction->operands[0], 0) || is_number(instruction->operands[0], 1);
    return instruction->action == DO_WITHIN;
}

static struct usage *count_usage(const struct function *function)
{
    struct usage *usage = allocate(function->locals.count + 1, sizeof *usage);
    for (int32_t i = 0; i < function->parameter_count; i++)
        usage[i].writes = 1;
    FOR_EACH (const struct instruction, each, &function->instructions) {
        for (size_t i = 0; i < each->operand_count; i++) {
            if (each->operands[i].kind == OPERAND_LOCAL)
                usage[each->operands[i].number].reads++;
        }
        if (each->result.kind == OPERAND_LOCAL) {
            usage[each->result.number].writes++;
            usage[each->result.number].truth_writes += gives_truth(each);
        }
    }
    return usage;
}

/* Makes the instruction, which has an operand, only pass a value on. */
static void become_move(struct instruction *instruction, struct operand value)
{
    *instruction = (struct instruction){DO_MOVE, .result = instruction->result,
                                        .operands = instruction->operands, .operand_count = 1,
                                        .location = instruction->location};
    instruction->operands[0] = value;
}

static bool has_constant_operands(const struct instruction *instruction)
{
    for (size_t i = 0; i < instruction->operand_count; i++) {
        if (!is_constant(instruction->operands[i]))
            return false;
    }
    return instruction->operand_count > 0;
}

/* True if the instruction computes its first operand, as `a + 0` does, or `(a < b) != 0`. */
static bool changes_nothing(const struct instruction *instruction, const struct usage *usage)
{
    if (instruction->action != DO_COMPUTE || instruction->operand_count != 2)
        return false;
    const struct operand a = instruction->operands[0];
    const struct operand b = instruction->operands[1];
    return is_identity((enum operator_kind)instruction->number, b) ||
           (instruction->number == OPERATOR_NOT_EQUAL && is_number(b, 0) &&
            a.kind == OPERAND_LOCAL && usage[a.number].truth_writes == usage[a.number].writes);
}

static void fold(struct instruction *instruction, const struct usage *usage)
{
    const struct operand *operands = instruction->operands;
    const enum action action = instruction->action;
    const enum operator_kind kind = (enum operator_kind)instruction->number;
    if (changes_nothing(instruction, usage))
        become_move(instruction, operands[0]);
    if (action != instruction->action || !has_constant_operands(instruction))
        return;

    const int32_t a = operands[0].number;
    const int32_t last = operands[instruction->operand_count - 1].number;
    if (action == DO_COMPUTE && !has_effect(instruction))
        become_move(instruction, constant(calculate(kind, a, last)));
    else if (action == DO_WITHIN)
        become_move(instruction, constant(operands[1].number <= a && a <= last));
    else if (action == DO_MINIMUM || action == DO_MAXIMUM)
        become_move(instruction, constant(action == DO_MINIMUM ? MIN(a, last) : MAX(a, last)));
    else if ((action == DO_REQUIRE || action == DO_JUMP_UNLESS) && a != 0)
        become_move(instruction, constant(0));
    else if (action == DO_JUMP_UNLESS)
        *instruction =
            (struct instruction){DO_JUMP, instruction->number, .location = instruction->location};
}

/* What a local is known to be equal to. */
struct copy {
    bool is_known;
    struct operand value;
    size_t made_at;
};

struct propagator {
    struct usage *usage;
    struct copy *copies;
    size_t *written_at; /* the latest write so far of each local */
    size_t label_at;    /* the latest label */
};

/* A local that is written once is written before every read, so a copy between two such locals
 * holds everywhere. Any other holds until the next label, or the next write of what it copies. */
static bool still_holds(const struct propagator *propagator, int32_t local)
{
    const struct copy *copy = &propagator->copies[local];
    const bool is_fixed = is_constant(copy->value);
    if (!copy->is_known)
        return false;
    if (propagator->usage[local].writes == 1 &&
        (is_fixed || propagator->usage[copy->value.number].writes <= 1))
        return true;
    return propagator->label_at < copy->made_at &&
           (is_fixed || propagator->written_at[copy->value.number] < copy->made_at);
}

static bool propagate_copies(struct function *function)
{
    struct propagator propagator = {count_usage(function)};
    propagator.copies = allocate(function->locals.count + 1, sizeof *propagator.copies);
    propagator.written_at = allocate(function->locals.count + 1, sizeof *propagator.written_at);
    bool changed = false;
    size_t now = 0;
    FOR_EACH (struct instruction, each, &function->instructions) {
        now++;
        for (size_t i = 0; i < each->operand_count; i++) {
            struct operand *operand = &each->operands[i];
            if (operand->kind == OPERAND_LOCAL && still_holds(&propagator, operand->number)) {
                *operand = propagator.copies[operand->number].value;
                changed = true;
            }
        }
        fold(each, propagator.usage);
        if (each->action == DO_LABEL)
            propagator.label_at = now;
        if (each->result.kind != OPERAND_LOCAL)
            continue;
        /* A temporary that is read once costs nothing where it is, and would need a slot. */
        const struct operand value = each->action == DO_MOVE ? each->operands[0] : each->result;
        const bool is_worth_following =
            is_constant(value) ||
            (value.kind == OPERAND_LOCAL && !same_operand(value, each->result) &&
             propagator.usage[value.number].reads > 1);
        propagator.copies[each->result.number] = (struct copy){is_worth_following, value, now};
        propagator.written_at[each->result.number] = now;
    }
    free(propagator.usage);
    free(propagator.copies);
    free(propagator.written_at);
    return changed;
}

/* Turns `t = a + b; x = t;` into `x = a + b;`, if nothing else reads t. */
static bool coalesce_moves(struct function *function)
{
    struct usage *usage = count_usage(function);
    struct instructions *code = &function->instructions;
    size_t kept = 0;
    FOR_EACH (const struct instruction, each, code) {
        struct instruction *before = &code->items[kept - (kept > 0)];
        if (kept > 0 && each->action == DO_MOVE && before->result.kind == OPERAND_LOCAL &&
            same_operand(before->result, each->operands[0]) &&
            usage[before->result.number].reads == 1)
            before->result = each->result;
        else
            code->items[kept++] = *each;
    }
    free(usage);
    const bool changed = kept < code->count;
    code->count = kept;
    return changed;
}

/* The arguments that the calls of a function give one parameter. */
struct argument {
    bool is_given, varies;
    struct operand value;
};

static void note_arguments(const struct instruction *call, struct argument *arguments)
{
    for (size_t i = 0; i < call->operand_count; i++) {
        const struct operand value = call->operands[i];
        arguments[i].varies |= !is_constant(value) ||
                               (arguments[i].is_given && !same_operand(value, arguments[i].value));
        arguments[i].is_given = true;
        arguments[i].value = value;
    }
}

/* Renumbers the parameters that stay, and puts its constant in the place of each that goes. */
static void drop_parameters(struct function *function, struct argument *arguments)
{
    struct usage *usage = count_usage(function);
    const int32_t count = function->parameter_count;
    function->parameter_count = 0;
    for (int32_t i = 0; i < count; i++) {
        arguments[i].varies = usage[i].writes > 1 || (arguments[i].varies && usage[i].reads > 0);
        if (arguments[i].varies)
            arguments[i].value = (struct operand){OPERAND_LOCAL, function->parameter_count++};
    }
    FOR_EACH (struct instruction, each, &function->instructions) {
        for (size_t i = 0; i <= each->operand_count; i++) {
            struct operand *operand = i < each->operand_count ? &each->operands[i] : &each->result;
            if (operand->kind == OPERAND_LOCAL && operand->number < count)
                *operand = arguments[operand->number].value;
        }
    }
    free(usage);
}

static bool drop_arguments(struct instruction *call, const struct argument *arguments)
{
    const size_t count = call->operand_count;
    call->operand_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (arguments[i].varies)
            call->operands[call->operand_count++] = call->operands[i];
    }
    return call->operand_count < count;
}

/* Drops each parameter that is never read, or that every call gives the same constant. */
static bool propagate_arguments(struct ir *ir)
{
    struct argument **arguments = allocate(ir->functions.count, sizeof(struct argument *));
    for (size_t i = 0; i < ir->functions.count; i++)
        arguments[i] =
            allocate((size_t)ir->functions.items[i]->parameter_count + 1, sizeof **arguments);
    FOR_EACH (struct function *, function, &ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions) {
            if (each->action == DO_CALL)
                note_arguments(each, arguments[each->number]);
        }
    }
    for (size_t i = 0; i < ir->functions.count; i++)
        drop_parameters(ir->functions.items[i], arguments[i]);

    bool changed = false;
    FOR_EACH (struct function *, function, &ir->functions) {
        FOR_EACH (struct instruction, each, &(*function)->instructions)
            changed |= each->action == DO_CALL && drop_arguments(each, arguments[each->number]);
    }
    for (size_t i = 0; i < ir->functions.count; i++)
        free(arguments[i]);
    free(arguments);
    return changed;
}

/* Later steps change operands in place, and instructions that were copied may share theirs. */
static void unshare_operands(struct function *function, struct arena *arena)
{
    FOR_EACH (struct instruction, each, &function->instructions) {
        struct operand *own = arena_allocate(arena, (each->operand_count + 1) * sizeof *own);
        for (size_t i = 0; i < each->operand_count; i++)
            own[i] = each->operands[i];
        each->operands = own;
    }
}

void propagate_values(struct ir *ir, struct arena *arena)
{
    /* One round can make room for the next. Stopping early only leaves the program larger. */
    enum { ROUND_LIMIT = 12 };
    FOR_EACH (struct function *, function, &ir->functions)
        unshare_operands(*function, arena);
    bool changed = true;
    for (int round = 0; round < ROUND_LIMIT && changed; round++) {
        changed = propagate_arguments(ir);
        FOR_EACH (struct function *, function, &ir->functions) {
            changed |= propagate_copies(*function);
            changed |= coalesce_moves(*function);
            changed |= thread_jumps(*function, arena);
        }
        ir_simplify(ir);
    }
}
