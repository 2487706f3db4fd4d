/* An image, an object, a raw stream or a trace, in the one shape that all formats print from. */
#pragma once

#include "lib/support/trace.h"
#include "linker/object.h"

enum dump_kind { DUMP_STREAM, DUMP_IMAGE, DUMP_OBJECT, DUMP_TRACE };

enum segment_kind { SEGMENT_STREAM, SEGMENT_MACRO, SEGMENT_SETUP, SEGMENT_DATA, SEGMENT_PROGRAM };

/* A run of bytes with offsets of its own. */
struct segment {
    char *title;
    enum segment_kind kind;
    struct buffer data;
    struct pauses pauses;
    const struct contents *source;     /* in an object, for its relocations; or NULL */
    const struct program_notes *notes; /* of a program */
    bool is_started;                   /* likewise */
};

/* It owns all that it points to. Unless it is of an object, the first segment is the bytes on the
 * wire; packets for several modules give one such segment for each. */
struct dump {
    enum dump_kind kind;
    struct model model;
    ARRAY(struct segment) segments;
    ARRAY(char *) warnings;
    unsigned program_slots; /* a bit for each macro slot that holds a vendor's Program Macro */
    int address;            /* of the packets that the first segment came in, or NO_ADDRESS */
    struct image image;     /* empty unless it is of an image */
    ARRAY(const struct symbol *) by_address; /* the image's symbols, by memory and then address */
    struct object object;                    /* empty unless it is of an object */
    struct trace trace;                      /* empty unless it is of a trace */
};

struct dump_request {
    const struct model *model; /* or NULL; an image or object must agree with it */
    int address;               /* the module whose packets to read, or NO_ADDRESS for all */
    bool one_stream;           /* link an object, and refuse packets for several modules */
};

/* The caller calls dump_free, whether or not this succeeds. Only linking uses `diagnostics`. */
bool dump_read(struct bytes file, const struct dump_request *request, struct dump *dump,
               struct diagnostics *diagnostics, struct error *error);
void dump_free(struct dump *dump);
void dump_warn(struct dump *dump, const char *format, ...) PRINTF_LIKE(2);

const char *dump_kind_name(enum dump_kind kind);
/* Returns the symbols of the image or object one by one, then NULL. */
const struct symbol *dump_symbol_at(const struct dump *dump, size_t index);
/* Returns the enum section_flag bits of a symbol of an object; an image has none. */
int32_t dump_symbol_flags(const struct dump *dump, size_t index);
/* False for a symbol that is extern, has no address, or is left for the linker to place. */
bool dump_symbol_is_placed(const struct dump *dump, size_t index);
bool dump_symbol_is_program_macro(const struct dump *dump, size_t index);
/* Returns NULL unless the symbol is a picture on a model that has several formats. */
const char *picture_format_name(const struct symbol *symbol);

/* The formats. Each appends to `out`. */
void dump_listing(const struct dump *dump, struct buffer *out);
void dump_json(const struct dump *dump, struct buffer *out);
/* `dump` was read with `one_stream`. It gains a warning if the source will not compile. */
void dump_source(struct dump *dump, struct buffer *out);
