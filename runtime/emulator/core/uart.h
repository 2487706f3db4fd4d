/* The serial line between a module and its host. Each byte takes a start bit, 8 data bits and a
 * stop bit, and both directions work at once. With no baud rate, bytes cross in no time. */
#pragma once

#include "lib/support/buffer.h"
#include "runtime/emulator/core/types.h"

/* One direction of the line. Bytes that follow each other with no gap are timed from the first of
 * them, so that rounding errors do not add up. */
struct wire {
    bool carries_byte;
    int64_t start; /* of those bytes */
    int64_t count; /* of those that have arrived */
};

/* Starts zeroed at power-on. */
struct uart {
    struct wire to_module, to_host;
    struct serial_line line;
    struct buffer queue;     /* what the host has to send */
    size_t sent;             /* bytes at the start of the queue that have reached the module */
    size_t replies_received; /* bytes at the start of the module's replies that the host has got */
    size_t replies_taken;    /* and of those, the ones that it has read */
};

/* Queues bytes at the host's end of a line that has a baud rate. */
void uart_send(struct module *module, struct bytes bytes);
size_t uart_unsent(const struct module *module);
/* A cable that has a baud rate follows the module to its new one. */
void uart_set_line(struct module *module, struct serial_line line);
/* Sends a byte ahead of the replies that are waiting. */
void uart_reply_first(struct module *module, uint8_t byte);
/* Moves to `out` the replies that have reached the host. */
void uart_take_replies(struct module *module, struct buffer *out);
/* Returns how many bytes of replies have yet to reach the host. */
size_t uart_replies_waiting(const struct module *module);

/* Returns when a byte next starts or arrives, which may be in the past, or TIME_NEVER. */
int64_t uart_next_due(const struct module *module);
/* Starts or delivers one byte that is due. */
void uart_step(struct module *module);
