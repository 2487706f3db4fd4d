/* The evaluator compiles a def once for each set of constants, so that it can check and lay out all
 * that depends on them. The copies often have the same instructions. This pass keeps one, and turns
 * what differs into parameters. Constants that differ in step share one:
 *
 *     f1: cursor(10, 0); dot(14, 0);        f(p): cursor(p, 0); dot(p + 4, 0);
 *     f2: cursor(50, 0); dot(54, 0);
 *
 * Bytes that differ in any other way than a command's arguments are passed as a table. */
#include "compiler/program/shrink.h"

#include <stdlib.h>
#include <string.h>

enum { NEW_PARAMETER_LIMIT = 12, ROUND_LIMIT = 8 };

/* Rough sizes in bytes, to judge whether a merge pays. */
enum { INSTRUCTION_COST = 2, ARGUMENT_COST = 2, HOLE_COST = 5, TABLE_COST = 3 };

/* What each copy's callers pass for a new parameter: a number, or else an instruction's bytes. */
struct new_parameter {
    int32_t *numbers;
    size_t instruction;
};

struct merger {
    struct ir *ir;
    struct arena *arena;
    ARRAY(size_t) copies; /* indices of functions, in order; the first becomes the merged one */
    ARRAY(struct new_parameter) parameters;
    struct instructions merged;
    int32_t local_count; /* of the merged function, with room for all the new parameters */
    int64_t saving;
};

static struct function *copy_at(const struct merger *self, size_t copy)
{
    return self->ir->functions.items[self->copies.items[copy]];
}

static const struct instruction *instruction_at(const struct merger *self, size_t copy,
                                                size_t index)
{
    return &copy_at(self, copy)->instructions.items[index];
}

static struct operand *copy_operands(struct arena *arena, const struct instruction *instruction,
                                     size_t extra)
{
    struct operand *operands =
        arena_allocate(arena, (instruction->operand_count + extra + 1) * sizeof *operands);
    for (size_t i = 0; i < instruction->operand_count; i++)
        operands[i] = instruction->operands[i];
    return operands;
}

static bool names_label(const struct instruction *instruction)
{
    return instruction->action == DO_LABEL || instruction->action == DO_JUMP ||
           instruction->action == DO_JUMP_UNLESS;
}

/* `numbers` has the new number of each local, plus 1; or 0 for one that has none yet. */
static void renumber_local(const struct function *function, struct operand *operand,
                           int32_t *numbers, struct variables *locals)
{
    if (operand->kind != OPERAND_LOCAL)
        return;
    if (numbers[operand->number] == 0) {
        APPEND(locals, function->locals.items[operand->number]);
        numbers[operand->number] = (int32_t)locals->count;
    }
    operand->number = numbers[operand->number] - 1;
}

/* Numbers the locals and labels in the order of their use, so that like functions become equal.
 * `parameters` has the locals that are to come first. */
static void renumber(struct function *function, struct arena *arena, const int32_t *parameters)
{
    int32_t *numbers = allocate(function->locals.count + 1, sizeof *numbers);
    int32_t *labels = allocate((size_t)function->label_count + 1, sizeof *labels);
    struct variables locals = {0};
    int32_t label_count = 0;
    for (int32_t i = 0; i < function->parameter_count; i++)
        renumber_local(function, &(struct operand){OPERAND_LOCAL, parameters ? parameters[i] : i},
                       numbers, &locals);
    FOR_EACH (struct instruction, each, &function->instructions) {
        each->operands = copy_operands(arena, each, 0);
        for (size_t i = 0; i < each->operand_count; i++)
            renumber_local(function, &each->operands[i], numbers, &locals);
        renumber_local(function, &each->result, numbers, &locals);
        if (names_label(each) && labels[each->number] == 0)
            labels[each->number] = ++label_count;
        if (names_label(each))
            each->number = labels[each->number] - 1;
    }
    free(function->locals.items);
    function->locals = locals;
    function->label_count = label_count;
    free(numbers);
    free(labels);
}

static bool are_alike_operands(struct operand a, struct operand b)
{
    return a.kind == b.kind && (is_constant(a) || a.number == b.number);
}

