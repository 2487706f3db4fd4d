/* What differs between the makers' protocols. Each family names its protocol (`enum protocol`),
 * and the rest of the flasher calls through this struct instead of asking which family it has. */
#pragma once

#include "lib/target/command.h"

struct connection;
struct identity;

/* A protocol whose modules never reply leaves every member zero. */
struct protocol_ops {
    /* A request that changes nothing. A module works in order, so the reply to this query shows
     * that it has finished everything sent before. */
    enum operation query;
    struct arguments query_arguments;
    enum operation clear_screen;
    bool acknowledges_writes; /* a write to flash has a reply of its own */

    /* Sends one request, and waits for at most `wait` microseconds. Silence is not a failure. */
    bool (*ping)(struct connection *connection, int64_t wait, bool *answered, struct error *error);
    /* Returns the reply to `query` within `connection->received`, without the touch reports around
     * it; or no bytes if it is not there. */
    struct bytes (*query_reply)(const struct connection *connection);
    /* Fills in what the module can tell about itself. It has just answered a ping or a query. */
    bool (*identify)(struct connection *connection, struct identity *identity, struct error *error);

    /* The rest may be NULL. */

    /* True if the identity fits this model. If NULL, it fits all of the protocol's models. */
    bool (*matches)(const struct identity *identity, const struct model *model);
    /* Brings the module out of any mode in which it ignores pings. */
    bool (*unblock)(struct connection *connection, struct error *error);
    /* Undoes what another protocol's pings did to the module. */
    bool (*reset)(struct connection *connection, struct error *error);
    /* Starts the power-on macro. A protocol with an autostart switch must have it. */
    bool (*run_autostart)(struct connection *connection, struct error *error);
};

extern const struct protocol_ops noritake_protocol, futaba_protocol;

const struct protocol_ops *protocol_of(const struct model *model);
bool model_replies(const struct model *model);
