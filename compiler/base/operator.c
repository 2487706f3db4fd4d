#include "compiler/base/operator.h"

const char *operator_spelling(enum operator_kind kind)
{
    static const char *const spellings[] = {
        [OPERATOR_NONE] = "=",
        [OPERATOR_NEGATE] = "-",
        [OPERATOR_NOT] = "!",
        [OPERATOR_COMPLEMENT] = "~",
        [OPERATOR_MULTIPLY] = "*",
        [OPERATOR_DIVIDE] = "/",
        [OPERATOR_REMAINDER] = "%",
        [OPERATOR_ADD] = "+",
        [OPERATOR_SUBTRACT] = "-",
        [OPERATOR_SHIFT_LEFT] = "<<",
        [OPERATOR_SHIFT_RIGHT] = ">>",
        [OPERATOR_LESS] = "<",
        [OPERATOR_LESS_EQUAL] = "<=",
        [OPERATOR_GREATER] = ">",
        [OPERATOR_GREATER_EQUAL] = ">=",
        [OPERATOR_EQUAL] = "==",
        [OPERATOR_NOT_EQUAL] = "!=",
        [OPERATOR_BIT_AND] = "&",
        [OPERATOR_BIT_XOR] = "^",
        [OPERATOR_BIT_OR] = "|",
        [OPERATOR_AND] = "&&",
        [OPERATOR_OR] = "||",
    };
    return spellings[kind];
}

static int32_t wrap(int64_t number)
{
    return (int32_t)(uint32_t)number;
}

int32_t calculate(enum operator_kind kind, int64_t left, int64_t right)
{
    switch (kind) {
    // clang-format off
    case OPERATOR_NEGATE:        return wrap(-left);
    case OPERATOR_NOT:           return !left;
    case OPERATOR_COMPLEMENT:    return wrap(~left);
    case OPERATOR_MULTIPLY:      return wrap(left * right);
    case OPERATOR_DIVIDE:        return wrap(left / right);
    case OPERATOR_REMAINDER:     return wrap(left % right);
    case OPERATOR_ADD:           return wrap(left + right);
    case OPERATOR_SUBTRACT:      return wrap(left - right);
    case OPERATOR_SHIFT_LEFT:    return wrap((uint32_t)left << (right & 31));
    case OPERATOR_SHIFT_RIGHT:   return wrap(left >> (right & 31));
    case OPERATOR_LESS:          return left < right;
    case OPERATOR_LESS_EQUAL:    return left <= right;
    case OPERATOR_GREATER:       return left > right;
    case OPERATOR_GREATER_EQUAL: return left >= right;
    case OPERATOR_EQUAL:         return left == right;
    case OPERATOR_NOT_EQUAL:     return left != right;
    case OPERATOR_BIT_AND:       return wrap(left & right);
    case OPERATOR_BIT_XOR:       return wrap(left ^ right);
    default:                     return wrap(left | right);
        // clang-format on
    }
}
