/* A vendor's Program Macro that starts at power-on can lock the host out of its module. */
#pragma once

#include "flasher/report/report.h"
#include "lib/image/plan.h"

/* Warns if the plan makes one start. `runs` says that a program of ours is to follow the plan. */
void autostart_warn(const struct model *model, const struct plan *plan, bool runs,
                    const struct reporter *reporter);
