/* Matches the times and replies in a trace of vfdflash to the offsets of the bytes that it sent. */
#pragma once

#include "linker/dump/dump.h"

/* An iterator over the trace. It is empty for any segment but the first, and without a trace. */
struct timeline {
    const struct trace_entry *next, *end;
    int64_t time; /* of the last write passed, or -1 */
};

struct timeline timeline_start(const struct dump *dump, const struct segment *segment);
/* Returns one by one the replies that came before the byte at `offset` was sent, then NULL.
 * After that, `time` is when that byte was sent. */
const struct trace_entry *timeline_next_reply(struct timeline *timeline, size_t offset);
