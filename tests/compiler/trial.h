/* Compiles and links a source in the current folder, and runs its program against no module. */
#pragma once

#include "lib/image/image.h"
#include "runtime/vm/vfd_runtime.h"

/* One call of emit(). */
struct emitted {
    int32_t id, value;
    size_t offset; /* how many bytes the program had sent by then */
};

struct trial {
    bool is_built;
    char *messages;
    struct image image;
    struct buffer sent;   /* by the program */
    struct pauses pauses; /* its waits among those bytes */
    ARRAY(struct emitted) emits;
    enum vfd_fault fault;
};

struct trial_options {
    bool optimizes;
    const struct image *layout; /* as for --keep-layout, or NULL */
    struct bytes string;        /* if it has any bytes, the host sets the first extern to them */
};

/* The program gets exactly the memory that it asks for, and runs until it finishes or fails.
 * No reply ever comes. The caller calls trial_free. */
struct trial trial_run(const char *model, const char *source);
struct trial trial_run_with(const char *model, const char *source, struct trial_options options);
void trial_free(struct trial *trial);

/* Writes a file for sources to name, such as a picture, and frees `contents`. */
void write_input(const char *name, struct buffer contents);

/* Returns how many seeds a test is to try: SEEDS from the environment, or else `usual`. */
uint64_t seed_count(uint64_t usual);
