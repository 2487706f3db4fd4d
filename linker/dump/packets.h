/* Reads a stream in the GU-39xx's packet mode, where several modules share one line. */
#pragma once

#include "lib/target/packet.h"
#include "linker/dump/dump.h"

/* True when most of the bytes are in good packets. */
bool looks_like_packets(struct bytes file);
/* Appends what the module at `address` reads: its own packets and the broadcast ones. NO_ADDRESS
 * takes every packet. */
void packets_unwrap(struct bytes file, int address, struct buffer *out);

/* Makes the offsets in the dump's trace count the bytes of its first segment, and not those on the
 * wire. A write that starts inside a packet counts from the next packet. */
void unwrap_trace_offsets(struct dump *dump);

/* Adds a segment for each module that the request asks for. Warns of bytes that no module reads. */
bool add_packet_segments(struct bytes file, const struct dump_request *request, struct dump *dump,
                         struct error *error);
