/* Holds a run to what is expected of it: --expect, and the checks of an events file. */
#pragma once

#include "runtime/vfdrun/events.h"

/* What a golden picture is to be, or a picture of how one differs. */
struct pending_picture {
    char *path;
    struct buffer png;
    bool is_due; /* for verdict_update to write */
};

/* Its owner sets the first two members, zeroes the rest, and calls verdict_free. */
struct verdict {
    bool updates;            /* takes the screen for golden, instead of failing */
    const char *diff_folder; /* NULL puts a difference beside its golden picture */

    int failures;
    size_t replies_checked;
    ARRAY(struct pending_picture) pictures;
};

/* These report a failure on standard error, and count it. `replies` is all since time zero. */
void verdict_check(struct verdict *verdict, const struct check *check, const struct screen *screen,
                   struct bytes replies);
void verdict_check_picture(struct verdict *verdict, struct location place, const char *path,
                           const struct screen *screen);
void verdict_miss(struct verdict *verdict, const struct check *check);

/* Writes the golden pictures that have changed: all of them, or none. */
bool verdict_update(const struct verdict *verdict, struct error *error);
void verdict_free(struct verdict *verdict);
