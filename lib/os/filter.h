/* Runs another program on some bytes, within limits, and collects what it writes. Any thread may.
 * It can also run a function in a copy of this process, to contain a library that prints or exits.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct os_filter {
    const char *const *arguments; /* ends in NULL; the first is looked for on PATH */
    const void *input;
    size_t input_size;
    int seconds;   /* of processor time; it is also ended after 20 times that by the clock */
    size_t memory; /* in bytes, for its data and for each of its outputs */
    /* If set, this is called in place of a program. `memory` then limits only the outputs. */
    void (*function)(const void *context);
    const void *context;
};

enum os_filter_end { OS_FILTER_DONE, OS_FILTER_FAILED, OS_FILTER_KILLED, OS_FILTER_MISSING };

struct os_filter_result {
    enum os_filter_end end;
    int output; /* a descriptor to read and close: standard output if done, else standard error */
};

/* Returns false, with errno set, if no process could be started. */
bool os_run_filter(const struct os_filter *filter, struct os_filter_result *result);
