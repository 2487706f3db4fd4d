/* A thread pool that runs convert_file. */
#pragma once

#include "compiler/asset/asset.h"

struct pool;
struct task;

/* The caller calls pool_free, which drops whatever has not been collected. */
NEVER_NULL struct pool *pool_create(int thread_count);
void pool_free(struct pool *pool);

/* What the recipe points to must last until the task is collected or the pool is freed. */
NEVER_NULL struct task *pool_submit(struct pool *pool, const struct recipe *recipe);
/* Waits for the task, and returns what convert_file did. */
bool pool_collect(struct pool *pool, struct task *task, struct conversion *conversion,
                  struct error *error);
