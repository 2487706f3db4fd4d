/* Matches arguments to parameters: for a built-in statement, a `def`, and the options of a
 * declaration alike. */
#pragma once

#include "compiler/evaluate/evaluate.h"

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
    const struct choice *words; /* what it may be, if it names one of a few things */
};

struct argument {
    struct value value;
    const struct node *node; /* of the expression; NULL if the argument was left out */
};

struct call {
    struct compiler *compiler;
    const char *name;
    struct location location;
    const struct slot *slots;
    const struct command *command; /* of a statement that is a row of the command table */

    struct argument arguments[PARAMETER_COUNT_LIMIT]; /* one for each slot */
    ARRAY(struct argument) rest;
    bool failed; /* something was reported; check it once, after taking all the arguments */
};

/* A statement or a function that the language provides. A list of them ends with an empty row. */
struct statement {
    const char *name;
    struct value (*run)(struct call *call);
    const struct slot *slots;
    const struct command *command;
    bool is_pure; /* it only works out a value */
};

#define SLOTS(...) ((const struct slot[]){__VA_ARGS__, {0}})
#define NO_SLOTS ((const struct slot[]){{0}})

void define_statements(struct compiler *compiler, const struct statement *statements);
/* Lets the names of `choices` stand for themselves in expressions. */
void define_words(struct compiler *compiler, const struct choice *choices);

extern const struct slot image_options[], blob_options[], macro_options[];

/* Returns NULL if the code being run knows no such statement. */
const struct statement *find_statement(const struct compiler *compiler, const char *name);
/* Runs a statement once for each thing that its arguments may turn out to be. */
struct value run_for_each_choice(struct call *call, struct value (*run)(struct call *call));
/* Runs another statement on behalf of a call, which fails if that does. */
void run_statement(struct call *call, const char *name, const struct argument *arguments,
                   size_t count);
void bind_arguments(struct call *call, const struct node *arguments);
struct value evaluate_call(struct compiler *compiler, const struct node *node);
/* Evaluates the options of a declaration. `keyword` is for messages, and `slots` has no THE_REST.
 */
struct call bind_options(struct compiler *compiler, const struct node *node, const char *keyword,
                         const struct slot *slots);

/* argument.c: taking the arguments of a call by name. One that was left out, or is wrong, gives
 * `fallback`; a wrong one is also reported, and fails the call. */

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
/* Returns a time in counts of `unit_us`: the nearest, but never none for some. */
int32_t take_ticks(struct call *call, const char *name, int32_t unit_us, int32_t fallback);

/* operand.c: these take what a program may work out at run time, where they then check it. */

bool any_varies(const struct call *call);
/* Returns an array as a list of the values that it has now, and anything else as it is. */
struct value as_list(struct call *call, struct value value);
struct operand take_any(struct call *call, const char *name);
struct operand take_operand(struct call *call, const char *name, int32_t min, int32_t max,
                            int32_t fallback);
struct operand take_varying_flag(struct call *call, const char *name, bool fallback);
struct operand take_varying_color(struct call *call, const char *name, int32_t fallback);
struct operand take_varying_time(struct call *call, const char *name, int32_t fallback);
struct operand take_varying_ticks(struct call *call, const char *name, int32_t unit_us,
                                  int32_t fallback);

/* Reports an error about an argument, or about the call if `name` is NULL, and fails the call. */
struct value refuse(struct call *call, const char *name, const char *format, ...) PRINTF_LIKE(3);
/* Returns where an argument stands, or where the call does if it was left out. */
struct location argument_location(const struct call *call, const char *name);

/* Joins the rest of the arguments as text. */
void take_text(struct call *call, struct buffer *text);
/* Joins the rest of the arguments as bytes: numbers, bytes, ASCII strings, and lists of those. One
 * that is not known yet must turn out to be at least `least_byte`. */
void take_data(struct call *call, struct data *data, uint8_t least_byte);
