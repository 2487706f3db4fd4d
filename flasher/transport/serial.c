/* A real serial port, through libserialport. The remarks on the library are true of 0.1.1. */
#include "flasher/transport/port.h"
#include "lib/os/clock.h"
#include "lib/os/descriptor.h"
#include "lib/os/path.h"
#include "lib/os/terminal.h"
#include "lib/os/text.h"

#include <errno.h>
#include <libserialport.h>
#include <stdlib.h>
#include <string.h>

/* Waiting for each write to drain would leave the line idle for the adapter's latency each time. So
 * within a message, the next write is made while part of the last is still queued. */
enum {
    WRITE_LIMIT = 128,
    /* No driver does flow control on DSR, so we read it between short writes.
     * Assumed: a module that turns busy still has room for twice this many bytes, plus what the
     * line carries during a round trip through the adapter. */
    DSR_WRITE_LIMIT = 8,
    /* An adapter does not tell how much it holds, so with DSR we work that out from the time.
     * Assumed: it sends at most 1 % below the baud rate. */
    BAUD_ERROR_DIVISOR = 100,
    /* The driver's count may include bytes that are on their way to the adapter. Only what exceeds
     * this much time on the line is a backlog. */
    CROSSING_US = 2000,
    FIFO_LIMIT = 1024, /* Assumed: no adapter's transmit FIFO holds more */
    DRAIN_POLL_US = 250,
    DRAIN_POLL_LIMIT_US = 50000,
};

struct serial {
    struct transport transport;
    const char *port;
    struct sp_port *handle;
    int descriptor; /* the handle's */
    struct line line;
    int64_t idle_at; /* when everything written will have been sent, unless CTS stops it */
};

/* Returns the errno that a failed call of the library stands for. */
static int cause_of(int result)
{
    return result == SP_ERR_FAIL ? sp_last_error_code() : EINVAL;
}

static bool succeeded(const struct serial *serial, int result, struct error *error)
{
    if (result < 0)
        port_explain_loss(serial->port, cause_of(result), error);
    return result >= 0;
}

/* When a write gives up, its unsent bytes are dropped, or the next one would wait for them too. */
static bool may_wait(const struct serial *serial, int64_t start, int64_t deadline,
                     struct error *error)
{
    const int64_t grace_start = serial->transport.ignores_interrupts ? os_now() : start;
    if (port_may_wait(serial->port, grace_start, deadline, error))
        return true;
    sp_flush(serial->handle, SP_BUF_OUTPUT);
    return false;
}

static bool queue_bytes(struct serial *serial, struct bytes bytes, int64_t deadline,
                        struct error *error)
{
    const int64_t start = os_now();
    const int64_t duration = line_time(&serial->line, bytes.size);
    serial->idle_at = MAX(serial->idle_at, start) + duration + duration / BAUD_ERROR_DIVISOR + 1;
    do {
        const int written = sp_blocking_write(serial->handle, bytes.data, bytes.size,
                                              (unsigned)milliseconds_in(STOP_POLL_US));
        if (!succeeded(serial, written, error))
            return false;
        bytes = bytes_from(bytes, (size_t)written);
    } while (bytes.size > 0 && may_wait(serial, start, deadline, error));
    return bytes.size == 0;
}

/* Waits until the driver holds no more than `size` bytes. */
static bool await_queue(const struct serial *serial, size_t size, int64_t deadline,
                        struct error *error)
{
    const int64_t start = os_now();
    int waiting;
    while ((waiting = sp_output_waiting(serial->handle)) > (int)size) {
        if (!may_wait(serial, start, deadline, error))
            return false;
        const int64_t waited = os_now() - start;
        const int64_t poll = MIN(DRAIN_POLL_US + waited / 16, DRAIN_POLL_LIMIT_US);
        os_sleep(MAX(line_time(&serial->line, (size_t)waiting - size), poll));
    }
    return succeeded(serial, waiting, error);
}

/* Waits until the adapter's own FIFO is empty too, which the driver's count leaves out. sp_drain
 * has no time limit, and CTS may never come back. */
static bool await_fifo(const struct serial *serial, int64_t deadline, struct error *error)
{
    const int64_t start = os_now();
    while (!os_terminal_drain(serial->descriptor, STOP_POLL_US)) {
        if (errno != EINTR) {
            port_explain_loss(serial->port, errno, error);
            return false;
        }
        if (!may_wait(serial, start, deadline, error))
            return false;
    }
    return true;
}

/* Extends a deadline by the time on the wire of these bytes, and of those queued before them. */
static int64_t extended(const struct serial *serial, int64_t deadline, struct bytes bytes)
{
    return deadline + line_time(&serial->line, FIFO_LIMIT + WRITE_LIMIT + bytes.size);
}

