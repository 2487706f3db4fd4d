/* Evaluating the body of a `program`.
 *
 * This is partial evaluation. The walk over the tree is the one that compiles macros, and it still
 * works out what it can. But a `var` or an input has a value that it cannot know, and an operation
 * on such a value adds instructions that work it out at run time. A `def` is specialised: it
 * becomes one function for each set of constants that it is called with. */
#pragma once

#include "compiler/evaluate/evaluator.h"
#include "compiler/lower/branch.h"

/* The value of an expression or a function that has several paths through it. Starts zeroed. */
struct outcome {
    ARRAY(struct value) values; /* one for each path */
    struct operand path;        /* which was taken */
    struct operand number;      /* its value, if that is a number, a time or a colour */
};

/* The locals that hold strings for the length of a statement. */
struct temporaries {
    struct operand items[16];
    size_t count; /* in use */
};

/* Where `break`, `continue` and `return` go in the function being compiled. */
struct exits {
    struct label *break_label, *continue_label;
    struct label returns; /* never placed; it gathers what holds at each `return` */
    struct outcome result;
    int32_t copies; /* how often unrolling repeats the code at this place */
    struct temporaries temporaries;
};

/* A top-level variable of the file, of which the program has a copy. */
struct captured {
    struct value variable, first_value;
};

struct program_state {
    struct item *item;
    struct exits *exits;
    const struct node *discarded; /* the latest statement; if it is a call, its result is unused */
    ARRAY(struct specialization *) specializations;
    struct map copies; /* of top-level variables, by the address of their binding */
    ARRAY(struct captured) captures;
    struct operand language; /* the global with its number, once there is one */
    bool has_strings;        /* in variables */
    bool can_finish;         /* some path reaches the end of the body */
};

/* choice.c: values that depend on the path taken. */

void outcome_add(struct evaluator *evaluator, struct outcome *outcome, struct value value);
struct value outcome_value(struct evaluator *evaluator, const struct outcome *outcome);
/* Adds a branch for each option of a VALUE_CHOICE, and returns the result of the one taken. */
typedef struct value choice_branch(struct evaluator *evaluator, struct value chosen, void *context);
struct value branch_on_choice(struct evaluator *evaluator, struct value choice,
                              choice_branch *branch, void *context);
/* Returns a choice among numbers, times or colours as a VALUE_RUNTIME, and any other as it is. */
struct value choice_as_scalar(struct evaluator *evaluator, struct value choice);
/* Returns rows[i][j] as one choice, where `choice` is rows[i] of a table of strings and j is a
 * run-time value; or else NOTHING. */
struct value index_string_rows(struct evaluator *evaluator, struct value choice,
                               struct value index);
/* ?:, && and ||, once their first operand has turned out to be a run-time value. */
struct value compile_conditional(struct evaluator *evaluator, const struct node *node,
                                 struct value test);
struct value compile_logical(struct evaluator *evaluator, const struct node *node,
                             struct value left);

/* Returns a copy of the value with each of its operands replaced. */
typedef struct operand operand_map(struct evaluator *evaluator, struct operand operand,
                                   void *context);
struct value map_operands(struct evaluator *evaluator, struct value value, operand_map *map,
                          void *context);
/* Returns a copy that later assignments to the variables in the value do not change. */
struct value snapshot_value(struct evaluator *evaluator, struct value value);
/* Returns a copy with no local operands, which other functions can therefore read. */
struct value copy_to_globals(struct evaluator *evaluator, struct value value);

/* variable.c: variables that the running program holds. */

/* True for an array, or a choice that has one. */
bool may_be_array(struct value value);
/* Returns the value of a new variable that starts as `value`. The program can hold numbers, times,
 * colours, lists of one of those, and a string variable's text; anything else is returned as it is.
 */
struct value new_variable(struct evaluator *evaluator, struct value value, bool is_global);
/* Declares a `var` that has the option "size". */
void declare_string_variable(struct evaluator *evaluator, const struct node *node);
void declare_extern_variable(struct evaluator *evaluator, const struct node *node);
/* Returns the value that a name has here. A program gets its own copy of a top-level variable. */
struct value bound_value(struct evaluator *evaluator, const struct binding *binding);
/* Gives those copies their first values. */
void initialize_captures(struct evaluator *evaluator);
/* `target` is a VALUE_RUNTIME or an array, and `index` is NOTHING for all of it. */
void assign_variable(struct evaluator *evaluator, const struct node *assignment,
                     struct value target, struct value index);
/* Refuses a literal index that is outside the array. A computed one is left to run time, because
 * it may be in code that never runs. */
bool check_index(struct evaluator *evaluator, const struct node *index, struct value array);
/* Returns an element of an array, or of a list at a run-time index. */
struct value compile_index(struct evaluator *evaluator, struct value list, struct value index);

/* string.c: string variables. */

enum { STRING_SIZE_LIMIT = 16384 };
enum lifetime { FOR_STATEMENT, FOR_FUNCTION, FOR_PROGRAM };

/* Returns the option "size" of a `var` that starts as `value`, or 0 after an error. */
int32_t take_string_size(struct evaluator *evaluator, const struct node *node, struct value value);
/* The first returns a variable that has no text yet, not even an empty one. */
struct value new_string(struct evaluator *evaluator, int32_t capacity, enum lifetime lifetime);
struct value copy_of_string(struct evaluator *evaluator, struct value string,
                            enum lifetime lifetime);
/* Returns the value with a lasting copy of each string in it that may change. */
struct value keep_strings(struct evaluator *evaluator, struct value value, enum lifetime lifetime);
/* Copies every string in the value, on its way out of a function. */
struct value pass_strings(struct evaluator *evaluator, struct value value, enum lifetime lifetime);
void assign_string(struct evaluator *evaluator, struct location location, struct value variable,
                   struct value value);
struct value strings_are_equal(struct evaluator *evaluator, struct location location,
                               struct value left, struct value right);

/* reassign.c: variables that only the compiler holds, such as a string or a picture. */

/* Prepares a variable that a program has just declared for `reassign`. */
void track_variable(struct evaluator *evaluator, struct binding *binding);
void reassign(struct evaluator *evaluator, const struct node *assignment);
/* True if the variable's value depends on which assignments to it have run. */
bool is_uncertain(const struct evaluator *evaluator, const struct binding *binding);
/* Before a call from the program's body: lets its defs know as much of each variable as it does. */
void share_certainty(struct evaluator *evaluator);
void refuse_change(struct evaluator *evaluator, const struct node *assignment, const char *name);

/* control.c */

/* Compiles `if`, a loop, `switch` or a jump. Returns false for any other statement, which is
 * executed as it would be outside a program. */
bool compile_control(struct evaluator *evaluator, const struct node *node, enum flow *flow);

/* function.c */

/* `arguments` has one value for each parameter; a VALUE_ERROR stands for its default. */
struct value call_function(struct evaluator *evaluator, const struct node *call, struct def *def,
                           const struct value *arguments);
void add_return(struct evaluator *evaluator, struct value value);
/* Has the defs inside the program compiled again at their next call. */
void forget_specializations(struct evaluator *evaluator);

/* program.c */

void declare_program(struct evaluator *evaluator, const struct node *node);
void check_program_is_last(struct evaluator *evaluator);
/* Encodes every program, once the live stream is complete. */
void finish_programs(struct evaluator *evaluator);
void programs_free(struct programs *programs);
