/* The back end for our own runtime: translates the IR to stack code, and plans its memory. */
#include "compiler/program/frame.h"
#include "compiler/program/stack_code.h"

#include <stdlib.h>

enum { LINK_SIZE = 2, MEMORY_WORD_LIMIT = 1 << 20 };

struct call_depth {
    int32_t callee;
    int64_t depth; /* of the stack at the call */
};

struct encoded_function {
    bool gives_value; /* some caller uses its result */
    ARRAY(struct call_depth) calls;
    int64_t depth; /* the most words of stack that it needs; stack_need adds those of its callees */
    enum { UNVISITED, VISITING, VISITED } progress;
};

struct encoder {
    const struct ir *ir;
    struct stack_code code;
    struct encoded_function *functions;
    bool recurses;

    /* Of the function being encoded. */
    const struct function *function;
    struct encoded_function *encoded;
    struct frame_plan frame;
    int32_t first_label;
    int64_t depth;
};

static void change_depth(struct encoder *encoder, int64_t change)
{
    encoder->depth += change;
    encoder->encoded->depth = MAX(encoder->encoded->depth, encoder->depth);
}

static void put_op(struct encoder *encoder, struct op op)
{
    const struct vfd_shape *shape = vfd_shape_of((uint8_t)op.opcode);
    append_op(&encoder->code, op);
    change_depth(encoder, shape->outputs - shape->inputs);
}

static void encode_value(struct encoder *encoder, const struct instruction *instruction);

static void push(struct encoder *encoder, struct operand operand)
{
    if (operand.kind == OPERAND_CONSTANT) {
        put_op(encoder, (struct op){VFD_OP_PUSH, operand.number});
    } else if (operand.kind == OPERAND_GLOBAL) {
        const bool is_array = encoder->ir->globals.items[operand.number].length > 0;
        put_op(encoder, (struct op){is_array ? VFD_OP_PUSH : VFD_OP_LOAD_GLOBAL,
                                    encoder->code.addresses[operand.number]});
    } else if (encoder->frame.locals[operand.number].source) {
        encode_value(encoder, encoder->frame.locals[operand.number].source);
    } else {
        const bool is_array = encoder->function->locals.items[operand.number].length > 0;
        put_op(encoder, (struct op){is_array ? VFD_OP_LOCAL_ADDRESS : VFD_OP_LOAD_LOCAL,
                                    encoder->frame.locals[operand.number].slot});
    }
}

static void push_operands(struct encoder *encoder, const struct instruction *instruction)
{
    for (size_t i = 0; i < instruction->operand_count; i++)
        push(encoder, instruction->operands[i]);
}

static void encode_piece(struct encoder *encoder, const struct instruction *send, size_t index)
{
    struct stack_code *code = &encoder->code;
    const struct bytes piece = send_piece(send, index);
    const bool starts_command = send->command && index == 0;
    if (piece.size == 0)
        return;
    const int32_t offset = pool_find_piece(&code->pool, send, index);
    if (offset >= 0) {
        push(encoder, constant((int32_t)piece.size));
        put_op(encoder, (struct op){starts_command ? VFD_OP_COMMAND : VFD_OP_SEND, offset});
    } else {
        put_op(encoder, (struct op){starts_command ? VFD_OP_COMMAND_HERE : VFD_OP_SEND_HERE,
                                    (int32_t)piece.size, code->data.size});
        buffer_append(&code->data, piece);
    }
}

static void encode_send(struct encoder *encoder, const struct instruction *send)
{
    /* With all of them pushed first, no fault can come half-way through the command. */
    for (size_t i = send->operand_count; i-- > 0;)
        push(encoder, send->operands[i]);
    for (size_t i = 0; i < send->operand_count; i++) {
        const int32_t size = (int32_t)send->holes[i].size;
        encode_piece(encoder, send, i);
        put_op(encoder,
               (struct op){VFD_OP_PUT, send->holes[i].big_endian && size > 1 ? -size : size});
    }
    encode_piece(encoder, send, send->operand_count);
}

/* Returns how many bytes the numbers of a table need: 1, or a whole word. */
static size_t element_size(const struct instruction *look_up)
{
    const struct bytes words = look_up->bytes;
    uint32_t bits = 0;
    if (look_up->relocation)
        return WORD_SIZE;
    for (size_t i = 1; i <= (size_t)look_up->number; i++)
        bits |= read_little(words.data + words.size - i * WORD_SIZE, WORD_SIZE);
    return bits <= UINT8_MAX ? 1 : WORD_SIZE;
}

