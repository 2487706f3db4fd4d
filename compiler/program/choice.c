/* Values that depend on the way taken. Numbers meet in one variable. Anything else, such as a
 * string or a picture, stays a list of all that it may be, and what uses it is compiled for each.
 */
#include "compiler/program/program.h"

#include <stdlib.h>
#include <string.h>

void outcome_add(struct compiler *compiler, struct outcome *outcome, struct value value)
{
    if (compiler->builder->site->is_dead && value.kind != VALUE_ERROR)
        return;
    if (is_constant(outcome->way))
        outcome->way = new_local(compiler, 0);
    if (is_constant(outcome->number))
        outcome->number = new_local(compiler, 0);
    if (is_scalar(value))
        move(compiler, outcome->number, operand_of(value));
    move(compiler, outcome->way, constant((int32_t)outcome->values.count));
    APPEND(&outcome->values, value);
}

struct value new_choice(struct compiler *compiler, struct operand index, struct list list)
{
    struct value choice = new_list(compiler, compiler->builder->location, (int64_t)list.count + 1);
    if (choice.kind == VALUE_ERROR)
        return choice;
    choice.kind = VALUE_CHOICE;
    choice.is_varying = true;
    choice.list.items[0] = runtime_value(VALUE_NUMBER, index);
    memcpy(choice.list.items + 1, list.items, list.count * sizeof *list.items);
    return choice;
}

struct value outcome_value(struct compiler *compiler, const struct outcome *outcome)
{
    const struct value first = outcome->values.count > 0 ? outcome->values.items[0] : NOTHING;
    bool all_equal = !first.is_varying;
    bool all_alike = is_scalar(first);
    FOR_EACH (const struct value, value, &outcome->values) {
        if (value->kind == VALUE_ERROR)
            return *value;
        all_equal = all_equal && value->kind == first.kind && !value->is_varying &&
                    values_equal(*value, first);
        all_alike = all_alike && type_of(*value) == type_of(first);
    }
    if (all_alike && !all_equal)
        return runtime_value(type_of(first), outcome->number);
    if (all_equal || outcome->values.count == 1)
        return first;
    return new_choice(compiler, outcome->way,
                      (struct list){outcome->values.items, outcome->values.count});
}

static struct value conclude(struct compiler *compiler, struct outcome *outcome, struct label *end)
{
    place_label(compiler, end);
    const struct value value = outcome_value(compiler, outcome);
    free(outcome->values.items);
    return value;
}

struct value over_choice(struct compiler *compiler, struct value choice, choice_branch *branch,
                         void *context)
{
    const struct operand index = operand_of(choice.list.items[0]);
    struct outcome outcome = {0};
    struct label end = {0};
    for (size_t i = 1; i < choice.list.count && !compiler->stopped; i++) {
        struct label next = {0};
        if (i + 1 < choice.list.count)
            jump_unless(compiler, compute_with(compiler, index, OPERATOR_EQUAL, (int32_t)i - 1),
                        &next);
        outcome_add(compiler, &outcome, branch(compiler, choice.list.items[i], context));
        jump(compiler, &end);
        place_label(compiler, &next);
    }
    return conclude(compiler, &outcome, &end);
}

struct value vary_conditional(struct compiler *compiler, const struct node *node, struct value test)
{
    struct outcome outcome = {0};
    struct label otherwise = {0};
    struct label end = {0};
    jump_unless(compiler, operand_of(test), &otherwise);
    outcome_add(compiler, &outcome, evaluate(compiler, node->left));
    jump(compiler, &end);
    place_label(compiler, &otherwise);
    outcome_add(compiler, &outcome, evaluate(compiler, node->right));
    return conclude(compiler, &outcome, &end);
}

struct value vary_logical(struct compiler *compiler, const struct node *node, struct value left)
{
    const bool is_or = node->operator_kind == OPERATOR_OR;
    struct outcome outcome = {0};
    struct label end = {0};
    outcome_add(compiler, &outcome, number_value(is_or));
    jump_unless(
        compiler,
        is_or ? compute_with(compiler, operand_of(left), OPERATOR_NOT, 0) : operand_of(left), &end);
    const struct value right = evaluate_varying(compiler, node->right, "a condition");
    outcome_add(compiler, &outcome,
                right.kind == VALUE_ERROR
                    ? right
                    : scalar_value(VALUE_NUMBER, compute_with(compiler, operand_of(right),
                                                              OPERATOR_NOT_EQUAL, 0)));
    return conclude(compiler, &outcome, &end);
}

struct value map_operands(struct compiler *compiler, struct value value, operand_map *map,
                          void *context)
{
    if (value.kind == VALUE_RUNTIME || value.kind == VALUE_ARRAY)
        value.runtime.operand = map(compiler, value.runtime.operand, context);
    if (!value.is_varying || value.kind == VALUE_RUNTIME || value.kind == VALUE_ARRAY)
        return value;

    const struct node here = {.location = compiler->builder->location};
    struct value copy = enter_node(compiler, &here)
                            ? new_list(compiler, here.location, (int64_t)value.list.count)
                            : ERROR_VALUE;
    for (size_t i = 0; copy.kind != VALUE_ERROR && i < value.list.count; i++)
        copy.list.items[i] = map_operands(compiler, value.list.items[i], map, context);
    compiler->nesting--;
    value.list = copy.list;
    return copy.kind == VALUE_ERROR ? copy : value;
}

static struct operand copy_to_global(struct compiler *compiler, struct operand operand,
                                     void *context)
{
    if (operand.kind != OPERAND_LOCAL)
        return operand;
    const struct operand global = new_global(compiler, (struct variable){0});
    move(compiler, global, operand);
    return global;
}

struct value in_globals(struct compiler *compiler, struct value value)
{
    return map_operands(compiler, value, copy_to_global, NULL);
}

static struct operand copy_to_local(struct compiler *compiler, struct operand operand,
                                    void *context)
{
    return snapshot(compiler, operand);
}

struct value snapshot_value(struct compiler *compiler, struct value value)
{
    return map_operands(compiler, value, copy_to_local, NULL);
}

static struct value itself(struct compiler *compiler, struct value chosen, void *context)
{
    return chosen;
}

struct value settle_choice(struct compiler *compiler, struct value choice)
{
    for (size_t i = 1; choice.kind == VALUE_CHOICE && i < choice.list.count; i++) {
        if (!is_scalar(choice.list.items[i]))
            return choice;
    }
    return choice.kind == VALUE_CHOICE ? over_choice(compiler, choice, itself, NULL) : choice;
}
