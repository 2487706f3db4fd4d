/* The Noritake GU-7000 family, which stores nothing and never replies, and GU-79xx, which adds
 * larger characters and pictures in FROM. Section numbers are those of DS-2160-0001 (the
 * GU140X16J-7003D), and for GU-79xx those of DS-1385-0001 (the GU140X32F-7903). */
#include "lib/target/families.h"
#include "lib/target/rewrite.h"
#include "lib/target/rows.h"

static bool has_dot_commands(const struct model *model)
{
    return model->generation != GENERATION_FIRST;
}

static struct extent payload_bank(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){.size = FROM_BANK_SIZE};
}

static struct extent payload_sum(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){.size = BANK_SUM_SIZE + 1};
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
     .offered = has_dot_commands, COPIES_TO_DOT, INSTANT},
    {OP_BIT_IMAGE_AT, ANYWHERE, "bit_image_at", "Draws the picture in `data` at any dot.",
     OPCODE(0x1F, 0x28, 0x64, 0x21),
     TAKES({WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     .payload = payload_columns, .offered = has_dot_commands, DRAWS_AT_DOT, INSTANT},
    {OP_CHARACTERS_AT, ANYWHERE, "characters_at",
     "Writes the codes in `data` at any dot, unmagnified. An `x` of FFFFh goes on from the last.",
     OPCODE(0x1F, 0x28, 0x64, 0x30),
     TAKES({WORD(x), .limit = limit_text_x}, {WORD(y), .limit = limit_y}, FIXED(0),
           {BYTE(size), .unit = UNIT_LENGTH}),
     .payload = payload_counted, .offered = has_dot_commands, WRITES_AT_DOT, INSTANT},
    {0},
};

static const struct choice memories[] = {{"from", CODE_FROM}, {0}};

static const struct command gu_79xx_commands[] = {
    /* 7.1.11 to 7.1.13 */
    {OP_FONT_SIZE, ANYWHERE, "font_size", "Chooses the built-in characters by their height.",
     OPCODE(0x1F, 0x28, 0x67, 0x01), TAKES({BYTE(height), IN_ROWS, .limit = limit_font_size}),
     SETS_FONT_MODE(8), INSTANT},
    {OP_TWO_BYTE, ANYWHERE, "two_byte", "Reads pairs of codes as two-byte characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x02), TAKES(FLAG(on)), SETS_FONT_MODE(false), INSTANT},
    {OP_TWO_BYTE_SET, ANYWHERE, "two_byte_set", "Chooses the language of two-byte characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x0F), TAKES(CHOICE(number, two_byte_sets)),
     SETS_FONT_MODE(SET_KOREAN), INSTANT},

    /* 7.1.33 */
    {OP_STORED_IMAGE, ANYWHERE, "stored_image",
     "Draws at the cursor from a stored picture that is `stride` dots high.",
     OPCODE(0x1F, 0x28, 0x66, 0x10),
     TAKES(CHOICE(memory, memories), {TRIPLE(address), HEX, .limit = limit_from_address},
           {WORD(stride), IN_ROWS},
           {WORD(width), .limit = limit_width}, {WORD(height), IN_ROWS, .limit = limit_rows},
           FIXED(1)), DRAWS_AT_CURSOR, INSTANT},

    /* Application note APF200 5.6.5. Assumed: the offsets have GU-D's ranges. */
    {OP_STORED_IMAGE_AT, ANYWHERE, "stored_image_at",
     "Draws at any dot a part of a picture in FROM that is `stride` dots high.",
     OPCODE(0x1F, 0x28, 0x64, 0x20),
     TAKES({WORD(x), .limit = limit_x}, {WORD(y), .limit = limit_y}, FIXED(CODE_FROM),
           {TRIPLE(address), HEX, .limit = limit_from_address}, {WORD(stride), IN_ROWS},
           {WORD(source_x)}, {WORD(source_y)},
           {WORD(width), .limit = limit_width}, {WORD(height), .limit = limit_height}, FIXED(1)),
     .offered = has_dot_commands, DRAWS_AT_DOT, INSTANT},

    /* 7.1.43 to 7.1.45 */
    {OP_REWRITE_BANK, ANYWHERE, "rewrite_bank", "In re-write mode, writes 32 KB of FROM.",
     OPCODE(0x42, 0xBD), TAKES({BYTE(number), BETWEEN(0x00, 0x0F)}), .payload = payload_bank,
     .no_statement = true, .rewrite_only = true, OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_REWRITE_SUM, ANYWHERE, "rewrite_sum",
     "In re-write mode, checks the sum of what was written. `data` is the sum, then any byte.",
     OPCODE(0x53, 0xAC), .payload = payload_sum,
     .no_statement = true, .rewrite_only = true, OTHER_EFFECTS, INSTANT},
    {OP_REWRITE_END, ANYWHERE, "rewrite_end", "Leaves re-write mode, and initialises.",
     OPCODE(0x45, 0xBA), .no_statement = true, .rewrite_only = true,
     RESETS, LASTS(duration_restart)},
    {0},
};

#define GU_7000_GROUPS noritake_commands, monochrome_commands, dot_unit_commands, commands
#define GU_7000_FAMILY                                     \
    .protocol = PROTOCOL_NORITAKE_WRITE_ONLY,              \
    .settings = (const struct setting[]){{0}},             \
    .row_height = 8,                                       \
    .long_wait_us = 500000,                                \
    .brightness = {.zero = 0, .steps = 8, .dimmest = 1},   \
    .download_characters = 16,                             \
    .spaces_small_characters = true,                       \
    .wraps_by_tab = true,                                  \
    .lowers_bottom_line = true,                            \
    .ends_blink_with_zeros = true,                         \
    .default_baud = 38400,                                 \
    .bauds = (const int[]){38400, 115200, 19200, 9600, 0}, \
    .receive_buffer = 252

const struct family gu_7000_family = {
    .name = "GU-7000",
    .document = "DS-916-0001-04 (first generation), DS-1718-0001-01 (B) and DS-2160-0001-00 (D)",
    .command_groups = (const struct command *const[]){GU_7000_GROUPS, NULL},
    .regions = (const struct region[]){{0}},
    .cells = (const struct cell[]){{7, 8, 0}, {0}},
    GU_7000_FAMILY,
};

/* Assumed: a later generation adds to the 7903 just what it adds to a GU-7000, and
 * OP_STORED_IMAGE_AT. */
const struct family gu_79xx_family = {
    .name = "GU-79xx",
    .document = "DS-1385-0001-01",
    .command_groups = (const struct command *const[]){GU_7000_GROUPS, gu_79xx_commands, NULL},
    .regions = (const struct region[]){{MEMORY_FROM, 0, 512 << 10, FROM_BANK_SIZE, 1}, {0}},
    .cells = (const struct cell[]){{7, 8, 0}, {8, 16, ALL_TWO_BYTE_SETS}, {0}},
    GU_7000_FAMILY,
};
