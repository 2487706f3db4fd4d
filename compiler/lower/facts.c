/* Follows commands as the emulator's usual reading has them. Lowering follows the cursor too, but
 * it sees one statement at a time, and cannot know what a macro's last pass has left. */
#include "compiler/lower/facts.h"

#include "compiler/lower/peephole.h"
#include "lib/target/charset.h"
#include "lib/target/decode.h"

_Static_assert(FACT_COUNT <= 64, "`changed` has a bit for each fact");

bool is_single(int32_t set)
{
    return set != 0 && (set & (set - 1)) == 0;
}

static int32_t first_member(int32_t set)
{
    int32_t member = 0;
    for (; set > 0 && !(set & 1); set >>= 1)
        member++;
    return member;
}

bool may_be_confined(const struct facts *facts)
{
    return facts->of[FACT_WINDOWS] & IN_BASE_WINDOW &&
           facts->of[FACT_SCREEN_MODES] & 1 << SCREEN_DISPLAY;
}

bool is_cursor_known(const struct facts *facts)
{
    return facts->of[FACT_X] >= 0 && facts->of[FACT_Y] >= 0 && is_single(facts->of[FACT_WINDOWS]);
}

bool is_scrolled(const struct facts *facts)
{
    return facts->of[FACT_VIEW_X] != 0 || facts->of[FACT_VIEW_Y] != 0;
}

static enum fact frame_fact(int32_t window)
{
    return (enum fact)(FACT_FRAMES + 4 * (window - 1));
}

struct arguments current_frame(const struct facts *facts)
{
    const int32_t window = first_member(facts->of[FACT_WINDOWS]);
    if (window == 0 || !is_single(facts->of[FACT_WINDOWS]))
        return (struct arguments){0};
    const int32_t *frame = &facts->of[frame_fact(window)];
    const bool is_known = frame[0] >= 0 && frame[1] >= 0 && frame[2] >= 0 && frame[3] >= 0;
    return (struct arguments){frame[0], frame[1], is_known ? frame[2] : 0, frame[3],
                              .number = window};
}

int32_t area_at(const struct model *model, struct position position)
{
    return 1 << ((position.x >= model->width) + 2 * (position.y >= model->height));
}

struct position area_origin(const struct model *model, int32_t areas)
{
    const int32_t area = first_member(areas);
    return (struct position){area % 2 * model->width, area / 2 * model->height};
}

bool may_draw(const struct instruction *instruction)
{
    const struct command *command = instruction->command;
    if (!command)
        return instruction->action == DO_SEND;
    switch (command->operation) {
    case OP_CLEAR:
    case OP_CLEAR_LINE:
    case OP_CLEAR_LINE_END:
    case OP_SCROLL_IMAGE:
    case OP_CURTAIN:
    case OP_CURTAIN_XY:
    case OP_SPRING:
    case OP_SPRING_XY:
    case OP_RANDOM:
    case OP_RANDOM_XY:
    case OP_FADE_IN:
    case OP_FADE_OUT:
        return true;
    default:
        return command->effects.class == CLASS_PICTURE || command->effects.is_at_dot;
    }
}

bool may_reveal(const struct model *model, const struct instruction *instruction)
{
    const struct command *command = instruction->command;
    if (!command)
        return is_raw(instruction);
    switch (command->operation) {
    case OP_COPY_AREA:
    case OP_SPRING:
    case OP_SPRING_XY:
    case OP_RANDOM:
    case OP_RANDOM_XY:
    case OP_FADE_IN:
        return true;
    case OP_STORED_IMAGE:
    case OP_STORED_IMAGE_AT:
    case OP_STORED_COLOR_IMAGE:
        return !instruction->relocation && !instruction->is_open &&
               command_parameter(command, "memory");
    default:
        return command->effects.class == CLASS_SCROLL && !only_waits(model, instruction);
    }
}

int32_t reverse_by_codes(const struct model *model, const struct instruction *send)
{
    if (!send->is_verbatim || !send->command || send->command->operation != OP_CHARACTERS_AT ||
        send->operand_count > 0)
        return 0;
    const struct bytes codes = arguments_of(model, send->bytes).data;
    int32_t last = 0;
    for (size_t i = 0; i < codes.size; i++) {
        if (codes.data[i] == CHARACTERS_REVERSE_OFF || codes.data[i] == CHARACTERS_REVERSE_ON)
            last = 1 << (codes.data[i] == CHARACTERS_REVERSE_ON);
    }
    return last;
}

