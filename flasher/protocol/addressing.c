#include "flasher/protocol/addressing.h"

#include "flasher/protocol/memory.h"

static bool has_own_address(const struct connection *connection)
{
    return connection->address != NO_ADDRESS && connection_gets_replies(connection) &&
           model_setting(connection->model, SWITCH_ADDRESS_BASE);
}

bool addressing_read(struct connection *connection, struct error *error)
{
    uint8_t stored = 0;
    const bool ok = !has_own_address(connection) ||
                    read_switch(connection, SWITCH_ACKNOWLEDGE_PACKETS, &stored, error);
    connection->acknowledges = connection->will_acknowledge = stored == 1;
    return ok;
}

void addressing_note_switch(struct connection *connection, struct memory_switch change)
{
    if (!has_own_address(connection))
        return;
    if (change.number == SWITCH_ACKNOWLEDGE_PACKETS)
        connection->will_acknowledge = change.value == 1;
    if (change.number != SWITCH_ADDRESS_BASE)
        return;
    const int address = packet_address_of(connection->address, change.value);
    connection->address_shift = address - connection->address;
    if (address != connection->address)
        report(connection->reporter, REPORT_NOTE,
               "the address changes: from now on, use --address %d", address);
}

void addressing_restart(struct connection *connection)
{
    connection->address += connection->address_shift;
    connection->address_shift = 0;
    connection->acknowledges = connection->will_acknowledge;
}

/* What has arrived so far acknowledges earlier packets. */
bool addressing_begin_count(struct connection *connection, struct error *error)
{
    struct transport *transport = connection->transport;
    if (!connection->acknowledges)
        return true;
    const bool ok =
        transport->read(transport, &connection->input, connection_now(connection), error);
    connection->input.size = 0;
    return ok;
}

static size_t count_acknowledgements(const struct buffer *input)
{
    size_t count = 0;
    for (size_t i = 0; i < input->size; i++)
        count += input->data[i] == PACKET_ACKNOWLEDGEMENT;
    return count;
}

bool addressing_await_count(struct connection *connection, size_t size, struct error *error)
{
    struct transport *transport = connection->transport;
    const size_t packets = (size + PACKET_DATA_LIMIT - 1) / PACKET_DATA_LIMIT;
    const int64_t start = connection_now(connection);
    const int64_t deadline = MAX(start, connection->busy_until) + connection->timeout;
    while (connection->acknowledges && count_acknowledgements(&connection->input) < packets) {
        const int64_t now = connection_now(connection);
        if (now >= deadline) {
            error_set(error, STATUS_NO_ANSWER, "the module acknowledges %zu of %zu packets",
                      count_acknowledgements(&connection->input), packets);
            return fail_note(error, "the line is damaging bytes: check the cable and --flow");
        }
        if (!check_interrupt(error) || !transport->read(transport, &connection->input,
                                                        MIN(deadline, now + STOP_POLL_US), error))
            return false;
    }
    return true;
}
