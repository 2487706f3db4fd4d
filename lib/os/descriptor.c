#include "lib/os/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

int os_open(const char *path, enum os_access access)
{
    static const int flags[] = {
        [OS_READ] = O_RDONLY,
        [OS_WRITE] = O_WRONLY,
        [OS_DEVICE] = O_RDWR | O_NOCTTY | O_NONBLOCK,
    };
    return open(path, flags[access] | O_CLOEXEC);
}

int os_create(const char *path, unsigned permissions)
{
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, (mode_t)permissions);
}

int os_duplicate(int descriptor)
{
    return dup(descriptor);
}

bool os_close(int descriptor)
{
    return close(descriptor) == 0;
}

bool os_is_open(int descriptor)
{
    return fcntl(descriptor, F_GETFD) >= 0;
}

/* flock is not POSIX, but it is the lock that terminal programs such as picocom respect. */
bool os_lock(int descriptor)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0;
}

void os_unlock(int descriptor)
{
    flock(descriptor, LOCK_UN);
}

ptrdiff_t os_read(int descriptor, void *data, size_t size)
{
    ssize_t done;
    while ((done = read(descriptor, data, size)) < 0 && errno == EINTR)
        continue;
    return done;
}

ptrdiff_t os_write(int descriptor, const void *data, size_t size)
{
    ssize_t done;
    while ((done = write(descriptor, data, size)) < 0 && errno == EINTR)
        continue;
    return done;
}

bool os_poll(int descriptor, enum os_readiness readiness, int64_t timeout)
{
    struct pollfd file = {.fd = descriptor, .events = readiness == OS_READABLE ? POLLIN : POLLOUT};
    const int64_t milliseconds = timeout > 0 ? (timeout - 1) / 1000 + 1 : 0;
    return poll(&file, 1, milliseconds < INT_MAX ? (int)milliseconds : INT_MAX) > 0;
}
