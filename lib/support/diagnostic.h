/* Messages in gcc's form, so that editors can follow them:
 *
 *     screen.vfd:12:10: error: 'lgoo' is not declared
 *        12 |     draw(lgoo, 0, 0);
 *           |          ^~~~
 *     screen.vfd:12:10: note: did you mean 'logo'?
 */
#pragma once

#include "lib/support/error.h"
#include "lib/support/source.h"

#include <stdio.h>

/* A stretch of a source's text, in bytes. */
struct location {
    const struct source *source;
    uint32_t offset;
    uint32_t size;
};

/* For a message about no place in particular. It is signed with the tool's name. */
#define NOWHERE ((struct location){0})

enum severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR };

/* Past this many errors the rest are counted but not shown. */
enum { DIAGNOSTIC_ERROR_LIMIT = 20 };

struct diagnostic {
    enum severity severity;
    struct location location;
    const char *origin; /* printed in place of NOWHERE: "vfdld", or "menu.vfd:12:7" */
    const char *message;
};

/* Messages go to the handler if there is one, or else to the stream. With neither, errors are only
 * counted. */
struct diagnostics {
    FILE *stream;
    const char *tool;
    /* The diagnostic and its strings are valid only during the call. */
    void (*handler)(void *context, const struct diagnostic *diagnostic);
    void *context;

    int errors;
    struct location quoted; /* the last place shown, which a note need not show again */
};

void diagnose(struct diagnostics *diagnostics, enum severity severity, struct location location,
              const char *format, ...) PRINTF_LIKE(4);
/* Reports an error that the library returned, with its note. */
void diagnose_error(struct diagnostics *diagnostics, struct location location,
                    const struct error *error);

/* Both count from 1. A column is a character. */
int location_line(struct location location);
int location_column(struct location location);

/* Appends text from outside, such as a file's name, so that a terminal shows it and does not obey
 * it. A control character other than a line feed, or a byte that is not UTF-8, becomes \x1B or the
 * like. */
void put_printable(struct buffer *out, const char *text);
/* True for a terminal, unless NO_COLOR is set or the terminal is dumb. */
bool stream_takes_color(FILE *stream);
