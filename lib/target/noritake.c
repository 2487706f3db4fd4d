/* The commands that are the same, byte for byte, in more than one Noritake family.
 * Section numbers are those of the GU-D specification, DS-1900-0002. */
#include "lib/target/rows.h"

// clang-format off

static const struct choice international_sets[] = {
    {"america", 0x00}, {"france", 0x01},   {"germany", 0x02}, {"england", 0x03},
    {"denmark1", 0x04}, {"sweden", 0x05},  {"italy", 0x06},   {"spain1", 0x07},
    {"japan", 0x08},   {"norway", 0x09},   {"denmark2", 0x0A}, {"spain2", 0x0B},
    {"latin_america", 0x0C}, {"korea", 0x0D}, {0},
};

const struct choice code_pages[] = {
    {"pc437", PAGE_PC437}, {"katakana", PAGE_KATAKANA}, {"pc850", PAGE_PC850},
    {"pc860", PAGE_PC860}, {"pc863", PAGE_PC863},       {"pc865", PAGE_PC865},
    {"wpc1252", PAGE_WPC1252}, {"pc866", PAGE_PC866},   {"pc852", PAGE_PC852},
    {"pc858", PAGE_PC858}, {"utf8", PAGE_UTF8}, {"user", PAGE_USER}, {0},
};

const struct choice two_byte_sets[] = {
    {"japanese", SET_JAPANESE}, {"korean", SET_KOREAN},
    {"simplified_chinese", SET_SIMPLIFIED_CHINESE},
    {"traditional_chinese", SET_TRADITIONAL_CHINESE}, {0},
};

const struct choice font_styles[] = {
    {"normal", STYLE_NORMAL}, {"bold", STYLE_BOLD}, {"shadow", STYLE_SHADOW},
    {"border", STYLE_BORDER}, {0},
};

const struct choice saved_sizes[] = {
    {"size_6x8", SAVED_6X8}, {"size_8x16", SAVED_8X16}, {"size_16x16", SAVED_16X16},
    {"size_16x32", SAVED_16X32}, {"size_32x32", SAVED_32X32}, {"size_12x24", SAVED_12X24}, {0},
};

const struct choice shapes[] = {
    {"line", SHAPE_LINE}, {"box", SHAPE_BOX}, {"filled_box", SHAPE_FILLED_BOX}, {0},
};

const struct choice directions[] = {
    {"from_left", FROM_LEFT}, {"from_right", FROM_RIGHT}, {"from_center", FROM_CENTER},
    {"from_edges", FROM_EDGES}, {0},
};

const struct choice status_items[] = {
    {"boot", ITEM_BOOT}, {"firmware", ITEM_FIRMWARE}, {"two_byte_code", ITEM_TWO_BYTE_CODE},
    {"language", ITEM_LANGUAGE}, {"product", ITEM_PRODUCT},
    {"screen_width", ITEM_WIDTH}, {"screen_height", ITEM_HEIGHT},
    {"switch_columns", ITEM_SWITCH_COLUMNS}, {"switch_rows", ITEM_SWITCH_ROWS},
    {"package_name", ITEM_PACKAGE_NAME}, {"package_id", ITEM_PACKAGE_ID},
    {"gain", ITEM_TOUCH_GAIN}, {"threshold", ITEM_TOUCH_THRESHOLD}, {0},
};

/* A choice that is all digits is written as that number: `setting baud = 9600;`. */
const struct choice bauds[] = {
    {"factory", 0}, {"4800", 1}, {"9600", 2}, {"19200", 3}, {"38400", 4}, {"57600", 5},
    {"115200", 6}, {0},
};

const struct choice parities[] = {
    {"none", PARITY_NONE}, {"even", PARITY_EVEN}, {"odd", PARITY_ODD}, {0},
};

static const struct choice screen_modes[] = {{"display", SCREEN_DISPLAY}, {"all", SCREEN_ALL}, {0}};

