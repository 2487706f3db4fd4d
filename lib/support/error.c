#include "lib/support/error.h"

#include "lib/support/diagnostic.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void error_set(struct error *error, enum status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    error->note[0] = '\0';
}

void error_note(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->note, sizeof error->note, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *context)
{
    char *message = format_string("%s: %s", context, error->message);
    snprintf(error->message, sizeof error->message, "%s", message);
    free(message);
}

int error_report(const char *tool, const struct error *error)
{
    struct diagnostics diagnostics = {.stream = stderr, .tool = tool};
    diagnose_error(&diagnostics, NOWHERE, error);
    return (int)error->status;
}
