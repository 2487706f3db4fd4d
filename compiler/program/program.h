/* Compiles the body of a `program`. Each group is named for the file that has it.
 *
 * The walk over the tree is the one that compiles macros. What it can work out, it does; a `var`
 * or an input gives a value that it cannot, and whatever meets such a value leaves instructions
 * that work it out at run time. A `def` becomes one function for each set of constants that it is
 * called with. */
#pragma once

#include "compiler/evaluate/call.h"

/* What is known of the module at some point in the code. */
struct state {
    struct modes modes;
    struct cursor cursor;
};

/* A basic block: a run of instructions with no jump into it or out of it. */
struct basic_block {
    size_t number; /* counts up in the order that the program is compiled */
    const struct basic_block
        *dominator; /* the latest block that every path to this one goes through */
};

/* A place further on. Starts zeroed, and goes to place_label or drop_label. */
struct label {
    int32_t number;
    struct state *state; /* what holds on every way there; NULL while there is no way */
    const struct basic_block *dominator;
};

/* The value of an expression or a function that has several ways through it. */
struct outcome {
    ARRAY(struct value) values; /* one for each way */
    struct operand way;         /* which was taken */
    struct operand number;      /* its value, if that is a number, a time or a colour */
};

/* The function that instructions are going to. */
struct site {
    struct function *function;
    const struct basic_block *block;  /* that instructions are going to */
    const struct basic_block *region; /* the first of the innermost loop, or else of the function */
    struct label *break_label, *continue_label;
    struct label exit;
    struct outcome outcome;
    bool is_builtin;  /* its values need no checking */
    bool reads_modes; /* it has measured text */
    bool is_dead;     /* there is no way to the next instruction */
    int32_t copies;   /* how many of it the loops around the next instruction are making */
};

struct first_value {
    struct value variable, value;
};

struct varying_size {
    struct operand width, height;
};

struct builder {
    struct form form;
    struct code code;
    struct site *site;
    struct location location;     /* of what is being compiled */
    const struct node *discarded; /* the latest call that stood as a statement */

    size_t block_count;
    ARRAY(struct version *) versions;
    struct map adopted; /* top-level variables, by the address of their binding */
    ARRAY(struct first_value) first_values;                  /* of those */
    struct operand shadows[OP_COUNT];                        /* globals that follow the modes */
    struct varying_size window_sizes[USER_WINDOW_COUNT + 1]; /* likewise; 0 until defined */
    bool awaits_replies, senses_touch;
    bool can_finish;
};

/* build.c: instructions that work out values. All of these fold constants, and with only constants
 * they also serve outside a program. */

#define OPERANDS(...)                            \
    .operands = (struct operand[]){__VA_ARGS__}, \
    .operand_count = sizeof((struct operand[]){__VA_ARGS__}) / sizeof(struct operand)

/* Copies what the instruction points to. It is placed at the builder's location if it has none. */
void add_instruction(struct compiler *compiler, struct instruction instruction);
/* The same, and returns a new local that has its result. */
struct operand add_result(struct compiler *compiler, struct instruction instruction);
struct operand new_local(struct compiler *compiler, int32_t length);
struct operand new_global(struct compiler *compiler, struct variable variable);

void move(struct compiler *compiler, struct operand to, struct operand from);
/* Returns the value that a variable has now, whatever becomes of the variable. */
struct operand snapshot(struct compiler *compiler, struct operand variable);
/* `b` counts only for a binary operator. */
struct operand compute(struct compiler *compiler, struct operand a, enum operator_kind kind,
                       struct operand b);
struct operand compute_with(struct compiler *compiler, struct operand a, enum operator_kind kind,
                            int32_t b);
/* Returns condition ? yes : no, where the condition is 0 or 1. */
struct operand pick(struct compiler *compiler, struct operand condition, struct operand yes,
                    struct operand no);
struct operand least(struct compiler *compiler, struct operand a, struct operand b);
struct operand greatest(struct compiler *compiler, struct operand a, struct operand b);
struct operand within(struct compiler *compiler, struct operand a, struct operand min,
                      struct operand max);
/* The program stops with this message unless the condition holds. */
void require(struct compiler *compiler, struct operand condition, enum fault fault,
             const char *format, ...) PRINTF_LIKE(4);

/* flow.c: jumps, and what is known where they meet. A constant condition leaves no test. */

void jump(struct compiler *compiler, struct label *label);
void jump_unless(struct compiler *compiler, struct operand condition, struct label *label);
void place_label(struct compiler *compiler, struct label *label);
void drop_label(struct label *label);
/* Counts the code so far as a way to the label, for a caller that adds the instruction itself. */
void leave_for(struct compiler *compiler, struct label *label);
/* Ends a straight run of code: a lent cursor goes back, and the shadows catch up with the modes. */
void settle(struct compiler *compiler);
void begin_function_blocks(struct compiler *compiler);
/* True if every path to the next instruction goes through `block`. */
bool dominates(const struct compiler *compiler, const struct basic_block *block);
struct state current_state(const struct compiler *compiler);
void assume_state(struct compiler *compiler, const struct state *state);
/* Makes `into` what holds in both. True if it changed. */
bool merge_states(const struct model *model, struct state *into, const struct state *other);
/* Returns the global that has a mode's value wherever the mode varies. */
struct operand shadow_of(struct compiler *compiler, enum operation operation);

