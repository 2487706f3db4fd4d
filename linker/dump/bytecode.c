#include "linker/dump/bytecode.h"

#include <stdlib.h>

static const char *const names[VFD_OP_COUNT] = {
    [VFD_OP_HALT] = "halt",
    [VFD_OP_PUSH] = "push",
    [VFD_OP_PUSH_LOW] = "push_low",
    [VFD_OP_DROP] = "drop",
    [VFD_OP_LOAD_GLOBAL] = "load_global",
    [VFD_OP_STORE_GLOBAL] = "store_global",
    [VFD_OP_LOAD_LOCAL] = "load_local",
    [VFD_OP_STORE_LOCAL] = "store_local",
    [VFD_OP_LOCAL_ADDRESS] = "local_address",
    [VFD_OP_FETCH] = "fetch",
    [VFD_OP_STORE] = "store",
    [VFD_OP_TABLE] = "table",
    [VFD_OP_JUMP] = "jump",
    [VFD_OP_JUMP_UNLESS] = "jump_unless",
    [VFD_OP_CALL] = "call",
    [VFD_OP_ENTER] = "enter",
    [VFD_OP_RETURN] = "return",
    [VFD_OP_WITHIN] = "within",
    [VFD_OP_REQUIRE] = "require",
    [VFD_OP_NEGATE] = "negate",
    [VFD_OP_NOT] = "not",
    [VFD_OP_COMPLEMENT] = "complement",
    [VFD_OP_MULTIPLY] = "multiply",
    [VFD_OP_DIVIDE] = "divide",
    [VFD_OP_REMAINDER] = "remainder",
    [VFD_OP_ADD] = "add",
    [VFD_OP_SUBTRACT] = "subtract",
    [VFD_OP_SHIFT_LEFT] = "shift_left",
    [VFD_OP_SHIFT_RIGHT] = "shift_right",
    [VFD_OP_LESS] = "less",
    [VFD_OP_LESS_EQUAL] = "less_equal",
    [VFD_OP_GREATER] = "greater",
    [VFD_OP_GREATER_EQUAL] = "greater_equal",
    [VFD_OP_EQUAL] = "equal",
    [VFD_OP_NOT_EQUAL] = "not_equal",
    [VFD_OP_AND] = "and",
    [VFD_OP_XOR] = "xor",
    [VFD_OP_OR] = "or",
    [VFD_OP_SEND] = "send",
    [VFD_OP_PUT] = "put",
    [VFD_OP_REPEAT] = "repeat",
    [VFD_OP_RECEIVE] = "receive",
    [VFD_OP_POLL] = "poll",
    [VFD_OP_WAIT] = "wait",
    [VFD_OP_CLOCK] = "clock",
    [VFD_OP_EMIT] = "emit",
    [VFD_OP_COMMAND] = "command",
    [VFD_OP_SEND_HERE] = "send_here",
    [VFD_OP_COMMAND_HERE] = "command_here",
    [VFD_OP_SEND_POOL] = "send_pool",
    [VFD_OP_READ_POOL] = "read_pool",
    [VFD_OP_TABLE_8] = "table_8",
    [VFD_OP_SEARCH] = "search",
    [VFD_OP_FETCH_BYTE] = "fetch_byte",
    [VFD_OP_STORE_BYTE] = "store_byte",
    [VFD_OP_COPY] = "copy",
    [VFD_OP_KEEP_LOCAL] = "keep_local",
    [VFD_OP_MINIMUM] = "minimum",
    [VFD_OP_MAXIMUM] = "maximum",
    [VFD_OP_ADD_CONSTANT] = "add_constant",
    [VFD_OP_REQUIRE_UP_TO] = "require_up_to",
    [VFD_OP_PHRASE] = "phrase",
    [VFD_OP_LEAVE] = "leave",
    [VFD_OP_JUMP_IF] = "jump_if",
    [VFD_OP_JUMP_LESS] = "jump_less",
    [VFD_OP_JUMP_LESS_EQUAL] = "jump_less_equal",
    [VFD_OP_JUMP_GREATER] = "jump_greater",
    [VFD_OP_JUMP_GREATER_EQUAL] = "jump_greater_equal",
    [VFD_OP_JUMP_EQUAL] = "jump_equal",
    [VFD_OP_JUMP_NOT_EQUAL] = "jump_not_equal",
};

static const char *read_header(struct bytecode *bytecode)
{
    static const char *const damages[] = {
        [VFD_DAMAGE_MAGIC] = "its magic number is wrong",
        [VFD_DAMAGE_VERSION] = "its version is unknown",
        [VFD_DAMAGE_CUT_OFF] = "it is shorter than its header says",
        [VFD_DAMAGE_SIZE] = "it has no instructions, or is too large",
        [VFD_DAMAGE_EXTERN] = "an extern lies outside its globals",
    };
    const struct program_notes *notes = bytecode->segment->notes;
    const struct buffer *data = &bytecode->segment->data;
    const struct vfd_code *code = &bytecode->code;
    const enum vfd_damage damage = vfd_open(&bytecode->code, data->data, data->size);
    if (damage != VFD_UNDAMAGED)
        return damages[damage];
    if (code->extern_count != notes->externs.count ||
        code->global_count != (uint32_t)notes->memory_words ||
        code->memory_size - code->global_count != (uint32_t)notes->stack_words)
        return "its header disagrees with its record";
    return NULL;
}

