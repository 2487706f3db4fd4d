#include "compiler/base/report.h"

#include <string.h>

void reporter_free(struct reporter *reporter)
{
    map_free(&reporter->reported);
    arena_free(&reporter->keys);
}

int error_count(const struct reporter *reporter)
{
    return reporter->diagnostics->errors;
}

/* Names the calls that led here: the innermost few, and the outermost, which is the user's. */
static void note_calls(struct reporter *reporter)
{
    enum { INNERMOST_SHOWN = 2 };
    int depth = 0;
    for (const struct call_site *call = reporter->calls; call; call = call->caller) {
        if (depth++ < INNERMOST_SHOWN || !call->caller)
            diagnose(reporter->diagnostics, SEVERITY_NOTE, call->location, "in this call of '%s'",
                     call->name);
    }
}

/* True the first time that a place is reported. A def may be wrong for one caller and right for
 * another, so the outermost call is a part of the key. */
static bool is_first_report(struct reporter *reporter, struct location location,
                            enum warning warning)
{
    struct location caller = NOWHERE;
    for (const struct call_site *call = reporter->calls; call; call = call->caller)
        caller = call->location;
    const uintptr_t fields[] = {(uintptr_t)location.source, location.offset, warning,
                                (uintptr_t)caller.source, caller.offset};
    const struct subject subject = reporter->subject;
    struct buffer key = buffer_copy((struct bytes){(const uint8_t *)fields, sizeof fields});
    if (subject.language)
        buffer_printf(&key, "%s %s", subject.language, subject.text ? subject.text : "");
    const bool is_first = !map_get(&reporter->reported, buffer_bytes(&key));
    if (is_first)
        map_put(&reporter->reported, arena_copy(&reporter->keys, buffer_bytes(&key)), reporter);
    buffer_free(&key);
    return is_first;
}

static void put_subject(struct buffer *message, struct subject subject)
{
    if (!subject.text || !subject.language)
        return;
    buffer_put(message, '"');
    for (const char *next = subject.text; *next; next++)
        buffer_append(message, *next == '\n' ? bytes_of_string("\\n") : BYTES((uint8_t)*next));
    if (strcmp(subject.language, SOURCE_LANGUAGE) == 0)
        buffer_printf(message, "\" in the source's language: ");
    else
        buffer_printf(message, "\" in translation '%s': ", subject.language);
}

void report_message(struct reporter *reporter, enum severity severity, enum warning warning,
                    struct location location, const char *format, va_list arguments)
{
    const bool is_warning = severity == SEVERITY_WARNING;
    if (severity != SEVERITY_NOTE)
        reporter->muted = reporter->stopped ||
                          (is_warning && !reporter->warnings->enabled[warning]) ||
                          !is_first_report(reporter, location, is_warning ? warning : NO_WARNING);
    if (reporter->muted)
        return;

    struct buffer message = {0};
    if (severity != SEVERITY_NOTE)
        put_subject(&message, reporter->subject);
    buffer_vprintf(&message, format, arguments);
    if (is_warning)
        buffer_printf(&message, " [-W%s]", warning_name(warning));
    diagnose(reporter->diagnostics,
             is_warning && reporter->warnings->are_errors ? SEVERITY_ERROR : severity, location,
             "%s", buffer_string(&message));
    buffer_free(&message);

    if (severity != SEVERITY_NOTE) {
        note_calls(reporter);
        reporter->stopped = error_count(reporter) > DIAGNOSTIC_ERROR_LIMIT;
    }
}

void report_error(struct reporter *reporter, struct location location, const char *format, ...)
{
    REPORT_FORMATTED(reporter, SEVERITY_ERROR, NO_WARNING, location, format);
}

void report_fatal(struct reporter *reporter, struct location location, const char *format, ...)
{
    REPORT_FORMATTED(reporter, SEVERITY_ERROR, NO_WARNING, location, format);
    reporter->stopped = true;
}

void report_failure(struct reporter *reporter, struct location location, const struct error *error)
{
    report_error(reporter, location, "%s", error->message);
    if (error->note[0])
        report_note(reporter, location, "%s", error->note);
}

void report_warning(struct reporter *reporter, enum warning warning, struct location location,
                    const char *format, ...)
{
    REPORT_FORMATTED(reporter, SEVERITY_WARNING, warning, location, format);
}

void report_note(struct reporter *reporter, struct location location, const char *format, ...)
{
    REPORT_FORMATTED(reporter, SEVERITY_NOTE, NO_WARNING, location, format);
}
