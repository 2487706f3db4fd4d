#include "flasher/protocol/connection.h"

#include "flasher/protocol/explain.h"
#include "lib/os/signals.h"
#include "lib/target/encode.h"
#include "lib/target/rewrite.h"

enum {
    BUSY_POLL_US = 1000,
    BUSY_POLL_LIMIT_US = 50000,
    WRITE_POLL_US = 500,
    /* The wait doubles with each ping, so that pings do not fill a busy module's buffer. */
    FIRST_PING_US = 250000,
    PROMPT_REPLY_US = 125000, /* an idle module answers within this, even at 4800 baud */
    /* Assumed: a reply has no gap this long in it. USB serial adapters hold bytes for 16 ms. */
    QUIET_US = 20000,
};

void connection_free(struct connection *connection)
{
    buffer_free(&connection->input);
    buffer_free(&connection->received);
}

int64_t connection_now(const struct connection *connection)
{
    return connection->transport->now(connection->transport);
}

/* Returns the time at which a wait that starts now times out. */
static int64_t next_deadline(const struct connection *connection)
{
    const int64_t start = connection_now(connection);
    return MAX(start, connection->busy_until) + connection->timeout;
}

bool check_interrupt(struct error *error)
{
    return !os_stop_is_requested() || fail(error, STATUS_BAD_INPUT, "interrupted");
}

/* True if an interrupt ends the wait that began at `start`. Once one has, it ends all later ones.
 */
static bool wait_is_interrupted(struct connection *connection, int64_t start)
{
    if (connection->uninterruptible ||
        (!connection->interruptible && connection_now(connection) - start < STOP_GRACE_US) ||
        !os_stop_is_requested())
        return false;
    connection->interruptible = true;
    return true;
}

/* Returns when a wait must next wake: at `deadline`, or sooner to check for an interrupt. */
static int64_t next_wakeup(const struct connection *connection, int64_t deadline)
{
    const int64_t soon = connection_now(connection) + STOP_POLL_US;
    return MIN(deadline, soon);
}

void connection_pause(struct connection *connection, int64_t duration)
{
    const int64_t start = connection_now(connection);
    for (int64_t left;
         (left = next_wakeup(connection, start + duration) - connection_now(connection)) > 0 &&
         !wait_is_interrupted(connection, start);)
        connection->transport->sleep(connection->transport, left);
}

void connection_expect_busy(struct connection *connection, int64_t duration)
{
    const int64_t start = connection_now(connection);
    connection->busy_until = MAX(start, connection->busy_until) + duration;
}

static bool wait_while_busy(struct connection *connection, int64_t deadline, struct error *error)
{
    struct transport *transport = connection->transport;
    if (!transport->read_busy)
        return true;

    const int64_t start = connection_now(connection);
    for (bool busy; transport->read_busy(transport, &busy, error);) {
        if (!busy)
            return true;
        if (wait_is_interrupted(connection, start))
            return check_interrupt(error);
        const int64_t time = connection_now(connection);
        if (time >= deadline) {
            error_set(error, STATUS_NO_ANSWER, "the module's busy line stays on");
            return fail_note(error, "check that the module has power and that --flow names the "
                                    "input it is wired to; --flow none needs no such wire");
        }
        connection_pause(connection, MIN(BUSY_POLL_US + (time - start) / 128, BUSY_POLL_LIMIT_US));
    }
    return false;
}

bool connection_wait_while_busy(struct connection *connection, struct error *error)
{
    return wait_while_busy(connection, next_deadline(connection), error);
}

/* A busy line that is off may simply not be wired, so it counts only after it has been seen on. It
 * must then be seen off twice, since it may drop briefly between the command's last byte and the
 * start of the write. */
bool connection_pause_for_write(struct connection *connection, int64_t duration,
                                struct error *error)
{
    struct transport *transport = connection->transport;
    const int64_t start = connection_now(connection);
    const int64_t end = start + duration;
    if (transport->read_busy && connection_gets_replies(connection)) {
        bool was_busy = false;
        for (int ready_looks = 0;
             connection_now(connection) < end && !wait_is_interrupted(connection, start);) {
            bool busy;
            if (!transport->read_busy(transport, &busy, error))
                return false;
            was_busy |= busy;
            ready_looks = busy ? 0 : ready_looks + 1;
            if (was_busy && ready_looks == 2)
                return true;
            connection_pause(connection, MIN(WRITE_POLL_US, end - connection_now(connection)));
        }
    }
    connection_pause(connection, end - connection_now(connection));
    return true;
}

