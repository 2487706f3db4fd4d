/* `target`: which model a source is for. */
#include "compiler/evaluate/evaluator.h"
#include "lib/target/part_number.h"
#include "lib/target/setting.h"

#include <stdlib.h>
#include <string.h>

static void set_model(struct evaluator *evaluator, const struct model *model,
                      struct location location)
{
    if (model_lacks_generation(model)) {
        report_warning(evaluator->reporter, WARNING_GENERATION, location, GENERATION_WARNING);
        report_note(evaluator->reporter, location, GENERATION_ADVICE);
    }
    evaluator->object->model = *model;
    evaluator->model = &evaluator->object->model;
    if (!evaluator->has_all_presets)
        evaluator->lowering->presets = presets_from(evaluator->object);
    define_model_constants(evaluator);
    evaluator->vocabulary.define_display_statements(evaluator, evaluator->model);
}

bool require_model(struct evaluator *evaluator, struct location location)
{
    const struct compile_options *options = evaluator->options;
    if (!evaluator->model && (options->model || options->fallback_model))
        set_model(evaluator, options->model ? options->model : options->fallback_model, NOWHERE);
    if (evaluator->model)
        return true;
    report_fatal(evaluator->reporter, location, "the model of display is not known yet");
    report_note(evaluator->reporter, location,
                "start with 'target \"GU256X64C-D903M\";', or give --model");
    return false;
}

static const struct model_option *option_named(const struct model *model, const char *name)
{
    const struct model_option *option;
    for (size_t i = 0; (option = model_option_at(model, i)); i++) {
        if (strcmp(option->name, name) == 0)
            break;
    }
    return option;
}

/* True if a source's option holds for `model`, which replaces the model called `name`. */
static bool carries_over(const char *option_name, struct bytes name, const struct model *model)
{
    const struct model_option *option = option_named(model, option_name);
    if (!option || !option->is_of_glass)
        return option != NULL;
    char *text = format_string("%.*s", (int)name.size, (const char *)name.data);
    struct model replaced;
    struct error ignored;
    const bool is_alike = model_find(text, &replaced, &ignored) && replaced.width == model->width &&
                          replaced.height == model->height;
    free(text);
    return is_alike;
}

/* Appends the options as they are written after --model: ",width=112". If `only` is not NULL, it
 * skips those that do not carry over to it. An undeclared name, such as F220, stands for itself. */
static bool put_options(struct evaluator *evaluator, const struct node *node, struct bytes name,
                        const struct model *only, struct buffer *text)
{
    for (const struct node *option = node->list; option; option = option->next) {
        if (!option->name) {
            report_error(evaluator->reporter, option->location,
                         "an option is written 'name: value'");
            return false;
        }
        if (strcmp(option->name, "exact") == 0) {
            const struct value exact =
                evaluate_as(evaluator, option->left, VALUE_NUMBER, "'exact'");
            evaluator->lowering->is_exact = exact.kind == VALUE_NUMBER && exact.number != 0;
            continue;
        }
        if (only && !carries_over(option->name, name, only))
            continue;
        evaluator->names_orientation |= strcmp(option->name, "orientation") == 0;
        buffer_printf(text, ",%s=", option->name);
        if (option->left->kind == NODE_NAME && !scope_find(&evaluator->scope, option->left->name)) {
            buffer_printf(text, "%s", option->left->name);
            continue;
        }
        const struct value value = evaluate(evaluator, option->left);
        if (!value_to_text(value, text)) {
            if (value.kind != VALUE_ERROR)
                report_error(evaluator->reporter, option->left->location,
                             "this option cannot be %s", value_kind_name(value.kind));
            return false;
        }
    }
    return true;
}

/* --model replaces the name. The source's options say how the module is mounted and set up, so
 * those that the new model has still apply, unless --model gives options of its own. */
static bool describe_target(struct evaluator *evaluator, const struct node *node,
                            struct buffer *text)
{
    const struct model *override = evaluator->options->model;
    const struct value name = evaluate_as(evaluator, node->left, VALUE_STRING, "a model's name");
    if (name.kind == VALUE_ERROR)
        return false;
    if (!override) {
        buffer_append(text, name.bytes);
        return put_options(evaluator, node, name.bytes, NULL, text);
    }
    model_describe(override, text);
    return strchr(buffer_string(text), ',') ||
           put_options(evaluator, node, name.bytes, override, text);
}

void declare_target(struct evaluator *evaluator, const struct node *node)
{
    struct buffer text = {0};
    struct model model;
    struct error error;
    if (!describe_target(evaluator, node, &text)) {
        evaluator->reporter->stopped = true;
    } else if (!model_parse(buffer_string(&text), &model, &error)) {
        report_failure(evaluator->reporter, node->left->location, &error);
        evaluator->reporter->stopped = true;
    } else if (!evaluator->model) {
        set_model(evaluator, &model, node->left->location);
    } else if (!models_equal(&model, evaluator->model)) {
        text.size = 0;
        model_describe(evaluator->model, &text);
        report_fatal(evaluator->reporter, node->left->location, "the model is already %s",
                     buffer_string(&text));
    }
    buffer_free(&text);
}

void request_orientation(struct evaluator *evaluator)
{
    const struct model *model = evaluator->model;
    const struct setting *setting = model_setting_named(model, "orientation");
    if (!setting || evaluator->lowering->is_exact)
        return;

    const struct memory_switch wanted = {setting->number,
                                         setting_encode(model, setting, model->orientation)};
    FOR_EACH (const struct switch_request, request, &evaluator->object->switches) {
        if (request->memory_switch.number == wanted.number &&
            request->memory_switch.value != wanted.value)
            report_error(evaluator->reporter, request->origin.location,
                         "the screen's size depends on this, so it is an option of 'target'");
    }
    if (model->orientation != 0 || evaluator->names_orientation)
        APPEND(&evaluator->object->switches,
               (struct switch_request){wanted, {copy_string("target")}});
}
