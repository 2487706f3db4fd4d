/* Defs. Outside a program each call runs the body there and then. */
#include "compiler/program/program.h"

#include <stdlib.h>

void declare_def(struct compiler *compiler, const struct node *node)
{
    const struct binding *hoisted = scope_find_in_block(&compiler->scope, node->name);
    if (hoisted && hoisted->value.kind == VALUE_DEF && hoisted->value.def->node == node)
        return;
    struct def *def = arena_allocate(&compiler->arena, sizeof *def);
    *def = (struct def){node, compiler->scope.realm, compiler->scope.is_in_program};
    unsigned bit = 1;
    for (const struct node *parameter = node->list; parameter;
         parameter = parameter->next, bit <<= 1)
        def->assigned |= assigns_to(node->body, parameter->name) ? bit : 0;
    declare(compiler, node, (struct value){VALUE_DEF, .def = def});
}

static void declare_parameter(struct compiler *compiler, const struct node *parameter,
                              struct value value, bool is_assigned)
{
    if (value.kind == VALUE_ERROR && parameter->left)
        value = evaluate(compiler, parameter->left);
    if (is_assigned && compiler->builder && !may_be_array(value))
        value = new_variable(compiler, value, false);
    declare(compiler, parameter, value);
    struct binding *binding = scope_find_in_block(&compiler->scope, parameter->name);
    binding->is_variable = is_assigned;
    if (is_assigned && compiler->builder)
        track_variable(compiler, binding);
}

struct value run_def(struct compiler *compiler, const struct node *call, struct def *def,
                     const struct value *arguments, bool is_in_place)
{
    struct scope *scope = &compiler->scope;
    const struct scope_mark mark = scope_enter(scope);
    struct frame *caller = scope->frame;
    struct frame frame = {
        caller, call, def, scope->stack.count, NOTHING, .is_in_place = is_in_place};
    scope->frame = &frame;

    size_t index = 0;
    for (const struct node *parameter = def->node->list; parameter;
         parameter = parameter->next, index++)
        declare_parameter(compiler, parameter, arguments[index], def->assigned >> index & 1);
    const int errors = compiler->diagnostics->errors;
    const enum flow flow = execute_list(compiler, def->node->body);

    scope->frame = caller;
    scope_leave(scope, mark);
    const bool cut_short = flow != FLOW_RETURN && compiler->diagnostics->errors > errors;
    return cut_short || frame.has_failed || compiler->stopped ? ERROR_VALUE : frame.result;
}

static bool is_pure(struct compiler *compiler, struct def *def, int depth);

static bool only_computes(struct compiler *compiler, const struct def *def, const struct node *node,
                          int depth)
{
    if (depth > NESTING_LIMIT)
        return false;
    for (; node; node = node->next) {
        const bool names = node->kind == NODE_NAME || node->kind == NODE_CALL;
        const struct binding *binding =
            names ? scope_find_around(&compiler->scope, def, node->name) : NULL;
        const struct statement *statement =
            node->kind == NODE_CALL ? find_statement(compiler, node->name) : NULL;
        if (binding && binding->value.kind == VALUE_DEF
                ? !is_pure(compiler, binding->value.def, depth + 1)
            : node->kind == NODE_CALL
                ? !statement || !statement->is_pure
                : binding && (binding->is_variable || binding->value.is_varying))
            return false;

        const struct node *const parts[] = {node->condition, node->left, node->right, node->list,
                                            node->body};
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            if (!only_computes(compiler, def, parts[i], depth + 1))
                return false;
        }
    }
    return true;
}

/* True if the def's result depends on its arguments alone, and it does nothing else. One that calls
 * itself is not counted: it might never end, which is for the stack to find out at run time. */
static bool is_pure(struct compiler *compiler, struct def *def, int depth)
{
    if (def->judged_for != compiler->builder || def->judged_among != compiler->scope.shared) {
        def->judged_among = compiler->scope.shared;
        def->judged_for = compiler->builder;
        def->is_pure = false;
        def->is_pure = only_computes(compiler, def, def->node->list, depth) &&
                       only_computes(compiler, def, def->node->body, depth);
    }
    return def->is_pure;
}

