/* What a run in real time needs: the time, and a wait that a signal to stop cuts short. */
#pragma once

#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

/* Returns microseconds since some moment. */
int64_t real_time(void);

/* Catches the signals that ask a process to stop. They stay blocked except within await_file, to
 * which the caller gives the result. */
sigset_t catch_stop_signals(void);
bool stop_is_requested(void);

/* Waits for the file, a signal or `delay` microseconds, of which INT64_MAX is for ever. On failure
 * errno is set. */
bool await_file(struct pollfd *file, int64_t delay, const sigset_t *mask);
