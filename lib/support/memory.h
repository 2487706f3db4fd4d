/* Allocation, and arrays that grow.
 *
 * Sizes are checked where they enter the program, so an allocation fails only when the machine is
 * out of memory. That is the one error the library does not return: it prints a line and aborts. */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#undef MIN
#undef MAX
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define NEVER_NULL __attribute__((returns_nonnull))

_Noreturn void out_of_memory(void);

/* These return memory that the caller frees with free(). `allocate` zeroes it. */
NEVER_NULL void *allocate(size_t count, size_t size);
NEVER_NULL void *reallocate(void *memory, size_t count, size_t size);
NEVER_NULL char *copy_string(const char *text);
NEVER_NULL char *format_string(const char *format, ...) PRINTF_LIKE(1);

/* An array that starts zeroed and grows by APPEND. Its owner frees `items`.
 *
 *     ARRAY(struct step) steps = {0};
 *     APPEND(&steps, (struct step){.kind = STEP_LIVE});
 *     FOR_EACH (const struct step, step, &steps)
 *         ...
 */
#define ARRAY(type)      \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }

#define APPEND(array, ...)                                                                \
    ((array)->items = array_make_room((array)->items, (array)->count, &(array)->capacity, \
                                      sizeof(__typeof__(*(array)->items))),               \
     (array)->items[(array)->count] = (__VA_ARGS__), (void)(array)->count++)

#define LAST(array) (&(array)->items[(array)->count - 1])

// NOLINTBEGIN(bugprone-macro-parentheses): `type` and `item` form a declaration.
#define FOR_EACH(type, item, array) \
    for (type *item = (array)->items; item && item < (array)->items + (array)->count; item++)
// NOLINTEND(bugprone-macro-parentheses)

/* For APPEND: returns `items`, moved if need be, with room for one more. */
NEVER_NULL void *array_make_room(void *items, size_t count, size_t *capacity, size_t item_size);
