/* Executes statements at compile time: picks branches and runs loops. */
#include "compiler/evaluate/program.h"

enum flow execute_list(struct evaluator *evaluator, const struct node *statements)
{
    enum flow flow = FLOW_NEXT;
    for (; statements && flow == FLOW_NEXT; statements = statements->next)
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
        return FLOW_NEXT;
    return execute_list(evaluator, test.number ? node->left : node->right);
}

/* Takes how a loop's body ended, and returns whether the loop continues. It consumes a `break` or
 * a `continue`, so that `*flow` is left as how the loop itself ends. */
static bool should_iterate(enum flow *flow)
{
    const bool again = *flow == FLOW_NEXT || *flow == FLOW_CONTINUE;
    if (*flow != FLOW_RETURN)
        *flow = FLOW_NEXT;
    return again;
}

static enum flow execute_iteration(struct evaluator *evaluator, const struct node *node,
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
    enum flow flow = FLOW_NEXT;
    if (first.kind == VALUE_ERROR || end.kind == VALUE_ERROR)
        return flow;
    /* An error ends the loop: each later pass would spend time on a message that is not shown. */
    const int errors = error_count(evaluator->reporter);
    for (int32_t i = first.number; i < end.number && error_count(evaluator->reporter) == errors;
         i++) {
        flow = execute_iteration(evaluator, node, number_value(i));
        if (!should_iterate(&flow))
            break;
    }
    return flow;
}

static enum flow execute_for_list(struct evaluator *evaluator, const struct node *node)
{
    const struct value list =
        evaluate_as(evaluator, node->left, VALUE_LIST, "what 'for' goes over");
    enum flow flow = FLOW_NEXT;
    for (size_t i = 0; list.kind == VALUE_LIST && i < list.list.count; i++) {
        flow = execute_iteration(evaluator, node, list.list.items[i]);
        if (!should_iterate(&flow))
            break;
    }
    return flow;
}

static bool is_true(struct evaluator *evaluator, const struct node *condition)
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
    while (flow == FLOW_NEXT && error_count(evaluator->reporter) == errors &&
           (!node->condition || is_true(evaluator, node->condition))) {
        flow = execute(evaluator, node->body);
        if (!should_iterate(&flow))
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
        return FLOW_NEXT;
    const enum flow flow = execute_in_scope(evaluator, find_case(evaluator, node, subject));
    return flow == FLOW_BREAK ? FLOW_NEXT : flow;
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
    return FLOW_NEXT;
}

/* Once the compilation has stopped, every statement returns, which unwinds the walk. */
enum flow execute(struct evaluator *evaluator, const struct node *node)
{
    const bool has_failed = evaluator->scope.frame && evaluator->scope.frame->has_failed;
    const bool is_loop = node->kind == NODE_LOOP || node->kind == NODE_FOR_IN;
    if (evaluator->budget->repeat_depth == 0)
        evaluator->budget->work = 0;
    struct exits *exits = evaluator->program ? evaluator->program->exits : NULL;
    const size_t temporaries = exits ? exits->temporaries.count : 0;
    evaluator->budget->repeat_depth += is_loop;
    const enum flow flow = begin_step(evaluator->budget, node->location) && !has_failed
                               ? execute_node(evaluator, node)
                               : FLOW_RETURN;
    evaluator->budget->repeat_depth -= is_loop;
    if (exits)
        exits->temporaries.count = temporaries;
    end_step(evaluator->budget);
    return flow;
}
