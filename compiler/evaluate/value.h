/* The value of an expression. Values are small and are passed by value; what they point to lives
 * in the arena. */
#pragma once

#include "compiler/lower/item.h"
#include "compiler/program/ir.h"

enum value_kind {
    VALUE_ERROR, /* already reported */
    VALUE_NOTHING,
    VALUE_NUMBER,
    VALUE_TIME,  /* in milliseconds */
    VALUE_COLOR, /* as 0xRRGGBB */
    VALUE_STRING,
    VALUE_BYTES,
    VALUE_WORD, /* such as `xor`; its text is in `bytes` */
    VALUE_LIST,
    VALUE_IMAGE,
    VALUE_BLOB,
    VALUE_MACRO,
    VALUE_PROGRAM,
    VALUE_FONT,
    VALUE_DEF,

    /* Only a program has these. */
    VALUE_RUNTIME, /* a number, a time or a colour */
    VALUE_ARRAY,
    VALUE_STRING_VARIABLE,
    VALUE_CHOICE, /* a list: a run-time index, then the values that it chooses among */
    VALUE_TEXT,   /* a list of what `text` is to join */
    VALUE_DIGITS, /* a list of the arguments of `format` */
};

struct runtime {
    enum value_kind kind; /* of it, or of its elements */
    struct operand operand;
    int32_t length; /* of an array; or the bytes that a string variable has room for */
    bool is_extern; /* of a string variable, which the host may then set at any time */
};

struct list {
    struct value *items;
    size_t count;
};

struct value {
    enum value_kind kind;
    bool is_varying; /* some part of it is known only at run time */
    bool is_owned;   /* a list or a string that is a variable's own, and changes with it */
    union {
        int32_t number;
        struct runtime runtime;
        struct {
            struct bytes bytes;   /* followed by a NUL */
            const char *language; /* of a string that tr() has given some of; or NULL */
        };
        struct list list;
        struct item *item;
        struct font *font;
        struct def *def;
    };
};

#define ERROR_VALUE ((struct value){.kind = VALUE_ERROR})
#define NOTHING ((struct value){.kind = VALUE_NOTHING})

struct value number_value(int32_t number);
/* A number, a time or a colour: a VALUE_RUNTIME unless the operand is a constant. */
struct value scalar_value(enum value_kind kind, struct operand operand);
/* The same, but a VALUE_RUNTIME even for a constant, so that no def is specialised for it. */
struct value runtime_value(enum value_kind kind, struct operand operand);

/* Returns a scalar as runtime_value would, and anything else as it is. */
struct value as_runtime(struct value value);
bool is_scalar(struct value value);
/* True for a run-time value that is not a list of other values. */
bool has_one_operand(struct value value);
struct operand operand_of(struct value scalar);
/* Returns the kind that the value would have if it were known. */
enum value_kind type_of(struct value value);

/* Returns the values that a VALUE_CHOICE chooses among. */
struct list options_of(struct value choice);
/* True for a list of one or more images. */
bool is_frames(struct value value);

/* Returns a phrase such as "a number". */
const char *value_kind_name(enum value_kind kind);
/* Appends the value as `text` shows it. Returns false for a kind that has no text. */
bool value_to_text(struct value value, struct buffer *out);
size_t character_count(struct bytes string);
/* True if the text has what printf would take for a conversion, such as %d. */
bool has_conversion(struct bytes text);
/* Compares two constants of one kind. Lists are compared by identity. */
bool values_equal(struct value a, struct value b);
