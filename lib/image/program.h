/* A compiled `program` as objects and images hold it: bytecode, and debugging information. */
#pragma once

#include "lib/support/container.h"
#include "runtime/vm/vfd_bytecode.h"

/* A row of the line table: the source of the instructions from position `first` to the next row. */
struct program_place {
    int32_t first;
    char *origin; /* "counter.vfd:7:9" */
    char *detail; /* what a failed check there means, or "" */
};

/* The notes own all that they point to. */
struct program_notes {
    ARRAY(char *) externs;              /* the names of its extern variables, in their order */
    ARRAY(struct program_place) places; /* in ascending order */
    int32_t memory_words, stack_words;  /* for globals and stack, as in the bytecode's header */
    bool recurses;                      /* if so, `stack_words` is a limit, not the worst case */
};

struct program {
    char *name;
    struct buffer code; /* see runtime/vm/vfd_bytecode.h */
    struct program_notes notes;
    bool is_started; /* the source runs it after the live stream; true of at most one */
};

/* An extern variable. It points into its program. */
struct program_extern {
    const char *name;
    uint32_t index, address;
    enum vfd_extern_kind kind;
    uint32_t size;        /* an array's elements, or the most bytes that a string holds */
    struct bytes initial; /* its memory at the start, as far as that is not 0 */
};

struct program_externs {
    struct program_extern *items;
    size_t count;
    size_t capacity;
};

void program_notes_free(struct program_notes *notes);
struct program_notes program_notes_copy(const struct program_notes *notes);
void program_notes_write(const struct program_notes *notes, struct buffer *out);
void program_notes_read(struct record *record, struct program_notes *notes);

/* Returns where an instruction comes from, or NULL. */
const struct program_place *program_place_of(const struct program *program, int64_t instruction);

/* Lists a program's extern variables; none if its code is damaged. The caller frees `items`. */
struct program_externs program_externs(struct bytes code, const struct program_notes *notes);
/* Returns false if there is none of that name. */
bool program_find_extern(const struct program *program, const char *name,
                         struct program_extern *variable);
/* Returns the first value of a number, or of one element of an array. */
int32_t program_initial_number(const struct program_extern *variable, uint32_t element);
/* Returns the first text of a string, which the caller frees. */
char *program_initial_text(const struct program_extern *variable);
