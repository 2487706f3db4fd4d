#include "linker/dump/walk.h"

#include "lib/support/unicode.h"
#include "lib/target/charset.h"

#include <string.h>

/* A longer run of characters is cut into several entries, so that each fits on a line. */
enum { TEXT_RUN_LIMIT = 48 };

static void store_switch(struct walk *walk, const struct setting *setting, uint8_t stored)
{
    if (setting && setting->operation != OP_NONE && !setting->parameter_name)
        walk->at_power_on.of[setting->operation] = setting_decode(walk->model, setting, stored);
}

static void restart(struct walk *walk)
{
    walk->modes = walk->at_power_on;
    walk->just_reset = true;
    walk->window = 0;
    memset(walk->windows, 0, sizeof walk->windows);
}

struct walk walk_start(const struct model *model, struct bytes bytes, enum place place)
{
    struct walk walk = {.model = model, .rest = bytes, .place = place};
    walk.at_power_on.of[OP_FONT_SIZE] = model->family->cells->height;
    if (model_has(model, OP_TWO_BYTE_SET))
        walk.at_power_on.of[OP_TWO_BYTE_SET] =
            model_command(model, OP_TWO_BYTE_SET)->effects.initial;
    for (const struct setting *setting = model->family->settings; setting->name; setting++)
        store_switch(&walk, setting, setting->initial);
    restart(&walk);
    return walk;
}

struct walk walk_into_macro(const struct walk *outer, const struct entry *entry)
{
    struct walk walk = *outer;
    walk.rest = entry->decoded.arguments.data;
    walk.offset = entry->offset + entry->bytes.size - walk.rest.size;
    walk.pauses.count = 0;
    walk.place = IN_MACRO;
    restart(&walk);
    return walk;
}

static struct context context_of(const struct walk *walk, int window)
{
    return (struct context){.model = walk->model,
                            .window_width = walk->windows[window].width,
                            .window_height = walk->windows[window].height,
                            .rewriting = walk->place == IN_REWRITE_MODE};
}

static bool is_two_byte_code(const struct walk *walk, uint8_t first, uint8_t second)
{
    const int32_t *modes = walk->modes.of;
    const enum two_byte_set set = (enum two_byte_set)modes[OP_TWO_BYTE_SET];
    const bool is_in_set = two_byte_starts_with(set, first) && two_byte_ends_with(set, second);
    const int glyph = (first << 8 | second) - FIRST_GLYPH_CODE;
    if (walk->model->family->always_shift_jis)
        return is_in_set || (glyph >= 0 && glyph < GLYPH_LIMIT);

    const struct cell *cell = model_cell(walk->model, modes[OP_FONT_SIZE]);
    const bool font_has_set =
        cell ? cell->two_byte_sets >> set & 1 : modes[OP_FONT_SIZE] == OUTLINE_SIZE;
    return modes[OP_TWO_BYTE] && font_has_set && is_in_set;
}

size_t walk_code_size(const struct walk *walk, struct bytes codes)
{
    if (walk->modes.of[OP_CODE_PAGE] != PAGE_UTF8)
        return codes.size >= 2 && is_two_byte_code(walk, codes.data[0], codes.data[1]) ? 2 : 1;
    struct bytes rest = codes;
    uint32_t character;
    return utf8_next(&rest, &character) ? codes.size - rest.size : 1;
}

/* Characters and padding come a byte at a time, and read better in runs. A pause ends one. */
static size_t entry_size(const struct walk *walk, const struct decoded *decoded)
{
    const struct bytes rest = walk->rest;
    const size_t room = walk->pauses.count > 0
                            ? MIN((size_t)walk->pauses.items->offset - walk->offset, rest.size)
                            : rest.size;
    size_t size = 0;
    if (decoded->kind == DECODED_CHARACTER) {
        while (size < MIN(room, TEXT_RUN_LIMIT) && rest.data[size] >= FIRST_CHARACTER)
            size += walk_code_size(walk, bytes_from(rest, size));
    } else if (decoded->kind == DECODED_PADDING) {
        while (size < room && rest.data[size] == 0x00)
            size++;
    }
    return MIN(MAX(size, decoded->size), rest.size);
}

static bool selects_window(enum operation operation)
{
    return operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
}

static enum fault command_fault(const struct walk *walk, const struct decoded *decoded)
{
    const struct command *command = decoded->command;
    const struct arguments *arguments = &decoded->arguments;
    if (walk->out_of_order)
        return FAULT_NONE;
    if (command->forbidden & walk->place)
        return walk->place == IN_MACRO ? FAULT_IN_MACRO : FAULT_WRONG_MODE;
    if (command->operation == OP_SETUP_BEGIN && walk->model->family->setup_follows_reset &&
        !walk->just_reset)
        return FAULT_NOT_AFTER_RESET;
    if (command->operation == OP_CURSOR && walk->windows[walk->window].width > 0 &&
        (arguments->x >= walk->windows[walk->window].width ||
         arguments->y >= walk->windows[walk->window].height))
        return FAULT_OUTSIDE_WINDOW;
    /* A macro may use a window that was defined before it started. */
    if (selects_window(command->operation) && arguments->number != 0 &&
        walk->windows[arguments->number].width == 0 && walk->place != IN_MACRO)
        return FAULT_NO_WINDOW;
    return FAULT_NONE;
}

