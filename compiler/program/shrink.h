/* Passes that make a finished program smaller. It sends the same bytes as before. */
#pragma once

#include "compiler/program/ir.h"
#include "lib/support/arena.h"

/* runs.c: sends each long run of one byte, as in a filled rectangle, with DO_REPEAT. */
void compress_runs(struct ir *ir, struct arena *arena);
/* merge.c: makes one function of the copies of a def that differ only in their constants. */
void merge_functions(struct ir *ir, struct arena *arena);
