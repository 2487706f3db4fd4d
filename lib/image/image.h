/* A linked image: all that is to be stored on a module or sent to it. vfd-image(5) describes its
 * file, the .bin. */
#pragma once

#include "lib/image/program.h"
#include "lib/support/container.h"
#include "lib/target/command.h"

extern const struct file_format image_format;

/* The data of one write: all of it for one erase block, or a run of bytes where none is erased. */
struct block {
    enum memory memory;
    int32_t address;
    struct buffer data;
};

struct macro {
    int32_t number;         /* its first slot or RAM_MACRO, plus PROGRAM_MACRO_FLAG if it is one */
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
    SYMBOL_SETUP = 5,   /* commands for setup mode that store a font, a comment or the like */
    SYMBOL_PROGRAM = 6, /* bytecode, which the host runs */
    SYMBOL_KIND_LIMIT,
};

/* Where a named item of the source was placed. Maps and listings use this; flashing does not. */
struct symbol {
    char *name;
    enum symbol_kind kind;
    enum memory memory;
    int32_t address; /* of a macro, its number */
    int32_t size;
    int32_t width, height, format; /* of a picture; `format` is 0 on a model with one format */
    bool is_local;                 /* set by the linker, and not stored in files */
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

/* The contents of a setup or a stream, with the name of its symbol. */
struct named_bytes {
    char *name;
    struct buffer data;
    struct pauses pauses;
};

/* A `const` of a source, for the generated header. */
struct constant {
    char *name;
    int32_t value;
};

struct constants {
    struct constant *items;
    size_t count;
    size_t capacity;
};

/* An image owns all that it points to. Blocks, macros and switches are each in ascending order. */
struct image {
    struct model model;
    ARRAY(struct block) blocks;
    ARRAY(struct macro) macros;
    ARRAY(struct memory_switch) switches;
    ARRAY(struct named_bytes) setups;  /* whole commands, for setup mode */
    struct buffer live;                /* sent after everything is stored */
    struct pauses pauses;              /* in the live stream */
    ARRAY(struct named_bytes) streams; /* macros that the host stores and sends */
    ARRAY(struct program) programs;
    ARRAY(struct symbol) symbols;
    struct constants constants; /* of all its objects; a .bin file does not keep them */
    bool is_raw; /* it stands for a raw stream, which may suit a module in any state */
};

void constants_free(struct constants *constants);
void image_free(struct image *image);
/* Writes the .bin file to `out`, which starts empty. */
void image_write(const struct image *image, struct buffer *out);
/* The same, but frees the data of each block once written, so that it is not in memory twice. */
void image_write_and_release(struct image *image, struct buffer *out);

/* Reads and validates. After success the caller calls image_free. */
bool image_read(struct bytes file, struct image *image, struct error *error);
/* Fails if anything in the image does not fit its model, or overlaps something else. */
bool image_validate(const struct image *image, struct error *error);

/* Reads a tool's input: an image, or, given `model`, a raw stream, which becomes an image with only
 * a live stream. `model` may be NULL; an image must agree with it. */
bool image_or_stream(struct bytes file, const struct model *model, struct image *image,
                     struct error *error);
/* Reads the image in a file. An error names the file. */
bool image_load(const char *path, struct image *image, struct error *error);

/* Returns the slot of a macro, without the flag. */
int macro_slot(const struct macro *macro);
/* Returns NULL if the image leaves that switch alone. */
const struct memory_switch *image_switch(const struct image *image, int number);
/* Returns the program that follows the live stream, or NULL. */
const struct program *image_started_program(const struct image *image);
const char *symbol_kind_name(enum symbol_kind kind);
/* True for what has an address in a memory, as a picture has and a macro has not. */
bool symbol_kind_is_in_memory(enum symbol_kind kind);
/* Returns a name such as "rgb16"; NULL unless it is a picture on a model with several formats. */
const char *symbol_format_name(const struct symbol *symbol);
/* Sets the size and format arguments with which `operation` draws or reads the whole symbol.
 * Returns the operation to send, which is another one for a packaged picture. */
enum operation symbol_fill_arguments(const struct symbol *symbol, const struct model *model,
                                     enum operation operation, struct arguments *arguments);
/* True for a run-length picture, which starts with its entry of an index. */
bool symbol_is_packaged(const struct symbol *symbol);
/* An offset in a GT-CP's index may count from the index or from the bank, which is the same for an
 * index at address 0. So each bank has one index, there, and a picture's number is that of the 16
 * bytes in which its entry lies. True if a number reaches an entry at this address. */
bool index_reaches(int32_t address);
/* Turns the `address` of a packaged picture, in its bank, into the arguments that draw it. Where
 * the bank's index does not reach, its entry is an index of its own. */
void package_fill_arguments(struct arguments *arguments);
/* True if the packaged picture at this address has an index of its own, as all had in 0.1.0. The
 * command that draws it has that address, and the number 0. */
bool has_own_index(const struct image *image, int32_t address);
/* Returns the first block that ends after the address, perhaps in a later memory; or NULL. */
const struct block *image_block_from(const struct image *image, enum memory memory,
                                     int32_t address);
/* Fills an empty buffer with a symbol's bytes. Returns false if the blocks lack some. */
bool image_read_symbol(const struct image *image, const struct symbol *symbol,
                       struct buffer *bytes);
/* For qsort, on pointers into one array of symbols. Orders by memory, address and index. */
int symbol_compare_addresses(const void *a, const void *b);

/* A symbol as fields of a record. The caller frees the name that symbol_read returns. */
void symbol_write(const struct symbol *symbol, struct buffer *out);
struct symbol symbol_read(struct record *record);

/* Appends copies of `pauses`, each `offset` bytes later, as when joining two streams. */
void pauses_append(struct pauses *to, const struct pauses *pauses, size_t offset);
/* Pauses as fields of a record. Reading fails the record unless they lie within `size` bytes. */
void pauses_write(const struct pauses *pauses, struct buffer *out);
void pauses_read(struct record *record, size_t size, struct pauses *pauses);

/* True for an image, object or state file, even if its magic number is slightly damaged. */
bool resembles_our_file(struct bytes file);

/* The first record of each of those files, which names the model. */
void model_record_write(const struct model *model, struct buffer *out);
bool model_record_read(struct reader *records, struct model *model, struct error *error);
