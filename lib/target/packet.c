#include "lib/target/packet.h"

enum { STX = 0x02, ETX = 0x03, HEADER_SIZE = 3 };

bool packet_address_is_valid(const struct model *model, int address)
{
    return (address >= 0 && address <= model->family->last_address) || address == BROADCAST_ADDRESS;
}

bool packet_check_address(const struct model *model, int address, struct error *error)
{
    return address == NO_ADDRESS || packet_address_is_valid(model, address) ||
           fail(error, STATUS_USAGE, "a %s has an address of 0 to %d, not %d", model->name,
                model->family->last_address, address);
}

/* DS-1600-0008 6.1.1 */
int packet_address_of(int dips, int base)
{
    const int address = (base & 0xF0) | (dips & 0x0F);
    return address == BROADCAST_ADDRESS ? 0 : address;
}

/* Assumed: as on the GU-3900B, the check byte is the exclusive or of everything from STX to ETX. */
static uint8_t check_byte(struct bytes packet)
{
    uint8_t check = 0;
    for (size_t i = 0; i < packet.size; i++)
        check ^= packet.data[i];
    return check;
}

void packets_wrap(struct buffer *out, int address, struct bytes data)
{
    if (address == NO_ADDRESS) {
        buffer_append(out, data);
        return;
    }
    for (; data.size > 0; data = bytes_from(data, PACKET_DATA_LIMIT)) {
        const struct bytes part = bytes_slice(data, 0, PACKET_DATA_LIMIT);
        const size_t start = out->size;
        buffer_append(out, BYTES(STX, (uint8_t)address, (uint8_t)part.size));
        buffer_append(out, part);
        buffer_put(out, ETX);
        buffer_put(out, check_byte(bytes_from(buffer_bytes(out), start)));
    }
}

/* Assumed: a module drops a damaged packet whole, and looks for the next STX after it. */
struct packet packet_read(struct bytes input)
{
    if (input.size > 0 && input.data[0] != STX)
        return (struct packet){PACKET_NOISE, 1};
    if (input.size < HEADER_SIZE)
        return (struct packet){PACKET_INCOMPLETE, HEADER_SIZE};

    const size_t length = input.data[2];
    if (length == 0 || length > PACKET_DATA_LIMIT)
        return (struct packet){PACKET_DAMAGED, HEADER_SIZE, input.data[1]};
    const size_t size = length + PACKET_OVERHEAD;
    if (input.size < size)
        return (struct packet){PACKET_INCOMPLETE, size, input.data[1]};

    const bool good = input.data[size - 2] == ETX &&
                      input.data[size - 1] == check_byte(bytes_slice(input, 0, size - 1));
    return (struct packet){good ? PACKET_GOOD : PACKET_DAMAGED, size, input.data[1],
                           bytes_slice(input, HEADER_SIZE, length)};
}