const struct command noritake_commands[] = {
    /* 5.1.1 */
    {OP_BACKSPACE, ANYWHERE, "backspace", "Moves the cursor one character left.", OPCODE(0x08),
     MOVES_CURSOR, INSTANT},
    {OP_TAB, ANYWHERE, "tab", "Moves the cursor one character right.", OPCODE(0x09),
     MOVES_CURSOR, LASTS(duration_tab)},
    {OP_LINE_FEED, ANYWHERE, "line_feed", "Moves the cursor one line down.", OPCODE(0x0A),
     MOVES_CURSOR, INSTANT},
    {OP_HOME, ANYWHERE, "home", "Moves the cursor to the window's top left.", OPCODE(0x0B),
     HOMES_CURSOR, INSTANT},
    {OP_CLEAR, ANYWHERE, "clear", "Clears the window and homes the cursor.", OPCODE(0x0C),
     HOMES_CURSOR, INSTANT},
    {OP_CARRIAGE_RETURN, ANYWHERE, "carriage_return", "Moves the cursor to the start of its line.",
     OPCODE(0x0D), MOVES_CURSOR, INSTANT},

    /* 5.2.1, 5.2.2 */
    {OP_INITIALIZE, NOT_IN_MACRO, "initialize", "Puts the settings back as at power-on.",
     OPCODE(0x1B, 0x40), RESETS, INSTANT},
    {OP_REVERSE, ANYWHERE, "reverse", "Inverts what is written from now on.",
     OPCODE(0x1F, 0x72), TAKES(FLAG(on)), SETS_MODE(false), INSTANT},
    {OP_OVERWRITE_MODE, ANYWHERE, "overwrite_mode", "Text past the end goes on at the top.",
     OPCODE(0x1F, 0x01), USES_CURSOR, INSTANT},
    {OP_VERTICAL_SCROLL_MODE, ANYWHERE, "vertical_scroll_mode",
     "Text past the end scrolls the window up.", OPCODE(0x1F, 0x02), USES_CURSOR, INSTANT},
    {OP_HORIZONTAL_SCROLL_MODE, ANYWHERE, "horizontal_scroll_mode",
     "Text past the right edge scrolls its line left.", OPCODE(0x1F, 0x03), USES_CURSOR, INSTANT},
    {OP_SCROLL_SPEED, ANYWHERE, "scroll_speed",
     "Paces horizontal scroll mode: 0 is at once, 1 is the fastest, and n is n - 1 ticks a dot.",
     OPCODE(0x1F, 0x73), TAKES({BYTE(speed), BETWEEN(0x00, 0x1F)}), OTHER_EFFECTS, INSTANT},

    /* 5.2.3 */
    {OP_MAGNIFY, ANYWHERE, "magnify", "Magnifies characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x40),
     TAKES({BYTE(x), BETWEEN(1, 4)}, {BYTE(y), .limit = limit_magnify_height}),
     SETS_FONT_MODE(1), INSTANT},
    {OP_INTERNATIONAL_SET, ANYWHERE, "international_set",
     "Chooses the national variant of codes 20h to 7Fh.",
     OPCODE(0x1B, 0x52), TAKES(CHOICE(number, international_sets)), SETS_FONT_MODE(0), INSTANT},
    {OP_DOWNLOAD_CHARACTERS, ANYWHERE, "download_characters",
     "Shows defined characters in place of the built-in ones.", OPCODE(0x1B, 0x25),
     TAKES(FLAG(on)), SETS_FONT_MODE(false), INSTANT},

    /* 5.2.4 */
    {OP_LONG_WAIT, ANYWHERE, "long_wait", "Waits, in steps of about half a second.",
     OPCODE(0x1F, 0x28, 0x61, 0x01), TAKES({BYTE(time), .unit = UNIT_LONG_TICKS}),
     WAITS, LASTS(duration_long_wait)},

    /* 5.2.7 */
    {OP_WRITE_SCREEN_MODE, ANYWHERE, "write_screen_mode",
     "Makes the base window the area that holds the cursor, or all of the memory.",
     OPCODE(0x1F, 0x28, 0x77, 0x10), TAKES(CHOICE(mode, screen_modes)),
     EFFECTS(CLASS_ANY, CURSOR_USED, MODE_FROM_ARGUMENTS, .initial = SCREEN_DISPLAY), INSTANT},
    {OP_SELECT_WINDOW, ANYWHERE, "select_window", "Makes a window current; 0 is the base window.",
     OPCODE(0x1F, 0x28, 0x77, 0x01), TAKES({BYTE(number), BETWEEN(0, USER_WINDOW_COUNT)}),
     CHANGES_WINDOW, INSTANT},
    {OP_CANCEL_WINDOW, ANYWHERE, "cancel_window", "Forgets a user window.",
     OPCODE(0x1F, 0x28, 0x77, 0x02),
     TAKES({BYTE(number), BETWEEN(1, USER_WINDOW_COUNT)}, FIXED(0)), CHANGES_WINDOW, INSTANT},

    /* 5.2.12.1. Only the plan for a GU-79xx's FROM sends it (rewrite.h). The other models have it
     * so that we can refuse it: nothing tells a GU-7000 from a GU-79xx. */
    {OP_REWRITE_BEGIN, NORMAL_MODE_ONLY, "rewrite_begin", "Enters the factory's re-write mode.",
     OPCODE(0x1C, 0x7C, 0x4D, 0xD0, 'M', 'O', 'D', 'E', 'I', 'N'), .no_statement = true,
     OTHER_EFFECTS, INSTANT},
    {0},
};

