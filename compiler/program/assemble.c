/* Turns stack code into the bytes of vfd-bytecode(5), and notes the source of each instruction. */
#include "compiler/base/origin.h"
#include "compiler/program/stack_code.h"

#include <stdlib.h>

enum { SIZE_LIMIT = (1 << 23) - 1, OPERANDS_PER_PAGE = 256 };

#define SHORT_FORM(name, lowest, count, is_paged) {VFD_OP_##name, lowest, count, is_paged},

static const struct short_form {
    int opcode;
    int32_t lowest, count;
    bool is_paged;
} short_forms[] = {VFD_SHORT_FORMS(SHORT_FORM)};

struct assembler {
    const struct stack_code *code;
    uint8_t *sizes;    /* of each op, without the data that follows it */
    size_t *positions; /* of each op, and then of the end */
    size_t *labels;    /* their positions */
};

/* Returns the fewest bytes that hold a signed LEB128 number. */
static size_t leb128_size(int64_t number)
{
    size_t size = 1;
    for (int64_t limit = 64; number < -limit || number >= limit; limit *= 128)
        size++;
    return size;
}

static void put_padded_leb128(struct buffer *out, int64_t number, size_t size)
{
    for (size_t i = 0; i < size; i++)
        buffer_put(out, (uint8_t)(((uint64_t)number >> 7 * i & 0x7F) | (i + 1 < size ? 0x80 : 0)));
}

static void put_leb128(struct buffer *out, int64_t number)
{
    put_padded_leb128(out, number, leb128_size(number));
}

enum vfd_operand operand_of_op(const struct op *op)
{
    return op->opcode == OP_LABEL ? VFD_OPERAND_NONE : vfd_shape_of((uint8_t)op->opcode)->operand;
}

static size_t data_size(const struct op *op)
{
    return operand_of_op(op) == VFD_OPERAND_DATA ? (size_t)op->k : 0;
}

struct bytes data_of_op(const struct stack_code *code, const struct op *op)
{
    return bytes_slice(buffer_bytes(&code->data), op->data, data_size(op));
}

/* How an op is written: as a short form, whose bytes are `code`; or else in full. */
struct encoding {
    size_t size;
    uint32_t code; /* high byte first; or 0 */
};

/* Returns the shortest encoding that takes at least `least` bytes. */
static struct encoding encoding_of(const struct op *op, int64_t k, size_t least)
{
    uint32_t first = VFD_OP_COUNT;
    for (size_t i = 0; i < COUNT_OF(short_forms); first += (uint32_t)short_forms[i++].count) {
        const struct short_form *form = &short_forms[i];
        const int64_t step = form->is_paged ? OPERANDS_PER_PAGE : 1;
        const int64_t rank = k - form->lowest;
        const size_t size = 1U + form->is_paged;
        if (form->opcode == op->opcode && rank >= 0 && rank < form->count * step && size >= least)
            return (struct encoding){size, (uint32_t)(first * step + rank)};
    }
    if (operand_of_op(op) == VFD_OPERAND_NONE)
        return (struct encoding){op->opcode != OP_LABEL};
    return (struct encoding){MAX(1 + leb128_size(k), least)};
}

size_t op_size(const struct op *op)
{
    return encoding_of(op, op->opcode == VFD_OP_CALL ? 0 : op->k, 0).size + data_size(op);
}

/* Returns the operand as it is stored, for an op that ends at `end`. */
static int64_t stored_operand(const struct assembler *assembler, const struct op *op, size_t end)
{
    if (operand_of_op(op) == VFD_OPERAND_JUMP)
        return (int64_t)assembler->labels[op->k] - (int64_t)end;
    return op->opcode == VFD_OP_CALL ? (int64_t)assembler->labels[op->k] : op->k;
}

static void put_op(const struct assembler *assembler, const struct op *op, size_t size, size_t end,
                   struct buffer *out)
{
    const int64_t k = stored_operand(assembler, op, end);
    const struct encoding encoding = encoding_of(op, k, size);
    if (encoding.code != 0) {
        buffer_put_big(out, encoding.code, encoding.size);
    } else if (encoding.size > 0) {
        buffer_put(out, (uint8_t)op->opcode);
        put_padded_leb128(out, k, encoding.size - 1);
    }
    buffer_append(out, data_of_op(assembler->code, op));
}

/* The size of a jump depends on the sizes of the ops that it passes. All start at 0 and only grow,
 * until none has to. */
static void lay_out(struct assembler *assembler)
{
    const struct stack_code *code = assembler->code;
    for (bool has_grown = true; has_grown;) {
        for (size_t i = 0; i < code->ops.count; i++) {
            const struct op *op = &code->ops.items[i];
            const size_t position = assembler->positions[i];
            assembler->positions[i + 1] = position + assembler->sizes[i] + data_size(op);
            if (op->opcode == OP_LABEL)
                assembler->labels[op->k] = position;
        }
        has_grown = false;
        for (size_t i = 0; i < code->ops.count; i++) {
            const struct op *op = &code->ops.items[i];
            const int64_t k = stored_operand(assembler, op, assembler->positions[i + 1]);
            const size_t size = encoding_of(op, k, assembler->sizes[i]).size;
            has_grown |= size > assembler->sizes[i];
            assembler->sizes[i] = (uint8_t)size;
        }
    }
}

