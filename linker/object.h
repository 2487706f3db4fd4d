/* An object: what one source compiles to, before anything has an address. vfd-object(5) describes
 * its file, the .vfo. */
#pragma once

#include "lib/image/image.h"
#include "lib/support/diagnostic.h"

extern const struct file_format object_format;

/* Files store the numbers of both kinds of flag: they never change. */

enum relocation_flag {
    /* Also fill in a picture's size, or a macro's interval and idle time. */
    RELOCATE_ATTRIBUTES = 1 << 0,
    RELOCATION_FLAGS = (1 << 1) - 1,
};

/* A command that refers to a section. The linker decodes it, fills in where the section went, and
 * encodes it again in the same bytes; so the command tables say which field is where. */
struct relocation {
    int32_t offset;  /* of the command */
    int32_t section; /* an index in the same object */
    int32_t addend;  /* bytes into the section */
    int32_t flags;
};

/* Bytes, and the references among them. */
struct contents {
    struct buffer data;
    ARRAY(struct relocation) relocations;
    struct pauses pauses;
};

enum section_flag {
    SECTION_EXTERN = 1 << 0,        /* another object defines it */
    SECTION_LOCAL = 1 << 1,         /* other objects cannot name it; dropped if unused */
    SECTION_PINNED = 1 << 2,        /* the source chose its address or slot */
    SECTION_AUTOSTART = 1 << 3,     /* a macro that runs at power-on */
    SECTION_IN_FROM1 = 1 << 4,      /* a picture that GT-CP is to draw from FROM1 */
    SECTION_PROGRAM_MACRO = 1 << 5, /* a macro from the vendor's compiler; opaque to us */
    SECTION_STARTED = 1 << 6,       /* a program that the host runs after the live stream */
    SECTION_ON_DEMAND = 1 << 7,     /* other objects can name it, but dropped if unused */
    SECTION_RESETS_MODES = 1 << 8,  /* a macro that the compiler has ended with power-on modes */
    SECTION_FLAGS = (1 << 9) - 1,
};

/* Where something was declared. Only the text is kept in a file. */
struct origin {
    char *text; /* "screen.vfd:12:7", without folders so that objects are the same anywhere */
    struct location location;
};

/* A named item, such as a picture or a macro, for which the linker finds a place. */
struct section {
    struct symbol symbol; /* its `address` counts only if pinned; a size of 0 × 0 is unknown */
    int32_t flags;
    int32_t interval, idle; /* of a macro, in ticks */
    struct contents contents;
    struct program_notes notes; /* of a program */
    struct origin origin;
};

struct switch_request {
    struct memory_switch memory_switch;
    struct origin origin;
};

/* An object owns all that it points to, except the sources of its locations. */
struct object {
    struct model model;
    ARRAY(struct section) sections;
    ARRAY(struct switch_request) switches;
    struct constants constants;
    struct contents live;
    bool is_exact; /* the linker is to add nothing to its live stream */
};

void contents_free(struct contents *contents);
void section_free(struct section *section);
void object_free(struct object *object);

/* `out` starts empty. */
void object_write(const struct object *object, struct buffer *out);
/* These read and validate. After success the caller calls object_free. */
bool object_read(struct bytes file, struct object *object, struct error *error);
bool object_load(const char *path, struct object *object, struct error *error);
