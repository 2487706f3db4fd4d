/* The evaluator walks the syntax tree. It works out every value that it can, unrolls loops and
 * expands defs, so the layers below get a flat run of statements with plain operands. In a
 * `program`, what it cannot work out becomes instructions; see program.h.
 *
 * The declarations are grouped by the file that defines them. */
#pragma once

#include "compiler/base/inputs.h"
#include "compiler/evaluate/call.h"
#include "compiler/evaluate/scope.h"
#include "compiler/syntax/syntax.h"

/* The sources that have been read. */
struct files {
    struct inputs *inputs;
    struct arena trees;
    struct map included; /* by real path */
    int include_depth;
    bool rereads; /* `inputs` has them from an earlier pass, and a pipe can be read only once */
};

/* The names that the language itself provides, apart from constants. */
struct vocabulary {
    struct map statements;          /* struct statement, by name */
    struct map internal_statements; /* those that only stdlib/builtin may call */
    struct map words;               /* names such as `xor` that stand for themselves */
    void (*define_display_statements)(struct evaluator *evaluator, const struct model *model);
};

/* Pictures that other threads are converting ahead of their declarations. */
struct prefetch {
    struct pool *pool;  /* NULL until there is a second picture */
    struct map guesses; /* by the declarations' nodes */
};

/* See translation.h. */
struct translations {
    ARRAY(struct language *) languages; /* from number 1 on */
    int32_t current;                    /* the number of the one in force outside programs */
    size_t use_count;                   /* how often tr() has been evaluated */
    struct location first_choice;       /* where a program first relies on their number */
};

/* The state of this layer. */
struct evaluator {
    const struct compile_options *options;
    struct object *object;
    const struct model *model; /* the object's; NULL until it is known */

    /* The layers below. */
    struct reporter *reporter;
    struct budget *budget;
    struct arena *arena;
    struct lowering *lowering;
    struct typesetter *typesetter;

    /* What is being compiled; see switch_code. */
    struct code *code;
    struct builder *builder;       /* the code's */
    struct program_state *program; /* NULL outside a program */

    struct scope scope;
    struct files files;
    struct vocabulary vocabulary;
    struct prefetch prefetch;
    struct translations translations;
    struct map backgrounds, parts; /* the pictures that need a slot, by their bytes */
    struct programs {
        ARRAY(struct program_state *) all;
        ARRAY(const struct binding *) extern_variables; /* those at the top level */
        struct location started;                        /* the `run` of one */
        size_t live_before_start;                       /* how many instructions precede that */
    } programs;
    struct item *colored_characters; /* the item that stores them on LC070, or NULL */
    bool has_all_presets;            /* an earlier pass has found the source's settings */
    bool has_late_preset;            /* a setting has changed a mode that code relied on */
    bool names_orientation;          /* `target` has that option */
};

/* evaluator.c */

/* The caller has set `options`, `object`, `lowering`, `typesetter`, `files.inputs` and
 * `vocabulary.define_display_statements`, and zeroed the rest. */
void evaluator_start(struct evaluator *evaluator);
void evaluator_free(struct evaluator *evaluator);
/* Sends commands to the code of a macro or the live stream, or to that of a program. */
void switch_code(struct evaluator *evaluator, struct code *code, struct program_state *program);

/* These report an error and return a VALUE_ERROR, about which no more errors are reported. */
struct value reject(struct evaluator *evaluator, struct location location, const char *format, ...)
    PRINTF_LIKE(3);
struct value reject_failure(struct evaluator *evaluator, struct location location,
                            const struct error *error);

/* files.c */

/* Returns a source's statements; or NULL after an error, or if it has been parsed already. */
const struct node *parse_file(struct evaluator *evaluator, const char *path, struct location from);
/* Parses and executes a source, unless that has been done already. */
void execute_file(struct evaluator *evaluator, const char *path, struct location from);
/* Does what -D NAME=VALUE asks for. */
void define_from_command_line(struct evaluator *evaluator, const char *definition);
/* Looks beside the source of `from`, then in the -I folders, then in the standard library. Returns
 * a path in the arena, or NULL. */
