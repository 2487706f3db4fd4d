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
    OP_CLEAR_LINE,
    OP_CLEAR_LINE_END,
    OP_CURSOR,
    OP_SHOW_CURSOR,
    OP_OVERWRITE_MODE,
    OP_VERTICAL_SCROLL_MODE,
    OP_HORIZONTAL_SCROLL_MODE,
    OP_SCROLL_ON_MODE,
    OP_SCROLL_SPEED,
    OP_SCROLL_QUALITY,

    OP_INITIALIZE,
    OP_BRIGHTNESS,
    OP_REVERSE,
    OP_MIX,
    OP_DISPLAY_POWER,
    OP_SCREEN_SAVER,
    OP_OFF_UNTIL_TOUCH,
    OP_AUTO_OFF,
    OP_AUTO_OFF_TIME,
    OP_SLEEP,
    OP_COLOR,
    OP_BACKGROUND_COLOR,
    OP_SHADOW_COLOR,
    OP_USE_BACKGROUND,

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
    OP_DEFINE_32X32,
    OP_DELETE_32X32,
    OP_SAVE_CHARACTERS,
    OP_RESTORE_CHARACTERS,
    OP_STORE_USER_FONT,
    OP_CHARACTERS_AT,
    OP_OUTLINE_SIZE,
    OP_OUTLINE_FILE,
    OP_OUTLINE_FONT,
    OP_EXTENSION_FONT,
    OP_STORE_EXTENSION_FONT,
    OP_DELETE_EXTENSION_FONT,

    OP_LONG_WAIT,
    OP_SHORT_WAIT,
    OP_SCROLL_BYTES,
    OP_BLINK,
    OP_CURTAIN,
    OP_SPRING,
    OP_RANDOM,
    OP_SCROLL_XY,
    OP_CURTAIN_XY,
    OP_SPRING_XY,
    OP_RANDOM_XY,
    OP_FADE_IN,
    OP_FADE_OUT,

    OP_BIT_IMAGE,
    OP_BIT_IMAGE_AT,
    OP_STORED_IMAGE,
    OP_STORED_IMAGE_AT,
    OP_COPY_AREA,
    OP_SCROLL_IMAGE,
    OP_COLOR_IMAGE,
    OP_PACKAGED_IMAGE,
    OP_STORED_COLOR_IMAGE,
    OP_STORED_PACKAGE,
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
    OP_SERIAL_SETTINGS,

    OP_DEFINE_RAM_MACRO,
    OP_RUN_MACRO,
    OP_MACRO_END,

    OP_SETUP_BEGIN,
    OP_SETUP_END,
    OP_STORE_PICTURES,
    OP_STORE_MACRO,
    OP_SET_SWITCH,
    OP_READ_SWITCH,
    OP_READ_STATUS,
    OP_READ_CHECKSUM,
    OP_SET_SWITCHES,
    OP_READ_SWITCHES,
    OP_STORE_MEMORY,
    OP_COPY_MEMORY,
    OP_READ_MEMORY,
    OP_READ_FROM2_CHECKSUM,
    OP_UNLOCK_FONT_AREA,
    OP_REWRITE_BEGIN,
    OP_REWRITE_BANK,
    OP_REWRITE_SUM,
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

    OP_TOUCH_MODE,
    OP_TOUCH_COORDINATES,
    OP_TOUCH_MATRIX,
    OP_TOUCH_SWITCHES,
    OP_TOUCH_TRANSMIT,
    OP_TOUCH_CHANNEL,
    OP_TOUCH_TRANSMIT_MODE,
    OP_TOUCH_THRESHOLD,
    OP_TOUCH_GAIN,
    OP_TOUCH_SCAN_PERIOD,
    OP_MEASURE_TOUCH_REFERENCE,
    OP_USE_TOUCH_REFERENCE,
    OP_READ_TOUCH_REFERENCE,
    OP_STORE_TOUCH_PACKAGE,
    OP_TOUCH_PACKAGE,
    OP_READ_TOUCH_LEVEL,

    OP_DMA_WRITE,
    OP_DMA_BOX,
    OP_DMA_START,
    OP_DMA_SYNCHRONIZE,
    OP_DMA_BRIGHTNESS,

    /* Only LC070 has these. */
    OP_CLEAR_LAYER,
    OP_CLEAR_AREA,
    OP_FILL_AREA,
    OP_THICK_LINE,
    OP_GRAPHIC,
    OP_GRAPH,
    OP_PLOT,
    OP_PLOT_COLORS,
    OP_SHOW_BACKGROUND,
    OP_SHOW_PART,
    OP_UPPER_BACKGROUND,
    OP_UPPER_PART,
    OP_CLOSE_UPPER,
    OP_WRITE_ACROSS,
    OP_WRITE_UPWARDS,
    OP_MAGNIFY_BY_SHIFT,
    OP_TEXT_ON_PICTURE,
    OP_TEXT_ON_COLOR,
    OP_TEXT_ON_TOP,
    OP_STRIKE,
    OP_SCROLL_BOX,
    OP_SCROLL_DATA,
    OP_START_SCROLL,
    OP_STOP_SCROLL,
    OP_TOUCH_AREA,
    OP_CLEAR_TOUCH_AREAS,
    OP_CALIBRATE,
    OP_STORE_BACKGROUND,
    OP_STORE_PART,
    OP_STORE_GLYPHS,
    OP_STORE_COMMENT,
    OP_READ_COMMENT,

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
    int32_t stride; /* a stored picture's full height, or on GT-CP its full width */

    int32_t memory, address, size; /* `memory` is an enum memory_code */
    int32_t number, value, mode, on, count;
    int32_t first, last, code;

    int32_t time, on_time, off_time, interval, idle;
    int32_t speed, shift;

    int32_t color; /* in the unit that the row gives it */
    int32_t format, style, thickness, keep;
    int32_t source_memory, source_address;
    int32_t line_height, baseline;
    int32_t columns, rows, x_gap, y_gap;
    int32_t min, max;

    struct bytes data; /* the payload, borrowed */
};

