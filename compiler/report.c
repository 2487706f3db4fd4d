/* The compiler's messages. Each place is complained of once, however often it is evaluated. */
#include "compiler/compiler.h"

/* Names the calls that led here: the innermost few, and the outermost, which is the user's. */
static void note_calls(struct compiler *compiler)
{
    enum { INNERMOST_SHOWN = 2 };
    int depth = 0;
    for (const struct frame *frame = compiler->scope.frame; frame; frame = frame->caller) {
        if (depth++ < INNERMOST_SHOWN || !frame->caller)
            diagnose(compiler->diagnostics, SEVERITY_NOTE, frame->call->location,
                     "in this call of '%s'", frame->call->name);
    }
}

/* A `def` may be wrong for one caller and right for another, so the outermost call counts too. */
static bool is_first_complaint(struct compiler *compiler, struct location location, int kind)
{
    const struct frame *outermost = compiler->scope.frame;
    while (outermost && outermost->caller)
        outermost = outermost->caller;
    const uintptr_t fields[] = {(uintptr_t)location.source, location.offset, (uintptr_t)kind,
                                outermost ? (uintptr_t)outermost->call : 0};
    const struct bytes key = {(const uint8_t *)fields, sizeof fields};
    if (map_get(&compiler->reported, key))
        return false;
    map_put(&compiler->reported, arena_copy(&compiler->arena, key), compiler);
    return true;
}

/* `warning` is WARNING_COUNT for an error. */
static __attribute__((format(printf, 4, 0))) void report(struct compiler *compiler,
                                                         enum warning warning,
                                                         struct location location,
                                                         const char *format, va_list arguments)
{
    compiler->muted = compiler->stopped || !is_first_complaint(compiler, location, (int)warning);
    if (compiler->muted)
        return;

    const bool is_error = warning == WARNING_COUNT || compiler->options->warnings.are_errors;
    struct buffer message = {0};
    buffer_vprintf(&message, format, arguments);
    if (warning != WARNING_COUNT)
        buffer_printf(&message, " [-W%s]", warning_name(warning));
    diagnose(compiler->diagnostics, is_error ? SEVERITY_ERROR : SEVERITY_WARNING, location, "%s",
             buffer_string(&message));
    buffer_free(&message);

    note_calls(compiler);
    compiler->stopped = compiler->diagnostics->errors > DIAGNOSTIC_ERROR_LIMIT;
}

struct value report_error(struct compiler *compiler, struct location location, const char *format,
                          ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(compiler, WARNING_COUNT, location, format, arguments);
    va_end(arguments);
    return ERROR_VALUE;
}

struct value report_fatal(struct compiler *compiler, struct location location, const char *format,
                          ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(compiler, WARNING_COUNT, location, format, arguments);
    va_end(arguments);
    compiler->stopped = true;
    return ERROR_VALUE;
}

struct value report_failure(struct compiler *compiler, struct location location,
                            const struct error *error)
{
    report_error(compiler, location, "%s", error->message);
    if (error->note[0])
        report_note(compiler, location, "%s", error->note);
    return ERROR_VALUE;
}

void report_warning(struct compiler *compiler, enum warning warning, struct location location,
                    const char *format, ...)
{
    compiler->muted = !compiler->options->warnings.enabled[warning];
    if (compiler->muted)
        return;
    va_list arguments;
    va_start(arguments, format);
    report(compiler, warning, location, format, arguments);
    va_end(arguments);
}

void report_note(struct compiler *compiler, struct location location, const char *format, ...)
{
    if (compiler->muted)
        return;
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    diagnose(compiler->diagnostics, SEVERITY_NOTE, location, "%s", buffer_string(&message));
    buffer_free(&message);
}
