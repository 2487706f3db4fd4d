/* The record of a conversation with a module, as text. vfdflash(1) describes it.
 *
 *     vfdtrace 1
 *     model GU256X64C-D903M
 *     0.000000 > 1F 28 65 04 13
 *     0.002604 < 28 65 04 00
 */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

enum trace_direction { TO_MODULE = '>', FROM_MODULE = '<' };

/* Each appends whole lines. Times are in microseconds, and `model` may be NULL. */
void trace_put_header(struct buffer *out, const char *model);
void trace_put_bytes(struct buffer *out, int64_t time, enum trace_direction direction,
                     struct bytes bytes);
void trace_put_remark(struct buffer *out, int64_t time, const char *remark);
/* Appends seconds, as in "0.002604". */
void trace_put_time(struct buffer *out, int64_t time);

/* One timed entry of a trace. `offset` counts the bytes that had been sent before it. If `reply` is
 * empty, `time` is when the host sent the next bytes. Otherwise it is when the reply arrived. */
struct trace_entry {
    int64_t time;
    size_t offset;
    struct buffer reply;
};

struct trace {
    char *model; /* or NULL */
    struct buffer sent;
    ARRAY(struct trace_entry) entries;
};

bool is_trace(struct bytes file);
/* The caller calls trace_free, whether or not this succeeds. */
bool trace_read(struct bytes file, struct trace *trace, struct error *error);
void trace_free(struct trace *trace);
