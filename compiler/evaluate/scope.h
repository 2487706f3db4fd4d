/* Names and what they stand for.
 *
 * Names at the top level of any file are global. The rest live on one stack, on which each call of
 * a `def` has a frame. The standard library neither sees a user's globals nor clashes with them:
 * a user's name hides one of the library's, so a later release can add names freely. */
#pragma once

#include "compiler/evaluate/value.h"
#include "lib/support/arena.h"
#include "lib/support/map.h"
#include "lib/support/suggest.h"

/* A name space: whose source a name is declared in. */
enum realm {
    REALM_USER,
    REALM_LIBRARY, /* everyone sees these: the standard library's, and the language's constants */
    REALM_BUILTIN, /* stdlib/builtin, which only the compiler calls */
    REALM_COUNT,
};

struct binding {
    const char *name;
    struct value value;
    struct location location; /* NOWHERE for a built-in one */
    bool is_variable;
    bool is_override; /* from -D, so a `const` of this name is ignored */
    bool is_extern;
    bool is_global;
    bool is_shared; /* it is at a program's top level, where the program's defs can see it */

    int32_t string_size; /* of a top-level string variable, which each program has room for */
    struct def
        *translated; /* of a top-level `const` that is made with tr(); its node is that one */

    /* Of a variable in a program; see reassign.c. */
    const struct basic_block *declared_in;
    /* The latest assignment that may not run. If there is one, `value` is a choice among all the
     * values that the variable has been given, and `selector` holds which of them it has. */
    const struct basic_block *assigned_in;
    struct operand selector;
    bool is_uncertain_in_defs;
};

struct def {
    const struct node *node;
    enum realm realm;
    bool is_in_program; /* it sees the names at that program's top level */
    unsigned assigned;  /* a bit for each parameter that its body changes */

    /* `is_pure` is cached. It holds for one program, until that declares another top-level name. */
    bool is_pure;
    const struct program_state *purity_program;
    size_t purity_name_count;
};

/* A call of a def. */
struct frame {
    struct def *def;
    size_t base; /* on the stack */
    struct value result;
    bool has_failed; /* an assertion has failed, so the rest of the body is skipped */
    bool is_inlined; /* in a program: the body is compiled into its caller */
};

/* Starts zeroed. */
struct scope {
    struct map globals[REALM_COUNT];
    enum realm realm; /* of the file being read */
    ARRAY(struct binding) stack;
    struct frame *frame; /* NULL outside any call */
    size_t block_base;   /* where the innermost block's names start */
    int block_depth;

    bool is_in_program;
    size_t shared; /* how much of the stack is at the program's top level */
};

/* What scope_leave needs to undo a scope_enter. */
struct scope_mark {
    size_t block_base;
};

struct scope_mark scope_enter(struct scope *scope);
struct scope_mark scope_enter_program(struct scope *scope);
void scope_leave(struct scope *scope, struct scope_mark mark);

/* True at the top level of a program, whose names its defs can see. */
bool scope_is_shared(const struct scope *scope);
/* Returns the realm of the code being run. */
enum realm scope_realm(const struct scope *scope);

/* These return NULL for an unknown name. A binding is valid until the next scope_add. */
struct binding *scope_find(const struct scope *scope, const char *name);
struct binding *scope_find_in_block(const struct scope *scope, const char *name);
/* Finds a name as the body of `def` would, if it did not declare one itself. */
struct binding *scope_find_around(const struct scope *scope, const struct def *def,
                                  const char *name);
void scope_add(struct scope *scope, struct arena *arena, struct binding binding);
void scope_add_global(struct scope *scope, struct arena *arena, enum realm realm,
                      struct binding binding);

/* Offers the visible names: those of defs, or all the others. */
void scope_suggest(const struct scope *scope, bool defs, struct suggestion *suggestion);
void scope_free(struct scope *scope);
