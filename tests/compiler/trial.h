/* Compiles and links a source in the current folder, and runs its program against no module. */
#pragma once

#include "lib/image/image.h"
#include "runtime/vm/vfd_runtime.h"

struct trial {
    bool is_built;
    char *messages;
    struct image image;
    struct buffer sent;   /* by the program, since its start or its last emit() */
    struct pauses pauses; /* its waits among those bytes */
    enum vfd_fault fault;
};

struct trial_options {
    bool optimizes;
    const struct image *layout; /* as for --keep-layout, or NULL */
};

/* The program gets exactly the memory that it asks for, and runs until it finishes, fails or
 * awaits a reply. The caller calls trial_free. */
struct trial trial_run(const char *model, const char *source);
struct trial trial_run_with(const char *model, const char *source, struct trial_options options);
void trial_free(struct trial *trial);

/* Returns how many seeds a test is to try: SEEDS from the environment, or else `usual`. */
uint64_t seed_count(uint64_t usual);
