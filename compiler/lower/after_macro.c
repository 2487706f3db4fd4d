/* Keeps what a macro leaves behind from its own next pass, and from the program that ends it. The
 * linker does the same for the live stream; linker/leftovers.h describes the problem.
 *
 * A program usually waits while a macro runs, and any byte would end the macro. So the undoing is
 * put off: a global records which macro is running, and each send that may be the first after one
 * calls a function that looks at that global. */
#include "compiler/lower/branch.h"
#include "compiler/lower/emit.h"
#include "lib/target/decode.h"

#include <stdlib.h>
#include <string.h>

/* A command of a program that starts a macro, and what the compiler knew there. */
struct macro_start {
    const struct item *macro; /* NULL for the power-on macro */
    struct state state;
    struct location location;
};

static bool is_ordinary_macro(const struct item *item)
{
    return item && item->section.symbol.kind == SYMBOL_MACRO &&
           !(item->section.flags & SECTION_PROGRAM_MACRO);
}

static struct bytes bytes_of(const struct item *macro)
{
    return buffer_bytes(&macro->section.contents.data);
}

static struct conditions conditions_after_live(const struct lowering *lowering)
{
    struct buffer live = {0};
    FOR_EACH (const struct instruction, each, &lowering->live.builder.instructions)
        buffer_append(&live, each->bytes);
    const struct conditions after =
        conditions_after(lowering->model, &lowering->presets.conditions, buffer_bytes(&live));
    buffer_free(&live);
    return after;
}

static bool sets_macro_end(const struct instructions *instructions)
{
    FOR_EACH (const struct instruction, each, instructions) {
        if (each->command && each->command->operation == OP_MACRO_END)
            return true;
    }
    return false;
}

/* A program then undoes nothing. This sees only what has been compiled so far, so
 * undo_macros_in_program may find that the source must be compiled again. */
static bool may_end_by_code(const struct emitter *out)
{
    FOR_EACH (struct function *const, function, &out->builder->ir->functions) {
        if (sets_macro_end(&(*function)->instructions))
            return true;
    }
    return out->lowering->ends_by_code || sets_macro_end(&out->builder->instructions) ||
           conditions_after_live(out->lowering).of[OP_MACRO_END][0];
}

bool note_macro_start(struct emitter *out, const struct command *command, const struct item *item)
{
    struct code *code = out->code;
    const bool runs = command->operation == OP_RUN_MACRO && is_ordinary_macro(item);
    if (out->lowering->is_exact || !(runs || restarts_autostart(out->model, command)))
        return false;
    if (is_program(code) && !out->builder->is_dead) {
        struct macro_start *start = arena_allocate(out->lowering->arena, sizeof *start);
        *start = (struct macro_start){runs ? item : NULL, current_state(code), out->location};
        APPEND(&code->macro_starts, start);
        LAST(&out->builder->instructions)->number = (int32_t)code->macro_starts.count;
    }
    if (is_program(code) && may_end_by_code(out))
        return false;
    code->relies_on_undoing |= runs;
    for (enum operation each = OP_NONE; runs && each < OP_COUNT; each++) {
        if (!is_drawing_mode(out->model, each))
            code->modes.of[each] = (struct mode){0};
    }
    return runs;
}

static void send_commands(struct emitter *out, struct bytes commands)
{
    while (commands.size > 0) {
        const struct decoded decoded = decode(&(struct context){.model = out->model}, commands);
        emit_untracked(out, decoded.command->operation, decoded.arguments);
        commands = bytes_from(commands, decoded.size);
    }
}

static bool runs_by_number(const struct instructions *instructions)
{
    FOR_EACH (const struct instruction, each, instructions) {
        if (each->command && each->command->operation == OP_RUN_MACRO && !each->relocation)
            return true;
    }
    return false;
}

