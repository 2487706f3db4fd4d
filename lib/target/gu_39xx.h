/* What the tables of GU-39xx and of its successor, GU-3900B, share. */
#pragma once

#include "lib/target/families.h"
#include "lib/target/rows.h"

extern const struct command gu_39xx_commands[], gu_39xx_dma_commands[];
extern const struct choice picture_memories[];

/* An address in the memory that an earlier `memory` names. */
limit_function limit_picture_address;

// clang-format off

/* DS-954-0001 5.2. Assumed: what it calls display synchronisation is the scroll quality, as switch
 * 14 is on a GU-3900B. */
#define GU_39XX_MODE_SETTINGS \
    {"international_set", .number = 0, 0x00, OP_INTERNATIONAL_SET}, \
    {"code_page", .number = 1, 0x00, OP_CODE_PAGE}, \
    {"scroll_speed", .number = 2, 0x00, OP_SCROLL_SPEED}, \
    {"reverse", .number = 3, 0x00, OP_REVERSE}, \
    {"mix", .number = 4, 0x00, OP_MIX}, \
    {"brightness_level", .number = 5, 0x04, OP_BRIGHTNESS}, \
    {"write_screen_mode", .number = 7, 0x00, OP_WRITE_SCREEN_MODE}, \
    {"font_size", .number = 8, 0x01, OP_FONT_SIZE}, \
    {"two_byte", .number = 9, 0x00, OP_TWO_BYTE}, \
    {"magnify_x", .number = 10, 0x01, OP_MAGNIFY, "x"}, \
    {"magnify_y", .number = 11, 0x01, OP_MAGNIFY, "y"}, \
    {"font_style", .number = 12, 0x00, OP_FONT_STYLE}, \
    {"two_byte_set", .number = 13, 0x00, OP_TWO_BYTE_SET}, \
    {"scroll_quality", .number = 14, 0x00, OP_SCROLL_QUALITY}
#define GU_39XX_AUTOSTART_SETTING \
    {"autostart", "The macro that runs at power-on.", \
     SWITCH_AUTOSTART, 0x00, .own = {BYTE(value), HEX, .domain = {2, {{0x00, 0x04}, {0x81, 0x84}}}}}

/* The first 32 KB are written in place, and the rest in blocks. */
#define GU_39XX_FROM_REGIONS \
    {MEMORY_FROM, 0, 32 << 10, 0, 2}, {MEMORY_FROM, 0x10000, 256 << 10, 64 << 10, 2}

/* With DIP switch 6 on, a module has no characters and no storage: only its display memory. */
#define GU_39XX_DMA_FAMILY \
    .protocol = PROTOCOL_NORITAKE_DMA, \
    .regions = (const struct region[]){{0}}, \
    .settings = (const struct setting[]){{0}}, \
    .cells = (const struct cell[]){{0}}, \
    .row_height = 8, \
    .brightness = {.zero = 0x10, .steps = 8, .dimmest = 1}, \
    .bauds = (const int[]){0}

/* The file that uses this has its own `family` and `options`. */
#define GU_39XX(name, width, height, memory_width, tick, magnify)                            \
    {name, &family, width, height, memory_width, height, .color_bits = 1, .tick_us = (tick), \
     .magnify_height_max = (magnify), .macro_slots = 4, .options = &options}
