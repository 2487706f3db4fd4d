/* Defs as functions. Each set of constant arguments and of known modes gives a version of the def,
 * which is compiled once; only the run-time parts of the arguments are passed to it. */
#include "compiler/lower/lower.h"

#include <stdlib.h>

struct version {
    struct def *def;
    struct value arguments[PARAMETER_COUNT_LIMIT];
    size_t argument_count;
    bool is_wanted; /* the caller uses its result */
    struct state entry;

    int32_t index;       /* among the functions */
    struct state exit;   /* while it is open, a guess */
    struct value result; /* with its operands in globals, unless it is a VALUE_RUNTIME */
    bool is_open, recurses, never_returns;
    bool is_silent; /* it sends nothing, so the state makes no difference to it */
};

struct operands {
    struct operand *items;
    size_t count;
    size_t capacity;
};

struct function *new_function(struct compiler *compiler)
{
    struct function *function = allocate(1, sizeof *function);
    APPEND(&compiler->builder->form.functions, function);
    return function;
}

/* True if some part of the value is an array that the function has, or has been given. */
static bool has_local_array(struct value value)
{
    if (value.kind == VALUE_ARRAY)
        return value.runtime.operand.kind == OPERAND_LOCAL;
    for (size_t i = 0; value.is_varying && !is_scalar(value) && i < value.list.count; i++) {
        if (has_local_array(value.list.items[i]))
            return true;
    }
    return false;
}

/* An array that comes back from another def may be one of this def's own. */
static void check_lifetime(struct compiler *compiler, struct value value)
{
    bool has_own = false;
    FOR_EACH (const struct variable, local, &compiler->builder->site->function->locals)
        has_own |= local->length > 0;
    if (!has_own || compiler->stopped || !has_local_array(value))
        return;
    report_error(compiler, compiler->builder->location,
                 "in a program a def that has arrays of its own cannot return one");
    report_note(compiler, compiler->builder->location, "let the caller pass an array to fill in");
}

/* A number is returned. Anything else, and which way was taken, waits for the caller in globals. */
void add_return(struct compiler *compiler, struct value value)
{
    struct site *site = compiler->builder->site;
    if (is_constant(site->outcome.way))
        site->outcome.way = new_global(compiler, (struct variable){0});
    outcome_add(compiler, &site->outcome, in_globals(compiler, value));
    if (value.is_varying && !is_scalar(value))
        check_lifetime(compiler, value);
    leave_for(compiler, &site->exit);
    add_instruction(compiler,
                    (struct instruction){
                        DO_RETURN, OPERANDS(is_scalar(value) ? operand_of(value) : constant(0))});
    site->is_dead = true;
}

static bool have_one_shape(struct value a, struct value b)
{
    if (a.kind != b.kind || a.is_varying != b.is_varying)
        return false;
    if (!a.is_varying)
        return a.kind <= VALUE_NOTHING || values_equal(a, b);
    if (a.kind == VALUE_RUNTIME || a.kind == VALUE_ARRAY)
        return a.runtime.kind == b.runtime.kind && a.runtime.length == b.runtime.length;
    bool same = a.list.count == b.list.count;
    for (size_t i = 0; same && i < a.list.count; i++)
        same = have_one_shape(a.list.items[i], b.list.items[i]);
    return same;
}

static bool serves(const struct model *model, const struct version *version,
                   const struct version *wanted)
{
    bool same = version->def == wanted->def && version->is_wanted == wanted->is_wanted;
    for (size_t i = 0; same && i < wanted->argument_count; i++)
        same = have_one_shape(version->arguments[i], wanted->arguments[i]);
    if (!same || version->is_silent)
        return same;
    struct state a = version->entry;
    struct state b = wanted->entry;
    return !merge_states(model, &a, &wanted->entry) && !merge_states(model, &b, &version->entry);
}

static struct operand as_parameter(struct compiler *compiler, struct operand operand, void *context)
{
    compiler->builder->site->function->parameter_count++;
    return new_local(compiler, 0);
}

static struct operand as_argument(struct compiler *compiler, struct operand operand, void *context)
{
    APPEND((struct operands *)context, operand);
    return operand;
}

