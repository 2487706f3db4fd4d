/* Unicode's bidirectional algorithm, through FriBidi. A character's level is odd where the text
 * runs from right to left, and grows with each change of direction within another. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

/* Sets a level for each character. The first letter gives the direction of the whole. */
bool find_levels(const uint32_t *characters, size_t count, int8_t *levels, struct error *error);

/* Returns the invisible mark that gives a line the direction of the paragraph that it was broken
 * from, or nothing if it needs none. Both are UTF-8, and the paragraph ends at any '\n'. */
struct bytes direction_mark(struct bytes paragraph, struct bytes line);
