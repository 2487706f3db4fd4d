/* The Noritake GU-D family. Section numbers are those of DS-1900-0002. */
#include "lib/target/families.h"
#include "lib/target/rows.h"

static struct domain limit_characters_x(const struct context *context,
                                        const struct arguments *earlier)
{
    const struct span in_window = limit_window_x(context, earlier).spans[0];
    return (struct domain){2, {in_window, {CHARACTERS_CONTINUE, CHARACTERS_CONTINUE}}};
}

static struct domain limit_touch_switch(const struct context *context,
                                        const struct arguments *earlier)
{
    return range(1, model_touch_switch_count(context->model));
}

/* A count, then a bit for each switch. */
static size_t reply_switch_bits(const struct model *model, const struct arguments *arguments)
{
    return 1 + (size_t)model_touch_switch_count(model) / 8;
}

/* A count, then a byte for each switch. */
static size_t reply_switch_bytes(const struct model *model, const struct arguments *arguments)
{
    return 1 + (size_t)model_touch_switch_count(model);
}

/* The switch's number less one, then whether it is touched. */
static size_t reply_one_switch(const struct model *model, const struct arguments *arguments)
{
    return 2;
}

// clang-format off

static const struct choice memories[] = {{"from", CODE_FROM}, {0}};

static const struct choice touch_reports[] = {
    {"manual", TOUCH_MANUAL}, {"all", TOUCH_ALL}, {"each", TOUCH_EACH}, {0},
};

