/* What the linker's stages share. In order: resolve.c binds names and drops what is unused,
 * place.c and slots.c find room, relocate.c fills in references, and link.c builds the image. */
#pragma once

#include "linker/link.h"

/* A section of one of the objects, and what the linker has decided about it. */
struct input_section {
    struct section *section;
    struct input_section *siblings;    /* all those of its object, which its relocations index */
    struct input_section *definition;  /* itself, unless it is extern or a duplicate definition */
    struct input_section *merged_into; /* one with the same bytes, whose address it shares */
    bool is_started;                   /* a program that some object runs */
    bool kept;                         /* it goes in the image */
    bool has_own_index;                /* a packaged picture that is not in its bank's index */
    int32_t address;                   /* of a macro, its slot */
    /* Whether --keep-layout found its `address` in the old image, and the same bytes there. */
    enum { OLD_PLACE_NONE, OLD_PLACE_CHANGED, OLD_PLACE_UNCHANGED } old_place;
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
    ARRAY(struct input_section) inputs; /* object by object; filled once, so pointers stay valid */
    struct diagnostics *diagnostics;
};

/* Returns the first input section of an object. */
struct input_section *object_inputs(const struct linker *linker, size_t object_index);
/* Returns a section's address or, for a macro, the number that runs it. */
int32_t final_address(const struct input_section *input);

void report_at(const struct linker *linker, enum severity severity, const struct origin *origin,
               const char *format, ...) PRINTF_LIKE(4);
/* Adds a note that names the largest of `inputs`, which it sorts. */
void note_largest(struct linker *linker, struct input_list *inputs);
/* Sections of equal size keep the order of the source. */
void sort_largest_first(struct input_list *inputs);

void resolve_symbols(struct linker *linker);
void mark_used_sections(struct linker *linker);
/* Gives every kept section in `memory` an address, and adds the blocks that hold them. */
void place_memory(struct linker *linker, enum memory memory, struct image *image);
/* Only gives the addresses, and leaves the sections' bytes where they are. */
bool memory_has_room(struct linker *linker, enum memory memory);
/* Sets the offset in the index entry with which a packaged picture starts. */
void set_index_offset(struct buffer *picture, int32_t offset);
void assign_slots(struct linker *linker);
/* Appends `contents` with its references filled in. `inputs` are those of its object. `pauses` is
 * NULL for a macro or a program, which has none. */
void relocate(struct linker *linker, const struct contents *contents,
              const struct input_section *inputs, struct buffer *out, struct pauses *pauses);

/* reload.c */

/* Adds the RAM's contents to the live stream, after each command that may have cleared them. */
void reload_ram_after_initialize(struct image *image);

/* check.c */

/* Refuses a number, in the autostart switch or the live stream, that misnames one of the macros. */
void check_macro_starts(struct linker *linker, const struct image *image);
/* Warns if a macro that was compiled to run only at power-on is run in another way. */
void check_power_on_macro_runs(struct linker *linker, const struct image *image);
/* Warns of a mode that the power-on macro sets for the code after it, which will not inherit it. */
void check_power_on_modes(struct linker *linker, const struct image *image);
/* Warns of a power-on mode that one object sets and another was compiled without. */
void check_shared_settings(struct linker *linker);
/* Warns of a blob that a write to general FROM, in the live stream, erases with the rest of its
 * area. */
void check_erased_blobs(struct linker *linker, const struct image *image);

/* keep_layout.c */

/* True if moving a changed section to an empty block is quicker than rewriting its old block. */
bool has_large_blocks(const struct region *region);
/* Sets the `old_place` of each section, and the address of those that have one. */
void find_old_places(const struct linker *linker, enum memory memory,
                     const struct input_list *inputs);
/* Returns RAM_MACRO if the old image has no such macro in flash. */
int old_macro_slot(const struct linker *linker, const char *name);
/* Replaces each block by the old image's, if that has all the bytes needed, so that the flasher can
 * skip it. The bytes of removed sections stay in it. `inputs` are sorted by address. */
void keep_old_blocks(const struct linker *linker, const struct input_list *inputs,
                     enum memory memory, struct image *image);
