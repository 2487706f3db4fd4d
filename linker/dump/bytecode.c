#include "linker/dump/bytecode.h"

enum operand {
    OPERAND_NONE,
    OPERAND_ANY,
    OPERAND_BYTE,
    OPERAND_COUNT,
    OPERAND_GLOBAL,
    OPERAND_TARGET,
    OPERAND_REQUIREMENT,
    OPERAND_POOL,
    OPERAND_WIDTH,
};

static const struct {
    const char *name;
    enum operand operand;
} opcodes[VFD_OP_COUNT] = {
    [VFD_OP_HALT] = {"halt"},
    [VFD_OP_PUSH] = {"push", OPERAND_ANY},
    [VFD_OP_PUSH_LOW] = {"push_low", OPERAND_BYTE},
    [VFD_OP_DROP] = {"drop"},
    [VFD_OP_LOAD_GLOBAL] = {"load_global", OPERAND_GLOBAL},
    [VFD_OP_STORE_GLOBAL] = {"store_global", OPERAND_GLOBAL},
    [VFD_OP_LOAD_LOCAL] = {"load_local", OPERAND_ANY},
    [VFD_OP_STORE_LOCAL] = {"store_local", OPERAND_ANY},
    [VFD_OP_LOCAL_ADDRESS] = {"local_address", OPERAND_ANY},
    [VFD_OP_FETCH] = {"fetch", OPERAND_COUNT},
    [VFD_OP_STORE] = {"store", OPERAND_COUNT},
    [VFD_OP_TABLE] = {"table", OPERAND_COUNT},
    [VFD_OP_JUMP] = {"jump", OPERAND_TARGET},
    [VFD_OP_JUMP_UNLESS] = {"jump_unless", OPERAND_TARGET},
    [VFD_OP_CALL] = {"call", OPERAND_TARGET},
    [VFD_OP_ENTER] = {"enter", OPERAND_COUNT},
    [VFD_OP_RETURN] = {"return", OPERAND_COUNT},
    [VFD_OP_WITHIN] = {"within"},
    [VFD_OP_REQUIRE] = {"require", OPERAND_REQUIREMENT},
    [VFD_OP_NEGATE] = {"negate"},
    [VFD_OP_NOT] = {"not"},
    [VFD_OP_COMPLEMENT] = {"complement"},
    [VFD_OP_MULTIPLY] = {"multiply"},
    [VFD_OP_DIVIDE] = {"divide"},
    [VFD_OP_REMAINDER] = {"remainder"},
    [VFD_OP_ADD] = {"add"},
    [VFD_OP_SUBTRACT] = {"subtract"},
    [VFD_OP_SHIFT_LEFT] = {"shift_left"},
    [VFD_OP_SHIFT_RIGHT] = {"shift_right"},
    [VFD_OP_LESS] = {"less"},
    [VFD_OP_LESS_EQUAL] = {"less_equal"},
    [VFD_OP_GREATER] = {"greater"},
    [VFD_OP_GREATER_EQUAL] = {"greater_equal"},
    [VFD_OP_EQUAL] = {"equal"},
    [VFD_OP_NOT_EQUAL] = {"not_equal"},
    [VFD_OP_AND] = {"and"},
    [VFD_OP_XOR] = {"xor"},
    [VFD_OP_OR] = {"or"},
    [VFD_OP_SEND] = {"send", OPERAND_POOL},
    [VFD_OP_PUT] = {"put", OPERAND_WIDTH},
    [VFD_OP_REPEAT] = {"repeat"},
    [VFD_OP_RECEIVE] = {"receive"},
    [VFD_OP_POLL] = {"poll"},
    [VFD_OP_WAIT] = {"wait"},
    [VFD_OP_CLOCK] = {"clock"},
    [VFD_OP_EMIT] = {"emit"},
    [VFD_OP_SEND_POOL] = {"send_pool"},
    [VFD_OP_READ_POOL] = {"read_pool", OPERAND_COUNT},
    [VFD_OP_FETCH_BYTE] = {"fetch_byte"},
    [VFD_OP_STORE_BYTE] = {"store_byte"},
    [VFD_OP_COPY] = {"copy", OPERAND_COUNT},
};

static uint32_t word_at(const struct bytecode *bytecode, size_t index)
{
    return read_little(bytecode->segment->data.data + index * WORD_SIZE, WORD_SIZE);
}

static int32_t operand_of(uint32_t word)
{
    return (int32_t)(word >> 8 ^ 0x800000) - 0x800000;
}

/* Returns the index of the word that holds an instruction. The pool follows the last. */
static size_t word_of(const struct bytecode *bytecode, size_t instruction)
{
    return VFD_HEADER_WORDS + (size_t)bytecode->header[VFD_HEADER_EXTERNS] + instruction;
}

