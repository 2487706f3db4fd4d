/* Gives pictures and blobs their addresses, and cuts the result into erase blocks.
 *
 * Pinned sections go first. The floating ones fill the gaps in the order of the source, which keeps
 * a map easy to read; only if that fails are they tried again, largest first. */
#include "linker/linker.h"

#include "lib/support/map.h"
#include "lib/target/operation.h"
#include "lib/target/pixel.h"

#include <stdlib.h>
#include <string.h>

struct gap {
    int32_t start, end;
    const struct region *region;
};

struct placer {
    struct linker *linker;
    enum memory memory;
    struct input_list pinned, floating; /* without those merged into another */
    ARRAY(struct gap) gaps;
    bool avoids_used_blocks; /* of large erase blocks, only empty ones count as gaps */
    bool packs_tightly;      /* there is no room to put packaged pictures in the index */
};

static int32_t size_of(const struct input_section *input)
{
    return input->section->symbol.size;
}

/* Returns the address before which the section must end. */
static int32_t address_limit(const struct input_section *input)
{
    return input->section->flags & SECTION_IN_FROM1 ? FROM1_SIZE : INT32_MAX;
}

static bool is_packaged(const struct input_section *input)
{
    return symbol_is_packaged(&input->section->symbol);
}

static int32_t round_up(int32_t value, int32_t unit)
{
    return (value + unit - 1) / unit * unit;
}

static int compare_addresses(const void *a, const void *b)
{
    const struct input_section *first = *(struct input_section *const *)a;
    const struct input_section *second = *(struct input_section *const *)b;
    if (first->address != second->address)
        return first->address < second->address ? -1 : 1;
    return (first > second) - (first < second);
}

static void sort_by_address(struct input_list *inputs)
{
    if (inputs->count > 1)
        qsort(inputs->items, inputs->count, sizeof(struct input_section *), compare_addresses);
}

/* Collects the pinned sections or the floating ones. One with the bytes of an earlier one is merged
 * into it, unless it is pinned elsewhere, or must be in FROM1 and the earlier one need not. */
static void collect_sections(struct placer *placer, struct map *seen, bool pinned)
{
    FOR_EACH (struct input_section, input, &placer->linker->inputs) {
        const struct section *section = input->section;
        if (!input->kept || section->symbol.memory != placer->memory ||
            pinned != ((section->flags & SECTION_PINNED) != 0))
            continue;

        const struct bytes data = buffer_bytes(&section->contents.data);
        struct input_section *same = map_get(seen, data);
        input->address = section->symbol.address;
        const bool reachable = same && (same->section->flags & SECTION_IN_FROM1) >=
                                           (section->flags & SECTION_IN_FROM1);
        if (reachable && is_packaged(same) == is_packaged(input) &&
            (!pinned || same->address == input->address)) {
            input->merged_into = same;
        } else {
            map_put(seen, data, input);
            APPEND(pinned ? &placer->pinned : &placer->floating, input);
        }
    }
}

static void refuse_address(struct placer *placer, const struct input_section *input)
{
    struct linker *linker = placer->linker;
    const struct section *section = input->section;
    const bool in_from1 = section->flags & SECTION_IN_FROM1;
    report_at(linker, SEVERITY_ERROR, &section->origin,
              "'%s' has %d bytes, which do not fit at 0x%06X in the %s of %s", section->symbol.name,
              size_of(input), (unsigned)input->address,
              in_from1 ? "FROM1" : memory_name(placer->memory), linker->model->name);

    /* The region that it starts in, or else the last one before it. FROM1 is in the first. */
    const struct region *nearest = NULL;
    for (const struct region *region = linker->model->family->regions; region->size; region++) {
        if (region->memory == placer->memory && region->start <= input->address &&
            !(nearest && in_from1))
            nearest = region;
    }
    if (nearest)
        report_at(linker, SEVERITY_NOTE, &section->origin, "there is room from 0x%06X to 0x%06X",
                  (unsigned)nearest->start,
                  (unsigned)MIN(nearest->start + nearest->size, address_limit(input)) - 1);
}

