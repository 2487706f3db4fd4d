/* A USB serial adapter, its cable and an emulated module, on a clock of their own. Unlike a bare
 * emulator they take time and can lose bytes. Times are in microseconds. */
#pragma once

#include "runtime/emulator/module.h"

#include <termios.h>

/* What a device's file says: a model and then words, as in "GU256X64C-D903M busy=dsr baud=115200".
 */
struct wiring {
    struct model model;
    int busy_input; /* TIOCM_CTS, TIOCM_DSR, or 0 if the busy line is not wired */
    int baud;       /* the module's */
    int buffer;     /* the bytes that the module's receive buffer holds */
    int room;       /* it is busy while no more than this is free */
    int byte_us;    /* how long it takes over each byte */
    int write_us;   /* how long it takes over a flash write */
    int deaf;       /* it loses what arrives during a write */
    int fifo;       /* the bytes that the adapter holds, beyond the driver's count and reach */
    int overrun;    /* the bytes that it still sends once CTS is off, counting the one under way */
    int top_baud;   /* it refuses a higher rate; 0 for no limit */
    int latency_us; /* between the host and the adapter, each way */
    int lag;        /* how much slower than asked the adapter sends, in thousandths */
    int address;    /* or NO_ADDRESS */
    int unplug;     /* the adapter goes away after sending this many bytes; 0 for never */
    int unplug_ms;  /* the same, at this time */
    int stuck;      /* the module turns busy for good after this many bytes; 0 for never */
    int stuck_ms;   /* or only for this long */
    int echo;       /* the bytes come back, and reach no module */
    int boot_ms;   /* the adapter restarts when it is opened, and loses all it gets for this long */
    int sigint_ms; /* the process gets SIGINT at this time; 0 for never */
    int open_errno; /* if not 0, opening fails with it */
};

bool wiring_parse(char *text, struct wiring *wiring, struct error *error);

/* Values on their way, each due at some time. */
struct delayed {
    int64_t due;
    int value;
};

struct delay {
    ARRAY(struct delayed) entries;
    size_t taken;
};

struct shim_cable {
    struct wiring wiring;
    int64_t now;

    struct termios settings;
    int outputs, inputs; /* the TIOCM bits, as the host sees them */
    struct delay to_send, to_receive, to_sense;
    struct buffer received; /* for the host to read */
    int overrun;            /* bytes that will yet go out, though CTS is off */
    int64_t spare_ns;       /* of the ticks so far, what the clock cannot show */

    struct module *module;
    struct buffer waiting; /* in its receive buffer */
    struct buffer replies; /* in its transmit buffer */
    int signals;           /* the TIOCM bits that it drives */
    int64_t ready_at, writing_until, stuck_at;

    int64_t sent, lost, busy_count, writing_us;
};

/* It takes over the module. */
void cable_connect(struct shim_cable *cable, const struct wiring *wiring, struct module *module);
void cable_free(struct shim_cable *cable);

/* Lets the time of one byte pass. */
void cable_tick(struct shim_cable *cable);
/* Returns how many of the bytes the driver had room for. */
size_t cable_write(struct shim_cable *cable, struct bytes bytes);
size_t cable_unsent(const struct shim_cable *cable);
/* Returns how many of the unsent bytes the driver has, and not the adapter. */
size_t cable_queued(const struct shim_cable *cable);
void cable_drop_queued(struct shim_cable *cable);
size_t cable_room(const struct shim_cable *cable);
bool cable_is_unplugged(const struct shim_cable *cable);
/* Returns the rate that the module listens at, which a GU-3900B changes on request. */
int cable_module_baud(const struct shim_cable *cable);

int baud_of_settings(const struct termios *settings);
