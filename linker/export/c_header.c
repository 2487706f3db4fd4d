/* An image as a C header, from which the host's firmware uses what the module stores:
 *
 *     #define PANEL_MACRO_SPLASH_SLOT 1
 *     #define PANEL_MACRO_SPLASH_RUN 0x1F, 0x5E, 0x01, 0x00, 0x00
 *
 * A command is a list of bytes for an initializer. So it costs nothing unless it is used, and
 * several join into one array. */
#include "linker/export/c_writer.h"

#include "lib/target/encode.h"
#include "lib/target/packet.h"

/* A command before it is encoded. */
struct call {
    enum operation operation;
    struct arguments arguments;
};

static void put_bytes(struct buffer *out, struct bytes bytes, const char *before)
{
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(out, "%s0x%02X", i == 0 ? before : ", ", bytes.data[i]);
}

static void define_hex(struct c_writer *writer, const char *stem, const char *suffix, int digits,
                       int32_t value)
{
    c_define(writer, stem, suffix);
    buffer_printf(writer->out, " 0x%0*X\n", digits, (unsigned)value);
}

static void define_command(struct c_writer *writer, const char *stem, const char *suffix,
                           struct call call)
{
    struct buffer command = {0};
    struct buffer wire = {0};
    struct error error;
    if (encode(&command, &writer->image->model, call.operation, &call.arguments, &error)) {
        packets_wrap(&wire, writer->options->address, buffer_bytes(&command));
        c_define(writer, stem, suffix);
        put_bytes(writer->out, buffer_bytes(&wire), " ");
        buffer_put(writer->out, '\n');
    } else {
        buffer_printf(writer->out, "/* No %s_%s: %s. */\n", stem, suffix, error.message);
    }
    buffer_free(&command);
    buffer_free(&wire);
}

/* Writes the bytes of x or y as expressions of the macro's parameter of that name. */
static void put_coordinate(struct buffer *out, const struct parameter *parameter)
{
    for (size_t i = 0; i < parameter->size; i++) {
        const size_t shift = 8 * (parameter->big_endian ? parameter->size - 1 - i : i);
        buffer_printf(out, ", (uint8_t)((%s)", parameter->name);
        if (parameter->scale > 1)
            buffer_printf(out, " / %d", parameter->scale);
        if (shift > 0)
            buffer_printf(out, " >> %zu", shift);
        buffer_put(out, ')');
    }
}

/* Writes a command with expressions for its x and y. Returns false if it cannot be encoded. */
static bool put_open_command(struct buffer *out, const struct model *model, struct call call)
{
    struct buffer bytes = {0};
    struct error error;
    if (!encode(&bytes, model, call.operation, &call.arguments, &error))
        return false;

    const struct command *command = model_command(model, call.operation);
    size_t offset = command->opcode.size;
    put_bytes(out, pattern_bytes(&command->opcode), out->size > 0 ? ", " : " ");
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter == command_parameter(command, "x") ||
            parameter == command_parameter(command, "y"))
            put_coordinate(out, parameter);
        else
            put_bytes(out, bytes_slice(buffer_bytes(&bytes), offset, parameter->size), ", ");
        offset += parameter->size;
    }
    buffer_free(&bytes);
    return true;
}

/* Defines STEM_DRAW_AT(x, y). If the command has no x and y, a cursor command goes before it. */
static void define_draw_at(struct c_writer *writer, const char *stem, struct call draw)
{
    const struct model *model = &writer->image->model;
    const struct command *command = model_command(model, draw.operation);
    /* Not in packet mode, where the check byte would depend on x and y. */
    if (!command || writer->options->address != NO_ADDRESS)
        return;

    struct buffer text = {0};
    const bool is_placed =
        command_parameter(command, "x") || put_open_command(&text, model, (struct call){OP_CURSOR});
    if (is_placed && put_open_command(&text, model, draw)) {
        c_define(writer, stem, "DRAW_AT");
        buffer_printf(writer->out, "(x, y)%s\n", buffer_string(&text));
    }
    buffer_free(&text);
}

static void put_slot_picture(struct c_writer *writer, const char *stem, const struct symbol *symbol,
                             const struct region *region)
{
    const struct arguments slot = {.number = symbol->address / region->block_size};
    const struct call draw = {symbol->memory == MEMORY_PARTS ? OP_SHOW_PART : OP_SHOW_BACKGROUND,
                              slot};
    c_define_number(writer, stem, "SLOT", slot.number);
    define_command(writer, stem, "DRAW", draw);
    if (draw.operation == OP_SHOW_PART)
        define_draw_at(writer, stem, draw);
}

/* Defines where a picture or blob lies, and returns the call of `operation` on all of it. */
static struct call define_place(struct c_writer *writer, const char *stem,
                                const struct symbol *symbol, enum operation operation)
{
    const struct model *model = &writer->image->model;
    struct call call = {.arguments.address = symbol->address};
    call.arguments.memory = model_memory_code(model, symbol->memory, &call.arguments.address);
    call.operation = symbol_fill_arguments(symbol, model, operation, &call.arguments);
    define_hex(writer, stem, "MEMORY", 2, call.arguments.memory);
    define_hex(writer, stem, "ADDRESS", 6, symbol->address);
    return call;
}

