#include "linker/leftovers.h"

#include "lib/target/charset.h"
#include "lib/target/decode.h"
#include "lib/target/encode.h"

#include <string.h>

/* Decodes the command or character at the start of `*rest`, and advances past it. */
static struct decoded take(const struct model *model, struct bytes *rest)
{
    const struct decoded decoded = decode(&(struct context){.model = model}, *rest);
    *rest = bytes_from(*rest, decoded.size);
    return decoded;
}

static enum operation operation_of(const struct decoded *decoded)
{
    return decoded->kind == DECODED_COMMAND ? decoded->command->operation : OP_NONE;
}

static bool differ(const struct conditions *a, const struct conditions *b, enum operation key)
{
    return memcmp(a->of[key], b->of[key], sizeof a->of[key]) != 0;
}

bool is_drawing_mode(const struct model *model, enum operation operation)
{
    const struct command *command = model_command(model, operation);
    return command && command_mode(command) == operation &&
           (command->effects.class == CLASS_SETTING ||
            command->effects.class == CLASS_FONT_SETTING || operation == OP_WRITE_SCREEN_MODE);
}

bool restarts_autostart(const struct model *model, const struct command *command)
{
    return command->effects.modes == MODES_RESET &&
           (command->operation != OP_INITIALIZE || model->family->initialize_runs_autostart);
}

/* Only DS-2007-0009, with its macro_end command, says what becomes of that byte. */
bool may_lose_ending_byte(const struct model *model)
{
    return !model_has(model, OP_MACRO_END);
}

struct conditions conditions_as_shipped(const struct model *model)
{
    struct conditions conditions = {0};
    FOR_EACH_COMMAND (command, model)
        conditions.of[command->operation][0] = command->effects.initial;
    conditions.of[OP_MAGNIFY][1] = conditions.of[OP_MAGNIFY][0];
    conditions.of[OP_OVERWRITE_MODE][0] = OP_OVERWRITE_MODE;
    conditions.of[OP_DISPLAY_POWER][0] = true;
    conditions.of[OP_BRIGHTNESS][0] = model_brightness_level(model, 100);
    return conditions;
}

/* Returns the command whose power-on argument a switch holds, or NULL. A switch with a range of its
 * own, as GT-CP's font size has, goes by its name. */
static const struct command *command_of(const struct model *model, const struct setting *setting)
{
    if (!setting)
        return NULL;
    return setting->operation != OP_NONE ? model_command(model, setting->operation)
                                         : model_command_named(model, setting->name);
}

void conditions_set_switch(struct conditions *power_on, const struct model *model,
                           struct memory_switch memory_switch)
{
    const struct setting *setting = model_setting(model, memory_switch.number);
    const struct command *command = command_of(model, setting);
    if (!command)
        return;
    const ptrdiff_t index =
        setting->parameter_name ? setting_parameter(model, setting) - command->parameters : 0;
    power_on->of[command->operation][index] =
        setting_decode(model, setting, (uint8_t)memory_switch.value);
}

struct conditions conditions_at_power_on(const struct image *image)
{
    struct conditions power_on = conditions_as_shipped(&image->model);
    FOR_EACH (const struct memory_switch, each, &image->switches)
        conditions_set_switch(&power_on, &image->model, *each);
    return power_on;
}

enum operation mode_changed_by(const struct model *model, struct memory_switch memory_switch)
{
    const struct setting *setting = model_setting(model, memory_switch.number);
    const struct command *command = command_of(model, setting);
    return command && memory_switch.value != setting->initial &&
                   is_drawing_mode(model, command->operation)
               ? command->operation
               : OP_NONE;
}