/* After a failure there are still attempts to recover and to leave setup mode. If each had a whole
 * timeout, a stuck line would take several. */
static int64_t send_deadline(const struct connection *connection)
{
    return connection->send_failed ? connection_now(connection) : next_deadline(connection);
}

static bool send_raw(struct connection *connection, struct bytes bytes, struct error *error)
{
    if (connection->dry_run)
        return fail(error, STATUS_USAGE, "a dry run sends nothing");
    struct transport *transport = connection->transport;
    while (bytes.size > 0) {
        const struct bytes part = bytes_slice(bytes, 0, transport->write_limit);
        const bool continued = part.size < bytes.size && transport->write_continued;
        connection->send_failed = !wait_while_busy(connection, send_deadline(connection), error) ||
                                  !(continued ? transport->write_continued : transport->write)(
                                      transport, part, send_deadline(connection), error);
        if (connection->send_failed)
            return false;
        bytes = bytes_from(bytes, part.size);
        if (connection->progress)
            progress_advance(connection->progress, part.size, connection_now(connection));
    }
    return true;
}

bool connection_send(struct connection *connection, struct bytes bytes, struct error *error)
{
    if (!model_replies(connection->model) &&
        rewrite_find_entry(connection->model, bytes, &connection->entry_matched) > 0)
        return fail(error, STATUS_BAD_INPUT,
                    "these bytes would enter memory re-write mode, which can ruin a module");
    struct buffer wire = {0};
    packets_wrap(&wire, connection->address, bytes);
    const bool ok = send_raw(connection, buffer_bytes(&wire), error);
    buffer_free(&wire);
    return ok;
}

size_t connection_wire_size(const struct connection *connection, size_t size)
{
    const size_t packets = (size + PACKET_DATA_LIMIT - 1) / PACKET_DATA_LIMIT;
    return connection->address == NO_ADDRESS ? size : size + packets * PACKET_OVERHEAD;
}

bool connection_command(struct connection *connection, enum operation operation,
                        const struct arguments *arguments, struct error *error)
{
    struct buffer bytes = {0};
    const bool ok = encode(&bytes, connection->model, operation, arguments, error) &&
                    connection_send(connection, buffer_bytes(&bytes), error);
    buffer_free(&bytes);
    return ok;
}

bool connection_send_opcode(struct connection *connection, enum operation operation,
                            struct error *error)
{
    return connection_command(connection, operation, &(struct arguments){0}, error);
}

bool connection_command_and_pause(struct connection *connection, enum operation operation,
                                  const struct arguments *arguments, struct error *error)
{
    const struct model *model = connection->model;
    if (!connection_command(connection, operation, arguments, error))
        return false;
    const struct command *command = model_command(model, operation);
    connection_pause(connection, command_duration(command, model, arguments).deaf_us);
    return true;
}

bool connection_gets_replies(const struct connection *connection)
{
    return model_replies(connection->model) && connection->address != BROADCAST_ADDRESS;
}

struct reply reply_to(const struct model *model, enum operation operation,
                      const struct arguments *arguments)
{
    const struct command *command = model_command(model, operation);
    const struct bytes header = pattern_bytes(&command->reply_header);
    return (struct reply){header, command_reply_size(command, model, arguments) - header.size};
}

size_t reply_end(struct reply reply, struct bytes bytes)
{
    const size_t size = reply.header.size + reply.size;
    for (size_t start = 0; start + size <= bytes.size; start++) {
        if (bytes_start_with(bytes_from(bytes, start), reply.header))
            return start + size;
    }
    return 0;
}

/* If the reply has arrived, moves it and what precedes it from `input` to `received`. */
static bool take_reply(struct connection *connection, struct reply reply)
{
    const struct bytes input = buffer_bytes(&connection->input);
    const size_t end = reply_end(reply, input);
    if (end == 0)
        return false;
    connection->received.size = 0;
    connection->reply_start = end - reply.size - reply.header.size;
    buffer_append(&connection->received, bytes_slice(input, 0, end));
    buffer_consume(&connection->input, end);
    return true;
}

/* When a reply has no header, touch reports may have been counted as its first bytes, and its end
 * is still to come. So this adds everything to `received` until the line is quiet. */