static const char *read_header(struct bytecode *bytecode)
{
    const struct program_notes *notes = bytecode->segment->notes;
    const size_t size = bytecode->segment->data.size;
    uint32_t *header = bytecode->header;
    if (size < sizeof bytecode->header)
        return "it is shorter than a header";
    for (size_t i = 0; i < VFD_HEADER_WORDS; i++)
        header[i] = word_at(bytecode, i);

    const uint64_t words =
        (uint64_t)VFD_HEADER_WORDS + header[VFD_HEADER_EXTERNS] + header[VFD_HEADER_INSTRUCTIONS];
    if (header[VFD_HEADER_MAGIC] != VFD_BYTECODE_MAGIC)
        return "its magic number is wrong";
    if (header[VFD_HEADER_VERSION] != VFD_BYTECODE_VERSION)
        return "its version is unknown";
    if (words * WORD_SIZE + header[VFD_HEADER_POOL] > size)
        return "it is shorter than its header says";
    if (header[VFD_HEADER_INSTRUCTIONS] == 0)
        return "it has no instructions";
    if (header[VFD_HEADER_EXTERNS] > header[VFD_HEADER_GLOBALS])
        return "it has more externs than globals";
    if (header[VFD_HEADER_EXTERNS] != notes->externs.count ||
        header[VFD_HEADER_GLOBALS] != (uint32_t)notes->memory_words ||
        header[VFD_HEADER_STACK] != (uint32_t)notes->stack_words)
        return "its header disagrees with its record";
    return NULL;
}

struct bytecode bytecode_open(const struct model *model, const struct segment *segment)
{
    struct bytecode bytecode = {segment,
                                .walk = walk_start(model, (struct bytes){0}, IN_NORMAL_MODE)};
    bytecode.walk.out_of_order = true;
    bytecode.damage = read_header(&bytecode);
    return bytecode;
}

void bytecode_close(struct bytecode *bytecode)
{
    buffer_free(&bytecode->open);
}

int32_t bytecode_initial_value(const struct bytecode *bytecode, size_t extern_index)
{
    return (int32_t)word_at(bytecode, VFD_HEADER_WORDS + extern_index);
}

static const char *check_operand(const uint32_t *header, enum operand operand, int32_t k)
{
    switch (operand) {
    case OPERAND_BYTE:
        return (uint32_t)k <= UINT8_MAX ? NULL : "not a byte";
    case OPERAND_COUNT:
        return k >= 0 ? NULL : "a negative count";
    case OPERAND_GLOBAL:
        return (uint32_t)k < header[VFD_HEADER_GLOBALS] ? NULL : "no such global";
    case OPERAND_TARGET:
        return (uint32_t)k < header[VFD_HEADER_INSTRUCTIONS] ? NULL : "no such instruction";
    case OPERAND_REQUIREMENT:
        return (uint32_t)k < VFD_REQUIRE_COUNT ? NULL : "no such requirement";
    case OPERAND_POOL:
        return (uint32_t)k <= header[VFD_HEADER_POOL] ? NULL : "outside the pool";
    case OPERAND_WIDTH:
        return k >= -WORD_SIZE && k <= WORD_SIZE ? NULL : "more than four bytes";
    case OPERAND_NONE:
        return k == 0 ? NULL : "it takes no operand";
    case OPERAND_ANY:
        break;
    }
    return NULL;
}

static struct decoded decode_open(const struct bytecode *bytecode)
{
    return decode(&(struct context){.model = bytecode->walk.model}, buffer_bytes(&bytecode->open));
}

static const char *name_of(const struct decoded *decoded)
{
    return decoded->command ? decoded->command->name : "a command";
}

/* The value that a PUT sends is not known until run time. This uses the lowest value that the
 * unfinished command accepts, so that the decoder can still find where that command ends. */
static void follow_put(struct bytecode *bytecode, struct instruction *instruction)
{
    struct buffer *open = &bytecode->open;
    const size_t start = open->size;
    struct decoded decoded = {.kind = DECODED_CANCELLED};
    for (uint32_t value = 0; value <= UINT8_MAX && decoded.kind == DECODED_CANCELLED; value++) {
        open->size = start;
        if (instruction->operand > 0)
            buffer_put_little(open, value, (size_t)instruction->operand);
        else
            buffer_put_big(open, value, (size_t)-instruction->operand);
        decoded = decode_open(bytecode);
    }
    instruction->part_of = name_of(&decoded);
    if (decoded.kind != DECODED_INCOMPLETE)
        open->size = 0;
}

/* Returns the leading part of `bytes` that belongs to the unfinished command. */
static struct fragment continue_open(struct bytecode *bytecode, size_t offset, struct bytes bytes)
{
    const size_t start = bytecode->open.size;
    buffer_append(&bytecode->open, bytes);
    const struct decoded decoded = decode_open(bytecode);
    if (decoded.kind != DECODED_INCOMPLETE)
        bytecode->open.size = 0;
    /* If follow_put's value has put a later argument out of range, the end is not known. */
    if (decoded.kind == DECODED_COMMAND)
        bytes = bytes_slice(bytes, 0, decoded.size - start);
    return (struct fragment){offset, bytes, name_of(&decoded)};
}

