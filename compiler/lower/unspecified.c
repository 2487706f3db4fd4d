/* Warnings for what a specification leaves open, where the compiler has no bytes that suit every
 * reading. Each names the reading with which vfdrun shows the other result. */
#include "compiler/lower/dataflow.h"
#include "compiler/lower/peephole.h"

struct sending {
    const struct model *model;
    const struct facts *facts; /* before the send */
    const struct instruction *send;
    enum operation operation; /* OP_NONE for characters */
    bool is_in_program;
    const struct item *item; /* that it refers to; or NULL */
};

static bool clears_reversed(const struct sending *at)
{
    return at->facts->of[FACT_REVERSE] & 1 << true &&
           (at->operation == OP_CLEAR || at->operation == OP_CLEAR_LINE ||
            at->operation == OP_CLEAR_LINE_END);
}

/* Lowering sets both modes round its own shapes, but not if a macro's last pass has left them. In a
 * program it knows more of them than the facts do. */
static bool draws_shape_in_modes(const struct sending *at)
{
    const int32_t mix = at->facts->of[FACT_MIX];
    return (at->operation == OP_DOT || at->operation == OP_SHAPE) &&
           (at->send->is_verbatim || !at->is_in_program) &&
           (at->facts->of[FACT_REVERSE] & 1 << true || (mix != MIX_NORMAL && mix != MIX_OPAQUE));
}

static bool writes_in_redefined_window(const struct sending *at)
{
    const struct command *command = at->send->command;
    return at->facts->of[FACT_WINDOWS] & at->facts->of[FACT_REDEFINED] &&
           (!command || command->effects.cursor == CURSOR_MOVED);
}

static bool leaves_reverse_switched(const struct sending *at)
{
    const int32_t by_codes = reverse_by_codes(at->model, at->send);
    return by_codes != 0 && by_codes != at->facts->of[FACT_REVERSE];
}

static bool copies_onto_its_source(const struct sending *at)
{
    if (at->operation != OP_COPY_AREA || at->send->operand_count > 0)
        return false;
    const struct arguments copy = arguments_of(at->model, at->send->bytes);
    const struct arguments frame = current_frame(at->facts);
    const int32_t right = frame.x + copy.x - copy.source_x;
    const int32_t down = frame.y + copy.y - copy.source_y;
    return (right > 0 || (right == 0 && down > 0)) && right < copy.width && down < copy.height &&
           -down < copy.height;
}

/* Characters go on in the next line either way, and guard.c sees to the start of `newline`. */
static bool goes_on_from_full_line(const struct sending *at)
{
    const struct command *command = at->send->command;
    const int32_t line = at->facts->of[FACT_LINE];
    if (!command || !(line & LINE_FULL) || line & LINE_BEGUN)
        return false;
    if (at->operation == OP_CARRIAGE_RETURN)
        return at->send->is_verbatim || line & LINE_OTHER;
    return command->effects.cursor == CURSOR_MOVED || at->operation == OP_BIT_IMAGE;
}

static bool steps_proportionally(const struct sending *at)
{
    return (at->operation == OP_TAB || at->operation == OP_BACKSPACE) &&
           at->facts->of[FACT_FONT_WIDTH] >= WIDTH_PROPORTIONAL;
}

static bool shows_stale_area(const struct sending *at)
{
    return at->facts->of[FACT_HIDDEN_STALE] && may_reveal(at->model, at->send);
}

static bool uses_stale_ram(const struct sending *at)
{
    return at->facts->of[FACT_RAM_STALE] && at->item && is_in_ram(at->item);
}

static bool needs_memory_width(const struct sending *at)
{
    if (!at->model->hides_unknown_memory ||
        (at->operation != OP_SCROLL_BYTES && at->operation != OP_WRITE_SCREEN_MODE))
        return false;
    const struct arguments arguments = arguments_of(at->model, at->send->bytes);
    if (at->operation == OP_SCROLL_BYTES)
        return at->send->operand_count > 0 || arguments.shift != 0;
    return at->send->is_verbatim && (at->send->operand_count > 0 || arguments.mode == SCREEN_ALL);
}

