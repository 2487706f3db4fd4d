/* Random source text from a grammar. */
#pragma once

#include "tests/support/random.h"

/* In `text`, $x is any rule for the symbol x, and ${-3,8} is any number from -3 to 8. */
struct rule {
    char symbol; /* 0 ends the list */
    const char *text;
    unsigned needs; /* flags that the rules around it must have given */
    unsigned gives;
};

/* Given while there is depth to spare. A rule that may lead back to its own symbol needs it. */
enum { DEEP = 1 << 0 };

/* Appends `text` with its symbols replaced. Rules that need DEEP nest at most `depth` deep. */
void grammar_expand(struct random *random, const struct rule *rules, const char *text,
                    unsigned flags, int depth, struct buffer *out);