/* Returns the entry of `struct conditions` that a command may change, or OP_NONE. */
static enum operation key_of(const struct model *model, enum operation operation)
{
    switch (operation) {
    case OP_SELECT_WINDOW:
    case OP_WINDOW_SHORTCUT:
    case OP_CANCEL_WINDOW:
        return OP_SELECT_WINDOW;
    case OP_OVERWRITE_MODE:
    case OP_VERTICAL_SCROLL_MODE:
    case OP_HORIZONTAL_SCROLL_MODE:
    case OP_SCROLL_ON_MODE:
        return OP_OVERWRITE_MODE;
    case OP_CHARACTERS_AT:
        return OP_REVERSE;
    case OP_CURSOR:
    case OP_SHOW_CURSOR:
    case OP_SCROLL_SPEED:
    case OP_DISPLAY_POWER:
    case OP_BLINK:
    case OP_BRIGHTNESS:
    case OP_MACRO_END:
        return operation;
    default:
        return operation != OP_NONE && is_drawing_mode(model, operation) ? operation : OP_NONE;
    }
}

/* Each window has its own of these. Only the base window's are followed. */
static bool belongs_to_window(enum operation key)
{
    return key == OP_CURSOR || key == OP_SHOW_CURSOR || key == OP_OVERWRITE_MODE;
}

/* Notes what a command does, and returns its key. */
static enum operation follow(struct conditions *conditions, const struct model *model,
                             const struct decoded *decoded)
{
    const enum operation operation = operation_of(decoded);
    const enum operation key = key_of(model, operation);
    const struct arguments *arguments = &decoded->arguments;
    int32_t *values = conditions->of[key];
    if (key == OP_NONE || (belongs_to_window(key) && conditions->of[OP_SELECT_WINDOW][0] != 0))
        return OP_NONE;

    if (operation == OP_CANCEL_WINDOW) {
        values[0] = values[0] == arguments->number ? 0 : values[0];
    } else if (operation == OP_CHARACTERS_AT) {
        for (size_t i = 0; i < arguments->data.size; i++) {
            const uint8_t code = arguments->data.data[i];
            if (code == CHARACTERS_REVERSE_OFF || code == CHARACTERS_REVERSE_ON)
                values[0] = code == CHARACTERS_REVERSE_ON;
        }
    } else if (key == OP_CURSOR) {
        values[0] = arguments->x >= model->width || arguments->y >= model->height;
    } else if (key == OP_OVERWRITE_MODE) {
        values[0] = (int32_t)operation;
    } else if (key == OP_BLINK) {
        values[0] = arguments->mode != BLINK_STEADY && arguments->count == 0;
    } else {
        FOR_EACH_PARAMETER (parameter, decoded->command)
            *values++ = parameter_get(parameter, arguments);
    }
    return key;
}

static bool resets(const struct decoded *decoded)
{
    return decoded->kind == DECODED_COMMAND && decoded->command->effects.modes == MODES_RESET;
}

struct conditions conditions_after(const struct model *model, const struct conditions *power_on,
                                   struct bytes stream)
{
    struct conditions conditions = *power_on;
    while (stream.size > 0) {
        const struct decoded decoded = take(model, &stream);
        follow(&conditions, model, &decoded);
        if (resets(&decoded))
            conditions = *power_on;
    }
    return conditions;
}

/* True if ending a macro now would clear another window or area than the one that it started in. */
static bool is_away(const struct conditions *now, const struct conditions *before)
{
    return differ(now, before, OP_SELECT_WINDOW) ||
           now->of[OP_CURSOR][0] > before->of[OP_CURSOR][0];
}

static bool takes_time(const struct model *model, const struct decoded *decoded)
{
    return decoded->kind == DECODED_COMMAND &&
           command_duration(decoded->command, model, &decoded->arguments).steps > 0;
}

/* A macro that `run` starts may stay in a window so as to leave the rest of the screen alone. It is
 * taken to mean that if it waits or ends a pass there. */
