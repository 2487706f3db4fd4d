/* Both passes go over every procedure until nothing changes. A function has one result for all of
 * its callers. A macro repeats, so its end leads to its start. */
#include "compiler/lower/dataflow.h"

#include "compiler/lower/peephole.h"

#include <stdlib.h>

/* Within a procedure, a live set has a second copy of its bits, shifted up by IF_LIVE_AT_EXIT.
 * These are the cursors that nothing sets before the procedure's end, so they are live if they are
 * live there. That keeps one caller's needs from reaching another through a function that they
 * share. */
enum { EVERY_CURSOR = ANY_WINDOW | LIVE_AREA, IF_LIVE_AT_EXIT = 8 };

static unsigned resolve(unsigned live, unsigned at_exit)
{
    const unsigned unset = live >> IF_LIVE_AT_EXIT;
    return (live & EVERY_CURSOR) | (at_exit & (unset | unset << IF_LIVE_AT_EXIT));
}

static struct point *point_of(const struct procedure *procedure,
                              const struct instruction *instruction)
{
    return &procedure->points[instruction - procedure->instructions.items];
}

unsigned live_after(const struct procedure *procedure, const struct instruction *instruction)
{
    return resolve(point_of(procedure, instruction)->live, procedure->live_at_exit);
}

static bool runs_macro(const struct instruction *instruction)
{
    return instruction->command && instruction->command->operation == OP_RUN_MACRO;
}

/* Returns the function that an instruction calls or the macro that it runs, if this source has it.
 */
static struct procedure *callee_of(const struct dataflow *flow, const struct procedure *procedure,
                                   const struct instruction *instruction)
{
    size_t index = 0;
    if (instruction->action == DO_CALL)
        index = flow->first_procedures[procedure->item->index] + (size_t)instruction->number;
    else if (runs_macro(instruction) && instruction->relocation)
        index = flow->first_procedures[instruction->relocation->section];
    return index > 0 ? &flow->procedures.items[index] : NULL;
}

bool draws_at_dot(const struct dataflow *flow, const struct procedure *procedure,
                  const struct instruction *instruction)
{
    if (instruction->action == DO_CALL)
        return callee_of(flow, procedure, instruction)->draws_at_dot;
    return instruction->command && instruction->command->effects.is_at_dot;
}

static bool repeats(const struct procedure *procedure)
{
    return procedure->item && procedure->item->section.symbol.kind == SYMBOL_MACRO;
}

static bool is_program_body(const struct procedure *procedure)
{
    return procedure->function &&
           procedure->function == procedure->code->builder.ir->functions.items[BODY_FUNCTION];
}

static bool follows_live_stream(const struct procedure *procedure)
{
    return is_program_body(procedure) && procedure->item->section.flags & SECTION_STARTED;
}

/* Whatever ends a macro puts its modes back, but cannot tell how far it has scrolled. */
static bool merge_scrolls(struct facts *facts, const struct procedure *macro)
{
    const struct facts *left = &macro->anywhere;
    const bool across = fact_merge(facts, FACT_VIEW_X, left->of[FACT_VIEW_X]);
    const bool down = fact_merge(facts, FACT_VIEW_Y, left->of[FACT_VIEW_Y]);
    if (across || down) {
        facts->scroll = left->scroll;
        facts->changed |= fact_bit(FACT_VIEW_X) | fact_bit(FACT_VIEW_Y);
    }
    return across || down;
}

static void end_macro(struct facts *facts, const struct procedure *macro)
{
    merge_scrolls(facts, macro);
    for (enum fact each = 0; each < FACT_COUNT; each++) {
        if (each != FACT_REVERSE && each != FACT_MIX && macro->anywhere.changed & fact_bit(each)) {
            fact_merge(facts, each, macro->anywhere.of[each]);
            facts->changed |= fact_bit(each);
        }
    }
}

