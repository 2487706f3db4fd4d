/* String functions that C11 lacks. Each comment starts with the function's usual name. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* strcasecmp, for equality. */
bool os_equal_ignoring_case(const char *a, const char *b);

/* memmem, for presence. A pointer may be NULL if its size is 0. */
bool os_memory_contains(const void *whole, size_t whole_size, const void *part, size_t part_size);

/* strsep. Ends `*rest` at its first separator, returns that field, and moves `*rest` past it.
 * "a,,b" has the fields "a", "" and "b". After the last, `*rest` is NULL and so is the result. */
char *os_next_field(char **rest, const char *separators);
/* strtok_r. Like os_next_field, but it skips empty fields: " a  b" has the words "a" and "b". */
char *os_next_word(char **rest, const char *separators);

/* strverscmp. Like strcmp, but runs of digits compare as numbers: "tty2" comes before "tty10". */
int os_compare_naturally(const char *a, const char *b);
