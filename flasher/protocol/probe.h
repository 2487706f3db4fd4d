/* Finding out which protocol a module speaks. Noritake's modules answer status queries, and
 * Futaba's only a request for their comment. */
#pragma once

#include "flasher/protocol/connection.h"

/* What is known beforehand. */
enum expectation {
    EXPECT_MODEL, /* the connection's */
    EXPECT_BAUD,  /* any model, at the connection's rate */
    EXPECT_NOTHING,
};

/* Calls until something answers. After success the connection's model is one that speaks the
 * module's protocol, and the last thing heard is its answer. */
bool probe(struct connection *connection, enum expectation expectation, struct error *error);

/* Returns the first model that answers status queries, in packets if `in_packets`. */
const struct model *first_model_with_status(bool in_packets);
