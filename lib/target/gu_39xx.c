/* The Noritake GU-39xx family. Section numbers are those of DS-954-0001, which misprints several
 * codes; docs/hardware.md lists them. Its successor, GU-3900B, shares most of the rows. */
#include "lib/target/gu_39xx.h"

struct domain limit_picture_address(const struct context *context, const struct arguments *earlier)
{
    return earlier->memory == CODE_RAM    ? limit_ram_address(context, earlier)
           : earlier->memory == CODE_FROM ? limit_from_address(context, earlier)
                                          : limit_display_address(context, earlier);
}

/* A write stays in one block, and bit 0 of both numbers is ignored. Assumed: it must likewise stay
 * in the first 32 KB. */
static struct domain limit_store_size(const struct context *context,
                                      const struct arguments *earlier)
{
    const int32_t address = earlier->address & ~1;
    const struct region *region = model_region(context->model, MEMORY_FROM, address, 1);
    const int32_t span = !region ? 1 : region->block_size ? region->block_size : region->size;
    return range(2, span - address % span + 1);
}

static struct domain limit_scroll_width(const struct context *context,
                                        const struct arguments *earlier)
{
    return context->model->family->scrolls_any_width ? range(1, UINT16_MAX)
                                                     : limit_width(context, earlier);
}

static struct domain limit_dma_size(const struct context *context, const struct arguments *earlier)
{
    return range(1, limit_display_address(context, earlier).spans[0].max + 1 - earlier->address);
}

/* 4.4.2: the view must end within the memory. For 256×32 the table gives less than that, 0A00h. */
static struct domain limit_dma_start(const struct context *context, const struct arguments *earlier)
{
    const struct model *model = context->model;
    const int32_t last = (model->memory_width - model->width) * model->height / 8;
    return range(0, model->height == 32 ? MIN(last, 0x0A00) : last);
}

/* 3.7.4.21, 3.7.4.22 */
static struct duration duration_wipe(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){model->family->wipe_steps, model_ticks(model, arguments->time)};
}

/* 3.7.4.23 gives 8 steps of four ticks, and does not say what the speed changes.
 * Assumed: that is the time at speeds 0 and 1, and a greater speed multiplies it. */
static struct duration duration_random(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){8, model_ticks(model, 4 * MAX(arguments->speed, 1))};
}

/* A picture scrolls as text does, except that speed 0 is four dots a tick (3.7.4.31). */
static struct duration duration_scroll_image(const struct model *model,
                                             const struct arguments *arguments)
{
    if (arguments->speed == 0)
        return (struct duration){(arguments->width + 3) / 4, model->tick_us, .step_dots = 4};
    return scroll_duration(model, arguments->speed, arguments->width);
}

/* The longest wait for the next refresh. Assumed: the screen is refreshed once a tick. */
static struct duration duration_refresh(const struct model *model,
                                        const struct arguments *arguments)
{
    return (struct duration){1, model->tick_us};
}

// clang-format off

const struct choice picture_memories[] = {
    {"ram", CODE_RAM}, {"from", CODE_FROM}, {"display", CODE_DISPLAY}, {0},
};

static const struct choice qualities[] = {{"fast", 0}, {"smooth", 1}, {0}};

#define BRIGHTNESS_LEVEL {BYTE(value), HEX, .domain = {2, {{0x00, 0x04}, {0x10, 0x18}}}}

