/* Some models draw a picture only at the cursor, yet `draw(logo, x, y)` must not move the cursor
 * that the source's text continues from. So the picture *borrows* it. Usually the source sets the
 * cursor again before it matters, and nothing need be done. If not, the cursor is put back. Where
 * its old position is unknown, the drawing is instead wrapped in a spare window, which has a cursor
 * of its own. */
#include "compiler/lower/cursor.h"

#include "compiler/lower/branch.h"
#include "compiler/lower/emit.h"

bool lies_on_screen(const struct model *model, struct position position)
{
    return position.x < model->width && position.y < model->height;
}

static enum cursor_effect effect_of(const struct command *command)
{
    return command ? command->effects.cursor : CURSOR_MOVED;
}

/* Stands for a place that is not known, and may be in the hidden area. */
static const struct position anywhere = {COORDINATE_LIMIT, COORDINATE_LIMIT};

int32_t spare_window(const struct lowering *lowering)
{
    int32_t spare = USER_WINDOW_COUNT;
    while (spare > 0 && (lowering->windows_in_use >> spare & 1))
        spare--;
    return spare;
}

/* Defines and selects an unused window just before the instruction that borrowed the cursor, and
 * cancels it here. */
static void move_into_spare_window(struct emitter *out)
{
    const struct model *model = out->model;
    struct code *code = out->code;
    const struct cursor *cursor = &code->cursor;
    const int32_t spare = spare_window(out->lowering);
    struct arguments window = cursor->windows[cursor->window];
    if (cursor->window == 0)
        window = (struct arguments){.width = model->memory_width, .height = model->memory_height};
    if (spare == 0 || window.width == 0) {
        lower_error(out, "on %s a picture has moved the cursor since it was last set", model->name);
        lower_note(out, "set it here with cursor(x, y)");
        return;
    }

    const size_t count = code->builder.instructions.count;
    code->spare_windows |= 1U << spare;
    window.number = spare;
    emit_untracked(out, OP_DEFINE_WINDOW, window);
    emit_untracked(out, OP_SELECT_WINDOW, window);
    move_instructions_back(out->builder, code->builder.instructions.count - count,
                           cursor->borrowed_at);
    emit_untracked(out, OP_CANCEL_WINDOW, window);
    if (cursor->window != 0)
        emit_untracked(out, OP_SELECT_WINDOW, (struct arguments){.number = cursor->window});
}

/* Gives a borrowed cursor back if the command needs it. Home and clear need only the right area:
 * they act on the screen or on the hidden area, whichever holds the cursor. A cursor that the
 * source has not placed is taken to be on the screen. */
void cursor_before(struct emitter *out, const struct command *command)
{
    const enum cursor_effect effect = effect_of(command);
    struct cursor *cursor = &out->code->cursor;
    if (!cursor->is_borrowed || effect == CURSOR_IGNORED)
        return;
    cursor->is_borrowed = false;

    const bool same_area =
        cursor->window != 0 || (lies_on_screen(out->model, cursor->position) &&
                                lies_on_screen(out->model, cursor->borrowed_position));
    if (effect == CURSOR_PLACED || effect == CURSOR_RESET || (effect == CURSOR_HOMED && same_area))
        return;
    if (cursor->is_known)
        emit_untracked(out, OP_CURSOR, (struct arguments){cursor->position.x, cursor->position.y});
    else
        move_into_spare_window(out);
}

struct line_height current_line_height(struct code *code)
{
    const struct span range = code->cursor.line_height;
    if (range.min == range.max)
        return (struct line_height){range, constant(range.max)};
    return (struct line_height){range, snapshot(&code->builder, code->line_height_shadow)};
}

void set_line_height(struct code *code, struct line_height height)
{
    struct builder *builder = &code->builder;
    code->cursor.line_height = height.range;
    if (is_program(code))
        move(builder, lazy_global(builder, &code->line_height_shadow), height.value);
}

static void end_line(struct code *code)
{
    if (code->cursor.line_height.max > 0)
        set_line_height(code, (struct line_height){0});
}

/* A window whose number or size is not known counts as one that this code has not defined. */
static void note_window(struct code *code, enum operation operation, const struct draft *draft)
{
    const int32_t number = draft->arguments.number;
    struct cursor *cursor = &code->cursor;
    const bool selects = operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
    if (!is_constant(DRAFT_GET(draft, number))) {
        code->lowering->windows_in_use = ~0U;
        if (selects)
            cursor->is_known = false;
        else
            *cursor = (struct cursor){.window = cursor->window, .line_height = cursor->line_height};
        cursor->window = selects || cursor->window != 0 ? SOME_WINDOW : 0;
        return;
    }
    code->lowering->windows_in_use |= 1U << number;
    if (!selects)
        cursor->windows[number] =
            draft->varying_count == 0 ? draft->arguments : (struct arguments){.number = number};
    cursor->is_known &= cursor->window != SOME_WINDOW;
    if (!selects && number != cursor->window)
        return;
    cursor->window = operation == OP_CANCEL_WINDOW ? 0 : number;
    cursor->is_known = false;
    cursor->position = (struct position){0};
}

