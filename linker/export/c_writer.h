/* What the C source and the C header share: above all their names, which must agree. */
#pragma once

#include "lib/support/map.h"
#include "linker/export/export.h"

struct c_writer {
    const struct image *image;
    const struct export_options *options;
    struct buffer *out;
    char *prefix;
    const char *role;
    size_t guard_offset;  /* where in `out` the include guard goes */
    struct map spellings; /* "LOGO" to "logo", or to "" if there is a "Logo" as well */
    struct map taken;     /* every name given out */
    ARRAY(char *) strings;
};

/* Starts a file, up to its first declaration. `role` goes in its include guard. */
struct c_writer c_begin(const struct image *image, const struct export_options *options,
                        const char *role, struct buffer *out);
/* Ends the file, and frees the writer with every string that it returned. */
void c_end(struct c_writer *writer);

/* False for the names of items that the compiler makes itself, which are not exported. */
bool is_identifier(const char *name);
bool symbol_is_exported(const struct symbol *symbol);

/* Returns the start of an item's macros, as in PANEL_IMAGE_LOGO. */
const char *c_stem(struct c_writer *writer, const char *kind, const char *name);
/* Writes "#define STEM_SUFFIX", for the caller to finish. */
void c_define(struct c_writer *writer, const char *stem, const char *suffix);
void c_define_number(struct c_writer *writer, const char *stem, const char *suffix, int64_t value);

/* Defines the image's constants, as in PANEL_CONST_START. */
void c_define_constants(struct c_writer *writer);

/* These declare a constant, as in panel_macro_greet, and return its name. */
const char *c_declare_stream(struct c_writer *writer, const char *kind, const char *name);
const char *c_declare_program(struct c_writer *writer, const struct program *program);

/* Returns the 32-bit words of memory that a program needs. C has no array of none. */
size_t c_program_words(const struct program *program);
