/* Noticing that a module has restarted among the writes, as it may if its supply dips. It is then
 * in normal mode, where it ignores writes but still answers queries. */
#pragma once

#include "flasher/protocol/connection.h"

/* Fails with STATUS_NOT_VERIFIED if the module has left setup mode. It must be one that
 * acknowledges entering that mode. */
bool check_no_restart(struct connection *connection, struct error *error);
