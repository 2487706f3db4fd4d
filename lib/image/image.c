/* Images in memory: looking things up in them, and checking that they fit their model. */
#include "lib/image/image.h"

#include "lib/target/decode.h"
#include "lib/target/pixel.h"

#include <stdlib.h>

static void free_named_bytes(struct named_bytes *item)
{
    free(item->name);
    buffer_free(&item->data);
    free(item->pauses.items);
}

void constants_free(struct constants *constants)
{
    FOR_EACH (struct constant, constant, constants)
        free(constant->name);
    free(constants->items);
}

void image_free(struct image *image)
{
    FOR_EACH (struct block, block, &image->blocks)
        buffer_free(&block->data);
    FOR_EACH (struct macro, macro, &image->macros)
        buffer_free(&macro->data);
    FOR_EACH (struct symbol, symbol, &image->symbols)
        free(symbol->name);
    FOR_EACH (struct named_bytes, setup, &image->setups)
        free_named_bytes(setup);
    FOR_EACH (struct named_bytes, stream, &image->streams)
        free_named_bytes(stream);
    FOR_EACH (struct program, program, &image->programs) {
        free(program->name);
        buffer_free(&program->code);
        program_notes_free(&program->notes);
    }
    free(image->programs.items);
    constants_free(&image->constants);
    free(image->setups.items);
    free(image->pauses.items);
    free(image->streams.items);
    free(image->blocks.items);
    free(image->macros.items);
    free(image->switches.items);
    free(image->symbols.items);
    buffer_free(&image->live);
    *image = (struct image){0};
}

int macro_slot(const struct macro *macro)
{
    return macro->number & ~PROGRAM_MACRO_FLAG;
}

const struct memory_switch *image_switch(const struct image *image, int number)
{
    FOR_EACH (const struct memory_switch, memory_switch, &image->switches) {
        if (memory_switch->number == number)
            return memory_switch;
    }
    return NULL;
}

const struct program *image_started_program(const struct image *image)
{
    FOR_EACH (const struct program, program, &image->programs) {
        if (program->is_started)
            return program;
    }
    return NULL;
}

const char *symbol_kind_name(enum symbol_kind kind)
{
    static const char *const names[SYMBOL_KIND_LIMIT] = {
        [SYMBOL_PICTURE] = "image", [SYMBOL_BLOB] = "blob",   [SYMBOL_MACRO] = "macro",
        [SYMBOL_STREAM] = "macro",  [SYMBOL_SETUP] = "setup", [SYMBOL_PROGRAM] = "program",
    };
    return names[kind];
}

const char *symbol_format_name(const struct symbol *symbol)
{
    const struct choice *format = choice_of(pixel_formats, symbol->format);
    return format && symbol->format != 0 ? format->name : NULL;
}

enum operation symbol_fill_arguments(const struct symbol *symbol, const struct model *model,
                                     enum operation operation, struct arguments *arguments)
{
    if (symbol->kind == SYMBOL_BLOB) {
        arguments->size = symbol->size;
        return operation;
    }
    if (operation == OP_STORED_COLOR_IMAGE) {
        arguments->width = arguments->stride = symbol->width;
        arguments->height = symbol->height;
        arguments->format = symbol->format & ~FORMAT_PACKAGED;
        return symbol->format & FORMAT_PACKAGED ? OP_STORED_PACKAGE : operation;
    }

    /* A monochrome picture is stored in rows of 8 dots, and some commands count whole rows. */
    const struct command *command = model_command(model, operation);
    const struct parameter *height = command ? command_parameter(command, "height") : NULL;
    const int32_t step = height ? MAX(height->scale, 1) : 1;
    arguments->width = MIN(symbol->width, model->memory_width);
    arguments->height = MIN((symbol->height + step - 1) / step * step, model->memory_height);
    arguments->stride = (symbol->height + 7) / 8 * 8;
    /* For a command that erases the rectangle under the picture. */
    arguments->x2 = MIN(arguments->x + symbol->width, model->memory_width) - 1;
    arguments->y2 = MIN(arguments->y + symbol->height, model->memory_height) - 1;
    return operation;
}

bool symbol_is_packaged(const struct symbol *symbol)
{
    return symbol->kind == SYMBOL_PICTURE && (symbol->format & FORMAT_PACKAGED) &&
           symbol->size >= INDEX_ENTRY_SIZE;
}

bool index_reaches(int32_t address)
{
    return address % INDEX_ENTRY_SIZE == 0 &&
           address % FROM2_BANK_SIZE / INDEX_ENTRY_SIZE <= UINT16_MAX;
}

void package_fill_arguments(struct arguments *arguments)
{
    if (!index_reaches(arguments->address))
        return;
    arguments->number = arguments->address / INDEX_ENTRY_SIZE;
    arguments->address = 0;
}

const struct block *image_block_from(const struct image *image, enum memory memory, int32_t address)
{
    size_t low = 0;
    for (size_t high = image->blocks.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const struct block *block = &image->blocks.items[middle];
        if (block->memory < memory ||
            (block->memory == memory && block->address + (int64_t)block->data.size <= address))
            low = middle + 1;
        else
            high = middle;
    }
    return low < image->blocks.count ? &image->blocks.items[low] : NULL;
}