static bool read_until_quiet(struct connection *connection, struct error *error)
{
    struct transport *transport = connection->transport;
    const int64_t deadline = next_deadline(connection);
    int64_t quiet = connection_now(connection) + QUIET_US;
    for (;;) {
        if (connection->input.size > 0)
            quiet = connection_now(connection) + QUIET_US;
        buffer_append(&connection->received, buffer_bytes(&connection->input));
        connection->input.size = 0;
        if (connection_now(connection) >= MIN(quiet, deadline))
            return true;
        if (!transport->read(transport, &connection->input, quiet, error))
            return false;
    }
}

/* Waits for a reply, which need only start by `deadline`. A timeout clears `*answered`, and is not
 * a failure. */
static bool receive_until(struct connection *connection, struct reply reply, int64_t deadline,
                          bool *answered, struct error *error)
{
    struct transport *transport = connection->transport;
    const int64_t duration = line_time(&(struct line){connection->baud, PARITY_EVEN}, reply.size);
    const int64_t start = connection_now(connection);
    while (!(*answered = take_reply(connection, reply))) {
        const int64_t arriving = connection->input.size > 0 ? duration : 0;
        const int64_t end = deadline + arriving;
        if (connection_now(connection) >= end)
            return true;
        if (wait_is_interrupted(connection, start + arriving))
            return check_interrupt(error);
        if (!transport->read(transport, &connection->input, next_wakeup(connection, end), error))
            return false;
    }
    connection->busy_until = 0;
    connection->has_answered |= reply.header.size > 0;
    return reply.header.size > 0 || read_until_quiet(connection, error);
}

bool connection_await(struct connection *connection, struct reply reply, struct bytes *data,
                      struct error *error)
{
    bool answered;
    if (!receive_until(connection, reply, next_deadline(connection), &answered, error))
        return false;
    if (!answered)
        return explain_missing(connection, reply, error);
    if (data)
        *data =
            bytes_from(buffer_bytes(&connection->received), connection->received.size - reply.size);
    return true;
}

bool connection_ask(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, struct bytes *data, struct error *error)
{
    const struct reply reply = reply_to(connection->model, operation, arguments);
    return connection_command(connection, operation, arguments, error) &&
           connection_await(connection, reply, data, error);
}

static bool contains(const struct buffer *buffer, struct bytes bytes)
{
    return reply_end((struct reply){bytes}, buffer_bytes(buffer)) > 0;
}

/* A Noritake query contains the header of its own reply, so its echo passes for an answer. */
static bool is_echoed(const struct connection *connection, struct bytes query, struct reply reply,
                      bool answered)
{
    if (!answered)
        return contains(&connection->input, query);
    return reply.header.size > 0 && contains(&connection->received, query);
}

bool connection_try(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, int64_t wait, bool *answered,
                    struct error *error)
{
    const struct reply reply = reply_to(connection->model, operation, arguments);
    struct buffer query = {0};
    const bool ok =
        encode(&query, connection->model, operation, arguments, error) &&
        connection_send(connection, buffer_bytes(&query), error) &&
        receive_until(connection, reply, connection_now(connection) + wait, answered, error) &&
        (!is_echoed(connection, buffer_bytes(&query), reply, *answered) || explain_echo(error));
    buffer_free(&query);
    return ok;
}

bool connection_wait_idle(struct connection *connection, struct error *error)
{
    if (!connection_gets_replies(connection))
        return connection_wait_timed(connection, error);
    const struct protocol_ops *protocol = protocol_of(connection->model);
    return connection_ask(connection, protocol->query, &protocol->query_arguments, NULL, error);
}

/* To avoid a whole timeout when no acknowledgement comes, this sends the query after a short wait.
 * Replies come in order, so any acknowledgement arrives before the query's reply. */
bool connection_await_setup(struct connection *connection, bool *acknowledged, struct error *error)
{
    const struct reply reply = reply_to(connection->model, OP_SETUP_BEGIN, &(struct arguments){0});
    const int64_t deadline = connection_now(connection) + MIN(FIRST_PING_US, connection->timeout);
    if (!receive_until(connection, reply, deadline, acknowledged, error))
        return false;
    if (*acknowledged)
        return true;
    if (!connection_wait_idle(connection, error))
        return false;
    *acknowledged = reply_end(reply, buffer_bytes(&connection->received)) > 0;
    return true;
}

bool connection_wait_timed(struct connection *connection, struct error *error)
{
    connection_pause(connection, connection->busy_until - connection_now(connection));
    return connection_wait_while_busy(connection, error);
}

bool connection_ping(struct connection *connection, bool *answered, struct error *error)
{
    const struct protocol_ops *protocol = protocol_of(connection->model);
    return protocol->ping(connection, MIN(FIRST_PING_US, connection->timeout), answered, error);
}

