/* Functions, variables, and the instructions that work out values. */
#include "compiler/program/builder.h"

#include <string.h>

struct function *new_function(struct builder *builder)
{
    struct function *function = allocate(1, sizeof *function);
    APPEND(&builder->ir->functions, function);
    return function;
}

struct builder enter_function(struct builder *builder, struct function *function, bool is_trusted)
{
    const struct builder outer = *builder;
    *builder = (struct builder){outer.budget, outer.ir, .location = outer.location,
                                .function = function, .is_trusted = is_trusted};
    function->is_routine = is_trusted;
    begin_block(builder, NULL);
    builder->region = builder->block;
    return outer;
}

void leave_function(struct builder *builder, const struct builder *outer)
{
    builder->function->instructions = builder->instructions;
    *builder = *outer;
}

static void *copy_to_arena(struct builder *builder, const void *items, size_t size)
{
    return size > 0 ? memcpy(arena_allocate(&builder->budget->arena, size), items, size) : NULL;
}

void add_instruction(struct builder *builder, struct instruction instruction)
{
    struct budget *budget = builder->budget;
    const size_t count = instruction.operand_count;
    if (!instruction.location.source)
        instruction.location = builder->location;
    if (builder->is_dead || !count_instruction(budget, instruction.location))
        return;
    add_work(budget, instruction.location, WORK_PER_COMMAND, 1);
    add_work(budget, instruction.location,
             instruction.command ? WORK_PER_BYTE : WORK_PER_DECODED_BYTE, instruction.bytes.size);

    /* Later messages about this instruction should point into the user's source, so it takes the
     * location of the outermost call. In a program, one copy of a def serves all its callers, so
     * there it steps out of library defs only. */
    for (const struct call_site *call = budget->reporter->calls;
         call && (!builder->ir || call->is_library); call = call->caller)
        instruction.location = call->location;
    instruction.bytes = arena_copy(&budget->arena, instruction.bytes);
    instruction.operands =
        copy_to_arena(builder, instruction.operands, count * sizeof(struct operand));
    if (instruction.holes)
        instruction.holes = copy_to_arena(builder, instruction.holes, count * sizeof(struct hole));
    APPEND(&builder->instructions, instruction);
}

struct operand add_result(struct builder *builder, struct instruction instruction)
{
    instruction.result = new_local(builder, 0);
    add_instruction(builder, instruction);
    return instruction.result;
}

void move_instructions_back(struct builder *builder, size_t count, size_t index)
{
    for (; count > 0; count--) {
        struct instruction *items = builder->instructions.items;
        const struct instruction last = *LAST(&builder->instructions);
        memmove(&items[index + 1], &items[index],
                (builder->instructions.count - 1 - index) * sizeof last);
        items[index] = last;
    }
}

struct operand new_local(struct builder *builder, int32_t length)
{
    struct variables *locals = &builder->function->locals;
    APPEND(locals, (struct variable){length});
    return (struct operand){OPERAND_LOCAL, (int32_t)locals->count - 1};
}

struct operand new_global(struct builder *builder, struct variable variable)
{
    struct variables *globals = &builder->ir->globals;
    APPEND(globals, variable);
    return (struct operand){OPERAND_GLOBAL, (int32_t)globals->count - 1};
}

struct operand lazy_global(struct builder *builder, struct operand *place)
{
    if (is_constant(*place))
        *place = new_global(builder, (struct variable){0});
    return *place;
}

void move(struct builder *builder, struct operand to, struct operand from)
{
    add_instruction(builder, (struct instruction){DO_MOVE, .result = to, OPERANDS(from)});
}

struct operand snapshot(struct builder *builder, struct operand variable)
{
    return add_result(builder, (struct instruction){DO_MOVE, OPERANDS(variable)});
}

struct operand compute(struct builder *builder, struct operand a, enum operator_kind kind,
                       struct operand b)
{
    const bool is_unary = kind < OPERATOR_MULTIPLY;
    const bool divides = kind == OPERATOR_DIVIDE || kind == OPERATOR_REMAINDER;
    if (is_constant(a) && (is_unary || (is_constant(b) && (b.number != 0 || !divides))))
        return constant(calculate(kind, a.number, b.number));
    if (is_identity(kind, b))
        return a;
    if ((kind == OPERATOR_ADD || kind == OPERATOR_MULTIPLY || kind == OPERATOR_BIT_OR) &&
        is_identity(kind, a))
        return b;
    struct instruction instruction = {DO_COMPUTE, (int32_t)kind, OPERANDS(a, b)};
    instruction.operand_count -= is_unary;
    return add_result(builder, instruction);
}

struct operand compute_with(struct builder *builder, struct operand a, enum operator_kind kind,
                            int32_t b)
{
    return compute(builder, a, kind, constant(b));
}

struct operand select_if(struct builder *builder, struct operand condition, struct operand yes,
                         struct operand no)
{
    if (is_constant(condition))
        return condition.number ? yes : no;
    const struct operand difference = compute(builder, yes, OPERATOR_SUBTRACT, no);
    return compute(builder, compute(builder, condition, OPERATOR_MULTIPLY, difference),
                   OPERATOR_ADD, no);
}

struct operand minimum(struct builder *builder, struct operand a, struct operand b)
{
    if (is_constant(a) && is_constant(b))
        return constant(MIN(a.number, b.number));
    return add_result(builder, (struct instruction){DO_MINIMUM, OPERANDS(a, b)});
}

struct operand maximum(struct builder *builder, struct operand a, struct operand b)
{
    if (is_constant(a) && is_constant(b))
        return constant(MAX(a.number, b.number));
    return add_result(builder, (struct instruction){DO_MAXIMUM, OPERANDS(a, b)});
}

struct operand in_range(struct builder *builder, struct operand a, struct operand min,
                        struct operand max)
{
    if (is_constant(a) && is_constant(min) && is_constant(max))
        return constant(min.number <= a.number && a.number <= max.number);
    return add_result(builder, (struct instruction){DO_WITHIN, OPERANDS(a, min, max)});
}

void require(struct builder *builder, struct operand condition, enum fault fault,
             const char *format, ...)
{
    if ((is_constant(condition) && condition.number != 0) ||
        (fault == FAULT_RANGE && builder->is_trusted))
        return;
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    add_instruction(builder, (struct instruction){DO_REQUIRE, (int32_t)fault, OPERANDS(condition),
                                                  .bytes = buffer_bytes(&message)});
    buffer_free(&message);
}
