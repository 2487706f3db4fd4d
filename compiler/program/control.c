/* The statements that become jumps. */
#include "compiler/program/program.h"

#include <stdlib.h>

/* A short loop over constants is unrolled: its commands then merge into one send. */
enum { UNROLLED_COPY_LIMIT = 16 };

static struct operand condition_of(struct compiler *compiler, const struct node *node)
{
    const struct value test = evaluate_varying(compiler, node, "a condition");
    compiler->builder->location = node->location;
    return test.kind == VALUE_ERROR ? new_local(compiler, 0) : operand_of(test);
}

static enum flow compile_if(struct compiler *compiler, const struct node *node)
{
    const struct operand test = condition_of(compiler, node->condition);
    if (is_constant(test))
        return execute_list(compiler, test.number ? node->left : node->right);

    struct label otherwise = {0};
    struct label end = {0};
    jump_unless(compiler, test, &otherwise);
    execute_in_scope(compiler, node->left);
    if (node->right)
        jump(compiler, &end);
    place_label(compiler, &otherwise);
    execute_in_scope(compiler, node->right);
    place_label(compiler, &end);
    return FLOW_ON;
}

/* The loop's name stands for `value`, unless that is NOTHING. */
static void compile_body(struct compiler *compiler, const struct node *loop, struct value value,
                         struct label *exit)
{
    struct site *site = compiler->builder->site;
    struct label *const outer[] = {site->break_label, site->continue_label};
    struct label next = {0};
    site->break_label = exit;
    site->continue_label = &next;

    const struct scope_mark mark = scope_enter(&compiler->scope);
    if (loop->kind == NODE_FOR_IN)
        declare(compiler, loop, value);
    execute_list(compiler, loop->body);
    scope_leave(&compiler->scope, mark);

    place_label(compiler, &next);
    site->break_label = outer[0];
    site->continue_label = outer[1];
}

static void compile_pass(struct compiler *compiler, struct label *exit, void *context)
{
    const struct node *node = context;
    if (node->condition)
        jump_unless(compiler, condition_of(compiler, node->condition), exit);
    compile_body(compiler, node, NOTHING, exit);
    execute_list(compiler, node->right);
}

static void compile_loop(struct compiler *compiler, const struct node *node)
{
    const struct scope_mark mark = scope_enter(&compiler->scope);
    execute_list(compiler, node->left);
    add_loop(compiler, compile_pass, (void *)node);
    scope_leave(&compiler->scope, mark);
}

struct range {
    const struct node *loop;
    struct value list; /* whose items the loop's name stands for, or NOTHING for the index */
};

static void compile_item(struct compiler *compiler, struct operand index, struct label *exit,
                         void *context)
{
    const struct range *range = context;
    struct value value = scalar_value(VALUE_NUMBER, index);
    if (range->list.kind == VALUE_LIST && is_constant(index))
        value = range->list.list.items[index.number];
    else if (range->list.kind != VALUE_NOTHING)
        value = vary_index(compiler, range->list, value);
    compile_body(compiler, range->loop, value, exit);
}

static void unroll(struct compiler *compiler, struct range *range, int32_t first, int32_t end)
{
    struct site *site = compiler->builder->site;
    const int32_t copies = site->copies;
    struct label exit = {0};
    site->copies = (int32_t)MIN((int64_t)copies * MAX(end - first, 1), UNROLLED_COPY_LIMIT);
    for (int32_t i = first; i < end && !site->is_dead && !compiler->stopped; i++)
        compile_item(compiler, constant(i), &exit, range);
    site->copies = copies;
    place_label(compiler, &exit);
}

static struct value compile_over_list(struct compiler *compiler, struct value list, void *context)
{
    struct range range = {context, list};
    if (list.kind == VALUE_CHOICE)
        return over_choice(compiler, list, compile_over_list, context);
    if (list.kind == VALUE_ARRAY)
        add_counted_loop(compiler, constant(0), constant(list.runtime.length), compile_item,
                         &range);
    else if (list.kind == VALUE_LIST)
        unroll(compiler, &range, 0, (int32_t)list.list.count);
    else if (list.kind != VALUE_ERROR)
        report_error(compiler, range.loop->left->location,
                     "what 'for' goes over must be a list, not %s", value_kind_name(type_of(list)));
    return NOTHING;
}

