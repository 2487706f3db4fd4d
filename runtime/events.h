/* An events file: what happens to a module, and when. vfd-events(5) describes it. */
#pragma once

#include "lib/image/program.h"
#include "lib/support/diagnostic.h"
#include "runtime/module/module.h"

enum event_kind { EVENT_PRESS, EVENT_TOUCH, EVENT_RELEASE, EVENT_PORT, EVENT_SEND, EVENT_SET };

struct event {
    int64_t time;
    enum event_kind kind;
    int number; /* of a touch switch, a finger, a port or an extern variable; 0 releases all */
    uint8_t levels;
    struct buffer data;
    int x, y;
    int32_t value;
};

/* In order of time. Starts zeroed. Its owner calls events_free. */
struct events {
    struct event *items;
    size_t count;
    size_t capacity;
};

/* Reports every bad line, and returns whether there was none. `program` may be NULL. */
bool events_parse(const struct source *source, const struct model *model,
                  const struct program *program, struct events *events,
                  struct diagnostics *diagnostics);
void events_free(struct events *events);

/* EVENT_SET means nothing to a module. */
void event_apply(const struct event *event, struct module *module);
