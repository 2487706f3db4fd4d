/* What vfddump has read: an image, an object, a raw stream or a trace, in one common form. */
#pragma once

#include "lib/support/trace.h"
#include "linker/object.h"

enum dump_kind { DUMP_STREAM, DUMP_IMAGE, DUMP_OBJECT, DUMP_TRACE };

enum segment_kind { SEGMENT_STREAM, SEGMENT_MACRO, SEGMENT_SETUP, SEGMENT_DATA, SEGMENT_PROGRAM };

/* Bytes that are listed under one title, with offsets from 0: a stream, a section or a program. */
struct segment {
    char *title;
    enum segment_kind kind;
    struct buffer data;
    struct pauses pauses;
    const struct contents *source;     /* in an object, for its relocations; or NULL */
    const struct program_notes *notes; /* of a program */
    bool is_started;                   /* of a program */
};

/* A symbol of an image or an object. */
struct dump_symbol {
    const struct symbol *symbol;
    int32_t flags;  /* enum section_flag; 0 in an image */
    bool is_placed; /* it has an address or a slot */
    bool is_program_macro;
};

/* A dump owns all that it points to. Except for an object, the first segment is the bytes on the
 * wire. Packets for several modules give one such segment for each module. */
struct dump {
    enum dump_kind kind;
    struct model model;
    ARRAY(struct segment) segments;
    ARRAY(struct dump_symbol) symbols;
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

/* The formats. Each appends to `out`. */
void dump_listing(const struct dump *dump, struct buffer *out);
void dump_json(const struct dump *dump, struct buffer *out);
/* `dump` was read with `one_stream`. It gains a warning if the source will not compile. */
void dump_source(struct dump *dump, struct buffer *out);