/* True if two sends differ at most in the arguments of one command. */
static bool differ_in_arguments(const struct instruction *a, const struct instruction *b)
{
    if (!a->command || a->command != b->command || a->relocation || b->relocation ||
        a->bytes.size != b->bytes.size)
        return false;
    size_t end = a->command->opcode.size;
    FOR_EACH_PARAMETER (parameter, a->command)
        end += parameter->size;
    return end <= a->bytes.size &&
           bytes_equal(bytes_from(a->bytes, end), bytes_from(b->bytes, end));
}

static bool are_alike(const struct instruction *a, const struct instruction *b)
{
    if (a->action != b->action || (a->action != DO_SEND && a->number != b->number) ||
        a->operand_count != b->operand_count || !are_alike_operands(a->result, b->result))
        return false;
    for (size_t i = 0; i < a->operand_count; i++) {
        if (!are_alike_operands(a->operands[i], b->operands[i]) ||
            (a->action == DO_SEND &&
             (a->holes[i].offset != b->holes[i].offset || a->holes[i].size != b->holes[i].size ||
              a->holes[i].big_endian != b->holes[i].big_endian)))
            return false;
    }
    if (a->action == DO_SEND)
        return a->operand_count == 0 || same_bytes(a, b) || differ_in_arguments(a, b);
    return a->action == DO_TABLE || same_bytes(a, b);
}

static bool are_copies(const struct function *a, const struct function *b)
{
    bool are = a->def == b->def && a->instructions.count == b->instructions.count &&
               a->parameter_count == b->parameter_count && a->locals.count == b->locals.count;
    for (size_t i = 0; are && i < a->locals.count; i++)
        are = a->locals.items[i].length == b->locals.items[i].length;
    for (size_t i = 0; are && i < a->instructions.count; i++)
        are = are_alike(&a->instructions.items[i], &b->instructions.items[i]);
    return are;
}

/* Until the merge is made, the new parameters follow the function's own locals. */
static struct operand parameter_operand(const struct merger *self, size_t index)
{
    return (struct operand){OPERAND_LOCAL, (int32_t)(copy_at(self, 0)->locals.count + index)};
}

static bool differ_in_step(const struct merger *self, const int32_t *a, const int32_t *b)
{
    for (size_t i = 1; i < self->copies.count; i++) {
        if ((int64_t)a[i] - a[0] != (int64_t)(b ? b[i] : 0) - (b ? b[0] : 0))
            return false;
    }
    return true;
}

/* Returns an operand that has numbers[i] in a call of what was copy i. */
static struct operand operand_for(struct merger *self, const int32_t *numbers,
                                  struct location location)
{
    if (differ_in_step(self, numbers, NULL))
        return constant(numbers[0]);
    size_t index = 0;
    while (index < self->parameters.count &&
           !(self->parameters.items[index].numbers &&
             differ_in_step(self, numbers, self->parameters.items[index].numbers)))
        index++;
    if (index == self->parameters.count) {
        const size_t size = self->copies.count * sizeof *numbers;
        APPEND(&self->parameters, (struct new_parameter){memcpy(allocate(1, size), numbers, size)});
    }
    const int32_t offset =
        calculate(OPERATOR_SUBTRACT, numbers[0], self->parameters.items[index].numbers[0]);
    if (offset == 0)
        return parameter_operand(self, index);

    struct operand *operands = arena_allocate(self->arena, 2 * sizeof *operands);
    operands[0] = parameter_operand(self, index);
    operands[1] = constant(offset);
    const struct operand sum = {OPERAND_LOCAL, self->local_count++};
    APPEND(&self->merged,
           (struct instruction){DO_COMPUTE, OPERATOR_ADD, sum, operands, 2, .location = location});
    self->saving -= INSTRUCTION_COST + ARGUMENT_COST;
    return sum;
}

static struct operand table_for(struct merger *self, size_t index)
{
    for (size_t copy = 1; copy < self->copies.count; copy++)
        self->saving -= (int64_t)instruction_at(self, copy, index)->bytes.size;
    APPEND(&self->parameters, (struct new_parameter){NULL, index});
    return parameter_operand(self, self->parameters.count - 1);
}

