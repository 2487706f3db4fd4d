/* C's operators. Numbers have 32 bits and wrap around, and a shift uses the low five bits of its
 * count, so no expression is undefined. */
#include "compiler/evaluate/evaluate.h"

#include <string.h>

static int32_t wrap(int64_t number)
{
    return (int32_t)(uint32_t)number;
}

/* `right` is not 0 in a division. */
static int32_t calculate(enum operator_kind kind, int64_t left, int64_t right)
{
    switch (kind) {
    // clang-format off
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
    case OPERATOR_BIT_AND:       return wrap(left & right);
    case OPERATOR_BIT_XOR:       return wrap(left ^ right);
    default:                     return wrap(left | right);
        // clang-format on
    }
}

/* Returns the kind of an arithmetic result, or VALUE_ERROR if the operands do not go together. */
static enum value_kind result_kind(enum operator_kind kind, enum value_kind left,
                                   enum value_kind right)
{
    if (left == VALUE_NUMBER && right == VALUE_NUMBER)
        return VALUE_NUMBER;
    if (left == VALUE_TIME && right == VALUE_TIME) {
        if (kind == OPERATOR_ADD || kind == OPERATOR_SUBTRACT || kind == OPERATOR_REMAINDER)
            return VALUE_TIME;
        if (kind == OPERATOR_DIVIDE || (kind >= OPERATOR_LESS && kind <= OPERATOR_GREATER_EQUAL))
            return VALUE_NUMBER;
    }
    if (left == VALUE_TIME && right == VALUE_NUMBER &&
        (kind == OPERATOR_MULTIPLY || kind == OPERATOR_DIVIDE))
        return VALUE_TIME;
    if (left == VALUE_NUMBER && right == VALUE_TIME && kind == OPERATOR_MULTIPLY)
        return VALUE_TIME;
    return VALUE_ERROR;
}

struct value apply_unary(struct compiler *compiler, const struct node *node, struct value operand)
{
    const bool negates = node->operator_kind == OPERATOR_NEGATE;
    if (operand.kind == VALUE_ERROR)
        return operand;
    if (operand.kind != VALUE_NUMBER && !(negates && operand.kind == VALUE_TIME))
        return report_error(compiler, node->location, "'%s' does not apply to %s",
                            operator_spelling(node->operator_kind), value_kind_name(operand.kind));
    operand.number = negates                               ? wrap(-(int64_t)operand.number)
                     : node->operator_kind == OPERATOR_NOT ? !operand.number
                                                           : ~operand.number;
    return operand;
}

static struct value join_lists(struct compiler *compiler, const struct node *node, struct list left,
                               struct list right)
{
    const struct value both =
        new_list(compiler, node->location, (int64_t)(left.count + right.count));
    if (both.kind == VALUE_LIST) {
        memcpy(both.list.items, left.items, left.count * sizeof *left.items);
        memcpy(both.list.items + left.count, right.items, right.count * sizeof *right.items);
    }
    return both;
}

static struct value join_bytes(struct compiler *compiler, const struct node *node,
                               struct value left, struct value right)
{
    struct buffer both = buffer_copy(left.bytes);
    buffer_append(&both, right.bytes);
    const struct value value = new_bytes(compiler, node->location, left.kind, buffer_bytes(&both));
    buffer_free(&both);
    return value;
}

struct value apply_binary(struct compiler *compiler, const struct node *node, struct value left,
                          struct value right)
{
    const enum operator_kind kind = node->operator_kind;
    const bool alike = left.kind == right.kind && left.kind != VALUE_NOTHING;
    if (left.kind == VALUE_ERROR || right.kind == VALUE_ERROR)
        return ERROR_VALUE;
    if (alike && left.kind != VALUE_LIST && (kind == OPERATOR_EQUAL || kind == OPERATOR_NOT_EQUAL))
        return number_value(values_equal(left, right) == (kind == OPERATOR_EQUAL));
    if (alike && kind == OPERATOR_ADD && left.kind == VALUE_LIST)
        return join_lists(compiler, node, left.list, right.list);
    if (alike && kind == OPERATOR_ADD && (left.kind == VALUE_STRING || left.kind == VALUE_BYTES))
        return join_bytes(compiler, node, left, right);

    const enum value_kind result = result_kind(kind, left.kind, right.kind);
    if (result == VALUE_ERROR) {
        report_error(compiler, node->location, "'%s' does not apply to %s and %s",
                     operator_spelling(kind), value_kind_name(left.kind),
                     value_kind_name(right.kind));
        if (kind == OPERATOR_ADD && (left.kind == VALUE_STRING || right.kind == VALUE_STRING))
            report_note(compiler, node->location, "text(a, b) and join(a, b) take both");
        return ERROR_VALUE;
    }
    if (right.number == 0 && (kind == OPERATOR_DIVIDE || kind == OPERATOR_REMAINDER))
        return report_error(compiler, node->location, "division by zero");
    return (struct value){result, .number = calculate(kind, left.number, right.number)};
}
