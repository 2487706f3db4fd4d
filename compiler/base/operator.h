/* C's operators, as the syntax tree and the intermediate representation both name them. */
#pragma once

#include <stdint.h>

enum operator_kind {
    OPERATOR_NONE, /* in a plain assignment */
    OPERATOR_NEGATE,
    OPERATOR_NOT,
    OPERATOR_COMPLEMENT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_BIT_AND,
    OPERATOR_BIT_XOR,
    OPERATOR_BIT_OR,
    OPERATOR_AND,
    OPERATOR_OR,
};

const char *operator_spelling(enum operator_kind kind);

/* Applies an operator other than `&&` and `||`. Numbers have 32 bits and wrap around, and a shift
 * uses the low five bits of its count, so no result is undefined. A unary operator ignores `right`.
 * The caller rules out division by 0. */
int32_t calculate(enum operator_kind kind, int64_t left, int64_t right);
