/* Turns complete code into the bytes of the object. */
#include "compiler/lower/peephole.h"

static void assemble(const struct code *code, struct contents *contents)
{
    FOR_EACH (const struct instruction, instruction, &code->builder.instructions) {
        append_send(instruction, &contents->data, contents);
        if (instruction->action == DO_WAIT)
            APPEND(&contents->pauses,
                   (struct pause){(int32_t)contents->data.size, instruction->operands[0].number});
    }
}

void code_finish(const struct code *code, struct contents *contents)
{
    assemble(code, contents);
    check_commands(code, &code->builder.instructions);
}

void program_finish(struct item *item)
{
    struct form *form = item->code->builder.form;
    struct section *section = &item->section;
    struct error error;
    form_simplify(form);
    FOR_EACH (struct function *, function, &form->functions)
        check_commands(item->code, &(*function)->instructions);
    if (!form_to_bytecode(form, section, &error))
        report_failure(item->code->lowering->reporter, section->origin.location, &error);
    section->symbol.size = (int32_t)section->contents.data.size;
}

static void add_code_habits(const struct code *code, struct habits *habits)
{
    const struct model *model = code->lowering->model;
    note_habits(model, &code->builder.instructions, code->is_macro, habits);
    if (!is_program(code))
        return;
    FOR_EACH (struct function *const, function, &code->builder.form->functions)
        note_habits(model, &(*function)->instructions, false, habits);
    habits->leaves_modes = true;
}

/* A memory switch may change the power-on modes, and a macro that is extern or the vendor's may do
 * anything. */
static struct habits find_habits(const struct lowering *lowering, const struct object *object)
{
    struct habits habits = {.leaves_modes = object->switches.count > 0};
    add_code_habits(&lowering->live, &habits);
    FOR_EACH (struct item *const, item, &lowering->items) {
        if ((*item)->code)
            add_code_habits((*item)->code, &habits);
        else if ((*item)->section.symbol.kind == SYMBOL_MACRO)
            return (struct habits){true, true, true};
    }
    return habits;
}

/* A module has no empty macros, so one that comes to nothing keeps its bytes. */
static void optimize_code(struct code *code, const struct habits *habits, struct contents *contents)
{
    if (is_program(code)) {
        FOR_EACH (struct function *, function, &code->builder.form->functions)
            optimize_commands(code, &(*function)->instructions, habits);
        return;
    }
    optimize_commands(code, &code->builder.instructions, habits);
    if (code->builder.instructions.count > 0 || !code->is_macro) {
        contents_free(contents);
        assemble(code, contents);
    }
}

void optimize_all(struct lowering *lowering, struct object *object)
{
    if (!is_optimizing(lowering))
        return;
    const struct habits habits = find_habits(lowering, object);
    optimize_code(&lowering->live, &habits, &object->live);
    FOR_EACH (struct item *, item, &lowering->items) {
        struct section *section = &(*item)->section;
        if ((*item)->code) {
            optimize_code((*item)->code, &habits, &section->contents);
            section->symbol.size = (int32_t)section->contents.data.size;
        }
    }
}