bool runs_only_at_power_on(const struct item *macro)
{
    if (!is_ordinary_macro(macro) || !macro->code || macro->used ||
        !(macro->section.flags & SECTION_AUTOSTART))
        return false;
    const struct lowering *lowering = macro->code->lowering;
    FOR_EACH (struct item *const, item, &lowering->items) {
        const struct code *code = (*item)->code;
        for (size_t i = 0; code && is_program(code) && i < code->builder.ir->functions.count; i++) {
            if (runs_by_number(&code->builder.ir->functions.items[i]->instructions))
                return false;
        }
    }
    return !runs_by_number(&lowering->live.builder.instructions);
}

void close_macro_passes(struct lowering *lowering)
{
    FOR_EACH (struct item *, each, &lowering->items) {
        struct item *macro = *each;
        if (lowering->is_exact || !runs_only_at_power_on(macro))
            continue;
        struct section *section = &macro->section;
        const struct leftovers leftovers =
            leftovers_of_pass(lowering->model, &lowering->presets.conditions, bytes_of(macro));
        struct buffer commands = {0};
        undo_leftovers(lowering->model, &lowering->presets.conditions, &leftovers, &commands);

        struct emitter out = emitter_for(macro->code, "macro", section->origin.location);
        send_commands(&out, buffer_bytes(&commands));
        buffer_append(&section->contents.data, buffer_bytes(&commands));
        section->symbol.size = (int32_t)section->contents.data.size;
        section->flags |= commands.size > 0 ? SECTION_RESETS_MODES : 0;
        buffer_free(&commands);
    }
}

/* What a program must put back after one of its macro_starts. */
struct undoing {
    struct conditions before;
    struct leftovers leftovers;
    const struct modes *modes; /* those that vary come from their shadows; or NULL */
    const struct item *macro;  /* that a `run` has started, if this source has it; or NULL */
};

/* Returns the macro with `autostart`, or NULL. */
static const struct item *autostart_macro(const struct lowering *lowering)
{
    FOR_EACH (struct item *const, item, &lowering->items) {
        if (((*item)->section.flags & SECTION_AUTOSTART) && is_ordinary_macro(*item))
            return *item;
    }
    return NULL;
}

/* An extern macro may leave anything. */
static void add_leftovers(const struct lowering *lowering, const struct item *macro,
                          struct undoing *undoing)
{
    const struct model *model = lowering->model;
    const struct item *autostart = autostart_macro(lowering);
    bool *has = undoing->leftovers.has;
    if (macro && item_is_extern(macro)) {
        for (enum operation each = OP_NONE; each < OP_COUNT; each++)
            has[each] = is_drawing_mode(model, each);
        undoing->leftovers.may_lose_byte = may_lose_ending_byte(model);
        has[OP_SELECT_WINDOW] = true;
        has[OP_CURSOR] =
            undoing->before.of[OP_SELECT_WINDOW][0] == 0 && !undoing->before.of[OP_CURSOR][0];
    } else if (macro || autostart) {
        undoing->macro = macro;
        find_leftovers(model, &undoing->before, bytes_of(macro ? macro : autostart), !macro,
                       &undoing->leftovers);
    }
}

/* Only what the compiler follows in a program is put back: the modes, the window and the area. A
 * mode that the program has inherited from the live stream is left to the macro. */
