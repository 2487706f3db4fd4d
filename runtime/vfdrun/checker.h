/* Makes the checks of a run: --expect, and the `expect` lines of an events file. A golden picture
 * is a PNG file that shows what the screen should be. */
#pragma once

#include "runtime/vfdrun/events.h"

/* A picture made during this run: a new golden picture, or one that shows a difference. */
struct pending_picture {
    char *path;
    struct buffer png;
    bool needs_writing; /* by checker_update_pictures */
};

/* What has passed between the host and the module since time zero. */
struct traffic {
    struct bytes replies;
    uint64_t bytes_sent;
    const struct emit *emits; /* the program's, in order */
    size_t emit_count;
};

/* Its owner sets the first two members, zeroes the rest, and calls checker_free. */
struct checker {
    bool updates;            /* --update: replaces golden pictures instead of comparing them */
    const char *diff_folder; /* NULL puts a difference beside its golden picture */

    int failures;
    size_t replies_checked, emits_checked;
    uint64_t bytes_checked;
    ARRAY(struct pending_picture) pictures;
};

/* These report a failure on standard error, and count it. */
void checker_check(struct checker *checker, const struct check *check, const struct screen *screen,
                   struct traffic traffic);
void checker_check_picture(struct checker *checker, struct location place, const char *path,
                           const struct screen *screen);
/* For a check whose time came after the end of the run. */
void checker_report_missed(struct checker *checker, const struct check *check);

/* Writes the golden pictures that have changed: all of them, or none. */
bool checker_update_pictures(const struct checker *checker, struct error *error);
void checker_free(struct checker *checker);
