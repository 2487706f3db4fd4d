#include "linker/dump/timeline.h"

struct timeline timeline_start(const struct dump *dump, const struct segment *segment)
{
    const struct trace *trace = &dump->trace;
    if (segment != dump->segments.items || trace->moments.count == 0)
        return (struct timeline){.time = -1};
    return (struct timeline){trace->moments.items, trace->moments.items + trace->moments.count, -1};
}

const struct moment *timeline_next_reply(struct timeline *timeline, size_t offset)
{
    while (timeline->next != timeline->end && timeline->next->offset <= offset) {
        const struct moment *moment = timeline->next++;
        if (moment->reply.size > 0)
            return moment;
        timeline->time = moment->time;
    }
    return NULL;
}