/* Cuts a hole for each argument that differs, and keeps the holes in order. */
static void cut_holes(struct merger *self, size_t index, struct instruction *send, int32_t *numbers)
{
    const size_t most = send->operand_count + PARAMETER_LIMIT;
    struct operand *operands = arena_allocate(self->arena, most * sizeof *operands);
    struct hole *holes = arena_allocate(self->arena, most * sizeof *holes);
    size_t count = 0;
    size_t old = 0;
    size_t offset = send->command->opcode.size;
    FOR_EACH_PARAMETER (parameter, send->command) {
        const struct hole hole = {offset, parameter->size, parameter->big_endian};
        const bool is_hole = old < send->operand_count && send->holes[old].offset == offset;
        offset += parameter->size;
        for (size_t copy = 0; copy < self->copies.count; copy++) {
            const uint8_t *at = instruction_at(self, copy, index)->bytes.data + hole.offset;
            numbers[copy] = (int32_t)(hole.big_endian ? read_big : read_little)(at, hole.size);
        }
        if (!is_hole && differ_in_step(self, numbers, NULL))
            continue;
        self->saving -= is_hole ? 0 : HOLE_COST;
        operands[count] =
            is_hole ? send->operands[old++] : operand_for(self, numbers, send->location);
        holes[count++] = hole;
    }
    for (; old < send->operand_count; old++, count++) {
        operands[count] = send->operands[old];
        holes[count] = send->holes[old];
    }
    send->operands = operands;
    send->holes = holes;
    send->operand_count = count;
}

/* `numbers` is scratch space, with room for one of each copy. */
static void merge_instruction(struct merger *self, size_t index, int32_t *numbers)
{
    struct instruction merged = *instruction_at(self, 0, index);
    bool has_same_bytes = true;
    bool takes_holes = merged.action == DO_SEND;
    for (size_t copy = 1; copy < self->copies.count; copy++) {
        const struct instruction *other = instruction_at(self, copy, index);
        has_same_bytes &= same_bytes(&merged, other);
        takes_holes &= differ_in_arguments(&merged, other);
        self->saving += INSTRUCTION_COST + (int64_t)other->operand_count +
                        (other->action == DO_REQUIRE ? 0 : (int64_t)other->bytes.size);
    }
    merged.operands = copy_operands(self->arena, &merged, 2);
    for (size_t i = 0; i < merged.operand_count; i++) {
        for (size_t copy = 0; copy < self->copies.count; copy++)
            numbers[copy] = instruction_at(self, copy, index)->operands[i].number;
        if (is_constant(merged.operands[i]))
            merged.operands[i] = operand_for(self, numbers, merged.location);
    }

    if (!has_same_bytes && takes_holes) {
        cut_holes(self, index, &merged, numbers);
    } else if (!has_same_bytes) {
        const bool sends = merged.action == DO_SEND;
        for (size_t copy = 0; copy < self->copies.count; copy++)
            numbers[copy] = (int32_t)instruction_at(self, copy, index)->bytes.size;
        merged.operands[0] = table_for(self, index);
        merged.operands[1] = sends ? operand_for(self, numbers, merged.location) : constant(0);
        merged = (struct instruction){
            sends ? DO_SEND_POOL : DO_MOVE, 0, merged.result, merged.operands, sends ? 2 : 1,
            .location = merged.location};
    }
    APPEND(&self->merged, merged);
}

static int compare_indices(const void *left, const void *right)
{
    const size_t a = *(const size_t *)left;
    const size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* Returns the copy that an instruction calls, or the count of copies. */
static size_t called_copy(const struct merger *self, const struct instruction *instruction)
{
    const size_t *copy = instruction->action != DO_CALL
                             ? NULL
                             : bsearch(&(size_t){(size_t)instruction->number}, self->copies.items,
                                       self->copies.count, sizeof *copy, compare_indices);
    return copy ? (size_t)(copy - self->copies.items) : self->copies.count;
}

static int64_t cost_of_calls(const struct merger *self)
{
    int64_t each_call = 0;
    FOR_EACH (const struct new_parameter, parameter, &self->parameters)
        each_call += parameter->numbers ? ARGUMENT_COST : TABLE_COST;
    int64_t cost = 0;
    FOR_EACH (struct function *const, function, &self->ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions)
            cost += called_copy(self, each) < self->copies.count ? each_call : 0;
    }
    return cost;
}