static void encode_look_up(struct encoder *encoder, const struct instruction *look_up)
{
    const size_t size = element_size(look_up);
    const size_t first = look_up->bytes.size - (size_t)look_up->number * WORD_SIZE;
    struct buffer narrowed = buffer_copy(bytes_slice(look_up->bytes, 0, first));
    for (size_t at = first; at < look_up->bytes.size; at += WORD_SIZE)
        buffer_append(&narrowed, bytes_slice(look_up->bytes, at, size));
    struct instruction table = *look_up;
    table.bytes = buffer_bytes(&narrowed);
    push(encoder, constant(pool_add(&encoder->code.pool, &table) + (int32_t)first));
    buffer_free(&narrowed);

    push_operands(encoder, look_up);
    const int opcode = size == 1 ? VFD_OP_TABLE_8 : VFD_OP_TABLE;
    put_op(encoder, (struct op){opcode, look_up->number, .origin = look_up});
}

static void encode_call(struct encoder *encoder, const struct instruction *call)
{
    push_operands(encoder, call);
    put_op(encoder, (struct op){VFD_OP_CALL, call->number, .origin = call});
    APPEND(&encoder->encoded->calls, (struct call_depth){call->number, encoder->depth});
    change_depth(encoder, encoder->functions[call->number].gives_value - LINK_SIZE -
                              (int64_t)call->operand_count);
}

static void encode_return(struct encoder *encoder, const struct instruction *instruction)
{
    const int32_t parameters = encoder->function->parameter_count;
    const struct operand value = instruction->operands[0];
    const int64_t depth = encoder->depth;
    /* A value that nobody takes may still have to be computed, for its effects. */
    if (encoder->encoded->gives_value ||
        (value.kind == OPERAND_LOCAL && encoder->frame.locals[value.number].source))
        push(encoder, value);
    if (encoder->encoded == &encoder->functions[START_FUNCTION])
        put_op(encoder, (struct op){VFD_OP_HALT, .origin = instruction});
    else
        put_op(encoder, (struct op){encoder->encoded->gives_value ? VFD_OP_RETURN : VFD_OP_LEAVE,
                                    parameters, .origin = instruction});
    encoder->depth = depth;
}

/* Returns the op of an instruction that takes just one, after its operands. */
static struct op op_for(const struct encoder *encoder, const struct instruction *instruction)
{
    static const enum vfd_opcode opcodes[] = {
        [DO_SEND_POOL] = VFD_OP_SEND_POOL,
        [DO_REPEAT] = VFD_OP_REPEAT,
        [DO_WAIT] = VFD_OP_WAIT,
        [DO_RECEIVE] = VFD_OP_RECEIVE,
        [DO_POLL] = VFD_OP_POLL,
        [DO_CLOCK] = VFD_OP_CLOCK,
        [DO_EMIT] = VFD_OP_EMIT,
        [DO_WITHIN] = VFD_OP_WITHIN,
        [DO_MINIMUM] = VFD_OP_MINIMUM,
        [DO_MAXIMUM] = VFD_OP_MAXIMUM,
        [DO_FETCH] = VFD_OP_FETCH,
        [DO_STORE] = VFD_OP_STORE,
        [DO_REQUIRE] = VFD_OP_REQUIRE,
        [DO_READ_POOL] = VFD_OP_READ_POOL,
        [DO_SEARCH] = VFD_OP_SEARCH,
        [DO_FETCH_BYTE] = VFD_OP_FETCH_BYTE,
        [DO_STORE_BYTE] = VFD_OP_STORE_BYTE,
        [DO_COPY] = VFD_OP_COPY,
        [DO_JUMP] = VFD_OP_JUMP,
        [DO_JUMP_UNLESS] = VFD_OP_JUMP_UNLESS,
    };
    _Static_assert(VFD_OP_OR - VFD_OP_NEGATE == OPERATOR_BIT_OR - OPERATOR_NEGATE, "one order");
    _Static_assert((int)FAULT_ASSERTION == (int)VFD_REQUIRE_ASSERTION, "one order");
    const struct instruction *origin = has_effect(instruction) ? instruction : NULL;
    const int32_t number = instruction->number;
    if (instruction->action == DO_COMPUTE)
        return (struct op){VFD_OP_NEGATE + number - OPERATOR_NEGATE, .origin = origin};
    return (struct op){(int)opcodes[instruction->action],
                       is_jump(instruction) ? encoder->first_label + number : number,
                       .origin = origin};
}

/* Leaves the instruction's value on the stack, if it gives one. */
static void encode_value(struct encoder *encoder, const struct instruction *instruction)
{
    switch (instruction->action) {
    case DO_SEND:
        encode_send(encoder, instruction);
        break;
    case DO_MOVE:
        push_operands(encoder, instruction);
        break;
    case DO_LOOK_UP:
        encode_look_up(encoder, instruction);
        break;
    case DO_TABLE:
        push(encoder, constant(pool_add(&encoder->code.pool, instruction)));
        break;
    case DO_LABEL:
        append_op(&encoder->code,
                  (struct op){OP_LABEL, encoder->first_label + instruction->number});
        break;
    case DO_CALL:
        encode_call(encoder, instruction);
        break;
    case DO_RETURN:
        encode_return(encoder, instruction);
        break;
    default:
        push_operands(encoder, instruction);
        put_op(encoder, op_for(encoder, instruction));
    }
}

