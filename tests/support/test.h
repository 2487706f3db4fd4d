/* cmocka, with the headers that it needs first, and assertions about bytes and errors. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

/* cmocka has a fail() of its own. Tests use fail_test, which the analyser knows not to return. */
#undef fail
#include <cmocka.h>

_Noreturn void fail_test(const char *format, ...) PRINTF_LIKE(1);

/* Reads bytes written as in "1F 28 65". "00*256" repeats one. The caller frees the buffer. */
struct buffer from_hex(const char *text);

/* These show both sides when they fail. */
void assert_bytes(struct bytes actual, struct bytes expected);
void assert_hex(struct bytes actual, const char *expected);
/* The message or the note must contain `phrase`. */
void assert_error(const struct error *error, enum status status, const char *phrase);
