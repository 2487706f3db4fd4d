/* What memory switches change about packet mode on a GU-3900B: the upper bits of the address, and
 * whether packets are acknowledged. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/image.h"

/* Finds out whether the module acknowledges packets. */
bool addressing_read(struct connection *connection, struct error *error);
/* Notes a switch that is being written. It takes effect at addressing_restart. */
void addressing_note_switch(struct connection *connection, struct memory_switch change);
void addressing_restart(struct connection *connection);

/* Call these around a connection_send of `size` bytes that has no reply. If the module acknowledges
 * packets, the second fails unless it has acknowledged each. A packet is never sent again: if only
 * its acknowledgement was lost, the module would take it twice. */
bool addressing_begin_count(struct connection *connection, struct error *error);
bool addressing_await_count(struct connection *connection, size_t size, struct error *error);
