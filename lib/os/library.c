#include "lib/os/library.h"

#include <dlfcn.h>

void *os_library_open(const char *name)
{
    return dlopen(name, RTLD_LAZY);
}

void *os_library_symbol(void *library, const char *name)
{
    return dlsym(library, name);
}

const char *os_library_error(void)
{
    return dlerror();
}
