/* The back end for our own runtime: encodes the IR as the stack code of vfd-bytecode(5). */
#include "compiler/base/origin.h"
#include "compiler/program/frame.h"
#include "lib/support/arena.h"
#include "lib/support/map.h"
#include "runtime/vm/vfd_bytecode.h"

#include <stdlib.h>

enum { WORD_SIZE = 4, LINK_SIZE = 2, OPERAND_LIMIT = (1 << 23) - 1, MEMORY_WORD_LIMIT = 1 << 20 };

/* A jump or a call, whose operand is filled in once its target has an address. */
struct patch {
    size_t at;
    int32_t target;
    int64_t depth; /* of the stack at a call */
};

struct encoded_function {
    size_t start;
    ARRAY(struct patch) calls;
    int64_t depth; /* the most words of stack that it needs; link_calls adds those of its callees */
    enum { UNVISITED, VISITING, VISITED } progress;
};

/* A table with relocations, whose bytes alone do not identify it. */
struct linked_table {
    const struct instruction *instruction;
    size_t offset;
};

struct encoder {
    const struct ir *ir;
    struct section *section;
    ARRAY(uint32_t) words;
    struct buffer pool;
    struct map shared; /* from bytes in the pool to their offset */
    ARRAY(struct linked_table) linked_tables;
    struct arena arena;
    int32_t *addresses; /* of the globals, plus 1; 0 for one that has none yet */
    int64_t global_words;
    struct encoded_function *functions;

    /* Of the function being encoded. */
    const struct function *function;
    struct encoded_function *encoded;
    struct frame_plan frame;
    size_t *labels;
    ARRAY(struct patch) jumps;
    int64_t depth;
    struct location location;   /* of the latest place in the notes */
    size_t unsent, unsent_size; /* a range of the pool that queue_send has held back */
};

/* Appends an instruction that changes the depth of the stack by `change`. */
static void put_op(struct encoder *encoder, enum vfd_opcode opcode, int32_t operand, int32_t change)
{
    APPEND(&encoder->words, (uint32_t)operand << 8 | opcode);
    encoder->depth += change;
    encoder->encoded->depth = MAX(encoder->encoded->depth, encoder->depth);
}

static void push_constant(struct encoder *encoder, int32_t number)
{
    const bool fits = number >= -OPERAND_LIMIT - 1 && number <= OPERAND_LIMIT;
    put_op(encoder, VFD_OP_PUSH, fits ? number : number >> 8, 1);
    if (!fits)
        put_op(encoder, VFD_OP_PUSH_LOW, number & 0xFF, 0);
}

static void flush_send(struct encoder *encoder)
{
    if (encoder->unsent_size > 0) {
        push_constant(encoder, (int32_t)encoder->unsent_size);
        put_op(encoder, VFD_OP_SEND, (int32_t)encoder->unsent, -1);
    }
    encoder->unsent_size = 0;
}

/* Sends a range of the pool. Adjacent ranges become one instruction. */
static void queue_send(struct encoder *encoder, size_t offset, size_t size)
{
    if (encoder->unsent + encoder->unsent_size != offset)
        flush_send(encoder);
    encoder->unsent = offset - encoder->unsent_size;
    encoder->unsent_size += size;
}

static size_t add_to_pool(struct encoder *encoder, const struct instruction *instruction)
{
    const size_t offset = encoder->pool.size;
    append_send(instruction, &encoder->pool, &encoder->section->contents);
    return offset;
}

static size_t share_linked_table(struct encoder *encoder, const struct instruction *instruction)
{
    FOR_EACH (const struct linked_table, table, &encoder->linked_tables) {
        if (same_bytes(table->instruction, instruction))
            return table->offset;
    }
    const size_t offset = add_to_pool(encoder, instruction);
    APPEND(&encoder->linked_tables, (struct linked_table){instruction, offset});
    return offset;
}

