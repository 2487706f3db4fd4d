/* Warns of the commands that a module would ignore, where the source alone shows that it would.
 * It refuses only those under an overlay, and writes that could do damage.
 *
 * Code may start in any state that other code has left. So a window, say, counts as undefined only
 * after the code has cancelled it or reset the module, and a program's facts end at each label. */
#include "compiler/lower/peephole.h"
#include "lib/target/charset.h"
#include "lib/target/decode.h"
#include "lib/target/encode.h"
#include "lib/target/pixel.h"
#include "linker/link.h"

#include <string.h>

enum fact { MAYBE, NO, YES };

enum { SIZE_COUNT = 4, CODE_COUNT = 256 };

/* What the commands so far show of the module. Zeroed, it knows nothing. */
struct facts {
    enum fact has_overlay, has_graph, has_outline_font, is_japanese;
    int32_t window; /* 0 is the base window, or one that is not known */
    struct {
        enum fact is_defined;
        int32_t width, height;
    } windows[USER_WINDOW_COUNT + 1];
    enum fact characters[SIZE_COUNT][CODE_COUNT]; /* download characters, by rows less one */
};

bool check_under_overlay(const struct command *command, struct error *error)
{
    if (!(command->forbidden & UNDER_OVERLAY))
        return true;
    error_set(error, STATUS_BAD_INPUT, "the module ignores '%s' while an overlay is open",
              command->name);
    return fail_note(error, "call close_overlay() first");
}

static bool check_touch_switches(const struct model *model, struct bytes data, struct error *error)
{
    enum { ENTRY_SIZE = 8 };
    for (size_t i = 0; i < data.size / ENTRY_SIZE; i++) {
        const uint8_t *entry = data.data + i * ENTRY_SIZE;
        const uint32_t width = read_little(entry + 4, 2);
        const uint32_t height = read_little(entry + 6, 2);
        if (width == 0 || read_little(entry, 2) + width > (uint32_t)model->width || height == 0 ||
            read_little(entry + 2, 2) + height > (uint32_t)model->height)
            return fail(error, STATUS_BAD_INPUT, "touch switch %zu is not on the screen", i + 1);
    }
    return true;
}

static bool check_write(const struct decoded *decoded, struct error *error)
{
    const struct arguments *arguments = &decoded->arguments;
    const enum operation operation = decoded->command->operation;
    const int64_t end = (int64_t)(arguments->memory - CODE_FROM2) * FROM2_BANK_SIZE +
                        arguments->address + arguments->size;
    if (operation == OP_STORE_MEMORY && arguments->memory <= CODE_FROM2_LAST &&
        end > FROM2_FONT_AREA)
        return fail(error, STATUS_BAD_INPUT, "FROM2 from 0x%08X on holds the built-in fonts",
                    (unsigned)FROM2_FONT_AREA);
    return operation == OP_READ_MEMORY || check_general_areas(decoded->command, arguments, error);
}

/* For what is ignored in any state. */
static bool check_arguments(const struct model *model, const struct decoded *decoded,
                            struct error *error)
{
    const struct arguments *arguments = &decoded->arguments;
    switch (decoded->command->operation) {
    case OP_STORED_COLOR_IMAGE:
        return arguments->memory != CODE_DISPLAY || arguments->format == FORMAT_RGB24 ||
               fail(error, STATUS_BAD_INPUT, "a copy from the display memory needs 'rgb24'");
    case OP_TOUCH_SWITCHES:
        return check_touch_switches(model, arguments->data, error);
    case OP_OUTLINE_FILE:
        return arguments->size <= model->outline_font_limit ||
               fail(error, STATUS_BAD_INPUT, "%s loads a font file of at most %d bytes",
                    model->name, model->outline_font_limit);
    default:
        return check_general_areas(decoded->command, arguments, error);
    }
}

