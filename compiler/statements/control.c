/* Statements about time, light and macros, in the user's units. */
#include "compiler/statements/statements.h"

#include "lib/target/packet.h"

/* A model with no short wait is made to scroll by 0 dots, which takes `count` × `time` ticks
 * unless the module skips it. */
static void wait_ticks(struct call *call, int32_t ticks)
{
    struct emitter *out = &call->out;
    if (ticks > 0 && model_has(out->model, OP_SHORT_WAIT)) {
        emit(out, OP_SHORT_WAIT, (struct arguments){.time = ticks});
    } else if (ticks > 0) {
        emit(out, OP_SCROLL_BYTES, (struct arguments){.count = 1, .time = ticks});
        lower_warning(out, WARNING_SHORT_WAIT,
                      "%s waits in steps of %dms; the rest is a scroll by 0, which it may skip",
                      out->model->name, out->model->family->long_wait_us / 1000);
        lower_note(out, "wait for a multiple of that, or in a program; "
                        "see vfdrun --reading empty-scroll-is-instant");
    }
}

/* Assumed: the screen is refreshed once a tick. */
static void wait_for_refreshes(struct call *call)
{
    const int32_t ticks = take_ticks(call, "time", call->out.model->tick_us, 0);
    for (int32_t i = 0; i < ticks && !call->out.failed; i++)
        emit(&call->out, OP_DMA_SYNCHRONIZE, (struct arguments){.number = BROADCAST_ADDRESS});
}

/* Long waits take as much of the time as they can, and ticks take the rest. */
static struct value run_wait(struct call *call)
{
    const struct model *model = call->out.model;
    if (model->dma) {
        wait_for_refreshes(call);
        return NOTHING;
    }
    if (is_program(call->out.code) || !model_has(model, OP_LONG_WAIT)) {
        emit_pause(&call->out, take_varying_time(call, "time", 0));
        return NOTHING;
    }
    const int64_t long_us = model->family->long_wait_us;
    const int64_t wanted_us = (int64_t)take_milliseconds(call, "time", 0) * 1000;
    const int64_t short_limit_us =
        model_has(model, OP_SHORT_WAIT) ? model_ticks(model, UINT8_MAX) : long_us;
    if (wanted_us % long_us != 0 && wanted_us <= short_limit_us) {
        wait_ticks(call, take_ticks(call, "time", model->tick_us, 0));
        return NOTHING;
    }
    for (int64_t left = wanted_us / long_us; left > 0 && !call->out.failed; left -= UINT8_MAX)
        emit(&call->out, OP_LONG_WAIT, (struct arguments){.time = (int32_t)MIN(left, UINT8_MAX)});
    wait_ticks(call, (int32_t)((wanted_us % long_us + model->tick_us / 2) / model->tick_us));
    return NOTHING;
}

/* This is model_brightness_level, for a percentage that is not known yet. */
static struct operand varying_level(struct builder *builder, const struct model *model,
                                    struct operand percent)
{
    const struct operand scaled =
        compute_with(builder, percent, OPERATOR_MULTIPLY, model->family->brightness.steps);
    const struct operand step = compute_with(
        builder, compute_with(builder, scaled, OPERATOR_ADD, 50), OPERATOR_DIVIDE, 100);
    const struct operand lowest = select_if(
        builder, compute_with(builder, percent, OPERATOR_EQUAL, 0),
        constant(model_brightness_level(model, 0)), constant(model_brightness_level(model, 1)));
    return maximum(
        builder, compute_with(builder, step, OPERATOR_ADD, model->family->brightness.zero), lowest);
}

static struct value run_brightness(struct call *call)
{
    const struct model *model = call->out.model;
    const struct operand percent = take_operand(call, "percent", 0, 100, 100);
    struct draft draft = {{.number = BROADCAST_ADDRESS}, .is_trusted = true};
    DRAFT_SET(&draft, value,
              is_constant(percent) ? constant(model_brightness_level(model, percent.number))
                                   : varying_level(call->out.builder, model, percent));
    emit_draft(&call->out, model->dma ? OP_DMA_BRIGHTNESS : OP_BRIGHTNESS, &draft);
    return NOTHING;
}

static struct value run_scroll(struct call *call)
{
    struct builder *builder = call->out.builder;
    const struct model *model = call->out.model;
    const struct operand dots = take_operand(call, "dots", -COORDINATE_LIMIT, COORDINATE_LIMIT, 0);
    const struct operand positive =
        compute_with(builder, dots, OPERATOR_ADD, COORDINATE_LIMIT * model->memory_width);
    const struct operand forward =
        compute_with(builder, positive, OPERATOR_REMAINDER, model->memory_width);
    struct draft draft = {0};
    DRAFT_SET(&draft, x, forward);
    DRAFT_SET(&draft, shift,
              compute_with(builder, forward, OPERATOR_MULTIPLY, model->memory_height / 8));
    DRAFT_SET(&draft, count, take_operand(call, "count", 1, UINT16_MAX, 1));
    DRAFT_SET(&draft, time, take_varying_ticks(call, "time", model->tick_us, 0));
    emit_draft(&call->out, model_has(model, OP_SCROLL_XY) ? OP_SCROLL_XY : OP_SCROLL_BYTES, &draft);
    return NOTHING;
}

/* On a model with no macros the host sends the commands instead. It sends one pass, where a
 * stored macro would repeat. */
static void send_macro(struct call *call, struct item *macro)
{
    macro->used = true;
    if (is_given(call, "interval") || is_given(call, "idle"))
        refuse(call, NULL, "%s stores no macros, so this sends one pass and has no times to set",
               call->out.model->name);
    else if (call->out.code->is_macro)
        refuse(call, NULL, "'run' is not allowed in a macro");
    else
        emit_code(&call->out, macro->code);
}

static struct value run_run(struct call *call)
{
    const struct model *model = call->out.model;
    const struct value given = argument_named(call, "macro")->value;
    if (given.kind == VALUE_PROGRAM)
        return run_program(call, given.item);
    const struct value macro = is_frames(given) ? animation_macro(call, given.list)
                                                : take_value(call, "macro", VALUE_MACRO);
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

    struct draft draft = {.reference = {macro.item, .flags = overrides ? 0 : RELOCATE_ATTRIBUTES}};
    DRAFT_SET(&draft, interval,
              take_varying_ticks(call, "interval", model->tick_us, section->interval));
    DRAFT_SET(&draft, idle, take_varying_ticks(call, "idle", model->tick_us, section->idle));
    emit_draft(&call->out, OP_RUN_MACRO, &draft);
    return NOTHING;
}

static struct value run_raw(struct call *call)
{
    struct data data = {0};
    take_data(call, &data, 0);
    emit_raw(&call->out, &data);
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
