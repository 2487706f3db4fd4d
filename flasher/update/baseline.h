/* The baseline is what the module holds already, so that an update can skip it. It comes from the
 * module's switches, from the image given to --since, and from the record of an interrupted run.
 * The last two are only claims, which are checked against the module. */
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

    struct image held;    /* its switches were read; the rest is borrowed from `since` */
    size_t resumed;       /* how many leading blocks an interrupted run has probably written */
    uint64_t fingerprint; /* of the checksums read to confirm `since`, or 0 */
};

bool baseline_read(struct baseline *baseline, struct error *error);
/* Tells whether one of the `resumed` blocks is really there. The other blocks must have been
 * written first, since they may share its checksum. */
bool baseline_confirm_block(struct baseline *baseline, const struct block *block, bool *confirmed,
                            struct error *error);
void baseline_free(struct baseline *baseline);

bool run_is_unfinished(const struct run_record *record);
