/* C's operators. Numbers have 32 bits and wrap around, and a shift uses the low five bits of its
 * count, so no expression is undefined. */
#include "compiler/evaluate/program.h"

/* Returns the kind of an arithmetic result, or VALUE_ERROR if the operands do not go together. */
static enum value_kind result_kind(enum operator_kind kind, enum value_kind left,
                                   enum value_kind right)
{
    const bool equates = kind == OPERATOR_EQUAL || kind == OPERATOR_NOT_EQUAL;
    if (left == right &&
        (left == VALUE_NUMBER || (equates && (left == VALUE_TIME || left == VALUE_COLOR))))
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

struct value truth_of(struct evaluator *evaluator, struct value number)
{
    if (number.kind == VALUE_ERROR)
        return number;
    return scalar_value(
        VALUE_NUMBER, compute_with(evaluator->builder, operand_of(number), OPERATOR_NOT_EQUAL, 0));
}

struct value apply_unary(struct evaluator *evaluator, const struct node *node, struct value operand)
{
    const enum value_kind type = type_of(operand);
    if (type == VALUE_ERROR)
        return operand;
    if (type != VALUE_NUMBER && !(node->operator_kind == OPERATOR_NEGATE && type == VALUE_TIME))
        return reject(evaluator, node->location, "'%s' does not apply to %s",
                      operator_spelling(node->operator_kind), value_kind_name(type));
    return scalar_value(
        type, compute_with(evaluator->builder, operand_of(operand), node->operator_kind, 0));
}

/* Joins two strings of which some part is known only at run time. */
static struct value join_texts(struct evaluator *evaluator, struct location location,
                               struct value left, struct value right)
{
    struct value text =
        join_lists(evaluator, location, (struct list){&left, 1}, (struct list){&right, 1});
    text.kind = VALUE_TEXT;
    return text;
}

static struct value join_bytes(struct evaluator *evaluator, const struct node *node,
                               struct value left, struct value right)
{
    struct buffer both = buffer_copy(left.bytes);
    buffer_append(&both, right.bytes);
    struct value value = new_bytes(evaluator, node->location, left.kind, buffer_bytes(&both));
    value.language = left.language ? left.language : right.language;
    buffer_free(&both);
    return value;
}

static struct value apply_to_scalars(struct evaluator *evaluator, const struct node *node,
                                     struct value left, struct value right)
{
    const enum operator_kind kind = node->operator_kind;
    const enum value_kind result = result_kind(kind, type_of(left), type_of(right));
    if (result == VALUE_ERROR) {
        report_error(evaluator->reporter, node->location, "'%s' does not apply to %s and %s",
                     operator_spelling(kind),
                     value_kind_name(is_scalar(left) ? type_of(left) : left.kind),
                     value_kind_name(is_scalar(right) ? type_of(right) : right.kind));
        if (kind == OPERATOR_ADD &&
            (type_of(left) == VALUE_STRING || type_of(right) == VALUE_STRING))
            report_note(evaluator->reporter, node->location, "text(a, b) and join(a, b) take both");
        return ERROR_VALUE;
    }
    /* In a program only a literal 0 is an error: a computed one may be in code that never runs. */
    const bool divides = kind == OPERATOR_DIVIDE || kind == OPERATOR_REMAINDER;
    if (divides && !right.is_varying && right.number == 0 &&
        (!evaluator->program || node->right->kind == NODE_NUMBER))
        return reject(evaluator, node->location, "division by zero");
    evaluator->builder->location = node->location;
    return scalar_value(result,
                        compute(evaluator->builder, operand_of(left), kind, operand_of(right)));
}

struct binary_operation {
    const struct node *node;
    struct value left, right;
};

static struct value apply_to_chosen(struct evaluator *evaluator, struct value chosen, void *context)
{
    const struct binary_operation *binary = context;
    const bool is_left = binary->left.kind == VALUE_CHOICE;
    return apply_binary(evaluator, binary->node, is_left ? chosen : binary->left,
                        is_left ? binary->right : chosen);
}

/* A def may be given `rom` for a font, or `none` for a colour or a number, and must be able to
 * tell. */
static bool stands_in_for(struct value word, struct value other)
{
    return word.kind == VALUE_WORD &&
           (other.kind == VALUE_FONT ||
            (is_scalar(other) && bytes_equal(word.bytes, bytes_of_string("none"))));
}

struct value apply_binary(struct evaluator *evaluator, const struct node *node, struct value left,
                          struct value right)
{
    const enum operator_kind kind = node->operator_kind;
    const bool varies = left.is_varying || right.is_varying;
    const bool alike = left.kind == right.kind && left.kind != VALUE_NOTHING;
    if (left.kind == VALUE_ERROR || right.kind == VALUE_ERROR)
        return ERROR_VALUE;
    if (left.kind == VALUE_CHOICE || right.kind == VALUE_CHOICE)
        return branch_on_choice(evaluator, left.kind == VALUE_CHOICE ? left : right,
                                apply_to_chosen, &(struct binary_operation){node, left, right});
    if (alike && (left.kind == VALUE_STRING || left.kind == VALUE_BYTES))
        add_work(evaluator->budget, node->location, WORK_PER_BYTE,
                 left.bytes.size / sizeof(uint64_t));
    if (alike && !varies && left.kind != VALUE_LIST &&
        (kind == OPERATOR_EQUAL || kind == OPERATOR_NOT_EQUAL))
        return number_value(values_equal(left, right) == (kind == OPERATOR_EQUAL));
    if ((stands_in_for(left, right) || stands_in_for(right, left)) &&
        (kind == OPERATOR_EQUAL || kind == OPERATOR_NOT_EQUAL))
        return number_value(kind == OPERATOR_NOT_EQUAL);
    if (alike && kind == OPERATOR_ADD && left.kind == VALUE_LIST)
        return join_lists(evaluator, node->location, left.list, right.list);
    if (alike && kind == OPERATOR_ADD && (left.kind == VALUE_STRING || left.kind == VALUE_BYTES))
        return join_bytes(evaluator, node, left, right);
    if (kind == OPERATOR_ADD && type_of(left) == VALUE_STRING && type_of(right) == VALUE_STRING)
        return join_texts(evaluator, node->location, left, right);
    if ((kind == OPERATOR_EQUAL || kind == OPERATOR_NOT_EQUAL) && type_of(left) == VALUE_STRING &&
        type_of(right) == VALUE_STRING) {
        const struct value is_equal = strings_are_equal(evaluator, node->location, left, right);
        return apply_binary(evaluator, node, is_equal, number_value(true));
    }
    return apply_to_scalars(evaluator, node, left, right);
}
