/* Sorts commands by what they use and change, and finds what a source's code leaves behind. */
#include "compiler/lower/role.h"

#include "lib/target/decode.h"

#include <string.h>

enum role role_of(enum operation operation)
{
    // clang-format off
    static const enum role roles[OP_COUNT] = {
        [OP_REVERSE] = ROLE_SETS, [OP_MIX] = ROLE_SETS, [OP_BRIGHTNESS] = ROLE_SETS,
        [OP_COLOR] = ROLE_SETS, [OP_SHADOW_COLOR] = ROLE_SETS, [OP_BACKGROUND_COLOR] = ROLE_SETS,
        [OP_USE_BACKGROUND] = ROLE_SETS, [OP_CURSOR] = ROLE_SETS, [OP_TOUCH_SWITCHES] = ROLE_SETS,
        [OP_TEXT_ON_COLOR] = ROLE_SETS, [OP_TEXT_ON_PICTURE] = ROLE_SETS,
        [OP_TEXT_ON_TOP] = ROLE_SETS, [OP_MAGNIFY_BY_SHIFT] = ROLE_SETS,

        [OP_FONT_SIZE] = ROLE_SETS_FONT, [OP_FONT_WIDTH] = ROLE_SETS_FONT,
        [OP_FONT_STYLE] = ROLE_SETS_FONT, [OP_MAGNIFY] = ROLE_SETS_FONT,
        [OP_CODE_PAGE] = ROLE_SETS_FONT, [OP_INTERNATIONAL_SET] = ROLE_SETS_FONT,
        [OP_TWO_BYTE] = ROLE_SETS_FONT, [OP_TWO_BYTE_SET] = ROLE_SETS_FONT,
        [OP_DOWNLOAD_CHARACTERS] = ROLE_SETS_FONT,

        [OP_CHARACTERS_AT] = ROLE_PAINTS, [OP_FILL_AREA] = ROLE_PAINTS,
        [OP_CLEAR_AREA] = ROLE_PAINTS, [OP_THICK_LINE] = ROLE_PAINTS, [OP_GRAPHIC] = ROLE_PAINTS,
        [OP_SHOW_PART] = ROLE_PAINTS, [OP_DEFINE_CHARACTERS] = ROLE_PAINTS,
        [OP_DELETE_CHARACTER] = ROLE_PAINTS, [OP_TOUCH_MODE] = ROLE_PAINTS,
        [OP_TOUCH_CHANNEL] = ROLE_PAINTS, [OP_TOUCH_TRANSMIT] = ROLE_PAINTS,

        [OP_BIT_IMAGE_AT] = ROLE_AT_DOT, [OP_STORED_IMAGE_AT] = ROLE_AT_DOT,
        [OP_DOT] = ROLE_AT_DOT, [OP_SHAPE] = ROLE_AT_DOT,

        [OP_BIT_IMAGE] = ROLE_AT_CURSOR, [OP_STORED_IMAGE] = ROLE_AT_CURSOR,
        [OP_COLOR_IMAGE] = ROLE_AT_CURSOR, [OP_PACKAGED_IMAGE] = ROLE_AT_CURSOR,
        [OP_STORED_COLOR_IMAGE] = ROLE_AT_CURSOR, [OP_STORED_PACKAGE] = ROLE_AT_CURSOR,

        [OP_BACKSPACE] = ROLE_MOVES, [OP_TAB] = ROLE_MOVES, [OP_LINE_FEED] = ROLE_MOVES,
        [OP_HOME] = ROLE_MOVES, [OP_CLEAR] = ROLE_MOVES, [OP_CARRIAGE_RETURN] = ROLE_MOVES,
        [OP_CLEAR_LINE] = ROLE_MOVES, [OP_CLEAR_LINE_END] = ROLE_MOVES,

        [OP_SELECT_WINDOW] = ROLE_WINDOW, [OP_WINDOW_SHORTCUT] = ROLE_WINDOW,
        [OP_DEFINE_WINDOW] = ROLE_WINDOW, [OP_CANCEL_WINDOW] = ROLE_WINDOW,

        [OP_LONG_WAIT] = ROLE_WAITS, [OP_SHORT_WAIT] = ROLE_WAITS,
        [OP_SCROLL_BYTES] = ROLE_SCROLLS, [OP_SCROLL_XY] = ROLE_SCROLLS,
    };
    // clang-format on
    return roles[operation];
}

struct arguments arguments_of(const struct model *model, struct bytes command)
{
    return decode(&(struct context){.model = model}, command).arguments;
}

bool only_waits(const struct model *model, const struct instruction *instruction)
{
    if (!instruction->command)
        return instruction->action == DO_WAIT;
    const enum operation operation = instruction->command->operation;
    return role_of(operation) == ROLE_WAITS ||
           (operation == OP_SCROLL_BYTES && instruction->operand_count == 0 &&
            arguments_of(model, instruction->bytes).shift == 0);
}

bool is_raw(const struct instruction *instruction)
{
    if (instruction->action != DO_SEND || instruction->command)
        return false;
    for (size_t i = 0; i < instruction->bytes.size; i++) {
        if (instruction->bytes.data[i] < FIRST_CHARACTER)
            return true;
    }
    return false;
}

bool may_switch_reverse(const struct instruction *instruction, const struct arguments *arguments)
{
    const struct bytes data = arguments->data;
    return instruction->command->operation == OP_CHARACTERS_AT &&
           (instruction->operand_count > 0 || data.size == 0 ||
            memchr(data.data, CHARACTERS_REVERSE_OFF, data.size) ||
            memchr(data.data, CHARACTERS_REVERSE_ON, data.size));
}

/* The host's bytes end a macro while it waits, which it may do after each character. */
static bool may_end_at(const struct instruction *instruction, bool is_macro)
{
    const enum operation operation =
        instruction->command ? instruction->command->operation : OP_NONE;
    const enum role role = role_of(operation);
    return operation == OP_RUN_MACRO || (is_macro && (role == ROLE_UNKNOWN || role >= ROLE_WAITS));
}

void note_habits(const struct model *model, const struct instructions *instructions, bool is_macro,
                 struct habits *habits)
{
    bool mixes = false;
    bool reverses = false;
    FOR_EACH (const struct instruction, each, instructions) {
        if (is_raw(each))
            *habits = (struct habits){true, true, true};
        habits->leaves_modes |= (mixes || reverses) && may_end_at(each, is_macro);
        if (!each->command)
            continue;

        const enum operation operation = each->command->operation;
        const struct arguments arguments = arguments_of(model, each->bytes);
        mixes = operation == OP_MIX ? arguments.mode != usual_mode(model, OP_MIX) : mixes;
        reverses = operation == OP_REVERSE ? arguments.on
                                           : reverses || may_switch_reverse(each, &arguments);
        habits->selects_windows |= operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
        habits->hides_cursor |=
            operation == OP_WRITE_SCREEN_MODE ||
            (operation == OP_CURSOR && (each->operand_count > 0 || arguments.x >= model->width ||
                                        arguments.y >= model->height));
    }
    habits->leaves_modes |= mixes || reverses;
}
