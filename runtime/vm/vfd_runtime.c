/* The bytecode interpreter. vfd_load checks what it can once, and the rest is checked as the
 * program runs, so that no bytes can lead outside the program and its memory.
 *
 * Arithmetic is unsigned, since that wraps around. An instruction that cannot finish yet leaves its
 * inputs on the stack, and runs again at the next step. */
#include "vfd_runtime.h"

#include "vfd_bytecode.h"

/* On most AVRs, flash is an address space of its own, which a plain pointer cannot read. */
#if defined(__AVR__) && !defined(__AVR_PM_BASE_ADDRESS__)
#include <avr/pgmspace.h>
#define HAS_SEPARATE_FLASH true
#define READ_FLASH(address) pgm_read_byte(address)
#else
#define HAS_SEPARATE_FLASH false
#define READ_FLASH(address) (*(address))
#endif

#ifdef VFD_NO_VERSION_1
#define IS_VERSION_1(code) false
#else
#define IS_VERSION_1(code) ((code)->version == 1)
#endif

enum { WORD_SIZE = 4, LINK_WORDS = 2, CHUNK_SIZE = 16 };

#define SIGN_BIT UINT32_C(0x80000000)
#define OPERAND_SIGN_BIT UINT32_C(0x800000) /* in version 1 */
#define SIZE_LIMIT UINT32_C(0x800000)       /* of the globals, the stack and the instructions */

