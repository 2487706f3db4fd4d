/* One protocol's ping is noise to a module of another, and may end up on its screen. So the
 * expected protocol is tried first, and a module that has had to read noise is reset or cleared. */
#include "flasher/protocol/probe.h"

#include "flasher/protocol/baud.h"

const struct model *first_model(const struct protocol_ops *protocol, enum link link, bool packets)
{
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        if (model_replies(model) && (!protocol || protocol_of(model) == protocol) &&
            link_suits(link, model) && (!packets || model->family->takes_packets))
            break;
    }
    return model;
}

/* Returns one model for each other protocol that could be on the connection, then NULL. `*index`
 * starts as 0. */
static const struct model *next_candidate(const struct connection *connection, size_t *index)
{
    const struct model *model;
    while ((model = model_at((*index)++))) {
        const struct protocol_ops *protocol = protocol_of(model);
        if (protocol != protocol_of(connection->model) &&
            model == first_model(protocol, connection->transport->link,
                                 connection->address != NO_ADDRESS))
            break;
    }
    return model;
}

/* Pings once in the protocol of `model`, which becomes the connection's model if that is answered.
 * An error of the port counts as silence here: the next write will report it. */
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

static bool reset_after_noise(struct connection *connection, struct error *error)
{
    const struct protocol_ops *protocol = protocol_of(connection->model);
    return !protocol->reset || protocol->reset(connection, error);
}

/* A module that may need unblocking gets a single ping at first, since more would be ignored too.
 * Unblocking comes last, because its bytes are noise to the other protocols too. */
static bool probe_expected(struct connection *connection, struct error *error)
{
    const struct protocol_ops *protocol = protocol_of(connection->model);
    bool repeated;
    if (protocol->unblock ? answers_as(connection, connection->model)
                          : connection_sync(connection, &repeated, error))
        return true;

    const struct model *other;
    for (size_t i = 0; (other = next_candidate(connection, &i));) {
        if (answers_as(connection, other))
            return reset_after_noise(connection, error);
    }
    if (!protocol->unblock)
        return false;
    connection->was_stuck = true;
    return protocol->unblock(connection, error) && connection_sync(connection, &repeated, error);
}

/* The makers ship at different baud rates. With `vary_baud`, each is pinged at its own. */
static bool probe_unknown(struct connection *connection, bool vary_baud, struct error *error)
{
    const struct model *first = connection->model;
    const int baud = connection->baud;
    if (answers_as(connection, first))
        return true;

    const struct model *other;
    for (size_t i = 0; (other = next_candidate(connection, &i));) {
        if (vary_baud &&
            !baud_set(connection, other->family->default_baud, connection->parity, error))
            return false;
        for (int ping = 0; ping < PINGS_PER_RATE; ping++) {
            if (answers_as(connection, other))
                return reset_after_noise(connection, error);
        }
    }
    if (!baud_set(connection, baud, connection->parity, error) ||
        !probe_expected(connection, error))
        return false;
    return !vary_baud || connection->model != first ||
           connection_send_opcode(connection, protocol_of(first)->clear_screen, error);
}

bool probe(struct connection *connection, enum expectation expectation, struct error *error)
{
    const struct transport *transport = connection->transport;
    if (expectation != EXPECT_MODEL && transport->link == LINK_USB)
        connection->model = first_model(NULL, LINK_USB, false);
    if (expectation == EXPECT_MODEL || transport->link == LINK_USB ||
        connection->address != NO_ADDRESS)
        return probe_expected(connection, error);
    return probe_unknown(connection, expectation == EXPECT_NOTHING && transport->set_baud, error);
}
