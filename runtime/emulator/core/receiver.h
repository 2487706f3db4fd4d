/* What a module does with a byte that reaches it: the receive buffer, the busy line, lost bytes and
 * packet mode. */
#pragma once

#include "lib/support/buffer.h"

struct module;

/* Bytes that were lost, with no time between them at which the module had caught up. */
struct loss {
    size_t count;  /* 0 once it has caught up */
    size_t offset; /* of the first, in all that the host sent */
    int64_t time;
    const char *cause; /* of a stall, or NULL for a full buffer */
    size_t remark;     /* its index, or SIZE_MAX if there were too many to keep */
};

/* Starts zeroed at power-on. */
struct receiver {
    size_t arrived, lost;
    struct loss loss;
};

/* Returns how many bytes can arrive now with none lost. */
size_t receiver_room(const struct module *module);
/* Passes on to the engine's input as many of the bytes as there is room for, and loses the rest. */
void receiver_accept(struct module *module, struct bytes bytes);
/* Makes a remark if the input ends inside a packet. */
void receiver_end_input(struct module *module);
/* Returns the state of the busy line. */
bool receiver_is_busy(const struct module *module);
