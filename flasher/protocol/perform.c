/* Any byte ends a running macro, even a query, and the last thing sent may have started one. So the
 * performer does not wait for the module after each send, but just before the next. */
#include "flasher/protocol/perform.h"

#include "flasher/protocol/addressing.h"
#include "flasher/protocol/baud.h"
#include "flasher/protocol/boost.h"
#include "flasher/protocol/rewrite.h"
#include "lib/target/decode.h"
#include "lib/target/duration.h"

enum { DIFFERENCE_SHOWN = 8 }; /* bytes */

/* An earlier run may have left the module in setup mode with a new baud rate or parity, which the
 * restart has now put into effect. So if the module was stuck, every setting is tried. */
static bool sync_after_restart(struct connection *connection, bool *repeated, struct error *error)
{
    const struct line present = {connection->baud, connection->parity};
    struct error silence;
    struct error ignored;
    bool found = connection_sync(connection, repeated, &silence);
    if (!found && connection->was_stuck && silence.status == STATUS_NO_ANSWER)
        baud_search(connection, &present, true, &found, &ignored);
    if (!found)
        *error = silence;
    return found;
}

/* If more than one ping was needed, the module may have woken in the middle of one and shown the
 * rest as text. The screen is then cleared. */
static bool await_restart(struct performer *performer, struct error *error)
{
    struct connection *connection = performer->connection;
    if (!connection_gets_replies(connection))
        return connection_wait_idle(connection, error);

    addressing_restart(connection);
    const bool follows = performer->line_changes && connection->transport->set_baud;
    performer->line_changes = false;
    bool repeated = true;
    if (follows ? !baud_follow(connection, &performer->next_line, error)
                : !sync_after_restart(connection, &repeated, error)) {
        error_prefix(error, "after the restart");
        return false;
    }
    const enum operation clear = protocol_of(connection->model)->clear_screen;
    return !repeated || connection_send_opcode(connection, clear, error);
}

static bool await_waking(struct connection *connection, struct error *error)
{
    bool repeated;
    return connection_sync(connection, &repeated, error) ||
           fail_note(error, "the stream put it to sleep, and has more to send; wake it within "
                            "--timeout");
}

/* No query may come between this reset and the next command. So the reset is timed with pings, and
 * then made again. */
static bool await_reset(struct connection *connection, struct error *error)
{
    if (!connection_gets_replies(connection))
        return connection_wait_timed(connection, error);
    const int64_t start = connection_now(connection);
    bool repeated;
    if (!connection_sync(connection, &repeated, error))
        return false;
    const int64_t lag = connection_now(connection) - start;
    if (!protocol_of(connection->model)->reset(connection, error))
        return false;
    connection_pause(connection, repeated ? lag : 0);
    return true;
}

static bool await_macro_end(struct connection *connection, struct error *error)
{
    bool repeated;
    connection_pause(connection, connection->hold.deaf_us);
    if (connection_gets_replies(connection))
        return connection_sync(connection, &repeated, error);
    connection_expect_busy(connection, connection->hold.busy_us);
    return connection_wait_timed(connection, error);
}

/* The byte that ends a macro may be discarded, and 00h does nothing. */
bool performer_prepare_query(struct performer *performer, struct error *error)
{
    return !ends_at_any_byte(performer->last_sent.last) ||
           connection_send(performer->connection, BYTES(0x00), error);
}

bool performer_await_ready(struct performer *performer, struct error *error)
{
    struct connection *connection = performer->connection;
    const enum module_state state = performer->state;
    bool query_lost;
    performer->state = MODULE_READY;
    // clang-format off
    switch (state) {
    case MODULE_READY:            break;
    case MODULE_WORKING:          return performer_prepare_query(performer, error) &&
                                         connection_wait_idle(connection, error);
    case MODULE_WORKING_NO_QUERY: return connection_wait_timed(connection, error);
    case MODULE_WRITING:          return connection_await_write(connection, &query_lost, error);
    case MODULE_RESTARTING:       return await_restart(performer, error);
    case MODULE_RESET:            return await_reset(connection, error);
    case MODULE_IN_MACRO:         return await_macro_end(connection, error);
    case MODULE_ASLEEP:           return await_waking(connection, error);
    }
    // clang-format on
    return true;
}

/* Assumed: a USB module refuses a report for which it has no room, and the host tries again. */
static bool has_flow_control(const struct transport *transport)
{
    return transport->read_busy || transport->link == LINK_USB;
}

