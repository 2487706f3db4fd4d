/* The Noritake GU-3900B family. It has the commands of GU-39xx (gu_39xx.c), many that GT-CP has too
 * (extended.c), and those here. Section numbers are those of DS-1600-0008. */
#include "lib/target/gu_39xx.h"

static struct domain limit_display_stride(const struct context *context,
                                          const struct arguments *earlier)
{
    return range(context->model->memory_height, context->model->memory_height);
}

/* 5.4.1.2: a box starts at a byte of the display memory, and must lie within that memory. */
static struct domain limit_box_width(const struct context *context, const struct arguments *earlier)
{
    const struct model *model = context->model;
    return range(1, model->memory_width - earlier->address / (model->memory_height / 8));
}

static struct domain limit_box_rows(const struct context *context, const struct arguments *earlier)
{
    const int height = context->model->memory_height;
    return range(8, height - earlier->address % (height / 8) * 8);
}

static size_t reply_position(const struct model *model, const struct arguments *arguments)
{
    return 2;
}

/* 4.7.4.26 */
static struct duration duration_random(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){8, model_ticks(model, 4 * arguments->speed)};
}

// clang-format off

#define POSITION {WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y}
#define SIZE {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}
#define CHARACTERS_AT(replies) \
    OPCODE(0x1F, 0x28, 0x64, 0x30), \
    TAKES({WORD(x), .limit = limit_text_x}, {WORD(y), .limit = limit_y}, FIXED(replies), \
          {BYTE(size), .unit = UNIT_LENGTH}), .payload = payload_counted

static const struct command commands[] = {
    /* 4.7.4.26 to 4.7.4.28 */
    {OP_RANDOM, ANYWHERE, "random_action",
     "Brings in the display memory from `address`, in 8 scattered steps of 4 ticks times `speed`.",
     OPCODE(0x1F, 0x28, 0x61, 0x14),
     TAKES({BYTE(speed)}, {WORD(address), HEX, .limit = limit_display_address}),
     OTHER_EFFECTS, LASTS(duration_random)},
    {OP_AUTO_OFF, ANYWHERE, "display_auto_off",
     "Switches the display on, and off after a time. The next byte to arrive cancels this.",
     OPCODE(0x1F, 0x28, 0x61, 0x40, 0x10), OTHER_EFFECTS, INSTANT},
    {OP_AUTO_OFF_TIME, ANYWHERE, "display_auto_off_minutes",
     "Sets the time of display_auto_off, which is 30 minutes at first.",
     OPCODE(0x1F, 0x28, 0x61, 0x40, 0x11), TAKES({BYTE(count), BETWEEN(1, 0xFF)}),
     OTHER_EFFECTS, INSTANT},

    /* 4.7.4.31. The first row is the case of the second that is GU-D's copy_area.
     * Assumed: the display memory is read with the stride that it has in 4.7.4.37. */
    {OP_COPY_AREA, ANYWHERE, "copy_area", "Copies a part of the display memory to any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x20),
     TAKES(POSITION, FIXED(CODE_DISPLAY), ZEROS(3),
           {WORD(stride), IN_ROWS, .limit = limit_display_stride, .optional = true},
           {WORD(source_x), .limit = limit_x}, {WORD(source_y), .limit = limit_y}, SIZE, FIXED(1)),
     COPIES_TO_DOT, INSTANT},
    {OP_STORED_IMAGE_AT, ANYWHERE, "stored_image_at",
     "Draws at any dot a part of a stored picture that is `stride` dots high.",
     OPCODE(0x1F, 0x28, 0x64, 0x20),
     TAKES(POSITION, CHOICE(memory, picture_memories),
           {TRIPLE(address), HEX, .limit = limit_picture_address}, {WORD(stride), IN_ROWS},
           {WORD(source_x)}, {WORD(source_y)}, SIZE, FIXED(1)), DRAWS_AT_DOT, INSTANT},

    /* 4.7.4.32, 4.7.4.33 */
    {OP_BIT_IMAGE_AT, ANYWHERE, "bit_image_at", "Draws the picture in `data` at any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x21), TAKES(POSITION, SIZE, FIXED(1)),
     .payload = payload_columns, DRAWS_AT_DOT, INSTANT},
    {OP_CHARACTERS_AT, ANYWHERE, "characters_at",
     "Writes the codes in `data` at any dot, unmagnified and not bold. An `x` of FFFFh goes on from "
     "the last.",
     CHARACTERS_AT(false), WRITES_AT_DOT, INSTANT},
    {OP_CHARACTERS_AT, ANYWHERE, "characters_at_and_report",
     "Is characters_at, and replies with the next `x`, or FFFFh if that is far outside the window.",
     CHARACTERS_AT(true), REPLY(0x28, 0x64, 0x30), reply_position, WRITES_AT_DOT, INSTANT},

    /* 4.7.4.43 */
    {OP_DEFINE_WINDOW, ANYWHERE, "define_window", "Defines a user window.",
     OPCODE(0x1F, 0x28, 0x77, 0x02),
     TAKES({BYTE(number), BETWEEN(1, USER_WINDOW_COUNT)}, FIXED(1),
           {WORD(x), .limit = limit_x}, {WORD(y), IN_ROWS, .limit = limit_y},
           {WORD(width), .limit = limit_width_left},
           {WORD(height), IN_ROWS, .limit = limit_rows_left}), CHANGES_WINDOW, INSTANT},

    /* 4.7.4.70. Rates 07h to 0Bh are forbidden. */
    {OP_SERIAL_SETTINGS, ANYWHERE, "serial_settings",
     "Changes the baud rate and parity at once, until the next restart; `factory` is 19200.",
     OPCODE(0x1F, 0x28, 0x69, 0x10), TAKES(CHOICE(value, bauds), CHOICE(mode, parities)),
     OTHER_EFFECTS, INSTANT},
    {0},
};

