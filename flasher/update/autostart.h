/* A vendor's Program Macro that starts at power-on can lock the host out of its module. */
#pragma once

#include "flasher/report/report.h"
#include "lib/image/plan.h"

/* Warns if the plan sets one to start. `runs` says that --run will send more after the plan. */
void autostart_warn(const struct model *model, const struct plan *plan, bool runs,
                    const struct reporter *reporter);