/* Tables and pictures are stored once. Short commands are not shared, so that a run of them stays
 * adjacent in the pool and takes one send. */
static size_t share_in_pool(struct encoder *encoder, const struct instruction *instruction)
{
    enum { WORTH_SHARING = 24 };
    if (instruction->relocation && instruction->action == DO_TABLE)
        return share_linked_table(encoder, instruction);
    if (instruction->relocation ||
        (instruction->action == DO_SEND && instruction->bytes.size < WORTH_SHARING))
        return add_to_pool(encoder, instruction);
    size_t *offset = map_get(&encoder->shared, instruction->bytes);
    if (!offset) {
        offset = arena_allocate(&encoder->arena, sizeof *offset);
        *offset = add_to_pool(encoder, instruction);
        map_put(&encoder->shared, instruction->bytes, offset);
    }
    return *offset;
}

static int32_t address_of(struct encoder *encoder, int32_t global)
{
    if (encoder->addresses[global] == 0) {
        encoder->addresses[global] = (int32_t)MIN(encoder->global_words, MEMORY_WORD_LIMIT) + 1;
        encoder->global_words += MAX(encoder->ir->globals.items[global].length, 1);
    }
    return encoder->addresses[global] - 1;
}

static void encode_value(struct encoder *encoder, const struct instruction *instruction);

static void push(struct encoder *encoder, struct operand operand)
{
    if (operand.kind == OPERAND_CONSTANT) {
        push_constant(encoder, operand.number);
    } else if (operand.kind == OPERAND_GLOBAL) {
        const bool is_array = encoder->ir->globals.items[operand.number].length > 0;
        put_op(encoder, is_array ? VFD_OP_PUSH : VFD_OP_LOAD_GLOBAL,
               address_of(encoder, operand.number), 1);
    } else if (encoder->frame.locals[operand.number].source) {
        encode_value(encoder, encoder->frame.locals[operand.number].source);
    } else {
        const bool is_array = encoder->function->locals.items[operand.number].length > 0;
        put_op(encoder, is_array ? VFD_OP_LOCAL_ADDRESS : VFD_OP_LOAD_LOCAL,
               encoder->frame.locals[operand.number].slot, 1);
    }
}

/* Records the source location of the code that follows, for run-time error messages. */
static void note_place(struct encoder *encoder, const struct instruction *instruction)
{
    struct program_notes *notes = &encoder->section->notes;
    const struct location at = instruction->location;
    const bool indexes = instruction->action >= DO_FETCH && instruction->action <= DO_LOOK_UP;
    const bool explains = indexes || instruction->action == DO_REQUIRE;
    if (!explains && at.source == encoder->location.source && at.offset == encoder->location.offset)
        return;
    encoder->location = at;
    if (notes->places.count > 0 && (size_t)LAST(&notes->places)->first == encoder->words.count) {
        const struct program_place *empty = &notes->places.items[--notes->places.count];
        free(empty->origin);
        free(empty->detail);
    }

    char *line = new_origin(at).text;
    char *detail = indexes ? format_string("the index is outside a list of %d", instruction->number)
                           : copy_string(explains ? (const char *)instruction->bytes.data : "");
    APPEND(&notes->places, (struct program_place){(int32_t)encoder->words.count,
                                                  format_string("%s:%d", line, location_column(at)),
                                                  make_printable(detail)});
    free(line);
}

static void encode_send(struct encoder *encoder, const struct instruction *instruction)
{
    const size_t start = share_in_pool(encoder, instruction);
    size_t sent = 0;
    /* With all of them pushed first, the stack cannot overflow half-way through the command. */
    for (size_t i = instruction->operand_count; i-- > 0;)
        push(encoder, instruction->operands[i]);
    for (size_t i = 0; i < instruction->operand_count; i++) {
        const struct hole *hole = &instruction->holes[i];
        queue_send(encoder, start + sent, hole->offset - sent);
        flush_send(encoder);
        put_op(encoder, VFD_OP_PUT,
               hole->big_endian && hole->size > 1 ? -(int32_t)hole->size : (int32_t)hole->size, -1);
        sent = hole->offset + hole->size;
    }
    queue_send(encoder, start + sent, instruction->bytes.size - sent);
}

