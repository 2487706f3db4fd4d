/* Memory that is handed out piece by piece and freed all at once. */
#pragma once

#include "lib/support/buffer.h"

/* Starts zeroed. Its owner calls arena_free. */
struct arena {
    ARRAY(uint8_t *) blocks;
    uint8_t *next;
    size_t room;
    size_t total; /* bytes handed out so far */
};

/* Returns zeroed memory, aligned for any type. */
NEVER_NULL void *arena_allocate(struct arena *arena, size_t size);
/* The copy is followed by a NUL, so its data may serve as a C string. */
struct bytes arena_copy(struct arena *arena, struct bytes bytes);
NEVER_NULL const char *arena_string(struct arena *arena, const char *text);
void arena_free(struct arena *arena);
