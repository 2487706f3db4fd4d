#include "compiler/statements/statements.h"

#include "lib/target/setting.h"

/* A later group replaces the statements of an earlier one, as LC070's `newline` does. */
static const struct group {
    const struct statement *statements;
    enum protocol protocol; /* if set, only models of this protocol have the group */
    enum operation sends;   /* if set, only models that have this command do */
} groups[] = {
    {text_statements},
    {picture_statements},
    {animation_statements},
    {shape_statements},
    {control_statements},
    {input_statements},
    {support_statements},
    {touch_area_statements, .sends = OP_TOUCH_SWITCHES},
    {blob_statements, .sends = OP_READ_MEMORY},
    {dma_statements, PROTOCOL_NORITAKE_DMA},
    {futaba_statements, PROTOCOL_FUTABA},
};

static bool has_group(const struct model *model, const struct group *group)
{
    return (group->protocol == PROTOCOL_UNSET || group->protocol == model->family->protocol) &&
           (group->sends == OP_NONE || model_has(model, group->sends));
}

void define_display_statements(struct evaluator *evaluator, const struct model *model)
{
    FOR_EACH_COMMAND (command, model) {
        if (!command->no_statement)
            define_command(evaluator, command);
    }
    for (const struct setting *each = model->family->settings; each->name; each++)
        define_words(evaluator, setting_parameter(model, each)->choices);
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (has_group(model, &groups[i]))
            define_statements(evaluator, groups[i].statements);
    }
}
