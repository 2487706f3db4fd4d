/* The file is written as the run goes on, and not renamed into place at the end, because a trace is
 * most useful when the run failed, hung or was killed. */
#include "flasher/transport/trace.h"

#include "lib/support/file.h"
#include "lib/support/trace.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct tracer {
    struct transport transport;
    struct transport *inner;
    const char *path;
    FILE *file;
    int64_t start;
    struct buffer lines; /* not yet written */
    int failure;         /* the errno of the first write that failed */
    bool was_busy;
};

static int64_t tracer_now(struct transport *self)
{
    struct transport *inner = ((struct tracer *)self)->inner;
    return inner->now(inner);
}

static void tracer_sleep(struct transport *self, int64_t duration)
{
    struct transport *inner = ((struct tracer *)self)->inner;
    inner->sleep(inner, duration);
}

static void write_lines(struct tracer *tracer)
{
    if (tracer->failure == 0 &&
        (fputs(buffer_string(&tracer->lines), tracer->file) < 0 || fflush(tracer->file) != 0))
        tracer->failure = errno;
    tracer->lines.size = 0;
}

static void record(struct tracer *tracer, enum trace_direction direction, struct bytes bytes)
{
    trace_put_bytes(&tracer->lines, tracer_now(&tracer->transport) - tracer->start, direction,
                    bytes);
    write_lines(tracer);
}

static void remark(struct tracer *tracer, const char *text)
{
    trace_put_remark(&tracer->lines, tracer_now(&tracer->transport) - tracer->start, text);
    write_lines(tracer);
}

static bool log_failure(struct tracer *tracer, bool ok, const struct error *error)
{
    if (!ok)
        remark(tracer, error->message);
    return ok;
}

static bool tracer_write(struct transport *self, struct bytes bytes, int64_t deadline,
                         struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    record(tracer, TO_MODULE, bytes);
    tracer->inner->ignores_interrupts = self->ignores_interrupts;
    return log_failure(tracer, tracer->inner->write(tracer->inner, bytes, deadline, error), error);
}

static bool tracer_write_continued(struct transport *self, struct bytes bytes, int64_t deadline,
                                   struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    record(tracer, TO_MODULE, bytes);
    tracer->inner->ignores_interrupts = self->ignores_interrupts;
    return log_failure(
        tracer, tracer->inner->write_continued(tracer->inner, bytes, deadline, error), error);
}

static bool tracer_read(struct transport *self, struct buffer *input, int64_t deadline,
                        struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    const size_t size_before = input->size;
    const bool ok = tracer->inner->read(tracer->inner, input, deadline, error);
    record(tracer, FROM_MODULE, bytes_from(buffer_bytes(input), size_before));
    return log_failure(tracer, ok, error);
}

static bool tracer_read_busy(struct transport *self, bool *busy, struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    if (!log_failure(tracer, tracer->inner->read_busy(tracer->inner, busy, error), error))
        return false;
    if (*busy != tracer->was_busy)
        remark(tracer, *busy ? "busy" : "ready");
    tracer->was_busy = *busy;
    return true;
}

static bool tracer_set_baud(struct transport *self, int baud, struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    char *text = format_string("%d baud", baud);
    remark(tracer, text);
    free(text);
    return log_failure(tracer, tracer->inner->set_baud(tracer->inner, baud, error), error);
}

static bool tracer_set_parity(struct transport *self, enum parity parity, struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    char *text = format_string("parity %s", parity_names[parity]);
    remark(tracer, text);
    free(text);
    return log_failure(tracer, tracer->inner->set_parity(tracer->inner, parity, error), error);
}

static bool explain_failure(const char *path, int cause, struct error *error)
{
    return fail(error, STATUS_BAD_INPUT, "cannot write the trace '%s': %s", path, strerror(cause));
}

static bool tracer_close(struct transport *self, struct error *error)
{
    struct tracer *tracer = (struct tracer *)self;
    if (tracer->file != stdout && fclose(tracer->file) != 0 && tracer->failure == 0)
        tracer->failure = errno;
    const bool ok = tracer->inner->close(tracer->inner, error) &&
                    (tracer->failure == 0 || explain_failure(tracer->path, tracer->failure, error));
    buffer_free(&tracer->lines);
    free(tracer);
    return ok;
}

static void write_header(struct tracer *tracer, const struct model *model)
{
    struct buffer name = {0};
    if (model)
        model_describe(model, &name);
    trace_put_header(&tracer->lines, model ? buffer_string(&name) : NULL);
    buffer_free(&name);
    write_lines(tracer);
}

struct transport *tracer_open(struct transport *inner, const char *path, const struct model *model,
                              struct error *error)
{
    FILE *file = path_is_dash(path) ? stdout : fopen(path, "w");
    if (!file) {
        explain_failure(path, errno, error);
        inner->close(inner, &(struct error){0});
        return NULL;
    }
    struct tracer *tracer = allocate(1, sizeof *tracer);
    *tracer = (struct tracer){
        .transport = {tracer_write, tracer_read, inner->read_busy ? tracer_read_busy : NULL,
                      tracer_now, tracer_sleep, tracer_close, inner->write_limit, inner->link,
                      inner->queues,
                      .write_continued = inner->write_continued ? tracer_write_continued : NULL,
                      .set_baud = inner->set_baud ? tracer_set_baud : NULL,
                      .set_parity = inner->set_parity ? tracer_set_parity : NULL,
                      .emulated = inner->emulated},
        .inner = inner,
        .path = path,
        .file = file,
        .start = inner->now(inner),
    };
    write_header(tracer, model);
    if (tracer->failure == 0)
        return &tracer->transport;
    tracer_close(&tracer->transport, error);
    return NULL;
}
