#pragma once

#include <stddef.h>

/* Returns the ending of an English noun, as in printf("%zu byte%s", size, plural(size)). */
static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
