#include "linker/dump/packets.h"

enum { DAMAGE_WARNING_LIMIT = 10 };

/* Takes the next packet off `*rest`. A run of noise counts as one packet. */
static bool next_packet(struct bytes *rest, struct packet *packet)
{
    if (rest->size == 0)
        return false;
    *packet = packet_read(*rest);
    while (packet->kind == PACKET_NOISE &&
           packet_read(bytes_from(*rest, packet->size)).kind == PACKET_NOISE)
        packet->size++;
    packet->size = MIN(packet->size, rest->size);
    *rest = bytes_from(*rest, packet->size);
    return true;
}

bool looks_like_packets(struct bytes file)
{
    size_t in_packets = 0;
    struct bytes rest = file;
    for (struct packet packet; next_packet(&rest, &packet);)
        in_packets += packet.kind == PACKET_GOOD ? packet.size : 0;
    return in_packets > 0 && in_packets >= file.size - in_packets;
}

static bool is_read_by(const struct packet *packet, int address)
{
    return packet->kind == PACKET_GOOD && (address == NO_ADDRESS || packet->address == address ||
                                           packet->address == BROADCAST_ADDRESS);
}

void packets_unwrap(struct bytes file, int address, struct buffer *out)
{
    for (struct packet packet; next_packet(&file, &packet);) {
        if (is_read_by(&packet, address))
            buffer_append(out, packet.data);
    }
}

void unwrap_trace_offsets(struct dump *dump)
{
    if (dump->address == NO_ADDRESS)
        return;
    size_t on_wire = 0;
    size_t unwrapped = 0;
    FOR_EACH (struct trace_entry, entry, &dump->trace.entries) {
        while (on_wire < entry->offset) {
            const struct packet packet =
                packet_read(bytes_from(buffer_bytes(&dump->trace.sent), on_wire));
            unwrapped += is_read_by(&packet, dump->address) ? packet.data.size : 0;
            on_wire += packet.size;
        }
        entry->offset = unwrapped;
    }
}

/* Returns NULL for a packet that some module reads. */
static const char *damage_of(const struct model *model, const struct packet *packet)
{
    switch (packet->kind) {
    case PACKET_GOOD:
        return packet_address_is_valid(model, packet->address) ? NULL
                                                               : "a packet for no module's address";
    case PACKET_INCOMPLETE:
        return "a packet that is cut off";
    case PACKET_NOISE:
        return "bytes outside any packet";
    case PACKET_DAMAGED:
        break;
    }
    return "a packet with a wrong length, end or check byte";
}

/* Marks in `seen` each address that has a packet, and warns of damaged ones. */
static void scan_packets(struct bytes file, struct dump *dump, bool seen[BROADCAST_ADDRESS + 1])
{
    size_t damaged = 0;
    struct bytes rest = file;
    for (struct packet packet; next_packet(&rest, &packet);) {
        const char *damage = damage_of(&dump->model, &packet);
        if (!damage)
            seen[packet.address] = true;
        else if (damaged++ < DAMAGE_WARNING_LIMIT)
            dump_warn(dump, "at 0x%zX in the file, a module drops %s",
                      file.size - rest.size - packet.size, damage);
    }
    if (damaged > DAMAGE_WARNING_LIMIT)
        dump_warn(dump, "a module drops bytes in %zu more places", damaged - DAMAGE_WARNING_LIMIT);
}

static void add_module(struct bytes file, int address, struct dump *dump)
{
    struct segment segment = {address == BROADCAST_ADDRESS
                                  ? copy_string("packets for every module")
                                  : format_string("packets for module %d", address)};
    packets_unwrap(file, address, &segment.data);
    if (dump->segments.count == 0)
        dump->address = address;
    APPEND(&dump->segments, segment);
}

bool add_packet_segments(struct bytes file, const struct dump_request *request, struct dump *dump,
                         struct error *error)
{
    if (!dump->model.family->takes_packets)
        return fail(error, STATUS_USAGE, "%s has no packet mode, so --address means nothing",
                    dump->model.name);
    if (!packet_check_address(&dump->model, request->address, error))
        return false;
    bool seen[BROADCAST_ADDRESS + 1] = {0};
    scan_packets(file, dump, seen);

    if (request->address != NO_ADDRESS) {
        if (!seen[request->address] && !seen[BROADCAST_ADDRESS])
            return fail(error, STATUS_BAD_INPUT, "no packet is for address %d", request->address);
        add_module(file, request->address, dump);
        return true;
    }
    for (int address = 0; address <= LAST_MODULE_ADDRESS; address++) {
        if (seen[address])
            add_module(file, address, dump);
    }
    if (dump->segments.count == 0)
        add_module(file, BROADCAST_ADDRESS, dump);
    if (dump->segments.count == 1 || !request->one_stream)
        return true;
    error_set(error, STATUS_USAGE, "the packets are for %zu modules, and a source is for one",
              dump->segments.count);
    return fail_note(error, "choose one, as with --address %d", dump->address);
}
