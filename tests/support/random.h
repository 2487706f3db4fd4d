/* Random numbers for property tests. A seed gives the same ones on every machine. */
#pragma once

#include "lib/support/buffer.h"

/* Starts as its seed, which may be any number: struct random random = {1}; */
struct random {
    uint64_t state;
};

uint32_t random_next(struct random *random);
/* Both ends are included. */
int32_t random_between(struct random *random, int32_t min, int32_t max);
void random_append(struct random *random, struct buffer *out, size_t size);
