/* Jumps and loops in a program, with what is known of the module carried along them. Where two
 * paths meet, lowering may rely only on what holds on both. */
#pragma once

#include "compiler/lower/lowering.h"

/* The target of forward jumps. Starts zeroed; pass it to place_label or drop_label to free it. */
struct label {
    struct jump_target target;
    struct state *state; /* what holds on every path there; NULL while there is no path */
};

void jump(struct code *code, struct label *label);
/* A constant condition leaves no test. */
void jump_unless(struct code *code, struct operand condition, struct label *label);
void place_label(struct code *code, struct label *label);
void drop_label(struct label *label);
/* Merges the current state into the label's, for a caller that adds the jump or return itself. */
void merge_into(struct code *code, struct label *label);

/* A branch for each value that an operand may have:
 *
 *     struct cases cases = {code, subject};
 *     for (int32_t i = 0; i < count; i++) {
 *         begin_case(&cases, i, i == count - 1);
 *         ...
 *     }
 *     end_cases(&cases);
 */
struct cases {
    struct code *code;
    struct operand subject;
    bool has_begun;
    struct label next, end;
};

/* The last case is not tested: it takes every value that is left. */
void begin_case(struct cases *cases, int32_t value, bool is_last);
void end_cases(struct cases *cases);
/* For a subject that is a mode: makes that known within the case that has just begun. */
void assume_mode(struct code *code, enum operation operation, int32_t value);

/* Adds the body of a loop. add_loop may discard those instructions and call it again. */
typedef void loop_pass(struct label *exit, void *context);
void add_loop(struct code *code, loop_pass *pass, void *context);
/* Adds a loop with `index` from `first` up to, but not including, `end`. */
typedef void counted_pass(struct operand index, struct label *exit, void *context);
void add_counted_loop(struct code *code, struct operand first, struct operand end,
                      counted_pass *pass, void *context);

/* Ends a basic block: puts a borrowed cursor back, and brings the shadows up to date. */
void flush_state(struct code *code);
struct state current_state(const struct code *code);
void assume_state(struct code *code, const struct state *state);
/* Keeps in `into` only what holds in both. True if that changes it. */
bool merge_states(const struct model *model, struct state *into, const struct state *other);
/* Returns a mode's shadow: the global that holds its value at run time. */
struct operand shadow_of(struct code *code, enum operation operation);
