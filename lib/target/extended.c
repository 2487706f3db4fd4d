/* The commands that GU-3900B added to those of GU-39xx, and that GT-CP has too: larger characters,
 * general-purpose memory, and lists of switches. Section numbers are those of DS-2007-0009. */
#include "lib/target/rows.h"

/* The size comes first on the wire, so it limits which memories and addresses are valid. Only FROM2
 * takes more than an area of general FROM, or a copy or a read of no bytes. */
static struct domain limit_transfer_size(const struct context *context,
                                         const struct arguments *earlier)
{
    return context->model->family->has_from2 ? range(0, 0xFFFFFF)
                                             : range(1, GENERAL_FROM_AREA_SIZE);
}

static struct domain limit_store_size(const struct context *context,
                                      const struct arguments *earlier)
{
    return range(1, limit_transfer_size(context, earlier).spans[0].max);
}

static struct domain limit_general_memory(const struct context *context,
                                          const struct arguments *earlier)
{
    const int32_t first = earlier->size <= GENERAL_RAM_SIZE ? CODE_GENERAL_RAM : CODE_GENERAL_FROM;
    const bool small = earlier->size >= 1 && earlier->size <= GENERAL_FROM_AREA_SIZE;
    if (!context->model->family->has_from2)
        return range(first, CODE_GENERAL_FROM);
    return (struct domain){1 + small, {{CODE_FROM2, CODE_FROM2_LAST}, {first, CODE_GENERAL_FROM}}};
}

/* A store's size is that of its data, which may not be known yet. It is at least 1. */
static struct domain limit_store_memory(const struct context *context,
                                        const struct arguments *earlier)
{
    return limit_general_memory(context, &(struct arguments){.size = MAX(earlier->size, 1)});
}

/* In FROM2 the bytes may run on into the next bank, but not past the end. */
static struct domain addresses_for(const struct model *model, int32_t code, int32_t size)
{
    if (code == CODE_GENERAL_RAM)
        return range(0, GENERAL_RAM_SIZE - size);
    if (code == CODE_GENERAL_FROM || !model->family->has_from2)
        return range(0, model_memory_size(model, MEMORY_GENERAL_FROM) - size);
    const int32_t left = FROM2_SIZE - (code - CODE_FROM2) * FROM2_BANK_SIZE;
    return range(0, MIN(FROM2_BANK_SIZE - 1, left - MAX(size, 1)));
}

static struct domain limit_general_address(const struct context *context,
                                           const struct arguments *earlier)
{
    return addresses_for(context->model, earlier->memory, earlier->size);
}

static struct domain limit_source_address(const struct context *context,
                                          const struct arguments *earlier)
{
    return addresses_for(context->model, earlier->source_memory, earlier->size);
}

/* A store may not run on from one area of general FROM into the next (3.3.5). Assumed: the module
 * gives up at the first byte beyond it. */
static struct extent payload_general_memory(const struct context *context,
                                            const struct arguments *arguments)
{
    const int32_t room = GENERAL_FROM_AREA_SIZE - arguments->address % GENERAL_FROM_AREA_SIZE;
    if (arguments->memory == CODE_GENERAL_FROM && arguments->size > room)
        return (struct extent){(size_t)room + 1, .cancelled = true,
                               .rule = "a write to general FROM must stay within one area of 4 KB"};
    return payload_counted(context, arguments);
}

/* Each item starts with the number of a switch. */
static struct extent measure_switches(const struct context *context,
                                      const struct arguments *arguments, size_t item_size)
{
    for (size_t i = 0; i < MIN((size_t)arguments->size, arguments->data.size); i += item_size) {
        if (arguments->data.data[i] >= context->model->family->switch_count)
            return (struct extent){i + 1, .cancelled = true};
    }
    return payload_counted(context, arguments);
}

static struct extent payload_switch_pairs(const struct context *context,
                                          const struct arguments *arguments)
{
    return measure_switches(context, arguments, 2);
}

static struct extent payload_switch_numbers(const struct context *context,
                                            const struct arguments *arguments)
{
    return measure_switches(context, arguments, 1);
}

static struct extent payload_extension_font(const struct context *context,
                                            const struct arguments *arguments)
{
    return (struct extent){EXTENSION_FONT_SIZE};
}

static struct extent payload_32x32(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){32 * 32 / 8};
}

static size_t reply_counted(const struct model *model, const struct arguments *arguments)
{
    return (size_t)arguments->size;
}

