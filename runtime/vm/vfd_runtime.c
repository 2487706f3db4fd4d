/* The bytecode interpreter. vfd_load checks what it can once, and the rest is checked as the
 * program runs, so that no bytes can lead outside the program and its memory.
 *
 * Arithmetic is unsigned, since that wraps around. An instruction that cannot finish yet leaves its
 * inputs on the stack, and runs again at the next step. */
#include "vfd_runtime.h"

#include "vfd_bytecode.h"

enum { WORD_SIZE = 4, HEADER_SIZE = VFD_HEADER_WORDS * WORD_SIZE, LINK_WORDS = 2, RUN_SIZE = 16 };

#define SIGN_BIT UINT32_C(0x80000000)
#define OPERAND_SIGN_BIT UINT32_C(0x800000)
#define WORD_LIMIT UINT32_C(0x800000) /* of the globals, and of the stack */

/* What an instruction's operand may be. */
enum operand { NONE, ANY, BYTE, COUNT, GLOBAL, TARGET, POOL, WIDTH, REQUIREMENT };

static const struct shape {
    uint8_t inputs, outputs, operand;
} shapes[VFD_OP_COUNT] = {
    [VFD_OP_HALT] = {0, 0, NONE},
    [VFD_OP_PUSH] = {0, 1, ANY},
    [VFD_OP_PUSH_LOW] = {1, 1, BYTE},
    [VFD_OP_DROP] = {1, 0, NONE},
    [VFD_OP_LOAD_GLOBAL] = {0, 1, GLOBAL},
    [VFD_OP_STORE_GLOBAL] = {1, 0, GLOBAL},
    [VFD_OP_LOAD_LOCAL] = {0, 1, ANY},
    [VFD_OP_STORE_LOCAL] = {1, 0, ANY},
    [VFD_OP_LOCAL_ADDRESS] = {0, 1, ANY},
    [VFD_OP_FETCH] = {2, 1, COUNT},
    [VFD_OP_STORE] = {3, 0, COUNT},
    [VFD_OP_TABLE] = {2, 1, COUNT},
    [VFD_OP_JUMP] = {0, 0, TARGET},
    [VFD_OP_JUMP_UNLESS] = {1, 0, TARGET},
    [VFD_OP_CALL] = {0, LINK_WORDS, TARGET},
    [VFD_OP_ENTER] = {0, 0, COUNT},
    [VFD_OP_RETURN] = {1, 1, COUNT},
    [VFD_OP_WITHIN] = {3, 1, NONE},
    [VFD_OP_REQUIRE] = {1, 0, REQUIREMENT},
    [VFD_OP_NEGATE] = {1, 1, NONE},
    [VFD_OP_NOT] = {1, 1, NONE},
    [VFD_OP_COMPLEMENT] = {1, 1, NONE},
    [VFD_OP_MULTIPLY] = {2, 1, NONE}, /* and every other binary operator */
    [VFD_OP_SEND] = {1, 0, POOL},
    [VFD_OP_PUT] = {1, 0, WIDTH},
    [VFD_OP_REPEAT] = {2, 0, NONE},
    [VFD_OP_RECEIVE] = {0, 1, NONE},
    [VFD_OP_POLL] = {0, 1, NONE},
    [VFD_OP_WAIT] = {1, 0, NONE},
    [VFD_OP_CLOCK] = {0, 1, NONE},
    [VFD_OP_EMIT] = {2, 0, NONE},
    [VFD_OP_SEND_POOL] = {2, 0, NONE},
    [VFD_OP_READ_POOL] = {1, 1, COUNT},
    [VFD_OP_FETCH_BYTE] = {2, 1, NONE},
    [VFD_OP_STORE_BYTE] = {3, 0, NONE},
    [VFD_OP_COPY] = {2, 0, COUNT},
};

/* An instruction that is being carried out. */
struct instruction {
    uint8_t opcode;
    uint32_t k;
    uint32_t *words;    /* its inputs on the stack, which its outputs replace */
    uint32_t next, top; /* the registers, once it has finished */
};