static bool sends_nothing(const struct builder *builder, const struct version *version,
                          const struct instructions *instructions)
{
    FOR_EACH (const struct instruction, instruction, instructions) {
        if (instruction->action == DO_SEND)
            return false;
        FOR_EACH (struct version *const, callee, &builder->versions) {
            if (instruction->action == DO_CALL && (*callee)->index == instruction->number &&
                *callee != version && !(*callee)->is_silent)
                return false;
        }
    }
    return true;
}

static void compile_body(struct compiler *compiler, const struct node *call,
                         const struct version *version)
{
    struct site *site = compiler->builder->site;
    struct value parameters[PARAMETER_COUNT_LIMIT];
    assume_state(compiler, &version->entry);
    begin_function_blocks(compiler);
    for (size_t i = 0; i < version->argument_count; i++)
        parameters[i] = map_operands(compiler, version->arguments[i], as_parameter, NULL);
    if (run_def(compiler, call, version->def, parameters, false).kind == VALUE_ERROR)
        outcome_add(compiler, &site->outcome, ERROR_VALUE);

    bool has_result = false;
    FOR_EACH (const struct value, value, &site->outcome.values)
        has_result |= value->kind != VALUE_NOTHING;
    compiler->builder->location =
        version->def->realm == REALM_USER ? version->def->node->location : call->location;
    if (version->is_wanted && has_result) {
        require(compiler, constant(false), FAULT_ASSERTION, "'%s' has ended without a result",
                call->name);
        site->is_dead = true;
    }
    add_return(compiler, NOTHING);
}

/* Returns false if the guess that its calls of itself were compiled for has turned out wrong. */
static bool compile_version(struct compiler *compiler, const struct node *call,
                            struct version *version)
{
    struct builder *builder = compiler->builder;
    struct site *const caller = builder->site;
    const struct instructions callers = compiler->code->instructions;
    struct site site = {new_function(compiler), .is_builtin = version->def->realm == REALM_BUILTIN,
                        .copies = 1};
    version->index = (int32_t)builder->form.functions.count - 1;
    builder->site = &site;
    compiler->code->instructions = (struct instructions){0};

    compile_body(compiler, call, version);
    site.function->instructions = compiler->code->instructions;
    version->result = outcome_value(compiler, &site.outcome);
    version->never_returns = !site.exit.state;
    version->is_silent =
        !site.reads_modes && sends_nothing(builder, version, &site.function->instructions);
    const bool guessed_wrong = version->recurses && site.exit.state &&
                               merge_states(compiler->model, &version->exit, site.exit.state);
    if (!version->recurses && site.exit.state)
        version->exit = *site.exit.state;

    drop_label(&site.exit);
    free(site.outcome.values.items);
    compiler->code->instructions = callers;
    builder->site = caller;
    return !guessed_wrong;
}

/* Each call that is being compiled takes much of the compiler's own stack. */
static void check_depth(struct compiler *compiler, const struct node *call)
{
    enum { OPEN_VERSION_LIMIT = 64 };
    int depth = 0;
    for (const struct frame *frame = compiler->scope.frame; frame; frame = frame->caller)
        depth++;
    if (depth < OPEN_VERSION_LIMIT || compiler->stopped)
        return;
    report_fatal(compiler, call->location, "in a program defs are nested more than %d deep",
                 OPEN_VERSION_LIMIT);
    report_note(compiler, call->location,
                "a def is compiled again for each new string or list; let it recurse on numbers");
}

static struct version *version_for(struct compiler *compiler, const struct node *call,
                                   const struct version *sought)
{
    struct builder *builder = compiler->builder;
    add_work(compiler, call->location, WORK_PER_VERSION, builder->versions.count);
    FOR_EACH (struct version *, each, &builder->versions) {
        if (serves(compiler->model, *each, sought)) {
            (*each)->recurses |= (*each)->is_open;
            return *each;
        }
    }

    check_depth(compiler, call);
    struct version *wanted = arena_allocate(&compiler->arena, sizeof *wanted);
    *wanted = *sought;
    wanted->exit = wanted->entry;
    wanted->is_open = true;
    APPEND(&builder->versions, wanted);
    const size_t count = builder->versions.count;
    do {
        builder->versions.count = count;
        wanted->result = runtime_value(VALUE_NUMBER, constant(0));
        wanted->is_silent = wanted->never_returns = false;
    } while (!compile_version(compiler, call, wanted) && !compiler->stopped);
    wanted->is_open = false;

    if (wanted->recurses && wanted->is_wanted && !wanted->never_returns &&
        wanted->result.kind != VALUE_ERROR && type_of(wanted->result) != VALUE_NUMBER)
        wanted->result = report_error(
            compiler, call->location,
            "'%s' calls itself, so in a program its result must be a number", call->name);
    return wanted;
}

