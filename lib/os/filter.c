#include "lib/os/filter.h"

#include "lib/os/descriptor.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAM_COUNT = 3, NOT_FOUND_STATUS = 127, CLOCK_FACTOR = 20 };

/* The streams are files in memory. Unlike pipes they never fill up, so nothing has to poll them. */
static bool open_streams(const struct os_filter *filter, int *streams)
{
    for (int i = 0; i < STREAM_COUNT; i++) {
        streams[i] = memfd_create("filter", MFD_CLOEXEC);
        if (streams[i] < 0)
            return false;
    }
    for (size_t done = 0; done < filter->input_size;) {
        const ptrdiff_t size = os_write(streams[OS_STDIN], (const char *)filter->input + done,
                                        filter->input_size - done);
        if (size < 0)
            return false;
        done += (size_t)size;
    }
    return lseek(streams[OS_STDIN], 0, SEEK_SET) == 0;
}

/* This fails only if the limit is lower already. */
static void lower_limit(int resource, size_t limit)
{
    setrlimit(resource, &(struct rlimit){limit, limit});
}

static _Noreturn void become_filter(const struct os_filter *filter, const int *streams)
{
    for (int i = 0; i < STREAM_COUNT; i++)
        dup2(streams[i], i);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, (size_t)filter->seconds);
    lower_limit(RLIMIT_FSIZE, filter->memory);
    alarm((unsigned)filter->seconds * CLOCK_FACTOR);
    if (filter->function) {
        clearerr(stdin);
        filter->function(filter->context);
        _exit(fflush(stdout) != 0);
    }
    lower_limit(RLIMIT_DATA, filter->memory);
    execvp(filter->arguments[0], (char *const *)filter->arguments);
    _exit(NOT_FOUND_STATUS);
}

static bool run(const struct os_filter *filter, const int *streams, enum os_filter_end *end)
{
    signal(SIGCHLD, SIG_DFL); /* if our parent left it ignored, no child could be waited for */
    if (filter->function)
        fflush(stdout); /* or what is buffered would become the child's output */
    const pid_t child = fork();
    if (child < 0)
        return false;
    if (child == 0)
        become_filter(filter, streams);

    int status;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR)
            return false;
    }
    *end = WIFSIGNALED(status)                       ? OS_FILTER_KILLED
           : WEXITSTATUS(status) == NOT_FOUND_STATUS ? OS_FILTER_MISSING
           : WEXITSTATUS(status) != 0                ? OS_FILTER_FAILED
                                                     : OS_FILTER_DONE;
    return true;
}

bool os_run_filter(const struct os_filter *filter, struct os_filter_result *result)
{
    int streams[STREAM_COUNT] = {-1, -1, -1};
    const bool ok = open_streams(filter, streams) && run(filter, streams, &result->end);
    const int reason = errno;
    result->output = !ok ? -1 : streams[result->end == OS_FILTER_DONE ? OS_STDOUT : OS_STDERR];
    for (int i = 0; i < STREAM_COUNT; i++) {
        if (streams[i] != result->output && streams[i] >= 0)
            close(streams[i]);
    }
    if (ok)
        lseek(result->output, 0, SEEK_SET);
    errno = reason;
    return ok;
}
