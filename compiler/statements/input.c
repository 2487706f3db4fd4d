/* Statements through which a program reads the module and talks to its host. Touch is handled by
 * input.vfd and touch.vfd in stdlib/builtin. */
#include "compiler/statements/statements.h"
#include "lib/target/encode.h"

static bool require_run_time(struct call *call)
{
    call->out.failed |= !require_program(call->evaluator, call->out.location, call->out.name);
    return !call->out.failed;
}

static bool require_touch(struct call *call)
{
    const struct model *model = call->out.model;
    if (require_run_time(call) && !model->has_touch_panel && model_touch_switch_count(model) == 0) {
        refuse(call, NULL, "%s has no touch switches or panel", model->name);
        add_note(call, NULL, "HAS_TOUCH tells which models have");
    }
    if (!call->out.failed)
        call->out.code->senses_touch = true;
    return !call->out.failed;
}

static void refresh_touches(struct call *call)
{
    call->out.failed |= inline_routine(call, "refresh_touches").kind == VALUE_ERROR;
}

static struct value run_pressed(struct call *call)
{
    const struct model *model = call->out.model;
    if (!require_touch(call))
        return ERROR_VALUE;
    const int32_t count = !model->has_touch_panel           ? model_touch_switch_count(model)
                          : model_has(model, OP_TOUCH_AREA) ? TOUCH_AREA_LIMIT
                                                            : CUSTOM_SWITCH_LIMIT;
    const struct operand number = take_operand(call, "number", 1, count, 1);
    refresh_touches(call);
    return runtime_value(VALUE_NUMBER, CALL_ROUTINE(&call->out, "pressed", passed(number)));
}

static struct value run_sensor(struct call *call)
{
    if (!require_touch(call))
        return ERROR_VALUE;
    refresh_touches(call);
    return runtime_value(VALUE_NUMBER, call_routine(&call->out, call->out.name, NULL, 0));
}

static struct value run_discard_touches(struct call *call)
{
    run_sensor(call);
    return NOTHING;
}

static struct value run_position(struct call *call)
{
    const struct model *model = call->out.model;
    if (require_touch(call) && !model_has(model, OP_TOUCH_COORDINATES))
        return refuse(
            call, NULL,
            "%s does not report where it is touched; touched_area() gives the switch or area",
            model->name);
    return run_sensor(call);
}

static bool require_command(struct call *call, enum operation operation, const char *what)
{
    if (require_run_time(call) && !model_has(call->out.model, operation))
        refuse(call, NULL, "%s has no %s", call->out.model->name, what);
    return !call->out.failed;
}

static struct value send_query(struct call *call, enum operation operation, struct draft *draft)
{
    return send_and_await(call, model_command(call->out.model, operation), draft);
}

static struct value run_port(struct call *call)
{
    struct draft draft = {0};
    if (!require_command(call, OP_READ_PORT, "I/O ports"))
        return ERROR_VALUE;
    DRAFT_SET(&draft, number,
              take_operand(call, "number", 0, call->out.model->family->port_count - 1, 0));
    return send_query(call, OP_READ_PORT, &draft);
}

/* Only the linker knows where a blob is. It fills in a command that is never sent, whose last four
 * bytes the program reads: the memory, and the address within it. */
static struct operand blob_address(struct call *call, struct item *blob)
{
    struct buffer bytes = {0};
    struct error error;
    if (!encode(&bytes, call->out.model, OP_READ_MEMORY,
                &(struct arguments){.memory = any_blob_memory(call->out.model), .size = 1}, &error))
        refuse(call, NULL, "%s", error.message);

    const struct operand place =
        add_result(call->out.builder,
                   (struct instruction){
                       DO_LOOK_UP, 1, OPERANDS(constant(0)), .bytes = buffer_bytes(&bytes),
                       .relocation = relocation_for(call->out.lowering, (struct reference){blob})});
    buffer_free(&bytes);
    return place;
}

static struct value peek_blob(struct call *call, struct item *blob)
{
    struct builder *builder = call->out.builder;
    const int32_t size = blob->section.symbol.size;
    if (blob->is_inline || size == 0)
        return refuse(call, "place", "'%s' must be in general memory, and declared in this source",
                      blob->section.symbol.name);
    const struct operand offset = take_operand(call, "offset", 0, size - 1, 0);
    const struct operand place = blob_address(call, blob);
    const struct operand start =
        compute_with(builder, compute_with(builder, place, OPERATOR_SHIFT_RIGHT, 8),
                     OPERATOR_BIT_AND, FROM2_BANK_SIZE - 1);
    const struct operand address = compute(builder, start, OPERATOR_ADD, offset);
    const struct operand bank = compute_with(builder, address, OPERATOR_DIVIDE, FROM2_BANK_SIZE);

