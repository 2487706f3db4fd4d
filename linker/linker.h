/* What the linker's stages share. In order: resolve.c binds names and drops what is unused,
 * place.c and slots.c find room, relocate.c fills in references, and link.c builds the image. */
#pragma once

#include "linker/link.h"

/* A section of some object, and what the linker has decided about it. */
struct input_section {
    struct section *section;
    struct input_section *siblings;   /* the sections of its object, which its relocations index */
    struct input_section *definition; /* itself, unless it is extern or repeats another */
    struct input_section
        *merged_into; /* an earlier section with the same bytes, whose place it shares */
    bool is_started;  /* of a program */
    bool kept;
    enum {
        OLD_PLACE_NONE,
        OLD_PLACE_CHANGED,
        OLD_PLACE_UNCHANGED
    } old_place;     /* in the earlier layout */
    int32_t address; /* or its macro number */
};

struct input_list {
    struct input_section **items;
    size_t count;
    size_t capacity;
};

struct linker {
    const struct model *model;
    const struct link_options *options;
    struct object *objects;
    size_t object_count;
    ARRAY(struct input_section)
        inputs; /* object by object; complete before anything points into it */
    struct diagnostics *diagnostics;
};

/* Returns the sections of one object. */
struct input_section *object_inputs(const struct linker *linker, size_t object_index);

void report_at(struct linker *linker, enum severity severity, const struct origin *origin,
               const char *format, ...) PRINTF_LIKE(4);
/* Adds a note that names the largest of `sections`, which it sorts. */
void note_largest(struct linker *linker, struct input_list *inputs);
/* Sorts by size, largest first, and otherwise keeps the order of the source. */
void sort_largest_first(struct input_list *inputs);

void resolve_symbols(struct linker *linker);
void mark_used_sections(struct linker *linker);
/* Gives every kept section in `memory` an address, and adds the blocks that hold them. */
void place_memory(struct linker *linker, enum memory memory, struct image *image);
void assign_slots(struct linker *linker);
/* Appends `contents` with its references filled in. `sections` are those of its object. `pauses` is
 * NULL for a macro on the module. */
void relocate(struct linker *linker, const struct contents *contents,
              const struct input_section *inputs, struct buffer *out, struct pauses *pauses);

/* Returns where a section went. For a macro that is the number that runs it. */
int32_t final_address(const struct input_section *input);

/* layout.c */

/* True where it is better to move a changed section to an empty block than to rewrite its own. */
bool has_large_blocks(const struct region *region);
/* Sets the standing of each section, and the address of those that have one. */
void find_old_places(const struct linker *linker, enum memory memory,
                     const struct input_list *inputs);
/* Returns RAM_MACRO if the earlier image has no such macro in flash. */
int old_macro_slot(const struct linker *linker, const char *name);
/* Puts the earlier image's block, leftovers and all, in the place of each that it can stand for.
 * `sections` are in ascending order. */
void keep_old_blocks(const struct linker *linker, const struct input_list *inputs,
                     enum memory memory, struct image *image);
