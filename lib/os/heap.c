#include "lib/os/heap.h"

#include <stdlib.h> /* defines __GLIBC__ */

#ifdef __GLIBC__
#include <malloc.h>
#endif

void os_keep_freed_memory(void)
{
#ifdef __GLIBC__
    enum { LARGEST_REUSED = 4 << 20, MOST_KEPT = 16 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

void os_return_freed_memory(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
