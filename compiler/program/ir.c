#include "compiler/program/ir.h"

#include <stdlib.h>
#include <string.h>

void ir_free(struct ir *ir)
{
    FOR_EACH (struct function *, function, &ir->functions) {
        free((*function)->instructions.items);
        free((*function)->locals.items);
        free(*function);
    }
    free(ir->functions.items);
    free(ir->globals.items);
}

bool is_jump(const struct instruction *instruction)
{
    return instruction->action == DO_JUMP || instruction->action == DO_JUMP_UNLESS;
}

bool is_identity(enum operator_kind kind, struct operand b)
{
    if (kind == OPERATOR_MULTIPLY || kind == OPERATOR_DIVIDE)
        return is_number(b, 1);
    return is_number(b, 0) && ((kind >= OPERATOR_ADD && kind <= OPERATOR_SHIFT_RIGHT) ||
                               kind == OPERATOR_BIT_OR || kind == OPERATOR_BIT_XOR);
}

size_t relocations_of(const struct instruction *instruction)
{
    return instruction->action == DO_TABLE ? instruction->relocation_count
                                           : instruction->relocation != NULL;
}

bool same_bytes(const struct instruction *a, const struct instruction *b)
{
    const size_t count = relocations_of(a);
    return bytes_equal(a->bytes, b->bytes) && count == relocations_of(b) &&
           (count == 0 || memcmp(a->relocation, b->relocation, count * sizeof *a->relocation) == 0);
}

void append_send(const struct instruction *instruction, struct buffer *bytes,
                 struct contents *contents)
{
    for (size_t i = 0; i < relocations_of(instruction); i++) {
        APPEND(&contents->relocations, instruction->relocation[i]);
        LAST(&contents->relocations)->offset += (int32_t)bytes->size;
    }
    buffer_append(bytes, instruction->bytes);
}
