/* What the last run on a port left behind. Any module may have been plugged in since, so a record
 * is only a claim: it can make a run write more by itself, but less only with the module's word. */
#pragma once

#include "lib/image/image.h"

/* Files store these numbers: they never change. */
enum ending {
    ENDING_UNKNOWN = 0,
    ENDING_FINISHED = 1,
    ENDING_STOPPED = 2,   /* between two commands */
    ENDING_CUT_SHORT = 3, /* at any byte */
};

struct run_record {
    enum ending ending;
    uint64_t image;       /* its digest */
    uint64_t confirmed;   /* how many of its blocks, from the first, were written */
    uint64_t fingerprint; /* of the module's pictures at the end, or 0 */
};

/* Returns the file for a module, or NULL if the user has no home. The caller frees it. */
char *record_path(const char *port, int address);

/* Neither fails: a record that is missing, damaged or cannot be kept is one that says nothing.
 * `path` may be NULL. */
struct run_record record_load(const char *path);
void record_save(const char *path, const struct run_record *record);

uint64_t image_digest(const struct image *image);
/* Returns a digest of `bytes` and of what `digest` stands for. Start from 0. */
uint64_t digest_add(uint64_t digest, struct bytes bytes);
