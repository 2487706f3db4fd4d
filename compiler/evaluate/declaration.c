/* Declarations that make no section: include, const and setting. */
#include "compiler/text/text.h"
#include "lib/target/setting.h"

#include <string.h>

void declare(struct compiler *compiler, const struct node *node, struct value value)
{
    const struct binding *earlier = scope_find_in_block(&compiler->scope, node->name);
    if (earlier && earlier->is_override && node->kind == NODE_CONST)
        return;
    if (earlier && earlier->location.source) {
        report_error(compiler, node->location, "'%s' is already declared", node->name);
        report_note(compiler, earlier->location, "it is declared here");
        return;
    }
    const bool is_variable = node->kind == NODE_VAR;
    scope_add(&compiler->scope, &compiler->arena,
              (struct binding){node->name, value, node->location, is_variable});
}

void declare_override(struct compiler *compiler, const struct node *node, struct value value)
{
    scope_add(&compiler->scope, &compiler->arena,
              (struct binding){node->name, value, node->location, .is_override = true});
}

static void declare_constant(struct compiler *compiler, const struct node *node)
{
    struct value value = evaluate(compiler, node->left);
    /* A constant keeps the items that an array has now. */
    if (value.is_owned)
        value = own_copy(compiler, node->location, value);
    if (may_be_array(value))
        value = new_variable(compiler, value, scope_is_shared(&compiler->scope));
    value.is_owned = false;
    declare(compiler, node,
            scope_is_shared(&compiler->scope) ? in_globals(compiler, value) : value);
}

static void declare_include(struct compiler *compiler, const struct node *node)
{
    const char *path = declared_file(compiler, node);
    if (path)
        execute_file(compiler, path, node->left->location);
    else
        compiler->stopped = true;
}

static void refuse_setting(struct compiler *compiler, const struct node *node)
{
    struct suggestion suggestion = {.typed = node->name};
    struct buffer names = {0};
    for (const struct setting *each = compiler->model->family->settings; each->name; each++) {
        suggest(&suggestion, each->name);
        buffer_printf(&names, "%s%s", names.size ? ", " : "", each->name);
    }
    report_error(compiler, node->location, "%s has no setting '%s'", compiler->model->name,
                 node->name);
    if (suggestion.best)
        report_note(compiler, node->location, "did you mean '%s'?", suggestion.best);
    else if (names.size > 0)
        report_note(compiler, node->location, "it has %s", buffer_string(&names));
    buffer_free(&names);
}

static void declare_setting(struct compiler *compiler, const struct node *node)
{
    const struct model *model = compiler->model;
    const struct setting *setting = model_setting_named(model, node->name);
    if (strcmp(node->name, "comment") == 0 && model_has(model, OP_STORE_COMMENT)) {
        declare_comment(compiler, node);
        return;
    }
    if (!setting) {
        refuse_setting(compiler, node);
        return;
    }

    /* The value is taken as the one option of a call, with the parameter's unit and words. */
    const struct parameter *parameter = setting_parameter(model, setting);
    const struct slot *slots = SLOTS({"value", REQUIRED, parameter->choices});
    struct node option = {NODE_ARGUMENT, .location = node->left->location, .left = node->left};
    const struct node form = {.location = node->location, .list = &option};
    struct call call = bind_options(compiler, &form, setting->name, slots);
    const int32_t value = take_parameter(&call, "value", parameter).number;
    if (call.failed)
        return;

    const struct allowed allowed = setting_allowed(model, setting);
    if (allowed_has(&allowed, value)) {
        const struct memory_switch request = {setting->number,
                                              setting_encode(model, setting, value)};
        APPEND(&compiler->object->switches,
               (struct switch_request){request, new_origin(node->location)});
        return;
    }
    struct buffer range = {0};
    allowed_describe(&allowed, &range);
    refuse(&call, "value", "'%s' must be %s on %s, not %d", setting->name, buffer_string(&range),
           model->name, value);
    buffer_free(&range);
}

void execute_declaration(struct compiler *compiler, const struct node *node)
{
    static void (*const for_a_model[NODE_DEF])(struct compiler *, const struct node *) = {
        [NODE_IMAGE] = declare_image,     [NODE_BLOB] = declare_blob,
        [NODE_MACRO] = declare_macro,     [NODE_EXTERN] = declare_extern,
        [NODE_SETTING] = declare_setting, [NODE_PROGRAM] = declare_program,
        [NODE_FONT] = declare_font,       [NODE_GLYPH] = declare_glyph,
    };
    if (node->kind == NODE_TARGET)
        declare_target(compiler, node);
    else if (node->kind == NODE_INCLUDE)
        declare_include(compiler, node);
    else if (node->kind == NODE_CONST)
        declare_constant(compiler, node);
    else if (node->kind == NODE_DEF)
        declare_def(compiler, node);
    else if (require_model(compiler, node->location))
        for_a_model[node->kind](compiler, node);
}
