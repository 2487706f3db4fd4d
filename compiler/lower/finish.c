/* Joins finished code into bytes, and checks those bytes as a module would read them. Reading the
 * bytes, not the statements, also catches what `raw` smuggles in. */
#include "compiler/program/program.h"
#include "lib/target/decode.h"

#include <stdlib.h>
#include <string.h>

void code_free(struct code *code)
{
    free(code->instructions.items);
    buffer_free(&code->display_memory);
    *code = (struct code){0};
}

void code_move_back(struct code *code, size_t count, size_t index)
{
    for (; count > 0; count--) {
        struct instruction *items = code->instructions.items;
        const struct instruction last = *LAST(&code->instructions);
        memmove(&items[index + 1], &items[index],
                (code->instructions.count - 1 - index) * sizeof last);
        items[index] = last;
    }
}

struct checker {
    struct compiler *compiler;
    enum place place;
    bool is_in_program;                /* it may wait before its next byte */
    const struct instruction *running; /* the `run` of a macro that nothing has ended yet */
};

/* Outside a macro, `raw` may be sent in any mode: the source may know what we do not. */
static void check_place(struct checker *checker, const struct command *command,
                        const struct instruction *instruction)
{
    const struct location at = instruction->location;
    struct compiler *compiler = checker->compiler;
    if (command->no_statement) {
        report_error(compiler, at, "these bytes are '%s', which can ruin a module", command->name);
    } else if (!(command->forbidden & checker->place) ||
               (!instruction->command && checker->place != IN_MACRO)) {
        return;
    } else if (checker->place == IN_MACRO) {
        report_error(compiler, at, "'%s' is not allowed in a macro",
                     command->operation == OP_RUN_MACRO ? "run" : command->name);
        if (command->operation == OP_RUN_MACRO)
            report_note(compiler, at, "put what macros share in a 'def', and call that");
    } else if (checker->place == IN_SETUP_MODE) {
        report_error(compiler, at, "'%s' is not allowed in user setup mode", command->name);
    } else {
        report_error(compiler, at, "'%s' works only between setup_begin() and setup_end()",
                     command->name);
        report_note(compiler, at, "'image', 'macro' and 'setting' do all of this for you");
    }
}

static void check_decoded(struct checker *checker, const struct decoded *decoded,
                          const struct instruction *instruction)
{
    if (checker->running) {
        report_warning(checker->compiler, WARNING_MACRO_CUT_SHORT, instruction->location,
                       "this ends the macro as soon as it has started");
        report_note(checker->compiler, checker->running->location,
                    "a macro runs only until the next byte arrives, so 'run' belongs last");
        checker->running = NULL;
    }
    if (decoded->kind != DECODED_COMMAND)
        return;

    const enum operation operation = decoded->command->operation;
    check_place(checker, decoded->command, instruction);
    if (checker->place == IN_MACRO)
        return;
    if (operation == OP_SETUP_BEGIN || operation == OP_SETUP_END)
        checker->place = operation == OP_SETUP_BEGIN ? IN_SETUP_MODE : IN_NORMAL_MODE;
    if (operation == OP_RUN_MACRO && instruction->reference.item && !checker->is_in_program)
        checker->running = instruction;
}

static size_t checked_size(const struct instruction *instruction)
{
    return instruction->action == DO_SEND && !instruction->is_open ? instruction->bytes.size : 0;
}

static void check_bytes(struct checker checker, const struct instructions *instructions,
                        struct bytes bytes)
{
    const struct context context = {.model = checker.compiler->model};
    size_t offset = 0;
    size_t end = 0;
    FOR_EACH (const struct instruction, instruction, instructions) {
        for (end += checked_size(instruction); offset < end;) {
            const struct decoded decoded = decode(&context, bytes_from(bytes, offset));
            check_decoded(&checker, &decoded, instruction);
            offset += decoded.size;
        }
    }
}

void check_sends(struct compiler *compiler, const struct instructions *instructions)
{
    struct buffer bytes = {0};
    FOR_EACH (const struct instruction, instruction, instructions)
        buffer_append(&bytes, bytes_slice(instruction->bytes, 0, checked_size(instruction)));
    check_bytes((struct checker){compiler, IN_NORMAL_MODE, true}, instructions,
                buffer_bytes(&bytes));
    buffer_free(&bytes);
}

static void join(const struct code *code, struct contents *contents)
{
    FOR_EACH (const struct instruction, instruction, &code->instructions) {
        const struct reference *reference = &instruction->reference;
        if (reference->item)
            APPEND(&contents->relocations,
                   (struct relocation){(int32_t)contents->data.size, reference->item->index,
                                       reference->addend, reference->flags});
        buffer_append(&contents->data, instruction->bytes);
        if (instruction->action == DO_WAIT)
            APPEND(&contents->pauses,
                   (struct pause){(int32_t)contents->data.size, instruction->operands[0].number});
    }
}

void code_finish(struct compiler *compiler, const struct code *code, struct contents *contents)
{
    join(code, contents);
    const bool is_stored = code->is_macro && compiler->model->macro_slots > 0;
    check_bytes((struct checker){compiler, is_stored ? IN_MACRO : IN_NORMAL_MODE},
                &code->instructions, buffer_bytes(&contents->data));
}

/* Code that is not ours to read may do anything. */
static struct habits survey(const struct compiler *compiler)
{
    const struct model *model = compiler->model;
    struct habits habits = {.leaves_modes = compiler->object->switches.count > 0};
    note_habits(model, &compiler->live.instructions, false, &habits);
    FOR_EACH (struct item *const, each, &compiler->items) {
        const struct item *item = *each;
        if (item->section.symbol.kind == SYMBOL_MACRO && !item->code)
            return (struct habits){true, true, true};
        if (item->code)
            note_habits(model, &item->code->instructions, true, &habits);
        for (size_t i = 0; item->builder && i < item->builder->form.functions.count; i++)
            note_habits(model, &item->builder->form.functions.items[i]->instructions, false,
                        &habits);
        habits.leaves_modes |= item->builder != NULL;
    }
    return habits;
}

/* A module has no empty macros, so one that comes to nothing stays as it was. */
static void tighten_code(struct compiler *compiler, struct code *code, const struct habits *habits,
                         struct contents *contents)
{
    tighten(compiler, &code->instructions, habits, code->is_macro);
    if (code->instructions.count > 0 || !code->is_macro) {
        contents_free(contents);
        join(code, contents);
    }
}

void tighten_all(struct compiler *compiler)
{
    if (!is_optimizing(compiler))
        return;
    const struct habits habits = survey(compiler);
    tighten_code(compiler, &compiler->live, &habits, &compiler->object->live);
    FOR_EACH (struct item *, each, &compiler->items) {
        struct item *item = *each;
        if (item->code) {
            tighten_code(compiler, item->code, &habits, &item->section.contents);
            item->section.symbol.size = (int32_t)item->section.contents.data.size;
        }
        for (size_t i = 0; item->builder && i < item->builder->form.functions.count; i++)
            tighten(compiler, &item->builder->form.functions.items[i]->instructions, &habits,
                    false);
    }
}
