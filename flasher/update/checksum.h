/* Comparing a module's checksums with those that an image should give. A module that cannot return
 * its pictures sums them 64 KB at a time, and a sum may take in old data beside the image's. So a
 * match is evidence that the image is there, but a mismatch alone proves nothing. */
#pragma once

#include "flasher/protocol/memory.h"

struct sums {
    bool agree;           /* all are as they would be with the image in blank flash */
    uint64_t fingerprint; /* a digest of the sums; 0 if the module gives none */
};

uint32_t sum_of(struct bytes bytes);

/* Reads the sums that cover the image's blocks, or only the block `only` if that is not NULL. */
bool read_sums(struct connection *connection, const struct model *model, const struct image *image,
               const struct block *only, struct sums *sums, struct error *error);

/* `sums` were read for all of `image`. True if flash that held only `contents` would give them. */
bool sums_match(const struct sums *sums, const struct model *model, const struct image *image,
                const struct image *contents);