const struct command gu_39xx_commands[] = {
    /* 3.7.4.1 to 3.7.4.16 */
    {OP_BRIGHTNESS, ANYWHERE, "brightness_level",
     "Sets the brightness: in quarters, or from 10h in eighths.",
     OPCODE(0x1F, 0x58), TAKES(BRIGHTNESS_LEVEL), SETS_VALUE, INSTANT},
    {OP_CODE_PAGE, ANYWHERE, "code_page", "Chooses the characters of codes 80h to FFh.",
     OPCODE(0x1B, 0x74),
     TAKES({BYTE(number), .choices = code_pages,
            .domain = {2, {{PAGE_PC437, PAGE_PC858}, {PAGE_USER, PAGE_USER}}}}),
     SETS_FONT_MODE(PAGE_PC437), INSTANT},
    {OP_FONT_STYLE, ANYWHERE, "font_style", "Chooses the style of characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x41),
     TAKES({BYTE(mode), .choices = font_styles, BETWEEN(STYLE_NORMAL, STYLE_BOLD)}),
     SETS_FONT_MODE(STYLE_NORMAL), INSTANT},

    /* 3.7.4.21, 3.7.4.22 */
    {OP_CURTAIN, ANYWHERE, "curtain",
     "Covers the screen with the byte `value`, in 16 steps of `time` each, or 32 on GU-3900B.",
     OPCODE(0x1F, 0x28, 0x61, 0x12),
     TAKES(CHOICE(mode, directions), TICKS(time), {BYTE(value), HEX}),
     OTHER_EFFECTS, LASTS(duration_wipe)},
    {OP_SPRING, ANYWHERE, "spring",
     "Brings in the display memory from `address`, in 16 steps of `time` each, or 32 on GU-3900B.",
     OPCODE(0x1F, 0x28, 0x61, 0x13),
     TAKES(CHOICE(mode, directions), TICKS(time),
           {WORD(address), HEX, .limit = limit_display_address}),
     OTHER_EFFECTS, LASTS(duration_wipe)},

    /* 3.7.4.26 */
    {OP_SHAPE, ANYWHERE, "shape", "Draws or erases a line, a box or a filled box.",
     OPCODE(0x1F, 0x28, 0x64, 0x11),
     TAKES(CHOICE(mode, shapes), FLAG(on), {WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y},
           {WORD(x2), .limit = limit_x}, {WORD(y2), .limit = limit_y}), DRAWS_AT_DOT, INSTANT},

    /* 3.7.4.29 to 3.7.4.32 */
    {OP_STORE_PICTURES, SETUP_MODE_ONLY, "store_pictures",
     "Writes FROM. Past the first 32 KB it erases the rest of the block.",
     OPCODE(0x1F, 0x28, 0x65, 0x10),
     TAKES({TRIPLE(address), HEX, .limit = limit_from_address},
           {TRIPLE(size), .unit = UNIT_LENGTH, .limit = limit_store_size}),
     .payload = payload_even, OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_STORED_IMAGE, ANYWHERE, "stored_image",
     "Draws at the cursor from a stored picture that is `stride` dots high.",
     OPCODE(0x1F, 0x28, 0x66, 0x10),
     TAKES(CHOICE(memory, picture_memories), {TRIPLE(address), HEX, .limit = limit_picture_address},
           {WORD(stride), IN_ROWS},
           {WORD(width), .limit = limit_width}, {WORD(height), IN_ROWS, .limit = limit_rows},
           FIXED(1)), DRAWS_AT_CURSOR, INSTANT},
    /* Assumed: 256×16, which 3.7.4.31 leaves out of its sizes, has this too. */
    {OP_SCROLL_IMAGE, ANYWHERE, "scroll_image",
     "Scrolls a stored picture in from the window's right edge, on the cursor's rows.",
     OPCODE(0x1F, 0x28, 0x66, 0x90),
     TAKES({BYTE(memory), .choices = picture_memories, BETWEEN(CODE_RAM, CODE_FROM)},
           {TRIPLE(address), HEX, .limit = limit_picture_address}, {WORD(stride), IN_ROWS},
           {WORD(width), .limit = limit_scroll_width}, {WORD(height), IN_ROWS, .limit = limit_rows},
           FIXED(1),
           {BYTE(speed), BETWEEN(0x00, 0x1F)}), USES_CURSOR, LASTS(duration_scroll_image)},
    {OP_SCROLL_QUALITY, ANYWHERE, "scroll_quality", "Trades the speed of scrolling for flicker.",
     OPCODE(0x1F, 0x6D), TAKES(CHOICE(mode, qualities)), OTHER_EFFECTS, INSTANT},

    /* 3.7.4.55 */
    {OP_READ_STATUS, NOT_IN_MACRO, "read_status", "Asks for a fact about the module.",
     OPCODE(0x1F, 0x28, 0x65, 0x40),
     TAKES({BYTE(number), .choices = status_items, BETWEEN(ITEM_BOOT, ITEM_HEIGHT)}),
     REPLY(0x28, 0x65, 0x40), reply_status, OTHER_EFFECTS, INSTANT},
    {0},
};

