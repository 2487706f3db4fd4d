/* The Futaba LC070 family. Section numbers are those of AN-4025D. Where its Japanese and English
 * differ, or its summary and a command's own table, we follow the Japanese and that table. */
#include "lib/target/families.h"
#include "lib/target/rows.h"

/* The two ends of a graph's scale may be either way round, but not equal. */
static struct domain limit_graph_max(const struct context *context, const struct arguments *earlier)
{
    struct domain domain = {0};
    if (earlier->min > INT16_MIN)
        domain.spans[domain.count++] = (struct span){INT16_MIN, earlier->min - 1};
    if (earlier->min < INT16_MAX)
        domain.spans[domain.count++] = (struct span){earlier->min + 1, INT16_MAX};
    return domain;
}

/* Two bits a pixel, column by column. */
static struct extent payload_graphic(const struct context *context,
                                     const struct arguments *arguments)
{
    return (struct extent){(size_t)arguments->width * (size_t)((arguments->height + 3) / 4)};
}

const struct cell lc070_glyph_sizes[GLYPH_SIZE_COUNT] = {{12, 24}, {24, 24}, {16, 32}, {32, 32}};

/* For each glyph: its size, whether it is opaque, its pixels, and a mask unless it is opaque.
 * Assumed: the mask is one run of bits, with no padding between rows. */
static struct extent payload_glyphs(const struct context *context,
                                    const struct arguments *arguments)
{
    const struct bytes data = arguments->data;
    size_t size = 0;
    for (int32_t i = 0; i < arguments->count; i++) {
        if (size < data.size && data.data[size] >= GLYPH_SIZE_COUNT)
            return (struct extent){size + 1, .cancelled = true};
        if (size + 2 > data.size)
            return (struct extent){MAX(size, data.size) + 1};
        if (data.data[size + 1] > 1)
            return (struct extent){size + 2, .cancelled = true};
        const struct cell *cell = &lc070_glyph_sizes[data.data[size]];
        const size_t pixels = (size_t)cell->width * (size_t)cell->height;
        size += 2 + 2 * pixels + (data.data[size + 1] ? 0 : pixels / 8);
    }
    return (struct extent){size};
}

static struct extent payload_comment(const struct context *context,
                                     const struct arguments *arguments)
{
    return (struct extent){COMMENT_SIZE};
}

static size_t reply_comment(const struct model *model, const struct arguments *arguments)
{
    return COMMENT_SIZE;
}

static bool offers_touch(const struct model *model)
{
    return model->has_touch_panel;
}

/* Assumed: a JPEG is drawn in 300 ms. */
static struct duration duration_jpeg(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){1, 300000};
}

/* Assumed: whoever calibrates the touch panel is done in two minutes. */
static struct duration duration_calibration(const struct model *model,
                                            const struct arguments *arguments)
{
    return (struct duration){1, 120000000};
}

// clang-format off

enum {
    BACKGROUND_COUNT = 50,
    BACKGROUND_SIZE = 256 << 10,
    PART_COUNT = 200,
    PART_SIZE = 64 << 10,
};

/* A command that starts with 1Bh is not for register mode, which is this family's setup mode.
 * Assumed: the upper layer takes only what 3.6.27 lists, where "characters" includes their position
 * and style. The other commands are UNCOVERED. */
enum { NORMAL = IN_SETUP_MODE, UNCOVERED = NORMAL | UNDER_OVERLAY };

#define BIG(field) WORD(field), .big_endian = true
#define POSITION {BIG(x), .limit = limit_x}, {BIG(y), .limit = limit_y}
#define SIZE {BIG(width), .bias = 1, .limit = limit_width}, {BIG(height), .bias = 1, .limit = limit_height}
#define COLOR {BIG(color), .unit = UNIT_RGB565}
#define BACKGROUND {BYTE(number), BETWEEN(0, BACKGROUND_COUNT - 1)}
#define PART {BYTE(number), BETWEEN(0, PART_COUNT - 1)}
#define PLOT_STYLE {BYTE(style), HEX, BETWEEN(0x00, 0x7F)}

static const struct choice factors[] = {{"1", 0}, {"2", 1}, {"4", 2}, {0}};
static const struct choice strikes[] = {{"none", 0}, {"single", 1}, {"double", 2}, {0}};

