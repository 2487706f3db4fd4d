/* Runs a command several times, and prints its best elapsed time and best processor time in
 * microseconds, and its highest peak resident size in bytes. time(1) is too coarse for a command
 * that takes a few milliseconds.
 *
 * Usage: measure RUNS COMMAND [ARGUMENT...] */
#include "lib/support/memory.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

struct cost {
    int64_t elapsed_us, processor_us, peak_bytes;
};

static int64_t now_us(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static int64_t microseconds(struct timeval time)
{
    return (int64_t)time.tv_sec * 1000000 + time.tv_usec;
}

/* What the command prints on its standard output is dropped. False unless it succeeds. */
static bool run_once(char **command, struct cost *cost)
{
    const int64_t start = now_us();
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
        if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0)
            execvp(command[0], command);
        perror(command[0]);
        _exit(EXIT_FAILURE);
    }

    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        return false;
    cost->elapsed_us = now_us() - start;
    cost->processor_us = microseconds(usage.ru_utime) + microseconds(usage.ru_stime);
    cost->peak_bytes = (int64_t)usage.ru_maxrss * 1024;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

int main(int argc, char **argv)
{
    const long runs = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
    if (runs < 1) {
        fputs("usage: measure RUNS COMMAND [ARGUMENT...]\n", stderr);
        return 2;
    }

    struct cost best = {INT64_MAX, INT64_MAX, 0};
    for (long i = 0; i < runs; i++) {
        struct cost cost;
        if (!run_once(argv + 2, &cost)) {
            fprintf(stderr, "measure: %s failed\n", argv[2]);
            return EXIT_FAILURE;
        }
        best.elapsed_us = MIN(best.elapsed_us, cost.elapsed_us);
        best.processor_us = MIN(best.processor_us, cost.processor_us);
        best.peak_bytes = MAX(best.peak_bytes, cost.peak_bytes);
    }
    printf("%" PRId64 " %" PRId64 " %" PRId64 "\n", best.elapsed_us, best.processor_us,
           best.peak_bytes);
    return EXIT_SUCCESS;
}