void dataflow_step(const struct dataflow *flow, const struct procedure *procedure,
                   const struct instruction *instruction, struct facts *facts)
{
    const struct procedure *callee = callee_of(flow, procedure, instruction);
    if (instruction->action == DO_LABEL)
        *facts = procedure->label_facts[instruction->number];
    else if (instruction->action == DO_JUMP || instruction->action == DO_RETURN)
        facts->is_reached = false;
    else if (instruction->action == DO_CALL && !callee->draws_at_dot)
        facts_return(facts, &callee->exit);
    else if (instruction->action == DO_SEND && facts->is_reached)
        facts_apply(facts, flow->lowering, instruction);
    if (callee && repeats(callee))
        end_macro(facts, callee);
    /* In the live stream, the linker loads the RAM again. */
    if (procedure->function && instruction->command &&
        instruction->command->operation == OP_INITIALIZE)
        facts->of[FACT_RAM_STALE] = true;
}

static bool enter(struct procedure *procedure, struct facts facts)
{
    facts.changed = 0;
    return facts_merge(&procedure->entry, &facts);
}

static bool has_label(const struct instruction *instruction)
{
    return instruction->action == DO_LABEL || instruction->action == DO_JUMP ||
           instruction->action == DO_JUMP_UNLESS;
}

/* Returns true if it has learned something new. */
static bool pass_forwards(struct dataflow *flow, struct procedure *procedure)
{
    bool changed = false;
    struct facts facts = procedure->entry;
    FOR_EACH (const struct instruction, each, &procedure->instructions) {
        struct procedure *callee = callee_of(flow, procedure, each);
        point_of(procedure, each)->windows = (uint8_t)facts.of[FACT_WINDOWS];
        point_of(procedure, each)->is_confined = may_be_confined(&facts);
        const bool is_first_call = each->action == DO_CALL && !callee->entry.is_reached;
        if (has_label(each))
            changed |= facts_merge(&procedure->label_facts[each->number], &facts);
        else if (each->action == DO_RETURN)
            changed |= facts_merge(&procedure->exit, &facts);
        else if (callee && !callee->draws_at_dot)
            changed |= enter(callee, facts);
        /* What follows a call is not reached until its function has had a pass. Waiting for the
         * function's turn would take a round of all procedures for each function. */
        if (is_first_call && callee->entry.is_reached)
            pass_forwards(flow, callee);
        dataflow_step(flow, procedure, each, &facts);
        if (repeats(procedure))
            changed |= facts_merge(&procedure->anywhere, &facts);
    }
    return facts_merge(&procedure->exit, &facts) || changed;
}

/* Follows the ways into a procedure that are not instructions. The host may run a macro at any
 * time, and so after any other code has moved the cursor to the hidden area. */
static bool link_forwards(struct dataflow *flow, struct procedure *procedure, int32_t areas_left)
{
    struct procedure *live = flow->procedures.items;
    if (follows_live_stream(procedure))
        return enter(procedure, live->exit);
    if (!repeats(procedure))
        return false;
    const bool changed = enter(procedure, procedure->exit);
    if (procedure->item->section.flags & SECTION_AUTOSTART)
        return (procedure->anywhere.is_reached && merge_scrolls(&live->entry, procedure)) ||
               changed;
    return fact_merge(&procedure->entry, FACT_AREAS, areas_left) || changed;
}

/* True if the module restarts just before the live stream, as it does when its flash has been
 * written. A macro that may end without clearing the screen would leave the cursor anywhere. */
static bool live_stream_follows_restart(const struct lowering *lowering)
{
    bool writes_flash = false;
    FOR_EACH (struct item *const, each, &lowering->items) {
        const struct item *item = *each;
        if (item->section.symbol.kind == SYMBOL_MACRO && model_has(lowering->model, OP_MACRO_END))
            return false;
        writes_flash |=
            is_in_flash(item) && (item->used || item->section.flags & SECTION_AUTOSTART);
    }
    return writes_flash && lowering->is_whole_image;
}

/* Other objects, or the firmware, may have sent anything before most code. */
static struct facts facts_at_entry(const struct lowering *lowering, const struct item *item)
{
    if (!item && live_stream_follows_restart(lowering))
        return facts_at_power_on(lowering);
    struct facts facts = facts_at_start(lowering);
    facts.of[FACT_IS_GUESS] = !item || !lowering->is_whole_image || !runs_only_at_power_on(item);
    return facts;
}

