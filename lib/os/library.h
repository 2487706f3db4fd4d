/* Shared libraries that are loaded at run time. A library stays loaded until the process ends. */
#pragma once

/* These return NULL on failure, and os_library_error then says why. */
void *os_library_open(const char *name);
void *os_library_symbol(void *library, const char *name);
const char *os_library_error(void);