/* A GU-3900B has these with other ranges or times. */
static const struct command first_series_commands[] = {
    /* 3.7.4.23 */
    {OP_RANDOM, ANYWHERE, "random_action",
     "Brings in the display memory from `address`, in 8 scattered steps.",
     OPCODE(0x1F, 0x28, 0x61, 0x14),
     TAKES({BYTE(speed)}, {WORD(address), HEX, .limit = limit_display_address}),
     OTHER_EFFECTS, LASTS(duration_random)},

    /* 3.7.4.36. Unlike on GU-D, the size may reach past the edge of the memory. */
    {OP_DEFINE_WINDOW, ANYWHERE, "define_window", "Defines a user window.",
     OPCODE(0x1F, 0x28, 0x77, 0x02),
     TAKES({BYTE(number), BETWEEN(1, USER_WINDOW_COUNT)}, FIXED(1),
           {WORD(x), .limit = limit_x}, {WORD(y), IN_ROWS, .limit = limit_y},
           {WORD(width), .limit = limit_width}, {WORD(height), IN_ROWS, .limit = limit_rows}),
     CHANGES_WINDOW, INSTANT},

    /* 3.7.4.38 to 3.7.4.44 */
    {OP_DEFINE_CHARACTERS, ANYWHERE, "define_characters",
     "Defines codes `first` to `last`. For each, `data` has a width and then the columns.",
     OPCODE(0x1B, 0x26),
     TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 16)}, {BYTE(first), HEX, BETWEEN(0x20, 0xFF)},
           {BYTE(last), HEX, .limit = limit_last_code}),
     .payload = payload_characters, PLAIN, INSTANT},
    {OP_DELETE_CHARACTER, ANYWHERE, "delete_character", "Forgets a defined character.",
     OPCODE(0x1B, 0x3F),
     TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 16)}, {BYTE(code), HEX, BETWEEN(0x20, 0xFF)}),
     PLAIN, INSTANT},
    {OP_SAVE_CHARACTERS, SETUP_MODE_ONLY, "save_characters",
     "Copies the defined characters of one size to flash.",
     OPCODE(0x1F, 0x28, 0x65, 0x11),
     TAKES({BYTE(number), .choices = saved_sizes, BETWEEN(SAVED_6X8, SAVED_16X16)}),
     OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_RESTORE_CHARACTERS, NOT_IN_MACRO, "restore_characters",
     "Brings the saved characters of one size back.",
     OPCODE(0x1F, 0x28, 0x65, 0x21),
     TAKES({BYTE(number), .choices = saved_sizes, BETWEEN(SAVED_6X8, SAVED_16X16)}),
     OTHER_EFFECTS, INSTANT},
    /* Assumed: like every other write to flash, this needs user setup mode. */
    {OP_STORE_USER_FONT, SETUP_MODE_ONLY, "store_user_font",
     "Replaces all 128 characters of the code page `user`, in one size.",
     OPCODE(0x1F, 0x28, 0x65, 0x13),
     TAKES({BYTE(height), IN_ROWS, .domain = {2, {{8, 16}, {32, 32}}}}),
     .payload = payload_user_font, OTHER_EFFECTS, LASTS(duration_flash_write)},

    /* 3.7.4.47 */
    {OP_PORT_DIRECTION, ANYWHERE, "port_direction",
     "Makes a whole port an input (0) or an output (1). Port 1 is for input only.",
     OPCODE(0x1F, 0x28, 0x70, 0x01),
     TAKES({BYTE(number), .limit = limit_port}, {BYTE(value), BETWEEN(0, 1)}),
     OTHER_EFFECTS, INSTANT},
    {0},
};

/* 4.4. `number` is the module's address, or FFh for all. */
const struct command gu_39xx_dma_commands[] = {
    {OP_DMA_WRITE, ANYWHERE, "dma_write", "Writes bytes of the display memory.",
     OPCODE(0x02, 0x44),
     TAKES({BYTE(number), HEX}, FIXED(0x46), {WORD(address), HEX, .limit = limit_display_address},
           {WORD(size), .unit = UNIT_LENGTH, .limit = limit_dma_size}),
     .payload = payload_counted, .ignored_whole = true, OTHER_EFFECTS, INSTANT},
    {OP_DMA_SYNCHRONIZE, ANYWHERE, "dma_synchronize", "Waits for the next refresh of the screen.",
     OPCODE(0x02, 0x44), TAKES({BYTE(number), HEX}, FIXED(0x57), FIXED(0x01)),
     OTHER_EFFECTS, LASTS(duration_refresh)},
    {OP_DMA_BRIGHTNESS, ANYWHERE, "dma_brightness",
     "Sets the brightness: in quarters, or from 10h in eighths.",
     OPCODE(0x02, 0x44), TAKES({BYTE(number), HEX}, FIXED(0x58), BRIGHTNESS_LEVEL),
     OTHER_EFFECTS, INSTANT},
    {0},
};

