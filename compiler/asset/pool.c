#include "compiler/asset/pool.h"

#include <pthread.h>
#include <stdlib.h>

struct task {
    struct recipe recipe;
    struct conversion conversion;
    struct error error;
    bool is_done, ok;
};

struct pool {
    pthread_mutex_t lock; /* of all that follows, and of each task's `is_done` */
    pthread_cond_t changed;
    ARRAY(pthread_t) threads;
    ARRAY(struct task *) tasks;
    size_t started; /* tasks start in order */
    bool is_closing;
};

/* The lock is held before and after. */
static void do_next_task(struct pool *pool)
{
    struct task *task = pool->tasks.items[pool->started++];
    pthread_mutex_unlock(&pool->lock);
    task->ok = convert_file(&task->recipe, &task->conversion, &task->error);
    pthread_mutex_lock(&pool->lock);
    task->is_done = true;
    pthread_cond_broadcast(&pool->changed);
}

static void *work(void *context)
{
    struct pool *pool = context;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_closing) {
        if (pool->started < pool->tasks.count)
            do_next_task(pool);
        else
            pthread_cond_wait(&pool->changed, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Whoever collects is one of the threads, so all goes well even if no other can be started. */
struct pool *pool_create(int thread_count)
{
    struct pool *pool = allocate(1, sizeof *pool);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    pthread_t thread;
    for (int i = 1; i < thread_count && pthread_create(&thread, NULL, work, pool) == 0; i++)
        APPEND(&pool->threads, thread);
    return pool;
}

void pool_free(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->is_closing = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    FOR_EACH (const pthread_t, thread, &pool->threads)
        pthread_join(*thread, NULL);

    FOR_EACH (struct task *, task, &pool->tasks) {
        conversion_free(&(*task)->conversion);
        free(*task);
    }
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool->threads.items);
    free(pool->tasks.items);
    free(pool);
}

struct task *pool_submit(struct pool *pool, const struct recipe *recipe)
{
    struct task *task = allocate(1, sizeof *task);
    task->recipe = *recipe;
    pthread_mutex_lock(&pool->lock);
    APPEND(&pool->tasks, task);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    return task;
}

bool pool_collect(struct pool *pool, struct task *task, struct conversion *conversion,
                  struct error *error)
{
    pthread_mutex_lock(&pool->lock);
    while (!task->is_done) {
        if (pool->started < pool->tasks.count)
            do_next_task(pool);
        else
            pthread_cond_wait(&pool->changed, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);

    *conversion = task->conversion;
    *error = task->error;
    task->conversion = (struct conversion){0};
    return task->ok;
}
