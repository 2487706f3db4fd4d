/* `var` and assignment. Outside a program the compiler holds every variable, and simply changes it.
 * In a program the work goes to variable.c or reassign.c, by the kind of the variable's value. */
#include "compiler/evaluate/program.h"

#include <string.h>

struct value assigned_value(struct evaluator *evaluator, const struct node *assignment,
                            struct value old)
{
    if (assignment->operator_kind == OPERATOR_NONE)
        return evaluate(evaluator, assignment->right);
    if (old.kind == VALUE_NOTHING)
        old = evaluate(evaluator, assignment->left);
    return apply_binary(evaluator, assignment, old, evaluate(evaluator, assignment->right));
}

/* Returns the value to change, or NULL after an error. */
static struct value *find_place(struct evaluator *evaluator, const struct node *place,
                                struct value index)
{
    const struct node *name = place->kind == NODE_INDEX ? place->left : place;
    struct binding *binding = scope_find(&evaluator->scope, name->name);
    if (!binding || !binding->is_variable) {
        if (evaluate(evaluator, name).kind != VALUE_ERROR)
            report_error(evaluator->reporter, name->location,
                         "'%s' is not a 'var', so it cannot change", name->name);
        return NULL;
    }
    if (place->kind != NODE_INDEX)
        return &binding->value;
    const struct value list = evaluate_as(evaluator, name, VALUE_LIST, "what is indexed");
    return list.kind == VALUE_LIST ? list_element(evaluator, place->right, list.list, index) : NULL;
}

/* Handles an assignment in a program, or to an `extern var`. Returns false to leave it to the
 * caller, which changes the compiler's own value or reports why it cannot. */
static bool assign_at_run_time(struct evaluator *evaluator, const struct node *node,
                               struct value index)
{
    const struct node *name = node->left->kind == NODE_INDEX ? node->left->left : node->left;
    const struct binding *binding = scope_find(&evaluator->scope, name->name);
    if (binding && binding->is_extern && !require_program(evaluator, name->location, name->name))
        return true;
    if (!evaluator->program || !binding || !binding->is_variable)
        return false;

    const struct value target = bound_value(evaluator, binding);
    const bool is_element = index.kind != VALUE_NOTHING;
    if (target.kind == VALUE_ERROR || index.kind == VALUE_ERROR)
        return true;
    if (is_element ? may_be_array(target)
                   : !is_uncertain(evaluator, binding) &&
                         (may_be_array(target) || has_one_operand(target))) {
        if (!is_element || check_index(evaluator, node->left->right, target))
            assign_variable(evaluator, node, target, index);
        return true;
    }
    if (type_of(target) != VALUE_LIST && is_element)
        return false;
    if (is_element)
        refuse_change(evaluator, node, name->name);
    else
        reassign(evaluator, node);
    return true;
}

void execute_assignment(struct evaluator *evaluator, const struct node *node)
{
    const struct node *place = node->left;
    const struct value index =
        place->kind == NODE_INDEX ? evaluate_varying(evaluator, place->right, "an index") : NOTHING;
    if (assign_at_run_time(evaluator, node, index))
        return;
    const struct value *before = find_place(evaluator, place, index);
    const struct value value = assigned_value(evaluator, node, before ? *before : ERROR_VALUE);
    /* A call on the right may have reallocated the stack of names, so the place is found again. */
    struct value *target = before ? find_place(evaluator, place, index) : NULL;
    if (target && target->is_owned && value.kind == VALUE_LIST &&
        value.list.count == target->list.count)
        memmove(target->list.items, value.list.items, value.list.count * sizeof value);
    else if (target)
        *target = own_copy(evaluator, node->location, value);
}

static struct value initial_array(struct evaluator *evaluator, const struct node *node)
{
    const struct value size = evaluate_as(evaluator, node->right, VALUE_NUMBER, "an array's size");
    if (size.kind == VALUE_ERROR)
        return size;
    struct value array = new_list(evaluator, node->right->location, size.number);
    array.is_owned = array.kind == VALUE_LIST;
    if (array.kind == VALUE_ERROR || !node->left)
        return array;

    const struct value given = evaluate_as(evaluator, node->left, VALUE_LIST, "an array's value");
    if (given.kind == VALUE_ERROR)
        return given;
    if (given.list.count > array.list.count)
        return reject(evaluator, node->left->location, "%zu items do not fit an array of %zu",
                      given.list.count, array.list.count);
    memcpy(array.list.items, given.list.items, given.list.count * sizeof *given.list.items);
    array.is_varying = given.is_varying;
    return array;
}

struct value initial_value(struct evaluator *evaluator, const struct node *node)
{
    if (node->right)
        return initial_array(evaluator, node);
    return node->left ? own_copy(evaluator, node->location, evaluate(evaluator, node->left))
                      : number_value(0);
}

void declare_variable(struct evaluator *evaluator, const struct node *node)
{
    if (node->list) {
        declare_string_variable(evaluator, node);
        return;
    }
    struct value value = initial_value(evaluator, node);
    if (evaluator->program)
        value = new_variable(evaluator, value, scope_is_shared(&evaluator->scope));
    declare(evaluator, node, value);
    if (evaluator->program)
        track_variable(evaluator, scope_find_in_block(&evaluator->scope, node->name));
}
