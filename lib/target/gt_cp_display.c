/* GT-CP's own commands for characters, pictures and actions. Sections are those of DS-2007-0009. */
#include "lib/target/gt_cp.h"
#include "lib/target/pixel.h"

static struct domain limit_font_file_size(const struct context *context,
                                          const struct arguments *earlier)
{
    return range(1, FROM2_SIZE - earlier->address);
}

/* The top left of a screenful in the display memory. */
static struct domain limit_page_x(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->width);
}

static struct domain limit_page_y(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->height);
}

/* Returns the size of the memory that a select byte names, other than the display's. */
static int32_t picture_memory_size(const struct model *model, int32_t code)
{
    return code == CODE_RAM ? model_memory_size(model, MEMORY_RAM)
           : code == CODE_FROM
               ? FROM1_SIZE
               : MIN(FROM2_BANK_SIZE, FROM2_SIZE - (code - CODE_FROM2) * FROM2_BANK_SIZE);
}

/* The display memory is addressed by pixel. Both panel sizes have the larger one's limit. */
static struct domain limit_picture_address(const struct context *context,
                                           const struct arguments *earlier)
{
    if (earlier->memory == CODE_DISPLAY)
        return range(0, 0x176FFF);
    return range(0, picture_memory_size(context->model, earlier->memory) - 1);
}

/* The fast format is only for an even address in FROM2. */
static struct domain limit_stored_format(const struct context *context,
                                         const struct arguments *earlier)
{
    if (earlier->memory >= CODE_FROM2 && earlier->address % 2 == 0)
        return range(FORMAT_MONO, FORMAT_BMP);
    return (struct domain){2, {{FORMAT_MONO, FORMAT_RGB16}, {FORMAT_RGB24, FORMAT_BMP}}};
}

/* Assumed: a BMP file is as long as its header says, and anything else cancels the command. */
static struct extent measure_bmp(struct bytes data)
{
    enum { SIZE_OFFSET = 2, SIZE_END = 6, SMALLEST = 26, LARGEST = 16 << 20 };
    for (size_t i = 0; i < MIN(data.size, SIZE_OFFSET); i++) {
        if (data.data[i] != (uint8_t) "BM"[i])
            return (struct extent){i + 1, .cancelled = true};
    }
    if (data.size < SIZE_END)
        return (struct extent){data.size + 1};
    const size_t size = read_little(data.data + SIZE_OFFSET, SIZE_END - SIZE_OFFSET);
    return size < SMALLEST || size > LARGEST ? (struct extent){SIZE_END, .cancelled = true}
                                             : (struct extent){size};
}

static struct extent payload_pixels(const struct context *context,
                                    const struct arguments *arguments)
{
    if (arguments->format == FORMAT_BMP)
        return measure_bmp(arguments->data);
    return (struct extent){
        pixel_row_size((enum pixel_format)arguments->format, (size_t)arguments->width) *
        (size_t)arguments->height};
}

static struct extent payload_runs(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){runs_read((enum pixel_format)arguments->format, arguments->data,
                                     arguments->width, arguments->height, NULL)};
}

static bool offers_wake_on_touch(const struct model *model)
{
    return model->firmware >= FIRMWARE_POWER_SAVING;
}

/* 3.7.4.30, 3.7.4.31 */
static struct duration duration_wipe(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){60, model_ticks(model, arguments->time)};
}

/* 3.7.4.32 */
static struct duration duration_random(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){16, model_ticks(model, 4 * arguments->time)};
}

/* 3.7.4.33, 3.7.4.34. Assumed: a fade has 20 even steps. */
static struct duration duration_fade(const struct model *model, const struct arguments *arguments)
{
    enum { STEPS = 20 };
    return (struct duration){STEPS, (int64_t)arguments->time *
                                        unit_microseconds(UNIT_HALF_SECONDS, model) / STEPS};
}

/* Assumed: the "several seconds" that an outline font takes to load (3.7.4.17) are five. */
static struct duration duration_font_load(const struct model *model,
                                          const struct arguments *arguments)
{
    return (struct duration){.deaf_us = arguments->number == OUTLINE_NONE ? 0 : 5000000};
}

