#include "linker/dump/timeline.h"

struct timeline timeline_start(const struct dump *dump, const struct segment *segment)
{
    const struct trace *trace = &dump->trace;
    if (segment != dump->segments.items || trace->entries.count == 0)
        return (struct timeline){.time = -1};
    return (struct timeline){trace->entries.items, trace->entries.items + trace->entries.count, -1};
}

const struct trace_entry *timeline_next_reply(struct timeline *timeline, size_t offset)
{
    while (timeline->next != timeline->end && timeline->next->offset <= offset) {
        const struct trace_entry *entry = timeline->next++;
        if (entry->reply.size > 0)
            return entry;
        timeline->time = entry->time;
    }
    return NULL;
}
