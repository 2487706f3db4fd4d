#include "compiler/lower/lowering.h"

#include <stdlib.h>

void lowering_start(struct lowering *lowering, const struct model *model, struct budget *budget)
{
    *lowering = (struct lowering){model, budget, budget->reporter, &budget->arena};
    lowering->live = (struct code){lowering, {budget}, .modes.presets = &lowering->presets};
}

static void code_free(struct code *code)
{
    if (is_program(code))
        ir_free(code->builder.ir);
    free(code->builder.instructions.items);
    free(code->macro_starts.items);
    buffer_free(&code->display_memory);
}

void lowering_free(struct lowering *lowering)
{
    FOR_EACH (struct item *, each, &lowering->items) {
        struct item *item = *each;
        section_free(&item->section);
        bitmap_free(&item->dots);
        if (item->code)
            code_free(item->code);
    }
    free(lowering->items.items);
    code_free(&lowering->live);
    map_free(&lowering->derived_items);
    map_free(&lowering->deltas);
}

bool is_optimizing(const struct lowering *lowering)
{
    return lowering->optimizes && !lowering->is_exact;
}

struct code *new_code(struct lowering *lowering, struct item *item)
{
    struct code *code = item->code = arena_allocate(lowering->arena, sizeof *code);
    *code = (struct code){lowering, {lowering->budget}, .modes.presets = &lowering->presets};
    if (item->section.symbol.kind == SYMBOL_PROGRAM)
        code->builder.ir = arena_allocate(lowering->arena, sizeof(struct ir));
    else
        code->is_macro = true;
    return code;
}

bool is_program(const struct code *code)
{
    return code->builder.ir != NULL;
}

struct emitter emitter_for(struct code *code, const char *name, struct location location)
{
    struct lowering *lowering = code->lowering;
    return (struct emitter){code, &code->builder, lowering, lowering->model, name, location};
}

void lower_error(struct emitter *out, const char *format, ...)
{
    REPORT_FORMATTED(out->lowering->reporter, SEVERITY_ERROR, NO_WARNING, out->location, format);
    out->failed = true;
}

void lower_warning(const struct emitter *out, enum warning warning, const char *format, ...)
{
    REPORT_FORMATTED(out->lowering->reporter, SEVERITY_WARNING, warning, out->location, format);
}

void lower_note(const struct emitter *out, const char *format, ...)
{
    REPORT_FORMATTED(out->lowering->reporter, SEVERITY_NOTE, NO_WARNING, out->location, format);
}

void charge(struct emitter *out, enum work price, size_t count)
{
    out->failed |= !add_work(out->lowering->budget, out->location, price, count);
}

void require_between(struct emitter *out, const char *name, struct operand value, int32_t min,
                     int32_t max)
{
    require(out->builder, in_range(out->builder, value, constant(min), constant(max)), FAULT_RANGE,
            "'%s' of '%s' must be %d to %d", name, out->name, min, max);
}

struct routine_argument passed(struct operand operand)
{
    return (struct routine_argument){operand, false};
}

struct routine_argument folded(struct operand operand)
{
    return (struct routine_argument){operand, true};
}

struct operand call_routine(struct emitter *out, const char *name,
                            const struct routine_argument *arguments, size_t count)
{
    const struct lowering *lowering = out->lowering;
    return lowering->call_routine(lowering->routine_context, out, name, arguments, count);
}
