/* Turns complete code into the bytes of the object. */
#include "compiler/lower/dataflow.h"
#include "compiler/lower/peephole.h"
#include "compiler/program/shrink.h"

#include <stdlib.h>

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
    struct ir *ir = item->code->builder.ir;
    struct section *section = &item->section;
    struct error error;
    undo_macros_in_program(item);
    ir_simplify(ir);
    FOR_EACH (struct function *, function, &ir->functions)
        check_commands(item->code, &(*function)->instructions);
    if (is_optimizing(item->code->lowering)) {
        compress_runs(ir, item->code->lowering->arena);
        merge_functions(ir, item->code->lowering->arena);
        propagate_values(ir, item->code->lowering->arena);
    }
    if (!ir_to_bytecode(ir, section, &error))
        report_failure(item->code->lowering->reporter, section->origin.location, &error);
    section->symbol.size = (int32_t)section->contents.data.size;
}

/* Gives a procedure the instructions that guard_procedure has made for it. */
static void replace_instructions(const struct procedure *procedure, struct instructions guarded,
                                 struct object *object)
{
    free(procedure->instructions.items);
    if (procedure->function) {
        procedure->function->instructions = guarded;
        return;
    }
    procedure->code->builder.instructions = guarded;
    struct contents *contents =
        procedure->item ? &procedure->item->section.contents : &object->live;
    contents_free(contents);
    assemble(procedure->code, contents);
    if (procedure->item)
        procedure->item->section.symbol.size = (int32_t)contents->data.size;
}

static void guard_all(struct lowering *lowering, struct object *object)
{
    if (lowering->is_exact || !model_has(lowering->model, OP_WRITE_SCREEN_MODE) ||
        error_count(lowering->reporter) > 0)
        return;
    if (is_optimizing(lowering))
        drop_spare_windows(lowering);
    struct dataflow flow = dataflow_solve(lowering);
    /* The facts point to scrolls in any procedure, so all are read before one is replaced. */
    FOR_EACH (const struct procedure, procedure, &flow.procedures)
        warn_of_unspecified(&flow, procedure);
    FOR_EACH (const struct procedure, procedure, &flow.procedures)
        replace_instructions(procedure, guard_procedure(&flow, procedure), object);
    dataflow_free(&flow);
}

static void add_code_hazards(const struct code *code, struct hazards *hazards)
{
    const struct model *model = code->lowering->model;
    note_hazards(model, &code->builder.instructions, code->is_macro, hazards);
    if (!is_program(code))
        return;
    FOR_EACH (struct function *const, function, &code->builder.ir->functions)
        note_hazards(model, &(*function)->instructions, false, hazards);
    hazards->leaves_modes = true;
}

/* A memory switch may change the power-on modes, and a macro that is extern or the vendor's may do
 * anything. */
static struct hazards find_hazards(const struct lowering *lowering, const struct object *object)
{
    struct hazards hazards = {.leaves_modes = object->switches.count > 0};
    add_code_hazards(&lowering->live, &hazards);
    FOR_EACH (struct item *const, item, &lowering->items) {
        if ((*item)->code)
            add_code_hazards((*item)->code, &hazards);
        else if ((*item)->section.symbol.kind == SYMBOL_MACRO)
            return (struct hazards){true, true, true};
    }
    return hazards;
}

/* A module cannot store an empty macro, so one that optimises to nothing keeps its old bytes. */
static void optimize_code(struct code *code, const struct hazards *hazards,
                          struct contents *contents)
{
    if (is_program(code)) {
        FOR_EACH (struct function *, function, &code->builder.ir->functions)
            optimize_commands(code, &(*function)->instructions, hazards);
        return;
    }
    optimize_commands(code, &code->builder.instructions, hazards);
    if (code->builder.instructions.count > 0 || !code->is_macro) {
        contents_free(contents);
        assemble(code, contents);
    }
}

static void optimize_all(struct lowering *lowering, struct object *object)
{
    if (!is_optimizing(lowering))
        return;
    const struct hazards hazards = find_hazards(lowering, object);
    optimize_code(&lowering->live, &hazards, &object->live);
    FOR_EACH (struct item *, item, &lowering->items) {
        struct section *section = &(*item)->section;
        if ((*item)->code) {
            optimize_code((*item)->code, &hazards, &section->contents);
            section->symbol.size = (int32_t)section->contents.data.size;
        }
    }
}

/* True if a macro of `size` bytes fits wherever one of `plain_size` bytes does. Only the linker
 * knows whether a further slot is free, so that counts as not fitting. */
static bool fits_as_well(const struct model *model, const struct item *macro, size_t size,
                         size_t plain_size)
{
    const struct section *section = &macro->section;
    const int slot = section->flags & SECTION_PINNED ? section->symbol.address : 1;
    const size_t room = (size_t)model_macro_room(model, slot);
    return plain_size > room ||
           (size <= room && (slot == RAM_MACRO ||
                             model_macro_span(model, size) <= model_macro_span(model, plain_size)));
}

/* Puts the `plain` instructions back in a macro that has outgrown its place, and else frees them.
 */
static void fit_macro(struct item *macro, struct instructions plain, struct object *object)
{
    struct lowering *lowering = macro->code->lowering;
    struct section *section = &macro->section;
    const size_t size = section->contents.data.size;
    struct code lean = {lowering, {.instructions = plain}, .is_macro = true};
    if (lowering->is_exact || fits_as_well(lowering->model, macro, size, 0)) {
        free(plain.items);
        return;
    }
    if (is_optimizing(lowering)) {
        struct hazards hazards = find_hazards(lowering, object);
        hazards.trusts_cursor = true;
        optimize_commands(&lean, &lean.builder.instructions, &hazards);
    }
    join_waits(&lean, &lean.builder.instructions);
    struct contents contents = {0};
    assemble(&lean, &contents);
    if (contents.data.size == 0 || fits_as_well(lowering->model, macro, size, contents.data.size)) {
        contents_free(&contents);
        free(lean.builder.instructions.items);
        return;
    }

    report_warning(lowering->reporter, WARNING_UNSPECIFIED, section->origin.location,
                   "'%s' has no room for the %zu bytes that make it work alike on every module",
                   section->symbol.name, size - contents.data.size);
    report_note(lowering->reporter, section->origin.location,
                "they are left out; shorten it, or try it with vfdrun --reading all");
    contents_free(&section->contents);
    section->contents = contents;
    section->symbol.size = (int32_t)contents.data.size;
    section->flags &= ~SECTION_RESETS_MODES;
    free(macro->code->builder.instructions.items);
    macro->code->builder.instructions = lean.builder.instructions;
}

static bool is_own_macro(const struct item *item)
{
    return item->code && item->section.symbol.kind == SYMBOL_MACRO;
}

void guard_and_optimize(struct lowering *lowering, struct object *object)
{
    const size_t count = lowering->items.count;
    struct item *const *items = lowering->items.items;
    struct instructions *plain = allocate(count + 1, sizeof *plain);
    for (size_t i = 0; i < count; i++) {
        if (!is_own_macro(items[i]))
            continue;
        FOR_EACH (const struct instruction, each, &items[i]->code->builder.instructions)
            APPEND(&plain[i], *each);
    }
    close_macro_passes(lowering);
    guard_all(lowering, object);
    optimize_all(lowering, object);
    for (size_t i = 0; i < count; i++) {
        if (is_own_macro(items[i]))
            fit_macro(items[i], plain[i], object);
    }
    free(plain);
}
