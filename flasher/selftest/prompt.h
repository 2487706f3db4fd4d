/* Puts the self-test's questions to a person, or to a script on a pipe. */
#pragma once

#include "flasher/selftest/selftest.h"

struct prompt {
    struct owner owner;
    int input; /* a descriptor, or -1 */
    FILE *output;
    const struct module *emulated; /* its screen is shown too, since it has no glass; or NULL */
};

struct prompt prompt_make(int input, FILE *output, const struct module *emulated);
