/* Makes finished code shorter, with the same pixels on the screen at the same times.
 *
 * This is dead-store elimination for settings, such as a mode or the cursor. A command that only
 * sets one is dropped if the setting has that value already, or is set again before anything uses
 * it. Whatever this pass does not understand is taken to use and change every setting. */
#include "compiler/lower/peephole.h"

#include "compiler/lower/bitmap.h"
#include "lib/target/encode.h"

#include <stdlib.h>
#include <string.h>

enum { PAINTED_LIMIT = 32 };

struct optimizer {
    const struct model *model;
    const struct lowering *lowering;
    const struct hazards *hazards;

    /* The settings, each keyed by the operation that sets it. */
    struct bytes in_force[OP_COUNT];       /* the command that set it; empty if not known */
    struct instruction *pending[OP_COUNT]; /* a later command, which nothing has used yet */
    ARRAY(enum operation) pending_keys;    /* the keys that may have one, to save a full scan */
    bool is_listed[OP_COUNT];              /* in `pending_keys` */

    struct modes modes;
    /* Home, clear and all drawing keep to the part of the memory that the cursor is in. */
    bool is_on_screen;   /* the cursor in force is in the part that starts at 0, 0 */
    bool is_move_spoilt; /* a drawing may have moved the cursor since the pending move */
    bool is_clear;       /* the window is dark, but for `painted` */
    struct rectangle painted[PAINTED_LIMIT];
    size_t painted_count;
};

/* Marks a send as dead, for remove_dropped. */
static void drop(struct instruction *instruction)
{
    instruction->bytes = (struct bytes){0};
}

static void remove_dropped(struct instructions *instructions)
{
    size_t kept = 0;
    FOR_EACH (const struct instruction, each, instructions) {
        if (each->action != DO_SEND || each->bytes.size > 0)
            instructions->items[kept++] = *each;
    }
    instructions->count = kept;
}

static struct bytes encoded(const struct lowering *lowering, enum operation operation,
                            struct arguments arguments)
{
    struct buffer buffer = {0};
    struct error error;
    encode(&buffer, lowering->model, operation, &arguments, &error);
    const struct bytes bytes = arena_copy(lowering->arena, buffer_bytes(&buffer));
    buffer_free(&buffer);
    return bytes;
}

/* Replaces a command with another, if the model has that and it is shorter. */
static void rewrite(const struct optimizer *self, struct instruction *instruction,
                    enum operation operation, struct arguments arguments)
{
    const struct bytes bytes = encoded(self->lowering, operation, arguments);
    if (bytes.size > 0 && bytes.size < instruction->bytes.size) {
        instruction->bytes = bytes;
        instruction->command = model_command(self->model, operation);
    }
}

static bool is_place_on_screen(const struct optimizer *self, const struct instruction *cursor)
{
    const struct arguments place = arguments_of(self->model, cursor->bytes);
    return cursor->operand_count == 0 &&
           lies_on_screen(self->model, (struct position){place.x, place.y});
}

/* True if the cursor is on the screen, whether or not the pending move is kept. */
static bool stays_on_screen(const struct optimizer *self)
{
    const struct instruction *move = self->pending[OP_CURSOR];
    return self->is_on_screen && (!move || is_place_on_screen(self, move));
}

/* A user window ignores a move to a place outside it, so there no place is certain. */
static bool find_cursor(const struct optimizer *self, struct position *place)
{
    if (self->in_force[OP_CURSOR].size == 0 || self->hazards->selects_windows)
        return false;
    const struct arguments move = arguments_of(self->model, self->in_force[OP_CURSOR]);
    *place = (struct position){move.x, move.y};
    return true;
}

static void shorten_move(struct optimizer *self, struct instruction *move)
{
    const struct arguments to = arguments_of(self->model, move->bytes);
    struct position from;
    if (move->operand_count > 0 || !self->is_on_screen || to.x > 0)
        return;
    if (to.y == 0)
        rewrite(self, move, OP_HOME, to);
    else if (find_cursor(self, &from) && from.y == to.y)
        rewrite(self, move, OP_CARRIAGE_RETURN, to);
}