// clang-format off

static const struct choice outline_fonts[] = {
    {"japanese", SET_JAPANESE}, {"korean", SET_KOREAN},
    {"simplified_chinese", SET_SIMPLIFIED_CHINESE}, {"traditional_chinese", SET_TRADITIONAL_CHINESE},
    {"none", OUTLINE_NONE}, {"user", OUTLINE_USER}, {0},
};

static const struct choice blink_modes[] = {
    {"steady", BLINK_STEADY}, {"blank", BLINK_BLANK}, {"reserved", 2}, {0},
};

static const struct choice mix_modes[] = {{"normal", MIX_OPAQUE}, {"through", MIX_THROUGH}, {0}};

#define PAGE_X_Y {WORD(x), .limit = limit_page_x}, {WORD(y), .limit = limit_page_y}

const struct command gt_cp_display_commands[] = {
    /* 3.7.4.1 to 3.7.4.14 */
    {OP_BRIGHTNESS, ANYWHERE, "brightness_level", "Sets the backlight.",
     OPCODE(0x1F, 0x58), TAKES({BYTE(value)}), SETS_VALUE, INSTANT},
    {OP_CURSOR, ANYWHERE, "cursor", "Moves the cursor.",
     OPCODE(0x1F, 0x24), TAKES({WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y}),
     .ignored_whole = true, PLACES_CURSOR, INSTANT},
    {OP_CODE_PAGE, ANYWHERE, "code_page", "Chooses the characters of codes 80h to FFh, or UTF-8.",
     OPCODE(0x1B, 0x74), TAKES(CHOICE(number, code_pages)), SETS_FONT_MODE(PAGE_PC437), INSTANT},
    {OP_FONT_SIZE, ANYWHERE, "font_size",
     "Chooses the built-in characters by their height; 0 is the outline font.",
     OPCODE(0x1F, 0x28, 0x67, 0x01), TAKES({BYTE(height), IN_ROWS, BETWEEN(OUTLINE_SIZE, 32)}),
     SETS_FONT_MODE(8), INSTANT},

    /* 3.7.4.15 to 3.7.4.25. The module caps an outline size instead of cancelling it. */
    {OP_OUTLINE_SIZE, ANYWHERE, "outline_size",
     "Sizes the outline font. What is 0 is worked out from the rest.",
     OPCODE(0x1F, 0x28, 0x67, 0x06),
     TAKES({WORD(line_height)}, {WORD(height), .optional = true}, {WORD(width), .optional = true},
           {WORD(baseline), .is_signed = true, .optional = true}), OTHER_EFFECTS, INSTANT},
    {OP_OUTLINE_FILE, ANYWHERE, "outline_file", "Says where in FROM2 the user's font file is.",
     OPCODE(0x1F, 0x28, 0x67, 0x07),
     TAKES({FIELD(address, 4), HEX, BETWEEN(0, FROM2_SIZE - 1)},
           {FIELD(size, 4), .limit = limit_font_file_size}),
     .ignored_whole = true, CHANGES_MODE(CLASS_ANY, 0), INSTANT},
    {OP_OUTLINE_FONT, ANYWHERE, "outline_font", "Loads an outline font, which takes some seconds.",
     OPCODE(0x1F, 0x28, 0x67, 0x08), TAKES(CHOICE(number, outline_fonts)),
     EFFECTS(CLASS_ANY, CURSOR_IGNORED, MODE_FORGOTTEN, OP_OUTLINE_FILE), LASTS(duration_font_load)},
    {OP_FONT_STYLE, ANYWHERE, "font_style", "Chooses the style of the built-in characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x41), TAKES(CHOICE(mode, font_styles)),
     SETS_FONT_MODE(STYLE_NORMAL), INSTANT},
    {OP_COLOR, ANYWHERE, "color", "Sets the colour of characters, shapes and one-bit pictures.",
     OPCODE(0x1F, 0x28, 0x67, 0x50), TAKES(RGB(color)), SETS_MODE(0xFFFFFF), INSTANT},
    {OP_BACKGROUND_COLOR, ANYWHERE, "background_color", "Sets the background colour.",
     OPCODE(0x1F, 0x28, 0x67, 0x51), TAKES(RGB(color)), SETS_MODE(0x000000), INSTANT},
    {OP_SHADOW_COLOR, ANYWHERE, "shadow_color", "Sets the colour of shadows and borders.",
     OPCODE(0x1F, 0x28, 0x67, 0x52), TAKES(RGB(color)), SETS_MODE(0x000000), INSTANT},
    {OP_USE_BACKGROUND, ANYWHERE, "use_background", "Uses the background colour instead of black.",
     OPCODE(0x1F, 0x28, 0x67, 0x58), TAKES(FLAG(on)), SETS_MODE(false), INSTANT},

    /* 3.7.4.28 to 3.7.4.35 */
    {OP_BLINK, ANYWHERE, "blink", "Blinks the screen `count` times, or from now on if that is 0.",
     OPCODE(0x1F, 0x28, 0x61, 0x11),
     TAKES(CHOICE(mode, blink_modes),
           {BYTE(on_time), .unit = UNIT_TICKS, BETWEEN(1, 0xFF)},
           {BYTE(off_time), .unit = UNIT_TICKS, BETWEEN(1, 0xFF)},
           {BYTE(count), .optional = true}), OTHER_EFFECTS, LASTS(duration_blink)},
    {OP_SCROLL_XY, ANYWHERE, "scroll_xy", "Moves the view through the display memory, `count` times.",
     OPCODE(0x1F, 0x28, 0x61, 0xA0),
     TAKES({WORD(x)}, {WORD(y)}, {WORD(count), BETWEEN(1, 0xFFFF)}, TICKS(time)),
     SCROLLS, LASTS(duration_scroll)},
    {OP_CURTAIN_XY, ANYWHERE, "curtain", "Covers the screen with a colour, in 60 steps of `time` each.",
     OPCODE(0x1F, 0x28, 0x61, 0xA2), TAKES(CHOICE(mode, directions), TICKS(time), RGB(color)),
     OTHER_EFFECTS, LASTS(duration_wipe)},
    {OP_SPRING_XY, ANYWHERE, "spring",
     "Brings in the display memory from x, y, in 60 steps of `time` each.",
     OPCODE(0x1F, 0x28, 0x61, 0xA3), TAKES(CHOICE(mode, directions), TICKS(time), PAGE_X_Y),
     OTHER_EFFECTS, LASTS(duration_wipe)},
    {OP_RANDOM_XY, ANYWHERE, "random_action",
     "Brings in the display memory from x, y in one of three patterns, over 64 times `time`.",
     OPCODE(0x1F, 0x28, 0x61, 0xA4), TAKES({BYTE(mode), BETWEEN(0, 2)}, TICKS(time), PAGE_X_Y),
     OTHER_EFFECTS, LASTS(duration_random)},
    {OP_FADE_IN, ANYWHERE, "fade_in", "Fades in the display memory from x, y.",
     OPCODE(0x1F, 0x28, 0x61, 0xA5), TAKES({BYTE(time), .unit = UNIT_HALF_SECONDS}, PAGE_X_Y),
     OTHER_EFFECTS, LASTS(duration_fade)},
    {OP_FADE_OUT, ANYWHERE, "fade_out", "Fades the screen to black, and leaves it cleared.",
     OPCODE(0x1F, 0x28, 0x61, 0xA6), TAKES({BYTE(time), .unit = UNIT_HALF_SECONDS}),
     OTHER_EFFECTS, LASTS(duration_fade)},
    {OP_DISPLAY_POWER, ANYWHERE, "display_power", "Switches the display on or off.",
     OPCODE(0x1F, 0x28, 0x61, 0x40), TAKES(FLAG(on)), OTHER_EFFECTS, INSTANT},
    {OP_OFF_UNTIL_TOUCH, ANYWHERE, "display_off_until_touch", "Switches the display off until it is touched.",
     OPCODE(0x1F, 0x28, 0x61, 0x40, 0x80), .offered = offers_wake_on_touch, OTHER_EFFECTS, INSTANT},

    /* 3.7.4.37 to 3.7.4.47 */
    {OP_SHAPE, ANYWHERE, "shape", "Draws a line, a box or a filled box, in the colour or the background.",
     OPCODE(0x1F, 0x28, 0x64, 0x11),
     TAKES(CHOICE(mode, shapes), FLAG(on),
           {WORD(x), .limit = limit_window_x}, {WORD(y), .limit = limit_window_y},
           {WORD(x2), .limit = limit_window_x}, {WORD(y2), .limit = limit_window_y}),
     DRAWS_AT_DOT, INSTANT},
    {OP_COLOR_IMAGE, ANYWHERE, "bit_image", "Draws the picture in `data` at the cursor.",
     OPCODE(0x1F, 0x28, 0x66, 0x11),
     TAKES({WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height},
           {BYTE(format), .choices = pixel_formats,
            .domain = {2, {{FORMAT_MONO, FORMAT_RGB16}, {FORMAT_RGB24, FORMAT_BMP}}}}),
     .payload = payload_pixels, DRAWS_AT_CURSOR, INSTANT},
    {OP_PACKAGED_IMAGE, ANYWHERE, "packaged_image", "Draws the runs in `data` at the cursor.",
     OPCODE(0x1F, 0x28, 0x66, 0x21),
     TAKES({WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height},
           {BYTE(format), .choices = pixel_formats,
            .domain = {2, {{FORMAT_RGB6, FORMAT_RGB12}, {FORMAT_RGB24, FORMAT_RGB24}}}}),
     .payload = payload_runs, DRAWS_AT_CURSOR, INSTANT},
    {OP_STORED_COLOR_IMAGE, ANYWHERE, "stored_image",
     "Draws at the cursor from a stored picture that is `stride` pixels wide. `memory` is 0 for RAM, "
     "1 for FROM1, 2 for the display, or 10h plus a bank of FROM2.",
     OPCODE(0x1F, 0x28, 0x66, 0x10),
     TAKES({BYTE(memory), HEX, .domain = {2, {{CODE_RAM, CODE_DISPLAY}, {CODE_FROM2, CODE_FROM2_LAST}}}},
           {TRIPLE(address), HEX, .limit = limit_picture_address}, {WORD(stride)},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height},
           {BYTE(format), .choices = pixel_formats, .limit = limit_stored_format}),
     DRAWS_AT_CURSOR, INSTANT},
    {OP_STORED_PACKAGE, ANYWHERE, "stored_package",
     "Draws at the cursor one picture of the index at `address`.",
     OPCODE(0x1F, 0x28, 0x66, 0x20),
     TAKES({BYTE(memory), HEX, .domain = {2, {{CODE_RAM, CODE_FROM}, {CODE_FROM2, CODE_FROM2_LAST}}}},
           {TRIPLE(address), HEX, .limit = limit_picture_address}, {WORD(number)},
           {BYTE(format), .choices = pixel_formats,
            .domain = {2, {{FORMAT_FROM_INDEX, FORMAT_RGB12}, {FORMAT_RGB24, FORMAT_BMP}}}}),
     DRAWS_AT_CURSOR, INSTANT},
    {OP_MIX, ANYWHERE, "mix", "Says whether backgrounds and black pixels are written or let through.",
     OPCODE(0x1F, 0x77), TAKES(CHOICE(mode, mix_modes)), SETS_MODE(MIX_OPAQUE), INSTANT},
    {OP_DEFINE_WINDOW, ANYWHERE, "define_window", "Defines a user window.",
     OPCODE(0x1F, 0x28, 0x77, 0x02),
     TAKES({BYTE(number), BETWEEN(1, USER_WINDOW_COUNT)}, FIXED(1),
           {WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y},
           {WORD(width), .limit = limit_width_left}, {WORD(height), .limit = limit_rows_left}),
     CHANGES_WINDOW, INSTANT},
    {0},
};
