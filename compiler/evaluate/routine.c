/* Calls of stdlib/builtin: routines in the language that the compiler adds to programs, as a C
 * compiler adds those of its support library. */
#include "compiler/evaluate/program.h"

#include <stdlib.h>

/* Reads the files as if from the top level, whatever is being compiled. */
static void load_routines(struct evaluator *evaluator, struct location location)
{
    struct scope *scope = &evaluator->scope;
    const struct scope outer = *scope;
    struct code *code = evaluator->code;
    struct program_state *program = evaluator->program;
    char *path = format_string("%s/builtin/all.vfd", evaluator->options->stdlib);

    *scope = (struct scope){.globals[REALM_LIBRARY] = outer.globals[REALM_LIBRARY],
                            .realm = REALM_BUILTIN};
    switch_code(evaluator, &evaluator->lowering->live, NULL);
    inputs_add_path(evaluator->files.inputs, path);
    execute_file(evaluator, path, location);
    switch_code(evaluator, code, program);

    const struct map routines = scope->globals[REALM_BUILTIN];
    free(scope->stack.items);
    free(path);
    *scope = outer;
    scope->globals[REALM_BUILTIN] = routines;
}

/* Returns NULL if the statement has failed. */
static struct def *find_routine(struct evaluator *evaluator, const struct emitter *out,
                                const char *name)
{
    const struct map *routines = &evaluator->scope.globals[REALM_BUILTIN];
    if (routines->count == 0 && evaluator->options->stdlib)
        load_routines(evaluator, out->location);
    const struct binding *binding = map_get(routines, bytes_of_string(name));
    if (binding && binding->value.kind == VALUE_DEF)
        return out->failed ? NULL : binding->value.def;
    report_fatal(evaluator->reporter, out->location,
                 "the standard library is missing or damaged, and this needs it");
    return NULL;
}

struct operand compile_routine_call(void *context, struct emitter *out, const char *name,
                                    const struct routine_argument *arguments, size_t count)
{
    struct def *def = find_routine(context, out, name);
    struct value values[PARAMETER_COUNT_LIMIT] = {0};
    for (size_t i = 0; i < count; i++)
        values[i] = (arguments[i].is_folded ? scalar_value : runtime_value)(VALUE_NUMBER,
                                                                            arguments[i].operand);
    const struct node call = {NODE_CALL, .location = out->location, .name = out->name};
    const struct value result = def ? invoke_def(context, &call, def, values) : ERROR_VALUE;
    out->failed |= result.kind == VALUE_ERROR;
    return is_scalar(result) ? operand_of(result) : constant(0);
}

struct value inline_routine(struct call *call, const char *name)
{
    struct def *def = find_routine(call->evaluator, &call->out, name);
    const struct node node = {NODE_CALL, .location = call->out.location, .name = call->out.name};
    return def ? run_def(call->evaluator, &node, def, &NOTHING, true) : ERROR_VALUE;
}