    struct draft draft = {{.size = 1}, .is_trusted = true};
    DRAFT_SET(&draft, memory, compute(builder, place, OPERATOR_ADD, bank));
    DRAFT_SET(&draft, address, address);
    return send_query(call, OP_READ_MEMORY, &draft);
}

static struct value run_peek(struct call *call)
{
    const struct value place = argument_named(call, "place")->value;
    if (!require_command(call, OP_READ_MEMORY, "general memory"))
        return ERROR_VALUE;
    if (place.kind == VALUE_BLOB)
        return peek_blob(call, place.item);
    if (is_given(call, "offset"))
        return refuse(call, "offset", "only a blob has an offset");
    struct draft draft = {{.memory = CODE_GENERAL_RAM, .size = 1}, .is_trusted = true};
    DRAFT_SET(&draft, address, take_operand(call, "place", 0, GENERAL_RAM_SIZE - 1, 0));
    return send_query(call, OP_READ_MEMORY, &draft);
}

static struct value run_poke(struct call *call)
{
    if (!require_command(call, OP_STORE_MEMORY, "general memory"))
        return ERROR_VALUE;
    struct draft draft = {{.memory = CODE_GENERAL_RAM}, .is_trusted = true};
    DRAFT_SET(&draft, address, take_operand(call, "address", 0, GENERAL_RAM_SIZE - 1, 0));
    data_put(&draft.data, take_operand(call, "byte", 0, UINT8_MAX, 0), 1);
    emit_draft(&call->out, OP_STORE_MEMORY, &draft);
    return NOTHING;
}

static struct value run_elapsed(struct call *call)
{
    if (!require_run_time(call))
        return ERROR_VALUE;
    return runtime_value(VALUE_TIME, add_result(call->out.builder, (struct instruction){DO_CLOCK}));
}

static struct value run_emit(struct call *call)
{
    if (!require_run_time(call))
        return ERROR_VALUE;
    const struct operand id = take_any_number(call, "id");
    const struct value value = argument_named(call, "value")->value;
    const struct operand number =
        is_scalar(value) ? operand_of(value) : take_any_number(call, "value");
    add_instruction(call->out.builder, (struct instruction){DO_EMIT, OPERANDS(id, number)});
    return NOTHING;
}

static struct value run_receive(struct call *call)
{
    return runtime_value(VALUE_NUMBER,
                         add_result(call->out.builder, (struct instruction){DO_RECEIVE}));
}

static struct value run_poll(struct call *call)
{
    return runtime_value(VALUE_NUMBER,
                         add_result(call->out.builder, (struct instruction){DO_POLL}));
}

static struct value run_repeat(struct call *call)
{
    const struct operand byte = take_any_number(call, "byte");
    const struct operand count = take_any_number(call, "count");
    add_instruction(call->out.builder, (struct instruction){DO_REPEAT, OPERANDS(byte, count)});
    return NOTHING;
}

/* Sends a command for a monochrome picture, up to its data. */
static struct value run_begin_picture(struct call *call)
{
    struct draft draft = {.is_open = true};
    DRAFT_SET(&draft, width, take_any_number(call, "width"));
    DRAFT_SET(&draft, height, take_any_number(call, "height"));
    DRAFT_SET(&draft, x, take_any_number(call, "x"));
    DRAFT_SET(&draft, y, take_any_number(call, "y"));
    emit_draft(&call->out, is_given(call, "x") ? OP_BIT_IMAGE_AT : OP_BIT_IMAGE, &draft);
    return NOTHING;
}

const struct statement input_statements[] = {
    {"pressed", run_pressed, SLOTS({"number"})},
    {"touched", run_sensor, NO_SLOTS},
    {"touched_area", run_sensor, NO_SLOTS},
    {"touch_x", run_position, NO_SLOTS},
    {"touch_y", run_position, NO_SLOTS},
    {"next_press", run_sensor, NO_SLOTS},
    {"discard_touches", run_discard_touches, NO_SLOTS},
    {"port", run_port, SLOTS({"number"})},
    {"peek", run_peek, SLOTS({"place"}, {"offset", OPTIONAL})},
    {"poke", run_poke, SLOTS({"address"}, {"byte"})},
    {"elapsed", run_elapsed, NO_SLOTS},
    {"emit", run_emit, SLOTS({"id"}, {"value", OPTIONAL})},

    {"receive", run_receive, NO_SLOTS, .is_internal = true},
    {"poll", run_poll, NO_SLOTS, .is_internal = true},
    {"repeat", run_repeat, SLOTS({"byte"}, {"count"}), .is_internal = true},
    {"begin_picture", run_begin_picture,
     SLOTS({"width"}, {"height"}, {"x", OPTIONAL}, {"y", OPTIONAL}), .is_internal = true},
    {0},
};
