/* `target`: which model a source is for. */
#include "compiler/evaluate/call.h"
#include "lib/target/setting.h"

#include <string.h>

static const struct model_option *option_named(const struct model *model, const char *name)
{
    const struct model_option *option;
    for (size_t i = 0; (option = model_option_at(model, i)); i++) {
        if (strcmp(option->name, name) == 0)
            break;
    }
    return option;
}

/* Appends the options as they are written after --model: ",width=112". With `only`, appends just
 * those that that model has. A bare word stands for itself, as F220 does. */
static bool put_options(struct compiler *compiler, const struct node *node,
                        const struct model *only, struct buffer *text)
{
    for (const struct node *option = node->list; option; option = option->next) {
        if (!option->name) {
            report_error(compiler, option->location, "an option is written 'name: value'");
            return false;
        }
        if (strcmp(option->name, "exact") == 0) {
            const struct value exact = evaluate_as(compiler, option->left, VALUE_NUMBER, "'exact'");
            compiler->is_exact = exact.kind == VALUE_NUMBER && exact.number != 0;
            continue;
        }
        if (only && !option_named(only, option->name))
            continue;
        compiler->names_orientation |= strcmp(option->name, "orientation") == 0;
        buffer_printf(text, ",%s=", option->name);
        if (option->left->kind == NODE_NAME && !scope_find(&compiler->scope, option->left->name)) {
            buffer_printf(text, "%s", option->left->name);
            continue;
        }
        const struct value value = evaluate(compiler, option->left);
        if (!value_to_text(value, text)) {
            if (value.kind != VALUE_ERROR)
                report_error(compiler, option->left->location, "this option cannot be %s",
                             value_kind_name(value.kind));
            return false;
        }
    }
    return true;
}

/* --model replaces the name. The source's options still hold where that model has them, since they
 * say how the module is mounted and set up; unless --model has options of its own. */
static bool describe_target(struct compiler *compiler, const struct node *node, struct buffer *text)
{
    const struct model *override = compiler->options->model;
    const struct value name = evaluate_as(compiler, node->left, VALUE_STRING, "a model's name");
    if (name.kind == VALUE_ERROR)
        return false;
    if (!override) {
        buffer_append(text, name.bytes);
        return put_options(compiler, node, NULL, text);
    }
    model_describe(override, text);
    return strchr(buffer_string(text), ',') || put_options(compiler, node, override, text);
}

void declare_target(struct compiler *compiler, const struct node *node)
{
    struct buffer text = {0};
    struct model model;
    struct error error;
    if (!describe_target(compiler, node, &text)) {
        compiler->stopped = true;
    } else if (!model_parse(buffer_string(&text), &model, &error)) {
        report_failure(compiler, node->left->location, &error);
        compiler->stopped = true;
    } else if (!compiler->model) {
        set_model(compiler, &model);
    } else if (!models_equal(&model, compiler->model)) {
        text.size = 0;
        model_describe(compiler->model, &text);
        report_fatal(compiler, node->left->location, "the model is already %s",
                     buffer_string(&text));
    }
    buffer_free(&text);
}

void request_orientation(struct compiler *compiler)
{
    const struct model *model = compiler->model;
    const struct setting *setting = model_setting_named(model, "orientation");
    if (!setting || compiler->is_exact)
        return;

    const struct memory_switch wanted = {setting->number,
                                         setting_encode(model, setting, model->orientation)};
    FOR_EACH (const struct switch_request, request, &compiler->object->switches) {
        if (request->memory_switch.number == wanted.number &&
            request->memory_switch.value != wanted.value)
            report_error(compiler, request->origin.location,
                         "the screen's size depends on this, so it is an option of 'target'");
    }
    if (model->orientation != 0 || compiler->names_orientation)
        APPEND(&compiler->object->switches,
               (struct switch_request){wanted, {copy_string("target")}});
}