static struct undoing undoing_in_program(const struct lowering *lowering,
                                         const struct macro_start *start,
                                         const struct conditions *after_live)
{
    const struct model *model = lowering->model;
    struct undoing undoing = {lowering->presets.conditions};
    if (!start->macro) {
        add_leftovers(lowering, NULL, &undoing);
        return undoing;
    }

    const struct cursor *cursor = &start->state.cursor;
    const struct mode *modes = start->state.modes.of;
    undoing.modes = &start->state.modes;
    undoing.before.of[OP_MACRO_END][2] = after_live->of[OP_MACRO_END][2];
    undoing.before.of[OP_SELECT_WINDOW][0] = cursor->window;
    undoing.before.of[OP_CURSOR][0] = !lies_on_screen(model, cursor->position);
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        for (size_t i = 0; i < COUNT_OF(modes->values) && is_drawing_mode(model, each); i++) {
            if (modes[each].known || modes[each].varies)
                undoing.before.of[each][i] = modes[each].known ? modes[each].values[i] : -1;
        }
    }
    add_leftovers(lowering, start->macro, &undoing);

    bool *has = undoing.leftovers.has;
    for (enum operation each = OP_NONE; each < OP_COUNT; each++) {
        const bool is_inherited =
            !modes[each].known && !modes[each].varies &&
            memcmp(after_live->of[each], lowering->presets.conditions.of[each],
                   sizeof after_live->of[each]) != 0;
        if (each != OP_SELECT_WINDOW && each != OP_CURSOR && each != OP_CLEAR)
            has[each] &= is_drawing_mode(model, each) && !is_inherited;
    }
    if (cursor->window == SOME_WINDOW && has[OP_SELECT_WINDOW])
        has[OP_SELECT_WINDOW] = has[OP_CLEAR] = false;
    if (after_live->of[OP_SELECT_WINDOW][0] != 0)
        has[OP_SELECT_WINDOW] = has[OP_CURSOR] = has[OP_CLEAR] = false;
    return undoing;
}

/* The live stream may leave a macro running: the last that it starts, or the power-on macro. */
static struct undoing undoing_at_start(const struct lowering *lowering,
                                       const struct conditions *after_live)
{
    const struct instructions *live = &lowering->live.builder.instructions;
    const struct instruction *last = live->count > 0 ? LAST(live) : NULL;
    const struct item *used =
        last && last->relocation ? lowering->items.items[last->relocation->section] : NULL;
    struct undoing undoing = {*after_live};
    if (is_ordinary_macro(used))
        add_leftovers(lowering, used, &undoing);
    else if (!last || (last->command && restarts_autostart(lowering->model, last->command)))
        add_leftovers(lowering, NULL, &undoing);
    return undoing;
}

static void send_undoing(struct emitter *out, struct undoing undoing)
{
    if (undoing.leftovers.may_lose_byte)
        add_instruction(out->builder, (struct instruction){.bytes = BYTES(0x00)});
    undoing.leftovers.may_lose_byte = false;
    for (enum operation each = OP_NONE; undoing.modes && each < OP_COUNT; each++) {
        if (!undoing.leftovers.has[each] || !undoing.modes->of[each].varies)
            continue;
        const struct command *command = model_command(out->model, each);
        struct draft draft = {.is_trusted = true};
        draft_set(&draft, command->parameters[0].offset, shadow_of(out->code, each));
        if (each == OP_MAGNIFY)
            DRAFT_SET(&draft, y, lazy_global(out->builder, &out->code->magnify_y_shadow));
        add_draft(out, command, &draft);
        undoing.leftovers.has[each] = false;
    }
    struct buffer commands = {0};
    undo_leftovers(out->model, &undoing.before, &undoing.leftovers, &commands);
    send_commands(out, buffer_bytes(&commands));
    buffer_free(&commands);
}

/* Whether a macro may be running at some place in a function: because one was when the function
 * was called, or because it has started one. */
enum { SINCE_ENTRY = 1 << 0, SINCE_START = 1 << 1 };

struct function_flow {
    bool is_entered_running;
    unsigned at_exit;
    unsigned *at_labels;
};

struct flow {
    struct ir *ir;
    struct function_flow *functions;
    size_t function_count; /* without the one that undoes, which comes next */
    bool *needs_undoing;   /* for each macro_start, from 1; 0 is for other sends */
    struct operand running;
    bool changed;
};

static bool is_send(const struct instruction *instruction)
{
    return instruction->action == DO_SEND || instruction->action == DO_REPEAT ||
           instruction->action == DO_SEND_POOL;
}

