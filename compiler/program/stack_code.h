/* Stack code: the instructions of vfd-bytecode(5), before they have bytes and positions. */
#pragma once

#include "compiler/program/pool.h"
#include "runtime/vm/vfd_bytecode.h"

enum { WORD_SIZE = 4, OP_LABEL = VFD_OP_COUNT };

/* A jump's or a call's k is a label. Function n starts at label n. */
struct op {
    int opcode; /* an enum vfd_opcode, or OP_LABEL */
    int32_t k;
    size_t data; /* of an op that k bytes follow: their offset in the stack code's `data` */
    const struct instruction *origin; /* what a fault here is blamed on; NULL if as before */
};

struct ops {
    struct op *items;
    size_t count;
    size_t capacity;
};

struct stack_code {
    struct ops ops;
    ARRAY(struct ops) phrases;
    struct buffer data;
    int32_t label_count;
    struct data_pool pool;
    int32_t *addresses; /* of the program's globals */
};

/* shorten.c */

/* Appends an op, and merges it with those before it where fewer bytes then do the same. */
void append_op(struct stack_code *code, struct op op);

/* phrases.c */

/* Moves the runs of ops that are worth it to `phrases`. The code has at least one op. */
void find_phrases(struct stack_code *code);

/* assemble.c */

enum vfd_operand operand_of_op(const struct op *op);
/* Returns the bytes that follow the op, which most have none of. */
struct bytes data_of_op(const struct stack_code *code, const struct op *op);
/* Returns the bytes that an op takes, with its data. A call is taken to be a short one. */
size_t op_size(const struct op *op);

/* Fills in the section's contents, and the externs and places of its notes. */
bool assemble_program(const struct stack_code *code, const struct ir *ir, struct section *section,
                      struct error *error);
