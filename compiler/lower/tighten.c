/* Makes finished code shorter, with the same pixels on the screen at the same times.
 *
 * A command that only sets something is dropped if that has the value already, or if it is set
 * again before anything has used it. Whatever this pass does not understand uses everything and may
 * change everything. */
#include "compiler/lower/paint.h"
#include "lib/target/decode.h"
#include "lib/target/encode.h"

#include <stdlib.h>
#include <string.h>

enum role {
    ROLE_UNKNOWN,
    ROLE_SETS,       /* a mode, and nothing else */
    ROLE_PAINTS,     /* at a place of its own */
    ROLE_AT_CURSOR,  /* paints there, and leaves the cursor where it is */
    ROLE_MOVES,      /* uses the cursor and moves it, or changes the window */
    ROLE_LEAVES_ALL, /* uses everything but changes none of it, as a wait does */
};

static enum role role_of(enum operation operation)
{
    // clang-format off
    static const enum role roles[OP_COUNT] = {
        [OP_REVERSE] = ROLE_SETS, [OP_MIX] = ROLE_SETS, [OP_BRIGHTNESS] = ROLE_SETS,
        [OP_FONT_SIZE] = ROLE_SETS, [OP_FONT_WIDTH] = ROLE_SETS, [OP_FONT_STYLE] = ROLE_SETS,
        [OP_MAGNIFY] = ROLE_SETS, [OP_MAGNIFY_BY_SHIFT] = ROLE_SETS, [OP_CODE_PAGE] = ROLE_SETS,
        [OP_INTERNATIONAL_SET] = ROLE_SETS, [OP_TWO_BYTE] = ROLE_SETS, [OP_TWO_BYTE_SET] = ROLE_SETS,
        [OP_DOWNLOAD_CHARACTERS] = ROLE_SETS, [OP_COLOR] = ROLE_SETS, [OP_SHADOW_COLOR] = ROLE_SETS,
        [OP_BACKGROUND_COLOR] = ROLE_SETS, [OP_USE_BACKGROUND] = ROLE_SETS, [OP_CURSOR] = ROLE_SETS,
        [OP_TEXT_ON_COLOR] = ROLE_SETS, [OP_TEXT_ON_PICTURE] = ROLE_SETS, [OP_TEXT_ON_TOP] = ROLE_SETS,
        [OP_TOUCH_SWITCHES] = ROLE_SETS,

        [OP_BIT_IMAGE_AT] = ROLE_PAINTS, [OP_STORED_IMAGE_AT] = ROLE_PAINTS, [OP_DOT] = ROLE_PAINTS,
        [OP_CHARACTERS_AT] = ROLE_PAINTS, [OP_SHAPE] = ROLE_PAINTS, [OP_FILL_AREA] = ROLE_PAINTS,
        [OP_CLEAR_AREA] = ROLE_PAINTS, [OP_THICK_LINE] = ROLE_PAINTS, [OP_GRAPHIC] = ROLE_PAINTS,
        [OP_SHOW_PART] = ROLE_PAINTS, [OP_DEFINE_CHARACTERS] = ROLE_PAINTS,
        [OP_DELETE_CHARACTER] = ROLE_PAINTS, [OP_TOUCH_MODE] = ROLE_PAINTS,
        [OP_TOUCH_CHANNEL] = ROLE_PAINTS, [OP_TOUCH_TRANSMIT] = ROLE_PAINTS,

        [OP_BIT_IMAGE] = ROLE_AT_CURSOR, [OP_STORED_IMAGE] = ROLE_AT_CURSOR,
        [OP_COLOR_IMAGE] = ROLE_AT_CURSOR, [OP_PACKAGED_IMAGE] = ROLE_AT_CURSOR,
        [OP_STORED_COLOR_IMAGE] = ROLE_AT_CURSOR, [OP_STORED_PACKAGE] = ROLE_AT_CURSOR,

        [OP_BACKSPACE] = ROLE_MOVES, [OP_TAB] = ROLE_MOVES, [OP_LINE_FEED] = ROLE_MOVES,
        [OP_HOME] = ROLE_MOVES, [OP_CLEAR] = ROLE_MOVES, [OP_CARRIAGE_RETURN] = ROLE_MOVES,
        [OP_CLEAR_LINE] = ROLE_MOVES, [OP_CLEAR_LINE_END] = ROLE_MOVES,
        [OP_SELECT_WINDOW] = ROLE_MOVES, [OP_WINDOW_SHORTCUT] = ROLE_MOVES,
        [OP_DEFINE_WINDOW] = ROLE_MOVES, [OP_CANCEL_WINDOW] = ROLE_MOVES,

        [OP_LONG_WAIT] = ROLE_LEAVES_ALL, [OP_SHORT_WAIT] = ROLE_LEAVES_ALL,
        [OP_SCROLL_BYTES] = ROLE_LEAVES_ALL, [OP_SCROLL_XY] = ROLE_LEAVES_ALL,
    };
    // clang-format on
    return roles[operation];
}

