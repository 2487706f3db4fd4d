/* Finding out which protocol a module speaks. */
#pragma once

#include "flasher/protocol/connection.h"

/* What is known about the module beforehand. */
enum expectation {
    EXPECT_MODEL, /* it should be the connection's model */
    EXPECT_BAUD,  /* it may be any model, at the connection's baud rate */
    EXPECT_NOTHING,
};

/* Pings until something answers. After success the connection's model is one that speaks the
 * module's protocol, and `connection->received` holds the module's answer. */
bool probe(struct connection *connection, enum expectation expectation, struct error *error);

/* Returns the first model that replies, speaks `protocol`, works on `link` and, if `packets` is
 * set, has packet mode; or NULL. A NULL `protocol` stands for any. */
const struct model *first_model(const struct protocol_ops *protocol, enum link link, bool packets);
