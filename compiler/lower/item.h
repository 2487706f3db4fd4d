/* Items: the pictures, blobs, fonts, macros and programs that become sections of the object. */
#pragma once

#include "compiler/asset/asset.h"
#include "lib/target/command.h"
#include "linker/object.h"

struct lowering;

struct item {
    struct section section; /* moves to the object at the end, unless the item is inline */
    int32_t index;          /* among the items, and then among the sections */
    bool is_inline;         /* it is not stored, but sent each time it is drawn */
    bool used;
    struct code *code; /* of a macro or a program that is defined in this source */

    /* Of an image. */
    enum store store;
    bool is_transparent;  /* its dark or black pixels leave the screen alone */
    bool is_frame;        /* of an animation */
    bool is_needed_whole; /* something draws all of it, and not just its changes */
    bool is_stencil;      /* it is drawn in the current text colours */
    struct bitmap dots;   /* on a monochrome model, unless it is extern */
    struct item *mask;    /* of a transparent monochrome image: dark where it darkens; or NULL */
    int32_t milliseconds; /* that a frame is shown for; or 0 */
    uint32_t character;   /* of a glyph, which has `dots` on every model; or else 0 */
};

static inline bool item_is_extern(const struct item *item)
{
    return item->section.flags & SECTION_EXTERN;
}

/* A use of a stored item in a command. The linker fills in the item's address. */
struct reference {
    struct item *item; /* NULL if there is nothing to fill in */
    int32_t addend;
    int32_t flags; /* enum relocation_flag */
};

/* The lowering owns what these return. */
struct item *new_item(struct lowering *lowering, const char *name, struct location location,
                      enum symbol_kind kind);
/* Makes an item that is stored like `original`, and linked only if used. `name` must be one that no
 * source can spell, such as "logo[8,0]". */
struct item *new_derived_item(struct lowering *lowering, const struct item *original,
                              const char *name);
struct item *find_derived_item(const struct lowering *lowering, const char *name);
/* Makes an item of commands for setup mode. A linked image has at most one of each name. */
struct item *new_setup_item(struct lowering *lowering, struct location location, const char *name);
void add_setup_command(struct lowering *lowering, struct item *item, enum operation operation,
                       struct arguments arguments);

/* Makes `asset`, which the item now owns, its picture. */
void store_asset(struct item *item, struct asset asset);
/* True for a model that stores pictures as JPEGs in numbered slots. */
bool has_picture_slots(const struct model *model);
/* Returns MEMORY_NONE for a picture that is not stored. */
enum memory memory_of(enum store store);
/* Both are false for an item of another source. */
bool is_in_ram(const struct item *item);
bool is_in_flash(const struct item *item);
/* Counts bytes of pictures, blobs and letters. Returns false once the compilation has stopped. */
bool add_asset_size(struct lowering *lowering, struct location location, size_t size);
/* Marks the item as used, and returns the reference as an instruction holds it, or NULL. */
const struct relocation *relocation_for(struct lowering *lowering, struct reference reference);

/* Moves the stored items to the object. */
void finish_items(struct lowering *lowering, struct object *object);