static const struct shape *shape_of(uint8_t opcode)
{
    return &shapes[opcode > VFD_OP_MULTIPLY && opcode <= VFD_OP_OR ? VFD_OP_MULTIPLY : opcode];
}

static bool is_negative(uint32_t a)
{
    return a >= SIGN_BIT;
}

static bool is_less(uint32_t a, uint32_t b)
{
    return (a ^ SIGN_BIT) < (b ^ SIGN_BIT);
}

static uint32_t negate_if(bool condition, uint32_t a)
{
    return condition ? 0 - a : a;
}

static uint32_t magnitude(uint32_t a)
{
    return negate_if(is_negative(a), a);
}

static uint32_t word_at(const uint8_t *bytes, uint32_t index)
{
    bytes += (size_t)index * WORD_SIZE;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static uint32_t operand_of(uint32_t word)
{
    return (word >> 8 ^ OPERAND_SIGN_BIT) - OPERAND_SIGN_BIT;
}

/* `volatile` keeps a compiler from calling memset. */
static void clear(void *start, size_t size)
{
    for (volatile uint8_t *byte = start; size > 0; size--)
        *byte++ = 0;
}

static uint32_t now(const struct vfd_runtime *runtime)
{
    return runtime->host.clock(runtime->host.context);
}

static enum vfd_state stop(struct vfd_runtime *runtime, enum vfd_fault fault)
{
    runtime->fault = (uint8_t)fault;
    runtime->state = VFD_FAILED;
    return VFD_FAILED;
}

static bool header_is_valid(const uint8_t *bytes, size_t size)
{
    if (size < HEADER_SIZE || word_at(bytes, VFD_HEADER_MAGIC) != VFD_BYTECODE_MAGIC ||
        word_at(bytes, VFD_HEADER_VERSION) != VFD_BYTECODE_VERSION)
        return false;
    const uint32_t externs = word_at(bytes, VFD_HEADER_EXTERNS);
    const uint32_t globals = word_at(bytes, VFD_HEADER_GLOBALS);
    const uint32_t instructions = word_at(bytes, VFD_HEADER_INSTRUCTIONS);
    const uint32_t pool = word_at(bytes, VFD_HEADER_POOL);
    const size_t rest = size - HEADER_SIZE;
    return externs <= globals && globals <= WORD_LIMIT &&
           word_at(bytes, VFD_HEADER_STACK) <= WORD_LIMIT && instructions > 0 &&
           instructions <= WORD_LIMIT && !is_negative(pool) && pool <= rest &&
           externs + instructions <= (rest - pool) / WORD_SIZE;
}

static bool instruction_is_valid(const struct vfd_runtime *runtime, uint32_t word)
{
    const uint32_t k = operand_of(word);
    if ((word & 0xFF) >= VFD_OP_COUNT)
        return false;
    switch (shape_of((uint8_t)word)->operand) {
    case NONE:
        return k == 0;
    case BYTE:
        return k <= 0xFF;
    case COUNT:
        return !is_negative(k);
    case GLOBAL:
        return k < runtime->global_count;
    case TARGET:
        return k < runtime->instruction_count;
    case POOL:
        return k <= runtime->pool_size;
    case WIDTH:
        return magnitude(k) <= WORD_SIZE;
    case REQUIREMENT:
        return k < VFD_REQUIRE_COUNT;
    default:
        return true;
    }
}

uint32_t vfd_memory_words(const void *program, size_t size)
{
    if (!header_is_valid(program, size))
        return 0;
    return word_at(program, VFD_HEADER_GLOBALS) + word_at(program, VFD_HEADER_STACK);
}

static enum vfd_fault load_code(struct vfd_runtime *runtime, const uint8_t *bytes, size_t size)
{
    if (!header_is_valid(bytes, size))
        return VFD_FAULT_BYTECODE;
    runtime->global_count = word_at(bytes, VFD_HEADER_GLOBALS);
    runtime->memory_size = vfd_memory_words(bytes, size);
    runtime->instruction_count = word_at(bytes, VFD_HEADER_INSTRUCTIONS);
    runtime->pool_size = word_at(bytes, VFD_HEADER_POOL);
    runtime->code = bytes + HEADER_SIZE + (size_t)word_at(bytes, VFD_HEADER_EXTERNS) * WORD_SIZE;
    runtime->pool = runtime->code + (size_t)runtime->instruction_count * WORD_SIZE;
    for (; runtime->pc < runtime->instruction_count; runtime->pc++) {
        if (!instruction_is_valid(runtime, word_at(runtime->code, runtime->pc)))
            return VFD_FAULT_BYTECODE;
    }
    runtime->pc = 0;
    return VFD_FAULT_NONE;
}

enum vfd_fault vfd_load(struct vfd_runtime *runtime, const struct vfd_host *host,
                        const void *program, size_t size, int32_t *memory, size_t memory_words)
{
    clear(runtime, sizeof *runtime);
    enum vfd_fault fault = load_code(runtime, program, size);
    if (fault == VFD_FAULT_NONE && memory_words < runtime->memory_size)
        fault = VFD_FAULT_MEMORY;
    if (fault != VFD_FAULT_NONE) {
        stop(runtime, fault);
        return fault;
    }

    /* One by one, since assigning the whole may call memcpy. */
    runtime->host.write = host->write;
    runtime->host.read = host->read;
    runtime->host.clock = host->clock;
    runtime->host.emit = host->emit;
    runtime->host.context = host->context;
    runtime->timeout = VFD_DEFAULT_TIMEOUT;
    runtime->frame = runtime->top = runtime->global_count;
    runtime->memory = memory;
    runtime->extern_count = word_at(program, VFD_HEADER_EXTERNS);
    clear(memory, (size_t)runtime->memory_size * WORD_SIZE);
    for (uint32_t i = 0; i < runtime->extern_count; i++)
        ((volatile uint32_t *)memory)[i] = word_at(program, VFD_HEADER_WORDS + i);
    return VFD_FAULT_NONE;
}

static uint32_t binary(uint8_t opcode, uint32_t a, uint32_t b)
{
    switch (opcode) {
    case VFD_OP_MULTIPLY:
        return a * b;
    case VFD_OP_ADD:
        return a + b;
    case VFD_OP_SUBTRACT:
        return a - b;
    case VFD_OP_SHIFT_LEFT:
        return a << (b & 31);
    case VFD_OP_SHIFT_RIGHT:
        return is_negative(a) ? ~(~a >> (b & 31)) : a >> (b & 31);
    case VFD_OP_LESS:
        return is_less(a, b);
    case VFD_OP_LESS_EQUAL:
        return !is_less(b, a);
    case VFD_OP_GREATER:
        return is_less(b, a);
    case VFD_OP_GREATER_EQUAL:
        return !is_less(a, b);
    case VFD_OP_EQUAL:
        return a == b;
    case VFD_OP_NOT_EQUAL:
        return a != b;
    case VFD_OP_AND:
        return a & b;
    case VFD_OP_XOR:
        return a ^ b;
    default:
        return a | b;
    }
}

static enum vfd_state divide(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint32_t a = instruction->words[0];
    const uint32_t b = instruction->words[1];
    if (b == 0)
        return stop(runtime, VFD_FAULT_DIVISION);
    const uint32_t quotient = negate_if(is_negative(a ^ b), magnitude(a) / magnitude(b));
    instruction->words[0] = instruction->opcode == VFD_OP_DIVIDE ? quotient : a - quotient * b;
    return VFD_RUNNING;
}

static enum vfd_state require(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    static const uint8_t faults[VFD_REQUIRE_COUNT] = {
        [VFD_REQUIRE_RANGE] = VFD_FAULT_RANGE,
        [VFD_REQUIRE_INDEX] = VFD_FAULT_INDEX,
        [VFD_REQUIRE_ASSERTION] = VFD_FAULT_ASSERTION,
    };
    return instruction->words[0] ? VFD_RUNNING
                                 : stop(runtime, (enum vfd_fault)faults[instruction->k]);
}

/* Loads if the instruction leaves a word, and else stores. */
static enum vfd_state load_or_store(struct vfd_runtime *runtime,
                                    const struct instruction *instruction, uint32_t address)
{
    if (address >= runtime->memory_size)
        return stop(runtime, VFD_FAULT_BYTECODE);
    uint32_t *variable = (uint32_t *)runtime->memory + address;
    if (shape_of(instruction->opcode)->outputs > 0)
        instruction->words[0] = *variable;
    else
        *variable = instruction->words[0];
    return VFD_RUNNING;
}

static enum vfd_state subscript(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint32_t *inputs = instruction->words + (instruction->opcode == VFD_OP_STORE);
    const uint32_t base = inputs[0];
    const uint32_t index = inputs[1];
    if (index >= instruction->k)
        return stop(runtime, VFD_FAULT_INDEX);
    if (instruction->opcode != VFD_OP_TABLE)
        return load_or_store(runtime, instruction, base + index);
    if (base > runtime->pool_size || index >= (runtime->pool_size - base) / WORD_SIZE)
        return stop(runtime, VFD_FAULT_BYTECODE);
    instruction->words[0] = word_at(runtime->pool + base, index);
    return VFD_RUNNING;
}

static enum vfd_state read_pool(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint32_t at = instruction->words[0];
    if (at > runtime->pool_size || instruction->k > runtime->pool_size - at)
        return stop(runtime, VFD_FAULT_BYTECODE);
    instruction->words[0] = 0;
    for (uint32_t i = instruction->k; i > 0; i--)
        instruction->words[0] = instruction->words[0] << 8 | runtime->pool[at + i - 1];
    return VFD_RUNNING;
}

static enum vfd_state string_byte(struct vfd_runtime *runtime,
                                  const struct instruction *instruction)
{
    const bool stores = instruction->opcode == VFD_OP_STORE_BYTE;
    const uint32_t index = instruction->words[stores + 1];
    const uint32_t address = instruction->words[stores] + 1 + index / WORD_SIZE;
    const uint32_t shift = index % WORD_SIZE * 8;
    if (address >= runtime->memory_size)
        return stop(runtime, VFD_FAULT_BYTECODE);
    uint32_t *word = (uint32_t *)runtime->memory + address;
    if (stores)
        *word ^= ((*word >> shift ^ instruction->words[0]) & 0xFF) << shift;
    else
        instruction->words[0] = *word >> shift & 0xFF;
    return VFD_RUNNING;
}

static enum vfd_state copy_words(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint32_t to = instruction->words[0];
    const uint32_t from = instruction->words[1];
    const uint32_t size = runtime->memory_size;
    if (instruction->k > size || to > size - instruction->k || from > size - instruction->k)
        return stop(runtime, VFD_FAULT_BYTECODE);
    for (uint32_t i = 0; i < instruction->k; i++)
        ((volatile int32_t *)runtime->memory)[to + i] = runtime->memory[from + i];
    return VFD_RUNNING;
}

static enum vfd_state enter(struct vfd_runtime *runtime, struct instruction *instruction)
{
    if (instruction->k > runtime->memory_size - runtime->top)
        return stop(runtime, VFD_FAULT_STACK);
    clear(instruction->words, (size_t)instruction->k * WORD_SIZE);
    instruction->top += instruction->k;
    return VFD_RUNNING;
}

/* The program can write over the two words that CALL left, so neither is trusted. */
static enum vfd_state leave_function(struct vfd_runtime *runtime, struct instruction *instruction)
{
    uint32_t *memory = (uint32_t *)runtime->memory;
    const uint32_t frame = runtime->frame;
    if (frame - runtime->global_count < LINK_WORDS + instruction->k)
        return stop(runtime, VFD_FAULT_BYTECODE);
    const uint32_t result = frame - LINK_WORDS - instruction->k;
    const uint32_t outer_frame = memory[frame - 1];
    if (outer_frame < runtime->global_count || outer_frame > result)
        return stop(runtime, VFD_FAULT_BYTECODE);
    instruction->next = memory[frame - 2];
    instruction->top = result + 1;
    runtime->frame = outer_frame;
    memory[result] = instruction->words[0];
    return VFD_RUNNING;
}

/* Passes the next `size` of an instruction's `total` bytes to `write`, which may take fewer. */
static enum vfd_state write_some(struct vfd_runtime *runtime, struct instruction *instruction,
                                 const uint8_t *bytes, uint32_t size, uint32_t total)
{
    if (total == 0)
        return VFD_RUNNING;
    const size_t taken = runtime->host.write(runtime->host.context, bytes, (size_t)size);
    if (taken == 0)
        return VFD_BLOCKED;
    runtime->sent += taken < size ? (uint32_t)taken : size;
    if (runtime->sent < total) {
        instruction->next = runtime->pc;
        instruction->top = runtime->top;
    } else {
        runtime->sent = 0;
    }
    return VFD_RUNNING;
}

static enum vfd_state send_pool(struct vfd_runtime *runtime, struct instruction *instruction)
{
    const bool is_fixed = instruction->opcode == VFD_OP_SEND;
    const uint32_t at = is_fixed ? instruction->k : instruction->words[0];
    const uint32_t total = instruction->words[!is_fixed];
    if (at > runtime->pool_size || total > runtime->pool_size - at)
        return stop(runtime, VFD_FAULT_BYTECODE);
    return write_some(runtime, instruction, runtime->pool + at + runtime->sent,
                      total - runtime->sent, total);
}

static enum vfd_state send_number(struct vfd_runtime *runtime, struct instruction *instruction)
{
    const uint32_t total = magnitude(instruction->k);
    uint8_t bytes[WORD_SIZE];
    for (uint32_t i = 0; i < total; i++) {
        const uint32_t place = is_negative(instruction->k) ? total - 1 - i : i;
        bytes[place] = (uint8_t)(instruction->words[0] >> 8 * i);
    }
    return write_some(runtime, instruction, bytes + runtime->sent, total - runtime->sent, total);
}

static enum vfd_state send_run(struct vfd_runtime *runtime, struct instruction *instruction)
{
    const uint32_t total = is_negative(instruction->words[1]) ? 0 : instruction->words[1];
    const uint32_t left = total - runtime->sent;
    uint8_t bytes[RUN_SIZE];
    for (volatile uint8_t *byte = bytes; byte < bytes + RUN_SIZE; byte++) /* as in clear */
        *byte = (uint8_t)instruction->words[0];
    return write_some(runtime, instruction, bytes, left < RUN_SIZE ? left : RUN_SIZE, total);
}

static enum vfd_state receive(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const int byte = runtime->host.read ? runtime->host.read(runtime->host.context) : -1;
    if (byte >= 0 || instruction->opcode == VFD_OP_POLL) {
        instruction->words[0] = byte >= 0 ? (uint8_t)byte : UINT32_MAX;
        return VFD_RUNNING;
    }
    const uint32_t time = now(runtime);
    if (runtime->state != VFD_AWAITING)
        runtime->since = time;
    if (runtime->timeout != VFD_FOREVER && time - runtime->since >= runtime->timeout)
        return stop(runtime, VFD_FAULT_TIMEOUT);
    return VFD_AWAITING;
}

/* The host calls vfd_step a little after a sleep has ended. That lateness is taken off the next
 * sleep, so that a loop keeps time, unless it is as long as that whole sleep. */
static enum vfd_state sleep_for(struct vfd_runtime *runtime, uint32_t duration)
{
    if (!is_less(0, duration))
        return VFD_RUNNING;
    const uint32_t time = now(runtime);
    if (runtime->state != VFD_SLEEPING) {
        runtime->since = time;
        runtime->duration = duration - (runtime->lateness < duration ? runtime->lateness : 0);
    }
    if (time - runtime->since < runtime->duration)
        return VFD_SLEEPING;
    runtime->lateness = time - runtime->since - runtime->duration;
    return VFD_RUNNING;
}

static enum vfd_state communicate(struct vfd_runtime *runtime, struct instruction *instruction)
{
    const int32_t *values = (const int32_t *)instruction->words;
    switch (instruction->opcode) {
    case VFD_OP_SEND:
    case VFD_OP_SEND_POOL:
        return send_pool(runtime, instruction);
    case VFD_OP_PUT:
        return send_number(runtime, instruction);
    case VFD_OP_REPEAT:
        return send_run(runtime, instruction);
    case VFD_OP_RECEIVE:
    case VFD_OP_POLL:
        return receive(runtime, instruction);
    case VFD_OP_WAIT:
        return sleep_for(runtime, instruction->words[0]);
    case VFD_OP_CLOCK:
        instruction->words[0] = now(runtime) - runtime->epoch;
        return VFD_RUNNING;
    default:
        if (runtime->host.emit)
            runtime->host.emit(runtime->host.context, values[0], values[1]);
        return VFD_RUNNING;
    }
}

static enum vfd_state execute(struct vfd_runtime *runtime, struct instruction *instruction)
{
    uint32_t *words = instruction->words;
    const uint32_t k = instruction->k;
    switch (instruction->opcode) {
    case VFD_OP_PUSH:
        words[0] = k;
        break;
    case VFD_OP_PUSH_LOW:
        words[0] = words[0] << 8 | k;
        break;
    case VFD_OP_DROP:
        break;
    case VFD_OP_LOAD_GLOBAL:
    case VFD_OP_STORE_GLOBAL:
        return load_or_store(runtime, instruction, k);
    case VFD_OP_LOAD_LOCAL:
    case VFD_OP_STORE_LOCAL:
        return load_or_store(runtime, instruction, runtime->frame + k);
    case VFD_OP_LOCAL_ADDRESS:
        words[0] = runtime->frame + k;
        break;
    case VFD_OP_FETCH:
    case VFD_OP_STORE:
    case VFD_OP_TABLE:
        return subscript(runtime, instruction);
    case VFD_OP_READ_POOL:
        return read_pool(runtime, instruction);
    case VFD_OP_FETCH_BYTE:
    case VFD_OP_STORE_BYTE:
        return string_byte(runtime, instruction);
    case VFD_OP_COPY:
        return copy_words(runtime, instruction);
    case VFD_OP_JUMP:
        instruction->next = k;
        break;
    case VFD_OP_JUMP_UNLESS:
        instruction->next = words[0] ? instruction->next : k;
        break;
    case VFD_OP_CALL:
        words[0] = instruction->next;
        words[1] = runtime->frame;
        runtime->frame = instruction->top;
        instruction->next = k;
        break;
    case VFD_OP_ENTER:
        return enter(runtime, instruction);
    case VFD_OP_RETURN:
        return leave_function(runtime, instruction);
    case VFD_OP_WITHIN:
        words[0] = !is_less(words[0], words[1]) && !is_less(words[2], words[0]);
        break;
    case VFD_OP_REQUIRE:
        return require(runtime, instruction);
    case VFD_OP_NEGATE:
        words[0] = 0 - words[0];
        break;
    case VFD_OP_NOT:
        words[0] = !words[0];
        break;
    case VFD_OP_COMPLEMENT:
        words[0] = ~words[0];
        break;
    case VFD_OP_DIVIDE:
    case VFD_OP_REMAINDER:
        return divide(runtime, instruction);
    default:
        if (instruction->opcode >= VFD_OP_SEND)
            return communicate(runtime, instruction);
        words[0] = binary(instruction->opcode, words[0], words[1]);
    }
    return VFD_RUNNING;
}

static enum vfd_state run_instruction(struct vfd_runtime *runtime)
{
    const uint32_t word = word_at(runtime->code, runtime->pc);
    const uint8_t opcode = (uint8_t)word;
    const struct shape *shape = shape_of(opcode);
    if (opcode == VFD_OP_HALT)
        return VFD_FINISHED;
    if (runtime->top - runtime->global_count < shape->inputs)
        return stop(runtime, VFD_FAULT_BYTECODE);
    const uint32_t first = runtime->top - shape->inputs;
    if (shape->outputs > runtime->memory_size - first)
        return stop(runtime, VFD_FAULT_STACK);

    /* A program that needs no memory may have been given NULL, to which C cannot even add 0. */
    uint32_t *words = (uint32_t *)(first > 0 ? runtime->memory + first : runtime->memory);
    struct instruction instruction = {opcode, operand_of(word), words, runtime->pc + 1,
                                      first + shape->outputs};
    const enum vfd_state state = execute(runtime, &instruction);
    if (state != VFD_RUNNING)
        return state;
    if (instruction.next >= runtime->instruction_count)
        return stop(runtime, VFD_FAULT_BYTECODE);
    runtime->pc = instruction.next;
    runtime->top = instruction.top;
    return VFD_RUNNING;
}

enum vfd_state vfd_step(struct vfd_runtime *runtime, uint32_t budget)
{
    if (runtime->state == VFD_FINISHED || runtime->state == VFD_FAILED)
        return (enum vfd_state)runtime->state;
    if (!runtime->has_started) {
        runtime->has_started = true;
        runtime->epoch = now(runtime);
    }
    while (budget-- > 0) {
        runtime->state = (uint8_t)run_instruction(runtime);
        if (runtime->state != VFD_RUNNING)
            break;
    }
    return (enum vfd_state)runtime->state;
}

uint32_t vfd_time_left(const struct vfd_runtime *runtime)
{
    if (runtime->state != VFD_SLEEPING && runtime->state != VFD_AWAITING)
        return 0;
    const uint32_t limit = runtime->state == VFD_SLEEPING ? runtime->duration : runtime->timeout;
    if (limit == VFD_FOREVER)
        return VFD_FOREVER;
    const uint32_t elapsed = now(runtime) - runtime->since;
    return elapsed < limit ? limit - elapsed : 0;
}

void vfd_set_timeout(struct vfd_runtime *runtime, uint32_t milliseconds)
{
    runtime->timeout = milliseconds;
}

bool vfd_set_extern(struct vfd_runtime *runtime, uint32_t index, int32_t value)
{
    if (index >= runtime->extern_count)
        return false;
    runtime->memory[index] = value;
    return true;
}

bool vfd_get_extern(const struct vfd_runtime *runtime, uint32_t index, int32_t *value)
{
    if (index >= runtime->extern_count)
        return false;
    *value = runtime->memory[index];
    return true;
}

enum vfd_fault vfd_get_fault(const struct vfd_runtime *runtime)
{
    return (enum vfd_fault)runtime->fault;
}

uint32_t vfd_get_instruction(const struct vfd_runtime *runtime)
{
    return runtime->pc;
}

const char *vfd_fault_text(enum vfd_fault fault)
{
    static const char *const texts[] = {
        [VFD_FAULT_NONE] = "no fault",
        [VFD_FAULT_DIVISION] = "division by zero",
        [VFD_FAULT_INDEX] = "index out of range",
        [VFD_FAULT_STACK] = "stack overflow",
        [VFD_FAULT_RANGE] = "value out of range",
        [VFD_FAULT_ASSERTION] = "assertion failed",
        [VFD_FAULT_TIMEOUT] = "the module did not reply in time",
        [VFD_FAULT_BYTECODE] = "invalid bytecode",
        [VFD_FAULT_MEMORY] = "too little memory for the program",
    };
    return (size_t)fault < sizeof texts / sizeof *texts ? texts[fault] : "unknown fault";
}
