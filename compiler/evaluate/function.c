/* Compiles defs as functions of a program. A def is specialised: it is compiled once for each set
 * of constant arguments and known modes that it is called with. Only the run-time parts of the
 * arguments are passed to the function. */
#include "compiler/evaluate/program.h"

#include <stdlib.h>

struct specialization {
    /* What it is compiled for. */
    struct def *def; /* NULL once it is forgotten */
    struct value arguments[PARAMETER_COUNT_LIMIT];
    size_t argument_count;
    bool is_result_used;
    struct state entry;

    /* What came of compiling it. */
    int32_t index;          /* among the program's functions */
    struct state exit;      /* while it is open, a guess */
    struct value result;    /* with its operands in globals, unless it is a VALUE_RUNTIME */
    unsigned spare_windows; /* a bit for each window that it takes to be unused */
    bool is_stateless;      /* it sends and measures nothing, so it suits any `entry` */
    bool is_open;           /* it is still being compiled */
    bool recurses, never_returns;
};

struct operands {
    struct operand *items;
    size_t count;
    size_t capacity;
};

/* True if the value contains an array that is a local or a parameter of the function. */
static bool has_local_array(struct value value)
{
    if (value.kind == VALUE_ARRAY)
        return value.runtime.operand.kind == OPERAND_LOCAL;
    for (size_t i = 0; value.is_varying && !has_one_operand(value) && i < value.list.count; i++) {
        if (has_local_array(value.list.items[i]))
            return true;
    }
    return false;
}

/* Refuses to return an array that may not outlive the function. Any array in a local is suspect
 * once the function has one of its own, because a callee may have handed that one back. */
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

/* A scalar is the function's result. Any other value is left in globals, and another global tells
 * the caller which `return` was taken. */
void add_return(struct evaluator *evaluator, struct value value)
{
    struct exits *exits = evaluator->program->exits;
    if (is_constant(exits->result.path))
        exits->result.path = new_global(evaluator->builder, (struct variable){0});
    value = pass_strings(evaluator, value, FOR_PROGRAM);
    outcome_add(evaluator, &exits->result, copy_to_globals(evaluator, value));
    if (value.is_varying && !is_scalar(value))
        check_lifetime(evaluator, value);
    merge_into(evaluator->code, &exits->returns);
    add_instruction(evaluator->builder,
                    (struct instruction){
                        DO_RETURN, OPERANDS(is_scalar(value) ? operand_of(value) : constant(0))});
    evaluator->builder->is_dead = true;
}

/* True if two arguments differ only in their run-time operands. */
static bool have_same_shape(struct value a, struct value b)
{
    if (a.kind != b.kind || a.is_varying != b.is_varying)
        return false;
    if (!a.is_varying)
        return a.kind <= VALUE_NOTHING || values_equal(a, b);
    if (has_one_operand(a))
        return a.runtime.kind == b.runtime.kind && a.runtime.length == b.runtime.length;
    bool same = a.list.count == b.list.count;
    for (size_t i = 0; same && i < a.list.count; i++)
        same = have_same_shape(a.list.items[i], b.list.items[i]);
    return same;
}

static bool can_reuse(const struct lowering *lowering, const struct specialization *callee,
                      const struct specialization *wanted)
{
    const struct model *model = lowering->model;
    bool same = callee->def == wanted->def && callee->is_result_used == wanted->is_result_used &&
                !(callee->spare_windows & lowering->windows_in_use);
    for (size_t i = 0; same && i < wanted->argument_count; i++)
        same = have_same_shape(callee->arguments[i], wanted->arguments[i]);
    if (!same || callee->is_stateless)
        return same;

    /* Two states are equal if merging changes neither. */
    struct state a = callee->entry;
    struct state b = wanted->entry;
    return !merge_states(model, &a, &wanted->entry) && !merge_states(model, &b, &callee->entry);
}

static struct operand add_parameter(struct evaluator *evaluator, struct operand operand,
                                    void *context)
{
    evaluator->builder->function->parameter_count++;
    return new_local(evaluator->builder, 0);
}

static struct operand collect_argument(struct evaluator *evaluator, struct operand operand,
                                       void *context)
{
    APPEND((struct operands *)context, operand);
    return operand;
}

static bool sends_bytes(const struct function *function)
{
    FOR_EACH (const struct instruction, instruction, &function->instructions) {
        if (instruction->action == DO_SEND || instruction->action == DO_SEND_POOL)
            return true;
    }
    return false;
}

