/* Memory re-write mode. Of its commands, only those that write a GU-79xx's pictures are published
 * (DS-1385-0001 7.1.42 to 7.1.45). */
#include "runtime/emulator/noritake/noritake.h"

#include "lib/target/rewrite.h"

static void begin_rewrite(struct noritake *self, const struct arguments *arguments)
{
    self->mode = IN_REWRITE_MODE;
    self->rewritten_sum = 0;
}

static void write_bank(struct noritake *self, const struct arguments *arguments)
{
    storage_write(&self->module->storage, MEMORY_FROM, (size_t)arguments->number * FROM_BANK_SIZE,
                  arguments->data);
    self->rewritten_sum += bank_sum(arguments->data);
}

/* The screen's error message is not drawn, since no document shows it. */
static void compare_sum(struct noritake *self, const struct arguments *arguments)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < BANK_SUM_SIZE; i++)
        sum = sum << 8 | arguments->data.data[i];
    if (sum == self->rewritten_sum)
        return;
    noritake_remark(self, REMARK_REFUSED, "the sum of what was written is %08lXh, not %08lXh",
                    (unsigned long)self->rewritten_sum, (unsigned long)sum);
    module_stall(self->module, WRONG_SUM_BUSY_US, "showing that a sum is wrong");
}

const struct handler rewrite_handlers[] = {
    {OP_REWRITE_BEGIN, begin_rewrite},
    {OP_REWRITE_BANK, write_bank},
    {OP_REWRITE_SUM, compare_sum},
    {0},
};
