#include "flasher/transport/port.h"

#include "lib/os/clock.h"
#include "lib/os/descriptor.h"
#include "lib/os/signals.h"

#include <errno.h>
#include <string.h>

int64_t port_now(struct transport *self)
{
    return os_now();
}

void port_sleep(struct transport *self, int64_t duration)
{
    os_sleep(duration);
}

bool port_lock(const char *port, int descriptor, struct error *error)
{
    if (os_lock(descriptor))
        return true;
    port_explain_open(port, errno, error);
    return false;
}

int port_open_locked(const struct port *port, struct error *error)
{
    const int descriptor = os_open(port->path, OS_DEVICE);
    if (descriptor < 0)
        port_explain_open(port->name, errno, error);
    else if (port_lock(port->name, descriptor, error))
        return descriptor;
    else
        os_close(descriptor);
    return -1;
}

void port_explain_open(const char *port, int cause, struct error *error)
{
    if (cause == ENOTTY) {
        error_set(error, STATUS_NO_ANSWER, "'%s' is not a serial port", port);
        error_note(error, "--port takes a device such as /dev/ttyUSB0, or sim:STATE");
    } else if (cause == EWOULDBLOCK || cause == EBUSY) {
        error_set(error, STATUS_NO_ANSWER, "'%s' is in use by another program", port);
        error_note(error, "close the terminal program or the other vfdflash that has it open");
    } else {
        error_set(error, STATUS_NO_ANSWER, "cannot open '%s': %s", port, strerror(cause));
        if (cause == ENOENT)
            error_note(error,
                       "check that the adapter is plugged in; --list-ports shows what there is");
        else if (cause == EACCES)
            error_note(error,
                       "join the group that owns the port, usually dialout, and log in again");
    }
}

void port_explain_loss(const char *port, int cause, struct error *error)
{
    error_set(error, STATUS_NO_ANSWER, "lost '%s': %s", port, strerror(cause));
    error_note(error, "check the cable and the adapter, then flash again");
}

bool port_may_wait(const char *port, int64_t start, int64_t deadline, struct error *error)
{
    const int64_t now = os_now();
    if (now - start >= STOP_GRACE_US && os_stop_is_requested())
        return fail(error, STATUS_BAD_INPUT, "interrupted");
    if (now < deadline)
        return true;
    error_set(error, STATUS_NO_ANSWER, "'%s' takes no more bytes", port);
    return fail_note(error, "check that the module has power and that --flow matches the wiring");
}
