/* Working out how little need be written: what the module says it holds, and how far the claims of
 * --since and of the last run's record stand up to that. */
#pragma once

#include "flasher/flash.h"
#include "flasher/record.h"

/* The caller sets the first group of members, and calls survey_free. */
struct survey {
    struct performer *performer;
    const struct flash_request *request;
    struct model model; /* the image's, with the module's firmware */
    struct run_record last_run;
    uint8_t autostart;

    struct image held; /* the switches as read; the rest is borrowed from `since`, or empty */
    size_t resumed; /* how many blocks, from the first, an interrupted run is likely to have left */
    uint64_t fingerprint; /* of the sums that `since` was checked by, or 0 */
};

bool survey_take(struct survey *survey, struct error *error);
/* Tells whether one of the `resumed` blocks can stay. The others must have been written by now. */
bool survey_vouches(struct survey *survey, const struct block *block, bool *vouched,
                    struct error *error);
void survey_free(struct survey *survey);

bool run_is_unfinished(const struct run_record *record);
