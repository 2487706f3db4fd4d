#include "flasher/run/relay.h"

#include "lib/os/signals.h"
#include "lib/target/decode.h"

/* If a program never reads, touch reports pile up. Beyond this many bytes the oldest are
 * dropped. */
enum { INBOX_LIMIT = 1 << 16 };

void relay_free(struct relay *relay)
{
    buffer_free(&relay->outbox);
    buffer_free(&relay->inbox);
}

static bool read_for(struct connection *connection, int64_t duration, struct error *error)
{
    return connection->transport->read(connection->transport, &connection->input,
                                       connection_now(connection) + MIN(duration, RELAY_TICK_US),
                                       error);
}

bool relay_listen(struct relay *relay, int64_t duration, struct error *error)
{
    struct connection *connection = relay->performer->connection;
    if (connection->input.size == 0 && !read_for(connection, duration, error))
        return false;
    buffer_append(&relay->inbox, buffer_bytes(&connection->input));
    connection->input.size = 0;
    if (relay->inbox.size > INBOX_LIMIT)
        buffer_consume(&relay->inbox, relay->inbox.size - INBOX_LIMIT);
    return true;
}

/* A blink or a scroll may delay the reply by minutes, so that part of the wait can be interrupted.
 * `received` is then left empty. */
static bool await_reply(struct relay *relay, struct reply reply, struct error *error)
{
    struct connection *connection = relay->performer->connection;
    connection->received.size = 0;
    while (connection_now(connection) < connection->busy_until && !os_stop_is_requested() &&
           reply_end(reply, buffer_bytes(&connection->input)) == 0) {
        if (!read_for(connection, connection->busy_until - connection_now(connection), error))
            return false;
    }
    relay->unconfirmed = 0;
    relay->performer->state = MODULE_READY;
    return os_stop_is_requested() || connection_await(connection, reply, NULL, error);
}

/* Gives the program the touch reports that came with the reply to a query. */
static void pass_on_reports(struct relay *relay)
{
    const struct connection *connection = relay->performer->connection;
    const struct bytes received = buffer_bytes(&connection->received);
    const struct bytes own = protocol_of(connection->model)->query_reply(connection);
    if (own.size > 0) {
        const size_t start = (size_t)(own.data - received.data);
        buffer_append(&relay->inbox, bytes_slice(received, 0, start));
        buffer_append(&relay->inbox, bytes_from(received, start + own.size));
    }
}

/* Like connection_wait_idle, but it loses no touch report. */
static bool wait_idle(struct relay *relay, struct error *error)
{
    struct connection *connection = relay->performer->connection;
    const struct protocol_ops *protocol = protocol_of(connection->model);
    const struct reply reply =
        reply_to(connection->model, protocol->query, &protocol->query_arguments);
    if (!performer_prepare_query(relay->performer, error) ||
        !connection_command(connection, protocol->query, &protocol->query_arguments, error) ||
        !await_reply(relay, reply, error))
        return false;
    pass_on_reports(relay);
    return true;
}

/* If the module had to be pinged, the reports that came meanwhile are lost. */
static bool await_write(struct relay *relay, struct error *error)
{
    const struct connection *connection = relay->performer->connection;
    const int pings_before = connection->pings_sent;
    relay->unconfirmed = 0;
    if (!performer_await_ready(relay->performer, error))
        return false;
    if (connection->pings_sent == pings_before)
        pass_on_reports(relay);
    return true;
}

/* Waits until the expected busy time is over. With flow control, the busy line can end it
 * sooner. */
static bool wait_timed(struct relay *relay, struct error *error)
{
    struct connection *connection = relay->performer->connection;
    struct transport *transport = connection->transport;
    const bool by_line = relay->performer->state == MODULE_READY;
    for (bool busy = true;
         busy && connection_now(connection) < connection->busy_until && !os_stop_is_requested();) {
        if (by_line && !transport->read_busy(transport, &busy, error))
            return false;
        if (busy &&
            !relay_listen(relay, connection->busy_until - connection_now(connection), error))
            return false;
    }
    return true;
}

static bool make_room(struct relay *relay, size_t size, struct error *error)
{
    struct performer *performer = relay->performer;
    const struct connection *connection = performer->connection;
    switch (performer->state) {
    case MODULE_READY:
        return !connection->transport->read_busy || wait_timed(relay, error);
    case MODULE_WORKING:
        return (relay->may_add && relay->unconfirmed + size <= burst_limit(connection)) ||
               wait_idle(relay, error);
    case MODULE_WORKING_NO_QUERY:
        relay->unconfirmed = 0;
        return wait_timed(relay, error);
    case MODULE_WRITING:
        return await_write(relay, error);
    case MODULE_RESTARTING:
    case MODULE_RESET:
    case MODULE_IN_MACRO:
    case MODULE_ASLEEP:
        break;
    }
    relay->unconfirmed = 0;
    return performer_await_ready(performer, error);
}

static bool send_burst(struct relay *relay, const struct burst *burst, struct error *error)
{
    struct connection *connection = relay->performer->connection;
    const size_t size = connection_wire_size(connection, burst->bytes.size);
    if (!make_room(relay, size, error))
        return false;
    if (os_stop_is_requested())
        return true;
    if (!performer_send(relay->performer, burst, error))
        return false;
    relay->unconfirmed += size;
    relay->may_add = burst->busy_us == 0 && burst->deaf_us == 0;
    if (burst->reply.header.size + burst->reply.size == 0)
        return true;

    if (!await_reply(relay, burst->reply, error))
        return false;
    buffer_append(&relay->inbox, buffer_bytes(&connection->received));
    return true;
}

/* Returns `bytes` without the unfinished command that they may end with. */
static struct bytes whole_commands(const struct model *model, struct bytes bytes)
{
    size_t size = 0;
    while (size < bytes.size) {
        const struct decoded piece =
            decode(&(struct context){.model = model}, bytes_from(bytes, size));
        if (piece.kind == DECODED_INCOMPLETE)
            break;
        size += piece.size;
    }
    return bytes_slice(bytes, 0, size);
}

bool relay_flush(struct relay *relay, struct error *error)
{
    const struct model *model = relay->performer->connection->model;
    const struct bytes whole = whole_commands(model, buffer_bytes(&relay->outbox));
    if (whole.size == 0)
        return true;
    struct burst_cutter *cutter = &relay->performer->cutter;
    bool ok = stream_check(model, whole, false, error);
    cutter->rest = whole;
    for (struct burst burst; ok && !os_stop_is_requested() && burst_next(cutter, &burst);)
        ok = send_burst(relay, &burst, error);
    buffer_consume(&relay->outbox, whole.size);
    return ok;
}
