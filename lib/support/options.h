/* Command lines, described by a table that also gives --help.
 *
 * getopt_long will not do. It cannot parse gcc's -MF, and it accepts abbreviations, which break
 * when a later release adds an option that starts the same way. */
#pragma once

#include "lib/support/error.h"

#include <stdint.h>

struct words {
    const char **items;
    size_t count;
    size_t capacity;
};

/* An option sets whichever one of `flag`, `text`, `number` and `list` it has. A table of options
 * ends with an empty row. */
struct option {
    const char *name;     /* "-o" or "--model" */
    const char *argument; /* as --help shows it; NULL for a flag */
    const char *help;
    bool *flag;
    const char **text;
    const char *const *choices; /* if set, the values that `text` may have; ends with NULL */
    int *number;
    int min, max;
    struct words *list; /* for an option that may be repeated; the caller frees its items */
};

struct command_line {
    const char *tool;
    const char *usage;   /* what follows the tool's name */
    const char *summary; /* one sentence */
    const struct option *options;
    const struct option *more_options; /* a second table, or NULL */
};

/* Returns true when the tool should go on. Otherwise it has printed the help, the version or a
 * usage error, and `*status` is what to exit with. The caller frees the items of `operands`. */
bool options_parse(const struct command_line *line, int argc, char **argv, struct words *operands,
                   int *status);

/* Reads a whole decimal or 0x-hexadecimal number. */
bool parse_number(const char *text, int64_t min, int64_t max, int64_t *number);
/* Reads a time such as "250ms", "1.5s", "2min" or "1h". A bare "0" needs no unit. */
bool parse_time(const char *text, int64_t *microseconds);