static void split_sent(struct bytecode *bytecode, size_t offset, struct bytes bytes,
                       struct instruction *instruction)
{
    if (bytecode->open.size > 0)
        instruction->continued = continue_open(bytecode, offset, bytes);
    struct walk *walk = &bytecode->walk;
    walk->rest = bytes_from(bytes, instruction->continued.bytes.size);
    walk->offset = offset + instruction->continued.bytes.size;
    instruction->whole = *walk;
    for (struct entry entry; walk_next(walk, &entry);) {
        if (entry.fault != FAULT_CUT_OFF)
            continue;
        instruction->begun = (struct fragment){entry.offset, entry.bytes, name_of(&entry.decoded)};
        instruction->whole.rest.size -= entry.bytes.size;
        buffer_append(&bytecode->open, entry.bytes);
    }
}

/* The count is known if the instruction before pushes it. */
static void follow_send(struct bytecode *bytecode, struct instruction *instruction)
{
    const uint32_t before =
        instruction->index > 0 ? word_at(bytecode, word_of(bytecode, instruction->index - 1)) : 0;
    if ((before & 0xFF) != VFD_OP_PUSH) {
        bytecode->open.size = 0;
        return;
    }
    const size_t count = (size_t)operand_of(before);
    const size_t offset = word_of(bytecode, bytecode->header[VFD_HEADER_INSTRUCTIONS]) * WORD_SIZE +
                          (size_t)instruction->operand;
    const struct bytes rest = bytes_from(buffer_bytes(&bytecode->segment->data), offset);
    instruction->sends = count <= bytecode->header[VFD_HEADER_POOL] - (size_t)instruction->operand;
    if (instruction->sends)
        split_sent(bytecode, offset, bytes_slice(rest, 0, count), instruction);
    else
        instruction->damage = "outside the pool";
}

static void follow(struct bytecode *bytecode, enum vfd_opcode opcode,
                   struct instruction *instruction)
{
    const struct program_notes *notes = bytecode->segment->notes;
    if (opcodes[opcode].operand == OPERAND_GLOBAL &&
        (size_t)instruction->operand < notes->externs.count)
        instruction->variable = notes->externs.items[instruction->operand];
    else if (opcode == VFD_OP_SEND)
        follow_send(bytecode, instruction);
    else if (opcode == VFD_OP_PUT && bytecode->open.size > 0)
        follow_put(bytecode, instruction);
    else if (opcode == VFD_OP_CALL || opcode == VFD_OP_REPEAT || opcode == VFD_OP_RETURN ||
             opcode == VFD_OP_HALT || opcode == VFD_OP_SEND_POOL)
        bytecode->open.size = 0; /* an unknown number of bytes may be sent from here on */
}

bool bytecode_next(struct bytecode *bytecode, struct instruction *instruction)
{
    if (bytecode->damage || bytecode->next == bytecode->header[VFD_HEADER_INSTRUCTIONS])
        return false;
    const struct program_notes *notes = bytecode->segment->notes;
    const size_t index = bytecode->next++;
    const size_t offset = word_of(bytecode, index) * WORD_SIZE;
    const uint32_t word = word_at(bytecode, word_of(bytecode, index));
    const uint32_t opcode = word & 0xFF;
    while (bytecode->next_place < notes->places.count &&
           (size_t)notes->places.items[bytecode->next_place].first <= index)
        bytecode->next_place++;

    *instruction = (struct instruction){
        index,
        offset,
        bytes_slice(buffer_bytes(&bytecode->segment->data), offset, WORD_SIZE),
        .name = "?",
        .operand = operand_of(word),
        .place = bytecode->next_place > 0 ? &notes->places.items[bytecode->next_place - 1] : NULL,
        .damage = "no such opcode",
    };
    if (opcode >= VFD_OP_COUNT)
        return true;
    instruction->name = opcodes[opcode].name;
    instruction->has_operand = opcodes[opcode].operand != OPERAND_NONE;
    instruction->damage =
        check_operand(bytecode->header, opcodes[opcode].operand, instruction->operand);
    if (!instruction->damage)
        follow(bytecode, (enum vfd_opcode)opcode, instruction);
    return true;
}

const char *bytecode_damage(const struct model *model, const struct segment *segment)
{
    struct bytecode bytecode = bytecode_open(model, segment);
    const char *damage = bytecode.damage;
    for (struct instruction instruction; !damage && bytecode_next(&bytecode, &instruction);)
        damage = instruction.damage;
    bytecode_close(&bytecode);
    return damage;
}
