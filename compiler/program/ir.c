#include "compiler/program/ir.h"

#include <stdlib.h>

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

void append_send(const struct instruction *instruction, struct buffer *bytes,
                 struct contents *contents)
{
    if (instruction->relocation) {
        APPEND(&contents->relocations, *instruction->relocation);
        LAST(&contents->relocations)->offset = (int32_t)bytes->size;
    }
    buffer_append(bytes, instruction->bytes);
}