/* Returns what a fault at this instruction means, or NULL. */
static char *explain_fault(const struct instruction *origin)
{
    if (origin->action >= DO_FETCH && origin->action <= DO_LOOK_UP)
        return format_string("the index is outside a list of %d", origin->number);
    if (origin->action == DO_REQUIRE)
        return make_printable(copy_string((const char *)origin->bytes.data));
    return NULL;
}

static void note_places(const struct assembler *assembler, struct program_notes *notes)
{
    struct location latest = {0};
    for (size_t i = 0; i < assembler->code->ops.count; i++) {
        const struct instruction *origin = assembler->code->ops.items[i].origin;
        if (!origin)
            continue;
        const struct location at = origin->location;
        char *detail = explain_fault(origin);
        if (!detail && at.source == latest.source && at.offset == latest.offset)
            continue;
        latest = at;
        const int32_t position = (int32_t)assembler->positions[i];
        if (notes->places.count > 0 && LAST(&notes->places)->first == position) {
            const struct program_place *empty = &notes->places.items[--notes->places.count];
            free(empty->origin);
            free(empty->detail);
        }
        char *line = new_origin(at).text;
        APPEND(&notes->places,
               (struct program_place){position, format_string("%s:%d", line, location_column(at)),
                                      detail ? detail : copy_string("")});
        free(line);
    }
}

static void put_extern(const struct variable *global, int32_t address, struct buffer *out)
{
    struct buffer initial = {0};
    if (global->length == 0) {
        buffer_put(out, VFD_EXTERN_NUMBER);
        buffer_put_little(&initial, (uint32_t)global->initial, WORD_SIZE);
    } else if (global->string_size == 0) {
        buffer_put(out, VFD_EXTERN_ARRAY);
        put_leb128(out, global->length);
    } else {
        buffer_put(out, VFD_EXTERN_STRING);
        put_leb128(out, global->string_size);
        buffer_put_little(&initial, (uint32_t)global->initial_bytes.size, WORD_SIZE);
    }
    buffer_append(&initial, global->initial_bytes);
    while (initial.size > 0 && initial.data[initial.size - 1] == 0)
        initial.size--;
    put_leb128(out, address);
    put_leb128(out, (int64_t)initial.size);
    buffer_append(out, buffer_bytes(&initial));
    buffer_free(&initial);
}

static void put_header(const struct assembler *assembler, const struct ir *ir,
                       struct section *section)
{
    const struct stack_code *code = assembler->code;
    struct program_notes *notes = &section->notes;
    struct buffer *out = &section->contents.data;
    struct buffer externs = {0};
    for (size_t i = 0; i < ir->globals.count; i++) {
        const struct variable *global = &ir->globals.items[i];
        if (global->extern_name) {
            APPEND(&notes->externs, copy_string(global->extern_name));
            put_extern(global, code->addresses[i], &externs);
        }
    }
    buffer_put_little(out, VFD_BYTECODE_MAGIC, WORD_SIZE);
    buffer_put_little(out, VFD_BYTECODE_VERSION, WORD_SIZE);
    put_leb128(out, (int64_t)notes->externs.count);
    put_leb128(out, notes->memory_words);
    put_leb128(out, notes->stack_words);
    put_leb128(out, (int64_t)assembler->positions[code->ops.count]);
    put_leb128(out, (int64_t)code->pool.contents.data.size);
    put_leb128(out, (int64_t)code->phrases.count);
    buffer_append(out, buffer_bytes(&externs));
    buffer_free(&externs);
}

static void put_body(const struct assembler *assembler, struct contents *contents)
{
    const struct stack_code *code = assembler->code;
    struct buffer phrases = {0};
    FOR_EACH (const struct ops, phrase, &code->phrases) {
        FOR_EACH (const struct op, op, phrase)
            put_op(assembler, op, 0, 0, &phrases);
        buffer_put_little(&contents->data, (uint32_t)phrases.size, VFD_PHRASE_ENTRY_SIZE);
    }
    buffer_append(&contents->data, buffer_bytes(&phrases));
    buffer_free(&phrases);

    for (size_t i = 0; i < code->ops.count; i++)
        put_op(assembler, &code->ops.items[i], assembler->sizes[i], assembler->positions[i + 1],
               &contents->data);
    FOR_EACH (const struct relocation, relocation, &code->pool.contents.relocations) {
        APPEND(&contents->relocations, *relocation);
        LAST(&contents->relocations)->offset += (int32_t)contents->data.size;
    }
    buffer_append(&contents->data, buffer_bytes(&code->pool.contents.data));
}

bool assemble_program(const struct stack_code *code, const struct ir *ir, struct section *section,
                      struct error *error)
{
    struct assembler assembler = {code};
    assembler.sizes = allocate(code->ops.count, sizeof *assembler.sizes);
    assembler.positions = allocate(code->ops.count + 1, sizeof *assembler.positions);
    assembler.labels = allocate((size_t)code->label_count, sizeof *assembler.labels);
    lay_out(&assembler);

    const size_t length = assembler.positions[code->ops.count];
    const size_t pool_size = code->pool.contents.data.size;
    const bool fits = length <= SIZE_LIMIT && pool_size <= SIZE_LIMIT;
    if (fits) {
        put_header(&assembler, ir, section);
        put_body(&assembler, &section->contents);
        note_places(&assembler, &section->notes);
    }
    free(assembler.sizes);
    free(assembler.positions);
    free(assembler.labels);
    return fits || fail(error, STATUS_BAD_INPUT,
                        "the program has %zu bytes of instructions and %zu bytes of data, and the "
                        "limit of each is %d",
                        length, pool_size, SIZE_LIMIT);
}
