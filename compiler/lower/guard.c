/* A shape or a dot-unit command has a position of its own. A module may still confine it to the
 * area that holds the cursor (GU-D 4.5.1), and may leave the cursor where the drawing ends. So such
 * a command *borrows* the cursor, as a picture does in cursor.c:
 *
 *     box(…); text("a", x: 0, y: 0);     nothing is added: the cursor is set before its next use
 *     cursor(8, 0); box(…); text("a");   the cursor is put back after the box
 *     box(WIDTH, …);                     it is moved to the hidden area first, and back afterwards
 *     text("a"); box(…); text("b");      if its place is not known, there is a warning
 *
 * A spare window would keep an unknown cursor, but another object or the firmware may own it.
 * This works on finished code, because only that shows whether a cursor is used again. */
#include "compiler/lower/cursor.h"
#include "compiler/lower/dataflow.h"
#include "compiler/lower/peephole.h"

/* Where a drawing starts. */
struct spot {
    struct operand x, y;
    bool is_anywhere; /* no operand says: `x` and `y` are 0 */
    bool may_stray;   /* it may start in another area than `x` and `y` say */
};

struct guard {
    const struct dataflow *flow;
    const struct procedure *procedure;
    struct emitter out;
    struct facts facts; /* as if no cursor were ever borrowed */
    unsigned live;      /* after the last drawing */
    struct spot spot;   /* of the last drawing in this run of them */

    bool is_borrowed;
    int32_t moved_to; /* the areas that a borrowed cursor has been moved to; or 0 */
    bool has_strayed; /* a drawing may have taken it to another area */
};

static const struct spot anywhere = {.is_anywhere = true, .may_stray = true};

static struct spot spot_of_call(const struct guard *self, const struct instruction *call)
{
    const struct model *model = self->out.model;
    if (!call->is_placed || !self->flow->reveals)
        return anywhere;
    return (struct spot){call->operands[0],
                         model->memory_height == model->height ? constant(0) : call->operands[1]};
}

static struct spot spot_of(const struct guard *self, const struct instruction *drawing)
{
    const struct model *model = self->out.model;
    if (drawing->action == DO_CALL)
        return spot_of_call(self, drawing);
    struct spot spot = {sent_argument(drawing, "x"), sent_argument(drawing, "y")};
    const enum operation operation = drawing->command->operation;
    if (model->memory_height == model->height)
        spot.y = constant(0);
    if (operation == OP_CHARACTERS_AT && is_number(spot.x, CHARACTERS_CONTINUE))
        return (struct spot){self->spot.x, self->spot.y, self->spot.is_anywhere, true};
    /* A run-time x of characters may be CHARACTERS_CONTINUE. */
    if (!is_constant(spot.x) || !is_constant(spot.y))
        return self->flow->reveals && operation != OP_CHARACTERS_AT && operation != OP_SHAPE
                   ? spot
                   : anywhere;
    if (operation == OP_SHAPE) {
        const struct operand x2 = sent_argument(drawing, "x2");
        const struct operand y2 = sent_argument(drawing, "y2");
        if (!is_constant(x2) || !is_constant(y2))
            return anywhere;
        spot = (struct spot){constant(MIN(spot.x.number, x2.number)),
                             constant(MIN(spot.y.number, y2.number))};
    }
    return spot;
}

/* Returns the areas in which the drawing must work. Nobody can tell whether it reaches the hidden
 * area in a source that never shows that, so there a run-time place counts as on the screen. */
static int32_t areas_of(const struct guard *self, struct spot spot)
{
    if (spot.is_anywhere)
        return self->flow->reveals ? ANY_AREA : ON_SCREEN;
    if (!is_constant(spot.x) || !is_constant(spot.y))
        return ANY_AREA;
    return area_at(self->out.model, (struct position){spot.x.number, spot.y.number});
}

static void add(struct guard *self, enum operation operation, struct draft draft)
{
    draft.is_trusted = true;
    add_draft(&self->out, model_command(self->out.model, operation), &draft);
}

static void move_cursor(struct guard *self, struct position place)
{
    add(self, OP_CURSOR, (struct draft){{place.x, place.y}});
}

/* `next` is NULL at the end. Later drawings rely on the area, so a cursor that was moved out of
 * its own goes back even if it is not live. */
static void give_back(struct guard *self, const struct instruction *next)
{
    const int32_t *of = self->facts.of;
    const struct position origin = area_origin(self->out.model, of[FACT_AREAS]);
    const bool is_set_next = next && next->command && of[FACT_WINDOWS] == IN_BASE_WINDOW &&
                             next->command->effects.cursor == CURSOR_PLACED;
    const bool is_away = (self->moved_to && self->moved_to != of[FACT_AREAS] && !is_set_next) ||
                         (self->has_strayed && self->live & LIVE_AREA);
    if (self->is_borrowed && self->live & (unsigned)of[FACT_WINDOWS]) {
        const bool is_home = !is_away && of[FACT_X] == 0 && of[FACT_Y] == 0 && !self->has_strayed;
        add(self, is_home ? OP_HOME : OP_CURSOR, (struct draft){{of[FACT_X], of[FACT_Y]}});
    } else if (is_away && is_single(of[FACT_AREAS])) {
        move_cursor(self, origin);
    }
    self->is_borrowed = self->has_strayed = false;
    self->moved_to = 0;
}

