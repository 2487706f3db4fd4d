/* `program`. One with a body is compiled for the host. One that names a file is a Program Macro
 * from the vendor's compiler, and is stored as it is. */
#include "compiler/evaluate/program.h"
#include "lib/support/file.h"

#include <stdlib.h>

enum { DEFAULT_STACK_LIMIT = 4096 };

bool require_program(struct evaluator *evaluator, struct location location, const char *name)
{
    if (evaluator->program)
        return true;
    report_error(evaluator->reporter, location,
                 "'%s' belongs to run time, so only a program can use it", name);
    report_note(evaluator->reporter, location,
                "%s is a fixed list of commands; write 'program NAME { … }' and run(NAME)",
                evaluator->code->is_macro ? "a macro" : "the live stream");
    return false;
}

static struct value load_program_macro(struct evaluator *evaluator, const struct node *node)
{
    if (evaluator->model->macro_slots == 0)
        return reject(evaluator, node->location, "%s stores no Program Macros",
                      evaluator->model->name);
    struct item *item = declare_item(evaluator, node, SYMBOL_MACRO);
    struct buffer *data = &item->section.contents.data;
    struct call options = bind_options(evaluator, node, "program", macro_options);
    take_macro_options(&options, &item->section);
    item->section.flags |= SECTION_PROGRAM_MACRO;

    const char *path = declared_file(evaluator, node);
    struct error error;
    if (!path)
        return ERROR_VALUE;
    if (!file_read(path, ASSET_SIZE_LIMIT, data, &error))
        return reject_failure(evaluator, node->left->location, &error);
    if (data->size == 0)
        return reject(evaluator, node->left->location, "'%s' is empty", path);
    if (resembles_our_file(buffer_bytes(data)))
        return reject(evaluator, node->left->location,
                      "'%s' is a file of vfdtools, not a Program Macro from the vendor's compiler",
                      path);
    add_asset_size(evaluator->lowering, node->location, data->size);
    item->section.symbol.size = (int32_t)data->size;
    return (struct value){VALUE_MACRO, .item = item};
}

static int32_t take_stack_limit(struct evaluator *evaluator, const struct node *node)
{
    const struct slot *slots =
        SLOTS({"stack", BY_NAME}, {"slot", BY_NAME}, {"ram", BY_NAME}, {"autostart", BY_NAME});
    struct call options = bind_options(evaluator, node, "program", slots);
    for (const struct slot *slot = slots + 1; slot->name && !options.out.failed; slot++) {
        if (is_given(&options, slot->name)) {
            refuse(&options, slot->name,
                   "a program with a body runs on the host, so it cannot have '%s'", slot->name);
            report_note(
                evaluator->reporter, node->location,
                "a module stores only macros, and Program Macros from the vendor's compiler");
        }
    }
    return take_between(&options, "stack", 64, 1 << 20, DEFAULT_STACK_LIMIT);
}

/* The state of compiling START_FUNCTION or BODY_FUNCTION. */
struct top_function {
    struct builder outer;
    struct exits exits;
};

static void begin_function(struct evaluator *evaluator, struct program_state *program, size_t index,
                           struct top_function *top)
{
    struct code *code = program->item->code;
    switch_code(evaluator, code, program);
    evaluator->budget->repeat_depth++;
    code->builder.location = program->item->section.origin.location;
    top->outer = enter_function(&code->builder, code->builder.ir->functions.items[index], false);
    top->exits = (struct exits){.copies = 1};
    program->exits = &top->exits;
    assume_state(code, &(struct state){.modes.presets = &evaluator->lowering->presets});
}

static void end_function(struct evaluator *evaluator, struct top_function *top)
{
    add_return(evaluator, NOTHING);
    evaluator->program->can_finish = top->exits.returns.state != NULL;
    evaluator->program->exits = NULL;
    drop_label(&top->exits.returns);
    free(top->exits.result.values.items);
    leave_function(evaluator->builder, &top->outer);
    evaluator->budget->repeat_depth--;
    switch_code(evaluator, &evaluator->lowering->live, NULL);
}

