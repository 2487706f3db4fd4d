/* Makes a statement of every row in the model's command table. Each sends exactly its command. */
#include "compiler/lower/lower.h"
#include "lib/target/encode.h"
#include "lib/target/setting.h"

#include <stdlib.h>

struct operand take_parameter(struct call *call, const char *name,
                              const struct parameter *parameter)
{
    const int32_t unit_us = unit_microseconds(parameter->unit, call->compiler->model);
    if (parameter->choices)
        return constant(take_word(call, name, 0));
    /* stdlib/builtin is given its colours as the wire has them. */
    if ((parameter->unit == UNIT_RGB || parameter->unit == UNIT_RGB565) &&
        scope_realm(&call->compiler->scope) != REALM_BUILTIN)
        return wire_color(call->compiler, take_varying_color(call, name, 0));
    if (parameter->unit == UNIT_FLAG)
        return take_varying_flag(call, name, false);
    return unit_us > 0 ? take_varying_ticks(call, name, unit_us, 0) : take_any(call, name);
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

/* Returns a run-time number as a choice among the parameter's words, read as take_word would. */
static struct value choose_word(struct call *call, const struct parameter *parameter,
                                struct operand number)
{
    struct compiler *compiler = call->compiler;
    const struct allowed allowed = parameter_allowed(
        parameter, &(struct context){.model = compiler->model}, &(struct arguments){0});
    ARRAY(struct value) words = {0};
    struct buffer numbers = {0};
    struct operand found = constant(0);
    for (const struct choice *choice = parameter->choices; choice->name; choice++) {
        if (!allowed_has(&allowed, choice->value) ||
            choice_of(parameter->choices, choice->value) != choice)
            continue;
        char *end;
        const long spelled = strtol(choice->name, &end, 10);
        const int32_t key = *end ? choice->value : (int32_t)spelled;
        APPEND(&words, (struct value){VALUE_WORD, .bytes = bytes_of_string(choice->name)});
        buffer_printf(&numbers, "%s%d", numbers.size ? ", " : "", key);
        found = compute(compiler, found, OPERATOR_ADD,
                        compute_with(compiler, compute_with(compiler, number, OPERATOR_EQUAL, key),
                                     OPERATOR_MULTIPLY, (int32_t)words.count));
    }
    require(compiler, found, FAULT_RANGE, "'%s' of '%s' must be one of %s", parameter->name,
            call->name, buffer_string(&numbers));
    const struct value choice =
        new_choice(compiler, compute_with(compiler, found, OPERATOR_SUBTRACT, 1),
                   (struct list){words.items, words.count});
    free(words.items);
    buffer_free(&numbers);
    return choice;
}

static struct value run_command(struct call *call)
{
    const struct command *command = call->command;
    FOR_EACH_PARAMETER (parameter, command) {
        struct argument *argument =
            parameter->choices ? (struct argument *)argument_named(call, parameter->name) : NULL;
        if (argument && argument->value.kind == VALUE_RUNTIME &&
            type_of(argument->value) == VALUE_NUMBER) {
            argument->value = choose_word(call, parameter, operand_of(argument->value));
            return run_for_each_choice(call, run_command);
        }
    }

    struct draft draft = {0};
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter))
            draft_set(&draft, parameter->offset, take_parameter(call, parameter->name, parameter));
    }
    take_data(call, &draft.data, 0);
    draft_stand_in(call->compiler->model, command, &draft);
    /* A range may depend on those before it, so the first parameter that is wrong ends the checks.
     */
    FOR_EACH_PARAMETER (parameter, command) {
        /* One whose range may depend on a run-time value is checked with the draft. */
        const bool is_deferred = parameter->limit && draft.varying_count > 0 &&
                                 draft.varying[0].offset != parameter->offset;
        if (parameter_is_written(parameter) && !is_deferred && !call->failed)
            check_argument(call, parameter, &draft.arguments);
    }
    emit_draft(call, command, &draft);
    const bool awaits = call->compiler->builder && command_replies(command);
    return awaits ? await_reply(call, command, &draft.arguments) : NOTHING;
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
    define_statements(compiler, animation_statements);
    define_statements(compiler, shape_statements);
    define_statements(compiler, control_statements);
    define_statements(compiler, input_statements);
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
                    "other models or firmware have it; 'if (has(\"%s\"))' tells which", call->name);
        return true;
    }
    return false;
}
