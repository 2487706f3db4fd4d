/* The Noritake GT-CP family: its models, memories and switches. Its commands are in
 * gt_cp_display.c, gt_cp_system.c and extended.c. Section numbers are those of DS-2007-0009. */
#include "lib/target/gt_cp.h"

#include "lib/target/families.h"

/* Assumed: switch 19 takes the numbers that run_macro takes. Its row is missing from our copy of
 * the table. */
static struct domain limit_autostart(const struct context *context, const struct arguments *earlier)
{
    struct domain numbers = limit_macro_number(context, earlier);
    numbers.spans[1].min++;
    return numbers;
}

/* Firmware that is older than a switch supports only its default value. */
static struct domain limit_orientation(const struct context *context,
                                       const struct arguments *earlier)
{
    return range(0, context->model->firmware >= FIRMWARE_ORIENTATION ? 270 : 0);
}

static struct domain limit_transmit_mode(const struct context *context,
                                         const struct arguments *earlier)
{
    return range(1, context->model->firmware >= FIRMWARE_POWER_SAVING ? 2 : 1);
}

static bool configure(struct model *model, struct error *error)
{
    if (model->orientation != 0 && model->firmware < FIRMWARE_ORIENTATION)
        return fail(error, STATUS_BAD_INPUT, "'orientation' needs firmware F%d or later",
                    FIRMWARE_ORIENTATION);
    const int degrees = model->orientation;
    model->orientation = 0;
    *model = model_turned(model, degrees);
    model->macro_slots = model->firmware >= FIRMWARE_EIGHT_MACROS ? 8 : 4;
    return true;
}

// clang-format off

/* 4.2 */
static const struct setting settings[] = {
    {"international_set", .number = 0, 0x00, OP_INTERNATIONAL_SET},
    {"code_page", .number = 1, 0x00, OP_CODE_PAGE},
    {"scroll_speed", .number = 2, 0x00, OP_SCROLL_SPEED},
    {"reverse", .number = 3, 0x00, OP_REVERSE},
    {"mix", .number = 4, MIX_OPAQUE, OP_MIX},
    {"brightness_level", .number = 5, 0xFF, OP_BRIGHTNESS},
    {"orientation", "How the screen is turned, in degrees. `target` sets it.",
     SWITCH_ORIENTATION, 0x00, .own = {BYTE(value), .scale = 90, .limit = limit_orientation}},
    {"write_screen_mode", .number = 7, 0x00, OP_WRITE_SCREEN_MODE},
    {"font_size", "The height of the built-in characters at power-on.",
     8, 0x01, .own = {BYTE(height), IN_ROWS, BETWEEN(8, 32)}},
    {"two_byte", .number = 9, 0x00, OP_TWO_BYTE},
    {"magnify_x", .number = 10, 0x01, OP_MAGNIFY, "x"},
    {"magnify_y", .number = 11, 0x01, OP_MAGNIFY, "y"},
    {"font_style", .number = 12, 0x00, OP_FONT_STYLE},
    {"two_byte_set", .number = 13, 0x00, OP_TWO_BYTE_SET},
    EXTENDED_RESTORE_SETTINGS,
    {"autostart", "The macro that runs at power-on.",
     SWITCH_AUTOSTART, 0x00, .own = {BYTE(value), HEX, .limit = limit_autostart}},
    {"baud", "The baud rate when J3 is open and J4 shorted; `factory` is 19200.",
     SWITCH_BAUD, 0x00, .own = CHOICE(value, bauds)},
    {"parity", "The parity of the serial line.",
     SWITCH_PARITY, 0x00, .own = CHOICE(value, parities)},
    MACRO_END_SETTINGS,

    /* Assumed: each model's hardware specification has the defaults from here on, and we have none
     * of those. Gain and threshold are the samples of 3.7.4.73, and the rest the least allowed. */
    {"touch_gain", .number = 58, 0x06, OP_TOUCH_GAIN},
    {"touch_threshold", .number = 59, 0x50, OP_TOUCH_THRESHOLD},
    {"touch_transmit_mode", "Which of the two ways of reporting touches is used at power-on.",
     60, 0x00, .own = {BYTE(mode), .bias = 1, .limit = limit_transmit_mode}},
    {"touch_scan_period", "Milliseconds between touch scans while asleep.",
     61, 0x05, .own = {BYTE(value), BETWEEN(0x05, 0xFE)}},
    {"touch_package_sensitivity", "Named in 3.12.8, with no values given; written as it is.",
     62, 0x00, .own = {BYTE(value), HEX}},
    {"touch_package", "The touch package at power-on; 0 is the factory's.",
     63, 0x00, .own = {BYTE(number), BETWEEN(0, 4)}},
    {0},
};

