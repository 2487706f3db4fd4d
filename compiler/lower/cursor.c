/* Lends the cursor to a picture, on models that draw only at the cursor.
 *
 * `draw(logo, x, y)` must not move the cursor that the source's text goes on from. Usually the
 * source sets the cursor again before it matters, and nothing need be done. If not, the cursor is
 * put back; or, where we cannot know where it was, the drawing is moved into a spare window, which
 * has a cursor of its own. */
#include "compiler/lower/lower.h"

/* True for an operation that neither uses the cursor nor belongs to the current window. */
static bool ignores_cursor(enum operation operation)
{
    static const bool involved[OP_COUNT] = {
        [OP_NONE] = true,
        [OP_BACKSPACE] = true,
        [OP_TAB] = true,
        [OP_LINE_FEED] = true,
        [OP_HOME] = true,
        [OP_CLEAR] = true,
        [OP_CARRIAGE_RETURN] = true,
        [OP_CURSOR] = true,
        [OP_SHOW_CURSOR] = true,
        [OP_OVERWRITE_MODE] = true,
        [OP_VERTICAL_SCROLL_MODE] = true,
        [OP_HORIZONTAL_SCROLL_MODE] = true,
        [OP_INITIALIZE] = true,
        [OP_BIT_IMAGE] = true,
        [OP_STORED_IMAGE] = true,
        [OP_SCROLL_IMAGE] = true,
        [OP_WRITE_SCREEN_MODE] = true,
        [OP_SELECT_WINDOW] = true,
        [OP_WINDOW_SHORTCUT] = true,
        [OP_DEFINE_WINDOW] = true,
        [OP_CANCEL_WINDOW] = true,
        [OP_RUN_MACRO] = true,
        [OP_SETUP_BEGIN] = true,
        [OP_CLEAR_LINE] = true,
        [OP_CLEAR_LINE_END] = true,
        [OP_SCROLL_ON_MODE] = true,
        [OP_COLOR_IMAGE] = true,
        [OP_PACKAGED_IMAGE] = true,
        [OP_STORED_COLOR_IMAGE] = true,
        [OP_STORED_PACKAGE] = true,
    };
    return !involved[operation];
}

/* Home and clear act on the part of the base window that the cursor is in: the screen, or the
 * hidden area. A cursor that the source has not placed is taken to be on the screen. */
bool lies_on_screen(const struct model *model, struct position position)
{
    return position.x < model->width && position.y < model->height;
}

/* Stands for a place that is not known, and may be in the hidden area. */
static const struct position anywhere = {COORDINATE_LIMIT, COORDINATE_LIMIT};

static void move_into_spare_window(struct call *call)
{
    const struct model *model = call->compiler->model;
    struct code *code = call->compiler->code;
    const struct cursor *cursor = &code->cursor;
    int32_t spare = USER_WINDOW_COUNT;
    while (spare > 0 && (call->compiler->windows_in_use >> spare & 1))
        spare--;

    struct arguments window = cursor->windows[cursor->window];
    if (cursor->window == 0)
        window = (struct arguments){.width = model->memory_width, .height = model->memory_height};
    if (spare == 0 || window.width == 0) {
        refuse(call, NULL, "on %s a picture has moved the cursor since it was last set",
               model->name);
        report_note(call->compiler, call->location, "set it here with cursor(x, y)");
        return;
    }

    const size_t count = code->instructions.count;
    window.number = spare;
    emit_unseen(call, OP_DEFINE_WINDOW, window);
    emit_unseen(call, OP_SELECT_WINDOW, window);
    code_move_back(code, code->instructions.count - count, cursor->lent_at);
    emit_unseen(call, OP_CANCEL_WINDOW, window);
    if (cursor->window != 0)
        emit_unseen(call, OP_SELECT_WINDOW, (struct arguments){.number = cursor->window});
}

void cursor_before(struct call *call, enum operation operation)
{
    const struct model *model = call->compiler->model;
    struct cursor *cursor = &call->compiler->code->cursor;
    if (!cursor->is_lent || ignores_cursor(operation))
        return;
    cursor->is_lent = false;

    const bool same_area = cursor->window != 0 || (lies_on_screen(model, cursor->position) &&
                                                   lies_on_screen(model, cursor->lent_position));
    if (operation == OP_CURSOR || operation == OP_INITIALIZE || operation == OP_SETUP_BEGIN ||
        ((operation == OP_HOME || operation == OP_CLEAR) && same_area))
        return;
    if (cursor->is_known)
        emit_unseen(call, OP_CURSOR, (struct arguments){cursor->position.x, cursor->position.y});
    else
        move_into_spare_window(call);
}

