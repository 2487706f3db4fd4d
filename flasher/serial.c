/* A real serial port, through libserialport. The remarks on the library are true of 0.1.1. */
#include "flasher/port.h"

#include <errno.h>
#include <libserialport.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>

enum {
    /* No driver stops on DSR, so we look at it between writes. Assumed: a module that turns busy
     * still has room for this many bytes. */
    DSR_WRITE_LIMIT = 16,
    WRITE_LIMIT = 128,
    DRAIN_POLL_US = 1000,
};

struct serial {
    struct transport transport;
    const char *port;
    struct sp_port *handle;
    struct line line;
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

/* Unsent bytes are dropped, or closing the port would wait for them too. */
static bool give_up(const struct serial *serial, struct error *error)
{
    sp_flush(serial->handle, SP_BUF_OUTPUT);
    port_explain_stall(serial->port, error);
    return false;
}

static bool serial_write(struct transport *self, struct bytes bytes, int64_t deadline,
                         struct error *error)
{
    const struct serial *serial = (struct serial *)self;
    deadline += line_time(&serial->line, bytes.size);
    const int written = sp_blocking_write(serial->handle, bytes.data, bytes.size,
                                          (unsigned)port_milliseconds_until(deadline));
    if (!succeeded(serial, written, error))
        return false;
    if ((size_t)written < bytes.size)
        return give_up(serial, error);

    /* sp_drain alone has no time limit, and CTS may never come back. */
    int waiting;
    while ((waiting = sp_output_waiting(serial->handle)) > 0) {
        if (port_now(self) >= deadline)
            return give_up(serial, error);
        port_sleep(self, DRAIN_POLL_US);
    }
    return succeeded(serial, waiting, error) && succeeded(serial, sp_drain(serial->handle), error);
}

static bool serial_read(struct transport *self, struct buffer *input, int64_t deadline,
                        struct error *error)
{
    const struct serial *serial = (struct serial *)self;
    uint8_t chunk[256];
    const int size = sp_blocking_read_next(serial->handle, chunk, sizeof chunk,
                                           (unsigned)port_milliseconds_until(deadline));
    if (size > 0)
        buffer_append(input, (struct bytes){chunk, (size_t)size});
    return succeeded(serial, size, error);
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

static bool serial_close(struct transport *self, struct error *error)
{
    struct serial *serial = (struct serial *)self;
    sp_close(serial->handle);
    sp_free_port(serial->handle);
    free(serial);
    return true;
}

/* The library reports success for RTS/CTS without setting it, and never clears it. A driver may
 * ignore the flag too, so it is read back. */
static bool set_hardware_flow(const char *port, int descriptor, bool on, struct error *error)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) == 0) {
        settings.c_cflag = on ? settings.c_cflag | CRTSCTS : settings.c_cflag & ~CRTSCTS;
        if (tcsetattr(descriptor, TCSANOW, &settings) == 0 &&
            tcgetattr(descriptor, &settings) == 0 && ((settings.c_cflag & CRTSCTS) != 0) == on)
            return true;
    }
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
    serial->line.baud = baud;
    return accepted(serial, sp_set_baudrate(serial->handle, baud), "the baud rate", error) &&
           succeeded(serial, sp_flush(serial->handle, SP_BUF_INPUT), error);
}

static bool configure(const struct serial *serial, struct error *error)
{
    static const enum sp_parity parities[] = {
        [PARITY_NONE] = SP_PARITY_NONE,
        [PARITY_EVEN] = SP_PARITY_EVEN,
        [PARITY_ODD] = SP_PARITY_ODD,
    };
    struct sp_port *handle = serial->handle;
    int descriptor = -1;
    sp_get_port_handle(handle, &descriptor);

    /* sp_open takes no lock, and leaves IXON on, which eats the bytes 11h and 13h. A module holds
     * its replies back until the host is ready: DTR on some cables, RTS on others. The library
     * refuses to touch RTS while an earlier program's CRTSCTS stands. */
    return port_lock(serial->port, descriptor, error) &&
           set_hardware_flow(serial->port, descriptor, false, error) &&
           accepted(serial, sp_set_flowcontrol(handle, SP_FLOWCONTROL_NONE), "raw mode", error) &&
           accepted(serial, sp_set_baudrate(handle, serial->line.baud), "the baud rate", error) &&
           accepted(serial, sp_set_bits(handle, 8), "8 data bits", error) &&
           accepted(serial, sp_set_parity(handle, parities[serial->line.parity]), "parity",
                    error) &&
           accepted(serial, sp_set_stopbits(handle, 1), "one stop bit", error) &&
           accepted(serial, sp_set_dtr(handle, SP_DTR_ON), "DTR", error) &&
           accepted(serial, sp_set_rts(handle, SP_RTS_ON), "RTS", error) &&
           set_hardware_flow(serial->port, descriptor, serial->line.flow == FLOW_CTS, error) &&
           succeeded(serial, sp_flush(handle, SP_BUF_INPUT), error);
}

struct transport *serial_open(const char *port, const char *device, const struct line *line,
                              struct error *error)
{
    struct sp_port *handle;
    if (sp_get_port_by_name(device, &handle) != SP_OK) {
        port_explain_open(port, ENOTTY, error);
        return NULL;
    }
    const int result = sp_open(handle, SP_MODE_READ_WRITE);
    if (result != SP_OK) {
        port_explain_open(port, cause_of(result), error);
        sp_free_port(handle);
        return NULL;
    }

    struct serial *serial = allocate(1, sizeof *serial);
    *serial = (struct serial){
        .transport = {serial_write, serial_read, line->flow == FLOW_NONE ? NULL : serial_read_busy,
                      port_now, port_sleep, serial_close,
                      .write_limit = line->flow == FLOW_DSR ? DSR_WRITE_LIMIT : WRITE_LIMIT,
                      .link = LINK_SERIAL, .set_baud = serial_set_baud},
        .port = port,
        .handle = handle,
        .line = *line,
    };
    if (configure(serial, error))
        return &serial->transport;
    serial_close(&serial->transport, error);
    return NULL;
}
