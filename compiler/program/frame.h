/* Lays a function out for a stack machine. */
#pragma once

#include "compiler/program/form.h"

struct local_plan {
    int32_t slot; /* from the start of the frame; a parameter's is below it */
    /* For a value that is used once and at once, the instruction that works it out. That is then
     * encoded as a part of the one that uses it, and the local needs no slot. */
    const struct instruction *source;
};

struct frame_plan {
    struct local_plan *locals;
    int32_t size; /* in words */
};

/* `link_size` words lie between the parameters and the frame. The caller frees `locals`. */
struct frame_plan plan_frame(const struct function *function, int32_t link_size);
