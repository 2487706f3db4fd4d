#include "lib/support/map.h"

#include <stdlib.h>
#include <zlib.h>

/* A key may be a short name or a whole picture, and zlib's CRC is quick on both. */
static uint32_t hash_of(struct bytes key)
{
    return (uint32_t)crc32_z(0, key.data, key.size);
}

/* Returns the entry that holds `key`, or the unused one where it belongs. */
static struct map_entry *probe(const struct map *map, struct bytes key, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        struct map_entry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->value || (entry->hash == hash && bytes_equal(entry->key, key)))
            return entry;
    }
}

static void grow(struct map *map)
{
    struct map larger = {.count = map->count, .capacity = MAX(8, 2 * map->capacity)};
    larger.entries = allocate(larger.capacity, sizeof *larger.entries);
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->entries[i].value)
            *probe(&larger, map->entries[i].key, map->entries[i].hash) = map->entries[i];
    }
    free(map->entries);
    *map = larger;
}

void *map_get(const struct map *map, struct bytes key)
{
    return map->count > 0 ? probe(map, key, hash_of(key))->value : NULL;
}

void map_put(struct map *map, struct bytes key, void *value)
{
    if (2 * (map->count + 1) > map->capacity)
        grow(map);
    const uint32_t hash = hash_of(key);
    struct map_entry *entry = probe(map, key, hash);
    map->count += !entry->value;
    *entry = (struct map_entry){key, hash, value};
}

void map_free(struct map *map)
{
    free(map->entries);
    *map = (struct map){0};
}