void find_leftovers(const struct model *model, const struct conditions *before, struct bytes macro,
                    bool is_autostart, struct leftovers *leftovers)
{
    bool *has = leftovers->has;
    leftovers->may_lose_byte = may_lose_ending_byte(model);
    struct conditions now = *before;
    bool stays_away = false;
    int32_t brightness = -1;
    while (macro.size > 0) {
        const struct decoded decoded = take(model, &macro);
        const enum operation key = follow(&now, model, &decoded);
        stays_away |= is_away(&now, before) && (macro.size == 0 || takes_time(model, &decoded));
        if (key == OP_BRIGHTNESS) {
            /* One level is the product's brightness, and stays. Several are a fade. */
            has[key] |= brightness >= 0 && brightness != decoded.arguments.value;
            brightness = decoded.arguments.value;
        } else if (key != OP_NONE) {
            has[key] |= differ(&now, before, key);
        }
    }
    /* While the base window is all of the memory, text too can take the cursor off the screen. */
    has[OP_CURSOR] = (has[OP_CURSOR] || has[OP_WRITE_SCREEN_MODE]) && !before->of[OP_CURSOR][0] &&
                     before->of[OP_SELECT_WINDOW][0] == 0;
    has[OP_BLINK] &= !before->of[OP_BLINK][0];

    const bool keeps_screen = before->of[OP_MACRO_END][2];
    const bool may_clear_wrongly = has[OP_SELECT_WINDOW] || has[OP_CURSOR] || has[OP_REVERSE] ||
                                   has[OP_USE_BACKGROUND] ||
                                   (has[OP_BACKGROUND_COLOR] && before->of[OP_USE_BACKGROUND][0]);
    has[OP_CLEAR] |= may_clear_wrongly && !keeps_screen && (is_autostart || !stays_away);
}

static bool affects_clearing(enum operation key)
{
    return key == OP_SELECT_WINDOW || key == OP_CURSOR || key == OP_WRITE_SCREEN_MODE ||
           key == OP_REVERSE || key == OP_USE_BACKGROUND || key == OP_BACKGROUND_COLOR;
}

static bool character_uses(uint8_t code, enum operation key)
{
    if (key == OP_CODE_PAGE || key == OP_TWO_BYTE || key == OP_TWO_BYTE_SET)
        return code > INT8_MAX;
    return key != OP_INTERNATIONAL_SET || international_code_varies(code);
}

/* True if what the command or character does may depend on the condition `key`. */
static bool uses(const struct model *model, const struct decoded *decoded, uint8_t first_byte,
                 enum operation key)
{
    if (decoded->kind != DECODED_COMMAND)
        return decoded->kind != DECODED_PADDING &&
               (decoded->kind != DECODED_CHARACTER || character_uses(first_byte, key));

    const enum operation operation = decoded->command->operation;
    const enum operation sets = key_of(model, operation);
    const enum command_class class = decoded->command->effects.class;
    if (operation == OP_CHARACTERS_AT) {
        bool is_used = false;
        for (size_t i = 0; i < decoded->arguments.data.size; i++)
            is_used |= character_uses(decoded->arguments.data.data[i], key);
        return is_used;
    }
    if (operation == OP_CLEAR || operation == OP_HOME)
        return affects_clearing(key);
    if (class == CLASS_WAIT || class == CLASS_SCROLL || operation == OP_BLINK)
        return key == OP_CLEAR || key == OP_DISPLAY_POWER || key == OP_BRIGHTNESS ||
               key == OP_BLINK;
    if (sets != OP_NONE || operation == OP_DEFINE_WINDOW)
        return (key == OP_CLEAR && affects_clearing(sets)) ||
               (key == OP_SELECT_WINDOW && belongs_to_window(sets)) ||
               (belongs_to_window(key) && sets == OP_SELECT_WINDOW && key != OP_CURSOR);
    const struct command *setter = model_command(model, key);
    return class != CLASS_PICTURE || !setter || setter->effects.class != CLASS_FONT_SETTING;
}

enum fate { UNTOUCHED, USED, REPLACED };