static const struct choice mix_modes[] = {
    {"normal", MIX_NORMAL}, {"or", MIX_OR}, {"and", MIX_AND}, {"xor", MIX_XOR}, {0},
};

static const struct choice blink_modes[] = {
    {"steady", BLINK_STEADY}, {"blank", BLINK_BLANK}, {"inverse", BLINK_REVERSE}, {0},
};

/* The specifications forbid a time of 0, but Noritake's own libraries end a blink with two. */
static struct domain limit_blink_time(const struct context *context, const struct arguments *earlier)
{
    const bool takes_zero = earlier->mode == BLINK_STEADY && context->model->family->ends_blink_with_zeros;
    return range(takes_zero ? 0 : 1, 0xFF);
}

const struct command monochrome_commands[] = {
    /* 5.2.1 */
    {OP_CURSOR, ANYWHERE, "cursor", "Moves the cursor.",
     OPCODE(0x1F, 0x24), TAKES({WORD(x), .limit = limit_x}, {WORD(y), IN_ROWS, .limit = limit_y}),
     .ignored_whole = true, PLACES_CURSOR, INSTANT},
    {OP_SHOW_CURSOR, ANYWHERE, "show_cursor", "Shows the cursor as a blinking bar.",
     OPCODE(0x1F, 0x43), TAKES(FLAG(on)), USES_CURSOR, INSTANT},
    {OP_MIX, ANYWHERE, "mix", "Says how new dots combine with those already there.",
     OPCODE(0x1F, 0x77), TAKES(CHOICE(mode, mix_modes)), SETS_MODE(MIX_NORMAL), INSTANT},

    /* 5.2.4 */
    {OP_SCROLL_BYTES, ANYWHERE, "scroll_bytes",
     "Moves the view through the display memory, `count` times by `shift` bytes.",
     OPCODE(0x1F, 0x28, 0x61, 0x10),
     TAKES({WORD(shift), .limit = limit_display_address}, {WORD(count), BETWEEN(1, 0xFFFF)},
           TICKS(time)), SCROLLS, LASTS(duration_scroll)},
    {OP_BLINK, ANYWHERE, "blink", "Blinks the screen `count` times, or from now on if that is 0.",
     OPCODE(0x1F, 0x28, 0x61, 0x11),
     TAKES(CHOICE(mode, blink_modes),
           {BYTE(on_time), .unit = UNIT_TICKS, .limit = limit_blink_time},
           {BYTE(off_time), .unit = UNIT_TICKS, .limit = limit_blink_time},
           {BYTE(count), .optional = true}), OTHER_EFFECTS, LASTS(duration_blink)},
    {OP_DISPLAY_POWER, ANYWHERE, "display_power", "Switches the display on or off.",
     OPCODE(0x1F, 0x28, 0x61, 0x40), TAKES(FLAG(on)), OTHER_EFFECTS, INSTANT},

    /* 5.2.5.2 */
    {OP_BIT_IMAGE, ANYWHERE, "bit_image", "Draws the picture in `data` at the cursor.",
     OPCODE(0x1F, 0x28, 0x66, 0x11),
     TAKES({WORD(width), .limit = limit_width}, {WORD(height), IN_ROWS, .limit = limit_rows},
           FIXED(1)),
     .payload = payload_columns, DRAWS_AT_CURSOR, INSTANT},
    {0},
};

