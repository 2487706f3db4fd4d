/* Shapes a line of text: chooses its letters, and gives each a place. */
#pragma once

#include "compiler/text/face.h"

/* Those that a script can do without, such as "fi". */
enum ligatures { LIGATURES_FOR_ICONS, LIGATURES_OFF, LIGATURES_ON };

struct shaping {
    struct face *const *faces; /* a character comes from the first that has it */
    size_t face_count;
    int size;
    bool is_smooth;
    enum ligatures ligatures;
    const char *language; /* such as "sr", for the forms that it prefers; or NULL */

    /* Returns true if the caller has a letter of its own for the character, which then wins. */
    bool (*own_letter)(const void *context, uint32_t character, struct letter *letter);
    const void *context;
};

enum { OWN_LETTER = -1 };

struct placed_letter {
    struct letter letter;
    int32_t x, rise;    /* of its origin, from the start of the baseline */
    uint32_t character; /* the first that it is made from */
    int face;           /* an index of `faces`, or OWN_LETTER */
};

/* Its owner frees `letters.items`. */
struct shaped_line {
    ARRAY(struct placed_letter) letters; /* from left to right; no ink is left of 0 */
    int32_t advance;
    size_t character_count; /* that it has read */
    bool is_complex;        /* some character needed shaping */
    bool is_incomplete;     /* it stops at `missing`, which no face has */
    uint32_t missing;
};

/* `text` is UTF-8. The line ends at the first letter beyond `width_limit`. This fails only if the
 * text needs a library that cannot be loaded. */
bool shape_line(const struct shaping *shaping, struct bytes text, int32_t width_limit,
                struct shaped_line *line, struct error *error);