const char *search_for_file(struct evaluator *evaluator, struct bytes name, struct location from);
/* Returns the path of the file that a declaration names, or NULL after an error. */
const char *declared_file(struct evaluator *evaluator, const struct node *node);

/* expression.c */

struct value evaluate(struct evaluator *evaluator, const struct node *node);
/* Evaluates a constant of this kind, and reports anything else. `what` names the expression in
 * the message, as in "a condition". */
struct value evaluate_as(struct evaluator *evaluator, const struct node *node, enum value_kind kind,
                         const char *what);
/* The same for a number, which in a program need not be known yet. */
struct value evaluate_varying(struct evaluator *evaluator, const struct node *node,
                              const char *what);
/* Returns a pointer to an element, or NULL after an error. */
struct value *list_element(struct evaluator *evaluator, const struct node *index_node,
                           struct list list, struct value index);

/* These allocate in the arena, and refuse a size beyond STRING_LIMIT. A new list is all zeros. */
struct value new_bytes(struct evaluator *evaluator, struct location location, enum value_kind kind,
                       struct bytes bytes);
struct value new_list(struct evaluator *evaluator, struct location location, int64_t count);
struct value join_lists(struct evaluator *evaluator, struct location location, struct list first,
                        struct list second);
/* Returns a copy of a list for a variable to own, and any other value as it is. */
struct value own_copy(struct evaluator *evaluator, struct location location, struct value value);

/* operator.c. `node` has the operator; `&&` and `||` are not among these. */

/* Returns `number != 0`. */
struct value truth_of(struct evaluator *evaluator, struct value number);
struct value apply_unary(struct evaluator *evaluator, const struct node *node,
                         struct value operand);
struct value apply_binary(struct evaluator *evaluator, const struct node *node, struct value left,
                          struct value right);

/* execute.c */

/* How a statement ended. */
enum flow { FLOW_NEXT, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN };

enum flow execute(struct evaluator *evaluator, const struct node *node);
enum flow execute_list(struct evaluator *evaluator, const struct node *statements);
enum flow execute_in_scope(struct evaluator *evaluator, const struct node *statements);
/* Declares the defs first, so that a call may come before its def. */
enum flow execute_with_defs(struct evaluator *evaluator, const struct node *statements);

/* assignment.c */

/* Returns what a `var` starts as. */
struct value initial_value(struct evaluator *evaluator, const struct node *node);
void declare_variable(struct evaluator *evaluator, const struct node *node);
void execute_assignment(struct evaluator *evaluator, const struct node *node);
/* Returns the right side of `=`, or the result of an operator such as `+=`. `old` is the value of
 * the left side, or NOTHING to have it evaluated. */
struct value assigned_value(struct evaluator *evaluator, const struct node *assignment,
                            struct value old);

/* call.c */

struct call new_call(struct evaluator *evaluator, const char *name, struct location location,
                     const struct slot *slots);
/* Evaluates the arguments, and matches them to the call's slots. */
void bind_arguments(struct call *call, const struct node *arguments);
/* Does both for a declaration's options. `keyword` is for messages. No slot may be THE_REST. */
struct call bind_options(struct evaluator *evaluator, const struct node *node, const char *keyword,
                         const struct slot *slots);
struct value evaluate_call(struct evaluator *evaluator, const struct node *node);
/* Returns NULL if the code being run knows no such statement. */
const struct statement *find_statement(const struct evaluator *evaluator, const char *name);

/* def.c */

void declare_def(struct evaluator *evaluator, const struct node *node);
struct value call_def(struct evaluator *evaluator, const struct node *call, struct def *def);
/* These take one argument for each parameter, where a VALUE_ERROR stands for the default. run_def
 * executes the body in place. invoke_def does too, except in a program: there it adds a call of a
 * function, unless the def is pure and its arguments are constants. */
struct value invoke_def(struct evaluator *evaluator, const struct node *call, struct def *def,
                        const struct value *arguments);
