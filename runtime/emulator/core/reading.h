/* The points on which a specification can be read in two ways. The emulator takes the usual reading
 * of each, unless module_take_reading tells it to take the other. A point is named after its other
 * reading. */
#pragma once

#include "lib/target/command.h"

enum reading {
    READING_AREA_FOLLOWS_CURSOR,
    READING_DOT_COMMANDS_MOVE_CURSOR,
    READING_SCROLL_MOVES_MEMORY,
    READING_EMPTY_SCROLL_IS_INSTANT,
    READING_SHAPES_OBEY_MODES,
    READING_CLEAR_OBEYS_REVERSE,
    READING_WINDOW_KEEPS_MODE,
    READING_REVERSE_CODES_ARE_LOCAL,
    READING_COPY_RUNS_FORWARDS,
    READING_FULL_LINE_WRAPS,
    READING_DOT_TEXT_NOT_LOWERED,
    READING_TAB_MOVES_BY_SPACE,
    READING_MACRO_ENDS_ANYWHERE,
    READING_MACRO_EATS_BYTE,
    READING_INDEX_FROM_BANK,
    READING_INITIALIZE_KEEPS_HIDDEN,
    READING_INITIALIZE_CLEARS_RAM,
    READING_BAD_BYTE_IS_INPUT,
    READING_STATUS_PADS_SPACES,
    READING_PRODUCT_NAMES_FAMILY,
    READING_SIZE_IGNORES_TURNING,
    READING_CHECKSUM_COUNTS_FIRMWARE,
    READING_CHECKSUM_LOW_BYTE_FIRST,
    READING_STAGED_READS_OLD,
    READING_PADDING_BLOCKS_REGISTER,
    READING_SLOW_FLASH,
    READING_RATE_FIXED_IN_SETUP,
    READING_GRAPHIC_IS_OPAQUE,
    READING_MEMORY_IS_WIDER,
    READING_WRAP_BLANKS_LINE_END,
    READING_COUNT,
};

struct open_point {
    const char *name;
    const char *usual, *other; /* a sentence each */

    /* It concerns a model that has either command, and that passes the test if there is one. */
    enum operation commands[2];
    bool (*test)(const struct model *model);
};

const struct open_point *reading_at(enum reading reading);
/* Sets the flag of the reading with this name, or every flag for "all". An unknown name is a usage
 * error. */
bool reading_choose(const char *name, bool readings[READING_COUNT], struct error *error);
bool reading_concerns(enum reading reading, const struct model *model);
/* Appends the families that the point concerns, as in "GU-D,GT-CP". */
void reading_families(enum reading reading, struct buffer *text);
