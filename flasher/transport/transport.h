/* Ways to reach a module. A transport moves bytes and keeps the time, so that the protocol above it
 * runs the same on a real port and on the emulator's virtual clock. Times are in microseconds. */
#pragma once

#include "lib/target/setting.h"

struct module;

/* Which input of the host the module's busy line is wired to. */
enum flow { FLOW_NONE, FLOW_CTS, FLOW_DSR };

/* The size byte of a full USB report when more of the message follows: 64 (continued) or 63
 * (exact). */
enum hid_size { HID_SIZE_CONTINUED, HID_SIZE_EXACT };

/* The kind of cable. The emulator and a pseudo-terminal can stand for either. */
enum link { LINK_ANY, LINK_SERIAL, LINK_USB };

extern const char *const parity_names[]; /* by enum parity; ends with NULL */

/* There are always 8 data bits and one stop bit. */
struct line {
    int baud;
    enum parity parity;
    enum flow flow;
    bool packets; /* the modules on it are in packet mode */
    int address;  /* of the module to reach, in packet mode */
    enum hid_size hid_size;
};

/* After SIGINT or SIGTERM, the command under way is finished if it can be. But no wait for the port
 * or the module then lasts longer than the grace. Every wait looks for those signals this often. */
enum { STOP_GRACE_US = 1000000, STOP_POLL_US = 100000 };

/* An open transport. Each kind has this as the first member of its own struct. */
struct transport {
    /* Returns once the bytes have left the host. It fails if they have not by `deadline`, or
     * within STOP_GRACE_US of an interrupt. */
    bool (*write)(struct transport *self, struct bytes bytes, int64_t deadline,
                  struct error *error);
    /* Appends what has arrived, waiting for it until `deadline`. Silence is not a failure. */
    bool (*read)(struct transport *self, struct buffer *input, int64_t deadline,
                 struct error *error);
    /* NULL where there is no busy line to look at. */
    bool (*read_busy)(struct transport *self, bool *busy, struct error *error);
    int64_t (*now)(struct transport *self);
    void (*sleep)(struct transport *self, int64_t duration);
    /* Frees the transport, even when it fails. */
    bool (*close)(struct transport *self, struct error *error);

    size_t write_limit; /* the most bytes in one write; the busy line is read between writes */
    enum link link;
    bool queues; /* a write returns once the bytes are queued, and cannot tell when they leave */

    /* If not NULL, it writes each part of a message but the last, and may return before the bytes
     * have left. */
    bool (*write_continued)(struct transport *self, struct bytes bytes, int64_t deadline,
                            struct error *error);
    /* NULL where the rate makes no difference. */
    bool (*set_baud)(struct transport *self, int baud, struct error *error);
    bool (*set_parity)(struct transport *self, enum parity parity, struct error *error);

    struct module *emulated; /* behind a sim: port, or NULL */
    /* The caller sets this while a write that is cut short could harm the module. */
    bool ignores_interrupts;
};

/* Opens what --port names, or returns NULL. A sim: state file that does not exist is created as a
 * blank `model`, which may be NULL. `port` must outlive the transport. */
struct transport *transport_open(const char *port, const struct line *line,
                                 const struct model *model, struct error *error);

/* Returns the link that transport_open would give, without opening anything. */
enum link transport_link(const char *port);
bool port_is_emulated(const char *port);
/* True if both name one device or state file, through links or not. */
bool ports_are_same(const char *a, const char *b);
bool link_suits(enum link link, const struct model *model);

/* A port that --list-ports found. Any text but the name may be NULL. */
struct port_info {
    const char *name, *description, *usb_id, *serial_number, *link;
};

typedef void port_visitor(void *context, const struct port_info *port);
/* Calls `visit` for each port on this machine. */
bool transport_list(port_visitor *visit, void *context, struct error *error);

/* Rounds up, and never returns 0, which libserialport takes to mean "no timeout". */
int milliseconds_in(int64_t duration);
/* Returns how long `size` bytes take on the wire. */
int64_t line_time(const struct line *line, size_t size);
