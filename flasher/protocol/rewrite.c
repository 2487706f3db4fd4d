/* The module never replies, so the busy line is all that we learn from. Section numbers are those
 * of DS-1385-0001. */
#include "flasher/protocol/rewrite.h"

#include "flasher/protocol/probe.h"
#include "lib/target/decode.h"
#include "lib/target/encode.h"
#include "lib/target/rewrite.h"

enum {
    TRIAL_WAITS = 2,    /* of half a second each */
    SETTLE_US = 100000, /* ordinary work is over by then, and the adapter has seen the line */
    /* Assumed: after a right sum the line is off within a quarter of a wrong one's time. */
    SUM_VERDICT_US = WRONG_SUM_BUSY_US / 4,
    ANSWER_US = 250000, /* a module of another series has answered by then */
    POLL_US = 500,
    /* Giving up inside the mode is the worst outcome, so a short --timeout does not apply. */
    LEAST_PATIENCE_US = 10000000,
};

enum verdict { SUM_NOT_COMPARED, SUM_WRONG, SUM_RIGHT };

bool rewrite_check_plan(const struct plan *plan, bool risk_is_accepted, enum flow flow,
                        struct error *error)
{
    if (!plan_rewrites(plan))
        return true;
    if (!risk_is_accepted) {
        error_set(error, STATUS_USAGE,
                  "this model's FROM is written in memory re-write mode, where a lost byte or a "
                  "power cut can damage the firmware");
        return fail_note(error, "to go ahead, give --risk-firmware-damage and --flow cts or dsr; "
                                "pictures without 'store: from' need neither");
    }
    if (flow != FLOW_NONE)
        return true;
    error_set(error, STATUS_USAGE, "memory re-write mode needs the busy line");
    return fail_note(error, "wire SBUSY to CTS or DSR, and give --flow cts or --flow dsr");
}

static int64_t deadline_of(const struct connection *connection)
{
    return connection_now(connection) + MAX(connection->timeout, LEAST_PATIENCE_US);
}

/* Unlike the connection's own waits, this one does not end at an interrupt. */
static bool await_ready(struct connection *connection, struct error *error)
{
    struct transport *transport = connection->transport;
    const int64_t deadline = deadline_of(connection);
    for (bool busy; transport->read_busy(transport, &busy, error);) {
        if (!busy)
            return true;
        if (connection_now(connection) >= deadline)
            return fail(error, STATUS_NO_ANSWER, "the busy line stays on");
        transport->sleep(transport, POLL_US);
    }
    return false;
}

/* Each piece has left the host before the line is read again. Two of them fit in the receive
 * buffer, so nothing is lost if the adapter reports the line late, or does not obey CTS. */
static bool send_carefully(struct connection *connection, struct bytes bytes, struct error *error)
{
    struct transport *transport = connection->transport;
    const size_t size = MIN(model_receive_buffer(connection->model) / 2, transport->write_limit);
    for (size_t sent = 0; sent < bytes.size; sent += size) {
        const struct bytes piece = bytes_slice(bytes, sent, size);
        if (!await_ready(connection, error) ||
            !transport->write(transport, piece, deadline_of(connection), error))
            return false;
        if (connection->progress)
            progress_advance(connection->progress, piece.size, connection_now(connection));
    }
    return true;
}

static bool is_busy_after(struct connection *connection, int64_t pause, bool *busy,
                          struct error *error)
{
    struct transport *transport = connection->transport;
    transport->sleep(transport, pause);
    return transport->read_busy(transport, busy, error);
}

/* Makes the module wait with a byte in its buffer, and watches the line go on and off. That also
 * shows that the baud rate is right, and that the module is not inside a command or in re-write
 * mode, where it would not have waited. */
static bool try_busy_line(struct connection *connection, bool *works, struct error *error)
{
    struct buffer wait = {0};
    const uint8_t filler = 0;
    const bool ok = encode(&wait, connection->model, OP_LONG_WAIT,
                           &(struct arguments){.time = TRIAL_WAITS}, error) &&
                    send_carefully(connection, buffer_bytes(&wait), error) &&
                    is_busy_after(connection, SETTLE_US, works, error) &&
                    (*works || (send_carefully(connection, (struct bytes){&filler, 1}, error) &&
                                is_busy_after(connection, SETTLE_US, works, error))) &&
                    await_ready(connection, error);
    buffer_free(&wait);
    return ok;
}

/* The other series have the same mode, for their firmware, and give themselves away by answering.
 * Assumed: a GU-79xx ignores the query, or shows a letter that leaving the mode clears. */
