/* What the transports on real devices share: the wall clock, the lock and the messages. */
#pragma once

#include "flasher/transport/transport.h"

int64_t port_now(struct transport *self);
void port_sleep(struct transport *self, int64_t duration);
/* Both round up, and never return 0, which libserialport takes for "for ever". */
int milliseconds_in(int64_t duration);
int port_milliseconds_until(int64_t deadline);

/* Keeps other programs that lock the port off it, until the descriptor is closed. */
bool port_lock(const char *port, int descriptor, struct error *error);

/* `cause` is an errno. */
void port_explain_open(const char *port, int cause, struct error *error);
void port_explain_loss(const char *port, int cause, struct error *error);
void port_explain_stall(const char *port, struct error *error);
