/* Adds instructions to the code that is being made. */
#include "compiler/lower/lower.h"
#include "lib/target/encode.h"

static void append(struct call *call, struct instruction instruction)
{
    struct compiler *compiler = call->compiler;
    if (++compiler->instruction_count > INSTRUCTION_LIMIT) {
        report_fatal(compiler, call->location,
                     "this makes more than %d commands; does a loop never end?", INSTRUCTION_LIMIT);
        call->failed = true;
        return;
    }

    /* What a later check finds is best shown where the user's own source asked for it. */
    instruction.location = call->location;
    for (const struct frame *frame = compiler->scope.frame; frame; frame = frame->caller)
        instruction.location = frame->call->location;
    instruction.bytes = arena_copy(&compiler->arena, instruction.bytes);
    APPEND(&compiler->code->instructions, instruction);
}

void emit_command(struct call *call, const struct command *command, struct arguments arguments,
                  struct reference reference)
{
    struct compiler *compiler = call->compiler;
    if (call->failed)
        return;
    if (reference.item)
        reference.item->used = true;

    struct buffer bytes = {0};
    struct error error;
    if (encode_command(&bytes, &(struct context){.model = compiler->model}, command, &arguments,
                       &error)) {
        append(call, (struct instruction){command, buffer_bytes(&bytes), reference});
        modes_apply(&compiler->code->modes, command, &arguments);
    } else {
        refuse(call, NULL, "%s", error.message);
    }
    buffer_free(&bytes);
}

void emit(struct call *call, enum operation operation, struct arguments arguments)
{
    const struct command *command = model_command(call->compiler->model, operation);
    if (command)
        emit_command(call, command, arguments, (struct reference){0});
    else if (!call->failed)
        refuse(call, NULL, "%s has no way to do '%s'", call->compiler->model->name, call->name);
}

void emit_bytes(struct call *call, struct bytes bytes)
{
    if (!call->failed && bytes.size > 0)
        append(call, (struct instruction){.bytes = bytes});
}

void ensure_mode(struct call *call, enum operation operation, int32_t value)
{
    const struct command *command = model_command(call->compiler->model, operation);
    if (!command || mode_is(&call->compiler->code->modes, operation, value))
        return;
    struct arguments arguments = {0};
    parameter_set(&command->parameters[0], &arguments, value);
    emit_command(call, command, arguments, (struct reference){0});
}

int32_t switch_mode(struct call *call, enum operation operation, int32_t value, int32_t usual)
{
    const int32_t before = mode_or(&call->compiler->code->modes, operation, usual);
    if (before != value)
        ensure_mode(call, operation, value);
    return before;
}

int32_t take_coordinate(struct call *call, const char *name)
{
    return take_between(call, name, -COORDINATE_LIMIT, COORDINATE_LIMIT, 0);
}