void forget_versions(struct compiler *compiler)
{
    FOR_EACH (struct version *, each, &compiler->builder->versions) {
        if ((*each)->def && (*each)->def->is_in_program)
            (*each)->def = NULL;
    }
}

static bool is_being_compiled(const struct builder *builder, struct def *def)
{
    FOR_EACH (struct version *const, each, &builder->versions) {
        if ((*each)->def == def && (*each)->is_open)
            return true;
    }
    return false;
}

/* A version that only sends constants is better sent by its caller, as part of a longer run. */
static bool splice(struct compiler *compiler, const struct version *version)
{
    enum { SPLICE_LIMIT = 64 };
    const struct function *function = compiler->builder->form.functions.items[version->index];
    size_t size = 0;
    if (version->is_open || version->never_returns || version->result.is_varying ||
        function->parameter_count > 0)
        return false;
    FOR_EACH (const struct instruction, each, &function->instructions) {
        const bool is_local = each->result.kind == OPERAND_LOCAL ||
                              (each->operand_count > 0 && !is_constant(each->operands[0]));
        if (each->action != DO_RETURN &&
            (is_local || (each->action != DO_MOVE && each->action != DO_SEND)))
            return false;
        size += each->bytes.size;
    }
    for (size_t i = 0; size <= SPLICE_LIMIT && i + 1 < function->instructions.count; i++)
        add_instruction(compiler, function->instructions.items[i]);
    return size <= SPLICE_LIMIT;
}

static struct value add_call(struct compiler *compiler, const struct version *version,
                             const struct value *arguments)
{
    if (splice(compiler, version))
        return version->result;
    struct operands operands = {0};
    for (size_t i = 0; i < version->argument_count; i++)
        map_operands(compiler, arguments[i], as_argument, &operands);
    const struct operand result = add_result(
        compiler, (struct instruction){DO_CALL, version->index, .operands = operands.items,
                                       .operand_count = operands.count});
    free(operands.items);
    if (version->result.kind == VALUE_RUNTIME)
        return runtime_value(version->result.runtime.kind, result);
    return snapshot_value(compiler, version->result);
}

/* Built-in functions leave the modes and the cursor to whoever calls them. */
struct value call_function(struct compiler *compiler, const struct node *call, struct def *def,
                           const struct value *arguments)
{
    struct builder *builder = compiler->builder;
    const bool is_dead = builder->site->is_dead;
    struct version wanted = {def, .is_wanted = builder->discarded != call};
    for (const struct node *parameter = def->node->list; parameter; parameter = parameter->next) {
        const struct value value = arguments[wanted.argument_count];
        /* Otherwise each depth of a recursion would be a version of its own. */
        wanted.arguments[wanted.argument_count++] =
            is_being_compiled(builder, def) ? as_runtime(value) : value;
    }
    builder->location = call->location;
    if (def->realm != REALM_BUILTIN)
        settle(compiler);
    struct state *before = allocate(1, sizeof *before);
    *before = current_state(compiler);
    wanted.entry = *before;
    if (def->realm == REALM_BUILTIN)
        wanted.entry = (struct state){0};
    modes_loosen(compiler->model, &wanted.entry.modes);
    cursor_loosen(compiler->model, &wanted.entry.cursor);

    const struct version *version = version_for(compiler, call, &wanted);
    builder->location = call->location;
    const struct value result = add_call(compiler, version, wanted.arguments);
    assume_state(compiler,
                 version->is_silent || def->realm == REALM_BUILTIN ? before : &version->exit);
    builder->site->is_dead = is_dead || version->never_returns;
    free(before);
    return version->never_returns && result.kind != VALUE_ERROR ? as_runtime(number_value(0))
                                                                : result;
}
