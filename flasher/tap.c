/* The file grows as the run goes on, and is not renamed into place: a trace is wanted most of a run
 * that failed, hung or was killed. */
#include "flasher/tap.h"

#include "flasher/rates.h"
#include "lib/support/trace.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct tap {
    struct transport transport;
    struct transport *inner;
    const char *path;
    FILE *file;
    int64_t start;
    struct buffer lines; /* not yet written */
    int failure;         /* the errno of the first write that failed */
    bool was_busy;
};

static int64_t tap_now(struct transport *self)
{
    struct transport *inner = ((struct tap *)self)->inner;
    return inner->now(inner);
}

static void tap_sleep(struct transport *self, int64_t duration)
{
    struct transport *inner = ((struct tap *)self)->inner;
    inner->sleep(inner, duration);
}

static void write_lines(struct tap *tap)
{
    if (tap->failure == 0 &&
        (fputs(buffer_string(&tap->lines), tap->file) < 0 || fflush(tap->file) != 0))
        tap->failure = errno;
    tap->lines.size = 0;
}

static void record(struct tap *tap, enum heading heading, struct bytes bytes)
{
    trace_put_bytes(&tap->lines, tap_now(&tap->transport) - tap->start, heading, bytes);
    write_lines(tap);
}

static void remark(struct tap *tap, const char *text)
{
    trace_put_remark(&tap->lines, tap_now(&tap->transport) - tap->start, text);
    write_lines(tap);
}

static bool noting_failure(struct tap *tap, bool ok, const struct error *error)
{
    if (!ok)
        remark(tap, error->message);
    return ok;
}

static bool tap_write(struct transport *self, struct bytes bytes, int64_t deadline,
                      struct error *error)
{
    struct tap *tap = (struct tap *)self;
    record(tap, TO_MODULE, bytes);
    return noting_failure(tap, tap->inner->write(tap->inner, bytes, deadline, error), error);
}

static bool tap_write_continued(struct transport *self, struct bytes bytes, int64_t deadline,
                                struct error *error)
{
    struct tap *tap = (struct tap *)self;
    record(tap, TO_MODULE, bytes);
    return noting_failure(tap, tap->inner->write_continued(tap->inner, bytes, deadline, error),
                          error);
}

static bool tap_read(struct transport *self, struct buffer *input, int64_t deadline,
                     struct error *error)
{
    struct tap *tap = (struct tap *)self;
    const size_t size_before = input->size;
    const bool ok = tap->inner->read(tap->inner, input, deadline, error);
    record(tap, FROM_MODULE, bytes_from(buffer_bytes(input), size_before));
    return noting_failure(tap, ok, error);
}

static bool tap_read_busy(struct transport *self, bool *busy, struct error *error)
{
    struct tap *tap = (struct tap *)self;
    if (!noting_failure(tap, tap->inner->read_busy(tap->inner, busy, error), error))
        return false;
    if (*busy != tap->was_busy)
        remark(tap, *busy ? "busy" : "ready");
    tap->was_busy = *busy;
    return true;
}

static bool tap_set_baud(struct transport *self, int baud, struct error *error)
{
    struct tap *tap = (struct tap *)self;
    char *text = format_string("%d baud", baud);
    remark(tap, text);
    free(text);
    return noting_failure(tap, tap->inner->set_baud(tap->inner, baud, error), error);
}

static bool tap_set_parity(struct transport *self, enum parity parity, struct error *error)
{
    struct tap *tap = (struct tap *)self;
    char *text = format_string("parity %s", parity_name(parity));
    remark(tap, text);
    free(text);
    return noting_failure(tap, tap->inner->set_parity(tap->inner, parity, error), error);
}

static bool explain_failure(const char *path, int cause, struct error *error)
{
    return fail(error, STATUS_BAD_INPUT, "cannot write the trace '%s': %s", path, strerror(cause));
}

static bool tap_close(struct transport *self, struct error *error)
{
    struct tap *tap = (struct tap *)self;
    if (tap->file != stdout && fclose(tap->file) != 0 && tap->failure == 0)
        tap->failure = errno;
    const bool ok = tap->inner->close(tap->inner, error) &&
                    (tap->failure == 0 || explain_failure(tap->path, tap->failure, error));
    buffer_free(&tap->lines);
    free(tap);
    return ok;
}

static void write_header(struct tap *tap, const struct model *model)
{
    struct buffer name = {0};
    if (model)
        model_describe(model, &name);
    trace_put_header(&tap->lines, model ? buffer_string(&name) : NULL);
    buffer_free(&name);
    write_lines(tap);
}

struct transport *tap_open(struct transport *inner, const char *path, const struct model *model,
                           struct error *error)
{
    FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
    if (!file) {
        explain_failure(path, errno, error);
        inner->close(inner, &(struct error){0});
        return NULL;
    }
    struct tap *tap = allocate(1, sizeof *tap);
    *tap = (struct tap){
        .transport = {tap_write, tap_read, inner->read_busy ? tap_read_busy : NULL, tap_now,
                      tap_sleep, tap_close, inner->write_limit, inner->link, inner->queues,
                      .write_continued = inner->write_continued ? tap_write_continued : NULL,
                      .set_baud = inner->set_baud ? tap_set_baud : NULL,
                      .set_parity = inner->set_parity ? tap_set_parity : NULL},
        .inner = inner,
        .path = path,
        .file = file,
        .start = inner->now(inner),
    };
    write_header(tap, model);
    if (tap->failure == 0)
        return &tap->transport;
    tap_close(&tap->transport, error);
    return NULL;
}