static void join(struct flow *flow, unsigned *into, unsigned state)
{
    flow->changed |= (state & ~*into) != 0;
    *into |= state;
}

static bool may_run(const struct function_flow *function, unsigned state)
{
    return (state & SINCE_START) || ((state & SINCE_ENTRY) && function->is_entered_running);
}

/* Returns the state after the instruction. */
static unsigned step(struct flow *flow, struct function_flow *function,
                     const struct instruction *instruction, unsigned state)
{
    const int32_t number = instruction->number;
    switch (instruction->action) {
    case DO_SEND:
        return flow->needs_undoing[number] ? SINCE_START : 0;
    case DO_SEND_POOL:
    case DO_REPEAT: /* perhaps of no bytes, but the undoing has ended the macro */
        return 0;
    case DO_LABEL:
        return state | function->at_labels[number];
    case DO_JUMP:
    case DO_JUMP_UNLESS:
        join(flow, &function->at_labels[number], state);
        return instruction->action == DO_JUMP ? 0 : state;
    case DO_RETURN:
        join(flow, &function->at_exit, state);
        return 0;
    case DO_CALL: {
        struct function_flow *callee = &flow->functions[number];
        flow->changed |= may_run(function, state) && !callee->is_entered_running;
        callee->is_entered_running |= may_run(function, state);
        return (callee->at_exit & SINCE_START) | (callee->at_exit & SINCE_ENTRY ? state : 0);
    }
    default:
        return state;
    }
}

static void solve(struct flow *flow)
{
    for (flow->changed = true; flow->changed;) {
        flow->changed = false;
        for (size_t i = 0; i < flow->function_count; i++) {
            unsigned state = SINCE_ENTRY;
            FOR_EACH (const struct instruction, each, &flow->ir->functions.items[i]->instructions)
                state = step(flow, &flow->functions[i], each, state);
        }
    }
}

static void add_guards(struct flow *flow, struct builder *builder, size_t index, int32_t at_start)
{
    struct function *function = flow->ir->functions.items[index];
    struct instructions old = function->instructions;
    const struct builder outer = enter_function(builder, function, true);
    if (at_start)
        move(builder, flow->running, constant(at_start));
    unsigned state = SINCE_ENTRY;
    FOR_EACH (const struct instruction, each, &old) {
        builder->location = each->location;
        if (is_send(each) && may_run(&flow->functions[index], state))
            add_instruction(builder, (struct instruction){DO_CALL, (int32_t)flow->function_count});
        APPEND(&builder->instructions, *each);
        if (each->action == DO_SEND && flow->needs_undoing[each->number])
            move(builder, flow->running, constant(each->number));
        state = step(flow, &flow->functions[index], each, state);
    }
    leave_function(builder, &outer);
    free(old.items);
}

/* The linker does this for the power-on macro. */
static void warn_of_lost_mode(const struct emitter *out, const struct undoing *undoing)
{
    if (!undoing->macro)
        return;
    const enum operation mode =
        mode_set_for_others(out->model, &undoing->before, bytes_of(undoing->macro), NULL);
    if (mode == OP_NONE || !undoing->leftovers.has[mode])
        return;
    lower_warning(out, WARNING_UNSPECIFIED,
                  "'%s' sets '%s' without using it, and the program puts that mode back",
                  undoing->macro->section.symbol.name, model_command(out->model, mode)->name);
    lower_note(out, "a module may end a macro before it gets there: set the mode in the program");
}

static void add_case(struct emitter *out, struct flow *flow, int32_t number,
                     const struct undoing *undoing)
{
    struct builder *builder = out->builder;
    struct jump_target next = {0};
    add_jump_unless(builder, compute_with(builder, flow->running, OPERATOR_EQUAL, number), &next);
    send_undoing(out, *undoing);
    add_label(builder, &next);
}

/* Notes which macro_starts the program still has: a loop may be compiled more than once. Returns
 * false if it sets an end code, since then its sends need not end a macro. */
