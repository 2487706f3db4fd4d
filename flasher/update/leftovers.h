/* One image can slow the run that flashes the next: its macro may be blinking, or it may have left
 * text scrolling slowly. No query shows that, so the port's record remembers it. Leftovers only
 * lengthen timeouts, and so do no harm if another module has been plugged in. */
#pragma once

#include "flasher/protocol/perform.h"
#include "flasher/update/record.h"

struct leftovers leftovers_of(const struct image *image);
struct leftovers leftovers_merge(struct leftovers a, struct leftovers b);
/* Makes the performer's timeouts allow for them. */
void leftovers_expect(struct performer *performer, struct leftovers leftovers);
/* Replaces those in the record at `path`, which may be NULL. */
void leftovers_save(const char *path, struct leftovers leftovers);
