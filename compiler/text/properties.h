/* Unicode's tables of characters, which come with HarfBuzz. */
#pragma once

#include "lib/support/text_libraries.h"

#include <stdint.h>

/* A script is its tag in ISO 15924, as a number. */
#define SCRIPT(a, b, c, d) ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (d))

enum { COMBINING_CLASS_VIRAMA = 9 };

struct properties {
    uint32_t script; /* 0 for what scripts share, such as spaces and digits */
    int combining_class;
    bool is_mark;
};

struct properties properties_of(const struct harfbuzz *hb, uint32_t character);
/* False if no one character stands for the letter with the mark. */
bool compose_pair(const struct harfbuzz *hb, uint32_t letter, uint32_t mark, uint32_t *composed);