struct facts facts_at_start(const struct lowering *lowering)
{
    const struct conditions *power_on = &lowering->presets.conditions;
    struct facts facts = {
        true,
        {[FACT_WINDOWS] = IN_BASE_WINDOW,
         [FACT_AREAS] = ON_SCREEN,
         [FACT_SCREEN_MODES] = 1 << power_on->of[OP_WRITE_SCREEN_MODE][0],
         [FACT_REVERSE] = 1 << power_on->of[OP_REVERSE][0],
         [FACT_LINE] = LINE_OTHER,
         [FACT_IS_GUESS] = true,
         [FACT_FONT_SIZE] =
             MAX(power_on->of[OP_FONT_SIZE][0], lowering->model->family->cells->height),
         [FACT_MAGNIFY_DOWN] = power_on->of[OP_MAGNIFY][1],
         [FACT_FONT_WIDTH] = power_on->of[OP_FONT_WIDTH][0],
         [FACT_MAGNIFY] = power_on->of[OP_MAGNIFY][0],
         [FACT_MIX] = power_on->of[OP_MIX][0],
         [FACT_X] = FACT_UNKNOWN,
         [FACT_Y] = FACT_UNKNOWN},
    };
    for (size_t i = FACT_FRAMES; i < FACT_COUNT; i++)
        facts.of[i] = FACT_UNSET;
    return facts;
}

struct facts facts_at_power_on(const struct lowering *lowering)
{
    struct facts facts = facts_at_start(lowering);
    facts.of[FACT_X] = facts.of[FACT_Y] = 0;
    facts.of[FACT_IS_GUESS] = false;
    return facts;
}

bool fact_merge(struct facts *into, enum fact fact, int32_t other)
{
    const int32_t before = into->of[fact];
    if (fact < FACT_FIRST_NUMBER)
        into->of[fact] |= other;
    else if (other != before && other != FACT_UNSET)
        into->of[fact] = before == FACT_UNSET ? other : FACT_UNKNOWN;
    return into->of[fact] != before;
}

bool facts_merge(struct facts *into, const struct facts *other)
{
    if (!other->is_reached)
        return false;
    if (!into->is_reached) {
        *into = *other;
        return true;
    }
    bool changed = other->changed & ~into->changed;
    into->changed |= other->changed;
    into->scroll = into->scroll ? into->scroll : other->scroll;
    for (enum fact each = 0; each < FACT_COUNT; each++)
        changed |= fact_merge(into, each, other->of[each]);
    return changed;
}

/* `exit` holds for all of the function's callers. What it leaves alone is better known here. */
void facts_return(struct facts *facts, const struct facts *exit)
{
    facts->is_reached &= exit->is_reached;
    facts->changed |= exit->changed;
    facts->scroll = exit->changed & fact_bit(FACT_VIEW_X) ? exit->scroll : facts->scroll;
    for (enum fact each = 0; each < FACT_COUNT; each++) {
        if (exit->changed & fact_bit(each))
            facts->of[each] = exit->of[each];
    }
}

/* One command, and the facts that it changes. */
struct transfer {
    struct facts *facts;
    const struct model *model;
    const struct instruction *send;
};

static int32_t argument(const struct transfer *self, const char *name)
{
    const struct operand operand = sent_argument(self->send, name);
    return is_constant(operand) ? operand.number : FACT_UNKNOWN;
}

static void set(const struct transfer *self, enum fact fact, int32_t value)
{
    self->facts->of[fact] = value;
    self->facts->changed |= fact_bit(fact);
}

static void set_cursor(const struct transfer *self, int32_t x, int32_t y)
{
    set(self, FACT_X, x);
    set(self, FACT_Y, y);
    set(self, FACT_COLUMN, x);
    set(self, FACT_LINE, LINE_OTHER);
}

/* Notes where the cursor is if the current window is the base window. */
static void enter_areas(const struct transfer *self, int32_t areas)
{
    const int32_t *of = self->facts->of;
    if (of[FACT_WINDOWS] & IN_BASE_WINDOW)
        set(self, FACT_AREAS, of[FACT_WINDOWS] == IN_BASE_WINDOW ? areas : areas | of[FACT_AREAS]);
}