/* 5.4.1.2, 5.4.1.3. Unlike on GU-39xx, the view may start anywhere, and wraps round. */
static const struct command dma_commands[] = {
    {OP_DMA_BOX, ANYWHERE, "dma_box",
     "Writes a box of the display memory, whose top left is the byte at `address`.",
     OPCODE(0x02, 0x44),
     TAKES({BYTE(number), HEX}, FIXED(0x42), {WORD(address), HEX, .limit = limit_display_address},
           {WORD(width), .limit = limit_box_width}, {WORD(height), IN_ROWS, .limit = limit_box_rows}),
     .payload = payload_columns, .ignored_whole = true, OTHER_EFFECTS, INSTANT},
    {OP_DMA_START, ANYWHERE, "dma_start", "Puts this byte of the display memory at the top left.",
     OPCODE(0x02, 0x44),
     TAKES({BYTE(number), HEX}, FIXED(0x53), {WORD(address), HEX, .limit = limit_display_address}),
     OTHER_EFFECTS, INSTANT},
    {0},
};

/* 6.2. Assumed: switch 11 takes only the magnifications that the command takes. */
static const struct setting settings[] = {
    GU_39XX_MODE_SETTINGS,
    EXTENDED_RESTORE_SETTINGS,
    GU_39XX_AUTOSTART_SETTING,
    {"baud", "The baud rate when DIP switch 5 is on; `factory` is 19200.",
     SWITCH_BAUD, 0x00, .own = CHOICE(value, bauds)},
    {"parity", "The parity when DIP switch 5 is on.",
     SWITCH_PARITY, 0x00, .own = CHOICE(value, parities)},
    {"address_base", "Its upper four bits are added to the address of DIP switches 1 to 4.",
     SWITCH_ADDRESS_BASE, 0x00, .own = {BYTE(value), HEX}},
    {"acknowledge_packets", "Answer each good packet with 06h.",
     SWITCH_ACKNOWLEDGE_PACKETS, 0x00, .own = FLAG(on)},
    MACRO_END_SETTINGS,
    {0},
};