/* 3.3. FROM1 is the first 2 MB of FROM2, so the two are one memory here. A command addresses FROM2
 * by 16 MB bank, and we do not know that it reads on across the end of one: so each is a region.
 * The last two banks hold the built-in fonts, and are not ours to write. */
#define BANK(n) {MEMORY_FROM, (n) * FROM2_BANK_SIZE, FROM2_BANK_SIZE, 128 << 10, 2}

static const struct region regions[] = {
    BANK(0), BANK(1), BANK(2), BANK(3), BANK(4), BANK(5), BANK(6),
    BANK(7), BANK(8), BANK(9), BANK(10), BANK(11), BANK(12), BANK(13),
    {MEMORY_RAM, 0, 4 << 10, 0, 1},
    {MEMORY_GENERAL_FROM, 0, 64 << 10, 4 << 10, 1, PACK_WITHIN_BLOCKS},
    {0},
};

static const struct family family = {
    .name = "GT-CP",
    .document = "DS-2007-0009-01",
    .protocol = PROTOCOL_NORITAKE,
    .command_groups = (const struct command *const[]){
        noritake_commands, storage_commands, drawing_commands, extended_commands,
        gt_cp_display_commands, gt_cp_system_commands, NULL},
    .regions = regions,
    .settings = settings,
    .cells = (const struct cell[]){
        {6, 8, 0}, {8, 16, ALL_TWO_BYTE_SETS}, {12, 24, 0}, {16, 32, 1 << SET_JAPANESE}, {0}},
    .row_height = 1,
    .long_wait_us = 470000,
    .brightness = {.zero = 0, .steps = 255, .dimmest = 1},
    .switch_count = 64,
    .port_count = 4,
    .port_mask = 0xFF,
    .download_characters = 16,
    .spaces_every_size = true,
    .skips_oversized = true,
    .turning_firmware = FIRMWARE_ORIENTATION,
    .truetype_firmware = 120,
    .ram_macro_size = 1 << 10,
    .macro_slot_size = 8 << 10,
    .program_macro_escape = "to get back in, short jumper J7 and cycle the power (DS-2007-0009 4.1.2)",
    .macros_span = true,
    .has_from2 = true,
    .finishes_blink = true, /* 3.7.4.28 */
    .likeliest_silence = "jumpers J5 and J6 must both be shorted, since a GT-CP is shipped in SPI mode",
    .default_baud = 38400,
    .bauds = (const int[]){38400, 115200, 19200, 9600, 57600, 4800, 0},
    .receive_buffer = 2047,
    .busy_room = 62,
    .commits_on_leaving_setup = true,
};

static const struct model_options options = {
    configure,
    {{MODEL_FIELD(firmware), {RANGE(100, 999)}, .prefix = "F"},
     {MODEL_FIELD(orientation), {RANGE(0, 270), .step = 90}}},
};

/* 1.2, 2.7, 2.8, 3.7.4.16, 6 */
#define GT_CP(name, width, height, bits, font_megabytes, sleeps_since)                      \
    {name, &family, width, height, 2 * (width), 2 * (height), .color_bits = (bits),         \
     .tick_us = 16200, .magnify_height_max = 4, .macro_slots = 8, .has_touch_panel = true,  \
     .outline_font_limit = (font_megabytes) << 20, .power_saving_firmware = (sleeps_since), \
     .options = &options, .firmware = FIRMWARE_EIGHT_MACROS}

const struct model gt_cp_models[] = {
    GT_CP("GT480X272A-C903PA", 480, 272, 24,  8, FIRMWARE_POWER_SAVING),
    GT_CP("GT800X480A-C903PA", 800, 480, 16, 32, FIRMWARE_POWER_SAVING),
    GT_CP("GTWQ043C3A00PA",    480, 272, 24,  8, FIRMWARE_POWER_SAVING),
    GT_CP("GTWV050C3A00PA",    800, 480, 16, 32, 131),
    GT_CP("GTWV070C3A00PA",    800, 480, 16, 32, FIRMWARE_ORIENTATION),
    {.family = NULL},
};
