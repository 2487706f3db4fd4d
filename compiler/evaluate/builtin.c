/* The constants and functions that the language provides. Display statements are in lower/. */
#include "compiler/evaluate/call.h"
#include "lib/support/unicode.h"

#include <string.h>

static void define_constant(struct compiler *compiler, const char *name, struct value value)
{
    if (!map_get(&compiler->scope.globals, bytes_of_string(name)))
        scope_add_global(&compiler->scope, &compiler->arena, (struct binding){name, value});
}

static struct value string_value(const char *text)
{
    return (struct value){VALUE_STRING, .bytes = bytes_of_string(text)};
}

void define_model_constants(struct compiler *compiler)
{
    const struct model *model = compiler->model;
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
        define_constant(compiler, numbers[i].name, number_value(numbers[i].value));
    define_constant(compiler, "MODEL", string_value(model->name));
    define_constant(compiler, "FAMILY", string_value(family->name));
}

static struct value run_assert(struct call *call)
{
    struct buffer message = {0};
    take_text(call, &message);
    if (!take_flag(call, "condition", true))
        refuse(call, "condition", "assertion failed%s%s", message.size ? ": " : "",
               buffer_string(&message));
    buffer_free(&message);
    return NOTHING;
}

static struct value run_join(struct call *call)
{
    struct buffer text = {0};
    take_text(call, &text);
    const struct value value =
        new_bytes(call->compiler, call->location, VALUE_STRING, buffer_bytes(&text));
    buffer_free(&text);
    return value;
}

static struct value run_length(struct call *call)
{
    const struct value value = argument_named(call, "value")->value;
    if (value.kind == VALUE_LIST || value.kind == VALUE_BYTES)
        return number_value(
            (int32_t)(value.kind == VALUE_LIST ? value.list.count : value.bytes.size));
    if (value.kind != VALUE_STRING)
        return refuse(call, "value", "%s has no length", value_kind_name(value.kind));

    int32_t count = 0;
    struct bytes rest = value.bytes;
    for (uint32_t character; utf8_next(&rest, &character);)
        count++;
    return number_value(count);
}

static struct value run_min_or_max(struct call *call)
{
    const bool of_times = argument_named(call, "a")->value.kind == VALUE_TIME;
    const struct value a = take_value(call, "a", of_times ? VALUE_TIME : VALUE_NUMBER);
    const struct value b = take_value(call, "b", of_times ? VALUE_TIME : VALUE_NUMBER);
    return (a.number < b.number) == (strcmp(call->name, "min") == 0) ? a : b;
}

static struct value run_abs(struct call *call)
{
    const int32_t number = take_number(call, "number", 0);
    return number_value(number < 0 ? (int32_t)(0U - (uint32_t)number) : number);
}

static struct value run_rgb(struct call *call)
{
    const int32_t red = take_between(call, "red", 0, 255, 0);
    const int32_t green = take_between(call, "green", 0, 255, 0);
    const int32_t blue = take_between(call, "blue", 0, 255, 0);
    return (struct value){VALUE_COLOR, .number = red << 16 | green << 8 | blue};
}

static struct value run_has(struct call *call)
{
    const struct value name = take_value(call, "statement", VALUE_STRING);
    if (name.kind == VALUE_ERROR || !require_model(call->compiler, call->location))
        return ERROR_VALUE;
    return number_value(map_get(&call->compiler->statements, name.bytes) != NULL);
}

static const struct statement functions[] = {
    {"assert", run_assert, SLOTS({"condition"}, {"message", THE_REST})},
    {"join", run_join, SLOTS({"parts", THE_REST})},
    {"length", run_length, SLOTS({"value"})},
    {"min", run_min_or_max, SLOTS({"a"}, {"b"})},
    {"max", run_min_or_max, SLOTS({"a"}, {"b"})},
    {"abs", run_abs, SLOTS({"number"})},
    {"rgb", run_rgb, SLOTS({"red"}, {"green"}, {"blue"})},
    {"has", run_has, SLOTS({"statement"})},
    {0},
};

void define_language(struct compiler *compiler)
{
    define_constant(compiler, "true", number_value(1));
    define_constant(compiler, "false", number_value(0));
    define_statements(compiler, functions);
    for (const struct slot *slot = image_options; slot->name; slot++)
        define_words(compiler, slot->words);
    define_words(compiler, blob_options[0].words);
}