static bool find_starts(const struct ir *ir, bool *is_present)
{
    FOR_EACH (struct function *const, function, &ir->functions) {
        FOR_EACH (const struct instruction, each, &(*function)->instructions) {
            if (each->command && each->command->operation == OP_MACRO_END)
                return false;
            if (each->action == DO_SEND)
                is_present[each->number] = each->number > 0;
        }
    }
    return true;
}

/* Adds the function that undoes. It has a case for each macro_start that needs one, and a last one
 * for the macro that runs when the program starts. Returns false if it has no case. */
static bool add_undo_function(struct item *program, const struct conditions *after_live,
                              struct flow *flow)
{
    struct code *code = program->code;
    const struct lowering *lowering = code->lowering;
    struct builder *builder = &code->builder;
    const size_t last = code->macro_starts.count + 1;
    const struct builder outer = enter_function(builder, new_function(builder), true);
    bool has_case = false;
    for (size_t i = 1; i <= last; i++) {
        if (!flow->needs_undoing[i])
            continue;
        const struct macro_start *start = i < last ? code->macro_starts.items[i - 1] : NULL;
        const struct undoing undoing = start ? undoing_in_program(lowering, start, after_live)
                                             : undoing_at_start(lowering, after_live);
        struct emitter out =
            emitter_for(code, "run", start ? start->location : program->section.origin.location);
        warn_of_lost_mode(&out, &undoing);
        flow->needs_undoing[i] =
            undoing.leftovers.may_lose_byte || changes_conditions(&undoing.leftovers);
        if (flow->needs_undoing[i]) {
            lazy_global(builder, &flow->running);
            add_case(&out, flow, (int32_t)i, &undoing);
            has_case = true;
        }
    }
    if (has_case)
        move(builder, flow->running, constant(0));
    add_instruction(builder, (struct instruction){DO_RETURN, OPERANDS(constant(0))});
    leave_function(builder, &outer);
    return has_case;
}

static void guard_sends(struct flow *flow, struct builder *builder, int32_t at_start)
{
    flow->functions = allocate(flow->function_count, sizeof *flow->functions);
    for (size_t i = 0; i < flow->function_count; i++) {
        const size_t label_count = (size_t)flow->ir->functions.items[i]->label_count;
        flow->functions[i].at_labels = allocate(label_count + 1, sizeof(unsigned));
    }
    flow->functions[0].is_entered_running = at_start != 0;
    solve(flow);
    for (size_t i = 0; i < flow->function_count; i++)
        add_guards(flow, builder, i, i == 0 ? at_start : 0);
    for (size_t i = 0; i < flow->function_count; i++)
        free(flow->functions[i].at_labels);
    free(flow->functions);
}

void undo_macros_in_program(struct item *program)
{
    struct code *code = program->code;
    struct lowering *lowering = code->lowering;
    if (lowering->is_exact || lowering->model->macro_slots == 0)
        return;
    const struct conditions after_live = conditions_after_live(lowering);

    struct ir *ir = code->builder.ir;
    const size_t last = code->macro_starts.count + 1;
    struct flow flow = {ir, .function_count = ir->functions.count,
                        .needs_undoing = allocate(last + 1, sizeof(bool))};
    flow.needs_undoing[last] = program->section.flags & SECTION_STARTED;
    if (lowering->ends_by_code || after_live.of[OP_MACRO_END][0] ||
        !find_starts(ir, flow.needs_undoing)) {
        lowering->ends_by_code |= code->relies_on_undoing;
    } else if (add_undo_function(program, &after_live, &flow)) {
        guard_sends(&flow, &code->builder, flow.needs_undoing[last] ? (int32_t)last : 0);
    } else {
        struct function *unused = ir->functions.items[--ir->functions.count];
        free(unused->instructions.items);
        free(unused);
    }
    free(flow.needs_undoing);
}
