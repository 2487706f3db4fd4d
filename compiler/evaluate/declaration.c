/* What all declarations share, and the small ones: const, extern, include and setting. */
#include "compiler/base/origin.h"
#include "compiler/evaluate/program.h"
#include "lib/target/setting.h"

#include <string.h>

static void record_declaration(struct evaluator *evaluator, const struct node *node,
                               struct value value)
{
    static const enum declaration_kind kinds[] = {
        [NODE_CONST] = DECLARED_CONST,     [NODE_VAR] = DECLARED_VAR,
        [NODE_DEF] = DECLARED_DEF,         [NODE_IMAGE] = DECLARED_IMAGE,
        [NODE_GLYPH] = DECLARED_GLYPH,     [NODE_FONT] = DECLARED_FONT,
        [NODE_BLOB] = DECLARED_BLOB,       [NODE_MACRO] = DECLARED_MACRO,
        [NODE_PROGRAM] = DECLARED_PROGRAM, [NODE_TRANSLATION] = DECLARED_CONST,
    };
    const struct symbol *symbol =
        value.kind == VALUE_IMAGE ? &value.item->section.symbol : &(struct symbol){0};
    inputs_add_declaration(evaluator->files.inputs,
                           (struct declaration){node->name, kinds[node->kind], node->location,
                                                evaluator->scope.realm == REALM_LIBRARY,
                                                symbol->width, symbol->height});
}

/* The header has the numbers that a user's files declare at their top level. */
static void export_constant(struct evaluator *evaluator, const struct node *node,
                            struct value value)
{
    if ((node->kind == NODE_CONST || node->kind == NODE_TRANSLATION) &&
        value.kind == VALUE_NUMBER && evaluator->scope.block_depth == 0 &&
        evaluator->scope.realm == REALM_USER)
        APPEND(&evaluator->object->constants,
               (struct constant){copy_string(node->name), value.number});
}

void declare(struct evaluator *evaluator, const struct node *node, struct value value)
{
    const struct binding *earlier = scope_find_in_block(&evaluator->scope, node->name);
    const bool is_overridden = earlier && earlier->is_override && node->kind == NODE_CONST;
    export_constant(evaluator, node, is_overridden ? earlier->value : value);
    if (is_overridden)
        return;
    if (earlier && earlier->location.source) {
        report_error(evaluator->reporter, node->location, "'%s' is already declared", node->name);
        report_note(evaluator->reporter, earlier->location, "it is declared here");
        return;
    }
    const bool is_variable = node->kind == NODE_VAR;
    scope_add(&evaluator->scope, evaluator->arena,
              (struct binding){node->name, value, node->location, is_variable});
    if (evaluator->scope.block_depth == 0 && evaluator->scope.realm != REALM_BUILTIN)
        record_declaration(evaluator, node, value);
}

struct item *declare_item(struct evaluator *evaluator, const struct node *node,
                          enum symbol_kind kind)
{
    struct item *item = new_item(evaluator->lowering, node->name, node->location, kind);
    item->section.flags = evaluator->scope.realm != REALM_USER ? SECTION_LOCAL : 0;
    return item;
}

void take_address(struct call *options, struct item *item)
{
    item->section.symbol.address = take_between(options, "address", 0, INT32_MAX / 2, 0);
    item->section.flags |= is_given(options, "address") ? SECTION_PINNED : 0;
}

void note_host_can_keep(struct call *call, const char *option)
{
    add_note(call, option, "the host's firmware can keep the bytes and send them: see --format c");
}

static void declare_constant(struct evaluator *evaluator, const struct node *node)
{
    const size_t translated = evaluator->translations.use_count;
    struct value value = evaluate(evaluator, node->left);
    value = keep_strings(evaluator, value,
                         scope_is_shared(&evaluator->scope) ? FOR_PROGRAM : FOR_FUNCTION);
    /* A constant keeps the items that an array has now. */
    if (value.is_owned)
        value = own_copy(evaluator, node->location, value);
    if (may_be_array(value))
        value = new_variable(evaluator, value, scope_is_shared(&evaluator->scope));
    value.is_owned = false;
    declare(evaluator, node,
            scope_is_shared(&evaluator->scope) ? copy_to_globals(evaluator, value) : value);
    if (evaluator->translations.use_count > translated)
        mark_translated(evaluator, node);
}

static void declare_extern(struct evaluator *evaluator, const struct node *node)
{
    node = node->left;
    if (node->kind == NODE_VAR) {
        declare_extern_variable(evaluator, node);
        return;
    }

    struct value value;
    if (node->kind == NODE_IMAGE)
        value = extern_image(evaluator, node);
    else if (bind_options(evaluator, node, "extern", NO_SLOTS).out.failed)
        value = ERROR_VALUE;
    else if (node->kind == NODE_MACRO && evaluator->model->macro_slots == 0)
        value = reject(evaluator, node->location, "%s stores no macros, so none can be extern",
                       evaluator->model->name);
    else if (node->kind == NODE_MACRO)
        value = (struct value){VALUE_MACRO, .item = declare_item(evaluator, node, SYMBOL_MACRO)};
    else if (node->kind == NODE_PROGRAM)
        value =
            (struct value){VALUE_PROGRAM, .item = declare_item(evaluator, node, SYMBOL_PROGRAM)};
    else
        value = (struct value){VALUE_BLOB, .item = declare_item(evaluator, node, SYMBOL_BLOB)};

    if (value.kind != VALUE_ERROR)
        value.item->section.flags = SECTION_EXTERN;
    declare(evaluator, node, value);
}