static bool serial_write(struct transport *self, struct bytes bytes, int64_t deadline,
                         struct error *error)
{
    struct serial *serial = (struct serial *)self;
    deadline = extended(serial, deadline, bytes);
    if (!queue_bytes(serial, bytes, deadline, error) || !await_queue(serial, 0, deadline, error) ||
        !await_fifo(serial, deadline, error))
        return false;
    serial->idle_at = 0;
    return true;
}

static bool serial_write_continued(struct transport *self, struct bytes bytes, int64_t deadline,
                                   struct error *error)
{
    struct serial *serial = (struct serial *)self;
    deadline = extended(serial, deadline, bytes);
    if (!queue_bytes(serial, bytes, deadline, error))
        return false;
    if (serial->line.flow != FLOW_DSR)
        return await_queue(serial, WRITE_LIMIT, deadline, error);

    const int64_t early = serial->idle_at - line_time(&serial->line, DSR_WRITE_LIMIT) - os_now();
    if (early > 0)
        os_sleep(early);
    const size_t crossing = (size_t)(CROSSING_US / line_time(&serial->line, 1));
    return await_queue(serial, DSR_WRITE_LIMIT + crossing, deadline, error);
}

/* An unplugged port reads as empty, which the library takes for a timeout. Any ioctl fails on it.
 */
static bool serial_read(struct transport *self, struct buffer *input, int64_t deadline,
                        struct error *error)
{
    const struct serial *serial = (struct serial *)self;
    uint8_t chunk[256];
    const int size = sp_blocking_read_next(serial->handle, chunk, sizeof chunk,
                                           (unsigned)milliseconds_in(deadline - os_now()));
    if (size > 0)
        buffer_append(input, (struct bytes){chunk, (size_t)size});
    return succeeded(serial, size == 0 ? sp_input_waiting(serial->handle) : size, error);
}

static bool serial_read_busy(struct transport *self, bool *busy, struct error *error)
{
    const struct serial *serial = (struct serial *)self;
    enum sp_signal signals;
    if (!succeeded(serial, sp_get_signals(serial->handle, &signals), error))
        return false;
    *busy = !(signals & (serial->line.flow == FLOW_CTS ? SP_SIG_CTS : SP_SIG_DSR));
    return true;
}

/* A failure in the middle of a message leaves bytes unsent. They are dropped, or closing would wait
 * for them. Those in the adapter's FIFO cannot be, so CTS must no longer hold them back. */
static bool serial_close(struct transport *self, struct error *error)
{
    struct serial *serial = (struct serial *)self;
    if (serial->idle_at != 0) {
        sp_flush(serial->handle, SP_BUF_OUTPUT);
        os_terminal_set_hardware_flow(serial->descriptor, false);
    }
    sp_close(serial->handle);
    sp_free_port(serial->handle);
    free(serial);
    return true;
}

/* The library reports success for RTS/CTS without setting it, and never clears it. */
static bool set_hardware_flow(const char *port, int descriptor, bool on, struct error *error)
{
    if (os_terminal_set_hardware_flow(descriptor, on))
        return true;
    error_set(error, STATUS_NO_ANSWER, "cannot set the flow control of '%s'", port);
    return fail_note(error, "an adapter without CTS needs --flow none");
}

static bool accepted(const struct serial *serial, int result, const char *what, struct error *error)
{
    return result == SP_OK || fail(error, STATUS_NO_ANSWER, "cannot set %s on '%s': %s", what,
                                   serial->port, strerror(cause_of(result)));
}

static bool serial_set_baud(struct transport *self, int baud, struct error *error)
{
    struct serial *serial = (struct serial *)self;
    if (!accepted(serial, sp_set_baudrate(serial->handle, baud), "the baud rate", error))
        return false;
    serial->line.baud = baud;
    return succeeded(serial, sp_flush(serial->handle, SP_BUF_INPUT), error);
}

static bool apply_parity(const struct serial *serial, enum parity parity, struct error *error)
{
    static const enum sp_parity parities[] = {
        [PARITY_NONE] = SP_PARITY_NONE,
        [PARITY_EVEN] = SP_PARITY_EVEN,
        [PARITY_ODD] = SP_PARITY_ODD,
    };
    return accepted(serial, sp_set_parity(serial->handle, parities[parity]), "parity", error);
}

static bool serial_set_parity(struct transport *self, enum parity parity, struct error *error)
{
    struct serial *serial = (struct serial *)self;
    if (!apply_parity(serial, parity, error))
        return false;
    serial->line.parity = parity;
    return succeeded(serial, sp_flush(serial->handle, SP_BUF_INPUT), error);
}