#define SHAPE(name, inputs, outputs, operand) \
    [VFD_OP_##name] = {inputs, outputs, VFD_OPERAND_##operand}

static const struct vfd_shape shapes[VFD_OP_COUNT] = {
    SHAPE(HALT, 0, 0, NONE),
    SHAPE(PUSH, 0, 1, ANY),
    SHAPE(PUSH_LOW, 1, 1, BYTE),
    SHAPE(DROP, 1, 0, NONE),
    SHAPE(LOAD_GLOBAL, 0, 1, GLOBAL),
    SHAPE(STORE_GLOBAL, 1, 0, GLOBAL),
    SHAPE(LOAD_LOCAL, 0, 1, ANY),
    SHAPE(STORE_LOCAL, 1, 0, ANY),
    SHAPE(LOCAL_ADDRESS, 0, 1, ANY),
    SHAPE(FETCH, 2, 1, COUNT),
    SHAPE(STORE, 3, 0, COUNT),
    SHAPE(TABLE, 2, 1, COUNT),
    SHAPE(JUMP, 0, 0, JUMP),
    SHAPE(JUMP_UNLESS, 1, 0, JUMP),
    SHAPE(CALL, 0, LINK_WORDS, FUNCTION),
    SHAPE(ENTER, 0, 0, COUNT),
    SHAPE(RETURN, 1, 1, COUNT),
    SHAPE(WITHIN, 3, 1, NONE),
    SHAPE(REQUIRE, 1, 0, REQUIREMENT),
    SHAPE(NEGATE, 1, 1, NONE),
    SHAPE(NOT, 1, 1, NONE),
    SHAPE(COMPLEMENT, 1, 1, NONE),
    SHAPE(MULTIPLY, 2, 1, NONE), /* and every other binary operator */
    SHAPE(SEND, 1, 0, POOL),
    SHAPE(PUT, 1, 0, WIDTH),
    SHAPE(REPEAT, 2, 0, NONE),
    SHAPE(RECEIVE, 0, 1, NONE),
    SHAPE(POLL, 0, 1, NONE),
    SHAPE(WAIT, 1, 0, NONE),
    SHAPE(CLOCK, 0, 1, NONE),
    SHAPE(EMIT, 2, 0, NONE),
    SHAPE(COMMAND, 1, 0, POOL),
    SHAPE(SEND_HERE, 0, 0, DATA),
    SHAPE(COMMAND_HERE, 0, 0, DATA),
    SHAPE(SEND_POOL, 2, 0, NONE),
    SHAPE(READ_POOL, 1, 1, COUNT),
    SHAPE(TABLE_8, 2, 1, COUNT),
    SHAPE(SEARCH, 3, 1, COUNT),
    SHAPE(FETCH_BYTE, 2, 1, NONE),
    SHAPE(STORE_BYTE, 3, 0, NONE),
    SHAPE(COPY, 2, 0, COUNT),
    SHAPE(KEEP_LOCAL, 1, 1, ANY),
    SHAPE(MINIMUM, 2, 1, NONE),
    SHAPE(MAXIMUM, 2, 1, NONE),
    SHAPE(ADD_CONSTANT, 1, 1, ANY),
    SHAPE(REQUIRE_UP_TO, 1, 0, COUNT),
    SHAPE(PHRASE, 0, 0, PHRASE),
    SHAPE(LEAVE, 0, 0, COUNT),
    SHAPE(JUMP_IF, 1, 0, JUMP),
    SHAPE(JUMP_LESS, 2, 0, JUMP), /* and every other jump that compares */
};

#define SHORT_FORM(name, lowest, count, is_paged) {lowest, VFD_OP_##name, count, is_paged},

static const struct short_form {
    int16_t lowest;
    unsigned opcode : 8, count : 7, is_paged : 1;
} short_forms[] = {VFD_SHORT_FORMS(SHORT_FORM)};

/* Reads the bytes of a program from offset `at` up to `end`. */
struct cursor {
    const struct vfd_code *code;
    uint32_t at, end;
    bool is_cut_off;
};

/* An instruction that is being carried out. */
struct instruction {
    uint8_t opcode;
    uint32_t k;
    uint32_t end;       /* the offset in the program of the byte after it */
    uint32_t *words;    /* its inputs on the stack, which its outputs replace */
    uint32_t next, top; /* the registers, once it has finished */
};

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

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* True if `count` items from `first` on are among the first `size`. */
static bool fits(uint32_t first, uint32_t count, uint32_t size)
{
    return first <= size && count <= size - first;
}

/* Bytes in memory lie four to a word, from its low end. */
static uint8_t get_byte(const int32_t *words, uint32_t index)
{
    return (uint8_t)((uint32_t)words[index / WORD_SIZE] >> index % WORD_SIZE * 8);
}

static void set_byte(int32_t *words, uint32_t index, uint8_t byte)
{
    const uint32_t change = (uint32_t)(get_byte(words, index) ^ byte) << index % WORD_SIZE * 8;
    ((uint32_t *)words)[index / WORD_SIZE] ^= change;
}

/* `volatile` keeps a compiler from calling memset. */
static void clear(void *start, size_t size)
{
    for (volatile uint8_t *byte = start; size > 0; size--)
        *byte++ = 0;
}

/* `volatile` keeps a compiler from calling memmove. */
static void copy_words(volatile int32_t *to, const int32_t *from, uint32_t count)
{
    for (; count > 0; count--)
        *to++ = *from++;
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

/* Reading a program */

static uint8_t byte_at(const struct vfd_code *code, uint32_t offset)
{
    const uint8_t *byte = code->bytes + (size_t)offset;
    return HAS_SEPARATE_FLASH && code->is_in_flash ? READ_FLASH(byte) : *byte;
}

/* Returns `size` bytes as a number, low byte first. */
static uint32_t number_at(const struct vfd_code *code, uint32_t offset, uint32_t size)
{
    uint32_t number = 0;
    while (size > 0)
        number = number << 8 | byte_at(code, offset + --size);
    return number;
}

/* Moves past `size` bytes, and returns the offset of the first. */
static uint32_t skip(struct cursor *cursor, uint32_t size)
{
    const uint32_t start = cursor->at;
    cursor->is_cut_off |= size > cursor->end - start;
    cursor->at = cursor->is_cut_off ? cursor->end : start + size;
    return start;
}

static uint32_t take(struct cursor *cursor, uint32_t size)
{
    const uint32_t start = skip(cursor, size);
    return cursor->is_cut_off ? 0 : number_at(cursor->code, start, size);
}

/* Takes a signed LEB128 number, which ends after five bytes at the latest. */
static uint32_t take_leb128(struct cursor *cursor)
{
    uint32_t number = 0;
    for (unsigned shift = 0; shift < 32; shift += 7) {
        const uint32_t byte = take(cursor, 1);
        if (byte < 0x80)
            return number | ((byte ^ 0x40) - 0x40) << shift;
        number |= (byte & 0x7F) << shift;
    }
    return number;
}

/* Returns false if the variable does not lie within the globals. */
static bool take_extern(struct cursor *cursor, uint32_t index, struct vfd_extern *variable)
{
    const bool is_listed = !IS_VERSION_1(cursor->code);
    variable->kind = is_listed ? take(cursor, 1) : VFD_EXTERN_NUMBER;
    variable->size = variable->kind == VFD_EXTERN_NUMBER ? 1 : take_leb128(cursor);
    variable->address = is_listed ? take_leb128(cursor) : index;
    variable->initial_size = is_listed ? take_leb128(cursor) : WORD_SIZE;
    variable->initial = skip(cursor, variable->initial_size);

    const uint32_t words = variable->kind == VFD_EXTERN_STRING
                               ? 1 + (variable->size + WORD_SIZE - 1) / WORD_SIZE
                               : variable->size;
    return variable->kind <= VFD_EXTERN_STRING && variable->size - 1 < SIZE_LIMIT &&
           fits(variable->address, words, cursor->code->global_count) &&
           variable->initial_size <= words * WORD_SIZE;
}

static enum vfd_damage take_header(struct cursor *cursor, struct vfd_code *code)
{
    uint32_t header[VFD_HEADER_PHRASES];
    for (unsigned i = VFD_HEADER_EXTERNS; i < VFD_HEADER_PHRASES; i++)
        header[i] = IS_VERSION_1(code) ? take(cursor, WORD_SIZE) : take_leb128(cursor);
    code->phrase_count = IS_VERSION_1(code) ? 0 : take_leb128(cursor);
    code->global_count = header[VFD_HEADER_GLOBALS];
    code->memory_size = code->global_count + header[VFD_HEADER_STACK];
    code->length = header[VFD_HEADER_INSTRUCTIONS];
    code->pool_size = header[VFD_HEADER_POOL];
    code->extern_count = header[VFD_HEADER_EXTERNS];
    if (cursor->is_cut_off)
        return VFD_DAMAGE_CUT_OFF;
    if (code->global_count > SIZE_LIMIT || header[VFD_HEADER_STACK] > SIZE_LIMIT ||
        code->phrase_count > SIZE_LIMIT || code->length - 1 >= SIZE_LIMIT)
        return VFD_DAMAGE_SIZE;

    code->externs = cursor->at;
    for (uint32_t i = 0; i < code->extern_count && !cursor->is_cut_off; i++) {
        struct vfd_extern variable;
        if (!take_extern(cursor, i, &variable) && !cursor->is_cut_off)
            return VFD_DAMAGE_EXTERN;
    }
    code->phrases = cursor->at;
    if (code->phrase_count > 0) {
        skip(cursor, (code->phrase_count - 1) * VFD_PHRASE_ENTRY_SIZE);
        skip(cursor, take(cursor, VFD_PHRASE_ENTRY_SIZE));
    }
    code->instructions = skip(cursor, IS_VERSION_1(code) ? code->length * WORD_SIZE : code->length);
    code->pool = skip(cursor, code->pool_size);
    return cursor->is_cut_off ? VFD_DAMAGE_CUT_OFF : VFD_UNDAMAGED;
}

enum vfd_damage vfd_open(struct vfd_code *code, const void *program, size_t size)
{
    /* Offsets have 32 bits. The rest of a longer block is ignored, like anything after a pool. */
    struct cursor cursor = {code, 0, (uint32_t)size == size ? (uint32_t)size : UINT32_MAX, false};
    if (size < 2 * (size_t)WORD_SIZE)
        return VFD_DAMAGE_CUT_OFF;
    code->bytes = program;
    /* An AVR's pointer does not say which memory it is for. Flash is tried first, since reading
     * that has no side effects. */
    code->is_in_flash = HAS_SEPARATE_FLASH;
    if (HAS_SEPARATE_FLASH && number_at(code, 0, WORD_SIZE) != VFD_BYTECODE_MAGIC)
        code->is_in_flash = false;
    if (take(&cursor, WORD_SIZE) != VFD_BYTECODE_MAGIC)
        return VFD_DAMAGE_MAGIC;

    const uint32_t version = take(&cursor, WORD_SIZE);
    code->version = (uint8_t)smaller(version, UINT8_MAX);
    if (version != VFD_BYTECODE_VERSION && !IS_VERSION_1(code))
        return VFD_DAMAGE_VERSION;
    return take_header(&cursor, code);
}

bool vfd_find_extern(const struct vfd_code *code, uint32_t index, struct vfd_extern *variable)
{
    struct cursor cursor = {code, code->externs, code->phrases, false};
    if (index >= code->extern_count)
        return false;
    for (uint32_t i = 0; i <= index; i++)
        take_extern(&cursor, i, variable);
    return true;
}

const struct vfd_shape *vfd_shape_of(uint8_t opcode)
{
    if (opcode > VFD_OP_MULTIPLY && opcode <= VFD_OP_OR)
        return &shapes[VFD_OP_MULTIPLY];
    return &shapes[smaller(opcode, VFD_OP_JUMP_LESS)];
}

/* Returns false if no short form has this byte. */
static bool take_short_form(struct cursor *cursor, uint8_t byte,
                            struct vfd_instruction *instruction)
{
    uint32_t rank = (uint32_t)byte - VFD_OP_COUNT;
    for (size_t i = 0; i < sizeof short_forms / sizeof *short_forms; i++) {
        const struct short_form *form = &short_forms[i];
        if (rank < form->count) {
            instruction->opcode = (uint8_t)form->opcode;
            instruction->k =
                (uint32_t)form->lowest + (form->is_paged ? rank << 8 | take(cursor, 1) : rank);
            return true;
        }
        rank -= form->count;
    }
    return false;
}

static enum vfd_damage take_instruction(struct cursor *cursor, struct vfd_instruction *instruction)
{
    instruction->start = cursor->at;
    const uint8_t byte = (uint8_t)take(cursor, 1);
    instruction->opcode = byte;
    instruction->k = 0;
    const bool is_known = byte < VFD_OP_COUNT || take_short_form(cursor, byte, instruction);
    const unsigned operand = is_known ? vfd_shape_of(instruction->opcode)->operand : 0;
    if (byte < VFD_OP_COUNT && operand != VFD_OPERAND_NONE)
        instruction->k = take_leb128(cursor);
    if (operand == VFD_OPERAND_DATA)
        skip(cursor, instruction->k);
    instruction->end = cursor->at;
    if (!is_known)
        return VFD_DAMAGE_OPCODE;
    return cursor->is_cut_off ? VFD_DAMAGE_CUT_OFF : VFD_UNDAMAGED;
}

/* Returns the offset in the program at which a phrase starts, and the one before it ends. */
static uint32_t phrase_start(const struct vfd_code *code, uint32_t phrase)
{
    const uint32_t entry = code->phrases + (phrase - 1) * VFD_PHRASE_ENTRY_SIZE;
    return code->phrases + code->phrase_count * VFD_PHRASE_ENTRY_SIZE +
           (phrase > 0 ? number_at(code, entry, VFD_PHRASE_ENTRY_SIZE) : 0);
}

static enum vfd_damage decode_version_2(const struct vfd_code *code, uint32_t position,
                                        uint8_t part, struct vfd_instruction *instruction)
{
    struct cursor cursor = {code, code->instructions + position, code->pool, false};
    enum vfd_damage damage = take_instruction(&cursor, instruction);
    const uint32_t phrase = instruction->k;
    instruction->next = cursor.at - code->instructions;
    if (vfd_shape_of(instruction->opcode)->operand == VFD_OPERAND_JUMP)
        instruction->k += instruction->next;
    if (damage != VFD_UNDAMAGED || instruction->opcode != VFD_OP_PHRASE ||
        phrase >= code->phrase_count)
        return damage;

    const uint32_t start = phrase_start(code, phrase);
    cursor.at = start + part;
    cursor.end = phrase_start(code, phrase + 1);
    if (cursor.at >= cursor.end || cursor.end > code->instructions ||
        cursor.end - start > VFD_PHRASE_SIZE_LIMIT)
        return VFD_DAMAGE_OPERAND;
    damage = take_instruction(&cursor, instruction);
    if (vfd_shape_of(instruction->opcode)->operand == VFD_OPERAND_JUMP)
        return VFD_DAMAGE_OPCODE;
    if (cursor.at < cursor.end) {
        instruction->next = position;
        instruction->next_part = (uint8_t)(cursor.at - start);
    }
    return damage;
}

static enum vfd_damage decode_version_1(const struct vfd_code *code, uint32_t position,
                                        struct vfd_instruction *instruction)
{
    instruction->start = code->instructions + position * WORD_SIZE;
    instruction->end = instruction->start + WORD_SIZE;
    const uint32_t word = number_at(code, instruction->start, WORD_SIZE);
    instruction->opcode = (uint8_t)word;
    instruction->k = (word >> 8 ^ OPERAND_SIGN_BIT) - OPERAND_SIGN_BIT;
    instruction->next = position + 1;
    return instruction->opcode < VFD_VERSION_1_OP_COUNT ? VFD_UNDAMAGED : VFD_DAMAGE_OPCODE;
}

static bool operand_is_valid(const struct vfd_code *code, uint8_t opcode, uint32_t k)
{
    switch (vfd_shape_of(opcode)->operand) {
    case VFD_OPERAND_NONE:
        return k == 0;
    case VFD_OPERAND_BYTE:
        return k <= 0xFF;
    case VFD_OPERAND_COUNT:
        return !is_negative(k);
    case VFD_OPERAND_GLOBAL:
        return k < code->global_count;
    case VFD_OPERAND_JUMP:
    case VFD_OPERAND_FUNCTION:
        return k < code->length;
    case VFD_OPERAND_POOL:
        return k <= code->pool_size;
    case VFD_OPERAND_PHRASE: /* only a wrong one is left as it is */
        return false;
    case VFD_OPERAND_WIDTH:
        return magnitude(k) <= WORD_SIZE;
    case VFD_OPERAND_REQUIREMENT:
        return k < VFD_REQUIRE_COUNT;
    default:
        return true;
    }
}

enum vfd_damage vfd_decode(const struct vfd_code *code, uint32_t position, uint8_t part,
                           struct vfd_instruction *instruction)
{
    instruction->next_part = 0;
    const enum vfd_damage damage = IS_VERSION_1(code)
                                       ? decode_version_1(code, position, instruction)
                                       : decode_version_2(code, position, part, instruction);
    if (damage == VFD_UNDAMAGED && !operand_is_valid(code, instruction->opcode, instruction->k))
        return VFD_DAMAGE_OPERAND;
    return damage;
}

/* Loading */

uint32_t vfd_memory_words(const void *program, size_t size)
{
    struct vfd_code code;
    return vfd_open(&code, program, size) == VFD_UNDAMAGED ? code.memory_size : 0;
}

/* Leaves `pc` at the instruction that is damaged, if one is. */
static enum vfd_fault load_code(struct vfd_runtime *runtime, const void *program, size_t size)
{
    if (vfd_open(&runtime->code, program, size) != VFD_UNDAMAGED)
        return VFD_FAULT_BYTECODE;
    for (struct vfd_instruction each; runtime->pc < runtime->code.length; runtime->pc = each.next) {
        if (vfd_decode(&runtime->code, runtime->pc, runtime->part, &each) != VFD_UNDAMAGED)
            return VFD_FAULT_BYTECODE;
        runtime->part = each.next_part;
    }
    runtime->pc = 0;
    return VFD_FAULT_NONE;
}

static void load_externs(const struct vfd_code *code, int32_t *memory)
{
    struct cursor cursor = {code, code->externs, code->phrases, false};
    for (uint32_t i = 0; i < code->extern_count; i++) {
        struct vfd_extern variable;
        take_extern(&cursor, i, &variable);
        for (uint32_t j = 0; j < variable.initial_size; j++)
            set_byte(memory + variable.address, j, byte_at(code, variable.initial + j));
    }
}

enum vfd_fault vfd_load(struct vfd_runtime *runtime, const struct vfd_host *host,
                        const void *program, size_t size, int32_t *memory, size_t memory_words)
{
    clear(runtime, sizeof *runtime);
    enum vfd_fault fault = load_code(runtime, program, size);
    if (fault == VFD_FAULT_NONE && memory_words < runtime->code.memory_size)
        fault = VFD_FAULT_MEMORY;
    if (fault != VFD_FAULT_NONE) {
        runtime->code.extern_count = 0;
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
    runtime->frame = runtime->top = runtime->code.global_count;
    runtime->memory = memory;
    clear(memory, (size_t)runtime->code.memory_size * WORD_SIZE);
    load_externs(&runtime->code, memory);
    return VFD_FAULT_NONE;
}

/* Computing */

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
    case VFD_OP_MINIMUM:
        return is_less(a, b) ? a : b;
    case VFD_OP_MAXIMUM:
        return is_less(a, b) ? b : a;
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

static enum vfd_state load_or_store(struct vfd_runtime *runtime,
                                    const struct instruction *instruction, uint32_t address,
                                    bool stores)
{
    if (address >= runtime->code.memory_size)
        return stop(runtime, VFD_FAULT_BYTECODE);
    uint32_t *variable = (uint32_t *)runtime->memory + address;
    if (stores)
        *variable = instruction->words[0];
    else
        instruction->words[0] = *variable;
    return VFD_RUNNING;
}

static enum vfd_state read_pool(struct vfd_runtime *runtime, const struct instruction *instruction,
                                uint32_t offset, uint32_t size)
{
    if (size > WORD_SIZE || !fits(offset, size, runtime->code.pool_size))
        return stop(runtime, VFD_FAULT_BYTECODE);
    instruction->words[0] = number_at(&runtime->code, runtime->code.pool + offset, size);
    return VFD_RUNNING;
}

static enum vfd_state subscript(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint8_t opcode = instruction->opcode;
    const bool stores = opcode == VFD_OP_STORE;
    const uint32_t base = instruction->words[stores];
    const uint32_t index = instruction->words[stores + 1];
    if (index >= instruction->k)
        return stop(runtime, VFD_FAULT_INDEX);
    if (opcode == VFD_OP_FETCH || stores)
        return load_or_store(runtime, instruction, base + index, stores);
    const uint32_t size = opcode == VFD_OP_TABLE ? WORD_SIZE : 1;
    return read_pool(runtime, instruction, base + index * size, size);
}

/* Text spends much of its time looking up glyphs, so the binary search is one instruction. */
static enum vfd_state search(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    uint32_t *words = instruction->words;
    const uint32_t table = words[0];
    const uint32_t key = words[2];
    for (uint32_t low = 0, high = words[1]; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (read_pool(runtime, instruction, table + middle * (instruction->k / WORD_SIZE),
                      1 + instruction->k % WORD_SIZE) != VFD_RUNNING)
            return VFD_FAILED;
        if (words[0] == key) {
            words[0] = middle;
            return VFD_RUNNING;
        }
        if (words[0] < key)
            low = middle + 1;
        else
            high = middle;
    }
    words[0] = UINT32_MAX;
    return VFD_RUNNING;
}

static enum vfd_state string_byte(struct vfd_runtime *runtime,
                                  const struct instruction *instruction)
{
    const bool stores = instruction->opcode == VFD_OP_STORE_BYTE;
    const uint32_t index = instruction->words[stores + 1];
    const uint32_t address = instruction->words[stores] + 1 + index / WORD_SIZE;
    if (address >= runtime->code.memory_size)
        return stop(runtime, VFD_FAULT_BYTECODE);
    if (stores)
        set_byte(runtime->memory + address, index % WORD_SIZE, (uint8_t)instruction->words[0]);
    else
        instruction->words[0] = get_byte(runtime->memory + address, index % WORD_SIZE);
    return VFD_RUNNING;
}

static enum vfd_state copy(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint32_t to = instruction->words[0];
    const uint32_t from = instruction->words[1];
    const uint32_t size = runtime->code.memory_size;
    if (!fits(to, instruction->k, size) || !fits(from, instruction->k, size))
        return stop(runtime, VFD_FAULT_BYTECODE);
    copy_words(runtime->memory + to, runtime->memory + from, instruction->k);
    return VFD_RUNNING;
}

static bool takes_jump(const struct instruction *instruction)
{
    const uint8_t opcode = instruction->opcode;
    const uint32_t *words = instruction->words;
    if (opcode >= VFD_OP_JUMP_LESS)
        return binary((uint8_t)(opcode - VFD_OP_JUMP_LESS + VFD_OP_LESS), words[0], words[1]);
    return opcode == VFD_OP_JUMP || (words[0] != 0) == (opcode == VFD_OP_JUMP_IF);
}

static enum vfd_state enter(struct vfd_runtime *runtime, struct instruction *instruction)
{
    if (instruction->k > runtime->code.memory_size - runtime->top)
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
    if (frame - runtime->code.global_count < LINK_WORDS + instruction->k)
        return stop(runtime, VFD_FAULT_BYTECODE);
    const uint32_t result = frame - LINK_WORDS - instruction->k;
    const uint32_t outer_frame = memory[frame - 1];
    if (outer_frame < runtime->code.global_count || outer_frame > result)
        return stop(runtime, VFD_FAULT_BYTECODE);
    instruction->next = memory[frame - 2];
    instruction->top = result;
    runtime->frame = outer_frame;
    if (instruction->opcode == VFD_OP_RETURN)
        memory[instruction->top++] = instruction->words[0];
    return VFD_RUNNING;
}

/* Talking to the module and the host */

/* Passes the next `size` of an instruction's `total` bytes to `write`, which may take fewer. */
static enum vfd_state write_some(struct vfd_runtime *runtime, const uint8_t *bytes, uint32_t size,
                                 uint32_t total)
{
    if (total == 0)
        return VFD_RUNNING;
    const size_t taken = runtime->host.write(runtime->host.context, bytes, (size_t)size);
    if (taken == 0)
        return VFD_BLOCKED;
    runtime->may_be_in_command = true;
    runtime->sent += taken < size ? (uint32_t)taken : size;
    if (runtime->sent == total)
        runtime->sent = 0;
    return VFD_RUNNING;
}

/* Sends `total` bytes of the program, from `offset` on. */
static enum vfd_state send_code(struct vfd_runtime *runtime, uint32_t offset, uint32_t total)
{
    const struct vfd_code *code = &runtime->code;
    const uint32_t first = offset + runtime->sent;
    const uint32_t left = total - runtime->sent;
    if (!HAS_SEPARATE_FLASH)
        return write_some(runtime, code->bytes + first, left, total);

    /* `write` reads RAM. */
    uint8_t bytes[CHUNK_SIZE];
    const uint32_t size = smaller(left, CHUNK_SIZE);
    for (uint32_t i = 0; i < size; i++)
        bytes[i] = byte_at(code, first + i);
    return write_some(runtime, bytes, size, total);
}

static enum vfd_state send_pool(struct vfd_runtime *runtime, uint32_t offset, uint32_t total)
{
    if (!fits(offset, total, runtime->code.pool_size))
        return stop(runtime, VFD_FAULT_BYTECODE);
    return send_code(runtime, runtime->code.pool + offset, total);
}

static enum vfd_state send_number(struct vfd_runtime *runtime,
                                  const struct instruction *instruction)
{
    const uint32_t total = magnitude(instruction->k);
    uint8_t bytes[WORD_SIZE];
    for (uint32_t i = 0; i < total; i++) {
        const uint32_t place = is_negative(instruction->k) ? total - 1 - i : i;
        bytes[place] = (uint8_t)(instruction->words[0] >> 8 * i);
    }
    return write_some(runtime, bytes + runtime->sent, total - runtime->sent, total);
}

static enum vfd_state send_run(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const uint32_t total = is_negative(instruction->words[1]) ? 0 : instruction->words[1];
    const uint32_t left = total - runtime->sent;
    uint8_t bytes[CHUNK_SIZE];
    for (volatile uint8_t *byte = bytes; byte < bytes + CHUNK_SIZE; byte++) /* as in clear */
        *byte = (uint8_t)instruction->words[0];
    return write_some(runtime, bytes, smaller(left, CHUNK_SIZE), total);
}

static int read_byte(const struct vfd_runtime *runtime)
{
    return runtime->host.read ? runtime->host.read(runtime->host.context) : -1;
}

/* The time-out covers a whole reply, which is a run of RECEIVEs with nothing sent in between. So
 * stray bytes, which the program skips, cannot put it off. */
static enum vfd_state receive(struct vfd_runtime *runtime, const struct instruction *instruction)
{
    const int byte = read_byte(runtime);
    if (byte >= 0) {
        instruction->words[0] = (uint8_t)byte;
        return VFD_RUNNING;
    }
    const uint32_t time = now(runtime);
    if (!runtime->awaits_reply)
        runtime->since = time;
    runtime->awaits_reply = true;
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

static enum vfd_state communicate(struct vfd_runtime *runtime,
                                  const struct instruction *instruction)
{
    uint32_t *words = instruction->words;
    const uint32_t k = instruction->k;
    runtime->awaits_reply &= instruction->opcode == VFD_OP_RECEIVE;
    switch (instruction->opcode) {
    case VFD_OP_SEND:
    case VFD_OP_COMMAND:
        return send_pool(runtime, k, words[0]);
    case VFD_OP_SEND_POOL:
        return send_pool(runtime, words[0], words[1]);
    case VFD_OP_SEND_HERE:
    case VFD_OP_COMMAND_HERE:
        return send_code(runtime, instruction->end - k, k);
    case VFD_OP_PUT:
        return send_number(runtime, instruction);
    case VFD_OP_REPEAT:
        return send_run(runtime, instruction);
    case VFD_OP_RECEIVE:
        return receive(runtime, instruction);
    case VFD_OP_POLL: {
        const int byte = read_byte(runtime);
        words[0] = byte >= 0 ? (uint8_t)byte : UINT32_MAX;
        return VFD_RUNNING;
    }
    case VFD_OP_WAIT:
        return sleep_for(runtime, words[0]);
    case VFD_OP_CLOCK:
        words[0] = now(runtime) - runtime->epoch;
        return VFD_RUNNING;
    default:
        if (runtime->host.emit)
            runtime->host.emit(runtime->host.context, ((int32_t *)words)[0], ((int32_t *)words)[1]);
        return VFD_RUNNING;
    }
}

/* Running */

/* Carries out an instruction that only works on the top of the stack. */
static enum vfd_state compute(struct vfd_runtime *runtime, const struct instruction *instruction)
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
    case VFD_OP_LOCAL_ADDRESS:
        words[0] = runtime->frame + k;
        break;
    case VFD_OP_WITHIN:
        words[0] = !is_less(words[0], words[1]) && !is_less(words[2], words[0]);
        break;
    case VFD_OP_REQUIRE:
        return require(runtime, instruction);
    case VFD_OP_REQUIRE_UP_TO:
        return words[0] <= k ? VFD_RUNNING : stop(runtime, VFD_FAULT_RANGE);
    case VFD_OP_NEGATE:
        words[0] = 0 - words[0];
        break;
    case VFD_OP_NOT:
        words[0] = !words[0];
        break;
    case VFD_OP_COMPLEMENT:
        words[0] = ~words[0];
        break;
    case VFD_OP_ADD_CONSTANT:
        words[0] += k;
        break;
    case VFD_OP_DIVIDE:
    case VFD_OP_REMAINDER:
        return divide(runtime, instruction);
    default:
        words[0] = binary(instruction->opcode, words[0], words[1]);
    }
    return VFD_RUNNING;
}

static enum vfd_state execute(struct vfd_runtime *runtime, struct instruction *instruction)
{
    const uint8_t opcode = instruction->opcode;
    const uint32_t k = instruction->k;
    if (opcode >= VFD_OP_SEND && opcode <= VFD_OP_SEND_POOL)
        return communicate(runtime, instruction);
    if (vfd_shape_of(opcode)->operand == VFD_OPERAND_JUMP) {
        instruction->next = takes_jump(instruction) ? k : instruction->next;
        return VFD_RUNNING;
    }
    switch (opcode) {
    case VFD_OP_LOAD_GLOBAL:
    case VFD_OP_STORE_GLOBAL:
        return load_or_store(runtime, instruction, k, opcode != VFD_OP_LOAD_GLOBAL);
    case VFD_OP_LOAD_LOCAL:
    case VFD_OP_STORE_LOCAL:
    case VFD_OP_KEEP_LOCAL:
        return load_or_store(runtime, instruction, runtime->frame + k, opcode != VFD_OP_LOAD_LOCAL);
    case VFD_OP_FETCH:
    case VFD_OP_STORE:
    case VFD_OP_TABLE:
    case VFD_OP_TABLE_8:
        return subscript(runtime, instruction);
    case VFD_OP_SEARCH:
        return search(runtime, instruction);
    case VFD_OP_READ_POOL:
        return read_pool(runtime, instruction, instruction->words[0], k);
    case VFD_OP_FETCH_BYTE:
    case VFD_OP_STORE_BYTE:
        return string_byte(runtime, instruction);
    case VFD_OP_COPY:
        return copy(runtime, instruction);
    case VFD_OP_CALL:
        instruction->words[0] = instruction->next;
        instruction->words[1] = runtime->frame;
        runtime->frame = instruction->top;
        instruction->next = k;
        return VFD_RUNNING;
    case VFD_OP_ENTER:
        return enter(runtime, instruction);
    case VFD_OP_RETURN:
    case VFD_OP_LEAVE:
        return leave_function(runtime, instruction);
    default:
        return compute(runtime, instruction);
    }
}

/* True of the instructions that a compiler puts only between two of the module's commands. */
static bool is_between_commands(uint8_t opcode)
{
    return opcode == VFD_OP_COMMAND || opcode == VFD_OP_COMMAND_HERE ||
           (opcode >= VFD_OP_POLL && opcode <= VFD_OP_EMIT);
}

static enum vfd_state run_instruction(struct vfd_runtime *runtime)
{
    /* A jump may have led into the middle of an instruction, where vfd_load did not look. */
    const struct vfd_code *code = &runtime->code;
    struct vfd_instruction decoded;
    if (vfd_decode(code, runtime->pc, runtime->part, &decoded) != VFD_UNDAMAGED)
        return stop(runtime, VFD_FAULT_BYTECODE);
    if (runtime->sent == 0 && is_between_commands(decoded.opcode))
        runtime->may_be_in_command = false;
    if (decoded.opcode == VFD_OP_HALT || (runtime->is_stopping && !runtime->may_be_in_command))
        return VFD_FINISHED;

    const struct vfd_shape *shape = vfd_shape_of(decoded.opcode);
    if (runtime->top - code->global_count < shape->inputs)
        return stop(runtime, VFD_FAULT_BYTECODE);
    const uint32_t first = runtime->top - shape->inputs;
    if (shape->outputs > code->memory_size - first)
        return stop(runtime, VFD_FAULT_STACK);

    /* A program that needs no memory may have been given NULL, to which C cannot even add 0. */
    uint32_t *words = (uint32_t *)(first > 0 ? runtime->memory + first : runtime->memory);
    struct instruction instruction = {decoded.opcode, decoded.k,    decoded.end,
                                      words,          decoded.next, first + shape->outputs};
    const enum vfd_state state = execute(runtime, &instruction);
    if (state != VFD_RUNNING || runtime->sent > 0)
        return state;
    if (instruction.next >= code->length)
        return stop(runtime, VFD_FAULT_BYTECODE);
    runtime->part = instruction.next == runtime->pc ? decoded.next_part : 0;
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

void vfd_stop(struct vfd_runtime *runtime)
{
    runtime->is_stopping = true;
    runtime->duration = 0; /* so that the host does not wait for a sleep to end */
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

/* Extern variables */

/* Returns the words of a variable and sets its size; or returns NULL if it is not of this kind. */
static int32_t *extern_words(const struct vfd_runtime *runtime, uint32_t index,
                             enum vfd_extern_kind kind, uint32_t *size)
{
    struct vfd_extern variable;
    if (!vfd_find_extern(&runtime->code, index, &variable) || variable.kind != (uint32_t)kind)
        return NULL;
    *size = variable.size;
    return runtime->memory + variable.address;
}

bool vfd_set_extern(struct vfd_runtime *runtime, uint32_t index, int32_t value)
{
    uint32_t size;
    int32_t *word = extern_words(runtime, index, VFD_EXTERN_NUMBER, &size);
    if (word)
        *word = value;
    return word;
}

bool vfd_get_extern(const struct vfd_runtime *runtime, uint32_t index, int32_t *value)
{
    uint32_t size;
    const int32_t *word = extern_words(runtime, index, VFD_EXTERN_NUMBER, &size);
    if (word)
        *value = *word;
    return word;
}

bool vfd_set_array(struct vfd_runtime *runtime, uint32_t index, uint32_t first,
                   const int32_t *values, uint32_t count)
{
    uint32_t size;
    int32_t *words = extern_words(runtime, index, VFD_EXTERN_ARRAY, &size);
    if (!words || !fits(first, count, size))
        return false;
    copy_words(words + first, values, count);
    return true;
}

bool vfd_get_array(const struct vfd_runtime *runtime, uint32_t index, uint32_t first,
                   int32_t *values, uint32_t count)
{
    uint32_t size;
    const int32_t *words = extern_words(runtime, index, VFD_EXTERN_ARRAY, &size);
    if (!words || !fits(first, count, size))
        return false;
    copy_words(values, words + first, count);
    return true;
}

/* Returns where to cut UTF-8 so as to keep whole characters, in at most `size` bytes. It reads the
 * byte after those. */
static size_t character_boundary(const char *text, size_t size)
{
    for (size_t back = 0; back <= size && back < 4; back++) {
        if (((uint8_t)text[size - back] & 0xC0) != 0x80)
            return size - back;
    }
    return size;
}

bool vfd_set_string(struct vfd_runtime *runtime, uint32_t index, const char *text)
{
    uint32_t capacity;
    int32_t *words = extern_words(runtime, index, VFD_EXTERN_STRING, &capacity);
    if (!words)
        return false;
    size_t size = 0;
    for (; size < capacity && text[size]; size++)
        set_byte(words + 1, (uint32_t)size, (uint8_t)text[size]);
    words[0] = (int32_t)character_boundary(text, size);
    return true;
}

bool vfd_get_string(const struct vfd_runtime *runtime, uint32_t index, char *text, size_t size)
{
    uint32_t capacity;
    const int32_t *words = extern_words(runtime, index, VFD_EXTERN_STRING, &capacity);
    if (!words || size == 0)
        return false;
    const uint32_t length = smaller((uint32_t)words[0], capacity);
    size_t end = 0;
    for (; end < length && end < size; end++)
        text[end] = (char)get_byte(words + 1, (uint32_t)end);
    text[end < size ? end : character_boundary(text, size - 1)] = '\0';
    return true;
}
