/* The link map:
 *
 *     FROM: 244 of 524288 bytes, 1 write
 *       0x000000       244  logo  61×29
 *       0x0000F4    524044  (free)
 */
#include "linker/export/export.h"

#include "lib/support/plural.h"
#include "lib/target/pixel.h"
#include "lib/target/setting.h"

#include <stdlib.h>

static void put_gap(int32_t start, int32_t end, struct buffer *out)
{
    if (start < end)
        buffer_printf(out, "  0x%06X %9d  (free)\n", (unsigned)start, end - start);
}

/* Returns the bytes in use. */
static int32_t put_region(const struct image *image, const struct region *region,
                          struct buffer *out)
{
    ARRAY(const struct symbol *) symbols = {0};
    FOR_EACH (const struct symbol, symbol, &image->symbols) {
        if (model_region(&image->model, symbol->memory, symbol->address, 1) == region)
            APPEND(&symbols, symbol);
    }
    if (symbols.count > 1)
        qsort(symbols.items, symbols.count, sizeof(struct symbol *), symbol_compare_addresses);

    int32_t used = 0;
    int32_t first_free = region->start;
    const bool in_slots = region->packing == PACK_IN_SLOTS;
    for (size_t i = 0; i < symbols.count; i++) {
        const struct symbol *symbol = symbols.items[i];
        const bool shared = symbol->address < first_free;
        if (in_slots) {
            buffer_printf(out, "  slot %-3d", symbol->address / region->block_size);
        } else {
            /* The padding before a packaged picture is not worth a line. */
            if (!symbol_is_packaged(symbol) || symbol->address - first_free >= INDEX_ENTRY_SIZE)
                put_gap(first_free, symbol->address, out);
            buffer_printf(out, "  0x%06X", (unsigned)symbol->address);
        }
        buffer_printf(out, " %9d  %s", symbol->size, symbol->name);
        if (symbol->kind == SYMBOL_PICTURE)
            buffer_printf(out, "  %d×%d", symbol->width, symbol->height);
        if (symbol_format_name(symbol))
            buffer_printf(out, "  %s", symbol_format_name(symbol));
        buffer_printf(out, "%s\n", shared ? "  (the same bytes)" : "");
        used += shared ? 0 : symbol->size;
        first_free = symbol->address + symbol->size;
    }
    /* GT-CP's dozen empty banks would only be noise. */
    if (!in_slots && (symbols.count > 0 || region->start < FROM2_BANK_SIZE))
        put_gap(first_free, region->start + region->size, out);
    free(symbols.items);
    return used;
}

static void put_memory(const struct image *image, enum memory memory, struct buffer *out)
{
    struct buffer rows = {0};
    int32_t used = 0;
    for (const struct region *region = image->model.family->regions; region->size; region++)
        used += region->memory == memory ? put_region(image, region, &rows) : 0;
    size_t writes = 0;
    FOR_EACH (const struct block, block, &image->blocks)
        writes += block->memory == memory;

    buffer_printf(out, "\n%s: %d of %d bytes, %zu write%s\n%s", memory_name(memory), used,
                  model_memory_size(&image->model, memory), writes, plural(writes),
                  buffer_string(&rows));
    buffer_free(&rows);
}

/* Returns how many slots the row covers. */
static int put_slot(const struct image *image, int slot, struct buffer *out)
{
    const struct symbol *owner = NULL;
    FOR_EACH (const struct symbol, symbol, &image->symbols) {
        if (symbol->kind == SYMBOL_MACRO && (symbol->address & ~PROGRAM_MACRO_FLAG) == slot)
            owner = symbol;
    }
    const int span = owner ? model_macro_span(&image->model, (size_t)owner->size) : 1;
    char *place = slot == RAM_MACRO ? copy_string("RAM")
                  : span == 1       ? format_string("slot %d", slot)
                                    : format_string("slot %d-%d", slot, slot + span - 1);
    const int32_t room = slot == RAM_MACRO ? image->model.family->ram_macro_size
                                           : image->model.family->macro_slot_size;
    buffer_printf(out, "  %-8s %9d  %s%s\n", place, owner ? owner->size : room,
                  owner ? owner->name : "(free)",
                  owner && owner->address != slot ? "  (Program Macro)" : "");
    free(place);
    return span;
}

static void put_program(const struct program *program, struct buffer *out)
{
    const struct program_notes *notes = &program->notes;
    const int32_t variables = notes->memory_words * 4;
    const int32_t stack = notes->stack_words * 4;
    buffer_printf(out, "  %s: %zu bytes of flash, %d of RAM (variables: %d, stack: %d %s)\n",
                  program->name, program->code.size, variables + stack, variables, stack,
                  notes->recurses ? "as a limit, since it recurses" : "at worst");
}

void export_map(const struct image *image, struct buffer *out)
{
    model_describe(&image->model, out);
    buffer_put(out, '\n');
    for (enum memory memory = MEMORY_NONE + 1; memory < MEMORY_COUNT; memory++) {
        if (model_memory_size(&image->model, memory) > 0)
            put_memory(image, memory, out);
    }

    if (image->model.macro_slots > 0) {
        buffer_printf(out, "\nMacros:\n");
        for (int slot = RAM_MACRO; slot <= image->model.macro_slots;)
            slot += put_slot(image, slot, out);
    }

    if (image->switches.count > 0)
        buffer_printf(out, "\nMemory switches:\n");
    FOR_EACH (const struct memory_switch, each, &image->switches) {
        const struct setting *setting = model_setting(&image->model, each->number);
        buffer_printf(out, "  %-13d 0x%02X  %s\n", each->number, (unsigned)each->value,
                      setting ? setting->name : "(reserved)");
    }
    if (image->setups.count > 0)
        buffer_printf(out, "\nAlso stored:\n");
    FOR_EACH (const struct named_bytes, setup, &image->setups)
        buffer_printf(out, "  %18zu  %s\n", setup->data.size, setup->name);
    if (image->streams.count > 0)
        buffer_printf(out, "\nStreams for the host:\n");
    FOR_EACH (const struct named_bytes, stream, &image->streams)
        buffer_printf(out, "  %18zu  %s\n", stream->data.size, stream->name);
    if (image->programs.count > 0)
        buffer_printf(out, "\nPrograms for the host:\n");
    FOR_EACH (const struct program, program, &image->programs)
        put_program(program, out);
    buffer_printf(out, "\nLive stream: %zu byte%s\n", image->live.size, plural(image->live.size));
}
