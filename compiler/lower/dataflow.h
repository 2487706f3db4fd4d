/* Data-flow analysis of a whole source. Going forwards it finds the facts at each instruction, and
 * going backwards it finds which cursors are *live* there: used again before they are set. */
#pragma once

#include "compiler/lower/facts.h"

/* A set of live cursors has a bit for each window, and this one if it matters which area holds the
 * base window's cursor, as it does to `clear`. */
enum { LIVE_AREA = ANY_WINDOW + 1 };

/* What the analysis keeps for one instruction. */
struct point {
    uint8_t windows;  /* that may be current */
    bool is_confined; /* see may_be_confined */
    uint16_t live;    /* after it; read this with live_after */
};

/* The live stream, a macro, or one function of a program. */
struct procedure {
    struct code *code;
    struct item *item;         /* NULL for the live stream */
    struct function *function; /* NULL outside a program */
    struct instructions instructions;
    bool draws_at_dot; /* it is a routine that does, so a call of it counts as one such command */

    struct facts entry, exit;
    struct facts anywhere; /* of a macro, which the host may end at any point */
    struct facts *label_facts;
    unsigned live_at_entry, live_at_exit;
    unsigned *label_live;
    struct point *points;
};

struct dataflow {
    struct lowering *lowering;
    ARRAY(struct procedure) procedures; /* the live stream comes first */
    size_t *first_procedures;           /* of the items, by their index; 0 for one with no code */
    bool shows_cursor;                  /* somewhere in the source */
    bool reveals;                       /* likewise; see may_reveal */
};

/* The result points to the source's instructions, so free it before those. */
struct dataflow dataflow_solve(struct lowering *lowering);
void dataflow_free(struct dataflow *flow);

/* Turns the facts before an instruction into those after it. Start from the procedure's `entry`. */
void dataflow_step(const struct dataflow *flow, const struct procedure *procedure,
                   const struct instruction *instruction, struct facts *facts);
unsigned live_after(const struct procedure *procedure, const struct instruction *instruction);
/* True for a shape or a dot-unit command, and for a call of a routine that sends some. */
bool draws_at_dot(const struct dataflow *flow, const struct procedure *procedure,
                  const struct instruction *instruction);

/* guard.c: makes shapes and dot-unit commands work whatever they do with the cursor. Returns the
 * procedure's instructions with those that it has added. */
struct instructions guard_procedure(const struct dataflow *flow, const struct procedure *procedure);

/* unspecified.c: warns of what modules may do in two ways, where no bytes suit both. */
void warn_of_unspecified(const struct dataflow *flow, const struct procedure *procedure);

/* spare_window.c */

void drop_spare_windows(struct lowering *lowering);
