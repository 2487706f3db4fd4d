#include "lib/support/diagnostic.h"

#include "lib/os/terminal.h"
#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

/* A longer line is generated code, and quoting it would bury the message. */
enum { LONGEST_QUOTED_LINE = 400 };

static const struct {
    const char *name;
    const char *color;
} severities[] = {
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
};

bool stream_takes_color(FILE *stream)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    if ((no_color && *no_color) || (terminal && strcmp(terminal, "dumb") == 0))
        return false;
    return os_is_terminal(stream);
}

int location_line(struct location location)
{
    return (int)source_line_index(location.source, location.offset) + 1;
}

static bool starts_character(uint8_t byte)
{
    return (byte & 0xC0) != 0x80;
}

static int count_characters(struct bytes text)
{
    int count = 0;
    for (size_t i = 0; i < text.size; i++)
        count += starts_character(text.data[i]);
    return count;
}

/* Returns the line that holds `location`, and where in that line it starts. */
static struct bytes line_of(struct location location, size_t *start)
{
    const size_t index = source_line_index(location.source, location.offset);
    *start = location.offset - location.source->lines.items[index];
    return source_line(location.source, index);
}

int location_column(struct location location)
{
    size_t start;
    const struct bytes line = line_of(location, &start);
    return count_characters(bytes_slice(line, 0, start)) + 1;
}

void put_printable(struct buffer *out, const char *text)
{
    for (struct bytes rest = bytes_of_string(text); rest.size > 0;) {
        struct bytes after = rest;
        uint32_t character;
        if (utf8_next(&after, &character) && (!is_control(character) || character == '\n')) {
            utf8_put(out, character);
            rest = after;
        } else {
            buffer_printf(out, "\\x%02X", rest.data[0]);
            rest = bytes_from(rest, 1);
        }
    }
}

static void put_place(struct buffer *out, const char *tool, struct location location)
{
    put_printable(out, location.source ? location.source->name : tool);
    if (location.source)
        buffer_printf(out, ":%d:%d", location_line(location), location_column(location));
}

static void put_quotation(struct buffer *out, struct location location)
{
    size_t start;
    const struct bytes line = line_of(location, &start);
    if (line.size > LONGEST_QUOTED_LINE)
        return;

    buffer_printf(out, "%5d | ", location_line(location));
    uint32_t character;
    for (struct bytes rest = line; utf8_next(&rest, &character);)
        utf8_put(out, is_control(character) && character != '\t' ? '?' : character);
    buffer_printf(out, "\n      | ");
    for (size_t i = 0; i < MIN(start, line.size); i++) {
        if (starts_character(line.data[i]))
            buffer_put(out, line.data[i] == '\t' ? '\t' : ' ');
    }
    const int width = count_characters(bytes_slice(line, start, location.size));
    buffer_put(out, '^');
    buffer_extend(out, (size_t)MAX(width - 1, 0), '~');
    buffer_put(out, '\n');
}

static void print(struct diagnostics *diagnostics, const struct diagnostic *diagnostic)
{
    const enum severity severity = diagnostic->severity;
    const struct location location = diagnostic->location;
    const bool color = stream_takes_color(diagnostics->stream);
    struct buffer out = {0};
    buffer_printf(&out, "%s", color ? "\033[1m" : "");
    put_place(&out, diagnostic->origin, location);
    buffer_printf(&out, ": %s%s:%s ", color ? severities[severity].color : "",
                  severities[severity].name, color ? "\033[0m" : "");
    put_printable(&out, diagnostic->message);
    buffer_put(&out, '\n');

    const bool just_quoted = severity == SEVERITY_NOTE &&
                             location.source == diagnostics->quoted.source &&
                             location.offset == diagnostics->quoted.offset;
    if (location.source && !just_quoted)
        put_quotation(&out, location);
    diagnostics->quoted = location;

    fputs(buffer_string(&out), diagnostics->stream);
    buffer_free(&out);
}

void diagnose(struct diagnostics *diagnostics, enum severity severity, struct location location,
              const char *format, ...)
{
    diagnostics->errors += severity == SEVERITY_ERROR;
    if (diagnostics->errors > DIAGNOSTIC_ERROR_LIMIT) {
        if (diagnostics->stream && severity == SEVERITY_ERROR &&
            diagnostics->errors == DIAGNOSTIC_ERROR_LIMIT + 1)
            fprintf(diagnostics->stream, "%s: too many errors; stopping\n", diagnostics->tool);
        return;
    }

    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    const struct diagnostic diagnostic = {severity, location, diagnostics->tool,
                                          buffer_string(&message)};
    if (diagnostics->handler)
        diagnostics->handler(diagnostics->context, &diagnostic);
    else if (diagnostics->stream)
        print(diagnostics, &diagnostic);
    buffer_free(&message);
}

void diagnose_error(struct diagnostics *diagnostics, struct location location,
                    const struct error *error)
{
    diagnose(diagnostics, SEVERITY_ERROR, location, "%s", error->message);
    if (error->note[0])
        diagnose(diagnostics, SEVERITY_NOTE, location, "%s", error->note);
}
