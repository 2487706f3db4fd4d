/* Executes statements at compile time: picks branches, unrolls loops, keeps variables. */
#include "compiler/program/program.h"

#include <string.h>

enum flow execute_list(struct compiler *compiler, const struct node *statements)
{
    enum flow flow = FLOW_ON;
    for (; statements && flow == FLOW_ON; statements = statements->next)
        flow = execute(compiler, statements);
    return flow;
}

enum flow execute_with_defs(struct compiler *compiler, const struct node *statements)
{
    for (const struct node *node = statements; node && !compiler->stopped; node = node->next) {
        if (node->kind == NODE_DEF)
            execute_declaration(compiler, node);
    }
    return execute_list(compiler, statements);
}

enum flow execute_in_scope(struct compiler *compiler, const struct node *statements)
{
    const struct scope_mark mark = scope_enter(&compiler->scope);
    const enum flow flow = execute_list(compiler, statements);
    scope_leave(&compiler->scope, mark);
    return flow;
}

/* At the top level a block opens no scope, so that `if` can choose between declarations. */
static enum flow execute_block(struct compiler *compiler, const struct node *node)
{
    if (compiler->scope.block_depth == 0)
        return execute_list(compiler, node->body);
    return execute_in_scope(compiler, node->body);
}

static enum flow execute_if(struct compiler *compiler, const struct node *node)
{
    const struct value test = evaluate_as(compiler, node->condition, VALUE_NUMBER, "a condition");
    if (test.kind == VALUE_ERROR)
        return FLOW_ON;
    return execute_list(compiler, test.number ? node->left : node->right);
}

/* True if the loop goes on after a pass that ended in `*flow`, which becomes the loop's own. */
static bool goes_on(enum flow *flow)
{
    const bool again = *flow == FLOW_ON || *flow == FLOW_CONTINUE;
    if (*flow != FLOW_RETURN)
        *flow = FLOW_ON;
    return again;
}

static enum flow execute_pass(struct compiler *compiler, const struct node *node,
                              struct value value)
{
    const struct scope_mark mark = scope_enter(&compiler->scope);
    declare(compiler, node, value);
    const enum flow flow = execute(compiler, node->body);
    scope_leave(&compiler->scope, mark);
    return flow;
}

static enum flow execute_for_range(struct compiler *compiler, const struct node *node)
{
    const struct value first = evaluate_as(compiler, node->left, VALUE_NUMBER, "a range's start");
    const struct value end = evaluate_as(compiler, node->right, VALUE_NUMBER, "a range's end");
    enum flow flow = FLOW_ON;
    if (first.kind == VALUE_ERROR || end.kind == VALUE_ERROR)
        return flow;
    /* An error is reported once, but every later pass would pay for wording it. */
    const int errors = compiler->diagnostics->errors;
    for (int32_t i = first.number; i < end.number && compiler->diagnostics->errors == errors; i++) {
        flow = execute_pass(compiler, node, number_value(i));
        if (!goes_on(&flow))
            break;
    }
    return flow;
}

static enum flow execute_for_list(struct compiler *compiler, const struct node *node)
{
    const struct value list = evaluate_as(compiler, node->left, VALUE_LIST, "what 'for' goes over");
    enum flow flow = FLOW_ON;
    for (size_t i = 0; list.kind == VALUE_LIST && i < list.list.count; i++) {
        flow = execute_pass(compiler, node, list.list.items[i]);
        if (!goes_on(&flow))
            break;
    }
    return flow;
}

static bool holds(struct compiler *compiler, const struct node *condition)
{
    const struct value test = evaluate_as(compiler, condition, VALUE_NUMBER, "a condition");
    return test.kind == VALUE_NUMBER && test.number != 0;
}

static enum flow execute_loop(struct compiler *compiler, const struct node *node)
{
    const int errors = compiler->diagnostics->errors;
    const struct scope_mark mark = scope_enter(&compiler->scope);
    enum flow flow = execute_list(compiler, node->left);

