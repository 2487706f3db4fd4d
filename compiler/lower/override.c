#include "compiler/lower/override.h"

#include "compiler/lower/branch.h"
#include "compiler/lower/emit.h"

struct override {
    enum operation operation;
    struct operand value; /* to go back to */
    const struct override *earlier;
};

/* Returns one channel of a colour, multiplied by `factor`. */
static struct operand channel_of(struct builder *builder, struct operand color, int shift,
                                 int32_t factor)
{
    const struct operand level =
        compute_with(builder, compute_with(builder, color, OPERATOR_SHIFT_RIGHT, shift),
                     OPERATOR_BIT_AND, UINT8_MAX);
    return compute_with(builder, level, OPERATOR_MULTIPLY, factor);
}

/* These two are rgb565_from_color and color_brightness, for a colour that may not be known yet. */

struct operand wire_color(struct emitter *out, struct operand color)
{
    struct builder *builder = out->builder;
    if (!out->model->family->panel_is_rgb565)
        return color;
    struct operand pixel = constant(0);
    for (int shift = 16; shift >= 0; shift -= 8) {
        const int bits = shift == 8 ? 6 : 5;
        pixel = compute_with(builder, pixel, OPERATOR_SHIFT_LEFT, bits);
        const struct operand scaled = compute_with(
            builder, channel_of(builder, color, shift, (1 << bits) - 1), OPERATOR_ADD, 127);
        pixel = compute(builder, pixel, OPERATOR_BIT_OR,
                        compute_with(builder, scaled, OPERATOR_DIVIDE, UINT8_MAX));
    }
    return pixel;
}

struct operand brightness_of(struct builder *builder, struct operand color)
{
    static const int32_t weights[] = {114, 587, 299};
    struct operand sum = constant(500);
    for (int i = 0; i < 3; i++)
        sum = compute(builder, sum, OPERATOR_ADD, channel_of(builder, color, 8 * i, weights[i]));
    return compute_with(builder, sum, OPERATOR_DIVIDE, 1000);
}

static void set_mode(struct emitter *out, enum operation operation, struct operand value)
{
    const struct command *command = model_command(out->model, operation);
    if (!command ||
        (is_constant(value) && mode_is_certain(&out->code->modes, operation, value.number)))
        return;
    if (operation == OP_TEXT_ON_COLOR &&
        (is_number(value, BACKDROP_NONE) || is_number(value, BACKDROP_PICTURE))) {
        emit(out, is_number(value, BACKDROP_NONE) ? OP_TEXT_ON_TOP : OP_TEXT_ON_PICTURE,
             (struct arguments){0});
        return;
    }
    struct draft draft = {.is_trusted = true};
    draft_set(&draft, command->parameters[0].offset, value);
    emit_command(out, command, &draft);
}

void ensure_mode(struct emitter *out, enum operation operation, int32_t value)
{
    set_mode(out, operation, constant(value));
}

struct operand current_mode(struct emitter *out, enum operation operation)
{
    struct builder *builder = out->builder;
    if (out->code->modes.of[operation].varies)
        return snapshot(builder, shadow_of(out->code, operation));
    return constant(mode_or(&out->code->modes, operation, power_on_mode(out->model, operation)));
}

void require_known_mode(struct emitter *out, enum operation operation)
{
    const struct model *model = out->model;
    if (!out->code->modes.of[operation].varies || out->failed)
        return;
    const char *name =
        operation == OP_UPPER_BACKGROUND ? "overlay" : model_command(model, operation)->name;
    lower_error(out, "on %s this '%s' depends on '%s', which is not the same on every way here",
                model->name, out->name, name);
    lower_note(out, "set it just before, to a constant");
}

static void force_operand(struct emitter *out, struct overrides *overrides,
                          enum operation operation, struct operand value)
{
    const struct operand before = current_mode(out, operation);
    if (!is_constant(value) || !is_number(before, value.number)) {
        struct override *override = arena_allocate(out->lowering->arena, sizeof *override);
        *override = (struct override){operation, before, overrides->last};
        overrides->last = override;
    }
    set_mode(out, operation, value);
}

