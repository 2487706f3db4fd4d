/* Finds the name that a misspelt one was most likely meant to be.
 *
 *     struct suggestion suggestion = {.typed = "lgoo"};
 *     suggest(&suggestion, "logo");
 *     suggest(&suggestion, "splash");      now suggestion.best is "logo"
 */
#pragma once

#include <stddef.h>

struct suggestion {
    const char *typed;
    const char *best; /* borrowed; NULL while no candidate is close enough */
    size_t distance;
};

void suggest(struct suggestion *suggestion, const char *candidate);
