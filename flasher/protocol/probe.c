/* Each maker's call is noise to the other's module. Where nothing is known Noritake's goes first,
 * since four of the five families are theirs, and a Futaba module that has had to read it is wiped.
 */
#include "flasher/protocol/probe.h"

#include "flasher/protocol/baud.h"
#include "lib/image/plan.h"

const struct model *first_model_with_status(bool in_packets)
{
    size_t index = 0;
    while (!model_has_status(model_at(index)) ||
           (in_packets && !model_at(index)->family->takes_packets))
        index++;
    return model_at(index);
}

static const struct model *first_model_with_comment(void)
{
    size_t index = 0;
    while (!model_has(model_at(index), OP_READ_COMMENT))
        index++;
    return model_at(index);
}

/* Makes one call in the protocol of `model`, and keeps to that if it is answered. A failure of the
 * port passes for silence: the next thing sent meets it again. */
static bool answers_as(struct connection *connection, const struct model *model)
{
    const struct model *before = connection->model;
    struct error ignored;
    bool answered = false;
    connection->model = model;
    if (connection_ping(connection, &answered, &ignored) && answered)
        return true;
    connection->model = before;
    return false;
}

static bool reset(struct connection *connection, struct error *error)
{
    if (!connection_send_opcode(connection, OP_INITIALIZE, error))
        return false;
    connection_pause(connection, (int64_t)RESTART_MS * 1000);
    return true;
}

static bool expect_status(struct connection *connection, struct error *error)
{
    bool repeated;
    if (connection_sync(connection, &repeated, error))
        return true;
    return connection->address == NO_ADDRESS &&
           answers_as(connection, first_model_with_comment()) && reset(connection, error);
}

/* The request is ignored in register mode, where an interrupted run leaves a module, and while the
 * upper layer is open (AN-4025D 3.6.31, 3.6.27). The way out of each is harmless in the other. */
static bool expect_comment(struct connection *connection, struct error *error)
{
    if (answers_as(connection, connection->model) ||
        (connection->transport->link != LINK_USB &&
         answers_as(connection, first_model_with_status(false))))
        return true;

    connection->was_stuck = true;
    if (!connection_send_opcode(connection, OP_SETUP_END, error))
        return false;
    connection_pause(connection, (int64_t)RESTART_MS * 1000);
    bool repeated;
    return connection_send_opcode(connection, OP_CLOSE_UPPER, error) && reset(connection, error) &&
           connection_sync(connection, &repeated, error);
}

/* The two makers ship at different rates, and a call at the wrong one arrives as noise. */
static bool try_both_makers(struct connection *connection, bool both_rates, struct error *error)
{
    const struct model *futaba = first_model_with_comment();
    const int baud = connection->baud;
    const enum parity parity = connection->parity;
    if (answers_as(connection, connection->model))
        return true;

    if (both_rates && !baud_set(connection, futaba->family->default_baud, parity, error))
        return false;
    /* The noise may have ended in half a character, which swallows the first request. */
    for (int attempt = 0; attempt < 2; attempt++) {
        if (answers_as(connection, futaba))
            return reset(connection, error);
    }
    return baud_set(connection, baud, parity, error) && expect_status(connection, error) &&
           (!both_rates || !model_has(connection->model, OP_CLEAR) ||
            connection_send_opcode(connection, OP_CLEAR, error));
}

bool probe(struct connection *connection, enum expectation expectation, struct error *error)
{
    const struct transport *transport = connection->transport;
    if (expectation != EXPECT_MODEL && transport->link == LINK_USB)
        connection->model = first_model_with_comment();
    if (!model_has_status(connection->model))
        return expect_comment(connection, error);
    if (expectation == EXPECT_MODEL || connection->address != NO_ADDRESS)
        return expect_status(connection, error);
    return try_both_makers(connection, expectation == EXPECT_NOTHING && transport->set_baud, error);
}