static const struct family family = {
    .name = "GU-3900B",
    .document = "DS-1600-0008-00",
    .protocol = PROTOCOL_NORITAKE,
    .command_groups = (const struct command *const[]){
        noritake_commands, monochrome_commands, storage_commands, monochrome_storage_commands,
        drawing_commands, gu_39xx_commands, extended_commands, commands, NULL},
    .regions = (const struct region[]){
        GU_39XX_FROM_REGIONS, {MEMORY_RAM, 0, 4 << 10, 0, 1},
        {MEMORY_GENERAL_FROM, 0, 64 << 10, 4 << 10, 1, PACK_WITHIN_BLOCKS}, {0}},
    .settings = settings,
    .cells = (const struct cell[]){
        {6, 8, 0}, {8, 16, ALL_TWO_BYTE_SETS}, {12, 24, 0}, {16, 32, 1 << SET_JAPANESE}, {0}},
    .row_height = 8,
    .long_wait_us = 500000,
    .brightness = {.zero = 0x10, .steps = 8, .dimmest = 1},
    .switch_count = 64,
    .port_count = 2,
    .port_mask = 0xFF, /* Assumed: all eight bits, which the hardware sheets may limit. */
    .download_characters = 16,
    .wipe_steps = 32,
    .scrolls_any_width = true,
    .spaces_every_size = true,
    .skips_oversized = true,
    .ram_macro_size = 16 << 10,
    .macro_slot_size = 4 << 10,
    .macros_span = true, /* Assumed: one that would run past slot 4 is cancelled. */
    .finishes_blink = true, /* 4.7.4.23 */
    .program_macro_escape = "DS-1600-0008 gives no way back in; before you rely on the TEST terminal (section 2) or DIP switch 7 (6.1.4), see DS-1600-0006",
    .likeliest_silence = "the cable must carry DTR, without which the module holds back every reply, and DIP switches 6 and 7 must be off",
    .default_baud = 38400,
    .bauds = (const int[]){38400, 115200, 19200, 9600, 57600, 4800, 0},
    .takes_packets = true,
    .last_address = 0xFE,
};

/* 5 */
static const struct family dma_family = {
    .name = "GU-3900B DMA",
    .document = "DS-1600-0008-00",
    .command_groups = (const struct command *const[]){gu_39xx_dma_commands, dma_commands, NULL},
    .last_address = 0xFE,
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

/* 3.1, 3.2, 4.7.4.18. The specification has sizes, and no part numbers. Those of 256×64 and 256×128
 * are published. Assumed: the letters of the others, which give only the dot pitch. */
const struct model gu_3900b_models[] = {
    /*                         screen   memory  tick  magnification */
    GU_39XX("GU128X128D-3900B", 128, 128,  256, 14000, 4),
    GU_39XX("GU256X16M-3900B",  256,  16, 2048, 14000, 1),
    GU_39XX("GU256X32D-3900B",  256,  32, 1024, 14000, 2),
    GU_39XX("GU256X64D-3900B",  256,  64,  512, 14000, 4),
    GU_39XX("GU256X64C-3900B",  256,  64,  512, 14000, 4),
    GU_39XX("GU256X128C-3900B", 256, 128,  512, 15000, 4),
    GU_39XX("GU256X128D-3900B", 256, 128,  512, 15000, 4),
    GU_39XX("GU256X128E-3900B", 256, 128,  512, 15000, 4),
    GU_39XX("GU320X32D-3900B",  320,  32, 1024, 14000, 2),
    GU_39XX("GU384X32L-3900B",  384,  32, 1024, 13000, 2),
    GU_39XX("GU512X32H-3900B",  512,  32, 1024, 14000, 2),
    {.family = NULL},
};