static struct value invoke(struct compiler *compiler, const struct node *call, struct def *def,
                           const struct value *arguments)
{
    struct builder *builder = compiler->builder;
    bool is_known = !builder || (builder->discarded != call && is_pure(compiler, def, 0));
    for (size_t i = 0; i < PARAMETER_COUNT_LIMIT; i++)
        is_known &= !arguments[i].is_varying && !(builder && arguments[i].is_owned);
    if (!is_known)
        return call_function(compiler, call, def, arguments);

    compiler->builder = NULL;
    struct value result = run_def(compiler, call, def, arguments, false);
    compiler->builder = builder;
    result.is_owned &= !builder;
    return result;
}

struct value call_def(struct compiler *compiler, const struct node *call, struct def *def)
{
    struct slot slots[PARAMETER_COUNT_LIMIT + 1] = {0};
    size_t count = 0;
    for (const struct node *parameter = def->node->list; parameter; parameter = parameter->next)
        slots[count++] = (struct slot){parameter->name, parameter->left ? OPTIONAL : REQUIRED};

    const struct node *discarded = compiler->builder ? compiler->builder->discarded : NULL;
    struct call bound = {compiler, call->name, call->location, slots};
    bind_arguments(&bound, call->list);
    if (compiler->builder)
        compiler->builder->discarded = discarded;

    struct value arguments[PARAMETER_COUNT_LIMIT] = {0};
    for (size_t i = 0; i < count; i++) {
        const struct argument *argument = &bound.arguments[i];
        /* As in C, a def that changes the elements of an array changes its caller's. */
        const bool needs_copy = (def->assigned >> i & 1) && !argument->value.is_owned;
        arguments[i] =
            needs_copy ? own_copy(compiler, call->location, argument->value) : argument->value;
    }
    return bound.failed ? ERROR_VALUE : invoke(compiler, call, def, arguments);
}

/* The files are read when one of their defs is first needed, as if from the top level. */
static struct def *find_builtin(struct call *call, const char *name)
{
    struct compiler *compiler = call->compiler;
    struct scope *scope = &compiler->scope;
    if (scope->globals[REALM_BUILTIN].count == 0 && compiler->options->stdlib) {
        const struct scope outer = *scope;
        struct builder *builder = compiler->builder;
        char *path = format_string("%s/builtin/all.vfd", compiler->options->stdlib);
        *scope = (struct scope){.globals[REALM_LIBRARY] = outer.globals[REALM_LIBRARY],
                                .realm = REALM_BUILTIN};
        compiler->builder = NULL;
        inputs_add_path(compiler->inputs, path);
        execute_file(compiler, path, call->location);
        compiler->builder = builder;
        free(path);

        const struct map builtins = scope->globals[REALM_BUILTIN];
        free(scope->stack.items);
        *scope = outer;
        scope->globals[REALM_BUILTIN] = builtins;
    }
    const struct binding *binding = map_get(&scope->globals[REALM_BUILTIN], bytes_of_string(name));
    if (binding && binding->value.kind == VALUE_DEF)
        return call->failed ? NULL : binding->value.def;
    report_fatal(compiler, call->location,
                 "the standard library is missing or damaged, and this needs it");
    return NULL;
}

struct value call_builtin(struct call *call, const char *name, const struct value *arguments)
{
    struct def *def = find_builtin(call, name);
    const struct node node = {NODE_CALL, .location = call->location, .name = call->name};
    return def ? invoke(call->compiler, &node, def, arguments) : ERROR_VALUE;
}

struct value expand_builtin(struct call *call, const char *name, struct value argument)
{
    struct def *def = find_builtin(call, name);
    const struct node node = {NODE_CALL, .location = call->location, .name = call->name};
    return def ? run_def(call->compiler, &node, def, &argument, true) : ERROR_VALUE;
}