static void solve_forwards(struct dataflow *flow)
{
    FOR_EACH (struct procedure, procedure, &flow->procedures) {
        if (!procedure->function || (is_program_body(procedure) && !follows_live_stream(procedure)))
            procedure->entry = facts_at_entry(flow->lowering, procedure->item);
    }
    int32_t areas_left = 0;
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (struct procedure, procedure, &flow->procedures) {
            changed |= link_forwards(flow, procedure, areas_left);
            changed |= procedure->entry.is_reached && pass_forwards(flow, procedure);
            const struct facts *left = repeats(procedure) ? &procedure->anywhere : &procedure->exit;
            const int32_t areas = procedure->function ? 0 : left->of[FACT_AREAS];
            changed |= (areas & ~areas_left) != 0;
            areas_left |= areas;
        }
    }
}

static unsigned without(unsigned live, unsigned cursors)
{
    return live & ~(cursors | cursors << IF_LIVE_AT_EXIT);
}

/* Returns what is live before a command, from what is live after it. */
static unsigned live_before_command(const struct instruction *send, struct point point)
{
    const enum operation operation = send->command->operation;
    const unsigned current = is_single(point.windows) ? point.windows : 0;
    switch (send->command->effects.cursor) {
    case CURSOR_PLACED:
        return without(point.live, current == IN_BASE_WINDOW ? current | LIVE_AREA : current);
    case CURSOR_HOMED:
        return without(point.live, current == IN_BASE_WINDOW ? current | LIVE_AREA : current) |
               (point.is_confined ? LIVE_AREA : 0);
    case CURSOR_RESET:
        return 0;
    case CURSOR_SWITCHED: {
        const struct operand number = sent_argument(send, "number");
        const bool renews = operation == OP_DEFINE_WINDOW || operation == OP_CANCEL_WINDOW;
        return without(point.live, renews && is_constant(number) ? 1U << number.number : 0);
    }
    case CURSOR_USED:
        if (operation == OP_WRITE_SCREEN_MODE)
            return point.live |
                   (is_number(sent_argument(send, "mode"), SCREEN_ALL) ? 0 : LIVE_AREA);
        return point.live | (may_draw(send) ? point.windows : 0);
    case CURSOR_MOVED:
        return point.live | point.windows;
    default:
        return point.live;
    }
}

/* Returns what is live wherever time passes. The user may see the cursor then, and the host may
 * end a macro, which clears the cursor's area. */
static unsigned live_at_rest(const struct dataflow *flow, const struct procedure *procedure,
                             struct point point)
{
    return (flow->shows_cursor ? point.windows : 0) |
           (repeats(procedure) && point.is_confined ? LIVE_AREA : 0);
}

static bool takes_time(const struct instruction *instruction)
{
    const struct command *command = instruction->command;
    if (command)
        return command->duration != duration_none;
    return instruction->action == DO_WAIT || instruction->action == DO_RECEIVE ||
           instruction->action == DO_POLL;
}

static unsigned live_before(const struct dataflow *flow, const struct procedure *procedure,
                            const struct instruction *instruction)
{
    const struct point point = *point_of(procedure, instruction);
    const struct procedure *callee = callee_of(flow, procedure, instruction);
    const unsigned at_rest = takes_time(instruction) ? live_at_rest(flow, procedure, point) : 0;
    if (callee && repeats(callee))
        return point.live | (callee->live_at_entry & EVERY_CURSOR);
    if (callee && !callee->draws_at_dot)
        return resolve(callee->live_at_entry, point.live);
    if (instruction->command)
        return live_before_command(instruction, point) | at_rest;
    if (instruction->action == DO_SEND)
        return point.live | (is_raw(instruction) ? EVERY_CURSOR : point.windows);
    return point.live | at_rest;
}

static bool add_live(unsigned *into, unsigned live)
{
    const bool changed = live & ~*into;
    *into |= live;
    return changed;
}