struct value run_def(struct evaluator *evaluator, const struct node *call, struct def *def,
                     const struct value *arguments, bool is_inlined);

/* routine.c */

/* Lowering's callback; its context is the evaluator. */
routine_caller compile_routine_call;

/* declaration.c */

void execute_declaration(struct evaluator *evaluator, const struct node *node);
/* Binds the name of `node` in the innermost block. */
void declare(struct evaluator *evaluator, const struct node *node, struct value value);
/* Returns a new item with the name and place of `node`. */
struct item *declare_item(struct evaluator *evaluator, const struct node *node,
                          enum symbol_kind kind);
/* Takes the option "address". */
void take_address(struct call *options, struct item *item);
/* Adds a note on what to do instead, after an error that the model has no storage. */
void note_host_can_keep(struct call *call, const char *option);

/* target.c */

void declare_target(struct evaluator *evaluator, const struct node *node);
/* Stops the compilation if no model is known yet. */
bool require_model(struct evaluator *evaluator, struct location location);
/* Sets the memory switch that turns the screen as the model says. */
void request_orientation(struct evaluator *evaluator);

/* macro.c */

extern const struct slot macro_options[];
void take_macro_options(struct call *options, struct section *section);
void declare_macro(struct evaluator *evaluator, const struct node *node);

/* image.c */

struct value load_image(struct evaluator *evaluator, const struct node *node);
struct value extern_image(struct evaluator *evaluator, const struct node *node);
/* These return a member such as `.width`, which `node` names. A list of frames has the size of the
 * largest, and the sum of their times. */
struct value image_member(struct evaluator *evaluator, const struct node *node,
                          const struct item *image);
struct value frames_member(struct evaluator *evaluator, const struct node *node,
                           struct list frames);

/* recipe.c */

extern const struct slot image_options[];
extern const struct choice image_stores[];
/* Takes the options of an `image`, all but its path and its place in memory. */
struct recipe take_recipe(struct call *options);

/* prefetch.c */

/* Calls convert_file for the declaration `node`, unless another thread has done so already. */
bool convert_declared(struct evaluator *evaluator, const struct node *node,
                      const struct recipe *recipe, struct conversion *conversion,
                      struct error *error);

/* blob.c */

extern const struct slot blob_options[];
struct value load_blob(struct evaluator *evaluator, const struct node *node);
void declare_comment(struct evaluator *evaluator, const struct node *node);

/* font.c and glyph.c */

extern const struct slot font_options[];
struct value load_font(struct evaluator *evaluator, const struct node *node);
struct value run_rom_font(struct call *call);
struct value load_glyph(struct evaluator *evaluator, const struct node *node);

/* format.c */

enum { FORMAT_WIDTH_LIMIT = 64 };

/* Returns a value as text to write or measure. */
struct text text_of(struct call *call, struct value value);
/* Joins the rest of the arguments: into a string, or in a program perhaps into a VALUE_TEXT. */
struct value join_arguments(struct call *call);
struct value run_format(struct call *call);

/* string.c; program.h has the rest. */

/* Returns a VALUE_STRING_VARIABLE as a text that stays the same to the end of the statement. */
struct text text_of_variable(struct evaluator *evaluator, struct value string);
/* Returns the length of a string that is known only at run time. */
struct value count_characters(struct call *call, struct value string);
struct value run_slice(struct call *call);

/* translation.c; translation.h has the rest. */

void declare_translation(struct evaluator *evaluator, const struct node *node);
/* Starts the program in the language that the live stream ends with. */
void initialize_language(struct evaluator *evaluator);
/* A top-level `const` that is made with tr() is worked out again wherever it is used, so that it is
 * in the language in force there. The first marks the one that `node` has just declared. */
void mark_translated(struct evaluator *evaluator, const struct node *node);
struct value translate_constant(struct evaluator *evaluator, const struct binding *binding);
void translations_free(struct translations *translations);

/* builtin.c */

/* Defines the names that mean the same on every model. */
void define_language(struct evaluator *evaluator);
void define_model_constants(struct evaluator *evaluator);
