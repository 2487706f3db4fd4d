/* Working out how little need be written: what the module says it holds, and how far the claims of
 * --since and of the last run's record stand up to that. */
#pragma once

#include "flasher/update/record.h"
#include "flasher/update/update.h"

/* The caller sets the first group of members, and calls baseline_free. */
struct baseline {
    struct performer *performer;
    const struct update_request *request;
    struct model model; /* the image's, with the module's firmware */
    struct run_record last_run;
    uint8_t autostart;

    struct image held; /* the switches as read; the rest is borrowed from `since`, or empty */
    size_t resumed; /* how many blocks, from the first, an interrupted run is likely to have left */
    uint64_t fingerprint; /* of the sums that `since` was checked by, or 0 */
};

bool baseline_read(struct baseline *baseline, struct error *error);
/* Tells whether one of the `resumed` blocks can stay. The others must have been written by now. */
bool baseline_confirm_block(struct baseline *baseline, const struct block *block, bool *confirmed,
                            struct error *error);
void baseline_free(struct baseline *baseline);

bool run_is_unfinished(const struct run_record *record);