static bool configure(const struct serial *serial, struct error *error)
{
    struct sp_port *handle = serial->handle;
    const int descriptor = serial->descriptor;

    /* sp_open takes no lock, and leaves IXON on, which swallows the bytes 11h and 13h. A module
     * does not reply until the host signals that it is ready: by DTR on some cables, and by RTS on
     * others. The library refuses to set RTS while CRTSCTS is still on from an earlier program. */
    return port_lock(serial->port, descriptor, error) &&
           set_hardware_flow(serial->port, descriptor, false, error) &&
           accepted(serial, sp_set_flowcontrol(handle, SP_FLOWCONTROL_NONE), "raw mode", error) &&
           accepted(serial, sp_set_baudrate(handle, serial->line.baud), "the baud rate", error) &&
           accepted(serial, sp_set_bits(handle, 8), "8 data bits", error) &&
           apply_parity(serial, serial->line.parity, error) &&
           accepted(serial, sp_set_stopbits(handle, 1), "one stop bit", error) &&
           accepted(serial, sp_set_dtr(handle, SP_DTR_ON), "DTR", error) &&
           accepted(serial, sp_set_rts(handle, SP_RTS_ON), "RTS", error) &&
           set_hardware_flow(serial->port, descriptor, serial->line.flow == FLOW_CTS, error) &&
           succeeded(serial, sp_flush(handle, SP_BUF_INPUT), error);
}

/* sp_open changes the line's settings, which would disturb another program that is using it. So the
 * lock is tested first. It is released again, because later versions of the library take it. */
static bool open_if_free(const struct port *port, struct sp_port *handle, struct error *error)
{
    const int descriptor = port_open_locked(port, error);
    if (descriptor < 0)
        return false;
    os_unlock(descriptor); /* closing would unlock it too, but may drop DTR */
    const int result = sp_open(handle, SP_MODE_READ_WRITE);
    if (result != SP_OK)
        port_explain_open(port->name, cause_of(result), error);
    os_close(descriptor);
    return result == SP_OK;
}

static struct transport *serial_open(const struct port *port, struct error *error)
{
    const struct line *line = &port->line;
    struct sp_port *handle;
    if (sp_get_port_by_name(port->path, &handle) != SP_OK) {
        port_explain_open(port->name, ENOTTY, error);
        return NULL;
    }
    if (!open_if_free(port, handle, error)) {
        sp_free_port(handle);
        return NULL;
    }

    struct serial *serial = allocate(1, sizeof *serial);
    *serial = (struct serial){
        .transport = {serial_write, serial_read, line->flow == FLOW_NONE ? NULL : serial_read_busy,
                      port_now, port_sleep, serial_close,
                      .write_limit = line->flow == FLOW_DSR ? DSR_WRITE_LIMIT : WRITE_LIMIT,
                      .link = LINK_SERIAL, .write_continued = serial_write_continued,
                      .set_baud = serial_set_baud, .set_parity = serial_set_parity},
        .port = port->name,
        .handle = handle,
        .line = *line,
    };
    sp_get_port_handle(handle, &serial->descriptor);
    if (configure(serial, error))
        return &serial->transport;
    serial_close(&serial->transport, error);
    return NULL;
}

struct link_search {
    const char *device;
    char *link; /* NULL until one is found */
};

/* udev names these after the adapter, so they stay the same when it is plugged in again. */
static const char link_folder[] = "/dev/serial/by-id";

static bool try_link(void *context, const char *name)
{
    struct link_search *search = context;
    char *link = format_string("%s/%s", link_folder, name);
    if (ports_are_same(link, search->device))
        search->link = link;
    else
        free(link);
    return !search->link;
}

static void visit_port(const struct sp_port *port, port_visitor *visit, void *context)
{
    struct link_search search = {sp_get_port_name(port)};
    os_list_folder(link_folder, try_link, &search);
    int vendor, product;
    const bool is_usb = sp_get_port_usb_vid_pid(port, &vendor, &product) == SP_OK;
    char *usb_id = is_usb ? format_string("%04x:%04x", (unsigned)vendor, (unsigned)product) : NULL;
    visit(context, &(struct port_info){search.device, sp_get_port_usb_product(port), usb_id,
                                       sp_get_port_usb_serial(port), search.link});
    free(search.link);
    free(usb_id);
}

static int compare_names(const void *a, const void *b)
{
    return os_compare_naturally(sp_get_port_name(*(struct sp_port *const *)a),
                                sp_get_port_name(*(struct sp_port *const *)b));
}

static bool serial_list(port_visitor *visit, void *context, struct error *error)
{
    struct sp_port **ports;
    if (sp_list_ports(&ports) != SP_OK)
        return fail(error, STATUS_NO_ANSWER, "cannot list the serial ports: %s",
                    strerror(sp_last_error_code()));
    size_t count = 0;
    while (ports[count])
        count++;
    qsort(ports, count, sizeof(struct sp_port *), compare_names);
    for (size_t i = 0; i < count; i++)
        visit_port(ports[i], visit, context);
    sp_free_port_list(ports);
    return true;
}

const struct transport_type serial_transport = {
    .device_prefix = "/", .link = LINK_SERIAL, .open = serial_open, .list = serial_list};
