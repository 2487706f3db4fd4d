/* Counts what a source costs, so that one that runs away is refused soon. */
#include "compiler/compiler.h"

bool may_repeat(const struct compiler *compiler)
{
    return compiler->loop_depth > 0 || compiler->scope.frame || compiler->builder;
}

bool add_work(struct compiler *compiler, struct location location, enum work price, size_t count)
{
    compiler->work += (uint64_t)price * count;
    if (compiler->work > WORK_LIMIT && !compiler->stopped) {
        report_fatal(compiler, location,
                     "one loop, call or program handles too many commands, characters and dots");
        report_note(compiler, location, "does a loop never end? If it does end, split it in two");
    }
    return !compiler->stopped;
}

/* Whether they fit is for the linker to say, which may drop some and store equal ones once. */
bool add_asset_size(struct compiler *compiler, struct location location, size_t size)
{
    const size_t limit = (size_t)model_memory_size(compiler->model, MEMORY_FROM) + ASSET_ALLOWANCE;
    compiler->asset_size += size;
    if (compiler->asset_size > limit)
        report_fatal(compiler, location,
                     "pictures, blobs and letters take more than %zu MB, far more than %s holds",
                     limit >> 20, compiler->model->name);
    return !compiler->stopped;
}
