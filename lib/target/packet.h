/* Packet mode, in which several modules share a line (DS-954-0001 3.6.2, DS-1600-0008 4.6.2). A
 * packet is STX, an address, a length, that many bytes, ETX and a check byte. A module reads the
 * data of its packets as one stream, so a command may straddle several. */
#pragma once

#include "lib/target/model.h"

enum {
    NO_ADDRESS = -1,            /* direct mode */
    LAST_MODULE_ADDRESS = 0xFE, /* of any family */
    BROADCAST_ADDRESS = 0xFF,
    PACKET_DATA_LIMIT = 128,
    PACKET_OVERHEAD = 5,
    PACKET_ACKNOWLEDGEMENT = 0x06, /* sent only under SWITCH_ACKNOWLEDGE_PACKETS */
};

/* True for an address that the model can have, and for the broadcast address. */
bool packet_address_is_valid(const struct model *model, int address);
/* Fails with STATUS_USAGE for any other, as the argument of --address. NO_ADDRESS passes. */
bool packet_check_address(const struct model *model, int address, struct error *error);
/* Returns the address of a module whose DIP switches give the lower four bits of `dips`, and whose
 * SWITCH_ADDRESS_BASE holds `base`. */
int packet_address_of(int dips, int base);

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
