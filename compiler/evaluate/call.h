/* A call, with its arguments evaluated and matched to its parameters. The options of a declaration
 * are matched likewise.
 *
 * This header is all that the display statements see of the evaluator. It gives them values, and
 * hides the syntax tree and the scopes. */
#pragma once

#include "compiler/evaluate/value.h"
#include "compiler/typeset/typeset.h"

struct evaluator;
struct node;

enum slot_kind {
    REQUIRED,
    OPTIONAL,
    BY_NAME,  /* optional, and never given by position */
    THE_REST, /* any number of arguments by position */
};

/* A parameter. A list of them ends with an empty row. */
struct slot {
    const char *name;
    enum slot_kind kind;
    const struct choice *words; /* the words that it accepts, such as `xor`; or NULL */
};

enum { SLOT_LIMIT = 24 };

#define SLOTS(...) ((const struct slot[]){__VA_ARGS__, {0}})
#define NO_SLOTS ((const struct slot[]){{0}})

struct argument {
    struct value value;
    struct location location; /* NOWHERE if the argument was left out */
    const char *name;         /* if it is written as a bare name */
    bool is_literal;          /* it is written as a number, or as `false` */
};

struct call {
    struct emitter out; /* has the call's name and place, and says whether it has failed */
    struct evaluator *evaluator;
    struct typesetter *typesetter;
    const struct slot *slots;
    const struct command *command; /* of a statement that is a row of the command table */

    struct argument arguments[SLOT_LIMIT]; /* one for each slot */
    ARRAY(struct argument) rest;
};

/* A statement or a function that the language provides. A list of them ends with an empty row. */
struct statement {
    const char *name;
    struct value (*run)(struct call *call);
    const struct slot *slots;
    const struct command *command;
    bool is_pure;     /* it only works out a value */
    bool is_internal; /* only stdlib/builtin may call it */
    /* In place of `run`, for one whose parameters depend on the call. */
    struct value (*evaluate)(struct evaluator *evaluator, const struct node *call);
};

/* call.c */

/* These keep the pointers. A statement replaces an earlier one of the same name. */
void define_statements(struct evaluator *evaluator, const struct statement *statements);
/* Lets the names of `choices` stand for themselves in expressions. */
void define_words(struct evaluator *evaluator, const struct choice *choices);
/* Returns zeroed memory that lasts as long as the evaluator. */
NEVER_NULL void *evaluator_allocate(struct evaluator *evaluator, size_t size);

/* Calls `run`. If an argument is a run-time choice, as in draw(on ? lamp : dark), it adds a branch
 * for each option and calls `run` in each, so `run` never meets a choice. */
struct value run_for_each_choice(struct call *call, struct value (*run)(struct call *call));
/* Runs another statement on behalf of a call, which fails if that statement does. */
void run_statement(struct call *call, const char *name, const struct argument *arguments,
                   size_t count);

/* argument.c takes arguments by name. One that was left out, or is wrong, gives `fallback`. A wrong
 * one is also reported and fails the call, so a statement checks once, after taking them all. */

const struct argument *argument_named(const struct call *call, const char *name);
bool is_given(const struct call *call, const char *name);
/* Returns a VALUE_ERROR instead of a fallback. */
struct value take_value(struct call *call, const char *name, enum value_kind kind);
int32_t take_number(struct call *call, const char *name, int32_t fallback);
int32_t take_between(struct call *call, const char *name, int32_t min, int32_t max,
                     int32_t fallback);
bool take_flag(struct call *call, const char *name, bool fallback);
/* Takes a colour, or a number as 0xRRGGBB. */
int32_t take_color(struct call *call, const char *name, int32_t fallback);
int32_t take_word(struct call *call, const char *name, int32_t fallback);
int32_t take_milliseconds(struct call *call, const char *name, int32_t fallback);
/* Returns a time as the nearest count of `unit_us`. Only a time of 0 gives 0. */
int32_t take_ticks(struct call *call, const char *name, int32_t unit_us, int32_t fallback);
/* Joins the rest of the arguments, which must be known, as text. */
void take_text(struct call *call, struct buffer *text);

/* These report at an argument, or at the call if `name` is NULL or that argument was left out. The
 * first fails the call, and returns a VALUE_ERROR. */
struct value refuse(struct call *call, const char *name, const char *format, ...) PRINTF_LIKE(3);
void add_note(const struct call *call, const char *name, const char *format, ...) PRINTF_LIKE(3);
struct location argument_location(const struct call *call, const char *name);

/* operand.c does the same for arguments that may be known only at run time. For those it adds
 * instructions that check the range when the program runs. */

bool any_varies(const struct call *call);
struct operand take_any_number(struct call *call, const char *name);
struct operand take_operand(struct call *call, const char *name, int32_t min, int32_t max,
                            int32_t fallback);
struct operand take_varying_flag(struct call *call, const char *name, bool fallback);
struct operand take_varying_color(struct call *call, const char *name, int32_t fallback);
struct operand take_varying_time(struct call *call, const char *name, int32_t fallback);
struct operand take_varying_ticks(struct call *call, const char *name, int32_t unit_us,
                                  int32_t fallback);
/* Takes an argument in the unit of a command's parameter. Its range is not checked. */
struct operand take_parameter(struct call *call, const char *name,
                              const struct parameter *parameter);
/* Joins the rest of the arguments as bytes: numbers, bytes, ASCII strings, and lists of those. The
 * program checks that each run-time number is from `least_byte` to 255. */
void take_data(struct call *call, struct data *data, uint8_t least_byte);
/* Returns an array as a list of the values that it has now, and anything else as it is. */
struct value as_list(struct call *call, struct value value);

/* format.c */

/* Joins the rest of the arguments as text to write or measure. */
struct text take_varying_text(struct call *call);

/* string.c */

/* Returns the text as one TEXT_VARIABLE. With `spare` it is a copy, with that many bytes free. */
struct text as_one_variable(struct call *call, const struct text *text, int32_t spare);

/* choice.c */

/* Returns the item of `list` at a run-time index that is known to be within it. */
struct value new_choice(struct evaluator *evaluator, struct operand index, struct list list);

/* routine.c */

/* Inlines a def of stdlib/builtin that has no parameters, and returns its result. */
struct value inline_routine(struct call *call, const char *name);

/* program.c */

/* Reports an error unless a program is being compiled. */
bool require_program(struct evaluator *evaluator, struct location location, const char *name);
/* Compiles run(program). */
struct value run_program(struct call *call, struct item *program);
