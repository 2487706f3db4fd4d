/* Checking what was written, and telling the user what could not be checked. Each `model` has the
 * firmware version of the module. */
#pragma once

#include "flasher/protocol/perform.h"

enum verify { VERIFY_AUTO, VERIFY_FULL, VERIFY_NONE };

/* Adds steps to a plan, or removes some, so that it checks what `verify` asks for. */
void plan_checks(struct plan *plan, const struct image *image, const struct model *model,
                 enum verify verify);

/* Fails with STATUS_NOT_VERIFIED unless the module holds the block, which must be readable. */
bool verify_block(struct performer *performer, const struct model *model, const struct block *block,
                  enum verify verify, struct error *error);

/* The same for its last bytes. A write that lost bytes on the way ends in those of the next query,
 * and a checksum misses that whenever the two happen to have the same sum. */
bool verify_block_end(struct performer *performer, const struct model *model,
                      const struct block *block, struct error *error);

/* Warns beforehand if less will be verified than --verify leads the user to expect. */
void warn_unverified(const struct connection *connection, const struct plan *plan,
                     enum verify verify);

/* What only performing a plan can show. */
struct verified {
    bool summed;            /* pictures which the module cannot return had the right checksums */
    size_t staged_switches; /* read as they were before, since they were not yet committed */
};

/* Reports what a finished plan verified and what it did not. */
void report_verification(const struct connection *connection, const struct plan *plan,
                         const struct image *image, const struct model *model, enum verify verify,
                         struct verified verified);