/* Keeps the pending command for a setting, and makes it the one in force. */
static void commit_setting(struct optimizer *self, enum operation key)
{
    struct instruction *set = self->pending[key];
    const bool is_known = set->operand_count == 0 && !(key == OP_CURSOR && self->is_move_spoilt);
    const struct bytes value = is_known ? set->bytes : (struct bytes){0};
    if (key == OP_CURSOR) {
        const bool is_on_screen = is_place_on_screen(self, set);
        shorten_move(self, set);
        self->is_on_screen = is_on_screen;
    }
    self->in_force[key] = value;
    self->pending[key] = NULL;
}

/* True if the command does not use the setting `key`. */
static bool ignores(const struct optimizer *self, const struct effects *command, enum operation key)
{
    const bool draws = command->class == CLASS_PLAIN || command->class == CLASS_PICTURE;
    if (key == OP_CURSOR)
        return draws && command->cursor == CURSOR_IGNORED && stays_on_screen(self);
    if (key == OP_TOUCH_SWITCHES)
        return draws;
    return command->class == CLASS_PICTURE &&
           self->pending[key]->command->effects.class == CLASS_FONT_SETTING;
}

/* The effects of characters, and of what is not a command. */
static const struct effects character = {CLASS_PLAIN, CURSOR_MOVED};
static const struct effects anything = {CLASS_ANY};

/* Commits the settings that a command with these effects uses. The others stay pending. */
static void use_settings(struct optimizer *self, const struct effects *effects)
{
    size_t kept = 0;
    FOR_EACH (const enum operation, key, &self->pending_keys) {
        if (self->pending[*key] && ignores(self, effects, *key)) {
            self->pending_keys.items[kept++] = *key;
            continue;
        }
        if (self->pending[*key])
            commit_setting(self, *key);
        self->is_listed[*key] = false;
    }
    self->pending_keys.count = kept;
}

static void forget_state(struct optimizer *self)
{
    use_settings(self, &anything);
    memset(self->in_force, 0, sizeof self->in_force);
    for (enum operation each = OP_NONE; each < OP_COUNT; each++)
        self->modes.of[each] = (struct mode){.varies = true};
    self->is_clear = false;
    self->is_on_screen &= !self->hazards->hides_cursor;
}

static void optimize_setting(struct optimizer *self, struct instruction *instruction,
                             const struct arguments *arguments)
{
    const enum operation mode = command_mode(instruction->command);
    const enum operation key = mode != OP_NONE ? mode : instruction->command->operation;
    modes_apply(&self->modes, instruction->command, arguments);
    if (instruction->operand_count > 0)
        self->modes.of[key] = (struct mode){.varies = true};

    const bool may_be_ignored = key == OP_CURSOR && self->hazards->selects_windows &&
                                (instruction->operand_count > 0 || arguments->x || arguments->y);
    if (self->pending[key] && may_be_ignored)
        commit_setting(self, key);
    else if (self->pending[key])
        drop(self->pending[key]);
    if (!self->is_listed[key])
        APPEND(&self->pending_keys, key);
    self->is_listed[key] = true;
    self->pending[key] = instruction;
    self->is_move_spoilt &= key != OP_CURSOR;
    if (instruction->operand_count == 0 && bytes_equal(instruction->bytes, self->in_force[key])) {
        drop(instruction);
        self->pending[key] = NULL;
    }
}

/* True if the dark dots of a picture drawn there would change nothing. */
static bool can_omit_dark_dots(const struct optimizer *self, struct rectangle area)
{
    const struct model *model = self->model;
    const int32_t mix = mode_or(&self->modes, OP_MIX, MIX_NORMAL);
    if (self->modes.of[OP_MIX].varies || !mode_is_default(self->model, &self->modes, OP_REVERSE))
        return false;
    bool is_dark = self->is_clear && area.x + area.width <= model->width &&
                   area.y + area.height <= model->height;
    for (size_t i = 0; is_dark && i < self->painted_count; i++)
        is_dark = !rectangles_overlap(area, self->painted[i]);
    return is_dark || mix == MIX_OR || mix == MIX_XOR;
}

/* Cuts the blank margins off a picture. The top and left margins stay if it is drawn at the cursor,
 * or if the rest might then start outside a user window or beyond the edge of the screen. */
