/* A pseudo-terminal, such as that of vfdrun --pty. It has no baud rate, parity or busy line. */
#include "flasher/transport/port.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

struct pty {
    struct transport transport;
    const char *port;
    int descriptor;
};

static void wait_for(const struct pty *pty, short event, int64_t deadline)
{
    /* Whatever ends the wait, the read or write that follows finds out. */
    (void)poll(&(struct pollfd){pty->descriptor, event}, 1, port_milliseconds_until(deadline));
}

static bool pty_write(struct transport *self, struct bytes bytes, int64_t deadline,
                      struct error *error)
{
    const struct pty *pty = (struct pty *)self;
    while (bytes.size > 0) {
        wait_for(pty, POLLOUT, deadline);
        const ssize_t size = write(pty->descriptor, bytes.data, bytes.size);
        if (size > 0) {
            bytes = bytes_from(bytes, (size_t)size);
        } else if (errno != EAGAIN && errno != EINTR) {
            port_explain_loss(pty->port, errno, error);
            return false;
        } else if (port_now(self) >= deadline) {
            port_explain_stall(pty->port, error);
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
    wait_for(pty, POLLIN, deadline);
    const ssize_t size = read(pty->descriptor, chunk, sizeof chunk);
    if (size > 0) {
        buffer_append(input, (struct bytes){chunk, (size_t)size});
    } else if (size == 0 || (errno != EAGAIN && errno != EINTR)) {
        port_explain_loss(pty->port, size == 0 ? EIO : errno, error);
        return false;
    }
    return true;
}

static bool pty_close(struct transport *self, struct error *error)
{
    struct pty *pty = (struct pty *)self;
    close(pty->descriptor);
    free(pty);
    return true;
}

/* Makes every byte pass unchanged, and drops replies meant for an earlier client. */
static bool make_raw(const char *port, int descriptor, struct error *error)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) == 0) {
        cfmakeraw(&settings);
        settings.c_iflag &= ~(tcflag_t)IXOFF;
        if (tcsetattr(descriptor, TCSANOW, &settings) == 0 && tcflush(descriptor, TCIFLUSH) == 0)
            return true;
    }
    port_explain_open(port, errno, error);
    return false;
}

struct transport *pty_open(const char *port, const char *device, struct error *error)
{
    const int descriptor = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        port_explain_open(port, errno, error);
        return NULL;
    }
    if (!port_lock(port, descriptor, error) || !make_raw(port, descriptor, error)) {
        close(descriptor);
        return NULL;
    }

    struct pty *pty = allocate(1, sizeof *pty);
    *pty = (struct pty){
        .transport = {pty_write, pty_read, NULL, port_now, port_sleep, pty_close,
                      .write_limit = 1024, .queues = true},
        .port = port,
        .descriptor = descriptor,
    };
    return &pty->transport;
}