/* Returns what a stream does first with a condition that it inherits. */
static enum fate fate_in(const struct model *model, struct bytes stream, enum operation key)
{
    bool is_in_user_window = false;
    while (stream.size > 0) {
        const uint8_t first_byte = stream.data[0];
        const struct decoded decoded = take(model, &stream);
        const enum operation operation = operation_of(&decoded);
        if (resets(&decoded))
            return REPLACED;
        if (is_in_user_window && belongs_to_window(key) && operation != OP_SELECT_WINDOW &&
            operation != OP_WINDOW_SHORTCUT && operation != OP_CANCEL_WINDOW)
            continue;
        const bool selects = operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
        if ((operation == key && key != OP_BLINK) || (selects && key == OP_SELECT_WINDOW))
            return REPLACED;
        if (uses(model, &decoded, first_byte, key))
            return USED;
        if (key_of(model, operation) == OP_SELECT_WINDOW)
            is_in_user_window = selects && decoded.arguments.number != 0;
    }
    return UNTOUCHED;
}

struct leftovers leftovers_of_pass(const struct model *model, const struct conditions *power_on,
                                   struct bytes macro)
{
    const struct conditions after = conditions_after(model, power_on, macro);
    struct leftovers leftovers = {0};
    for (enum operation key = OP_NONE; key < OP_COUNT; key++) {
        leftovers.has[key] =
            differ(&after, power_on, key) &&
            (key == OP_SELECT_WINDOW || key == OP_CURSOR || is_drawing_mode(model, key)) &&
            fate_in(model, macro, key) == USED;
    }
    leftovers.has[OP_SELECT_WINDOW] |= leftovers.has[OP_CURSOR] && after.of[OP_SELECT_WINDOW][0];
    return leftovers;
}

static bool is_ever_used(const struct model *model, struct bytes stream, enum operation key)
{
    while (stream.size > 0) {
        const uint8_t first_byte = stream.data[0];
        const struct decoded decoded = take(model, &stream);
        if (uses(model, &decoded, first_byte, key))
            return true;
    }
    return false;
}

enum operation mode_set_for_others(const struct model *model, const struct conditions *before,
                                   struct bytes macro, const struct bytes *after)
{
    const struct conditions left = conditions_after(model, before, macro);
    for (enum operation key = OP_NONE; key < OP_COUNT; key++) {
        if (differ(&left, before, key) && is_drawing_mode(model, key) &&
            !is_ever_used(model, macro, key) && (!after || fate_in(model, *after, key) == USED))
            return key;
    }
    return OP_NONE;
}

bool changes_conditions(const struct leftovers *leftovers)
{
    return memchr(leftovers->has, true, sizeof leftovers->has) != NULL;
}

static void undo(const struct model *model, enum operation key, const int32_t *values,
                 struct buffer *out)
{
    const enum operation operation =
        key == OP_OVERWRITE_MODE ? (enum operation)values[0]
        : key == OP_SELECT_WINDOW && model_has(model, OP_WINDOW_SHORTCUT) ? OP_WINDOW_SHORTCUT
                                                                          : key;
    struct arguments arguments = {.on_time = 1, .off_time = 1};
    if (key != OP_BLINK) {
        FOR_EACH_PARAMETER (parameter, model_command(model, operation))
            parameter_set(parameter, &arguments, *values++);
    }
    struct error ignored; /* the values come from valid commands and switches */
    encode(out, model, operation, &arguments, &ignored);
}

/* The window comes first, since some of the others belong to it, and the clearing last. */
void undo_leftovers(const struct model *model, const struct conditions *before,
                    const struct leftovers *leftovers, struct buffer *out)
{
    if (leftovers->may_lose_byte)
        buffer_put(out, 0x00);
    if (leftovers->has[OP_SELECT_WINDOW])
        undo(model, OP_SELECT_WINDOW, before->of[OP_SELECT_WINDOW], out);
    for (enum operation key = OP_NONE; key < OP_COUNT; key++) {
        if (leftovers->has[key] && key != OP_SELECT_WINDOW && key != OP_CLEAR)
            undo(model, key, before->of[key], out);
    }
    if (leftovers->has[OP_CLEAR])
        undo(model, OP_CLEAR, before->of[OP_CLEAR], out);
}

