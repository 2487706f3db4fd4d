/* `program`: ours, from a body, or the vendor's Program Macro, from a file. */
#include "compiler/lower/lower.h"
#include "lib/support/file.h"

#include <stdlib.h>

enum { USUAL_STACK_LIMIT = 4096 };

bool require_program(struct compiler *compiler, struct location location, const char *name)
{
    if (compiler->builder)
        return true;
    report_error(compiler, location, "'%s' belongs to run time, so only a program can use it",
                 name);
    report_note(compiler, location,
                "%s is a fixed list of commands; write 'program NAME { … }' and run(NAME)",
                compiler->code->is_macro ? "a macro" : "the live stream");
    return false;
}

static struct value load_program_macro(struct compiler *compiler, const struct node *node)
{
    if (compiler->model->macro_slots == 0)
        return report_error(compiler, node->location, "%s stores no Program Macros",
                            compiler->model->name);
    struct item *item = new_item(compiler, node, SYMBOL_MACRO);
    struct buffer *data = &item->section.contents.data;
    struct call options = bind_options(compiler, node, "program", macro_options);
    take_macro_options(&options, &item->section);
    item->section.flags |= SECTION_PROGRAM_MACRO;

    const char *path = declared_file(compiler, node);
    struct error error;
    if (!path)
        return ERROR_VALUE;
    if (!file_read(path, ASSET_SIZE_LIMIT, data, &error))
        return report_failure(compiler, node->left->location, &error);
    if (data->size == 0)
        return report_error(compiler, node->left->location, "'%s' is empty", path);
    if (resembles_our_file(buffer_bytes(data)))
        return report_error(
            compiler, node->left->location,
            "'%s' is a file of vfdtools, not a Program Macro from the vendor's compiler", path);
    add_asset_size(compiler, node->location, data->size);
    item->section.symbol.size = (int32_t)data->size;
    return (struct value){VALUE_MACRO, .item = item};
}

static void begin_function(struct compiler *compiler, struct builder *builder, struct site *site)
{
    compiler->builder = builder;
    compiler->code = &builder->code;
    builder->site = site;
    assume_state(compiler, &(struct state){0});
    begin_function_blocks(compiler);
}

static void end_function(struct compiler *compiler)
{
    struct builder *builder = compiler->builder;
    struct site *site = builder->site;
    add_return(compiler, NOTHING);
    site->function->instructions = builder->code.instructions;
    builder->code.instructions = (struct instructions){0};
    builder->can_finish = site->exit.state != NULL;
    drop_label(&site->exit);
    free(site->outcome.values.items);
    builder->site = NULL;
    compiler->builder = NULL;
    compiler->code = &compiler->live;
}

static int32_t take_stack_limit(struct compiler *compiler, const struct node *node)
{
    const struct slot *slots =
        SLOTS({"stack", BY_NAME}, {"slot", BY_NAME}, {"ram", BY_NAME}, {"autostart", BY_NAME});
    struct call options = bind_options(compiler, node, "program", slots);
    for (const struct slot *slot = slots + 1; slot->name && !options.failed; slot++) {
        if (is_given(&options, slot->name)) {
            refuse(&options, slot->name,
                   "a program with a body runs on the host, so it cannot have '%s'", slot->name);
            report_note(
                compiler, node->location,
                "a module stores only macros, and Program Macros from the vendor's compiler");
        }
    }
    return take_between(&options, "stack", 64, 1 << 20, USUAL_STACK_LIMIT);
}

/* The first function is kept for the start, which finish_program adds. The body is the second. */
static void compile_program(struct compiler *compiler, const struct node *node, struct item *item)
{
    struct builder *builder = item->builder = allocate(1, sizeof *builder);
    struct site site = {.copies = 1};
    builder->form.stack_limit = take_stack_limit(compiler, node);
    builder->location = node->location;
    begin_function(compiler, builder, &site);
    new_function(compiler);
    site.function = new_function(compiler);

    /* The host may set a variable whether or not this program looks at it. */
    FOR_EACH (const struct binding *, binding, &compiler->extern_variables)
        bound_value(compiler, *binding);
    const struct scope_mark mark = scope_enter_program(&compiler->scope);
    execute_with_defs(compiler, node->body);
    scope_leave(&compiler->scope, mark);
    end_function(compiler);
}

