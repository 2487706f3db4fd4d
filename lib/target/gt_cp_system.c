/* GT-CP's own commands for memory, power and touch. Sections are those of DS-2007-0009. */
#include "lib/target/gt_cp.h"

/* Bit 0 of both numbers is ignored. */
static struct domain limit_from1_size(const struct context *context,
                                      const struct arguments *earlier)
{
    return range(2, FROM1_SIZE - (earlier->address & ~1) + 1);
}

static struct extent payload_touch_package(const struct context *context,
                                           const struct arguments *arguments)
{
    return (struct extent){TOUCH_PACKAGE_SIZE};
}

/* A verdict, the noise, and the x and y of the noisiest place. */
static size_t reply_noise(const struct model *model, const struct arguments *arguments)
{
    return 4;
}

static bool offers_touch_packages(const struct model *model)
{
    return model->firmware >= FIRMWARE_TOUCH_PACKAGES;
}

static bool offers_touch_level(const struct model *model)
{
    return model->firmware >= FIRMWARE_TOUCH_LEVEL;
}

static bool offers_from2_checksum(const struct model *model)
{
    return model->firmware >= FIRMWARE_FROM2_CHECKSUM;
}

static bool offers_transmit_mode(const struct model *model)
{
    return model->firmware >= FIRMWARE_POWER_SAVING;
}

static bool offers_power_saving(const struct model *model)
{
    return model->firmware >= model->power_saving_firmware;
}

static struct duration duration_sleep(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){.sleeps = true};
}

// clang-format off

#define CHANNEL {BYTE(number), BETWEEN(0, TOUCH_CHANNEL_COUNT - 1)}