/* Drops what the stream sets for itself before it matters, unless the clearing needs it. */
static void drop_replaced(const struct model *model, struct bytes stream,
                          struct leftovers *leftovers)
{
    bool *has = leftovers->has;
    has[OP_CLEAR] = has[OP_CLEAR] && fate_in(model, stream, OP_CLEAR) != REPLACED;
    leftovers->may_lose_byte &= !bytes_start_with(stream, BYTES(0x00));
    bool needs_window = has[OP_CLEAR];
    for (enum operation key = OP_NONE; key < OP_COUNT; key++) {
        if (has[key] && key != OP_SELECT_WINDOW && !(has[OP_CLEAR] && affects_clearing(key)))
            has[key] = fate_in(model, stream, key) != REPLACED;
        needs_window |= has[key] && belongs_to_window(key);
    }
    if (has[OP_SELECT_WINDOW] && !needs_window)
        has[OP_SELECT_WINDOW] = fate_in(model, stream, OP_SELECT_WINDOW) != REPLACED;
}

bool autostart_chooses(int32_t autostart, int slot)
{
    const int32_t choice = autostart & ~PROGRAM_MACRO_FLAG;
    return slot != RAM_MACRO && (choice == slot || choice == AUTOSTART_BY_PORT);
}

/* `number` is as run_macro or the autostart switch has it. No byte ends a Program Macro. */
static struct leftovers leftovers_of(const struct image *image, const struct conditions *before,
                                     int32_t number, bool is_autostart)
{
    struct leftovers leftovers = {0};
    FOR_EACH (const struct macro, macro, &image->macros) {
        const bool may_run =
            is_autostart ? autostart_chooses(number, macro_slot(macro)) : number == macro->number;
        if (may_run && !(number & PROGRAM_MACRO_FLAG))
            find_leftovers(&image->model, before, buffer_bytes(&macro->data), is_autostart,
                           &leftovers);
    }
    return leftovers;
}

/* A module that waits for an end code ignores other bytes, so there the undoing follows that code.
 * If the stream does not start with it, the flasher has ended the power-on macro. */
void undo_macros_in_live_stream(struct image *image, bool program_follows)
{
    const struct model *model = &image->model;
    if (image->macros.count == 0)
        return;
    const struct conditions power_on = conditions_at_power_on(image);
    const struct memory_switch *autostart = image_switch(image, SWITCH_AUTOSTART);
    const struct leftovers at_power_on =
        leftovers_of(image, &power_on, autostart ? autostart->value : 0, true);

    struct buffer live = {0};
    struct conditions now = power_on;
    struct leftovers pending = at_power_on;
    bool is_running = true;
    bool is_autostart = true;
    for (struct bytes rest = buffer_bytes(&image->live); rest.size > 0;) {
        const struct bytes here = rest;
        const int32_t *end = now.of[OP_MACRO_END];
        const bool follows_code = is_running && end[0] && here.data[0] == end[1];
        if (is_running && !follows_code && (!end[0] || is_autostart)) {
            drop_replaced(model, here, &pending);
            undo_leftovers(model, &now, &pending, &live);
            is_running = false;
        }
        const struct decoded decoded = take(model, &rest);
        buffer_append(&live, bytes_slice(here, 0, decoded.size));
        if (is_running && !follows_code)
            continue;
        follow(&now, model, &decoded);
        now = resets(&decoded) ? power_on : now;
        is_autostart = resets(&decoded) && restarts_autostart(model, decoded.command);
        is_running = is_autostart || operation_of(&decoded) == OP_RUN_MACRO;
        if (is_running)
            pending = is_autostart ? at_power_on
                                   : leftovers_of(image, &now, decoded.arguments.number, false);
        else if (follows_code)
            undo_leftovers(model, &now, &pending, &live);
    }
    if (is_running && is_autostart && program_follows && changes_conditions(&pending))
        undo_leftovers(model, &now, &pending, &live);
    buffer_free(&image->live);
    image->live = live;
}
