/* Statements about time, light and macros, in the user's units. */
#include "compiler/lower/lower.h"
#include "lib/target/decode.h"
#include "lib/target/packet.h"

#include <stdlib.h>

/* A model with no short wait can still scroll by nothing, `count` times `time` ticks. */
static void wait_ticks(struct call *call, int32_t ticks)
{
    if (ticks > 0 && model_has(call->compiler->model, OP_SHORT_WAIT))
        emit(call, OP_SHORT_WAIT, (struct arguments){.time = ticks});
    else if (ticks > 0)
        emit(call, OP_SCROLL_BYTES, (struct arguments){.count = 1, .time = ticks});
}

/* Assumed: the screen is refreshed once a tick. */
static void wait_for_refreshes(struct call *call)
{
    const int32_t ticks = take_ticks(call, "time", call->compiler->model->tick_us, 0);
    for (int32_t i = 0; i < ticks && !call->failed; i++)
        emit(call, OP_DMA_SYNCHRONIZE, (struct arguments){.number = BROADCAST_ADDRESS});
}

/* Long waits take as much of the time as they can, and ticks take the rest. */
static struct value run_wait(struct call *call)
{
    const struct model *model = call->compiler->model;
    if (model->dma) {
        wait_for_refreshes(call);
        return NOTHING;
    }
    if (!model_has(model, OP_LONG_WAIT)) {
        emit_pause(call, take_milliseconds(call, "time", 0));
        return NOTHING;
    }
    const int64_t long_us = model->family->long_wait_us;
    const int64_t wanted_us = (int64_t)take_milliseconds(call, "time", 0) * 1000;
    if (wanted_us % long_us != 0 && wanted_us <= (int64_t)UINT8_MAX * model->tick_us) {
        wait_ticks(call, take_ticks(call, "time", model->tick_us, 0));
        return NOTHING;
    }
    for (int64_t left = wanted_us / long_us; left > 0 && !call->failed; left -= UINT8_MAX)
        emit(call, OP_LONG_WAIT, (struct arguments){.time = (int32_t)MIN(left, UINT8_MAX)});
    wait_ticks(call, (int32_t)((wanted_us % long_us + model->tick_us / 2) / model->tick_us));
    return NOTHING;
}

static struct value run_brightness(struct call *call)
{
    const struct model *model = call->compiler->model;
    const int32_t level = model_brightness_level(model, take_between(call, "percent", 0, 100, 100));
    if (model->dma)
        emit(call, OP_DMA_BRIGHTNESS,
             (struct arguments){.number = BROADCAST_ADDRESS, .value = level});
    else
        emit(call, OP_BRIGHTNESS, (struct arguments){.value = level});
    return NOTHING;
}

static int32_t forward(int32_t dots, int32_t size)
{
    return (dots % size + size) % size;
}

/* The view goes round the display memory, so a step back is a long step forward. */
static struct value run_scroll(struct call *call)
{
    const struct model *model = call->compiler->model;
    struct arguments arguments = {.x = forward(take_coordinate(call, "dots"), model->memory_width)};
    arguments.shift = arguments.x * model->memory_height / 8;
    arguments.count = take_between(call, "count", 1, UINT16_MAX, 1);
    arguments.time = take_ticks(call, "time", model->tick_us, 0);
    emit(call, model_has(model, OP_SCROLL_XY) ? OP_SCROLL_XY : OP_SCROLL_BYTES, arguments);
    return NOTHING;
}

/* With no macros on the module, the host sends the commands instead: once, for no more can be. */
static void send_macro(struct call *call, struct item *macro)
{
    macro->used = true;
    if (is_given(call, "interval") || is_given(call, "idle"))
        refuse(call, NULL, "%s stores no macros, so this sends one pass and has no times to set",
               call->compiler->model->name);
    else if (call->compiler->code->is_macro)
        refuse(call, NULL, "'run' is not allowed in a macro");
    else
        emit_code(call, macro->code);
}

static struct value run_run(struct call *call)
{
    const struct model *model = call->compiler->model;
    const struct value macro = take_value(call, "macro", VALUE_MACRO);
    if (macro.kind == VALUE_ERROR)
        return macro;
    if (macro.item->section.symbol.kind == SYMBOL_STREAM) {
        send_macro(call, macro.item);
        return NOTHING;
    }

    const struct section *section = &macro.item->section;
    const bool overrides = is_given(call, "interval") || is_given(call, "idle");
    if (overrides && (section->flags & SECTION_EXTERN) &&
        is_given(call, "interval") != is_given(call, "idle"))
        return refuse(call, NULL,
                      "for an extern macro, give both 'interval' and 'idle', or neither");

    const struct arguments arguments = {
        .interval = take_ticks(call, "interval", model->tick_us, section->interval),
        .idle = take_ticks(call, "idle", model->tick_us, section->idle),
    };
    emit_reference(call, OP_RUN_MACRO, arguments,
                   (struct reference){macro.item, .flags = overrides ? 0 : RELOCATE_ATTRIBUTES});
    return NOTHING;
}

static struct value run_raw(struct call *call)
{
    struct compiler *compiler = call->compiler;
    struct buffer data = {0};
    take_data(call, &data);
    emit_bytes(call, buffer_bytes(&data));

    for (struct bytes rest = buffer_bytes(&data); rest.size > 0;) {
        const struct decoded decoded = decode(&(struct context){.model = compiler->model}, rest);
        if (decoded.kind == DECODED_COMMAND)
            modes_apply(&compiler->code->modes, decoded.command, &decoded.arguments);
        else if (decoded.kind == DECODED_INCOMPLETE)
            compiler->code->modes = (struct modes){0};
        rest = bytes_from(rest, decoded.size);
    }
    buffer_free(&data);
    return NOTHING;
}

const struct statement control_statements[] = {
    {"wait", run_wait, SLOTS({"time"})},
    {"brightness", run_brightness, SLOTS({"percent"})},
    {"scroll", run_scroll, SLOTS({"dots"}, {"count", OPTIONAL}, {"time", OPTIONAL})},
    {"run", run_run, SLOTS({"macro"}, {"interval", BY_NAME}, {"idle", BY_NAME})},
    {"raw", run_raw, SLOTS({"data", THE_REST})},
    {0},
};
