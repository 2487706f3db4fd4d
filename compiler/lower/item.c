#include "compiler/lower/item.h"

#include "compiler/base/origin.h"
#include "compiler/lower/lowering.h"
#include "lib/target/encode.h"

struct item *new_item(struct lowering *lowering, const char *name, struct location location,
                      enum symbol_kind kind)
{
    struct item *item = arena_allocate(lowering->arena, sizeof *item);
    item->section.symbol = (struct symbol){copy_string(name), kind};
    item->section.origin = new_origin(location);
    item->index = (int32_t)lowering->items.count;
    APPEND(&lowering->items, item);
    return item;
}

struct item *new_derived_item(struct lowering *lowering, const struct item *original,
                              const char *name)
{
    const struct section *like = &original->section;
    struct item *item = new_item(lowering, name, like->origin.location, like->symbol.kind);
    item->section.symbol.memory = like->symbol.memory;
    item->section.flags = SECTION_LOCAL;
    map_put(&lowering->derived_items, bytes_of_string(item->section.symbol.name), item);
    return item;
}

struct item *find_derived_item(const struct lowering *lowering, const char *name)
{
    return map_get(&lowering->derived_items, bytes_of_string(name));
}

struct item *new_setup_item(struct lowering *lowering, struct location location, const char *name)
{
    struct item *item = new_item(lowering, name, location, SYMBOL_SETUP);
    item->used = true;
    return item;
}

void add_setup_command(struct lowering *lowering, struct item *item, enum operation operation,
                       struct arguments arguments)
{
    struct section *section = &item->section;
    struct error error;
    if (!encode(&section->contents.data, lowering->model, operation, &arguments, &error))
        report_failure(lowering->reporter, section->origin.location, &error);
    section->symbol.size = (int32_t)section->contents.data.size;
}

bool has_picture_slots(const struct model *model)
{
    return model_memory_size(model, MEMORY_PARTS) > 0;
}

enum memory memory_of(enum store store)
{
    switch (store) {
    case STORE_FROM:
    case STORE_FROM1:
        return MEMORY_FROM;
    case STORE_RAM:
        return MEMORY_RAM;
    case STORE_BACKGROUND:
        return MEMORY_BACKGROUNDS;
    case STORE_PART:
        return MEMORY_PARTS;
    default:
        return MEMORY_NONE;
    }
}

bool is_in_ram(const struct item *item)
{
    const struct section *section = &item->section;
    if (item_is_extern(item) || item->is_inline)
        return false;
    return section->symbol.kind == SYMBOL_MACRO
               ? section->flags & SECTION_PINNED && section->symbol.address == RAM_MACRO
               : section->symbol.memory == MEMORY_RAM;
}

bool is_in_flash(const struct item *item)
{
    const enum symbol_kind kind = item->section.symbol.kind;
    return (kind == SYMBOL_MACRO || symbol_kind_is_in_memory(kind)) && !item_is_extern(item) &&
           !item->is_inline && !is_in_ram(item);
}

void store_asset(struct item *item, struct asset asset)
{
    struct section *section = &item->section;
    item->is_inline = asset.store == STORE_INLINE || asset.store == STORE_GLYPH;
    item->store = asset.store;
    item->dots = asset.dots;
    section->flags |= asset.store == STORE_FROM1 ? SECTION_IN_FROM1 : 0;
    section->contents.data = asset.data;
    section->symbol.memory = memory_of(asset.store);
    section->symbol.width = asset.width;
    section->symbol.height = asset.height;
    section->symbol.format = asset.format;
    section->symbol.size = (int32_t)asset.data.size;
}

/* This only bounds the compiler's memory. The linker decides what fits the module, because it may
 * drop items and store equal ones once. */
bool add_asset_size(struct lowering *lowering, struct location location, size_t size)
{
    const size_t limit = (size_t)model_memory_size(lowering->model, MEMORY_FROM) + ASSET_ALLOWANCE;
    lowering->budget->asset_size += size;
    if (lowering->budget->asset_size > limit)
        report_fatal(lowering->reporter, location,
                     "pictures, blobs and letters take more than %zu MB, far more than %s holds",
                     limit >> 20, lowering->model->name);
    return !lowering->reporter->stopped;
}

const struct relocation *relocation_for(struct lowering *lowering, struct reference reference)
{
    if (!reference.item)
        return NULL;
    struct relocation *relocation = arena_allocate(lowering->arena, sizeof *relocation);
    *relocation = (struct relocation){0, reference.item->index, reference.addend, reference.flags};
    reference.item->used = true;
    return relocation;
}

/* An extern that nothing uses is left out, so that it need not be defined. */
static bool becomes_section(const struct item *item)
{
    return !item->is_inline && (item->used || !item_is_extern(item));
}

/* Turns the item index in each relocation into a section index. */
static void renumber(const struct lowering *lowering, struct contents *contents)
{
    FOR_EACH (struct relocation, relocation, &contents->relocations)
        relocation->section = lowering->items.items[relocation->section]->index;
}

void finish_items(struct lowering *lowering, struct object *object)
{
    FOR_EACH (struct item *, each, &lowering->items) {
        struct item *item = *each;
        const struct section *section = &item->section;
        if (!item->used && !(section->flags & (SECTION_LOCAL | SECTION_AUTOSTART | SECTION_EXTERN)))
            report_warning(lowering->reporter, WARNING_UNUSED, section->origin.location,
                           "this source does not use '%s'", section->symbol.name);
        if (becomes_section(item)) {
            item->index = (int32_t)object->sections.count;
            APPEND(&object->sections, item->section);
            item->section = (struct section){0};
        }
    }
    FOR_EACH (struct section, section, &object->sections)
        renumber(lowering, &section->contents);
    renumber(lowering, &object->live);
}
