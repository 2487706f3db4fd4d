#include "compiler/statements/statements.h"

#include "lib/target/setting.h"

/* A model has a group if it has the command that the group is built on. A later group replaces the
 * statements of an earlier one, as LC070's `newline` does. */
static const struct {
    const struct statement *statements;
    enum operation needs; /* OP_NONE if every model has the group */
} groups[] = {
    {text_statements},
    {picture_statements},
    {animation_statements},
    {shape_statements},
    {control_statements},
    {input_statements},
    {dma_statements, OP_DMA_WRITE},
    {panel_statements, OP_TOUCH_SWITCHES},
    {layer_statements, OP_UPPER_BACKGROUND},
};

void define_display_statements(struct evaluator *evaluator, const struct model *model)
{
    FOR_EACH_COMMAND (command, model) {
        if (!command->no_statement)
            define_command(evaluator, command);
    }
    for (const struct setting *each = model->family->settings; each->name; each++)
        define_words(evaluator, setting_parameter(model, each)->choices);
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (groups[i].needs == OP_NONE || model_has(model, groups[i].needs))
            define_statements(evaluator, groups[i].statements);
    }
}