/* A program keeps the cursor's y, for `newline` on a model with no line feed. */
static void shadow_cursor(struct code *code, struct operand y)
{
    if (is_program(code))
        move(&code->builder, shadow_of(code, OP_CURSOR), y);
}

void cursor_after(struct code *code, const struct command *command, const struct draft *draft)
{
    struct cursor *cursor = &code->cursor;
    switch (effect_of(command)) {
    case CURSOR_PLACED:
        cursor->is_known = draft->varying_count == 0;
        cursor->position =
            cursor->is_known ? (struct position){draft->arguments.x, draft->arguments.y} : anywhere;
        end_line(code);
        shadow_cursor(code, DRAFT_GET(draft, y));
        break;
    case CURSOR_HOMED:
        cursor->is_known =
            cursor->window != 0 || lies_on_screen(code->lowering->model, cursor->position);
        cursor->position = cursor->is_known ? (struct position){0} : cursor->position;
        end_line(code);
        break;
    case CURSOR_RESET:
        end_line(code);
        *cursor = (struct cursor){.is_known = true};
        shadow_window(code, OP_SELECT_WINDOW, &(struct draft){0});
        shadow_cursor(code, constant(0));
        break;
    case CURSOR_SWITCHED:
        note_window(code, command->operation, draft);
        shadow_window(code, command->operation, draft);
        break;
    case CURSOR_MOVED:
        cursor->is_known = false;
        if (command && command->operation == OP_LINE_FEED)
            end_line(code);
        break;
    case CURSOR_USED:
    case CURSOR_IGNORED:
    case CURSOR_UNSET:
        break;
    }
}

void emit_cursor(struct emitter *out, struct operand x, struct operand y)
{
    struct draft place = {.is_trusted = true};
    DRAFT_SET(&place, x, x);
    DRAFT_SET(&place, y, y);
    emit_draft(out, OP_CURSOR, &place);
}

void borrow_cursor(struct code *code)
{
    struct cursor *cursor = &code->cursor;
    if (!cursor->is_borrowed)
        cursor->borrowed_at = code->builder.instructions.count;
    cursor->is_borrowed = true;
    cursor->borrowed_position = anywhere;
}

void emit_elsewhere(struct emitter *out, int32_t x, int32_t y, enum operation operation,
                    struct arguments arguments, struct reference reference)
{
    const struct command *command = model_command(out->model, OP_CURSOR);
    struct cursor *cursor = &out->code->cursor;
    struct draft place = {{x, y}};
    borrow_cursor(out->code);
    apply_shift(out, command, &place);
    add_draft(out, command, &place);
    cursor->is_borrowed = false;
    emit_reference(out, operation, arguments, reference);
    cursor->is_borrowed = true;
    if (place.varying_count == 0)
        cursor->borrowed_position = (struct position){x, y};
}

void cursor_generalize(const struct model *model, struct cursor *cursor)
{
    cursor->is_known = false;
    cursor->position = lies_on_screen(model, cursor->position) ? (struct position){0} : anywhere;
}

static bool are_same_window(const struct arguments *a, const struct arguments *b)
{
    return a->x == b->x && a->y == b->y && a->width == b->width && a->height == b->height;
}

bool cursor_merge(const struct model *model, struct cursor *into, const struct cursor *other)
{
    const struct cursor before = *into;
    bool changed = other->line_height.min < before.line_height.min ||
                   other->line_height.max > before.line_height.max;
    into->line_height = (struct span){MIN(before.line_height.min, other->line_height.min),
                                      MAX(before.line_height.max, other->line_height.max)};
    if (!other->is_known || into->position.x != other->position.x ||
        into->position.y != other->position.y || into->window != other->window) {
        if (!lies_on_screen(model, other->position))
            into->position = anywhere;
        cursor_generalize(model, into);
    }
    into->window = into->window == other->window ? into->window : SOME_WINDOW;
    for (int32_t i = 1; i <= USER_WINDOW_COUNT; i++) {
        if (into->windows[i].width > 0 && !are_same_window(&into->windows[i], &other->windows[i])) {
            into->windows[i] = (struct arguments){0};
            changed = true;
        }
    }
    return changed || into->is_known != before.is_known || into->window != before.window ||
           lies_on_screen(model, into->position) != lies_on_screen(model, before.position);
}