static enum module_state state_after(const struct burst *burst, const struct transport *transport)
{
    if (burst->sleeps)
        return MODULE_ASLEEP;
    if (burst->holds)
        return MODULE_IN_MACRO;
    if (burst->deaf_us == 0 && has_flow_control(transport))
        return MODULE_READY;
    if (burst->deaf_us > 0 && (burst->last == OP_SETUP_END || burst->last == OP_INITIALIZE))
        return burst->no_query ? MODULE_RESET : MODULE_RESTARTING;
    if (burst->no_query)
        return MODULE_WORKING_NO_QUERY;
    return burst->deaf_us > 0 ? MODULE_WRITING : MODULE_WORKING;
}

/* With flow control, the start of a burst can hold up the rest of it. So its time counts while it
 * is being sent, as well as from then on. */
bool performer_send(struct performer *performer, const struct burst *burst, struct error *error)
{
    struct connection *connection = performer->connection;
    const int64_t busy_until = connection->busy_until;
    connection_expect_busy(connection, burst->limit_us);
    if (!connection_send(connection, burst->bytes, error))
        return false;
    connection->busy_until = busy_until;
    connection_expect_busy(connection, burst->limit_us + burst->deaf_us);
    connection_pause(connection, burst->deaf_us);
    performer->state = state_after(burst, connection->transport);
    performer->last_sent = *burst;
    return burst->last != OP_SERIAL_SETTINGS || boost_follow(connection, &burst->line, error);
}

/* Once a busy line that shows any byte is off, only the last burst can still be under way. */
static bool wait_unasked(struct performer *performer, struct error *error)
{
    struct connection *connection = performer->connection;
    if (!connection_wait_while_busy(connection, error))
        return false;
    const int64_t left = connection->busy_until - connection_now(connection);
    const bool may_have_backlog =
        connection->transport->read_busy && connection->model->family->busy_room > 0;
    connection_pause(connection, may_have_backlog ? left : MIN(left, performer->last_sent.busy_us));
    return check_interrupt(error);
}

/* The next run will itself wait a timeout for a module that can answer. One that cannot answer
 * would just be sent more than its buffer holds. */
bool performer_finish(struct performer *performer, struct error *error)
{
    struct connection *connection = performer->connection;
    const struct burst *last = &performer->last_sent;
    const int64_t left = connection->busy_until - connection_now(connection);
    if (left <= (connection_gets_replies(connection) ? connection->timeout : 0))
        return true;
    const bool may_ask = !last->no_query && !ends_at_any_byte(last->last) &&
                         (performer->state == MODULE_READY || performer->state == MODULE_WORKING);
    connection->interruptible = true;
    const bool ok =
        may_ask ? connection_wait_idle(connection, error) : wait_unasked(performer, error);
    connection->interruptible = false;
    if (!ok)
        error_prefix(error, "after the last command");
    return ok;
}

bool performer_leave_setup(struct performer *performer, struct error *error)
{
    const struct arguments none = {0};
    if (!connection_command_and_pause(performer->connection, OP_SETUP_END, &none, error))
        return false;
    performer->in_setup = false;
    performer->state = MODULE_RESTARTING;
    return true;
}

/* No acknowledgement means that the module was in setup mode already, or that the request was
 * damaged. In normal mode it would ignore our writes without a sign. So we leave setup mode and
 * enter it again, and this time require the acknowledgement. */
static bool await_setup(struct performer *performer, struct error *error)
{
    struct connection *connection = performer->connection;
    bool acknowledged;
    if (!connection_await_setup(connection, &acknowledged, error))
        return false;
    if (acknowledged)
        return true;
    performer->found_in_setup = true;
    connection->was_stuck = true;
    if (!performer_leave_setup(performer, error) || !performer_await_ready(performer, error))
        return false;
    performer->in_setup = true;
    return connection_ask(connection, OP_SETUP_BEGIN, &(struct arguments){0}, NULL, error);
}

bool performer_enter_setup(struct performer *performer, struct error *error)
{
    if (!performer_await_ready(performer, error))
        return false;
    performer->in_setup = true;
    return connection_send_opcode(performer->connection, OP_SETUP_BEGIN, error) &&
           await_setup(performer, error);
}

/* Waits for the module, and then for `pause_ms`. These waits can be long and lie between two
 * commands, so they can be interrupted, except in setup mode. */
static bool await_turn(struct performer *performer, int32_t pause_ms, struct error *error)
{
    struct connection *connection = performer->connection;
    connection->interruptible = !performer->in_setup;
    const bool ok = performer_await_ready(performer, error);
    if (ok)
        connection_pause(connection, (int64_t)pause_ms * 1000);
    connection->interruptible = false;
    return ok && check_interrupt(error);
}