struct pings {
    int64_t wait;     /* for the next answer; it doubles each time */
    uint8_t end_code; /* sent before each ping but the first; or 0 */
    int count;
    int64_t last_sent;
};

/* The last ping goes out at the deadline, since the module may have lost all the others. */
static bool ping_until(struct connection *connection, struct pings *pings, int64_t deadline,
                       struct error *error)
{
    for (;; pings->wait *= 2) {
        pings->last_sent = connection_now(connection);
        const int64_t left = deadline - pings->last_sent;
        if (pings->count++ > 0 && pings->end_code != 0 &&
            !connection_send(connection, BYTES(pings->end_code), error))
            return false;
        connection->pings_sent++;
        const int64_t wait =
            left > 0 ? MIN(pings->wait, left) : MIN(PROMPT_REPLY_US, connection->timeout);
        bool answered;
        if (!protocol_of(connection->model)->ping(connection, wait, &answered, error))
            return false;
        if (answered || left <= 0)
            return answered || explain_no_reply(connection, error);
    }
}

/* Skips the answers to all pings but the one that was taken. If they overflowed the module's
 * buffer, the last is cut short and swallows the first query. */
static bool skip_late_answers(struct connection *connection, const struct pings *pings,
                              struct error *error)
{
    const struct protocol_ops *protocol = protocol_of(connection->model);
    bool answered;
    return pings->count == 1 ||
           (connection_try(connection, protocol->query, &protocol->query_arguments,
                           connection->timeout, &answered, error) &&
            (answered || connection_wait_idle(connection, error)));
}

/* If no macro is running, the end code is taken as ordinary input (DS-2007-0009 3.7.4.67). So it is
 * sent only after a ping has gone unanswered. */
bool connection_sync(struct connection *connection, bool *repeated, struct error *error)
{
    struct pings pings = {FIRST_PING_US, connection->end_code};
    connection_expect_busy(connection, connection->hold.busy_us);
    const bool ok = ping_until(connection, &pings, next_deadline(connection), error) &&
                    skip_late_answers(connection, &pings, error);
    *repeated = pings.count > 1;
    return ok;
}

/* Replies come in order, so a late one arrives before the answer to a ping. */
static bool ask_or_ping(struct connection *connection, enum operation operation,
                        const struct arguments *arguments, struct pings *pings, struct buffer *data,
                        bool *answered, struct error *error)
{
    const struct reply reply = reply_to(connection->model, operation, arguments);
    *pings = (struct pings){MIN(PROMPT_REPLY_US, connection->timeout / 2)};
    if (!connection_try(connection, operation, arguments, pings->wait, answered, error))
        return false;
    const int64_t deadline = next_deadline(connection) - pings->wait;
    pings->wait *= 2;
    if (!*answered && !ping_until(connection, pings, deadline, error))
        return false;

    struct bytes received = buffer_bytes(&connection->received);
    if (!*answered)
        received.size = connection->reply_start;
    const size_t end = reply_end(reply, received);
    *answered = end > 0;
    if (*answered && data)
        buffer_append(data, bytes_slice(received, end - reply.size, reply.size));
    return pings->count == 0 || skip_late_answers(connection, pings, error);
}

bool connection_ask_or_ping(struct connection *connection, enum operation operation,
                            const struct arguments *arguments, struct buffer *data, bool *answered,
                            struct error *error)
{
    struct pings pings;
    return ask_or_ping(connection, operation, arguments, &pings, data, answered, error);
}

/* The lag at least doubles, so that it reaches its limit in a few steps. */
bool connection_await_write(struct connection *connection, bool *query_lost, struct error *error)
{
    *query_lost = false;
    if (!connection_gets_replies(connection))
        return connection_wait_timed(connection, error);
    if (!connection_wait_while_busy(connection, error)) {
        connection->send_failed = true;
        return false;
    }

    const struct protocol_ops *protocol = protocol_of(connection->model);
    const int64_t start = connection_now(connection);
    struct pings pings;
    bool answered;
    if (!ask_or_ping(connection, protocol->query, &protocol->query_arguments, &pings, NULL,
                     &answered, error))
        return false;
    *query_lost = !answered;
    if (*query_lost) {
        const int64_t lag = connection->write_lag;
        connection->write_lag = MIN(lag + MAX(lag, pings.last_sent - start), connection->timeout);
    }
    return true;
}
