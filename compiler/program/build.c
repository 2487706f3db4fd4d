/* Instructions that work out values, and the folding of those that need none. */
#include "compiler/program/program.h"

#include <stdlib.h>
#include <string.h>

static void *keep(struct compiler *compiler, const void *items, size_t size)
{
    return size > 0 ? memcpy(arena_allocate(&compiler->arena, size), items, size) : NULL;
}

void add_instruction(struct compiler *compiler, struct instruction instruction)
{
    const struct builder *builder = compiler->builder;
    const size_t count = instruction.operand_count;
    if (builder && builder->site->is_dead)
        return;
    if (builder && !instruction.location.source)
        instruction.location = builder->location;
    if (may_repeat(compiler) && ++compiler->instruction_count > INSTRUCTION_LIMIT) {
        report_fatal(compiler, instruction.location,
                     "this makes more than %d commands; does a loop never end?", INSTRUCTION_LIMIT);
        return;
    }

    add_work(compiler, instruction.location, WORK_PER_COMMAND, 1);
    add_work(compiler, instruction.location,
             instruction.command ? WORK_PER_BYTE : WORK_PER_DECODED_BYTE, instruction.bytes.size);

    /* What a later check finds is best shown where the user's own source asked for it. */
    for (const struct frame *frame = compiler->scope.frame;
         frame && (!builder || frame->def->realm != REALM_USER); frame = frame->caller)
        instruction.location = frame->call->location;
    instruction.bytes = arena_copy(&compiler->arena, instruction.bytes);
    instruction.operands = keep(compiler, instruction.operands, count * sizeof(struct operand));
    if (instruction.holes)
        instruction.holes = keep(compiler, instruction.holes, count * sizeof(struct hole));
    APPEND(&compiler->code->instructions, instruction);
}

struct operand add_result(struct compiler *compiler, struct instruction instruction)
{
    instruction.result = new_local(compiler, 0);
    add_instruction(compiler, instruction);
    return instruction.result;
}

struct operand new_local(struct compiler *compiler, int32_t length)
{
    struct variables *locals = &compiler->builder->site->function->locals;
    APPEND(locals, (struct variable){length});
    return (struct operand){OPERAND_LOCAL, (int32_t)locals->count - 1};
}

struct operand new_global(struct compiler *compiler, struct variable variable)
{
    struct variables *globals = &compiler->builder->form.globals;
    APPEND(globals, variable);
    return (struct operand){OPERAND_GLOBAL, (int32_t)globals->count - 1};
}

void move(struct compiler *compiler, struct operand to, struct operand from)
{
    add_instruction(compiler, (struct instruction){DO_MOVE, .result = to, OPERANDS(from)});
}

struct operand snapshot(struct compiler *compiler, struct operand variable)
{
    return add_result(compiler, (struct instruction){DO_MOVE, OPERANDS(variable)});
}

/* True if `a kind b` is a for every a. */
static bool changes_nothing(enum operator_kind kind, struct operand b)
{
    if (kind == OPERATOR_MULTIPLY || kind == OPERATOR_DIVIDE)
        return is_constant(b) && b.number == 1;
    return is_constant(b) && b.number == 0 &&
           ((kind >= OPERATOR_ADD && kind <= OPERATOR_SHIFT_RIGHT) || kind == OPERATOR_BIT_OR ||
            kind == OPERATOR_BIT_XOR);
}

struct operand compute(struct compiler *compiler, struct operand a, enum operator_kind kind,
                       struct operand b)
{
    const bool is_unary = kind < OPERATOR_MULTIPLY;
    const bool divides = kind == OPERATOR_DIVIDE || kind == OPERATOR_REMAINDER;
    if (is_constant(a) && (is_unary || (is_constant(b) && (b.number != 0 || !divides))))
        return constant(calculate(kind, a.number, b.number));
    if (changes_nothing(kind, b))
        return a;
    if ((kind == OPERATOR_ADD || kind == OPERATOR_MULTIPLY || kind == OPERATOR_BIT_OR) &&
        changes_nothing(kind, a))
        return b;
    struct instruction instruction = {DO_COMPUTE, (int32_t)kind, OPERANDS(a, b)};
    instruction.operand_count -= is_unary;
    return add_result(compiler, instruction);
}

struct operand compute_with(struct compiler *compiler, struct operand a, enum operator_kind kind,
                            int32_t b)
{
    return compute(compiler, a, kind, constant(b));
}

struct operand pick(struct compiler *compiler, struct operand condition, struct operand yes,
                    struct operand no)
{
    if (is_constant(condition))
        return condition.number ? yes : no;
    const struct operand difference = compute(compiler, yes, OPERATOR_SUBTRACT, no);
    return compute(compiler, compute(compiler, condition, OPERATOR_MULTIPLY, difference),
                   OPERATOR_ADD, no);
}

struct operand least(struct compiler *compiler, struct operand a, struct operand b)
{
    return pick(compiler, compute(compiler, a, OPERATOR_LESS, b), a, b);
}

struct operand greatest(struct compiler *compiler, struct operand a, struct operand b)
{
    return pick(compiler, compute(compiler, a, OPERATOR_GREATER, b), a, b);
}

struct operand within(struct compiler *compiler, struct operand a, struct operand min,
                      struct operand max)
{
    if (is_constant(a) && is_constant(min) && is_constant(max))
        return constant(min.number <= a.number && a.number <= max.number);
    return add_result(compiler, (struct instruction){DO_WITHIN, OPERANDS(a, min, max)});
}

void require(struct compiler *compiler, struct operand condition, enum fault fault,
             const char *format, ...)
{
    if ((is_constant(condition) && condition.number != 0) ||
        (fault == FAULT_RANGE && compiler->builder->site->is_builtin))
        return;
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    add_instruction(compiler, (struct instruction){DO_REQUIRE, (int32_t)fault, OPERANDS(condition),
                                                   .bytes = buffer_bytes(&message)});
    buffer_free(&message);
}
