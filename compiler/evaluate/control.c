/* Control flow in a program: `if`, loops and `switch` become jumps. */
#include "compiler/evaluate/program.h"

#include <stdlib.h>

/* A short loop over constants is unrolled: its commands then merge into one send. */
enum { UNROLLED_COPY_LIMIT = 16 };

static struct operand condition_of(struct evaluator *evaluator, const struct node *node)
{
    const struct value test = evaluate_varying(evaluator, node, "a condition");
    evaluator->builder->location = node->location;
    return test.kind == VALUE_ERROR ? new_local(evaluator->builder, 0) : operand_of(test);
}

static enum flow compile_if(struct evaluator *evaluator, const struct node *node)
{
    const struct operand test = condition_of(evaluator, node->condition);
    if (is_constant(test))
        return execute_list(evaluator, test.number ? node->left : node->right);

    struct label otherwise = {0};
    struct label end = {0};
    jump_unless(evaluator->code, test, &otherwise);
    execute_in_scope(evaluator, node->left);
    if (node->right)
        jump(evaluator->code, &end);
    place_label(evaluator->code, &otherwise);
    execute_in_scope(evaluator, node->right);
    place_label(evaluator->code, &end);
    return FLOW_NEXT;
}

/* Compiles a loop's body once. In a `for … in`, the loop's variable has `value`. */
static void compile_body(struct evaluator *evaluator, const struct node *loop, struct value value,
                         struct label *exit)
{
    struct exits *exits = evaluator->program->exits;
    struct label *const outer[] = {exits->break_label, exits->continue_label};
    struct label next = {0};
    exits->break_label = exit;
    exits->continue_label = &next;

    const struct scope_mark mark = scope_enter(&evaluator->scope);
    if (loop->kind == NODE_FOR_IN)
        declare(evaluator, loop, value);
    execute_list(evaluator, loop->body);
    scope_leave(&evaluator->scope, mark);

    place_label(evaluator->code, &next);
    exits->break_label = outer[0];
    exits->continue_label = outer[1];
}

struct loop {
    struct evaluator *evaluator;
    const struct node *node;
    size_t returns;    /* how many `return` statements the function had before it */
    struct value list; /* what a `for … in` goes over; NOTHING for a range */
};

static struct loop new_loop(struct evaluator *evaluator, const struct node *node, struct value list)
{
    return (struct loop){evaluator, node, evaluator->program->exits->result.values.count, list};
}

/* add_loop may discard the body and compile it again, so its earlier `return`s are dropped too. */
static void begin_pass(const struct loop *loop)
{
    loop->evaluator->program->exits->result.values.count = loop->returns;
}

static void compile_pass(struct label *exit, void *context)
{
    const struct loop *loop = context;
    struct evaluator *evaluator = loop->evaluator;
    const struct node *node = loop->node;
    begin_pass(loop);
    if (node->condition)
        jump_unless(evaluator->code, condition_of(evaluator, node->condition), exit);
    compile_body(evaluator, node, NOTHING, exit);
    execute_list(evaluator, node->right);
}

static void compile_loop(struct evaluator *evaluator, const struct node *node)
{
    const struct scope_mark mark = scope_enter(&evaluator->scope);
    execute_list(evaluator, node->left);
    struct loop loop = new_loop(evaluator, node, NOTHING);
    add_loop(evaluator->code, compile_pass, &loop);
    scope_leave(&evaluator->scope, mark);
}

static void compile_item(const struct loop *loop, struct operand index, struct label *exit)
{
    struct evaluator *evaluator = loop->evaluator;
    struct value value = scalar_value(VALUE_NUMBER, index);
    if (loop->list.kind == VALUE_LIST && is_constant(index))
        value = loop->list.list.items[index.number];
    else if (loop->list.kind != VALUE_NOTHING)
        value = compile_index(evaluator, loop->list, value);
    compile_body(evaluator, loop->node, value, exit);
}

static void compile_counted_pass(struct operand index, struct label *exit, void *loop)
{
    begin_pass(loop);
    compile_item(loop, index, exit);
}

static void unroll(struct evaluator *evaluator, const struct loop *loop, int32_t first, int32_t end)
{
    struct exits *exits = evaluator->program->exits;
    const int32_t copies = exits->copies;
    struct label exit = {0};
    exits->copies = (int32_t)MIN((int64_t)copies * MAX(end - first, 1), UNROLLED_COPY_LIMIT);
    for (int32_t i = first;
         i < end && !evaluator->builder->is_dead && !evaluator->reporter->stopped; i++)
        compile_item(loop, constant(i), &exit);
    exits->copies = copies;
    place_label(evaluator->code, &exit);
}