static void trim_picture(struct optimizer *self, struct instruction *instruction,
                         struct arguments picture)
{
    const enum operation operation = instruction->command->operation;
    const int32_t edge = self->model->width;
    struct bitmap dots = bitmap_unpack_columns(picture.data, picture.width, picture.height);
    struct rectangle lit = lit_part(&dots);
    if (lit.width == 0) {
        drop(instruction);
    } else {
        if (operation == OP_BIT_IMAGE)
            lit = (struct rectangle){0, 0, lit.x + lit.width, whole_rows(lit.y + lit.height)};
        else if (self->hazards->selects_windows || (picture.x < edge && picture.x + lit.x >= edge))
            lit = (struct rectangle){0, 0, lit.x + lit.width, lit.y + lit.height};
        struct bitmap part = bitmap_part(&dots, lit, false);
        struct buffer data = {0};
        bitmap_pack_columns(&part, &data);
        rewrite(self, instruction, operation,
                (struct arguments){picture.x + lit.x, picture.y + lit.y, lit.width, lit.height,
                                   .data = buffer_bytes(&data)});
        buffer_free(&data);
        bitmap_free(&part);
    }
    bitmap_free(&dots);
}

static void optimize_drawing(struct optimizer *self, struct instruction *instruction,
                             const struct arguments *arguments)
{
    const struct effects *effects = &instruction->command->effects;
    const enum operation operation = instruction->command->operation;
    const bool is_known = instruction->operand_count == 0 &&
                          (!instruction->relocation || instruction->relocation->flags == 0);
    struct position place = {arguments->x, arguments->y};
    if (effects->cursor != CURSOR_IGNORED) {
        use_settings(self, effects);
        self->is_clear &= find_cursor(self, &place);
    }
    const struct rectangle area = {place.x, place.y, arguments->width, arguments->height};
    const bool is_sent = operation == OP_BIT_IMAGE || operation == OP_BIT_IMAGE_AT;
    if (is_sent && is_known && can_omit_dark_dots(self, area))
        trim_picture(self, instruction, *arguments);
    if (instruction->bytes.size == 0)
        return;

    use_settings(self, effects);
    self->is_clear &= is_known && self->painted_count < PAINTED_LIMIT &&
                      (is_sent || operation == OP_STORED_IMAGE || operation == OP_STORED_IMAGE_AT);
    if (self->is_clear)
        self->painted[self->painted_count++] = area;
    if (may_switch_reverse(instruction, arguments))
        forget_state(self);
}

/* A command with a position of its own may leave the cursor anywhere in that position's area. */
static void spoil_cursor(struct optimizer *self, const struct instruction *drawing,
                         const struct arguments *arguments)
{
    if (drawing->operand_count > 0 || self->hazards->hides_cursor ||
        !lies_on_screen(self->model, (struct position){arguments->x, arguments->y})) {
        if (self->pending[OP_CURSOR])
            commit_setting(self, OP_CURSOR);
        self->is_on_screen = false;
    }
    self->in_force[OP_CURSOR] = (struct bytes){0};
    self->is_move_spoilt = true;
}

/* Handles home and clear. They act on the area that holds the cursor. */
static void optimize_home(struct optimizer *self, struct instruction *instruction)
{
    const bool clears = instruction->command->operation == OP_CLEAR;
    const struct bytes origin = encoded(self->lowering, OP_CURSOR, (struct arguments){0});
    if (self->pending[OP_CURSOR] && stays_on_screen(self)) {
        drop(self->pending[OP_CURSOR]);
        self->pending[OP_CURSOR] = NULL;
    }
    if (!clears && !self->pending[OP_CURSOR] && bytes_equal(self->in_force[OP_CURSOR], origin)) {
        drop(instruction);
        return;
    }
    use_settings(self, &character);
    self->is_on_screen |= self->hazards->trusts_cursor && !self->hazards->hides_cursor;
    self->in_force[OP_CURSOR] = self->is_on_screen ? origin : (struct bytes){0};
    if (clears) {
        /* No specification says what clearing leaves while writing is reversed. */
        self->is_clear = (self->is_on_screen || !self->hazards->hides_cursor) &&
                         mode_is_default(self->model, &self->modes, OP_REVERSE);
        self->painted_count = 0;
    }
}

