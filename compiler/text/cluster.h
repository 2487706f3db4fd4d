/* What Unicode says of characters that are more than one letter after another. A cluster is what a
 * reader takes for one character: a letter with its marks, or an emoji with its modifiers. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

/* False for a character that is always one glyph, to the right of the last. That is most of Latin,
 * Greek, Cyrillic, Chinese, Japanese, Korean and the symbols, so their text loads no library. */
bool needs_shaping(uint32_t character);
/* True for a character that only steers the layout, so that no font need have it. */
bool is_invisible(uint32_t character);
/* True for a letter that runs from right to left, or a character that sets a direction. */
bool affects_direction(uint32_t character);

struct harfbuzz;

/* True if `character` is of the same cluster as the one before it. */
bool continues_cluster(const struct harfbuzz *hb, uint32_t before, uint32_t character);
/* The same, for a caller that has not loaded HarfBuzz. False if that cannot be done. */
bool splits_cluster(uint32_t before, uint32_t after);

struct composition {
    /* Returns false to keep the letter and the mark apart. */
    bool (*is_wanted)(const void *context, uint32_t mark, uint32_t composed);
    const void *context;
};

/* True if the text has a character that may compose with the one before it. */
bool may_compose(struct bytes text);
/* Appends the text with each letter and its marks made one character, as e and U+0301 make é.
 * Unlike Unicode's normal form C, this replaces no character that stands alone. */
bool compose_text(const struct composition *composition, struct bytes text, struct buffer *out,
                  struct error *error);
