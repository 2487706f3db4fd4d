#include "flasher/protocol/boost.h"

#include "flasher/protocol/baud.h"
#include "flasher/protocol/memory.h"

/* Assumed: a module has changed its rate within this time. It turns its busy line on meanwhile, but
 * not every cable carries that (DS-1600-0008 4.7.4.70). */
enum { CHANGE_US = 30000 };
/* Fewer bytes than this save less time than the two changes take. */
enum { LEAST_BYTES = 2048 };

/* Other modules on a line in packet mode would hear noise, so there it is only done on request. */
int boost_rate(const struct connection *connection, int asked)
{
    const int baud = asked != 0 ? asked : FASTEST_BAUD;
    const bool can = model_has(connection->model, OP_SERIAL_SETTINGS) &&
                     connection_gets_replies(connection) && code_of_baud(connection->baud) != 0 &&
                     code_of_baud(baud) != 0 &&
                     (!connection->transport || connection->transport->set_baud);
    return can && baud > connection->baud && (asked != 0 || connection->address == NO_ADDRESS)
               ? baud
               : 0;
}

bool boost_suits(const struct model *model, const struct step *step)
{
    const enum operation operation = step_operation(model, step);
    return (step->kind == STEP_WRITE || step->kind == STEP_VERIFY) && operation != OP_SET_SWITCH &&
           operation != OP_READ_SWITCH;
}

int boost_rate_for_plan(const struct connection *connection, const struct plan *plan, int asked)
{
    size_t bytes = 0;
    FOR_EACH (const struct step, step, &plan->steps)
        bytes += boost_suits(connection->model, step) ? step->send.size + step->reply.size : 0;
    return bytes >= LEAST_BYTES ? boost_rate(connection, asked) : 0;
}

struct cost boost_step_cost(const struct connection *connection, const struct step *step,
                            int raised)
{
    struct connection estimate = *connection;
    if (raised != 0 && boost_suits(connection->model, step))
        estimate.baud = raised;
    return step_cost(&estimate, step);
}

struct cost boost_plan_cost(const struct connection *connection, const struct plan *plan,
                            int raised)
{
    struct cost total = {0};
    FOR_EACH (const struct step, step, &plan->steps) {
        const struct cost cost = boost_step_cost(connection, step, raised);
        total.bytes += cost.bytes;
        total.seconds += cost.seconds;
    }
    return total;
}

bool boost_follow(struct connection *connection, const struct line *line, struct error *error)
{
    connection_pause(connection, CHANGE_US);
    return baud_set(connection, line->baud, line->parity, error);
}

/* Moves both ends to `baud`, and tells whether the module answers there. The 00h bytes complete
 * any short command that noise has begun. */
static bool change_rate(struct connection *connection, int baud, bool *answered,
                        struct error *error)
{
    static const uint8_t padding[8];
    const struct line line = {baud, connection->parity};
    const struct arguments settings = {.value = code_of_baud(baud), .mode = (int32_t)line.parity};
    *answered = false;
    if (!connection_send(connection, (struct bytes){padding, sizeof padding}, error) ||
        !connection_command(connection, OP_SERIAL_SETTINGS, &settings, error) ||
        !boost_follow(connection, &line, error))
        return false;
    for (int i = 0; i < PINGS_PER_RATE && !*answered; i++) {
        if (!connection_ping(connection, answered, error))
            return false;
    }
    return !*answered || connection_wait_idle(connection, error);
}

/* The second attempt is for a request that was damaged, or that came during a write to flash. */
static bool return_to(struct connection *connection, int usual, struct error *error)
{
    const int raised = connection->baud;
    bool answered = false;
    for (int attempt = 0; attempt < 2 && !answered; attempt++) {
        if (!baud_set(connection, raised, connection->parity, error) ||
            !change_rate(connection, usual, &answered, error))
            return false;
    }
    if (answered)
        return true;
    error_set(error, STATUS_NO_ANSWER, "the module does not return from %d baud to %d", raised,
              usual);
    return fail_note(
        error, "cycle its power; if the cable cannot carry %d baud, flash with --flash-baud %d",
        raised, usual);
}

bool boost_lower(struct connection *connection, struct error *error)
{
    const int usual = connection->usual_baud;
    if (usual == 0)
        return true;
    struct error ignored;
    connection->usual_baud = 0;
    const bool was_uninterruptible = connection->uninterruptible;
    connection->uninterruptible = true;
    const bool ok = return_to(connection, usual, error);
    connection->uninterruptible = was_uninterruptible;
    return baud_set(connection, usual, connection->parity, ok ? error : &ignored) && ok;
}

/* The port is tried first: a module at a rate that the port refuses could not be called back. */
bool boost_raise(struct connection *connection, int baud, struct error *error)
{
    const int usual = connection->baud;
    struct error refusal;
    bool answered = false;
    if (baud_set(connection, baud, connection->parity, &refusal)) {
        if (!baud_set(connection, usual, connection->parity, error))
            return false;
        connection->usual_baud = usual;
        if (!change_rate(connection, baud, &answered, error) ||
            (!answered && !boost_lower(connection, error)))
            return false;
    }
    if (answered)
        report(connection->reporter, REPORT_STEP, "raise the line to %d baud", baud);
    else
        report(connection->reporter, REPORT_NOTE, "%d baud does not work, so the line stays at %d",
               baud, usual);
    return true;
}

bool boost_recover(struct connection *connection, int usual, struct error *error)
{
    uint8_t stored;
    if (connection->baud <= usual || code_of_baud(usual) == 0 ||
        connection->baud == connection->model->family->default_baud ||
        !model_has(connection->model, OP_SERIAL_SETTINGS))
        return true;
    if (!read_switch(connection, SWITCH_BAUD, &stored, error))
        return false;
    if (serial_settings_baud(&(struct arguments){.value = stored}) == connection->baud)
        return true;
    report(connection->reporter, REPORT_NOTE,
           "an earlier run left the line at %d baud, so it is put back to %d", connection->baud,
           usual);
    connection->was_stuck = true;
    connection->usual_baud = usual;
    return boost_lower(connection, error);
}
