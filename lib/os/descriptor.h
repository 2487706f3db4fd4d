/* Files and devices by descriptor. A call that fails returns -1 or false, and sets errno. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { OS_STDIN, OS_STDOUT, OS_STDERR };

enum os_access {
    OS_READ,
    OS_WRITE,
    OS_DEVICE, /* to read and write a terminal: where a call would block, it fails with EAGAIN */
};

/* Opens a file that exists. */
int os_open(const char *path, enum os_access access);
/* Opens a new file for writing, and fails if the name is taken. `permissions` are as in 0644. */
int os_create(const char *path, unsigned permissions);
int os_duplicate(int descriptor);
bool os_close(int descriptor);
bool os_is_open(int descriptor);
/* Takes an exclusive advisory lock until the descriptor is closed, or fails with EWOULDBLOCK. */
bool os_lock(int descriptor);
void os_unlock(int descriptor);

/* These return the number of bytes moved, and never fail with EINTR. A read gives 0 at the end. */
ptrdiff_t os_read(int descriptor, void *data, size_t size);
ptrdiff_t os_write(int descriptor, const void *data, size_t size);

enum os_readiness { OS_READABLE, OS_WRITABLE };

/* Waits at most `timeout` microseconds, rounded up to milliseconds. Returns true if a read or a
 * write will return at once, whether with data, the end of the file or an error. */
bool os_poll(int descriptor, enum os_readiness readiness, int64_t timeout);