static void forget_cursor(struct optimizer *self)
{
    use_settings(self, &character);
    self->in_force[OP_CURSOR] = (struct bytes){0};
    self->is_clear = false;
}

/* Whatever the source does, the host or an old macro may have left a window's cursor anywhere. */
static void enter_window(struct optimizer *self)
{
    forget_cursor(self);
    self->is_on_screen = false;
}

static void optimize_command(struct optimizer *self, struct instruction *instruction)
{
    const enum operation operation = instruction->command->operation;
    const struct arguments arguments = arguments_of(self->model, instruction->bytes);
    /* Choosing the outline font can fail, and the other channels' switches are not followed. */
    const bool is_untracked = (operation == OP_FONT_SIZE && (arguments.height == OUTLINE_SIZE ||
                                                             instruction->operand_count > 0)) ||
                              (operation == OP_TOUCH_SWITCHES &&
                               (arguments.number != 0 || instruction->operand_count > 0));
    const struct effects *effects = &instruction->command->effects;
    if (effects->class == CLASS_ANY || is_untracked || instruction->is_open) {
        forget_state(self);
    } else if (effects->class == CLASS_SETTING || effects->class == CLASS_FONT_SETTING) {
        optimize_setting(self, instruction, &arguments);
    } else if (effects->class == CLASS_WAIT || effects->class == CLASS_SCROLL) {
        use_settings(self, effects);
        self->is_clear &= only_waits(self->model, instruction);
    } else if (effects->class == CLASS_PICTURE || effects->cursor == CURSOR_IGNORED) {
        optimize_drawing(self, instruction, &arguments);
    } else if (effects->cursor == CURSOR_HOMED) {
        optimize_home(self, instruction);
    } else if (effects->cursor == CURSOR_SWITCHED) {
        enter_window(self);
        if (operation == OP_SELECT_WINDOW && instruction->operand_count == 0)
            rewrite(self, instruction, OP_WINDOW_SHORTCUT, arguments);
    } else {
        forget_cursor(self);
    }
    if (effects->is_at_dot && !self->hazards->trusts_cursor)
        spoil_cursor(self, instruction, &arguments);
}

static void optimize_instruction(struct optimizer *self, struct instruction *instruction)
{
    if (instruction->action == DO_SEND && instruction->command) {
        optimize_command(self, instruction);
    } else if (instruction->action == DO_SEND) {
        forget_cursor(self);
    } else if (instruction->action == DO_LABEL || instruction->action == DO_CALL) {
        forget_state(self);
        self->is_on_screen = false;
    } else if (has_effect(instruction)) {
        use_settings(self, &anything);
    }
}

void optimize_commands(const struct code *code, struct instructions *instructions,
                       const struct hazards *hazards)
{
    struct optimizer *self = allocate(1, sizeof *self);
    *self = (struct optimizer){code->lowering->model, code->lowering, hazards};
    if (hazards->leaves_modes)
        forget_state(self);

    /* Raw bytes may be a part of a command that the next statements complete. */
    FOR_EACH (struct instruction, each, instructions) {
        if (is_raw(each))
            break;
        optimize_instruction(self, each);
    }
    use_settings(self, &anything);
    remove_dropped(instructions);
    free(self->pending_keys.items);
    free(self);
}

void join_waits(const struct code *code, struct instructions *instructions)
{
    const struct model *model = code->lowering->model;
    for (size_t i = 1; i < instructions->count; i++) {
        struct instruction *wait = &instructions->items[i - 1];
        struct instruction *scroll = &instructions->items[i];
        if (!wait->command || wait->command->operation != OP_LONG_WAIT || wait->is_verbatim ||
            !scroll->command || scroll->command->operation != OP_SCROLL_BYTES ||
            scroll->is_verbatim || !only_waits(model, scroll))
            continue;
        struct arguments joined = arguments_of(model, scroll->bytes);
        const int32_t long_us = arguments_of(model, wait->bytes).time * model->family->long_wait_us;
        joined.time += (long_us + model->tick_us / 2) / model->tick_us;
        if (joined.count == 1 && joined.time <= UINT8_MAX) {
            scroll->bytes = encoded(code->lowering, OP_SCROLL_BYTES, joined);
            drop(wait);
        }
    }
    remove_dropped(instructions);
}
