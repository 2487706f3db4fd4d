/* A file for each port that says how the last run there ended. Another module may have been plugged
 * in since. So a record alone can make a run write more, but can make it write less only if the
 * module confirms it. */
#pragma once

#include "lib/image/hold.h"

/* Files store these numbers: they never change. */
enum ending {
    ENDING_UNKNOWN = 0,
    ENDING_FINISHED = 1,
    ENDING_STOPPED = 2,   /* between two commands */
    ENDING_CUT_SHORT = 3, /* at any byte */
};

/* What the images flashed so far may have left on the module that makes it slow to answer. */
struct leftovers {
    struct hold hold; /* its `deaf_us` is not stored */
    bool may_scroll;
    int32_t scroll_speed;
};

struct run_record {
    enum ending ending;
    uint64_t image;       /* its digest */
    uint64_t confirmed;   /* how many of its leading blocks were written */
    uint64_t fingerprint; /* of the module's checksums at the end, or 0 */
    struct leftovers leftovers;
    bool line_failed; /* the module stopped answering, so earlier bytes may have been damaged */
};

/* Returns the file for a module, or NULL if the user has no home. The caller frees it. */
char *record_path(const char *port, int address);

/* Neither can fail. A record that is missing or damaged loads as ENDING_UNKNOWN, and one that
 * cannot be saved is removed. `path` may be NULL. */
struct run_record record_load(const char *path);
void record_save(const char *path, const struct run_record *record);

uint64_t image_digest(const struct image *image);
/* Returns `digest` updated with `bytes`. Start from 0. */
uint64_t digest_add(uint64_t digest, struct bytes bytes);
