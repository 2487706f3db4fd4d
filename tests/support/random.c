/* A 64-bit linear congruential generator. Only its high half, which is the good one, is used. */
#include "tests/support/random.h"

uint32_t random_next(struct random *random)
{
    random->state = random->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(random->state >> 32);
}

int32_t random_between(struct random *random, int32_t min, int32_t max)
{
    const uint64_t count = (uint64_t)((int64_t)max - min + 1);
    return (int32_t)(min + (int64_t)(random_next(random) * count >> 32));
}

void random_append(struct random *random, struct buffer *out, size_t size)
{
    while (size-- > 0)
        buffer_put(out, (uint8_t)(random_next(random) >> 24));
}
