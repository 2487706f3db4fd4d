/* Takes a stream out of its packets. */
#pragma once

#include "lib/target/packet.h"
#include "linker/dump/dump.h"

/* True when most of the bytes are in good packets. */
bool looks_like_packets(struct bytes file);
/* Appends what the module at `address` reads: its own packets and the broadcast ones. NO_ADDRESS
 * takes every packet. */
void packets_unwrap(struct bytes file, int address, struct buffer *out);

/* Adds a segment for each module that the request asks about, and warns of what none would read. */
bool add_packet_segments(struct bytes file, const struct dump_request *request, struct dump *dump,
                         struct error *error);
