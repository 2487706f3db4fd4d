/* Macros and helpers for writing the command tables. Only the tables include this. A row is:
 *
 *     {OP_CURSOR, ANYWHERE, "cursor", "Moves the cursor.", OPCODE(0x1F, 0x24),
 *      TAKES({WORD(x), .limit = limit_x}, {WORD(y), IN_ROWS, .limit = limit_y}),
 *      PLACES_CURSOR, INSTANT},
 */
#pragma once

#include "lib/target/charset.h"
#include "lib/target/setting.h"

// clang-format off
#define PATTERN(...) {sizeof((const uint8_t[]){__VA_ARGS__}), {__VA_ARGS__}}
#define OPCODE(...) .opcode = PATTERN(__VA_ARGS__)
#define TAKES(...) .parameters = (const struct parameter[]){__VA_ARGS__, {0}}
#define REPLY(...) .reply_header = PATTERN(__VA_ARGS__)

#define FIELD(field, bytes) .name = #field, .offset = offsetof(struct arguments, field), .size = (bytes)
#define BYTE(field) FIELD(field, 1)
#define WORD(field) FIELD(field, 2)
#define TRIPLE(field) FIELD(field, 3)

#define FIXED(value) {.size = 1, .unit = UNIT_FIXED, .bias = (value)}
#define ZEROS(bytes) {.size = (bytes), .unit = UNIT_FIXED}
#define FLAG(field) {BYTE(field), .unit = UNIT_FLAG}
#define TICKS(field) {BYTE(field), .unit = UNIT_TICKS}
#define RGB(field) {TRIPLE(field), .big_endian = true, .unit = UNIT_RGB}
#define CHOICE(field, list) {BYTE(field), .choices = (list)}
#define BETWEEN(min, max) .domain = RANGE(min, max)
#define IN_ROWS .scale = 8
#define HEX .unit = UNIT_HEX

/* A row ends with its effects and its duration. The common effects have names. */
#define EFFECTS(...) .effects = {__VA_ARGS__}
#define OTHER_EFFECTS     EFFECTS(CLASS_ANY,     CURSOR_IGNORED,  MODES_KEPT)
#define USES_CURSOR       EFFECTS(CLASS_ANY,     CURSOR_USED,     MODES_KEPT)
#define RESETS            EFFECTS(CLASS_ANY,     CURSOR_RESET,    MODES_RESET)
#define SETS_VALUE        EFFECTS(CLASS_SETTING, CURSOR_IGNORED,  MODES_KEPT)
#define PLACES_CURSOR     EFFECTS(CLASS_SETTING, CURSOR_PLACED,   MODES_KEPT)
#define PLAIN             EFFECTS(CLASS_PLAIN,   CURSOR_IGNORED,  MODES_KEPT)
#define MOVES_CURSOR      EFFECTS(CLASS_PLAIN,   CURSOR_MOVED,    MODES_KEPT)
#define HOMES_CURSOR      EFFECTS(CLASS_PLAIN,   CURSOR_HOMED,    MODES_KEPT)
#define CHANGES_WINDOW    EFFECTS(CLASS_PLAIN,   CURSOR_SWITCHED, MODES_KEPT)
#define DRAWS_AT_CURSOR   EFFECTS(CLASS_PICTURE, CURSOR_USED,     MODES_KEPT)
/* Assumed: a command with a position of its own leaves the cursor alone. */
#define DRAWS_AT_DOT      EFFECTS(CLASS_PICTURE, CURSOR_IGNORED,  MODES_KEPT, .is_at_dot = true)
#define COPIES_TO_DOT     EFFECTS(CLASS_ANY,     CURSOR_IGNORED,  MODES_KEPT, .is_at_dot = true)
#define WRITES_AT_DOT     EFFECTS(CLASS_PLAIN,   CURSOR_IGNORED,  MODE_FROM_PAYLOAD, OP_REVERSE, .is_at_dot = true)
#define WAITS             EFFECTS(CLASS_WAIT,    CURSOR_IGNORED,  MODES_KEPT)
#define SCROLLS           EFFECTS(CLASS_SCROLL,  CURSOR_IGNORED,  MODES_KEPT)

/* `power_on` is the mode's value before any such command. */
#define CHANGES_MODE(class, power_on) EFFECTS(class, CURSOR_IGNORED, MODE_FROM_ARGUMENTS, .initial = (power_on))
#define SETS_MODE(power_on) CHANGES_MODE(CLASS_SETTING, power_on)
#define SETS_FONT_MODE(power_on) CHANGES_MODE(CLASS_FONT_SETTING, power_on)
#define FIXES_MODE(class, mode, value) EFFECTS(class, CURSOR_IGNORED, MODE_FIXED, mode, value)

