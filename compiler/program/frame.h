/* Gives variables their places in memory: globals an address, and locals a slot in a frame. */
#pragma once

#include "compiler/program/ir.h"

struct local_plan {
    int32_t slot; /* from the start of the frame; a parameter's is below it */
    /* For a temporary that can be computed where it is read: the instruction that computes it. The
     * value stays on the stack, so the local needs no slot. Otherwise NULL. */
    const struct instruction *source;
};

struct frame_plan {
    struct local_plan *locals;
    int32_t size; /* in words */
};

/* `link_size` words lie between the parameters and the frame. The caller frees `locals`. */
struct frame_plan plan_frame(const struct function *function, int32_t link_size);

/* Sets the address of each global that is used or is extern. Returns the words that they take. */
int64_t plan_globals(const struct ir *ir, int32_t *addresses);