    /* After an error the condition may never change, so the loop ends there. */
    while (flow == FLOW_ON && compiler->diagnostics->errors == errors &&
           (!node->condition || holds(compiler, node->condition))) {
        flow = execute(compiler, node->body);
        if (!goes_on(&flow))
            break;
        flow = execute_list(compiler, node->right);
    }
    scope_leave(&compiler->scope, mark);
    return flow;
}

/* Returns the label to start from, or NULL. */
static const struct node *find_case(struct compiler *compiler, const struct node *node,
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
        const struct value value = evaluate_as(compiler, label->left, subject.kind, "this case");
        if (value.kind != VALUE_ERROR && values_equal(subject, value))
            return label;
    }
    return fallback;
}

static enum flow execute_switch(struct compiler *compiler, const struct node *node)
{
    const struct value subject = evaluate(compiler, node->condition);
    if (subject.kind == VALUE_LIST || subject.kind == VALUE_NOTHING)
        report_error(compiler, node->condition->location, "'switch' cannot compare %s",
                     value_kind_name(subject.kind));
    if (subject.kind == VALUE_LIST || subject.kind <= VALUE_NOTHING)
        return FLOW_ON;
    const enum flow flow = execute_in_scope(compiler, find_case(compiler, node, subject));
    return flow == FLOW_BREAK ? FLOW_ON : flow;
}

/* Returns the value to change, or NULL after an error. */
static struct value *find_place(struct compiler *compiler, const struct node *place,
                                struct value index)
{
    const struct node *name = place->kind == NODE_INDEX ? place->left : place;
    struct binding *binding = scope_find(&compiler->scope, name->name);
    if (!binding || !binding->is_variable) {
        if (evaluate(compiler, name).kind != VALUE_ERROR)
            report_error(compiler, name->location, "'%s' is not a 'var', so it cannot change",
                         name->name);
        return NULL;
    }
    if (place->kind != NODE_INDEX)
        return &binding->value;
    const struct value list = evaluate_as(compiler, name, VALUE_LIST, "what is indexed");
    return list.kind == VALUE_LIST ? list_element(compiler, place->right, list.list, index) : NULL;
}

/* Returns false for a variable that only the compiler has, which is then free to change. */
static bool assign_at_run_time(struct compiler *compiler, const struct node *node,
                               struct value index)
{
    const struct node *name = node->left->kind == NODE_INDEX ? node->left->left : node->left;
    const struct binding *binding = scope_find(&compiler->scope, name->name);
    if (binding && binding->is_extern && !require_program(compiler, name->location, name->name))
        return true;
    if (!compiler->builder || !binding || !binding->is_variable)
        return false;

    const struct value target = bound_value(compiler, binding);
    const bool is_element = index.kind != VALUE_NOTHING;
    if (target.kind == VALUE_ERROR || index.kind == VALUE_ERROR)
        return true;
    if (is_element ? may_be_array(target)
                   : !is_uncertain(compiler, binding) &&
                         (may_be_array(target) || target.kind == VALUE_RUNTIME)) {
        if (!is_element || check_index(compiler, node->left->right, target))
            assign_variable(compiler, node, target, index);
        return true;
    }
    if (type_of(target) != VALUE_LIST && is_element)
        return false;
    if (is_element)
        refuse_change(compiler, node, name->name);
    else
        reassign(compiler, node);
    return true;
}

static void execute_assignment(struct compiler *compiler, const struct node *node)
{
    const struct node *place = node->left;
    const struct value index =
        place->kind == NODE_INDEX ? evaluate_varying(compiler, place->right, "an index") : NOTHING;
    if (assign_at_run_time(compiler, node, index))
        return;
    const struct value *before = find_place(compiler, place, index);
    const struct value old = before ? *before : ERROR_VALUE;

    struct value value = evaluate(compiler, node->right);
    if (node->operator_kind != OPERATOR_NONE)
        value = apply_binary(compiler, node, old, value);
    /* A call on the right may have moved the stack, so the place is looked up again. */
    struct value *target = before ? find_place(compiler, place, index) : NULL;
    if (target && target->is_owned && value.kind == VALUE_LIST &&
        value.list.count == target->list.count)
        memmove(target->list.items, value.list.items, value.list.count * sizeof value);
    else if (target)
        *target = own_copy(compiler, node->location, value);
}

