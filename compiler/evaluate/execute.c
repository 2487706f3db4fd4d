/* Executes statements at compile time: picks branches, unrolls loops, keeps variables. */
#include "compiler/evaluate/program.h"

#include <string.h>

enum flow execute_list(struct evaluator *evaluator, const struct node *statements)
{
    enum flow flow = FLOW_ON;
    for (; statements && flow == FLOW_ON; statements = statements->next)
        flow = execute(evaluator, statements);
    return flow;
}

enum flow execute_with_defs(struct evaluator *evaluator, const struct node *statements)
{
    for (const struct node *node = statements; node && !evaluator->reporter->stopped;
         node = node->next) {
        if (node->kind == NODE_DEF)
            execute_declaration(evaluator, node);
    }
    return execute_list(evaluator, statements);
}

enum flow execute_in_scope(struct evaluator *evaluator, const struct node *statements)
{
    const struct scope_mark mark = scope_enter(&evaluator->scope);
    const enum flow flow = execute_list(evaluator, statements);
    scope_leave(&evaluator->scope, mark);
    return flow;
}

/* At the top level a block opens no scope, so that `if` can choose between declarations. */
static enum flow execute_block(struct evaluator *evaluator, const struct node *node)
{
    if (evaluator->scope.block_depth == 0)
        return execute_list(evaluator, node->body);
    return execute_in_scope(evaluator, node->body);
}

static enum flow execute_if(struct evaluator *evaluator, const struct node *node)
{
    const struct value test = evaluate_as(evaluator, node->condition, VALUE_NUMBER, "a condition");
    if (test.kind == VALUE_ERROR)
        return FLOW_ON;
    return execute_list(evaluator, test.number ? node->left : node->right);
}

/* True if the loop goes on after a pass that ended in `*flow`, which becomes the loop's own. */
static bool goes_on(enum flow *flow)
{
    const bool again = *flow == FLOW_ON || *flow == FLOW_CONTINUE;
    if (*flow != FLOW_RETURN)
        *flow = FLOW_ON;
    return again;
}

static enum flow execute_pass(struct evaluator *evaluator, const struct node *node,
                              struct value value)
{
    const struct scope_mark mark = scope_enter(&evaluator->scope);
    declare(evaluator, node, value);
    const enum flow flow = execute(evaluator, node->body);
    scope_leave(&evaluator->scope, mark);
    return flow;
}

static enum flow execute_for_range(struct evaluator *evaluator, const struct node *node)
{
    const struct value first = evaluate_as(evaluator, node->left, VALUE_NUMBER, "a range's start");
    const struct value end = evaluate_as(evaluator, node->right, VALUE_NUMBER, "a range's end");
    enum flow flow = FLOW_ON;
    if (first.kind == VALUE_ERROR || end.kind == VALUE_ERROR)
        return flow;
    /* An error is reported once, but every later pass would pay for wording it. */
    const int errors = error_count(evaluator->reporter);
    for (int32_t i = first.number; i < end.number && error_count(evaluator->reporter) == errors;
         i++) {
        flow = execute_pass(evaluator, node, number_value(i));
        if (!goes_on(&flow))
            break;
    }
    return flow;
}

static enum flow execute_for_list(struct evaluator *evaluator, const struct node *node)
{
    const struct value list =
        evaluate_as(evaluator, node->left, VALUE_LIST, "what 'for' goes over");
    enum flow flow = FLOW_ON;
    for (size_t i = 0; list.kind == VALUE_LIST && i < list.list.count; i++) {
        flow = execute_pass(evaluator, node, list.list.items[i]);
        if (!goes_on(&flow))
            break;
    }
    return flow;
}

static bool holds(struct evaluator *evaluator, const struct node *condition)
{
    const struct value test = evaluate_as(evaluator, condition, VALUE_NUMBER, "a condition");
    return test.kind == VALUE_NUMBER && test.number != 0;
}

static enum flow execute_loop(struct evaluator *evaluator, const struct node *node)
{
    const int errors = error_count(evaluator->reporter);
    const struct scope_mark mark = scope_enter(&evaluator->scope);
    enum flow flow = execute_list(evaluator, node->left);

    /* After an error the condition may never change, so the loop ends there. */
    while (flow == FLOW_ON && error_count(evaluator->reporter) == errors &&
           (!node->condition || holds(evaluator, node->condition))) {
        flow = execute(evaluator, node->body);
        if (!goes_on(&flow))
            break;
        flow = execute_list(evaluator, node->right);
    }
    scope_leave(&evaluator->scope, mark);
    return flow;
}