static bool check_pinned(struct placer *placer, const struct input_section *input,
                         const struct input_section *before)
{
    struct linker *linker = placer->linker;
    const struct section *section = input->section;
    const struct region *region =
        model_region(linker->model, placer->memory, input->address, size_of(input));
    if (!region || input->address + size_of(input) > address_limit(input)) {
        refuse_address(placer, input);
        return false;
    }
    if (input->address % region->unit != 0) {
        report_at(linker, SEVERITY_ERROR, &section->origin,
                  "the address of '%s' must be a multiple of %d", section->symbol.name,
                  region->unit);
        return false;
    }
    if (!before || before->address + (int64_t)size_of(before) <= input->address)
        return true;

    const struct section *other = before->section;
    if (region->packing == PACK_IN_SLOTS)
        report_at(linker, SEVERITY_ERROR, &section->origin, "'%s' and '%s' both need slot %d",
                  section->symbol.name, other->symbol.name, input->address / region->block_size);
    else
        report_at(linker, SEVERITY_ERROR, &section->origin, "'%s' at 0x%06X overlaps '%s'",
                  section->symbol.name, (unsigned)input->address, other->symbol.name);
    report_at(linker, SEVERITY_NOTE, &other->origin, "'%s' takes 0x%06X to 0x%06X",
              other->symbol.name, (unsigned)before->address,
              (unsigned)before->address + (unsigned)size_of(before) - 1);
    return false;
}

static void add_gap(struct placer *placer, struct gap gap)
{
    if (placer->avoids_used_blocks && has_large_blocks(gap.region)) {
        gap.start = round_up(gap.start, gap.region->block_size);
        gap.end -= gap.end % gap.region->block_size;
    }
    if (gap.start < gap.end)
        APPEND(&placer->gaps, gap);
}

/* Lists what the pinned sections leave free. */
static void find_gaps(struct placer *placer)
{
    placer->gaps.count = 0;
    for (const struct region *region = placer->linker->model->family->regions; region->size;
         region++) {
        if (region->memory != placer->memory)
            continue;
        struct gap gap = {region->start, region->start + region->size, region};
        FOR_EACH (struct input_section *, pinned, &placer->pinned) {
            if ((*pinned)->address < gap.start || (*pinned)->address >= gap.end)
                continue;
            add_gap(placer, (struct gap){gap.start, (*pinned)->address, region});
            gap.start = (*pinned)->address + size_of(*pinned);
        }
        add_gap(placer, gap);
    }
}

/* Returns the first address from `start` on at which the region lets the section begin. */
static int32_t first_start(const struct region *region, int32_t start,
                           const struct input_section *input)
{
    const bool straddles = region->packing == PACK_WITHIN_BLOCKS &&
                           start % region->block_size + size_of(input) > region->block_size;
    return round_up(start, straddles || region->packing == PACK_IN_SLOTS ? region->block_size
                                                                         : region->unit);
}

static bool place_in_first_gap(struct placer *placer, struct input_section *input, bool in_index)
{
    FOR_EACH (struct gap, gap, &placer->gaps) {
        const int32_t start = in_index ? round_up(gap->start, INDEX_ENTRY_SIZE)
                                       : first_start(gap->region, gap->start, input);
        if ((!in_index || index_reaches(start)) &&
            size_of(input) <= MIN(gap->end, address_limit(input)) - start) {
            input->address = start;
            gap->start = start + size_of(input);
            return true;
        }
    }
    return false;
}

static bool place_floating(struct placer *placer, struct input_section *input)
{
    return (is_packaged(input) && !placer->packs_tightly &&
            place_in_first_gap(placer, input, true)) ||
           place_in_first_gap(placer, input, false);
}

/* Returns the first section that finds no room, or NULL. */
static const struct input_section *fill_gaps(struct placer *placer)
{
    find_gaps(placer);
    /* FROM1 is the start of FROM2, so what must be there goes first, before others fill it. */
    for (int pass = 0; pass < 2; pass++) {
        FOR_EACH (struct input_section *, input, &placer->floating) {
            if ((address_limit(*input) == FROM1_SIZE) == (pass == 0) &&
                !place_floating(placer, *input))
                return *input;
        }
    }
    return NULL;
}

static void report_overflow(struct placer *placer, const struct input_section *input,
                            struct input_list *all)
{
    struct linker *linker = placer->linker;
    const struct region *region = model_region(linker->model, placer->memory, 0, 1);
    if (region && region->packing == PACK_IN_SLOTS) {
        report_at(linker, SEVERITY_ERROR, &input->section->origin,
                  "no slot is left for '%s': there are %zu %s, and %s holds %d",
                  input->section->symbol.name, all->count, memory_name(placer->memory),
                  linker->model->name, region->size / region->block_size);
        return;
    }