static struct value initial_array(struct compiler *compiler, const struct node *node)
{
    const struct value size = evaluate_as(compiler, node->right, VALUE_NUMBER, "an array's size");
    if (size.kind == VALUE_ERROR)
        return size;
    struct value array = new_list(compiler, node->right->location, size.number);
    array.is_owned = array.kind == VALUE_LIST;
    if (array.kind == VALUE_ERROR || !node->left)
        return array;

    const struct value given = evaluate_as(compiler, node->left, VALUE_LIST, "an array's value");
    if (given.kind == VALUE_ERROR)
        return given;
    if (given.list.count > array.list.count)
        return report_error(compiler, node->left->location, "%zu items do not fit an array of %zu",
                            given.list.count, array.list.count);
    memcpy(array.list.items, given.list.items, given.list.count * sizeof *given.list.items);
    array.is_varying = given.is_varying;
    return array;
}

static void declare_variable(struct compiler *compiler, const struct node *node)
{
    struct value value = number_value(0);
    if (node->right)
        value = initial_array(compiler, node);
    else if (node->left)
        value = own_copy(compiler, node->location, evaluate(compiler, node->left));
    if (compiler->builder)
        value = new_variable(compiler, value, scope_is_shared(&compiler->scope));
    declare(compiler, node, value);
    if (compiler->builder)
        track_variable(compiler, scope_find_in_block(&compiler->scope, node->name));
}

static enum flow execute_return(struct compiler *compiler, const struct node *node)
{
    const struct value result = node->left ? evaluate(compiler, node->left) : NOTHING;
    if (compiler->scope.frame)
        compiler->scope.frame->result = result;
    return FLOW_RETURN;
}

static enum flow execute_node(struct compiler *compiler, const struct node *node)
{
    enum flow flow;
    if (compiler->builder && compile_control(compiler, node, &flow))
        return flow;
    switch (node->kind) {
    case NODE_BLOCK:
        return execute_block(compiler, node);
    case NODE_IF:
        return execute_if(compiler, node);
    case NODE_FOR_IN:
        return node->right ? execute_for_range(compiler, node) : execute_for_list(compiler, node);
    case NODE_LOOP:
        return execute_loop(compiler, node);
    case NODE_SWITCH:
        return execute_switch(compiler, node);
    case NODE_BREAK:
        return FLOW_BREAK;
    case NODE_CONTINUE:
        return FLOW_CONTINUE;
    case NODE_RETURN:
        return execute_return(compiler, node);
    case NODE_CASE:
        break;
    case NODE_CALL:
        evaluate(compiler, node);
        break;
    case NODE_ASSIGN:
        execute_assignment(compiler, node);
        break;
    case NODE_VAR:
        declare_variable(compiler, node);
        break;
    default:
        execute_declaration(compiler, node);
    }
    return FLOW_ON;
}

/* Once the compilation has stopped, every statement returns, which unwinds the walk. */
enum flow execute(struct compiler *compiler, const struct node *node)
{
    const bool has_failed = compiler->scope.frame && compiler->scope.frame->has_failed;
    const bool is_loop = node->kind == NODE_LOOP || node->kind == NODE_FOR_IN;
    if (!may_repeat(compiler))
        compiler->work = 0;
    compiler->loop_depth += is_loop;
    const enum flow flow =
        enter_node(compiler, node) && !has_failed ? execute_node(compiler, node) : FLOW_RETURN;
    compiler->loop_depth -= is_loop;
    compiler->nesting--;
    return flow;
}
