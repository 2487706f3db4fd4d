/* For the files that implement a transport: the row that each defines, and what those on real
 * devices share. */
#pragma once

#include "flasher/transport/transport.h"

/* What to open. Only `name` outlives the call. */
struct port {
    const char *name; /* as given to --port, for messages */
    const char *path; /* what follows the prefix; for a device, its path with links resolved */
    struct line line;
    const struct model *model; /* or NULL */
};

/* A kind of transport. It sets one of the two prefixes. */
struct transport_type {
    const char *prefix;        /* of the text after --port, as in "sim:" */
    const char *device_prefix; /* of the real path of a character device, as in "/dev/pts/" */
    enum link link;
    struct transport *(*open)(const struct port *port, struct error *error);
    bool (*list)(port_visitor *visit, void *context, struct error *error); /* or NULL */
};

extern const struct transport_type pty_transport, serial_transport, usb_transport, sim_transport;

/* The real clock, as a transport's `now` and `sleep`. */
int64_t port_now(struct transport *self);
void port_sleep(struct transport *self, int64_t duration);

/* Keeps out other programs that lock the port, until the descriptor is closed. */
bool port_lock(const char *port, int descriptor, struct error *error);
/* Opens and locks a device. Returns its descriptor, or -1. */
int port_open_locked(const struct port *port, struct error *error);

/* Each sets `error` to a message and a hint. `cause` is an errno. */
void port_explain_open(const char *port, int cause, struct error *error);
void port_explain_loss(const char *port, int cause, struct error *error);

/* For a write that began at `start` and has to wait. Fails at `deadline`, or for an interrupt. */
bool port_may_wait(const char *port, int64_t start, int64_t deadline, struct error *error);
