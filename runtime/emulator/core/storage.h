/* What survives a power cut: flash memories, macros, glyphs and memory switches. */
#pragma once

#include "lib/target/setting.h"
#include "runtime/emulator/core/download.h"

/* Memory is held in pages, and an erased page takes no room. Erase blocks are multiples of this. */
enum { STORAGE_PAGE_SIZE = 4096, ERASED_BYTE = 0xFF };

struct stored_macro {
    struct buffer data;     /* empty when undefined */
    int32_t interval, idle; /* in ticks, for a start at power-on */
};

/* Things that one command stores whole. State files have these numbers: they never change. */
enum stored_file {
    STORED_EXTENSION_FONT = 0,
    STORED_TOUCH_PACKAGE = 1, /* the first of four */
    STORED_GLYPHS = 5,        /* their count, then the command's data */
    STORED_COMMENT = 6,
    STORED_FILE_COUNT,
};

/* Something that was written, and where it now lies. It is plain bytes, unless it is a file or a
 * set of characters, which are of use only when whole. */
struct written {
    uint8_t *data;
    size_t size;
    struct buffer *file;
    struct download_set *characters;
};

struct storage {
    const struct model *model; /* borrowed */
    struct {
        uint8_t **pages; /* NULL for one that is erased, as are all past `page_count` */
        size_t page_count;
    } memories[MEMORY_COUNT];
    struct stored_macro macros[1 + MACRO_SLOT_LIMIT]; /* by slot, from 1 */
    uint8_t switches[SWITCH_LIMIT];
    struct downloads downloads;
    struct buffer user_fonts[FONT_SIZE_COUNT]; /* empty until defined */
    struct buffer files[STORED_FILE_COUNT];    /* likewise */
    uint64_t revision;                         /* counts the writes */
    ARRAY(struct written) last_write; /* in order; the owner empties it before each command */
};

/* Makes the storage of a module as shipped. The caller calls storage_free. */
void storage_init(struct storage *storage, const struct model *model);
void storage_free(struct storage *storage);

/* What lies beyond the memory reads as erased. */
void storage_read(const struct storage *storage, enum memory memory, size_t address, uint8_t *out,
                  size_t size);
/* Changes these bytes and no others. They lie within the memory. */
void storage_put(struct storage *storage, enum memory memory, size_t address, struct bytes data);
/* Writes as a module does: it first erases every block that the bytes touch. */
void storage_write(struct storage *storage, enum memory memory, size_t address, struct bytes data);
/* The same, for bytes that may cross from one region to the next. Blocks count from address 0. */
void storage_write_blocks(struct storage *storage, enum memory memory, size_t address,
                          struct bytes data, size_t block_size);

/* Copies the macros, switches and fonts, which GT-CP writes only when setup mode ends. */
void storage_copy_setup(struct storage *storage, const struct storage *source);
void storage_set_file(struct storage *storage, enum stored_file file, struct bytes data);

/* Stores a macro, and deletes any other that overlaps its slots. Empty `data` only deletes. */
void storage_set_macro(struct storage *storage, int slot, struct bytes data, int32_t interval,
                       int32_t idle);
/* A user font is the glyphs of codes 80h to FFh at one height. It is empty until it is set. */
void storage_set_user_font(struct storage *storage, int height, struct bytes data);
struct bytes storage_user_font(const struct storage *storage, int height);
/* `set` is one of the storage's own downloads. */
void storage_set_characters(struct storage *storage, struct download_set *set,
                            const struct download_set *characters);
void storage_set_switch(struct storage *storage, int number, uint8_t value);
/* Returns the value that the module acts on: the default, if the switch holds one out of range. */
int32_t storage_setting(const struct storage *storage, const struct setting *setting);

size_t storage_last_write_size(const struct storage *storage);
/* Undoes the last write from a place that the seed chooses, as if the power had failed there. */
void storage_tear_last_write(struct storage *storage, uint64_t seed);
