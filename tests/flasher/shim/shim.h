/* Stands in for the kernel, under vfdflash and the real libserialport. Linked into a program, its
 * functions take the place of the C library's, for the shared library too.
 *
 * Serial devices and their entries in /sys are looked for under ./machine, so no real one can be
 * reached. A device is a file that describes a cable (see cable.h), and the program's clock is that
 * cable's. Closing /dev/ttyX leaves the module's flash in ./ttyX.state, from where it is loaded the
 * next time, and the cable's counts in ./ttyX.log. */
#pragma once

#include <dlfcn.h>

/* The C library's own function of that name. */
#define REAL(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

/* Notes that the file of the device `path` is open as `descriptor`. Returns 0, or the errno that
 * opening is to fail with. */
int device_opened(const char *path, const char *file, int descriptor);
