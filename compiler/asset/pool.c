#include "compiler/asset/pool.h"

#include "lib/os/thread.h"

#include <stdlib.h>

struct task {
    struct recipe recipe;
    struct conversion conversion;
    struct error error;
    bool is_done, ok;
};

struct pool {
    struct os_monitor *monitor; /* guards all that follows, and each task's `is_done` */
    ARRAY(struct os_thread *) threads;
    ARRAY(struct task *) tasks;
    size_t started; /* how many of the tasks; they start in order */
    bool is_closing;
};

/* Runs tasks, or sleeps when there are none, until `*flag` is set. The monitor guards the flag. */
static void work_until(struct pool *pool, const bool *flag)
{
    os_monitor_lock(pool->monitor);
    while (!*flag) {
        if (pool->started == pool->tasks.count) {
            os_monitor_wait(pool->monitor);
            continue;
        }
        struct task *task = pool->tasks.items[pool->started++];
        os_monitor_unlock(pool->monitor);
        task->ok = convert_file(&task->recipe, &task->conversion, &task->error);
        os_monitor_lock(pool->monitor);
        task->is_done = true;
        os_monitor_wake_all(pool->monitor);
    }
    os_monitor_unlock(pool->monitor);
}

static void run_worker(void *context)
{
    struct pool *pool = context;
    work_until(pool, &pool->is_closing);
}

/* The thread that calls pool_collect runs tasks too, so the pool works even if no other starts. */
struct pool *pool_create(int thread_count)
{
    struct pool *pool = allocate(1, sizeof *pool);
    pool->monitor = os_monitor_create();
    if (!pool->monitor)
        out_of_memory();
    struct os_thread *thread;
    for (int i = 1; i < thread_count && (thread = os_thread_start(run_worker, pool)); i++)
        APPEND(&pool->threads, thread);
    return pool;
}

void pool_free(struct pool *pool)
{
    os_monitor_lock(pool->monitor);
    pool->is_closing = true;
    os_monitor_wake_all(pool->monitor);
    os_monitor_unlock(pool->monitor);
    FOR_EACH (struct os_thread *, thread, &pool->threads)
        os_thread_join(*thread);

    FOR_EACH (struct task *, task, &pool->tasks) {
        conversion_free(&(*task)->conversion);
        free(*task);
    }
    os_monitor_free(pool->monitor);
    free(pool->threads.items);
    free(pool->tasks.items);
    free(pool);
}

struct task *pool_submit(struct pool *pool, const struct recipe *recipe)
{
    struct task *task = allocate(1, sizeof *task);
    task->recipe = *recipe;
    os_monitor_lock(pool->monitor);
    APPEND(&pool->tasks, task);
    os_monitor_wake_all(pool->monitor);
    os_monitor_unlock(pool->monitor);
    return task;
}

bool pool_collect(struct pool *pool, struct task *task, struct conversion *conversion,
                  struct error *error)
{
    work_until(pool, &task->is_done);
    *conversion = task->conversion;
    *error = task->error;
    task->conversion = (struct conversion){0};
    return task->ok;
}
