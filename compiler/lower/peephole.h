/* The peephole optimiser, which drops and shortens commands. */
#pragma once

#include "compiler/lower/lowering.h"

/* States that some code in the source may leave the module in. Any macro may run after any other
 * code, so the optimiser must allow for these wherever it starts. */
struct hazards {
    bool selects_windows;
    bool hides_cursor; /* it may leave the cursor in the hidden area */
    bool leaves_modes; /* it may end, or be ended, with `mix` or `reverse` not as at power-on */

    /* To save room, take the usual reading: no drawing moves the cursor, and it is in the hidden
     * area only if the source puts it there. */
    bool trusts_cursor;
};

/* peephole.c */

/* `instructions` are the code's own, or those of one of its functions. */
void optimize_commands(const struct code *code, struct instructions *instructions,
                       const struct hazards *hazards);
/* Makes one scroll by 0 of each wait that is a long wait and such a scroll, if one can last so
 * long. That saves room, but a module may skip all of it. */
void join_waits(const struct code *code, struct instructions *instructions);

/* hazards.c */

/* Adds the hazards of these instructions to `hazards`. */
void note_hazards(const struct model *model, const struct instructions *instructions, bool is_macro,
                  struct hazards *hazards);
/* Decodes one encoded command. */
struct arguments arguments_of(const struct model *model, struct bytes command);
/* Returns an argument of a send, which a program may work out at run time. */
struct operand sent_argument(const struct instruction *send, const char *name);
/* True if it lets time pass and does nothing else. Some models do that by a scroll of no dots. */
bool only_waits(const struct model *model, const struct instruction *instruction);
/* True for bytes that are neither a command of ours nor plain characters. */
bool is_raw(const struct instruction *instruction);
/* True for a command whose text may hold a code that switches reverse writing. */
bool may_switch_reverse(const struct instruction *instruction, const struct arguments *arguments);