static const struct concern {
    const char *reading;
    bool (*matters)(const struct sending *at);
    const char *message, *cure;
} concerns[] = {
    {"clear-obeys-reverse", clears_reversed,
     "while writing is reversed, some modules may clear to lit dots", "put reverse(false) first"},
    {"shapes-obey-modes", draws_shape_in_modes,
     "on some modules this shape may obey 'reverse' and 'mix'",
     "put reverse(false) and mix(normal) first"},
    {"window-keeps-mode", writes_in_redefined_window,
     "on some modules this window may keep the scroll mode of its last definition",
     "choose a mode after select_window, such as overwrite_mode()"},
    {"reverse-codes-are-local", leaves_reverse_switched,
     "on some modules codes 10h and 11h may last only to the end of this command",
     "switch back within the text, and use reverse() for what follows"},
    {"copy-runs-forwards", copies_onto_its_source,
     "this copy overlaps its source, which some modules may smear",
     "copy by way of the hidden area"},
    {"full-line-wraps", goes_on_from_full_line,
     "the line is full, so on some modules the cursor may be on the next one already",
     "set it with cursor(x, y)"},
    {"tab-moves-by-space", steps_proportionally,
     "with proportional spacing, some modules may move by only the width of a space",
     "put font_width(fixed) first"},
    {"initialize-keeps-hidden", shows_stale_area,
     "this shows the hidden area, which 'initialize' may not have cleared",
     "move the cursor there and clear() it"},
    {"memory-is-wider", needs_memory_width,
     "this depends on the width of the display memory, which no document gives for this model",
     "give 'target' the option 'memory_width'"},
    {"initialize-clears-ram", uses_stale_ram,
     "this is kept in RAM, which the program's 'initialize' may have emptied",
     "store it in flash, or move initialize() to the live stream"},
};

static void warn_if_scrolled(struct reporter *reporter, const struct facts *facts,
                             const struct instruction *drawing, const char *what)
{
    if (!facts->scroll || !is_scrolled(facts))
        return;
    report_warning(reporter, WARNING_PARTIAL_SCROLL, facts->scroll->location,
                   "after this scroll, positions may count from the memory or from the screen");
    report_note(reporter, drawing->location,
                "%s afterwards: do that first, or scroll back or all the way round; "
                "see vfdrun --reading scroll-moves-memory",
                what);
}

static void check_concerns(struct reporter *reporter, const struct sending *at)
{
    const struct location here = at->send->location;
    for (size_t i = 0; i < COUNT_OF(concerns); i++) {
        const struct concern *point = &concerns[i];
        if (point->matters(at)) {
            report_warning(reporter, WARNING_UNSPECIFIED, here, "%s", point->message);
            report_note(reporter, here, "%s; see vfdrun --reading %s", point->cure, point->reading);
        }
    }
}

void warn_of_unspecified(const struct dataflow *flow, const struct procedure *procedure)
{
    const struct lowering *lowering = flow->lowering;
    struct facts facts = procedure->entry;
    FOR_EACH (const struct instruction, each, &procedure->instructions) {
        const enum operation operation = each->command ? each->command->operation : OP_NONE;
        const struct item *item =
            each->relocation ? lowering->items.items[each->relocation->section] : NULL;
        if (facts.is_reached && (may_draw(each) || draws_at_dot(flow, procedure, each)))
            warn_if_scrolled(lowering->reporter, &facts, each, "this draws");
        if (facts.is_reached && each->action == DO_SEND)
            check_concerns(lowering->reporter,
                           &(struct sending){lowering->model, &facts, each, operation,
                                             is_program(procedure->code), item});
        dataflow_step(flow, procedure, each, &facts);
        if (facts.is_reached && flow->shows_cursor)
            warn_if_scrolled(lowering->reporter, &facts, each, "the cursor may be shown");
    }
}
