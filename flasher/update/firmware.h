/* Whether a module's firmware can do what a plan asks. */
#pragma once

#include "lib/image/plan.h"

/* Fails if the plan, made for `model`, uses anything that came after `firmware`. The version that
 * the model names does not count: most images use little of what it has. */
bool firmware_check(const struct model *model, const struct plan *plan, int firmware,
                    struct error *error);
