/* Takes out the spare windows that a program turns out not to need.
 *
 * cursor.c wraps a picture in one at each branch and call, because it cannot tell whether the
 * cursor will be used again. Finished code shows that, and most programs place every text. */
#include "compiler/lower/dataflow.h"
#include "compiler/lower/peephole.h"

static bool is_spare(const struct dataflow *flow, const struct instruction *instruction,
                     enum operation operation)
{
    if (!instruction->command || instruction->command->operation != operation)
        return false;
    const struct operand number = sent_argument(instruction, "number");
    return is_constant(number) && number.number > 0 &&
           !(flow->lowering->windows_in_use >> number.number & 1);
}

/* A spare window is defined, selected and cancelled within one basic block. */
static void drop_in_function(const struct dataflow *flow, const struct procedure *procedure)
{
    struct instructions *list = &procedure->function->instructions;
    size_t kept = 0;
    size_t defined_at = 0;
    bool was_in_base = false;
    for (size_t i = 0; i < list->count; i++) {
        const struct instruction each = list->items[i];
        if (is_spare(flow, &each, OP_DEFINE_WINDOW)) {
            defined_at = kept;
            was_in_base = procedure->points[i].windows == IN_BASE_WINDOW;
        }
        if (!was_in_base || !is_spare(flow, &each, OP_CANCEL_WINDOW) ||
            live_after(procedure, &list->items[i]) & (IN_BASE_WINDOW | LIVE_AREA)) {
            list->items[kept++] = each;
            continue;
        }
        for (kept -= 2; defined_at < kept; defined_at++)
            list->items[defined_at] = list->items[defined_at + 2];
        was_in_base = false;
    }
    list->count = kept;
}

/* Where the source shows the hidden area, it matters which area the cursor is left in. */
void drop_spare_windows(struct lowering *lowering)
{
    bool has_any = false;
    FOR_EACH (struct item *const, item, &lowering->items)
        has_any |= (*item)->code && is_program((*item)->code) && (*item)->code->spare_windows;
    if (!has_any)
        return;
    struct dataflow flow = dataflow_solve(lowering);
    FOR_EACH (const struct procedure, procedure, &flow.procedures) {
        if (procedure->function && !flow.reveals)
            drop_in_function(&flow, procedure);
    }
    dataflow_free(&flow);
}
