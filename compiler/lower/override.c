/* Sets modes: for good, or for one statement and then back again. */
#include "compiler/lower/lower.h"

static struct operand channel_of(struct compiler *compiler, struct operand color, int shift,
                                 int32_t factor)
{
    const struct operand level =
        compute_with(compiler, compute_with(compiler, color, OPERATOR_SHIFT_RIGHT, shift),
                     OPERATOR_BIT_AND, UINT8_MAX);
    return compute_with(compiler, level, OPERATOR_MULTIPLY, factor);
}

/* These two are rgb565_from_color and color_brightness, for a colour that may not be known yet. */

struct operand wire_color(struct compiler *compiler, struct operand color)
{
    if (!compiler->model->family->panel_is_rgb565)
        return color;
    struct operand pixel = constant(0);
    for (int shift = 16; shift >= 0; shift -= 8) {
        const int bits = shift == 8 ? 6 : 5;
        pixel = compute_with(compiler, pixel, OPERATOR_SHIFT_LEFT, bits);
        const struct operand scaled = compute_with(
            compiler, channel_of(compiler, color, shift, (1 << bits) - 1), OPERATOR_ADD, 127);
        pixel = compute(compiler, pixel, OPERATOR_BIT_OR,
                        compute_with(compiler, scaled, OPERATOR_DIVIDE, UINT8_MAX));
    }
    return pixel;
}

struct operand brightness_of(struct compiler *compiler, struct operand color)
{
    static const int32_t weights[] = {114, 587, 299};
    struct operand sum = constant(500);
    for (int i = 0; i < 3; i++)
        sum = compute(compiler, sum, OPERATOR_ADD, channel_of(compiler, color, 8 * i, weights[i]));
    return compute_with(compiler, sum, OPERATOR_DIVIDE, 1000);
}

static bool is(struct operand operand, int32_t value)
{
    return is_constant(operand) && operand.number == value;
}

static void set_mode(struct call *call, enum operation operation, struct operand value)
{
    const struct command *command = model_command(call->compiler->model, operation);
    if (!command ||
        (is_constant(value) && mode_is(&call->compiler->code->modes, operation, value.number)))
        return;
    if (operation == OP_TEXT_ON_COLOR && (is(value, TEXT_ON_TOP) || is(value, TEXT_ON_PICTURE))) {
        emit(call, is(value, TEXT_ON_TOP) ? OP_TEXT_ON_TOP : OP_TEXT_ON_PICTURE,
             (struct arguments){0});
        return;
    }
    struct draft draft = {.is_trusted = true};
    draft_set(&draft, command->parameters[0].offset, value);
    emit_draft(call, command, &draft);
}

void ensure_mode(struct call *call, enum operation operation, int32_t value)
{
    set_mode(call, operation, constant(value));
}

struct operand current_mode(struct call *call, enum operation operation)
{
    struct compiler *compiler = call->compiler;
    if (compiler->code->modes.of[operation].varies)
        return snapshot(compiler, shadow_of(compiler, operation));
    return constant(
        mode_or(&compiler->code->modes, operation, usual_mode(compiler->model, operation)));
}

void insist_on_mode(struct call *call, enum operation operation)
{
    const struct model *model = call->compiler->model;
    if (!call->compiler->code->modes.of[operation].varies || call->failed)
        return;
    const char *name =
        operation == OP_UPPER_BACKGROUND ? "overlay" : model_command(model, operation)->name;
    refuse(call, NULL, "on %s this '%s' depends on '%s', which is not the same on every way here",
           model->name, call->name, name);
    report_note(call->compiler, call->location, "set it just before, to a constant");
}

static void force(struct call *call, struct overrides *overrides, enum operation operation,
                  struct operand value)
{
    const struct operand before = current_mode(call, operation);
    if (!(is_constant(value) && is(before, value.number)) &&
        overrides->count < COUNT_OF(overrides->items))
        overrides->items[overrides->count++] = (struct override){operation, before};
    set_mode(call, operation, value);
}

static void override(struct call *call, struct overrides *overrides, enum operation operation,
                     struct operand value)
{
    if (!is_constant(value) || !is(current_mode(call, operation), value.number))
        force(call, overrides, operation, value);
}

void force_mode(struct call *call, struct overrides *overrides, enum operation operation,
                int32_t value)
{
    force(call, overrides, operation, constant(value));
}

void override_mode(struct call *call, struct overrides *overrides, enum operation operation,
                   int32_t value)
{
    override(call, overrides, operation, constant(value));
}

void override_color(struct call *call, struct overrides *overrides, struct operand color)
{
    force(call, overrides, OP_COLOR, wire_color(call->compiler, color));
}

/* What is behind LC070's text takes one of three commands, by its value. */
static void restore_text_ground(struct call *call, struct operand value)
{
    struct label end = {0};
    for (int32_t ground = TEXT_ON_TOP; ground <= TEXT_ON_PICTURE; ground++) {
        struct label next = {0};
        jump_unless(call->compiler, compute_with(call->compiler, value, OPERATOR_EQUAL, ground),
                    &next);
        ensure_mode(call, OP_TEXT_ON_COLOR, ground);
        jump(call->compiler, &end);
        place_label(call->compiler, &next);
    }
    set_mode(call, OP_TEXT_ON_COLOR, value);
    place_label(call->compiler, &end);
}

void restore_modes(struct call *call, struct overrides *overrides)
{
    while (overrides->count > 0) {
        const struct override *last = &overrides->items[--overrides->count];
        if (last->operation == OP_TEXT_ON_COLOR && !is_constant(last->value))
            restore_text_ground(call, last->value);
        else
            set_mode(call, last->operation, last->value);
    }
}

/* On a monochrome screen the brighter of the two colours is the lit one. */
static void override_monochrome_text(struct call *call, struct overrides *overrides,
                                     struct operand color, struct operand background)
{
    struct compiler *compiler = call->compiler;
    const bool is_bare = is(background, TRANSPARENT);
    const struct operand ground = is_bare                    ? constant(128)
                                  : is(background, NO_COLOR) ? constant(0)
                                                             : brightness_of(compiler, background);
    const struct operand dark =
        compute(compiler, brightness_of(compiler, is(color, NO_COLOR) ? constant(WHITE) : color),
                OPERATOR_LESS, ground);
    override(call, overrides, OP_REVERSE, dark);
    if (!is(background, NO_COLOR))
        override(call, overrides, OP_MIX,
                 is_bare ? pick(compiler, dark, constant(MIX_AND), constant(MIX_OR))
                         : constant(MIX_NORMAL));
}

void override_text_colors(struct call *call, struct overrides *overrides, struct operand color,
                          struct operand background)
{
    const struct model *model = call->compiler->model;
    if (is(color, NO_COLOR) && is(background, NO_COLOR))
        return;
    if (model->color_bits == 1) {
        override_monochrome_text(call, overrides, color, background);
        return;
    }
    if (!is(color, NO_COLOR))
        override_color(call, overrides, color);
    if (is(background, NO_COLOR))
        return;

    if (model_has(model, OP_TEXT_ON_COLOR)) {
        force(call, overrides, OP_TEXT_ON_COLOR,
              is(background, TRANSPARENT) ? constant(TEXT_ON_TOP)
                                          : wire_color(call->compiler, background));
    } else if (is(background, TRANSPARENT)) {
        force_mode(call, overrides, OP_MIX, MIX_THROUGH);
    } else {
        override_mode(call, overrides, OP_MIX, MIX_OPAQUE);
        force(call, overrides, OP_BACKGROUND_COLOR, background);
        force_mode(call, overrides, OP_USE_BACKGROUND, true);
    }
}
