/* Defs as functions. Each set of constant arguments and of known modes gives a version of the def,
 * which is compiled once; only the run-time parts of the arguments are passed to it. */
#include "compiler/evaluate/program.h"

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
    bool is_silent; /* it sends nothing and measures nothing, so the state makes no difference to it
                     */
    unsigned spare_windows;
};

struct operands {
    struct operand *items;
    size_t count;
    size_t capacity;
};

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
static void check_lifetime(struct evaluator *evaluator, struct value value)
{
    bool has_own = false;
    FOR_EACH (const struct variable, local, &evaluator->builder->function->locals)
        has_own |= local->length > 0;
    if (!has_own || evaluator->reporter->stopped || !has_local_array(value))
        return;
    report_error(evaluator->reporter, evaluator->builder->location,
                 "in a program a def that has arrays of its own cannot return one");
    report_note(evaluator->reporter, evaluator->builder->location,
                "let the caller pass an array to fill in");
}

/* A number is returned. Anything else, and which way was taken, waits for the caller in globals. */
void add_return(struct evaluator *evaluator, struct value value)
{
    struct exits *exits = evaluator->program->exits;
    if (is_constant(exits->result.path))
        exits->result.path = new_global(evaluator->builder, (struct variable){0});
    outcome_add(evaluator, &exits->result, in_globals(evaluator, value));
    if (value.is_varying && !is_scalar(value))
        check_lifetime(evaluator, value);
    merge_into(evaluator->code, &exits->returns);
    add_instruction(evaluator->builder,
                    (struct instruction){
                        DO_RETURN, OPERANDS(is_scalar(value) ? operand_of(value) : constant(0))});
    evaluator->builder->is_dead = true;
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

static bool serves(const struct lowering *lowering, const struct version *version,
                   const struct version *wanted)
{
    const struct model *model = lowering->model;
    bool same = version->def == wanted->def && version->is_wanted == wanted->is_wanted &&
                !(version->spare_windows & lowering->windows_in_use);
    for (size_t i = 0; same && i < wanted->argument_count; i++)
        same = have_one_shape(version->arguments[i], wanted->arguments[i]);
    if (!same || version->is_silent)
        return same;
    struct state a = version->entry;
    struct state b = wanted->entry;
    return !merge_states(model, &a, &wanted->entry) && !merge_states(model, &b, &version->entry);
}

static struct operand as_parameter(struct evaluator *evaluator, struct operand operand,
                                   void *context)
{
    evaluator->builder->function->parameter_count++;
    return new_local(evaluator->builder, 0);
}

static struct operand as_argument(struct evaluator *evaluator, struct operand operand,
                                  void *context)
{
    APPEND((struct operands *)context, operand);
    return operand;
}

static bool sends_nothing(const struct program_state *program, const struct version *version,
                          const struct instructions *instructions)
{
    FOR_EACH (const struct instruction, instruction, instructions) {
        if (instruction->action == DO_SEND)
            return false;
        FOR_EACH (struct version *const, callee, &program->versions) {
            if (instruction->action == DO_CALL && (*callee)->index == instruction->number &&
                *callee != version && !(*callee)->is_silent)
                return false;
        }
    }
    return true;
}

static void compile_body(struct evaluator *evaluator, const struct node *call,
                         const struct version *version)
{
    struct exits *exits = evaluator->program->exits;
    struct value parameters[PARAMETER_COUNT_LIMIT];
    assume_state(evaluator->code, &version->entry);

    for (size_t i = 0; i < version->argument_count; i++)
        parameters[i] = map_operands(evaluator, version->arguments[i], as_parameter, NULL);
    if (run_def(evaluator, call, version->def, parameters, false).kind == VALUE_ERROR)
        outcome_add(evaluator, &exits->result, ERROR_VALUE);

    bool has_result = false;
    FOR_EACH (const struct value, value, &exits->result.values)
        has_result |= value->kind != VALUE_NOTHING;
    evaluator->builder->location =
        version->def->realm == REALM_USER ? version->def->node->location : call->location;
    if (version->is_wanted && has_result) {
        require(evaluator->builder, constant(false), FAULT_ASSERTION,
                "'%s' has ended without a result", call->name);
        evaluator->builder->is_dead = true;
    }
    add_return(evaluator, NOTHING);
}

/* Returns false if the state that its calls of itself were taken to leave has turned out wrong. */
static bool compile_version(struct evaluator *evaluator, const struct node *call,
                            struct version *version)
{
    struct program_state *program = evaluator->program;
    struct code *code = evaluator->code;
    struct exits *const outer_exits = program->exits;
    const bool outer_reads_state = code->reads_state;
    const unsigned outer_spare_windows = code->spare_windows;
    struct exits exits = {.copies = 1};
    struct function *function = new_function(&code->builder);
    version->index = (int32_t)code->builder.form->functions.count - 1;

    const struct builder outer =
        enter_function(&code->builder, function, version->def->realm == REALM_BUILTIN);
    program->exits = &exits;
    code->reads_state = false;
    code->spare_windows = 0;
    compile_body(evaluator, call, version);
    version->result = outcome_value(evaluator, &exits.result);
    leave_function(&code->builder, &outer);

    const struct state *exit = exits.returns.state;
    version->never_returns = !exit;
    version->spare_windows = code->spare_windows;
    version->is_silent =
        !code->reads_state && sends_nothing(program, version, &function->instructions);
    const bool guessed_wrong =
        version->recurses && exit && merge_states(evaluator->model, &version->exit, exit);
    if (!version->recurses && exit)
        version->exit = *exit;

    drop_label(&exits.returns);
    free(exits.result.values.items);
    program->exits = outer_exits;
    code->reads_state = outer_reads_state;
    code->spare_windows = outer_spare_windows;
    return !guessed_wrong;
}

/* Each call that is being compiled takes much of the compiler's own stack. */
static void check_depth(struct evaluator *evaluator, const struct node *call)
{
    enum { OPEN_VERSION_LIMIT = 64 };
    int depth = 0;
    for (const struct call_site *site = evaluator->reporter->calls; site; site = site->caller)
        depth++;
    if (depth < OPEN_VERSION_LIMIT || evaluator->reporter->stopped)
        return;
    report_fatal(evaluator->reporter, call->location,
                 "in a program defs are nested more than %d deep", OPEN_VERSION_LIMIT);
    report_note(evaluator->reporter, call->location,
                "a def is compiled again for each new string or list; let it recurse on numbers");
}

static struct version *version_for(struct evaluator *evaluator, const struct node *call,
                                   const struct version *sought)
{
    struct program_state *program = evaluator->program;
    add_work(evaluator->budget, call->location, WORK_PER_VERSION, program->versions.count);
    FOR_EACH (struct version *, each, &program->versions) {
        if (serves(evaluator->lowering, *each, sought)) {
            (*each)->recurses |= (*each)->is_open;
            return *each;
        }
    }

    check_depth(evaluator, call);
    struct version *wanted = arena_allocate(evaluator->arena, sizeof *wanted);
    *wanted = *sought;
    wanted->exit = wanted->entry;
    wanted->is_open = true;
    APPEND(&program->versions, wanted);
    const size_t count = program->versions.count;
    do {
        program->versions.count = count;
        wanted->result = runtime_value(VALUE_NUMBER, constant(0));
        wanted->is_silent = wanted->never_returns = false;
    } while (!compile_version(evaluator, call, wanted) && !evaluator->reporter->stopped);
    wanted->is_open = false;

    if (wanted->recurses && wanted->is_wanted && !wanted->never_returns &&
        wanted->result.kind != VALUE_ERROR && type_of(wanted->result) != VALUE_NUMBER)
        wanted->result =
            reject(evaluator, call->location,
                   "'%s' calls itself, so in a program its result must be a number", call->name);
    return wanted;
}

void forget_versions(struct evaluator *evaluator)
{
    FOR_EACH (struct version *, each, &evaluator->program->versions) {
        if ((*each)->def && (*each)->def->is_in_program)
            (*each)->def = NULL;
    }
}

static bool is_being_compiled(const struct program_state *program, struct def *def)
{
    FOR_EACH (struct version *const, each, &program->versions) {
        if ((*each)->def == def && (*each)->is_open)
            return true;
    }
    return false;
}

/* A version that only sends constants is better sent by its caller, as part of a longer run. */
static bool splice(struct evaluator *evaluator, const struct version *version)
{
    enum { SPLICE_LIMIT = 64 };
    const struct function *function = evaluator->builder->form->functions.items[version->index];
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
        add_instruction(evaluator->builder, function->instructions.items[i]);
    return size <= SPLICE_LIMIT;
}

static struct value add_call(struct evaluator *evaluator, const struct version *version,
                             const struct value *arguments)
{
    evaluator->code->spare_windows |= version->spare_windows;
    if (splice(evaluator, version)) {
        evaluator->code->reads_state |= !version->is_silent;
        return version->result;
    }
    struct operands operands = {0};
    for (size_t i = 0; i < version->argument_count; i++)
        map_operands(evaluator, arguments[i], as_argument, &operands);
    const struct operand result =
        add_result(evaluator->builder,
                   (struct instruction){DO_CALL, version->index, .operands = operands.items,
                                        .operand_count = operands.count});
    free(operands.items);
    if (version->result.kind == VALUE_RUNTIME)
        return runtime_value(version->result.runtime.kind, result);
    return snapshot_value(evaluator, version->result);
}

/* Built-in functions leave the modes and the cursor to whoever calls them. */
struct value call_function(struct evaluator *evaluator, const struct node *call, struct def *def,
                           const struct value *arguments)
{
    struct program_state *program = evaluator->program;
    const bool is_dead = evaluator->builder->is_dead;
    struct version wanted = {def, .is_wanted = program->discarded != call};
    for (const struct node *parameter = def->node->list; parameter; parameter = parameter->next) {
        const struct value value = arguments[wanted.argument_count];
        /* Otherwise each depth of a recursion would be a version of its own. */
        wanted.arguments[wanted.argument_count++] =
            is_being_compiled(program, def) ? as_runtime(value) : value;
    }
    evaluator->builder->location = call->location;
    if (def->is_in_program && !evaluator->scope.frame)
        share_certainty(evaluator);
    if (def->realm != REALM_BUILTIN)
        flush_state(evaluator->code);
    struct state *before = allocate(1, sizeof *before);
    *before = current_state(evaluator->code);
    wanted.entry = *before;
    if (def->realm == REALM_BUILTIN)
        wanted.entry = (struct state){0};
    modes_generalize(evaluator->model, &wanted.entry.modes);
    cursor_generalize(evaluator->model, &wanted.entry.cursor);

    const struct version *version = version_for(evaluator, call, &wanted);
    evaluator->builder->location = call->location;
    const struct value result = add_call(evaluator, version, wanted.arguments);
    assume_state(evaluator->code,
                 version->is_silent || def->realm == REALM_BUILTIN ? before : &version->exit);
    evaluator->builder->is_dead = is_dead || version->never_returns;
    free(before);
    return version->never_returns && result.kind != VALUE_ERROR ? as_runtime(number_value(0))
                                                                : result;
}
