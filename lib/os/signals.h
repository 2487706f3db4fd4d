/* Signals that ask the process to stop, and signals that would kill it when a write fails. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Between these calls SIGINT, SIGTERM, SIGHUP and SIGQUIT only make os_stop_is_requested true, and
 * a write to a closed pipe fails with EPIPE. The signals are blocked, so they interrupt no system
 * call: hidapi would take that for a lost device. Releasing discards any that have arrived. */
void os_hold_interrupts(void);
void os_release_interrupts(void);
/* Forgets those that have arrived, and goes on holding. */
void os_discard_interrupts(void);

/* For the rest of the process's life, SIGINT, SIGTERM, SIGHUP and SIGQUIT only make
 * os_stop_is_requested true and end os_await_input. */
void os_catch_stop_signals(void);
bool os_stop_is_requested(void);

/* After os_catch_stop_signals, waits for input, a request to stop, or `timeout` microseconds.
 * INT64_MAX is no timeout, and a descriptor of -1 is no input. Returns 1 if a read will return at
 * once, 0 if not, and -1 with errno set on failure. */
int os_await_input(int descriptor, int64_t timeout);

/* From now on, a write to a closed pipe fails with EPIPE. */
void os_ignore_broken_pipes(void);
/* From now on, a write past the limit that `ulimit -f` sets fails with EFBIG. */
void os_ignore_file_size_signal(void);