enum { PAINTED_LIMIT = 32 };

struct tightener {
    struct compiler *compiler;
    const struct habits *habits;

    /* By the operation that sets each. */
    struct bytes values[OP_COUNT];        /* the command that is in force; empty if not known */
    struct instruction *unused[OP_COUNT]; /* a later one, which nothing has used yet */
    ARRAY(enum operation) waiting;        /* those that may have such a later one */

    struct modes modes;
    bool is_clear; /* the window is dark, but for `painted` */
    struct rectangle painted[PAINTED_LIMIT];
    size_t painted_count;
};

static void drop(struct instruction *instruction)
{
    instruction->bytes = (struct bytes){0};
}

static struct bytes encoded(struct compiler *compiler, enum operation operation,
                            struct arguments arguments)
{
    struct buffer buffer = {0};
    struct error error;
    encode(&buffer, compiler->model, operation, &arguments, &error);
    const struct bytes bytes = arena_copy(&compiler->arena, buffer_bytes(&buffer));
    buffer_free(&buffer);
    return bytes;
}

static void rewrite(struct compiler *compiler, struct instruction *instruction,
                    enum operation operation, struct arguments arguments)
{
    const struct bytes bytes = encoded(compiler, operation, arguments);
    if (bytes.size > 0 && bytes.size < instruction->bytes.size) {
        instruction->bytes = bytes;
        instruction->command = model_command(compiler->model, operation);
    }
}

static struct arguments arguments_of(const struct compiler *compiler,
                                     const struct instruction *instruction)
{
    return decode(&(struct context){.model = compiler->model}, instruction->bytes).arguments;
}

/* Home is the top left of whichever part of the memory the cursor is in. */
static void commit(struct tightener *self, enum operation key)
{
    struct instruction *set = self->unused[key];
    self->values[key] = set->operand_count > 0 ? (struct bytes){0} : set->bytes;
    self->unused[key] = NULL;
    if (key == OP_CURSOR && set->operand_count == 0 && !self->habits->hides_cursor) {
        const struct arguments place = arguments_of(self->compiler, set);
        if (place.x == 0 && place.y == 0)
            rewrite(self->compiler, set, OP_HOME, place);
    }
}

/* Everything that is waiting to be used now has been, unless `role` is one that leaves it alone. */
static void use(struct tightener *self, enum role role)
{
    size_t kept = 0;
    FOR_EACH (const enum operation, key, &self->waiting) {
        const bool is_spared =
            (*key == OP_CURSOR && role == ROLE_PAINTS) ||
            (*key == OP_TOUCH_SWITCHES && role >= ROLE_PAINTS && role <= ROLE_MOVES);
        if (self->unused[*key] && is_spared)
            self->waiting.items[kept++] = *key;
        else if (self->unused[*key])
            commit(self, *key);
    }
    self->waiting.count = kept;
}

static void forget(struct tightener *self)
{
    use(self, ROLE_UNKNOWN);
    memset(self->values, 0, sizeof self->values);
    for (enum operation each = OP_NONE; each < OP_COUNT; each++)
        self->modes.of[each] = (struct mode){.varies = true};
    self->is_clear = false;
}

