#include "lib/os/process.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

long os_process_id(void)
{
    return getpid();
}

void *os_shared_allocate(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void os_shared_free(void *memory, size_t size)
{
    munmap(memory, size);
}

static sigset_t awaited_signals(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGCHLD);
    sigaddset(&set, SIGINT);
    sigaddset(&set, SIGTERM);
    return set;
}

void os_supervision_begin(void)
{
    const sigset_t awaited = awaited_signals();
    signal(SIGCHLD, SIG_DFL); /* if our parent left it ignored, no child could be waited for */
    sigprocmask(SIG_BLOCK, &awaited, NULL);
}

void os_supervision_end(void)
{
    const sigset_t awaited = awaited_signals();
    while (sigtimedwait(&awaited, NULL, &(struct timespec){0}) > 0)
        continue;
    sigprocmask(SIG_UNBLOCK, &awaited, NULL);
}

long os_child_start(void (*run)(void *context), void *context)
{
    fflush(NULL); /* or the child would write what is buffered a second time */
    const pid_t child = fork();
    if (child != 0)
        return child;

    const sigset_t awaited = awaited_signals();
    sigprocmask(SIG_UNBLOCK, &awaited, NULL);
    run(context);
    fflush(NULL);
    _exit(0);
}

void os_child_signal(long child, int signal)
{
    kill((pid_t)child, signal);
}

struct os_interrupt os_await_children(void)
{
    const sigset_t awaited = awaited_signals();
    siginfo_t info;
    if (sigwaitinfo(&awaited, &info) < 0 || info.si_signo == SIGCHLD)
        return (struct os_interrupt){0};
    const bool from_process = info.si_code == SI_USER || info.si_code == SI_QUEUE;
    return (struct os_interrupt){info.si_signo, .from_terminal = !from_process};
}

bool os_child_has_ended(long child, struct os_exit *how)
{
    int status;
    if (waitpid((pid_t)child, &status, WNOHANG) <= 0)
        return false;
    *how = WIFSIGNALED(status) ? (struct os_exit){.signal = WTERMSIG(status)}
                               : (struct os_exit){.status = WEXITSTATUS(status)};
    return true;
}