/* Adds one pass of a loop. It may be called again, after all that it added has been taken back. */
typedef void loop_pass(struct compiler *compiler, struct label *exit, void *context);
void add_loop(struct compiler *compiler, loop_pass *pass, void *context);
/* Adds a loop with `index` from `first` up to before `end`. */
typedef void counted_pass(struct compiler *compiler, struct operand index, struct label *exit,
                          void *context);
void add_counted_loop(struct compiler *compiler, struct operand first, struct operand end,
                      counted_pass *pass, void *context);

/* choice.c: values that depend on the way taken. */

void outcome_add(struct compiler *compiler, struct outcome *outcome, struct value value);
struct value outcome_value(struct compiler *compiler, const struct outcome *outcome);
/* Returns the item of `list` at an index that is known to be within it. */
struct value new_choice(struct compiler *compiler, struct operand index, struct list list);
/* Adds a branch for each thing that a VALUE_CHOICE may be, and returns what they come to. */
typedef struct value choice_branch(struct compiler *compiler, struct value chosen, void *context);
struct value over_choice(struct compiler *compiler, struct value choice, choice_branch *branch,
                         void *context);
/* Returns a choice among numbers as a number, and any other as it is. */
struct value settle_choice(struct compiler *compiler, struct value choice);
/* ?:, && and ||, once their first operand has turned out to be a run-time value. */
struct value vary_conditional(struct compiler *compiler, const struct node *node,
                              struct value test);
struct value vary_logical(struct compiler *compiler, const struct node *node, struct value left);

/* Returns a copy of the value with each of its operands replaced. */
typedef struct operand operand_map(struct compiler *compiler, struct operand operand,
                                   void *context);
struct value map_operands(struct compiler *compiler, struct value value, operand_map *map,
                          void *context);
/* Returns the value as it is now, whatever becomes of the variables in it. */
struct value snapshot_value(struct compiler *compiler, struct value value);
/* Returns the value as other functions can see it. */
struct value in_globals(struct compiler *compiler, struct value value);

/* variable.c */

/* True for an array, or a choice that has one. */
bool may_be_array(struct value value);
/* Returns the value of a new variable that starts as `value`. Only numbers, times, colours and
 * lists of one of those can change at run time; anything else is returned as it is. */
struct value new_variable(struct compiler *compiler, struct value value, bool is_global);
/* Makes a variable that has just been declared in a program ready for `reassign`. */
void track_variable(struct compiler *compiler, struct binding *binding);
/* Assigns to a variable whose value only the compiler holds, such as a string or a picture. */
void reassign(struct compiler *compiler, const struct node *assignment);
/* True if the variable's value depends on which assignments to it have run. */
bool is_uncertain(const struct compiler *compiler, const struct binding *binding);
void refuse_change(struct compiler *compiler, const struct node *assignment, const char *name);
void declare_extern_variable(struct compiler *compiler, const struct node *node);
/* Returns the program's own copy of a top-level variable, or else the binding's value. */
struct value bound_value(struct compiler *compiler, const struct binding *binding);
/* Gives those copies their first values. */
void initialize_adopted(struct compiler *compiler);
/* `target` is a VALUE_RUNTIME or an array, and `index` is NOTHING for all of it. */
void assign_variable(struct compiler *compiler, const struct node *assignment, struct value target,
                     struct value index);
/* Refuses an index that is plainly a wrong number. Any other may be in code that never runs. */
bool check_index(struct compiler *compiler, const struct node *index, struct value array);
/* Of an array, or of a list at a run-time index. */
struct value vary_index(struct compiler *compiler, struct value list, struct value index);

/* control.c */

/* Returns false for a statement that is the same as outside a program. */
bool compile_control(struct compiler *compiler, const struct node *node, enum flow *flow);

/* function.c */

/* `arguments` has one value for each parameter; a VALUE_ERROR stands for its default. */
struct value call_function(struct compiler *compiler, const struct node *call, struct def *def,
                           const struct value *arguments);
void add_return(struct compiler *compiler, struct value value);
struct function *new_function(struct compiler *compiler);
/* Has the program's own defs compiled again at their next call, for a variable that they can see
 * has changed. */
void forget_versions(struct compiler *compiler);

/* declaration.c */

void declare_program(struct compiler *compiler, const struct node *node);
struct value run_program(struct call *call, struct item *program);
/* Reports an error unless a program is being compiled. */
bool require_program(struct compiler *compiler, struct location location, const char *name);
void check_program_is_last(struct compiler *compiler);
/* Encodes every program, once the live stream is complete. */
void finish_programs(struct compiler *compiler);
void builder_free(struct builder *builder);

/* window.c */

struct draft;

/* Follows a command that defines, selects or cancels a window. */
void shadow_window(struct compiler *compiler, enum operation operation, const struct draft *draft);
/* A program starts with the windows of its source's live stream. */
void start_windows(struct compiler *compiler);
/* True in a program, if only run time can tell the size of the current window. */
bool window_varies(const struct compiler *compiler);
/* Returns that size if it varies, or else `otherwise`. */
struct varying_size window_size(struct compiler *compiler, struct position otherwise);
struct operand is_in_window(struct call *call, struct operand x, struct operand y);

/* input.c */

extern const struct statement input_statements[], builtin_statements[];
/* Waits for the reply to the command just sent, and returns its last byte. */
struct value await_reply(struct call *call, const struct command *command,
                         const struct arguments *arguments);
/* Readies the module for the inputs that the program uses. */
void start_inputs(struct call *call);