/* Returns the size of a one-byte character, or 0 × 0 if it is not fixed and known. */
static struct position character_size(const struct transfer *self)
{
    const int32_t *of = self->facts->of;
    const struct family *family = self->model->family;
    const struct cell *cell = model_cell(self->model, of[FACT_FONT_SIZE]);
    const bool is_spaced = family->spaces_small_characters && cell == family->cells;
    const int32_t width = of[FACT_FONT_WIDTH];
    if (!cell || of[FACT_MAGNIFY] < 0 || of[FACT_MAGNIFY_DOWN] < 0 ||
        (width != WIDTH_FIXED && (width != WIDTH_FIXED_WIDE || !family->spaces_small_characters)))
        return (struct position){0};
    return (struct position){(cell->width - (is_spaced && width == WIDTH_FIXED)) * of[FACT_MAGNIFY],
                             cell->height * of[FACT_MAGNIFY_DOWN]};
}

/* Returns the size of the screen or the user window that text goes to; or else 0 × 0. */
static struct position text_area(const struct transfer *self)
{
    const struct facts *facts = self->facts;
    const struct arguments frame = current_frame(facts);
    if (facts->of[FACT_WINDOWS] == IN_BASE_WINDOW && facts->of[FACT_AREAS] == ON_SCREEN &&
        may_be_confined(facts))
        return (struct position){self->model->width, self->model->height};
    return (struct position){frame.width, frame.height};
}

/* Follows a GU-7000's characters that start at `column`, in a line that starts at 0. */
static void fill_line(const struct transfer *self, int32_t column, int32_t pitch)
{
    const int32_t edge = text_area(self).x;
    if (column < 0 || edge < pitch) {
        set(self, FACT_LINE, LINE_BEGUN | LINE_FULL);
        return;
    }
    for (size_t i = 0; i < self->send->bytes.size; i++)
        column = (column + pitch > edge ? 0 : column) + pitch;
    set(self, FACT_COLUMN, column);
    set(self, FACT_LINE, column + pitch > edge ? LINE_FULL : LINE_BEGUN);
}

static bool is_ascii_text(const struct instruction *send)
{
    for (size_t i = 0; i < send->bytes.size; i++) {
        if (send->bytes.data[i] < FIRST_CHARACTER || send->bytes.data[i] > INT8_MAX)
            return false;
    }
    return !send->command && send->operand_count == 0;
}

/* Returns where ASCII text, or the start of a new line, leaves the cursor. It is known only if
 * there is room for another character, since modules and their scroll modes differ at the edges. */
static struct position cursor_after_text(const struct transfer *self, struct position size)
{
    const struct position unknown = {FACT_UNKNOWN, FACT_UNKNOWN};
    const struct instruction *send = self->send;
    const enum operation operation = send->command ? send->command->operation : OP_NONE;
    const struct position area = text_area(self);
    struct position place = {self->facts->of[FACT_X], self->facts->of[FACT_Y]};
    if (!is_cursor_known(self->facts) || self->facts->of[FACT_IS_GUESS] || size.x == 0)
        return unknown;
    if (operation == OP_CARRIAGE_RETURN)
        place.x = 0;
    else if (operation == OP_LINE_FEED)
        place.y += size.y;
    else if (send->bytes.size < (size_t)area.x && is_ascii_text(send))
        place.x += (int32_t)send->bytes.size * size.x;
    else
        return unknown;
    return place.x + size.x <= area.x && place.y + size.y <= area.y ? place : unknown;
}

static void move_cursor(const struct transfer *self)
{
    const struct command *command = self->send->command;
    const int32_t column = self->facts->of[FACT_COLUMN];
    const struct position size = character_size(self);
    const struct position place = cursor_after_text(self, size);
    set_cursor(self, place.x, place.y);
    if (command ? command->effects.class == CLASS_ANY : is_raw(self->send))
        set(self, FACT_IS_GUESS, true);
    else if (!command && self->model->family->wraps_by_tab && size.x > 0)
        fill_line(self, column, size.x);
    else if (command && command->operation == OP_LINE_FEED)
        set(self, FACT_COLUMN,
            place.x < 0 && column > 0 && model_feeds_to_top_left(self->model) ? FACT_UNKNOWN
                                                                              : column);
    else if (command && command->operation == OP_CARRIAGE_RETURN)
        set(self, FACT_COLUMN, 0);
    if (self->facts->of[FACT_SCREEN_MODES] & 1 << SCREEN_ALL && place.x < 0)
        enter_areas(self, ANY_AREA);
}

/* A user window ignores a place outside it. */
static void place_cursor(const struct transfer *self)
{
    const struct model *model = self->model;
    const int32_t x = argument(self, "x");
    const int32_t y = argument(self, "y");
    const struct arguments frame = current_frame(self->facts);
    const struct position last = {x < 0 ? model->memory_width - 1 : x,
                                  y < 0 ? model->memory_height - 1 : y};
    const int32_t nearest = area_at(model, (struct position){x, y});
    const int32_t furthest = area_at(model, last);
    enter_areas(self, nearest == furthest ? nearest : ANY_AREA);
    if (self->facts->of[FACT_WINDOWS] == IN_BASE_WINDOW || (x < frame.width && y < frame.height))
        set_cursor(self, x, y);
    else
        set_cursor(self, FACT_UNKNOWN, FACT_UNKNOWN);
}