static void move_to_spot(struct guard *self, struct spot spot, int32_t areas)
{
    struct draft place = {0};
    DRAFT_SET(&place, x, spot.x);
    DRAFT_SET(&place, y, spot.y);
    if (is_single(areas))
        move_cursor(self, area_origin(self->out.model, areas));
    else
        add(self, OP_CURSOR, place);
    self->moved_to = areas;
    self->has_strayed = false;
}

static void warn(struct guard *self, bool needs_move, bool is_used_again)
{
    if (needs_move) {
        lower_warning(&self->out, WARNING_UNCERTAIN_CURSOR,
                      "the cursor may be in another area, where a module may ignore this drawing");
        lower_note(&self->out, "put a cursor(x, y) in the same area before it, or use "
                               "write_screen_mode(all); see vfdrun --reading area-follows-cursor");
    } else if (is_used_again) {
        lower_warning(&self->out, WARNING_UNCERTAIN_CURSOR,
                      "on some modules this drawing moves the cursor, which a later statement "
                      "goes on from");
    }
    if (is_used_again) {
        lower_note(&self->out, "%s; see vfdrun --reading dot-commands-move-cursor",
                   is_single(self->facts.of[FACT_WINDOWS])
                       ? "give the next text or picture an x and a y, or put cursor(x, y) before it"
                       : "it may be in several windows: put select_window(n) before it, and "
                         "cursor(x, y) after it");
    }
}

/* Adds what must come before a drawing. */
static void guard_drawing(struct guard *self, const struct instruction *drawing)
{
    const struct facts *facts = &self->facts;
    const struct spot spot = spot_of(self, drawing);
    const int32_t wanted = areas_of(self, spot);
    const int32_t actual = self->moved_to ? self->moved_to : facts->of[FACT_AREAS];
    const bool is_there = is_single(wanted) && wanted == actual;
    const bool needs_move = may_be_confined(facts) && !is_there;
    const bool may_stray = facts->of[FACT_WINDOWS] & IN_BASE_WINDOW &&
                           (spot.may_stray || !is_there ||
                            !is_single(facts->of[FACT_SCREEN_MODES]) || !may_be_confined(facts));
    self->spot = spot;
    self->live = live_after(self->procedure, drawing);

    const bool is_live = self->live & (unsigned)facts->of[FACT_WINDOWS];
    const bool loses_area = may_stray && self->live & LIVE_AREA;
    const bool is_harmless = !needs_move && !is_live && !loses_area;
    const bool can_return =
        is_live ? is_cursor_known(facts) : !loses_area || is_single(facts->of[FACT_AREAS]);
    const bool can_move = (is_single(wanted) || !spot.is_anywhere);
    const bool can_borrow = can_return && (!needs_move || can_move) &&
                            (is_harmless || is_single(facts->of[FACT_WINDOWS]));
    if (drawing->is_verbatim || !can_borrow) {
        warn(self, needs_move, is_live || loses_area);
    } else {
        if (needs_move)
            move_to_spot(self, spot, wanted);
        self->has_strayed |= may_stray && (spot.may_stray || !needs_move);
        self->is_borrowed = true;
    }
}

/* After a character that fills its line, a GU-7000's cursor may be at the end of that line or at
 * the start of the next. A backspace takes either to the full line. */
static void guard_carriage_return(struct guard *self, const struct instruction *instruction)
{
    const int32_t line = self->facts.of[FACT_LINE];
    if (instruction->command && instruction->command->operation == OP_CARRIAGE_RETURN &&
        !instruction->is_verbatim && line & LINE_FULL && !(line & LINE_OTHER))
        add(self, OP_BACKSPACE, (struct draft){0});
}

/* True if the instruction can come between two drawings while the cursor is borrowed. */
static bool is_transparent(const struct instruction *instruction)
{
    const struct command *command = instruction->command;
    if (!command)
        return !has_effect(instruction);
    const enum command_class class = command->effects.class;
    return (class == CLASS_SETTING || class == CLASS_FONT_SETTING) &&
           command->effects.cursor == CURSOR_IGNORED;
}

struct instructions guard_procedure(const struct dataflow *flow, const struct procedure *procedure)
{
    struct code *code = procedure->code;
    struct guard self = {flow, procedure, emitter_for(code, "drawing", NOWHERE), procedure->entry,
                         .spot = anywhere};
    const struct builder outer = code->builder;
    code->builder = (struct builder){outer.budget, outer.ir, .function = procedure->function,
                                     .is_trusted = true};
    code->cursor.window = 0; /* or add_draft would check our commands against its last window */
    FOR_EACH (const struct instruction, each, &procedure->instructions) {
        const bool draws = self.facts.is_reached && draws_at_dot(flow, procedure, each);
        if (draws ? each->is_verbatim : !is_transparent(each))
            give_back(&self, each);
        self.out.location = each->location;
        if (draws)
            guard_drawing(&self, each);
        else if (each->action == DO_LABEL || each->action == DO_CALL)
            self.spot = anywhere;
        else
            guard_carriage_return(&self, each);
        APPEND(&code->builder.instructions, *each);
        dataflow_step(flow, procedure, each, &self.facts);
    }
    give_back(&self, NULL);
    const struct instructions guarded = code->builder.instructions;
    code->builder = outer;
    return guarded;
}