static void compile_over_range(struct compiler *compiler, const struct node *node)
{
    const struct value first = evaluate_varying(compiler, node->left, "a range's start");
    const struct value end = evaluate_varying(compiler, node->right, "a range's end");
    struct range range = {node, NOTHING};
    if (first.kind == VALUE_ERROR || end.kind == VALUE_ERROR)
        return;
    if (first.is_varying || end.is_varying ||
        ((int64_t)end.number - first.number) * compiler->builder->site->copies >
            UNROLLED_COPY_LIMIT)
        add_counted_loop(compiler, operand_of(first), operand_of(end), compile_item, &range);
    else if (first.number < end.number)
        unroll(compiler, &range, first.number, end.number);
}

static struct value differs_from_case(struct compiler *compiler, struct value subject,
                                      const struct node *node)
{
    const struct value value = evaluate(compiler, node);
    if (is_scalar(subject) && value.kind != VALUE_ERROR && type_of(value) != type_of(subject))
        return report_error(compiler, node->location, "this case must be %s, not %s",
                            value_kind_name(type_of(subject)), value_kind_name(type_of(value)));
    const struct node test = {NODE_BINARY, OPERATOR_NOT_EQUAL, node->location};
    return apply_binary(compiler, &test, subject, value);
}

/* Adds the tests, which jump to `labels`: one for each statement of the body. */
static void compile_cases(struct compiler *compiler, const struct node *node, struct label *labels,
                          struct label *end)
{
    struct value subject = evaluate(compiler, node->condition);
    if (type_of(subject) == VALUE_LIST || subject.kind == VALUE_NOTHING ||
        subject.kind >= VALUE_TEXT)
        subject = report_error(compiler, node->condition->location, "'switch' cannot compare %s",
                               value_kind_name(subject.kind));
    struct label *fallback = end;
    for (const struct node *each = node->body; each; each = each->next, labels++) {
        if (each->kind == NODE_CASE && !each->left) {
            fallback = labels;
        } else if (each->kind == NODE_CASE) {
            const struct value differs = differs_from_case(compiler, subject, each->left);
            if (differs.kind != VALUE_ERROR)
                jump_unless(compiler, operand_of(differs), labels);
        }
    }
    jump(compiler, fallback);
}

static void compile_switch(struct compiler *compiler, const struct node *node)
{
    struct site *site = compiler->builder->site;
    size_t count = 0;
    for (const struct node *each = node->body; each; each = each->next)
        count++;
    struct label *labels = allocate(count + 1, sizeof *labels);
    compile_cases(compiler, node, labels, &labels[count]);

    struct label *const outer = site->break_label;
    const struct scope_mark mark = scope_enter(&compiler->scope);
    site->break_label = &labels[count];
    struct label *label = labels;
    for (const struct node *each = node->body; each; each = each->next) {
        /* A jump to this case passes over the declarations above it. */
        if (label->state) {
            scope_leave(&compiler->scope, mark);
            scope_enter(&compiler->scope);
        }
        place_label(compiler, label++);
        execute(compiler, each);
    }
    place_label(compiler, label);
    site->break_label = outer;
    scope_leave(&compiler->scope, mark);
    free(labels);
}

bool compile_control(struct compiler *compiler, const struct node *node, enum flow *flow)
{
    const struct site *site = compiler->builder->site;
    const struct frame *frame = compiler->scope.frame;
    compiler->builder->location = node->location;
    compiler->builder->discarded = node;
    *flow = FLOW_ON;
    if (site->is_dead)
        return true;

    if (node->kind == NODE_IF)
        *flow = compile_if(compiler, node);
    else if (node->kind == NODE_LOOP)
        compile_loop(compiler, node);
    else if (node->kind == NODE_FOR_IN && node->right)
        compile_over_range(compiler, node);
    else if (node->kind == NODE_FOR_IN)
        compile_over_list(compiler, evaluate(compiler, node->left), (void *)node);
    else if (node->kind == NODE_SWITCH)
        compile_switch(compiler, node);
    else if (node->kind == NODE_BREAK || node->kind == NODE_CONTINUE)
        jump(compiler, node->kind == NODE_BREAK ? site->break_label : site->continue_label);
    else if (node->kind == NODE_RETURN && !(frame && frame->is_in_place))
        add_return(compiler, node->left ? evaluate(compiler, node->left) : NOTHING);
    else
        return false;
    return true;
}
