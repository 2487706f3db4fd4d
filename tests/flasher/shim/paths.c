/* The calls that take a path. Which names a library uses for them depends on how it was built. */
#undef _FORTIFY_SOURCE

#include "lib/support/memory.h"
#include "tests/flasher/shim/shim.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ROOT "machine"

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_device(const char *path)
{
    return starts_with(path, "/dev/tty");
}

static const char *moved(const char *path, char room[PATH_MAX])
{
    if (!is_device(path) && !starts_with(path, "/dev/serial") &&
        !starts_with(path, "/sys/class/tty"))
        return path;
    snprintf(room, PATH_MAX, ROOT "%s", path);
    return room;
}

#define MOVED(path) moved(path, (char[PATH_MAX]){0})

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
int __open_2(const char *path, int flags);
int __lxstat(int version, const char *path, struct stat *status);
ssize_t __readlink_chk(const char *path, char *target, size_t size, size_t room);
char *__realpath_chk(const char *path, char *resolved, size_t room);

int open(const char *path, int flags, ...)
{
    va_list list;
    va_start(list, flags);
    const mode_t mode = flags & O_CREAT ? va_arg(list, mode_t) : 0;
    va_end(list);

    const int descriptor = openat(AT_FDCWD, MOVED(path), flags, mode);
    const int refusal =
        descriptor >= 0 && is_device(path) ? device_opened(path, MOVED(path), descriptor) : 0;
    if (refusal == 0)
        return descriptor;
    close(descriptor);
    errno = refusal;
    return -1;
}

int __open_2(const char *path, int flags)
{
    return open(path, flags);
}

FILE *fopen(const char *path, const char *mode)
{
    return REAL(fopen)(MOVED(path), mode);
}

DIR *opendir(const char *path)
{
    return REAL(opendir)(MOVED(path));
}

int stat(const char *path, struct stat *status)
{
    const int result = fstatat(AT_FDCWD, MOVED(path), status, 0);
    if (result == 0 && is_device(path))
        status->st_mode = (status->st_mode & ~(mode_t)S_IFMT) | S_IFCHR;
    return result;
}

int lstat(const char *path, struct stat *status)
{
    return fstatat(AT_FDCWD, MOVED(path), status, AT_SYMLINK_NOFOLLOW);
}

int __lxstat(int version, const char *path, struct stat *status)
{
    return lstat(path, status);
}

ssize_t readlink(const char *path, char *target, size_t size)
{
    return readlinkat(AT_FDCWD, MOVED(path), target, size);
}

ssize_t __readlink_chk(const char *path, char *target, size_t size, size_t room)
{
    return readlink(path, target, size);
}

char *realpath(const char *path, char *resolved)
{
    char *result = REAL(realpath)(MOVED(path), resolved);
    const char *inside = result ? strstr(result, "/" ROOT "/dev/") : NULL;
    if (inside) {
        inside += strlen("/" ROOT);
        memmove(result, inside, strlen(inside) + 1);
    }
    return result;
}

char *__realpath_chk(const char *path, char *resolved, size_t room)
{
    return realpath(path, resolved);
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
