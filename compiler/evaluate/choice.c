/* Values that depend on the path taken. Numbers, times and colours meet in one variable. Anything
 * else, such as a string or a picture, becomes a choice: a list of all that it may be, with a
 * run-time index. Code that uses a choice is compiled once for each option. */
#include "compiler/evaluate/program.h"

#include <stdlib.h>

void outcome_add(struct evaluator *evaluator, struct outcome *outcome, struct value value)
{
    if (evaluator->builder->is_dead && value.kind != VALUE_ERROR)
        return;
    if (is_constant(outcome->path))
        outcome->path = new_local(evaluator->builder, 0);
    if (is_constant(outcome->number))
        outcome->number = new_local(evaluator->builder, 0);
    if (is_scalar(value))
        move(evaluator->builder, outcome->number, operand_of(value));
    move(evaluator->builder, outcome->path, constant((int32_t)outcome->values.count));
    APPEND(&outcome->values, value);
}

struct value new_choice(struct evaluator *evaluator, struct operand index, struct list list)
{
    struct value first = runtime_value(VALUE_NUMBER, index);
    struct value choice =
        join_lists(evaluator, evaluator->builder->location, (struct list){&first, 1}, list);
    if (choice.kind != VALUE_ERROR)
        choice.kind = VALUE_CHOICE;
    return choice;
}

struct value outcome_value(struct evaluator *evaluator, const struct outcome *outcome)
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
    return new_choice(evaluator, outcome->path,
                      (struct list){outcome->values.items, outcome->values.count});
}

static struct value finish_outcome(struct evaluator *evaluator, struct outcome *outcome)
{
    const struct value value = outcome_value(evaluator, outcome);
    free(outcome->values.items);
    return value;
}

struct value branch_on_choice(struct evaluator *evaluator, struct value choice,
                              choice_branch *branch, void *context)
{
    const struct list options = options_of(choice);
    struct cases cases = {evaluator->code, operand_of(choice.list.items[0])};
    struct outcome outcome = {0};
    for (size_t i = 0; i < options.count && !evaluator->reporter->stopped; i++) {
        begin_case(&cases, (int32_t)i, i + 1 == options.count);
        outcome_add(evaluator, &outcome, branch(evaluator, options.items[i], context));
    }
    end_cases(&cases);
    return finish_outcome(evaluator, &outcome);
}

struct value compile_conditional(struct evaluator *evaluator, const struct node *node,
                                 struct value test)
{
    struct outcome outcome = {0};
    struct label otherwise = {0};
    struct label end = {0};
    jump_unless(evaluator->code, operand_of(test), &otherwise);
    outcome_add(evaluator, &outcome, evaluate(evaluator, node->left));
    jump(evaluator->code, &end);
    place_label(evaluator->code, &otherwise);
    outcome_add(evaluator, &outcome, evaluate(evaluator, node->right));
    place_label(evaluator->code, &end);
    return finish_outcome(evaluator, &outcome);
}

struct value compile_logical(struct evaluator *evaluator, const struct node *node,
                             struct value left)
{
    const bool is_or = node->operator_kind == OPERATOR_OR;
    struct outcome outcome = {0};
    struct label end = {0};
    outcome_add(evaluator, &outcome, number_value(is_or));
    jump_unless(evaluator->code,
                is_or ? compute_with(evaluator->builder, operand_of(left), OPERATOR_NOT, 0)
                      : operand_of(left),
                &end);
    const struct value right = evaluate_varying(evaluator, node->right, "a condition");
    outcome_add(evaluator, &outcome, truth_of(evaluator, right));
    place_label(evaluator->code, &end);
    return finish_outcome(evaluator, &outcome);
}

struct value map_operands(struct evaluator *evaluator, struct value value, operand_map *map,
                          void *context)
{
    if (has_one_operand(value))
        value.runtime.operand = map(evaluator, value.runtime.operand, context);
    if (!value.is_varying || has_one_operand(value))
        return value;

    const struct location here = evaluator->builder->location;
    struct value copy = begin_step(evaluator->budget, here)
                            ? new_list(evaluator, here, (int64_t)value.list.count)
                            : ERROR_VALUE;
    for (size_t i = 0; copy.kind != VALUE_ERROR && i < value.list.count; i++)
        copy.list.items[i] = map_operands(evaluator, value.list.items[i], map, context);
    end_step(evaluator->budget);
    value.list = copy.list;
    return copy.kind == VALUE_ERROR ? copy : value;
}

static struct operand copy_to_global(struct evaluator *evaluator, struct operand operand,
                                     void *context)
{
    if (operand.kind != OPERAND_LOCAL)
        return operand;
    const struct operand global = new_global(evaluator->builder, (struct variable){0});
    move(evaluator->builder, global, operand);
    return global;
}

struct value copy_to_globals(struct evaluator *evaluator, struct value value)
{
    return map_operands(evaluator, value, copy_to_global, NULL);
}

static struct operand copy_to_local(struct evaluator *evaluator, struct operand operand,
                                    void *context)
{
    return snapshot(evaluator->builder, operand);
}

struct value snapshot_value(struct evaluator *evaluator, struct value value)
{
    return map_operands(evaluator, value, copy_to_local, NULL);
}

static struct value identity(struct evaluator *evaluator, struct value chosen, void *context)
{
    return chosen;
}

struct value choice_as_scalar(struct evaluator *evaluator, struct value choice)
{
    if (choice.kind != VALUE_CHOICE)
        return choice;
    const struct list options = options_of(choice);
    FOR_EACH (const struct value, option, &options) {
        if (!is_scalar(*option))
            return choice;
    }
    return branch_on_choice(evaluator, choice, identity, NULL);
}

/* Returns the length of the lists that a choice is among, if all have only strings and as many. */
static size_t row_length(struct list rows)
{
    const size_t length = rows.items[0].kind == VALUE_LIST ? rows.items[0].list.count : 0;
    FOR_EACH (const struct value, row, &rows) {
        if (row->kind != VALUE_LIST || row->list.count != length)
            return 0;
        FOR_EACH (const struct value, item, &row->list) {
            if (item->kind != VALUE_STRING)
                return 0;
        }
    }
    return length;
}

struct value index_string_rows(struct evaluator *evaluator, struct value choice, struct value index)
{
    struct builder *builder = evaluator->builder;
    const struct list rows = options_of(choice);
    const size_t length = index.kind == VALUE_RUNTIME ? row_length(rows) : 0;
    if (length == 0 || rows.count * length >= STRING_LIMIT)
        return NOTHING;
    const struct value all = new_list(evaluator, builder->location, (int64_t)(rows.count * length));
    for (size_t i = 0; i < all.list.count; i++)
        all.list.items[i] = rows.items[i / length].list.items[i % length];

    require(builder,
            in_range(builder, operand_of(index), constant(0), constant((int32_t)length - 1)),
            FAULT_INDEX, "the index is outside a list of %zu", length);
    const struct operand start =
        compute_with(builder, operand_of(choice.list.items[0]), OPERATOR_MULTIPLY, (int32_t)length);
    return new_choice(evaluator, compute(builder, start, OPERATOR_ADD, operand_of(index)),
                      all.list);
}