    size_t total = 0;
    FOR_EACH (struct input_section *, each, all)
        total += (size_t)size_of(*each);
    int32_t largest_gap = 0;
    FOR_EACH (const struct gap, gap, &placer->gaps)
        largest_gap = MAX(largest_gap, MIN(gap->end, address_limit(input)) - gap->start);

    report_at(linker, SEVERITY_ERROR, &input->section->origin,
              "'%s' has %d bytes, and the largest gap left in %s has %d",
              input->section->symbol.name, size_of(input),
              address_limit(input) == FROM1_SIZE ? "FROM1" : memory_name(placer->memory),
              largest_gap);
    diagnose(linker->diagnostics, SEVERITY_NOTE, NOWHERE,
             "%zu bytes are to go in %s, and %s has %d", total, memory_name(placer->memory),
             linker->model->name, model_memory_size(linker->model, placer->memory));
    note_largest(linker, all);
}

/* True if bytes for `address` can go in the same write as `block`. In an erase block they must. */
static bool extends_block(const struct block *block, const struct region *region, int32_t address)
{
    if (block->memory != region->memory || block->address < region->start)
        return false;
    if (region->block_size)
        return block->address / region->block_size == address / region->block_size;
    return block->address + (int32_t)block->data.size == address;
}

void set_index_offset(struct buffer *picture, int32_t offset)
{
    for (size_t i = 0; i < sizeof offset; i++)
        picture->data[INDEX_OFFSET + i] = (uint8_t)(offset >> 8 * (sizeof offset - 1 - i));
}

/* Call in order of address. The bytes between the sections of a block are FFh, as when erased. */
static void add_to_blocks(struct image *image, const struct input_section *input)
{
    struct bytes rest = buffer_bytes(&input->section->contents.data);
    const struct region *region =
        model_region(&image->model, input->section->symbol.memory, input->address, size_of(input));

    for (int32_t address = input->address; rest.size > 0;) {
        if (image->blocks.count == 0 || !extends_block(LAST(&image->blocks), region, address))
            APPEND(&image->blocks, (struct block){region->memory, address});
        struct block *block = LAST(&image->blocks);

        const int32_t room =
            region->block_size ? region->block_size - address % region->block_size : size_of(input);
        const struct bytes piece = bytes_slice(rest, 0, (size_t)room);
        const int32_t offset = address - block->address;
        const int32_t end = round_up(offset + (int32_t)piece.size, region->unit);
        buffer_extend(&block->data, (size_t)end - block->data.size, 0xFF);
        memcpy(block->data.data + offset, piece.data, piece.size);

        address += (int32_t)piece.size;
        rest = bytes_from(rest, piece.size);
    }
}

static bool overlap(const struct input_section *input, const struct input_section *other)
{
    return input->address < other->address + size_of(other) &&
           other->address < input->address + size_of(input);
}

/* Pins the floating sections that can stay where they were. */
static void pin_old_places(const struct placer *placer, struct placer *held)
{
    struct input_list candidates = {0};
    FOR_EACH (struct input_section *const, input, &placer->floating)
        APPEND((*input)->old_place != OLD_PLACE_NONE ? &candidates : &held->floating, *input);
    FOR_EACH (struct input_section *const, input, &placer->pinned)
        APPEND(&held->pinned, *input);
    sort_by_address(&candidates);

    size_t next_pin = 0;
    const struct input_section *before = NULL;
    FOR_EACH (struct input_section *const, each, &candidates) {
        struct input_section *input = *each;
        struct input_section *const *pins = placer->pinned.items;
        while (next_pin < placer->pinned.count &&
               pins[next_pin]->address + size_of(pins[next_pin]) <= input->address)
            next_pin++;
        const bool stays = !(before && overlap(input, before)) &&
                           !(next_pin < placer->pinned.count && overlap(input, pins[next_pin])) &&
                           input->address + size_of(input) <= address_limit(input);
        APPEND(stays ? &held->pinned : &held->floating, input);
        before = stays ? input : before;
    }
    sort_by_address(&held->pinned);
    free(candidates.items);
}

static void placer_free(struct placer *placer)
{
    free(placer->pinned.items);
    free(placer->floating.items);
    free(placer->gaps.items);
}