static bool check_in_window(const struct model *model, const struct facts *facts,
                            const struct decoded *decoded, struct error *error)
{
    const int32_t width = facts->windows[facts->window].width;
    const int32_t height = facts->windows[facts->window].height;
    const struct arguments *at = &decoded->arguments;
    if (width == 0)
        return true;
    if (decoded->command->operation == OP_CURSOR && (at->x >= width || at->y >= height))
        return fail(error, STATUS_BAD_INPUT, "%d, %d is outside window %d, which is %d×%d", at->x,
                    at->y, facts->window, width, height);
    FOR_EACH_PARAMETER (parameter, decoded->command) {
        if (parameter->limit && strchr("xy", parameter->name[0]) &&
            !parameter_check(&(struct context){model, width, height}, decoded->command, parameter,
                             at, parameter_get(parameter, at), error))
            return fail_note(error, "window %d is %d×%d", facts->window, width, height);
    }
    return true;
}

static enum fact *characters_of(struct facts *facts, int32_t height)
{
    return facts->characters[MIN(height / 8, SIZE_COUNT) - 1];
}

static bool define_characters(const struct model *model, struct facts *facts,
                              const struct arguments *arguments, struct error *error)
{
    enum fact *characters = characters_of(facts, arguments->height);
    int count = 0;
    for (int32_t code = 0; code < CODE_COUNT; code++) {
        if (code >= arguments->first && code <= arguments->last)
            characters[code] = YES;
        count += characters[code] == YES;
    }
    return count <= model->family->download_characters ||
           fail(error, STATUS_BAD_INPUT, "%s holds %d download characters, and this makes %d",
                model->name, model->family->download_characters, count);
}

static bool require_fact(enum fact fact, const struct command *command, const char *what,
                         struct error *error)
{
    return fact != NO || fail(error, STATUS_BAD_INPUT, "the module ignores this '%s', since %s",
                              command->name, what);
}

/* Saved characters may be restored at power-on, and a GU-D's power-on macro may do anything. */
static void reset(const struct model *model, const struct command *command, struct facts *facts)
{
    *facts = (struct facts){NO, NO, NO};
    if (model->macro_slots > 0 && restarts_autostart(model, command)) {
        *facts = (struct facts){0};
        return;
    }
    for (int32_t i = 1; i <= USER_WINDOW_COUNT; i++)
        facts->windows[i].is_defined = NO;
}

static bool follow_window(struct facts *facts, const struct decoded *decoded, struct error *error)
{
    const struct arguments *arguments = &decoded->arguments;
    const enum operation operation = decoded->command->operation;
    const int32_t number = arguments->number;
    if (operation == OP_DEFINE_WINDOW || operation == OP_CANCEL_WINDOW) {
        facts->windows[number].is_defined = operation == OP_DEFINE_WINDOW ? YES : NO;
        facts->windows[number].width = arguments->width;
        facts->windows[number].height = arguments->height;
        facts->window =
            operation == OP_CANCEL_WINDOW && facts->window == number ? 0 : facts->window;
        return true;
    }
    facts->window = number;
    return require_fact(facts->windows[number].is_defined, decoded->command,
                        "that window is not defined", error);
}

/* Checks what depends on earlier commands, and notes what this one does. */
static bool follow(const struct model *model, struct facts *facts, const struct decoded *decoded,
                   struct error *error)
{
    const struct command *command = decoded->command;
    const struct arguments *arguments = &decoded->arguments;
    if (command->effects.cursor == CURSOR_SWITCHED)
        return follow_window(facts, decoded, error);
    if (command->effects.modes == MODES_RESET)
        reset(model, command, facts);

