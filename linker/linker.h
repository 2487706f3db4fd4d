/* What the linker's stages share. In order: resolve.c binds names and drops what is unused,
 * place.c and slots.c find room, relocate.c fills in references, and link.c builds the image. */
#pragma once

#include "linker/link.h"

/* A section of some object, and what the linker has decided about it. */
struct part {
    struct section *section;
    struct part *siblings;   /* the parts of its object, which its relocations index */
    struct part *definition; /* itself, unless it is extern or repeats another */
    struct part *twin;       /* an earlier part with the same bytes, whose place it shares */
    bool is_started;         /* of a program */
    bool kept;
    enum { STANDS_ANYWHERE, STANDS_CHANGED, STANDS_UNCHANGED } standing; /* in the earlier layout */
    int32_t address;                                                     /* or its macro number */
};

struct part_list {
    struct part **items;
    size_t count;
    size_t capacity;
};

struct linker {
    const struct model *model;
    const struct link_options *options;
    struct object *objects;
    size_t object_count;
    ARRAY(struct part) parts; /* object by object; complete before anything points into it */
    struct diagnostics *diagnostics;
};

/* Returns the parts of one object. */
struct part *object_parts(const struct linker *linker, size_t object_index);

void report_at(struct linker *linker, enum severity severity, const struct origin *origin,
               const char *format, ...) PRINTF_LIKE(4);
/* Adds a note that names the largest of `parts`, which it sorts. */
void note_largest(struct linker *linker, struct part_list *parts);
/* Sorts by size, largest first, and otherwise keeps the order of the source. */
void sort_largest_first(struct part_list *parts);

void resolve_names(struct linker *linker);
void keep_what_is_needed(struct linker *linker);
/* Gives every kept part in `memory` an address, and adds the blocks that hold them. */
void place_memory(struct linker *linker, enum memory memory, struct image *image);
void assign_slots(struct linker *linker);
/* Appends `contents` with its references filled in. `parts` are those of its object. `pauses` is
 * NULL for a macro on the module. */
void relocate(struct linker *linker, const struct contents *contents, const struct part *parts,
              struct buffer *out, struct pauses *pauses);

/* Returns where a part went. For a macro that is the number that runs it. */
int32_t part_address(const struct part *part);

/* layout.c */

/* True where it is better to move a changed part to an empty block than to rewrite its own. */
bool has_costly_blocks(const struct region *region);
/* Sets the standing of each part, and the address of those that have one. */
void find_old_places(const struct linker *linker, enum memory memory,
                     const struct part_list *parts);
/* Returns RAM_MACRO if the earlier image has no such macro in flash. */
int old_macro_slot(const struct linker *linker, const char *name);
/* Puts the earlier image's block, leftovers and all, in the place of each that it can stand for.
 * `parts` are in ascending order. */
void keep_old_blocks(const struct linker *linker, const struct part_list *parts, enum memory memory,
                     struct image *image);