bool image_read_symbol(const struct image *image, const struct symbol *symbol, struct buffer *bytes)
{
    while (bytes->size < (size_t)symbol->size) {
        const int32_t address = symbol->address + (int32_t)bytes->size;
        const struct block *block = image_block_from(image, symbol->memory, address);
        if (!block || block->memory != symbol->memory || block->address > address)
            return false;
        buffer_append(bytes,
                      bytes_slice(buffer_bytes(&block->data), (size_t)(address - block->address),
                                  (size_t)symbol->size - bytes->size));
    }
    return true;
}

bool has_own_index(const struct image *image, int32_t address)
{
    const struct symbol entry = {
        .memory = MEMORY_FROM, .address = address, .size = INDEX_ENTRY_SIZE};
    struct buffer bytes = {0};
    const bool has = address % FROM2_BANK_SIZE != 0 && image_read_symbol(image, &entry, &bytes) &&
                     read_big(bytes.data + INDEX_OFFSET, sizeof(int32_t)) == INDEX_ENTRY_SIZE;
    buffer_free(&bytes);
    return has;
}

void pauses_append(struct pauses *to, const struct pauses *pauses, size_t offset)
{
    FOR_EACH (const struct pause, pause, pauses)
        APPEND(to, (struct pause){(int32_t)offset + pause->offset, pause->milliseconds});
}

int symbol_compare_addresses(const void *a, const void *b)
{
    const struct symbol *first = *(const struct symbol *const *)a;
    const struct symbol *second = *(const struct symbol *const *)b;
    if (first->memory != second->memory)
        return first->memory < second->memory ? -1 : 1;
    if (first->address != second->address)
        return first->address < second->address ? -1 : 1;
    return (first > second) - (first < second);
}

bool symbol_kind_is_in_memory(enum symbol_kind kind)
{
    return kind == SYMBOL_PICTURE || kind == SYMBOL_BLOB;
}

/* A second write to an erase block would wipe out the first, so no two blocks may share one. */
static bool validate_blocks(const struct image *image, struct error *error)
{
    enum memory memory = MEMORY_NONE;
    int64_t first_free = 0;
    FOR_EACH (const struct block, block, &image->blocks) {
        const int64_t size = (int64_t)block->data.size;
        const struct region *region =
            model_region(&image->model, block->memory, block->address, size);
        if (!region || size == 0 ||
            (region->packing == PACK_IN_SLOTS && block->address % region->block_size != 0) ||
            block->address % region->unit != 0 || size % region->unit != 0)
            return fail(error, STATUS_BAD_INPUT, "%s has no place for %zu bytes at 0x%06X in %s",
                        image->model.name, block->data.size, (unsigned)block->address,
                        memory_name(block->memory));

        const int64_t erased = region->block_size ? region->block_size : size;
        const int64_t start = block->address - (region->block_size ? block->address % erased : 0);
        if (block->memory < memory || (block->memory == memory && start < first_free) ||
            block->address + size > start + erased)
            return fail(error, STATUS_BAD_INPUT, "the block at 0x%06X in %s overlaps another",
                        (unsigned)block->address, memory_name(block->memory));
        memory = block->memory;
        first_free = start + erased;
    }
    return true;
}

static bool validate_macros(const struct image *image, struct error *error)
{
    int first_free = RAM_MACRO;
    FOR_EACH (const struct macro, macro, &image->macros) {
        const int slot = macro_slot(macro);
        const int32_t room = model_macro_room(&image->model, slot);
        if (slot < first_free || room == 0 || macro->data.size > (size_t)room)
            return fail(error, STATUS_BAD_INPUT,
                        "%s has no place for a macro of %zu bytes in slot %d", image->model.name,
                        macro->data.size, slot);
        first_free = slot + model_macro_span(&image->model, macro->data.size);
    }
    return true;
}

static bool validate_switches(const struct image *image, struct error *error)
{
    int32_t first_free = 0;
    FOR_EACH (const struct memory_switch, memory_switch, &image->switches) {
        if (memory_switch->number < first_free ||
            memory_switch->number >= image->model.family->switch_count)
            return fail(error, STATUS_BAD_INPUT, "memory switch %d is repeated or does not exist",
                        memory_switch->number);
        first_free = memory_switch->number + 1;
    }
    return true;
}

static bool validate_setup(const struct image *image, const struct named_bytes *setup,
                           struct error *error)
{
    for (struct bytes rest = buffer_bytes(&setup->data); rest.size > 0;) {
        const struct decoded decoded = decode(&(struct context){.model = &image->model}, rest);
        if (decoded.kind != DECODED_COMMAND || (decoded.command->forbidden & IN_SETUP_MODE) ||
            decoded.command->no_statement || decoded.command->operation == OP_SETUP_END)
            return fail(error, STATUS_BAD_INPUT, "'%s' is not whole commands for setup mode",
                        setup->name);
        rest = bytes_from(rest, decoded.size);
    }
    return true;
}

bool image_validate(const struct image *image, struct error *error)
{
    FOR_EACH (const struct named_bytes, setup, &image->setups) {
        if (!validate_setup(image, setup, error))
            return false;
    }
    FOR_EACH (const struct program, program, &image->programs) {
        if (program->is_started && program != image_started_program(image))
            return fail(error, STATUS_BAD_INPUT,
                        "both '%s' and '%s' are run, and a host runs one program",
                        image_started_program(image)->name, program->name);
    }
    return validate_blocks(image, error) && validate_macros(image, error) &&
           validate_switches(image, error);
}