static const struct command commands[] = {
    /* 3.6.1 to 3.6.8 */
    {OP_INITIALIZE, UNCOVERED, "initialize", "Puts everything back as at power-on.", OPCODE(0x1B, 0x0B),
     RESETS, LASTS(duration_restart)},
    {OP_CLEAR_LAYER, UNCOVERED, "clear_layer", "Clears all but the background.", OPCODE(0x1B, 0x0C),
     OTHER_EFFECTS, INSTANT},
    {OP_BRIGHTNESS, UNCOVERED, "brightness_level", "Sets the backlight. Level 1 may be too dark to see.",
     OPCODE(0x1B, 0x20), TAKES({BYTE(value), BETWEEN(0, 15)}), SETS_VALUE, INSTANT},
    {OP_SHOW_BACKGROUND, UNCOVERED, "show_background", "Fills the screen with a stored background.",
     OPCODE(0x1B, 0x21), TAKES(BACKGROUND), OTHER_EFFECTS, LASTS(duration_jpeg)},
    {OP_WRITE_ACROSS, NORMAL, "write_across", "Writes text to the right, from the top left.",
     OPCODE(0x1B, 0x22), EFFECTS(CLASS_ANY, CURSOR_MOVED, MODES_KEPT), INSTANT},
    {OP_WRITE_UPWARDS, NORMAL, "write_upwards", "Writes text upwards, from the bottom left.",
     OPCODE(0x1B, 0x23), EFFECTS(CLASS_ANY, CURSOR_MOVED, MODES_KEPT), INSTANT},
    {OP_TOUCH_AREA, UNCOVERED, "touch_area", "Defines an area that is reported when touched.",
     OPCODE(0x1B, 0x24), TAKES({BYTE(number), BETWEEN(1, TOUCH_AREA_LIMIT)}, POSITION, SIZE),
     .offered = offers_touch, OTHER_EFFECTS, INSTANT},
    {OP_CLEAR_TOUCH_AREAS, UNCOVERED, "clear_touch_areas", "Forgets every touch area.",
     OPCODE(0x1B, 0x24, 0x00), .offered = offers_touch, OTHER_EFFECTS, INSTANT},
    {OP_SHOW_PART, UNCOVERED, "show_part", "Draws a stored part.", OPCODE(0x1B, 0x25),
     TAKES(POSITION, PART), PLAIN, LASTS(duration_jpeg)},

    /* 3.6.9 to 3.6.15 */
    {OP_GRAPH, NORMAL, "graph",
     "Sets up a line graph of `count` points. In `style`, bit 7 draws a frame, 6 grid lines, 5 the "
     "zero line and 4 the ends of the scale; bits 0 to 3 are the frame's thickness less one.",
     OPCODE(0x1B, 0x29),
     TAKES(POSITION, SIZE, {BIG(count), BETWEEN(2, 800)}, {BIG(min), .is_signed = true},
           {BIG(max), .is_signed = true, .limit = limit_graph_max}, {BYTE(style), HEX}, COLOR),
     OTHER_EFFECTS, INSTANT},
    {OP_PLOT, NORMAL, "plot_data",
     "Plots values of two bytes each. In `style`, bits 4 to 6 are the marker, and bits 0 to 3 the "
     "thickness less one.",
     OPCODE(0x1B, 0x2A),
     TAKES(PLOT_STYLE, {BIG(size), .unit = UNIT_LENGTH, .scale = 2, BETWEEN(2 * 2, 2 * 800)},
           COLOR),
     .payload = payload_counted, OTHER_EFFECTS, INSTANT},
    {OP_PLOT_COLORS, NORMAL, "plot_color_data", "Plots values that each follow a colour of their own.",
     OPCODE(0x1B, 0x2B),
     TAKES(PLOT_STYLE, {BIG(size), .unit = UNIT_LENGTH, .scale = 4, BETWEEN(4 * 2, 4 * 800)}),
     .payload = payload_counted, OTHER_EFFECTS, INSTANT},
    {OP_THICK_LINE, NORMAL, "thick_line", "Draws a line.",
     OPCODE(0x1B, 0x2C),
     TAKES(POSITION, {BIG(x2), .limit = limit_x}, {BIG(y2), .limit = limit_y},
           {BYTE(thickness), .bias = 1, BETWEEN(1, 16)}, COLOR), PLAIN, INSTANT},
    {OP_CLEAR_AREA, UNCOVERED, "clear_area", "Uncovers the background in a rectangle.",
     OPCODE(0x1B, 0x2D), TAKES(POSITION, SIZE), PLAIN, INSTANT},
    {OP_FILL_AREA, NORMAL, "fill_area", "Fills a rectangle.",
     OPCODE(0x1B, 0x2E), TAKES(POSITION, SIZE, COLOR), PLAIN, INSTANT},
    {OP_GRAPHIC, UNCOVERED, "graphic", "Draws the picture in `data`, in four levels of the text's colour.",
     OPCODE(0x1B, 0x2F), TAKES(POSITION, SIZE), .payload = payload_graphic, PLAIN, INSTANT},

    /* 3.6.16 to 3.6.21 */
    {OP_CURSOR, NORMAL, "cursor", "Moves the cursor.", OPCODE(0x1B, 0x30), TAKES(POSITION),
     PLACES_CURSOR, INSTANT},
    {OP_MAGNIFY_BY_SHIFT, NORMAL, "magnify", "Magnifies characters.",
     OPCODE(0x1B, 0x31), TAKES(CHOICE(x, factors), CHOICE(y, factors)), SETS_MODE(0), INSTANT},
    {OP_FONT_SIZE, NORMAL, "font_size", "Chooses the built-in characters by their height.",
     OPCODE(0x1B, 0x32), TAKES({BYTE(height), IN_ROWS, .bias = 24, BETWEEN(24, 32)}),
     SETS_FONT_MODE(24), INSTANT},
    {OP_COLOR, NORMAL, "color", "Sets the colour of characters.", OPCODE(0x1B, 0x33), TAKES(COLOR),
     SETS_MODE(0xFFFF), INSTANT},
    {OP_TEXT_ON_PICTURE, NORMAL, "text_on_background",
     "Shows the background picture behind characters, whatever was drawn there.",
     OPCODE(0x1B, 0x34, 0x00),
     FIXES_MODE(CLASS_SETTING, OP_TEXT_ON_COLOR, BACKDROP_PICTURE), INSTANT},
    {OP_TEXT_ON_COLOR, NORMAL, "text_on_color", "Shows a colour behind characters.",
     OPCODE(0x1B, 0x34, 0x01), TAKES(COLOR), SETS_MODE(BACKDROP_PICTURE), INSTANT},
    {OP_TEXT_ON_TOP, NORMAL, "text_on_top", "Writes only the strokes of characters.",
     OPCODE(0x1B, 0x34, 0x02), FIXES_MODE(CLASS_SETTING, OP_TEXT_ON_COLOR, BACKDROP_NONE), INSTANT},
    {OP_STRIKE, NORMAL, "strike", "Strikes characters through, in red.",
     OPCODE(0x1B, 0x35), TAKES(CHOICE(mode, strikes)), OTHER_EFFECTS, INSTANT},

    /* 3.6.23 to 3.6.26 */
    {OP_SCROLL_BOX, UNCOVERED, "scroll_box",
     "Places the scroll box. Its `speed` is ticks a pixel, or 0 for two pixels a tick.",
     OPCODE(0x1B, 0x40),
     TAKES(POSITION, {BIG(width), .bias = 1, .limit = limit_width}, {BYTE(speed), BETWEEN(0, 15)}),
     OTHER_EFFECTS, INSTANT},
    {OP_SCROLL_DATA, UNCOVERED, "scroll_data", "Gives the scroll box its codes, and their colours.",
     OPCODE(0x1B, 0x41),
     TAKES({BYTE(size), .unit = UNIT_LENGTH, .bias = 1}), .payload = payload_counted,
     OTHER_EFFECTS, INSTANT},
    {OP_START_SCROLL, UNCOVERED, "start_scroll", "Starts the scroll box.", OPCODE(0x1B, 0x42),
     OTHER_EFFECTS, INSTANT},
    {OP_STOP_SCROLL, UNCOVERED, "stop_scroll", "Stops and hides the scroll box.", OPCODE(0x1B, 0x43),
     OTHER_EFFECTS, INSTANT},

    /* 3.6.27 to 3.6.30 */
    {OP_UPPER_BACKGROUND, NORMAL, "upper_background", "Opens the upper layer, with a stored background.",
     OPCODE(0x1B, 0x50), TAKES(BACKGROUND),
     FIXES_MODE(CLASS_ANY, OP_UPPER_BACKGROUND, true), LASTS(duration_jpeg)},
    {OP_CLOSE_UPPER, NORMAL, "close_overlay", "Closes the upper layer, and shows what was under it.",
     OPCODE(0x1B, 0x52), FIXES_MODE(CLASS_ANY, OP_UPPER_BACKGROUND, false), INSTANT},
    {OP_UPPER_PART, NORMAL, "upper_part", "Draws a stored part on the upper layer.",
     OPCODE(0x1B, 0x53), TAKES(POSITION, PART), OTHER_EFFECTS, LASTS(duration_jpeg)},
    {OP_READ_COMMENT, UNCOVERED, "read_comment", "Asks for the comment.",
     OPCODE(0x1B, 0x60), .reply_size = reply_comment, OTHER_EFFECTS, INSTANT},

    /* 3.6.31 to 3.6.37. Unlike other sizes, those of the JPEGs are not sent less one. */
    {OP_SETUP_BEGIN, NORMAL_MODE_ONLY, "setup_begin",
     "Enters register mode, if it is the first command after a reset.", OPCODE(0x1A, 0xA0),
     OTHER_EFFECTS, INSTANT},
    {OP_SETUP_END, SETUP_MODE_ONLY, "setup_end", "Leaves register mode, and restarts.",
     OPCODE(0x1A, 0xA1), RESETS, LASTS(duration_restart)},
    {OP_STORE_BACKGROUND, SETUP_MODE_ONLY, "store_background", "Stores a baseline JPEG as a background.",
     OPCODE(0x1A, 0xA2),
     TAKES(BACKGROUND, {TRIPLE(size), .big_endian = true, .unit = UNIT_LENGTH, BETWEEN(1, BACKGROUND_SIZE)}),
     .payload = payload_counted, REPLY(0xA2), OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_STORE_PART, SETUP_MODE_ONLY, "store_part", "Stores a baseline JPEG as a part.",
     OPCODE(0x1A, 0xA3),
     TAKES(PART, {TRIPLE(size), .big_endian = true, .unit = UNIT_LENGTH, BETWEEN(1, PART_SIZE)}),
     .payload = payload_counted, REPLY(0xA3), OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_CALIBRATE, SETUP_MODE_ONLY, "calibrate_touch",
     "Asks for five touches, and then answers A4h, or FFh if they made no sense.",
     OPCODE(0x1A, 0xA4), .reply_size = reply_byte, .offered = offers_touch,
     OTHER_EFFECTS, LASTS(duration_calibration)},
    {OP_STORE_GLYPHS, SETUP_MODE_ONLY, "store_glyphs", "Stores the coloured characters from FEA1h on.",
     OPCODE(0x1A, 0xA5), TAKES({BYTE(count), .bias = 1, BETWEEN(1, GLYPH_LIMIT)}),
     .payload = payload_glyphs, REPLY(0xA5), OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_STORE_COMMENT, SETUP_MODE_ONLY, "store_comment", "Stores 256 bytes for the host to read back.",
     OPCODE(0x1A, 0xA6), .payload = payload_comment, REPLY(0xA6),
     OTHER_EFFECTS, LASTS(duration_flash_write)},
    {0},
};

