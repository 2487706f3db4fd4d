/* The compiler's errors and warnings. Each place is reported once, however often a loop or a def
 * brings the compiler back to it. */
#pragma once

#include "compiler/base/warning.h"
#include "lib/support/arena.h"
#include "lib/support/diagnostic.h"
#include "lib/support/map.h"

#include <stdarg.h>

/* A call of a def that is being compiled. Messages name these, innermost first. */
struct call_site {
    const struct call_site *caller;
    const char *name;
    struct location location;
    bool is_library; /* the def is in the standard library */
};

/* Which translation a message is about. One place gets a message for each subject. */
struct subject {
    const char *language; /* the name of a `translation`, or SOURCE_LANGUAGE; or NULL */
    const char *text;     /* if set, the message starts with it and its language */
};

#define SOURCE_LANGUAGE ""

/* Starts with only the first two fields set. Its owner calls reporter_free. */
struct reporter {
    struct diagnostics *diagnostics;
    const struct warning_options *warnings;
    const struct call_site *calls; /* NULL outside any def */
    struct subject subject;
    bool stopped; /* by an error after which nothing more can be compiled */

    struct map reported;
    struct arena keys; /* of `reported` */
    bool muted;        /* the last message was not shown, so its notes are not shown either */
};

void reporter_free(struct reporter *reporter);
int error_count(const struct reporter *reporter);

void report_error(struct reporter *reporter, struct location location, const char *format, ...)
    PRINTF_LIKE(3);
/* Also stops the compilation. */
void report_fatal(struct reporter *reporter, struct location location, const char *format, ...)
    PRINTF_LIKE(3);
/* Reports an error that a library call returned, with its note. */
void report_failure(struct reporter *reporter, struct location location, const struct error *error);
void report_warning(struct reporter *reporter, enum warning warning, struct location location,
                    const char *format, ...) PRINTF_LIKE(4);
void report_note(struct reporter *reporter, struct location location, const char *format, ...)
    PRINTF_LIKE(3);

/* For other layers to wrap. `warning` is ignored unless the severity is SEVERITY_WARNING. */
void report_message(struct reporter *reporter, enum severity severity, enum warning warning,
                    struct location location, const char *format, va_list arguments)
    __attribute__((format(printf, 5, 0)));

/* The body of a wrapper whose last parameters are `format` and `...`. */
#define REPORT_FORMATTED(reporter, severity, warning, location, format)           \
    do {                                                                          \
        va_list arguments;                                                        \
        va_start(arguments, format);                                              \
        report_message(reporter, severity, warning, location, format, arguments); \
        va_end(arguments);                                                        \
    } while (0)
