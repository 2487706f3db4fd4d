/* Sets modes: for good, or for one statement and then back again. */
#include "compiler/lower/lower.h"
#include "lib/target/pixel.h"

static int32_t wire_color(const struct model *model, int32_t color)
{
    return model->family->panel_is_rgb565 ? (int32_t)rgb565_from_color((uint32_t)color) : color;
}

int32_t usual_mode(const struct model *model, enum operation operation)
{
    switch (operation) {
    case OP_MIX:
        return model->color_bits > 1 ? MIX_OPAQUE : MIX_NORMAL;
    case OP_COLOR:
        return wire_color(model, WHITE);
    case OP_FONT_SIZE:
        return model->family->cells[0].height;
    case OP_TEXT_ON_COLOR:
        return TEXT_ON_PICTURE;
    default:
        return 0;
    }
}

void ensure_mode(struct call *call, enum operation operation, int32_t value)
{
    const struct command *command = model_command(call->compiler->model, operation);
    if (!command || mode_is(&call->compiler->code->modes, operation, value))
        return;
    if (operation == OP_TEXT_ON_COLOR && value < 0) {
        emit(call, value == TEXT_ON_TOP ? OP_TEXT_ON_TOP : OP_TEXT_ON_PICTURE,
             (struct arguments){0});
        return;
    }
    struct arguments arguments = {0};
    parameter_set(&command->parameters[0], &arguments, value);
    emit_command(call, command, arguments, (struct reference){0});
}

static int32_t current_mode(const struct call *call, enum operation operation)
{
    return mode_or(&call->compiler->code->modes, operation,
                   usual_mode(call->compiler->model, operation));
}

void force_mode(struct call *call, struct overrides *overrides, enum operation operation,
                int32_t value)
{
    const int32_t before = current_mode(call, operation);
    if (before != value && overrides->count < COUNT_OF(overrides->items))
        overrides->items[overrides->count++] = (struct override){operation, before};
    ensure_mode(call, operation, value);
}

void override_mode(struct call *call, struct overrides *overrides, enum operation operation,
                   int32_t value)
{
    if (current_mode(call, operation) != value)
        force_mode(call, overrides, operation, value);
}

void override_color(struct call *call, struct overrides *overrides, int32_t color)
{
    force_mode(call, overrides, OP_COLOR, wire_color(call->compiler->model, color));
}

void restore_modes(struct call *call, struct overrides *overrides)
{
    while (overrides->count > 0) {
        const struct override *override = &overrides->items[--overrides->count];
        ensure_mode(call, override->operation, override->value);
    }
}

/* On a monochrome screen the brighter of the two colours is the lit one. */
static void override_monochrome_text(struct call *call, struct overrides *overrides, int32_t color,
                                     int32_t background)
{
    const uint32_t brightness = color_brightness(color == NO_COLOR ? WHITE : (uint32_t)color);
    const bool dark = background == TRANSPARENT
                          ? brightness < 128
                          : brightness < color_brightness((uint32_t)MAX(background, 0));
    override_mode(call, overrides, OP_REVERSE, dark);
    if (background != NO_COLOR)
        override_mode(call, overrides, OP_MIX,
                      background != TRANSPARENT ? MIX_NORMAL
                      : dark                    ? MIX_AND
                                                : MIX_OR);
}

void override_text_colors(struct call *call, struct overrides *overrides, int32_t color,
                          int32_t background)
{
    const struct model *model = call->compiler->model;
    if (color == NO_COLOR && background == NO_COLOR)
        return;
    if (model->color_bits == 1) {
        override_monochrome_text(call, overrides, color, background);
        return;
    }
    if (color != NO_COLOR)
        override_color(call, overrides, color);
    if (background == NO_COLOR)
        return;

    if (model_has(model, OP_TEXT_ON_COLOR)) {
        force_mode(call, overrides, OP_TEXT_ON_COLOR,
                   background == TRANSPARENT ? TEXT_ON_TOP : wire_color(model, background));
    } else if (background == TRANSPARENT) {
        force_mode(call, overrides, OP_MIX, MIX_THROUGH);
    } else {
        override_mode(call, overrides, OP_MIX, MIX_OPAQUE);
        force_mode(call, overrides, OP_BACKGROUND_COLOR, background);
        force_mode(call, overrides, OP_USE_BACKGROUND, true);
    }
}
