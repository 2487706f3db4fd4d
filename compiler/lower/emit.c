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

static void encode_and_append(struct call *call, const struct command *command,
                              const struct arguments *arguments, struct reference reference)
{
    struct buffer bytes = {0};
    struct error error;
    if (call->failed)
        return;
    if (!command)
        refuse(call, NULL, "%s has no way to do this '%s'", call->compiler->model->name,
               call->name);
    else if (encode_command(&bytes, &(struct context){.model = call->compiler->model}, command,
                            arguments, &error))
        append(call, (struct instruction){command, buffer_bytes(&bytes), reference});
    else
        refuse(call, NULL, "%s", error.message);
    buffer_free(&bytes);
}

void emit_command(struct call *call, const struct command *command, struct arguments arguments,
                  struct reference reference)
{
    if (reference.item)
        reference.item->used = true;
    if (command && !call->failed)
        cursor_before(call, command->operation);
    encode_and_append(call, command, &arguments, reference);
    if (command && !call->failed) {
        modes_apply(&call->compiler->code->modes, command, &arguments);
        cursor_after(call->compiler, command->operation, &arguments);
    }
}

void emit_reference(struct call *call, enum operation operation, struct arguments arguments,
                    struct reference reference)
{
    emit_command(call, model_command(call->compiler->model, operation), arguments, reference);
}

void emit(struct call *call, enum operation operation, struct arguments arguments)
{
    emit_reference(call, operation, arguments, (struct reference){0});
}

void emit_unseen(struct call *call, enum operation operation, struct arguments arguments)
{
    encode_and_append(call, model_command(call->compiler->model, operation), &arguments,
                      (struct reference){0});
}

void emit_bytes(struct call *call, struct bytes bytes)
{
    if (call->failed || bytes.size == 0)
        return;
    cursor_before(call, OP_NONE);
    append(call, (struct instruction){.bytes = bytes});
    cursor_after(call->compiler, OP_NONE, &(struct arguments){0});
}

void emit_pause(struct call *call, int32_t milliseconds)
{
    if (!call->failed && milliseconds > 0)
        append(call, (struct instruction){.pause_ms = milliseconds});
}

void emit_code(struct call *call, const struct code *code)
{
    struct code *into = call->compiler->code;
    cursor_before(call, OP_NONE);
    FOR_EACH (const struct instruction, instruction, &code->instructions) {
        if (!call->failed)
            append(call, *instruction);
    }
    for (size_t i = 0; i < OP_COUNT; i++) {
        if (code->modes.of[i].known)
            into->modes.of[i] = code->modes.of[i];
    }
    into->cursor.is_known = false;
    if (code->display_memory.size > 0) {
        buffer_free(&into->display_memory);
        into->display_memory = buffer_copy(buffer_bytes(&code->display_memory));
    }
}

int32_t take_coordinate(struct call *call, const char *name)
{
    return take_between(call, name, -COORDINATE_LIMIT, COORDINATE_LIMIT, 0);
}
