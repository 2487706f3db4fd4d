/* --keep-layout: leaves sections where an old image has them, so that few blocks differ. */
#include "linker/linker.h"

#include "lib/support/map.h"
#include "lib/target/pixel.h"

#include <stdlib.h>
#include <string.h>

/* Rewriting a block of this size takes about a second at the slowest usual speed. */
enum { SMALL_BLOCK_SIZE = 4096 };

bool has_large_blocks(const struct region *region)
{
    return region->block_size > SMALL_BLOCK_SIZE && region->packing != PACK_IN_SLOTS;
}

/* Firmware may have the command that draws a picture from an index of its own, so that stays. */
static bool can_stay(const struct linker *linker, const struct input_section *input,
                     const struct symbol *old)
{
    return !symbol_is_packaged(&input->section->symbol) || index_reaches(old->address) ||
           has_own_index(linker->options->layout, old->address);
}

/* A section takes the place of an old symbol with the same bytes, or else with the same name. */
void find_old_places(const struct linker *linker, enum memory memory,
                     const struct input_list *inputs)
{
    const struct image *old = linker->options->layout;
    struct map by_bytes = {0};
    struct map by_name = {0};
    FOR_EACH (struct input_section *const, input, inputs) {
        map_put(&by_bytes, buffer_bytes(&(*input)->section->contents.data), *input);
        map_put(&by_name, bytes_of_string((*input)->section->symbol.name), *input);
    }

    struct buffer bytes = {0};
    FOR_EACH (const struct symbol, symbol, &old->symbols) {
        const struct region *region =
            symbol->memory == memory
                ? model_region(linker->model, memory, symbol->address, symbol->size)
                : NULL;
        bytes.size = 0;
        if (!region || !image_read_symbol(old, symbol, &bytes))
            continue;
        struct input_section *named = map_get(&by_name, bytes_of_string(symbol->name));
        if (symbol_is_packaged(symbol))
            set_index_offset(&bytes, INDEX_ENTRY_SIZE);
        struct input_section *same = map_get(&by_bytes, buffer_bytes(&bytes));

        if (same && can_stay(linker, same, symbol) &&
            (same->old_place != OLD_PLACE_UNCHANGED || same == named)) {
            same->old_place = OLD_PLACE_UNCHANGED;
            same->address = symbol->address;
        }
        const int32_t room = region->packing == PACK_IN_SLOTS ? region->block_size : symbol->size;
        if (named && can_stay(linker, named, symbol) && named->old_place == OLD_PLACE_NONE &&
            !has_large_blocks(region) && named->section->symbol.size <= room) {
            named->old_place = OLD_PLACE_CHANGED;
            named->address = symbol->address;
        }
    }
    buffer_free(&bytes);
    map_free(&by_bytes);
    map_free(&by_name);
}

int old_macro_slot(const struct linker *linker, const char *name)
{
    const struct image *old = linker->options->layout;
    for (size_t i = 0; old && i < old->symbols.count; i++) {
        const struct symbol *symbol = &old->symbols.items[i];
        if (symbol->kind == SYMBOL_MACRO && strcmp(symbol->name, name) == 0)
            return symbol->address & ~PROGRAM_MACRO_FLAG;
    }
    return RAM_MACRO;
}

/* True if the old block has the same bytes as the new one wherever a section lies. `*next` is the
 * first section that may lie in the block; it is advanced for the next call. */
static bool old_block_matches(const struct block *old, const struct block *block,
                              const struct input_list *inputs, size_t *next)
{
    const int32_t end = block->address + (int32_t)block->data.size;
    bool matches = old && old->memory == block->memory && old->address <= block->address &&
                   old->address + (int64_t)old->data.size >= end;
    for (size_t i = *next; i < inputs->count && inputs->items[i]->address < end; i++) {
        const struct input_section *input = inputs->items[i];
        const int32_t first = MAX(input->address, block->address);
        const int32_t last = MIN(input->address + input->section->symbol.size, end);
        if (matches && first < last)
            matches =
                memcmp(old->data.data + (first - old->address),
                       block->data.data + (first - block->address), (size_t)(last - first)) == 0;
        *next = i;
    }
    return matches;
}

void keep_old_blocks(const struct linker *linker, const struct input_list *inputs,
                     enum memory memory, struct image *image)
{
    size_t next = 0;
    FOR_EACH (struct block, block, &image->blocks) {
        const struct region *region = model_region(linker->model, block->memory, block->address, 1);
        const struct block *old = image_block_from(linker->options->layout, memory, block->address);
        if (block->memory == memory && old_block_matches(old, block, inputs, &next) &&
            region->block_size > 0 && region->packing != PACK_IN_SLOTS) {
            buffer_free(&block->data);
            *block = (struct block){memory, old->address, buffer_copy(buffer_bytes(&old->data))};
        }
    }
}
