/* An events file: what happens to a module, and when. vfd-events(5) describes it. */
#pragma once

#include "lib/image/image.h"
#include "lib/image/program.h"
#include "lib/support/diagnostic.h"
#include "runtime/emulator/module.h"
#include "runtime/host/extern_value.h"

enum event_kind { EVENT_PRESS, EVENT_TOUCH, EVENT_RELEASE, EVENT_PORT, EVENT_SEND, EVENT_SET };

struct event {
    int64_t time;
    enum event_kind kind;
    struct location place;
    int number; /* of a touch switch, a finger or a port; 0 releases all */
    uint8_t levels;
    struct buffer data;
    int x, y;
    struct extern_value value;
};

enum check_kind { CHECK_PICTURE, CHECK_TEXT, CHECK_REPLIES, CHECK_EMIT, CHECK_BYTES };

/* What a program has passed to emit(). */
struct emit {
    int32_t id, value;
};

/* An `expect` line. It is kept apart from the events, since it does not affect the run. */
struct check {
    int64_t time;
    enum check_kind kind;
    bool is_negated; /* `expect no` */
    struct location place;
    struct buffer data; /* the text, or the replies */
    char *path;         /* of the picture, relative to the current folder */
    struct emit emit;
    int32_t byte_limit;
};

/* In order of time. Starts zeroed. Its owner calls events_free. */
struct events {
    struct event *items;
    size_t count;
    size_t capacity;
    ARRAY(struct check) checks;
};

/* Reports every bad line, and returns whether there was none. `program` may be NULL. The events and
 * checks point into `source`. */
bool events_parse(const struct source *source, const struct model *model,
                  const struct program *program, const struct constants *constants,
                  struct events *events, struct diagnostics *diagnostics);
void events_free(struct events *events);

/* True if the event undoes a press or a release that the module has had no time to notice. */
bool event_is_too_soon(const struct event *event, const struct module *module);
/* Does nothing for EVENT_SET, which is for the program. */
void event_apply(const struct event *event, struct module *module);
