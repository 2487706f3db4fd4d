#include "runtime/emulator/core/reading.h"

#include "lib/support/suggest.h"

#include <string.h>

static bool wraps_by_tab(const struct model *model)
{
    return model->family->wraps_by_tab;
}

/* The section on this command says what becomes of the byte (DS-2007-0009 3.7.4.67). */
static bool lacks_macro_end(const struct model *model)
{
    return !model_has(model, OP_MACRO_END);
}

static bool can_turn(const struct model *model)
{
    return model->family->turning_firmware > 0;
}

static bool stages_switches(const struct model *model)
{
    return model->family->commits_on_leaving_setup;
}

static bool setup_follows_reset(const struct model *model)
{
    return model->family->setup_follows_reset;
}

static bool hides_unknown_memory(const struct model *model)
{
    return model->hides_unknown_memory;
}

/* DS-1718-0001 7.1.1 has a space written first. The sheets before and after it do not. */
static bool is_of_generation_b(const struct model *model)
{
    return model->generation == GENERATION_B;
}

// clang-format off
static const struct open_point points[READING_COUNT] = {
    [READING_AREA_FOLLOWS_CURSOR] = {"area-follows-cursor",
        "A shape or dot-unit command works in the area that holds its own position.",
        "It works in the area that holds the cursor.",
        {OP_BIT_IMAGE_AT, OP_DOT}},
    [READING_DOT_COMMANDS_MOVE_CURSOR] = {"dot-commands-move-cursor",
        "A shape or dot-unit command leaves the cursor alone.",
        "It leaves the cursor where it drew.",
        {OP_BIT_IMAGE_AT, OP_DOT}},
    [READING_SCROLL_MOVES_MEMORY] = {"scroll-moves-memory",
        "A scroll moves the view, and positions stay with the memory.",
        "It moves the contents, and positions stay with the screen.",
        {OP_SCROLL_BYTES, OP_SCROLL_XY}},
    [READING_EMPTY_SCROLL_IS_INSTANT] = {"empty-scroll-is-instant",
        "A scroll by 0 takes its full time.",
        "It returns at once.",
        {OP_SCROLL_BYTES, OP_SCROLL_XY}},
    [READING_SHAPES_OBEY_MODES] = {"shapes-obey-modes",
        "Dots, lines and boxes ignore the reverse and mixture settings.",
        "They obey both, as a picture does.",
        {OP_SHAPE}},
    [READING_CLEAR_OBEYS_REVERSE] = {"clear-obeys-reverse",
        "Clearing and scrolling text leave the background.",
        "While reverse is on, they leave the foreground.",
        {OP_REVERSE}},
    [READING_WINDOW_KEEPS_MODE] = {"window-keeps-mode",
        "A window starts in over-write mode, with its cursor hidden.",
        "It keeps those settings from the last window of its number.",
        {OP_DEFINE_WINDOW}},
    [READING_REVERSE_CODES_ARE_LOCAL] = {"reverse-codes-are-local",
        "Codes 10h and 11h in dot-unit text change the reverse setting.",
        "They last only to the end of that text.",
        {OP_CHARACTERS_AT}},
    [READING_COPY_RUNS_FORWARDS] = {"copy-runs-forwards",
        "A copy within the display memory reads all of its source first.",
        "It goes column by column, or row by row in colour, and may read what it has written.",
        {OP_COPY_AREA, OP_STORE_RAM_PICTURES}},
    [READING_FULL_LINE_WRAPS] = {"full-line-wraps",
        "The cursor stays on a full line until the next character comes.",
        "It goes to the next line at once.",
        {OP_TAB}, wraps_by_tab},
    [READING_DOT_TEXT_NOT_LOWERED] = {"dot-text-not-lowered",
        "Dot-unit text on the bottom line is one dot lower, as other text is.",
        "It is drawn at the position given.",
        {OP_CHARACTERS_AT}, model_lowers_bottom_line},
    [READING_TAB_MOVES_BY_SPACE] = {"tab-moves-by-space",
        "With proportional spacing, BS and HT move as far as with fixed spacing.",
        "They move by the width of a space.",
        {OP_FONT_WIDTH}},
    [READING_MACRO_ENDS_ANYWHERE] = {"macro-ends-anywhere",
        "The host's byte ends a macro only at a wait or at the end of a pass.",
        "It ends it after any command, and the modes stay.",
        {OP_RUN_MACRO}},
    [READING_MACRO_EATS_BYTE] = {"macro-eats-byte",
        "The byte that ends a macro is then read as input.",
        "It is lost.",
        {OP_RUN_MACRO}, lacks_macro_end},
    [READING_INDEX_FROM_BANK] = {"index-from-bank",
        "An offset in a picture index counts from the index.",
        "It counts from the start of the bank.",
        {OP_STORED_PACKAGE}},
    [READING_INITIALIZE_KEEPS_HIDDEN] = {"initialize-keeps-hidden",
        "ESC @ clears all of the display memory.",
        "It leaves the hidden area as it is.",
        {OP_WRITE_SCREEN_MODE}},
    [READING_INITIALIZE_CLEARS_RAM] = {"initialize-clears-ram",
        "ESC @ keeps the RAM macro and the RAM pictures.",
        "It forgets them.",
        {OP_DEFINE_RAM_MACRO}},
    [READING_BAD_BYTE_IS_INPUT] = {"bad-byte-is-input",
        "The byte that cancels a command, or fits no command, is dropped with it.",
        "It is read again, as ordinary input.",
        {OP_WRITE_SCREEN_MODE}},
    [READING_STATUS_PADS_SPACES] = {"status-pads-spaces",
        "In status replies, numbers start with zeros and words end with spaces.",
        "Numbers start with spaces, and words end with 00h.",
        {OP_READ_STATUS}},
    [READING_PRODUCT_NAMES_FAMILY] = {"product-names-family",
        "The product type in a status reply is the model's name.",
        "It names only the family.",
        {OP_READ_STATUS}},
    [READING_SIZE_IGNORES_TURNING] = {"size-ignores-turning",
        "A turned screen reports its turned size.",
        "It reports the size of the panel.",
        {OP_READ_STATUS}, can_turn},
    [READING_CHECKSUM_COUNTS_FIRMWARE] = {"checksum-counts-firmware",
        "Address 0 of status 20h is the start of the pictures.",
        "The firmware comes first, and the pictures start at 100000h.",
        {OP_READ_CHECKSUM}},
    [READING_CHECKSUM_LOW_BYTE_FIRST] = {"checksum-low-byte-first",
        "A checksum is sent high byte first.",
        "It is sent low byte first.",
        {OP_READ_CHECKSUM}},
    [READING_STAGED_READS_OLD] = {"staged-reads-old",
        "A memory switch reads back as written at once.",
        "It reads as before until setup mode ends.",
        {OP_READ_SWITCH}, stages_switches},
    [READING_PADDING_BLOCKS_REGISTER] = {"padding-blocks-register",
        "A stray 00h after a reset does not count as a command.",
        "It counts, so register mode is then refused.",
        {OP_SETUP_BEGIN}, setup_follows_reset},
    [READING_SLOW_FLASH] = {"slow-flash",
        "A flash write is instant, and no input is lost.",
        "It takes 100 ms and 8 ms a KB, and what arrives meanwhile is lost.",
        {OP_SETUP_BEGIN}},
    [READING_RATE_FIXED_IN_SETUP] = {"rate-fixed-in-setup",
        "The serial settings can be changed in user setup mode too.",
        "There the command is ignored.",
        {OP_SERIAL_SETTINGS}},
    [READING_GRAPHIC_IS_OPAQUE] = {"graphic-is-opaque",
        "The blank pixels of a graphic leave what was drawn there.",
        "They uncover the background picture.",
        {OP_GRAPHIC}},
    [READING_MEMORY_IS_WIDER] = {"memory-is-wider",
        "A display memory whose width no document gives has no hidden area.",
        "It is 512 dots wide, or 256 if it is 32 high.",
        {OP_SCROLL_BYTES}, hides_unknown_memory},
    [READING_WRAP_BLANKS_LINE_END] = {"wrap-blanks-line-end",
        "A character that goes to the next line leaves the rest of its line alone.",
        "In generation B, it blanks it first.",
        {OP_TAB}, is_of_generation_b},
};
// clang-format on

