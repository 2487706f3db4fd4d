/* Threads. C11's own are optional, and some systems and sanitizers lack them. */
#pragma once

/* Returns how many processors are online, and at least 1. */
int os_processor_count(void);

/* Returns NULL if no thread can be started. os_thread_join waits for the thread and frees it. */
struct os_thread *os_thread_start(void (*run)(void *context), void *context);
void os_thread_join(struct os_thread *thread);

/* A monitor is a mutex with one condition variable. Creating one returns NULL on failure. */
struct os_monitor *os_monitor_create(void);
void os_monitor_free(struct os_monitor *monitor);
void os_monitor_lock(struct os_monitor *monitor);
void os_monitor_unlock(struct os_monitor *monitor);
/* Unlocks the monitor, sleeps, and locks it again. It may wake early, so call it in a loop. */
void os_monitor_wait(struct os_monitor *monitor);
void os_monitor_wake_all(struct os_monitor *monitor);
