/* Commands with arguments that are known only at run time. Such a command is encoded with
 * placeholders, and each placeholder becomes a hole that the program fills as it sends. */
#include "compiler/lower/draft.h"

#include "lib/target/encode.h"

#include <stdlib.h>

void data_put(struct data *data, struct operand number, size_t size)
{
    if (!is_constant(number)) {
        APPEND(&data->holes, (struct hole){data->bytes.size, size, true});
        APPEND(&data->operands, number);
    }
    buffer_put_big(&data->bytes, is_constant(number) ? (uint32_t)number.number : 0, size);
}

void data_free(struct data *data)
{
    buffer_free(&data->bytes);
    free(data->holes.items);
    free(data->operands.items);
    *data = (struct data){0};
}

static const struct varying *find_varying(const struct draft *draft, size_t offset)
{
    for (size_t i = 0; i < draft->varying_count; i++) {
        if (draft->varying[i].offset == offset)
            return &draft->varying[i];
    }
    return NULL;
}

bool draft_varies(const struct draft *draft, const struct parameter *parameter)
{
    return parameter_is_written(parameter) && find_varying(draft, parameter->offset);
}

void draft_set(struct draft *draft, size_t offset, struct operand operand)
{
    if (is_constant(operand))
        parameter_set(&(struct parameter){.offset = offset}, &draft->arguments, operand.number);
    else
        draft->varying[draft->varying_count++] = (struct varying){offset, operand};
}

struct operand draft_get(const struct draft *draft, size_t offset)
{
    const struct varying *varying = find_varying(draft, offset);
    return varying
               ? varying->operand
               : constant(parameter_get(&(struct parameter){.offset = offset}, &draft->arguments));
}

void draft_fill_in(const struct model *model, const struct command *command, struct draft *draft)
{
    if (draft->data.bytes.size > 0)
        draft->arguments.data = buffer_bytes(&draft->data.bytes);
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter->unit == UNIT_LENGTH) {
            parameter_set(parameter, &draft->arguments,
                          (int32_t)MIN(draft->arguments.data.size, INT32_MAX));
        } else if (draft_varies(draft, parameter)) {
            const struct allowed allowed =
                parameter_allowed(parameter, &(struct context){.model = model}, &draft->arguments);
            parameter_set(parameter, &draft->arguments, allowed_first(&allowed));
        }
    }
}

/* Lists in `whole` a hole and an operand for each varying argument, then those of the data. */
static void cut_holes(struct builder *builder, const struct command *command,
                      const struct draft *draft, struct data *whole)
{
    size_t offset = command->opcode.size;
    FOR_EACH_PARAMETER (parameter, command) {
        if (draft_varies(draft, parameter)) {
            const struct operand unbiased = compute_with(
                builder, draft_get(draft, parameter->offset), OPERATOR_SUBTRACT, parameter->bias);
            APPEND(&whole->operands,
                   compute_with(builder, unbiased, OPERATOR_DIVIDE, MAX(parameter->scale, 1)));
            APPEND(&whole->holes, (struct hole){offset, parameter->size, parameter->big_endian});
        }
        offset += parameter->size;
    }
    for (size_t i = 0; i < draft->data.holes.count; i++) {
        APPEND(&whole->operands, draft->data.operands.items[i]);
        APPEND(&whole->holes, draft->data.holes.items[i]);
        LAST(&whole->holes)->offset += offset;
    }
}

void add_draft(struct emitter *out, const struct command *command, struct draft *draft)
{
    struct builder *builder = out->builder;
    struct data whole = {0};
    struct error error;
    if (!command && !out->failed)
        lower_error(out, "%s has no way to do this '%s'", out->model->name, out->name);
    if (command && !out->failed) {
        struct command head = *command;
        head.payload = draft->is_open ? NULL : command->payload;
        draft_fill_in(out->model, command, draft);
        if (draft->varying_count + draft->data.holes.count > 0 && !draft->is_trusted &&
            !builder->is_trusted)
            check_ranges(out, command, draft);
        if (is_program(out->code) && out->code->cursor.window != 0)
            check_window(out, command, draft);
        if (!out->failed && !encode_command(&whole.bytes, &(struct context){.model = out->model},
                                            &head, &draft->arguments, &error)) {
            report_failure(out->lowering->reporter, out->location, &error);
            out->failed = true;
        }
        cut_holes(builder, command, draft, &whole);
    }
    if (!out->failed)
        add_instruction(builder, (struct instruction){
                                     .operands = whole.operands.items,
                                     .operand_count = whole.operands.count,
                                     .command = command,
                                     .bytes = buffer_bytes(&whole.bytes),
                                     .holes = whole.holes.items,
                                     .relocation = relocation_for(out->lowering, draft->reference),
                                     .is_open = draft->is_open,
                                     .is_verbatim = draft->is_verbatim,
                                     .location = out->location});
    out->failed |= out->lowering->reporter->stopped;
    data_free(&whole);
    data_free(&draft->data);
}
