#include "compiler/program/form.h"

#include <stdlib.h>

void form_free(struct form *form)
{
    FOR_EACH (struct function *, function, &form->functions) {
        free((*function)->instructions.items);
        free((*function)->locals.items);
        free(*function);
    }
    free(form->functions.items);
    free(form->globals.items);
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