const struct open_point *reading_at(enum reading reading)
{
    return &points[reading];
}

bool reading_choose(const char *name, bool readings[READING_COUNT], struct error *error)
{
    struct suggestion suggestion = {.typed = name};
    bool is_known = false;
    for (enum reading each = 0; each < READING_COUNT; each++) {
        if (strcmp(name, "all") == 0 || strcmp(name, points[each].name) == 0)
            readings[each] = is_known = true;
        suggest(&suggestion, points[each].name);
    }
    if (is_known)
        return true;
    error_set(error, STATUS_USAGE, "unknown reading '%s'", name);
    if (suggestion.best)
        return fail_note(error, "did you mean '%s'?", suggestion.best);
    return fail_note(error, "'vfdrun --list-readings' lists them");
}

bool reading_concerns(enum reading reading, const struct model *model)
{
    const struct open_point *point = &points[reading];
    return (model_has(model, point->commands[0]) || model_has(model, point->commands[1])) &&
           (!point->test || point->test(model));
}

void reading_families(enum reading reading, struct buffer *text)
{
    const struct family *last = NULL;
    struct model model;
    for (size_t i = 0; known_model_at(i, &model); i++) {
        if (model.family != last && reading_concerns(reading, &model)) {
            buffer_printf(text, "%s%s", last ? "," : "", model.family->name);
            last = model.family;
        }
    }
}