/* A window whose number or size is not known counts as one that this code has not defined. */
static void note_window(struct compiler *compiler, enum operation operation,
                        const struct draft *draft)
{
    const struct arguments *arguments = &(struct arguments){.number = draft->arguments.number};
    if (draft->varying_count == 0)
        arguments = &draft->arguments;
    struct cursor *cursor = &compiler->code->cursor;
    const bool selects = operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
    if (!is_constant(draft_get(draft, offsetof(struct arguments, number)))) {
        compiler->windows_in_use = ~0U;
        if (selects)
            cursor->is_known = false;
        else
            *cursor = (struct cursor){.window = cursor->window};
        cursor->window = selects || cursor->window != 0 ? SOME_WINDOW : 0;
        return;
    }
    compiler->windows_in_use |= 1U << arguments->number;
    if (!selects)
        cursor->windows[arguments->number] = *arguments;
    cursor->is_known &= cursor->window != SOME_WINDOW;
    if (!selects && arguments->number != cursor->window)
        return;
    cursor->window = operation == OP_CANCEL_WINDOW ? 0 : arguments->number;
    cursor->is_known = false;
    cursor->position = (struct position){0};
}

void cursor_after(struct compiler *compiler, enum operation operation, const struct draft *draft)
{
    struct cursor *cursor = &compiler->code->cursor;
    if (operation == OP_CURSOR || operation == OP_HOME || operation == OP_CLEAR ||
        operation == OP_LINE_FEED)
        cursor->line_height = 0;
    switch (operation) {
    case OP_CURSOR:
        cursor->is_known = draft->varying_count == 0;
        cursor->position =
            cursor->is_known ? (struct position){draft->arguments.x, draft->arguments.y} : anywhere;
        break;
    case OP_HOME:
    case OP_CLEAR:
        cursor->is_known = cursor->window != 0 || lies_on_screen(compiler->model, cursor->position);
        cursor->position = cursor->is_known ? (struct position){0} : cursor->position;
        break;
    case OP_INITIALIZE:
    case OP_SETUP_END:
        *cursor = (struct cursor){.is_known = true};
        if (compiler->builder)
            shadow_window(compiler, OP_SELECT_WINDOW, &(struct draft){0});
        break;
    case OP_SELECT_WINDOW:
    case OP_WINDOW_SHORTCUT:
    case OP_DEFINE_WINDOW:
    case OP_CANCEL_WINDOW:
        note_window(compiler, operation, draft);
        if (compiler->builder)
            shadow_window(compiler, operation, draft);
        break;
    case OP_NONE:
    case OP_CLEAR_LINE:
    case OP_WRITE_ACROSS:
    case OP_WRITE_UPWARDS:
    case OP_BACKSPACE:
    case OP_TAB:
    case OP_LINE_FEED:
    case OP_CARRIAGE_RETURN:
    case OP_RUN_MACRO:
        cursor->is_known = false;
        break;
    default:
        break;
    }
}

void emit_cursor(struct call *call, struct operand x, struct operand y)
{
    struct draft place = {.is_trusted = true};
    DRAFT_SET(&place, x, x);
    DRAFT_SET(&place, y, y);
    emit_draft(call, model_command(call->compiler->model, OP_CURSOR), &place);
}

void lend_cursor(struct compiler *compiler)
{
    struct cursor *cursor = &compiler->code->cursor;
    if (!cursor->is_lent)
        cursor->lent_at = compiler->code->instructions.count;
    cursor->is_lent = true;
    cursor->lent_position = anywhere;
}

void emit_elsewhere(struct call *call, int32_t x, int32_t y, enum operation operation,
                    struct arguments arguments, struct reference reference)
{
    const struct command *command = model_command(call->compiler->model, OP_CURSOR);
    struct cursor *cursor = &call->compiler->code->cursor;
    struct draft place = {{x, y}};
    lend_cursor(call->compiler);
    apply_shift(call, command, &place);
    add_draft(call, command, &place);
    cursor->is_lent = false;
    emit_reference(call, operation, arguments, reference);
    cursor->is_lent = true;
    if (place.varying_count == 0)
        cursor->lent_position = (struct position){x, y};
}

void cursor_loosen(const struct model *model, struct cursor *cursor)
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
    bool changed = false;
    if (!other->is_known || into->position.x != other->position.x ||
        into->position.y != other->position.y || into->window != other->window) {
        if (!lies_on_screen(model, other->position))
            into->position = anywhere;
        cursor_loosen(model, into);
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
