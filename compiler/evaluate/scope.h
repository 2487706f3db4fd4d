/* Names and what they stand for.
 *
 * Names at the top level of any file are global. The rest live on one stack, on which each call of
 * a `def` has a frame. A user's name hides a built-in one, so a later release can add names freely.
 */
#pragma once

#include "compiler/evaluate/value.h"
#include "lib/support/arena.h"
#include "lib/support/map.h"
#include "lib/support/suggest.h"

struct binding {
    const char *name;
    struct value value;
    struct location location; /* NOWHERE for a built-in one */
    bool is_variable;
    bool is_override; /* from -D; the source's own `const` gives way to it */
};

struct def {
    const struct node *node;
    size_t visible; /* how much of the stack its body sees: a program's names, if it is in one */
};

struct frame {
    const struct frame *caller;
    const struct node *call;
    const struct def *def;
    size_t base; /* on the stack */
    struct value result;
};

/* Starts zeroed. */
struct scope {
    struct map globals;
    ARRAY(struct binding) stack;
    struct frame *frame; /* NULL outside any call */
    size_t block_base;   /* where the innermost block's names start */
    int block_depth;
};

/* What scope_leave needs to undo a scope_enter. */
struct scope_mark {
    size_t block_base;
};

struct scope_mark scope_enter(struct scope *scope);
void scope_leave(struct scope *scope, struct scope_mark mark);

/* Both return NULL for an unknown name. A binding is valid until the next scope_add. */
struct binding *scope_find(const struct scope *scope, const char *name);
struct binding *scope_find_in_block(const struct scope *scope, const char *name);
void scope_add(struct scope *scope, struct arena *arena, struct binding binding);
void scope_add_global(struct scope *scope, struct arena *arena, struct binding binding);

/* Offers the visible names: those of defs, or all the others. */
void scope_suggest(const struct scope *scope, bool defs, struct suggestion *suggestion);
void scope_free(struct scope *scope);
