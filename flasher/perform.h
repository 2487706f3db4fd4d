/* Carries out a flash plan. */
#pragma once

#include "flasher/burst.h"
#include "lib/image/plan.h"

/* After a failure it still tries to leave setup mode. After success the plan's last byte was the
 * last one sent, so a macro that it started is still running. */
bool perform(struct connection *connection, const struct plan *plan, struct error *error);

/* Both return what performing should take. The connection needs no transport. */
struct cost step_cost(const struct connection *connection, const struct step *step);
struct cost plan_cost(const struct connection *connection, const struct plan *plan);