#define LASTS(function) .duration = (function)
#define INSTANT LASTS(duration_none)
// clang-format on

/* The `forbidden` of most rows. */
enum {
    ANYWHERE = 0,
    NOT_IN_MACRO = IN_MACRO,
    NORMAL_MODE_ONLY = IN_SETUP_MODE | IN_MACRO,
    SETUP_MODE_ONLY = IN_NORMAL_MODE | IN_MACRO,
};

/* Ranges that depend on the model. */

typedef struct domain limit_function(const struct context *, const struct arguments *);

limit_function limit_x, limit_y;                    /* a position in the display memory */
limit_function limit_text_x;                        /* limit_x, or CHARACTERS_CONTINUE */
limit_function limit_window_x, limit_window_y;      /* a position in the current window */
limit_function limit_width, limit_height;           /* up to the size of the display memory */
limit_function limit_rows;                          /* the same, in whole rows */
limit_function limit_width_left, limit_rows_left;   /* up to the edge, from an earlier x or y */
limit_function limit_display_address;               /* a byte of monochrome display memory */
limit_function limit_from_address, limit_from_size; /* in the pictures' flash */
limit_function limit_ram_address, limit_ram_size;   /* in the pictures' RAM */
limit_function limit_magnify_height, limit_font_size;
limit_function limit_last_code; /* from an earlier `first` */
limit_function limit_macro_number, limit_macro_slot, limit_macro_size, limit_ram_macro_size;
limit_function limit_port, limit_port_bits, limit_switch_number;

/* Payload rules. */

typedef struct extent payload_function(const struct context *, const struct arguments *);

payload_function payload_counted;    /* `size` bytes */
payload_function payload_even;       /* the same, rounded down to an even number */
payload_function payload_characters; /* see measure_characters; no wider than their cell */
payload_function payload_user_font;  /* 128 glyphs of `height` */
payload_function payload_columns;    /* a monochrome picture of `width` and `height` */

/* Measures the definitions of characters `first` to `last`. Each is a width, then that many columns
 * `height` dots high. A width that is not in `widths` cancels the command. */
struct extent measure_characters(const struct arguments *arguments, struct domain widths);

/* Reply sizes. */

typedef size_t reply_function(const struct model *, const struct arguments *);

reply_function reply_byte, reply_checksum, reply_status;

/* Groups of rows that several Noritake families share. */

extern const struct command noritake_commands[];           /* all four families */
extern const struct command monochrome_commands[];         /* the three monochrome ones */
extern const struct command dot_unit_commands[];           /* GU-7000 and GU-D */
extern const struct command storage_commands[];            /* all with flash */
extern const struct command monochrome_storage_commands[]; /* GU-D, GU-39xx and GU-3900B */
extern const struct command drawing_commands[];            /* GU-39xx, GU-3900B and GT-CP */
extern const struct command extended_commands[];           /* GU-3900B and GT-CP */

/* The switches that go with extended_commands. */
// clang-format off
#define EXTENDED_RESTORE_SETTINGS \
    {"restore_6x8", "Restore the saved 6×8 characters at power-on.", \
     SWITCH_RESTORE_SMALL, 0x00, .own = FLAG(on)}, \
    {"restore_8x16", "Restore the saved 8×16, 12×24 and 16×32 characters at power-on.", \
     SWITCH_RESTORE_LARGE, 0x00, .own = FLAG(on)}, \
    {"restore_16x16", "Restore the saved 16×16 and 32×32 characters at power-on.", \
     SWITCH_RESTORE_TWO_BYTE, 0x00, .own = FLAG(on)}
#define MACRO_END_SETTINGS \
    {"macro_end_by_code", .number = SWITCH_MACRO_END_BY_CODE, 0x00, OP_MACRO_END, "on"}, \
    {"macro_end_code", .number = SWITCH_MACRO_END_CODE, 0x00, OP_MACRO_END, "code"}, \
    {"macro_end_keeps_screen", .number = 54, 0x00, OP_MACRO_END, "keep"}
// clang-format on

extern const struct choice code_pages[], two_byte_sets[], font_styles[], saved_sizes[], shapes[],
    directions[], status_items[], bauds[], parities[];
