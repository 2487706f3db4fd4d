#include "flasher/transport/port.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>

int64_t port_now(struct transport *self)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

void port_sleep(struct transport *self, int64_t duration)
{
    struct timespec left = {.tv_sec = duration / 1000000, .tv_nsec = duration % 1000000 * 1000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

int milliseconds_in(int64_t duration)
{
    return (int)MIN(MAX((duration + 999) / 1000, 1), INT_MAX);
}

int port_milliseconds_until(int64_t deadline)
{
    return milliseconds_in(deadline - port_now(NULL));
}

bool port_lock(const char *port, int descriptor, struct error *error)
{
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0)
        return true;
    port_explain_open(port, errno, error);
    return false;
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

void port_explain_stall(const char *port, struct error *error)
{
    error_set(error, STATUS_NO_ANSWER, "'%s' takes no more bytes", port);
    error_note(error, "check that the module has power and that --flow matches the wiring");
}
