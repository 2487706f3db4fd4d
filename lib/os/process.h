/* Child processes that run a function of this program. A process is known by its id. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

long os_process_id(void);

/* Returns zeroed memory that is shared with the children started afterwards, or NULL. */
void *os_shared_allocate(size_t size);
void os_shared_free(void *memory, size_t size);

/* Children are started and awaited between these two calls. During that time SIGINT and SIGTERM do
 * not end the parent: os_await_children reports them. */
void os_supervision_begin(void);
void os_supervision_end(void);

/* Calls `run` in a copy of this process, which then exits with status 0. Returns the child's id, or
 * -1 with errno set. */
long os_child_start(void (*run)(void *context), void *context);
void os_child_signal(long child, int signal);

struct os_interrupt {
    int signal;         /* SIGINT or SIGTERM; 0 if there was none */
    bool from_terminal; /* as with Ctrl-C, which the children receive too */
};

/* Waits until a child may have ended, or the parent is interrupted. */
struct os_interrupt os_await_children(void);

struct os_exit {
    int signal; /* that killed the child, or 0 */
    int status;
};

/* Returns true, once, when the child has ended. It does not wait. */
bool os_child_has_ended(long child, struct os_exit *how);
