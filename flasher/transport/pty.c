/* A pseudo-terminal, such as that of vfdrun --pty. It has no baud rate, parity or busy line. */
#include "flasher/transport/port.h"
#include "lib/os/clock.h"
#include "lib/os/descriptor.h"
#include "lib/os/terminal.h"

#include <errno.h>
#include <stdlib.h>

struct pty {
    struct transport transport;
    const char *port;
    int descriptor;
};

static void wait_for(const struct pty *pty, enum os_readiness readiness, int64_t deadline)
{
    /* The result is not needed: the read or write that follows shows why the wait ended. */
    const int64_t left = deadline - os_now();
    os_poll(pty->descriptor, readiness, MIN(left, STOP_POLL_US));
}

static bool pty_write(struct transport *self, struct bytes bytes, int64_t deadline,
                      struct error *error)
{
    const struct pty *pty = (struct pty *)self;
    const int64_t start = os_now();
    while (bytes.size > 0) {
        wait_for(pty, OS_WRITABLE, deadline);
        const ptrdiff_t size = os_write(pty->descriptor, bytes.data, bytes.size);
        if (size > 0) {
            bytes = bytes_from(bytes, (size_t)size);
        } else if (errno != EAGAIN) {
            port_explain_loss(pty->port, errno, error);
            return false;
        } else if (!port_may_wait(pty->port, start, deadline, error)) {
            return false;
        }
    }
    return true;
}

static bool pty_read(struct transport *self, struct buffer *input, int64_t deadline,
                     struct error *error)
{
    const struct pty *pty = (struct pty *)self;
    uint8_t chunk[256];
    wait_for(pty, OS_READABLE, deadline);
    const ptrdiff_t size = os_read(pty->descriptor, chunk, sizeof chunk);
    if (size > 0) {
        buffer_append(input, (struct bytes){chunk, (size_t)size});
    } else if (size == 0 || errno != EAGAIN) {
        port_explain_loss(pty->port, size == 0 ? EIO : errno, error);
        return false;
    }
    return true;
}

static bool pty_close(struct transport *self, struct error *error)
{
    struct pty *pty = (struct pty *)self;
    os_close(pty->descriptor);
    free(pty);
    return true;
}

static struct transport *pty_open(const struct port *port, struct error *error)
{
    const int descriptor = port_open_locked(port, error);
    if (descriptor < 0)
        return NULL;
    /* This also drops replies that were meant for an earlier client. */
    if (!os_terminal_make_raw(descriptor)) {
        port_explain_open(port->name, errno, error);
        os_close(descriptor);
        return NULL;
    }

    struct pty *pty = allocate(1, sizeof *pty);
    *pty = (struct pty){
        .transport = {pty_write, pty_read, NULL, port_now, port_sleep, pty_close,
                      .write_limit = 1024, .queues = true},
        .port = port->name,
        .descriptor = descriptor,
    };
    return &pty->transport;
}

const struct transport_type pty_transport = {.device_prefix = "/dev/pts/", .open = pty_open};