static const struct choice font_widths[] = {
    {"fixed", WIDTH_FIXED}, {"fixed_wide", WIDTH_FIXED_WIDE},
    {"proportional", WIDTH_PROPORTIONAL}, {"proportional_wide", WIDTH_PROPORTIONAL_WIDE}, {0},
};

static const struct choice saver_modes[] = {
    {"dark", SAVER_DARK}, {"lit", SAVER_LIT}, {"alternate", SAVER_BLINK}, {0},
};

/* A download character is 5×7 or 7×8. */
static struct extent payload_small_characters(const struct context *context,
                                              const struct arguments *arguments)
{
    return measure_characters(arguments, (struct domain){2, {{5, 5}, {7, 7}}});
}

/* A first-generation GU-7000 checks each size alone (DS-916-0001 7.1.35). */
static struct domain limit_window_width(const struct context *context, const struct arguments *earlier)
{
    return (context->model->generation == GENERATION_FIRST ? limit_width : limit_width_left)(context, earlier);
}

static struct domain limit_window_rows(const struct context *context, const struct arguments *earlier)
{
    return (context->model->generation == GENERATION_FIRST ? limit_rows : limit_rows_left)(context, earlier);
}

const struct command dot_unit_commands[] = {
    /* 5.1.1.8 */
    {OP_WINDOW_SHORTCUT, ANYWHERE, "window_shortcut", "Does what select_window does, in one byte.",
     TAKES({BYTE(number), .bias = -0x10, BETWEEN(0, USER_WINDOW_COUNT)}), CHANGES_WINDOW, INSTANT},

    /* 5.2.1.4 */
    {OP_BRIGHTNESS, ANYWHERE, "brightness_level", "Sets the brightness, in eighths.",
     OPCODE(0x1F, 0x58), TAKES({BYTE(value), BETWEEN(1, 8)}), SETS_VALUE, INSTANT},

    /* 5.2.3 */
    {OP_FONT_WIDTH, ANYWHERE, "font_width", "Chooses the spacing of the 5×7 characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x03), TAKES(CHOICE(mode, font_widths)),
     SETS_FONT_MODE(WIDTH_FIXED_WIDE), INSTANT},
    {OP_CODE_PAGE, ANYWHERE, "code_page", "Chooses the characters of codes 80h to FFh.",
     OPCODE(0x1B, 0x74),
     TAKES({BYTE(number), .choices = code_pages, BETWEEN(PAGE_PC437, PAGE_PC858)}),
     SETS_FONT_MODE(PAGE_PC437), INSTANT},
    {OP_DEFINE_CHARACTERS, ANYWHERE, "define_characters",
     "Defines codes `first` to `last`. For each, `data` has a width and then the columns.",
     OPCODE(0x1B, 0x26),
     TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 8)}, {BYTE(first), HEX, BETWEEN(0x20, 0xFF)},
           {BYTE(last), HEX, .limit = limit_last_code}),
     .payload = payload_small_characters, PLAIN, INSTANT},
    {OP_DELETE_CHARACTER, ANYWHERE, "delete_character", "Forgets a defined character.",
     OPCODE(0x1B, 0x3F),
     TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 8)}, {BYTE(code), HEX, BETWEEN(0x20, 0xFF)}),
     PLAIN, INSTANT},

    /* 5.2.4.4 */
    {OP_SCREEN_SAVER, ANYWHERE, "screen_saver", "Covers the screen until the next byte arrives.",
     OPCODE(0x1F, 0x28, 0x61, 0x40), TAKES(CHOICE(mode, saver_modes)), OTHER_EFFECTS, INSTANT},

    /* 5.2.7.3 */
    {OP_DEFINE_WINDOW, ANYWHERE, "define_window", "Defines a user window.",
     OPCODE(0x1F, 0x28, 0x77, 0x02),
     TAKES({BYTE(number), BETWEEN(1, USER_WINDOW_COUNT)}, FIXED(1),
           {WORD(x), .limit = limit_x}, {WORD(y), IN_ROWS, .limit = limit_y},
           {WORD(width), .limit = limit_window_width},
           {WORD(height), IN_ROWS, .limit = limit_window_rows}), CHANGES_WINDOW, INSTANT},
    {0},
};

