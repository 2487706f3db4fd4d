/* Appends instructions: to a macro, to the live stream, or to one function of a program.
 *
 * The arithmetic here folds constants. So code that is written with operands, such as
 * `compute_with(builder, x, OPERATOR_ADD, 1)`, also serves outside a program, where every operand
 * is a constant and no instruction comes of it.
 *
 * These calls append instructions, and C leaves the order of evaluation open. So put at most one of
 * them in an argument list or an initialiser, or the bytecode will depend on the C compiler. */
#pragma once

#include "compiler/base/budget.h"
#include "compiler/program/ir.h"

/* A run of instructions with no jump into it or out of it. */
struct basic_block {
    size_t number;                       /* counts up in the order that the program is compiled */
    const struct basic_block *dominator; /* the nearest block that all paths here go through */
    const struct basic_block *skip;      /* a farther dominator, to climb the tree in log time */
    size_t depth;                        /* in that tree */
};

/* Start one with only `budget` set, and for a program also `ir`. */
struct builder {
    struct budget *budget;
    struct ir *ir; /* NULL outside a program */
    struct instructions instructions;
    struct location location; /* of what is being compiled */

    struct function *function;
    const struct basic_block *block;  /* where the next instruction goes */
    const struct basic_block *region; /* the first block of the innermost loop or function */
    bool is_dead;                     /* no path leads to the next instruction, so it is dropped */
    bool is_trusted; /* the function is one of stdlib/builtin, whose values need no range checks */
};

/* builder.c */

/* Adds an empty function to the program. */
struct function *new_function(struct builder *builder);
/* Directs new instructions to `function`. Returns the state to hand to leave_function. */
struct builder enter_function(struct builder *builder, struct function *function, bool is_trusted);
void leave_function(struct builder *builder, const struct builder *outer);

#define OPERANDS(...)                            \
    .operands = (struct operand[]){__VA_ARGS__}, \
    .operand_count = sizeof((struct operand[]){__VA_ARGS__}) / sizeof(struct operand)

/* Copies what the instruction points to. It gets the builder's location if it has none. */
void add_instruction(struct builder *builder, struct instruction instruction);
/* The same, and returns a new local that has its result. */
struct operand add_result(struct builder *builder, struct instruction instruction);
/* Moves the last `count` instructions back to `index`. */
void move_instructions_back(struct builder *builder, size_t count, size_t index);

/* `length` is that of an array, or 0 for one number. */
struct operand new_local(struct builder *builder, int32_t length);
struct operand new_global(struct builder *builder, struct variable variable);
/* Returns the global in `*place`, which is made on first use. */
struct operand lazy_global(struct builder *builder, struct operand *place);

void move(struct builder *builder, struct operand to, struct operand from);
/* Copies a variable to a new local, so that later assignments do not change the result. */
struct operand snapshot(struct builder *builder, struct operand variable);
/* Returns `a kind b`. A unary operator ignores `b`. */
struct operand compute(struct builder *builder, struct operand a, enum operator_kind kind,
                       struct operand b);
struct operand compute_with(struct builder *builder, struct operand a, enum operator_kind kind,
                            int32_t b);
/* Returns condition ? yes : no, with no jump. The condition is 0 or 1. */
struct operand select_if(struct builder *builder, struct operand condition, struct operand yes,
                         struct operand no);
struct operand minimum(struct builder *builder, struct operand a, struct operand b);
struct operand maximum(struct builder *builder, struct operand a, struct operand b);
/* Returns min <= a && a <= max. */
struct operand in_range(struct builder *builder, struct operand a, struct operand min,
                        struct operand max);
/* Makes the program stop with this message unless the condition holds. */
void require(struct builder *builder, struct operand condition, enum fault fault,
             const char *format, ...) PRINTF_LIKE(4);

/* flow.c: the only code that tracks where the paths of a program split and join. */

/* A label, and the jumps to it so far. Starts zeroed. */
struct jump_target {
    int32_t label;
    const struct basic_block *dominator; /* of every edge to it; NULL while there is none */
};

/* Records an edge from the current block to the target. The next three call it themselves. */
void add_edge(struct builder *builder, struct jump_target *target);
void add_jump(struct builder *builder, struct jump_target *target);
void add_jump_unless(struct builder *builder, struct operand condition, struct jump_target *target);
/* Places the target here. It must be reachable, by a jump or by falling through. */
void add_label(struct builder *builder, struct jump_target *target);
void begin_block(struct builder *builder, const struct basic_block *dominator);

/* True if every path to the next instruction goes through `block`. */
bool dominates(const struct builder *builder, const struct basic_block *block);

/* A value that depends on the path taken to a join. Each path calls phi_add. Starts zeroed. */
struct phi {
    struct operand variable;
    struct operand value; /* the constant that every path gave, if they agree; or else `variable` */
};

void phi_add(struct builder *builder, struct phi *phi, struct operand value);
