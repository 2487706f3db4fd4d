/* The inside of a module. `struct module` has what all modules have: a clock, an input queue and
 * flash. An engine interprets one maker's commands, and keeps the state that they need. */
#pragma once

#include "lib/target/packet.h"
#include "runtime/emulator/core/reading.h"
#include "runtime/emulator/core/receiver.h"
#include "runtime/emulator/core/storage.h"
#include "runtime/emulator/core/types.h"
#include "runtime/emulator/core/uart.h"
#include "runtime/emulator/graphics/font.h"

enum { PORT_LIMIT = 4 };

/* Bytes from the host. */
struct input {
    struct buffer queue;
    size_t taken;     /* bytes at the start of the queue that have been executed */
    size_t seen;      /* those, plus the bytes of a command that is not yet complete */
    size_t awaited;   /* that command is not decoded again until it has this many bytes */
    size_t discarded; /* bytes that were executed and then removed from the queue */

    /* In packet mode the queue gets only the data of whole packets. */
    struct buffer packet; /* the start of the next one */
    size_t packet_offset; /* where that is, in all that the host sent */
};

/* A time in which the module executes nothing, and loses what it is sent. */
struct stall {
    const char *cause; /* as in "writing its flash"; NULL if there is no stall */
    int64_t end;
    size_t first_reply; /* where the replies to the command that caused it start */
};

struct finger {
    bool down;
    int x, y; /* where it last was */
};

struct module {
    struct model model;
    struct storage storage;
    struct fonts *fonts;
    const struct engine *engine;
    void *state; /* the engine's own */

    bool readings[READING_COUNT]; /* true where it takes the other reading */
    int macro_cut;                /* see module_cut_macros; or 0 */

    int dip_address; /* what module_set_address gave, or NO_ADDRESS */
    int address;     /* the same, with what the memory switches add */
    bool acknowledges_packets;
    int64_t now;
    int64_t horizon;         /* no input, touch or screenshot comes before this time */
    struct watcher *watcher; /* or NULL */
    struct cable cable;
    uint64_t bytes_sent; /* by the host, since the cable was connected */
    struct uart uart;
    size_t buffer_size; /* of the receive buffer; 0 for no limit */
    struct receiver receiver;
    struct input input;
    struct buffer replies;
    struct delays delays;
    struct stall stall;
    ARRAY(struct remark) remarks;
    size_t remark_counts[REMARK_KIND_COUNT];

    uint32_t touched;                /* bit 0 is touch switch 1 */
    uint32_t sensed;                 /* `touched`, as far as the module has noticed */
    uint8_t port_levels[PORT_LIMIT]; /* as driven from outside */
    struct finger fingers[FINGER_LIMIT];
    bool skips_autostart;
};

struct engine {
    /* Returns the `state` that the others take. */
    void *(*power_on)(struct module *module);
    void (*power_off)(void *state);
    /* Returns the time of the next step, which may be in the past, or TIME_NEVER. */
    int64_t (*next_due)(const void *state);
    /* Takes one step that is due. Only finitely many are due at any one time. */
    void (*step)(void *state);
    /* True when module_settle should stop. While it is false, next_due is not TIME_NEVER. */
    bool (*is_settled)(const void *state);
    /* True during a wait or a timed action that no input ends. Only packet mode needs this. */
    bool (*is_occupied)(const void *state);
    /* Notices that a finger or a port level has changed. */
    void (*sense)(void *state);
    void (*end_input)(void *state);
    void (*show)(const void *state, struct screen *screen);
};

/* Returns the bytes not yet taken. */
struct bytes input_pending(const struct input *input);
/* Consumes a command of `size` bytes. If fewer have arrived, it notes that the engine waits for the
 * rest. */
void input_take(struct input *input, size_t size);

/* Returns how many bytes the engine has not yet looked at. */
size_t input_backlog(const struct input *input);

/* True for the module's own address, which is 0 if none was set, and for a broadcast. */
bool module_is_addressed(const struct module *module, int address);

/* Sets the line up from the switches, as at power-on. */
void module_reset_line(struct module *module);

/* Starts a stall, or makes one longer. Does nothing if `duration` is 0. */
void module_stall(struct module *module, int64_t duration, const char *cause);
/* Reports bytes that started out at `start`, and arrive now. */
void module_tell_listener(const struct module *module, enum trace_direction direction,
                          struct bytes bytes, int64_t start);

/* False once the limit for this kind is reached, so that the caller can skip formatting one. */
bool module_takes_remark(const struct module *module, enum remark_kind kind);
/* Keeps a remark, unless the same one has been made already. */
void module_add_remark(struct module *module, enum remark_kind kind, const char *format, ...)
    PRINTF_LIKE(3);
