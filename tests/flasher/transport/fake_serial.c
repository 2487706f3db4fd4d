/* The system's headers for these functions are left out: what they declare depends on the C
 * library's version and on _FORTIFY_SOURCE, and so does the name that libserialport calls. */
#include "tests/flasher/transport/fake_serial.h"

#include <asm/ioctls.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/types.h>

// NOLINTBEGIN(bugprone-reserved-identifier): they are the C library's names.
long syscall(long number, ...);
int stat(const char *path, void *status);
int ioctl(int descriptor, unsigned long request, ...);
int lstat(const char *path, void *status);
int __lxstat(int version, const char *path, void *status);
ssize_t readlink(const char *path, char *target, size_t size);
ssize_t __readlink_chk(const char *path, char *target, size_t size, size_t room);

int modem_lines;

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list list;
    va_start(list, request);
    int *argument = va_arg(list, int *);
    va_end(list);

    if (request == TIOCMGET)
        *argument = modem_lines;
    else if (request == TIOCMBIS)
        modem_lines |= *argument;
    else if (request == TIOCMBIC)
        modem_lines &= ~*argument;
    else
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    return 0;
}

static const char sys_entry[] = "/sys/class/tty/pts/";

int lstat(const char *path, void *status)
{
    return stat(strstr(path, sys_entry) ? "/" : path, status);
}

int __lxstat(int version, const char *path, void *status)
{
    return lstat(path, status);
}

ssize_t readlink(const char *path, char *target, size_t size)
{
    return strstr(path, sys_entry) ? snprintf(target, size, "serial8250") : -1;
}

ssize_t __readlink_chk(const char *path, char *target, size_t size, size_t room)
{
    return readlink(path, target, size);
}
// NOLINTEND(bugprone-reserved-identifier)
