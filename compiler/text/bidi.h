/* Unicode's bidirectional algorithm, through FriBidi. A character's level is odd where the text
 * runs from right to left, and grows with each change of direction within another. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

/* Sets a level for each character. The first letter gives the direction of the whole. */
bool find_levels(const uint32_t *characters, size_t count, int8_t *levels, struct error *error);

enum writing_direction { NO_DIRECTION, LEFT_TO_RIGHT, RIGHT_TO_LEFT };

/* These take UTF-8, and read it up to any '\n'. */

/* Returns the direction of the first letter. */
enum writing_direction first_direction(struct bytes text);
/* False for a text that surely runs from left to right throughout. */
bool may_change_direction(struct bytes text);
