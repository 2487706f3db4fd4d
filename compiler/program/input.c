/* What a program can ask of the module and of its host. The work is in stdlib/builtin/input.vfd. */
#include "compiler/lower/lower.h"
#include "lib/target/encode.h"

static struct operand receive(struct compiler *compiler)
{
    return add_result(compiler, (struct instruction){DO_RECEIVE});
}

/* The first byte is awaited here and not in the shared function, so that a time-out has this line.
 */
struct value await_reply(struct call *call, const struct command *command,
                         const struct arguments *arguments)
{
    struct compiler *compiler = call->compiler;
    const size_t header_size = MIN(command->reply_header.size, sizeof(int32_t));
    const size_t size = command_reply_size(command, compiler->model, arguments);
    if (size == 0 || call->failed)
        return NOTHING;
    compiler->builder->awaits_replies = true;
    const struct value first = runtime_value(VALUE_NUMBER, receive(compiler));
    const int32_t header = (int32_t)read_little(command->reply_header.data, header_size);
    return CALL_BUILTIN(call, "finish_reply", first, passed(constant(header)),
                        passed(constant((int32_t)header_size)), passed(constant((int32_t)size)));
}

void start_inputs(struct call *call)
{
    const struct builder *builder = call->compiler->builder;
    const struct code *live = &call->compiler->live;
    if (builder->awaits_replies || builder->senses_touch)
        CALL_BUILTIN(call, "start_listening", number_value(builder->senses_touch));
    for (int32_t i = 0; builder->senses_touch && i < live->touch_area_count; i++) {
        const struct rectangle area = live->touch_areas[i];
        CALL_BUILTIN(call, "define_area", passed(constant(i + 1)), passed(constant(area.x)),
                     passed(constant(area.y)), passed(constant(area.width)),
                     passed(constant(area.height)));
    }
}

static bool can_sense(struct call *call)
{
    const struct model *model = call->compiler->model;
    call->failed |= !require_program(call->compiler, call->location, call->name);
    if (!call->failed && !model->has_touch_panel && model_touch_switch_count(model) == 0) {
        refuse(call, NULL, "%s has no touch switches or panel", model->name);
        report_note(call->compiler, call->location, "HAS_TOUCH tells which models have");
    }
    if (!call->failed)
        call->compiler->builder->senses_touch = true;
    return !call->failed;
}

static struct value run_pressed(struct call *call)
{
    const struct model *model = call->compiler->model;
    if (!can_sense(call))
        return ERROR_VALUE;
    const int32_t count = !model->has_touch_panel           ? model_touch_switch_count(model)
                          : model_has(model, OP_TOUCH_AREA) ? TOUCH_AREA_LIMIT
                                                            : CUSTOM_SWITCH_LIMIT;
    const struct operand number = take_operand(call, "number", 1, count, 1);
    return expand_builtin(call, "pressed", scalar_value(VALUE_NUMBER, number));
}

static struct value run_sensor(struct call *call)
{
    return can_sense(call) ? expand_builtin(call, call->name, NOTHING) : ERROR_VALUE;
}

static struct value run_position(struct call *call)
{
    const struct model *model = call->compiler->model;
    if (can_sense(call) && !model_has(model, OP_TOUCH_COORDINATES))
        return refuse(
            call, NULL,
            "%s does not report where it is touched; touched_area() gives the switch or area",
            model->name);
    return run_sensor(call);
}

static bool can_use(struct call *call, enum operation operation, const char *what)
{
    call->failed |= !require_program(call->compiler, call->location, call->name);
    if (!call->failed && !model_has(call->compiler->model, operation))
        refuse(call, NULL, "%s has no %s", call->compiler->model->name, what);
    return !call->failed;
}

static struct value ask(struct call *call, enum operation operation, struct draft *draft)
{
    const struct command *command = model_command(call->compiler->model, operation);
    emit_draft(call, command, draft);
    return await_reply(call, command, &draft->arguments);
}

static struct value run_port(struct call *call)
{
    struct draft draft = {0};
    if (!can_use(call, OP_READ_PORT, "I/O ports"))
        return ERROR_VALUE;
    DRAFT_SET(&draft, number,
              take_operand(call, "number", 0, call->compiler->model->family->port_count - 1, 0));
    return ask(call, OP_READ_PORT, &draft);
}

/* Only the linker knows where a blob is. It fills in a command that is never sent, whose last four
 * bytes the program reads: the memory, and the address within it. */
static struct operand place_of(struct call *call, struct item *blob)
{
    struct buffer bytes = {0};
    struct error error;
    if (!encode(&bytes, call->compiler->model, OP_READ_MEMORY,
                &(struct arguments){.memory = CODE_FROM2, .size = 1}, &error))
        refuse(call, NULL, "%s", error.message);
    blob->used = true;
    const struct operand place = add_result(
        call->compiler, (struct instruction){DO_LOOK_UP, 1, OPERANDS(constant(0)),
                                             .bytes = buffer_bytes(&bytes), .reference = {blob}});
    buffer_free(&bytes);
    return place;
}