static struct value compile_over_list(struct evaluator *evaluator, struct value list, void *context)
{
    struct loop loop = new_loop(evaluator, context, list);
    if (list.kind == VALUE_CHOICE)
        return branch_on_choice(evaluator, list, compile_over_list, context);
    if (list.kind == VALUE_ARRAY)
        add_counted_loop(evaluator->code, constant(0), constant(list.runtime.length),
                         compile_counted_pass, &loop);
    else if (list.kind == VALUE_LIST)
        unroll(evaluator, &loop, 0, (int32_t)list.list.count);
    else if (list.kind != VALUE_ERROR)
        report_error(evaluator->reporter, loop.node->left->location,
                     "what 'for' goes over must be a list, not %s", value_kind_name(type_of(list)));
    return NOTHING;
}

static void compile_over_range(struct evaluator *evaluator, const struct node *node)
{
    const struct value first = evaluate_varying(evaluator, node->left, "a range's start");
    const struct value end = evaluate_varying(evaluator, node->right, "a range's end");
    struct loop loop = new_loop(evaluator, node, NOTHING);
    if (first.kind == VALUE_ERROR || end.kind == VALUE_ERROR)
        return;
    if (first.is_varying || end.is_varying ||
        ((int64_t)end.number - first.number) * evaluator->program->exits->copies >
            UNROLLED_COPY_LIMIT)
        add_counted_loop(evaluator->code, operand_of(first), operand_of(end), compile_counted_pass,
                         &loop);
    else if (first.number < end.number)
        unroll(evaluator, &loop, first.number, end.number);
}

static struct value differs_from_case(struct evaluator *evaluator, struct value subject,
                                      const struct node *node)
{
    const struct value value = evaluate(evaluator, node);
    if (is_scalar(subject) && value.kind != VALUE_ERROR && type_of(value) != type_of(subject))
        return reject(evaluator, node->location, "this case must be %s, not %s",
                      value_kind_name(type_of(subject)), value_kind_name(type_of(value)));
    const struct node test = {NODE_BINARY, OPERATOR_NOT_EQUAL, node->location};
    return apply_binary(evaluator, &test, subject, value);
}

/* Adds the tests, which jump to `labels`: one for each statement of the body. */
static void compile_cases(struct evaluator *evaluator, const struct node *node,
                          struct label *labels, struct label *end)
{
    struct value subject = evaluate(evaluator, node->condition);
    if (type_of(subject) == VALUE_LIST || subject.kind == VALUE_NOTHING ||
        subject.kind >= VALUE_TEXT)
        subject = reject(evaluator, node->condition->location, "'switch' cannot compare %s",
                         value_kind_name(subject.kind));
    struct label *fallback = end;
    for (const struct node *each = node->body; each; each = each->next, labels++) {
        if (each->kind == NODE_CASE && !each->left) {
            fallback = labels;
        } else if (each->kind == NODE_CASE) {
            const struct value differs = differs_from_case(evaluator, subject, each->left);
            if (differs.kind != VALUE_ERROR)
                jump_unless(evaluator->code, operand_of(differs), labels);
        }
    }
    jump(evaluator->code, fallback);
}

static void compile_switch(struct evaluator *evaluator, const struct node *node)
{
    struct exits *exits = evaluator->program->exits;
    size_t count = 0;
    for (const struct node *each = node->body; each; each = each->next)
        count++;
    struct label *labels = allocate(count + 1, sizeof *labels);
    compile_cases(evaluator, node, labels, &labels[count]);

    struct label *const outer = exits->break_label;
    const struct scope_mark mark = scope_enter(&evaluator->scope);
    exits->break_label = &labels[count];
    struct label *label = labels;
    for (const struct node *each = node->body; each; each = each->next) {
        /* A jump to this case passes over the declarations above it. */
        if (label->state) {
            scope_leave(&evaluator->scope, mark);
            scope_enter(&evaluator->scope);
        }
        place_label(evaluator->code, label++);
        execute(evaluator, each);
    }
    place_label(evaluator->code, label);
    exits->break_label = outer;
    scope_leave(&evaluator->scope, mark);
    free(labels);
}

bool compile_control(struct evaluator *evaluator, const struct node *node, enum flow *flow)
{
    struct exits *exits = evaluator->program->exits;
    const struct frame *frame = evaluator->scope.frame;
    evaluator->builder->location = node->location;
    evaluator->program->discarded = node;
    *flow = FLOW_NEXT;
    if (evaluator->builder->is_dead)
        return true;

    if (node->kind == NODE_IF)
        *flow = compile_if(evaluator, node);
    else if (node->kind == NODE_LOOP)
        compile_loop(evaluator, node);
    else if (node->kind == NODE_FOR_IN && node->right)
        compile_over_range(evaluator, node);
    else if (node->kind == NODE_FOR_IN)
        compile_over_list(evaluator, evaluate(evaluator, node->left), (void *)node);
    else if (node->kind == NODE_SWITCH)
        compile_switch(evaluator, node);
    else if (node->kind == NODE_BREAK || node->kind == NODE_CONTINUE)
        jump(evaluator->code,
             node->kind == NODE_BREAK ? exits->break_label : exits->continue_label);
    else if (node->kind == NODE_RETURN && !(frame && frame->is_inlined))
        add_return(evaluator, node->left ? evaluate(evaluator, node->left) : NOTHING);
    else
        return false;
    return true;
}