static enum vfd_opcode opcode_of(const struct instruction *instruction)
{
    static const enum vfd_opcode opcodes[] = {
        [DO_REPEAT] = VFD_OP_REPEAT,
        [DO_WAIT] = VFD_OP_WAIT,
        [DO_RECEIVE] = VFD_OP_RECEIVE,
        [DO_POLL] = VFD_OP_POLL,
        [DO_CLOCK] = VFD_OP_CLOCK,
        [DO_EMIT] = VFD_OP_EMIT,
        [DO_WITHIN] = VFD_OP_WITHIN,
        [DO_FETCH] = VFD_OP_FETCH,
        [DO_STORE] = VFD_OP_STORE,
        [DO_LOOK_UP] = VFD_OP_TABLE,
        [DO_REQUIRE] = VFD_OP_REQUIRE,
        [DO_SEND_POOL] = VFD_OP_SEND_POOL,
        [DO_READ_POOL] = VFD_OP_READ_POOL,
        [DO_FETCH_BYTE] = VFD_OP_FETCH_BYTE,
        [DO_STORE_BYTE] = VFD_OP_STORE_BYTE,
        [DO_COPY] = VFD_OP_COPY,
        [DO_JUMP] = VFD_OP_JUMP,
        [DO_JUMP_UNLESS] = VFD_OP_JUMP_UNLESS,
        [DO_CALL] = VFD_OP_CALL,
        [DO_RETURN] = VFD_OP_RETURN,
    };
    _Static_assert(VFD_OP_OR - VFD_OP_NEGATE == OPERATOR_BIT_OR - OPERATOR_NEGATE, "one order");
    _Static_assert((int)FAULT_ASSERTION == (int)VFD_REQUIRE_ASSERTION, "one order");
    if (instruction->action == DO_COMPUTE)
        return (enum vfd_opcode)(VFD_OP_NEGATE + instruction->number - OPERATOR_NEGATE);
    return opcodes[instruction->action];
}

static bool gives_value(enum action action)
{
    return (action >= DO_RECEIVE && action <= DO_CLOCK) ||
           (action >= DO_MOVE && action <= DO_FETCH) || action == DO_LOOK_UP ||
           (action >= DO_TABLE && action <= DO_FETCH_BYTE) || action == DO_CALL;
}

/* Leaves the instruction's value on the stack, if it gives one. */
static void encode_value(struct encoder *encoder, const struct instruction *instruction)
{
    const enum action action = instruction->action;
    int32_t taken = (int32_t)instruction->operand_count;
    int32_t operand = action == DO_COMPUTE ? 0 : instruction->number;
    if (action == DO_TABLE) {
        push_constant(encoder, (int32_t)share_in_pool(encoder, instruction));
        return;
    }
    if (action == DO_LOOK_UP) {
        push_constant(encoder,
                      (int32_t)(share_in_pool(encoder, instruction) + instruction->bytes.size) -
                          operand * WORD_SIZE);
        taken++;
    }
    for (size_t i = 0; i < instruction->operand_count; i++)
        push(encoder, instruction->operands[i]);
    if (action == DO_MOVE)
        return;
    if (has_effect(instruction)) {
        flush_send(encoder);
        note_place(encoder, instruction);
    }

    const struct patch patch = {encoder->words.count, operand, encoder->depth + LINK_SIZE};
    if (action == DO_CALL)
        APPEND(&encoder->encoded->calls, patch);
    if (action == DO_JUMP || action == DO_JUMP_UNLESS)
        APPEND(&encoder->jumps, patch);
    if (action >= DO_JUMP)
        operand = action == DO_RETURN ? encoder->function->parameter_count : 0;
    put_op(encoder, opcode_of(instruction), operand, gives_value(action) - taken);
}

