/* The Noritake GU-7000 family, which stores nothing and never replies. Section numbers are those
 * of DS-2160-0001, the specification of the GU140X16J-7003D. */
#include "lib/target/families.h"
#include "lib/target/rows.h"

static struct domain limit_characters_x(const struct context *context,
                                        const struct arguments *earlier)
{
    const struct span in_memory = limit_x(context, earlier).spans[0];
    return (struct domain){2, {in_memory, {CHARACTERS_CONTINUE, CHARACTERS_CONTINUE}}};
}

/* Assumed: a sibling, which is any other GU-7000, differs from the 7003D only in its sizes. Older
 * ones lack the dot-unit commands, and have a receive buffer of 12 bytes. */
static bool configure_sibling(struct model *model, struct error *error)
{
    model->memory_height = model->height;
    if (model->memory_width < model->width)
        return fail(error, STATUS_BAD_INPUT, "'memory_width' is less than 'width'");
    return true;
}

// clang-format off

/* These are GU-D's dot-unit commands, but their positions range over all of the memory. */
static const struct command commands[] = {
    /* 7.1.31 to 7.1.33 */
    {OP_COPY_AREA, ANYWHERE, "copy_area", "Copies a part of the display memory to any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x20),
     TAKES({WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y}, FIXED(CODE_DISPLAY),
           ZEROS(3), ZEROS(2),
           {WORD(source_x), .limit = limit_x}, {WORD(source_y), .limit = limit_y},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     COPIES_TO_DOT, INSTANT},
    {OP_BIT_IMAGE_AT, ANYWHERE, "bit_image_at", "Draws the picture in `data` at any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x21),
     TAKES({WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     .payload = payload_columns, DRAWS_AT_DOT, INSTANT},
    {OP_CHARACTERS_AT, ANYWHERE, "characters_at",
     "Writes the codes in `data` at any dot, unmagnified. An `x` of FFFFh goes on from the last.",
     OPCODE(0x1F, 0x28, 0x64, 0x30),
     TAKES({WORD(x), .limit = limit_characters_x}, {WORD(y), .limit = limit_y}, FIXED(0),
           {BYTE(size), .unit = UNIT_LENGTH}),
     .payload = payload_counted, WRITES_AT_DOT, INSTANT},
    {0},
};

static const struct family family = {
    .name = "GU-7000",
    .document = "DS-2160-0001-00",
    .protocol = PROTOCOL_NORITAKE_WRITE_ONLY,
    .command_groups = (const struct command *const[]){
        noritake_commands, monochrome_commands, dot_unit_commands, commands, NULL},
    .regions = (const struct region[]){{0}},
    .settings = (const struct setting[]){{0}},
    .cells = (const struct cell[]){{7, 8, 0}, {0}},
    .row_height = 8,
    .long_wait_us = 500000,
    .brightness = {.zero = 0, .steps = 8, .dimmest = 1},
    .download_characters = 16,
    .spaces_small_characters = true,
    .wraps_by_tab = true,
    .lowers_bottom_line = true,
    .ends_blink_with_zeros = true,
    .default_baud = 38400,
    .bauds = (const int[]){38400, 115200, 19200, 9600, 0},
    .receive_buffer = 252,
};

static const struct model_options sibling_options = {
    configure_sibling,
    {{MODEL_FIELD(width), {RANGE(1, 2048)}, .required = true},
     {MODEL_FIELD(height), {RANGE(8, 128), .step = 8}, .required = true},
     {MODEL_FIELD(memory_width), {RANGE(1, 2048)}, .required = true}},
};

const struct model gu_7000_models[] = {
    {"GU140X16J-7003D", &family, 140, 16, 512, 16, .color_bits = 1, .tick_us = 14000,
     .magnify_height_max = 2},
    {0},
};

const struct model gu_7000_sibling = {
    "GU-7000", &family, .color_bits = 1, .tick_us = 14000, .magnify_height_max = 2,
    .options = &sibling_options,
};