    switch (command->operation) {
    case OP_RUN_MACRO:
    case OP_RESTORE_CHARACTERS:
        *facts = (struct facts){0};
        return true;
    case OP_UPPER_BACKGROUND:
    case OP_CLOSE_UPPER:
        facts->has_overlay = command->operation == OP_CLOSE_UPPER ? NO : YES;
        return true;
    case OP_UPPER_PART:
        return require_fact(facts->has_overlay, command, "no overlay is open", error);
    case OP_GRAPH:
        facts->has_graph = YES;
        return true;
    case OP_PLOT:
    case OP_PLOT_COLORS:
        return require_fact(facts->has_graph, command, "no 'graph' has been set up", error);
    case OP_OUTLINE_FONT:
        facts->has_outline_font = arguments->number == OUTLINE_NONE ? NO : YES;
        return true;
    case OP_FONT_SIZE:
        return arguments->height != OUTLINE_SIZE ||
               require_fact(facts->has_outline_font, command, "no outline font is loaded", error);
    case OP_TWO_BYTE_SET:
        facts->is_japanese = arguments->number == SET_JAPANESE ? YES : NO;
        return true;
    case OP_DEFINE_32X32:
    case OP_DELETE_32X32:
        return require_fact(facts->is_japanese, command, "only Japanese has that size", error);
    case OP_DEFINE_CHARACTERS:
        return define_characters(model, facts, arguments, error);
    case OP_DELETE_CHARACTER:
        characters_of(facts, arguments->height)[arguments->code] = NO;
        return true;
    default:
        return true;
    }
}

static void warn_of(struct reporter *reporter, struct location location, const struct error *error)
{
    report_warning(reporter, WARNING_UNSPECIFIED, location, "%s", error->message);
    if (error->note[0])
        report_note(reporter, location, "%s", error->note);
}

/* True if the checks here can go by the placeholders of the command's run-time arguments: no check
 * reads those arguments. The others that could do damage are checked by check_ranges. */
static bool can_check(const struct instruction *send)
{
    if (!send->command || send->is_open)
        return false;
    switch (send->command->operation) {
    case OP_PLOT:
    case OP_PLOT_COLORS:
    case OP_GRAPH:
    case OP_UPPER_BACKGROUND:
    case OP_UPPER_PART:
        return true;
    case OP_STORED_COLOR_IMAGE:
        return is_constant(sent_argument(send, "memory")) &&
               is_constant(sent_argument(send, "format"));
    default:
        return send->operand_count == 0 || send->command->effects.class == CLASS_PICTURE;
    }
}

static void check_instructions(const struct lowering *lowering,
                               const struct instructions *instructions, bool is_in_program)
{
    const struct model *model = lowering->model;
    struct facts facts = {0};
    FOR_EACH (const struct instruction, each, instructions) {
        const struct command *command = each->command;
        struct decoded decoded = {DECODED_INCOMPLETE};
        if (can_check(each))
            decoded = decode(&(struct context){.model = model}, each->bytes);

        struct error error;
        if (decoded.kind != DECODED_COMMAND) {
            if (each->action == DO_LABEL || each->action == DO_CALL || is_raw(each) || command)
                facts = (struct facts){0};
        } else if ((facts.has_overlay == YES && !check_under_overlay(command, &error)) ||
                   !check_write(&decoded, &error)) {
            report_failure(lowering->reporter, each->location, &error);
        } else if (!check_arguments(model, &decoded, &error) ||
                   (!is_in_program && !check_in_window(model, &facts, &decoded, &error)) ||
                   !follow(model, &facts, &decoded, &error)) {
            warn_of(lowering->reporter, each->location, &error);
        }
    }
}

/* In a program, a place outside the window is a fault at run time; see check_window. */
void check_refusals(const struct lowering *lowering)
{
    if (lowering->is_exact)
        return;
    check_instructions(lowering, &lowering->live.builder.instructions, false);
    FOR_EACH (struct item *const, item, &lowering->items) {
        const struct code *code = (*item)->code;
        if (code && !is_program(code))
            check_instructions(lowering, &code->builder.instructions, false);
        for (size_t i = 0; code && is_program(code) && i < code->builder.ir->functions.count; i++)
            check_instructions(lowering, &code->builder.ir->functions.items[i]->instructions, true);
    }
}
