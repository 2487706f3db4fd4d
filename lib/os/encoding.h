/* Conversion between character encodings, by the names that `iconv --list` shows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Passes the converted text to `put`, piece by piece. Returns false if an encoding is unknown, or
 * at the first byte that does not convert, once everything before that byte has been passed. */
bool os_convert_encoding(const char *to, const char *from, const void *text, size_t size,
                         void (*put)(void *context, const void *piece, size_t size), void *context);
