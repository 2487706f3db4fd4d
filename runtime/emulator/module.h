/* An emulated display module. It knows only what a real one would: the bytes on the wire, its own
 * flash, and a clock. The clock is virtual, in microseconds since power-on, and moves only in
 * module_run and module_settle. */
#pragma once

#include "lib/support/error.h"
#include "lib/target/model.h"
#include "lib/target/packet.h"
#include "runtime/emulator/core/reading.h"
#include "runtime/emulator/core/types.h"

/* Returns a module as shipped, just powered on. The caller calls module_free. */
NEVER_NULL struct module *module_create(const struct model *model);
void module_free(struct module *module);
/* The model is turned as the screen is now, which a restart may change. */
const struct model *module_model(const struct module *module);

/* A state file holds what outlives a power cut; vfd-state(5) describes it. module_load returns a
 * module just powered on, or NULL. `out` starts empty. */
struct module *module_load(struct bytes state, struct error *error);
void module_save(const struct module *module, struct buffer *out);

/* Takes the other reading of a point, if that concerns this model. It outlives a power cycle, but a
 * state file does not keep it. */
void module_take_reading(struct module *module, enum reading reading);
/* Under READING_MACRO_ENDS_ANYWHERE, makes a waiting byte end a macro after exactly this many
 * commands and characters. Otherwise it ends where that does most harm: after a change of mode. */
void module_cut_macros(struct module *module, int count);

/* Sets the DIP switches: an address that the model can have, or NO_ADDRESS as shipped. With an
 * address, a family that has packet mode takes only packets. A state file does not keep this. The
 * upper four bits come from SWITCH_ADDRESS_BASE, which is given them if it still holds 00h. */
void module_set_address(struct module *module, int address);
/* Returns the address for packets_wrap: NO_ADDRESS unless the module is in packet mode. */
int module_packet_address(const struct module *module);

/* The cable, the buffer size and the delays outlast a power cycle, and a state file does not keep
 * them. A new module has no baud rate, no limit to its buffer and no delays. */

/* A baud rate also gives the receive buffer the model's size, unless one has been set. Change the
 * rate only while the line is idle. */
void module_connect(struct module *module, struct cable cable);
int module_baud(const struct module *module);
/* Returns what the host has told the module to change its line to, since it last restarted. */
struct serial_line module_serial_line(const struct module *module);
/* Bytes that arrive at a full buffer are lost. 0 is no limit. */
void module_set_receive_buffer(struct module *module, size_t size);
/* While a module stalls it executes nothing, is busy, and loses the bytes that arrive. Those in its
 * buffer stay. The command's own reply is sent at the end. */
void module_set_delays(struct module *module, struct delays delays);

/* Queues bytes from the host. They are executed in module_run or module_settle. With a baud rate
 * they wait at the host's end, and cross the line one by one while the module is not busy. */
void module_receive(struct module *module, struct bytes bytes);
/* Returns how many bytes the host has sent since module_connect. */
uint64_t module_bytes_sent(const struct module *module);
/* Returns how many bytes have yet to cross the line. */
size_t module_unsent(const struct module *module);
/* Returns how many bytes it has not yet looked at, the unsent ones included. Those of a half-sent
 * command do not count. */
size_t module_backlog(const struct module *module);
/* Moves to `out` the replies that have reached the host since the last call. */
void module_take_replies(struct module *module, struct buffer *out);

/* Returns the state of the busy line. */
bool module_is_busy(const struct module *module);
bool module_is_stalled(const struct module *module);
/* Counts the bytes lost since power-on. Remarks say where they were. */
size_t module_lost_bytes(const struct module *module);

/* Runs the module up to and including the time `until`, and sets the clock to that. */
void module_run(struct module *module, int64_t until);
int64_t module_time(const struct module *module);

/* Runs until the module has nothing left to do, or a repeating macro comes to the end of a pass. */
void module_settle(struct module *module);

/* Returns when the module or the line next does something unprompted, or TIME_NEVER. */
int64_t module_next_due(const struct module *module);

/* Switches the module off and on. Only its flash is kept, and the clock starts again. */
void module_power_cycle(struct module *module);
/* The same, but a flash write that is under way is torn at a place that the seed chooses. */
void module_cut_power(struct module *module, uint64_t seed);
/* Until the next power cycle, no macro starts by itself. */
void module_skip_autostart(struct module *module);
/* Returns a number that changes whenever the flash may have. */
uint64_t module_flash_revision(const struct module *module);

/* Inputs other than the line. Touch switches count from 1, and the switch or port must exist. */
void module_touch_switch(struct module *module, int number, bool touched);
/* True if the switch has been `touched`, or else released, and the module is yet to notice. */
bool module_is_debouncing(const struct module *module, int number, bool touched);
void module_drive_port(struct module *module, int port, uint8_t levels);

/* A touch panel's fingers count from 1. A position is on the screen, as the viewer sees it.
 * module_touch puts a finger down, or moves it. */
void module_touch(struct module *module, int finger, int x, int y);
void module_release(struct module *module, int finger);

/* Returns what the screen shows now. The caller frees its canvas. */
struct screen module_screen(const struct module *module);

/* Borrows the watcher until the next call. It may be NULL. */
void module_watch(struct module *module, struct watcher *watcher);

/* Says that the host has no more to send, so that an incomplete command gets a remark. */
void module_end_input(struct module *module);
/* Returns the remarks one by one, then NULL. Only the first hundred of each kind are kept. */
const struct remark *module_remark(const struct module *module, size_t index);