const struct command storage_commands[] = {
    /* 5.2.3 */
    {OP_TWO_BYTE, ANYWHERE, "two_byte", "Reads pairs of codes as two-byte characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x02), TAKES(FLAG(on)), SETS_FONT_MODE(false), INSTANT},

    /* 5.2.8 */
    {OP_PORT_OUTPUT, ANYWHERE, "port_output", "Sets the levels of a port's outputs.",
     OPCODE(0x1F, 0x28, 0x70, 0x10),
     TAKES({BYTE(number), .limit = limit_port}, {BYTE(value), HEX, .limit = limit_port_bits}),
     OTHER_EFFECTS, INSTANT},
    {OP_READ_PORT, ANYWHERE, "read_port", "Asks for the levels of a port.",
     OPCODE(0x1F, 0x28, 0x70, 0x20), TAKES({BYTE(number), .limit = limit_port}),
     REPLY(0x28, 0x70, 0x20), reply_byte, OTHER_EFFECTS, INSTANT},

    /* 5.2.9 */
    {OP_DEFINE_RAM_MACRO, NOT_IN_MACRO, "define_ram_macro",
     "Replaces the RAM macro. No data deletes it.",
     OPCODE(0x1F, 0x3A), TAKES({WORD(size), .unit = UNIT_LENGTH, .limit = limit_ram_macro_size}),
     .payload = payload_counted, OTHER_EFFECTS, INSTANT},
    {OP_RUN_MACRO, NOT_IN_MACRO, "run_macro",
     "Runs a macro by number, over and over, until the host sends a byte.",
     OPCODE(0x1F, 0x5E),
     TAKES({BYTE(number), .limit = limit_macro_number},
           {BYTE(interval), .unit = UNIT_TICKS, .optional = true},
           {BYTE(idle), .unit = UNIT_TICKS, .optional = true}),
     .ignored_whole = true, EFFECTS(CLASS_ANY, CURSOR_MOVED, MODES_UNKNOWN), INSTANT},

    /* 5.2.10 */
    {OP_SETUP_BEGIN, NORMAL_MODE_ONLY, "setup_begin", "Enters user setup mode.",
     OPCODE(0x1F, 0x28, 0x65, 0x01, 'I', 'N'), REPLY(0x28, 0x65, 0x01, 0x00),
     OTHER_EFFECTS, INSTANT},
    {OP_SETUP_END, SETUP_MODE_ONLY, "setup_end", "Leaves user setup mode, and restarts.",
     OPCODE(0x1F, 0x28, 0x65, 0x02, 'O', 'U', 'T'), RESETS, LASTS(duration_restart)},
    {OP_STORE_MACRO, SETUP_MODE_ONLY, "store_macro",
     "Replaces a macro in flash. No data deletes it.",
     OPCODE(0x1F, 0x28, 0x65, 0x12),
     TAKES({BYTE(number), .limit = limit_macro_slot},
           {WORD(size), .unit = UNIT_LENGTH, .limit = limit_macro_size}, TICKS(interval),
           TICKS(idle)),
     .payload = payload_counted, OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_SET_SWITCH, SETUP_MODE_ONLY, "set_switch", "Writes a memory switch.",
     OPCODE(0x1F, 0x28, 0x65, 0x03),
     TAKES({BYTE(number), .limit = limit_switch_number}, {BYTE(value), HEX}),
     OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_READ_SWITCH, NOT_IN_MACRO, "read_switch", "Asks for a memory switch.",
     OPCODE(0x1F, 0x28, 0x65, 0x04), TAKES({BYTE(number), .limit = limit_switch_number}),
     REPLY(0x28, 0x65, 0x04), reply_byte, OTHER_EFFECTS, INSTANT},
    {0},
};

const struct command monochrome_storage_commands[] = {
    /* 5.2.3.1, 5.2.10.7 */
    {OP_FONT_SIZE, ANYWHERE, "font_size", "Chooses the built-in characters by their height.",
     OPCODE(0x1F, 0x28, 0x67, 0x01), TAKES({BYTE(height), IN_ROWS, .limit = limit_font_size}),
     SETS_FONT_MODE(8), INSTANT},
    {OP_READ_CHECKSUM, NOT_IN_MACRO, "read_checksum", "Asks for a checksum of the module's memory.",
     OPCODE(0x1F, 0x28, 0x65, 0x40, 0x20),
     TAKES({BYTE(address), HEX, .scale = 0x10000}, {BYTE(size), HEX, .scale = 0x10000}),
     REPLY(0x28, 0x65, 0x40), reply_checksum, OTHER_EFFECTS, INSTANT},
    {0},
};

static struct extent payload_16x16(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){.size = 16 * 16 / 8};
}

