/* How a failure travels from the library up to a tool's main.
 *
 * A function that can fail returns false and fills in a `struct error`:
 *
 *     if (size > room)
 *         return fail(error, STATUS_BAD_INPUT, "%zu bytes do not fit in %zu", size, room);
 */
#pragma once

#include "lib/support/memory.h"

#include <stdbool.h>

/* The exit statuses of every tool. */
enum status {
    STATUS_DONE = 0,
    STATUS_BAD_INPUT = 1, /* or an expectation that failed */
    STATUS_USAGE = 2,
    STATUS_NO_ANSWER = 3,
    STATUS_WRONG_MODULE = 4,
    STATUS_NOT_VERIFIED = 5,
};

struct error {
    enum status status;
    char message[768]; /* what went wrong: lower case, no full stop */
    char note[768];    /* how to fix it, or empty */
};

/* Macros, so that the compiler and the analyser see that both are always false. */
#define fail(...) (error_set(__VA_ARGS__), false)
#define fail_note(...) (error_note(__VA_ARGS__), false)

void error_set(struct error *error, enum status status, const char *format, ...) PRINTF_LIKE(3);
void error_note(struct error *error, const char *format, ...) PRINTF_LIKE(2);
/* Puts "`context`: " before the message. The context is usually a file name. */
void error_prefix(struct error *error, const char *context);

/* Prints the error on standard error and returns the status to exit with. */
int error_report(const char *tool, const struct error *error);