/* Returns false, with a warning, if the sections that must move then find no room. */
static bool place_in_old_layout(const struct placer *placer)
{
    struct placer held = {placer->linker, placer->memory, .avoids_used_blocks = true};
    find_old_places(placer->linker, placer->memory, &placer->floating);
    pin_old_places(placer, &held);
    bool fits = !fill_gaps(&held);
    held.avoids_used_blocks = false;
    fits = fits || !fill_gaps(&held);
    if (!fits)
        diagnose(placer->linker->diagnostics, SEVERITY_WARNING, NOWHERE,
                 "%s is too full to keep its layout, so it is laid out anew",
                 memory_name(placer->memory));
    placer_free(&held);
    return fits;
}

static bool place_sections(struct placer *placer, struct input_list *all)
{
    bool ok = true;
    sort_by_address(&placer->pinned);
    for (size_t i = 0; i < placer->pinned.count; i++)
        ok &= check_pinned(placer, placer->pinned.items[i], i ? placer->pinned.items[i - 1] : NULL);
    if (!ok)
        return false;
    if ((placer->linker->options->layout && place_in_old_layout(placer)) || !fill_gaps(placer))
        return true;

    const struct region *region = model_region(placer->linker->model, placer->memory, 0, 1);
    if (region && region->packing != PACK_IN_SLOTS)
        sort_largest_first(&placer->floating);
    if (!fill_gaps(placer))
        return true;
    placer->packs_tightly = true;
    const struct input_section *unplaced = fill_gaps(placer);
    if (unplaced)
        report_overflow(placer, unplaced, all);
    return !unplaced;
}

/* The compiler's entry says that the runs follow it. In the bank's index, that is an address. */
static void enter_in_index(struct linker *linker, struct input_section *input)
{
    struct section *section = input->section;
    const struct image *old = linker->options->layout;
    const bool had_own_index = old && has_own_index(old, input->address);
    input->has_own_index = had_own_index || !index_reaches(input->address);
    if (!input->has_own_index) {
        set_index_offset(&section->contents.data,
                         input->address % FROM2_BANK_SIZE + INDEX_ENTRY_SIZE);
        return;
    }
    report_at(linker, SEVERITY_WARNING, &section->origin,
              "at 0x%06X, the packaged picture '%s' %s an index of its own, which a module may "
              "misread",
              (unsigned)input->address, section->symbol.name, had_own_index ? "keeps" : "needs");
    report_at(linker, SEVERITY_NOTE, &section->origin, "%s",
              had_own_index && (!(section->flags & SECTION_PINNED) || index_reaches(input->address))
                  ? "link once without --keep-layout, and compile the firmware with the new header"
                  : "give it a plain 'format', or room at a multiple of 16 in the first 1 MB of a "
                    "bank");
}

/* Gives the sections their addresses, and lists them in `all`. False if there is no room. */
static bool find_places(struct linker *linker, enum memory memory, struct input_list *all)
{
    struct placer placer = {.linker = linker, .memory = memory};
    struct map seen = {0};
    collect_sections(&placer, &seen, true);
    collect_sections(&placer, &seen, false);
    map_free(&seen);

    FOR_EACH (struct input_section *, input, &placer.pinned)
        APPEND(all, *input);
    FOR_EACH (struct input_section *, input, &placer.floating)
        APPEND(all, *input);
    const bool ok = place_sections(&placer, all);
    placer_free(&placer);
    return ok;
}

bool memory_has_room(struct linker *linker, enum memory memory)
{
    struct input_list all = {0};
    const bool has_room = find_places(linker, memory, &all);
    free(all.items);
    return has_room;
}

void place_memory(struct linker *linker, enum memory memory, struct image *image)
{
    struct input_list all = {0};
    if (find_places(linker, memory, &all)) {
        sort_by_address(&all);
        size_t released = 0;
        FOR_EACH (struct input_section *, input, &all) {
            if (is_packaged(*input))
                enter_in_index(linker, *input);
            add_to_blocks(image, *input);
            buffer_release(&(*input)->section->contents.data, &released);
        }
        if (linker->options->layout)
            keep_old_blocks(linker, &all, memory, image);
        FOR_EACH (struct input_section, input, &linker->inputs) {
            const struct input_section *stored = input->merged_into ? input->merged_into : input;
            input->address = stored->address;
            input->has_own_index = stored->has_own_index;
        }
    }
    free(all.items);
}
