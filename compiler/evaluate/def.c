/* Declares and calls defs. Outside a program a call executes the body at once; in a program it
 * goes to function.c, unless its result can be worked out when compiling. */
#include "compiler/evaluate/program.h"

void declare_def(struct evaluator *evaluator, const struct node *node)
{
    const struct binding *hoisted = scope_find_in_block(&evaluator->scope, node->name);
    if (hoisted && hoisted->value.kind == VALUE_DEF && hoisted->value.def->node == node)
        return;
    struct def *def = arena_allocate(evaluator->arena, sizeof *def);
    *def = (struct def){node, evaluator->scope.realm, evaluator->scope.is_in_program};
    unsigned bit = 1;
    for (const struct node *parameter = node->list; parameter;
         parameter = parameter->next, bit <<= 1)
        def->assigned |= assigns_to(node->body, parameter->name) ? bit : 0;
    declare(evaluator, node, (struct value){VALUE_DEF, .def = def});
}

static void declare_parameter(struct evaluator *evaluator, const struct node *parameter,
                              struct value value, bool is_assigned)
{
    if (value.kind == VALUE_ERROR && parameter->left)
        value = evaluate(evaluator, parameter->left);
    if (is_assigned && evaluator->program && !may_be_array(value))
        value = new_variable(evaluator, value, false);
    declare(evaluator, parameter, value);
    struct binding *binding = scope_find_in_block(&evaluator->scope, parameter->name);
    binding->is_variable = is_assigned;
    if (is_assigned && evaluator->program)
        track_variable(evaluator, binding);
}

struct value run_def(struct evaluator *evaluator, const struct node *call, struct def *def,
                     const struct value *arguments, bool is_inlined)
{
    struct scope *scope = &evaluator->scope;
    const struct scope_mark mark = scope_enter(scope);
    struct frame *caller = scope->frame;
    const struct call_site site = {evaluator->reporter->calls, call->name, call->location,
                                   def->realm != REALM_USER};
    struct frame frame = {def, scope->stack.count, NOTHING, .is_inlined = is_inlined};
    scope->frame = &frame;
    evaluator->reporter->calls = &site;
    evaluator->budget->repeat_depth++;

    size_t index = 0;
    for (const struct node *parameter = def->node->list; parameter;
         parameter = parameter->next, index++)
        declare_parameter(evaluator, parameter, arguments[index], def->assigned >> index & 1);
    const int errors = error_count(evaluator->reporter);
    const enum flow flow = execute_list(evaluator, def->node->body);

    evaluator->budget->repeat_depth--;
    evaluator->reporter->calls = site.caller;
    scope->frame = caller;
    scope_leave(scope, mark);
    const bool cut_short = flow != FLOW_RETURN && error_count(evaluator->reporter) > errors;
    return cut_short || frame.has_failed || evaluator->reporter->stopped ? ERROR_VALUE
                                                                         : frame.result;
}

static bool is_pure(struct evaluator *evaluator, struct def *def, int depth);

/* `node` is a name or a call in the body of `def`. */
static bool is_pure_use(struct evaluator *evaluator, const struct def *def, const struct node *node,
                        int depth)
{
    const struct binding *binding = scope_find_around(&evaluator->scope, def, node->name);
    if (binding && binding->value.kind == VALUE_DEF)
        return is_pure(evaluator, binding->value.def, depth + 1);
    if (node->kind == NODE_NAME)
        return !binding ||
               !(binding->is_variable || binding->value.is_varying || binding->translated);
    const struct statement *statement = find_statement(evaluator, node->name);
    return statement && statement->is_pure;
}

static bool is_pure_tree(struct evaluator *evaluator, const struct def *def,
                         const struct node *node, int depth)
{
    if (depth > NESTING_LIMIT)
        return false;
    for (; node; node = node->next) {
        if ((node->kind == NODE_NAME || node->kind == NODE_CALL) &&
            !is_pure_use(evaluator, def, node, depth))
            return false;

        const struct node *const parts[] = {node->condition, node->left, node->right, node->list,
                                            node->body};
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            if (!is_pure_tree(evaluator, def, parts[i], depth + 1))
                return false;
        }
    }
    return true;
}

/* True if the def's result depends on its arguments alone, and it has no effects. A recursive def
 * does not count: it might never end, which the program's stack limit catches at run time. */
static bool is_pure(struct evaluator *evaluator, struct def *def, int depth)
{
    if (def->purity_program != evaluator->program ||
        def->purity_name_count != evaluator->scope.shared) {
        def->purity_name_count = evaluator->scope.shared;
        def->purity_program = evaluator->program;
        def->is_pure = false;
        def->is_pure = is_pure_tree(evaluator, def, def->node->list, depth) &&
                       is_pure_tree(evaluator, def, def->node->body, depth);
    }
    return def->is_pure;
}

struct value invoke_def(struct evaluator *evaluator, const struct node *call, struct def *def,
                        const struct value *arguments)
{
    struct program_state *program = evaluator->program;
    bool is_known = !program || (program->discarded != call && is_pure(evaluator, def, 0));
    for (size_t i = 0; i < PARAMETER_COUNT_LIMIT; i++)
        is_known &= !arguments[i].is_varying && !(program && arguments[i].is_owned);
    if (!is_known)
        return call_function(evaluator, call, def, arguments);

    struct code *code = evaluator->code;
    switch_code(evaluator, program ? &evaluator->lowering->live : code, NULL);
    struct value result = run_def(evaluator, call, def, arguments, false);
    switch_code(evaluator, code, program);
    result.is_owned &= !program;
    return result;
}

struct value call_def(struct evaluator *evaluator, const struct node *call, struct def *def)
{
    struct slot slots[PARAMETER_COUNT_LIMIT + 1] = {0};
    size_t count = 0;
    for (const struct node *parameter = def->node->list; parameter; parameter = parameter->next)
        slots[count++] = (struct slot){parameter->name, parameter->left ? OPTIONAL : REQUIRED};

    const struct node *discarded = evaluator->program ? evaluator->program->discarded : NULL;
    struct call bound = new_call(evaluator, call->name, call->location, slots);
    bind_arguments(&bound, call->list);
    if (evaluator->program)
        evaluator->program->discarded = discarded;

    struct value arguments[PARAMETER_COUNT_LIMIT] = {0};
    for (size_t i = 0; i < count; i++) {
        const struct argument *argument = &bound.arguments[i];
        /* As in C, a def that changes the elements of an array changes its caller's. */
        const bool needs_copy = (def->assigned >> i & 1) && !argument->value.is_owned;
        arguments[i] =
            needs_copy ? own_copy(evaluator, call->location, argument->value) : argument->value;
    }
    return bound.out.failed ? ERROR_VALUE : invoke_def(evaluator, call, def, arguments);
}
