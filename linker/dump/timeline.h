/* A trace from vfdflash: what was sent is a raw stream, and the rest places it in time. */
#pragma once

#include "linker/dump/dump.h"

/* Makes the moments' offsets count the bytes of the first segment, and not those on the wire. */
void timeline_unwrap(struct dump *dump);

/* Follows the moments along the first segment. It is empty for any other, and without a trace. */
struct timeline {
    const struct moment *next, *end;
    int64_t time; /* of the last write passed, or -1 */
};

struct timeline timeline_start(const struct dump *dump, const struct segment *segment);
/* Returns one by one the replies that came before the byte at `offset` was sent, then NULL. By
 * then `time` is when that byte was. */
const struct moment *timeline_next_reply(struct timeline *timeline, size_t offset);
