#include "compiler/base/budget.h"

bool begin_step(struct budget *budget, struct location location)
{
    struct reporter *reporter = budget->reporter;
    if (++budget->nesting > NESTING_LIMIT)
        report_fatal(reporter, location, "calls, blocks and operators are nested more than %d deep",
                     NESTING_LIMIT);
    else if (++budget->steps > STEP_LIMIT)
        report_fatal(reporter, location,
                     "compiling takes more than %d steps; does a loop never end?", STEP_LIMIT);
    else if (budget->arena.total > MEMORY_LIMIT)
        report_fatal(reporter, location, "values and commands take more than %d MB",
                     MEMORY_LIMIT >> 20);
    return !reporter->stopped;
}

void end_step(struct budget *budget)
{
    budget->nesting--;
}

bool count_instruction(struct budget *budget, struct location location)
{
    if (budget->repeat_depth > 0 && ++budget->instruction_count > INSTRUCTION_LIMIT)
        report_fatal(budget->reporter, location,
                     "this makes more than %d commands; does a loop never end?", INSTRUCTION_LIMIT);
    return !budget->reporter->stopped;
}

bool add_work(struct budget *budget, struct location location, enum work price, size_t count)
{
    struct reporter *reporter = budget->reporter;
    budget->work += (uint64_t)price * count;
    if (budget->work > WORK_LIMIT && !reporter->stopped) {
        report_fatal(reporter, location,
                     "one loop, call or program handles too many commands, characters and dots");
        report_note(reporter, location, "does a loop never end? If it does end, split it in two");
    }
    return !reporter->stopped;
}
