/* A compiled `program` as objects and images hold it: bytecode, and debugging information. */
#pragma once

#include "lib/support/container.h"

/* A row of the line table: the source of instruction `first`, and of those up to the next row. */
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

void program_notes_free(struct program_notes *notes);
struct program_notes program_notes_copy(const struct program_notes *notes);
void program_notes_write(const struct program_notes *notes, struct buffer *out);
void program_notes_read(struct record *record, struct program_notes *notes);

/* Returns where an instruction comes from, or NULL. */
const struct program_place *program_place_of(const struct program *program, int64_t instruction);
/* Returns the index of an extern variable, or -1. */
int program_extern_index(const struct program *program, const char *name);