static void home_cursor(const struct transfer *self)
{
    const int32_t *of = self->facts->of;
    if (of[FACT_SCREEN_MODES] & 1 << SCREEN_ALL)
        enter_areas(self, may_be_confined(self->facts) ? of[FACT_AREAS] | ON_SCREEN : ON_SCREEN);
    const int32_t areas = of[FACT_WINDOWS] & IN_BASE_WINDOW ? of[FACT_AREAS] : ON_SCREEN;
    const struct position origin = area_origin(self->model, areas);
    set_cursor(self, is_single(areas) ? origin.x : FACT_UNKNOWN, origin.y);
}

static void define_frames(const struct transfer *self, int32_t windows)
{
    static const char *const names[] = {"x", "y", "width", "height"};
    const int32_t *of = self->facts->of;
    for (int32_t window = 1; window <= USER_WINDOW_COUNT; window++) {
        for (size_t i = 0; windows >> window & 1 && i < COUNT_OF(names); i++)
            set(self, (enum fact)(frame_fact(window) + i),
                is_single(windows) ? argument(self, names[i]) : FACT_UNKNOWN);
    }
    set(self, FACT_REDEFINED, of[FACT_REDEFINED] | (of[FACT_SCROLLING] & windows));
}

static void switch_window(const struct transfer *self, enum operation operation)
{
    const int32_t number = argument(self, "number");
    const int32_t named = number < 0 ? ANY_WINDOW : 1 << number;
    const int32_t current = self->facts->of[FACT_WINDOWS];
    const bool selects = operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
    if (selects)
        set(self, FACT_WINDOWS, named);
    else if (operation == OP_DEFINE_WINDOW)
        define_frames(self, named);
    else if (current & named)
        set(self, FACT_WINDOWS, (number < 0 ? current : current & ~named) | IN_BASE_WINDOW);
    if (selects || current & named)
        set_cursor(self, FACT_UNKNOWN, FACT_UNKNOWN);
}

static void reset(const struct transfer *self, struct facts power_on)
{
    const int32_t was_drawn = self->facts->of[FACT_HIDDEN_DRAWN];
    for (enum fact each = 0; each < FACT_COUNT; each++)
        set(self, each, power_on.of[each]);
    set(self, FACT_HIDDEN_DRAWN, was_drawn);
    set(self, FACT_HIDDEN_STALE, was_drawn);
}

/* The view wraps round after `size`. */
static void shift_view(const struct transfer *self, enum fact view, int32_t shift, int32_t size)
{
    const int32_t count = argument(self, "count");
    const int32_t before = self->facts->of[view];
    if (shift == 0)
        return;
    const int64_t step = self->model->color_bits > 1 ? (int16_t)shift % size + size : shift;
    set(self, view,
        before < 0 || shift < 0 || count < 0 ? FACT_UNKNOWN
                                             : (int32_t)((before + step * count) % size));
    self->facts->changed |= fact_bit(FACT_VIEW_X);
}

static void set_choice(const struct transfer *self, enum fact fact, const char *name)
{
    const int32_t value = argument(self, name);
    set(self, fact, value < 0 ? 1 << 0 | 1 << 1 : 1 << value);
}

static void set_character_size(const struct transfer *self, enum fact fact, const char *name)
{
    const int32_t value = argument(self, name);
    if (value < 0 || value != self->facts->of[fact])
        set(self, FACT_LINE, self->facts->of[FACT_LINE] | LINE_OTHER);
    set(self, fact, value);
}

static void set_cursor_mode(const struct transfer *self, bool is_plain)
{
    const int32_t *of = self->facts->of;
    const int32_t windows = of[FACT_WINDOWS] & ~IN_BASE_WINDOW;
    set(self, FACT_SCROLLING,
        is_plain ? of[FACT_SCROLLING] & ~windows : of[FACT_SCROLLING] | windows);
    set(self, FACT_REDEFINED, of[FACT_REDEFINED] & ~windows);
}

