/* Adds instructions to the code that is being made. */
#include "compiler/lower/lower.h"

void apply_shift(struct call *call, const struct command *command, struct draft *draft)
{
    struct compiler *compiler = call->compiler;
    const struct code *code = compiler->code;
    const struct arguments at = draft->arguments;
    if ((is_constant(code->shift_x) && is_constant(code->shift_y)) || !command ||
        !command_parameter(command, "x"))
        return;
    draft->is_trusted = true;
    DRAFT_SET(draft, x, compute_with(compiler, code->shift_x, OPERATOR_ADD, at.x));
    DRAFT_SET(draft, y, compute_with(compiler, code->shift_y, OPERATOR_ADD, at.y));
    if (command_parameter(command, "x2")) {
        DRAFT_SET(draft, x2,
                  least(compiler, compute_with(compiler, code->shift_x, OPERATOR_ADD, at.x2),
                        constant(compiler->model->memory_width - 1)));
        DRAFT_SET(draft, y2,
                  least(compiler, compute_with(compiler, code->shift_y, OPERATOR_ADD, at.y2),
                        constant(compiler->model->memory_height - 1)));
    }
}

static void note_modes(struct compiler *compiler, const struct command *command,
                       const struct draft *draft)
{
    const enum operation operation = command->operation;
    modes_apply(&compiler->code->modes, command, &draft->arguments);
    compiler->code->scrolls |=
        operation >= OP_VERTICAL_SCROLL_MODE && operation <= OP_SCROLL_ON_MODE;
    if (is_mode(operation) && draft->varying_count > 0) {
        compiler->code->modes.of[operation] = (struct mode){.varies = true};
        move(compiler, shadow_of(compiler, operation),
             draft_get(draft, command->parameters[0].offset));
    }
    /* For `newline` on a model with no line feed. */
    if (operation == OP_CURSOR && compiler->builder)
        move(compiler, shadow_of(compiler, operation),
             draft_get(draft, offsetof(struct arguments, y)));
}

void emit_draft(struct call *call, const struct command *command, struct draft *draft)
{
    if (draft->reference.item)
        draft->reference.item->used = true;
    if (command && !call->failed)
        cursor_before(call, command->operation);
    apply_shift(call, command, draft);
    add_draft(call, command, draft);
    if (command && !call->failed) {
        note_modes(call->compiler, command, draft);
        cursor_after(call->compiler, command->operation, draft);
    }
}

void emit_command(struct call *call, const struct command *command, struct arguments arguments,
                  struct reference reference)
{
    emit_draft(call, command, &(struct draft){arguments, .reference = reference});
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
    add_draft(call, model_command(call->compiler->model, operation), &(struct draft){arguments});
}

static void emit_characters(struct call *call, struct instruction send)
{
    if (call->failed || send.bytes.size == 0)
        return;
    send.location = call->location;
    cursor_before(call, OP_NONE);
    add_instruction(call->compiler, send);
    cursor_after(call->compiler, OP_NONE, &(struct draft){0});
}

void emit_bytes(struct call *call, struct bytes bytes)
{
    emit_characters(call, (struct instruction){.bytes = bytes});
}

void emit_data(struct call *call, struct data *data)
{
    emit_characters(call, (struct instruction){.operands = data->operands.items,
                                               .operand_count = data->operands.count,
                                               .bytes = buffer_bytes(&data->bytes),
                                               .holes = data->holes.items});
    data_free(data);
}

void emit_pause(struct call *call, struct operand milliseconds)
{
    if (!call->failed && (!is_constant(milliseconds) || milliseconds.number > 0))
        add_instruction(call->compiler, (struct instruction){DO_WAIT, OPERANDS(milliseconds),
                                                             .location = call->location});
}

void emit_code(struct call *call, const struct code *code)
{
    struct code *into = call->compiler->code;
    cursor_before(call, OP_NONE);
    FOR_EACH (const struct instruction, instruction, &code->instructions) {
        struct instruction copy = *instruction;
        copy.location = call->location;
        if (!call->compiler->stopped)
            add_instruction(call->compiler, copy);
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