const struct command gt_cp_system_commands[] = {
    /* 3.7.4.41 */
    {OP_STORE_PICTURES, SETUP_MODE_ONLY, "store_pictures",
     "Writes FROM1, erasing the rest of each block that it touches.",
     OPCODE(0x1F, 0x28, 0x65, 0x10),
     TAKES({TRIPLE(address), HEX, BETWEEN(0, FROM1_SIZE - 1)},
           {TRIPLE(size), .unit = UNIT_LENGTH, .limit = limit_from1_size}),
     .payload = payload_even, OTHER_EFFECTS, LASTS(duration_flash_write)},

    /* 3.7.4.70 to 3.7.4.73 */
    /* This is store_memory with a size of 0 at 0E000000h. It has a row only so that the decoder
     * recognises it. */
    {OP_UNLOCK_FONT_AREA, NOT_IN_MACRO, "unlock_font_area", "Lets the built-in fonts be overwritten.",
     OPCODE(0x1F, 0x28, 0x65, 0x18, 0x00, 0x00, 0x00, 0x1E), TAKES(ZEROS(3)), .no_statement = true,
     OTHER_EFFECTS, INSTANT},
    {OP_READ_STATUS, NOT_IN_MACRO, "read_status", "Asks for a fact about the module.",
     OPCODE(0x1F, 0x28, 0x65, 0x40),
     TAKES({BYTE(number), .choices = status_items,
            .domain = {2, {{ITEM_BOOT, ITEM_HEIGHT}, {ITEM_PACKAGE_NAME, ITEM_TOUCH_THRESHOLD}}}}),
     REPLY(0x28, 0x65, 0x40), reply_status, OTHER_EFFECTS, INSTANT},
    {OP_READ_CHECKSUM, NOT_IN_MACRO, "read_checksum", "Asks for a checksum of the module's memory.",
     OPCODE(0x1F, 0x28, 0x65, 0x40, 0x20),
     TAKES({BYTE(address), HEX, .scale = 0x10000},
           {BYTE(size), HEX, .scale = 0x10000, BETWEEN(0x10000, 0xFF0000)}),
     REPLY(0x28, 0x65, 0x40), reply_checksum, OTHER_EFFECTS, INSTANT},
    {OP_READ_FROM2_CHECKSUM, NOT_IN_MACRO, "read_from2_checksum", "Asks for a checksum of a part of FROM2.",
     OPCODE(0x1F, 0x28, 0x65, 0x40, 0x21),
     TAKES(FIXED(0), {FIELD(address, 4), HEX, .big_endian = true, BETWEEN(0, 0x0FFFFFFF)},
           {FIELD(size, 4), .big_endian = true, BETWEEN(0, 0x0FFFFFFF)}),
     REPLY(0x28, 0x65, 0x40), reply_checksum, .offered = offers_from2_checksum,
     OTHER_EFFECTS, INSTANT},

    /* 3.7.4.75, 3.12.12 */
    {OP_SLEEP, ANYWHERE, "sleep",
     "Sleeps, deaf to the host. In `value`, bit 0 wakes it on a touch, and bit 4 on GPIO 15: when "
     "high if bit 5 is set, and on an edge if bit 6 is.",
     OPCODE(0x1F, 0x28, 0x61, 0x48),
     TAKES(FIXED(1), {BYTE(value), HEX}), .offered = offers_power_saving,
     OTHER_EFFECTS, LASTS(duration_sleep)},
    {OP_TOUCH_SCAN_PERIOD, ANYWHERE, "touch_scan_period", "Sets the milliseconds between scans while asleep.",
     OPCODE(0x1F, 0x28, 0x61, 0x49), TAKES({BYTE(value), BETWEEN(0x05, 0xFE)}),
     .offered = offers_power_saving, OTHER_EFFECTS, INSTANT},

    /* 3.12.1 to 3.12.11 */
    {OP_TOUCH_MODE, ANYWHERE, "touch_mode",
     "Reports changes of up to `count` touches; or, with 0, one touch for as long as it lasts.",
     OPCODE(0x1F, 0x50, 0x01), TAKES({BYTE(count), BETWEEN(0, 10)}),
     CHANGES_MODE(CLASS_PLAIN, 0), INSTANT},
    {OP_TOUCH_COORDINATES, ANYWHERE, "touch_coordinates", "Makes a channel report positions.",
     OPCODE(0x1F, 0x50, 0x10), TAKES(CHANNEL, FIXED(0)), OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_MATRIX, ANYWHERE, "touch_matrix", "Makes a channel report a grid of switches.",
     OPCODE(0x1F, 0x50, 0x10),
     TAKES(CHANNEL, FIXED(1), {BYTE(columns), BETWEEN(1, 16)}, {BYTE(x_gap), BETWEEN(1, 16)},
           {BYTE(rows), BETWEEN(1, 16)}, {BYTE(y_gap), BETWEEN(1, 16)}), OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_SWITCHES, ANYWHERE, "touch_switches",
     "Makes a channel report switches. For each, `data` has x, y, width and height, low byte first.",
     OPCODE(0x1F, 0x50, 0x10),
     TAKES(CHANNEL, FIXED(2),
           {BYTE(size), .unit = UNIT_LENGTH, .scale = 8, BETWEEN(0, 8 * CUSTOM_SWITCH_LIMIT)}),
     .payload = payload_counted, SETS_VALUE, INSTANT},
    {OP_TOUCH_TRANSMIT, ANYWHERE, "touch_transmit", "Sends touches to the host.",
     OPCODE(0x1F, 0x50, 0x20), TAKES(FLAG(on)), CHANGES_MODE(CLASS_PLAIN, false), INSTANT},
    {OP_TOUCH_CHANNEL, ANYWHERE, "touch_channel", "Chooses the channel in use.",
     OPCODE(0x1F, 0x50, 0x21), TAKES(CHANNEL), CHANGES_MODE(CLASS_PLAIN, 0), INSTANT},
    {OP_TOUCH_TRANSMIT_MODE, ANYWHERE, "touch_transmit_mode",
     "In mode 2, a touch that outlasts a change of switches is reported again.",
     OPCODE(0x1F, 0x50, 0x22),
     TAKES({BYTE(mode), .bias = 1, BETWEEN(1, 2)}), .offered = offers_transmit_mode,
     OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_THRESHOLD, ANYWHERE, "touch_threshold", "Sets the touch threshold; less is more sensitive.",
     OPCODE(0x1F, 0x4B, 0x70, 0x00), TAKES({BYTE(value)}), OTHER_EFFECTS, INSTANT},
    {OP_TOUCH_GAIN, ANYWHERE, "touch_gain", "Sets the touch sensor's gain.",
     OPCODE(0x1F, 0x4B, 0x70, 0x04), TAKES({BYTE(value), BETWEEN(0x00, 0x0F)}),
     OTHER_EFFECTS, INSTANT},
    {OP_MEASURE_TOUCH_REFERENCE, ANYWHERE, "measure_touch_reference",
     "Measures the untouched panel `count` times, and fails above a noise of `max`.",
     OPCODE(0x1F, 0x4B, 0x70, 0x06), TAKES({BYTE(max)}, {BYTE(count)}), .reply_size = reply_noise,
     OTHER_EFFECTS, INSTANT},
    {OP_USE_TOUCH_REFERENCE, ANYWHERE, "use_touch_reference", "Uses the measured reference.",
     OPCODE(0x1F, 0x4B, 0x70, 0x07), TAKES(FLAG(on)), OTHER_EFFECTS, INSTANT},
    {OP_READ_TOUCH_REFERENCE, ANYWHERE, "read_touch_reference", "Asks whether the reference is in use.",
     OPCODE(0x1F, 0x4B, 0x70, 0x08), .reply_size = reply_byte, OTHER_EFFECTS, INSTANT},
    {OP_STORE_TOUCH_PACKAGE, NOT_IN_MACRO, "store_touch_package",
     "Stores a package of touch settings, whose format is the vendor's own.",
     OPCODE(0x1F, 0x28, 0x65, 0x1C), TAKES({BYTE(number), BETWEEN(1, 4)}),
     .payload = payload_touch_package, .offered = offers_touch_packages,
     OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_TOUCH_PACKAGE, ANYWHERE, "touch_package", "Chooses a touch package; 0 is the factory's.",
     OPCODE(0x1F, 0x4B, 0x70, 0x10),
     TAKES({BYTE(number), BETWEEN(0, 4)}), .offered = offers_touch_packages,
     OTHER_EFFECTS, INSTANT},
    /* Assumed: its modes are unpublished, so we take any that no other command has. */
    {OP_READ_TOUCH_LEVEL, ANYWHERE, "read_touch_level",
     "Is for the vendor's tuning tool. Its modes and its reply are unpublished.",
     OPCODE(0x1F, 0x4B, 0x70),
     TAKES({BYTE(mode), HEX, .domain = {4, {{0x01, 0x03}, {0x05, 0x05}, {0x09, 0x0F}, {0x11, 0xFF}}}}),
     .offered = offers_touch_level, OTHER_EFFECTS, INSTANT},
    {0},
};
