#include "linker/dump/timeline.h"

#include "lib/target/packet.h"

/* A write that starts inside a packet counts from the next one. */
void timeline_unwrap(struct dump *dump)
{
    if (dump->address == NO_ADDRESS)
        return;
    const struct bytes wire = buffer_bytes(&dump->trace.sent);
    size_t on_wire = 0;
    size_t unwrapped = 0;
    FOR_EACH (struct moment, moment, &dump->trace.moments) {
        while (on_wire < moment->offset) {
            const struct packet packet = packet_read(bytes_from(wire, on_wire));
            if (packet.kind == PACKET_GOOD &&
                (packet.address == dump->address || packet.address == BROADCAST_ADDRESS))
                unwrapped += packet.data.size;
            on_wire += packet.size;
        }
        moment->offset = unwrapped;
    }
}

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
