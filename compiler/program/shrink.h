/* Passes that make a finished program smaller. It sends the same bytes as before. */
#pragma once

#include "compiler/program/ir.h"
#include "lib/support/arena.h"

/* runs.c: sends each long run of one byte, as in a filled rectangle, with DO_REPEAT. */
void compress_runs(struct ir *ir, struct arena *arena);
/* merge.c: makes one function of the copies of a def that differ only in their constants. */
void merge_functions(struct ir *ir, struct arena *arena);
/* propagate.c: follows constants, copies and jumps, and drops the code that this leaves dead. */
void propagate_values(struct ir *ir, struct arena *arena);
/* jumps.c: sends jumps straight to where they are bound to lead. True if it changed any. */
bool thread_jumps(struct function *function, struct arena *arena);
