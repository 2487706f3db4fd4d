/* The values that a parameter or a memory switch may take. */
#pragma once

#include "lib/support/buffer.h"

struct span {
    int32_t min;
    int32_t max;
};

struct domain {
    int count;
    struct span spans[4];
};

/* As an initialiser, RANGE(1, 8); as an expression, range(1, 8). */
// clang-format off
#define RANGE(min, max) {1, {{(min), (max)}}}
// clang-format on

static inline struct domain range(int32_t min, int32_t max)
{
    return (struct domain)RANGE(min, max);
}

/* A value with a name in the language, as in `mix(xor)`. A list ends with an empty row. */
struct choice {
    const char *name;
    int32_t value;
};

/* A set of numbers. A member is in `domain`, unless that is empty; is one of `choices`, if there
 * are any; and is a multiple of `step` above the start of its span. */
struct allowed {
    struct domain domain;
    const struct choice *choices;
    int32_t step;
};

bool allowed_has(const struct allowed *allowed, int64_t value);
/* Returns the least value allowed. */
int32_t allowed_first(const struct allowed *allowed);
/* Appends a phrase such as "0 to 56 in steps of 8" or "normal, or, and or xor". */
void allowed_describe(const struct allowed *allowed, struct buffer *text);

/* Both return NULL if there is no such choice. */
const struct choice *choice_named(const struct choice *choices, const char *name);
const struct choice *choice_of(const struct choice *choices, int64_t value);