static void compile_program(struct evaluator *evaluator, const struct node *node, struct item *item)
{
    struct program_state *program = arena_allocate(evaluator->arena, sizeof *program);
    struct builder *builder = &new_code(evaluator->lowering, item)->builder;
    program->item = item;
    APPEND(&evaluator->programs.all, program);
    builder->ir->stack_limit = take_stack_limit(evaluator, node);
    for (size_t i = START_FUNCTION; i <= BODY_FUNCTION; i++)
        new_function(builder);

    struct top_function body;
    begin_function(evaluator, program, BODY_FUNCTION, &body);
    /* The host may set a variable whether or not this program looks at it. */
    FOR_EACH (const struct binding *, binding, &evaluator->programs.extern_variables)
        bound_value(evaluator, *binding);
    const struct scope_mark mark = scope_enter_program(&evaluator->scope);
    execute_with_defs(evaluator, node->body);
    scope_leave(&evaluator->scope, mark);
    end_function(evaluator, &body);
}

void declare_program(struct evaluator *evaluator, const struct node *node)
{
    if (node->left) {
        declare(evaluator, node, load_program_macro(evaluator, node));
    } else if (evaluator->model->dma) {
        declare(evaluator, node,
                reject(evaluator, node->location,
                       "a program needs commands that Graphic DMA mode does not have"));
    } else {
        struct item *item = declare_item(evaluator, node, SYMBOL_PROGRAM);
        declare(evaluator, node, (struct value){VALUE_PROGRAM, .item = item});
        compile_program(evaluator, node, item);
    }
}

/* An extern program may be a Program Macro, which a command starts. Only the linker can tell, so
 * the command is emitted with a relocation. */
struct value run_program(struct call *call, struct item *program)
{
    struct evaluator *evaluator = call->evaluator;
    const bool may_be_vendors =
        (program->section.flags & SECTION_EXTERN) && evaluator->model->macro_slots > 0;
    const bool is_live = evaluator->code == &evaluator->lowering->live;
    program->used = true;
    if (is_given(call, "interval") || is_given(call, "idle"))
        return refuse(call, NULL, "a program has no 'interval' or 'idle'");
    if (may_be_vendors)
        emit_reference(&call->out, OP_RUN_MACRO, (struct arguments){0},
                       (struct reference){program, .flags = RELOCATE_ATTRIBUTES});
    else if (!is_live)
        return refuse(
            call, NULL,
            "only a top-level 'run' starts a program; what programs share goes in a 'def'");
    else if (evaluator->programs.started.source)
        return refuse(call, NULL, "a program has been run already, and a host runs only one");

    program->section.flags |= is_live ? SECTION_STARTED : 0;
    if (!may_be_vendors) {
        evaluator->programs.started = call->out.location;
        evaluator->programs.live_before_start =
            evaluator->lowering->live.builder.instructions.count;
    }
    return NOTHING;
}

/* The start function is compiled last, because only the whole source shows what the body needs. */
static void compile_start(struct evaluator *evaluator, struct program_state *program)
{
    struct top_function start;
    begin_function(evaluator, program, START_FUNCTION, &start);
    struct builder *builder = evaluator->builder;
    struct emitter out = emitter_for(evaluator->code, "program", builder->location);
    start_inputs(&out);

    /* The input routines capture variables too. So the captures are compiled after them, and then
     * moved to the front, where they must run. */
    const size_t count = builder->instructions.count;
    initialize_captures(evaluator);
    initialize_language(evaluator);
    start_windows(evaluator->code);
    move_instructions_back(builder, builder->instructions.count - count, 0);

    add_instruction(builder, (struct instruction){DO_CALL, BODY_FUNCTION});
    builder->is_dead = !program->can_finish;
    end_function(evaluator, &start);
}

void check_program_is_last(struct evaluator *evaluator)
{
    const struct instructions *live = &evaluator->lowering->live.builder.instructions;
    if (evaluator->programs.started.source && live->count > evaluator->programs.live_before_start) {
        report_error(evaluator->reporter,
                     live->items[evaluator->programs.live_before_start].location,
                     "this would be sent before the program starts, not after it");
        report_note(evaluator->reporter, evaluator->programs.started,
                    "the 'run' of a program belongs last");
    }
}

void finish_programs(struct evaluator *evaluator)
{
    FOR_EACH (struct program_state *, program, &evaluator->programs.all) {
        if (evaluator->reporter->stopped)
            return;
        compile_start(evaluator, *program);
        program_finish((*program)->item);
    }
}

void programs_free(struct programs *programs)
{
    FOR_EACH (struct program_state *, program, &programs->all) {
        free((*program)->specializations.items);
        free((*program)->captures.items);
        map_free(&(*program)->copies);
    }
    free(programs->all.items);
    free(programs->extern_variables.items);
}
