/* Checking the pictures of a module that cannot return them, by its checksums before and after they
 * are written. If the start of a write is damaged, the module drops it and still answers, so only a
 * checksum shows the loss. */
#pragma once

#include "flasher/update/baseline.h"
#include "flasher/update/checksum.h"

/* The caller sets `baseline`. */
struct sum_check {
    const struct baseline *baseline;
    struct sums first; /* from before the first write */
};

/* Call it before the first write of a plan that has blocks. */
bool sum_check_begin(struct sum_check *self, struct error *error);
/* Call it after the last block. If there are checksums to judge, it sets `*agree`, and sets
 * `*fingerprint` to what the next run may rely on, or to 0. */
bool sum_check_finish(const struct sum_check *self, bool *agree, uint64_t *fingerprint,
                      struct error *error);
/* For a run that stops early. Returns a fingerprint by which the next can recognise this module, or
 * 0. */
uint64_t sum_check_fingerprint(const struct sum_check *self, size_t blocks_written);
