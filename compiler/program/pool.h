/* The pool of a program: its tables, and the commands that it sends from several places. Equal data
 * is stored once. */
#pragma once

#include "compiler/program/ir.h"
#include "lib/support/arena.h"
#include "lib/support/map.h"

struct data_pool {
    struct contents contents;
    struct map entries; /* from data to its struct entry */
    struct arena arena;
};

/* Starts a pool with what is worth sharing of the program's sends. The caller calls free_pool. */
struct data_pool pool_for(const struct ir *ir);
void free_pool(struct data_pool *pool);

/* Returns the offset of the instruction's bytes, which are added if they are new. */
int32_t pool_add(struct data_pool *pool, const struct instruction *instruction);

/* The constant bytes of a send that lie before hole `index`, or after the last hole. */
struct bytes send_piece(const struct instruction *send, size_t index);
/* Returns the offset of that piece, or -1 if it is shorter to put it among the instructions. */
int32_t pool_find_piece(struct data_pool *pool, const struct instruction *send, size_t index);