static void encode_instruction(struct encoder *encoder, const struct instruction *instruction)
{
    const struct operand result = instruction->result;
    if (result.kind == OPERAND_LOCAL && encoder->frame.locals[result.number].source)
        return;
    if (instruction->action == DO_SEND) {
        encode_send(encoder, instruction);
    } else if (instruction->action == DO_LABEL) {
        flush_send(encoder);
        encoder->labels[instruction->number] = encoder->words.count;
    } else if (instruction->action == DO_RETURN && encoder->encoded == encoder->functions) {
        flush_send(encoder);
        put_op(encoder, VFD_OP_HALT, 0, 0);
    } else {
        encode_value(encoder, instruction);
    }

    if (result.kind == OPERAND_LOCAL)
        put_op(encoder, VFD_OP_STORE_LOCAL, encoder->frame.locals[result.number].slot, -1);
    else if (result.kind == OPERAND_GLOBAL)
        put_op(encoder, VFD_OP_STORE_GLOBAL, address_of(encoder, result.number), -1);
    else if (gives_value(instruction->action))
        put_op(encoder, VFD_OP_DROP, 0, -1);
}

static void encode_function(struct encoder *encoder, size_t index)
{
    const struct function *function = encoder->function = encoder->ir->functions.items[index];
    encoder->encoded = &encoder->functions[index];
    encoder->encoded->start = encoder->words.count;
    encoder->frame = plan_frame(function, LINK_SIZE);
    encoder->labels = allocate((size_t)function->label_count + 1, sizeof *encoder->labels);
    encoder->jumps.count = 0;
    encoder->depth = 0;

    note_place(encoder,
               &(struct instruction){.location = function->instructions.items[0].location});
    if (encoder->frame.size > 0)
        put_op(encoder, VFD_OP_ENTER, encoder->frame.size, encoder->frame.size);
    FOR_EACH (const struct instruction, instruction, &function->instructions)
        encode_instruction(encoder, instruction);
    flush_send(encoder);
    FOR_EACH (const struct patch, jump, &encoder->jumps)
        encoder->words.items[jump->at] |= (uint32_t)encoder->labels[jump->target] << 8;
    free(encoder->labels);
    free(encoder->frame.locals);
}

/* Walks the call graph from `function`, filling in the address of each call and noting any
 * recursion. Returns the most words of stack that the function and its callees can take. */
static int64_t link_calls(struct encoder *encoder, struct encoded_function *function)
{
    if (function->progress == VISITING)
        encoder->section->notes.recurses = true;
    if (function->progress != UNVISITED)
        return function->depth;
    function->progress = VISITING;
    FOR_EACH (const struct patch, call, &function->calls) {
        struct encoded_function *callee = &encoder->functions[call->target];
        const int64_t depth = call->depth + link_calls(encoder, callee);
        function->depth = MAX(function->depth, depth);
        encoder->words.items[call->at] |= (uint32_t)callee->start << 8;
    }
    function->progress = VISITED;
    return function->depth;
}

static void put_initial_value(const struct variable *global, struct buffer *out)
{
    const size_t end = out->size + (size_t)MAX(global->length, 1) * WORD_SIZE;
    if (global->length == 0)
        buffer_put_little(out, (uint32_t)global->initial, WORD_SIZE);
    else if (global->string_size > 0)
        buffer_put_little(out, (uint32_t)global->initial_bytes.size, WORD_SIZE);
    buffer_append(out, global->initial_bytes);
    buffer_extend(out, end - out->size, 0);
}