static const struct command commands[] = {
    /* 5.2.3 */
    {OP_TWO_BYTE_SET, ANYWHERE, "two_byte_set", "Chooses the language of two-byte characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x0F), TAKES(CHOICE(number, two_byte_sets)),
     SETS_FONT_MODE(SET_JAPANESE), INSTANT},

    /* 5.2.5.1 */
    {OP_STORED_IMAGE, ANYWHERE, "stored_image",
     "Draws at the cursor from a stored picture that is `stride` dots high.",
     OPCODE(0x1F, 0x28, 0x66, 0x10),
     TAKES(CHOICE(memory, memories), {TRIPLE(address), HEX, .limit = limit_from_address},
           {WORD(stride), IN_ROWS},
           {WORD(width), .limit = limit_width}, {WORD(height), IN_ROWS, .limit = limit_rows},
           FIXED(1)), DRAWS_AT_CURSOR, INSTANT},

    /* 5.2.6 */
    {OP_STORED_IMAGE_AT, ANYWHERE, "stored_image_at",
     "Draws at any dot a part of a picture in FROM that is `stride` dots high.",
     OPCODE(0x1F, 0x28, 0x64, 0x20),
     TAKES({WORD(x), .limit = limit_window_x}, {WORD(y), .limit = limit_window_y}, FIXED(CODE_FROM),
           {TRIPLE(address), HEX, .limit = limit_from_address}, {WORD(stride), IN_ROWS},
           {WORD(source_x)}, {WORD(source_y)},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     DRAWS_AT_DOT, INSTANT},
    {OP_COPY_AREA, ANYWHERE, "copy_area", "Copies a part of the display memory to any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x20),
     TAKES({WORD(x), .limit = limit_window_x}, {WORD(y), .limit = limit_window_y},
           FIXED(CODE_DISPLAY),
           {TRIPLE(address), HEX, .optional = true}, /* any value; the module takes it as 0 */
           ZEROS(2),
           {WORD(source_x), .limit = limit_x}, {WORD(source_y), .limit = limit_y},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     COPIES_TO_DOT, INSTANT},
    {OP_BIT_IMAGE_AT, ANYWHERE, "bit_image_at", "Draws the picture in `data` at any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x21),
     TAKES({WORD(x), .limit = limit_window_x}, {WORD(y), .limit = limit_window_y},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     .payload = payload_columns, DRAWS_AT_DOT, INSTANT},
    {OP_CHARACTERS_AT, ANYWHERE, "characters_at",
     "Writes the codes in `data` at any dot, unmagnified. An `x` of FFFFh goes on from the last.",
     OPCODE(0x1F, 0x28, 0x64, 0x30),
     TAKES({WORD(x), .limit = limit_characters_x}, {WORD(y), .limit = limit_window_y}, FIXED(0),
           {BYTE(size), .unit = UNIT_LENGTH}),
     .payload = payload_counted, WRITES_AT_DOT, INSTANT},

    /* 5.2.8.1 */
    {OP_PORT_DIRECTION, ANYWHERE, "port_direction", "Makes the bits set in `value` outputs.",
     OPCODE(0x1F, 0x28, 0x70, 0x01),
     TAKES({BYTE(number), .limit = limit_port}, {BYTE(value), HEX, .limit = limit_port_bits}),
     OTHER_EFFECTS, INSTANT},

    /* 5.2.10 */
    {OP_STORE_PICTURES, SETUP_MODE_ONLY, "store_pictures",
     "Writes FROM, erasing the rest of each block that it touches.",
     OPCODE(0x1F, 0x28, 0x65, 0x10),
     TAKES({TRIPLE(address), HEX, .limit = limit_from_address},
           {TRIPLE(size), .unit = UNIT_LENGTH, .limit = limit_from_size}),
     .payload = payload_counted, OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_READ_STATUS, NOT_IN_MACRO, "read_status", "Asks for a fact about the module.",
     OPCODE(0x1F, 0x28, 0x65, 0x40),
     TAKES({BYTE(number), .choices = status_items, BETWEEN(ITEM_FIRMWARE, ITEM_SWITCH_ROWS)}),
     REPLY(0x28, 0x65, 0x40), reply_status, OTHER_EFFECTS, INSTANT},

    /* 5.2.11 */
    {OP_READ_TOUCH_SWITCHES, ANYWHERE, "read_touch_switches", "Asks which switches are touched.",
     OPCODE(0x1F, 0x4B, 0x10), REPLY(0x10), reply_switch_bits, OTHER_EFFECTS, INSTANT},
    {OP_READ_TOUCH_SWITCH, ANYWHERE, "read_touch_switch",
     "Asks whether one switch, counted from 1, is touched.",
     OPCODE(0x1F, 0x4B, 0x11), TAKES({BYTE(number), .bias = 1, .limit = limit_touch_switch}),
     REPLY(0x11), reply_one_switch, OTHER_EFFECTS, INSTANT},
    {OP_READ_TOUCH_COUNTS, ANYWHERE, "read_touch_counts", "Asks for every switch's count level.",
     OPCODE(0x1F, 0x4B, 0x14), REPLY(0x14), reply_switch_bytes, OTHER_EFFECTS, INSTANT},
    {OP_READ_TOUCH_LEVELS, ANYWHERE, "read_touch_levels", "Asks for every switch's touch level.",
     OPCODE(0x1F, 0x4B, 0x15), REPLY(0x15), reply_switch_bytes, OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_REPORT, ANYWHERE, "touch_report", "Says what the module sends when a switch changes.",
     OPCODE(0x1F, 0x4B, 0x18), TAKES(CHOICE(mode, touch_reports)), OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_SENSITIVITY, ANYWHERE, "touch_sensitivity",
     "Sets the touch threshold; 0 is the most sensitive.",
     OPCODE(0x1F, 0x4B, 0x70, 0x00), TAKES({BYTE(value), BETWEEN(0, 7)}), OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_ON_SAMPLES, ANYWHERE, "touch_on_samples", "Sets how many samples make a touch.",
     OPCODE(0x1F, 0x4B, 0x70, 0x01), TAKES({BYTE(count), BETWEEN(0x01, 0xFE)}),
     OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_OFF_SAMPLES, ANYWHERE, "touch_off_samples", "Sets how many samples make a release.",
     OPCODE(0x1F, 0x4B, 0x70, 0x02), TAKES({BYTE(count), BETWEEN(0x01, 0xFE)}),
     OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_CALIBRATION_PERIOD, ANYWHERE, "touch_calibration_period",
     "Recalibrates every `count` tenths of a second, or never if that is 0.",
     OPCODE(0x1F, 0x4B, 0x70, 0x03), TAKES({BYTE(count), BETWEEN(0x00, 0x64)}),
     OTHER_EFFECTS, INSTANT},

    /* 5.2.12.2 */
    {OP_REWRITE_END, ANYWHERE, "rewrite_end", "Leaves the factory's re-write mode, and restarts.",
     OPCODE(0x45, 0xBA), .no_statement = true, .rewrite_only = true,
     RESETS, LASTS(duration_restart)},
    {0},
};

/* 6.2 */
static const struct setting settings[] = {
    {"autostart", "The macro that runs at power-on; 0Fh chooses it by the port.",
     SWITCH_AUTOSTART, 0x00,
     .own = {BYTE(value), HEX, .domain = {4, {{0x00, 0x04}, {0x0F, 0x0F}, {0x81, 0x84}, {0x8F, 0x8F}}}}},
    {"i2c_address", "The I2C address when J0 and J1 are shorted; bit 7 ignores the general call.",
     47, 0x00,
     .own = {BYTE(value), HEX, .domain = {3, {{0x00, 0x00}, {0x08, 0x77}, {0x88, 0xF7}}}}},
    {"baud", "The baud rate when J0 and J1 are shorted.",
     SWITCH_BAUD, 0x00, .own = CHOICE(value, bauds)},
    {"parity", "The parity of the serial line.",
     SWITCH_PARITY, 0x00, .own = CHOICE(value, parities)},
    {"touch_sensitivity", .number = 59, 0x07, OP_TOUCH_SENSITIVITY},
    {"touch_on_samples", .number = 60, 0x03, OP_TOUCH_ON_SAMPLES},
    {"touch_off_samples", .number = 61, 0x06, OP_TOUCH_OFF_SAMPLES},
    {"touch_calibration_period", .number = 62, 0x0A, OP_TOUCH_CALIBRATION_PERIOD},
    {"touch_report", .number = 63, 0x00, OP_TOUCH_REPORT},
    {0},
};

static const struct family family = {
    .name = "GU-D",
    .document = "DS-1900-0002-03",
    .protocol = PROTOCOL_NORITAKE,
    .command_groups = (const struct command *const[]){
        noritake_commands, monochrome_commands, dot_unit_commands, storage_commands,
        monochrome_storage_commands, commands, NULL},
    .regions = (const struct region[]){{MEMORY_FROM, 0, 512 << 10, 4 << 10, 1}, {0}},
    .settings = settings,
    .cells = (const struct cell[]){{7, 8, 0}, {8, 16, ALL_TWO_BYTE_SETS}, {0}},
    .row_height = 8,
    .long_wait_us = 500000,
    .brightness = {.zero = 0, .steps = 8, .dimmest = 1},
    .switch_count = 64,
    .port_count = 1,
    /* Assumed: a value above this is cancelled, though 5.2.8 also calls its bits "don't care". */
    .port_mask = 0x0F,
    .download_characters = 16,
    .spaces_small_characters = true,
    .ram_macro_size = 256,
    .macro_slot_size = 8 << 10,
    .program_macro_escape = "DS-1900-0002 gives no way back in but the END of the Program Macro itself (5.2.9.2); before you rely on the TEST jumper (6.1), see DS-1900-0004",
    .macros_span = true,
    .initialize_runs_autostart = true,
    .ends_blink_with_zeros = true,
    .likeliest_silence = "HBUSY must be grounded or wired to RTS or DTR, or the module holds back every reply",
    .default_baud = 38400,
    .bauds = (const int[]){38400, 115200, 19200, 9600, 57600, 4800, 0},
    .receive_buffer = 60,
};

/* 3.1 to 3.3 */
#define GU_D(name, width, height, memory_width, ...)                                      \
    {name, &family, width, height, memory_width, height, .color_bits = 1, .tick_us = 14000, \
     .magnify_height_max = 2, .macro_slots = 4, .touch_switches = {__VA_ARGS__}}

const struct model gu_d_models[] = {
    /*                      screen    memory  touch switches, sample period, count level */
    GU_D("GU128X32D-D903S",  128,  32,  512,  8, 2, 14000, 0x0F),
    GU_D("GU140X32F-D903S",  140,  32,  512,  8, 2, 14000, 0x0F),
    GU_D("GU256X64C-D903M",  256,  64, 1024,  8, 2, 20000, 0x1F),
    GU_D("GU256X128C-D903M", 256, 128,  512,  8, 4, 20000, 0x1F),
    {.family = NULL},
};
