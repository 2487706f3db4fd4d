#include "runtime/vfdrun/real_time.h"

#include "lib/support/memory.h"

#include <errno.h>
#include <time.h>

enum { MICROSECONDS = 1000000 };

static volatile sig_atomic_t stop_requested;

int64_t real_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * MICROSECONDS + now.tv_nsec / 1000;
}

static void request_stop(int number)
{
    stop_requested = 1;
}

sigset_t catch_stop_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t caught;
    sigset_t before;
    sigemptyset(&caught);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaddset(&caught, numbers[i]);
    sigprocmask(SIG_BLOCK, &caught, &before);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        sigaction(numbers[i], &(struct sigaction){.sa_handler = request_stop}, NULL);
        sigdelset(&before, numbers[i]);
    }
    return before;
}

bool stop_is_requested(void)
{
    return stop_requested;
}

bool await_file(struct pollfd *file, int64_t delay, const sigset_t *mask)
{
    const int64_t left = MAX(delay, 0);
    const struct timespec timeout = {left / MICROSECONDS, left % MICROSECONDS * 1000};
    if (ppoll(file, 1, delay == INT64_MAX ? NULL : &timeout, mask) < 0 && errno != EINTR)
        return false;

    /* ppoll leaves a signal pending when it finds input, and input may never pause. */
    sigset_t blocked;
    sigprocmask(SIG_SETMASK, mask, &blocked);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    return true;
}