static void write_program(const struct encoder *encoder)
{
    struct contents *contents = &encoder->section->contents;
    const struct program_notes *notes = &encoder->section->notes;
    const uint32_t header[VFD_HEADER_WORDS] = {
        [VFD_HEADER_MAGIC] = VFD_BYTECODE_MAGIC,
        [VFD_HEADER_VERSION] = VFD_BYTECODE_VERSION,
        [VFD_HEADER_EXTERNS] = (uint32_t)notes->externs.count,
        [VFD_HEADER_GLOBALS] = (uint32_t)notes->memory_words,
        [VFD_HEADER_STACK] = (uint32_t)notes->stack_words,
        [VFD_HEADER_INSTRUCTIONS] = (uint32_t)encoder->words.count,
        [VFD_HEADER_POOL] = (uint32_t)encoder->pool.size,
    };
    for (size_t i = 0; i < COUNT_OF(header); i++)
        buffer_put_little(&contents->data, header[i], WORD_SIZE);
    FOR_EACH (const struct variable, global, &encoder->ir->globals) {
        if (global->extern_name)
            put_initial_value(global, &contents->data);
    }
    FOR_EACH (const uint32_t, word, &encoder->words)
        buffer_put_little(&contents->data, *word, WORD_SIZE);
    FOR_EACH (struct relocation, relocation, &contents->relocations)
        relocation->offset += (int32_t)contents->data.size;
    buffer_append(&contents->data, buffer_bytes(&encoder->pool));
}

static bool encode_program(struct encoder *encoder, struct error *error)
{
    const struct ir *ir = encoder->ir;
    struct program_notes *notes = &encoder->section->notes;
    for (size_t i = 0; i < ir->globals.count; i++) {
        if (ir->globals.items[i].extern_name) {
            address_of(encoder, (int32_t)i);
            const struct variable *global = &ir->globals.items[i];
            APPEND(&notes->externs, copy_string(global->extern_name));
            for (int32_t word = 1; word < global->length; word++)
                APPEND(&notes->externs, format_string("%s__%d", global->extern_name, word));
        }
    }
    for (size_t i = 0; i < ir->functions.count; i++) {
        if (ir->functions.items[i]->instructions.count > 0)
            encode_function(encoder, i);
    }
    /* The last instruction may be a check that always fails, but a loader cannot know that. */
    put_op(encoder, VFD_OP_HALT, 0, 0);

    int64_t stack = link_calls(encoder, encoder->functions);
    if (notes->recurses)
        stack = MAX(stack, ir->stack_limit / WORD_SIZE);
    if (encoder->global_words + stack > MEMORY_WORD_LIMIT)
        return fail(
            error, STATUS_BAD_INPUT, "the program needs %lld bytes of memory, and the limit is %d",
            (long long)(encoder->global_words + stack) * WORD_SIZE, MEMORY_WORD_LIMIT * WORD_SIZE);
    if (encoder->pool.size > OPERAND_LIMIT || encoder->words.count > OPERAND_LIMIT)
        return fail(error, STATUS_BAD_INPUT,
                    "the program has %zu instructions and %zu bytes of commands, and the limit of "
                    "each is %d",
                    encoder->words.count, encoder->pool.size, OPERAND_LIMIT);
    notes->memory_words = (int32_t)encoder->global_words;
    notes->stack_words = (int32_t)stack;
    write_program(encoder);
    return true;
}

bool ir_to_bytecode(const struct ir *ir, struct section *section, struct error *error)
{
    struct encoder encoder = {ir, section};
    encoder.addresses = allocate(ir->globals.count + 1, sizeof *encoder.addresses);
    encoder.functions = allocate(ir->functions.count, sizeof *encoder.functions);
    const bool ok = encode_program(&encoder, error);
    for (size_t i = 0; i < ir->functions.count; i++)
        free(encoder.functions[i].calls.items);
    free(encoder.functions);
    free(encoder.addresses);
    free(encoder.linked_tables.items);
    free(encoder.jumps.items);
    free(encoder.words.items);
    buffer_free(&encoder.pool);
    map_free(&encoder.shared);
    arena_free(&encoder.arena);
    return ok;
}