static void override_operand(struct emitter *out, struct overrides *overrides,
                             enum operation operation, struct operand value)
{
    if (!is_constant(value) || !is_number(current_mode(out, operation), value.number))
        force_operand(out, overrides, operation, value);
}

void force_mode(struct emitter *out, struct overrides *overrides, enum operation operation,
                int32_t value)
{
    force_operand(out, overrides, operation, constant(value));
}

void override_mode(struct emitter *out, struct overrides *overrides, enum operation operation,
                   int32_t value)
{
    override_operand(out, overrides, operation, constant(value));
}

void override_color(struct emitter *out, struct overrides *overrides, struct operand color)
{
    force_operand(out, overrides, OP_COLOR, wire_color(out, color));
}

/* LC070 sets the backdrop of text with one of three commands, so a run-time value branches. */
static void restore_backdrop(struct emitter *out, struct operand value)
{
    struct cases cases = {out->code, value};
    for (int32_t backdrop = BACKDROP_NONE; backdrop <= BACKDROP_PICTURE; backdrop++) {
        begin_case(&cases, backdrop, false);
        ensure_mode(out, OP_TEXT_ON_COLOR, backdrop);
    }
    begin_case(&cases, 0, true);
    set_mode(out, OP_TEXT_ON_COLOR, value);
    end_cases(&cases);
}

void restore_modes(struct emitter *out, struct overrides *overrides)
{
    while (overrides->last) {
        const struct override *last = overrides->last;
        overrides->last = last->earlier;
        if (last->operation == OP_TEXT_ON_COLOR && !is_constant(last->value))
            restore_backdrop(out, last->value);
        else
            set_mode(out, last->operation, last->value);
    }
}

/* On a monochrome screen the brighter of the two colours is the lit one. */
static void override_monochrome_text(struct emitter *out, struct overrides *overrides,
                                     struct operand color, struct operand background)
{
    struct builder *builder = out->builder;
    const bool is_bare = is_number(background, TRANSPARENT);
    const struct operand ground = is_bare ? constant(128)
                                  : is_number(background, NO_COLOR)
                                      ? constant(0)
                                      : brightness_of(builder, background);
    const struct operand dark = compute(
        builder, brightness_of(builder, is_number(color, NO_COLOR) ? constant(WHITE) : color),
        OPERATOR_LESS, ground);
    override_operand(out, overrides, OP_REVERSE, dark);
    if (!is_number(background, NO_COLOR))
        override_operand(out, overrides, OP_MIX,
                         is_bare ? select_if(builder, dark, constant(MIX_AND), constant(MIX_OR))
                                 : constant(MIX_NORMAL));
}

void override_text_colors(struct emitter *out, struct overrides *overrides, struct operand color,
                          struct operand background)
{
    const struct model *model = out->model;
    if (is_number(color, NO_COLOR) && is_number(background, NO_COLOR))
        return;
    if (model->color_bits == 1) {
        override_monochrome_text(out, overrides, color, background);
        return;
    }
    if (!is_number(color, NO_COLOR))
        override_color(out, overrides, color);
    if (is_number(background, NO_COLOR))
        return;

    if (model_has(model, OP_TEXT_ON_COLOR)) {
        force_operand(out, overrides, OP_TEXT_ON_COLOR,
                      is_number(background, TRANSPARENT) ? constant(BACKDROP_NONE)
                                                         : wire_color(out, background));
    } else if (is_number(background, TRANSPARENT)) {
        force_mode(out, overrides, OP_MIX, MIX_THROUGH);
    } else {
        override_mode(out, overrides, OP_MIX, MIX_OPAQUE);
        force_operand(out, overrides, OP_BACKGROUND_COLOR, background);
        force_mode(out, overrides, OP_USE_BACKGROUND, true);
    }
}