static void put_color_picture(struct c_writer *writer, const char *stem,
                              const struct symbol *symbol)
{
    struct call draw = define_place(writer, stem, symbol, OP_STORED_COLOR_IMAGE);
    if (symbol_is_packaged(symbol) && !has_own_index(writer->image, symbol->address))
        package_fill_arguments(&draw.arguments);
    define_hex(writer, stem, "FORMAT", 2, draw.arguments.format);
    define_command(writer, stem, "DRAW", draw);
    define_draw_at(writer, stem, draw);
}

static void put_monochrome_picture(struct c_writer *writer, const char *stem,
                                   const struct symbol *symbol)
{
    const struct model *model = &writer->image->model;
    struct call draw = define_place(writer, stem, symbol, OP_STORED_IMAGE);
    define_command(writer, stem, "DRAW", draw);
    if (model_has(model, OP_STORED_IMAGE_AT))
        draw.operation = symbol_fill_arguments(symbol, model, OP_STORED_IMAGE_AT, &draw.arguments);
    define_draw_at(writer, stem, draw);
}

static void put_picture(struct c_writer *writer, const char *stem, const struct symbol *symbol)
{
    const struct model *model = &writer->image->model;
    const struct region *region = model_region(model, symbol->memory, symbol->address, 1);
    c_define_number(writer, stem, "WIDTH", symbol->width);
    c_define_number(writer, stem, "HEIGHT", symbol->height);
    if (region && region->packing == PACK_IN_SLOTS)
        put_slot_picture(writer, stem, symbol, region);
    else if (model_has(model, OP_STORED_COLOR_IMAGE))
        put_color_picture(writer, stem, symbol);
    else
        put_monochrome_picture(writer, stem, symbol);
}

static void put_blob(struct c_writer *writer, const char *stem, const struct symbol *symbol)
{
    define_command(writer, stem, "READ", define_place(writer, stem, symbol, OP_READ_MEMORY));
}

static void put_macro(struct c_writer *writer, const char *stem, const struct symbol *symbol)
{
    FOR_EACH (const struct macro, macro, &writer->image->macros) {
        if (macro->number != symbol->address)
            continue;
        const struct arguments arguments = {
            .number = macro->number, .interval = macro->interval, .idle = macro->idle};
        c_define_number(writer, stem, "SLOT", macro_slot(macro));
        define_hex(writer, stem, "NUMBER", 2, macro->number);
        define_command(writer, stem, "RUN", (struct call){OP_RUN_MACRO, arguments});
    }
}

static void put_stored_item(struct c_writer *writer, const struct symbol *symbol)
{
    static const struct {
        const char *name;
        void (*put)(struct c_writer *, const char *stem, const struct symbol *);
    } kinds[SYMBOL_KIND_LIMIT] = {
        [SYMBOL_PICTURE] = {"IMAGE", put_picture},
        [SYMBOL_BLOB] = {"BLOB", put_blob},
        [SYMBOL_MACRO] = {"MACRO", put_macro},
    };
    if (!kinds[symbol->kind].put || !symbol_is_exported(symbol))
        return;
    const char *stem = c_stem(writer, kinds[symbol->kind].name, symbol->name);
    buffer_put(writer->out, '\n');
    c_define_number(writer, stem, "SIZE", symbol->size);
    kinds[symbol->kind].put(writer, stem, symbol);
}

static void declare_source(struct c_writer *writer)
{
    buffer_printf(writer->out, "\n/* --format c defines these. */\n");
    c_declare_stream(writer, "flash", "");
    c_declare_stream(writer, "live", "");
    FOR_EACH (const struct named_bytes, item, &writer->image->streams) {
        if (!is_identifier(item->name))
            continue;
        buffer_put(writer->out, '\n');
        c_define_number(writer, c_stem(writer, "MACRO", item->name), "SIZE",
                        (int64_t)item->data.size);
        c_declare_stream(writer, "macro_", item->name);
    }
    FOR_EACH (const struct program, program, &writer->image->programs) {
        if (!is_identifier(program->name))
            continue;
        buffer_put(writer->out, '\n');
        c_declare_program(writer, program);
    }
}

void export_header(const struct image *image, const struct export_options *options,
                   struct buffer *out)
{
    struct c_writer writer = c_begin(image, options, "HEADER", out);
    const char *screen = c_stem(&writer, "SCREEN", "");
    buffer_put(out, '\n');
    c_define(&writer, screen, "MODEL");
    buffer_printf(out, " \"%s\"\n", image->model.name);
    c_define_number(&writer, screen, "WIDTH", image->model.width);
    c_define_number(&writer, screen, "HEIGHT", image->model.height);
    c_define_constants(&writer);
    FOR_EACH (const struct symbol, symbol, &image->symbols)
        put_stored_item(&writer, symbol);
    declare_source(&writer);
    c_end(&writer);
}
