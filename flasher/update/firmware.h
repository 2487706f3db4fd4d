/* Whether a module's firmware can do what a plan asks. */
#pragma once

#include "lib/image/plan.h"

/* Fails if the plan, made for `model`, uses anything that version `firmware` lacks. Comparing with
 * `model->firmware` would be too strict, since most images use few of the newer features. */
bool firmware_check(const struct model *model, const struct plan *plan, int firmware,
                    struct error *error);
