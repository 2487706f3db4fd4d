/* What the three files of the GT-CP tables share. */
#pragma once

#include "lib/target/rows.h"

extern const struct command gt_cp_display_commands[], gt_cp_system_commands[];

/* The firmware that brought each feature (DS-2007-0009 6). */
enum {
    FIRMWARE_TOUCH_PACKAGES = 120,
    FIRMWARE_TOUCH_LEVEL = 150,
    FIRMWARE_FROM2_CHECKSUM = 162,
    FIRMWARE_ORIENTATION = 200,
    FIRMWARE_POWER_SAVING = 210,
    FIRMWARE_EIGHT_MACROS = 220,
};
