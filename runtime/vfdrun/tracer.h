/* Records the bytes on a module's line, for --trace. */
#pragma once

#include "runtime/emulator/module.h"

/* A line of the trace: bytes that went one way, with no gap between them. */
struct traced_run {
    enum trace_direction direction;
    int64_t start, end;
    size_t offset, size; /* in the bytes of its direction */
    size_t order;
};

struct traced_direction {
    struct buffer bytes;
    size_t last_run; /* its index, if there are any bytes */
};

/* Its owner sets `listener.hear` to tracer_hear, sets the next two members, zeroes the rest, and
 * calls tracer_free. */
struct tracer {
    struct listener listener; /* first, so that tracer_hear can cast it to the tracer */
    struct model model;       /* turned as it was at time zero */
    size_t flashed;           /* bytes that were sent before then */
    struct traced_direction sent, received;
    ARRAY(struct traced_run) runs;
    bool is_full;
};

void tracer_hear(struct listener *listener, enum trace_direction direction, struct bytes bytes,
                 int64_t start, int64_t end);
/* Appends the trace as text, once the run is over. Fails if the tracer could not keep it all. */
bool tracer_write(struct tracer *tracer, struct buffer *out, struct error *error);
void tracer_free(struct tracer *tracer);
