/* The inside of a module. module.c keeps what every module has: a clock, a wire and flash. An
 * engine gives it a protocol. */
#pragma once

#include "lib/target/packet.h"
#include "runtime/emulator/core/storage.h"
#include "runtime/emulator/core/types.h"
#include "runtime/emulator/graphics/font.h"

enum { PORT_LIMIT = 4 };

/* Bytes from the host. */
struct input {
    struct buffer queue;
    size_t taken;     /* of the queue: these are done with */
    size_t seen;      /* of the queue: these are taken, or are the start of a command */
    size_t awaited;   /* the least size of that command, so that it need not be decoded till then */
    size_t discarded; /* taken, and no longer in the queue */

    /* In packet mode the queue gets only the data of whole packets. */
    struct buffer packet; /* the start of the next one */
    size_t packet_offset; /* where that is, in all that the host sent */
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

    int address; /* or NO_ADDRESS */
    int64_t now;
    int64_t horizon; /* until then nothing outside the module will touch it, or look at it */
    struct watcher *watcher; /* or NULL */
    struct input input;
    struct buffer replies;
    ARRAY(struct remark) remarks;
    size_t remark_counts[REMARK_KIND_COUNT];

    uint32_t touched;                /* bit 0 is touch switch 1 */
    uint8_t port_levels[PORT_LIMIT]; /* as driven from outside */
    struct finger fingers[FINGER_LIMIT];
    bool skips_autostart;
};

struct engine {
    /* Returns the `state` that the others take. */
    void *(*power_on)(struct module *module);
    void (*power_off)(void *state);
    /* Returns when there is next a step to take, which may be in the past, or TIME_NEVER. */
    int64_t (*next_due)(const void *state);
    /* Takes one step that is due. Only finitely many are due at any one time. */
    void (*step)(void *state);
    /* As module_settle means it. An engine that is not settled has a step to come. */
    bool (*is_settled)(const void *state);
    /* Notices that a finger or a port level has changed. */
    void (*sense)(void *state);
    void (*end_input)(void *state);
    void (*show)(const void *state, struct screen *screen);
};

/* Returns the bytes not yet taken. */
struct bytes input_pending(const struct input *input);
/* Takes the `size` bytes of a command or, if there are fewer, notes that it waits for as many. */
void input_take(struct input *input, size_t size);

/* Returns how many bytes the engine has not yet looked at. */
size_t input_backlog(const struct input *input);

/* True for the module's own address, which is 0 if none was set, and for a broadcast. */
bool module_is_addressed(const struct module *module, int address);

/* False once no more remarks of this kind are kept, so that wording one would be wasted. */
bool module_takes_remark(const struct module *module, enum remark_kind kind);
/* Keeps a remark, unless the same one has been made already. */
void module_add_remark(struct module *module, enum remark_kind kind, const char *format, ...)
    PRINTF_LIKE(3);
