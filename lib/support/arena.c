#include "lib/support/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 64 << 10 };

void *arena_allocate(struct arena *arena, size_t size)
{
    size = (MAX(size, 1) + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    arena->total += size;
    if (size > BLOCK_SIZE / 4) {
        APPEND(&arena->blocks, allocate(size, 1));
        return *LAST(&arena->blocks);
    }
    if (size > arena->room) {
        arena->next = allocate(BLOCK_SIZE, 1);
        arena->room = BLOCK_SIZE;
        APPEND(&arena->blocks, arena->next);
    }
    arena->next += size;
    arena->room -= size;
    return arena->next - size;
}

struct bytes arena_copy(struct arena *arena, struct bytes bytes)
{
    uint8_t *copy = arena_allocate(arena, bytes.size + 1);
    if (bytes.size > 0)
        memcpy(copy, bytes.data, bytes.size);
    return (struct bytes){copy, bytes.size};
}

const char *arena_string(struct arena *arena, const char *text)
{
    return (const char *)arena_copy(arena, bytes_of_string(text)).data;
}

void arena_free(struct arena *arena)
{
    FOR_EACH (uint8_t *, block, &arena->blocks)
        free(*block);
    free(arena->blocks.items);
    *arena = (struct arena){0};
}
