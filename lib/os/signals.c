#include "lib/os/signals.h"

#include <errno.h>
#include <signal.h>
#include <stddef.h>
#include <sys/select.h>
#include <time.h>

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, 0};

/* A signal handler can pass information on only through a global. */
static volatile sig_atomic_t stop_was_caught;

static bool is_ignored(int number)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

/* A blocked signal becomes pending even if it is ignored, which would defeat nohup. */
static sigset_t held_signals(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGINT);
    sigaddset(&set, SIGTERM);
    sigaddset(&set, SIGQUIT);
    sigaddset(&set, SIGPIPE);
    if (!is_ignored(SIGHUP))
        sigaddset(&set, SIGHUP);
    return set;
}

void os_hold_interrupts(void)
{
    const sigset_t held = held_signals();
    sigprocmask(SIG_BLOCK, &held, NULL);
}

void os_discard_interrupts(void)
{
    const sigset_t held = held_signals();
    while (sigtimedwait(&held, NULL, &(struct timespec){0}) > 0)
        continue;
}

void os_release_interrupts(void)
{
    const sigset_t held = held_signals();
    os_discard_interrupts();
    sigprocmask(SIG_UNBLOCK, &held, NULL);
}

static void note_stop(int number)
{
    stop_was_caught = 1;
}

/* The signals are blocked except inside pselect, so none can slip in just before a wait. */
void os_catch_stop_signals(void)
{
    sigset_t caught;
    sigemptyset(&caught);
    for (const int *number = stop_signals; *number; number++)
        sigaddset(&caught, *number);
    sigprocmask(SIG_BLOCK, &caught, NULL);
    for (const int *number = stop_signals; *number; number++)
        sigaction(*number, &(struct sigaction){.sa_handler = note_stop}, NULL);
}

/* Pending signals count too. They are all that os_hold_interrupts leaves, and pselect delivers none
 * while there is input, which may never pause. */
bool os_stop_is_requested(void)
{
    sigset_t pending;
    sigpending(&pending);
    for (const int *number = stop_signals; *number; number++) {
        if (sigismember(&pending, *number))
            return true;
    }
    return stop_was_caught;
}

int os_await_input(int descriptor, int64_t timeout)
{
    if (descriptor >= FD_SETSIZE) {
        errno = EMFILE;
        return -1;
    }
    fd_set input;
    FD_ZERO(&input);
    if (descriptor >= 0)
        FD_SET((unsigned)descriptor, &input);

    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    for (const int *number = stop_signals; *number; number++)
        sigdelset(&mask, *number);

    const int64_t left = timeout > 0 ? timeout : 0;
    const struct timespec limit = {.tv_sec = left / 1000000, .tv_nsec = left % 1000000 * 1000};
    const int ready =
        pselect(descriptor + 1, &input, NULL, NULL, timeout == INT64_MAX ? NULL : &limit, &mask);
    return ready < 0 && errno == EINTR ? 0 : ready;
}

void os_ignore_broken_pipes(void)
{
    signal(SIGPIPE, SIG_IGN);
}

void os_ignore_file_size_signal(void)
{
    signal(SIGXFSZ, SIG_IGN);
}
