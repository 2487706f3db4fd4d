/* Hints to glibc's malloc. With another C library they do nothing. */
#pragma once

/* Keeps large freed blocks for reuse. Otherwise a tool that converts many pictures returns each
 * one's memory to the system, and then takes a page fault on every page of the next. */
void os_keep_freed_memory(void);
/* Returns as much freed memory to the system as it can. */
void os_return_freed_memory(void);