static const struct family family = {
    .name = "LC070",
    .document = "AN-4025D",
    .protocol = PROTOCOL_FUTABA,
    .command_groups = (const struct command *const[]){commands, NULL},
    .regions = (const struct region[]){
        {MEMORY_BACKGROUNDS, 0, BACKGROUND_COUNT * BACKGROUND_SIZE, BACKGROUND_SIZE, 1, PACK_IN_SLOTS},
        {MEMORY_PARTS, 0, PART_COUNT * PART_SIZE, PART_SIZE, 1, PACK_IN_SLOTS}, {0}},
    .settings = (const struct setting[]){{0}},
    .cells = (const struct cell[]){{12, 24, 1 << SET_JAPANESE}, {16, 32, 1 << SET_JAPANESE}, {0}},
    .row_height = 1,
    .brightness = {.zero = 0, .steps = 15, .dimmest = 2},
    .likeliest_silence = "an LC070 needs RS-232 levels, not a logic-level adapter",
    .default_baud = 115200,
    .bauds = (const int[]){115200, 38400, 19200, 9600, 0},
    .panel_is_rgb565 = true,
    .always_shift_jis = true,
    .setup_follows_reset = true,
};

/* 1.1 */
#define LC070(name, touch, usb)                                              \
    {name, &family, 800, 480, 800, 480, .color_bits = 16, .tick_us = 18000, \
     .has_touch_panel = (touch), .is_usb = (usb)}

const struct model lc070_models[] = {
    LC070("LC070LA1NA", false, true),
    LC070("LC070LA1RA", true, true),
    LC070("LC070LA1NB", false, false),
    LC070("LC070LA1RB", true, false),
    {.family = NULL},
};