static void redirect_call(const struct merger *self, struct function *caller,
                          struct instruction call, struct instructions *out)
{
    const size_t copy = called_copy(self, &call);
    call.number = (int32_t)self->copies.items[0];
    call.operands = copy_operands(self->arena, &call, self->parameters.count);
    FOR_EACH (const struct new_parameter, parameter, &self->parameters) {
        if (parameter->numbers) {
            call.operands[call.operand_count++] = constant(parameter->numbers[copy]);
            continue;
        }
        struct instruction table = *instruction_at(self, copy, parameter->instruction);
        APPEND(&caller->locals, (struct variable){0});
        table.relocation_count =
            table.action == DO_TABLE ? table.relocation_count : table.relocation != NULL;
        table.action = DO_TABLE;
        table.command = NULL;
        table.result = (struct operand){OPERAND_LOCAL, (int32_t)caller->locals.count - 1};
        APPEND(out, table);
        call.operands[call.operand_count++] = table.result;
    }
    APPEND(out, call);
}

static void redirect_calls(const struct merger *self, struct function *caller)
{
    bool calls = false;
    FOR_EACH (const struct instruction, each, &caller->instructions)
        calls |= called_copy(self, each) < self->copies.count;
    if (!calls)
        return;
    struct instructions out = {0};
    FOR_EACH (const struct instruction, each, &caller->instructions) {
        if (called_copy(self, each) < self->copies.count)
            redirect_call(self, caller, *each, &out);
        else
            APPEND(&out, *each);
    }
    free(caller->instructions.items);
    caller->instructions = out;
    renumber(caller, self->arena, NULL);
}

static void commit(struct merger *self)
{
    FOR_EACH (struct function *, function, &self->ir->functions)
        redirect_calls(self, *function);
    struct function *first = copy_at(self, 0);
    const size_t own = (size_t)first->parameter_count;
    int32_t *parameters = allocate(own + self->parameters.count + 1, sizeof *parameters);
    for (size_t i = 0; i < own + self->parameters.count; i++)
        parameters[i] = i < own ? (int32_t)i : parameter_operand(self, i - own).number;
    while (first->locals.count < (size_t)self->local_count)
        APPEND(&first->locals, (struct variable){0});
    for (size_t copy = 0; copy < self->copies.count; copy++)
        copy_at(self, copy)->instructions.count = 0;

    const struct instructions old = first->instructions;
    first->instructions = self->merged;
    self->merged = old;
    first->parameter_count += (int32_t)self->parameters.count;
    renumber(first, self->arena, parameters);
    free(parameters);
}

/* Merges the copies, if that pays. None of them may call another. */
static bool try_to_merge(struct merger *self)
{
    const struct function *first = copy_at(self, 0);
    int32_t *numbers = allocate(self->copies.count, sizeof *numbers);
    bool can = true;
    self->local_count = (int32_t)first->locals.count + NEW_PARAMETER_LIMIT;
    for (size_t i = 0; can && i < first->instructions.count; i++) {
        merge_instruction(self, i, numbers);
        can = self->parameters.count <= NEW_PARAMETER_LIMIT &&
              called_copy(self, &first->instructions.items[i]) == self->copies.count;
    }
    free(numbers);
    if (!can || self->saving <= cost_of_calls(self))
        return false;
    commit(self);
    return true;
}

static bool merge_once(struct ir *ir, struct arena *arena)
{
    bool *is_tried = allocate(ir->functions.count, sizeof *is_tried);
    bool changed = false;
    /* A function comes before those that it calls, and merging those makes their callers alike. */
    for (size_t i = ir->functions.count; i-- > BODY_FUNCTION + 1;) {
        struct merger self = {ir, arena};
        for (size_t j = BODY_FUNCTION + 1; j <= i && !is_tried[i]; j++) {
            const struct function *other = ir->functions.items[j];
            if (other->instructions.count > 0 && !is_tried[j] &&
                are_copies(ir->functions.items[i], other)) {
                APPEND(&self.copies, j);
                is_tried[j] = true;
            }
        }
        changed |= self.copies.count > 1 && try_to_merge(&self);
        FOR_EACH (const struct new_parameter, parameter, &self.parameters)
            free(parameter->numbers);
        free(self.parameters.items);
        free(self.copies.items);
        free(self.merged.items);
    }
    free(is_tried);
    return changed;
}

void merge_functions(struct ir *ir, struct arena *arena)
{
    FOR_EACH (struct function *, function, &ir->functions)
        renumber(*function, arena, NULL);
    for (int round = 0; round < ROUND_LIMIT && merge_once(ir, arena); round++)
        continue;
}
