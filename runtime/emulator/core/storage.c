#include "runtime/emulator/core/storage.h"

#include <stdlib.h>
#include <string.h>

void storage_init(struct storage *storage, const struct model *model)
{
    *storage = (struct storage){.model = model};
    /* Assumed: a reserved switch is shipped as 00h, and keeps whatever is written to it. */
    for (const struct setting *setting = model->family->settings; setting->name; setting++)
        storage->switches[setting->number] = setting->initial;
    if (model->family->turning_firmware)
        storage->switches[SWITCH_ORIENTATION] =
            setting_encode(model, model_setting(model, SWITCH_ORIENTATION), model->orientation);
}

static void erase_pages(struct storage *storage, enum memory memory, size_t first, size_t end)
{
    for (size_t page = first; page < MIN(end, storage->memories[memory].page_count); page++) {
        free(storage->memories[memory].pages[page]);
        storage->memories[memory].pages[page] = NULL;
    }
}

void storage_free(struct storage *storage)
{
    for (enum memory memory = 0; memory < MEMORY_COUNT; memory++) {
        erase_pages(storage, memory, 0, storage->memories[memory].page_count);
        free(storage->memories[memory].pages);
    }
    for (size_t slot = 0; slot < COUNT_OF(storage->macros); slot++)
        buffer_free(&storage->macros[slot].data);
    for (size_t i = 0; i < COUNT_OF(storage->user_fonts); i++)
        buffer_free(&storage->user_fonts[i]);
    for (size_t i = 0; i < COUNT_OF(storage->files); i++)
        buffer_free(&storage->files[i]);
    free(storage->last_write.items);
}

static void note_write(struct storage *storage, struct written written)
{
    APPEND(&storage->last_write, written);
    storage->revision++;
}

void storage_read(const struct storage *storage, enum memory memory, size_t address, uint8_t *out,
                  size_t size)
{
    while (size > 0) {
        const size_t page = address / STORAGE_PAGE_SIZE;
        const size_t offset = address % STORAGE_PAGE_SIZE;
        const size_t part = MIN(size, STORAGE_PAGE_SIZE - offset);
        if (page < storage->memories[memory].page_count && storage->memories[memory].pages[page])
            memcpy(out, storage->memories[memory].pages[page] + offset, part);
        else
            memset(out, ERASED_BYTE, part);
        address += part;
        out += part;
        size -= part;
    }
}

/* The table of pages grows on demand. A whole one for a GT-CP would take half a megabyte. */
static uint8_t **page_entry(struct storage *storage, enum memory memory, size_t page)
{
    uint8_t ***pages = &storage->memories[memory].pages;
    size_t *count = &storage->memories[memory].page_count;
    if (page >= *count) {
        uint8_t **larger = allocate(2 * page + 1, sizeof *larger);
        if (*pages)
            memcpy(larger, *pages, *count * sizeof *larger);
        free(*pages);
        *pages = larger;
        *count = 2 * page + 1;
    }
    return &(*pages)[page];
}

void storage_put(struct storage *storage, enum memory memory, size_t address, struct bytes data)
{
    while (data.size > 0) {
        uint8_t **page = page_entry(storage, memory, address / STORAGE_PAGE_SIZE);
        const size_t offset = address % STORAGE_PAGE_SIZE;
        const size_t part = MIN(data.size, STORAGE_PAGE_SIZE - offset);
        if (!*page)
            *page = memset(allocate(STORAGE_PAGE_SIZE, 1), ERASED_BYTE, STORAGE_PAGE_SIZE);
        memcpy(*page + offset, data.data, part);
        note_write(storage, (struct written){*page + offset, part});
        address += part;
        data = bytes_from(data, part);
    }
}

void storage_write(struct storage *storage, enum memory memory, size_t address, struct bytes data)
{
    const struct region *region =
        model_region(storage->model, memory, (int64_t)address, (int64_t)data.size);
    if (region->block_size > 0)
        storage_write_blocks(storage, memory, address, data, (size_t)region->block_size);
    else
        storage_put(storage, memory, address, data);
}

void storage_write_blocks(struct storage *storage, enum memory memory, size_t address,
                          struct bytes data, size_t block_size)
{
    const size_t pages = block_size / STORAGE_PAGE_SIZE;
    erase_pages(storage, memory, address / block_size * pages,
                (address + data.size + block_size - 1) / block_size * pages);
    storage_put(storage, memory, address, data);
}

void storage_set_file(struct storage *storage, enum stored_file file, struct bytes data)
{
    storage->files[file].size = 0;
    buffer_append(&storage->files[file], data);
    note_write(storage, (struct written){.size = data.size, .file = &storage->files[file]});
}

