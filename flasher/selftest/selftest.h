/* --self-test: finds out which reading of each open point holds on a module. Replies settle some
 * points. For the others it draws a scene, and asks the module's owner what the glass shows. */
#pragma once

#include "flasher/protocol/identify.h"
#include "runtime/emulator/module.h"

struct question {
    enum reading reading;
    int number, count; /* as in "3 of 12" */
    int usual;         /* the index of the picture under the usual reading */
    const char *hint;  /* what to watch for, which shows the usual reading; or NULL */
    struct screen pictures[2];
};

enum choice_made {
    CHOSE_FIRST,
    CHOSE_SECOND,
    CHOSE_NEITHER,
    CHOSE_TO_SKIP,
    CHOSE_TO_REPEAT,
    CHOSE_TO_QUIT,
    CHOSE_NOTHING, /* no more answers will come, but the rest of the test goes on */
};

/* Whoever looks at the glass. Each kind has this as the first member of its own struct. */
struct owner {
    enum choice_made (*ask)(struct owner *self, const struct question *question);
    /* A last chance to refuse the writes, which `warning` describes. */
    bool (*confirm)(struct owner *self, const char *warning);
};

struct self_test {
    struct owner *owner;
    const struct model *model; /* or NULL for whichever answers */
    enum expectation expectation;
    bool may_write;
    bool search, force;
    const char *record; /* the file that says how the last run on the port ended, or NULL */
};

/* Appends the report to `text`. After a failure or an interrupt, that has what was found so far. */
bool self_test_run(const struct self_test *test, struct connection *connection, struct buffer *text,
                   struct error *error);
