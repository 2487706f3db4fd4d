#include "lib/support/trace.h"

#include "lib/os/text.h"
#include "lib/support/options.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAGIC "vfdtrace "
#define VERSION "1"

enum { BYTES_PER_LINE = 32, SECOND_US = 1000000 };

static const char blanks[] = " \t\r";

void trace_put_header(struct buffer *out, const char *model)
{
    buffer_printf(out, MAGIC VERSION "\n");
    if (model)
        buffer_printf(out, "model %s\n", model);
}

void trace_put_time(struct buffer *out, int64_t time)
{
    buffer_printf(out, "%" PRId64 ".%06" PRId64, time / SECOND_US, time % SECOND_US);
}

void trace_put_bytes(struct buffer *out, int64_t time, enum trace_direction direction,
                     struct bytes bytes)
{
    for (size_t offset = 0; offset < bytes.size; offset += BYTES_PER_LINE) {
        trace_put_time(out, time);
        buffer_printf(out, " %c ", (char)direction);
        buffer_put_hex(out, bytes_slice(bytes, offset, BYTES_PER_LINE));
        buffer_put(out, '\n');
    }
}

void trace_put_remark(struct buffer *out, int64_t time, const char *remark)
{
    trace_put_time(out, time);
    buffer_printf(out, " # ");
    for (; *remark; remark++)
        buffer_put(out, *remark == '\n' ? ' ' : (uint8_t)*remark);
    buffer_put(out, '\n');
}

bool is_trace(struct bytes file)
{
    return bytes_start_with(file, bytes_of_string(MAGIC));
}

static bool read_hex(char **rest, struct buffer *out, struct error *error)
{
    const size_t size_before = out->size;
    for (const char *word; (word = os_next_word(rest, blanks));) {
        if (strlen(word) != 2 || !isxdigit((uint8_t)word[0]) || !isxdigit((uint8_t)word[1]))
            return fail(error, STATUS_BAD_INPUT, "'%.20s' is not a byte in hexadecimal", word);
        buffer_put(out, (uint8_t)strtoul(word, NULL, 16));
    }
    return out->size > size_before || fail(error, STATUS_BAD_INPUT, "there are no bytes");
}

/* Replies with nothing sent between them are kept as one. */
static bool read_record(const char *seconds, char **rest, struct trace *trace, struct error *error)
{
    struct trace_entry entry = {.offset = trace->sent.size};
    char *with_unit = format_string("%ss", seconds);
    const bool timed = parse_time(with_unit, &entry.time);
    free(with_unit);
    const char *mark = os_next_word(rest, blanks);
    if (timed && mark && *mark == '#')
        return true;
    if (!timed || !mark || mark[1] != '\0' || (*mark != TO_MODULE && *mark != FROM_MODULE))
        return fail(error, STATUS_BAD_INPUT, "expected seconds, then '>', '<' or '#'");

    if (*mark == TO_MODULE || trace->entries.count == 0 || LAST(&trace->entries)->reply.size == 0)
        APPEND(&trace->entries, entry);
    return read_hex(rest, *mark == TO_MODULE ? &trace->sent : &LAST(&trace->entries)->reply, error);
}

static bool read_line(char *line, bool is_first, struct trace *trace, struct error *error)
{
    char *rest = line;
    const char *word = os_next_word(&rest, blanks);
    if (!word || *word == '#')
        return true;
    if (!is_first && strcmp(word, "model") != 0)
        return read_record(word, &rest, trace, error);

    const char *value = os_next_word(&rest, "\r");
    if (is_first)
        return (value && strcmp(value, VERSION) == 0) ||
               fail(error, STATUS_BAD_INPUT, "only version " VERSION " of a trace can be read");
    if (!value || trace->model)
        return fail(error, STATUS_BAD_INPUT, "a trace names one model");
    trace->model = copy_string(value);
    return true;
}

bool trace_read(struct bytes file, struct trace *trace, struct error *error)
{
    *trace = (struct trace){0};
    struct buffer text = buffer_copy(file);
    char *rest = (char *)buffer_string(&text);
    bool ok = strlen(rest) == file.size || fail(error, STATUS_BAD_INPUT, "the trace is not text");
    for (size_t number = 1; ok && rest; number++) {
        ok = read_line(os_next_field(&rest, "\n"), number == 1, trace, error);
        if (!ok) {
            char *place = format_string("line %zu", number);
            error_prefix(error, place);
            free(place);
        }
    }
    buffer_free(&text);
    return ok;
}

void trace_free(struct trace *trace)
{
    FOR_EACH (struct trace_entry, entry, &trace->entries)
        buffer_free(&entry->reply);
    free(trace->entries.items);
    buffer_free(&trace->sent);
    free(trace->model);
    *trace = (struct trace){0};
}
