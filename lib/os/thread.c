#include "lib/os/thread.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

int os_processor_count(void)
{
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (int)count : 1;
}

struct os_thread {
    pthread_t id;
    void (*run)(void *context);
    void *context;
};

static void *run_thread(void *argument)
{
    const struct os_thread *thread = argument;
    thread->run(thread->context);
    return NULL;
}

struct os_thread *os_thread_start(void (*run)(void *context), void *context)
{
    /* musl's default of 128 KB is little more than one chunk of a file that is being read. */
    enum { STACK_SIZE = 8 << 20 };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);

    struct os_thread *thread = malloc(sizeof *thread);
    if (thread) {
        *thread = (struct os_thread){.run = run, .context = context};
        if (pthread_create(&thread->id, &attributes, run_thread, thread) != 0) {
            free(thread);
            thread = NULL;
        }
    }
    pthread_attr_destroy(&attributes);
    return thread;
}

void os_thread_join(struct os_thread *thread)
{
    pthread_join(thread->id, NULL);
    free(thread);
}

struct os_monitor {
    pthread_mutex_t mutex;
    pthread_cond_t condition;
};

struct os_monitor *os_monitor_create(void)
{
    struct os_monitor *monitor = malloc(sizeof *monitor);
    if (monitor) {
        pthread_mutex_init(&monitor->mutex, NULL);
        pthread_cond_init(&monitor->condition, NULL);
    }
    return monitor;
}

void os_monitor_free(struct os_monitor *monitor)
{
    pthread_cond_destroy(&monitor->condition);
    pthread_mutex_destroy(&monitor->mutex);
    free(monitor);
}

void os_monitor_lock(struct os_monitor *monitor)
{
    pthread_mutex_lock(&monitor->mutex);
}

void os_monitor_unlock(struct os_monitor *monitor)
{
    pthread_mutex_unlock(&monitor->mutex);
}

void os_monitor_wait(struct os_monitor *monitor)
{
    pthread_cond_wait(&monitor->condition, &monitor->mutex);
}

void os_monitor_wake_all(struct os_monitor *monitor)
{
    pthread_cond_broadcast(&monitor->condition);
}