/* Returns true if it has learned something new. */
static bool pass_backwards(struct dataflow *flow, struct procedure *procedure)
{
    const struct point end = {(uint8_t)procedure->exit.of[FACT_WINDOWS],
                              may_be_confined(&procedure->exit)};
    const bool is_last = !procedure->function || is_program_body(procedure);
    const unsigned at_exit =
        EVERY_CURSOR << IF_LIVE_AT_EXIT | (is_last ? live_at_rest(flow, procedure, end) : 0);
    bool changed = false;
    unsigned live = at_exit;
    for (size_t i = procedure->instructions.count; i-- > 0;) {
        const struct instruction *each = &procedure->instructions.items[i];
        struct procedure *callee = callee_of(flow, procedure, each);
        if (each->action == DO_RETURN)
            live = at_exit;
        else if (each->action == DO_LABEL)
            changed |= add_live(&procedure->label_live[each->number], live);
        else if (has_label(each))
            live = procedure->label_live[each->number] | (each->action == DO_JUMP ? 0 : live);
        procedure->points[i].live = (uint16_t)live;
        if (each->action == DO_CALL && procedure->entry.is_reached)
            changed |= add_live(&callee->live_at_exit, live_after(procedure, each));
        live = live_before(flow, procedure, each);
    }
    changed |= add_live(&procedure->live_at_entry, live);
    if (repeats(procedure))
        changed |= add_live(&procedure->live_at_exit, live & EVERY_CURSOR);
    if (follows_live_stream(procedure))
        changed |= add_live(&flow->procedures.items->live_at_exit, live & EVERY_CURSOR);
    return changed;
}

static void solve_backwards(struct dataflow *flow)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = flow->procedures.count; i-- > 0;)
            changed |= pass_backwards(flow, &flow->procedures.items[i]);
    }
}

static void add_procedure(struct dataflow *flow, struct code *code, struct item *item,
                          struct function *function)
{
    struct procedure procedure = {code, item, function,
                                  function ? function->instructions : code->builder.instructions};
    const size_t label_count = function ? (size_t)function->label_count : 0;
    procedure.label_facts = allocate(label_count + 1, sizeof *procedure.label_facts);
    procedure.label_live = allocate(label_count + 1, sizeof *procedure.label_live);
    procedure.points = allocate(procedure.instructions.count + 1, sizeof *procedure.points);
    FOR_EACH (const struct instruction, each, &procedure.instructions) {
        flow->reveals = flow->reveals || may_reveal(flow->lowering->model, each);
        flow->shows_cursor |= each->command && each->command->operation == OP_SHOW_CURSOR &&
                              !is_number(sent_argument(each, "on"), false);
    }
    APPEND(&flow->procedures, procedure);
}

static void add_item(struct dataflow *flow, struct item *item)
{
    const enum symbol_kind kind = item->section.symbol.kind;
    if (!item->code) {
        flow->reveals |= kind == SYMBOL_MACRO || kind == SYMBOL_PROGRAM;
        return;
    }
    flow->first_procedures[item->index] = flow->procedures.count;
    if (!is_program(item->code)) {
        add_procedure(flow, item->code, item, NULL);
        return;
    }
    FOR_EACH (struct function *, function, &item->code->builder.ir->functions)
        add_procedure(flow, item->code, item, *function);
}

static void find_drawing_routines(struct dataflow *flow)
{
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (struct procedure, procedure, &flow->procedures) {
            if (!procedure->function || !procedure->function->is_routine || procedure->draws_at_dot)
                continue;
            FOR_EACH (const struct instruction, each, &procedure->instructions)
                procedure->draws_at_dot |= draws_at_dot(flow, procedure, each);
            changed |= procedure->draws_at_dot;
        }
    }
}

struct dataflow dataflow_solve(struct lowering *lowering)
{
    struct dataflow flow = {lowering};
    flow.first_procedures = allocate(lowering->items.count + 1, sizeof *flow.first_procedures);
    add_procedure(&flow, &lowering->live, NULL, NULL);
    FOR_EACH (struct item *, item, &lowering->items)
        add_item(&flow, *item);
    find_drawing_routines(&flow);
    solve_forwards(&flow);
    solve_backwards(&flow);
    return flow;
}

void dataflow_free(struct dataflow *flow)
{
    FOR_EACH (struct procedure, procedure, &flow->procedures) {
        free(procedure->label_facts);
        free(procedure->label_live);
        free(procedure->points);
    }
    free(flow->procedures.items);
    free(flow->first_procedures);
}
