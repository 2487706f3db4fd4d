/* Makes a statement of every row in the model's command table. Each sends exactly its command. */
#include "compiler/lower/lower.h"
#include "lib/target/encode.h"
#include "lib/target/setting.h"

int32_t take_parameter(struct call *call, const char *name, const struct parameter *parameter)
{
    const int32_t unit_us = unit_microseconds(parameter->unit, call->compiler->model);
    if (parameter->choices)
        return take_word(call, name, 0);
    if (parameter->unit == UNIT_RGB)
        return take_color(call, name, 0);
    if (parameter->unit == UNIT_RGB565)
        return (int32_t)rgb565_from_color((uint32_t)take_color(call, name, 0));
    if (parameter->unit == UNIT_FLAG)
        return take_flag(call, name, false);
    return unit_us > 0 ? take_ticks(call, name, unit_us, 0) : take_number(call, name, 0);
}

static void check_argument(struct call *call, const struct parameter *parameter,
                           const struct arguments *arguments)
{
    struct error error;
    if (parameter_check(&(struct context){.model = call->compiler->model}, call->command, parameter,
                        arguments, parameter_get(parameter, arguments), &error))
        return;
    refuse(call, parameter->name, "%s", error.message);
    if (call->command->operation == OP_CURSOR &&
        model_has(call->compiler->model, OP_CHARACTERS_AT) && parameter->scale > 1 &&
        arguments->y % parameter->scale != 0)
        report_note(call->compiler, argument_location(call, parameter->name),
                    "the cursor moves in rows; text(…, x: %d, y: %d) writes at any dot",
                    arguments->x, arguments->y);
}

static struct value run_command(struct call *call)
{
    const struct command *command = call->command;
    struct arguments arguments = {0};
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter))
            parameter_set(parameter, &arguments, take_parameter(call, parameter->name, parameter));
    }
    /* A range may depend on the parameters before it, so the first that is wrong ends the checks.
     */
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter) && !call->failed)
            check_argument(call, parameter, &arguments);
    }

    struct buffer data = {0};
    take_data(call, &data);
    arguments.data = buffer_bytes(&data);
    emit_command(call, command, arguments, (struct reference){0});
    buffer_free(&data);
    return NOTHING;
}

static void define_command(struct compiler *compiler, const struct command *command)
{
    struct slot *slots = arena_allocate(&compiler->arena, (PARAMETER_LIMIT + 2) * sizeof *slots);
    size_t count = 0;
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter))
            slots[count++] = (struct slot){
                parameter->name, parameter->optional ? OPTIONAL : REQUIRED, parameter->choices};
    }
    /* An optional parameter in the middle would swallow an argument meant for the next. */
    for (size_t i = count; i-- > 1;) {
        if (slots[i - 1].kind == OPTIONAL && slots[i].kind != OPTIONAL)
            slots[i - 1].kind = BY_NAME;
    }
    if (command->payload)
        slots[count] = (struct slot){"data", THE_REST};

    struct statement *statements = arena_allocate(&compiler->arena, 2 * sizeof *statements);
    statements[0] = (struct statement){command->name, run_command, slots, command};
    define_statements(compiler, statements);
}

void define_model_statements(struct compiler *compiler)
{
    FOR_EACH_COMMAND (command, compiler->model) {
        if (!command->no_statement)
            define_command(compiler, command);
    }
    for (const struct setting *each = compiler->model->family->settings; each->name; each++)
        define_words(compiler, setting_parameter(compiler->model, each)->choices);

    define_statements(compiler, text_statements);
    define_statements(compiler, picture_statements);
    define_statements(compiler, shape_statements);
    define_statements(compiler, control_statements);
    if (model_has(compiler->model, OP_DMA_WRITE))
        define_statements(compiler, dma_statements);
    if (model_has(compiler->model, OP_TOUCH_SWITCHES))
        define_statements(compiler, panel_statements);
    if (model_has(compiler->model, OP_CLEAR_LAYER))
        define_statements(compiler, layer_statements);
}

bool explain_missing_command(struct compiler *compiler, const struct node *call)
{
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        const struct command *command = model_command_named(model, call->name);
        if (!command)
            continue;
        if (command->no_statement) {
            report_error(compiler, call->location,
                         "'%s' can ruin a module, so no statement sends it", call->name);
            return true;
        }
        report_error(compiler, call->location, "%s has no '%s'%s", compiler->model->name,
                     call->name, compiler->model->dma ? " in Graphic DMA mode" : "");
        report_note(compiler, call->location,
                    "other models or firmware have; 'if (has(\"%s\"))' tells which", call->name);
        return true;
    }
    return false;
}