static bool send_burst(struct performer *performer, const struct burst *burst, struct error *error)
{
    if (!await_turn(performer, 0, error) || !addressing_begin_count(performer->connection, error) ||
        !performer_send(performer, burst, error))
        return false;
    if (burst->reply.header.size + burst->reply.size == 0)
        return burst->last == OP_SERIAL_SETTINGS ||
               addressing_await_count(performer->connection, burst->bytes.size, error);
    performer->state = MODULE_READY;
    if (burst->last == OP_SETUP_BEGIN)
        return await_setup(performer, error);
    return connection_await(performer->connection, burst->reply, NULL, error);
}

/* A pause starts once the module is idle, so that what it drew is visible for that long. */
static bool send_live(struct performer *performer, const struct step *step, struct error *error)
{
    struct burst_cutter *cutter = &performer->cutter;
    cutter->rest = buffer_bytes(&step->send);
    for (struct burst burst; burst_next(cutter, &burst);) {
        performer->in_setup |= cutter->in_setup;
        if (!send_burst(performer, &burst, error))
            return false;
        performer->in_setup = cutter->in_setup;
    }
    return step->pause_ms == 0 || await_turn(performer, step->pause_ms, error);
}

/* Reports the first difference. Both have the same size. */
static bool explain_difference(struct bytes held, struct bytes expected, struct error *error)
{
    size_t offset = 0;
    while (offset + 1 < held.size && held.data[offset] == expected.data[offset])
        offset++;
    struct buffer text = {0};
    buffer_put_hex(&text, bytes_slice(held, offset, DIFFERENCE_SHOWN));
    buffer_printf(&text, ", not ");
    buffer_put_hex(&text, bytes_slice(expected, offset, DIFFERENCE_SHOWN));
    if (held.size > 1)
        buffer_printf(&text, ", at offset %zu", offset);
    error_set(error, STATUS_NOT_VERIFIED, "the module holds %s", buffer_string(&text));
    buffer_free(&text);
    return fail_note(error, "flash again; if it fails again, check the supply and the cable");
}

/* Finds the reply by its header, and compares the rest with what the plan expects. A reply without
 * a header may lie anywhere among the touch reports that came with it. */
static bool check_reply(struct connection *connection, const struct step *step, struct error *error)
{
    const struct decoded query =
        decode(&(struct context){.model = connection->model}, buffer_bytes(&step->send));
    const struct reply reply =
        reply_to(connection->model, query.command->operation, &query.arguments);
    const struct bytes expected = bytes_from(buffer_bytes(&step->reply), reply.header.size);
    struct bytes data;
    if (!connection_await(connection, reply, &data, error))
        return false;
    if (reply.header.size == 0) {
        if (reply_end((struct reply){expected}, buffer_bytes(&connection->received)) > 0)
            return true;
        const struct bytes found = protocol_of(connection->model)->query_reply(connection);
        data = found.size > 0 ? found : data;
    }
    return bytes_equal(data, expected) || explain_difference(data, expected, error);
}

/* If the step sets the baud rate, parity or address, notes what to use after the next restart. */
static void note_line_change(struct performer *performer, const struct step *step)
{
    struct connection *connection = performer->connection;
    const struct arguments write =
        decode(&(struct context){.model = connection->model}, buffer_bytes(&step->send)).arguments;
    if (!performer->line_changes)
        performer->next_line = (struct line){connection->baud, connection->parity};
    const struct memory_switch change = {write.number, write.value};
    addressing_note_switch(connection, change);
    if (!line_apply_switch(&performer->next_line, connection->model, change))
        return;
    performer->line_changes = true;
    line_report_change(connection, &performer->next_line, change.number);
}

/* Waits for a write to flash. If the transport only queues bytes, they are still on their way
 * during our pause. A real line takes longer to carry them than the module takes to store them, so
 * the query would follow them at once anyway. Only the fixed part of the pause is then kept. */
static bool await_write(struct connection *connection, int64_t duration, bool *query_lost,
                        struct error *error)
{
    if (connection->transport->queues && connection_gets_replies(connection)) {
        connection_expect_busy(connection, duration);
        duration = MIN(duration, flash_write_us(0));
    }
    if (!connection_pause_for_write(connection, duration, error))
        return false;
    connection_pause(connection, connection->write_lag);
    return connection_await_write(connection, query_lost, error);
}

/* The query after a write is lost if the module was still writing, but also if the write lost bytes
 * and took the query for its data. To tell which, the write is made again with a longer pause.
 * Later writes get that pause from the start. */