/* Sixteen codes in Japanese, and sixteen others in the other languages. */
#define SPARE_CODE {WORD(code), HEX, .big_endian = true, .domain = {2, {{0xEC40, 0xEC4F}, {0xFEA1, 0xFEB0}}}}

/* GU-D has none of these, so the sections are those of DS-954-0001. */
const struct command drawing_commands[] = {
    /* 3.7.4.14, 3.7.4.18 */
    {OP_TWO_BYTE_SET, ANYWHERE, "two_byte_set", "Chooses the language of two-byte characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x03), TAKES(CHOICE(number, two_byte_sets)),
     SETS_FONT_MODE(SET_JAPANESE), INSTANT},
    {OP_SHORT_WAIT, ANYWHERE, "short_wait", "Waits, in ticks.",
     OPCODE(0x1F, 0x28, 0x61, 0x02), TAKES(TICKS(time)), WAITS, LASTS(duration_short_wait)},

    /* 3.7.4.25, 3.7.4.28 */
    {OP_DOT, ANYWHERE, "set_dot", "Draws or erases one dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x10),
     TAKES(FLAG(on), {WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y}),
     DRAWS_AT_DOT, INSTANT},
    {OP_STORE_RAM_PICTURES, ANYWHERE, "store_ram_pictures", "Writes the pictures' RAM.",
     OPCODE(0x1F, 0x28, 0x66, 0x01),
     TAKES({TRIPLE(address), HEX, .limit = limit_ram_address},
           {TRIPLE(size), .unit = UNIT_LENGTH, .limit = limit_ram_size}),
     .payload = payload_counted, OTHER_EFFECTS, INSTANT},

    /* 3.7.4.40, 3.7.4.41 */
    {OP_DEFINE_16X16, ANYWHERE, "define_16x16", "Defines a two-byte character.",
     OPCODE(0x1F, 0x28, 0x67, 0x10), TAKES(SPARE_CODE), .payload = payload_16x16,
     OTHER_EFFECTS, INSTANT},
    {OP_DELETE_16X16, ANYWHERE, "delete_16x16", "Forgets a defined two-byte character.",
     OPCODE(0x1F, 0x28, 0x67, 0x11), TAKES(SPARE_CODE), OTHER_EFFECTS, INSTANT},
    {0},
};