/* A copy gives its size as a parameter, and a store by its payload. */
static struct duration duration_memory_write(const struct model *model,
                                             const struct arguments *arguments)
{
    if (arguments->memory == CODE_GENERAL_RAM)
        return (struct duration){0};
    return (struct duration){
        .deaf_us = flash_write_us(MAX((size_t)arguments->size, arguments->data.size))};
}

// clang-format off

static const struct choice font_widths[] = {
    {"fixed", WIDTH_FIXED}, {"proportional", WIDTH_PROPORTIONAL},
    {"proportional_wide", WIDTH_PROPORTIONAL_WIDE}, {"proportional_wider", WIDTH_PROPORTIONAL_WIDER},
    {0},
};

#define JAPANESE_SPARE_CODE {WORD(code), HEX, .big_endian = true, BETWEEN(0xEC40, 0xEC4F)}
#define GENERAL_PLACE(memories) \
    {BYTE(memory), HEX, .limit = (memories)}, {TRIPLE(address), HEX, .limit = limit_general_address}

const struct command extended_commands[] = {
    /* 3.7.2, 3.7.4.1 to 3.7.4.25 */
    {OP_CLEAR_LINE, ANYWHERE, "clear_line", "Clears the cursor's line, and goes to its start.",
     OPCODE(0x18), MOVES_CURSOR, INSTANT},
    {OP_CLEAR_LINE_END, ANYWHERE, "clear_line_end", "Clears the line from the cursor on.",
     OPCODE(0x19), EFFECTS(CLASS_PLAIN, CURSOR_USED, MODES_KEPT), INSTANT},
    {OP_SCROLL_ON_MODE, ANYWHERE, "scroll_on_mode",
     "Is horizontal scroll mode, in which already the next character scrolls.", OPCODE(0x1F, 0x05),
     EFFECTS(CLASS_ANY, CURSOR_MOVED, MODES_KEPT), INSTANT},
    {OP_TWO_BYTE_SET, ANYWHERE, "two_byte_set_as_gu_d", "Is two_byte_set under GU-D's code.",
     OPCODE(0x1F, 0x28, 0x67, 0x0F), TAKES(CHOICE(number, two_byte_sets)),
     SETS_FONT_MODE(SET_JAPANESE), INSTANT},
    {OP_FONT_WIDTH, ANYWHERE, "font_width", "Chooses the spacing of the built-in characters.",
     OPCODE(0x1F, 0x28, 0x67, 0x04), TAKES(CHOICE(mode, font_widths)),
     SETS_FONT_MODE(WIDTH_FIXED), INSTANT},
    {OP_EXTENSION_FONT, ANYWHERE, "extension_font", "Chooses a table of the extension font; 0 is none.",
     OPCODE(0x1F, 0x28, 0x67, 0x05), TAKES({BYTE(number)}), OTHER_EFFECTS, INSTANT},

    /* 3.7.4.49 to 3.7.4.58 */
    {OP_DEFINE_CHARACTERS, ANYWHERE, "define_characters",
     "Defines codes `first` to `last`. For each, `data` has a width and then the columns.",
     OPCODE(0x1B, 0x26),
     TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 32)}, {BYTE(first), HEX, BETWEEN(0x20, 0xFF)},
           {BYTE(last), HEX, .limit = limit_last_code}),
     .payload = payload_characters, PLAIN, INSTANT},
    {OP_DELETE_CHARACTER, ANYWHERE, "delete_character", "Forgets a defined character.",
     OPCODE(0x1B, 0x3F),
     TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 32)}, {BYTE(code), HEX, BETWEEN(0x20, 0xFF)}),
     PLAIN, INSTANT},
    {OP_DEFINE_32X32, ANYWHERE, "define_32x32", "Defines a large Japanese character.",
     OPCODE(0x1F, 0x28, 0x67, 0x14), TAKES(JAPANESE_SPARE_CODE), .payload = payload_32x32,
     OTHER_EFFECTS, INSTANT},
    {OP_DELETE_32X32, ANYWHERE, "delete_32x32", "Forgets a defined large Japanese character.",
     OPCODE(0x1F, 0x28, 0x67, 0x15), TAKES(JAPANESE_SPARE_CODE), OTHER_EFFECTS, INSTANT},
    {OP_SAVE_CHARACTERS, SETUP_MODE_ONLY, "save_characters",
     "Copies the defined characters of one size to flash.",
     OPCODE(0x1F, 0x28, 0x65, 0x11), TAKES(CHOICE(number, saved_sizes)),
     OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_RESTORE_CHARACTERS, NOT_IN_MACRO, "restore_characters",
     "Brings the saved characters of one size back.",
     OPCODE(0x1F, 0x28, 0x65, 0x21), TAKES(CHOICE(number, saved_sizes)), OTHER_EFFECTS, INSTANT},
    {OP_STORE_USER_FONT, SETUP_MODE_ONLY, "store_user_font",
     "Replaces all 128 characters of the code page `user`, in one size.",
     OPCODE(0x1F, 0x28, 0x65, 0x13), TAKES({BYTE(height), IN_ROWS, BETWEEN(8, 32)}),
     .payload = payload_user_font, OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_STORE_EXTENSION_FONT, SETUP_MODE_ONLY, "store_extension_font",
     "Replaces the extension font, whose format is the vendor's own.",
     OPCODE(0x1F, 0x28, 0x65, 0x15), TAKES(FIXED(1), FIXED(1)), .payload = payload_extension_font,
     OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_DELETE_EXTENSION_FONT, SETUP_MODE_ONLY, "delete_extension_font", "Deletes the extension font.",
     OPCODE(0x1F, 0x28, 0x65, 0x15), TAKES(FIXED(1), FIXED(0)),
     OTHER_EFFECTS, LASTS(duration_flash_write)},

    /* 3.7.4.61, 3.7.4.67 to 3.7.4.69 */
    {OP_PORT_DIRECTION, ANYWHERE, "port_direction", "Makes the bits set in `value` outputs.",
     OPCODE(0x1F, 0x28, 0x70, 0x01),
     TAKES({BYTE(number), .limit = limit_port}, {BYTE(value), HEX}), OTHER_EFFECTS, INSTANT},
    {OP_MACRO_END, NOT_IN_MACRO, "macro_end",
     "With `on`, only the byte `code` ends a macro. With `keep`, its end does not clear the screen.",
     OPCODE(0x1F, 0x28, 0x69, 0x20), TAKES(FLAG(on), {BYTE(code), HEX}, FLAG(keep)),
     OTHER_EFFECTS, INSTANT},
    {OP_SET_SWITCHES, SETUP_MODE_ONLY, "set_switches",
     "Writes several memory switches. `data` has a number and a value for each.",
     OPCODE(0x1F, 0x28, 0x65, 0x03, 0xFF),
     TAKES({BYTE(size), .unit = UNIT_LENGTH, .scale = 2, BETWEEN(2, 510)}),
     .payload = payload_switch_pairs, OTHER_EFFECTS, LASTS(duration_flash_write)},
    {OP_READ_SWITCHES, NOT_IN_MACRO, "read_switches", "Asks for the memory switches numbered in `data`.",
     OPCODE(0x1F, 0x28, 0x65, 0x04, 0xFF),
     TAKES({BYTE(size), .unit = UNIT_LENGTH, BETWEEN(1, 255)}),
     .payload = payload_switch_numbers, REPLY(0x28, 0x65, 0x04), reply_counted,
     OTHER_EFFECTS, INSTANT},

    /* 3.7.4.70 to 3.7.4.72 */
    {OP_STORE_MEMORY, NOT_IN_MACRO, "store_memory",
     "Writes general memory: 30h is RAM, 31h FROM, and on GT-CP 10h plus a bank FROM2. In flash it "
     "erases the rest of each block.",
     OPCODE(0x1F, 0x28, 0x65, 0x18),
     TAKES({TRIPLE(size), .unit = UNIT_LENGTH, .limit = limit_store_size},
           GENERAL_PLACE(limit_store_memory)),
     .payload = payload_general_memory, OTHER_EFFECTS, LASTS(duration_memory_write)},
    {OP_COPY_MEMORY, NOT_IN_MACRO, "copy_memory", "Copies within general memory.",
     OPCODE(0x1F, 0x28, 0x65, 0x19),
     TAKES({TRIPLE(size), .limit = limit_transfer_size}, GENERAL_PLACE(limit_general_memory),
           {BYTE(source_memory), HEX, .limit = limit_general_memory},
           {TRIPLE(source_address), HEX, .limit = limit_source_address}),
     OTHER_EFFECTS, LASTS(duration_memory_write)},
    {OP_READ_MEMORY, NOT_IN_MACRO, "read_memory", "Asks for bytes of general memory.",
     OPCODE(0x1F, 0x28, 0x65, 0x28),
     TAKES({TRIPLE(size), .limit = limit_transfer_size}, GENERAL_PLACE(limit_general_memory)),
     REPLY(0x28, 0x65, 0x28), reply_counted, OTHER_EFFECTS, INSTANT},
    {0},
};
