/* Real time, in microseconds. */
#pragma once

#include <stdint.h>

/* Returns the time since an arbitrary start. Setting the system's clock does not affect it. */
int64_t os_now(void);
/* Sleeps for the whole duration, even if a signal arrives. */
void os_sleep(int64_t duration);