static void copy_macros(struct storage *storage, const struct storage *source)
{
    for (size_t slot = 0; slot < COUNT_OF(storage->macros); slot++) {
        struct stored_macro *macro = &storage->macros[slot];
        const struct stored_macro *wanted = &source->macros[slot];
        macro->interval = wanted->interval;
        macro->idle = wanted->idle;
        if (bytes_equal(buffer_bytes(&macro->data), buffer_bytes(&wanted->data)))
            continue;
        buffer_free(&macro->data);
        macro->data = buffer_copy(buffer_bytes(&wanted->data));
        note_write(storage, (struct written){macro->data.data, macro->data.size});
    }
}

static void copy_glyphs(struct storage *storage, const struct storage *source)
{
    for (size_t size = 0; size < FONT_SIZE_COUNT; size++) {
        for (size_t kind = 0; kind < COUNT_OF(storage->downloads.sets); kind++) {
            struct download_set *set = &storage->downloads.sets[kind][size];
            if (!download_sets_equal(set, &source->downloads.sets[kind][size]))
                storage_set_characters(storage, set, &source->downloads.sets[kind][size]);
        }
        const int height = ((int)size + 1) * 8;
        if (!bytes_equal(storage_user_font(storage, height), storage_user_font(source, height)))
            storage_set_user_font(storage, height, storage_user_font(source, height));
    }
    const struct bytes font = buffer_bytes(&source->files[STORED_EXTENSION_FONT]);
    if (!bytes_equal(buffer_bytes(&storage->files[STORED_EXTENSION_FONT]), font))
        storage_set_file(storage, STORED_EXTENSION_FONT, font);
}

/* Assumed: only what differs is written, and the switches come last. */
void storage_copy_setup(struct storage *storage, const struct storage *source)
{
    copy_macros(storage, source);
    copy_glyphs(storage, source);
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        if (storage->switches[number] != source->switches[number])
            storage_set_switch(storage, number, source->switches[number]);
    }
    storage->revision++;
}

/* DS-1900-0002 5.2.10.4 */
void storage_set_macro(struct storage *storage, int slot, struct bytes data, int32_t interval,
                       int32_t idle)
{
    const int end = slot + model_macro_span(storage->model, data.size);
    for (int other = 1; other < end; other++) {
        struct buffer *old = &storage->macros[other].data;
        if (other + model_macro_span(storage->model, old->size) > slot)
            buffer_free(old);
    }
    storage->macros[slot] = (struct stored_macro){buffer_copy(data), interval, idle};
    note_write(storage, (struct written){storage->macros[slot].data.data, data.size});
}

void storage_set_user_font(struct storage *storage, int height, struct bytes data)
{
    struct buffer *font = &storage->user_fonts[height / 8 - 1];
    font->size = 0;
    buffer_append(font, data);
    note_write(storage, (struct written){font->data, font->size});
}

struct bytes storage_user_font(const struct storage *storage, int height)
{
    return buffer_bytes(&storage->user_fonts[height / 8 - 1]);
}

void storage_set_characters(struct storage *storage, struct download_set *set,
                            const struct download_set *characters)
{
    size_t size = 0;
    *set = *characters;
    for (int i = 0; i < set->count; i++)
        size += (size_t)(set->items[i].glyph.width * set->items[i].glyph.height / 8);
    note_write(storage, (struct written){.size = size, .characters = set});
}

void storage_set_switch(struct storage *storage, int number, uint8_t value)
{
    storage->switches[number] = value;
    note_write(storage, (struct written){&storage->switches[number], 1});
}

int32_t storage_setting(const struct storage *storage, const struct setting *setting)
{
    return setting_decode(storage->model, setting, storage->switches[setting->number]);
}

size_t storage_last_write_size(const struct storage *storage)
{
    size_t size = 0;
    FOR_EACH (const struct written, written, &storage->last_write)
        size += written->size;
    return size;
}

static void erase_from(const struct written *written, size_t offset)
{
    if (written->file)
        written->file->size = 0;
    else if (written->characters)
        written->characters->count = 0;
    else
        memset(written->data + offset, ERASED_BYTE, written->size - offset);
}

/* Assumed: flash is erased and then written in order, so the rest of a torn write reads as FFh. A
 * torn file or set of characters is lost whole. The specifications only say that the contents are
 * not guaranteed (DS-1900-0002 5.2.10.3, AN-4025D 3.6.31). */
void storage_tear_last_write(struct storage *storage, uint64_t seed)
{
    const size_t size = storage_last_write_size(storage);
    if (size == 0)
        return;
    /* Fibonacci hashing spreads small seeds over the whole write. */
    size_t intact = (size_t)((seed * UINT64_C(0x9E3779B97F4A7C15) >> 32) * size >> 32);
    FOR_EACH (const struct written, written, &storage->last_write) {
        if (intact < written->size)
            erase_from(written, intact);
        intact -= MIN(intact, written->size);
    }
    storage->revision++;
}
