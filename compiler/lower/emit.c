#include "compiler/lower/emit.h"

#include "compiler/lower/branch.h"
#include "compiler/lower/cursor.h"
#include "lib/target/decode.h"

void apply_shift(struct emitter *out, const struct command *command, struct draft *draft)
{
    struct builder *builder = out->builder;
    const struct code *code = out->code;
    const struct arguments at = draft->arguments;
    if ((is_constant(code->shift_x) && is_constant(code->shift_y)) || !command ||
        !command_parameter(command, "x"))
        return;
    draft->is_trusted = true;
    DRAFT_SET(draft, x, compute_with(builder, code->shift_x, OPERATOR_ADD, at.x));
    DRAFT_SET(draft, y, compute_with(builder, code->shift_y, OPERATOR_ADD, at.y));
    if (command_parameter(command, "x2")) {
        DRAFT_SET(draft, x2,
                  minimum(builder, compute_with(builder, code->shift_x, OPERATOR_ADD, at.x2),
                          constant(out->model->memory_width - 1)));
        DRAFT_SET(draft, y2,
                  minimum(builder, compute_with(builder, code->shift_y, OPERATOR_ADD, at.y2),
                          constant(out->model->memory_height - 1)));
    }
}

static void note_modes(struct code *code, const struct command *command, const struct draft *draft)
{
    const enum operation operation = command->operation;
    modes_apply(&code->modes, command, &draft->arguments);
    code->scrolls |= operation >= OP_VERTICAL_SCROLL_MODE && operation <= OP_SCROLL_ON_MODE;
    if (command_mode(command) == operation && draft->varying_count > 0) {
        code->modes.of[operation] = (struct mode){.varies = true};
        move(&code->builder, shadow_of(code, operation),
             draft_get(draft, command->parameters[0].offset));
        if (operation == OP_MAGNIFY)
            move(&code->builder, lazy_global(&code->builder, &code->magnify_y_shadow),
                 DRAFT_GET(draft, y));
    }
}

/* Unlike check_refusals, the modes know of an overlay across a program's branches and calls. */
static void refuse_if_covered(struct emitter *out, const struct command *command)
{
    struct error error;
    if (command && !out->failed && !out->lowering->is_exact &&
        mode_is(&out->code->modes, OP_UPPER_BACKGROUND, true) &&
        !check_under_overlay(command, &error)) {
        report_failure(out->lowering->reporter, out->location, &error);
        out->failed = true;
    }
}

void emit_command(struct emitter *out, const struct command *command, struct draft *draft)
{
    refuse_if_covered(out, command);
    if (command && !out->failed)
        cursor_before(out, command);
    apply_shift(out, command, draft);
    add_draft(out, command, draft);
    if (command && !out->failed) {
        if (!note_macro_start(out, command, draft->reference.item))
            note_modes(out->code, command, draft);
        cursor_after(out->code, command, draft);
    }
}

void emit_draft(struct emitter *out, enum operation operation, struct draft *draft)
{
    emit_command(out, model_command(out->model, operation), draft);
}

void emit_reference(struct emitter *out, enum operation operation, struct arguments arguments,
                    struct reference reference)
{
    emit_draft(out, operation, &(struct draft){arguments, .reference = reference});
}

void emit(struct emitter *out, enum operation operation, struct arguments arguments)
{
    emit_reference(out, operation, arguments, (struct reference){0});
}

void emit_untracked(struct emitter *out, enum operation operation, struct arguments arguments)
{
    add_draft(out, model_command(out->model, operation), &(struct draft){arguments});
}

static void emit_characters(struct emitter *out, struct instruction send)
{
    if (out->failed || send.bytes.size == 0)
        return;
    send.location = out->location;
    cursor_before(out, NULL);
    add_instruction(out->builder, send);
    cursor_after(out->code, NULL, NULL);
}

void emit_bytes(struct emitter *out, struct bytes bytes)
{
    emit_characters(out, (struct instruction){.bytes = bytes});
}

void emit_data(struct emitter *out, struct data *data)
{
    emit_characters(out, (struct instruction){.operands = data->operands.items,
                                              .operand_count = data->operands.count,
                                              .bytes = buffer_bytes(&data->bytes),
                                              .holes = data->holes.items});
    data_free(data);
}

void emit_raw(struct emitter *out, struct data *data)
{
    struct modes after = out->code->modes;
    for (struct bytes rest = buffer_bytes(&data->bytes); rest.size > 0;) {
        const struct decoded decoded = decode(&(struct context){.model = out->model}, rest);
        if (decoded.kind == DECODED_COMMAND)
            modes_apply(&after, decoded.command, &decoded.arguments);
        if (decoded.kind == DECODED_INCOMPLETE)
            modes_forget(&after);
        else if (decoded.kind == DECODED_COMMAND && data->holes.count > 0)
            after.of[decoded.command->operation] = (struct mode){0};
        rest = bytes_from(rest, decoded.size);
    }
    emit_data(out, data);
    out->code->modes = after;
}

void emit_pause(struct emitter *out, struct operand milliseconds)
{
    if (!out->failed && (!is_constant(milliseconds) || milliseconds.number > 0))
        add_instruction(out->builder, (struct instruction){DO_WAIT, OPERANDS(milliseconds),
                                                           .location = out->location});
}

void emit_code(struct emitter *out, const struct code *code)
{
    struct code *into = out->code;
    cursor_before(out, NULL);
    FOR_EACH (const struct instruction, instruction, &code->builder.instructions) {
        struct instruction copy = *instruction;
        copy.location = out->location;
        add_instruction(out->builder, copy);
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
