/* The vocabulary of the command tables: what commands do, and what their parameters are called.
 *
 * An operation means the same on every family that has it, whatever its bytes are there. The
 * numbers of `enum operation` are never stored in a file. */
#pragma once

#include "lib/support/buffer.h"

enum operation {
    OP_NONE,

    OP_BACKSPACE,
    OP_TAB,
    OP_LINE_FEED,
    OP_HOME,
    OP_CLEAR,
    OP_CARRIAGE_RETURN,
    OP_CURSOR,
    OP_SHOW_CURSOR,
    OP_OVERWRITE_MODE,
    OP_VERTICAL_SCROLL_MODE,
    OP_HORIZONTAL_SCROLL_MODE,
    OP_SCROLL_SPEED,
    OP_SCROLL_QUALITY,

    OP_INITIALIZE,
    OP_BRIGHTNESS,
    OP_REVERSE,
    OP_MIX,
    OP_DISPLAY_POWER,
    OP_SCREEN_SAVER,

    OP_FONT_SIZE,
    OP_FONT_WIDTH,
    OP_FONT_STYLE,
    OP_MAGNIFY,
    OP_INTERNATIONAL_SET,
    OP_CODE_PAGE,
    OP_TWO_BYTE,
    OP_TWO_BYTE_SET,
    OP_DOWNLOAD_CHARACTERS,
    OP_DEFINE_CHARACTERS,
    OP_DELETE_CHARACTER,
    OP_DEFINE_16X16,
    OP_DELETE_16X16,
    OP_SAVE_CHARACTERS,
    OP_RESTORE_CHARACTERS,
    OP_STORE_USER_FONT,
    OP_CHARACTERS_AT,

    OP_LONG_WAIT,
    OP_SHORT_WAIT,
    OP_SCROLL_BYTES,
    OP_BLINK,
    OP_CURTAIN,
    OP_SPRING,
    OP_RANDOM,

    OP_BIT_IMAGE,
    OP_BIT_IMAGE_AT,
    OP_STORED_IMAGE,
    OP_STORED_IMAGE_AT,
    OP_COPY_AREA,
    OP_SCROLL_IMAGE,
    OP_STORE_RAM_PICTURES,
    OP_DOT,
    OP_SHAPE,

    OP_WRITE_SCREEN_MODE,
    OP_SELECT_WINDOW,
    OP_WINDOW_SHORTCUT,
    OP_DEFINE_WINDOW,
    OP_CANCEL_WINDOW,

    OP_PORT_DIRECTION,
    OP_PORT_OUTPUT,
    OP_READ_PORT,

    OP_DEFINE_RAM_MACRO,
    OP_RUN_MACRO,

    OP_SETUP_BEGIN,
    OP_SETUP_END,
    OP_STORE_PICTURES,
    OP_STORE_MACRO,
    OP_SET_SWITCH,
    OP_READ_SWITCH,
    OP_READ_STATUS,
    OP_READ_CHECKSUM,
    OP_REWRITE_BEGIN,
    OP_REWRITE_END,

    OP_READ_TOUCH_SWITCHES,
    OP_READ_TOUCH_SWITCH,
    OP_READ_TOUCH_COUNTS,
    OP_READ_TOUCH_LEVELS,
    OP_TOUCH_REPORT,
    OP_TOUCH_SENSITIVITY,
    OP_TOUCH_ON_SAMPLES,
    OP_TOUCH_OFF_SAMPLES,
    OP_TOUCH_CALIBRATION_PERIOD,

    OP_DMA_WRITE,
    OP_DMA_START,
    OP_DMA_SYNCHRONIZE,
    OP_DMA_BRIGHTNESS,

    OP_COUNT
};

/* The parameters of one command; it uses the few that its row names.
 *
 * Positions and sizes are in dots on every family, also where the wire counts rows of eight.
 * Times are in the unit that the row gives them. */
struct arguments {
    int32_t x, y, width, height;
    int32_t source_x, source_y;
    int32_t x2, y2;
    int32_t stride; /* the size of a stored picture along the direction its bytes run first */

    int32_t memory, address, size; /* `memory` is an enum memory_code */
    int32_t number, value, mode, on, count;
    int32_t first, last, code;

    int32_t time, on_time, off_time, interval, idle;
    int32_t speed, shift;

    struct bytes data; /* the payload, borrowed */
};

/* The values of parameters that name things. They are the bytes on the wire. */

enum memory_code { CODE_RAM = 0x00, CODE_FROM = 0x01, CODE_DISPLAY = 0x02 };

enum mix_mode { MIX_NORMAL, MIX_OR, MIX_AND, MIX_XOR };
enum blink_mode { BLINK_STEADY, BLINK_BLANK, BLINK_REVERSE };
enum saver_mode { SAVER_DARK = 2, SAVER_LIT = 3, SAVER_BLINK = 4 };
enum screen_mode { SCREEN_DISPLAY, SCREEN_ALL };
enum touch_report { TOUCH_MANUAL, TOUCH_ALL, TOUCH_EACH };
enum font_style { STYLE_NORMAL, STYLE_BOLD };
enum shape { SHAPE_LINE, SHAPE_BOX, SHAPE_FILLED_BOX };
enum direction { FROM_LEFT, FROM_RIGHT, FROM_CENTER, FROM_EDGES };
enum saved_size { SAVED_6X8 = 1, SAVED_8X16, SAVED_16X16 };

/* A "wide" spacing has a blank column on the left as well as on the right. */
enum font_width { WIDTH_FIXED, WIDTH_FIXED_WIDE, WIDTH_PROPORTIONAL, WIDTH_PROPORTIONAL_WIDE };

enum status_item {
    ITEM_BOOT = 0x01,
    ITEM_FIRMWARE = 0x02,
    ITEM_TWO_BYTE_CODE = 0x10,
    ITEM_LANGUAGE = 0x11,
    ITEM_PRODUCT = 0x30,
    ITEM_WIDTH = 0x40,
    ITEM_HEIGHT = 0x41,
    ITEM_SWITCH_COLUMNS = 0x50,
    ITEM_SWITCH_ROWS = 0x51,
};

/* In the data of OP_CHARACTERS_AT these two bytes switch reverse writing. */
enum { CHARACTERS_REVERSE_OFF = 0x10, CHARACTERS_REVERSE_ON = 0x11 };
/* As the x of OP_CHARACTERS_AT: go on from where the last one ended. */
enum { CHARACTERS_CONTINUE = 0xFFFF };

enum { USER_WINDOW_COUNT = 4 };