static void compile_body(struct evaluator *evaluator, const struct node *call,
                         const struct specialization *callee)
{
    struct exits *exits = evaluator->program->exits;
    struct value parameters[PARAMETER_COUNT_LIMIT];
    assume_state(evaluator->code, &callee->entry);

    for (size_t i = 0; i < callee->argument_count; i++)
        parameters[i] = map_operands(evaluator, callee->arguments[i], add_parameter, NULL);
    if (run_def(evaluator, call, callee->def, parameters, false).kind == VALUE_ERROR)
        outcome_add(evaluator, &exits->result, ERROR_VALUE);

    bool has_result = false;
    FOR_EACH (const struct value, value, &exits->result.values)
        has_result |= value->kind != VALUE_NOTHING;
    evaluator->builder->location =
        callee->def->realm == REALM_USER ? callee->def->node->location : call->location;
    if (callee->is_result_used && has_result) {
        require(evaluator->builder, constant(false), FAULT_ASSERTION,
                "'%s' has ended without a result", call->name);
        evaluator->builder->is_dead = true;
    }
    add_return(evaluator, NOTHING);
}

/* A recursive call is compiled before the exit state is known, so it assumes `callee->exit`.
 * Returns false if that claimed too much; it is then weakened, and the caller must try again. */
static bool compile_specialization(struct evaluator *evaluator, const struct node *call,
                                   struct specialization *callee)
{
    struct program_state *program = evaluator->program;
    struct code *code = evaluator->code;
    struct exits *const outer_exits = program->exits;
    const bool outer_reads_state = code->reads_state;
    const unsigned outer_spare_windows = code->spare_windows;
    struct exits exits = {.copies = 1};
    struct function *function = new_function(&code->builder);
    function->def = callee->def;
    callee->index = (int32_t)code->builder.ir->functions.count - 1;

    const struct builder outer =
        enter_function(&code->builder, function, callee->def->realm == REALM_BUILTIN);
    program->exits = &exits;
    code->reads_state = false;
    code->spare_windows = 0;
    compile_body(evaluator, call, callee);
    callee->result = outcome_value(evaluator, &exits.result);
    leave_function(&code->builder, &outer);

    const struct state *exit = exits.returns.state;
    callee->never_returns = !exit;
    callee->spare_windows = code->spare_windows;
    callee->is_stateless = !code->reads_state && !sends_bytes(function);
    const bool guessed_wrong =
        callee->recurses && exit && merge_states(evaluator->model, &callee->exit, exit);
    if (!callee->recurses && exit)
        callee->exit = *exit;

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
    enum { DEF_DEPTH_LIMIT = 64 };
    int depth = 0;
    for (const struct call_site *site = evaluator->reporter->calls; site; site = site->caller)
        depth++;
    if (depth < DEF_DEPTH_LIMIT || evaluator->reporter->stopped)
        return;
    report_fatal(evaluator->reporter, call->location,
                 "in a program defs are nested more than %d deep", DEF_DEPTH_LIMIT);
    report_note(evaluator->reporter, call->location,
                "a def is compiled again for each new string or list; let it recurse on numbers");
}

/* Returns a specialisation that suits `wanted`, compiling one if there is none yet. */
static struct specialization *specialize(struct evaluator *evaluator, const struct node *call,
                                         const struct specialization *wanted)
{
    struct program_state *program = evaluator->program;
    add_work(evaluator->budget, call->location, WORK_PER_SPECIALIZATION,
             program->specializations.count);
    FOR_EACH (struct specialization *, each, &program->specializations) {
        if (can_reuse(evaluator->lowering, *each, wanted)) {
            (*each)->recurses |= (*each)->is_open;
            return *each;
        }
    }

    check_depth(evaluator, call);
    struct specialization *callee = arena_allocate(evaluator->arena, sizeof *callee);
    *callee = *wanted;
    callee->exit = callee->entry;
    callee->is_open = true;
    APPEND(&program->specializations, callee);
    const size_t count = program->specializations.count;
    do {
        program->specializations.count = count;
        callee->result = runtime_value(VALUE_NUMBER, constant(0));
        callee->is_stateless = callee->never_returns = false;
    } while (!compile_specialization(evaluator, call, callee) && !evaluator->reporter->stopped);
    callee->is_open = false;

    if (callee->recurses && callee->is_result_used && !callee->never_returns &&
        callee->result.kind != VALUE_ERROR && type_of(callee->result) != VALUE_NUMBER)
        callee->result =
            reject(evaluator, call->location,
                   "'%s' calls itself, so in a program its result must be a number", call->name);
    return callee;
}