void declare_program(struct compiler *compiler, const struct node *node)
{
    if (node->left) {
        declare(compiler, node, load_program_macro(compiler, node));
    } else if (compiler->model->dma) {
        declare(compiler, node,
                report_error(compiler, node->location,
                             "a program needs commands that Graphic DMA mode does not have"));
    } else {
        struct item *item = new_item(compiler, node, SYMBOL_PROGRAM);
        declare(compiler, node, (struct value){VALUE_PROGRAM, .item = item});
        compile_program(compiler, node, item);
    }
}

/* Only the linker can tell whether an extern program is the vendor's, which takes a command. */
struct value run_program(struct call *call, struct item *program)
{
    struct compiler *compiler = call->compiler;
    const bool may_be_vendors =
        (program->section.flags & SECTION_EXTERN) && compiler->model->macro_slots > 0;
    const bool is_live = compiler->code == &compiler->live;
    program->used = true;
    if (is_given(call, "interval") || is_given(call, "idle"))
        return refuse(call, NULL, "a program has no 'interval' or 'idle'");
    if (may_be_vendors)
        emit_reference(call, OP_RUN_MACRO, (struct arguments){0},
                       (struct reference){program, .flags = RELOCATE_ATTRIBUTES});
    else if (!is_live)
        return refuse(
            call, NULL,
            "only a top-level 'run' starts a program; what programs share goes in a 'def'");
    else if (compiler->started.source)
        return refuse(call, NULL, "a program has been run already, and a host runs only one");

    program->section.flags |= is_live ? SECTION_STARTED : 0;
    if (!may_be_vendors) {
        compiler->started = call->location;
        compiler->live_before_start = compiler->live.instructions.count;
    }
    return NOTHING;
}

static void finish_program(struct compiler *compiler, struct item *item)
{
    struct builder *builder = item->builder;
    struct form *form = &builder->form;
    struct site site = {form->functions.items[0], .copies = 1};
    struct call call = {compiler, "program", builder->location = item->section.origin.location};
    begin_function(compiler, builder, &site);
    start_inputs(&call);
    const size_t count = builder->code.instructions.count;
    initialize_adopted(compiler);
    start_windows(compiler);
    code_move_back(&builder->code, builder->code.instructions.count - count, 0);
    add_instruction(compiler, (struct instruction){DO_CALL, 1});
    site.is_dead = !builder->can_finish;
    end_function(compiler);

    struct error error;
    form_simplify(form);
    FOR_EACH (struct function *, function, &form->functions)
        check_sends(compiler, &(*function)->instructions);
    if (!form_to_bytecode(form, &item->section, &error))
        report_failure(compiler, item->section.origin.location, &error);
    item->section.symbol.size = (int32_t)item->section.contents.data.size;
}

void check_program_is_last(struct compiler *compiler)
{
    const struct instructions *live = &compiler->live.instructions;
    if (compiler->started.source && live->count > compiler->live_before_start) {
        report_error(compiler, live->items[compiler->live_before_start].location,
                     "this would be sent before the program starts, not after it");
        report_note(compiler, compiler->started, "the 'run' of a program belongs last");
    }
}

void finish_programs(struct compiler *compiler)
{
    for (size_t i = 0; i < compiler->items.count && !compiler->stopped; i++) {
        if (compiler->items.items[i]->builder)
            finish_program(compiler, compiler->items.items[i]);
    }
}

void builder_free(struct builder *builder)
{
    FOR_EACH (struct function *, function, &builder->form.functions) {
        free((*function)->instructions.items);
        free((*function)->locals.items);
        free(*function);
    }
    free(builder->form.functions.items);
    free(builder->form.globals.items);
    free(builder->versions.items);
    free(builder->first_values.items);
    map_free(&builder->adopted);
    code_free(&builder->code);
    free(builder);
}
