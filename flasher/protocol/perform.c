/* Any byte ends a running macro, even a query, and the last thing sent may have started one. So the
 * performer does not wait for the module after each send, but just before the next. */
#include "flasher/protocol/perform.h"

#include "flasher/protocol/baud.h"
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
    if (!found && connection->was_stuck)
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

bool performer_await_ready(struct performer *performer, struct error *error)
{
    struct connection *connection = performer->connection;
    const enum module_state state = performer->state;
    performer->state = MODULE_READY;
    if (state == MODULE_RESTARTING)
        return await_restart(performer, error);
    if (state == MODULE_ASLEEP)
        return await_waking(connection, error);
    if (state == MODULE_WORKING_NO_QUERY)
        return connection_wait_timed(connection, error);
    return state == MODULE_READY || connection_wait_idle(connection, error);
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
    if (burst->deaf_us == 0 && has_flow_control(transport))
        return MODULE_READY;
    if (burst->no_query)
        return MODULE_WORKING_NO_QUERY;
    return burst->last == OP_SETUP_END ? MODULE_RESTARTING : MODULE_WORKING;
}

bool performer_send(struct performer *performer, const struct burst *burst, struct error *error)
{
    struct connection *connection = performer->connection;
    if (!connection_send(connection, burst->bytes, error))
        return false;
    /* The time of a burst that no query may follow includes the overrun already. */
    const int64_t overrun = burst->no_query ? 0 : burst->busy_us / OVERRUN_DIVISOR;
    connection_expect_busy(connection, burst->busy_us + overrun);
    connection_pause(connection, burst->deaf_us);
    performer->state = state_after(burst, connection->transport);
    return true;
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
    if (!await_turn(performer, 0, error) || !performer_send(performer, burst, error))
        return false;
    if (burst->reply.header.size + burst->reply.size == 0)
        return true;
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

/* If the step sets the baud rate or parity, notes the settings to use after the next restart. */
static void note_line_change(struct performer *performer, const struct step *step)
{
    const struct connection *connection = performer->connection;
    const struct arguments write =
        decode(&(struct context){.model = connection->model}, buffer_bytes(&step->send)).arguments;
    if (!performer->line_changes)
        performer->next_line = (struct line){connection->baud, connection->parity};
    const struct memory_switch change = {write.number, write.value};
    if (!line_apply_switch(&performer->next_line, connection->model, change))
        return;
    performer->line_changes = true;
    line_report_change(connection, &performer->next_line, change.number);
}

/* Waits for a write to flash. If the transport only queues bytes, they are still on their way
 * during our pause. A real line takes longer to carry them than the module takes to store them, so
 * the query would follow them at once anyway. Only the fixed part of the pause is then kept. */
static bool await_write(struct connection *connection, int64_t duration, struct error *error)
{
    if (connection->transport->queues && connection_gets_replies(connection)) {
        connection_expect_busy(connection, duration);
        duration = MIN(duration, flash_write_us(0));
    }
    return connection_pause_for_write(connection, duration, error) &&
           connection_wait_idle(connection, error);
}

bool performer_step(struct performer *performer, const struct step *step, struct error *error)
{
    struct connection *connection = performer->connection;
    if (step->kind == STEP_LIVE)
        return send_live(performer, step, error);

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
        return check_reply(connection, step, error);
    }
    /* DS-1900-0002 5.2.10: the host sends nothing while the module writes or restarts. */
    const int64_t pause = busy_us + no_reply_margin_us(connection);
    if (step->kind == STEP_WRITE)
        return await_write(connection, pause, error);
    connection_pause(connection, pause);
    if (step->kind == STEP_LEAVE_SETUP) {
        performer->in_setup = false;
        performer->state = MODULE_RESTARTING;
    }
    return true;
}

/* Leaves setup mode, which would keep the screen blank. An error here is ignored, so that the
 * caller reports the failure that came first. */
void performer_abandon(struct performer *performer)
{
    struct error ignored;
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
                          no_reply_margin_us(connection);
    return (struct cost){bytes, step_seconds(step, connection->baud) + (double)extra / 1e6};
}

struct cost plan_cost(const struct connection *connection, const struct plan *plan)
{
    struct cost total = {0};
    FOR_EACH (const struct step, step, &plan->steps) {
        const struct cost cost = step_cost(connection, step);
        total.bytes += cost.bytes;
        total.seconds += cost.seconds;
    }
    return total;
}
