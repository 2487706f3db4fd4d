/* The errors for a module that does not answer as it should. Each tells silence from garbage, and
 * its note puts the likeliest cause first. They all return false. */
#pragma once

#include "flasher/protocol/connection.h"

bool explain_no_reply(const struct connection *connection, struct error *error);
/* The same, unless a part of this reply has arrived. */
bool explain_missing(const struct connection *connection, struct reply reply, struct error *error);
bool explain_echo(struct error *error);
/* Without --model, the connection's model is only the first that was tried. If the module was
 * silent, this replaces the error's note with one that covers every family. */
void explain_unknown_model(const struct connection *connection, struct error *error);
