/* Decodes complete code as a module would, and refuses the commands that are not allowed where
 * they stand. Checking bytes and not statements also catches what `raw` sends. */
#include "compiler/lower/lowering.h"
#include "lib/target/decode.h"
#include "lib/target/rewrite.h"

struct checker {
    struct reporter *reporter;
    enum place place;
    bool is_in_program;                /* it may wait after `run`, so that can go anywhere */
    const struct instruction *running; /* the `run` of a macro that nothing has ended yet */
};

/* Outside a macro, `raw` may be sent in any mode: the source may know what we do not. */
static void check_place(struct checker *checker, const struct command *command,
                        const struct instruction *instruction)
{
    const struct location at = instruction->location;
    struct reporter *reporter = checker->reporter;
    if (command->no_statement) {
        report_error(reporter, at, "these bytes are '%s', which can ruin a module", command->name);
    } else if (!(command->forbidden & checker->place) ||
               (!instruction->command && checker->place != IN_MACRO)) {
        return;
    } else if (checker->place == IN_MACRO) {
        report_error(reporter, at, "'%s' is not allowed in a macro",
                     command->operation == OP_RUN_MACRO ? "run" : command->name);
        if (command->operation == OP_RUN_MACRO)
            report_note(reporter, at, "put what macros share in a 'def', and call that");
    } else if (checker->place == IN_SETUP_MODE) {
        report_error(reporter, at, "'%s' is not allowed in user setup mode", command->name);
    } else {
        report_error(reporter, at, "'%s' works only between setup_begin() and setup_end()",
                     command->name);
        report_note(reporter, at, "'image', 'macro' and 'setting' do all of this for you");
    }
}

static void check_decoded(struct checker *checker, const struct decoded *decoded,
                          const struct instruction *instruction)
{
    if (checker->running) {
        report_warning(checker->reporter, WARNING_MACRO_CUT_SHORT, instruction->location,
                       "this ends the macro as soon as it has started");
        report_note(checker->reporter, checker->running->location,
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
    if (operation == OP_RUN_MACRO && instruction->relocation && !checker->is_in_program)
        checker->running = instruction;
}

static size_t checked_size(const struct instruction *instruction)
{
    return instruction->action == DO_SEND && !instruction->is_open ? instruction->bytes.size : 0;
}

/* Returns where the bytes that enter re-write mode end, if they hide in other commands; or else 0.
 */
static size_t hidden_entry_end(const struct model *model, struct bytes bytes)
{
    size_t matched = 0;
    return model->family->protocol == PROTOCOL_NORITAKE_WRITE_ONLY
               ? rewrite_find_entry(model, bytes, &matched)
               : 0;
}

void check_commands(const struct code *code, const struct instructions *instructions)
{
    const struct context context = {.model = code->lowering->model};
    const bool is_stored = code->is_macro && context.model->macro_slots > 0;
    struct checker checker = {code->lowering->reporter, is_stored ? IN_MACRO : IN_NORMAL_MODE,
                              is_program(code)};
    struct buffer bytes = {0};
    FOR_EACH (const struct instruction, instruction, instructions)
        buffer_append(&bytes, bytes_slice(instruction->bytes, 0, checked_size(instruction)));

    const size_t entry_end = hidden_entry_end(context.model, buffer_bytes(&bytes));
    size_t offset = 0;
    size_t end = 0;
    FOR_EACH (const struct instruction, instruction, instructions) {
        for (end += checked_size(instruction); offset < end;) {
            const struct decoded decoded =
                decode(&context, bytes_from(buffer_bytes(&bytes), offset));
            check_decoded(&checker, &decoded, instruction);
            if (entry_end > offset && entry_end <= offset + decoded.size &&
                !(decoded.kind == DECODED_COMMAND && decoded.command->no_statement))
                report_error(checker.reporter, instruction->location,
                             "these bytes hold 'rewrite_begin', which can ruin a module");
            offset += decoded.size;
        }
    }
    buffer_free(&bytes);
}