static bool check_silent(struct connection *connection, struct error *error)
{
    const struct model *model = connection->model;
    bool answered = false;
    connection->model = first_model(NULL, LINK_SERIAL, false);
    const bool ok = connection_send(connection, BYTES(0x00), error) && /* ends a macro */
                    connection_try(connection, OP_READ_SWITCH, &(struct arguments){0}, ANSWER_US,
                                   &answered, error);
    connection->model = model;
    if (!ok || !answered)
        return ok;
    error_set(error, STATUS_WRONG_MODULE, "the module answers a query, so it is not a %s",
              model->family->name);
    return fail_note(error, "nothing was written; vfdflash with no file says what it is");
}

static bool explain_stuck_line(struct error *error)
{
    return fail_note(error, "this bank was not begun; check the wire and its polarity");
}

static bool check_before(struct connection *connection, struct error *error)
{
    bool works = false;
    if (!connection->transport->read_busy)
        return fail(error, STATUS_NO_ANSWER, "this port has no busy line, so nothing was written");
    if (!await_ready(connection, error))
        return explain_stuck_line(error);
    if (!check_silent(connection, error))
        return false;
    if (!try_busy_line(connection, &works, error))
        return explain_stuck_line(error);
    if (works)
        return check_interrupt(error);
    error_set(error, STATUS_NO_ANSWER, "the busy line does not go on while the module waits");
    return fail_note(error, "this bank was not begun; check the wire, --flow and --baud, and "
                            "switch the module off and on");
}

/* Sends one command of the mode, and tells whether the line is still on once it should be done. */
static bool send_command(struct connection *connection, const struct decoded *command,
                         struct bytes bytes, bool *stays_busy, struct error *error)
{
    const int64_t deaf_us =
        command_duration(command->command, connection->model, &command->arguments).deaf_us;
    const bool is_sum = command->command->operation == OP_REWRITE_SUM;
    return send_carefully(connection, bytes, error) &&
           is_busy_after(connection, is_sum ? SUM_VERDICT_US : MAX(deaf_us, SETTLE_US), stays_busy,
                         error);
}

/* A module accepts a sum by doing nothing, which is also what it does if it never entered the mode,
 * or has lost bytes and takes the sum for data. So it must first object to a wrong one. */
static bool compare_sum(struct connection *connection, const struct decoded *command,
                        struct bytes bytes, enum verdict *verdict, struct error *error)
{
    struct buffer wrong = buffer_copy(bytes);
    wrong.data[command->command->opcode.size] ^= 0x80; /* no bank's sum is that large */
    bool objects_to_wrong = false;
    bool objects_to_right = false;
    const bool ok =
        send_command(connection, command, buffer_bytes(&wrong), &objects_to_wrong, error) &&
        send_command(connection, command, bytes, &objects_to_right, error);
    buffer_free(&wrong);
    *verdict = objects_to_right ? SUM_WRONG : objects_to_wrong ? SUM_RIGHT : SUM_NOT_COMPARED;
    return ok;
}

/* Sends the step's commands. The last leaves the mode, also after a wrong sum (7.1.44). */
static bool send_commands(struct connection *connection, struct bytes rest, enum verdict *verdict,
                          struct error *error)
{
    bool ok = true;
    connection->transport->ignores_interrupts = true;
    for (struct context context = {connection->model}; ok && rest.size > 0;
         context.rewriting = true) {
        const struct decoded next = decode(&context, rest);
        const struct bytes bytes = bytes_slice(rest, 0, next.size);
        bool ignored;
        ok = next.command->operation == OP_REWRITE_SUM
                 ? compare_sum(connection, &next, bytes, verdict, error)
                 : send_command(connection, &next, bytes, &ignored, error);
        rest = bytes_from(rest, next.size);
    }
    connection->transport->ignores_interrupts = false;
    return ok;
}

static bool explain_stranding(struct error *error)
{
    return fail_note(error, "the module may still be in memory re-write mode: send it nothing "
                            "until it has been reset or switched off and on, then flash again");
}

bool rewrite_bank(struct connection *connection, const struct step *step, struct error *error)
{
    enum verdict verdict = SUM_NOT_COMPARED;
    bool has_left = false;
    if (!check_before(connection, error))
        return false;
    if (!send_commands(connection, buffer_bytes(&step->send), &verdict, error) ||
        !try_busy_line(connection, &has_left, error))
        return explain_stranding(error);
    if (!has_left) {
        error_set(error, STATUS_NOT_VERIFIED, "the module does not obey commands after the write");
        return explain_stranding(error);
    }
    if (verdict == SUM_RIGHT)
        return true;
    error_set(error, STATUS_NOT_VERIFIED, "the module %s",
              verdict == SUM_WRONG ? "found the bank's sum wrong"
                                   : "did not compare the bank's sum");
    return fail_note(error, "the line damages bytes: check the cable, and try a lower --baud "
                            "before you flash again");
}

int64_t rewrite_checks_us(const struct model *model)
{
    const int64_t trial_us = (int64_t)TRIAL_WAITS * model->family->long_wait_us;
    return ANSWER_US + 2 * trial_us + WRONG_SUM_BUSY_US + SUM_VERDICT_US;
}
