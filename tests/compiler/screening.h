/* Plays two builds side by side, each on an emulated module of its own. */
#pragma once

#include "tests/compiler/trial.h"

/* Flashes each, sends its live stream, and then what its program sent. With `repeats` the live
 * stream comes again half way through `duration`, which is in microseconds.
 *
 * Returns the first way in which the second looks different, or a remark that only it draws from
 * the emulator; or else NULL. The caller frees it. If the first has a command cancelled for a value
 * out of range, the rest of that is read as text, and nothing is expected of the second. */
char *screenings_differ(const struct trial *first, const struct trial *second, int64_t duration,
                        bool repeats);

/* Sends each all of its bytes, and looks only at the end. Returns how the two screens differ, or
 * else NULL. With `is_strict` a remark of either emulator counts too. The caller frees it. */
char *final_screens_differ(const struct trial *first, const struct trial *second, bool is_strict);