/* The current window is to blame if, in the base window, the same argument would be accepted. */
static enum fault cancellation_fault(const struct walk *walk, const struct decoded *decoded)
{
    const struct context base = context_of(walk, 0);
    const struct decoded in_base = decode(&base, walk->rest);
    return in_base.kind == DECODED_CANCELLED && in_base.culprit == decoded->culprit
               ? FAULT_OUT_OF_RANGE
               : FAULT_OUTSIDE_WINDOW;
}

static enum fault find_fault(const struct walk *walk, const struct decoded *decoded)
{
    switch (decoded->kind) {
    case DECODED_COMMAND:
        return command_fault(walk, decoded);
    case DECODED_CANCELLED:
        return cancellation_fault(walk, decoded);
    case DECODED_UNKNOWN:
        return FAULT_UNKNOWN;
    case DECODED_INCOMPLETE:
        return FAULT_CUT_OFF;
    case DECODED_CHARACTER:
    case DECODED_PADDING:
        break;
    }
    return FAULT_NONE;
}

static void update_state(struct walk *walk, const struct command *command,
                         const struct arguments *arguments)
{
    const enum operation operation = command->operation;
    if (command->parameters)
        walk->modes.of[operation] = parameter_get(&command->parameters[0], arguments);
    if (walk->out_of_order && operation != OP_INITIALIZE)
        return;

    if (selects_window(operation)) {
        walk->window = arguments->number;
    } else if (operation == OP_DEFINE_WINDOW || operation == OP_CANCEL_WINDOW) {
        walk->windows[arguments->number].width = arguments->width;
        walk->windows[arguments->number].height = arguments->height;
        if (operation == OP_CANCEL_WINDOW && walk->window == arguments->number)
            walk->window = 0;
    } else if (operation == OP_SET_SWITCH) {
        store_switch(walk, model_setting(walk->model, arguments->number),
                     (uint8_t)arguments->value);
    } else if (operation == OP_SET_SWITCHES) {
        for (const uint8_t *pair = arguments->data.data;
             pair < arguments->data.data + arguments->data.size; pair += 2)
            store_switch(walk, model_setting(walk->model, pair[0]), pair[1]);
    } else if (operation == OP_SETUP_BEGIN || operation == OP_REWRITE_BEGIN) {
        walk->place = operation == OP_SETUP_BEGIN ? IN_SETUP_MODE : IN_REWRITE_MODE;
    } else if (operation == OP_SETUP_END || operation == OP_REWRITE_END) {
        walk->place = IN_NORMAL_MODE;
        restart(walk);
    } else if (operation == OP_INITIALIZE) {
        restart(walk);
    }
}

bool walk_next(struct walk *walk, struct entry *entry)
{
    if (walk->pauses.count > 0 && (size_t)walk->pauses.items->offset <= walk->offset) {
        *entry = (struct entry){walk->offset, .decoded.kind = DECODED_PADDING,
                                .pause = walk->pauses.items++};
        walk->pauses.count--;
        return true;
    }
    if (walk->rest.size == 0)
        return false;
    const struct context context = context_of(walk, walk->window);
    const struct decoded decoded = decode(&context, walk->rest);
    const size_t size = entry_size(walk, &decoded);
    *entry = (struct entry){walk->offset, bytes_slice(walk->rest, 0, size), decoded,
                            find_fault(walk, &decoded)};

    walk->just_reset &= decoded.kind == DECODED_PADDING;
    if (decoded.kind == DECODED_COMMAND && entry->fault == FAULT_NONE)
        update_state(walk, decoded.command, &decoded.arguments);
    walk->rest = bytes_from(walk->rest, size);
    walk->offset += size;
    return true;
}

enum operation entry_operation(const struct entry *entry)
{
    return entry->decoded.kind == DECODED_COMMAND ? entry->decoded.command->operation : OP_NONE;
}

const char *fault_name(enum fault fault)
{
    static const char *const names[] = {
        [FAULT_NONE] = "none",
        [FAULT_UNKNOWN] = "unknown",
        [FAULT_OUT_OF_RANGE] = "out of range",
        [FAULT_CUT_OFF] = "cut off",
        [FAULT_WRONG_MODE] = "wrong mode",
        [FAULT_NOT_AFTER_RESET] = "not after a reset",
        [FAULT_IN_MACRO] = "forbidden in a macro",
        [FAULT_OUTSIDE_WINDOW] = "outside the window",
        [FAULT_NO_WINDOW] = "no such window",
    };
    return names[fault];
}

void fault_explain(const struct walk *walk, const struct entry *entry, struct buffer *text)
{
    const struct context context = context_of(walk, walk->window);
    if (entry->fault == FAULT_OUTSIDE_WINDOW)
        buffer_printf(text, "window %d is %d by %d", walk->window, context.window_width,
                      context.window_height);
    else if (entry->fault == FAULT_NO_WINDOW)
        buffer_printf(text, "these bytes have not defined window %d",
                      entry->decoded.arguments.number);
    else if (entry->fault == FAULT_NOT_AFTER_RESET)
        buffer_printf(text, "'%s' must come right after 'initialize'",
                      entry->decoded.command->name);
    else if (entry->fault == FAULT_IN_MACRO)
        buffer_printf(text, "a macro cannot hold '%s'", entry->decoded.command->name);
    else if (entry->fault == FAULT_WRONG_MODE)
        buffer_printf(text, "'%s' is ignored %s user setup mode", entry->decoded.command->name,
                      walk->place == IN_SETUP_MODE ? "in" : "outside");
    else
        decoded_explain(&context, &entry->decoded, entry->bytes, text);
}