struct bytecode bytecode_open(const struct model *model, const struct segment *segment)
{
    struct bytecode bytecode = {segment,
                                .walk = walk_start(model, (struct bytes){0}, IN_NORMAL_MODE)};
    bytecode.walk.out_of_order = true;
    bytecode.damage = read_header(&bytecode);
    if (!bytecode.damage)
        bytecode.externs = program_externs(buffer_bytes(&segment->data), segment->notes);
    return bytecode;
}

void bytecode_close(struct bytecode *bytecode)
{
    buffer_free(&bytecode->open);
    free(bytecode->externs.items);
}

static const char *describe_damage(enum vfd_damage damage, uint8_t opcode)
{
    static const char *const bad_operands[] = {
        [VFD_OPERAND_NONE] = "it takes no operand",
        [VFD_OPERAND_BYTE] = "not a byte",
        [VFD_OPERAND_COUNT] = "a negative count",
        [VFD_OPERAND_GLOBAL] = "no such global",
        [VFD_OPERAND_JUMP] = "no such instruction",
        [VFD_OPERAND_FUNCTION] = "no such instruction",
        [VFD_OPERAND_POOL] = "outside the pool",
        [VFD_OPERAND_WIDTH] = "more than four bytes",
        [VFD_OPERAND_REQUIREMENT] = "no such requirement",
        [VFD_OPERAND_PHRASE] = "no such phrase",
    };
    if (damage == VFD_DAMAGE_OPERAND)
        return bad_operands[vfd_shape_of(opcode)->operand];
    if (damage == VFD_DAMAGE_OPCODE)
        return "no such opcode";
    return damage == VFD_DAMAGE_CUT_OFF ? "it is cut off" : NULL;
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

static void split_sent(struct bytecode *bytecode, size_t offset, size_t size,
                       struct instruction *instruction)
{
    const struct bytes bytes = bytes_slice(buffer_bytes(&bytecode->segment->data), offset, size);
    instruction->sends = true;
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
    const uint32_t count = bytecode->previous.k;
    const uint32_t offset = (uint32_t)instruction->operand;
    if (bytecode->previous.opcode != VFD_OP_PUSH)
        bytecode->open.size = 0;
    else if (count <= bytecode->code.pool_size - offset)
        split_sent(bytecode, (size_t)bytecode->code.pool + offset, count, instruction);
    else
        instruction->damage = "outside the pool";
}

static const char *extern_at(const struct bytecode *bytecode, int32_t address)
{
    FOR_EACH (const struct program_extern, each, &bytecode->externs) {
        if (each->address == (uint32_t)address)
            return each->name;
    }
    return NULL;
}

static void follow(struct bytecode *bytecode, uint8_t opcode, struct instruction *instruction)
{
    switch (opcode) {
    case VFD_OP_LOAD_GLOBAL:
    case VFD_OP_STORE_GLOBAL:
        instruction->variable = extern_at(bytecode, instruction->operand);
        break;
    case VFD_OP_SEND:
    case VFD_OP_COMMAND:
        follow_send(bytecode, instruction);
        break;
    case VFD_OP_SEND_HERE:
    case VFD_OP_COMMAND_HERE:
        instruction->bytes.size -= (size_t)instruction->operand;
        split_sent(bytecode, instruction->offset + instruction->bytes.size,
                   (size_t)instruction->operand, instruction);
        break;
    case VFD_OP_PUT:
        if (bytecode->open.size > 0)
            follow_put(bytecode, instruction);
        break;
    case VFD_OP_CALL:
    case VFD_OP_REPEAT:
    case VFD_OP_SEND_POOL:
    case VFD_OP_RETURN:
    case VFD_OP_LEAVE:
    case VFD_OP_HALT:
        bytecode->open.size = 0; /* an unknown number of bytes may be sent from here on */
        break;
    default:
        break;
    }
}

bool bytecode_next(struct bytecode *bytecode, struct instruction *instruction)
{
    const struct vfd_code *code = &bytecode->code;
    const struct program_notes *notes = bytecode->segment->notes;
    const uint32_t position = bytecode->previous.next;
    if (bytecode->damage || position >= code->length)
        return false;
    while (bytecode->next_place < notes->places.count &&
           (uint32_t)notes->places.items[bytecode->next_place].first <= position)
        bytecode->next_place++;

    struct vfd_instruction decoded;
    const enum vfd_damage damage =
        vfd_decode(code, position, bytecode->previous.next_part, &decoded);
    const bool is_known = damage != VFD_DAMAGE_OPCODE;
    *instruction = (struct instruction){
        position,
        decoded.start,
        bytes_slice(buffer_bytes(&bytecode->segment->data), decoded.start,
                    decoded.end - decoded.start),
        .name = is_known ? names[decoded.opcode] : "?",
        .has_operand = is_known && vfd_shape_of(decoded.opcode)->operand != VFD_OPERAND_NONE,
        .operand = (int32_t)decoded.k,
        .place = bytecode->next_place > 0 ? &notes->places.items[bytecode->next_place - 1] : NULL,
        .damage = describe_damage(damage, decoded.opcode),
    };
    if (!instruction->damage)
        follow(bytecode, decoded.opcode, instruction);
    bytecode->previous = decoded;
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