/* The values of parameters that name things. They are the bytes on the wire. */

enum memory_code {
    CODE_RAM = 0x00,
    CODE_FROM = 0x01,
    CODE_DISPLAY = 0x02,
    CODE_FROM2 = 0x10, /* plus a bank */
    CODE_FROM2_LAST = 0x1F,
    CODE_GENERAL_RAM = 0x30,
    CODE_GENERAL_FROM = 0x31,
};

enum mix_mode { MIX_NORMAL, MIX_OR, MIX_AND, MIX_XOR, MIX_OPAQUE = 0x10, MIX_THROUGH };
enum blink_mode { BLINK_STEADY, BLINK_BLANK, BLINK_REVERSE };
enum saver_mode { SAVER_DARK = 2, SAVER_LIT = 3, SAVER_BLINK = 4 };
enum screen_mode { SCREEN_DISPLAY, SCREEN_ALL };
enum touch_report { TOUCH_MANUAL, TOUCH_ALL, TOUCH_EACH };
enum font_style { STYLE_NORMAL, STYLE_BOLD, STYLE_SHADOW, STYLE_BORDER };
enum shape { SHAPE_LINE, SHAPE_BOX, SHAPE_FILLED_BOX };
enum direction { FROM_LEFT, FROM_RIGHT, FROM_CENTER, FROM_EDGES };
enum saved_size { SAVED_6X8 = 1, SAVED_8X16, SAVED_16X16, SAVED_16X32, SAVED_32X32, SAVED_12X24 };

/* OP_OUTLINE_FONT takes these or an enum two_byte_set. OP_FONT_SIZE selects the loaded font by the
 * height OUTLINE_SIZE. */
enum outline_font { OUTLINE_NONE = 0x80, OUTLINE_USER = 0xFF };
enum { OUTLINE_SIZE = 0 };

/* A "wide" spacing has a blank column on the left as well as on the right. */
enum font_width {
    WIDTH_FIXED,
    WIDTH_FIXED_WIDE,
    WIDTH_PROPORTIONAL,
    WIDTH_PROPORTIONAL_WIDE,
    WIDTH_PROPORTIONAL_WIDER
};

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
    ITEM_PACKAGE_NAME = 0x70,
    ITEM_PACKAGE_ID = 0x71,
    ITEM_TOUCH_GAIN = 0x72,
    ITEM_TOUCH_THRESHOLD = 0x73,
};

/* In the data of OP_CHARACTERS_AT these two bytes switch reverse writing. */
enum { CHARACTERS_REVERSE_OFF = 0x10, CHARACTERS_REVERSE_ON = 0x11 };
/* As the x of OP_CHARACTERS_AT: go on from where the last one ended. */
enum { CHARACTERS_CONTINUE = 0xFFFF };

/* On LC070 the mode OP_TEXT_ON_COLOR is the colour behind characters, or one of these. */
enum { BACKDROP_PICTURE = -1, BACKDROP_NONE = -2 };

enum { USER_WINDOW_COUNT = 4 };

/* GT-CP (DS-2007-0009 3.3, 3.12). FROM1 is the start of FROM2, and the built-in fonts its end. */
enum {
    FROM1_SIZE = 2 << 20,
    FROM2_SIZE = 251 << 20,
    FROM2_BANK_SIZE = 16 << 20,
    FROM2_BLOCK_SIZE = 128 << 10,
    FROM2_FONT_AREA = 0x0E000000,
    GENERAL_RAM_SIZE = 1 << 10,
    GENERAL_FROM_AREA_SIZE = 4 << 10,
    EXTENSION_FONT_SIZE = 64 << 10,
    TOUCH_PACKAGE_SIZE = 1 << 10,
    TOUCH_CHANNEL_COUNT = 4,
    CUSTOM_SWITCH_LIMIT = 32,
};

/* LC070 (AN-4025D 3.6.7, 3.6.36, 3.6.37). A touch is reported as one of these plus its area. */
enum {
    TOUCH_AREA_LIMIT = 64,
    AREA_TOUCHED = 0x30,
    AREA_RELEASED = 0xB0,
    GLYPH_LIMIT = 16,
    FIRST_GLYPH_CODE = 0xFEA1,
    COMMENT_SIZE = 256,
};
