#include "compiler/program/shrink.h"

#include <stdlib.h>

/* A shorter run takes less room as it is. */
enum { LEAST_RUN = 14 };

static size_t run_at(struct bytes bytes, size_t start)
{
    size_t end = start;
    while (end < bytes.size && bytes.data[end] == bytes.data[start])
        end++;
    return end - start;
}

/* Returns where a send's data starts: after its command's parameters, and after any holes. */
static size_t start_of_data(const struct instruction *send)
{
    size_t start = send->command->opcode.size;
    FOR_EACH_PARAMETER (parameter, send->command)
        start += parameter->size;
    for (size_t i = 0; i < send->operand_count; i++)
        start = MAX(start, send->holes[i].offset + send->holes[i].size);
    return start;
}

static void split_send(struct instruction send, struct arena *arena, struct instructions *out)
{
    for (size_t at = start_of_data(&send); at < send.bytes.size;) {
        const size_t run = run_at(send.bytes, at);
        if (run < LEAST_RUN) {
            at += run;
            continue;
        }
        struct operand *operands = arena_allocate(arena, 2 * sizeof *operands);
        operands[0] = constant(send.bytes.data[at]);
        operands[1] = constant((int32_t)run);
        const struct bytes rest = bytes_from(send.bytes, at + run);
        send.bytes.size = at;
        send.is_open = true;
        if (at > 0)
            APPEND(out, send);
        APPEND(out, (struct instruction){DO_REPEAT, .operands = operands, .operand_count = 2,
                                         .location = send.location});
        send = (struct instruction){DO_SEND, .bytes = rest, .location = send.location};
        at = 0;
    }
    if (send.bytes.size > 0)
        APPEND(out, send);
}

/* The linker decodes a command that it fills in, so such a command stays whole. */
void compress_runs(struct ir *ir, struct arena *arena)
{
    FOR_EACH (struct function *, function, &ir->functions) {
        struct instructions out = {0};
        FOR_EACH (const struct instruction, each, &(*function)->instructions) {
            if (each->action == DO_SEND && each->command && !each->relocation)
                split_send(*each, arena, &out);
            else
                APPEND(&out, *each);
        }
        free((*function)->instructions.items);
        (*function)->instructions = out;
    }
}
