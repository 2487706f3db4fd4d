/* Asking a module what its flash holds. Every `model` here has the module's own firmware. */
#pragma once

#include "flasher/protocol/perform.h"

enum verify { VERIFY_AUTO, VERIFY_FULL, VERIFY_NONE };

enum { BLANK_BYTE = 0xFF };

/* A stretch of one memory. */
struct memory_range {
    enum memory memory;
    int32_t address;
    int32_t size;
};

bool read_switch(struct connection *connection, int number, uint8_t *value, struct error *error);
/* `*data` is valid until the next wait. The model can read memory. */
bool read_memory(struct connection *connection, struct memory_range range, struct bytes *data,
                 struct error *error);
bool can_read(const struct model *model, enum memory memory);
/* True if the module can sum any stretch of that memory, at addresses that are documented. */
bool can_sum(const struct model *model, enum memory memory);
bool read_sum(struct connection *connection, const struct model *model, struct memory_range range,
              uint32_t *sum, struct error *error);
uint32_t sum_of(struct bytes bytes);

/* Fails with STATUS_NOT_VERIFIED if the module does not hold a block that it can read. */
bool verify_block(struct performer *performer, const struct model *model, const struct block *block,
                  enum verify verify, struct error *error);

/* What a module's sums say of the places that some blocks of an image fill. One that cannot read
 * its pictures sums them 64 KB at a time, so other data may share a sum: agreement is evidence, and
 * disagreement alone is none. */
struct sums {
    bool agree;           /* with the image */
    uint64_t fingerprint; /* their digest; 0 if the module has no such sums */
};

/* `only` is one of the image's blocks, or NULL for all. */
bool read_sums(struct connection *connection, const struct model *model, const struct image *image,
               const struct block *only, struct sums *sums, struct error *error);

/* True if the sums that were read for all of `image` are those of a flash with just `contents`. */
bool sums_match(const struct sums *sums, const struct model *model, const struct image *image,
                const struct image *contents);

/* Adds to a plan, or takes from it, so that it checks what `verify` asks for. */
void plan_checks(struct plan *plan, const struct image *image, const struct model *model,
                 enum verify verify);