static void note_operation(const struct transfer *self, enum operation operation)
{
    const struct model *model = self->model;
    if (operation == OP_SCROLL_BYTES) {
        shift_view(self, FACT_VIEW_X, argument(self, "shift"),
                   model->memory_width * model->memory_height / 8);
    } else if (operation == OP_SCROLL_XY) {
        shift_view(self, FACT_VIEW_X, argument(self, "x"), model->memory_width);
        shift_view(self, FACT_VIEW_Y, argument(self, "y"), model->memory_height);
    } else if (operation == OP_WRITE_SCREEN_MODE) {
        set_choice(self, FACT_SCREEN_MODES, "mode");
    } else if (operation == OP_REVERSE) {
        set_choice(self, FACT_REVERSE, "on");
    } else if (reverse_by_codes(model, self->send) != 0) {
        set(self, FACT_REVERSE,
            self->facts->of[FACT_REVERSE] | reverse_by_codes(model, self->send));
    } else if (operation == OP_MIX) {
        set(self, FACT_MIX, argument(self, "mode"));
    } else if (operation == OP_FONT_WIDTH) {
        set_character_size(self, FACT_FONT_WIDTH, "mode");
    } else if (operation == OP_MAGNIFY) {
        set_character_size(self, FACT_MAGNIFY, "x");
        set(self, FACT_MAGNIFY_DOWN, argument(self, "y"));
    } else if (operation == OP_FONT_SIZE) {
        set_character_size(self, FACT_FONT_SIZE, "height");
    } else if (operation >= OP_OVERWRITE_MODE && operation <= OP_SCROLL_ON_MODE) {
        set_cursor_mode(self, operation == OP_OVERWRITE_MODE);
    }
}

/* True if a drawing may land in the hidden area. Run-time places are taken to be on the screen. */
static bool is_in_hidden_area(const struct transfer *self)
{
    const struct facts *facts = self->facts;
    const struct command *command = self->send->command;
    const struct arguments frame = current_frame(facts);
    if (frame.width > 0)
        return !lies_on_screen(self->model, (struct position){frame.x, frame.y});
    if (!command || !command->effects.is_at_dot)
        return !(facts->of[FACT_AREAS] & ON_SCREEN);
    const struct position place = {argument(self, "x"), argument(self, "y")};
    return place.x != CHARACTERS_CONTINUE && !lies_on_screen(self->model, place);
}

static void note_drawing(const struct transfer *self)
{
    const bool clears = self->send->command && self->send->command->operation == OP_CLEAR;
    if (is_in_hidden_area(self) || (clears && !may_be_confined(self->facts) &&
                                    self->facts->of[FACT_WINDOWS] == IN_BASE_WINDOW)) {
        set(self, FACT_HIDDEN_DRAWN, !clears);
        if (clears)
            set(self, FACT_HIDDEN_STALE, false);
    }
}

static void apply_command(const struct transfer *self, const struct lowering *lowering)
{
    const struct command *command = self->send->command;
    if (may_draw(self->send))
        note_drawing(self);
    if (command)
        note_operation(self, command->operation);
    switch (command ? command->effects.cursor : CURSOR_MOVED) {
    case CURSOR_MOVED:
        move_cursor(self);
        break;
    case CURSOR_PLACED:
        place_cursor(self);
        break;
    case CURSOR_HOMED:
        home_cursor(self);
        break;
    case CURSOR_SWITCHED:
        switch_window(self, command->operation);
        break;
    case CURSOR_RESET:
        reset(self, facts_at_power_on(lowering));
        break;
    case CURSOR_USED:
    case CURSOR_IGNORED:
    case CURSOR_UNSET:
        break;
    }
}

/* Raw bytes count as the commands that they hold. Their run-time parts are not followed. */
void facts_apply(struct facts *facts, const struct lowering *lowering,
                 const struct instruction *send)
{
    const struct model *model = lowering->model;
    const struct position view = {facts->of[FACT_VIEW_X], facts->of[FACT_VIEW_Y]};
    const bool has_commands = is_raw(send) && send->operand_count == 0;
    if (!has_commands)
        apply_command(&(struct transfer){facts, model, send}, lowering);
    for (struct bytes rest = send->bytes; has_commands && rest.size > 0;) {
        const struct decoded decoded = decode(&(struct context){.model = model}, rest);
        const struct instruction part = {
            .command = decoded.kind == DECODED_COMMAND ? decoded.command : NULL,
            .bytes = bytes_slice(rest, 0, decoded.size)};
        apply_command(&(struct transfer){facts, model, &part}, lowering);
        rest = bytes_from(rest, decoded.size);
    }
    if (view.x != facts->of[FACT_VIEW_X] || view.y != facts->of[FACT_VIEW_Y])
        facts->scroll = send;
}
