/* `macro`: commands that the module stores, or on a model with no storage, that the host keeps. */
#include "compiler/evaluate/evaluator.h"

static int32_t take_macro_time(struct call *options, const char *name)
{
    const struct model *model = options->out.model;
    const int32_t ticks = take_ticks(options, name, model->tick_us, 0);
    if (ticks > UINT8_MAX)
        refuse(options, name, "'%s' can be at most %dms on %s", name,
               UINT8_MAX * model->tick_us / 1000, model->name);
    return MIN(ticks, UINT8_MAX);
}

const struct slot macro_options[] = {{"slot", BY_NAME},      {"ram", BY_NAME},
                                     {"autostart", BY_NAME}, {"interval", BY_NAME},
                                     {"idle", BY_NAME},      {0}};

void take_macro_options(struct call *options, struct section *section)
{
    const bool in_ram = take_flag(options, "ram", false);
    const bool autostart = take_flag(options, "autostart", false);
    if (in_ram && is_given(options, "slot"))
        refuse(options, "slot", "a macro in RAM has no slot");
    if (in_ram && autostart)
        refuse(options, "autostart", "a macro in RAM is gone at power-on, so it cannot start then");

    section->symbol.address =
        take_between(options, "slot", 1, options->out.model->macro_slots, RAM_MACRO);
    section->flags |= in_ram || is_given(options, "slot") ? SECTION_PINNED : 0;
    section->flags |= autostart ? SECTION_AUTOSTART : 0;
    section->interval = take_macro_time(options, "interval");
    section->idle = take_macro_time(options, "idle");
}

/* For a model with no macros, where the host sends the commands once. `ram` and `idle` make no
 * difference to that, so they are allowed. */
static void refuse_storage_options(struct call *options)
{
    const char *option = is_given(options, "slot")                       ? "slot"
                         : take_flag(options, "autostart", false)        ? "autostart"
                         : take_milliseconds(options, "interval", 0) > 0 ? "interval"
                                                                         : NULL;
    if (option) {
        refuse(options, option, "%s stores no macros, so one cannot have '%s'",
               options->out.model->name, option);
        note_host_can_keep(options, option);
    }
}

void declare_macro(struct evaluator *evaluator, const struct node *node)
{
    struct call options = bind_options(evaluator, node, "macro", macro_options);
    const bool is_stored = evaluator->model->macro_slots > 0;
    struct item *item = declare_item(evaluator, node, is_stored ? SYMBOL_MACRO : SYMBOL_STREAM);
    if (is_stored)
        take_macro_options(&options, &item->section);
    else
        refuse_storage_options(&options);
    declare(evaluator, node, (struct value){VALUE_MACRO, .item = item});

    const int errors = error_count(evaluator->reporter);
    const struct scope_mark mark = scope_enter(&evaluator->scope);
    const int32_t language = evaluator->translations.current;
    switch_code(evaluator, new_code(evaluator->lowering, item), NULL);
    execute_list(evaluator, node->body);
    switch_code(evaluator, &evaluator->lowering->live, NULL);
    evaluator->translations.current = language;
    scope_leave(&evaluator->scope, mark);

    code_finish(item->code, &item->section.contents);
    item->section.symbol.size = (int32_t)item->section.contents.data.size;
    if (item->section.symbol.size == 0 && error_count(evaluator->reporter) == errors)
        report_error(evaluator->reporter, node->location,
                     "'%s' is empty, and a module has no empty macros", node->name);
}