static struct value peek_blob(struct call *call, struct item *blob)
{
    struct compiler *compiler = call->compiler;
    const int32_t size = blob->section.symbol.size;
    if (blob->is_inline || size == 0)
        return refuse(call, "place", "'%s' must be in general memory, and declared in this source",
                      blob->section.symbol.name);
    const struct operand offset = take_operand(call, "offset", 0, size - 1, 0);
    const struct operand place = place_of(call, blob);
    const struct operand start =
        compute_with(compiler, compute_with(compiler, place, OPERATOR_SHIFT_RIGHT, 8),
                     OPERATOR_BIT_AND, FROM2_BANK_SIZE - 1);
    const struct operand address = compute(compiler, start, OPERATOR_ADD, offset);
    const struct operand bank = compute_with(compiler, address, OPERATOR_DIVIDE, FROM2_BANK_SIZE);

    struct draft draft = {{.size = 1}, .is_trusted = true};
    DRAFT_SET(&draft, memory, compute(compiler, place, OPERATOR_ADD, bank));
    DRAFT_SET(&draft, address, address);
    return ask(call, OP_READ_MEMORY, &draft);
}

static struct value run_peek(struct call *call)
{
    const struct value place = argument_named(call, "place")->value;
    if (!can_use(call, OP_READ_MEMORY, "general memory"))
        return ERROR_VALUE;
    if (place.kind == VALUE_BLOB)
        return peek_blob(call, place.item);
    if (is_given(call, "offset"))
        return refuse(call, "offset", "only a blob has an offset");
    struct draft draft = {{.memory = CODE_GENERAL_RAM, .size = 1}, .is_trusted = true};
    DRAFT_SET(&draft, address, take_operand(call, "place", 0, GENERAL_RAM_SIZE - 1, 0));
    return ask(call, OP_READ_MEMORY, &draft);
}

static struct value run_poke(struct call *call)
{
    if (!can_use(call, OP_STORE_MEMORY, "general memory"))
        return ERROR_VALUE;
    struct draft draft = {{.memory = CODE_GENERAL_RAM}, .is_trusted = true};
    DRAFT_SET(&draft, address, take_operand(call, "address", 0, GENERAL_RAM_SIZE - 1, 0));
    data_put(&draft.data, take_operand(call, "byte", 0, UINT8_MAX, 0), 1);
    emit_draft(call, model_command(call->compiler->model, OP_STORE_MEMORY), &draft);
    return NOTHING;
}

static struct value run_elapsed(struct call *call)
{
    if (!require_program(call->compiler, call->location, call->name))
        return ERROR_VALUE;
    return runtime_value(VALUE_TIME, add_result(call->compiler, (struct instruction){DO_CLOCK}));
}

static struct value run_emit(struct call *call)
{
    if (!require_program(call->compiler, call->location, call->name))
        return ERROR_VALUE;
    const struct operand id = take_any(call, "id");
    const struct value value = argument_named(call, "value")->value;
    const struct operand number = is_scalar(value) ? operand_of(value) : take_any(call, "value");
    add_instruction(call->compiler, (struct instruction){DO_EMIT, OPERANDS(id, number)});
    return NOTHING;
}

const struct statement input_statements[] = {
    {"pressed", run_pressed, SLOTS({"number"})},
    {"touched", run_sensor, NO_SLOTS},
    {"touched_area", run_sensor, NO_SLOTS},
    {"touch_x", run_position, NO_SLOTS},
    {"touch_y", run_position, NO_SLOTS},
    {"port", run_port, SLOTS({"number"})},
    {"peek", run_peek, SLOTS({"place"}, {"offset", OPTIONAL})},
    {"poke", run_poke, SLOTS({"address"}, {"byte"})},
    {"elapsed", run_elapsed, NO_SLOTS},
    {"emit", run_emit, SLOTS({"id"}, {"value", OPTIONAL})},
    {0},
};

static struct value run_receive(struct call *call)
{
    return runtime_value(VALUE_NUMBER, receive(call->compiler));
}

static struct value run_poll(struct call *call)
{
    return runtime_value(VALUE_NUMBER, add_result(call->compiler, (struct instruction){DO_POLL}));
}

static struct value run_repeat(struct call *call)
{
    const struct operand byte = take_any(call, "byte");
    const struct operand count = take_any(call, "count");
    add_instruction(call->compiler, (struct instruction){DO_REPEAT, OPERANDS(byte, count)});
    return NOTHING;
}

/* Sends a command for a monochrome picture, up to its data. */
static struct value run_begin_picture(struct call *call)
{
    struct draft draft = {.is_open = true};
    DRAFT_SET(&draft, width, take_any(call, "width"));
    DRAFT_SET(&draft, height, take_any(call, "height"));
    DRAFT_SET(&draft, x, take_any(call, "x"));
    DRAFT_SET(&draft, y, take_any(call, "y"));
    emit_draft(
        call,
        model_command(call->compiler->model, is_given(call, "x") ? OP_BIT_IMAGE_AT : OP_BIT_IMAGE),
        &draft);
    return NOTHING;
}

const struct statement builtin_statements[] = {
    {"receive", run_receive, NO_SLOTS},
    {"poll", run_poll, NO_SLOTS},
    {"repeat", run_repeat, SLOTS({"byte"}, {"count"})},
    {"begin_picture", run_begin_picture,
     SLOTS({"width"}, {"height"}, {"x", OPTIONAL}, {"y", OPTIONAL})},
    {0},
};