/* Returns the label to start from, or NULL. */
static const struct node *find_case(struct evaluator *evaluator, const struct node *node,
                                    struct value subject)
{
    const struct node *fallback = NULL;
    for (const struct node *label = node->body; label; label = label->next) {
        if (label->kind != NODE_CASE)
            continue;
        if (!label->left) {
            fallback = label;
            continue;
        }
        const struct value value = evaluate_as(evaluator, label->left, subject.kind, "this case");
        if (value.kind != VALUE_ERROR && values_equal(subject, value))
            return label;
    }
    return fallback;
}

static enum flow execute_switch(struct evaluator *evaluator, const struct node *node)
{
    const struct value subject = evaluate(evaluator, node->condition);
    if (subject.kind == VALUE_LIST || subject.kind == VALUE_NOTHING)
        report_error(evaluator->reporter, node->condition->location, "'switch' cannot compare %s",
                     value_kind_name(subject.kind));
    if (subject.kind == VALUE_LIST || subject.kind <= VALUE_NOTHING)
        return FLOW_ON;
    const enum flow flow = execute_in_scope(evaluator, find_case(evaluator, node, subject));
    return flow == FLOW_BREAK ? FLOW_ON : flow;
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

/* Returns false for a variable that only the compiler has, which is then free to change. */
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
                         (may_be_array(target) || target.kind == VALUE_RUNTIME)) {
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

static void execute_assignment(struct evaluator *evaluator, const struct node *node)
{
    const struct node *place = node->left;
    const struct value index =
        place->kind == NODE_INDEX ? evaluate_varying(evaluator, place->right, "an index") : NOTHING;
    if (assign_at_run_time(evaluator, node, index))
        return;
    const struct value *before = find_place(evaluator, place, index);
    const struct value old = before ? *before : ERROR_VALUE;

    struct value value = evaluate(evaluator, node->right);
    if (node->operator_kind != OPERATOR_NONE)
        value = apply_binary(evaluator, node, old, value);
    /* A call on the right may have moved the stack, so the place is looked up again. */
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

static void declare_variable(struct evaluator *evaluator, const struct node *node)
{
    struct value value = number_value(0);
    if (node->right)
        value = initial_array(evaluator, node);
    else if (node->left)
        value = own_copy(evaluator, node->location, evaluate(evaluator, node->left));
    if (evaluator->program)
        value = new_variable(evaluator, value, scope_is_shared(&evaluator->scope));
    declare(evaluator, node, value);
    if (evaluator->program)
        track_variable(evaluator, scope_find_in_block(&evaluator->scope, node->name));
}

static enum flow execute_return(struct evaluator *evaluator, const struct node *node)
{
    const struct value result = node->left ? evaluate(evaluator, node->left) : NOTHING;
    if (evaluator->scope.frame)
        evaluator->scope.frame->result = result;
    return FLOW_RETURN;
}

static enum flow execute_node(struct evaluator *evaluator, const struct node *node)
{
    enum flow flow;
    if (evaluator->program && compile_control(evaluator, node, &flow))
        return flow;
    switch (node->kind) {
    case NODE_BLOCK:
        return execute_block(evaluator, node);
    case NODE_IF:
        return execute_if(evaluator, node);
    case NODE_FOR_IN:
        return node->right ? execute_for_range(evaluator, node) : execute_for_list(evaluator, node);
    case NODE_LOOP:
        return execute_loop(evaluator, node);
    case NODE_SWITCH:
        return execute_switch(evaluator, node);
    case NODE_BREAK:
        return FLOW_BREAK;
    case NODE_CONTINUE:
        return FLOW_CONTINUE;
    case NODE_RETURN:
        return execute_return(evaluator, node);
    case NODE_CASE:
        break;
    case NODE_CALL:
        evaluate(evaluator, node);
        break;
    case NODE_ASSIGN:
        execute_assignment(evaluator, node);
        break;
    case NODE_VAR:
        declare_variable(evaluator, node);
        break;
    default:
        execute_declaration(evaluator, node);
    }
    return FLOW_ON;
}

/* Once the compilation has stopped, every statement returns, which unwinds the walk. */
enum flow execute(struct evaluator *evaluator, const struct node *node)
{
    const bool has_failed = evaluator->scope.frame && evaluator->scope.frame->has_failed;
    const bool is_loop = node->kind == NODE_LOOP || node->kind == NODE_FOR_IN;
    if (evaluator->budget->repeat_depth == 0)
        evaluator->budget->work = 0;
    evaluator->budget->repeat_depth += is_loop;
    const enum flow flow = begin_step(evaluator->budget, node->location) && !has_failed
                               ? execute_node(evaluator, node)
                               : FLOW_RETURN;
    evaluator->budget->repeat_depth -= is_loop;
    end_step(evaluator->budget);
    return flow;
}