void forget_specializations(struct evaluator *evaluator)
{
    FOR_EACH (struct specialization *, each, &evaluator->program->specializations) {
        if ((*each)->def && (*each)->def->is_in_program)
            (*each)->def = NULL;
    }
}

static bool is_being_compiled(const struct program_state *program, struct def *def)
{
    FOR_EACH (struct specialization *const, each, &program->specializations) {
        if ((*each)->def == def && (*each)->is_open)
            return true;
    }
    return false;
}

/* Copies a short function that only sends constants into its caller, where its bytes can join a
 * longer send. Returns false for any other function. */
static bool try_to_inline(struct builder *builder, const struct function *function)
{
    enum { INLINED_BYTE_LIMIT = 64 };
    size_t size = 0;
    FOR_EACH (const struct instruction, each, &function->instructions) {
        const bool is_local = each->result.kind == OPERAND_LOCAL ||
                              (each->operand_count > 0 && !is_constant(each->operands[0]));
        if (each->action != DO_RETURN &&
            (is_local || (each->action != DO_MOVE && each->action != DO_SEND)))
            return false;
        size += each->bytes.size;
    }
    if (function->parameter_count > 0 || size > INLINED_BYTE_LIMIT)
        return false;
    for (size_t i = 0; i + 1 < function->instructions.count; i++)
        add_instruction(builder, function->instructions.items[i]);
    return true;
}

static struct value add_call(struct evaluator *evaluator, const struct specialization *callee,
                             const struct value *arguments)
{
    /* The caller relies on all that its callee does. A call of itself adds nothing to that. */
    const struct function *function = evaluator->builder->ir->functions.items[callee->index];
    evaluator->code->spare_windows |= callee->spare_windows;
    evaluator->code->reads_state |=
        !callee->is_stateless && function != evaluator->builder->function;
    if (!callee->is_open && !callee->never_returns && !callee->result.is_varying &&
        try_to_inline(evaluator->builder, function))
        return callee->result;

    struct operands operands = {0};
    for (size_t i = 0; i < callee->argument_count; i++)
        map_operands(evaluator, arguments[i], collect_argument, &operands);
    const struct operand result = add_result(
        evaluator->builder, (struct instruction){DO_CALL, callee->index, .operands = operands.items,
                                                 .operand_count = operands.count});
    free(operands.items);
    if (callee->result.kind == VALUE_RUNTIME)
        return runtime_value(callee->result.runtime.kind, result);
    return snapshot_value(evaluator, pass_strings(evaluator, callee->result, FOR_STATEMENT));
}

/* A routine of stdlib/builtin is compiled for no state: its caller tracks the modes and cursor. */
struct value call_function(struct evaluator *evaluator, const struct node *call, struct def *def,
                           const struct value *arguments)
{
    struct program_state *program = evaluator->program;
    const bool is_dead = evaluator->builder->is_dead;
    struct specialization wanted = {def, .is_result_used = program->discarded != call ||
                                                           def->realm == REALM_BUILTIN};
    for (const struct node *parameter = def->node->list; parameter; parameter = parameter->next) {
        const struct value value =
            keep_strings(evaluator, arguments[wanted.argument_count], FOR_STATEMENT);
        /* Constants are passed at run time in a recursion, or each depth would be specialised. */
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
    if (def->realm != REALM_BUILTIN)
        wanted.entry = *before;
    modes_generalize(evaluator->model, &wanted.entry.modes);
    cursor_generalize(evaluator->model, &wanted.entry.cursor);

    const struct specialization *callee = specialize(evaluator, call, &wanted);
    evaluator->builder->location = call->location;
    const struct value result = add_call(evaluator, callee, wanted.arguments);
    assume_state(evaluator->code,
                 callee->is_stateless || def->realm == REALM_BUILTIN ? before : &callee->exit);
    evaluator->builder->is_dead = is_dead || callee->never_returns;
    free(before);
    return callee->never_returns && result.kind != VALUE_ERROR ? as_runtime(number_value(0))
                                                               : result;
}
