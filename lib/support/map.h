/* A hash table from bytes to pointers. It owns neither: a key must outlive its entry. */
#pragma once

#include "lib/support/buffer.h"

struct map_entry {
    struct bytes key;
    uint32_t hash;
    void *value; /* NULL in an unused entry */
};

/* Starts zeroed. Its owner calls map_free. */
struct map {
    struct map_entry *entries;
    size_t count;
    size_t capacity;
};

/* Returns NULL for a key that is not there. */
void *map_get(const struct map *map, struct bytes key);
/* Adds or replaces. `value` is not NULL. */
void map_put(struct map *map, struct bytes key, void *value);
void map_free(struct map *map);
