/* A linked image: all that is to be stored on a module or sent to it. vfd-image(5) describes its
 * file, the .bin. */
#pragma once

#include "lib/image/program.h"
#include "lib/support/container.h"
#include "lib/target/model.h"

extern const struct file_format image_format;

/* Bytes for one erase block, or for one stretch of a memory that has no blocks. */
struct block {
    enum memory memory;
    int32_t address;
    struct buffer data;
};

struct macro {
    int32_t number; /* its first slot, or RAM_MACRO; with PROGRAM_MACRO_FLAG for a vendor's */
    int32_t interval, idle; /* in ticks */
    struct buffer data;
};

struct memory_switch {
    int32_t number;
    int32_t value;
};

/* Files store these numbers: they never change. */
enum symbol_kind {
    SYMBOL_PICTURE = 1,
    SYMBOL_BLOB = 2,
    SYMBOL_MACRO = 3,
    SYMBOL_STREAM = 4,  /* a macro on a model that stores none: the host keeps it */
    SYMBOL_SETUP = 5,   /* a font, a comment or the like, which commands of its own store */
    SYMBOL_PROGRAM = 6, /* bytecode, which the host runs */
    SYMBOL_KIND_LIMIT,
};

/* Where something with a name in the source ended up. Flashing needs none of this. */
struct symbol {
    char *name;
    enum symbol_kind kind;
    enum memory memory;
    int32_t address; /* of a macro, its number */
    int32_t size;
    int32_t width, height, format; /* of a picture; the format is 0 where there is only one */
    bool is_local;                 /* to its object; the linker sets this, and no file keeps it */
};

/* On a model that has no wait command the host waits, after sending `offset` bytes of a stream. */
struct pause {
    int32_t offset;
    int32_t milliseconds;
};

struct pauses {
    struct pause *items; /* in ascending order */
    size_t count;
    size_t capacity;
};

/* Bytes under the name of their symbol. */
struct named_bytes {
    char *name;
    struct buffer data;
    struct pauses pauses;
};

/* It owns all that it points to. Blocks, macros and switches are each in ascending order. */
struct image {
    struct model model;
    ARRAY(struct block) blocks;
    ARRAY(struct macro) macros;
    ARRAY(struct memory_switch) switches;
    ARRAY(struct named_bytes) setups;  /* whole commands, for setup mode */
    struct buffer live;                /* sent after everything is stored */
    struct pauses pauses;              /* in the live stream */
    ARRAY(struct named_bytes) streams; /* for the host to keep */
    ARRAY(struct program) programs;
    ARRAY(struct symbol) symbols;
};

void image_free(struct image *image);
/* `out` starts empty. */
void image_write(const struct image *image, struct buffer *out);
/* The same, emptying each block once it is written, so that a large image is not in memory twice.
 */
void image_write_and_release(struct image *image, struct buffer *out);

/* Reads and validates. After success the caller calls image_free. */
bool image_read(struct bytes file, struct image *image, struct error *error);
/* Fails unless everything in the image has a place of its own on its model. */
bool image_validate(const struct image *image, struct error *error);

/* Reads a tool's input: an image, or, given `model`, a raw stream, which becomes an image with only
 * a live stream. `model` is the text of --model, or NULL; an image must agree with it. */
bool image_load(const char *path, const char *model, struct image *image, bool *is_stream,
                struct error *error);

/* Returns the slot of a macro, without the flag. */
int macro_slot(const struct macro *macro);
/* Returns NULL if the image leaves that switch alone. */
const struct memory_switch *image_switch(const struct image *image, int number);
/* Returns the program that follows the live stream, or NULL. */
const struct program *image_started_program(const struct image *image);
const char *symbol_kind_name(enum symbol_kind kind);
/* True for what has an address in a memory, as a picture has and a macro has not. */
bool symbol_kind_is_in_memory(enum symbol_kind kind);
/* For qsort, of pointers into one array of symbols: by memory, address, and place in that array. */
int symbol_compare_addresses(const void *a, const void *b);

/* A symbol as fields of a record. The caller frees the name that symbol_read returns. */
void symbol_write(const struct symbol *symbol, struct buffer *out);
struct symbol symbol_read(struct record *record);

/* Pauses as fields of a record. Reading fails it unless they lie within `size` bytes. */
void pauses_write(const struct pauses *pauses, struct buffer *out);
void pauses_read(struct record *record, size_t size, struct pauses *pauses);

/* True for any file of ours, even one whose magic number is a little damaged. */
bool resembles_our_file(struct bytes file);

/* Every file of ours starts with a record that names its model. */
void model_record_write(const struct model *model, struct buffer *out);
bool model_record_read(struct reader *records, struct model *model, struct error *error);