static void encode_instruction(struct encoder *encoder, const struct instruction *instruction)
{
    const struct operand result = instruction->result;
    if (result.kind == OPERAND_LOCAL && encoder->frame.locals[result.number].source)
        return;
    encode_value(encoder, instruction);
    if (result.kind == OPERAND_LOCAL)
        put_op(encoder, (struct op){VFD_OP_STORE_LOCAL, encoder->frame.locals[result.number].slot});
    else if (result.kind == OPERAND_GLOBAL)
        put_op(encoder, (struct op){VFD_OP_STORE_GLOBAL, encoder->code.addresses[result.number]});
    else if (encoder->depth > encoder->frame.size)
        put_op(encoder, (struct op){VFD_OP_DROP});
}

static void encode_function(struct encoder *encoder, size_t index)
{
    const struct function *function = encoder->function = encoder->ir->functions.items[index];
    encoder->encoded = &encoder->functions[index];
    encoder->frame = plan_frame(function, LINK_SIZE);
    encoder->first_label = encoder->code.label_count;
    encoder->code.label_count += function->label_count;
    encoder->depth = 0;

    append_op(&encoder->code,
              (struct op){OP_LABEL, (int32_t)index, .origin = function->instructions.items});
    if (encoder->frame.size > 0)
        put_op(encoder, (struct op){VFD_OP_ENTER, encoder->frame.size});
    change_depth(encoder, encoder->frame.size);
    FOR_EACH (const struct instruction, instruction, &function->instructions)
        encode_instruction(encoder, instruction);
    free(encoder->frame.locals);
}

/* Walks the call graph from `function`, and notes any recursion. Returns the most words of stack
 * that the function and its callees can take. */
static int64_t stack_need(struct encoder *encoder, struct encoded_function *function)
{
    encoder->recurses |= function->progress == VISITING;
    if (function->progress != UNVISITED)
        return function->depth;
    function->progress = VISITING;
    FOR_EACH (const struct call_depth, call, &function->calls) {
        const int64_t depth = call->depth + stack_need(encoder, &encoder->functions[call->callee]);
        function->depth = MAX(function->depth, depth);
    }
    function->progress = VISITED;
    return function->depth;
}

static void find_used_results(struct encoder *encoder)
{
    FOR_EACH (struct function *const, function, &encoder->ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions) {
            if (each->action == DO_CALL && !is_constant(each->result))
                encoder->functions[each->number].gives_value = true;
        }
    }
}

static bool encode_program(struct encoder *encoder, struct section *section, struct error *error)
{
    const struct ir *ir = encoder->ir;
    const int64_t globals = plan_globals(ir, encoder->code.addresses);
    find_used_results(encoder);
    for (size_t i = 0; i < ir->functions.count; i++) {
        if (ir->functions.items[i]->instructions.count > 0)
            encode_function(encoder, i);
    }
    /* The last instruction may be a check that always fails, but a loader cannot know that. */
    append_op(&encoder->code, (struct op){VFD_OP_HALT});

    int64_t stack = stack_need(encoder, &encoder->functions[START_FUNCTION]);
    if (encoder->recurses)
        stack = MAX(stack, ir->stack_limit / WORD_SIZE);
    if (globals + stack > MEMORY_WORD_LIMIT)
        return fail(error, STATUS_BAD_INPUT,
                    "the program needs %lld bytes of memory, and the limit is %d",
                    (long long)(globals + stack) * WORD_SIZE, MEMORY_WORD_LIMIT * WORD_SIZE);
    find_phrases(&encoder->code);
    section->notes.memory_words = (int32_t)globals;
    section->notes.stack_words = (int32_t)stack;
    section->notes.recurses = encoder->recurses;
    return assemble_program(&encoder->code, ir, section, error);
}

bool ir_to_bytecode(const struct ir *ir, struct section *section, struct error *error)
{
    struct encoder encoder = {ir, {.label_count = (int32_t)ir->functions.count}};
    encoder.code.pool = pool_for(ir);
    encoder.code.addresses = allocate(ir->globals.count + 1, sizeof *encoder.code.addresses);
    encoder.functions = allocate(ir->functions.count, sizeof *encoder.functions);
    const bool ok = encode_program(&encoder, section, error);
    for (size_t i = 0; i < ir->functions.count; i++)
        free(encoder.functions[i].calls.items);
    free(encoder.functions);
    free(encoder.code.addresses);
    free(encoder.code.ops.items);
    FOR_EACH (struct ops, phrase, &encoder.code.phrases)
        free(phrase->items);
    free(encoder.code.phrases.items);
    buffer_free(&encoder.code.data);
    free_pool(&encoder.code.pool);
    return ok;
}