static void set(struct tightener *self, struct instruction *instruction,
                const struct arguments *arguments)
{
    const enum operation operation = instruction->command->operation;
    const enum operation key = operation == OP_TEXT_ON_PICTURE || operation == OP_TEXT_ON_TOP
                                   ? OP_TEXT_ON_COLOR
                                   : operation;
    modes_apply(&self->modes, instruction->command, arguments);
    if (instruction->operand_count > 0)
        self->modes.of[key] = (struct mode){.varies = true};

    if (self->unused[key])
        drop(self->unused[key]);
    else
        APPEND(&self->waiting, key);
    self->unused[key] = instruction;
    if (instruction->operand_count == 0 && bytes_equal(instruction->bytes, self->values[key])) {
        drop(instruction);
        self->unused[key] = NULL;
    }
}

static bool overlap(struct rectangle a, struct rectangle b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* True if the dark dots of a picture drawn there would change nothing. */
static bool dark_is_idle(const struct tightener *self, struct rectangle area)
{
    const struct model *model = self->compiler->model;
    const int32_t mix = mode_or(&self->modes, OP_MIX, MIX_NORMAL);
    if (self->modes.of[OP_MIX].varies || self->modes.of[OP_REVERSE].varies ||
        mode_is(&self->modes, OP_REVERSE, true))
        return false;
    bool is_dark = self->is_clear && area.x + area.width <= model->width &&
                   area.y + area.height <= model->height;
    for (size_t i = 0; is_dark && i < self->painted_count; i++)
        is_dark = !overlap(area, self->painted[i]);
    return is_dark || mix == MIX_OR || mix == MIX_XOR;
}

/* Cuts the blank margins off a picture. In a user window what is left might start outside it. */
static void trim(struct tightener *self, struct instruction *instruction, struct arguments picture)
{
    struct bitmap dots = bitmap_create(picture.width, picture.height);
    for (int32_t i = 0; i < picture.width * picture.height; i++) {
        const int32_t y = i / picture.width;
        dots.dots[i] = picture.data.data[i % picture.width * ((picture.height + 7) / 8) + y / 8] >>
                           (7 - y % 8) &
                       1;
    }
    const struct rectangle lit = lit_part(&dots);
    if (lit.width == 0) {
        drop(instruction);
    } else if (!self->habits->selects_windows) {
        struct bitmap part = bitmap_part(&dots, lit, false);
        struct buffer data = {0};
        bitmap_pack_columns(&part, &data);
        rewrite(self->compiler, instruction, OP_BIT_IMAGE_AT,
                (struct arguments){picture.x + lit.x, picture.y + lit.y, lit.width, lit.height,
                                   .data = buffer_bytes(&data)});
        buffer_free(&data);
        bitmap_free(&part);
    }
    bitmap_free(&dots);
}

static void paint(struct tightener *self, struct instruction *instruction,
                  const struct arguments *arguments)
{
    const enum operation operation = instruction->command->operation;
    const struct rectangle area = {arguments->x, arguments->y, arguments->width, arguments->height};
    const bool is_known = instruction->operand_count == 0 && instruction->reference.flags == 0;
    if (operation == OP_BIT_IMAGE_AT && is_known && dark_is_idle(self, area))
        trim(self, instruction, *arguments);
    if (instruction->bytes.size == 0)
        return;

    use(self, ROLE_PAINTS);
    self->is_clear &= is_known &&
                      (operation == OP_BIT_IMAGE_AT || operation == OP_STORED_IMAGE_AT) &&
                      self->painted_count < PAINTED_LIMIT;
    if (self->is_clear)
        self->painted[self->painted_count++] = area;
    /* Its data may switch reverse writing. */
    if (operation == OP_CHARACTERS_AT &&
        (!is_known || memchr(arguments->data.data, CHARACTERS_REVERSE_OFF, arguments->data.size) ||
         memchr(arguments->data.data, CHARACTERS_REVERSE_ON, arguments->data.size)))
        forget(self);
}

static void move_cursor(struct tightener *self, struct instruction *instruction,
                        const struct arguments *arguments)
{
    const enum operation operation = instruction->command->operation;
    const bool goes_home =
        (operation == OP_HOME || operation == OP_CLEAR) && !self->habits->hides_cursor;
    if (goes_home && self->unused[OP_CURSOR]) {
        drop(self->unused[OP_CURSOR]);
        self->unused[OP_CURSOR] = NULL;
    }
    const struct bytes origin =
        goes_home ? encoded(self->compiler, OP_CURSOR, (struct arguments){0}) : (struct bytes){0};
    if (operation == OP_HOME && goes_home && bytes_equal(self->values[OP_CURSOR], origin)) {
        drop(instruction);
        return;
    }
    use(self, ROLE_MOVES);
    self->values[OP_CURSOR] = origin;
    self->is_clear = goes_home && (operation == OP_CLEAR || self->is_clear);
    self->painted_count = operation == OP_CLEAR ? 0 : self->painted_count;
    if (operation == OP_SELECT_WINDOW && instruction->operand_count == 0)
        rewrite(self->compiler, instruction, OP_WINDOW_SHORTCUT, *arguments);
}

static void tighten_command(struct tightener *self, struct instruction *instruction)
{
    const enum operation operation = instruction->command->operation;
    const struct arguments arguments = arguments_of(self->compiler, instruction);
    /* Choosing the outline font can fail, and the other channels' switches are not followed. */
    const bool is_odd = (operation == OP_FONT_SIZE &&
                         (arguments.height == OUTLINE_SIZE || instruction->operand_count > 0)) ||
                        (operation == OP_TOUCH_SWITCHES &&
                         (arguments.number != 0 || instruction->operand_count > 0));
    const enum role role = is_odd || instruction->is_open ? ROLE_UNKNOWN : role_of(operation);
    if (role == ROLE_UNKNOWN) {
        forget(self);
    } else if (role == ROLE_SETS) {
        set(self, instruction, &arguments);
    } else if (role == ROLE_PAINTS) {
        paint(self, instruction, &arguments);
    } else if (role == ROLE_MOVES) {
        move_cursor(self, instruction, &arguments);
    } else {
        use(self, role);
        self->is_clear &= role == ROLE_LEAVES_ALL;
    }
}

static bool is_text(const struct instruction *instruction)
{
    for (size_t i = 0; i < instruction->bytes.size; i++) {
        if (instruction->bytes.data[i] < FIRST_CHARACTER)
            return false;
    }
    return true;
}

static void tighten_instruction(struct tightener *self, struct instruction *instruction)
{
    if (instruction->action == DO_SEND && instruction->command) {
        tighten_command(self, instruction);
    } else if (instruction->action == DO_SEND) {
        use(self, ROLE_MOVES);
        self->values[OP_CURSOR] = (struct bytes){0};
        self->is_clear = false;
    } else if (instruction->action == DO_LABEL || instruction->action == DO_CALL) {
        forget(self);
    } else if (has_effect(instruction)) {
        use(self, ROLE_LEAVES_ALL);
    }
}

void note_habits(const struct compiler *compiler, const struct instructions *instructions,
                 struct habits *habits)
{
    const struct model *model = compiler->model;
    FOR_EACH (const struct instruction, each, instructions) {
        const enum operation operation = each->command ? each->command->operation : OP_NONE;
        const struct arguments place =
            operation == OP_CURSOR ? arguments_of(compiler, each) : (struct arguments){0};
        habits->has_raw |= each->action == DO_SEND && !each->command && !is_text(each);
        habits->selects_windows |= operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
        habits->hides_cursor |= operation == OP_WRITE_SCREEN_MODE || place.x >= model->width ||
                                place.y >= model->height ||
                                (operation == OP_CURSOR && each->operand_count > 0);
    }
}

void tighten(struct compiler *compiler, struct instructions *instructions,
             const struct habits *habits, bool starts_as_usual)
{
    struct tightener *self = allocate(1, sizeof *self);
    self->compiler = compiler;
    self->habits = habits;
    if (!starts_as_usual)
        forget(self);

    /* Raw bytes may be a part of a command that the next statements complete. */
    FOR_EACH (struct instruction, each, instructions) {
        if (each->action == DO_SEND && !each->command && !is_text(each))
            break;
        tighten_instruction(self, each);
    }
    use(self, ROLE_UNKNOWN);

    size_t kept = 0;
    FOR_EACH (const struct instruction, each, instructions) {
        if (each->action != DO_SEND || each->bytes.size > 0)
            instructions->items[kept++] = *each;
    }
    instructions->count = kept;
    free(self->waiting.items);
    free(self);
}
