#include "lib/support/suggest.h"

#include "lib/support/memory.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 48 };

static int differ(char a, char b)
{
    return tolower((unsigned char)a) != tolower((unsigned char)b);
}

/* Counts insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + (size_t)differ(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && !differ(a[i - 1], b[j - 2]) && !differ(a[i - 2], b[j - 1]))
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_size][b_size];
}

void suggest(struct suggestion *suggestion, const char *candidate)
{
    const size_t typed_size = strlen(suggestion->typed);
    const size_t candidate_size = strlen(candidate);
    if (typed_size > LONGEST_NAME || candidate_size > LONGEST_NAME)
        return;

    const size_t distance = edit_distance(suggestion->typed, typed_size, candidate, candidate_size);
    const size_t tolerance = (MAX(typed_size, candidate_size) + 1) / 3;
    if (distance <= tolerance && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
