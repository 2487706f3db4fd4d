/* Packet mode, in which up to sixteen modules share a line (DS-954-0001 3.6.2). A packet is STX,
 * an address, a length, that many bytes, ETX and a check byte. A module reads the data of its
 * packets as one stream, so a command may straddle several. Nothing acknowledges a packet. */
#pragma once

#include "lib/support/buffer.h"

enum {
    NO_ADDRESS = -1, /* direct mode */
    LAST_MODULE_ADDRESS = 0x0F,
    BROADCAST_ADDRESS = 0xFF,
    PACKET_DATA_LIMIT = 128,
    PACKET_OVERHEAD = 5,
};

/* True for a module's address, and for the broadcast address. */
bool packet_address_is_valid(int address);

/* Appends `data` in as few packets as will hold it; or, with NO_ADDRESS, as it is. */
void packets_wrap(struct buffer *out, int address, struct bytes data);

enum packet_kind {
    PACKET_GOOD,
    PACKET_INCOMPLETE,
    PACKET_NOISE,   /* one byte that starts no packet */
    PACKET_DAMAGED, /* a wrong length, ETX or check byte */
};

struct packet {
    enum packet_kind kind;
    size_t size; /* the bytes taken; when incomplete, the least that could be enough */
    int address;
    struct bytes data; /* points into the input */
};

/* Reads the packet, or the stray byte, at the start of `input`. */
struct packet packet_read(struct bytes input);
