#include "lib/os/text.h"

#include <string.h>
#include <strings.h>

bool os_equal_ignoring_case(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool os_memory_contains(const void *whole, size_t whole_size, const void *part, size_t part_size)
{
    return part_size == 0 || (whole_size > 0 && memmem(whole, whole_size, part, part_size));
}

char *os_next_field(char **rest, const char *separators)
{
    char *field = *rest;
    *rest = field ? strpbrk(field, separators) : NULL;
    if (*rest)
        *(*rest)++ = '\0';
    return field;
}

char *os_next_word(char **rest, const char *separators)
{
    char *word;
    while ((word = os_next_field(rest, separators)) && *word == '\0')
        continue;
    return word;
}

int os_compare_naturally(const char *a, const char *b)
{
    for (;; a++, b++) {
        /* Of two numbers the longer is greater. If they are as long, their digits decide. */
        const size_t a_digits = strspn(a, "0123456789");
        const size_t b_digits = strspn(b, "0123456789");
        if (a_digits > 0 && b_digits > 0 && a_digits != b_digits)
            return a_digits < b_digits ? -1 : 1;
        if (*a != *b || *a == '\0')
            return (unsigned char)*a - (unsigned char)*b;
    }
}
