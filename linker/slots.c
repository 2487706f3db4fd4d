/* Assigns macro slots. A macro longer than one slot takes the following ones too. */
#include "linker/linker.h"

#include <stdlib.h>

enum { SLOT_NONE = -1 };

struct slot_map {
    struct linker *linker;
    const struct input_section *owners[MACRO_SLOT_LIMIT + 1]; /* by macro number; RAM_MACRO is 0 */
};

static int span_of(const struct slot_map *map, const struct input_section *input)
{
    return model_macro_span(map->linker->model, (size_t)input->section->symbol.size);
}

/* Returns the owner of one of the `count` slots from `first` on, or NULL if all are free. */
static const struct input_section *find_owner(const struct slot_map *map, int first, int count)
{
    for (int slot = first; slot < first + count; slot++) {
        if (map->owners[slot])
            return map->owners[slot];
    }
    return NULL;
}

static void occupy(struct slot_map *map, struct input_section *input, int first)
{
    input->address = first;
    for (int slot = first; slot < first + span_of(map, input); slot++)
        map->owners[slot] = input;
}

/* Returns the first slot from which the macro fits in free ones, or SLOT_NONE. */
static int find_free_run(const struct slot_map *map, const struct input_section *input)
{
    const struct model *model = map->linker->model;
    for (int first = 1; input->section->symbol.size <= model_macro_room(model, first); first++) {
        if (!find_owner(map, first, span_of(map, input)))
            return first;
    }
    return SLOT_NONE;
}

static bool check_size(struct linker *linker, const struct section *section, int slot)
{
    const int32_t room = model_macro_room(linker->model, slot);
    if (section->symbol.size <= room)
        return true;
    char *place = slot == RAM_MACRO ? copy_string("in RAM") : format_string("from slot %d", slot);
    report_at(linker, SEVERITY_ERROR, &section->origin,
              "'%s' has %d bytes, and %s has room for a macro of %d %s", section->symbol.name,
              section->symbol.size, linker->model->name, room, place);
    report_at(linker, SEVERITY_NOTE, &section->origin,
              "a stored picture takes far less of a macro than an inline one");
    free(place);
    return false;
}

static void assign_pinned(struct slot_map *map, struct input_section *input)
{
    const struct section *section = input->section;
    const int slot = section->symbol.address;
    if (!check_size(map->linker, section, slot))
        return;

    const struct input_section *owner = find_owner(map, slot, span_of(map, input));
    if (!owner) {
        occupy(map, input, slot);
        return;
    }
    const struct symbol *other = &owner->section->symbol;
    if (slot == RAM_MACRO)
        report_at(map->linker, SEVERITY_ERROR, &section->origin,
                  "'%s' and '%s' are both in RAM, which holds one macro", section->symbol.name,
                  other->name);
    else
        report_at(map->linker, SEVERITY_ERROR, &section->origin, "'%s' and '%s' both need slot %d",
                  section->symbol.name, other->name, MAX(slot, owner->address));
    report_at(map->linker, SEVERITY_NOTE, &owner->section->origin, "'%s' is %d bytes long",
              other->name, other->size);
}

/* Returns false when the slots have run out, which is reported only once. */
static bool assign_floating(struct slot_map *map, struct input_section *input,
                            struct input_list *all)
{
    struct linker *linker = map->linker;
    if (!check_size(linker, input->section, 1))
        return true;
    const int slot = find_free_run(map, input);
    if (slot != SLOT_NONE) {
        occupy(map, input, slot);
        return true;
    }

    int needed = 0;
    FOR_EACH (struct input_section *, each, all)
        needed += span_of(map, *each);
    report_at(linker, SEVERITY_ERROR, &input->section->origin,
              "no slot is left for '%s' (%d bytes)", input->section->symbol.name,
              input->section->symbol.size);
    diagnose(linker->diagnostics, SEVERITY_NOTE, NOWHERE,
             "the macros need %d slots of %d bytes, and %s has %d", needed,
             linker->model->family->macro_slot_size, linker->model->name,
             linker->model->macro_slots);
    note_largest(linker, all);
    return false;
}

/* Gives macros the slots that they had in the old image, and the others the first free ones.
 * Returns false if one finds no room. `map` is a copy, so the caller can then start afresh. */
static bool assign_old_slots(struct slot_map map, const struct input_list *floating)
{
    struct input_list moved = {0};
    FOR_EACH (struct input_section *const, input, floating) {
        const struct symbol *symbol = &(*input)->section->symbol;
        const int slot = old_macro_slot(map.linker, symbol->name);
        if (slot != RAM_MACRO && symbol->size <= model_macro_room(map.linker->model, slot) &&
            !find_owner(&map, slot, span_of(&map, *input)))
            occupy(&map, *input, slot);
        else
            APPEND(&moved, *input);
    }
    bool fits = true;
    for (size_t i = 0; fits && i < moved.count; i++) {
        const int slot = find_free_run(&map, moved.items[i]);
        fits = slot != SLOT_NONE;
        if (fits)
            occupy(&map, moved.items[i], slot);
    }
    free(moved.items);
    return fits;
}

void assign_slots(struct linker *linker)
{
    struct slot_map map = {.linker = linker};
    struct input_list floating = {0};
    struct input_list in_flash = {0};
    FOR_EACH (struct input_section, input, &linker->inputs) {
        const struct section *section = input->section;
        if (!input->kept || section->symbol.kind != SYMBOL_MACRO)
            continue;
        if (section->flags & SECTION_PINNED)
            assign_pinned(&map, input);
        else
            APPEND(&floating, input);
        if (!(section->flags & SECTION_PINNED) || section->symbol.address != RAM_MACRO)
            APPEND(&in_flash, input);
    }

    /* Those that span most slots are the hardest to fit. Equals keep the order of the source. */
    bool done = linker->options->layout && assign_old_slots(map, &floating);
    for (int span = MACRO_SLOT_LIMIT; span >= 1; span--) {
        for (size_t i = 0; !done && i < floating.count; i++) {
            if (MIN(span_of(&map, floating.items[i]), MACRO_SLOT_LIMIT) == span)
                done = !assign_floating(&map, floating.items[i], &in_flash);
        }
    }
    free(floating.items);
    free(in_flash.items);
}