static bool confirm_write(struct performer *performer, const struct step *step, int64_t pause,
                          struct error *error)
{
    struct connection *connection = performer->connection;
    for (;;) {
        const bool pause_is_longest = connection->write_lag >= connection->timeout;
        bool query_lost;
        if (!await_write(connection, pause, &query_lost, error))
            return false;
        performer->end_in_doubt = query_lost;
        if (!query_lost || step->is_read_back)
            return true;
        if (pause_is_longest) {
            error_set(error, STATUS_NO_ANSWER, "the module misses the query after the write");
            return fail_note(error, "the line may be losing bytes: check the cable and --flow, or "
                                    "try a lower --baud");
        }
        if (!check_interrupt(error))
            return false;
        report(connection->reporter, REPORT_RETRY,
               "%s: the query after it was lost; writing it again, with a pause of %d ms more",
               step->what, (int)(connection->write_lag / 1000));
        if (!connection_send(connection, buffer_bytes(&step->send), error))
            return false;
    }
}

bool performer_step(struct performer *performer, const struct step *step, struct error *error)
{
    struct connection *connection = performer->connection;
    if (step->kind == STEP_LIVE)
        return send_live(performer, step, error);
    if (step->kind == STEP_REWRITE)
        return rewrite_bank(connection, step, error);

    if (step->kind == STEP_ENTER_SETUP && step->reply.size > 0 &&
        connection_gets_replies(connection))
        return performer_enter_setup(performer, error);
    if (step_operation(connection->model, step) == OP_SET_SWITCH)
        note_line_change(performer, step);

    performer->in_setup |= step->kind == STEP_ENTER_SETUP;
    if (!performer_await_ready(performer, error) ||
        !connection_send(connection, buffer_bytes(&step->send), error))
        return false;
    const int64_t busy_us = (int64_t)step->busy_ms * 1000;
    if (step->reply.size > 0 && connection_gets_replies(connection)) {
        connection_expect_busy(connection, busy_us);
        /* AN-4025D 3.6.33: nothing may be sent during a write, even after Ctrl-C. */
        const bool was_uninterruptible = connection->uninterruptible;
        connection->uninterruptible |= step->kind == STEP_WRITE;
        const bool ok = check_reply(connection, step, error);
        connection->uninterruptible = was_uninterruptible;
        return ok;
    }
    /* DS-1900-0002 5.2.10: the host sends nothing while the module writes or restarts. */
    const int64_t pause = busy_us + no_reply_margin_us(connection);
    if (step->kind == STEP_WRITE)
        return confirm_write(performer, step, pause, error);
    connection_pause(connection, pause);
    if (step->kind == STEP_RESET)
        performer->state = MODULE_RESET;
    if (step->kind == STEP_LEAVE_SETUP) {
        performer->in_setup = false;
        performer->state = MODULE_RESTARTING;
    }
    return true;
}

/* Puts the baud rate back, and leaves setup mode, which would keep the screen blank. An error here
 * is ignored, so that the caller reports the failure that came first. */
void performer_abandon(struct performer *performer)
{
    struct error ignored;
    boost_lower(performer->connection, &ignored);
    if (performer->in_setup)
        connection_send_opcode(performer->connection, OP_SETUP_END, &ignored);
    performer->in_setup = false;
}

struct performer performer_start(struct connection *connection)
{
    return (struct performer){.connection = connection, .cutter = {connection}};
}

void performer_report_step(struct performer *performer, const struct step *step)
{
    const struct connection *connection = performer->connection;
    report(connection->reporter, REPORT_STEP, "%s", step->what);
    if (connection->progress) {
        const struct cost cost = step_cost(connection, step);
        progress_begin_step(connection->progress, step->what, cost.bytes, cost.seconds);
    }
}

bool perform(struct performer *performer, const struct plan *plan, struct error *error)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        performer_report_step(performer, step);
        if (!check_interrupt(error) || !performer_step(performer, step, error)) {
            error_prefix(error, step->what);
            performer_abandon(performer);
            return false;
        }
    }
    return true;
}

struct cost step_cost(const struct connection *connection, const struct step *step)
{
    if (step->kind == STEP_LIVE) {
        const struct cost cost = stream_cost(connection, buffer_bytes(&step->send));
        return (struct cost){cost.bytes, cost.seconds + step->pause_ms / 1000.0};
    }
    const size_t bytes = connection_wire_size(connection, step->send.size);
    const int64_t extra = line_time(&(struct line){connection->baud}, bytes - step->send.size) +
                          no_reply_margin_us(connection) +
                          (step->kind == STEP_REWRITE ? rewrite_checks_us(connection->model) : 0);
    return (struct cost){bytes, step_seconds(step, connection->baud) + (double)extra / 1e6};
}
