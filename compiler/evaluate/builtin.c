/* The constants and functions that the language provides. Display statements are in
 * compiler/statements. */
#include "compiler/evaluate/translation.h"

#include <string.h>

static void define_constant(struct evaluator *evaluator, const char *name, struct value value)
{
    scope_add_global(&evaluator->scope, evaluator->arena, REALM_LIBRARY,
                     (struct binding){name, value});
}

static struct value string_value(const char *text)
{
    return (struct value){VALUE_STRING, .bytes = bytes_of_string(text)};
}

void define_model_constants(struct evaluator *evaluator)
{
    const struct model *model = evaluator->model;
    const struct family *family = model->family;
    const struct {
        const char *name;
        int32_t value;
    } numbers[] = {
        {"WIDTH", model->width},
        {"HEIGHT", model->height},
        {"MEMORY_WIDTH", model->memory_width},
        {"MEMORY_HEIGHT", model->memory_height},
        {"ROW_HEIGHT", family->row_height},
        {"CHARACTER_WIDTH", family->cells[0].width},
        {"CHARACTER_HEIGHT", family->cells[0].height},
        {"MACRO_SLOTS", model->macro_slots},
        {"TOUCH_SWITCHES", model_touch_switch_count(model)},
        {"HAS_COLOR", model->color_bits > 1},
        {"HAS_FROM", family->regions->size > 0},
        {"HAS_MACROS", model->macro_slots > 0},
        {"HAS_TOUCH", model_touch_switch_count(model) > 0 || model->has_touch_panel},
    };
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        define_constant(evaluator, numbers[i].name, number_value(numbers[i].value));
    define_constant(evaluator, "MODEL", string_value(model->name));
    define_constant(evaluator, "FAMILY", string_value(family->name));
}

/* In a program, assert(false) marks a place that must not be reached. */
static struct value run_assert(struct call *call)
{
    struct buffer message = {0};
    take_text(call, &message);
    const struct operand condition = take_varying_flag(call, "condition", true);
    const bool is_marker = argument_named(call, "condition")->is_literal;
    if (call->evaluator->program && (!is_constant(condition) || is_marker))
        require(call->out.builder, condition, FAULT_ASSERTION, "assertion failed%s%s",
                message.size ? ": " : "", buffer_string(&message));
    else if (!condition.number)
        refuse(call, "condition", "assertion failed%s%s", message.size ? ": " : "",
               buffer_string(&message));
    if (call->out.failed && call->evaluator->scope.frame)
        call->evaluator->scope.frame->has_failed = true;
    buffer_free(&message);
    return NOTHING;
}

static struct value run_length(struct call *call)
{
    const struct value value = argument_named(call, "value")->value;
    if (value.kind == VALUE_ARRAY)
        return number_value(value.runtime.length);
    if (value.kind == VALUE_LIST || value.kind == VALUE_BYTES)
        return number_value(
            (int32_t)(value.kind == VALUE_LIST ? value.list.count : value.bytes.size));
    if (value.is_varying && type_of(value) == VALUE_STRING)
        return count_characters(call, value);
    if (value.kind != VALUE_STRING)
        return refuse(call, "value", "%s has no length", value_kind_name(value.kind));

    charge(&call->out, WORK_PER_BYTE, value.bytes.size);
    return number_value((int32_t)character_count(value.bytes));
}

static struct value run_min_or_max(struct call *call)
{
    const struct value a = argument_named(call, "a")->value;
    const struct value b = argument_named(call, "b")->value;
    const enum value_kind kind = type_of(a) == VALUE_TIME ? VALUE_TIME : VALUE_NUMBER;
    if (type_of(a) != kind || type_of(b) != kind)
        return take_value(call, type_of(a) != kind ? "a" : "b", kind);
    return scalar_value(kind, (strcmp(call->out.name, "min") == 0 ? minimum : maximum)(
                                  call->out.builder, operand_of(a), operand_of(b)));
}

static struct value run_abs(struct call *call)
{
    struct builder *builder = call->out.builder;
    const struct operand number = take_any_number(call, "number");
    const struct operand sign = compute_with(builder, number, OPERATOR_SHIFT_RIGHT, 31);
    const struct operand flipped = compute(builder, number, OPERATOR_BIT_XOR, sign);
    return scalar_value(VALUE_NUMBER, compute(builder, flipped, OPERATOR_SUBTRACT, sign));
}

static struct value run_rgb(struct call *call)
{
    struct operand color = constant(0);
    for (const struct slot *channel = call->slots; channel->name; channel++) {
        const struct operand level = take_operand(call, channel->name, 0, UINT8_MAX, 0);
        color = compute(call->out.builder,
                        compute_with(call->out.builder, color, OPERATOR_SHIFT_LEFT, 8),
                        OPERATOR_BIT_OR, level);
    }
    return scalar_value(VALUE_COLOR, color);
}

static struct value run_has(struct call *call)
{
    const struct value name = take_value(call, "statement", VALUE_STRING);
    if (name.kind == VALUE_ERROR || !require_model(call->evaluator, call->out.location))
        return ERROR_VALUE;
    return number_value(map_get(&call->evaluator->vocabulary.statements, name.bytes) != NULL);
}

static const struct statement functions[] = {
    {"assert", run_assert, SLOTS({"condition"}, {"message", THE_REST}), .is_pure = true},
    {"join", join_arguments, SLOTS({"parts", THE_REST}), .is_pure = true},
    {"length", run_length, SLOTS({"value"}), .is_pure = true},
    {"slice", run_slice, SLOTS({"string"}, {"first"}, {"count", OPTIONAL}), .is_pure = true},
    {"rom_font", run_rom_font, SLOTS({"scripts", BY_NAME}, {"characters", BY_NAME})},
    {"tr", NULL, NO_SLOTS, .evaluate = evaluate_tr},
    {"use_translation", run_use_translation, SLOTS({"translation"})},
    {"min", run_min_or_max, SLOTS({"a"}, {"b"}), .is_pure = true},
    {"max", run_min_or_max, SLOTS({"a"}, {"b"}), .is_pure = true},
    {"abs", run_abs, SLOTS({"number"}), .is_pure = true},
    {"rgb", run_rgb, SLOTS({"red"}, {"green"}, {"blue"}), .is_pure = true},
    {"has", run_has, SLOTS({"statement"}), .is_pure = true},
    {"format", run_format,
     SLOTS({"number"}, {"width", OPTIONAL}, {"zeros", BY_NAME}, {"base", BY_NAME},
           {"decimals", BY_NAME}),
     .is_pure = true},
    {0},
};

void define_language(struct evaluator *evaluator)
{
    define_constant(evaluator, "true", number_value(1));
    define_constant(evaluator, "false", number_value(0));
    define_statements(evaluator, functions);
    for (const struct slot *slot = image_options; slot->name; slot++)
        define_words(evaluator, slot->words);
    define_words(evaluator, blob_options[0].words);
    define_words(evaluator, font_options[0].words);
}
