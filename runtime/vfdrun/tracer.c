#include "runtime/vfdrun/tracer.h"

#include <stdlib.h>

/* The limits keep the text within what vfddump reads. */
enum { RUN_SIZE = 32, RUN_LIMIT = 4000000, SIZE_LIMIT = 64 << 20 };

/* On a line with a baud rate the two directions overlap. Without one everything happens at the same
 * time, and only the order of the runs tells a query from its reply. */
static bool continues_run(const struct tracer *tracer, const struct traced_direction *side,
                          int64_t start, int64_t end)
{
    if (side->bytes.size == 0)
        return false;
    const struct traced_run *run = &tracer->runs.items[side->last_run];
    return run->end == start && (start < end ? run->size < RUN_SIZE : run == LAST(&tracer->runs));
}

void tracer_hear(struct listener *listener, enum trace_direction direction, struct bytes bytes,
                 int64_t start, int64_t end)
{
    struct tracer *tracer = (struct tracer *)listener;
    tracer->is_full |=
        tracer->runs.count == RUN_LIMIT ||
        tracer->sent.bytes.size + tracer->received.bytes.size + bytes.size > SIZE_LIMIT;
    if (tracer->is_full)
        return;

    struct traced_direction *side = direction == TO_MODULE ? &tracer->sent : &tracer->received;
    if (!continues_run(tracer, side, start, end)) {
        side->last_run = tracer->runs.count;
        APPEND(&tracer->runs, (struct traced_run){direction, start, .offset = side->bytes.size,
                                                  .order = side->last_run});
    }
    struct traced_run *run = &tracer->runs.items[side->last_run];
    run->end = end;
    run->size += bytes.size;
    buffer_append(&side->bytes, bytes);
}

/* A trace has the host's view: when it began to send some bytes, and when it had received some. */
static int64_t run_time(const struct traced_run *run)
{
    return run->direction == TO_MODULE ? run->start : run->end;
}

static int compare_runs(const void *first, const void *second)
{
    const struct traced_run *a = first;
    const struct traced_run *b = second;
    if (run_time(a) != run_time(b))
        return run_time(a) < run_time(b) ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void write_header(const struct tracer *tracer, struct buffer *out)
{
    struct buffer text = {0};
    model_describe(&tracer->model, &text);
    trace_put_header(out, buffer_string(&text));
    if (tracer->flashed > 0) {
        text.size = 0;
        buffer_printf(&text, "the image was flashed before this, with %zu bytes", tracer->flashed);
        trace_put_remark(out, 0, buffer_string(&text));
    }
    buffer_free(&text);
}

bool tracer_write(struct tracer *tracer, struct buffer *out, struct error *error)
{
    if (tracer->is_full) {
        error_set(error, STATUS_BAD_INPUT,
                  "a trace holds at most %d MB of bytes, sent at %d different times",
                  SIZE_LIMIT >> 20, RUN_LIMIT);
        return fail_note(error, "stop the run sooner with --at");
    }
    write_header(tracer, out);
    if (tracer->runs.count > 0)
        qsort(tracer->runs.items, tracer->runs.count, sizeof *tracer->runs.items, compare_runs);
    FOR_EACH (const struct traced_run, run, &tracer->runs) {
        const struct buffer *bytes =
            run->direction == TO_MODULE ? &tracer->sent.bytes : &tracer->received.bytes;
        trace_put_bytes(out, run_time(run), run->direction,
                        bytes_slice(buffer_bytes(bytes), run->offset, run->size));
    }
    return true;
}

void tracer_free(struct tracer *tracer)
{
    buffer_free(&tracer->sent.bytes);
    buffer_free(&tracer->received.bytes);
    free(tracer->runs.items);
}