static void declare_include(struct evaluator *evaluator, const struct node *node)
{
    const char *path = declared_file(evaluator, node);
    if (path)
        execute_file(evaluator, path, node->left->location);
    else
        evaluator->reporter->stopped = true;
}

static void refuse_setting(struct evaluator *evaluator, const struct node *node)
{
    struct suggestion suggestion = {.typed = node->name};
    struct buffer names = {0};
    for (const struct setting *each = evaluator->model->family->settings; each->name; each++) {
        suggest(&suggestion, each->name);
        buffer_printf(&names, "%s%s", names.size ? ", " : "", each->name);
    }
    report_error(evaluator->reporter, node->location, "%s has no setting '%s'",
                 evaluator->model->name, node->name);
    if (suggestion.best)
        report_note(evaluator->reporter, node->location, "did you mean '%s'?", suggestion.best);
    else if (names.size > 0)
        report_note(evaluator->reporter, node->location, "it has %s", buffer_string(&names));
    buffer_free(&names);
}

/* True once anything has been written or measured. */
static bool relies_on_modes(const struct lowering *lowering)
{
    FOR_EACH (struct item *const, item, &lowering->items) {
        if ((*item)->code)
            return true;
    }
    return lowering->live.reads_state || lowering->live.builder.instructions.count > 0;
}

static void apply_setting(struct evaluator *evaluator, struct memory_switch request)
{
    if (evaluator->has_all_presets)
        return;
    evaluator->has_late_preset |= mode_changed_by(evaluator->model, request) != OP_NONE &&
                                  relies_on_modes(evaluator->lowering);
    evaluator->lowering->presets = presets_from(evaluator->object);
}

static void declare_setting(struct evaluator *evaluator, const struct node *node)
{
    const struct model *model = evaluator->model;
    const struct setting *setting = model_setting_named(model, node->name);
    if (strcmp(node->name, "comment") == 0 && model_has(model, OP_STORE_COMMENT)) {
        declare_comment(evaluator, node);
        return;
    }
    if (!setting) {
        refuse_setting(evaluator, node);
        return;
    }

    /* The value is bound as the one argument of a call, so that it can have a unit or be a word. */
    const struct parameter *parameter = setting_parameter(model, setting);
    const struct slot *slots = SLOTS({"value", REQUIRED, parameter->choices});
    struct node option = {NODE_ARGUMENT, .location = node->left->location, .left = node->left};
    const struct node form = {.location = node->location, .list = &option};
    struct call call = bind_options(evaluator, &form, setting->name, slots);
    const int32_t value = take_parameter(&call, "value", parameter).number;
    if (call.out.failed)
        return;

    const struct allowed allowed = setting_allowed(model, setting);
    if (allowed_has(&allowed, value)) {
        const struct memory_switch request = {setting->number,
                                              setting_encode(model, setting, value)};
        APPEND(&evaluator->object->switches,
               (struct switch_request){request, new_origin(node->location)});
        apply_setting(evaluator, request);
        return;
    }
    struct buffer range = {0};
    allowed_describe(&allowed, &range);
    refuse(&call, "value", "'%s' must be %s on %s, not %d", setting->name, buffer_string(&range),
           model->name, value);
    buffer_free(&range);
}

void execute_declaration(struct evaluator *evaluator, const struct node *node)
{
    if (node->kind == NODE_TARGET)
        declare_target(evaluator, node);
    else if (node->kind == NODE_INCLUDE)
        declare_include(evaluator, node);
    else if (node->kind == NODE_CONST)
        declare_constant(evaluator, node);
    else if (node->kind == NODE_DEF)
        declare_def(evaluator, node);
    else if (node->kind == NODE_TRANSLATION)
        declare_translation(evaluator, node);
    else if (!require_model(evaluator, node->location))
        return;
    else if (node->kind == NODE_IMAGE)
        declare(evaluator, node, load_image(evaluator, node));
    else if (node->kind == NODE_BLOB)
        declare(evaluator, node, load_blob(evaluator, node));
    else if (node->kind == NODE_FONT)
        declare(evaluator, node, load_font(evaluator, node));
    else if (node->kind == NODE_GLYPH)
        declare(evaluator, node, load_glyph(evaluator, node));
    else if (node->kind == NODE_MACRO)
        declare_macro(evaluator, node);
    else if (node->kind == NODE_PROGRAM)
        declare_program(evaluator, node);
    else if (node->kind == NODE_EXTERN)
        declare_extern(evaluator, node);
    else
        declare_setting(evaluator, node);
}
