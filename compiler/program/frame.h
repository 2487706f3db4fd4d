/* Assigns the locals of a function to the slots of a stack frame. */
#pragma once

#include "compiler/program/ir.h"

struct local_plan {
    int32_t slot; /* from the start of the frame; a parameter's is below it */
    /* For a temporary that is read once, right after it is computed: the instruction that computes
     * it. The value stays on the stack, so the local needs no slot. Otherwise NULL. */
    const struct instruction *source;
};

struct frame_plan {
    struct local_plan *locals;
    int32_t size; /* in words */
};

/* `link_size` words lie between the parameters and the frame. The caller frees `locals`. */
struct frame_plan plan_frame(const struct function *function, int32_t link_size);
