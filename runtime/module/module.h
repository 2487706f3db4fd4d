/* An emulated display module. It knows only what a real one would: the bytes on the wire, its own
 * flash, and a clock. The clock is virtual, in microseconds since power-on, and moves only in
 * module_run. */
#pragma once

#include "lib/support/error.h"
#include "lib/target/model.h"

struct module;

/* Returns a module as shipped, just powered on. The caller calls module_free. */
NEVER_NULL struct module *module_create(const struct model *model);
void module_free(struct module *module);
const struct model *module_model(const struct module *module);

/* A state file holds what outlives a power cut; vfd-state(5) describes it. module_load returns a
 * module just powered on, or NULL. `out` starts empty. */
struct module *module_load(struct bytes state, struct error *error);
void module_save(const struct module *module, struct buffer *out);

/* Queues bytes from the host. The module takes them as fast as it can, while it runs. */
void module_receive(struct module *module, struct bytes bytes);
/* Returns how many bytes it has not yet looked at. Those of a half-sent command do not count. */
size_t module_backlog(const struct module *module);
/* Moves to `out` what the module has sent since the last call. */
void module_take_replies(struct module *module, struct buffer *out);

/* Does all that is due up to and including `until`, and sets the clock there. */
void module_run(struct module *module, int64_t until);
int64_t module_time(const struct module *module);
