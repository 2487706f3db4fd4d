#include "flasher/protocol/connection.h"

#include "lib/os/signals.h"
#include "lib/target/encode.h"

enum {
    BUSY_POLL_US = 1000,
    BUSY_POLL_LIMIT_US = 50000,
    WRITE_POLL_US = 500,
    /* The wait doubles with each ping, so that pings do not fill a busy module's buffer. */
    FIRST_PING_US = 250000,
    /* Assumed: a reply has no gap this long in it. USB serial adapters hold bytes for 16 ms. */
    QUIET_US = 20000,
    INTERRUPT_POLL_US = 100000,
    GARBAGE_SHOWN = 8, /* bytes */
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

/* Returns when a wait must next wake: at `deadline`, or sooner to check for an interrupt. */
static int64_t next_wakeup(const struct connection *connection, int64_t deadline)
{
    const int64_t soon = connection_now(connection) + INTERRUPT_POLL_US;
    return connection->interruptible ? MIN(deadline, soon) : deadline;
}

void connection_pause(struct connection *connection, int64_t duration)
{
    const int64_t end = connection_now(connection) + duration;
    for (int64_t left; (left = next_wakeup(connection, end) - connection_now(connection)) > 0;) {
        if (connection->interruptible && os_stop_is_requested())
            return;
        connection->transport->sleep(connection->transport, left);
    }
}

void connection_expect_busy(struct connection *connection, int64_t duration)
{
    const int64_t start = connection_now(connection);
    connection->busy_until = MAX(start, connection->busy_until) + duration;
}

static bool wait_while_busy(struct connection *connection, struct error *error)
{
    struct transport *transport = connection->transport;
    if (!transport->read_busy)
        return true;

    const int64_t start = connection_now(connection);
    const int64_t deadline = next_deadline(connection);
    for (bool busy; transport->read_busy(transport, &busy, error);) {
        if (!busy)
            return true;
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

/* A busy line that is off may simply not be wired, so it counts only after it has been seen on. It
 * must then be seen off twice, since it may drop briefly between the command's last byte and the
 * start of the write. */
bool connection_pause_for_write(struct connection *connection, int64_t duration,
                                struct error *error)
{
    struct transport *transport = connection->transport;
    const int64_t end = connection_now(connection) + duration;
    if (transport->read_busy && connection_gets_replies(connection)) {
        bool was_busy = false;
        for (int ready_looks = 0; connection_now(connection) < end;) {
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

static bool send_raw(struct connection *connection, struct bytes bytes, struct error *error)
{
    if (connection->dry_run)
        return fail(error, STATUS_USAGE, "a dry run sends nothing");
    struct transport *transport = connection->transport;
    while (bytes.size > 0) {
        const struct bytes part = bytes_slice(bytes, 0, transport->write_limit);
        const bool continued = part.size < bytes.size && transport->write_continued;
        if (!wait_while_busy(connection, error) ||
            !(continued ? transport->write_continued
                        : transport->write)(transport, part, next_deadline(connection), error))
            return false;
        bytes = bytes_from(bytes, part.size);
        if (connection->progress)
            progress_advance(connection->progress, part.size, connection_now(connection));
    }
    return true;
}

bool connection_send(struct connection *connection, struct bytes bytes, struct error *error)
{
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
    while (!(*answered = take_reply(connection, reply))) {
        const int64_t end = deadline + (connection->input.size > 0 ? duration : 0);
        if (connection_now(connection) >= end)
            return true;
        if ((connection->interruptible && !check_interrupt(error)) ||
            !transport->read(transport, &connection->input, next_wakeup(connection, end), error))
            return false;
    }
    connection->busy_until = 0;
    return reply.header.size > 0 || read_until_quiet(connection, error);
}

static bool explain_silence(const struct connection *connection, struct error *error)
{
    if (connection->transport->link == LINK_USB) {
        error_set(error, STATUS_NO_ANSWER, "the module does not answer");
        return fail_note(error, "cycle its power, and try the other --hid-size; a slow one may "
                                "need a longer --timeout");
    }
    struct buffer note = {0};
    buffer_printf(&note,
                  "check its power, that its transmit line reaches the host, and that it is set "
                  "to %d baud (--baud); a slow one may need a longer --timeout",
                  connection->baud);
    if (connection->address != NO_ADDRESS)
        buffer_printf(&note, "; DIP switch 8 must be on, and switches 1 to 4 must give address %d",
                      connection->address);
    else if (connection->model->family->takes_packets)
        buffer_printf(&note, "; with DIP switch 8 on, it needs --address");
    else if (model_has(connection->model, OP_MACRO_END))
        buffer_printf(&note, "; a macro that only one byte ends needs --end-code");
    error_set(error, STATUS_NO_ANSWER, "the module does not answer");
    error_note(error, "%s", buffer_string(&note));
    buffer_free(&note);
    return false;
}

static bool explain_no_reply(const struct connection *connection, struct error *error)
{
    if (connection->input.size == 0)
        return explain_silence(connection, error);
    struct buffer hex = {0};
    buffer_put_hex(&hex, bytes_slice(buffer_bytes(&connection->input), 0, GARBAGE_SHOWN));
    error_set(error, STATUS_NO_ANSWER, "the module sends %s%s, which is not an answer",
              buffer_string(&hex), connection->input.size > GARBAGE_SHOWN ? " ..." : "");
    buffer_free(&hex);
    if (connection->transport->link == LINK_USB)
        return fail_note(error, "keep off the touch panel, and try the other --hid-size");
    return fail_note(error,
                     "check that it is set to %d baud (--baud), its parity (--parity), and that "
                     "both ends use RS-232 levels or both logic levels",
                     connection->baud);
}

/* If the reply's header arrived, the baud rate and the levels are right, and the hint differs. */
static bool explain_missing(const struct connection *connection, struct reply reply,
                            struct error *error)
{
    const size_t start = reply_end((struct reply){reply.header}, buffer_bytes(&connection->input));
    if (start == 0)
        return explain_no_reply(connection, error);
    error_set(error, STATUS_NO_ANSWER, "the module's reply stops after %zu of %zu bytes",
              connection->input.size - start, reply.size);
    return fail_note(error, "check the supply, the cable and the adapter, which may be losing "
                            "bytes; a lower --baud may help");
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

bool connection_try(struct connection *connection, enum operation operation,
                    const struct arguments *arguments, int64_t wait, bool *answered,
                    struct error *error)
{
    const struct reply reply = reply_to(connection->model, operation, arguments);
    return connection_command(connection, operation, arguments, error) &&
           receive_until(connection, reply, connection_now(connection) + wait, answered, error);
}

/* The query is never repeated. If a write lost some bytes on the way, the module takes the query
 * for the rest of its data, and an answer to a second query would hide that loss. */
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
    return wait_while_busy(connection, error);
}

bool connection_ping(struct connection *connection, bool *answered, struct error *error)
{
    const struct protocol_ops *protocol = protocol_of(connection->model);
    return protocol->ping(connection, MIN(FIRST_PING_US, connection->timeout), answered, error);
}

/* If no macro is running, the end code is taken as ordinary input (DS-2007-0009 3.7.4.67). So it is
 * sent only after a ping has gone unanswered. */
bool connection_sync(struct connection *connection, bool *repeated, struct error *error)
{
    const int64_t deadline = next_deadline(connection);
    for (int64_t wait = FIRST_PING_US; connection_now(connection) < deadline; wait *= 2) {
        *repeated = wait > FIRST_PING_US;
        if (*repeated && connection->end_code != 0 &&
            !connection_send(connection, BYTES(connection->end_code), error))
            return false;
        bool answered;
        const int64_t left = deadline - connection_now(connection);
        if (!protocol_of(connection->model)->ping(connection, MIN(wait, left), &answered, error))
            return false;
        if (answered)
            return !*repeated || connection_wait_idle(connection, error);
    }
    return explain_no_reply(connection, error);
}
