/* Statements for Graphic DMA mode. */
#include "compiler/statements/statements.h"

static struct value run_clear(struct call *call)
{
    clear_display_memory(&call->out);
    return NOTHING;
}

const struct statement dma_statements[] = {{"clear", run_clear, NO_SLOTS}, {0}};