static const struct command first_series_dma_commands[] = {
    {OP_DMA_START, ANYWHERE, "dma_start", "Puts this byte of the display memory at the top left.",
     OPCODE(0x02, 0x44),
     TAKES({BYTE(number), HEX}, FIXED(0x53), {WORD(address), HEX, .limit = limit_dma_start}),
     OTHER_EFFECTS, INSTANT},
    {0},
};

/* 5.2 */
static const struct setting settings[] = {
    GU_39XX_MODE_SETTINGS,
    {"restore_6x8", "Restore the saved 6×8 characters at power-on.",
     SWITCH_RESTORE_SMALL, 0x00, .own = FLAG(on)},
    {"restore_8x16", "Restore the saved 8×16 characters at power-on.",
     SWITCH_RESTORE_LARGE, 0x00, .own = FLAG(on)},
    {"restore_16x16", "Restore the saved 16×16 characters at power-on.",
     SWITCH_RESTORE_TWO_BYTE, 0x00, .own = FLAG(on)},
    GU_39XX_AUTOSTART_SETTING,
    {0},
};

static const struct family family = {
    .name = "GU-39xx",
    .document = "DS-954-0001-02",
    .protocol = PROTOCOL_NORITAKE,
    .command_groups = (const struct command *const[]){
        noritake_commands, monochrome_commands, storage_commands, monochrome_storage_commands,
        drawing_commands, gu_39xx_commands, first_series_commands, NULL},
    .regions = (const struct region[]){GU_39XX_FROM_REGIONS, {MEMORY_RAM, 0, 1 << 10, 0, 1}, {0}},
    .settings = settings,
    .cells = (const struct cell[]){{6, 8, 0}, {8, 16, ALL_TWO_BYTE_SETS}, {16, 32, 0}, {0}},
    .row_height = 8,
    .long_wait_us = 500000,
    .brightness = {.zero = 0x10, .steps = 8, .dimmest = 1},
    .switch_count = 32,
    .port_count = 2,
    .port_mask = 0xFF,
    .input_only_ports = 1 << 1,
    .ports_turn_whole = true,
    .download_characters = 16,
    .wipe_steps = 16,
    .ram_macro_size = 256,
    .macro_slot_size = 4 << 10,
    .program_macro_escape = "DS-954-0001 gives no way back in; before you rely on the TEST terminal (section 2) or DIP switch 7 (5.1.4), see DS-954-0003",
    .likeliest_silence = "the cable must carry DTR, without which the module holds back every reply, and DIP switches 6 and 7 must be off",
    .default_baud = 38400,
    .bauds = (const int[]){38400, 19200, 0},
    .takes_packets = true,
    .last_address = 0x0F,
};

/* 4 */
static const struct family dma_family = {
    .name = "GU-39xx DMA",
    .document = "DS-954-0001-02",
    .command_groups = (const struct command *const[]){
        gu_39xx_dma_commands, first_series_dma_commands, NULL},
    .last_address = 0x0F,
    GU_39XX_DMA_FAMILY,
};

static bool configure(struct model *model, struct error *error)
{
    if (model->dma) {
        model->family = &dma_family;
        model->macro_slots = 0;
    }
    return true;
}

static const struct model_options options = {
    configure, {{MODEL_FIELD(dma), {.choices = truth_values}}},
};

/* 3.2, 3.7.4.15, 3.7.4.18 */
const struct model gu_39xx_models[] = {
    /*                        screen   memory  tick  magnification */
    GU_39XX("GU256X16M-3900",  256,  16, 2048, 14000, 1),
    GU_39XX("GU256X32D-3900",  256,  32, 1024, 14000, 2),
    GU_39XX("GU256X64D-3900",  256,  64,  512, 14000, 4),
    GU_39XX("GU256X64E-3900",  256,  64,  512, 14000, 4),
    GU_39XX("GU256X64F-3900",  256,  64,  512, 14000, 4),
    GU_39XX("GU256X128E-3900", 256, 128,  512, 16000, 4),
    /* Assumed: its own specification is DS-903-0001, and it differs from the E only in pitch. */
    GU_39XX("GU256X128C-3900", 256, 128,  512, 16000, 4),
    GU_39XX("GU384X32L-3900",  384,  32, 1024, 13000, 2),
    GU_39XX("GU512X32H-3900",  512,  32, 1024, 14000, 2),
    {.family = NULL},
};
